"""Vectors laid out in the plane, and how to keep them legible however they fall.

Equal vectors share one label, and so do coincident images. A vector that lies over another is
repeated beside it. One that is too short to draw gets an enlarged detail, or a note if it is zero.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from planmethod.figures.look import Look
from planmethod.figures.scaled import Body, round_scales
from planmethod.notation.text import Symbol, Text, joined, text
from planmethod.paper.blocks import paragraphs
from planmethod.paper.canvas import GROUND, Canvas, unit
from planmethod.paper.shapes import (
    BLACK,
    COMPONENT,
    THIN,
    TINT,
    Box,
    Circle,
    Drawing,
    Pen,
    Stroke,
    column,
    rows,
)

SHORT = 2.5  # mm: no room for an arrowhead
_SAME = 0.2  # mm: images that a pencil cannot part
_OVERRUN = 9.0  # mm: of a construction line past its crossing
_DETAIL_RADIUS = 17.0
_NUMERALS = ("I", "II", "III", "IV")


class Arrow(NamedTuple):
    tail: complex
    tip: complex
    symbol: Symbol
    key: str
    pen: Pen
    # Its name adds nothing where it equals another vector: v_BC beside v_B, with C fixed.
    modest: bool = False

    @property
    def length(self) -> float:
        return abs(self.tip - self.tail)


class Image(NamedTuple):
    at: complex
    symbol: Symbol | None
    key: str
    is_tip: bool = False  # only the end of a component


class Construction(NamedTuple):
    """The line along which an unknown term lies, drawn past its crossing."""

    start: complex
    crossing: complex
    direction: complex
    mark: Text


@dataclass
class VectorPlan:
    """In SI units. A vector no longer than `negligible` is zero."""

    unit: str
    negligible: float = 0.0
    arrows: list[Arrow] = field(default_factory=list)
    images: list[Image] = field(default_factory=list)
    constructions: list[Construction] = field(default_factory=list)
    outlines: list[list[complex]] = field(default_factory=list)  # of the links' images

    @property
    def points(self) -> list[complex]:
        return [z for arrow in self.arrows for z in arrow[:2]] + [each.at for each in self.images]


def draw_plan(look: Look, plan: VectorPlan, scale: float, width: float) -> Body:
    main = View(look, plan, scale)
    short = [a for a in plan.arrows if plan.negligible < a.length < SHORT * scale]
    short.sort(key=lambda arrow: -arrow.length)
    details, marks = [], {}
    for numeral in _NUMERALS:
        if not short or short[0].length < 0.002 * scale:
            break
        centre, factor = _window(short, scale)
        view = View(look, plan, scale / factor, centre)
        short = [arrow for arrow in short if not view.shows_whole(arrow)]
        caption = paragraphs([text(f"{numeral} ({look.words.number(factor)}:1)")], look.type, width)
        details.append(column([caption, view.canvas.finished()], 2))
        spot = next((z for z in marks if abs(z - centre / scale) < 2), centre / scale)
        marks[spot] = [*marks.get(spot, []), numeral]
    for spot, numerals in marks.items():
        main.mark(spot, ", ".join(numerals))
    return Body(_arranged(main.canvas.finished(), details, width), _notes(look, plan, short))


def _arranged(main: Drawing, details: list[Drawing], width: float) -> Drawing:
    beside = column(details, 5)
    if details and main.box.width + beside.box.width + 8 <= width:
        if beside.box.height <= main.box.height + 25:
            return rows([main, beside], 8, width)
    return column([main, rows(details, 6, width)], 5) if details else main


def _window(short: list[Arrow], scale: float) -> tuple[complex, float]:
    """The centre and the factor of a detail of the longest short vector and its like."""
    first = short[0]
    near = [
        arrow
        for arrow in short
        if arrow.length > first.length / 6
        and max(abs(z - (first.tail + first.tip) / 2) for z in arrow[:2]) < 1.6 * first.length
    ]
    box = Box.around(z for arrow in near for z in arrow[:2])
    span = math.hypot(box.width, box.height) / scale
    return box.centre, round(1 / next(round_scales(span / (1.55 * _DETAIL_RADIUS))), 6)


def _notes(look: Look, plan: VectorPlan, short: list[Arrow]) -> list[Text]:
    notes = []
    zero = [a.symbol for a in plan.arrows if a.length <= plan.negligible and not a.modest]
    if zero:
        notes.append(text(joined(" = ", dict.fromkeys(zero)), "\u00a0=\u00a00"))
    if short:
        values = look.series(look.equals(a.symbol, a.length, plan.unit, 3) for a in short)
        notes.append(text(look.words["note.too_short"], " ", values))
    return notes


class View:
    """The whole plan at its scale, or with `centre`, an enlarged detail of it in a circle."""

    def __init__(
        self, look: Look, plan: VectorPlan, scale: float, centre: complex | None = None
    ) -> None:
        self.look, self.plan, self.scale = look, plan, scale
        self.is_detail, self.centre = centre is not None, centre or 0j
        self.canvas = Canvas(look.type)
        self._arrows()
        self._images()
        if self.is_detail:
            self.canvas.add(Circle(0j, _DETAIL_RADIUS, THIN))
        else:
            self._outlines()
            self._constructions()

    def paper(self, z: complex) -> complex:
        return (z - self.centre) / self.scale

    def shows_whole(self, arrow: Arrow) -> bool:
        inside = all(abs(self.paper(z)) < _DETAIL_RADIUS for z in arrow[:2])
        return inside and arrow.length >= SHORT * self.scale

    def mark(self, at: complex, numerals: str) -> None:
        radius = 2.6
        self.canvas.add(Circle(at, radius, THIN))
        ring = (at + radius * unit(complex(x, y)) for x in (1, -1) for y in (1, -1))
        self.canvas.label_by_leader(numerals, ring)

    def _arrows(self) -> None:
        bundles: list[list[Arrow]] = []
        for arrow in self.plan.arrows:
            arrow = arrow._replace(tail=self.paper(arrow.tail), tip=self.paper(arrow.tip))
            if not self.is_detail:
                self.canvas.add(Stroke(arrow[:2], arrow.pen, tag=("data-vector", arrow.key)))
            if arrow.length >= SHORT:
                same = (
                    b
                    for b in bundles
                    if abs(b[0].tail - arrow.tail) + abs(b[0].tip - arrow.tip) < 1e-4
                )
                if bundle := next(same, None):
                    bundle.append(arrow)
                else:
                    bundles.append([arrow])
            elif self.is_detail and abs(arrow.tail) < _DETAIL_RADIUS - SHORT:
                self.canvas.line(arrow[:2], arrow.pen)
        shown = [(seen, self._name(b), b[0]) for b in bundles if (seen := self._visible(b[0]))]
        lanes = _lanes([seen for seen, _, _ in shown])
        on_line = [seen for (seen, _, _), lane in zip(shown, lanes, strict=True) if not lane]
        for (seen, name, whole), lane in zip(shown, lanes, strict=True):
            if self.is_detail:
                self.canvas.line(seen[:2], seen.pen)
            if lane:
                seen = self._echo(seen, lane)
            if abs(whole.tip) <= _DETAIL_RADIUS or not self.is_detail:
                self.canvas.arrowhead(seen.tip, seen.tip - seen.tail, seen.pen)
            self.canvas.label_line(name, seen.tail if lane else _own_part(seen, on_line), seen.tip)

    def _name(self, bundle: list[Arrow]) -> Text:
        symbols = dict.fromkeys(a.symbol for a in bundle if not a.modest) or [bundle[0].symbol]
        return joined("\u00a0=\u00a0", map(self.look.symbols.vector, list(symbols)[:3]))

    def _visible(self, arrow: Arrow) -> Arrow | None:
        if not self.is_detail:
            return arrow
        way = unit(arrow.tip - arrow.tail)
        centre = -arrow.tail / way
        half_chord = math.sqrt(max(_DETAIL_RADIUS**2 - centre.imag**2, 0))
        start, end = max(0, centre.real - half_chord), min(arrow.length, centre.real + half_chord)
        if end - start < SHORT:
            return None
        return arrow._replace(tail=arrow.tail + start * way, tip=arrow.tail + end * way)

    def _echo(self, arrow: Arrow, lane: int) -> Arrow:
        """Like a dimension: a parallel arrow between two extension lines."""
        aside = 1j * _upright(arrow.tip - arrow.tail) * lane * 2.8 * self.look.type.height
        for end in arrow[:2]:
            self.canvas.soft_line((end, end + aside + unit(aside)), THIN)
        self.canvas.line((arrow.tail + aside, arrow.tip + aside), COMPONENT)
        return arrow._replace(tail=arrow.tail + aside, tip=arrow.tip + aside, pen=COMPONENT)

    def _images(self) -> None:
        clusters: dict[complex, list[Image]] = {}
        for image in self.plan.images:
            at = self.paper(image.at)
            if self.is_detail and abs(at) > _DETAIL_RADIUS:
                continue
            tag = None if self.is_detail else ("data-point", image.key)
            self.canvas.dot(
                at, *((0.3, THIN, tag, BLACK) if image.is_tip else (0.6, COMPONENT, tag))
            )
            spot = next((z for z in clusters if abs(z - at) < _SAME), at)
            clusters.setdefault(spot, []).append(image)
        for at, images in clusters.items():
            symbols = dict.fromkeys(image.symbol for image in images if image.symbol)
            self.canvas.label_point(joined(", ", symbols), at)

    def _outlines(self) -> None:
        for outline in self.plan.outlines:
            points = [self.paper(z) for z in outline]
            if len(points) > 2:
                self.canvas.add(Stroke(points, None, True, TINT), GROUND)
            self.canvas.add(Stroke(points, THIN, len(points) > 2))

    def _constructions(self) -> None:
        for each in self.plan.constructions:
            start, crossing = self.paper(each.start), self.paper(each.crossing)
            ways = [unit(crossing - start)]
            if abs(crossing - start) < SHORT:
                ways = [unit(each.direction), -unit(each.direction)]
            ends = [crossing + way * _OVERRUN for way in ways]
            end = max(ends, key=lambda z: round(self.canvas.clearance([z]), 3))
            self.canvas.line(
                (crossing - (end - crossing) / 3 if len(ways) > 1 else crossing, end), THIN
            )
            self.canvas.label_end(each.mark, (crossing + end) / 2, end, 0.85)


def _upright(z: complex) -> complex:
    """The same for a vector and its opposite, so that both number their lanes alike."""
    return unit(z if (z * (1 - 0.123j)).real > 0 else -z)


def _overlap(a: Arrow, b: Arrow) -> bool:
    a, b = (a, b) if a.length >= b.length else (b, a)
    tail, tip = ((z - a.tail) / unit(a.tip - a.tail) for z in b[:2])
    low, high = sorted((tail.real, tip.real))
    return max(abs(tail.imag), abs(tip.imag)) < 0.7 and min(high, a.length) - max(low, 0) > 1.5


def _nested(a: Arrow, b: Arrow) -> bool:
    """Rays from one point in one direction: their tips tell them apart."""
    return abs(a.tail - b.tail) < _SAME and abs(a.length - b.length) > 3


def _lanes(arrows: Sequence[Arrow]) -> list[int]:
    lanes: list[int] = []
    for arrow in arrows:
        taken = {
            lane
            for other, lane in zip(arrows, lanes, strict=False)
            if _overlap(arrow, other) and (lane or not _nested(arrow, other))
        }
        lanes.append(next(lane for lane in _zigzag() if lane not in taken))
    return lanes


def _zigzag() -> Iterator[int]:
    lane = 0
    while True:
        yield lane
        lane = -lane + (lane <= 0)


def _own_part(arrow: Arrow, others: Sequence[Arrow]) -> complex:
    """Where a ray leaves the shorter rays that lie on it."""
    inside = (
        a for a in others if a.length < arrow.length and _nested(a, arrow) and _overlap(a, arrow)
    )
    return arrow.tail + unit(arrow.tip - arrow.tail) * max((a.length for a in inside), default=0)
