"""Zhukovsky's lever: the turned velocity plan, loaded with the forces, and its sum of moments."""

from planmethod.figures.force_plans import negligible_force
from planmethod.figures.groups import draw_arm
from planmethod.figures.look import Look
from planmethod.figures.plans import ABSOLUTE
from planmethod.figures.scaled import Body, Ray, Scaled
from planmethod.figures.sketch import force_arrow
from planmethod.notation.text import Symbol, Text, joined, plain, text
from planmethod.paper.blocks import table
from planmethod.paper.canvas import GROUND, Canvas, hull, unit
from planmethod.paper.shapes import COMPONENT, TINT, VECTOR, Stroke
from planmethod.solving.actions import Action, Cause
from planmethod.solving.analysis import Analysis
from planmethod.solving.checks import LeverForce
from planmethod.solving.motion import Spot


class LeverFigure(Scaled):
    room = 112 + 100j

    def __init__(self, look: Look, analysis: Analysis, moving: int) -> None:
        self.look, self.analysis, self.moving = look, analysis, moving
        self.driver, self.lever = analysis.mechanism.drivers[moving], analysis.checks[moving].lever
        # With one driver on the move, the virtual plan is the real one but for this factor.
        speed = float(analysis.drive.speeds[moving]) * (len(analysis.mechanism.drivers) == 1)
        self.is_virtual, self.speed = not speed, speed or 1.0
        self.images = {name: self._image(name) for name in analysis.structure.holders}
        least = negligible_force(analysis.forces)
        self.still = 1e-9 * max(abs(z) for z in self.images.values())
        self.forces = [
            (self._symbol(each), complex(each.image) * self.speed, complex(each.force))
            for each in self.lever.forces
            if abs(complex(each.force)) > least and abs(each.image) * abs(self.speed) > self.still
        ]
        self.held_at, self.held_along, self.crank = self._balancing_line()
        points = [0j, self.held_at, *self.images.values(), *(at for _, at, _ in self.forces)]
        super().__init__(look, "velocity", text(look.words["title.lever"]), points, self._ray())

    def body(self, scale: float, width: float) -> Body:
        look, words, canvas = self.look, self.look.words, Canvas(self.look.type)
        self._plan(canvas, scale)
        drive = look.symbols.action(Action(Cause.BALANCING, self.driver.link, None), True)
        total = sum((at.conjugate() * force).imag for _, at, force in self.forces) / scale
        arm = (self.held_at.conjugate() * self.held_along).imag / scale
        held = (drive, self.held_at, self.held_along * -total / arm)
        for symbol, at, force in (*self.forces, held):
            pen = ABSOLUTE if symbol is drive else VECTOR
            force_arrow(canvas, at / scale, force, look.symbols.vector(symbol), pen)
        unit_n, unit_mm = words.unit("N"), words.unit("mm")
        cells: list[list[Text]] = [
            [
                text(words["column.force"]),
                text(f"{words['column.value']}, {unit_n}"),
                text(f"{words['column.arm']}, {unit_mm}"),
                text(f"{words['column.moment']}, {unit_n}·{unit_mm}"),
            ]
        ]
        for index, (symbol, at, force) in enumerate(self.forces, 1):
            name = Symbol("h", (str(index),))
            length = (
                draw_arm(canvas, 0j, at / scale, force, name)
                if _slanted(at, force)
                else abs(at) / scale
            )
            moment = (at.conjugate() * force).imag / scale * (length > 1e-6)
            numbers = (
                words.number(abs(force)),
                text(name, " = ", words.fixed(length, 2)),
                words.number(moment),
            )
            cells.append([text(symbol), *map(text, numbers)])
        total *= abs(total) > 1e-9 * sum(abs(at * force) for _, at, force in self.forces) / scale
        cells.append([text(words["word.sum"]), (), (), text(words.number(total))])
        notes = [self._caption(), *self._result(drive, abs(total), abs(arm))]
        return Body(canvas.finished(), notes, table(cells, look.type))

    def _image(self, point: str, link: str | None = None) -> complex:
        return -1j * self.speed * complex(self.lever.velocities.of(point, link))

    def _symbol(self, each: LeverForce) -> Symbol:
        symbol = self.look.symbols.action(each.name, True)
        if each.name.at:
            return symbol
        couple = self.look.symbols.action(each.name, False)
        first = each.point == self.look.mechanism.links[each.name.link].first_point
        return self.look.symbols.letter("force", couple)._replace(sup=("′" if first else "″",))

    def _balancing_line(self) -> tuple[complex, complex, float | None]:
        """Where the balancing force acts on the lever, its line, and its arm on the crank."""
        each, link = self.analysis.forces.groups[self.moving], self.driver.link
        positions, start = each.positions, each.group.outer[0].point
        if not self.driver.turns:
            return self._image(start), complex(positions.axis(link)), None
        arm, line = complex(each.drive_arm), complex(each.drive.line)
        if not line:
            points = positions.links[link].points
            arms = (complex(positions.point(name) - positions.point(start)) for name in points)
            arm = next((z for z in arms if z), complex(positions.axis(link)) * positions.size / 4)
            line = 1j * arm
        return arm * self.speed, unit(line), abs((arm / unit(line)).imag)

    def _plan(self, canvas: Canvas, scale: float) -> None:
        symbols, clusters = self.look.symbols, {0j: [self.look.symbols.pole("velocity")]}
        canvas.dot(0j, 0.9, VECTOR, ("data-point", "pole"))
        for name, image in self.images.items():
            at, key = image / scale, plain((self.look.keys.rate(Spot(name), "velocity"),))
            canvas.dot(at, 0.6, COMPONENT, ("data-point", name))
            if abs(image) > self.still:
                canvas.add(Stroke((0j, at), ABSOLUTE, tag=("data-vector", key)))
            spot = next((z for z in clusters if abs(z - at) < 0.2), at)
            clusters.setdefault(spot, []).append(symbols.image(Spot(name), "velocity"))
        for at, names in clusters.items():
            canvas.label_point(joined(", ", filter(None, names)), at, 0.9)
        for at in (self.held_at, *(at for _, at, _ in self.forces)):
            if all(abs(at / scale - z) > 0.2 for z in clusters):
                canvas.line((0j, at / scale), ABSOLUTE)
        for link in self.look.mechanism.moving_links:
            corners = hull((self.images[name] / scale for name in link.points), 0.1)
            if len(corners) > 2:
                canvas.add(Stroke(corners, None, True, TINT), GROUND)
            if len(corners) > 1:
                canvas.add(Stroke(corners, ABSOLUTE, len(corners) > 2))

    def _ray(self) -> Ray | None:
        symbols = self.look.symbols
        for name, image in self.images.items():
            if abs(image) > self.still:
                segment = text(
                    symbols.pole("velocity") or "", symbols.image(Spot(name), "velocity")
                )
                return Ray(symbols.rate(Spot(name), "velocity"), segment, abs(image))
        return None

    def _caption(self) -> Text:
        words, symbols, link = self.look.words, self.look.symbols, self.driver.link
        if not self.is_virtual:
            return words.say("note.turned")
        if self.driver.turns:
            symbol, amount = symbols.angular(link, "velocity"), words.amount(1, "rad/s")
        else:
            symbol, amount = symbols.letter("velocity", link), words.amount(1, "m/s")
        return words.say("note.virtual", symbol=symbol, amount=amount)

    def _result(self, drive: Symbol, total: float, arm: float) -> list[Text]:
        look, words, force = self.look, self.look.words, total / arm
        line = text(
            drive, f" = {words.number(total)} / {words.number(arm)} = {words.amount(force, 'N')}"
        )
        other = abs(float(self.analysis.forces.balancing(self.moving))) * bool(total)
        if self.crank is None:
            return [line, words.say("note.from_reactions", result=look.equals(drive, other, "N"))]
        moment = look.symbols.action(Action(Cause.BALANCING, self.driver.link, None), False)
        product = f" = {words.number(force)} · {words.number(self.crank)} = "
        line = look.series([line, text(moment, product, words.amount(force * self.crank, "N·m"))])
        return [line, words.say("note.from_reactions", result=look.equals(moment, other, "N·m"))]


def _slanted(at: complex, force: complex) -> bool:
    """If not, the ray itself is the force's arm."""
    return abs((unit(at) / unit(force)).real) > 1e-3
