"""The cells of an XLSX workbook, as text."""

import datetime
import io
import warnings
import zipfile
from itertools import islice

import openpyxl

from planmethod.errors import Place, PlanError

_MOST_UNPACKED = 8_000_000  # bytes
_MOST_ROWS, _MOST_COLUMNS, _MOST_SHEETS = 6000, 200, 10


def worksheets(data: bytes, place: Place) -> list[list[tuple[int, list[str]]]]:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as packed:
            if sum(each.file_size for each in packed.infolist()) > _MOST_UNPACKED:
                raise PlanError("the workbook is too large. Keep only the table in it.", place)
        with warnings.catch_warnings(action="ignore"):
            # Twice, since a formula that was never worked out has no value, yet is not blank.
            values, formulas = (_cells(data, with_values) for with_values in (True, False))
    except PlanError:
        raise
    except Exception:  # a damaged workbook fails in any number of ways
        raise PlanError(
            "this workbook cannot be read. Save it again as .xlsx or CSV.", place
        ) from None
    return [
        [
            (number, list(map(_text, row, raw)))
            for number, (row, raw) in enumerate(zip(*both, strict=True), 1)
        ]
        for both in zip(values, formulas, strict=True)
    ]


def _cells(data: bytes, with_values: bool) -> list[list[tuple[object, ...]]]:
    book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=with_values)
    found = []
    for sheet in book.worksheets[:_MOST_SHEETS]:
        sheet.reset_dimensions()
        rows = islice(sheet.iter_rows(values_only=True), _MOST_ROWS)
        found.append([tuple(row[:_MOST_COLUMNS]) for row in rows])
    return found


def _text(value: object, formula: object) -> str:
    if isinstance(value, datetime.date | datetime.time):
        return f"the date {value}"  # Excel takes 1/20 or 2.5 for one; as a value it is refused
    return str(formula or "").strip() if value is None else str(value).strip()
