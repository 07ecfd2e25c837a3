"""How often `check` fails honest work, and how often it catches and names a mistake.

python tests/experiment.py [SHEETS FOR EACH MISTAKE]
"""

import itertools
import random
import sys
from collections import Counter

from draughtsman import Draughtsman
from random_mechanisms import Layout

import planmethod
from planmethod.checking.catalogue import CATALOGUE
from planmethod.checking.diagnosis import Diagnosis
from planmethod.checking.drawn import read_drawn
from planmethod.checking.quantities import Quantities
from planmethod.figures.look import Look

MISTAKES = list(dict.fromkeys(mistake.id for mistake in CATALOGUE))


def sheets(mistake):
    """Every other one is measured by ruler alone. A mistake moves something by 10 mm at least."""
    for seed in itertools.count(1000 * (1 + [None, *MISTAKES].index(mistake))):
        layout, chance, by_ruler = Layout(seed), random.Random(seed), seed % 2
        slip = {
            "mistake": mistake,
            "place": chance.choice([0, 0, 1, None]),
            "amount": chance.random(),
        }
        try:
            draft = Draughtsman(layout, **slip)
        except planmethod.PlanError:
            continue  # the mechanism does not close at the wrong angle
        longest, slip["chances"] = draft.longest(), draft.chances
        if not layout.speed or min(longest.values()) < 1e-6:
            continue
        scales = {
            name: float(f"{size / chance.uniform(70, 160):.2g}") for name, size in longest.items()
        }
        right, wrong = (
            Draughtsman(layout, scales, **each).measurements(by_ruler) for each in ({}, slip)
        )
        if not mistake or max(abs(wrong[key] - right[key]) for key in right) >= 10:
            yield layout, Draughtsman(layout, scales, seed, **slip).file(by_ruler)


def diagnose(layout, text):
    mechanism = planmethod.loads(layout.text())
    quantities = Quantities(Look(mechanism), planmethod.solve(mechanism).analysis)
    return Diagnosis(quantities, read_drawn(text, "sheet", quantities))


def tally(mistake, count):
    found = Counter(sheets=count)
    for diagnosis in itertools.starmap(diagnose, itertools.islice(sheets(mistake), count)):
        found["caught"] += not diagnosis.is_right
        found["named"] += diagnosis.mistakes[:1] == [mistake]
    return found


if __name__ == "__main__":
    count = int(sys.argv[1]) if sys.argv[1:] else 40
    honest, total = tally(None, 10 * count), Counter()
    print(f"honest sheets that fail: {honest['caught']} of {honest['sheets']}")
    for each in MISTAKES:
        total += (found := tally(each, count))
        print(f"{each:24}{found['caught']:4} caught{found['named']:4} named first", flush=True)
    print(f"of {total['sheets']}: {total['caught']} caught, {total['named']} named first")
