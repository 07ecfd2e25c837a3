"""The browser workbench: a thin front on the library, served to this computer alone."""
