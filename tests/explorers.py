"""Settings at which to try an explorer: its extremes, and the values that its chapter names."""

import itertools
import re
from pathlib import Path

import nbformat

from coint_teach.explore.controls import positions
from coint_teach.slides import source
from tests.decks import DECKS

ROOT = Path(__file__).resolve().parents[1]
WORDS = ["zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"]
WORDS += ["eleven", "twelve"]


def ends(control):
    return [control.min, control.max] if hasattr(control, "min") else positions(control)


def corners(explorer):
    combinations = itertools.product(*map(ends, explorer.controls.values()))
    return [dict(zip(explorer.controls, values, strict=True)) for values in combinations]


def passages():
    """For each explorer: its Predict, its Try this with the answers, and its slides' moves."""
    slides = [slide for path in DECKS for slide in source.own(path)]
    code = ["".join(block.text for block in slide.blocks) for slide in slides]
    staged = [re.findall(r'explorer\(\s*"(\w+)"', text) for text in code]
    found = {}
    for path in sorted(ROOT.glob("notebooks/*.ipynb")):
        cells = [cell.source for cell in nbformat.read(path, 4).cells]
        for i, text in enumerate(cells):
            if call := re.fullmatch(r"ct\.explore\.(\w+)\(\)", text):
                moves = [
                    s.notes["Move"] for s, on in zip(slides, staged, strict=True) if call[1] in on
                ]
                question = cells[i - 1].partition("**Predict.**")[2]
                found[call[1]] = "\n".join([question, *cells[i + 1 : i + 3], *moves])
    return found


def named(control, text):
    """Each number in the text at which this slider can stand, whichever slider is meant."""
    text = re.sub(r"(?m)^\d\. |(?:[Ss]ection|[Cc]hapter) [\d.]+|I\(\d\)|[AM][RA]\(\d\)", "", text)
    text = re.sub(r"stays at about [\d.]+", "", text)  # a result, and not a setting
    text = re.sub(r"(?<=\d),(?=\d{3})", "", text).replace("−", "-")
    numbers = {
        float(number)
        for number, percent in re.findall(r"(?<![\w^.])(-?\d+(?:\.\d+)?)(%?)", text)
        if not percent or "%" in control.description
    }
    if isinstance(control.value, int) or control.step >= 0.5:  # "four lags", "five times as large"
        numbers |= {i for i, word in enumerate(WORDS) if re.search(rf"(?i)\b{word}\b", text)}
    return [value for value in positions(control) if value in numbers]
