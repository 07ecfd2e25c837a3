"""Rectangles in their order, down columns that are level at the top, as a page is read."""

from collections.abc import Sequence
from itertools import accumulate

from planmethod.paper.shapes import Box

Row = list[complex]  # sizes
Column = list[Row]
_WIDEST_GAP = 4  # times the least


def in_columns(
    sizes: Sequence[complex], area: Box, taken: Sequence[Box], gap: float
) -> list[Box] | None:
    """Spread over the area, above whatever is `taken` at its foot. None if they do not fit."""
    page = _Page(area, taken, gap)
    # The least width that the first so many need: what ends further left leaves more room.
    best: dict[int, tuple[float, list[Column]]] = {0: (area.left, [])}
    for start in range(len(sizes)):
        for end in range(start + 1, len(sizes) + 1) if start in best else ():
            left, columns = best[start]
            if (column := page.narrowest(sizes[start:end], left)) is None:
                break
            after = left + page.width(column) + gap
            if end not in best or after < best[end][0]:
                best[end] = after, [*columns, column]
    if len(sizes) not in best:
        return None
    after, columns = best[len(sizes)]
    spare = (area.right + gap - after) / (len(columns) + 1)
    return next(
        filter(None, (page.placed(columns, spare * share / 8) for share in range(8, -1, -1)))
    )


class _Page:
    def __init__(self, area: Box, taken: Sequence[Box], gap: float) -> None:
        self.area, self.taken, self.gap = area, taken, gap

    def width(self, column: Column) -> float:
        return max(sum(size.real + self.gap for size in row) for row in column) - self.gap

    def spare_height(self, column: Column, left: float) -> float:
        right, gap = left + self.width(column), self.gap
        under = (box for box in self.taken if box.left - gap < right and left < box.right + gap)
        floor = max([self.area.bottom, *(box.top + gap for box in under)])
        return self.area.top - floor + gap - sum(_height(row) + gap for row in column)

    def narrowest(self, sizes: Sequence[complex], left: float) -> Column | None:
        """Small neighbours stand side by side where the column is wide enough."""
        edges = [0.0, *accumulate(size.real + self.gap for size in sizes)]
        runs = {b - a - self.gap for i, a in enumerate(edges) for b in edges[i + 1 : i + 4]}
        least = max(size.real for size in sizes) - 1e-6
        for width in sorted(run for run in runs if least <= run <= self.area.right - left):
            column: Column = [[]]
            for size in sizes:
                if self.width([[*column[-1], size]]) > width + 1e-6:
                    column.append([])
                column[-1].append(size)
            if self.spare_height(column, left) >= 0:
                return column
        return None

    def placed(self, columns: list[Column], spare: float) -> list[Box] | None:
        """None if the wider gaps push a tall column onto what is taken."""
        boxes, left, gap = [], self.area.left + spare, self.gap
        for column in columns:
            if (height := self.spare_height(column, left)) < 0:
                return None
            top, width = self.area.top, self.width(column)
            for row in column:
                between = (width - self.width([row])) / (len(row) + 1)
                x = left + between
                for size in row:
                    boxes.append(Box(x, top - size.imag, x + size.real, top))
                    x += size.real + gap + between
                top -= _height(row) + min(gap + height / len(column), _WIDEST_GAP * gap)
            left += width + gap + spare
        return boxes


def _height(row: Row) -> float:
    return max(size.imag for size in row)
