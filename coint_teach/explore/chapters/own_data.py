"""The explorers of chapter 11."""

import numpy as np
from matplotlib.axes import Axes

from coint_teach import simulate
from coint_teach.cointegration.engle_granger import engle_granger_statistic
from coint_teach.core.least_squares import least_squares
from coint_teach.core.null_tables import null_distribution
from coint_teach.explore import controls, panels
from coint_teach.explore.explorer import Explorer
from coint_teach.explore.panels import REPS
from coint_teach.plot.style import BLUE, GREY, ORANGE
from coint_teach.unit_root.adf import adf_statistic


def logs_or_levels() -> Explorer:
    """A pair that is cointegrated in logs, tested in logs and in levels."""

    def draw(axes: list[Axes], seed: int, growth: float, elasticity: float) -> None:
        left, right = axes
        pair = simulate.cointegrated(200, beta=elasticity, drift=growth, paths=REPS, seed=seed)
        logs = np.array(pair) / 100
        shares = {}
        gaps = []
        for name, (y, x) in {"logs": logs, "levels": np.exp(logs)}.items():
            gap = least_squares(y[0], x[:1], "c").residuals
            gaps.append(gap / gap.std())
            panels.line(left, gaps[-1], label=f"in {name}")
            stats = engle_granger_statistic(y, x[:, None], "c", 0)
            shares[name] = panels.rejected("engle_granger", stats, 199).mean()
        grows = (
            f"grows\n{np.exp(2 * growth):.{int(growth < 0.5)}f}-fold" if growth else "has no\ndrift"
        )
        title = f"Residuals, when x {grows} over the sample"
        panels.time_panel(left, gaps, "standard deviations", title, least=3)
        panels.share_panel(right, shares, "tested in", f"Cointegration found,\nin {REPS:,} samples")

    sliders = {
        "growth": controls.slider("growth, % a period", 0, 2, value=1.5, step=0.1),
        "elasticity": controls.slider("elasticity", 0.5, 1.5, value=0.7, step=0.1),
    }
    stops = {"growth": [0.2, 0.5, 0.7, 0.9, 1, 1.2]}
    return Explorer(draw, sliders, title="logs or levels", panels=2, fast=True, stops=stops)


def one_typo() -> Explorer:
    """A random walk with one wrong number in it."""

    def draw(axes: list[Axes], seed: int, size: float, lags: int) -> None:
        left, right = axes
        y = simulate.random_walk(100, paths=REPS, seed=seed)
        y[:, 49] += size
        panels.line(left, y[0])
        title = f"A random walk, with period 50\nwrong by {size:g} standard deviations"
        panels.time_panel(left, y[0], "level", title)
        null = null_distribution("adf", nobs=99 - lags)
        title = "The unit root is rejected\nin {} of samples"
        panels.rejection_panel(right, adf_statistic(y, "c", lags), null, title)

    sliders = {
        "size": controls.slider("size of the slip", 0, 40, value=10, step=2),
        "lags": controls.slider("lags", 0, 8, value=0, step=1),
    }
    return Explorer(draw, sliders, title="one wrong number", panels=2, fast=True)


def interpolation() -> Explorer:
    """A series that follows another, seen only now and then, with straight lines drawn between."""

    def draw(axes: list[Axes], seed: int, every: int, speed: float) -> None:
        left, right = axes
        y, x = simulate.partial_adjustment(speed, 241, paths=REPS, seed=seed)
        before, share = np.divmod(np.arange(240), every)
        ends = y[:, before * every], y[:, np.minimum((before + 1) * every, 240)]
        filled = ends[0] + (ends[1] - ends[0]) * share / every
        panels.line(left, x[0, :50], color=GREY, label="x, which leads")
        panels.line(left, y[0, :50], color=BLUE, label="y")
        panels.line(left, filled[0, :50], color=ORANGE, linestyle="--", label="y, filled in")
        seen = "in\nevery period" if every == 1 else f"once in\nevery {every} periods"
        panels.time_panel(left, [x[0, :50], y[0, :50]], "level", f"y is seen {seen}")
        shares = dict[str, float]()
        dx = np.diff(x[:, :240])
        for name, series in {"the true y": y[:, :240], "y, filled in": filled}.items():
            lagged = np.stack([np.diff(series)[:, :-1], dx[:, :-1]], axis=1)
            t_ratios = least_squares(dx[:, 1:], lagged, "c").tvalues[:, 0]
            shares[name] = float(np.mean(abs(t_ratios) > 1.96))
        panels.share_panel(right, shares, "", f"y seems to forecast x,\nin {REPS:,} samples")

    sliders = {
        "every": controls.slider("seen once in", 1, 12, value=3, step=1),
        "speed": controls.slider("speed", 0.1, 1, value=0.7, step=0.1),
    }
    return Explorer(draw, sliders, title="filling gaps", panels=2, fast=True)
