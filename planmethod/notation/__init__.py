"""Symbols, number formats and the words of each language."""
