"""An explorer on a slide: where it starts, what paper shows of it, and the numbers read off it."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from html import escape
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from coint_teach import explore
from coint_teach.core import inputs
from coint_teach.core.least_squares import Array
from coint_teach.explore.explorer import Explorer
from coint_teach.explore.view import markup
from coint_teach.plot.style import course_style

Setting = Mapping[str, Any]
_KEY = re.compile(r'(?<=<div class="ct-key">).*(?=</div></div>$)', re.S)


@dataclass
class Staged:
    explorer: Explorer
    name: str  # empty unless it is one of the course's own
    start: Setting
    paper: Sequence[Setting]
    panels: Sequence[int]
    same_scale: bool

    def __post_init__(self) -> None:
        self._values = self.explorer.values
        self._seed = self.explorer.seed
        drawn = (self.at(setting).axes for setting in self.paper)
        ends = [[axes[panel - 1].axis() for panel in self.panels] for axes in drawn]
        # By paper's setting, then the panel, the axis, and which end of it.
        self._limits = np.reshape(ends, (len(self.paper), len(self.panels), 2, 2))
        self.rewind()  # the deck may go on to use the same explorer

    def rewind(self) -> Explorer:
        """The explorer as it was made, which is how its frames are recorded."""
        return self.at(self._values)

    def at(self, setting: Setting) -> Explorer:
        """The explorer at the slide's start, but for this setting."""
        values = {**self._values, **self.start, **setting}
        self.explorer.seed = (
            self._seed + inputs.whole_number("shocks", values.pop("shocks", 1), 1) - 1
        )
        self.explorer.set(**values)
        return self.explorer

    def _on_one_scale(self, shown: Explorer) -> list[str]:
        """Each panel is drawn wide enough for every setting, and then put back as it was."""
        axes = [shown.axes[panel - 1] for panel in self.panels]
        own = [(ax.get_xlim(), ax.get_ylim()) for ax in axes]
        for ax, limits in zip(axes, self._limits.swapaxes(0, 1), strict=True):
            _frame(ax, _widest(limits[:, 0]), _widest(limits[:, 1]))
        figure: Any = axes[0].figure
        with course_style():
            blocks = markup.panels(figure)
        for ax, before in zip(axes, own, strict=True):
            _frame(ax, *before)
        return blocks

    def _column(self, shown: Explorer) -> list[str]:
        if not _is_whole(shown):
            blocks = self._on_one_scale(shown) if self.same_scale else shown.blocks
            return [blocks[panel - 1] for panel in self.panels]
        # It is one drawing, words and all. Drawn narrower, it need not be shrunk so far.
        figure: Any = shown.axes[0].figure
        width, height = figure.get_size_inches()
        figure.set_size_inches(max(width / len(self.paper), 3 * len(shown.axes)), height)
        with course_style():
            blocks = markup.whole(figure, shown.picture.model_id)
        figure.set_size_inches(width, height)
        return blocks

    def side_by_side(self) -> str:
        """A column for each of paper's settings, headed by what sets it apart."""
        columns = []
        captions = []
        for setting in self.paper:
            shown = self.at(setting)
            columns.append(self._column(shown))
            shocks = [f"sample {setting.get('shocks', 1)}"] * any("shocks" in s for s in self.paper)
            captions.append([*shocks, *shown.caption.split(" · ")])
        self.rewind()
        shared = [part for part in captions[0] if all(part in other for other in captions)]
        heads = (" · ".join(part for part in parts if part not in shared) for parts in captions)
        rows = "".join(_row(blocks) for blocks in zip(*columns, strict=True))
        rescaled = self.same_scale and not _is_whole(self.explorer)
        differ = not rescaled and bool((self._limits != self._limits[0]).any())
        foot = " · ".join([*shared, *["the scales differ between columns"] * differ])
        return (
            f'<div class="ct-figure paper rows-{len(self.panels)}"><figure class="ct-picture">'
            f'<div class="heads">{"".join(f"<b>{escape(head)}</b>" for head in heads)}</div>'
            f"{rows}<figcaption>{escape(foot)}</figcaption></figure></div>"
        )


def _is_whole(explorer: Explorer) -> bool:
    return "ct-whole" in explorer.blocks[0][:30]


def _frame(ax: Axes, x: tuple[float, float], y: tuple[float, float]) -> None:
    """With auto=None, an axis that follows its data goes on doing so."""
    ax.set_xlim(x, auto=None)
    ax.set_ylim(y, auto=None)


