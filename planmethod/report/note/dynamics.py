"""The section on the flywheel, the true motion, the motor and the friction."""

from planmethod.figures import dynamics_tables as tables
from planmethod.figures.dynamics_diagrams import Letters, dynamics_figures
from planmethod.notation.calculation import PI, Amount, constant, named
from planmethod.notation.formula import (
    EQUALS,
    MINUS,
    PLUS,
    TIMES,
    Bracketed,
    Digits,
    Fraction,
    raised,
)
from planmethod.notation.text import Symbol, Text, text
from planmethod.report.note.pages import Pages
from planmethod.solving.dynamics.flywheel import WheelSize
from planmethod.solving.dynamics.motor import Motor
from planmethod.solving.dynamics.study import Dynamics

_OMEGA, _TWO = Symbol("ω"), (Digits(2),)


class DynamicsSection:
    def __init__(self, pages: Pages, study: Dynamics) -> None:
        self.pages, self.study, self.look = pages, study, pages.look
        self.letters, self.figures = Letters(pages.look), dynamics_figures(pages.look, study)
        self.speed = named(self.letters.mean, study.speed)
        self.moment = named(self.letters.driving, study.reduced.driving_moment)

    def write(self) -> None:
        pages, study = self.pages, self.study
        pages.section(pages.words["title.dynamics"])
        self._model()
        self._flywheel()
        self._motion()
        if study.motor:
            self._motor(study.motor)
        if study.losses:
            pages.subsection(pages.words["title.friction"])
            pages.say("friction")
            pages.table(tables.losses(self.look, study))

    def _model(self) -> None:
        pages, letters, reduced = self.pages, self.letters, self.study.reduced
        pages.subsection(pages.words["title.reduced_model"])
        if self.study.cycle:
            pages.say("reduce")
            m, v, own, mass = (
                Symbol("m", ("i",)),
                Symbol("v", ("i",)),
                Symbol("ω", ("i",)),
                Symbol("J", ("i",)),
            )
            energy = (m, TIMES, *raised((v,), "2"), PLUS, mass, TIMES, *raised((own,), "2"))
            pages.formula(
                letters.inertia, EQUALS, Fraction(("Σ", Bracketed(energy)), raised((_OMEGA,), "2"))
            )
            pages.formula(
                letters.resistance, EQUALS, MINUS, Fraction(("Σ", Symbol("N", ("i",))), (_OMEGA,))
            )
        else:
            pages.say("reduced_tables")
        self._show("inertia", "moments")
        pages.say("constant_moment" if self.moment.value >= 0 else "constant_load")
        work = named(letters.resistance_work, self.moment.value * reduced.period)
        pages.work_out(self.moment, work / (constant(2 * reduced.turns) * PI), "N·m")
        pages.say("energy_change", energy=letters.energy, rest=letters.rest)
        self._show("work", "energy")

    def _flywheel(self) -> None:
        pages, study, letters = self.pages, self.study, self.letters
        pages.subsection(pages.words["title.flywheel"])
        present, delta = (
            named(letters.present, study.present),
            named(Symbol("δ"), study.fluctuation),
        )
        data = [self._equals(each, unit) for each, unit in ((delta, ""), (present, "kg·m²"))]
        pages.say("flywheel", fluctuation=data[0], present=data[1])
        names = (text("[", letters.energy, "]"), text("[", letters.rest, "]"), text(Symbol("E")))
        swings, needed = study.sizing.swings(delta.value), study.sizing.needed(delta.value)
        for key, name, swing, whole in zip(
            ("estimate", "mertsalov", "wittenbauer"), names, swings, needed, strict=True
        ):
            pages.say(key, swing=name)
            formula = named(name, swing) / (delta * self.speed.through("square")) - present
            pages.work_out(
                named(letters.flywheel, round(whole - study.present, 10)), formula, "kg·m²"
            )
        self._show("energy-mass")
        pages.table(tables.methods(self.look, study))
        if study.settings.inertia is not None:
            pages.say(
                "given_flywheel", inertia=self.look.equals(letters.flywheel, study.fitted, "kg·m²")
            )
        if wheel := study.wheel:
            self._wheel(wheel)
        elif study.settings.inertia is None:
            pages.say("no_flywheel")

    def _wheel(self, wheel: WheelSize) -> None:
        pages, study, inertia = (
            self.pages,
            self.study,
            named(self.letters.flywheel, self.study.fitted),
        )
        if study.shaft != 1:
            pages.say("faster_shaft")
            formula = inertia / named(Symbol("u"), study.shaft).through("square")
            inertia = pages.work_out(named(Symbol("J"), wheel.inertia), formula, "kg·m²")
        outer, inner = named(Symbol("D"), wheel.diameter), named(Symbol("d"), wheel.inner_diameter)
        density, width = (
            named(Symbol("ρ"), study.settings.wheel.density),
            named(Symbol("b"), wheel.width),
        )
        sizes = ((outer, "m"), (inner, "m"), (density, "kg/m³"))
        pages.say("wheel", sizes=self.look.series(self._equals(x, u) for x, u in sizes))
        squares = outer.through("square"), inner.through("square")
        mass = named(Symbol("m"), wheel.mass)
        pages.work_out(mass, constant(8) * inertia / (squares[0] + squares[1]), "kg")
        pages.work_out(width, constant(4) * mass / (PI * density * (squares[0] - squares[1])), "m")
        self._show("wheel")

    def _motion(self) -> None:
        pages, letters = self.pages, self.letters
        pages.subsection(pages.words["title.true_motion"])
        pages.say("true_motion", inertia=Symbol("J"))
        turning = (Fraction(raised((_OMEGA,), "2"), _TWO), TIMES, *letters.slope)
        moments = (letters.driving, MINUS, letters.resistance)
        pages.formula(Symbol("J"), TIMES, letters.epsilon, PLUS, *turning, EQUALS, *moments)
        self._show("omega", "epsilon")
        pages.table(tables.by_angle(self.look, self.study, "dynamics", 12))
        pages.table(tables.summary(self.look, self.study))

    def _motor(self, motor: Motor) -> None:
        pages, settings = self.pages, motor.settings
        pages.subsection(pages.words["title.motor"])
        pages.say("motor_power")
        formula = self.moment * self.speed / named(Symbol("η"), settings.efficiency)
        pages.work_out(named(Symbol("N"), motor.needed_power), formula, "W")
        index = text(pages.words["index.rated"])
        power, speed = (
            named(Symbol("N", index), motor.power),
            named(Symbol("ω", index), settings.speed),
        )
        pages.say("motor_chosen", power=pages.words.amount(motor.power / 1e3, "kW"))
        pages.work_out(named(Symbol("M", index), motor.rated_moment), power / speed, "N·m")
        if settings.ratio is None:
            pages.work_out(named(Symbol("u"), motor.ratio), speed / self.speed, "")
        pages.say("kloss")
        overload, slip = (
            named(Symbol("λ"), settings.overload),
            named(Symbol("s", index), motor.rated_slip),
        )
        critical, s = Symbol("s", (Symbol("k"),)), Symbol("s")
        root = (overload.through("square") - constant(1)).through("root")
        pages.work_out(named(critical, motor.critical_slip), slip * (overload + root), "")
        top = (*_TWO, TIMES, *overload.name, TIMES, Symbol("M", index))
        pages.formula(
            Symbol("M"), EQUALS, Fraction(top, (s, "/", critical, PLUS, critical, "/", s))
        )
        pages.say("run_up")
        self._show("motor", "run-up")
        pages.table(tables.motor(self.look, self.study))

    def _equals(self, amount: Amount, unit: str) -> Text:
        (symbol,) = amount.name
        assert isinstance(symbol, Symbol)
        return self.look.equals(symbol, amount.value, unit)

    def _show(self, *names: str) -> None:
        for name in (name for name in names if name in self.figures):
            self.pages.show(f"dynamics-{name}", self.figures[name])
