"""The course as pages to read: their links, and the generated ones."""

import re
from pathlib import Path

import nbformat

import coint_teach as ct
from coint_teach.cli.course_folder import lay_out
from tools import make_pages

ROOT = Path(__file__).resolve().parents[1]


def prose(path):
    if path.suffix == ".md":
        return path.read_text(encoding="utf-8")
    cells = nbformat.read(path, 4).cells
    return "\n".join(cell.source for cell in cells if cell.cell_type == "markdown")


def broken_links(pages):
    for page in pages:
        for link in re.findall(r"\]\((?!https?:)([^)\s]+)\)", prose(page)):
            name, _, anchor = link.partition("#")
            target = page.parent / name if name else page
            if not target.is_file() or (anchor and anchor not in anchors(target)):
                yield page.name, link


def anchors(page):
    headings = re.findall(r"^#+ (.*)$", prose(page), flags=re.M)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


def test_links_lead_somewhere_in_a_students_folder(tmp_path):
    lay_out(ROOT, tmp_path)
    assert not list(broken_links([*tmp_path.rglob("*.md"), *tmp_path.rglob("*.ipynb")]))


def test_links_lead_somewhere_from_the_front_pages():
    assert not list(broken_links(ROOT.glob("*.md")))


def test_a_broken_link_would_be_found(tmp_path):
    page = tmp_path / "a.md"
    page.write_text("# A title\n[1](a.md#a-title) [2](b.md) [3](#no-title)", encoding="utf-8")
    assert [link for _, link in broken_links([page])] == ["b.md", "#no-title"]


def test_generated_pages_are_not_stale():
    for page, text in make_pages.pages().items():
        assert page.read_text(encoding="utf-8") == text, "run: python run.py pages"


def test_the_lecture_plans_use_every_explorer():
    named = set(re.findall(r"`(\w+)`", prose(ROOT / "course/lectures.md")))
    assert set(ct.explore.__all__) - named == {"first_slider"}  # chapter 0 is read at home
