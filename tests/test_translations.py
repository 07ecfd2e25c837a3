"""Messages and examples in the user's language."""

import ast
import re
import tomllib
from pathlib import Path

import pytest
from reference import CLEAN, MACHINES, example

import planmethod

PACKAGE = Path(planmethod.__file__).parent
CATALOGUES = sorted(PACKAGE.glob("notation/translations/*.toml"))
# For programmers, or shown before a language is known.
LEFT = (
    "draw()",
    "solve()",
    "loads()",
    "Read one",
    "Open this",
    "There is no such",
    "This is over",
    "To stop it",
)
LEFT += ("The request",)


def phrases_in_the_source():
    """Each sentence of each string, with {} for what is filled in, and no leading place."""
    for path in (path for path in PACKAGE.rglob("*.py") if path.stem != "arguments"):
        nodes = list(ast.walk(ast.parse(path.read_text("utf-8"))))
        inner = {id(n.value) for n in nodes if isinstance(n, ast.Expr)}
        inner |= {id(part) for n in nodes if isinstance(n, ast.JoinedStr) for part in n.values}
        for node in nodes:
            if isinstance(node, ast.JoinedStr | ast.Constant) and id(node) not in inner:
                parts = getattr(node, "values", [node])
                text = "".join(str(p.value) if isinstance(p, ast.Constant) else "{}" for p in parts)
                pieces = re.split(r"\n|(?<=[.?]) (?=[A-Z{])|(?<=\.)\{\}$", text)
                yield from (piece.strip().removeprefix("{}: ") for piece in pieces)


@pytest.mark.parametrize("path", CATALOGUES, ids=lambda path: path.stem)
def test_a_catalogue_has_every_sentence_and_no_stale_one(path):
    messages, found = (
        tomllib.loads(path.read_text("utf-8"))["messages"],
        set(phrases_in_the_source()),
    )
    sentences = {each for each in found if re.search(r"[a-z] .*[.?]$", each)}
    assert {each for each in sentences if not each.startswith(LEFT)} - messages.keys() == set()
    assert messages.keys() - found == set()
    assert all(
        own.count("{}") >= key.count("{}") - key.endswith("r{}.") for key, own in messages.items()
    )


@pytest.mark.parametrize(
    ("clean", "typed", "said"),
    [
        ("mass = 8", "mas = 8", 'невідомий ключ "mas". Можливо, ви мали на увазі "mass"?'),
        ('"3*OA"', '"max(1, 2)/0"', 'у записі "max(1, 2)/0": ділення на нуль.'),
        ('"3*OA"', '"3 kg"', '"B" — це довжина, а "AB" має розмірність kg.'),
        ('"3*OA"', '"OA/2"', "ланки 2 і 3 не сходяться в точці B, коли кут кривошипа 125°."),
        ('"3*OA"', '"OA/2"', "Механізм складається за кутів кривошипа від "),
        ('"3*OA"', '"3*OA', 'не вдається прочитати рядок: AB = "3*OA\nНе закрито лапки.'),
        ('at = "B"', 'at = "a slide"', 'ланка 3 не має точки "a slide".'),
        ('B = "right"', "", "Попередження: my file.toml:16: ланки 2 і 3 можна скласти двома"),
    ],
)
def test_a_message_is_in_the_files_language(run, tmp_path, clean, typed, said):
    text = CLEAN.replace(clean, typed, 1) + '[style]\nlanguage = "uk"\n'
    (tmp_path / "my file.toml").write_text(text, "utf-8")
    message = run("solve", "my file.toml", "--json").err
    assert said in message
    assert not re.search(r"\b(the|is|and|or|to)\b", message)


@pytest.mark.parametrize("language", [path.stem for path in CATALOGUES])
@pytest.mark.parametrize("name", MACHINES)
def test_an_example_in_another_language_is_the_same_machine(run, tmp_path, name, language):
    assert run("example", name, "--lang", language).status == 0
    text = (tmp_path / f"{name}.toml").read_text("utf-8")
    assert not re.search(r'(?m)(^title = "|^name = "|# )[A-Za-z]', text)
    own, english = (planmethod.solve(m).balancing for m in (planmethod.loads(text), example(name)))
    assert own == english
