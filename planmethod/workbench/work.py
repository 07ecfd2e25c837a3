"""What the page is working on: a file's text, a language and a position."""

import math
from functools import cached_property
from typing import TYPE_CHECKING, Any

from planmethod.errors import Place, PlanError
from planmethod.figures.position import look_of, subjects
from planmethod.figures.sheet_contents import cycle_sheets, position_sheets
from planmethod.mechanism.settings import SHEET_SIZES
from planmethod.paper.figure import FORMATS, Figure
from planmethod.paper.printing import pdf
from planmethod.reading.document import Document
from planmethod.report.note.outline import Note
from planmethod.report.writers.files import document_files
from planmethod.solving.analysis import Machine
from planmethod.solving.cycle import Cycle
from planmethod.solving.kinematics import Drive
from planmethod.solving.solution import Solution, solve_drive
from planmethod.workbench import editing

if TYPE_CHECKING:
    from planmethod.solving.dynamics.study import Dynamics


class Work:
    def __init__(self, text: str, language: str, at: float | None) -> None:
        """`at` is in degrees, or in the file's unit of length."""
        self.text, self.at = text, at
        self.mechanism = Document(text, editing.SOURCE, None).mechanism
        self.look = look_of(self.mechanism, language, Place("language"))
        self.machine = Machine(self.mechanism)
        self.per_unit = (
            math.pi / 180 if self.machine.driver.turns else self.mechanism.metres_per_unit
        )
        self.position = self.machine.driver.position if at is None else at * self.per_unit

    @cached_property
    def solution(self) -> Solution:
        return solve_drive(self.machine, Drive.stated(self.machine, self.position))

    @cached_property
    def cycle(self) -> Cycle:
        return Cycle(self.machine)

    @cached_property
    def dynamics(self) -> "Dynamics":
        from planmethod.solving.dynamics.study import Dynamics

        flywheel = self.mechanism.settings.dynamics.flywheel
        return Dynamics(self.mechanism, None if flywheel and flywheel.tables else self.cycle)

    def slider(self) -> dict[str, Any]:
        """A crank's is a whole turn. Where the mechanism does not close, the page says so."""
        machine, value = self.machine, self.position / self.per_unit
        if machine.driver.turns:
            return {"value": round(value % 360, 6), "min": 0, "max": 360, "step": 1, "unit": "°"}
        stated, reach = machine.driver.position, machine.size
        low, high = machine.travel.span or (-math.inf, math.inf)
        low, high = (
            max(low, stated - reach) / self.per_unit,
            min(high, stated + reach) / self.per_unit,
        )
        step = 10.0 ** math.floor(math.log10((high - low) / 100))
        ends = {
            "min": round((low // step + 1) * step, 9),
            "max": round((math.ceil(high / step) - 1) * step, 9),
        }
        unit = self.look.words.unit(self.mechanism.length_unit)
        return {"value": round(value, 9), **ends, "step": step, "unit": unit}

    def flipped(self, link: str) -> str:
        other = Machine(self.mechanism, frozenset([link]))
        return editing.with_assembly(self.text, other, other.driver.position)

    def download(self, what: str, format: str) -> bytes:
        look = self.look
        if what == "file":
            if self.at is None or self.machine.driver.law:
                return self.text.encode()
            return editing.with_position(
                self.text, self.machine, self.position, f"{self.at:g}"
            ).encode()
        if what == "note" and format in ("docx", "pdf", "html"):
            note = Note(look, self, self.mechanism.settings.report.steps)
            document = note.document(
                self.mechanism.settings.report.sections or note.usual_sections(), look.title
            )
            return document_files(document, what, [format])[f"{what}.{format}"]
        if what in ("sheets", "cycle", "dynamics") and format in ("", *SHEET_SIZES):
            return pdf([sheet.page for sheet in self._sheets(what, format).values()], look.title)
        if format in FORMATS and (subject := subjects(look, self.solution).get(what)):
            return subject.figure().to_bytes(format)
        raise PlanError(f'there is no "{what[:40]}" to download as "{format[:10]}".')

    def _sheets(self, what: str, size: str) -> dict[str, Figure]:
        if what == "cycle":
            return cycle_sheets(self.look, self.cycle, size)
        if what == "dynamics":
            from planmethod.figures.dynamics_sheets import dynamics_sheets

            return dynamics_sheets(self.look, self.dynamics, size)
        return position_sheets(self.look, self.solution, size)
