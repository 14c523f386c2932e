"""The course's decks, each run once for all the tests that look at it."""

import os
from functools import partial
from pathlib import Path

import pytest

from coint_teach.slides import running

WHOLE = os.environ.get("COINT_SITE")
FOLDER = Path(__file__).resolve().parents[1] / "course" / "slides"
DECKS = sorted(FOLDER.glob("*.md"))
every_deck = pytest.mark.parametrize("path", DECKS, ids=lambda path: path.stem)
filled = partial(running.run, filled={})

CUT_OFF, ILLEGIBLE = (
    Path(__file__).with_name(name).read_text(encoding="utf-8")
    for name in ("cut_off.js", "illegible.js")
)
# Space is pressed from inside the page, since a thousand trips to the browser would take a minute.
_STEP_THROUGH = f"""() => {{
  const [cutOff, illegible] = [{CUT_OFF}, {ILLEGIBLE}];
  const presses = [];
  const faults = new Set();
  Reveal.slide(0, 0, -1);
  for (let before; before !== JSON.stringify(Reveal.getIndices()); ) {{
    before = JSON.stringify(Reveal.getIndices());
    const number = Reveal.getIndices().h;
    presses[number] = (presses[number] ?? 0) + 1;
    const sheet = Reveal.getCurrentSlide().querySelector(".sheet");
    const box = sheet.getBoundingClientRect();
    const edges = [box.left, box.top, innerWidth - box.right, innerHeight - box.bottom];
    const found = edges.some((edge) => Math.abs(edge) > 1) ? ["it does not fill the screen"] : [];
    if (presses[number] === 1) found.push(...illegible(sheet));
    for (const fault of [...found, ...cutOff(sheet)]) faults.add(`${{number + 1}}: ${{fault}}`);
    document.dispatchEvent(new KeyboardEvent("keydown", {{ key: " ", keyCode: 32 }}));
  }}
  return [presses, [...faults]];
}}"""


def open_deck(page, url):
    page.goto(url)
    page.wait_for_function("window.Reveal?.isReady()")


def step_through(page, width, height):
    """The number of key presses that each slide takes, and what is wrong with any of them."""
    page.set_viewport_size({"width": width, "height": height})
    page.wait_for_function(f"Reveal.getScale() === {width / 1280}")
    return page.evaluate(_STEP_THROUGH)


def go_to(page, locator):
    locator.first.evaluate("e => Reveal.slide(Reveal.getIndices(e.closest('section')).h, 0, -1)")
    return locator.first
