"""Changing a mechanism file as its author would: one value at a time, and nothing else."""

import json
import re

from planmethod.errors import PlanError
from planmethod.reading.entry import Entry, parse_toml
from planmethod.reading.lines import KeyPath
from planmethod.solving.assembly import entry_for
from planmethod.solving.groups import Dyad
from planmethod.solving.linkage import Linkage

SOURCE = "mechanism"
_VALUE = (
    r"""\s*["']?\s*=\s*)("[^"]*"|'[^']*'|[“«][^”»]*[”»]|(?:,(?=\d)|[^#,}\s]|\s+(?=[^#,}\s]))*)"""
)


def written_givens(text: str) -> dict[str, Entry]:
    return {path[1]: entry for path, entry in _entries(text, "given").items() if len(path) == 2}  # type: ignore[misc]


def with_given(text: str, name: str, value: str) -> str:
    if name not in (givens := written_givens(text)):
        raise PlanError(f'the file has no given "{name}".')
    return _with_value(text, givens[name], value.strip())


def with_position(text: str, linkage: Linkage, position: float, written: str) -> str:
    """The driver is moved there, and the assembly is said anew, so that the closures hold."""
    keys = ("angle", "position")
    entry = next(
        e for path, e in _entries(text, "driver").items() if e.key.lower() in keys and len(path) < 4
    )
    return with_assembly(_with_value(text, entry, written), linkage, position)


def with_assembly(text: str, linkage: Linkage, position: float) -> str:
    signs, unit, lines = linkage.signs(position), linkage.mechanism.metres_per_unit, ["[assembly]"]
    placed = linkage.place(position)
    for index, group in enumerate(linkage.structure.chain):
        if isinstance(group, Dyad) and group.has_two_closures:
            entry = entry_for(
                group, placed, linkage.place(position, [*signs[:index], -signs[index]])
            )
            if entry is None and signs[index] < 0:
                raise PlanError(
                    f"no point of links {' and '.join(group.numbers)} shows which way they close. "
                    "Give the slotted link a second point."
                )
            lines += [f'{_key(entry[0])} = "{entry[1]}"'] if entry else []
        elif not isinstance(group, Dyad):
            for name in dict.fromkeys(n for link in group.links for n in placed.links[link].points):
                at = complex(placed.point(name)) / unit
                if placed.holders[name] in group.links:
                    lines.append(f"{_key(name)} = [{at.real:.5g}, {at.imag:.5g}]")
    old = sorted({entry.place.line or 0 for entry in _entries(text, "assembly").values()})
    rows = text.split("\n")
    if old and rows[old[0] - 1].lstrip().startswith("["):
        return "\n".join([*rows[: old[0] - 1], *lines, *rows[old[-1] :]])
    kept = (row for number, row in enumerate(rows, 1) if number not in old)
    return "\n".join([*kept, *lines, ""])


def _entries(text: str, table: str) -> dict[KeyPath, Entry]:
    """A top-level table, and everything in it."""
    waiting = [entry for key, entry in parse_toml(text, SOURCE).items() if key.lower() == table]
    for entry in waiting:
        if isinstance(entry.value, dict):
            waiting += [each for _, each in entry.items()]
        elif isinstance(entry.value, list):
            waiting += entry.sequence("")
    return {entry.path: entry for entry in waiting}


def _with_value(text: str, entry: Entry, value: str) -> str:
    rows, index = text.split("\n"), (entry.place.line or 1) - 1
    new = (
        value
        if re.fullmatch(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?", value)
        else json.dumps(value, ensure_ascii=False)
    )
    pattern = rf"((?<!\w){re.escape(entry.key)}{_VALUE}"
    rows[index] = re.sub(pattern, lambda found: found[1] + new, rows[index], count=1)
    return "\n".join(rows)


def _key(name: str) -> str:
    return name if re.fullmatch(r"\w+", name, re.ASCII) else json.dumps(name, ensure_ascii=False)
