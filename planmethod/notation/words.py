"""One language and one notation, with a department's overrides laid over them."""

import math
import re
import tomllib
from functools import cache
from pathlib import Path
from typing import Any

from planmethod.errors import PlanError, listed
from planmethod.mechanism.settings import Style
from planmethod.notation.text import Symbol, Text, text

_HERE = Path(__file__).parent


def languages() -> list[str]:
    return sorted(path.stem for path in (_HERE / "languages").glob("*.toml"))


@cache
def _data(name: str) -> dict[str, Any]:
    return tomllib.loads((_HERE / f"{name}.toml").read_text(encoding="utf-8"))


class Words:
    def __init__(self, style: Style) -> None:
        if style.language not in languages():
            raise PlanError(
                f'there is no language "{style.language}". Write {listed(languages(), "or")}.',
                style.place,
            )
        self.style = style
        self._language = _data(f"languages/{style.language}")
        notation = _data("notations")[style.notation]
        self.habits: dict[str, str] = self._language["habits"] | notation | dict(style.overrides)

    def __getitem__(self, key: str) -> str:
        section, name = key.split(".")
        phrase: str = self._language[section][name]
        return phrase

    def section(self, name: str) -> dict[str, str]:
        return dict(self._language[name])

    def say(self, key: str, **fields: str | Symbol | Text) -> Text:
        """A phrase with its {fields} filled in."""
        pieces = re.split(r"\{(\w+)\}", self[key])
        return text(*(fields[piece] if i % 2 else piece for i, piece in enumerate(pieces)))

    def unit(self, unit: str) -> str:
        units = self._language["units"]
        return re.sub(r"[A-Za-z]+", lambda found: units.get(found[0], found[0]), unit)

    def number(self, value: float, digits: int = 4) -> str:
        """To so many significant figures, with no trailing zeros and no exponent in sight."""
        if value == 0:
            return "0"
        power = math.floor(math.log10(abs(value)))
        if -7 < power < 9:
            places = digits - 1 - power
            return self.fixed(round(value, places), max(0, places), trim=True)
        mantissa, exponent = f"{value:.{digits - 1}e}".split("e")
        raised = str(int(exponent)).translate(str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"))
        return f"{self.number(float(mantissa), digits)}·10{raised}"

    def fixed(self, value: float, places: int, trim: bool = False) -> str:
        digits = f"{round(value, places) + 0.0:.{places}f}"
        if trim and "." in digits:
            digits = digits.rstrip("0").rstrip(".")
        return digits.replace("-", "−").replace(".", self.decimal_mark)

    def amount(self, value: float, unit: str, digits: int = 4) -> str:
        space = "" if unit in ("", "°") else "\u00a0"
        return f"{self.number(value, digits)}{space}{self.unit(unit)}"

    @property
    def decimal_mark(self) -> str:
        return "," if self.habits["decimal"] == "comma" else "."
