"""The exercise notebooks: their form, their blank copies, and grading by the real nbgrader."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient
from nbgrader.api import Gradebook

from coint_teach.assessment.keys import EXERCISES
from tools.make_exercises import blank_copy

ROOT = Path(__file__).resolve().parents[1]
NAMES = [path.name for path in sorted(ROOT.glob("solutions/*.ipynb"))]
every_set = pytest.mark.parametrize("name", NAMES)


def read(folder, name):
    return nbformat.read(ROOT / folder / name, 4)


def checked(name):
    return [exercise for exercise in EXERCISES if exercise.startswith(f"{int(name[:2])}.")]


def verdicts(notebook):
    shown = [
        output.data["text/plain"]
        for cell in notebook.cells
        for output in cell.get("outputs", [])
        if "data" in output
    ]
    return dict(re.findall(r"^Exercise (\S+): (.*)$", "\n".join(shown), flags=re.M)), shown[-1]


def test_each_chapter_has_a_set_and_links_to_it():
    assert [path.name for path in sorted(ROOT.glob("exercises/*.ipynb"))] == NAMES
    chapters = [path.name for path in sorted(ROOT.glob("notebooks/*.ipynb"))]
    assert [name for name in chapters if name[:2] not in ("00", "12")] == NAMES
    for name in NAMES:
        assert f"(../exercises/{name})" in read("notebooks", name).cells[-1].source


@every_set
def test_exercises_are_not_stale(name):
    stored = (ROOT / "exercises" / name).read_text(encoding="utf-8")
    assert stored == blank_copy(ROOT / "solutions" / name), "run: python run.py exercises"


@every_set
def test_the_form_of_a_set(name):
    questions = [c.source for c in read("exercises", name).cells if c.source.startswith("## Exerc")]
    numbers = [question.split()[2] for question in questions]
    assert numbers == [f"{int(name[:2])}.{i + 1}" for i in range(len(numbers))]
    assert len(numbers) >= 8
    assert len(checked(name)) >= 6
    assert set(checked(name)) <= set(numbers)
    for question in questions:
        assert re.search(r"\*\((easy|medium|hard)\b", question)
        assert "<details><summary><b>Hint" in question
    worked = [c for c in read("solutions", name).cells if c.source.startswith("**Solution.**")]
    assert len(worked) == len(questions)


@every_set
def test_no_solution_reaches_the_blank_copy(name):
    for blank, full in zip(
        read("exercises", name).cells, read("solutions", name).cells, strict=True
    ):
        assert not blank.get("outputs")
        assert "solution." not in blank.source.lower().replace("**", "")[:20]
        for region in re.findall(r"BEGIN SOLUTION(.*?)### END", full.source, flags=re.S):
            for line in filter(None, map(str.strip, region.splitlines())):
                assert line not in map(str.strip, blank.source.splitlines()) or len(line) < 3


@every_set
def test_every_check_in_a_solution_is_right(name):
    """nbval shows that these stored outputs are what the notebook gives."""
    found, last = verdicts(read("solutions", name))
    assert found == dict.fromkeys(checked(name), "right")
    assert f"{len(found)} of {len(found)} checked exercises right" in last


@every_set
@pytest.mark.slow
def test_an_untouched_copy_runs_with_no_check_right(name):
    notebook = NotebookClient(read("exercises", name), timeout=180, kernel_name="python3").execute()
    found, last = verdicts(notebook)
    assert found == dict.fromkeys(checked(name), "not yet attempted")
    assert f"0 of {len(found)} checked exercises right" in last


@pytest.mark.slow
def test_nbgrader_gives_the_solution_full_marks_and_the_blank_copy_none(tmp_path):
    name = "03_dickey_fuller.ipynb"
    copies = {
        "source/ch3": "solutions",
        "submitted/solved/ch3": "solutions",
        "submitted/blank/ch3": "exercises",
        "submitted/slipped/ch3": "solutions",
    }
    for target, folder in copies.items():
        (tmp_path / target).mkdir(parents=True)
        shutil.copy(ROOT / folder / name, tmp_path / target)
    slipped = read("solutions", name)
    cell = next(cell for cell in slipped.cells if cell.id == "answer-3-2")
    cell.source = cell.source.replace('trend="ct"', 'trend="c"')
    nbformat.write(slipped, tmp_path / "submitted/slipped/ch3" / name)

    env = {**os.environ, "JUPYTER_CONFIG_DIR": str(tmp_path / "config")}
    # nbgrader runs the program alembic, which is beside this Python and may not be on the PATH.
    env["PATH"] = os.pathsep.join([str(Path(sys.executable).parent), env.get("PATH", "")])
    for step in ("generate_assignment", "autograde"):
        command = [sys.executable, "-m", "nbgrader", step, "ch3"]
        run = subprocess.run(command, cwd=tmp_path, env=env, capture_output=True)
        assert run.returncode == 0, run.stderr

    assert "**Solution" not in (tmp_path / "release/ch3" / name).read_text(encoding="utf-8")
    full = len(checked(name))
    with Gradebook(f"sqlite:///{tmp_path / 'gradebook.db'}") as book:
        assert book.find_assignment("ch3").max_score == full
        scores = {s.student_id: s.score for s in book.assignment_submissions("ch3")}
    assert scores == {"solved": full, "blank": 0, "slipped": full - 1}
