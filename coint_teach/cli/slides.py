"""Present a deck, or a notebook that has slide types, with live sliders."""

import json
import re
import shutil
import tempfile
from collections.abc import Sequence
from pathlib import Path
from urllib.parse import quote

from coint_teach.cli import lab
from coint_teach.cli.course_folder import DECKS, CourseFolderError
from coint_teach.core.files import named


def find_chapter(name: str, *folders: Path) -> str:
    """The path within a course folder of a chapter, or else of a deck that has no chapter."""
    chapters = {path.stem for folder in folders for path in folder.glob("notebooks/*.ipynb")}
    decks = {path.stem for folder in folders for path in folder.glob(f"{DECKS}/*.md")}
    if name.lower().endswith(".md"):
        chapters = set()
    found = named(name, chapters) or named(name, decks)
    if len(found) != 1:
        offered = ", ".join(found or sorted(chapters | decks))
        raise CourseFolderError(f"{name!r} must pick out one of {offered}.")
    return f"notebooks/{found[0]}.ipynb" if found[0] in chapters else f"{DECKS}/{found[0]}.md"


def has_slide_types(path: Path) -> bool:
    try:
        cells = json.loads(path.read_bytes())["cells"]
        kinds = {cell["metadata"].get("slideshow", {}).get("slide_type") for cell in cells}
    except (OSError, ValueError, KeyError, TypeError, AttributeError):
        return False
    return bool(kinds - {None, "", "-"})


def present(folder: Path, chapter: str, options: Sequence[str], prefer_deck: bool = False) -> None:
    """Slide types in a chapter are the lecturer's own choice, so they come before its deck."""
    deck = f"{DECKS}/{Path(chapter).stem}.md"
    if not (folder / deck).is_file():
        _present_notebook(folder, chapter, options)
    elif has_slide_types(folder / chapter) and not prefer_deck:
        print(f"Presenting {chapter}, since it has slide types. For the deck, add --deck.")
        _present_notebook(folder, chapter, options)
    else:
        print(f"Presenting {deck}. The page takes a few seconds, while its code runs.", flush=True)
        server = "--ServerApp.jpserver_extensions=coint_teach.cli.deck_server=True"
        lab.launch(folder, [server, *options], f"/slides/{quote(Path(deck).stem)}.html")


def _present_notebook(folder: Path, chapter: str, options: Sequence[str]) -> None:
    """Start JupyterLab with a page that runs the chapter, and then starts the slideshow."""
    from jupyterlab.commands import get_app_dir

    addition = (lab.SETTINGS / "present.html").read_text(encoding="utf-8")
    addition = addition.replace("CHAPTER", json.dumps(chapter).replace("<", r"\u003c"))
    with tempfile.TemporaryDirectory() as templates:
        for template in Path(get_app_dir(), "static").glob("*.html"):
            shutil.copy(template, templates)
        page = Path(templates, "index.html")
        html = page.read_text(encoding="utf-8")
        addition = "{% raw %}" + addition + "{% endraw %}"
        page.write_text(html.replace("</body>", f"{addition}</body>"), encoding="utf-8")
        ours = [f"--LabApp.templates_dir={templates}", "--expose-app-in-browser"]
        # In a workspace of its own, no notebook that was left open shows behind the slides.
        workspace = "slides-" + re.sub(r"[^A-Za-z0-9]", "_", Path(chapter).stem)
        lab.launch(folder, [*ours, *options], f"/lab/workspaces/{workspace}/tree/{quote(chapter)}")
