"""The words, symbols and lettering in which one mechanism is shown."""

from collections.abc import Iterable
from functools import cached_property

from planmethod.mechanism.parts import FRAME, Link, Mechanism
from planmethod.mechanism.settings import Style
from planmethod.notation.symbols import Symbols
from planmethod.notation.text import Symbol, Text, joined, text
from planmethod.notation.words import Words
from planmethod.paper.lettering import Type

_GUIDE_LETTERS = "xyzuw"


class Look:
    def __init__(self, mechanism: Mechanism, style: Style | None = None) -> None:
        style = style or mechanism.settings.style
        self.mechanism = mechanism
        self.words = Words(style)
        self.symbols = Symbols(mechanism, self.words)
        self.type = Type(style.lettering, style.letter_height)

    @cached_property
    def keys(self) -> Symbols:
        """The default symbols: names in `data-vector` and in options do not follow the style."""
        return Symbols(self.mechanism, Words(Style(self.words.style.place)))

    @property
    def title(self) -> str:
        return self.mechanism.title or self.words["title.untitled"]

    def equals(self, symbol: Symbol | Text, value: float, unit: str, digits: int = 4) -> Text:
        return text(symbol, "\u00a0=\u00a0", self.words.amount(value, unit, digits))

    def series(self, parts: Iterable[Text]) -> Text:
        return joined(";  ", parts)

    def group_title(self, kind: str, links: list[str]) -> Text:
        """`kind` is a title's key less its "group" or "driver"."""
        key = f"title.{'group' if len(links) > 1 else 'driver'}{kind}"
        return self.words.say(key, links="–".join(links))

    def guide_name(self, link: str) -> Text:
        """The guide on which a link slides: CB if two points of a moving link lie on it."""
        if points := self._points_on_guide(self.mechanism.links[link]):
            return self.symbols.segment(*points)
        return text(self.guide_letters[link], "–", self.guide_letters[link])

    @cached_property
    def guide_letters(self) -> dict[str, Symbol]:
        sliders = [
            k for k in self.mechanism.moving_links if k.slide and not self._points_on_guide(k)
        ]
        sliders.sort(key=lambda link: bool(link.slide and link.slide.on != FRAME))
        if len(sliders) > len(_GUIDE_LETTERS):
            return {link.number: Symbol("x", text(link.number)) for link in sliders}
        return {
            k.number: Symbol(letter) for k, letter in zip(sliders, _GUIDE_LETTERS, strict=False)
        }

    def _points_on_guide(self, link: Link) -> list[str]:
        if link.slide is None or link.slide.on == FRAME:
            return []
        through, direction = complex(*link.slide.through), complex(*link.slide.direction)
        points = self.mechanism.links[link.slide.on].points
        own = {name: (complex(*xy) - through) / direction for name, xy in points.items()}
        on_line = sorted((z.real, name) for name, z in own.items() if abs(z.imag) < 1e-12)
        if len(on_line) < 2 or on_line[0][0] == on_line[-1][0]:
            return []
        return [on_line[0][1], on_line[-1][1]]
