"""The course's decks, each run once for all the tests that look at it."""

from functools import cache
from pathlib import Path

import pytest

from coint_teach.slides import running

FOLDER = Path(__file__).resolve().parents[1] / "course" / "slides"
DECKS = sorted(FOLDER.glob("*.md"))
every_deck = pytest.mark.parametrize("path", DECKS, ids=lambda path: path.stem)
filled = cache(running.run)
