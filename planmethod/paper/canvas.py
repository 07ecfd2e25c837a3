"""A drawing in the making. Its labels wait until every line is down, then find their places."""

import cmath
import math
from collections.abc import Iterable, Sequence
from itertools import pairwise

import numpy as np
import shapely

from planmethod.notation.text import Symbol, Text
from planmethod.paper.lettering import Type
from planmethod.paper.placement import Placer, Request, distances, outline_of
from planmethod.paper.shapes import (
    HATCH,
    WHITE,
    Box,
    Circle,
    Drawing,
    Label,
    Pen,
    Shape,
    Stroke,
    Tag,
)

# What is drawn over what.
GROUND, LINES, BLOCKS, BARS, ARROWS, PINS = range(6)

Segment = tuple[complex, complex]


def hull(points: Iterable[complex], tolerance: float) -> list[complex]:
    """The corners of the convex hull: one for a point, and two if all lie on a line."""
    listed = list(points)
    a = max(listed, key=lambda z: abs(z - listed[0]))
    b = max(listed, key=lambda z: abs(z - a))
    if abs(a - b) <= tolerance:
        return [a]
    if all(abs(((z - a) / unit(b - a)).imag) <= tolerance for z in listed):
        return [b, a]
    outline = shapely.convex_hull(shapely.multipoints([(z.real, z.imag) for z in listed]))
    return [complex(*xy) for xy in shapely.get_coordinates(outline)[:-1]]


def unit(z: complex) -> complex:
    return z / abs(z) if z else 1 + 0j


def arc(centre: complex, radius: float, start: float, end: float) -> list[complex]:
    steps = max(4, math.ceil(abs(end - start) * math.sqrt(radius) * 2.5))
    return [
        centre + cmath.rect(radius, start + (end - start) * i / steps) for i in range(steps + 1)
    ]


def clustered(places: dict[str, complex], within: float = 1.0) -> list[tuple[complex, list[str]]]:
    found: dict[complex, list[str]] = {}
    for name, at in places.items():
        found.setdefault(next((z for z in found if abs(z - at) < within), at), []).append(name)
    return list(found.items())


class Canvas:
    def __init__(self, kind: Type) -> None:
        self.type = kind
        self._shapes: list[tuple[int, Shape]] = []
        self._requests: list[Request] = []
        self._hatched: list[tuple[Sequence[complex], complex]] = []
        self._soft: list[Stroke] = []
        self._segments: list[Segment] = []
        self._ink = np.empty((0, 2), complex)  # the same, as far as they were last needed

    def add(self, shape: Shape, level: int = LINES) -> None:
        self._shapes.append((level, shape))
        if isinstance(shape, Label) or shape.pen:
            self._segments += pairwise(outline_of(shape))

    def line(self, points: Sequence[complex], pen: Pen, level: int = LINES) -> None:
        self.add(Stroke(points, pen), level)

    def soft_line(self, points: Sequence[complex], pen: Pen) -> None:
        """A line that matters little, and breaks where a label needs the room."""
        self._soft.append(Stroke(points, pen))

    def hatch(self, polygon: Sequence[complex], direction: complex = 1 + 1j) -> None:
        self._hatched.append((polygon, unit(direction)))

    def dot(self, at: complex, radius: float, pen: Pen, tag: Tag | None, fill: str = WHITE) -> None:
        self.add(Circle(at, radius, pen, fill, tag), PINS + (fill == WHITE))

    def arrow(self, tail: complex, tip: complex, pen: Pen) -> None:
        self.line((tail, tip), pen, ARROWS)
        self.arrowhead(tip, tip - tail, pen)

    def curved_arrow(self, points: Sequence[complex], pen: Pen) -> None:
        self.line(points, pen, ARROWS)
        back = next((z for z in points[::-1] if abs(z - points[-1]) > 2.0), points[0])
        self.arrowhead(points[-1], 7 * unit(points[-1] - back), pen)

    def arrowhead(self, tip: complex, vector: complex, pen: Pen, breadth: float = 1) -> None:
        """It shrinks with a short vector."""
        length = min(1.5 + 8.5 * pen.width, 0.6 + 0.3 * abs(vector))
        back, side = tip - length * unit(vector), breadth * (0.2 + length / 10) * 1j * unit(vector)
        self.add(Stroke((tip, back + side, back - side), None, True, pen.colour), ARROWS)

    def label_point(self, text: Text | Symbol | str, at: complex, radius: float = 0.6) -> None:
        self._requests.append(Request(self.type.set(text), "point", ((at, at),), radius))

    def label_line(self, text: Text | Symbol, start: complex, end: complex) -> None:
        self._requests.append(Request(self.type.set(text), "line", ((start, end),), 0.3))

    def label_end(self, text: Text | Symbol, start: complex, end: complex, size: float = 1) -> None:
        """At the free end of a line, or else beside it."""
        self._requests.append(Request(self.type.times(size).set(text), "end", ((start, end),), 0.3))

    def label_by_leader(self, text: Text | str, places: Iterable[complex], size: float = 1) -> None:
        targets = tuple((z, z) for z in places)
        self._requests.append(Request(self.type.times(size).set(text), "leader", targets, 0))

    def clearance(self, points: Sequence[complex], most: float = 6.0) -> float:
        """How far these points stay from what is drawn so far, on average and at worst."""
        if not self._segments:
            return most
        if len(self._ink) < len(self._segments):
            self._ink = np.vstack([self._ink, self._segments[len(self._ink) :]])
        at, (starts, ends) = np.array(points), self._ink.T
        # No line that is within reach can have its ends much further off than its length.
        spare = 2 * (most + np.abs(at - at[0]).max())
        near = np.abs(starts - at[0]) + np.abs(ends - at[0]) < np.abs(ends - starts) + spare
        gaps = np.abs(distances(at, self._ink[near])).min(axis=1, initial=most).tolist()
        return float(sum(gaps) / len(gaps) + min(gaps)) / 2

    def finished(self) -> Drawing:
        shapes = [shape for _, shape in sorted(self._shapes, key=lambda each: each[0])]
        soft = self._soft + [line for each in self._hatched for line in _hatching(*each)]
        labels = Placer(shapes, soft).place(self._requests)
        lettered = [shape for shape in shapes + labels if isinstance(shape, Label)]
        ground = sum(level == GROUND for level, _ in self._shapes)
        broken = _broken_around(soft, lettered)
        return Drawing(shapes[:ground] + broken + shapes[ground:] + labels)

    def in_motion(self, radial: bool = False) -> Drawing:
        """For a frame of a film, where a label that sought room would jump about.

        One that would cover another is left out. `radial` names lean away from the origin.
        """
        shapes = [shape for _, shape in sorted(self._shapes, key=lambda each: each[0])]
        boxes: list[Box] = []
        for setting, kind, ((start, end), *_), radius in self._requests:
            lean = unit(start or -1) if radial else 1
            aside = lean + 0.7j if kind == "point" else 1j * unit(end - start)
            half, aside = (setting.high - setting.low) / 2, unit(aside)
            reach = complex(half.real * aside.real, half.imag * aside.imag) * 1.2
            centre = (start + end) / 2 + aside * (radius + 1.2) + reach
            box = Box.around([centre - half, centre + half], 0.3)
            if setting.glyphs and not any(box.meets(other) for other in boxes):
                boxes.append(box)
                shapes.append(Label(setting, centre - half - setting.low))
        return Drawing([*self._soft, *shapes])


