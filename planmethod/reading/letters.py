"""Names that were typed on a Cyrillic keyboard, with letters that look just like Latin ones."""

_LOOKALIKES = str.maketrans("АВСЕНІКМОРТХаеіорсухк", "ABCEHIKMOPTXaeiopcyxk")


def in_latin_letters(name: str) -> str:
    """A name with any other Cyrillic letter is meant to be Cyrillic, and stays so."""
    latin = name.translate(_LOOKALIKES)
    return name if any("Ѐ" <= letter <= "ӿ" for letter in latin) else latin
