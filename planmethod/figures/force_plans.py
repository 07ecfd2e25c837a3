"""A group's force polygon, with each whole reaction and the inner one as its diagonals."""

from itertools import accumulate

from planmethod.figures.look import Look
from planmethod.figures.scaled import Body, Ray, Scaled
from planmethod.figures.vector_plan import Arrow, Image, VectorPlan, draw_plan
from planmethod.notation.text import Symbol, Text, joined, plain, text
from planmethod.paper.shapes import COMPONENT, VECTOR, Pen
from planmethod.solving.actions import Cause, Force, Piece, reaction
from planmethod.solving.forces import Equilibrium, Forces, is_force
from planmethod.solving.structure import Dyad, Pair

REACTION = VECTOR._replace(width=0.45)
_CORNERS = "abcdefgkmqrstuwz"  # without those that name arms, lengths and components


def negligible_force(forces: Forces) -> float:
    terms = [*forces.applied, *(t for each in forces.groups for t in each.found.values())]
    return 1e-9 * max(abs(complex(term.vector)) for term in terms) + 1e-12


def reaction_note(look: Look, each: Equilibrium) -> Text:
    link = each.group.links[0]
    return look.symbols.reaction_rule(each.group.outer[0].partner(link), link)


class ForcePlan(Scaled):
    room = 148 + 140j

    def __init__(self, look: Look, each: Equilibrium, negligible: float) -> None:
        self.look, self.each = look, each
        self.plan = VectorPlan("N", negligible, images=[Image(0j, None, "pole")])
        group = each.group
        first = self._pieces(group.outer[0], group.links[0])
        if isinstance(group, Dyad):
            near, far = (list(filter(is_force, each.on(link))) for link in group.links)
            last = self._pieces(group.outer[1], group.links[1])[::-1]
            self.sides = [*first, *near, *far, *last]
        else:
            self.sides = list(filter(is_force, [*each.known, each.drive, *first]))
        corners = [0j, *accumulate(complex(term.vector) for term in self.sides)]
        for term, tail, tip in zip(self.sides, corners, corners[1:], strict=False):
            self._add(term, tail, tip)
        for corner in corners:
            if all(abs(corner - each.at) > negligible for each in self.plan.images[1:]):
                letter = _letter(len(self.plan.images) - 1)
                self.plan.images.append(Image(corner, letter, f"corner:{plain((letter,))}", True))
        self.longest_ray = 130 if len(self.plan.images) > 3 else 70
        self.sheet_size = 62 if len(self.plan.images) > 3 else 30
        if isinstance(group, Dyad):
            if len(first) > 1:
                self._add(each.force(group.outer[0], group.links[0]), 0j, corners[2])
            if len(last) > 1:
                self._add(each.force(group.outer[1], group.links[1]), corners[-3], 0j)
            # The inner reaction closes the polygon of either link alone.
            ends = [0j, corners[len(first) + len(near)]]
            tail, tip = ends[::-1] if group.inner.link == group.links[0] else ends
            self._add(each.force(group.inner, group.inner.link), tail, tip)
        title = look.group_title("_forces", group.numbers)
        super().__init__(look, "force", title, self.plan.points, self._ray())

    def body(self, scale: float, width: float) -> Body:
        look = self.look
        body = draw_plan(look, self.plan, scale, width)
        names = (look.symbols.vector(look.symbols.action(term.name, True)) for term in self.sides)
        equation = text(joined(" + ", names), "\u00a0=\u00a00")
        return body._replace(notes=[equation, *body.notes, reaction_note(look, self.each)])

    def segment(self, symbol: Symbol) -> Text:
        """The letters at the two ends of a force."""
        arrow = next(arrow for arrow in self.plan.arrows if arrow.symbol == symbol)
        corners = self.plan.images[1:]
        ends = (min(corners, key=lambda each: abs(each.at - z)) for z in arrow[:2])
        return text(*(each.symbol or "" for each in ends))

    def _pieces(self, pair: Pair, link: str) -> list[Force]:
        names = (reaction(pair, link, piece) for piece in (Piece.NORMAL, Piece.TANGENTIAL))
        found = self.each.found
        return [found[name] for name in names if name in found] or [self.each.force(pair, link)]

    def _add(self, term: Force, tail: complex, tip: complex) -> None:
        key = plain((self.look.keys.action(term.name, True),))
        symbol = self.look.symbols.action(term.name, True)
        self.plan.arrows.append(Arrow(tail, tip, symbol, key, pen_of(term)))

    def _ray(self) -> Ray | None:
        """The scale is set by the greatest force that is known beforehand."""
        known = max(filter(is_force, self.each.known), key=_size, default=None)
        if known is None or _size(known) <= self.plan.negligible:
            return None
        symbol = self.look.symbols.action(known.name, True)
        return Ray(symbol, self.segment(symbol), _size(known))


def pen_of(term: Force) -> Pen:
    if term.name.piece in (Piece.NORMAL, Piece.TANGENTIAL):
        return COMPONENT
    return REACTION if term.name.cause is Cause.REACTION else VECTOR


def _letter(index: int) -> Symbol:
    turn, place = divmod(index, len(_CORNERS))
    return Symbol(_CORNERS[place], text(str(turn or "")))


def _size(term: Force) -> float:
    return abs(complex(term.vector))
