"""The gallery's mechanism files."""

import tomllib
from pathlib import Path

_PACKAGE = Path(__file__).parent.parent


def examples() -> dict[str, str]:
    """Their texts. They are inside an installed package, and beside it in a checkout."""
    folder = (
        _PACKAGE / "examples" if (_PACKAGE / "examples").is_dir() else _PACKAGE.parent / "gallery"
    )
    return {path.stem: path.read_text("utf-8") for path in sorted(folder.glob("*.toml"))}


def title_of(text: str) -> str:
    return str(tomllib.loads(text)["title"])
