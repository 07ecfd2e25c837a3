"""The diagrams of the machine's dynamics."""

import math

import numpy as np

from planmethod.figures.diagram import Axis, Curve, Diagram
from planmethod.figures.look import Look
from planmethod.figures.scaled import Scaled
from planmethod.figures.wheel import WheelSketch
from planmethod.notation.text import Symbol, Text, text
from planmethod.solving.dynamics.study import Dynamics


class Letters:
    """The symbols of the dynamics, with the indices of one language."""

    def __init__(self, look: Look) -> None:
        def indexed(letter: str, key: str) -> Symbol:
            return Symbol(letter, text(look.words[f"index.{key}"]))

        moment, work = (look.symbols.letter(each).base for each in ("moment", "work"))
        self.driving, self.resistance = indexed(moment, "drive"), indexed(moment, "loads")
        self.driving_work, self.resistance_work = indexed(work, "drive"), indexed(work, "loads")
        self.inertia, self.flywheel = indexed("J", "reduced"), indexed("J", "flywheel")
        self.present, self.mean = Symbol("J", ("0",)), indexed("ω", "mean")
        self.energy, self.rest = text("Δ", Symbol("T")), text("Δ", Symbol("T", ("I",)))
        self.slope = text("d", self.inertia, "/d", Symbol("φ"))
        self.epsilon = look.symbols.angular("", "acceleration")


def dynamics_figures(look: Look, study: Dynamics) -> dict[str, Scaled]:
    reduced, motion, letters = study.reduced, study.motion, Letters(look)
    angles, thin = reduced.angles[::5], slice(None, None, 5)
    x, state = np.degrees(angles), reduced.at(angles)
    count = 12 * reduced.turns
    along = Axis(Symbol("φ"), "°", [(30.0 * i, str(i)) for i in range(count)])

    def diagram(
        key: str, y: Axis, curves: dict[Symbol | Text, np.ndarray], **more: object
    ) -> Diagram:
        named = [Curve(text(name) * (len(curves) > 1), x, y + 0 * x) for name, y in curves.items()]
        return Diagram(look, text(look.words[f"title.{key}"]), (along, y), named, **more)  # type: ignore[arg-type]

    moment = reduced.driving_moment
    sampled = slice(len(reduced.angles) // count // 4, None, len(reduced.angles) // count // 2)
    circles = Curve((), np.degrees(reduced.angles[:-1][sampled]), motion.epsilon_by_slope[sampled])
    found: dict[str, Scaled] = {
        "moments": diagram(
            "reduced_moments",
            Axis(Symbol(letters.driving.base), "N·m"),
            {letters.resistance: state.resistance, letters.driving: moment + 0 * x},
        ),
        "work": diagram(
            "works",
            Axis(Symbol(letters.driving_work.base), "J"),
            {letters.resistance_work: reduced.work[thin], letters.driving_work: moment * angles},
        ),
        "energy": diagram(
            "energy_change",
            Axis(Symbol("T"), "J"),
            {
                letters.energy: reduced.energy[thin],
                letters.rest: study.sizing.rest(study.speed)[thin],
            },
        ),
        "inertia": diagram("reduced_inertia", Axis(letters.inertia, "kg·m²"), {(): state.inertia}),
        "omega": diagram(
            "true_speed",
            Axis(Symbol("Δω"), "rad/s"),
            {(): motion.omega[thin] - study.speed},
            notes=[
                look.equals(
                    text(
                        Symbol("Δω"), " = ", Symbol("ω"), " − ", letters.mean, ";  ", letters.mean
                    ),
                    study.speed,
                    "rad/s",
                )
            ],
        ),
        "epsilon": diagram(
            "true_acceleration",
            Axis(letters.epsilon, "rad/s²"),
            {(): motion.at(angles)[1]},
            points=[circles],
            notes=[text(look.words["note.two_ways"])],
        ),
    }
    if np.ptp(reduced.inertia) > 1e-9 * reduced.inertia.max():
        found["energy-mass"] = _energy_mass(look, study, letters)
    found |= {"wheel": WheelSketch(look, study.wheel)} if study.wheel else {}
    return found | _motor(look, study)


def _energy_mass(look: Look, study: Dynamics, letters: Letters) -> Diagram:
    """Wittenbauer's curve. Its tangents have the slopes ω²/2 of the two extreme speeds."""
    energy, inertia, speed = study.sizing
    x, curves = np.linspace(0, 1.08 * inertia.max(), 60), [Curve((), inertia[::5], energy[::5])]
    cuts = study.sizing.tangents(study.fluctuation)
    for name, sign, cut in zip(("max", "min"), (1, -1), cuts, strict=True):
        slope = (speed * (1 + sign * study.fluctuation / 2)) ** 2 / 2
        curves.append(Curve(text(Symbol("ω", (name,))), x, cut + slope * x))
    numbered = slice(0, -1, (len(energy) - 1) // (12 * study.reduced.turns))
    marks = Curve(text("#"), inertia[numbered], energy[numbered])
    note = look.words.say("note.tangents", cut=look.words.amount(cuts[0] - cuts[1], "J"))
    axes = Axis(letters.inertia, "kg·m²"), Axis(Symbol("ΔT"), "J")
    diagram = Diagram(look, text(look.words["title.energy_mass"]), axes, curves, [marks], [note])
    diagram.room, diagram.sheet_size = 1 + 130j, 75
    return diagram


def _motor(look: Look, study: Dynamics) -> dict[str, Scaled]:
    motor, words = study.motor, look.words
    if not motor:
        return {}
    speeds, rpm = np.linspace(0, motor.settings.synchronous_speed, 600), 30 / math.pi
    axes = Axis(Symbol("n"), "rpm"), Axis(look.symbols.letter("moment"), "N·m")
    rated = Curve((), np.array([motor.settings.speed * rpm]), np.array([motor.rated_moment]))
    curve, notes = Curve((), speeds * rpm, motor.moment(speeds)), [text(words["note.rated"])]
    found: dict[str, Scaled] = {
        "motor": Diagram(look, text(words["title.motor_curve"]), axes, [curve], [rated], notes)
    }
    runs = [Curve((), run.time, run.omega) for run in study.runs.values() if len(run.time) > 1]
    if runs:
        axes = Axis(Symbol("t"), "s"), Axis(Symbol("ω"), "rad/s")
        found["run-up"] = Diagram(look, text(words["title.run_up"]), axes, runs, one_pen=True)
    return found
