"""The explorers of chapter 3."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes

from coint_teach import simulate
from coint_teach.core.least_squares import Array, least_squares
from coint_teach.core.null_tables import null_distribution
from coint_teach.explore import controls, panels
from coint_teach.explore.explorer import Explorer
from coint_teach.explore.panels import REPS
from coint_teach.plot import marks
from coint_teach.plot.style import BLACK, BLUE, GREY, RED
from coint_teach.unit_root.adf import adf_statistic
from coint_teach.unit_root.dickey_fuller_f import phi_statistic


def _test_panel(ax: Axes, paths: Array, trend: str, lags: int, title: str) -> None:
    null = null_distribution("adf", nobs=paths.shape[-1] - lags - 1, trend=trend)
    panels.rejection_panel(ax, adf_statistic(paths, trend, lags), null, title)


def _examples(ax: Axes, paths: Array, rho: float, drift: float, truth: str = "") -> None:
    if rho == 1:
        kind = "random walks with drift" if drift else "random walks"
    else:
        kind = "stationary around a trend" if drift else "stationary around zero"
    panels.line(ax, paths[:3])
    truth = truth or ("the null is true" if rho == 1 else "the null is false")
    panels.time_panel(ax, paths[:3], "y", f"ρ = {rho:.2f}: {truth}\n({kind})")


def rho_bias() -> Explorer:
    """The least-squares estimate of ρ, and its t ratio around the true value."""

    def draw(axes: list[Axes], seed: int, rho: float, nobs: int) -> None:
        left, right = axes
        y = simulate.ar1(rho, nobs, paths=2 * REPS, seed=seed)
        fit = least_squares(y[:, 1:], y[:, None, :-1], "c")
        estimates = fit.params[:, 0]
        errors = estimates - rho
        # With 75 bins, zero is an edge, and no bar has errors of both signs.
        marks.histogram(left, errors, -0.4, 0.2, bins=75, label=f"{len(y):,} samples")
        left.axvline(0, color=RED, linestyle="--", label="no error")
        title = f"Mean estimate {estimates.mean():.3f}, true ρ {rho:.2f};\n"
        title += f"{np.mean(errors < 0):.0%} of estimates are too low"
        panels.histogram_panel(left, (-0.4, 0.2), 10, "estimate minus ρ", title)

        t_ratios = errors / fit.stderr[:, 0]
        grid = np.linspace(-5, 4, 100)
        marks.histogram(right, t_ratios, -5, 4, label=f"{len(y):,} samples")
        right.plot(grid, marks.normal_density(grid), color=BLACK, label="standard normal")
        title = (
            f"{np.mean(t_ratios < -1.645):.0%} of t ratios are below −1.645\n(the normal says 5%)"
        )
        panels.histogram_panel(right, (-5, 4), 0.5, "(estimate − ρ) / standard error", title)

    sliders = {"rho": controls.rho(0.9), "nobs": controls.sample_size()}
    stops = {
        "rho": [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.85, 0.93, 0.95, 0.97, 0.98, 0.99],
        "nobs": [50, 200, 300],
    }
    return Explorer(
        draw, sliders, title="the bias in the estimate of rho", panels=2, fast=True, stops=stops
    )


def dickey_fuller_cases() -> Explorer:
    """The t ratio under a unit root, in each deterministic case, with and without drift."""

    def draw(axes: list[Axes], seed: int, trend: str, nobs: int, drift: float) -> None:
        paths = simulate.random_walk(nobs, drift=drift, paths=2 * REPS, seed=seed)
        _examples(axes[0], paths, 1, drift)
        critical = null_distribution("adf", nobs=nobs - 1, trend=trend).critical_values["5%"]
        title = f"The table's 5% value, {critical:.2f},\nrejects in {{}} of samples"
        _test_panel(axes[1], paths, trend, 0, title)
        grid = np.linspace(-4, 4, 81)
        axes[1].plot(grid, marks.normal_density(grid), color=GREY, label="standard normal")

    sliders = {"nobs": controls.sample_size(), "drift": controls.drift(), "trend": controls.case()}
    stops = {"nobs": [50, 200], "drift": [0.05, 0.1, 0.2, 0.3]}
    return Explorer(
        draw,
        sliders,
        title="the three Dickey-Fuller distributions",
        panels=2,
        fast=True,
        stops=stops,
    )


def augmentation() -> Explorer:
    """Size and power when the changes are autocorrelated, as lags are added."""

    def draw(axes: list[Axes], seed: int, phi: float, lags: int) -> None:
        # Each is Δy(t) = γ y(t-1) + φ Δy(t-1) + e(t), rewritten in levels.
        titles = {
            0: "Unit root true:\n{} rejected (size)",
            -0.12: "Stationary:\n{} rejected (power)",
        }
        for ax, (gamma, title) in zip(axes, titles.items(), strict=True):
            paths = simulate.arima(100, ar=[1 + gamma + phi, -phi], d=0, paths=REPS, seed=seed)
            _test_panel(ax, paths, "c", lags, title)

    sliders = {
        "phi": controls.slider("φ", -0.8, 0.8, value=-0.5, step=0.1),
        "lags": controls.slider("lags", 0, 12, value=0, step=1),
    }
    return Explorer(draw, sliders, title="why the test needs lags", panels=2, fast=True)


def joint_tests() -> Explorer:
    """How often the two t tests and the three F tests reject."""

    def draw(axes: list[Axes], seed: int, rho: float, nobs: int, drift: float) -> None:
        paths = simulate.trend_stationary(rho, nobs, slope=drift, paths=REPS, seed=seed)
        _examples(axes[0], paths, rho, drift, "a unit root" if rho == 1 else "no unit root")
        pvalues = {}
        for trend in ("c", "ct"):
            null = null_distribution("adf", nobs=nobs - 1, trend=trend)
            pvalues[f"τ, {trend}"] = null.pvalue(adf_statistic(paths, trend, 0))
        for phi in (1, 2, 3):
            null = null_distribution(f"phi{phi}", nobs=nobs - 1)
            pvalues[f"Φ{phi}"] = null.pvalue(phi_statistic(paths, phi, 0))
        # The nulls of Φ1 and Φ2 also say that there is no drift.
        false = set(pvalues) if rho < 1 else {"Φ1", "Φ2"} if drift else set()
        shares = {name + "*" * (name in false): np.mean(p < 0.05) for name, p in pvalues.items()}
        title = f"How often each test rejects\nin {REPS:,} samples"
        panels.share_panel(axes[1], shares, "test (* if its null is false)", title)

    sliders = {
        "rho": controls.rho(1.0, low=0.5),
        "nobs": controls.sample_size(high=300),
        "drift": controls.drift(0.3),
    }
    stops = {"rho": [0.7, 0.8, 0.9, 0.95], "nobs": [50, 200], "drift": [0.1, 0.2]}
    return Explorer(
        draw, sliders, title="the F tests beside the t tests", panels=2, fast=True, stops=stops
    )


def size_and_power() -> Explorer:
    """How often the Dickey-Fuller test rejects, as ρ, the sample size and the drift move."""

    def draw(axes: list[Axes], seed: int, rho: float, nobs: int, drift: float, trend: str) -> None:
        paths = simulate.trend_stationary(rho, nobs, slope=drift, paths=2 * REPS, seed=seed)
        _examples(axes[0], paths, rho, drift)
        title = "Size: it wrongly rejects" if rho == 1 else f"Power at ρ = {rho:.2f}: it rejects"
        _test_panel(axes[1], paths, trend, 0, title + "\nin {} of samples")

    sliders = {
        "rho": controls.rho(0.9, low=0.5),
        "nobs": controls.sample_size(),
        "drift": controls.drift(),
        "trend": controls.case(),
    }
    stops = {"rho": [0.7, 0.75, 0.8, 0.85, 0.95, 0.98], "nobs": [200, 300, 375], "drift": [0.2]}
    return Explorer(draw, sliders, title="size and power", panels=2, fast=True, stops=stops)


def span_or_frequency() -> Explorer:
    """The test's power from more years of data, and from more observations a year."""

    def draw(axes: list[Axes], seed: int, rho: float, years: int, per_year: int) -> None:
        left, right = axes
        monthly = simulate.ar1(rho ** (1 / 12), 12 * years, sigma=12**-0.5, seed=seed)
        time = np.arange(1, 12 * years + 1) / 12
        step = 12 // per_year
        seen = slice(step - 1, None, step)
        left.plot(time, monthly, color=GREY, linewidth=0.8, label="the process")
        dots: Any = {
            "markersize": 2.5 + 3 / per_year,
            "markeredgewidth": 0,
            "label": "what we observe",
        }
        left.plot(time[seen], monthly[seen], "o", color=BLUE, **dots)
        left.set(xlim=(0, years), ylim=panels.limits(monthly), xlabel="year", ylabel="y")
        left.set_title(f"{years} years,\n{years * per_year} observations")
        # Seen m times a year, an AR(1) is an AR(1) whose coefficient is the m-th root of ρ.
        paths = simulate.ar1(rho ** (1 / per_year), years * per_year, paths=REPS, seed=seed)
        _test_panel(right, paths, "c", 0, "The test rejects\nin {} of samples")

    sliders = {
        "rho": controls.slider("ρ a year", 0.5, 1, value=0.8, step=0.05),
        "years": controls.slider("years", 25, 100, value=25, step=25),
        "per_year": controls.buttons("data", {"annual": 1, "quarterly": 4, "monthly": 12}, value=1),
    }
    return Explorer(draw, sliders, title="span against frequency", panels=2, fast=True)
