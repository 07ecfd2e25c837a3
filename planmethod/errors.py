"""The one exception that the package raises, and the place that it names."""

from collections.abc import Iterable
from typing import NamedTuple


class Place(NamedTuple):
    """Where the user wrote something: a file and its line, or a command-line option."""

    source: str
    line: int | None = None

    def __str__(self) -> str:
        return self.source if self.line is None else f"{self.source}:{self.line}"


class PlanError(Exception):
    """A refusal. Its text names the place, the cause and the remedy."""

    def __init__(self, message: str, place: Place | None = None) -> None:
        super().__init__(message, place)
        self.message = message
        self.place = place

    def __str__(self) -> str:
        return f"{self.place}: {self.message}" if self.place else self.message


def listed(items: Iterable[object], last: str = "and") -> str:
    """Items as a sentence lists them: "2, 3 and 4"."""
    words = [str(item) for item in items]
    return f"{', '.join(words[:-1])} {last} {words[-1]}" if len(words) > 1 else "".join(words)


def offer(wrong: str, known: Iterable[str], what: str) -> str:
    """The remedy for an unknown name: the nearest known one, or else all of them."""
    from difflib import get_close_matches

    names = list(known)
    folded = {name.lower(): name for name in names}
    if near := get_close_matches(wrong.lower(), folded, n=1):
        return f'Did you mean "{folded[near[0]]}"?'
    return f"The {what} are {listed(names)}." if names else f"There are no {what}."
