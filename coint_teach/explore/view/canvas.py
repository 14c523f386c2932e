"""The matplotlib figure on which an explorer draws."""

import io
import textwrap
import weakref
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from PIL import Image

from coint_teach.plot import words
from coint_teach.plot.style import DPI, WIDTH, course_style, legend

_HEIGHT = 4.4  # inches
FINE = 300  # dots an inch: at this size, whole numbers place a mark to a third of a pixel


class Sheet(Figure):
    panels: list[Axes]  # those that ``draw`` is given, without any axes that it adds


# A notebook never lets go of a widget, so each rerun of a cell would keep one more figure.
# Only these are kept. An explorer whose figure has gone draws it again when it is next needed.
_IN_USE: deque[Sheet] = deque(maxlen=8)


class Canvas:
    """Panels side by side. A ``fast`` one keeps its axes between frames, and clears their marks."""

    def __init__(self, panels: int, fast: bool) -> None:
        self._panels = panels
        self.fast = fast
        self._figure: Callable[[], Sheet | None] = lambda: None

    @property
    def figure(self) -> Sheet | None:
        return self._figure()

    def paint(self, draw: Callable[[list[Axes]], object]) -> Sheet:
        """Clear the panels, and let ``draw`` fill them. Call it inside ``course_style()``."""
        figure = self.figure
        if figure is None:
            figure = Sheet(figsize=(WIDTH, _HEIGHT), dpi=FINE if self.fast else DPI)
            for ax in figure.subplots(1, self._panels, squeeze=False)[0]:
                _thin_ticks(ax)
            figure.panels = list(figure.axes)
            self._figure = weakref.ref(figure)
        elif self.fast:
            _clear_marks(figure)
        else:
            _clear_all(figure)
        if figure in _IN_USE:
            _IN_USE.remove(figure)
        _IN_USE.append(figure)
        draw(figure.panels)
        if not any(map(marks_of, figure.axes)):
            raise ValueError("draw left the panels empty. Draw on them, as in axes[0].plot(y).")
        if self.fast and (len(figure.axes) > self._panels or any(a.images for a in figure.axes)):
            raise ValueError("fast=True cannot show a second axis or an image. Leave it out.")
        return figure


def marks_of(ax: Axes) -> list[Artist]:
    return [*ax.collections, *ax.patches, *ax.images, *ax.lines, *ax.texts, *ax.artists]


@contextmanager
def laid_out(figure: Sheet, caption: str = "") -> Iterator[Sheet]:
    """The figure with legends, a caption and margins that fit, all taken away afterwards."""
    with course_style():
        added: list[Artist] = []
        panels = figure.panels
        for ax in panels:
            twins = [a for a in figure.axes if a.get_subplotspec() == ax.get_subplotspec()]
            key = [entry for twin in twins for entry in words.key(twin)]
            if key and not (figure.legends or any(twin.get_legend() for twin in twins)):
                columns = {1: 4, 2: 2}.get(len(panels), 1)
                handles, labels = zip(*key, strict=True)
                below = {"loc": "upper center", "bbox_to_anchor": (0.5, -0.17)}
                added.append(legend(ax, handles, labels, ncols=columns, **below))
        lines = [line for part in caption.splitlines() for line in textwrap.wrap(part, 110)]
        if lines:
            style: Any = {"ha": "center", "va": "bottom", "size": 10.5, "parse_math": False}
            added.append(figure.text(0.5, 0.012, "\n".join(lines), **style))
        room = 0.042 * len(lines)
        figure.set_layout_engine(None)  # ``draw`` may have chosen one
        if any(ax.get_label() == "<colorbar>" and ax.get_subplotspec() for ax in figure.axes):
            figure.set_layout_engine("tight", rect=(0, room, 1, 1))  # the other fails on these
        else:
            figure.set_layout_engine("constrained", rect=(0, room, 1, 1 - room))
        try:
            yield figure
        finally:
            for artist in added:
                artist.remove()
            figure.set_layout_engine(None)
            for ax in panels:
                ax.set_subplotspec(ax.get_subplotspec())  # type: ignore[arg-type]


def to_png(figure: Sheet, caption: str, scale: int = 1) -> bytes:
    """With 256 colours, twice the resolution takes no more room in a notebook."""
    raw = io.BytesIO()
    packed = io.BytesIO()
    with laid_out(figure, caption):
        figure.savefig(raw, format="png", dpi=scale * DPI, metadata={"Software": None},
                       pil_kwargs={"compress_level": 1})  # fmt: skip
    if scale == 1:
        return raw.getvalue()
    Image.open(raw).convert("RGB").quantize(method=Image.Quantize.MAXCOVERAGE).save(packed, "png")
    return packed.getvalue()


def _thin_ticks(ax: Axes) -> None:
    ax.locator_params(nbins=6, steps=[1, 2, 5, 10])


def _clear_marks(figure: Sheet) -> None:
    for ax in figure.axes:
        for mark in marks_of(ax):
            mark.remove()
        ax.containers.clear()
        ax.title.set_text("")
        ax.set_prop_cycle(None)
        ax.relim()


def _clear_all(figure: Sheet) -> None:
    panels = figure.panels
    figure.clear()
    for ax, cell in zip(panels, figure.add_gridspec(1, len(panels)), strict=True):  # type: ignore[call-overload]
        # Axes.clear would keep colours, tick styles and the aspect. A new Axes would not be the
        # one that a caller has taken from ``explorer.axes``. So make the same one anew.
        vars(ax).clear()
        Axes.__init__(ax, figure, cell)
        figure.add_subplot(ax)
        _thin_ticks(ax)
