"""The reference cases: mechanisms, with right values from an independent solver."""

import json
from pathlib import Path

import planmethod

CASES = Path(__file__).parent / "cases"
GALLERY = Path(__file__).parent.parent / "gallery"


def case(name, **given):
    return planmethod.load(CASES / f"{name}.toml", given=given)


def case_text(name):
    return (CASES / f"{name}.toml").read_text(encoding="utf-8")


def expected(name):
    return json.loads((CASES / f"{name}.expected.json").read_text(encoding="utf-8"))
