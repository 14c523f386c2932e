"""The course's decks: their code runs, and they keep to the style in CONTRIBUTING.md."""

import re

import nbformat

from coint_teach.explore.controls import wording
from coint_teach.slides import page, source
from coint_teach.slides.text import NUMBER
from tests.decks import FOLDER, every_deck, filled
from tools.site.sources import explorer_in

LEVELS = {"1%", "5%", "10%", "90%", "95%", "100%"}
FIGURE = r"(?<![\w.])\d+(?:\.\d+%?|%)"


def shown(slide):
    return [block.text for block in slide.blocks if block.kind in ("text", "steps")]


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
        pictures = sum("ct-picture" in part.html for part in done.parts)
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
    typed = {slide.line: pasted(slide, settings) for slide in source.read(path, borrow=False)}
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
