"""A deck in a kernel, which draws its explorers at any setting. ``cli/deck_server`` calls it."""

import json
from pathlib import Path

from coint_teach.explore.controls import positions
from coint_teach.slides import page, running
from coint_teach.slides.explorers import Staged

_OPEN: dict[str, list[Staged]] = {}


def opened(path: str, url: str) -> str:
    """Run a deck afresh, so that reloading its page shows an edit."""
    deck = running.run(Path(path))
    _OPEN[path] = page.staged_in(deck)
    return page.live(deck, url)


def frame(path: str, number: int, shocks: int, places: list[int]) -> str:
    """The picture with each control at a place among its steps, as the player wants it."""
    if path not in _OPEN:  # the page has outlived an earlier kernel
        opened(path, "")
    staged = _OPEN[path][number]
    controls = zip(staged.explorer.controls.items(), places, strict=True)
    values = {name: positions(control)[place] for (name, control), place in controls}
    shown = staged.at({**values, "shocks": shocks + 1})
    return json.dumps(
        {"html": "".join(shown.blocks), "caption": shown.caption, "finding": shown.finding}
    )
