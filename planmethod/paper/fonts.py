"""Glyphs as geometry, in units of the capital height."""

import cmath
import math
import re
from functools import cache
from importlib.util import find_spec
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from planmethod.paper.truetype import Contour, TrueType

_SLOPE = math.tan(math.radians(15))


class Glyph(NamedTuple):
    commands: str  # M and L take one point each, Q two and Z none
    points: NDArray[np.complex128]
    advance: float
    low: complex
    high: complex
    is_stroke: bool  # drawn with a pen, not filled

    @staticmethod
    def of(commands: str, points: list[complex], advance: float, is_stroke: bool) -> "Glyph":
        xs, ys = [z.real for z in points] or [0.0], [z.imag for z in points] or [0.0]
        low, high = complex(min(xs), min(ys)), complex(max(xs), max(ys))
        return Glyph(commands, np.array(points, complex), advance, low, high, is_stroke)


@cache
def glyph(character: str, lettering: str, sloped: bool) -> Glyph:
    if lettering == "gost" and (found := _single_stroke(character)):
        return found
    names = ["STIXGeneralItalic"] * sloped + ["STIXGeneral", "DejaVuSerif", "DejaVuSans"]
    for name in names:
        if found := _outline(name, character):
            return found
    return glyph("?", lettering, sloped)


def outline_fonts() -> Path:
    """matplotlib ships them, and need not be imported for that."""
    spec = find_spec("matplotlib")
    assert spec and spec.origin
    return Path(spec.origin).parent / "mpl-data" / "fonts" / "ttf"


@cache
def font(name: str) -> tuple[TrueType, float]:
    """With its capital height."""
    face = TrueType((outline_fonts() / f"{name}.ttf").read_bytes())
    return face, max(z.imag for each in face.contours(face.index("H")) for z, _ in each)


def _outline(name: str, character: str) -> Glyph | None:
    face, capital = font(name)
    if not (index := face.index(character)):
        return None
    traced = [_contour(each) for each in face.contours(index) if len(each) > 2]
    points = [z / capital for _, each in traced for z in each]
    commands = "".join(each for each, _ in traced)
    return Glyph.of(commands, points, face.advance(index) / capital, False)


def _contour(nodes: Contour) -> tuple[str, list[complex]]:
    """TrueType leaves out the point on the curve midway between two control points."""
    full = []
    for (z, on), (after, after_on) in zip(nodes, nodes[1:] + nodes[:1], strict=True):
        full += [(z, on)] if on or after_on else [(z, on), ((z + after) / 2, True)]
    first = next(i for i, (_, on) in enumerate(full) if on)
    full = full[first:] + full[: first + 1]
    steps = pairwise(full)
    commands = "".join("L" if before else "Q" for (_, before), (_, on) in steps if on)
    return f"M{commands}Z", [z for z, _ in full]


@cache
def _stroke_font() -> dict[str, list[str]]:
    path = Path(__file__).parent / "fonts" / "lc_opengost-br.lff"
    blocks = re.findall(r"^\[(\w+)\].*\n((?:.+\n?)*)", path.read_text("utf-8"), re.MULTILINE)
    return {chr(int(code, 16)): body.split() for code, body in blocks}


def _single_stroke(character: str) -> Glyph | None:
    """The font's capitals are 9 units high, and its letters stand 2.7 apart."""
    if character in " \u00a0":
        return Glyph.of("", [], 0.45, True)
    lines = _stroke_lines({"·": "∙", "⊥": "⟂"}.get(character, character))
    if not lines:
        return None
    points = [z / 9 for line in lines for z in line]
    left, right = min(z.real for z in points), max(z.real for z in points)
    sloped = [z - left + 0.06 + _SLOPE * z.imag for z in points]
    commands = "".join("M" + "L" * (len(line) - 1) for line in lines)
    return Glyph.of(commands, sloped, right - left + 0.28, True)


def _stroke_lines(character: str) -> list[list[complex]]:
    lines = []
    for entry in _stroke_font().get(character, []):
        if entry.startswith("C"):
            lines += _stroke_lines(chr(int(entry[1:], 16)))
            continue
        line: list[complex] = []
        for vertex in entry.split(";"):
            x, y, *bulge = vertex.split(",")
            end = complex(float(x), float(y))
            line += _arc(line[-1], end, float(bulge[0][1:])) if bulge and line else [end]
        lines.append(line)
    return lines


def _arc(start: complex, end: complex, bulge: float) -> list[complex]:
    """A bulge is the tangent of a quarter of the arc's angle."""
    angle = 4 * math.atan(bulge)
    if abs(angle) < 1e-3:
        return [end]
    centre = (start + end) / 2 + 0.5j * (end - start) / math.tan(angle / 2)
    steps = math.ceil(abs(angle) / 0.35)
    return [
        centre + (start - centre) * cmath.rect(1, angle * (i + 1) / steps) for i in range(steps)
    ]
