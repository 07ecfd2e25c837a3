"""DXF R2010, in millimetres, with a layer for each kind of line and the lettering as geometry."""

import io
from collections.abc import Iterator, Sequence
from typing import Any

from ezdxf import options  # type: ignore[attr-defined]
from ezdxf.filemanagement import new
from ezdxf.lldxf.const import VALID_DXF_LINEWEIGHTS

from planmethod.paper.lettering import Placed
from planmethod.paper.shapes import (
    CHAIN,
    DASHED,
    PHANTOM,
    TINT,
    WHITE,
    Circle,
    Drawing,
    Label,
    Pen,
    Stroke,
)

_LINETYPES = {DASHED: "DASHED", CHAIN: "CENTER", PHANTOM: "PHANTOM"}


def dxf(drawing: Drawing) -> bytes:
    # Without this, every file would get a new date and new identifiers.
    before, options.write_fixed_meta_data_for_testing = (
        options.write_fixed_meta_data_for_testing,
        True,
    )
    try:
        writer = _Writer(drawing.at(1j * drawing.box.height))
        stream = io.StringIO()
        writer.document.write(stream)
    finally:
        options.write_fixed_meta_data_for_testing = before
    return stream.getvalue().encode("utf-8")


class _Writer:
    def __init__(self, drawing: Drawing) -> None:
        self.document: Any = new("R2010", units=4)
        self.space = self.document.modelspace()
        size = drawing.box.width, drawing.box.height
        self.space.reset_extents((0, 0, 0), (*size, 0))
        self.space.reset_limits((0, 0), size)
        self.document.header["$LWDISPLAY"] = 1
        self.document.set_modelspace_vport(1.1 * max(size), (size[0] / 2, size[1] / 2))
        for dash, name in _LINETYPES.items():
            pattern = [length * (-1) ** index for index, length in enumerate(dash)]
            self.document.linetypes.add(name, [sum(dash), *pattern])
        for shape in drawing.shapes:
            if isinstance(shape, Label):
                self._label(shape)
            elif isinstance(shape, Circle):
                self._circle(shape)
            else:
                self._stroke(shape)
        # ezdxf would list these classes in the order of a set, which differs from run to run.
        for name in sorted(self.document.entitydb.dxf_types_in_use()):
            self.document.classes.add_class(name)

    def _circle(self, circle: Circle) -> None:
        (centre,) = _xy([circle.centre])
        self.space.add_circle(centre, circle.radius, self._attributes(circle.pen))
        if circle.fill not in (None, WHITE):
            self._fill(circle.pen.layer).add_edge_path().add_arc(centre, circle.radius)

    def _stroke(self, stroke: Stroke) -> None:
        points = _xy(stroke.points)
        if stroke.fill not in (None, WHITE, TINT):
            self._fill(stroke.pen.layer if stroke.pen else "ARROWHEADS").add_polyline_path(points)
        if stroke.pen and len(points) > 2:
            attributes = self._attributes(stroke.pen)
            self.space.add_lwpolyline(points, close=stroke.closed, dxfattribs=attributes)
        elif stroke.pen and points[0] != points[1]:
            self.space.add_line(points[0], points[1], self._attributes(stroke.pen))

    def _label(self, label: Label) -> None:
        attributes = self._attributes(Pen("LETTERING", label.setting.height / 11))
        for placed in label.setting.glyphs:
            contours = [_xy(contour) for contour in _contours(placed, label.at)]
            if placed.glyph.is_stroke:
                for contour in contours:
                    self.space.add_lwpolyline(contour, dxfattribs=attributes)
            else:
                paths = self._fill("LETTERING")
                for contour in contours:
                    paths.add_polyline_path(contour)

    def _fill(self, layer: str) -> Any:
        return self.space.add_hatch(256, {"layer": self._layer(layer)}).paths

    def _layer(self, name: str) -> str:
        if name not in self.document.layers:
            self.document.layers.add(name)
        return name

    def _attributes(self, pen: Pen) -> dict[str, Any]:
        weight = min(VALID_DXF_LINEWEIGHTS, key=lambda valid: abs(valid - 100 * pen.width))
        linetype = _LINETYPES.get(pen.dash, "DASHED") if pen.dash else "Continuous"
        return {"layer": self._layer(pen.layer), "lineweight": weight, "linetype": linetype}


def _contours(placed: Placed, start: complex) -> Iterator[list[complex]]:
    points = iter((start + placed.at + placed.size * placed.glyph.points).tolist())
    for commands in placed.glyph.commands.split("M")[1:]:
        contour = [next(points)]
        for command in commands.rstrip("Z"):
            if command == "Q":
                a, b, c = contour[-1], next(points), next(points)
                contour += [(a + 2 * b + c) / 4, c]
            else:
                contour.append(next(points))
        yield contour


def _xy(points: Sequence[complex]) -> list[tuple[float, float]]:
    return [(round(z.real, 3), round(z.imag, 3)) for z in points]
