"""The figure of the guided report: the series, and beside them what supports its verdict."""

import numpy as np
import pandas as pd

from coint_teach.plot.figure import CourseFigure
from coint_teach.plot.general import series
from coint_teach.plot.style import course_style, legend


def evidence(levels: pd.DataFrame, beside: pd.DataFrame, titles: list[str]) -> CourseFigure:
    """Several series share a panel by each taking a band of it, so that none hides another."""
    figure = series(_in_bands(levels), _in_bands(beside), title=titles)
    with course_style():
        for ax, frame in zip(figure.axes, (levels, beside), strict=True):
            for line in ax.lines[: frame.shape[1]]:
                line.set(linestyle="-", linewidth=1.2)
            if frame.shape[1] > 1:
                ax.set(yticks=[], ylim=(0.9, frame.shape[1] + 1), ylabel="each on its own scale")
                ax.legend([], []).remove()
        if levels.shape[1] > 1:
            lines = figure.axes[0].lines[: levels.shape[1]]
            place = {"loc": "upper center", "bbox_to_anchor": (0.5, -0.18), "ncols": 2}
            legend(figure.axes[0], lines, list(levels.columns), **place)
    return figure


def _in_bands(frame: pd.DataFrame) -> pd.DataFrame:
    """From the top down, in the order of the columns."""
    if frame.shape[1] == 1:
        return frame
    return 0.9 * (frame - frame.min()) / (frame.max() - frame.min()) + np.arange(
        frame.shape[1], 0, -1
    )
