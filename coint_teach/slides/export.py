"""Write a deck's HTML and its PDF."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path

from tqdm import tqdm

from coint_teach.core.files import write_whole
from coint_teach.explore import recording
from coint_teach.slides import page, running
from coint_teach.slides.explorers import Staged
from coint_teach.slides.pdf import PrintError, printed
from coint_teach.slides.source import DeckError

MOST_FRAMES = 3_000  # about a minute to record, and 15 MB


@dataclass
class Made:
    files: list[Path] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)  # such as a slide that is too full
    no_pdf: str = ""  # why there is none, if one was asked for


def record(staged: Staged) -> Iterable[str]:
    about = f"Recording {staged.name or staged.explorer.title}"
    return tqdm(
        recording.files(staged.rewind()), about, bar_format="{desc}", leave=False, disable=None
    )


def export(path: Path, folder: Path, *, pdf: bool = True, frames: page.Frames = record) -> Made:
    """Nothing is written until the whole deck has run, so a fault leaves the last files whole."""
    deck = running.run(path)
    for slide in deck:
        for staged in page.staged_in([slide]):
            if (needed := recording.count(staged.explorer)) > MOST_FRAMES:
                cause = f"its explorer has {needed:,} frames. Give it stops, to record fewer."
                raise DeckError(slide.source.path, slide.source.line, cause)
    made = Made()
    contents = {}
    paper = f"{path.stem}.pdf"
    if pdf:
        try:
            contents[paper], made.faults = printed(page.paper(deck))
        except PrintError as error:
            made.no_pdf = str(error)
    try:
        html = page.recorded(deck, frames)
    except Exception as error:  # the drawing function may be the lecturer's own
        cause = f"an explorer could not be recorded. {type(error).__name__}: {error}"
        raise DeckError(path, None, cause) from error
    for name, content in {f"{path.stem}.html": html.encode(), **contents}.items():
        write_whole(folder / name, content)
        made.files.append(folder / name)
    if paper not in contents:
        stale = f" {folder / paper} is from an earlier run." * (folder / paper).exists()
        made.faults.append(f"With no PDF, the slides' fit and LaTeX were not checked.{stale}")
    return made
