"""A table as people save it: XLSX, or CSV with any usual separator, perhaps under a title."""

import csv
import io
import re
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

from planmethod.errors import Place, PlanError
from planmethod.reading.entry import Entry
from planmethod.reading.expression import NAME
from planmethod.reading.text import decoded, read_bytes, unfenced, with_newlines
from planmethod.reading.units import UNITS, in_latin_units

Line = tuple[int, list[str]]

MAX_ROWS, MAX_COLUMNS = 20_000, 500
_PLAIN_NUMBER = re.compile(r"[-+−]?[\d\s.,]+(?:[eE][-+]?\d+)?(?:/\d+)?")
_REMARK = re.compile(r"#\s*[^\W\d]|sep=")
_HEADING = re.compile(r"(.*?)\s*(?:\[(.*)\]|\((.*)\)|[,;](?!\d)\s*(.*))?")


class Column(NamedTuple):
    name: str
    unit: str


class Grid(NamedTuple):
    source: str
    header_line: int
    columns: list[Column]
    rows: list[Line]

    @property
    def place(self) -> Place:
        return Place(self.source, self.header_line)

    def error(self, message: str) -> PlanError:
        return PlanError(message, self.place)

    def filled(self, row: Line, index: int) -> Entry:
        if found := self.cell(row, index):
            return found
        name = self.columns[index].name
        raise PlanError(f'this row has no "{name}". Fill it in.', Place(self.source, row[0]))

    def cell(self, row: Line, index: int) -> Entry | None:
        """A number with no unit takes its column's."""
        line, cells = row
        if index >= len(cells) or cells[index] in ("", "-", "–", "—"):
            return None
        name, unit = self.columns[index]
        value = f"{cells[index]} {unit}" if _PLAIN_NUMBER.fullmatch(cells[index]) else cells[index]
        return Entry(value.strip(), (name,), self.source, {(name,): line})


def read_grid(path: Path, is_known: Callable[[str], bool], expected: str) -> Grid:
    """The header is the first row with the most known names. `expected` says which those are."""
    best, found = (0, 0), None
    for lines in _readings(path):
        for index, (number, cells) in enumerate(lines[:30]):
            columns = list(map(_column, cells[:MAX_COLUMNS]))
            known = sum(is_known(column.name) for column in columns)
            merit = known, sum(len(row) == len(cells) > 1 for _, row in lines[index + 1 :][:30])
            if known and merit > best:
                best, found = merit, Grid(str(path), number, columns, lines[index + 1 :])
    if found is None:
        raise PlanError(f"no row of this table names its columns. {expected}", Place(str(path), 1))
    found = _with_units_row(found)
    if not found.rows:
        raise PlanError("the table has no rows under its header. Add some.", found.place)
    for line, cells in found.rows:
        if any(cells[len(found.columns) :]):
            raise PlanError(
                "this row has more cells than the header. If a comma is your decimal mark, "
                "separate the cells with semicolons.",
                Place(found.source, line),
            )
    return found


def _with_units_row(grid: Grid) -> Grid:
    """The row under the header may hold the units, and nothing else."""
    cells = [cell.strip("[]() -–") for cell in grid.rows[0][1]] if grid.rows else []
    words = [word for cell in cells for word in NAME.findall(cell)]
    if not words or any(re.match(r"[\d.]", cell) for cell in cells):
        return grid
    if not all(in_latin_units(word) in UNITS for word in words):
        return grid
    units = [*cells, *[""] * len(grid.columns)]
    columns = [Column(c.name, unit or c.unit) for c, unit in zip(grid.columns, units, strict=False)]
    return grid._replace(columns=columns, rows=grid.rows[1:])


def _column(heading: str) -> Column:
    found = _HEADING.fullmatch(" ".join(heading.split())[:200])
    assert found
    return Column(found[1], (found[2] or found[3] or found[4] or "").strip())


def _readings(path: Path) -> Iterator[list[Line]]:
    """The table's rows, in each way that it might have been saved."""
    data = read_bytes(path)
    if data.startswith(b"PK"):
        from planmethod.reading.workbook import worksheets  # openpyxl is slow to import

        yield from (_filled(rows) for rows in worksheets(data, Place(str(path))))
        return
    if data.startswith(b"\xd0\xcf"):
        raise PlanError("this is an old .xls workbook. Save it as .xlsx or CSV.", Place(str(path)))
    content = unfenced(with_newlines(decoded(data, Place(str(path)))))
    if content.rstrip().count("\n") > MAX_ROWS:
        raise PlanError(
            f"the table has over {MAX_ROWS:,} rows, which is the limit.", Place(str(path))
        )
    for separator in "\t;,":
        reader = csv.reader(io.StringIO(content, newline=""), delimiter=separator)
        try:
            lines = [(reader.line_num, [cell.strip() for cell in row]) for row in reader]
        except csv.Error:
            continue
        if separator != ",":
            lines = [(number, list(map(_with_point, cells))) for number, cells in lines]
        yield _filled(lines)


def _filled(lines: list[Line]) -> list[Line]:
    """Without blank rows and remarks. "#1" is no remark, but a row's number."""
    return [(n, cells) for n, cells in lines if any(cells) and not _REMARK.match(cells[0])]


def _with_point(cell: str) -> str:
    is_decimal = _PLAIN_NUMBER.fullmatch(cell) and cell.count(",") == 1 and "." not in cell
    return cell.replace(",", ".") if is_decimal else cell
