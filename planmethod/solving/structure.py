"""Mobility, and the division of a mechanism into its drivers and Assur groups."""

from collections import defaultdict
from collections.abc import Mapping
from typing import NamedTuple

from planmethod.errors import PlanError, listed
from planmethod.mechanism.parts import FRAME, Driver, Link, Mechanism


class Pair(NamedTuple):
    """A pin ("R") of `link` in `other`, or ("P") `link` sliding on `other`."""

    kind: str
    point: str  # the pin, or the sliding link's first point
    link: str
    other: str

    def partner(self, link: str) -> str:
        return self.other if link == self.link else self.link


class Dyad(NamedTuple):
    """Two links, each with one outer pair. They stand in the order of the kind's letters."""

    links: tuple[str, str]
    outer: tuple[Pair, Pair]
    inner: Pair

    @property
    def kind(self) -> str:
        return self.outer[0].kind + self.inner.kind + self.outer[1].kind

    @property
    def numbers(self) -> list[str]:
        return sorted(self.links, key=int)

    @property
    def pairs(self) -> tuple[Pair, ...]:
        return self.outer[0], self.inner, self.outer[1]

    @property
    def has_two_closures(self) -> bool:
        return self.kind.count("P") < 2


class Primary(NamedTuple):
    """A driving link with its pair on the frame: a mechanism of class I."""

    driver: Driver
    pair: Pair

    @property
    def links(self) -> tuple[str]:
        return (self.driver.link,)

    @property
    def numbers(self) -> list[str]:
        return [self.driver.link]

    @property
    def outer(self) -> tuple[Pair]:
        return (self.pair,)

    @property
    def pairs(self) -> tuple[Pair, ...]:
        return self.outer


Group = Primary | Dyad


class Structure(NamedTuple):
    moving_links: int
    lower_pairs: int
    primaries: tuple[Primary, ...]
    dyads: tuple[Dyad, ...]
    holders: Mapping[str, str]  # each point's first-solved link

    @property
    def mobility(self) -> int:
        """Chebyshev's formula, with no higher pairs."""
        return 3 * self.moving_links - 2 * self.lower_pairs

    @property
    def groups(self) -> tuple[Group, ...]:
        return (*self.primaries, *self.dyads)

    @property
    def pairs(self) -> list[Pair]:
        return [pair for group in self.groups for pair in group.pairs]


def find_structure(mechanism: Mechanism) -> Structure:
    chain = _Chain(mechanism)
    counted = Structure(len(mechanism.moving_links), chain.pair_count(), (), (), {})
    if counted.mobility != len(mechanism.drivers):
        raise _wrong_mobility(chain, counted)
    primaries = tuple(map(chain.take_driver, mechanism.drivers))
    dyads = []
    while chain.waiting:
        dyads.append(chain.take_dyad())
    return counted._replace(primaries=primaries, dyads=tuple(dyads), holders=chain.holders)


