"""The explorers of chapter 2."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes

from coint_teach import batch, simulate
from coint_teach.core.least_squares import Array, detrend, least_squares
from coint_teach.explore import controls, panels
from coint_teach.explore.explorer import Explorer
from coint_teach.explore.panels import REPS
from coint_teach.plot import marks
from coint_teach.plot.style import BLACK, BLUE, RED


def _unrelated(rho: float, nobs: int, drift: float, pairs: int, seed: int) -> Array:
    """Independent y and x. The drift is the slope of their trend, whatever ρ is."""
    paths = simulate.trend_stationary(rho, nobs, slope=drift, paths=2 * pairs, seed=seed)
    return paths.reshape(2, pairs, nobs)


def _sliders(drift: float = 0.0) -> dict[str, Any]:
    return {
        "rho": controls.rho(1.0),
        "nobs": controls.sample_size(),
        "drift": controls.drift(drift),
    }


def _share_significant(t_ratios: Any) -> float:
    return float(np.mean(np.abs(t_ratios) > 1.96))


def spurious_pair() -> Explorer:
    """One regression between two independent series."""

    def draw(axes: list[Axes], seed: int, rho: float, nobs: int, drift: float) -> None:
        left, right = axes
        y, x = _unrelated(rho, nobs, drift, 1, seed)
        fit = batch.ols(y, x).iloc[0]
        panels.pair_panel(left, y[0], x[0], "Two series that have\nnothing to do with each other")
        panels.scatter_panel(right, y[0], x[0], label="least-squares line")
        verdict = "“significant”" if abs(fit.t_ratio) > 1.96 else "not significant"
        numbers = f"R² = {fit.r_squared:.2f}, Durbin-Watson = {fit.durbin_watson:.2f}"
        right.set(xlabel="x", ylabel="y", title=f"t = {fit.t_ratio:.1f}: {verdict};\n{numbers}")

    stops = {"rho": [0.3, 0.9], "nobs": [], "drift": [0.3]}
    # Three seeds in four give a "significant" slope. Seed 0 is the odd one out, so start after it.
    return Explorer(
        draw,
        _sliders(),
        title="one spurious regression",
        panels=2,
        seed=1,
        fast=True,
        stops=stops,
        shock_sets=12,
    )


def spurious_statistics() -> Explorer:
    """The t ratio, R² and Durbin-Watson statistic over many regressions of independent series."""

    def draw(axes: list[Axes], seed: int, rho: float, nobs: int, drift: float) -> None:
        left, middle, right = axes
        fits = batch.ols(*_unrelated(rho, nobs, drift, REPS, seed))
        size = fits.t_ratio.abs()
        edge = panels.round_up(max(5.0, float(size.quantile(0.98))))
        if rho == 1 and not drift:
            edge = 40  # on an axis that grew with them, they would not be seen to spread
        marks.histogram(left, fits.t_ratio, -edge, edge, bins=50, label=f"{REPS:,} pairs")
        left.axvspan(-1.96, 1.96, color=RED, alpha=0.25, linewidth=0, label="within ± 1.96")
        title = f"{_share_significant(size):.0%} “significant”,\nmedian |t| = {size.median():.1f}"
        panels.histogram_panel(left, (-edge, edge), 2.5 / edge, "t ratio", title)
        for ax, column, high, top, name in [
            (middle, fits.r_squared, 1, 10, "R²"),
            (right, fits.durbin_watson, 2.5, 5, "Durbin-Watson"),
        ]:
            marks.histogram(ax, column, 0, high, bins=40)
            panels.histogram_panel(ax, (0, high), top, name, f"{name}:\nmean {column.mean():.2f}")
            ax.set_ylabel("")

    stops = {"rho": [0.5, 0.8, 0.9, 0.95], "nobs": [50, 200, 400], "drift": [0.1, 0.3]}
    return Explorer(
        draw, _sliders(), title="a thousand spurious regressions", panels=3, fast=True, stops=stops
    )


def walk_on_trend() -> Explorer:
    """Nelson and Kang's experiment: the R² of a random walk regressed on time."""

    def draw(axes: list[Axes], seed: int, rho: float, nobs: int, drift: float) -> None:
        left, right = axes
        paths = simulate.trend_stationary(rho, nobs, slope=drift, paths=REPS, seed=seed)
        fits = batch.ols(paths, np.arange(nobs))
        y = paths[0]
        first = fits.iloc[0]
        panels.line(left, y)
        panels.line(left, y - detrend(y, "ct"), color=BLACK, linestyle="--", label="fitted trend")
        title = f"One sample: R² = {first.r_squared:.2f},\nand the trend's t = {first.t_ratio:.1f}"
        panels.time_panel(left, y, "y", title)
        marks.histogram(right, fits.r_squared, 0, 1, bins=25, color=BLUE)
        right.axvline(fits.r_squared.mean(), color=BLACK, label="mean")
        title = (
            f"{REPS:,} samples: mean R² = {fits.r_squared.mean():.2f};\n"
            f"{_share_significant(fits.t_ratio):.0%} have a “significant” trend"
        )
        panels.histogram_panel(right, (0, 1), 3, "R²", title)

    stops = {"rho": [0.1, 0.5, 0.8, 0.9, 0.95, 0.99], "nobs": [200], "drift": [0.1]}
    return Explorer(
        draw,
        _sliders(),
        title="a random walk on a time trend",
        panels=2,
        fast=True,
        stops=stops,
        shock_sets=5,
    )


