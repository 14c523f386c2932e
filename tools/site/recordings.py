"""The slow part of the site: the explorers' frames, and the chapters' figures as vectors.

Each goes into a folder whose name has a digest of all that it depends on. So a folder that is
already there is up to date, and a browser's cache can never serve an old frame.
"""

import hashlib
import inspect
import json
import multiprocessing
import os
import shutil
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import Any

import nbformat
from nbclient import NotebookClient
from tqdm import tqdm

import coint_teach as ct
from coint_teach.explore import recording
from coint_teach.explore.view import markup
from coint_teach.plot.figure import CourseFigure

FOLDER = "_recorded"
PACKAGE = Path(ct.__file__).parent
_FIGURE = "application/x-course-figure"
_DIGITS = 10
_RUN = 500  # on the progress bar, running a chapter counts for this many frames


@dataclass(frozen=True)
class Job:
    folder: str
    size: int
    work: Callable[[Any, Path], None]
    subject: Any


def explorer_job(name: str) -> Job:
    make = getattr(ct.explore, name)
    source = inspect.getsource(inspect.getmodule(make))
    for other in set(ct.explore.__all__) - {name}:
        source = source.replace(inspect.getsource(getattr(ct.explore, other)), "")
    return Job(f"{name}-{_digest(source)}", recording.count(make()), _record, name)


def figures_job(path: Path) -> Job:
    cells = [cell.source for cell in nbformat.read(path, 4).cells if cell.cell_type == "code"]
    return Job(f"{path.parent.name}-{path.stem}-{_digest(repr(cells))}", _RUN, _draw, path)


def figures(folder: Path) -> list[str]:
    """The HTML of each figure of a notebook, in order."""
    return json.loads((folder / "figures.json").read_text(encoding="utf-8"))


def remove_outdated(root: Path, jobs: Iterable[Job]) -> None:
    """Remove the other versions of these jobs' folders, and nothing else."""
    for job in jobs:
        for folder in root.glob(f"{job.folder[:-_DIGITS]}{'[0-9a-f]' * _DIGITS}"):
            if folder.name != job.folder:
                shutil.rmtree(folder)


def bring_up_to_date(root: Path, jobs: Iterable[Job]) -> None:
    """Do the jobs whose folders are missing, on every core."""
    root.mkdir(parents=True, exist_ok=True)
    jobs = sorted(jobs, key=lambda job: -job.size)
    missing = [(job, root) for job in jobs if not (root / job.folder).is_dir()]
    print(f"Recordings: {len(jobs) - len(missing)} reused, {len(missing)} to make.", flush=True)
    if not missing:
        return
    os.environ.setdefault("OMP_NUM_THREADS", "1")  # the workers have a core each
    shape = "{l_bar}{bar}| {elapsed} gone, {remaining} left"
    total = sum(job.size for job, _ in missing)
    with (
        multiprocessing.get_context("spawn").Pool(min(len(missing), os.cpu_count() or 1)) as pool,
        tqdm(desc="Recording", total=total, bar_format=shape, smoothing=0) as bar,
    ):
        for size in pool.imap_unordered(_do, missing):
            bar.update(size)


def _do(task: tuple[Job, Path]) -> int:
    job, root = task
    draft = root / f"{job.folder}.part"  # a build that is stopped leaves nothing that looks whole
    shutil.rmtree(draft, ignore_errors=True)
    draft.mkdir()
    job.work(job.subject, draft)
    draft.rename(root / job.folder)
    return job.size


def _record(name: str, folder: Path) -> None:
    recording.record(getattr(ct.explore, name)(), folder)


def _draw(path: Path, folder: Path) -> None:
    notebook = nbformat.read(path, 4)
    cells = [cell for cell in notebook.cells if not cell.source.startswith("ct.explore.")]
    start = f"import sys; sys.path.insert(0, {str(PACKAGE.parent)!r}); import {__name__} as site"
    notebook.cells = [nbformat.v4.new_code_cell(f"{start}; site.show_figures_as_html()"), *cells]
    where = {"metadata": {"path": path.parent}}
    NotebookClient(notebook, resources=where, extra_arguments=["--log-level=ERROR"]).execute()
    outputs = [out.get("data", {}) for cell in notebook.cells for out in cell.get("outputs", [])]
    found = [data[_FIGURE] for data in outputs if _FIGURE in data]
    (folder / "figures.json").write_text(json.dumps(found), encoding="utf-8")


def show_figures_as_html() -> None:
    """In the kernel that runs a chapter for the site, give each figure an explorer's form."""

    def bundle(figure: CourseFigure, **_: Any) -> dict[str, str]:
        return {_FIGURE: markup.still(figure)}

    CourseFigure._repr_mimebundle_ = bundle


def _digest(own_source: str) -> str:
    return hashlib.sha256(_library() + own_source.encode()).hexdigest()[:_DIGITS]


@cache
def _library() -> bytes:
    """A digest of all that any drawing may depend on, but for the explorers' own modules."""
    own = {Path(inspect.getfile(getattr(ct.explore, name))) for name in ct.explore.__all__}
    digest = hashlib.sha256(Path(__file__).read_bytes())
    for path in sorted(set(PACKAGE.rglob("*.*")) - own):
        drawing = path.relative_to(PACKAGE).parts[0] not in ("cli", "assessment", "slides")
        if drawing and path.suffix not in (".pyc", ".css", ".js"):
            digest.update(path.read_bytes())
    for name in ("matplotlib", "numpy", "pandas", "scipy"):
        digest.update(version(name).encode())
    return digest.digest()
