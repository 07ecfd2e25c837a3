"""A blank drawn-plan file that lists what to measure."""

import json
import re

from planmethod.checking.quantities import Quantities, scale_unit
from planmethod.checking.verdict import plan_title
from planmethod.notation.text import plain


def template(quantities: Quantities) -> str:
    look, words = quantities.look, quantities.look.words
    lines = [f"# {look.title}", f"# {words['check.template']}"]

    def short(plan: str, key: str) -> str:
        """a3 for a@3, unless that is another point's name."""
        nodes = quantities.nodes(plan) if "@" in key else {}
        same = {each.key: name for name, each in nodes.items() if name == each.key.replace("@", "")}
        return "-".join(same.get(end, end) for end in key.split("-"))

    for plan in quantities.plans:
        table, unit = plan.replace("-", ".", 1), words.unit(scale_unit(plan))
        lines += ["", f"# {plain(plan_title(look, plan))}", f"[{table}]", _blank("scale", unit)]
        lines += [f"[{table}.segments]"]
        lines += dict.fromkeys(
            _blank(short(plan, s.key), words.unit("mm")) for s in quantities.segments(plan)
        )
    lines += ["", f"# {words['check.template_values']}", "[values]"]
    lines += [_blank(each.key, words.unit(each.unit)) for each in quantities.results()]
    return "\n".join(lines) + "\n"


def _blank(key: str, unit: str) -> str:
    written = key if re.fullmatch(r"[\w-]+", key, re.ASCII) else json.dumps(key, ensure_ascii=False)
    return f'{written} = ""'.ljust(20) + f"# {unit}"
