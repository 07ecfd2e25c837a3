"""Paragraphs and ruled tables."""

from collections.abc import Iterable, Sequence

from planmethod.notation.text import Text
from planmethod.paper.lettering import Setting, Type
from planmethod.paper.shapes import BORDER, RULE, Box, Drawing, Label, Shape, Stroke


def centred(setting: Setting, centre: complex) -> Label:
    """Centred on its capitals, so that the lines of a row share a baseline."""
    middle = (setting.low + setting.high).real / 2
    return Label(setting, centre - complex(middle, setting.height / 2))


def flush_left(setting: Setting, start: complex) -> Label:
    return Label(setting, start - complex(setting.low.real, setting.height / 2))


def paragraphs(lines: Iterable[Text], kind: Type, width: float, centre: bool = True) -> Drawing:
    settings = [each for line in lines for each in kind.wrap(line, width) if each.glyphs]
    put = centred if centre else flush_left
    return Drawing(put(each, -2.15j * kind.height * i) for i, each in enumerate(settings))


def table(cells: Sequence[Sequence[Text]], kind: Type, widest_cell: float = 60) -> Drawing:
    """The first row is the header."""
    wrapped = [[kind.wrap(cell, widest_cell) for cell in row] for row in cells]
    pitch, padding = 2.0 * kind.height, 0.55 * kind.height
    xs, ys = [0.0], [0.0]
    for each in zip(*wrapped, strict=True):
        xs.append(xs[-1] + max(line.width for cell in each for line in cell) + 2 * padding + 0.6)
    shapes: list[Shape] = []
    for row in wrapped:
        ys.append(ys[-1] - pitch * max(map(len, row)) - padding)
        for left, right, cell in zip(xs, xs[1:], row, strict=False):
            middle = complex(left + right, ys[-2] + ys[-1] + pitch * (len(cell) - 1) + 0.3) / 2
            shapes += [centred(line, middle - 1j * pitch * i) for i, line in enumerate(cell)]
    box = Box(0, ys[-1], xs[-1], 0)
    heavy = BORDER._replace(layer=RULE.layer, width=0.35)
    shapes += [Stroke([x, complex(x, box.bottom)], RULE) for x in xs[1:-1]]
    for index, y in enumerate(ys[1:-1]):
        shapes.append(Stroke([1j * y, complex(box.right, y)], RULE if index else heavy))
    inked = [shape for shape in shapes if not isinstance(shape, Label) or shape.setting.glyphs]
    return Drawing([*inked, Stroke(box.corners, heavy, closed=True)], box)
