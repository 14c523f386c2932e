"""The site's decks: each is one HTML file in ``slides/``, with its PDF beside it."""

import multiprocessing
import os
import re
from concurrent.futures import ProcessPoolExecutor
from html import escape
from pathlib import Path

import nbformat
from tqdm import tqdm

from coint_teach.cli.course_folder import DECKS
from coint_teach.explore import recording
from coint_teach.slides import export, pdf
from coint_teach.slides.explorers import Staged
from tools.site.sources import ROOT

FOLDER = "slides"


def chosen(only: list[int] | None) -> list[Path]:
    starts = tuple(f"{number:02}_" for number in only) if only else ""
    return [path for path in sorted((ROOT / DECKS).glob("*.md")) if path.name.startswith(starts)]


def link(source: Path, decks: list[Path]) -> None:
    """Point links to a deck's Markdown at its HTML and PDF, and head each chapter with the same."""
    names = {path.stem for path in decks}
    printed = pdf.find_browser() is not None

    def anchors(text: str, name: str, up: str) -> str:
        if name not in names:
            return text
        paper = f' (<a href="{up}{FOLDER}/{name}.pdf">PDF</a>)' * printed
        return f'<a href="{up}{FOLDER}/{name}.html">{escape(text)}</a>{paper}'

    for page in source.rglob("*.md"):
        up = "../" * (page.parent != source)
        text = re.sub(
            r"\[([^][]+)\]\([\w./]*slides/(\w+)\.md\)",
            lambda found, up=up: anchors(found[1], found[2], up),
            page.read_text(encoding="utf-8"),
        )
        page.write_text(text, encoding="utf-8")
    for page in source.glob("notebooks/*.ipynb"):
        if page.stem in names:
            notebook = nbformat.read(page, 4)
            title, _, rest = notebook.cells[0].source.partition("\n")
            slides = anchors("The lecture's slides", page.stem, "../")
            notebook.cells[0].source = f"{title}\n\n{slides}\n{rest}"
            nbformat.write(notebook, page)


def make(decks: list[Path], target: Path, recorded: dict[str, Path]) -> list[str]:
    """Make the decks on every core, from the explorers' folders. Return what is wrong with them."""
    if pdf.find_browser() is None:
        print(f"The decks will be HTML only: {pdf.NO_BROWSER}", flush=True)
    os.environ.setdefault("OMP_NUM_THREADS", "1")
    tasks = [(path, target / FOLDER, recorded) for path in decks]
    with ProcessPoolExecutor(mp_context=multiprocessing.get_context("spawn")) as pool:
        results = tqdm(pool.map(_make, tasks), "Decks", len(tasks), unit="deck")
        return [fault for faults in results for fault in faults]


def _make(task: tuple[Path, Path, dict[str, Path]]) -> list[str]:
    path, folder, recorded = task

    def frames(staged: Staged) -> list[str]:
        known = recorded.get(staged.name)
        return list(recording.recorded(known) if known else export.record(staged))

    printed = pdf.find_browser() is not None
    made = export.export(path, folder, pdf=printed, frames=frames)
    return [f"{path.name}: {fault}" for fault in [*made.faults, made.no_pdf] if fault and printed]
