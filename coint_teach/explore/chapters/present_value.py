"""The explorers of chapter 9."""

from functools import cache

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from coint_teach import simulate
from coint_teach.cointegration.engle_granger import engle_granger_statistic
from coint_teach.core.least_squares import Array, least_squares
from coint_teach.core.null_tables import null_distribution
from coint_teach.data import load
from coint_teach.explore import controls, panels
from coint_teach.explore.explorer import Explorer
from coint_teach.explore.panels import REPS
from coint_teach.plot import marks
from coint_teach.plot.style import BLACK, BLUE, GREEN, GREY, ORANGE, RED, SKY
from coint_teach.systems.campbell_shiller import campbell_shiller


def price_and_dividend() -> Explorer:
    """A price that is the present value of its dividends, and its spread over dividend / r."""

    def draw(axes: list[Axes], seed: int, rate: float, phi: float, news: float) -> None:
        left, right = axes
        price, dividend = simulate.present_value(200, rate=rate, ar=[phi], news=news, seed=seed)
        panels.line(left, price, label="price")
        panels.line(left, dividend / rate, label="dividend / r")
        title = f"The price stays near\n{1 / rate:.1f} times the dividend"
        panels.time_panel(left, [price, dividend / rate], "change since the start", title)
        spread = price - dividend / rate
        panels.line(right, spread, color=GREEN)
        title = f"The spread between them has a\nstandard deviation of {spread.std():.1f}"
        panels.time_panel(right, spread, "price − dividend / r", title, least=60)

    sliders = {
        "rate": controls.slider("r", 0.02, 0.1, value=0.05, step=0.01),
        "phi": controls.slider("φ", 0, 0.9, value=0.5, step=0.1),
        "news": controls.slider("news", 0, 2, value=0.0, step=0.1),
    }
    stops = {"rate": [], "news": [0.5, 0.9, 1]}
    return Explorer(
        draw, sliders, title="a price and its dividends", panels=2, fast=True, stops=stops
    )


def spread_forecast() -> Explorer:
    """The spread as a forecast of growth, and the spread that a VAR says it should be."""

    def draw(axes: list[Axes], seed: int, news: float, error: float) -> None:
        left, right = axes
        y, x = simulate.present_value(500, theta=1, ar=[0.5], news=news, error=error, seed=seed)
        spreads = campbell_shiller(y, x, theta=1, rate=0.05, order=1)
        shown = [spreads.actual.to_numpy()[:100], spreads.theoretical.to_numpy()[:100]]
        panels.line(left, shown[0], color=SKY, linewidth=2.8, label="actual")
        panels.line(left, shown[1], color=BLACK, linewidth=1, label="theoretical")
        title = f"Correlation {spreads.correlation:.2f}, ratio of\n"
        title += f"standard deviations {spreads.ratio:.2f}"
        panels.time_panel(left, shown, "spread (first 100 of 500)", title)

        growth = np.diff(x)
        known = np.stack([growth[:-1], (y - x)[1:-1]])
        rss = least_squares(growth[1:], known, "c").nested_rss
        shares = {"its own past": 1 - rss[1] / rss[0], "and the spread": 1 - rss[2] / rss[0]}
        title = "How much of next period's\ngrowth in x can be forecast"
        panels.share_panel(right, shares, "forecast from", title, ylabel="R-squared, %", top=80)

    sliders = {
        "news": controls.slider("news", 0.1, 2, value=1.0, step=0.1),
        "error": controls.slider("error", 0, 5, value=0.0, step=0.25),
    }
    stops = {"news": [0.2, 0.5, 0.7, 1.5], "error": [0.5, 1, 1.5, 2, 3, 4]}
    return Explorer(
        draw, sliders, title="the spread as a forecast", panels=2, fast=True, stops=stops
    )


def _sample_end(data: pd.DataFrame, first_end: int, end: int, lags: int) -> Explorer:
    """The Engle-Granger test of a log price on a log fundamental, up to each year in turn."""
    dates = pd.PeriodIndex(data.index)
    years = dates.year.to_numpy()
    time = dates.year + (dates.asfreq("M").month - 0.5) / 12
    last_end = int(years[-1])
    price, fundamental = np.log(data.to_numpy().T)

    @cache
    def pvalue(end: int, lags: int) -> float:
        y = price[years <= end]
        x = fundamental[None, years <= end]
        null = null_distribution("engle_granger", nobs=len(y) - lags - 1)
        return float(null.pvalue(engle_granger_statistic(y, x, "c", lags)))

    def draw(axes: list[Axes], seed: int, end: int, lags: int) -> None:
        left, right = axes
        used = years <= end
        fit = least_squares(price[used], fundamental[None, used], "c")
        left.plot(time, price, color=GREY, linewidth=1, label="later")
        left.plot(time[used], price[used], color=BLUE, linewidth=1.4, label="log price")
        left.plot(time[used], price[used] - fit.residuals, color=ORANGE, label="fitted")
        title = f"To {end}, the slope on\nlog {data.columns[1]} is {fit.params[0]:.2f}"
        left.set(xlim=(time[0], time[-1]), ylim=(price.min() - 0.3, price.max() + 0.3))
        left.set(xlabel="year", ylabel="log of the index", title=title)
        pvalues = [pvalue(year, lags) for year in range(first_end, end + 1)]
        panels.pvalue_panel(right, pvalues, (first_end, last_end), "Engle-Granger test")

    sliders = {
        "end": controls.slider("last year", first_end, last_end, value=end, step=1),
        "lags": controls.slider("lags", 0, 6, value=lags, step=1),
    }
    title = f"prices and {data.columns[1]}, with a moving end"
    stops = {"end": [y for y in range(first_end, last_end) if y % 5 == 0 or y > 1965]}
    return Explorer(draw, sliders, title=title, panels=2, simulated=False, fast=True, stops=stops)


