"""Messages and examples in the user's language.

The packages that refuse a file know no language, and write English. A message is translated where
it is shown, a sentence at a time, by matching it to the catalogue's patterns. A sentence that
matches none stays in English.
"""

import re
import tomllib
from functools import cache
from pathlib import Path

from planmethod.errors import PlanError

_CATALOGUES = Path(__file__).parent / "translations"
_PLACE = re.compile(r'[^\n"]+?:\d+: |\S+: ')
_BETWEEN_SENTENCES = re.compile(r"(\n|(?<=[.?]) (?=[A-Z]))")
_BETWEEN_ITEMS = re.compile(r"(, | and | or )")
_FIELD = r'((?:"[^"]*"|[^"]|"(?=[^"]*$))*?)'  # never ends inside quotes
_LONGEST = 2000
_EXAMPLE_TEXT = re.compile(r'(?m)(?:(?<=^title = ")|(?<=^name = "))[^"]+|(?<=# ).+')


@cache
def _catalogue(language: str, section: str) -> dict[str, str]:
    """With the longest, and so the most particular, patterns first."""
    path = next((each for each in _CATALOGUES.iterdir() if each.stem == language), None)
    phrases = tomllib.loads(path.read_text("utf-8"))[section] if path else {}
    return dict(sorted(phrases.items(), key=lambda each: -len(each[0].replace("{}", ""))))


def translated(message: str | PlanError, language: str) -> str:
    patterns = _catalogue(language, "messages")
    if isinstance(message, PlanError):
        return str(PlanError(translated(message.message, language), message.place))

    def sentence(english: str) -> str:
        place = found[0] if (found := _PLACE.match(english)) else ""
        return place + (_matched(english[len(place) :], patterns) or english[len(place) :])

    return "".join(map(sentence, _BETWEEN_SENTENCES.split(message)))


def _matched(english: str, patterns: dict[str, str]) -> str | None:
    for pattern, own in patterns.items() if len(english) < _LONGEST else ():
        pieces = pattern.split("{}")
        if not all(piece in english for piece in pieces):
            continue
        # What stands in quotes is the user's own text.
        quoted = ["".join(pieces[:i]).count('"') % 2 for i in range(1, len(pieces))]
        regex = "".join(
            re.escape(piece) + ("(.*?)" if inside else _FIELD)
            for piece, inside in zip(pieces, quoted, strict=False)
        )
        if found := re.fullmatch(regex + re.escape(pieces[-1]), english):
            fields = (
                field if inside else _field(field, patterns)
                for field, inside in zip(found.groups(), quoted, strict=True)
            )
            return _filled(own, list(fields))
    return None


def _filled(pattern: str, fields: list[str]) -> str:
    """A translation may leave out the last fields, such as an English plural's "s"."""
    first, *rest = pattern.split("{}")
    return first + "".join(field + piece for field, piece in zip(fields, rest, strict=False))


def _field(english: str, patterns: dict[str, str]) -> str:
    """A phrase, a list of phrases, or a value."""
    if own := _matched(bare := english.strip(), patterns):
        return english.replace(bare, own)
    items = _BETWEEN_ITEMS.split(english)
    if len(items) == 1 or (english.count('"') == 2 and bare[0] == bare[-1] == '"'):
        return english
    return "".join(
        item.replace(item.strip(), _matched(item.strip(), patterns) or item.strip())
        for item in items
    )


def example_in(language: str, example: str) -> str:
    """An example's text, with its title, its names and its remarks translated."""
    phrases = _catalogue(language, "examples")
    own = _EXAMPLE_TEXT.sub(lambda found: phrases.get(found[0], found[0]), example)
    return own + f'\n[style]\nlanguage = "{language}"\n' * bool(phrases)
