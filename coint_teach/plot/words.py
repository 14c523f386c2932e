"""What a figure shows, in words, for a reader who cannot see it."""

import re
from collections.abc import Iterable
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.text import Text


def minus(text: str) -> str:
    """With a true minus sign before each negative number."""
    return re.sub(r"(?<![\w)])-(?=\d)", "−", text)


def ticks(ax: Axes, side: str) -> list[tuple[float, str]]:
    """The ticks of the "x" or "y" axis: how far along it each lies, from 0 to 1, and its label."""
    axis = ax.xaxis if side == "x" else ax.yaxis
    places = list(axis.get_majorticklocs())
    labels = axis.get_major_formatter().format_ticks(places)
    scale = axis.get_transform()
    low, high = scale.transform(axis.get_view_interval())
    shares = (scale.transform(places) - low) / (high - low)
    pairs = zip(shares, labels, strict=True)
    return [(float(share), label) for share, label in pairs if -1e-6 <= share <= 1 + 1e-6]


def finding(ax: Axes) -> str:
    """A panel's title, and the height of each bar that stands over a named tick."""
    names = dict(zip(ax.xaxis.get_majorticklocs(), _tick_labels(ax), strict=True))
    notes = []
    for text in ax.texts:
        if _names_a_level(text, ax):
            continue
        name = names.get(text.get_position()[0]) if text.get_transform() is ax.transData else None
        notes.append(f"{name}: {text.get_text()}" if name else text.get_text())
    return _sentences([ax.get_title(), "; ".join(notes)])


def key(ax: Axes) -> list[tuple[Any, str]]:
    """The marks in a panel's legend, with their names. The figure's own goes with its first."""
    shared = ax.figure.legends if ax is ax.figure.axes[0] else []
    if box := ax.get_legend() or next(iter(shared), None):
        return [(m, t.get_text()) for m, t in zip(box.legend_handles, box.get_texts(), strict=True)]
    return list(zip(*ax.get_legend_handles_labels(), strict=True))


def layout(ax: Axes) -> str:
    """What is plotted against what, and what the legend names."""
    sides = [label for label in (ax.get_ylabel(), ax.get_xlabel()) if label]
    names = [name for _, name in key(ax)]
    plot = "Plot of " + " against ".join(sides) if sides else ""
    levels = [f"A line is marked {t.get_text()}" for t in ax.texts if _names_a_level(t, ax)]
    return _sentences([plot, "In the legend: " + "; ".join(names) if names else "", *levels])


def describe(figure: Figure) -> str:
    return " ".join(filter(None, (f(ax) for ax in figure.axes for f in (finding, layout))))


def _names_a_level(text: Text, ax: Axes) -> bool:
    return text.get_transform() is ax.get_yaxis_transform()


def _tick_labels(ax: Axes) -> list[str]:
    return ax.xaxis.get_major_formatter().format_ticks(list(ax.xaxis.get_majorticklocs()))


def _sentences(parts: Iterable[str]) -> str:
    lines = (" ".join(part.replace("-\n", "-").split()) for part in parts)
    return " ".join(line if line[-1] in ".?!" else line + "." for line in lines if line)
