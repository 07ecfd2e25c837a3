"""The check, for a page: what to click or measure, the verdict, and the right plan to lay over."""

import json
from itertools import groupby
from typing import Any, cast

from planmethod.checking.diagnosis import Diagnosis
from planmethod.checking.drawn import read_drawn
from planmethod.checking.quantities import Quantities
from planmethod.checking.replay import PLANS, Replay
from planmethod.checking.verdict import Verdict, plan_title
from planmethod.figures.plans import MotionPlan
from planmethod.notation.table import Table
from planmethod.notation.text import Text, html, plain
from planmethod.report.writers.html import block_html
from planmethod.workbench.work import Work


def targets(work: Work) -> dict[str, Any]:
    look, quantities = work.look, Quantities(work.look, work.solution.analysis)
    replay, found = Replay(quantities.analysis), {}
    for plan in quantities.plans[1:]:
        points, seen = [], {0j}
        for node in quantities.images(plan) if plan in PLANS else ():
            # Images that coincide need one click.
            if (
                at := complex(round((z := node.read(replay)).real, 9), round(z.imag, 9))
            ) not in seen:
                seen.add(at)
                points.append({"key": node.key, "label": html(node.label)})
        segments = {each.key: html(each.label) for each in quantities.segments(plan)}
        found[plan] = {
            "title": plain(plan_title(look, plan)),
            "unit": look.words.unit(
                {"velocity": "(m/s)/mm", "acceleration": "(m/s²)/mm"}.get(plan, "N/mm")
            ),
            "pole": html(quantities.origin(plan).label) if plan in PLANS else None,
            "points": points,
            "segments": [{"key": key, "label": label} for key, label in segments.items()],
        }
    return found


def check(work: Work, drawn: dict[str, Any]) -> dict[str, Any]:
    """`drawn` has the shape of a file of measurements, with a table for each plan."""
    quantities = Quantities(work.look, work.solution.analysis)
    lines = []
    for plan in (plan for plan in quantities.plans if isinstance(drawn.get(plan), dict)):
        table, own = plan.replace("-", ".", 1), drawn[plan]
        lines.append(f"{table}.scale = {_written(own.get('scale', ''))}")
        for part in ("segments", "points"):
            entries = own[part].items() if isinstance(own.get(part), dict) else ()
            lines += [f"{table}.{part}.{_written(key)} = {_written(x)}" for key, x in entries]
    diagnosis = Diagnosis(quantities, read_drawn("\n".join(lines), "", quantities))
    verdict, scales = Verdict(work.look, diagnosis), diagnosis.right.scales
    return verdict.to_dict() | {
        "sentences": list(map(html, verdict.sentences())),
        "tables": [block_html(each, work.look.words) for each in _by_plan(verdict.table())],
        "overlays": {
            plan: _overlay(work, plan, float(scales[plan])) for plan in PLANS if plan in scales
        },
    }


def _by_plan(whole: Table) -> list[Table]:
    """Narrow enough for the panel: the first column becomes the titles."""
    return [
        Table(whole.name, cast(Text, title), whole.header[1:], [row[1:] for row in rows])
        for title, rows in groupby(whole.rows, lambda row: row[0])
    ]


def _written(value: object) -> str:
    return json.dumps(value, ensure_ascii=False)


def _overlay(work: Work, kind: str, scale: float) -> dict[str, Any]:
    """In mm from the pole, with y up."""

    def on_paper(z: complex) -> list[float]:
        return [z.real / scale, z.imag / scale]

    plan = MotionPlan(work.look, work.solution.analysis, kind).plan
    labels: dict[tuple[float, ...], list[str]] = {}
    for image in (each for each in plan.images if each.symbol and abs(each.at) > plan.negligible):
        assert image.symbol
        labels.setdefault(tuple(round(x, 1) for x in on_paper(image.at)), []).append(
            plain((image.symbol,))
        )
    return {
        "lines": [[on_paper(arrow.tail), on_paper(arrow.tip)] for arrow in plan.arrows],
        "labels": [{"at": at, "text": ", ".join(names)} for at, names in labels.items()],
    }
