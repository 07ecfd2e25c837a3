"""Finding each label a place: clear of every line, and nearer to its own thing than to a rival.

A label tries the places beside its point or line first. If none is free and unambiguous, it
moves out ring by ring, on a leader.
"""

import cmath
from collections.abc import Sequence
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray

from planmethod.paper.lettering import Setting
from planmethod.paper.shapes import BLACK, LEADER, TINT, WHITE, Box, Circle, Label, Shape, Stroke

Array = NDArray[Any]

_CLEAR = 0.55  # mm from a label's box to any ink
_APART = 1.1 + 0.6j  # and to the next label, so that two do not read as one
_AROUND = np.exp(2j * np.pi * (np.arange(24) + 0.001) / 24)
_SLANTED = _AROUND[np.abs(_AROUND.real * _AROUND.imag) > 0.2]
_RINGS = ((4.5, 7.0, 10.0), (13.5, 17.5, 22.0), (28.0, 36.0, 46.0), (60.0, 90.0, 150.0, 400.0))
_WEIGHED = 32  # of the free places, the best liked
_BATCH = 96  # lines, against which the places are tried at once
_ORDER = ("point", "line", "end", "leader")


class Request(NamedTuple):
    setting: Setting
    kind: str  # one of _ORDER
    targets: tuple[tuple[complex, complex], ...]
    radius: float


def distances(points: Array, segments: Array) -> Array:
    """From the nearest point of each segment to each point, as vectors."""
    start, run = segments[:, 0], segments[:, 1] - segments[:, 0]
    offset = points[:, None] - start
    share = (offset * run.conj()).real / (run.real**2 + run.imag**2 + 1e-12)
    away: Array = offset - np.minimum(np.maximum(share, 0), 1) * run
    return away


def outline_of(shape: Shape) -> Sequence[complex]:
    if isinstance(shape, Label):
        corners = Box.around(shape.extent).corners
        return [*corners, corners[0]]
    if isinstance(shape, Circle):
        count = 8 if shape.radius < 2 else 48
        return [
            shape.centre + cmath.rect(shape.radius, cmath.tau * i / count) for i in range(count + 1)
        ]
    return [*shape.points, shape.points[0]] if shape.closed else shape.points


