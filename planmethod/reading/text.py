"""From a file's bytes to its text."""

import codecs
from pathlib import Path

from planmethod.errors import Place, PlanError

MAX_BYTES = 1_000_000


def read_text(path: Path) -> str:
    place = Place(str(path))
    if path.is_dir():
        raise PlanError("this is a folder. Name a file in it.", place)
    try:
        with path.open("rb") as file:
            data = file.read(MAX_BYTES + 1)
    except FileNotFoundError:
        raise PlanError("there is no such file. Check its name and its folder.", place) from None
    except OSError as error:
        raise PlanError(f"the file cannot be read: {error.strerror}.", place) from None
    if len(data) > MAX_BYTES:
        raise PlanError("the file is over the limit of 1 MB. Is it the right file?", place)
    text = _decode(data)
    if text is None or "\0" in text:
        raise PlanError("this is not a text file. Save it as plain text, in UTF-8.", place)
    return text


def _decode(data: bytes) -> str | None:
    """Notepad saves UTF-8, UTF-16 or, on a Ukrainian or Russian Windows, code page 1251."""
    utf16 = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    for encoding in ("utf-16",) if utf16 else ("utf-8-sig", "cp1251"):
        try:
            return data.decode(encoding)
        except UnicodeDecodeError:
            continue
    return None
