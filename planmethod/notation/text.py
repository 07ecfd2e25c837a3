"""A line of text with symbols in it. Whatever a user wrote stays a plain string inside it."""

from collections.abc import Iterable
from typing import NamedTuple


class Symbol(NamedTuple):
    """A letter of mathematics: sloped, where plain strings are upright."""

    base: str
    sub: "Text" = ()
    sup: "Text" = ()
    mark: str = "none"  # "bar" or "arrow" over a vector


Text = tuple[str | Symbol, ...]


def text(*parts: str | Symbol | Text) -> Text:
    flat: list[str | Symbol] = []
    for part in parts:
        flat += [part] if isinstance(part, str | Symbol) else part
    return tuple(part for part in flat if part)


def joined(separator: str, parts: Iterable[str | Symbol | Text]) -> Text:
    return text(*(piece for part in parts for piece in (separator, part)))[bool(separator) :]


def plain(line: Text, inner: bool = False) -> str:
    """For a terminal or a spreadsheet: v_BA, a_BA^n."""
    return "".join(part if isinstance(part, str) else _plain(part, inner) for part in line)


def _plain(symbol: Symbol, inner: bool) -> str:
    sub, sup = plain(symbol.sub, True), plain(symbol.sup, True)
    tight = inner or not sub or (sub.isdigit() and not symbol.sup and symbol.mark == "none")
    return symbol.base + ("" if tight else "_") + sub + ("" if sup in "′″" else "^") + sup


def html(line: Text) -> str:
    from html import escape

    def part_html(part: str | Symbol) -> str:
        if isinstance(part, str):
            return escape(part)
        bar = ' style="text-decoration: overline"' * (part.mark != "none")
        # The superscript goes first, so that a style sheet can set the two one over the other.
        sup = f"<sup>{html(part.sup)}</sup>" if part.sup else ""
        sub = f"<sub>{html(part.sub)}</sub>" if part.sub else ""
        return f"<i{bar}>{escape(part.base)}</i>{sup}{sub}"

    return "".join(map(part_html, line))
