"""planmethod flywheel"""

from argparse import Namespace

from planmethod.cli import terminal
from planmethod.cli.job import Job
from planmethod.cli.sheet import sheet_files, sheet_size
from planmethod.figures import tables
from planmethod.figures.dynamics_diagrams import dynamics_figures
from planmethod.figures.dynamics_tables import by_angle, dynamics_tables
from planmethod.figures.frame import Frame
from planmethod.figures.sheet import Growing, Section, lay_out, ruled, stacked
from planmethod.report.tree import Block, Document, Picture
from planmethod.report.writers.html import html

_STACKS = (("moments", "work", "energy"), ("inertia", "omega", "epsilon"), ("motor", "run-up"))


def run(options: Namespace) -> int:
    job = Job(options)
    study, look, formats = job.dynamics, job.look, job.formats()
    record, found = study.to_dict(), dynamics_tables(look, study)
    terminal.warn(record["warnings"])
    if not options.json:
        terminal.print_tables(look.title, found, look.words)
    if job.writes_files:
        drawn, frame = dynamics_figures(look, study), Frame(look, sheet_size(job, "A1"))
        found.append(by_angle(look, study, "dynamics", 12))
        clusters = [
            c for names in _STACKS for c in stacked([drawn[n] for n in names if n in drawn], frame)
        ]
        clusters += [
            [Growing(drawn[name], frame)] for name in ("energy-mass", "wheel") if name in drawn
        ]
        clusters += [c for table in (tables.given(look), *found) for c in ruled(look, table, frame)]
        files = sheet_files(
            job, lay_out(frame, [Section(look.words["title.dynamics"], clusters)]), formats
        )
        files |= job.table_files([*found, by_angle(look, study, "dynamics-curves", 360)])
        blocks: list[Block] = [
            *found,
            *(Picture(name, each.figure()) for name, each in drawn.items()),
        ]
        page = Document(look.title, look.words, blocks)
        files["index.html"] = html(page, formats, list(files)).encode()
        job.write(files | job.figure_files(page.figures, formats), "index.html")
    if options.json:
        terminal.print_json(record)
    return 0
