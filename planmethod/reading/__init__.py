"""From the text of a file to a mechanism. Every fault of the input is refused here."""
