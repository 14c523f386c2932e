"""Build the site, on which every slider works with no Python and no network.

The pages are the notebooks, with their stored outputs, the Markdown files and the decks. Any
warning from Sphinx, such as a broken link, fails the build.
Recordings that are already in FOLDER are reused.
"""

import argparse
import shutil
import sys
import tempfile
from pathlib import Path

import nbformat
from sphinx.cmd.build import build_main

from tools.site import decks, practice, recordings, sources
from tools.site.sources import ROOT


def build(target: Path, solutions: bool = True, only: list[int] | None = None) -> int:
    recorded = target / recordings.FOLDER
    with tempfile.TemporaryDirectory() as folder:
        source, html = Path(folder, "source"), Path(folder, "html")
        sources.gather(source, solutions)
        pages = [path.relative_to(source) for path in sorted(source.glob("*/*.ipynb"))]
        names, figures = {sources.FRONT_EXPLORER}, {}
        for page in pages:
            if only is None or page.name[:2] in [f"{number:02}" for number in only]:
                notebook = nbformat.read(ROOT / page, 4)
                names |= {name for cell in notebook.cells if (name := sources.explorer_in(cell))}
                if sources.figures_in(notebook):
                    figures[page] = recordings.figures_job(ROOT / page)
        explorers = {name: recordings.explorer_job(name) for name in sorted(names)}
        jobs = [*explorers.values(), *figures.values()]
        recordings.bring_up_to_date(recorded, jobs)

        print("Writing the pages.", flush=True)
        folders = {name: job.folder for name, job in explorers.items()}
        for page in pages:
            drawn = recordings.figures(recorded / figures[page].folder) if page in figures else None
            sources.enliven(source / page, folders, drawn)
        sources.enliven_front_page(source / "index.md", folders[sources.FRONT_EXPLORER])
        decks.link(source, decks.chosen(only))
        settings = ["-c", str(ROOT / "tools" / "site"), "-d", str(Path(folder, "cache"))]
        if status := build_main([*settings, "-q", "-W", str(source), str(html)]):
            return status
        practice.record(html, only)
        frames = {name: recorded / folder for name, folder in folders.items()}
        for fault in decks.make(decks.chosen(only), html, frames):
            print(fault, file=sys.stderr)
        _remove_old_solutions(target)
        recordings.remove_outdated(recorded, jobs)
        shutil.copytree(html, target, dirs_exist_ok=True)
    print(f"Open {target / 'index.html'}, or put its folder on any web server.")
    return 0


def _remove_old_solutions(target: Path) -> None:
    """An earlier build's would otherwise stay, in a site that is meant to have none."""
    for notebook in ROOT.glob("solutions/*.ipynb"):
        (target / "solutions" / f"{notebook.stem}.html").unlink(missing_ok=True)


def main() -> int:
    parser = argparse.ArgumentParser(prog="run.py site", description=__doc__)
    parser.add_argument("folder", metavar="FOLDER", nargs="?", type=Path, default=ROOT / "site")
    parser.add_argument("--no-solutions", action="store_true", help="leave out the solutions")
    chapters = sorted({int(path.name[:2]) for path in ROOT.glob("notebooks/[0-9][0-9]_*.ipynb")})
    parser.add_argument(
        "--only", type=int, action="append", choices=chapters, metavar="N",
        help="for a quick look: record chapter N alone, and give the others still pictures "
        "and no decks. "
        "It can be repeated",
    )  # fmt: skip
    options = parser.parse_args()
    if options.folder.is_file():
        parser.error(f"{options.folder} is a file. Name a folder.")
    return build(options.folder, not options.no_solutions, options.only)


if __name__ == "__main__":
    sys.exit(main())
