"""One look for every figure. It is applied while drawing, so a user's own settings stay as is."""

from collections.abc import Sequence
from contextlib import AbstractContextManager
from typing import Any

import matplotlib
from cycler import cycler
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.legend import Legend

# Okabe and Ito's palette, which colour-blind readers can tell apart.
BLUE = "#0072B2"
ORANGE = "#E69F00"
GREEN = "#009E73"
RED = "#D55E00"
PURPLE = "#CC79A7"
SKY = "#56B4E9"
GREY = "#8C8C8C"
BLACK = "#222222"

SIMULATED = "simulated data"
DPI = 100
WIDTH = 9.4  # inches

_SETTINGS: Any = {
    "axes.prop_cycle": cycler(color=[BLUE, ORANGE, GREEN, PURPLE, RED, SKY, BLACK, GREY]),
    "font.family": "DejaVu Sans",
    "font.size": 12,
    "text.color": BLACK,
    "text.usetex": False,
    "figure.facecolor": "white",
    "figure.constrained_layout.h_pad": 0.1,
    "figure.constrained_layout.w_pad": 0.1,
    "axes.facecolor": "white",
    "axes.edgecolor": GREY,
    "axes.labelcolor": BLACK,
    "axes.labelsize": 12,
    "axes.titlesize": 12.5,
    "axes.titlelocation": "center",
    "axes.titley": 1.01,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": False,
    "axes.formatter.limits": (-4, 4),
    "axes.formatter.useoffset": False,
    "xtick.color": BLACK,
    "ytick.color": BLACK,
    "xtick.labelsize": 11,
    "ytick.labelsize": 11,
    "lines.linewidth": 1.8,
    "legend.fontsize": 11,
    "legend.edgecolor": "none",
    "legend.framealpha": 0.85,  # so that no line strikes through its words
    "legend.handlelength": 1.5,
    "legend.columnspacing": 1.2,
    "legend.labelspacing": 0.25,
}


def course_style() -> AbstractContextManager[None]:
    return matplotlib.rc_context(_SETTINGS)


def mark_simulated(figure: Figure) -> None:
    figure.text(
        0.995, 0.008, SIMULATED, ha="right", va="bottom", size=10, style="italic",
        color="#666666",
    )  # fmt: skip


def legend(
    ax: Axes | Figure, handles: Sequence[Any], labels: Sequence[str], **placement: Any
) -> Legend:
    """A legend that shows labels as they are: matplotlib would drop "_x" and typeset "$x$"."""
    box = ax.legend(handles, ["label"] * len(labels), **placement)
    for text, label in zip(box.get_texts(), labels, strict=True):
        text.set(text=label, parse_math=False)
    return box
