"""``coint-teach deck``: make a deck's HTML and PDF."""

import argparse
import sys
from pathlib import Path

from coint_teach.cli import slides
from coint_teach.cli.course_folder import (
    DECKS,
    DEFAULT_FOLDER,
    CourseFolderError,
    course_source,
    lay_out,
)
from coint_teach.core.display import printable


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "deck", metavar="CHAPTER", help="its number, a part of a deck's name, or a .md file"
    )
    parser.add_argument(
        "folder", nargs="?", default=DEFAULT_FOLDER, metavar="FOLDER", help="default: %(default)s"
    )
    parser.add_argument(
        "--out", metavar="DIR", help="default: FOLDER/slides, or beside a file that you name"
    )
    parser.add_argument("--no-pdf", action="store_true", help="make only the HTML")


def run(options: argparse.Namespace) -> int:
    from coint_teach.slides.export import export
    from coint_teach.slides.source import DeckError

    try:
        path, out = _locate(options.deck, Path(options.folder).expanduser().resolve())
        print(f"Making {path}", flush=True)
        made = export(path, Path(options.out or out).expanduser(), pdf=not options.no_pdf)
    except (CourseFolderError, DeckError, OSError) as error:
        print(printable(f"coint-teach: {error}"), file=sys.stderr)
        return 1
    for line in [*(f"Wrote {file}" for file in made.files), *made.faults]:
        print(printable(line))
    if made.no_pdf:
        print(f"coint-teach: {made.no_pdf}", file=sys.stderr)
    return 1 if made.no_pdf else 0


def _locate(name: str, folder: Path) -> tuple[Path, Path]:
    """The deck's source, and the folder for what is made of it."""
    file = Path(name).expanduser()
    if file.suffix.lower() == ".md" and file.is_file():
        return file, file.parent
    stem = Path(slides.find_chapter(name, course_source(), folder)).stem
    if not any((root / DECKS / f"{stem}.md").is_file() for root in (course_source(), folder)):
        raise CourseFolderError(f"{stem} has no deck. `coint-teach slides` presents its notebook.")
    lay_out(course_source(), folder, solutions=False)
    return folder / DECKS / f"{stem}.md", folder / "slides"
