"""The course as pages to read: their links, and the generated ones."""

import re
from pathlib import Path

import nbformat

from coint_teach.cli.course_folder import lay_out
from coint_teach.slides import source
from tools import make_pages

ROOT = Path(__file__).resolve().parents[1]


def prose(path):
    if path.suffix == ".md":
        return path.read_text(encoding="utf-8")
    cells = nbformat.read(path, 4).cells
    return "\n".join(cell.source for cell in cells if cell.cell_type == "markdown")


def broken_links(pages):
    for page in pages:
        text = re.sub(r"(`+)[^`].*?\1", "", prose(page), flags=re.S)  # code has no links
        for link in re.findall(r"\]\((?!https?:)([^)\s]+)\)", text):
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


def test_a_lecture_plan_has_what_the_speaker_notes_say():
    plans = prose(ROOT / "course/lectures.md")
    for path in ROOT.glob("course/slides/*.md"):
        plan = plans.partition(f"(slides/{path.name})")[2].partition("\n## ")[0].replace("\\|", "|")
        for number, slide in enumerate(source.read(path), 1):
            for kind in {"Move", "Ask"} & set(slide.notes):
                assert f"**{number}:** {slide.notes[kind]}" in plan
            assert slide.notes.get("Mistake", "") in plan
