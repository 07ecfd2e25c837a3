"""The figures and tables of a cycle."""

from collections.abc import Iterator, Mapping, Sequence

from planmethod.figures import cycle_tables
from planmethod.figures.cycle_diagrams import Comparison, diagrams
from planmethod.figures.hodographs import hodographs
from planmethod.figures.look import Look
from planmethod.figures.overlay import Overlay, PlanSeries
from planmethod.figures.scaled import Scaled
from planmethod.notation.text import text
from planmethod.report.tree import Block, Heading, Paragraph
from planmethod.solving.cycle import Cycle


def cycle_overview(
    look: Look, cycle: Cycle, compared: Sequence[Comparison], families: Mapping[str, Scaled]
) -> Iterator[Block | tuple[str, Scaled]]:
    """The figures are left undrawn, so that the caller can show its progress."""
    words = look.words
    yield from (Paragraph(text(warning)) for warning in cycle.all_warnings())
    yield Heading(text(words["title.cycle"]))
    yield "positions", Overlay(look, cycle)
    yield cycle_tables.summary(look, cycle, compared)
    yield cycle_tables.by_position(look, cycle, cycle_tables.MAIN)
    yield from ((f"{k}-plans", PlanSeries(look, cycle, k)) for k in ("velocity", "acceleration"))
    yield Heading(text(words["title.diagrams"]))
    yield from (diagrams(look, cycle, compared) | families).items()
    if drawn := hodographs(look, cycle):
        yield Heading(text(words["title.hodographs"]))
        yield from drawn.items()
