"""The gallery's mechanism files."""

import tomllib
from pathlib import Path

_PACKAGE = Path(__file__).parent.parent


def examples() -> dict[str, Path]:
    """They are inside an installed package, and beside it in a checkout."""
    folder = (
        _PACKAGE / "examples" if (_PACKAGE / "examples").is_dir() else _PACKAGE.parent / "gallery"
    )
    return {path.stem: path for path in sorted(folder.glob("*.toml"))}


def title_of(path: Path) -> str:
    return str(tomllib.loads(path.read_text("utf-8"))["title"])
