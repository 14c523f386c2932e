"""The pages of the site, laid out for Sphinx."""

import inspect
import re
import shutil
from dataclasses import is_dataclass
from pathlib import Path
from typing import Any

import nbformat

import coint_teach as ct
from coint_teach.explore import recording
from tools.site import practice, recordings

ROOT = Path(__file__).resolve().parents[2]
CONTENTS = {
    "Chapters": ["notebooks/0[0-7]*", "notebooks/11*", "notebooks/*"],  # as the syllabus has them
    "Teaching": ["course/syllabus", "course/lectures", "course/instructor", "course/server"],
    "Study": ["course/which_test", "course/glossary", "course/corrections", "course/references"],
    "Exercises": ["exercises/*", "practice"],
    "Solutions": ["solutions/*"],
    "Manual": ["docs/*", "reference", "CONTRIBUTING"],
}
FRONT_EXPLORER = "fan"
_INVITATION = """\
**Drag ρ down from 1**, and random walks that spread for ever become series that stay near zero.
Every slider on this site works, with nothing to install.
[Start the course](notebooks/00_start_here.ipynb), or [teach it](course/instructor.md).

```{{raw}} html
{}
```
"""


_EXERCISES = """

**On this site** you can read the questions, and do those that need only a pencil. To write code and
have your answers checked, [run the course in JupyterLab](../docs/running.md). The
[practice questions](../practice.md) check themselves here too."""


def reference() -> str:
    """The library's reference, as directives that pull in the docstrings."""
    lines = ["Library reference", "=================", ""]
    for module in (ct, ct.simulate, ct.batch, ct.plot, ct.explore, ct.practice):
        title = module.__name__.replace("coint_teach", "ct")
        lines += [title, "-" * len(title), "", f".. automodule:: {module.__name__}", ""]
        extra = ["Explorer", "slider", "buttons"] if module is ct.explore else []
        for name in [*extra, *module.__all__]:
            member = getattr(module, name)
            if inspect.isclass(member):
                lines += [f".. autoclass:: {name}", "   :members:"]
                if is_dataclass(member):  # a result: list its fields and inherited methods too
                    lines += ["   :undoc-members:", "   :inherited-members:"]
                lines.append("")
            elif inspect.isfunction(member):
                lines += [f".. autofunction:: {name}", ""]
    return "\n".join(lines)


def gather(source: Path, solutions: bool) -> None:
    """Copy every page. Without the solutions, a link to one becomes its bare text."""
    for folder in ["notebooks", "exercises", "course", "docs", *["solutions"] * solutions]:
        skip = shutil.ignore_patterns(".*", "slides")  # the decks are not pages
        shutil.copytree(ROOT / folder, source / folder, ignore=skip)
    for name in ("CONTRIBUTING.md", "LICENSE", "coint_teach/data/sources.toml"):
        (source / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(ROOT / name, source / name)
    for path in [*source.glob("exercises/*.ipynb"), *source.glob("solutions/*.ipynb")]:
        _introduce(path, solutions)
    index = (ROOT / "README.md").read_text(encoding="utf-8")
    for caption, pages in CONTENTS.items():
        if solutions or caption != "Solutions":
            glob = ":glob:\n" if any("*" in page for page in pages) else ""
            entries = "\n".join(pages)
            index += f"\n```{{toctree}}\n:caption: {caption}\n:hidden:\n{glob}\n{entries}\n```\n"
    (source / "index.md").write_text(index, encoding="utf-8")
    (source / "practice.md").write_text(practice.page(_titles()), encoding="utf-8")
    (source / "reference.rst").write_text(reference(), encoding="utf-8")
    for page in [] if solutions else [*source.rglob("*.md"), *source.rglob("*.ipynb")]:
        text = page.read_text(encoding="utf-8")
        text = re.sub(r"\[([^][]+)\]\((?:\.\./)?solutions/[^)]*\)", r"\1", text)
        page.write_text(text, encoding="utf-8")


def _titles() -> dict[int, str]:
    """Each chapter's, from the README's table."""
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    return {int(n): title for title, n in re.findall(r"^\| \[((\d+)\. .*?)\]", readme, re.M)}


def _introduce(path: Path, solutions: bool) -> None:
    """Tell a set of exercises from its solutions, and say what a reader with no Python can do."""
    notebook = nbformat.read(path, 4)
    title, _, rest = notebook.cells[0].source.partition("\n")
    if path.parent.name == "solutions":
        title = title.replace("Exercises", "Solutions")
    else:
        title += (
            _EXERCISES + f" There are [worked solutions](../solutions/{path.name})." * solutions
        )
    notebook.cells[0].source = f"{title}\n{rest}"
    nbformat.write(notebook, path)


def explorer_in(cell: Any) -> str | None:
    call = re.fullmatch(r"ct\.explore\.(\w+)\(\)", cell.source)
    return call[1] if call and cell.cell_type == "code" else None


def figures_in(notebook: Any) -> list[Any]:
    """The stored outputs that are figures of ``ct.plot``."""
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    return [o for o in outputs if o.get("data", {}).get("text/plain", "").startswith("Figure: ")]


def enliven(page: Path, folders: dict[str, str], figures: list[str] | None) -> None:
    """Put players in place of a notebook's explorers, and vectors in place of its figures.

    What has not been recorded keeps its stored picture, with its description.
    """
    notebook = nbformat.read(page, 4)
    if figures is not None:
        for output, html in zip(figures_in(notebook), figures, strict=True):
            output.data = {"text/html": html}
    for cell in notebook.cells:
        if (name := explorer_in(cell)) in folders:
            html = _player(name, f"../{recordings.FOLDER}/{folders[name]}")
            cell.outputs = [nbformat.v4.new_output("display_data", {"text/html": html})]
            cell.metadata["tags"] = ["remove-input"]
        for output in cell.get("outputs", []):
            if "image/png" in output.get("data", {}):
                alt = output.metadata.get("image/png", {}).get("alt", "")
                cell.metadata["mystnb"] = {"image": {"alt": alt}}
    nbformat.write(notebook, page)


def enliven_front_page(page: Path, folder: str) -> None:
    """Where the README has a film of a slider, the site has the slider."""
    html = _INVITATION.format(_player(FRONT_EXPLORER, f"{recordings.FOLDER}/{folder}"))
    text = page.read_text(encoding="utf-8")
    # It goes above the table of commands, which a reader who is already here needs less.
    text = re.sub(
        r"((?:\|.*\n)+)\n!\[.*\]\(docs/slider.gif\)", lambda old: f"{html}\n{old[1]}", text
    )
    page.write_text(text, encoding="utf-8")


def _player(name: str, url: str) -> str:
    return recording.player(getattr(ct.explore, name)(), url)
