"""Kinds of panel that several explorers draw."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from coint_teach.core.least_squares import Array, least_squares
from coint_teach.core.null_tables import NullDistribution, null_distribution
from coint_teach.plot import marks
from coint_teach.plot.style import BLACK, BLUE, ORANGE, RED, SKY

REPS = 1000  # samples behind each histogram: a share is then good to about 3 points


def round_up(value: float) -> float:
    """The next round number. An axis that moves in such steps lets the eye see the data move."""
    power = 10.0 ** math.floor(math.log10(value))
    steps = (1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10)
    return next(step * power for step in steps if step * power >= value * (1 - 1e-9))


def limits(values: Any, least: float = 2) -> tuple[float, float]:
    """Round limits around the values and zero. Values within ± ``least`` get just those limits."""
    low = min(0, np.min(values))
    high = max(0, np.max(values))
    if max(-low, high) <= least:
        return -least, least
    step = round_up(high - low) / 8
    return step * math.floor(low / step - 0.1), step * math.ceil(high / step + 0.1)


def time_panel(ax: Axes, values: Any, ylabel: str, title: str, least: float = 2) -> None:
    """Frame a panel for series that have time along their last axis."""
    marks.level(ax, 0)
    ax.set(xlim=(0, np.shape(values)[-1]), ylim=limits(values, least))
    ax.set(xlabel="period", ylabel=ylabel, title=title)


def line(ax: Axes, y: Array, **style: Any) -> None:
    """Draw one series, or one for each row, from period 1."""
    ax.plot(np.arange(1, y.shape[-1] + 1), y.T, **{"linewidth": 1.4, **style})


def pair_panel(ax: Axes, y: Array, x: Array, title: str) -> None:
    line(ax, y, label="y")
    line(ax, x, label="x")
    time_panel(ax, [y, x], "level", title)


def scatter_panel(ax: Axes, y: Array, x: Array, **style: Any) -> float:
    """Plot y against x with the least-squares line, and return its slope."""
    slope = float(least_squares(y, x[None], "c").params[0])
    ax.plot(x, y, "o", color=BLUE, markersize=3.5, alpha=0.5, markeredgewidth=0)
    ends = np.array([x.min(), x.max()])
    ax.plot(ends, y.mean() + slope * (ends - x.mean()), color=BLACK, **style)
    ax.set(xlim=limits(x), ylim=limits(y))
    return slope


def histogram_panel(
    ax: Axes, xlim: tuple[float, float], top: float, xlabel: str, title: str
) -> None:
    """Frame a histogram. The top stays put unless the bars go through it, or sink far below."""
    peak = ax.dataLim.y1
    if not 0.4 * top < peak < top:
        top = round_up(1.02 * peak)
    ax.set(xlim=xlim, ylim=(0, top), xlabel=xlabel, ylabel="density", title=title)


def rejection_panel(ax: Axes, stats: Any, null: NullDistribution, title: str) -> None:
    """Left-tailed statistics against their table. The title's ``{}`` becomes the share rejected."""
    critical = null.critical_values["5%"]
    low = math.floor(np.clip(np.quantile(stats, 0.005), -12, critical - 2))
    high = math.ceil(np.clip(np.quantile(stats, 0.995), critical + 4, 4))
    marks.histogram(ax, stats, low, high, color=BLUE, label=f"{len(stats):,} samples")
    ax.plot(*marks.null_density(null), color=BLACK, label="the table's null")
    ax.axvline(critical, color=RED, linestyle="--", label="5% critical value")
    share = f"{np.mean(stats < critical):.0%}"
    for side, x, hidden in [("left", 0.02, stats < low), ("right", 0.98, stats > high)]:
        if hidden.mean() > 0.05:
            note = f"{hidden.mean():.0%} lie\nfurther {side}"
            ax.text(x, 0.97, note, transform=ax.transAxes, ha=side, va="top", size=11)
    histogram_panel(ax, (low, high), 0.7, "t ratio", title.format(share))