def _hatching(polygon: Sequence[complex], direction: complex, pitch: float = 2.0) -> list[Stroke]:
    own = [z / direction for z in polygon]
    low, high = min(z.imag for z in own), max(z.imag for z in own)
    lines = []
    for y in np.arange(low + pitch / 2, high, max(pitch, (high - low) / 400)).tolist():
        edges = pairwise([*own, own[0]])
        crossing = [(a, b) for a, b in edges if (a.imag < y) != (b.imag < y)]
        xs = [a.real + (b - a).real * (y - a.imag) / (b - a).imag for a, b in crossing]
        lines.append(Stroke([complex(x, y) * direction for x in (min(xs), max(xs))], HATCH))
    return lines


def _broken_around(lines: list[Stroke], labels: list[Label]) -> list[Shape]:
    """As on a drawing board, hatching and paths stop short of lettering."""
    if not lines or not labels:
        return list(lines)
    corners = np.array([label.extent for label in labels]) + np.array([-1, 1]) * (0.55 + 0.55j)
    low, high = corners.T
    boxes = shapely.box(low.real, low.imag, high.real, high.imag)
    paths = [shapely.linestrings([(z.real, z.imag) for z in line.points]) for line in lines]
    touched, touching = shapely.STRtree(boxes).query(paths, predicate="intersects")
    pieces: list[Shape] = []
    for index, line in enumerate(lines):
        own = [Box.around(each) for each in corners[touching[touched == index]].tolist()]
        pieces += [Stroke(run, line.pen) for run in _outside(line.points, own)] if own else [line]
    return pieces


def _outside(points: Sequence[complex], boxes: list[Box]) -> list[list[complex]]:
    """Segment by segment, since a path may run over itself, which a set operation would shred."""
    runs = [[points[0]]]
    for a, b in pairwise(points):
        reached = 0.0
        for enters, leaves in sorted(filter(None, (box.crossed_by(a, b) for box in boxes))):
            runs[-1] += [a + (b - a) * enters] * (enters > reached)
            reached = max(reached, leaves)
            runs.append([a + (b - a) * reached])
        runs[-1] += [b] * (reached < 1)
    return [run for run in runs if sum(abs(b - a) for a, b in pairwise(run)) > 0.6]