def spurious_remedies() -> Explorer:
    """False positives between independent series: in levels, with a trend, and in differences."""

    def draw(axes: list[Axes], seed: int, rho: float, nobs: int, drift: float) -> None:
        left, right = axes
        y, x = _unrelated(rho, nobs, drift, REPS, seed)
        kind = "random walks" if rho == 1 else "trend-stationary series"
        panels.pair_panel(left, y[0], x[0], f"One of {REPS:,} pairs of\nindependent {kind}")
        fits = {
            "levels": least_squares(y, x[:, None], "c"),
            "with a trend": least_squares(y, x[:, None], "ct"),
            "differences": least_squares(np.diff(y), np.diff(x)[:, None], "c"),
        }
        shares = {name: _share_significant(fit.tvalues) for name, fit in fits.items()}
        panels.share_panel(
            right, shares, "regression", "How often x is “significant”\n(5% is right)"
        )

    stops = {"rho": [0.3, 0.5, 0.7, 0.9, 0.95], "nobs": [50, 200, 300], "drift": [0.1]}
    return Explorer(
        draw, _sliders(drift=0.2), title="two remedies on trial", panels=2, fast=True, stops=stops
    )


def lost_in_differences() -> Explorer:
    """A true one-for-one long-run relation, as seen in levels and in differences."""

    def draw(axes: list[Axes], seed: int, speed: float, nobs: int) -> None:
        left, right = axes
        y, x = simulate.partial_adjustment(speed, nobs, seed=seed)
        for ax in axes:
            ax.axline((0, 0), slope=1, color=RED, linestyle="--", label="long-run slope, 1")
        slope = panels.scatter_panel(left, y, x, label="fitted")
        left.set(xlabel="x", ylabel="y", title=f"In levels the slope is {slope:.2f}")
        slope = panels.scatter_panel(right, np.diff(y), np.diff(x), label="fitted")
        right.set(xlabel="change in x", ylabel="change in y")
        right.set_title(f"In differences it is {slope:.2f}")

    sliders = {
        "speed": controls.slider("speed", 0.05, 1, value=0.3, step=0.05),
        "nobs": controls.sample_size(200, high=1000),
    }
    stops = {"speed": [0.1, 0.2, 0.5, 0.8], "nobs": [100, 500]}
    return Explorer(
        draw,
        sliders,
        title="what differencing loses",
        panels=2,
        fast=True,
        stops=stops,
        shock_sets=5,
    )
