"""SVG that looks the same everywhere: plain shapes, presentation attributes, no text, no CSS."""

from collections.abc import Sequence
from functools import cache
from typing import Any

import numpy as np
import svgwrite

from planmethod.paper.lettering import Placed
from planmethod.paper.shapes import BLACK, WHITE, Circle, Drawing, Label, Pen, Stroke

_ARGUMENTS = {"M": "%.2f %.2f", "L": "%.2f %.2f", "Q": "%.2f %.2f %.2f %.2f", "Z": ""}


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
        if isinstance(shape, Label):
            group.add(writer.label(shape))
        else:
            element = writer.circle(shape) if isinstance(shape, Circle) else writer.stroke(shape)
            element.attribs |= _paint(shape.pen, shape.fill) | dict(
                [shape.tag] if shape.tag else []
            )
            group.add(element)
    markup: str = document.tostring()
    return markup.replace("><", ">\n<") + "\n"


class _Writer:
    def __init__(self, document: Any, corner: complex) -> None:
        self.document, self.corner = document, corner

    def xy(self, z: complex) -> tuple[str, str]:
        return _number(z.real - self.corner.real), _number(self.corner.imag - z.imag)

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
    points = np.concatenate([start + at + size * glyph.points for glyph, at, size in glyphs])
    template = "".join(_template(each.glyph.commands) for each in glyphs)
    return template % tuple(points.conj().view(float).tolist())


@cache
def _template(commands: str) -> str:
    return "".join(command + _ARGUMENTS[command] for command in commands)


def _number(value: float) -> str:
    return f"{round(value, 3) + 0.0:.10g}"
