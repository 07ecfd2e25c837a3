"""A group on its own, with everything that acts on it, and the arms of its moment equations."""

from planmethod.figures.force_plans import pen_of, reaction_note
from planmethod.figures.look import Look
from planmethod.figures.scaled import Body, Scaled
from planmethod.figures.scheme import length_ray
from planmethod.figures.sketch import Sketch
from planmethod.notation.text import Symbol, Text, text
from planmethod.paper.canvas import Canvas, unit
from planmethod.paper.shapes import BLACK, HIDDEN, THIN
from planmethod.solving.actions import Action, Force, Piece, reaction
from planmethod.solving.equation import Known, Moments
from planmethod.solving.forces import Equilibrium, is_force

_SHORTEST_ARM = 2.0  # mm


def draw_arm(canvas: Canvas, about: complex, at: complex, force: complex, name: Text) -> float:
    """The distance from a point to a force's line of action, drawn as a dimension. In mm."""
    way = unit(force)
    foot = at + way * ((about - at) / way).real

    def merit(shift: float) -> float:
        probe = [about + (foot - about) * share + way * shift for share in (0.35, 0.55, 0.75, 0.95)]
        return round(canvas.clearance(probe, 3) - abs(shift) / 30 - 0.6 * bool(shift), 3)

    if abs(foot - about) > _SHORTEST_ARM:
        shift = way * max((0, 7, -7, 13, -13, 20, -20), key=merit)
        start, end = about + shift, foot + shift
        if abs(end - at) > 0.5:
            canvas.soft_line((at, end + 1.5 * unit(end - at)), HIDDEN)
        if shift:
            canvas.soft_line((about, start + 1.5 * unit(shift)), THIN)
            canvas.arrowhead(start, start - end, THIN)
        canvas.line((start, end), THIN)
        canvas.arrowhead(end, end - start, THIN)
        far_part = abs(end - start) > 24 and not shift
        canvas.label_line(name, (start + end) / 2 if far_part else start, end)
    return abs(foot - about)


class GroupDiagram(Scaled):
    room = 125 + 130j

    def __init__(self, look: Look, each: Equilibrium, negligible: float) -> None:
        self.each, self.negligible = each, negligible
        group, positions = each.group, each.positions
        self.terms = list(each.known)
        for pair, link in zip(group.outer, group.links, strict=True):
            pieces = (reaction(pair, link, piece) for piece in (Piece.NORMAL, Piece.TANGENTIAL))
            found = [each.found[name] for name in pieces if name in each.found]
            self.terms += found or each.reactions(pair, link)
        if len(group.links) == 1:
            self.terms.append(each.drive)
        names = [name for link in group.links for name in positions.links[link].all_points]
        self.names = names + [term.name.at for term in self.terms if term.name.at]
        points = [complex(positions.point(name)) for name in self.names]
        points += [self._place(term.name) for term in self.terms if is_force(term)]
        # Two sliders on one pin have no size of their own: the mechanism's sets their scale.
        points += [points[0] + positions.size / 20 * z for z in (1 + 1j, -1 - 1j)]
        self.longest_ray = 125 if len(group.links) > 1 else 60
        self.sheet_size = 55 if len(group.links) > 1 else 25
        title = look.group_title("", group.numbers)
        super().__init__(look, "length", title, points, length_ray(look, group.numbers))
        if self.fixed and self.fixed.first_ray:
            self.ray = length_ray(look, [link.number for link in look.mechanism.moving_links])

    def body(self, scale: float, width: float) -> Body:
        look, each = self.look, self.each
        sketch = Sketch(look, each.positions, scale, each.group.numbers, hatched=False)
        sketch.draw_points(self.names)
        for term in filter(is_force, self.terms):
            if abs(force := complex(term.vector)) > self.negligible:
                at = self._place(term.name) / scale
                sketch.force(at, force, look.symbols.action(term.name, True), pen_of(term))
                if term.name.at is None:
                    sketch.canvas.dot(at, 0.5, THIN, None, BLACK)
        for term in self.terms:
            if abs(term.vector.z) > self.negligible * each.positions.size:
                symbol = look.symbols.action(term.name, False)
                sketch.turn(term.name.link, term.vector.z, symbol, pen_of(term))
        arms = self._arms(sketch, scale)
        sketch.number_links()
        notes = [text(look.words["note.arms"], " ", look.series(arms))] * bool(arms)
        notes += [text(look.words["note.not_to_scale"]), reaction_note(look, each)]
        return Body(sketch.canvas.finished(), notes)

    def _place(self, action: Action) -> complex:
        start = self.each.group.outer[0].point
        return complex(self.each.positions.point(start) + self.each.arm_of(action, start))

    def _arms(self, sketch: Sketch, scale: float) -> list[Text]:
        arms: list[Text] = []
        drawn: set[tuple[str, Action]] = set()
        shown = {term.name for term in self.terms}
        for step in self.each.steps:
            for term in step.terms if isinstance(step, Moments) else ():
                assert isinstance(step, Moments)
                key = step.about, term.name
                if (
                    key not in drawn
                    and term.name in shown
                    and self._has_arm(term, step.about, scale)
                ):
                    drawn.add(key)
                    name = text(Symbol("h", (str(len(arms) + 1),)))
                    at, force = self._place(term.name) / scale, complex(term.vector)
                    length = draw_arm(sketch.canvas, sketch.at(step.about), at, force, name)
                    arms.append(self.look.equals(name, round(length, 1), "mm"))
        return arms

    def _has_arm(self, term: Force, about: str, scale: float) -> bool:
        """A force that is square to its link needs none drawn: the link is its arm."""
        force = complex(term.vector)
        if abs(force) <= self.negligible or (term.known is not Known.ALL and term.name.at):
            return False
        arm = complex(self.each.arm_of(term.name, about)) / unit(force) / scale
        return abs(arm.imag) > _SHORTEST_ARM
