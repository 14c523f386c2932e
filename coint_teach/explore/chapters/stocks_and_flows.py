"""The explorers of chapter 10 that estimate the second relation, and try it on real data."""

from functools import cache

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from coint_teach import simulate
from coint_teach.cointegration.integral_dols import integral_terms
from coint_teach.cointegration.multicointegration import IntegralRegression
from coint_teach.core.least_squares import Array, least_squares
from coint_teach.data import load
from coint_teach.explore import controls, panels
from coint_teach.explore.explorer import Explorer
from coint_teach.explore.panels import REPS
from coint_teach.plot import marks
from coint_teach.plot.style import BLACK, BLUE, GREEN, ORANGE, PURPLE
from coint_teach.simulate.engine import draw_shocks, recursion
from coint_teach.systems.estimation import fit_levels
from coint_teach.systems.reduced_rank import blocks
from coint_teach.systems.var import responses
from coint_teach.unit_root.adf import adf_statistic

ONE_STEP = IntegralRegression(theta=None, trend="ct", left="stock", flows=1)
_SAMPLES = 400


def kappa_bias() -> Explorer:
    """κ from the integral regression, without and with the changes in sales."""

    def draw(axes: list[Axes], seed: int, lags: int, speed: float) -> None:
        (ax,) = axes
        y, x = simulate.inventories(200, speed=speed, paths=_SAMPLES, seed=seed)
        plain = least_squares(*ONE_STEP.terms(y, x[:, None]), "ct").params[:, 1]
        dynamic = least_squares(*integral_terms(y, x[:, None], 2, lags), "ct").params[:, 1]
        marks.histogram(ax, plain, -1, 3, bins=64, color=ORANGE, label="OLS")
        marks.histogram(ax, dynamic, -1, 3, bins=64, color=BLUE, label="dynamic OLS")
        ax.axvline(2, color=BLACK, linestyle="--", label="truth")
        title = f"The median is {np.median(plain):.2f} by OLS, "
        title += f"and {np.median(dynamic):.2f} by dynamic OLS"
        panels.histogram_panel(ax, (-1, 3), 4, "estimate of κ, from 200 periods", title)

    sliders = {
        "lags": controls.slider("lags", 0, 12, value=2, step=2),
        "speed": controls.slider("speed", 0.1, 0.5, value=0.3, step=0.1),
    }
    return Explorer(draw, sliders, title="curing κ's bias", fast=True)


def forgotten_stock() -> Explorer:
    """The stock's response to sales, by a VECM in the flows and by one in the stock and sales."""

    def draw(axes: list[Axes], seed: int, lags: int, nobs: int) -> None:
        y, x = simulate.inventories(nobs, paths=100, seed=seed)
        truth = 2 - 3 * 0.7 ** np.arange(21)
        # Sales rise by 1 and production stays put, so the stock falls by 1.
        models = {
            "the flows": (y, [[0], [1]]),
            "stock and sales": ((y - x).cumsum(-1), [[-1], [1]]),
        }
        for ax, (name, (first, push)) in zip(axes, models.items(), strict=True):
            coefs, _ = fit_levels(blocks(np.stack([first, x], axis=1), "rc", lags), 1, lags)
            effects = responses(coefs, np.array(push), 20)[..., 0]
            stock = (effects @ [1, -1]).cumsum(axis=-1) if first is y else effects[..., 0]
            title = f"A VECM in {name}:\nafter 20 periods, {np.median(stock[:, -1]):.2f}"
            panels.estimates_panel(ax, stock, truth, title, (-1.5, 3))
            ax.set_ylabel("response of the stock")

    sliders = {
        "lags": controls.slider("lags", 0, 8, value=1, step=1),
        "nobs": controls.slider("sample size", 200, 800, value=200, step=200),
    }
    return Explorer(
        draw,
        sliders,
        title="a model that forgets the stock",
        panels=2,
        fast=True,
        stops={"nobs": []},
    )


def housing_sample_end() -> Explorer:
    """The one-step test on US housing starts and completions, from 1968 to each year in turn."""
    flows = load("us_housing_completions") / 12
    dates = pd.PeriodIndex(flows.index)
    time = dates.year + (dates.month - 0.5) / 12

    @cache
    def gap(end: int, swapped: bool) -> Array:
        y, x = flows[dates.year <= end].to_numpy().T[:: -1 if swapped else 1]
        return least_squares(*ONE_STEP.terms(y, x[None]), "ct").residuals

    @cache
    def pvalue(end: int, lags: int, swapped: bool) -> float:
        u = gap(end, swapped)
        return float(ONE_STEP.table(len(u) - lags - 1).pvalue(adf_statistic(u, "n", lags)))

    def draw(axes: list[Axes], seed: int, end: int, lags: int, swapped: bool) -> None:
        left, right = axes
        u = gap(end, swapped)
        left.plot(time[: len(u)], u, color=PURPLE, linewidth=1.2)
        marks.level(left, 0)
        left.set(
            xlim=(1968, 2023),
            ylim=panels.limits(u, 300),
            xlabel="year",
            ylabel="thousands of homes",
        )
        left.set_title(f"The residual has a standard\ndeviation of {u.std():.0f}")
        pvalues = [pvalue(year, lags, swapped) for year in range(1980, end + 1)]
        panels.pvalue_panel(right, pvalues, (1980, 2022), "One-step test")

    sliders = {
        "end": controls.slider("last year", 1980, 2022, value=1994, step=1),
        "lags": controls.slider("lags", 0, 12, value=3, step=1),
        "swapped": controls.buttons(
            "on the left", {"starts": False, "completions": True}, value=False
        ),
    }
    stops = {"end": [1985, 1990, 2008, 2019, 2021], "lags": [1, 2, 6, 9]}
    return Explorer(
        draw,
        sliders,
        title="housing, with a moving end",
        panels=2,
        simulated=False,
        fast=True,
        stops=stops,
    )


def cyclical_error() -> Explorer:
    """The one-step test on 69 years of land prices that have booms and busts of their own."""

    def draw(axes: list[Axes], seed: int, rho: float, lags: int) -> None:
        left, right = axes
        rng = np.random.default_rng(seed)
        y, x = simulate.present_value(69, theta=1, ar=[0.3, 0.2], paths=REPS, seed=rng)
        (shocks,) = draw_shocks(1, 169, REPS, rng)  # the first hundred let the cycle build up
        cycle = recursion(shocks, [2 * rho * np.cos(2 * np.pi / 20), -(rho**2)])[:, 100:]
        error = cycle * 3 * (y - x).std() / cycle.std()
        panels.line(left, error[0], color=GREEN, label="error")
        panels.line(left, (y - x)[0], color=BLACK, linewidth=1, label="exact spread")
        title = "A large error in the price:\nthe null is true"
        panels.time_panel(left, error[0], "in one sample", title, least=8)
        residuals = least_squares(*ONE_STEP.terms(y + error, x[:, None]), "ct").residuals
        stats = adf_statistic(residuals, "n", lags)
        title = "The one-step test rejects\nin {} of samples"
        panels.rejection_panel(right, stats, ONE_STEP.table(68 - lags), title)

    sliders = {
        "rho": controls.slider("strength of the cycle", 0, 0.9, value=0.9, step=0.1),
        "lags": controls.slider("lags", 1, 4, value=1, step=1),
    }
    return Explorer(draw, sliders, title="a cycle fools the test", panels=2, fast=True)
