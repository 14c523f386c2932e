"""What a slide's code leaves as its last value, as HTML."""

from html import escape
from typing import Any

import pandas as pd
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from coint_teach.core import inputs
from coint_teach.explore.view import markup
from coint_teach.plot import words
from coint_teach.plot.figure import CourseFigure, new_figure
from coint_teach.plot.style import course_style
from coint_teach.plot.svg import figure_svg
from coint_teach.plot.words import minus


def canvas(panels: int = 1, *, simulated: bool = False) -> tuple[CourseFigure, list[Axes]]:
    """A figure and its empty axes. A slide shows their lines, shapes and plain text.

    Parameters:
        panels: the number of axes, side by side.
        simulated: whether to mark the data as simulated.
    """
    with course_style():
        return new_figure(inputs.whole_number("panels", panels, 1), "", "", "", simulated)


def html(value: Any, name: str) -> str:
    """``name`` keeps the ids in a picture apart from those of the deck's other pictures."""
    last = value[-1] if isinstance(value, list) and value else value
    if isinstance(last, Artist):  # what ax.plot or ax.set_title returns
        value = last.figure
    if isinstance(value, CourseFigure):
        return markup.still(value)
    if isinstance(value, Figure):
        label = escape(words.describe(value) or "A plot.")
        svg = figure_svg(value, name)
        return f'<div class="ct-figure ct-whole" role="img" aria-label="{label}">{svg}</div>'
    if isinstance(value, pd.Series | pd.DataFrame):
        return _table(pd.DataFrame(value))
    if hasattr(value, "_repr_html_"):
        return f'<div class="result">{value._repr_html_()}</div>'
    return verbatim(str(value))


def verbatim(text: str) -> str:
    return f"<pre>{escape(text.rstrip())}</pre>"


def _table(frame: pd.DataFrame) -> str:
    def cell(value: Any) -> str:
        if isinstance(value, tuple):  # a label with several levels
            return ", ".join(map(cell, value))
        if isinstance(value, float):
            value = "" if pd.isna(value) else f"{value:z.2f}"
        return escape(minus(str(value)))

    head = "".join(f"<th>{cell(name)}</th>" for name in [frame.index.name or "", *frame.columns])
    rows = "".join(
        f"<tr><th>{cell(name)}</th>{''.join(f'<td>{cell(v)}</td>' for v in values)}</tr>"
        for name, *values in frame.itertuples(name=None)
    )
    return f'<table class="numbers"><thead><tr>{head}</tr></thead><tbody>{rows}</tbody></table>'