def dividends_sample_end() -> Explorer:
    """S&P prices and dividends, monthly from 1962 to a year of your choice."""
    data = load("sp500_dividends").loc["1962":, ["price", "dividend"]]
    return _sample_end(data.rename(columns={"dividend": "dividends"}), 1968, 1982, lags=3)


def earnings_sample_end() -> Explorer:
    """S&P prices and earnings, yearly from 1871 to a year of your choice."""
    return _sample_end(load("sp500_earnings"), 1900, 1995, lags=1)


def growing_bubble() -> Explorer:
    """House prices that follow income until a bubble begins, and what a test makes of it."""

    def draw(axes: list[Axes], seed: int, end: int, growth: float, bursts: int) -> None:
        left, right = axes
        y, x = simulate.bubble(131, growth=growth, bursts=bursts, paths=REPS, seed=seed)
        panels.line(left, y[0], label="house prices")
        panels.line(left, x[0], label="income")
        left.axvspan(end, 131, color=GREY, alpha=0.3, linewidth=0, label="not yet seen")
        left.set(
            xlim=(0, 131),
            ylim=panels.limits([y[0], x[0]]),
            xlabel="quarter",
            ylabel="100 × log, from 0",
        )
        left.set_title(f"A bubble begins in quarter 105,\nand grows by {growth:.0%} a quarter")
        stats = engle_granger_statistic(y[:, :end], x[:, None, :end], "ct", 0)
        null = null_distribution("engle_granger", nobs=end - 1, trend="ct")
        title = f"At quarter {end}, the test finds\ncointegration in {{}} of samples"
        panels.rejection_panel(right, stats, null, title)

    sliders = {
        "end": controls.slider("last quarter", 104, 131, value=128, step=1),
        "growth": controls.slider("growth", 0, 0.12, value=0.1, step=0.01),
        "bursts": controls.buttons(
            "it bursts", {"never": 132, "at 118": 118, "at 124": 124}, value=132
        ),
    }
    stops = {
        "end": [106, 108, 110, 112, 114, 115, 116, 118, 120, 122, 125],
        "growth": [0.02, 0.05, 0.08],
    }
    return Explorer(
        draw, sliders, title="a bubble as a relation that breaks", panels=2, fast=True, stops=stops
    )


def many_looks() -> Explorer:
    """A test on a rolling window, in a world where nothing ever changes."""

    def draw(axes: list[Axes], seed: int, rho: float, window: int) -> None:
        left, right = axes
        y, x = simulate.cointegrated(200, rho=rho, paths=REPS // 2, seed=seed)
        ends = np.arange(window, 201, 10)
        spans = [slice(end - window, end) for end in ends]
        stats = [engle_granger_statistic(y[:, s], x[:, None, s], "c", 0) for s in spans]
        pvalues: Array = null_distribution("engle_granger", nobs=window - 1).pvalue(stats)
        left.plot(ends, pvalues[:, :3], "o-", markersize=4)
        marks.level(left, 0.05, color=RED, linestyle="--", label="5%")
        truth = "Never cointegrated" if rho == 1 else "Always cointegrated"
        left.set(
            xlim=(window - 5, 205),
            ylim=(0, panels.round_up(max(0.1, pvalues[:, :3].max()))),
            xlabel="end of the window",
            ylabel="p-value",
        )
        left.set_title(f"{truth}:\nthree samples, {len(ends)} windows each")
        found = pvalues < 0.05
        shares = {
            "in the first\nwindow": found[0].mean(),
            "in some\nwindow": found.any(axis=0).mean(),
            "found,\nthen lost": (found[:-1] & ~found[1:]).any(axis=0).mean(),
        }
        title = f"How often cointegration is found,\nin {REPS // 2} samples"
        panels.share_panel(right, shares, "", title, ylabel="samples, %")

    sliders = {
        "rho": controls.rho(0.75, low=0.5),
        "window": controls.slider("window", 40, 150, value=90, step=10),
    }
    stops = {"rho": [0.6, 0.85, 0.9, 0.95]}
    return Explorer(
        draw, sliders, title="a rolling test is many tests", panels=2, fast=True, stops=stops
    )
