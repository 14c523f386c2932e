"""Every exercise, answered with the commonest slips, which are made from the notebooks."""

import ast
import copy
import re
import warnings
from pathlib import Path

import nbformat
import numpy as np
import pytest

from coint_teach.assessment import mark_parts
from coint_teach.assessment.keys import EXERCISES
from coint_teach.assessment.questions import (
    BEYOND_CHANCE,
    NEAR_MISS,
    UNEXPLAINED,
    Choice,
    Question,
    Simulated,
    Value,
)

SETS = sorted(Path(__file__).resolve().parents[1].glob("solutions/*.ipynb"))
every_set = pytest.mark.parametrize("path", SETS, ids=lambda path: path.stem)
NOT_OPTIONS = {"seed", "paths", "names", "axis", "strict", "encoding"}
UNNAMED = re.compile("|".join([BEYOND_CHANCE, NEAR_MISS, UNEXPLAINED, "wrong value", "round"]))

# Here the answer is, rightly, a number that the question has in it.
GIVEN_BY_DESIGN = {("2.1", "r_squared", 0.24), ("6.1", "short_run", 0.2)}


def cells(path, kind):
    """The source of one cell of each checked exercise, by its id."""
    found = {
        cell.id.partition("-")[2].replace("-", "."): cell.source
        for cell in nbformat.read(path, 4).cells
        if cell.id.startswith(f"{kind}-")
    }
    return {name: source for name, source in found.items() if name in EXERCISES}


def parts(name):
    return {"": EXERCISES[name]} if isinstance(EXERCISES[name], Question) else EXERCISES[name]


@every_set
@pytest.mark.slow
def test_no_number_in_a_question_passes_as_its_answer(path):
    passed = set()
    for name, text in cells(path, "question").items():
        text = text.partition("\n")[2].partition("<details>")[0].replace("−", "-")
        numbers = [float(n.replace(",", "")) for n in re.findall(r"-?\d+(?:[,.]\d+)*", text)]
        numbers += [float(n) / 100 for n in re.findall(r"(\d+(?:\.\d+)?)%", text)]
        for part, question in parts(name).items():
            if isinstance(question, Value | Simulated):
                size = np.size(question.expected()) if isinstance(question, Value) else 1
                runs = {tuple(numbers[i : i + size]) for i in range(len(numbers))}
                passed |= {(name, part, *n) for n in runs if question.mark(n).status == "right"}
    # A count, such as a rank of 2, is bound to be among the numbers of some questions.
    passed = {case for case in passed if case[2:] not in [(0,), (1,), (2,), (3,)]}
    chapter = f"{int(path.name[:2])}."
    assert passed == {case for case in GIVEN_BY_DESIGN if case[0].startswith(chapter)}


def test_length_does_not_give_a_lettered_choice_away():
    places = []
    for path in SETS:
        for name, text in cells(path, "question").items():
            options = dict(re.findall(r"^- ([a-d])\. (.*)$", text, flags=re.M))
            for question in parts(name).values():
                if isinstance(question, Choice) and set(question.options) == set(options):
                    by_length = sorted(options, key=lambda letter: len(options[letter]))
                    places.append(by_length.index(question.expected) / (len(options) - 1))
    assert len(places) >= 15
    assert places.count(0) / len(places) < 0.45  # the shortest
    assert places.count(1) / len(places) < 0.45


def is_date(node):
    return isinstance(node, ast.Constant) and isinstance(node.value, str)


def slipped(source):
    """The code with one option left out, or all of a call's, or with a wider sample."""
    tree = ast.parse(source)
    for place, node in enumerate(ast.walk(tree)):
        changes = []
        if isinstance(node, ast.Call) and ast.unparse(node.func).startswith("ct."):
            options = {word.arg for word in node.keywords} - NOT_OPTIONS - {None}
            for gone in {*(frozenset([name]) for name in options), frozenset(options)}:
                changes += [{"keywords": [k for k in node.keywords if k.arg not in gone]}] * bool(
                    gone
                )
        elif isinstance(node, ast.Slice):
            ends = [end for end in ("lower", "upper") if is_date(getattr(node, end))]
            changes = [{end: None} for end in ends] + [dict.fromkeys(ends)] * (len(ends) == 2)
        for change in changes:
            changed = copy.deepcopy(tree)
            twin = list(ast.walk(changed))[place]
            vars(twin).update(change)
            yield f"{ast.unparse(node)} -> {ast.unparse(twin)}", ast.unparse(changed)


def test_slips_are_made():
    made = {code for _, code in slipped("ct.adf(y['1990':], lags=2, trend='ct', seed=1)")}
    assert made == {
        "ct.adf(y[:], lags=2, trend='ct', seed=1)",
        "ct.adf(y['1990':], trend='ct', seed=1)",
        "ct.adf(y['1990':], lags=2, seed=1)",
        "ct.adf(y['1990':], seed=1)",
    }


@every_set
@pytest.mark.slow
def test_a_default_option_or_a_wider_sample_is_harmless_or_named(path, monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    names, unnamed = {}, []
    exec("import numpy as np\nimport coint_teach as ct", names)
    checks = cells(path, "check")
    for name, source in cells(path, "answer").items():
        answer = ast.unparse(ast.parse(checks[name]).body[0].value.args[1])
        for what, code in slipped(source):
            theirs = dict(names)
            try:
                with warnings.catch_warnings(action="ignore"):
                    exec(code, theirs)
            except (ValueError, TypeError, KeyError, AttributeError, IndexError):
                continue  # the student sees this slip for themselves
            marks = mark_parts(EXERCISES[name], eval(answer, theirs))
            unnamed += [
                f"{name} {part}: {what}: {mark.advice}"
                for part, mark in marks.items()
                if mark.status != "right" and UNNAMED.search(mark.advice)
            ]
        exec(source, names)  # a later exercise may build on it
    assert not unnamed, "\n".join(unnamed)
