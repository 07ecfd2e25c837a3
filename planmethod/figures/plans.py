"""The velocity plan and the acceleration plan: each dyad's equation, laid head to tail."""

from collections.abc import Sequence

from planmethod.figures.look import Look
from planmethod.figures.scaled import UNITS, Body, Ray, Scaled
from planmethod.figures.vector_plan import Arrow, Construction, Image, VectorPlan, draw_plan
from planmethod.mechanism.parts import FRAME
from planmethod.notation.text import Symbol, Text, joined, plain, text
from planmethod.paper.canvas import hull
from planmethod.paper.shapes import COMPONENT, VECTOR
from planmethod.solving.analysis import Analysis
from planmethod.solving.equation import Known, Term
from planmethod.solving.motion import Move, Part, Role, Spot
from planmethod.solving.steps import Step, construction

ABSOLUTE = VECTOR._replace(width=0.4)
Route = Sequence[Term[Part]]


class MotionPlan(Scaled):
    """`kind` is "velocity" or "acceleration". With `so_far`, only those steps are drawn."""

    def __init__(
        self, look: Look, analysis: Analysis, kind: str, so_far: Sequence[Step] | None = None
    ) -> None:
        self.look, self.kind, self.analysis = look, kind, analysis
        motion = analysis.motion
        self.rates = motion.velocities if kind == "velocity" else motion.accelerations
        self.routes = [side for equation in self.rates.equations for side in equation]
        self.spots = self._spots()
        if so_far is not None:
            done = {step.spot for step in so_far}
            self.spots = {s: z for s, z in self.spots.items() if s in done or self.is_fixed(s)}
            self.routes = [route for route in self.routes if route[0].name.move.end in done]
        largest = max(abs(z) for z in self.spots.values())
        self.plan = VectorPlan(UNITS[kind], 1e-9 * largest + 1e-12)
        self.similar: list[Text] = []
        self._absolute()
        for route in self._direct_routes() + self.routes:
            self._lay(route)
        self._link_images()
        self.longest_ray = 100 if len(self.plan.arrows) <= 8 else 160
        super().__init__(
            look, kind, text(look.words[f"title.{kind}"]), self.plan.points, self._ray()
        )

    def body(self, scale: float, width: float) -> Body:
        body = draw_plan(self.look, self.plan, scale, width)
        return body._replace(notes=[self.look.series(self.similar), *body.notes])

    def letter(self, spot: Spot | None) -> Symbol:
        """Of an image, or of the pole. A fixed point's image goes by the pole's letter."""
        symbols = self.look.symbols
        if spot and not self.is_fixed(spot):
            return symbols.image(spot, self.kind)
        return symbols.pole_name(self.kind)

    def _spots(self) -> dict[Spot, complex]:
        """Every named point, and every point under a slider that an equation goes through."""
        spots = [Spot(name) for name in self.analysis.structure.holders]
        spots += [spot for route in self.routes for spot in route[0].name.move[:2]]
        return {s: complex(self.rates.of(*s)) for s in spots if s.link != FRAME}

    def is_fixed(self, spot: Spot) -> bool:
        return (spot.link or self.analysis.structure.holders[spot.point]) == FRAME

    def _absolute(self) -> None:
        symbols, keys, kind = self.look.symbols, self.look.keys, self.kind
        self.plan.images.append(Image(0j, symbols.pole(kind), "pole"))
        for spot, at in self.spots.items():
            key = f"{spot.point}@{spot.link}" if spot.link else spot.point
            self.plan.images.append(Image(at, symbols.image(spot, kind), key))
            if not self.is_fixed(spot):
                name = plain((keys.rate(spot, kind),))
                self.plan.arrows.append(Arrow(0j, at, symbols.rate(spot, kind), name, ABSOLUTE))

    def _direct_routes(self) -> list[Route]:
        """To the first further point of a crank or a block, where it takes more than one ray."""
        routes: list[Route] = []
        for _, spot, link, equation, known in construction(self.analysis.structure, self.rates):
            if spot in self.spots and not (equation or known):
                route = self.rates.carried(spot, link)
                parts = sum(abs(term.vector) > self.plan.negligible for term in route[1:])
                if parts > self.is_fixed(self.rates.bases[link]):
                    routes.append(route)
        return routes

    def _lay(self, route: Route) -> None:
        move, at = route[0].name.move, complex(route[0].vector)
        start, on_frame = at, self.is_fixed(move.start)
        for term in route[1:]:
            role, end = term.name.role, at + complex(term.vector)
            is_zero = abs(end - at) <= self.plan.negligible
            if term.known is Known.DIRECTION:
                line = Construction(at, end, complex(term.line), self.mark(move))
                self.plan.constructions.append(line)
            if not (move.slip and on_frame):
                self._relative(at, end, move, role, modest=on_frame and role is Role.TURNING)
            if role in (Role.NORMAL, Role.CORIOLIS) and not is_zero:
                symbol = self.look.symbols.tip(term.name, self.kind)
                key = f"{'n' if role is Role.NORMAL else 'k'}:{move.link}"
                self.plan.images.append(Image(end, symbol, key, is_tip=True))
            at = end
        if self.kind == "acceleration" and not (move.slip or on_frame):
            self._relative(start, at, move, None)

    def _relative(
        self, tail: complex, tip: complex, move: Move, role: Role | None, modest: bool = False
    ) -> None:
        symbol = self.look.symbols.relative(move, self.kind, role)
        key = plain((self.look.keys.relative(move, self.kind, role),))
        pen = COMPONENT if self.kind == "acceleration" and role else VECTOR
        self.plan.arrows.append(Arrow(tail, tip, symbol, key, pen, modest))

    def mark(self, move: Move) -> Text:
        if move.slip:
            return text("∥\u00a0", self.look.guide_name(move.link))
        return text("⊥\u00a0", self.look.symbols.segment(move.start.point, move.end.point))

    def _link_images(self) -> None:
        """By the similarity theorem, a link's image has the link's own shape."""
        symbols = self.look.symbols
        for link in self.analysis.mechanism.moving_links:
            images = {
                name: self.spots[Spot(name)] for name in link.points if Spot(name) in self.spots
            }
            corners = hull([*images.values()] or [0j], 1e3 * self.plan.negligible)
            if len(corners) > 1:
                self.plan.outlines.append(corners)
            if len(corners) > 2:
                names = [min(images, key=lambda name: abs(images[name] - z)) for z in corners]
                names.sort(key=list(images).index)
                shape = "Δ" * (len(names) == 3)
                image = joined("", (symbols.image(Spot(name), self.kind) for name in names))
                self.similar.append(
                    text(shape, image, "\u00a0∼\u00a0", shape, symbols.segment(*names))
                )

    def _ray(self) -> Ray | None:
        symbols, kind = self.look.symbols, self.kind
        starts = [route[0].name.move.start for route in self.routes]
        for spot in (*starts, *self.spots):
            if abs(self.spots.get(spot, 0)) > self.plan.negligible:
                segment = text(self.letter(None), self.letter(spot))
                return Ray(symbols.rate(spot, kind), segment, abs(self.spots[spot]))
        return None