def share_panel(
    ax: Axes, shares: Mapping[str, float], xlabel: str, title: str, ylabel: str | None = None,
    top: float = 100,
) -> None:  # fmt: skip
    """Bars in percent. With no ``ylabel`` they are rejection rates, and 5% is marked."""
    heights = 100 * np.array(list(shares.values()))
    top = max(top, round_up(max(1, *heights)))
    positions = np.arange(len(shares))
    ax.bar(positions, heights, width=0.6, color=BLUE)
    for position, height in enumerate(heights):
        ax.text(
            position,
            max(height, 5 if ylabel is None else 0) + top / 50,
            f"{height:.0f}%",
            ha="center",
        )
    if ylabel is None:
        marks.level(ax, 5, color=RED, linestyle="--", linewidth=1.5, zorder=3, label="5%")
    ax.set_xticks(positions, list(shares))
    ax.set(xlim=(-0.6, len(shares) - 0.4), ylim=(0, 1.1 * top))
    ax.set(xlabel=xlabel, ylabel=ylabel or "rejections, %", title=title)


def pvalue_panel(ax: Axes, pvalues: Sequence[float], years: tuple[int, int], test: str) -> None:
    """A test's p-value as its sample grows, a year at a time, from the first of ``years``."""
    ends = years[0] + np.arange(len(pvalues))
    heights = np.log10(np.maximum(pvalues, 0.001))  # so that small ones can be told apart
    ax.plot(ends, heights, color=BLUE)
    ax.plot(ends[-1], heights[-1], "o", color=BLACK, markersize=9)
    marks.level(ax, np.log10(0.05), color=RED, linestyle="--", label="5%")
    ax.set_yticks([-3, -2, -1, 0], ["≤ 0.001", "0.01", "0.1", "1"])
    spare = max(1, 0.04 * (years[1] - years[0]))  # room for the dot
    ax.set(xlim=(years[0] - spare, years[1] + spare), ylim=(-3.2, 0.2))
    ax.set(xlabel="last year of the sample", ylabel="p-value (log scale)")
    ax.set_title(f"{test} to {ends[-1]}:\np-value {pvalues[-1]:.3f}")


def adjusting_pair(alpha_y: float, alpha_x: float) -> Array:
    """The VAR in levels of a pair that adjusts to the gap y - x."""
    return np.array([[[1 + alpha_y, -alpha_y], [alpha_x, 1 - alpha_x]]])


def response_panel(ax: Axes, title: str, ylim: tuple[float, float]) -> None:
    marks.level(ax, 0)
    ax.set(xlim=(0, 20), ylim=ylim, xlabel="periods after the shock", ylabel="response")
    ax.set_title(title)


def estimates_panel(
    ax: Axes,
    effects: Array,
    truth: Array,
    title: str,
    ylim: tuple[float, float],
    key: Sequence[int] = (0, 1, 2),
) -> None:
    """One response as many samples estimate it, a row for each, beside the true one.

    ``key`` says which of the band, the median and the truth are in this panel's legend.
    """
    low, middle, high = np.quantile(effects, [0.05, 0.5, 0.95], axis=0)
    band = ax.fill_between(range(21), low, high, color=SKY, alpha=0.4, linewidth=0)
    lines = [*ax.plot(middle, color=BLUE), *ax.plot(truth, color=BLACK, linestyle="--")]
    for i in key:
        [band, *lines][i].set_label(["90% of samples", "median", "truth"][i])
    response_panel(ax, title, ylim)


def stir(shocks: Array, storm: float, share: int) -> int:
    """Multiply the last ``share`` percent of the shocks by ``storm``. Return the calm's length."""
    nobs: int = shocks.shape[-1]
    calm = nobs - nobs * share // 100
    shocks[..., calm:] *= storm
    return calm


def storm_panel(ax: Axes, changes: Array, calm: int, ylabel: str, title: str) -> None:
    """One sample's changes, shaded from the end of the calm."""
    nobs = changes.shape[-1]
    line(ax, changes, linewidth=0.8)
    ax.axvspan(calm, nobs, color=ORANGE, alpha=0.2, linewidth=0, label="the storm")
    ax.set(xlim=(0, nobs), ylim=limits(changes, 5), xlabel="period", ylabel=ylabel, title=title)


def rejected(test: str, stats: Array, nobs: int, trend: str | None = None) -> Array:
    """Which of these statistics reject at 5%."""
    return np.asarray(null_distribution(test, nobs=nobs, trend=trend).pvalue(stats) < 0.05)
