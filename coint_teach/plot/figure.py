"""A matplotlib figure that shows itself in a notebook, without pyplot."""

import io
import textwrap
from collections.abc import Sequence
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from coint_teach.plot import words
from coint_teach.plot.style import DPI, WIDTH, course_style, mark_simulated

#: One text for all panels, or one for each.
Labels = str | Sequence[str]


class CourseFigure(Figure):
    """An ordinary Figure: change it through ``.axes``, and keep it with ``.savefig``."""

    def __repr__(self) -> str:
        return "Figure: " + " | ".join(" ".join(ax.get_title().split()) for ax in self.axes)

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        png = io.BytesIO()
        with course_style():
            self.savefig(png, format="png", dpi=DPI, metadata={"Software": None})
        data = {"image/png": png.getvalue(), "text/plain": repr(self)}
        return data, {"image/png": {"alt": words.describe(self)}}


def new_figure(
    panels: int, title: Labels, xlabel: Labels, ylabel: Labels, simulated: bool
) -> tuple[CourseFigure, list[Axes]]:
    """Labelled panels side by side. Call it inside ``course_style()``."""
    if panels == 0:
        raise ValueError("There is nothing to draw: pass some data.")
    figure = CourseFigure(figsize=(WIDTH, 4), dpi=DPI, layout="constrained")
    axes = list(figure.subplots(1, panels, squeeze=False)[0])
    texts = (_each("title", title, panels), _each("xlabel", xlabel, panels))
    for ax, heading, x, y in zip(axes, *texts, _each("ylabel", ylabel, panels), strict=True):
        ax.set_title(textwrap.fill(heading, 86 // panels - 2), parse_math=False)
        ax.set_xlabel(x, parse_math=False)
        ax.set_ylabel(y, parse_math=False)
    if simulated:
        mark_simulated(figure)
        figure.set_layout_engine("constrained", rect=(0, 0.03, 1, 0.97))  # room for the mark
    return figure, axes


def _each(name: str, labels: Labels, panels: int) -> list[str]:
    if isinstance(labels, str):
        return [labels] * panels
    if len(labels) != panels:
        raise ValueError(f"{name} must be one text, or one for each of the {panels} panels.")
    return list(labels)
