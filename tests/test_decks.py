"""The course's decks: their code runs, and they keep to the style in CONTRIBUTING.md."""

import re
from functools import partial
from pathlib import Path

import nbformat
import pytest

from coint_teach.core.files import write_whole
from coint_teach.explore.controls import wording
from coint_teach.slides import page, source
from coint_teach.slides.text import NUMBER
from tests.decks import (
    CUT_OFF,
    DECKS,
    FOLDER,
    ILLEGIBLE,
    WHOLE,
    every_deck,
    filled,
    open_deck,
    step_through,
)
from tests.jupyterlab import browser_page
from tools.site.sources import explorer_in

LEVELS = {"1%", "5%", "10%", "90%", "95%", "100%"}
FIGURE = r"(?<![\w.])\d+(?:\.\d+%?|%)"


@pytest.fixture(scope="module")
def browser(a_browser_is_installed):
    with browser_page() as first:
        yield first.context.browser


@pytest.fixture
def tab(browser):
    errors = []
    with browser.new_context(offline=True, viewport={"width": 1280, "height": 720}) as context:
        tab = context.new_page()
        tab.on("pageerror", lambda error: errors.append(error))
        yield tab
    assert not errors


def shown(slide):
    as_math = partial(re.sub, r"(?m)^(.+?)(?= # |$)", r"$\1$")
    blocks = [block for block in slide.blocks if block.kind in ("text", "steps")]
    return [as_math(block.text) if block.kind == "steps" else block.text for block in blocks]


def words(text):
    return re.findall(r"[A-Za-z]{2,}[\w'-]*", re.sub(r"\$\$.*?\$\$|\$.*?\$", "", text, flags=re.S))


def pasted(slide, settings):
    """The decimals and percentages that are typed out, and are not a setting or a section."""
    text = "\n".join([slide.title, *shown(slide), *slide.notes.values()])
    text = NUMBER.sub("", text).replace(r"\%", "%")
    text = re.sub(r"^\d\. .*" if slide.predicts else "$^", "", text, flags=re.M)  # the choices
    text = re.sub(
        r"(?i)(sections?|equations?|exercises?|tag)( and | to |[ ({},]|\d+\.\d+)+", "", text
    )
    found = set(re.findall(FIGURE, text)) - LEVELS
    values = {n: [float(n[:-1]), float(n[:-1]) / 100] if "%" in n else [float(n)] for n in found}
    return [n for n in found if not any(round(value, 8) in settings for value in values[n])]


def settings_of(path):
    """The numbers that a deck's code is given, and the stops of its explorers."""
    blocks = [b for slide in source.read(path) for b in slide.blocks if b.kind.endswith("code")]
    text = re.sub(r"(?m)^ *assert .*", "", "\n".join(block.text for block in blocks))
    numbers = set(re.findall(r"\d+\.\d+", text))
    for staged in page.staged_in(filled(path)):
        for name, stops in staged.explorer.stops.items():
            control = staged.explorer.controls[name]
            numbers |= {
                n for stop in stops for n in re.findall(r"\d+(?:\.\d+)?", wording(control, stop))
            }
    return set(map(float, numbers))


@every_deck
def test_a_slide_has_few_words_one_picture_and_its_notes(path):
    for done in filled(path):
        slide = done.source
        where = f"{slide.path.name}:{slide.line}"
        text = NUMBER.sub("", "\n".join(shown(slide)))
        pictures = sum(bool(part.staged) or "ct-picture" in part.html for part in done.parts)
        assert pictures <= 1, where
        assert len(words(text)) <= (35 if pictures else 65), where
        assert len(words(NUMBER.sub("xx", slide.title))) <= 16, where
        assert slide.minutes and slide.notes, where
        if any(part.staged for part in done.parts):
            assert "Move" in slide.notes, where
        for kind in ("Move", "Ask", "Mistake"):  # the lecture plans are made without running code
            assert not NUMBER.search(slide.notes.get(kind, "")), where
        if slide.section:  # a claim is a sentence
            assert len(slide.title.split()) >= 4, where
            assert slide.predicts or not slide.title.endswith("?"), where


@every_deck
def test_a_lecture_fills_its_time_and_asks_for_predictions(path):
    for lecture in source.lectures(source.read(path)):
        assert 80 <= sum(slide.minutes for slide in lecture if not slide.optional) <= 90
        assert sum(slide.predicts for slide in lecture) >= 3
        assert all("Ask" in slide.notes for slide in lecture if slide.predicts)
        assert sum("Mistake" in slide.notes for slide in lecture) >= 3


@every_deck
def test_no_result_is_typed_into_a_slide(path):
    settings = settings_of(path)
    typed = {slide.line: pasted(slide, settings) for slide in source.own(path)}
    assert not {line: numbers for line, numbers in typed.items() if numbers}


def test_a_typed_result_would_be_found(tmp_path):
    text = "# At 5% and ρ = 0.9\nSection 3.2 gives {{ p:.2f }}, 44% and $t = -2.99$."
    (path := tmp_path / "deck.md").write_text(text, encoding="utf-8")
    assert sorted(pasted(source.read(path)[0], {0.9})) == ["2.99", "44%"]


@every_deck
def test_a_deck_has_its_chapters_sections_and_explorers(path):
    slides = source.read(path)
    numbered = {n for slide in slides for n in re.findall(r"\d+\.\d+", slide.section)}
    chapters = sorted({slide.path.stem for slide in slides if slide.path.stem[0].isdigit()})
    notebooks = [FOLDER.parents[1] / "notebooks" / f"{name}.ipynb" for name in chapters]
    cells = [cell for notebook in notebooks for cell in nbformat.read(notebook, 4).cells]
    sections = {n for cell in cells for n in re.findall(r"(?m)^## (\d+\.\d+) ", cell.source)}
    assert numbered and numbered <= sections
    if path.stem in chapters:
        explorers = {staged.name for staged in page.staged_in(filled(path))}
        assert explorers >= set(filter(None, map(explorer_in, cells)))


def test_every_lecture_has_a_deck():
    chapters = {path.stem for path in FOLDER.parents[1].glob("notebooks/*.ipynb")}
    assert chapters - {path.stem for path in DECKS} == {"00_start_here", "12_other_software"}
    assert len([path for path in DECKS if path.stem.startswith("short_")]) == 3


@pytest.mark.parametrize(
    "path",
    [
        pytest.param(path, id=path.stem, marks=[] if path.stem[:2] == "03" else pytest.mark.slow)
        for path in DECKS
    ],
)
def test_on_two_screens_every_step_has_a_title_and_nothing_cut_off(path, tab, tmp_path):
    """Without a whole site, the deck is made here, with no frames behind its sliders."""
    file = Path(WHOLE or tmp_path, "slides", f"{path.stem}.html")
    if not WHOLE:
        write_whole(file, page.recorded(filled(path), lambda _: []).encode())
    open_deck(tab, file.resolve().as_uri())
    for width, height in [(1280, 720), (1920, 1080)]:
        presses, faults = step_through(tab, width, height)
        assert presses == [1 + max([0, *(p.step for p in s.parts)]) for s in filled(path)]
        assert not faults


@every_deck
@pytest.mark.slow
def test_on_paper_nothing_is_cut_off(path, tab):
    tab.set_content(page.paper(filled(path)))
    assert tab.locator(".sheet[data-fitted]").count() >= len(filled(path))
    assert not tab.locator(".sheet").evaluate_all(f"sheets => sheets.flatMap({CUT_OFF})")
    assert not tab.evaluate(ILLEGIBLE)
