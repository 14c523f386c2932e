"""Copy the course into a student's folder, and keep it up to date without losing their work.

The folder's record, ``.coint-teach.json``, holds the SHA-256 of each file as it was delivered:
``{"format": 1, "files": {"notebooks/00_start_here.ipynb": "..."}}``. A file is replaced only if
it still has that digest. Nothing is ever deleted.
"""

import hashlib
import json
from dataclasses import dataclass, field
from pathlib import Path

from coint_teach.core.display import count
from coint_teach.core.files import write_whole

FOLDERS = ["notebooks", "exercises", "solutions", "course", "docs"]
DECKS = "course/slides"
DEFAULT_FOLDER = "~/coint-course"
RECORD = ".coint-teach.json"
FORMAT = 1


class CourseFolderError(Exception):
    """The course cannot be laid out, and the message says why."""


@dataclass
class Report:
    folder: Path
    added: list[str] = field(default_factory=list)
    updated: list[str] = field(default_factory=list)
    kept: list[str] = field(default_factory=list)
    superseded: list[str] = field(default_factory=list)  # kept, though the course's has changed
    record_unreadable: bool = False

    def describe(self) -> str:
        lines = [f"Your course is in {self.folder}"]
        if self.record_unreadable:
            lines.append(f"{RECORD} could not be read, so every file that differs counts as yours.")
        for verb, names in [("Added", self.added), ("Updated", self.updated)]:
            if names:
                lines.append(f"{verb} {count(len(names), 'file')}.")
        if self.kept:
            lines.append(f"Kept {count(len(self.kept), 'file')} that you have changed:")
            newer = " (the course has a newer version)"
            lines += [f"  {name}{newer if name in self.superseded else ''}" for name in self.kept]
            lines.append("For a fresh copy of one, rename yours and run this command again.")
        return "\n".join(lines if len(lines) > 1 else [*lines, "Everything is up to date."])


def course_source() -> Path:
    """Where the course's own files are: inside an installed package, or beside a checkout's."""
    package = Path(__file__).resolve().parents[1]
    for root in (package / "_course", package.parent):
        if (root / FOLDERS[0]).is_dir():
            return root
    raise CourseFolderError("this installation has no notebooks. Install coint-teach again.")


def lay_out(source: Path, folder: Path, *, solutions: bool = True) -> Report:
    """Add what is new, update what is untouched, and keep what the student has changed."""
    report = Report(folder)
    if folder.resolve() == source.resolve():  # an author working on the course itself
        return report
    if any(folder.resolve().is_relative_to(source.resolve() / name) for name in FOLDERS):
        raise CourseFolderError("it is inside the course's own files. Choose another folder.")
    if folder.exists() and not folder.is_dir():
        raise CourseFolderError("it is a file. Choose another name for the folder.")
    delivered = _read_record(folder / RECORD, report)
    folder.mkdir(parents=True, exist_ok=True)
    try:
        for name in _course_files(source):
            if solutions or not name.startswith("solutions/"):
                _deliver(name, (source / name).read_bytes(), delivered, report)
    finally:
        record = json.dumps({"format": FORMAT, "files": delivered}, indent=1, sort_keys=True)
        write_whole(folder / RECORD, record.encode())
    return report


def _course_files(source: Path) -> list[str]:
    paths = (path for name in FOLDERS for path in (source / name).rglob("*") if path.is_file())
    names = sorted(path.relative_to(source).as_posix() for path in paths)
    return [name for name in names if "/." not in name and "/__pycache__" not in name]


def _deliver(name: str, content: bytes, delivered: dict[str, str], report: Report) -> None:
    target = report.folder / name
    new = _digest(content)
    if not target.exists() and not target.is_symlink():
        write_whole(target, content)
        report.added.append(name)
    else:
        current = _digest(target.read_bytes()) if target.is_file() else "not a file"
        if current != new and (current != delivered.get(name) or target.is_symlink()):
            report.kept.append(name)
            if delivered.get(name, new) != new:
                report.superseded.append(name)
            return
        if current != new:
            write_whole(target, content)
            report.updated.append(name)
    delivered[name] = new


def _digest(content: bytes) -> str:
    # Git on Windows rewrites line endings, which is not a change by the student.
    return hashlib.sha256(content.replace(b"\r\n", b"\n")).hexdigest()


def _read_record(path: Path, report: Report) -> dict[str, str]:
    try:
        record = json.loads(path.read_bytes())
        if record["format"] > FORMAT:
            raise CourseFolderError("a newer coint-teach made it. Upgrade, or use another folder.")
        return dict(record["files"])
    except FileNotFoundError:
        return {}
    except (ValueError, KeyError, TypeError):
        report.record_unreadable = True
        return {}
