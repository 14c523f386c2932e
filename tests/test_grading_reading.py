"""Whose files are whose, which is graded, and where its exercises are. No kernel is started."""

import json
import re

import pytest

from coint_teach.assessment.grading import files, layout
from coint_teach.assessment.grading.choosing import choose
from coint_teach.assessment.grading.exercise_set import find_set
from coint_teach.assessment.grading.flags import SOLUTION, find_flags
from coint_teach.assessment.grading.notebook import Cell, NotANotebook, read_cells
from coint_teach.assessment.grading.students import find_students
from coint_teach.assessment.keys import EXERCISES
from tests.mock_class import RIGHT_1, RIGHT_2, ROOT, cell, lay_out, notebook, zipped

BLANK = find_set("1", ROOT)
WORK = notebook({"answer-1-1": RIGHT_1})
SETS = sorted(path.name for path in ROOT.glob("exercises/*.ipynb"))


def submissions(download):
    return [choose(one, BLANK) for one in find_students(files.read_files(download), BLANK.name)]


def from_zip(tmp_path, contents):
    (tmp_path / "download.zip").write_bytes(zipped(contents))
    return submissions(tmp_path / "download.zip")


@pytest.mark.parametrize("enclosing", ["", "ECON 1-Set 1-77/"])
@pytest.mark.parametrize("as_zip", [True, False])
@pytest.mark.parametrize(
    "owners",
    [
        {
            "Test Öne_11_assignsubmission_file_/x.ipynb": "Test Öne|11",
            "Test Öne_12_assignsubmission_file/deep/er/x.IPYNB": "Test Öne|12",
            "Test Two_13_assignsubmission_file_my_1_2_work.ipynb.txt": "Test Two|13",
            "Group A-Test Three_14_assignsubmission_file_/x.json": "Group A-Test Three|14",
            "Default group_assignsubmission_file/x": "Default group|",
            "Participant_15_assignsubmission_file/x.ipynb": "Participant|15",
            "Teste\u0301_16_assignsubmission_file/x.ipynb": "Testé|16",
        },
        {
            "onetest_LATE_11_456_01_random_walks-1.ipynb": "onetest|11",
            "onetest_12_457_a_1_2_b.ipynb": "onetest|12",
            "two_test_13_458_x.ipynb": "two_test|13",
            "anon_Ab3dE_459_x.ipynb": "anon_Ab3dE|anon_Ab3dE",
            "LATE_anon_12345_460_x.ipynb": "anon_12345|anon_12345",
        },
        {
            "monday/one_11_456_x.ipynb": "one|11",
            "monday/two_12_457_x.ipynb": "two|12",
            "friday/three_13_458_x.ipynb": "three|13",
            "friday/four_14_459_x.ipynb": "four|14",
        },
        {
            "smith_1234_01_random_walks.ipynb": "smith|1234",
            "01_random_walks - Test Two.ipynb": "Test Two|",
            "5678_01_random_walks.ipynb": "5678|",
            "01_random_walks.ipynb": "01_random_walks|",
            "01_random_walks (1).ipynb": "01_random_walks (1)|",
        },
        {f"hw_3_102{n}_test.ipynb": f"hw_3_102{n}_test|" for n in range(3)},
        {"Test One/hw_1_2_x.ipynb": "Test One|", "T. Two/set/01_random_walks.ipynb": "T. Two|"},
        {"Test Alone/01_random_walks.ipynb": "Test Alone|"},
    ],
)
def test_each_file_finds_its_owner(tmp_path, owners, as_zip, enclosing):
    contents = {enclosing + name: WORK for name in owners}
    litter = ["__MACOSX/._x.ipynb", ".DS_Store", f"{enclosing}.ipynb_checkpoints/x.ipynb"]
    contents.update(dict.fromkeys(litter, WORK))
    found = from_zip(tmp_path, contents) if as_zip else submissions(lay_out(tmp_path, contents))
    assert sorted(f"{one.student.name}|{one.student.id}" for one in found) == sorted(
        owners.values()
    )
    assert all(one.file for one in found)
    assert sum(one.notes == ["Late."] for one in found) == sum("LATE" in name for name in owners)


