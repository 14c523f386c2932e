import json

import pytest

from coint_teach import cli
from coint_teach.cli import lab
from coint_teach.cli.course_folder import RECORD, CourseFolderError, lay_out


@pytest.fixture
def source(tmp_path):
    notebooks = tmp_path / "source" / "notebooks"
    (notebooks / ".ipynb_checkpoints").mkdir(parents=True)
    for name in ("a", "b", ".ipynb_checkpoints/a"):
        (notebooks / name).write_bytes(b"first\n")
    return notebooks.parent


@pytest.fixture
def folder(tmp_path, source):
    folder = tmp_path / "Étudiante's course"
    assert lay_out(source, folder).added == ["notebooks/a", "notebooks/b"]
    return folder


def contents(folder):
    return {path.name: path.read_bytes() for path in (folder / "notebooks").iterdir()}


def release(source, text, names="ab"):
    for name in names:
        (source / "notebooks" / name).write_bytes(text)


def test_a_second_run_changes_nothing(source, folder):
    assert "up to date" in lay_out(source, folder).describe()


def test_an_upgrade_adds_updates_and_keeps(source, folder):
    (folder / "notebooks/a").write_bytes(b"my notes")
    (folder / "notebooks/mine").write_bytes(b"my own")
    for text in (b"second", b"third"):
        release(source, text, "abc")
        said = lay_out(source, folder).describe()
        assert contents(folder) == {"a": b"my notes", "b": text, "c": text, "mine": b"my own"}
        assert "notebooks/a (the course has a newer version)" in said


def test_a_renamed_file_comes_back_fresh(source, folder):
    (folder / "notebooks/a").rename(folder / "notebooks/old")
    assert lay_out(source, folder).added == ["notebooks/a"]


def test_a_file_that_the_course_drops_stays(source, folder):
    (source / "notebooks/b").unlink()
    lay_out(source, folder)
    assert "b" in contents(folder)


def test_a_students_file_with_a_new_chapters_name_is_kept(source, folder):
    (folder / "notebooks/c").write_bytes(b"mine")
    release(source, b"the course's", "c")
    for _ in range(2):
        assert lay_out(source, folder).kept == ["notebooks/c"]
    assert contents(folder)["c"] == b"mine"


def test_line_endings_are_not_a_change(source, folder):
    (folder / "notebooks/a").write_bytes(b"first\r\n")
    release(source, b"second")
    assert lay_out(source, folder).updated == ["notebooks/a", "notebooks/b"]


@pytest.mark.parametrize("record", [b"", b"{", b"[]", b'{"format": 1}', b"\xff\x00\xff"])
def test_a_damaged_record_loses_no_work(source, folder, record):
    (folder / RECORD).write_bytes(record)
    (folder / "notebooks/a").write_bytes(b"my notes")
    assert "could not be read" in lay_out(source, folder).describe()
    assert contents(folder) == {"a": b"my notes", "b": b"first\n"}


def test_a_format_1_folder_is_understood(source, tmp_path):
    """Students hold folders in exactly this form, so this test is never to be changed."""
    digest = "b640e840b19d378660b32fb51ae18d67dccb4a8596a29e7bd72c1b2ae5928f41"  # of b"first\n"
    files = {"notebooks/a": digest, "notebooks/b": digest}
    (tmp_path / "old/notebooks").mkdir(parents=True)
    (tmp_path / "old/.coint-teach.json").write_bytes(
        json.dumps({"format": 1, "files": files}).encode()
    )
    (tmp_path / "old/notebooks/a").write_bytes(b"first\n")
    (tmp_path / "old/notebooks/b").write_bytes(b"edited\n")
    release(source, b"second")
    lay_out(source, tmp_path / "old")
    assert contents(tmp_path / "old") == {"a": b"second", "b": b"edited\n"}


def test_a_folder_from_a_later_version_is_left_alone(source, folder):
    (folder / RECORD).write_bytes(b'{"format": 99}')
    with pytest.raises(CourseFolderError, match="newer coint-teach"):
        lay_out(source, folder)
    assert (folder / RECORD).read_bytes() == b'{"format": 99}'


def test_the_course_is_never_copied_onto_itself(source):
    lay_out(source, source)
    assert not (source / RECORD).exists()
    with pytest.raises(CourseFolderError, match="inside the course"):
        lay_out(source, source / "notebooks")


@pytest.mark.parametrize(
    ("words", "passed_on"),
    [
        (["here"], []),
        (["here", "--port", "8890"], ["--port=8890"]),
        (["--port", "8890", "--no-browser", "here"], ["--port=8890", "--no-browser"]),
        (["--ServerApp.port=8890", "here", "-y"], ["--ServerApp.port=8890", "-y"]),
    ],
)
def test_other_options_go_to_jupyterlab(tmp_path, monkeypatch, words, passed_on):
    launched = []
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(lab, "launch", lambda *arguments: launched.append(arguments))
    assert cli.main(["lab", *words]) == 0
    assert launched == [((tmp_path / "here").resolve(), passed_on)]
    assert (tmp_path / "here" / "notebooks/00_start_here.ipynb").is_file()


def test_a_file_in_the_folders_place_is_one_clear_line(tmp_path, capsys):
    (tmp_path / "taken").touch()
    assert cli.main(["lab", str(tmp_path / "taken")]) == 1
    (line,) = capsys.readouterr().err.splitlines()
    assert "it is a file" in line


def test_solutions_can_be_left_out_and_are_never_taken_away(tmp_path):
    def run(*flags):
        assert cli.main(["lab", *flags, str(tmp_path), "--copy-only"]) == 0
        return sorted(path.name for path in tmp_path.iterdir() if path.is_dir())

    others = ["course", "docs", "exercises", "notebooks"]
    assert run("--no-solutions") == others
    assert run() == [*others, "solutions"]
    assert run("--no-solutions") == [*others, "solutions"]
