"""The explorers of chapter 4."""

from collections import Counter

import numpy as np
from matplotlib.axes import Axes

from coint_teach import simulate
from coint_teach.core.autocorrelation import newey_west_bandwidth
from coint_teach.core.least_squares import Array, detrend
from coint_teach.explore import controls, panels
from coint_teach.explore.explorer import Explorer
from coint_teach.explore.panels import REPS, rejected
from coint_teach.plot.style import BLACK, BLUE, GREEN, GREY, RED
from coint_teach.unit_root.adf import adf_statistic
from coint_teach.unit_root.dfgls import dfgls_statistic, gls_detrend
from coint_teach.unit_root.kpss import kpss_statistic
from coint_teach.unit_root.phillips_perron import TABLES, phillips_perron_statistic
from coint_teach.unit_root.schmidt_phillips import schmidt_phillips_statistic
from coint_teach.unit_root.strategy import FIRST_STEP, Step
from coint_teach.unit_root.zivot_andrews import TRIM, first_rows, t_ratios

_RATES = f"How often each rejects,\nin {REPS:,} samples"


def _adf_rejects(y: Array, trend: str, lags: int = 0) -> Array:
    return rejected("adf", adf_statistic(y, trend, lags), y.shape[-1] - lags - 1, trend=trend)


def _truth(rho: float, otherwise: str = "Stationary") -> str:
    return "A unit root" if rho == 1 else otherwise


def moving_average_errors() -> Explorer:
    """Unit-root tests when each change is e(t) + ψ e(t-1). The null is always true."""

    def draw(axes: list[Axes], seed: int, theta: float, nobs: int, lags: int) -> None:
        left, right = axes
        y = simulate.arima(nobs, ma=[theta], paths=REPS, seed=seed)
        panels.line(left, y[0])
        title = f"ψ = {theta:g}: {1 + theta:.0%} of each\nshock lasts for ever"
        panels.time_panel(left, y[0], "level", title)
        shares = {"DF": _adf_rejects(y, "c").mean()}
        for name, statistic in [("Z(t)", "t"), ("Z(α)", "alpha")]:
            stats = phillips_perron_statistic(y, "c", lags, statistic)
            shares[name] = rejected(TABLES[statistic], stats, nobs - 1).mean()
        shares["ADF"] = _adf_rejects(y, "c", lags).mean()
        panels.share_panel(right, shares, "test", _RATES, top=30)

    sliders = {
        "theta": controls.slider("ψ", -0.9, 0.9, value=-0.3, step=0.1),
        "nobs": controls.slider("sample size", 50, 300, value=100, step=25),
        "lags": controls.slider("lags and bandwidth", 0, 12, value=4, step=1),
    }
    stops = {"theta": [-0.8, -0.7, -0.5, 0, 0.3, 0.5], "nobs": [200], "lags": [1, 2, 6, 8]}
    return Explorer(draw, sliders, title="moving-average errors", panels=2, fast=True, stops=stops)


def _conclusions(y: Array, step: Step | str) -> Counter[str]:
    """How many paths end at each conclusion of the sequential strategy."""
    if isinstance(step, str) or len(y) == 0:
        return Counter({step: len(y)} if isinstance(step, str) else {})
    nobs = y.shape[-1] - 1
    stats = phillips_perron_statistic(y, step.trend, newey_west_bandwidth(nobs), step.statistic)
    rejects = rejected(TABLES[step.statistic], stats, nobs, trend=step.trend)
    return _conclusions(y[rejects], step.if_rejected) + _conclusions(y[~rejects], step.if_not)


def unknown_terms() -> Explorer:
    """What the sequential strategy concludes, for a series with or without a root and a trend."""

    def draw(axes: list[Axes], seed: int, rho: float, slope: float, nobs: int) -> None:
        left, right = axes
        y = simulate.trend_stationary(rho, nobs, slope=slope, paths=REPS, seed=seed)
        names = ["I(1)", "I(1) with drift", "stationary", "trend-stationary"]
        panels.line(left, y[0])
        truth = names[2 * (rho < 1) + (slope > 0)]
        panels.time_panel(left, y[0], "level", f"The truth:\n{truth}")
        counts = _conclusions(y, FIRST_STEP)
        labels = ["I(1)", "I(1)\ndrift", "I(0)", "I(0)\ntrend"]
        shares = {label: counts[name] / REPS for label, name in zip(labels, names, strict=True)}
        title = f"What the strategy concludes,\nin {REPS:,} samples"
        panels.share_panel(right, shares, "", title, ylabel="samples, %")

    sliders = {
        "rho": controls.rho(0.7, low=0.5),
        "slope": controls.drift(),
        "nobs": controls.sample_size(high=300),
    }
    stops = {"rho": [0.8, 0.9, 0.95], "slope": [0.1, 0.2, 0.3, 0.4], "nobs": [50, 200]}
    return Explorer(
        draw, sliders, title="a strategy for unknown terms", panels=2, fast=True, stops=stops
    )