def _widest(ends: Array) -> tuple[float, float]:
    """The limits that hold each row's pair. An axis that runs backwards stays so."""
    low = ends.min()
    high = ends.max()
    return (low, high) if ends[0, 0] < ends[0, 1] else (high, low)


def _row(blocks: Sequence[str]) -> str:
    """One panel at several settings. A legend that they all have is given once."""
    keys = {found[0] if (found := _KEY.search(block)) else "" for block in blocks}
    if len(keys) > 1:
        return f'<div class="ct-panels">{"".join(blocks)}</div>'
    bare = "".join(_KEY.sub("", block) for block in blocks)
    return f'<div class="ct-panels">{bare}</div><div class="ct-key">{keys.pop()}</div>'


def explorer(
    which: str | Explorer,
    *,
    start: Setting | None = None,
    paper: Sequence[Setting] | None = None,
    panels: Sequence[int] | None = None,
    same_scale: bool = True,
) -> Staged:
    """Put an explorer on a slide. A setting is a dict of values for some of its controls.

    Parameters:
        which: the name of one of ``ct.explore``, or an ``Explorer`` of your own.
        start: the setting at which the slide opens. Its values must be among the stops.
        paper: two to four settings, which the PDF shows side by side. ``"shocks": 2`` is the
            picture after one press of New shocks. By default, the ends of the first control.
        panels: those that the PDF shows, counted from 1. By default, the last two.
        same_scale: whether the PDF's settings share their axes' limits, if the explorer is fast.
    """
    made = _make(which)
    for name, value in (start or {}).items():
        inputs.choice("A control's name", name, made.controls)
        if value not in made.stops[name]:
            raise ValueError(f"{name} must start at one of {made.stops[name]}, not {value!r}.")
    if paper is None and made.controls:
        first, stops = next(iter(made.stops.items()))
        paper = [{first: stops[0]}, {first: stops[-1]}]
    elif paper is None:
        paper = [{}, {"shocks": 2}]
    if not 2 <= len(paper) <= 4 or not all(isinstance(setting, Mapping) for setting in paper):
        raise ValueError('paper must be two to four settings, as in [{"rho": 0.9}, {"rho": 1}].')
    offered = list(range(1, len(made.blocks) + 1))
    if panels is not None and not (
        isinstance(panels, Sequence) and panels and set(panels) <= set(offered)
    ):
        raise ValueError(f"panels must be a list of some of {offered}, not {panels!r}.")
    name = which if isinstance(which, str) else ""
    return Staged(made, name, start or {}, paper, panels or offered[-2:], same_scale)


class Reading(float):
    """A number that is written as the picture writes it. 95% has the value 95."""

    text: str

    def __str__(self) -> str:
        return self.text


def reading(which: str | Explorer, phrase: str, /, **values: Any) -> Reading:
    """A number from an explorer's titles or bars, so that a slide's words agree with its picture.

    Parameters:
        which: the name of one of ``ct.explore``, or an ``Explorer`` of your own.
        phrase: the words around the number, with ``{}`` in its place.
        values: the controls that are not at the explorer's own start.

    >>> share = reading("rho_bias", "{} of estimates", rho=1)
    >>> str(share), share > 90
    ('96%', True)
    """
    if phrase.count("{}") != 1:
        raise ValueError(f"phrase must have one {{}}, where the number stands, not {phrase!r}.")
    made = _make(which)
    before = made.values
    made.set(**values)
    finding = made.finding
    if made is which:
        made.set(**before)
    number = r"(?<![\d.,])([-−+]?\d(?:,?\d)*(?:\.\d+)?%?)(?!\d)"
    start = r"\b" * phrase[0].isalpha()  # so that "DF" is not found in "ADF"
    found = re.findall(start + number.join(map(re.escape, phrase.split("{}"))), finding)
    if len(found) != 1:
        raise ValueError(f"{phrase!r} must pick out one number from: {finding}")
    result = Reading(found[0].replace("−", "-").replace(",", "").rstrip("%"))
    result.text = found[0]
    return result


def _make(which: str | Explorer) -> Explorer:
    if isinstance(which, Explorer):
        return which
    inputs.choice("An explorer's name", which, explore.__all__)
    made: Explorer = getattr(explore, which)()
    return made
