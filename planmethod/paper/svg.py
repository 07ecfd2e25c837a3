"""SVG that looks the same everywhere: plain shapes, presentation attributes, no text, no CSS."""

from collections.abc import Sequence
from functools import cache
from typing import Any

import numpy as np

from planmethod.paper.deferred import deferred
from planmethod.paper.lettering import Placed
from planmethod.paper.shapes import BLACK, WHITE, Box, Circle, Drawing, Label, Pen, Shape, Stroke

# Its web fonts and its validator would take an eighth of a whole run to load.
with deferred("urllib.request", "svgwrite.data.svgparser"):
    import svgwrite

_WHOLE = np.arange(10_000).astype("S4")
_FRACTIONS = np.array([f".{hundredths:02}" for hundredths in range(100)], "S3")


def svg(drawing: Drawing, title: str, scale: float | None) -> str:
    box = drawing.box
    width, height = _number(box.width), _number(box.height)
    document = svgwrite.Drawing(size=(f"{width}mm", f"{height}mm"), debug=False)
    document["viewBox"] = f"0 0 {width} {height}"
    if scale is not None:
        document["data-scale"] = repr(float(scale))
    document.elements.remove(document.defs)
    document.set_desc(title=title)
    document.add(document.rect((0, 0), (width, height), fill=WHITE))
    group = document.add(document.g(fill="none", stroke_linejoin="round"))
    writer = _Writer(document, complex(box.left, box.top))
    for shape in drawing.shapes:
        group.add(writer.element(shape))
    markup: str = document.tostring()
    return markup.replace("><", ">\n<") + "\n"


class Reel:
    """Frames for a browser to swap. Each label is stored once, and so is whatever stands still."""

    def __init__(self) -> None:
        self._writer = _Writer(svgwrite.Drawing(debug=False), 0j)
        self._labels: dict[str, tuple[int, Label]] = {}

    def add(self, frames: Sequence[Drawing]) -> tuple[str, list[str]]:
        """An SVG with an empty group of the class "moving", and each frame's markup for it."""
        box = Box.around((z for frame in frames for z in frame.box.corners), 2)
        marked = [list(map(self._markup, frame.shapes)) for frame in frames]
        # Pins and letters stay among the moving shapes, since they are drawn on top.
        common = set.intersection(*map(set, marked))
        still = dict.fromkeys(
            m for m in marked[0] if m in common and m.startswith(("<line", "<poly"))
        )
        view = " ".join(map(_number, (box.left, -box.top, box.width, box.height)))
        size = f'width="{_number(box.width)}mm" height="{_number(box.height)}mm" viewBox="{view}"'
        shell = f'<svg {size} fill="none">{"".join(still)}<g class="moving"></g></svg>'
        return shell, ["".join(each for each in frame if each not in still) for frame in marked]

    def lettering(self) -> str:
        groups = (
            f'<g id="l{number}">{self._writer.label(label).tostring()}</g>'
            for number, label in self._labels.values()
        )
        return f'<svg width="0" height="0"><defs>{"".join(groups)}</defs></svg>'

    def _markup(self, shape: Shape) -> str:
        if not isinstance(shape, Label):
            return str(self._writer.element(shape).tostring())
        entry = len(self._labels), Label(shape.setting, 0j)
        number, _ = self._labels.setdefault(shape.setting.text, entry)
        x, y = self._writer.xy(shape.at)
        return f'<use href="#l{number}" x="{x}" y="{y}"/>'


class _Writer:
    def __init__(self, document: Any, corner: complex) -> None:
        self.document, self.corner = document, corner

    def xy(self, z: complex) -> tuple[str, str]:
        return _number(z.real - self.corner.real), _number(self.corner.imag - z.imag)

    def element(self, shape: Shape) -> Any:
        if isinstance(shape, Label):
            return self.label(shape)
        element = self.circle(shape) if isinstance(shape, Circle) else self.stroke(shape)
        element.attribs |= _paint(shape.pen, shape.fill) | dict([shape.tag] if shape.tag else [])
        return element

    def circle(self, circle: Circle) -> Any:
        return self.document.circle(self.xy(circle.centre), _number(circle.radius))

    def stroke(self, stroke: Stroke) -> Any:
        points = [self.xy(z) for z in stroke.points]
        if stroke.closed:
            return self.document.polygon(points)
        return self.document.line(*points) if len(points) == 2 else self.document.polyline(points)

    def label(self, label: Label) -> Any:
        group = self.document.g()
        group["data-label"] = label.setting.text
        glyphs, at = label.setting.glyphs, label.at - self.corner
        if filled := [each for each in glyphs if not each.glyph.is_stroke]:
            group.add(self.document.path(_path(filled, at), fill=BLACK))
        if strokes := [each for each in glyphs if each.glyph.is_stroke]:
            path = group.add(self.document.path(_path(strokes, at), stroke_linecap="round"))
            path.attribs |= _paint(Pen("", label.setting.height / 11), None)
        return group


@cache
def _paint(pen: Pen | None, fill: str | None) -> dict[str, str]:
    paint = {"fill": fill} if fill else {}
    if pen:
        paint |= {"stroke": pen.colour, "stroke-width": _number(pen.width)}
    if pen and pen.dash:
        paint["stroke-dasharray"] = " ".join(map(_number, pen.dash))
    elif pen and pen.width >= 0.5:
        paint["stroke-linecap"] = "round"
    return paint


def _path(glyphs: Sequence[Placed], start: complex) -> str:
    """Lettering has many thousands of numbers, so they are put together from tables of digits."""
    points = np.concatenate([glyph.points * size + (start + at) for glyph, at, size in glyphs])
    hundredths = np.rint(points.conj().view(float) * 100).astype(int)
    whole, fraction = np.divmod(np.abs(hundredths), 100)
    cells = np.empty((len(hundredths), 4), "S4")
    cells[:, 0] = np.frombuffer(b"".join([_leads(each.glyph.commands) for each in glyphs]), "S1")
    cells[:, 1] = np.where(hundredths < 0, b"-", b"")
    cells[:, 2], cells[:, 3] = _WHOLE[whole], _FRACTIONS[fraction]
    return cells.tobytes().translate(None, b"\0").decode()


@cache
def _leads(commands: str) -> bytes:
    """What stands before each number. A filled outline needs no Z."""
    return commands.translate(str.maketrans({"M": "M ", "L": "L ", "Q": "Q   ", "Z": ""})).encode()


def _number(value: float) -> str:
    return f"{round(value, 3) + 0.0:.10g}"
