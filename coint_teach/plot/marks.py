"""Marks that figures and explorers both draw on a matplotlib Axes."""

from typing import Any

import numpy as np
import scipy
from matplotlib.axes import Axes
from matplotlib.collections import Collection
from matplotlib.lines import Line2D

from coint_teach.core.distributions import Distribution
from coint_teach.core.least_squares import Array
from coint_teach.plot.style import BLACK, GREY


def histogram(
    ax: Axes, draws: Any, low: float, high: float, *, bins: int = 48, **style: Any
) -> Collection:
    """A density histogram. Draws outside the range still count towards the total."""
    counts, edges = np.histogram(draws, bins=bins, range=(low, high))
    density = counts / (len(draws) * (edges[1] - edges[0]))
    style = {"alpha": 0.6, "linewidth": 0, **style}
    return ax.fill_between(edges, np.append(density, 0), step="post", **style)


def null_density(distribution: Distribution) -> tuple[Array, Array]:
    """Points on a tabulated distribution's density, smoothed for drawing."""
    score = np.linspace(-3.25, 3.25, 131)
    quantile = np.polynomial.Polynomial.fit(
        score, distribution.quantile(scipy.special.ndtr(score)), 10
    )
    return quantile(score), normal_density(score) / quantile.deriv()(score)


def normal_density(x: Array) -> Array:
    return np.asarray(np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi))


def level(ax: Axes, y: float, **style: Any) -> Line2D:
    """A horizontal reference line."""
    return ax.axhline(y, **{"color": GREY, "linewidth": 1, "zorder": 1, **style})


def named_level(ax: Axes, y: float, name: str) -> None:
    """A reference line with its name in the margin, where it hides no data."""
    level(ax, y, color=BLACK, linestyle=":", linewidth=1.5)
    ax.text(1.01, y, name, transform=ax.get_yaxis_transform(), va="center", parse_math=False)
