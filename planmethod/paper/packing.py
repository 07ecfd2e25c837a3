"""Fitting rectangles onto a page in their order, and then spreading them evenly over it."""

from collections.abc import Sequence

from planmethod.paper.shapes import Box

_SLACK = 1e-6


def pack(sizes: Sequence[complex], area: Box, taken: Sequence[Box], gap: float) -> list[Box] | None:
    """Row by row, or else column by column. None if they do not fit."""
    return _pack(sizes, area, taken, gap, True) or _pack(sizes, area, taken, gap, False)


def spread(sizes: Sequence[complex], area: Box, taken: Sequence[Box], gap: float) -> list[Box]:
    """With the widest gaps that fit, and each in the middle of the room that is left to it."""
    boxes = next(filter(None, (pack(sizes, area, taken, gap * k) for k in (6, 4, 3, 2, 1.5, 1))))
    for _ in range(30):
        for index, box in enumerate(boxes):
            others = [*taken, *boxes[:index], *boxes[index + 1 :]]
            box = _centred(box, area, others, gap)
            boxes[index] = _flipped(
                _centred(_flipped(box), _flipped(area), list(map(_flipped, others)), gap)
            )
    return boxes


def _pack(
    sizes: Sequence[complex], area: Box, taken: Sequence[Box], gap: float, by_rows: bool
) -> list[Box] | None:
    placed = list(taken)
    for size in sizes:
        lefts = [area.left, *(box.right + gap for box in placed)]
        tops = [area.top, *(box.bottom - gap for box in placed)]
        places = [Box(x, y - size.imag, x + size.real, y) for x in lefts for y in tops]
        places.sort(key=lambda box: (-box.top, box.left)[:: 1 if by_rows else -1])
        inside = (b for b in places if b.right <= area.right and b.bottom >= area.bottom)
        free = (b for b in inside if not any(_meet(b, other, gap) for other in placed))
        if (found := next(free, None)) is None:
            return None
        placed.append(found)
    return placed[len(taken) :]


def _meet(a: Box, b: Box, gap: float) -> bool:
    return _level(a, b, gap) and _level(_flipped(a), _flipped(b), gap)


def _level(a: Box, b: Box, gap: float) -> bool:
    return a.bottom < b.top + gap - _SLACK and b.bottom < a.top + gap - _SLACK


def _flipped(box: Box) -> Box:
    return Box(box.bottom, box.left, box.top, box.right)


def _centred(box: Box, area: Box, others: Sequence[Box], gap: float) -> Box:
    beside = [other for other in others if _level(box, other, gap)]
    left = max([area.left, *(b.right + gap for b in beside if b.left < box.left)])
    right = min([area.right, *(b.left - gap for b in beside if b.left >= box.left)])
    start = (left + right - box.width) / 2
    return box._replace(left=start, right=start + box.width)
