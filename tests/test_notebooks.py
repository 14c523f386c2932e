"""The stored notebooks. nbval runs them; these tests close the gaps that nbval leaves."""

import re
import subprocess
import sys
from copy import deepcopy
from pathlib import Path

import nbformat
import pytest

import coint_teach as ct
from tools.refresh import refresh

ROOT = Path(__file__).resolve().parents[1]
CHAPTERS = sorted(ROOT.glob("notebooks/*.ipynb"))
SOLUTIONS = sorted(ROOT.glob("solutions/*.ipynb"))
every_chapter = pytest.mark.parametrize("path", CHAPTERS, ids=lambda path: path.stem)


def code_cells(path):
    return [cell for cell in nbformat.read(path, 4).cells if cell.cell_type == "code"]


def explorers(path):
    return re.findall(r"ct\.explore\.(\w+)\(\)", "\n".join(c.source for c in code_cells(path)))


@pytest.mark.parametrize("path", CHAPTERS + SOLUTIONS, ids=lambda p: f"{p.parent.name}/{p.stem}")
def test_every_cell_was_run_in_order_and_is_checked(path):
    cells = code_cells(path)
    assert [cell.execution_count for cell in cells] == list(range(1, len(cells) + 1))
    for cell in cells:
        assert "nbval" not in (cell.source + str(cell.metadata)).lower()
        assert not any(o.output_type == "error" or o.get("name") == "stderr" for o in cell.outputs)


@every_chapter
def test_explorers_are_stored_as_pictures(path):
    assert len(explorers(path)) >= {"00": 1, "12": 0}.get(path.name[:2], 2)
    assert "jupyter.widget" not in path.read_text(encoding="utf-8")
    for cell in code_cells(path):
        if "ct.explore." in cell.source:
            assert set(cell.outputs[0].data) == {"image/png", "text/plain"}
    assert path.stat().st_size < 1.5e6


def test_every_explorer_is_in_a_chapter():
    assert {name for path in CHAPTERS for name in explorers(path)} == set(ct.explore.__all__)


def test_nbval_fails_when_a_stored_number_is_changed(tmp_path):
    """In the text of one copy of a test's cell, and in the HTML of another."""
    notebook = nbformat.read(CHAPTERS[0], 4)
    original = next(cell for cell in notebook.cells if cell.source.startswith("ct.engle_granger"))
    mimetypes = ["text/plain", "text/html"]
    for mimetype in mimetypes:
        cell = deepcopy(original)
        cell.id, data = mimetype.replace("/", "-"), cell.outputs[0].data
        assert "-3.709" in data[mimetype]
        data[mimetype] = data[mimetype].replace("-3.709", "-3.708")
        notebook.cells.append(cell)
    nbformat.write(notebook, tmp_path / "changed.ipynb")
    command = [sys.executable, "-m", "pytest", "-c", ROOT / "pyproject.toml", "changed.ipynb"]
    run = subprocess.run(
        command, cwd=tmp_path, capture_output=True, encoding="utf-8", errors="replace"
    )
    assert run.returncode == 1
    assert re.search(r"\b2 failed, \d+ passed", run.stdout)
    assert all(f"mismatch '{mimetype}'" in run.stdout for mimetype in mimetypes)


def test_refreshing_twice_changes_nothing(tmp_path):
    copy = tmp_path / CHAPTERS[0].name
    copy.write_bytes(CHAPTERS[0].read_bytes())
    refresh(copy)
    first = copy.read_bytes()
    refresh(copy)
    assert copy.read_bytes() == first


def test_equations_are_numbered_in_order_and_only_if_the_text_refers_back():
    numbered, cited = [], set()
    for path in CHAPTERS:
        text = "\n".join(cell.source for cell in nbformat.read(path, 4).cells)
        tags = re.findall(r"\\tag\{(.*?)\}", text)
        assert tags == [f"{int(path.name[:2])}.{i + 1}" for i in range(len(tags))]
        # The site wraps an equation of several lines in an environment that allows no number.
        assert not [m for m in text.split("$$")[1::2] if "\\tag" in m and "\\\\" in m]
        numbered += tags
        for phrase in re.findall(r"[Ee]quations? \(\d+\.\d+\)(?: and \(\d+\.\d+\))?", text):
            cited |= set(re.findall(r"\d+\.\d+", phrase))
    assert numbered
    assert cited == set(numbered)


@every_chapter
def test_no_printed_answer_stands_open_beneath_a_predict(path):
    cells = nbformat.read(path, 4).cells
    for i, question in enumerate(cells):
        if "**Predict.**" in question.source and "<details" not in question.source:
            # A table from a book is what the question is about, and not its answer.
            code = [c for c in cells[i:] if c.cell_type == "code" and "ct.printed(" not in c.source]
            if not code[0].source.startswith("ct.explore."):
                (output,) = code[0].outputs
                assert output.data["text/html"].startswith("<details"), question.source