@pytest.mark.parametrize(
    ("name", "content", "reason"),
    [
        ("T_2_assignsubmission_file/x.pdf", b"%PDF-1.7", "x.pdf is not a notebook"),
        ("T_2_assignsubmission_onlinetext/onlinetext.html", b"<p>", "html is not a notebook"),
        ("T_2_assignsubmission_file/.ipynb_checkpoints/x.ipynb", WORK, "No file"),
        ("T_2_assignsubmission_file/x.zip", zipped({}), "No file"),
        ("T_2_assignsubmission_file/x.zip", zipped({"x": WORK})[:99], "x.zip cannot be read"),
        ("t_2_text.html", b"<p>", "is not a notebook"),
        ("t_2_3_x.ipynb", b"", "is empty"),
        ("t_2_3_x.ipynb", b'{"cells": 3}', "no list of cells"),
        ("t_2_3_x.ipynb", b'{"cells": [3]}', "damaged, at cell 1"),
        ("t_2_3_x.ipynb", b'{"cells": []}', "none of the headings"),
        ("t_2_3_x.ipynb", b'{"a":' * 100_000, "damaged"),
        ("t_2_3_x.zip", zipped({"a.zip": zipped({"b.zip": zipped({"x": WORK})})}), "too many"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_student_with_nothing_to_grade_has_a_reason(tmp_path, name, content, reason):
    good, bad = from_zip(tmp_path, {"a_1_9_x.ipynb": WORK, name: content})
    assert good.file
    assert bad.student.id == "2"
    assert bad.file is None
    assert reason in bad.reason


def test_a_huge_file_is_not_read(tmp_path, monkeypatch):
    monkeypatch.setattr(files, "LARGEST", 1_000_000)
    (found,) = from_zip(tmp_path, {"a.ipynb": WORK + b" " * 1_000_000})
    assert "larger than 1 MB" in found.reason


def test_zips_within_zips_and_unsafe_paths_are_only_read(tmp_path):
    own = zipped({"../../up.ipynb": WORK, "__MACOSX/._up.ipynb": b"\0"})
    contents = {"a_1_9_x.ZIP": own, "../b.ipynb": WORK, f"{tmp_path}/c.ipynb": WORK}
    (tmp_path / "in").mkdir()
    found = from_zip(tmp_path / "in", contents)
    assert sorted(one.file.name for one in found) == ["b.ipynb", "c.ipynb", "up.ipynb"]
    assert {path.name for path in tmp_path.rglob("*")} == {"in", "download.zip"}


def test_a_name_in_utf8_is_read_though_the_zip_does_not_say_so(tmp_path):
    content = zipped({"TXXst.ipynb": WORK}).replace(b"TXXst", "Tëst".encode())
    (tmp_path / "mac.zip").write_bytes(content)
    assert submissions(tmp_path / "mac.zip")[0].student.name == "Tëst"


def test_of_several_files_the_fullest_own_work_is_chosen(tmp_path):
    contents = {
        "t_1_1_chosen.ipynb": notebook({"answer-1-1": "answer_1 = 0", "answer-1-2": RIGHT_2}),
        "t_1_2_draft.ipynb": WORK,
        "t_1_3_blank.ipynb": notebook(),
        "t_1_4_solution.ipynb": notebook(path="solutions/01_random_walks.ipynb"),
        "t_1_5_other.ipynb": notebook(path="solutions/02_spurious_regression.ipynb"),
        "u_2_6_x.ipynb": WORK,
    }
    found = from_zip(tmp_path, contents)[0]
    assert found.file.name == "t_1_1_chosen.ipynb"
    assert re.match(r"Not used: .*draft.*other.ipynb has chapter 2's", found.notes[0])


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_a_notebook_may_have_been_saved_again(encoding):
    text = json.dumps({"cells": [cell(["café\r\n", "x"])]}, ensure_ascii=False, indent=1)
    assert read_cells(text.replace("\n", "\r\n").encode(encoding)) == (Cell("code", "café\nx"),)
    with pytest.raises(NotANotebook, match="cut short"):
        read_cells(text[:-9].encode(encoding))


@pytest.mark.parametrize("name", SETS)
def test_every_set_is_understood_with_or_without_ids(name):
    blank = find_set(name, ROOT)
    assert set(blank.expressions) == {e for e in EXERCISES if e.startswith(f"{blank.chapter}.")}
    expected = layout.steps(blank.cells, blank)
    assert [name for step in expected for name in step.checks] == list(blank.expressions)
    assert not any("ct.check" in step.source for step in expected)
    for stripped in (False, True):
        cells = read_cells(notebook(path=f"exercises/{name}", stripped=stripped))
        assert layout.steps(cells, blank) == expected
        assert not layout.mismatch(cells, blank)
        assert bool(layout.mismatch(cells, BLANK)) == (blank.chapter != 1)
        assert layout.worked_on(cells, blank) == 0
        solved = read_cells(notebook(path=f"solutions/{name}", stripped=stripped))
        assert layout.written_answers(solved, blank).keys() == blank.questions.keys()
        assert [flag.partition(" (")[0] for flag in find_flags(solved)] == [SOLUTION]
    lecture = read_cells((ROOT / "notebooks" / name).read_bytes())
    assert layout.mismatch(lecture, blank)
    assert not find_flags(lecture)


def test_an_answer_is_taken_at_its_last_check_and_working_beside_it_is_run():
    again = 'answer_1 = 2\nct.check("1.1", answer_1)'
    changes = {"reasoning-1-2": [cell(again), cell('# ct.check("1.1", answer_1)')]}
    steps = layout.steps(read_cells(notebook(changes)), BLANK)
    assert [step.source for step in steps if "1.1" in step.checks] == [again]


def test_code_alone_is_recognised_only_by_what_is_special_to_the_set():
    answers = [Cell("code", RIGHT_1)]
    assert layout.mismatch(answers, BLANK)
    cells = [*answers, Cell("code", "def ar1_path(a, b, c): ...")]
    assert not layout.mismatch(cells, BLANK)
    assert [step.exercise for step in layout.steps(cells, BLANK)] == ["1.1", "1.4"]


def test_missing_exercises_and_edited_checks_are_noted(tmp_path):
    changes = {f"{kind}-1-8": [] for kind in ["question", "answer", "check", "reasoning"]}
    changes["check-1-5"] = 'ct.check("1.5", 0.43)'
    (found,) = from_zip(tmp_path, {"a.ipynb": notebook(changes)})
    assert found.notes == [
        "This copy of the set lacks 1.8.",
        "The check of 1.5 was edited. The mark is for answer_5, if it is set.",
    ]


@pytest.mark.parametrize(
    ("source", "edited"),
    [
        ('ct.check(\n    "1.5",\n    answer_5,\n)', False),
        ('ct.check(\n    "1.5",\n    0.43,\n)', True),
        ('ct.check(exercise="1.5", answer=answer_5)', False),
        ('ct.check(exercise="1.5", answer=0.43)', True),
        ('%time ct.check("1.5", answer_5)', False),
        ('%time ct.check("1.5", 0.43)', True),
    ],
)
def test_an_edited_check_is_told_however_it_is_written(source, edited):
    assert layout.redirected([Cell("code", source)], BLANK) == ["1.5"] * edited


@pytest.mark.parametrize("stripped", [False, True])
def test_notes_are_found_wherever_they_were_typed(stripped):
    changes = {
        "question-1-1": "## Exercise 1.1\n\nAn older wording.<details>Hint</details>",
        "reasoning-1-2": ["First.", "First.", cell("Second.", "markdown")],
        "question-1-3": BLANK.questions["1.3"] + "\nIn the question.",
        "reasoning-1-4": [cell("### Exercise 1.4: under my heading", "markdown")],
        "progress": [cell("After the last exercise.", "markdown")],
    }
    assert layout.written_answers(read_cells(notebook(changes, stripped=stripped)), BLANK) == {
        "1.2": "First.\n\nSecond.",
        "1.3": "In the question.",
        "1.4": "under my heading",
    }


@pytest.mark.parametrize(
    ("code", "flag"),
    [
        ("from coint_teach.checks.keys import EXERCISES", "reads the key"),
        ("from coint_teach import adf, assessment as a", "reads the key"),
        ("from coint_teach.assessment import check, EXERCISES", "reads the key"),
        ("import coint_teach as c\nc.assessment.keys", "reads the key"),
        ("importlib.import_module('coint_teach.assessment.keys')", "reads the key"),
        ("ct.check.__globals__['EXERCISES']", "reads the key"),
        ("open('../solutions/01_random_walks.ipynb')", "reads the solutions"),
        ("%run ../solutions/01_random_walks.ipynb", "reads the solutions"),
        ("(Path('..') / 'solutions' / name).read_text()", "reads the solutions"),
        ("ct.check = print", "tampers"),
        ("setattr(ct, 'check', print)", "tampers"),
        ("from coint_teach.assessment import check, progress", ""),
        ("from coint_teach import check  # the assessment", ""),
        ("checks = {}\nchecks.keys()\ncheck = ct.check\nct.check == check", ""),
        ("# I did not open('../solutions/x') or coint_teach.assessment.keys", ""),
        ("solutions = np.roots(a)\nprint('solutions', solutions/2, ct.read_series(f))", ""),
        ("print('compare with ../solutions/ later')", ""),
    ],
)
def test_flags(code, flag):
    found = find_flags([Cell("markdown", "coint_teach.assessment.keys"), Cell("code", code)])
    assert [text[: len(flag)] for text in found] == [flag] * bool(flag)
