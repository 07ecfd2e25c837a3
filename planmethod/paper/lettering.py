"""Setting a line of text: glyphs side by side, with subscripts, superscripts and vector marks."""

import re
from functools import lru_cache
from typing import NamedTuple

from planmethod.notation.text import Symbol, Text, plain, text
from planmethod.paper.fonts import Glyph, glyph

_SCRIPT = 0.7
_SMALLEST = 1.35  # mm: a subscript's subscript stays readable


class Placed(NamedTuple):
    glyph: Glyph
    at: complex
    size: float


class Setting(NamedTuple):
    """A line of text as geometry. `low` and `high` are the corners of its ink."""

    text: str
    glyphs: tuple[Placed, ...]
    low: complex
    high: complex
    height: float

    @property
    def width(self) -> float:
        return (self.high - self.low).real


class Type(NamedTuple):
    """A kind of lettering at a capital height in mm."""

    lettering: str
    height: float

    def times(self, factor: float) -> "Type":
        return Type(self.lettering, self.height * factor)

    def set(self, line: str | Symbol | Text) -> Setting:
        return _set(self, text(line))

    def wrap(self, line: str | Symbol | Text, width: float) -> list[Setting]:
        """Break at spaces; a word that is wider than the whole line is broken anywhere."""
        whole = self.set(line)
        if whole.width <= width:
            return [whole]
        lines: list[Text] = [()]
        for word in self._words(text(line), width):
            if lines[-1] and self.set(lines[-1] + word).width > width:
                lines.append(())
            lines[-1] += word
        return [self.set(each) for each in lines]

    def _words(self, line: Text, width: float) -> list[Text]:
        words: list[Text] = [()]
        for part in line:
            for piece in re.split("(?<= )", part) if isinstance(part, str) else [part]:
                if isinstance(piece, str) and self.set(piece).width > width:
                    words += [(character,) for character in piece]
                else:
                    words[-1] += (piece,)
                if isinstance(piece, str) and piece.endswith(" "):
                    words.append(())
        return words


@lru_cache(maxsize=4096)
def _set(kind: Type, line: Text) -> Setting:
    glyphs: list[Placed] = []
    _run(line, kind.lettering, 0j, kind.height, glyphs)
    inked = tuple(each for each in glyphs if each.glyph.commands)
    lows = [at + size * g.low for g, at, size in inked] or [0j]
    highs = [at + size * g.high for g, at, size in inked] or [0j]
    pen = kind.height / 20 * (1 + 1j) * (kind.lettering == "gost")
    low = complex(min(z.real for z in lows), min(z.imag for z in lows)) - pen
    high = complex(max(z.real for z in highs), max(z.imag for z in highs)) + pen
    return Setting(plain(line).strip(), inked, low, high, kind.height)


def _run(line: Text, lettering: str, at: complex, size: float, out: list[Placed]) -> complex:
    for part in line:
        if isinstance(part, str):
            at = _letters(part, False, lettering, at, size, out)
        else:
            at = _symbol(part, lettering, at, size, out)
    return at


def _letters(
    letters: str, sloped: bool, lettering: str, at: complex, size: float, out: list[Placed]
) -> complex:
    for character in letters:
        each = glyph(character, lettering, sloped and character.isalpha())
        out.append(Placed(each, at, size))
        at += each.advance * size
    return at


def _symbol(symbol: Symbol, lettering: str, at: complex, size: float, out: list[Placed]) -> complex:
    first = len(out)
    letters = symbol.base.rstrip("′″")
    end = _letters(letters, True, lettering, at, size, out)
    top = max((each.glyph.high.imag for each in out[first:]), default=1.0)
    if symbol.mark != "none":
        start = at + size * complex(0.1 + 0.17 * top, top + 0.2)
        out.append(Placed(_mark(symbol.mark, (end - at).real / size - 0.05), start, size))
    small = max(size * _SCRIPT, min(size * 0.9, _SMALLEST))
    lean = size * (0.22 if top > 0.9 or symbol.mark != "none" else 0.12)
    primed = _letters(symbol.base[len(letters) :], False, lettering, end + lean / 2, size, out)
    below = _run(symbol.sub, lettering, end - size * (0.38j if symbol.sup else 0.3j), small, out)
    above = _run(symbol.sup, lettering, end + lean + size * 0.62j, small, out)
    ends = [below.real, above.real * bool(symbol.sup), primed.real * (letters != symbol.base)]
    return complex(max(ends) + 0.04 * size, at.imag)


@lru_cache(maxsize=256)
def _mark(kind: str, width: float) -> Glyph:
    if kind == "bar":
        return Glyph.of("MLLLZ", [0j, width + 0j, width + 0.065j, 0.065j], 0, False)
    neck = width - 0.25
    outline = [0j, neck + 0j, neck - 0.08j, width + 0.12 + 0.03j, neck + 0.14j, neck + 0.06j, 0.06j]
    return Glyph.of("MLLLLLLZ", outline, 0, False)