class _Chain:
    """The links, as they are joined to the frame one group at a time."""

    def __init__(self, mechanism: Mechanism) -> None:
        self.mechanism = mechanism
        self.waiting = {link.number: link for link in mechanism.moving_links}
        self.holders = dict.fromkeys(mechanism.links[FRAME].points, FRAME)
        self.sharing: dict[str, list[str]] = defaultdict(list)
        self.slides: dict[str, list[Pair]] = defaultdict(list)
        for link in mechanism.links.values():
            for point in link.points:
                self.sharing[point].append(link.number)
            if link.slide:
                pair = Pair("P", link.first_point, link.number, link.slide.on)
                self.slides[pair.link].append(pair)
                self.slides[pair.other].append(pair)

    def pair_count(self) -> int:
        pins = sum(len(links) - 1 for links in self.sharing.values())
        return pins + sum(link.slide is not None for link in self.waiting.values())

    def pins(self, link: Link) -> list[str]:
        return [point for point in link.points if len(self.sharing[point]) > 1]

    def take_driver(self, driver: Driver) -> Primary:
        link = self.waiting[driver.link]
        (pair,) = self._outer(link)
        self._join([link.number])
        return Primary(driver, pair)

    def take_dyad(self) -> Dyad:
        outer = {n: pairs[0] for n, link in self.waiting.items() if (pairs := self._outer(link))}
        for first in outer:
            for inner in self._inner(self.waiting[first]):
                if (second := inner.partner(first)) in outer:
                    return self._dyad(Dyad((first, second), (outer[first], outer[second]), inner))
        raise PlanError(
            f"links {listed(self.waiting)} do not split into two-link groups. A group of class "
            "III or higher is not supported yet.\nDriving another link often gives such groups.",
            next(iter(self.waiting.values())).place,
        )

    def _dyad(self, dyad: Dyad) -> Dyad:
        first, second = (self.waiting[number] for number in dyad.links)
        if dyad.kind == "PPP":
            raise PlanError(
                f"links {listed(dyad.numbers)} have three sliding pairs and no pin, so they can "
                "slip while the driver stands still. Make one of the pairs a pin.",
                first.place,
            )
        for link, pair in zip((first, second), dyad.outer, strict=True):
            if pair.kind == dyad.inner.kind == "R":
                _refuse_zero_length(link, pair.point, dyad.inner.point)
        self._join(dyad.numbers)
        # A pin comes first; of a slotted-link group's two pins, the sliding link's.
        if dyad.kind in ("PRR", "PPR") or (dyad.kind == "RPR" and dyad.inner.link != first.number):
            return Dyad(dyad.links[::-1], dyad.outer[::-1], dyad.inner)
        return dyad

    def _outer(self, link: Link) -> list[Pair]:
        number = link.number
        pairs = [Pair("R", p, number, self.holders[p]) for p in link.points if p in self.holders]
        pairs += [pair for pair in self.slides[number] if pair.partner(number) not in self.waiting]
        if len(pairs) > 1:
            held = listed(f"the pin {p.point}" if p.kind == "R" else "a slide" for p in pairs)
            raise PlanError(
                f"link {number} is locked: {held} join it to links whose motion is set already.\n"
                "Rename a point that is not meant to be a pin, or remove the redundant link.",
                link.place,
            )
        return pairs

    def _inner(self, link: Link) -> list[Pair]:
        pins = [
            Pair("R", point, *sorted((link.number, other), key=int, reverse=True))
            for point in link.points
            if point not in self.holders
            for other in self.sharing[point]
            if other != link.number
        ]
        pairs = pins + self.slides[link.number]
        partners = [pair.partner(link.number) for pair in pairs]
        for partner in partners:
            if partners.count(partner) > 1:
                raise PlanError(
                    f"links {link.number} and {partner} are joined twice, so they move as one. "
                    "Make them one link, or rename a point that is not meant to be a pin.",
                    link.place,
                )
        return pairs

    def _join(self, numbers: list[str]) -> None:
        for number in numbers:
            for point in self.waiting.pop(number).all_points:
                self.holders.setdefault(point, number)


def _refuse_zero_length(link: Link, a: str, b: str) -> None:
    if link.points[a] == link.points[b]:
        raise PlanError(
            f"the pins {a} and {b} of link {link.number} are at the same place, so nothing sets "
            "the link's angle. Give it a length.",
            link.place,
        )


def _wrong_mobility(chain: _Chain, counted: Structure) -> PlanError:
    drivers = chain.mechanism.drivers
    cause = (
        f"the mechanism's mobility is W = 3·{counted.moving_links} − 2·{counted.lower_pairs} = "
        f"{counted.mobility}, and it has {len(drivers)} driver{'s' * (len(drivers) > 1)}."
    )
    links = list(chain.waiting.values())
    if counted.mobility > len(drivers):
        driven = [driver.link for driver in drivers]
        for link in links:
            if link.number not in driven and len(chain.pins(link) + chain.slides[link.number]) < 2:
                return PlanError(
                    f"{cause}\nLink {link.number} hangs loose. Two links are pinned where they "
                    'share a point\'s name: check the names, or add "slides".',
                    link.place,
                )
        remedy = "Add a [[driver]], or the missing pair: a pin is a name that two links share."
    else:
        remedy = (
            "It is held too tightly. Every name that two links share is a pin: rename a point "
            "that is not meant to be one, or remove a redundant link or driver."
        )
    return PlanError(f"{cause}\n{remedy}", drivers[0].place)
