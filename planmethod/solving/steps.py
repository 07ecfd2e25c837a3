"""The order in which a plan is drawn by hand: one image at each step."""

from typing import NamedTuple

from planmethod.mechanism.parts import FRAME
from planmethod.solving.equation import Equation
from planmethod.solving.motion import Move, Part, Rates, Spot
from planmethod.solving.structure import Group, Structure


class Step(NamedTuple):
    """The image of `spot`: where a group's `equation` closes, or else from its solved `link`."""

    group: Group
    spot: Spot
    link: str
    equation: Equation[Part] | None = None
    # Two points of the link whose images are known already, if it has them: a base for similarity.
    known: Move | None = None


def moves_of(equation: Equation[Part]) -> list[Move]:
    return [side[0].name.move for side in equation]


def construction(structure: Structure, rates: Rates) -> list[Step]:
    holders = structure.holders
    steps: dict[Spot, Step] = {}
    known = {
        move.link: move for each in rates.equations for move in moves_of(each) if not move.slip
    }

    def reach(group: Group, spot: Spot) -> None:
        if (link := spot.link or holders[spot.point]) != FRAME and spot not in steps:
            steps[spot] = Step(group, spot, link, known=known.get(link))
            if abs(rates.positions.between(rates.bases[link].point, spot.point)) > 1e-9:
                known.setdefault(link, Move(rates.bases[link], spot, link))

    for group, equation in zip(
        structure.groups, [*[None] * len(structure.primaries), *rates.equations], strict=True
    ):
        if equation:
            first, second = moves_of(equation)
            reach(group, first.start)
            reach(group, second.start)
            steps[first.end] = Step(group, first.end, group.links[-1], equation)
        for point in (point for point, link in holders.items() if link in group.links):
            reach(group, Spot(point))
    return list(steps.values())
