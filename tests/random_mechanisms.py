"""Random chains of dyads, laid out in the plane first and only then written as a file.

So the positions are known without the solver. On a grid, many links come out exactly horizontal
or vertical.
"""

import cmath
import math
import random
from dataclasses import dataclass, field

KINDS = ("RRR", "RRP", "RPR", "PRP", "RPP")


@dataclass
class Body:
    number: str
    origin: complex
    axis: complex
    points: dict = field(default_factory=dict)  # in the frame's axes
    slide: tuple | None = None  # the body that carries the guide, and a point of the guide
    mass: float = 0.0
    inertia: float = 0.0

    def own(self, z):
        return (z - self.origin) / self.axis


class Layout:
    def __init__(self, seed, kinds=None, grid=None):
        self.random = random.Random(seed)
        self.grid = self.random.random() < 0.3 if grid is None else grid
        self.kinds = kinds or self.random.choices(KINDS, k=self.random.randint(1, 3))
        self.names = iter("ABCDEFHKLMNPQRTUVWXYZ")
        self.frame = Body("frame", 0j, 1 + 0j, {"O": 0j})
        self.bodies, self.assembly, self.loads = [], {}, []
        self._driver()
        for kind in self.kinds:
            self._dyad(kind)
        for body in self.bodies:
            self._load(body)

    @property
    def points(self):
        return {n: z for body in (self.frame, *self.bodies) for n, z in body.points.items()}

    def text(self):
        lines = ["[frame]", *(f"{n} = {xy(z)}" for n, z in self.frame.points.items())]
        for body in self.bodies:
            points = ", ".join(f"{n} = {xy(body.own(z))}" for n, z in body.points.items())
            lines += [f"[link.{body.number}]", f"points = {{ {points} }}"]
            lines += [f"mass = {body.mass}", f"inertia = {body.inertia}"]
            if body.slide:
                on, through = body.slide
                lines.append(
                    f'slides = {{ on = "{on.number}", through = {xy(on.own(through))}, '
                    f"angle = {math.degrees(cmath.phase(body.axis / on.axis))!r} }}"
                )
        where = f"angle = {math.degrees(self.position)!r}"
        lines += ["[driver]", "link = 1", where if self.turns else f"position = {self.position!r}"]
        lines += [f"speed = {self.speed}", f"acceleration = {self.acceleration}", "[assembly]"]
        lines += [f"{n} = {xy(z)}" for n, z in self.assembly.items()]
        for link, at, value in self.loads:
            size = f'at = "{at}"\nforce = {xy(value)}' if at else f"moment = {value}"
            lines.append(f"[[load]]\nlink = {link}\n{size}")
        return "\n".join(lines)

    def _direction(self, *unlike):
        """A direction well away from the given lines, so that no group is near singular."""
        while True:
            way = cmath.rect(1, self.random.uniform(0, math.tau))
            way = self.random.choice([1, 1j, -1, -1j]) + 0j if self.grid else way
            if all(abs((way / other).imag) > 0.5 for other in unlike):
                return way

    def _length(self):
        return self.random.randint(4, 12) / 20 if self.grid else self.random.uniform(0.2, 0.6)

    def _body(self, origin, axis):
        self.bodies.append(Body(str(len(self.bodies) + 1), origin, axis))
        return self.bodies[-1]

    def _point(self, z, *bodies):
        name = next(self.names)
        for body in bodies:
            body.points[name] = z
        return name

    def _driver(self):
        self.turns = self.random.random() < 0.8
        axis = self._direction()
        self.speed = self.random.choice([0, 1, 1, 1, -1, -1]) * self.random.randint(2, 20)
        self.acceleration = self.random.choice([0, 0, self.random.randint(-30, 30)])
        if self.turns:
            self.position = cmath.phase(axis)
            self._body(0j, axis).points["O"] = 0j
            self._point(axis * self._length() / 2, self.bodies[0])
        else:
            self.position, self.speed = self._length(), self.speed / 10
            slider = self._body(axis * self.position, axis)
            slider.slide = (self.frame, 0j)
            self._point(slider.origin + self._offset(axis), slider)

    def _offset(self, axis):
        return 1j * axis * self.random.choice([0, 0, 0, 0.05, -0.1])

    def _first_pin(self, host):
        """Often a pin that is there already, so that three links share it."""
        moving = [n for n in host.points if n not in self.frame.points]
        if self.random.random() < 0.6:
            name = self.random.choice(moving)
        else:
            start = host.points[moving[0]]
            name = self._point(start + self._direction() * self._length() * 0.55, host)
        return name, host.points[name]

    def _slider(self, near, axis, host):
        body = self._body(near + self._offset(axis), axis)
        body.slide = (host, body.origin - axis * self._length())
        return body

    def _hung(self, name, z, axis):
        body = self._body(z, axis)
        body.points[name] = z
        return body

    def _dyad(self, kind):
        first = self.random.choice(self.bodies[-2:])
        second = self.random.choice([self.frame] * 4 + [b for b in self.bodies if b is not first])
        u = self._direction()
        w = self._direction(u)
        if kind == "PRP":
            z = next(iter(first.points.values())) + u * self._length()
            self._point(z, self._slider(z, u, first), self._slider(z, w, second))
            return
        name, a = self._first_pin(first)
        if kind in ("RRR", "RRP"):
            b, rod = a + u * self._length(), self._hung(name, a, u)
            if kind == "RRR":
                c = b - w * self._length()
                other = self._hung(self._point(c, second), c, w)
            else:
                other = self._slider(b, 1j * w, second)
            self.assembly[self._point(b, rod, other)] = b
        elif kind == "RPR":
            c = a - u * self._length()
            pivot = self._point(c, second)
            if self.random.random() < 0.3:  # a rod through a swinging block
                name, a, pivot, c, u = pivot, c, name, a, -u
            lever = self._hung(pivot, c, u)
            block = self._slider(a, u, lever)
            block.points[name] = a
            if name in self.frame.points:
                self._point(a - u * 0.1, block)
            self.assembly[self._point(a + u * 0.15, lever)] = a + u * 0.15
        else:
            yoke = self._slider(a + u * self._length(), w, second)
            self._point(yoke.origin, yoke)
            if self.random.random() < 0.8:
                self._slider(a, u, yoke).points[name] = a
            else:  # the yoke's slot is the pinned link's, and the frame's guide slides in the yoke
                self._swap_slides(yoke, self._hung(name, a, u), u)

    def _swap_slides(self, yoke, block, along):
        """Let the yoke slide on the pinned link, if its other partner can slide on the yoke."""
        host = yoke.slide[0]
        usable = host is not self.frame and not host.slide and abs((along / host.axis).imag) > 0.5
        if usable and not (host is self.bodies[0] and not self.turns):
            host.slide, yoke.axis = (yoke, host.origin), along
            yoke.slide = (block, yoke.origin)
        else:
            block.slide = (yoke, block.origin)

    def _load(self, body):
        chance = self.random.random
        body.mass = self.random.randint(1, 30) * (chance() < 0.8)
        body.inertia = self.random.randint(1, 20) / 50 * (chance() < 0.6)
        if chance() < 0.4 or body is self.bodies[-1]:
            force = self._direction() * self.random.randint(50, 2000)
            self.loads.append((body.number, self.random.choice(list(body.points)), force))
        if chance() < 0.15:
            self.loads.append((body.number, None, self.random.randint(-99, 99)))


def xy(z):
    return f"[{z.real!r}, {z.imag!r}]"
