"""The sections on velocities and on accelerations."""

import math
from itertools import groupby

from planmethod.figures.plans import MotionPlan
from planmethod.figures.scaled import UNITS
from planmethod.mechanism.parts import FRAME
from planmethod.notation.calculation import PI, Amount, constant, named
from planmethod.notation.formula import EQUALS, Annotated, Digits, Math, added
from planmethod.notation.text import Symbol, Text, text
from planmethod.report.note.pages import Pages, drawn
from planmethod.solving.analysis import Analysis
from planmethod.solving.equation import Known, Term
from planmethod.solving.motion import Move, Part, Role, Spot
from planmethod.solving.steps import Step, construction, moves_of
from planmethod.solving.structure import Primary

_ANGULAR = {"velocity": "rad/s", "acceleration": "rad/s²"}


class MotionSection:
    """`kind` is "velocity" or "acceleration"."""

    def __init__(self, pages: Pages, analysis: Analysis, kind: str, length_scale: float) -> None:
        self.pages, self.analysis, self.kind, self.unit = pages, analysis, kind, UNITS[kind]
        self.symbols, self.positions = pages.symbols, analysis.motion.positions
        self.plan = MotionPlan(pages.look, analysis, kind)
        self.rates, self.figure = self.plan.rates, self.plan.figure(with_title=False)
        self.scale = pages.scale(kind, self.figure.scale or 1)
        self.length_scale = pages.scale("length", length_scale)

    def write(self, by_steps: bool) -> None:
        pages, steps = self.pages, construction(self.analysis.structure, self.rates)
        pages.section(self.plan.title)
        pages.say(f"{self.kind}_scale", pole=self.plan.letter(None))
        pages.state(self.scale, f"({self.unit})/mm")
        for group, own in groupby(enumerate(steps, 1), lambda each: each[1].group):
            pages.subsection(pages.look.group_title("", group.numbers))
            if isinstance(group, Primary):
                self._driver(group)
            for number, step in own:
                self._closing(step) if step.equation else self._carried(step)
                if by_steps and not self._is_zero(self.plan.spots[step.spot]):
                    so_far = MotionPlan(pages.look, self.analysis, self.kind, steps[:number])
                    title = pages.phrase(
                        "step", title=self.plan.title, image=self._image(step.spot)
                    )
                    figure = so_far.figure_at(self.scale.value, with_title=False)
                    pages.figure(f"{self.kind}-step-{number}", figure, title)
        pages.say("whole_plan", figure=pages.next_figure())
        pages.figure(self.kind, self.figure, self.plan.title)

    def _driver(self, primary: Primary) -> None:
        pages, link = self.pages, primary.driver.link
        rate = (self.rates.angular if primary.driver.turns else self.rates.sliding)[link]
        if not primary.driver.turns:
            pages.say(f"{self.kind}_of_slider", link=link, guide=pages.look.guide_name(link))
            pages.state(named(self.symbols.letter(self.kind, link), abs(rate)), self.unit)
        elif not rate:
            pages.say(f"{self.kind}_of_crank_zero", link=link, symbol=self._angular(link))
        else:
            pages.say(f"{self.kind}_of_crank", link=link, sense=pages.sense(rate))
            rpm, own = abs(rate) * 30 / math.pi, named(self._angular(link), abs(rate))
            if self.kind == "velocity" and math.isclose(rpm, round(rpm, 2), rel_tol=1e-11):
                formula = PI * named(Symbol("n", (link,)), rpm) / constant(30)
                pages.work_out(own, formula, "rad/s")
            else:
                pages.state(own, _ANGULAR[self.kind])

    def _closing(self, step: Step) -> None:
        """Two routes to one point: their equations, their known parts, the lines, the results."""
        assert step.equation
        pages, moves, end = self.pages, moves_of(step.equation), step.spot
        key = "coincident" if end.link else "two_routes"
        pages.say(key, point=self._point(end), under=self._point(Spot(end.point)), link=step.link)
        for route in step.equation:
            self._equation(route)
        for term in (term for route in step.equation for term in route):
            if term.name.role in (Role.NORMAL, Role.CORIOLIS):
                self._known_part(term)
        lines = [self._line(route) for route in step.equation]
        pages.paragraph([*lines, pages.phrase("meet", image=self._image(end))])
        self._absolute(end)
        for route in step.equation:
            self._unknown_part(route)
        turned = {move.link for move in moves if not move.slip}
        for link, pair in zip(step.group.links, step.group.outer, strict=True):
            if link not in turned:
                other = pair.partner(link) if pair.kind == "P" else step.group.links[-1]
                self._turns_with(link, other)

    def _equation(self, route: tuple[Term[Part], ...]) -> None:
        move, vector = route[0].name.move, self.symbols.vector
        if move.slip and self.plan.is_fixed(move.start):
            whole = vector(self.symbols.rate(move.end, self.kind))
            self.pages.formula(whole, "\u00a0", *self.plan.mark(move))
            return
        terms: list[tuple[float, Math]] = []
        for term in route:
            if term.name.role is Role.TRANSPORT:
                symbol = self.symbols.rate(move.start, self.kind)
            else:
                symbol = self.symbols.relative(move, self.kind, term.name.role)
            terms.append((1, (Annotated((vector(symbol),), self._known_of(term)),)))
        self.pages.formula(vector(self.symbols.rate(move.end, self.kind)), EQUALS, *added(terms))

    def _known_of(self, term: Term[Part]) -> Math:
        role, move = term.name
        if term.known is Known.DIRECTION or role is Role.TANGENTIAL or role is Role.TURNING:
            return self.plan.mark(move)
        if self._is_zero(complex(term.vector)):
            return (Digits(0),)
        if role is Role.NORMAL:
            return text(self._point(Spot(move.end.point)), "→", self._point(Spot(move.start.point)))
        if role is Role.CORIOLIS:
            return text("⊥\u00a0", self.pages.look.guide_name(move.link))
        return text(self.pages.words["text.known"])

    def _known_part(self, term: Term[Part]) -> None:
        """A normal or a Coriolis component, and its length on paper."""
        pages, (role, move), velocities = self.pages, term.name, self.analysis.motion.velocities
        if self._is_zero(complex(term.vector)):
            return
        rate = velocities.angular[move.link]
        omega = named(self.symbols.angular(move.link, "velocity"), abs(rate))
        if role is Role.NORMAL:
            formula = omega.through("square") * self._length(move)
            pages.say("normal", centre=self._point(move.start), point=self._point(move.end))
        else:
            sliding = self.symbols.relative(move, "velocity")
            formula = constant(2) * omega * named(sliding, abs(velocities.relative(move)))
            pages.say("coriolis", sliding=self.symbols.vector(sliding), sense=pages.sense(rate))
        size = named(self.symbols.relative(move, self.kind, role), abs(term.vector))
        pages.work_out(size, formula, self.unit)
        self._to_paper(text(self._image(move.start), self.symbols.tip(term.name, self.kind)), size)

    def _line(self, route: tuple[Term[Part], ...]) -> Text:
        move = route[0].name.move
        start, mark = self._image(move.start), self.plan.mark(move)
        if (tip := self._last_tip(route)) == start:
            return self.pages.phrase("line", start=start, mark=mark)
        return self.pages.phrase("lay_off", segment=text(start, tip), start=tip, mark=mark)

    def _unknown_part(self, route: tuple[Term[Part], ...]) -> None:
        pages, term = self.pages, route[-1]
        role, move = term.name
        if move.slip and self.plan.is_fixed(move.start):
            return
        symbol = self.symbols.relative(move, self.kind, role)
        letters = text(self._last_tip(route), self._image(move.end))
        if role is Role.TURNING and self.plan.is_fixed(move.start):
            size = named(self.symbols.rate(move.end, self.kind), abs(term.vector))
        else:
            size = self._from_paper(symbol, letters, complex(term.vector))
        if move.slip:
            return
        if self._is_zero(complex(term.vector)):
            pages.state(named(self._angular(move.link), 0), "")
            return
        formula = size / self._length(move)
        pages.work_out(
            named(self._angular(move.link), abs(term.size)), formula, _ANGULAR[self.kind]
        )
        pages.say(
            "sense",
            vector=self.symbols.vector(symbol),
            point=self._point(Spot(move.end.point)),
            centre=self._point(move.start),
            symbol=self._angular(move.link),
            sense=pages.sense(term.size),
        )

    def _turns_with(self, link: str, other: str) -> None:
        if other == FRAME:
            self.pages.say("translates", link=link, symbol=self._angular(link))
        else:
            symbols = text(self._angular(link), "\u00a0=\u00a0", self._angular(other))
            self.pages.say("turns_with", link=link, other=other, symbols=symbols)

    def _carried(self, step: Step) -> None:
        """A further point of a link whose motion is known."""
        pages, spot, link = self.pages, step.spot, step.link
        point, base, image = self._point(spot), self.rates.bases[link], self._image(spot)
        if spot.link:
            pages.say("under", point=point, link=link, under=self._point(Spot(spot.point)))
        move, turn = Move(base, spot, link), step.known
        whole = named(self.symbols.rate(spot, self.kind), abs(self.plan.spots[spot]))
        if spot == base:
            self._to_paper(self._ray(spot), whole)
        elif self._is_zero(self.plan.spots[spot] - self.plan.spots[base]):
            pages.say(
                "same_image",
                point=point,
                base=self._point(base),
                image=image,
                other=self._image(base),
            )
            pages.state(
                named((*whole.name, EQUALS, self.symbols.rate(base, self.kind)), self._size(spot)),
                self.unit,
            )
        elif turn:
            self._by_similarity(turn, spot)
        else:
            self._by_formula(move, whole)

    def _by_similarity(self, turn: Move, spot: Spot) -> None:
        pages, at = self.pages, self.plan.spots
        a, b, c = (complex(self.positions.point(each.point)) for each in (*turn[:2], spot))
        base = text(self._image(turn.start), self._image(turn.end))
        known = drawn(base, abs(at[turn.end] - at[turn.start]) / self.scale.value)
        share = (c - a) / (b - a)
        ends = [turn.start] if abs(share.imag) < 1e-9 else [turn.start, turn.end]
        lengths = {end: self._length(Move(end, spot, turn.link)) for end in ends}
        whole = self._length(turn)
        if abs(share.imag) < 1e-9:
            key = "on_segment" if 0 <= share.real <= 1 else "on_extension"
            beyond = self._image(turn.end if share.real > 0 else turn.start)
            pages.say(key, image=self._image(spot), segment=base, beyond=beyond)
        else:
            shape = self.symbols.segment(turn.start.point, turn.end.point, spot.point)
            pages.say(
                "similar",
                image=self._image(spot),
                triangle=text(base, self._image(spot)),
                shape=shape,
            )
        for end, length in lengths.items():
            letters = text(self._image(end), self._image(spot))
            formula = known * length / whole
            pages.work_out(
                drawn(letters, abs(at[spot] - at[end]) / self.scale.value), formula, "mm"
            )
        self._absolute(spot)

    def _by_formula(self, move: Move, whole: Amount) -> None:
        """On a link with one known image, from its known ω and ε."""
        pages, route = self.pages, self.rates.carried(move.end, move.link)
        parts = [term for term in route[1:] if not self._is_zero(complex(term.vector))]
        alone = self.plan.is_fixed(move.start) and len(parts) == 1
        ends = {"point": self._point(move.end), "centre": self._point(move.start)}
        pages.say("about", **ends)
        if not alone:
            self._equation(route)
        for term in parts:
            role, length = term.name.role, self._length(move)
            rates = self.analysis.motion.velocities if role is Role.NORMAL else self.rates
            kind = "acceleration" if role is Role.TANGENTIAL else "velocity"
            rate = named(self.symbols.angular(move.link, kind), abs(rates.angular[move.link]))
            size = named(self.symbols.relative(move, self.kind, role), abs(term.vector))
            if role is Role.NORMAL:
                pages.say("normal" if not alone else "toward", **ends)
            else:
                arm = self.symbols.segment(move.start.point, move.end.point)
                pages.say(f"{kind}_across", arm=arm, symbol=self.symbols.angular(move.link, kind))
            formula = (rate.through("square") if role is Role.NORMAL else rate) * length
            size = pages.work_out(whole if alone else size, formula, self.unit)
            tip = self._last_tip(route)
            ends_of = (
                (self._image(move.start), tip)
                if role is Role.NORMAL
                else (tip, self._image(move.end))
            )
            self._to_paper(self._ray(move.end) if alone else text(*ends_of), size)
        if not alone:
            self._absolute(move.end)

    def _length(self, move: Move) -> Amount:
        """A distance that changes as the mechanism moves is measured on the position plan."""
        a, b = move.start.point, move.end.point
        value = abs(self.positions.point(b) - self.positions.point(a))
        length, key = self.pages.length(a, b, value), frozenset((a, b))
        if (move.start.link or move.end.link) and key not in self.pages.measured:
            self.pages.measured.add(key)
            self.pages.say("measure")
            on_paper = drawn(self.symbols.segment(a, b), value / self.length_scale.value)
            self.pages.work_out(length, on_paper * self.length_scale, "m")
        return length

    def _absolute(self, spot: Spot) -> None:
        self._from_paper(self.symbols.rate(spot, self.kind), self._ray(spot), self.plan.spots[spot])

    def _from_paper(self, symbol: Symbol, letters: Text, vector: complex) -> Amount:
        if self._is_zero(vector):
            return self.pages.state(named(symbol, 0), "")
        formula = drawn(letters, abs(vector) / self.scale.value) * self.scale
        return self.pages.work_out(named(symbol, abs(vector)), formula, self.unit)

    def _to_paper(self, letters: Text, size: Amount) -> None:
        self.pages.work_out(drawn(letters, size.value / self.scale.value), size / self.scale, "mm")

    def _last_tip(self, route: tuple[Term[Part], ...]) -> Symbol:
        """From which the route's last term starts."""
        if len(route) > 2 and not self._is_zero(complex(route[1].vector)):
            return self.symbols.tip(route[1].name, self.kind)
        return self._image(route[0].name.move.start)

    def _is_zero(self, vector: complex) -> bool:
        return abs(vector) <= self.plan.plan.negligible

    def _size(self, spot: Spot) -> float:
        return 0 if self._is_zero(self.plan.spots[spot]) else abs(self.plan.spots[spot])

    def _ray(self, spot: Spot) -> Text:
        return text(self.plan.letter(None), self._image(spot))

    def _image(self, spot: Spot) -> Symbol:
        return self.plan.letter(spot)

    def _point(self, spot: Spot) -> Symbol:
        return self.symbols.point(*spot)

    def _angular(self, link: str) -> Symbol:
        return self.symbols.angular(link, self.kind)