def careful_detrending() -> Explorer:
    """Three ways to take out a trend, and the power of the test that goes with each."""

    def draw(axes: list[Axes], seed: int, rho: float, start: float, nobs: int) -> None:
        left, right = axes
        gap = simulate.ar1(rho, nobs, start=start, paths=REPS, seed=seed)
        y = gap + 0.1 * np.arange(nobs)
        # With the true trend taken out of the picture, a perfect estimate would lie along zero.
        one = gap[0]
        panels.line(left, one, color=GREY, linewidth=1, label="the series")
        bold = {"linewidth": 2.2}
        panels.line(left, one - detrend(y[0], "ct"), color=BLUE, label="OLS", **bold)
        ends = np.linspace(one[0], one[-1], nobs)
        panels.line(left, ends, color=GREEN, linestyle=":", label="end to end", **bold)
        gls = one - gls_detrend(y[0], "ct")
        panels.line(left, gls, color=RED, linestyle="--", label="GLS", **bold)
        title = f"{_truth(rho, 'Trend-stationary')}:\nthree estimates of the trend"
        panels.time_panel(left, one, "distance from the true trend", title)
        chord = schmidt_phillips_statistic(y, 0)
        shares = {
            "Dickey-\nFuller": _adf_rejects(y, "ct").mean(),
            "Schmidt-\nPhillips": rejected("schmidt_phillips", chord, nobs - 1).mean(),
            "DF-GLS": rejected("dfgls", dfgls_statistic(y, "ct", 0), nobs - 1, trend="ct").mean(),
        }
        panels.share_panel(right, shares, "", _RATES)
        for bar, color in zip(right.patches, [BLUE, GREEN, RED], strict=True):
            bar.set_facecolor(color)  # each test has the colour of its trend line

    sliders = {
        "rho": controls.rho(0.85, low=0.7),
        "start": controls.slider("first gap", 0, 12, value=1, step=1),
        "nobs": controls.sample_size(high=300),
    }
    stops = {"rho": [0.8, 0.9, 0.95], "start": [2, 3, 4, 6, 8, 10], "nobs": [50, 200]}
    return Explorer(draw, sliders, title="three ways to detrend", panels=2, fast=True, stops=stops)


def four_outcomes() -> Explorer:
    """KPSS's running sums, and what it and Dickey-Fuller say together."""

    def draw(axes: list[Axes], seed: int, rho: float, nobs: int, bandwidth: int) -> None:
        left, right = axes
        y = simulate.ar1(rho, nobs, paths=REPS, seed=seed)
        sums = detrend(y[:5], "c").cumsum(axis=-1)
        panels.line(left, sums)
        title = f"{_truth(rho)}, ρ = {rho:.2f}:\nrunning sums of 5 samples"
        panels.time_panel(left, sums, "running sum", title)
        adf = _adf_rejects(y, "c")
        kpss = rejected("kpss", kpss_statistic(y, "c", bandwidth), nobs)
        outcomes = {"DF only": adf & ~kpss, "KPSS\nonly": kpss & ~adf, "neither": ~adf & ~kpss}
        shares = {name: share.mean() for name, share in (outcomes | {"both": adf & kpss}).items()}
        title = f"Which test rejects at ρ = {rho:.2f},\nin {REPS:,} samples"
        panels.share_panel(right, shares, "", title, ylabel="samples, %")

    sliders = {
        "rho": controls.rho(0.8),
        "nobs": controls.sample_size(high=400),
        "bandwidth": controls.slider("bandwidth", 0, 16, value=12, step=1),
    }
    stops = {"rho": [0.5, 0.7, 0.9, 0.95], "nobs": [50, 200], "bandwidth": [1, 4, 8]}
    return Explorer(
        draw, sliders, title="two tests, four outcomes", panels=2, fast=True, stops=stops
    )


def two_unit_roots() -> Explorer:
    """A series with one unit root and perhaps a second, tested upwards and downwards."""

    def draw(axes: list[Axes], seed: int, phi: float, nobs: int) -> None:
        left, right = axes
        y = simulate.arima(nobs, ar=[phi], paths=REPS, seed=seed)
        panels.line(left, y[0])
        title = f"The truth: I({1 + (phi == 1)}), with\nroots of 1 and {phi:g}"
        panels.time_panel(left, y[0], "level", title)
        level = _adf_rejects(y, "c", 1)
        shares = {
            "DF on\nthe level": _adf_rejects(y, "c").mean(),
            "ADF on\nthe level": level.mean(),
            "testing\ndownwards": (_adf_rejects(np.diff(y), "c") & level).mean(),
        }
        title = f"Wrongly called stationary,\nin {REPS:,} samples"
        panels.share_panel(right, shares, "", title, top=15)

    sliders = {
        "phi": controls.slider("second root", 0, 1, value=1.0, step=0.05),
        "nobs": controls.sample_size(high=300),
    }
    stops = {"nobs": [50, 200]}
    return Explorer(
        draw, sliders, title="a second unit root", panels=2, fast=True, stops=stops, shock_sets=2
    )


def broken_trend() -> Explorer:
    """A trend whose level drops once, tested with and without allowing for a break."""

    def draw(axes: list[Axes], seed: int, size: float, rho: float, date: int) -> None:
        left, right = axes
        y = simulate.trend_stationary(rho, 100, slope=0.2, paths=REPS, seed=seed)
        y[:, date:] -= size
        ratios = t_ratios(y, "level", 0, TRIM)
        found = first_rows(100, 0, TRIM)[ratios[0].argmin()] + 1
        panels.line(left, y[0])
        left.axvline(found + 0.5, color=BLACK, linestyle=":", label="estimated break")
        title = f"{_truth(rho, 'Trend-stationary')}, with a\ndrop of {size:g} after period {date}"
        panels.time_panel(left, y[0], "level", title)
        shares = {
            "Dickey-Fuller": _adf_rejects(y, "ct").mean(),
            "Zivot-Andrews": rejected("zivot_andrews", ratios.min(axis=-1), 99).mean(),
        }
        panels.share_panel(right, shares, "test, with a trend", _RATES)

    sliders = {
        "size": controls.slider("drop", 0, 12, value=5, step=1),
        "rho": controls.rho(0.7, low=0.5),
        "date": controls.slider("date", 20, 80, value=50, step=5),
    }
    stops = {"rho": [0.8, 0.9], "date": []}
    return Explorer(
        draw, sliders, title="a break that looks like a unit root", panels=2, fast=True, stops=stops
    )
