"""A table with a row for each variant and a column for each given."""

import re
from collections.abc import Collection
from pathlib import Path
from typing import NamedTuple

from planmethod.errors import Place, PlanError, listed, offer
from planmethod.reading.entry import Entry
from planmethod.reading.letters import in_latin_letters
from planmethod.reading.table import Grid, read_grid

MAX_VARIANTS = 1000
_NAME_COLUMN = re.compile(
    r"(variant|var|name|student|no|nr|id|№|#|варіант|вариант|вар|студент|прізвище|фамилия|піб|фио)(\W.*|s)?",
    re.I,
)
_RESERVED = re.compile(r"con|prn|aux|nul|(com|lpt)\d|index|key", re.I)  # by Windows, or by us


class Variant(NamedTuple):
    name: str
    folder: str
    given: dict[str, Entry]


def read_variants(path: Path, givens: Collection[str]) -> list[Variant]:
    if not givens:
        raise PlanError(
            "the mechanism's file has no [given] for a table to change.", Place(str(path))
        )
    expected = f"Name each column after a given: {listed(givens, 'or')}."
    grid = read_grid(path, lambda name: in_latin_letters(name) in givens, expected)
    columns: dict[str, int] = {}
    names = []
    for index, (heading, _) in enumerate(grid.columns):
        name = in_latin_letters(heading)
        if name in columns:
            raise grid.error(f'there are two columns "{name}". Remove one.')
        if name in givens:
            columns[name] = index
        elif _NAME_COLUMN.fullmatch(heading) or (index == 0 and _is_for_names(name, givens)):
            names.append(index)
        elif _is_near(name, givens) or _holds_numbers(grid, index):  # else it is remarks
            raise grid.error(f'the column "{name}" is not a given. {offer(name, givens, "givens")}')
    if len(grid.rows) > MAX_VARIANTS:
        raise grid.error(f"there are {len(grid.rows)} variants, and the limit is {MAX_VARIANTS}.")
    variants, taken = [], set[str]()
    for number, row in enumerate(grid.rows, 1):
        written = " ".join(row[1][index] for index in names if index < len(row[1]))
        name = " ".join("".join(c if c.isprintable() else " " for c in written).split())[
            :100
        ] or str(number)
        cells = {key: grid.cell(row, index) for key, index in columns.items()}
        variants.append(Variant(name, _folder(name, taken), {k: c for k, c in cells.items() if c}))
    return variants


def _holds_numbers(grid: Grid, index: int) -> bool:
    cells = (cells[index] for _, cells in grid.rows if index < len(cells))
    return any(re.match(r"[-−+]?\.?\d", cell) for cell in cells)


def _is_for_names(heading: str, givens: Collection[str]) -> bool:
    """Any first column names the rows, unless it looks like a misspelt given."""
    is_symbol = 0 < len(heading) < 4 and heading not in ("N", "Nr")
    return not _is_near(heading, givens) and not is_symbol


def _is_near(name: str, givens: Collection[str]) -> bool:
    return name.lower() in (each.lower() for each in givens)


def _folder(name: str, taken: set[str]) -> str:
    """A plain name inside the output folder, and its own even where case does not count."""
    plain = re.sub(r"[^\w-]+", "-", name).strip("-")[:60]
    folder = plain = (
        f"variant-{plain}".strip("-") if _RESERVED.fullmatch(plain) or not plain else plain
    )
    count = 1
    while folder.lower() in taken:
        count += 1
        folder = f"{plain}-{count}"
    taken.add(folder.lower())
    return folder