class Placer:
    def __init__(self, shapes: Sequence[Shape], soft: Sequence[Stroke]) -> None:
        lines, margins, solids = [], [], []
        self.boxes = np.empty((0, 2), complex)  # centres and half sizes of the labels so far
        for shape in shapes:
            if isinstance(shape, Label):
                low, high = shape.extent
                self.boxes = np.vstack([self.boxes, [(low + high) / 2, (high - low) / 2]])
            elif isinstance(shape, Circle) and shape.radius < 2:
                lines.append((shape.centre, shape.centre))
                margins.append(shape.radius + shape.pen.width / 2)
            elif shape.pen or shape.fill != TINT:
                edges = list(pairwise(outline_of(shape)))
                lines += edges
                margins += [shape.pen.width / 2 if shape.pen else 0] * len(edges)
                if isinstance(shape, Stroke) and shape.fill == WHITE:
                    solids.append(shapely.polygons([(z.real, z.imag) for z in shape.points]))
        self.lines = np.array(lines or [(1e9, 1e9)], complex)
        self.margins = np.array(margins or [0]) + _CLEAR
        self.middles, self.reaches = (
            self.lines.mean(axis=1),
            _magnitudes(np.diff(self.lines)[:, 0]) / 2,
        )
        self.solid = shapely.union_all(solids) if solids else None
        edges = [edge for stroke in soft for edge in pairwise(stroke.points)]
        self.soft = shapely.STRtree(_geometry(np.array(edges))) if edges else None
        self.leaders = np.empty((0, 2), complex)

    def place(self, requests: Sequence[Request]) -> list[Shape]:
        """Points first, then lines from the shortest: those with the least room to choose from."""

        def urgency(request: Request) -> tuple[int, float]:
            start, end = request.targets[0]
            return _ORDER.index(request.kind), round(abs(end - start), 3)

        self.points = np.array([r.targets[0] for r in requests if r.kind == "point"]).reshape(-1, 2)
        self.named = np.array([r.targets[0] for r in requests if r.kind in ("line", "end")])
        shapes: list[Shape] = []
        for request in sorted((r for r in requests if r.setting.glyphs), key=urgency):
            half = (request.setting.high - request.setting.low) / 2
            centre = None if request.kind == "leader" else self._beside(request, half)
            if centre is None:
                centre, leader = self._on_leader(request, half)
                shapes += leader
            self.boxes = np.vstack([self.boxes, [centre, half]])
            shapes.append(Label(request.setting, centre - half - request.setting.low))
        return shapes

    def _beside(self, request: Request, half: complex) -> complex | None:
        own = np.array(request.targets)
        centres, costs = _near_places(request, half)
        free = np.flatnonzero(self._free(centres, half))
        free = free[np.argsort(costs[free].round(6), kind="stable")[:_WEIGHED]]
        centres, costs = centres[free], costs[free]
        if not centres.size:
            return None
        rivals = self.points if request.kind == "point" else self.named
        middle = own[0].mean(keepdims=True)
        # Anything further off than this is too far from every place to matter.
        reach = 2 * (np.abs(centres - middle).max() + abs(half)) + 3
        away = np.abs(distances(middle, rivals))[0]
        rivals = rivals[(away > 1e-3) & (away < reach)]
        if rivals.size:
            lead = _gaps(centres, half, rivals).min(axis=1) - _gaps(centres, half, own)[:, 0]
            costs = costs + np.where(lead < 0.35, np.inf, 1.6 * (2.2 - lead).clip(0))
        points = self.points[np.abs(self.points[:, 0] - middle) < reach]
        if request.kind != "point" and points.size:
            costs = costs + 0.7 * (2.5 - _gaps(centres, half, points).min(axis=1)).clip(0)
        costs = costs + self._softness(centres, half) + self._crowding(centres, half)
        best = int(costs.round(6).argmin())
        return complex(centres[best]) if costs[best] < np.inf else None

    def _on_leader(self, request: Request, half: complex) -> tuple[complex, list[Shape]]:
        """A slanted line to the near end of a shelf under the label."""
        start, end = request.targets[0]
        shares = (0.5, 0.3, 0.7) if start != end else ()
        anchors = np.array(
            [start + s * (end - start) for s in shares] or [a for a, _ in request.targets]
        )
        shelf = half + 0.4 + 0.35j
        others = np.abs(distances(anchors, self.lines))
        # A leader must start where it touches its own line alone.
        doubt = ((others > 0.02) & (others < 1.2)).sum(axis=1).clip(0, 3) * 1.5 * (len(anchors) > 1)
        for ring in _RINGS:
            reach = (np.array(ring)[:, None] * _SLANTED).ravel()
            tails, reach = np.repeat(anchors, reach.size), np.tile(reach, len(anchors))
            costs = np.abs(reach) * 0.35 + np.repeat(
                doubt + 0.3 * np.arange(len(anchors)), len(ring) * _SLANTED.size
            )
            knees = tails + reach
            centres = knees + np.sign(reach.real) * shelf.real + 1j * shelf.imag
            usable = self._free(centres, shelf)
            tails = tails + request.radius * reach / np.abs(reach) * (request.kind == "point")
            leaders = np.stack([tails, knees], axis=1)
            if ring is not _RINGS[-1]:
                usable[usable] = ~_hit(leaders[usable], self.boxes, 0.45).any(axis=0)
            if usable.any():
                break
        usable |= not usable.any()
        shortest = np.argsort(np.where(usable, costs.round(6), np.inf), kind="stable")
        kept = shortest[: min(2 * _WEIGHED, usable.sum())]
        centres, leaders, costs = centres[kept], leaders[kept], costs[kept]
        costs = costs + self._entanglement(leaders) + self._crowding(centres, shelf)
        best = int((costs + self._softness(centres, shelf)).round(6).argmin())
        tail, knee = map(complex, leaders[best])
        far = knee + 2 * shelf.real * np.sign((knee - tail).real)
        self.leaders = np.vstack([self.leaders, [(tail, knee), (knee, far)]])
        shapes: list[Shape] = [Stroke((tail, knee, complex(far)), LEADER)]
        if request.kind != "point":
            shapes.append(Circle(tail, 0.3, LEADER, BLACK))
        return complex(centres[best]) + 0.35j, shapes

    def _free(self, centres: Array, half: complex) -> Array:
        middle = centres[len(centres) // 2]
        reach = np.abs(centres - middle).max() + abs(half + _APART)
        near = self.boxes[np.abs(self.boxes[:, 0] - middle) < reach + np.abs(self.boxes[:, 1])]
        offset, room = centres[:, None] - near[:, 0], near[:, 1] + half + _APART
        taken = ((np.abs(offset.real) < room.real) & (np.abs(offset.imag) < room.imag)).any(axis=1)
        if self.leaders.size:
            boxes = np.stack([centres, np.full_like(centres, half)], axis=1)
            close = np.abs(distances(np.array([middle]), self.leaders))[0] < reach
            taken |= _hit(self.leaders[close], boxes, _CLEAR).any(axis=1)
        near = np.flatnonzero(self._near(centres, half + 1.5 + 1.5j))
        # In a tangle the first few lines rule out most places, and the rest need not meet them.
        shares = 1 + len(near) // _BATCH
        for some in (near[i::shares] for i in range(shares)):
            if not (left := np.flatnonzero(~taken)).size:
                break
            boxes = np.stack([centres[left], np.full(len(left), half)], axis=1)
            taken[left] = _hit(self.lines[some], boxes, self.margins[some]).any(axis=1)
        if self.solid is not None:
            taken |= shapely.contains_xy(self.solid, centres.real, centres.imag)
        return np.asarray(~taken)

    def _near(self, centres: Array, reach: complex) -> Array:
        """Which lines may come within reach of any of these places."""
        x, y = centres.real, centres.imag
        low, high = complex(x.min(), y.min()), complex(x.max(), y.max())
        gap = _magnitudes(self.middles - (low + high) / 2) - self.reaches - (high - low) / 2 - reach
        return np.asarray((gap.real < 0) & (gap.imag < 0))

    def _crowding(self, centres: Array, half: complex) -> Array:
        """Other things being equal, a label likes air around it."""
        gaps = _gaps(centres, half, self.lines[self._near(centres, half + 2 + 2j)])
        return np.asarray(0.5 * np.maximum(2.0 - gaps, 0).sum(axis=1) ** 0.5)

    def _softness(self, centres: Array, half: complex) -> Array:
        cost = np.zeros(len(centres))
        if self.soft is not None:
            cost[self.soft.query(_boxes(centres, half + 0.5 + 0.5j), "intersects")[0]] = 2.0
        return cost

    def _entanglement(self, leaders: Array) -> Array:
        """A leader should cross few lines, and run along none."""
        lines = np.vstack([self.lines[self._near(leaders.ravel(), 2 + 2j)], self.leaders])
        tail, run = leaders[:, :1], leaders[:, 1:] - leaders[:, :1]
        a, b = ((lines[:, end] - tail) / run for end in (0, 1))
        share = a.real - a.imag * (b - a).real / ((b - a).imag + 1e-12)
        crossed = ((a.imag * b.imag < 0) & (share > 0.12) & (share < 1)).sum(axis=1)
        middle = np.abs(distances(leaders.mean(axis=1), lines)).min(axis=1, initial=9)
        return np.asarray(1.8 * crossed + 3 * (1.6 - middle).clip(0))


def _near_places(request: Request, half: complex) -> tuple[Array, Array]:
    """Centres for the label's box, and how much less each is liked than the best."""
    start, end = request.targets[0]
    if request.kind == "point":
        return _around(start, request.radius, half, _AROUND, 0.25 * (1 - _AROUND.imag))
    way = (end - start) / abs(end - start) if end != start else 1
    shares = np.array([0.55, 0.45, 0.66, 0.34, 0.77, 0.23, 0.88, 0.12])
    liked = 0.55 if request.kind == "line" else 1.15
    sides = np.array([1j, -1j]) * way
    gaps = np.array([0.85, 1.35, 2.1])
    reach = np.abs(sides.real) * half.real + np.abs(sides.imag) * half.imag
    offsets = (reach + gaps[:, None]) * sides
    centres = (start + shares * (end - start))[:, None, None] + offsets
    costs = 3 * np.abs(shares - liked)[:, None, None] + gaps[:, None] + 0.15 * (1 - sides.imag)
    if request.kind == "line":
        return centres.ravel(), costs.ravel()
    ahead = _AROUND[(_AROUND / way).real > 0.1]
    more, more_costs = _around(end, 0.2, half, ahead, 0.8 * (1 - (ahead / way).real))
    return np.concatenate([centres.ravel(), more]), np.concatenate([costs.ravel(), more_costs])


def _around(
    at: complex, radius: float, half: complex, ways: Array, costs: Array
) -> tuple[Array, Array]:
    gaps = np.array([0.8, 1.6, 2.7])[:, None]
    edge = (1.6 * ways.real).clip(-1, 1) * half.real + 1j * (1.6 * ways.imag).clip(
        -1, 1
    ) * half.imag
    return (at + (radius + gaps) * ways + edge).ravel(), (gaps + costs).ravel()


def _gaps(centres: Array, half: complex, segments: Array) -> Array:
    """Roughly how far each box is from each segment."""
    away = distances(centres, segments)
    x, y = np.abs(away.real), np.abs(away.imag)
    length = np.hypot(x, y) + 1e-9
    return np.asarray(length - (x * half.real + y * half.imag) / length)


def _magnitudes(z: Array) -> Array:
    return np.asarray(np.abs(z.real) + 1j * np.abs(z.imag))


def _hit(segments: Array, boxes: Array, margin: float | Array) -> Array:
    """Whether each box (a row) meets each segment (a column), by separating axes."""
    run = (segments[:, 1] - segments[:, 0]) / 2
    offset, half = boxes[:, :1] - (segments[:, 0] + run), boxes[:, 1:]
    x, y = np.abs(run.real), np.abs(run.imag)
    return np.asarray(
        (np.abs(offset.real) <= half.real + (x + margin))
        & (np.abs(offset.imag) <= half.imag + (y + margin))
        & (np.abs((offset * run.conj()).imag) <= half.real * y + half.imag * x + margin * abs(run))
    )


def _boxes(centres: Array, half: complex) -> Array:
    low, high = centres - half, centres + half
    return np.asarray(shapely.box(low.real, low.imag, high.real, high.imag))


def _geometry(segments: Array) -> Array:
    ends = segments + np.array([0, 1e-6])  # a line of no length would be invalid
    return np.asarray(shapely.linestrings(np.stack([ends.real, ends.imag], axis=-1)))
