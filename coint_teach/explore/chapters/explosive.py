"""The explorers of chapter 9 that look for an explosive root."""

from functools import cache

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from coint_teach import batch, simulate
from coint_teach.core.display import count
from coint_teach.core.least_squares import Array
from coint_teach.data import load
from coint_teach.explore import controls, panels
from coint_teach.explore.explorer import Explorer
from coint_teach.plot import marks
from coint_teach.plot.style import BLACK, BLUE, GREY, RED
from coint_teach.simulate.engine import draw_shocks, recursion
from coint_teach.unit_root.explosive import explosive, explosive_null, settle_window
from coint_teach.unit_root.windows import window_ratios

_SAMPLES = 400
_LENGTH = 100


def _alarms(y: Array, lags: int = 0) -> dict[str, float]:
    """The shares of these paths on which each test rejects at 5%."""
    window = settle_window(_LENGTH, None, lags)
    null = explosive_null(_LENGTH, window, lags, False)
    sadf, gsadf = np.nanmax(window_ratios(y, window, lags, rough=True), axis=-1)
    return {
        "SADF": float(np.mean(sadf > null.sadf.critical_value(0.05))),
        "GSADF": float(np.mean(gsadf > null.gsadf.critical_value(0.05))),
    }


def collapsing_bubble() -> Explorer:
    """Evans's bubble, as a cointegration test sees it, and as the explosive-root tests do."""

    def draw(axes: list[Axes], seed: int, survival: float) -> None:
        left, right = axes
        price, dividend = simulate.collapsing_bubble(
            _LENGTH, survival=survival, paths=_SAMPLES, seed=seed
        )
        panels.line(left, price[0], label="price")
        panels.line(left, 20 * dividend[0], label="dividend / r")
        title = f"A large bubble bursts with\na chance of {1 - survival:.0%} a period"
        panels.time_panel(left, [price[0], 20 * dividend[0]], "level", title)
        lost = batch.engle_granger(price, dividend, lags=0).pvalue > 0.05
        shares = {"no co-\nintegration": lost.mean(), **_alarms(price - 20 * dividend)}
        title = f"How often each warns of it,\nin {_SAMPLES} samples"
        panels.share_panel(right, shares, "", title, ylabel="samples, %")

    sliders = {"survival": controls.slider("survival", 0.25, 1, value=0.95, step=0.05)}
    return Explorer(draw, sliders, title="a bubble that keeps bursting", panels=2, fast=True)


def false_bubbles() -> Explorer:
    """A series with a unit root and no bubble, whose changes have momentum or grow wilder."""

    def draw(axes: list[Axes], seed: int, phi: float, lags: int, storm: float) -> None:
        left, right = axes
        (shocks,) = draw_shocks(1, _LENGTH, _SAMPLES, seed)
        calm = panels.stir(shocks, storm, 30)
        y = recursion(shocks, [phi]).cumsum(axis=-1)
        panels.line(left, y[:3])
        if storm > 1:
            left.axvspan(calm, _LENGTH, color=GREY, alpha=0.2, linewidth=0, label="the storm")
        panels.time_panel(left, y[:3], "level", "Three series with a unit root,\nand no bubble")
        title = f"False alarms,\nin {_SAMPLES} samples"
        panels.share_panel(right, _alarms(y, lags), "", title)

    sliders = {
        "phi": controls.slider("φ", 0, 0.8, value=0.2, step=0.2),
        "lags": controls.slider("lags", 0, 2, value=0, step=1),
        "storm": controls.slider("storm strength", 1, 3, value=1, step=1),
    }
    return Explorer(draw, sliders, title="false bubbles", panels=2, fast=True)


def house_price_bubble() -> Explorer:
    """US house prices over income, and the test as it would have stood in each year."""
    homes = load("us_house_prices")
    ratio = homes["house_price"] * homes["population"] / homes["income"]
    ratio *= 100 / ratio.iloc[0]
    dates = pd.PeriodIndex(ratio.index)
    time = pd.Series(dates.year + (dates.quarter - 0.5) / 4, dates)

    @cache
    def test(lags: int) -> tuple[pd.Series, pd.Series]:
        """Neither depends on later dates, so one run serves every last year."""
        result = explosive(ratio, min_window=21, lags=lags, progress=False)
        return result.bsadf, result.threshold()

    def draw(axes: list[Axes], seed: int, end: int, lags: int) -> None:
        left, right = axes
        bsadf, threshold = (series[: str(end)] for series in test(lags))
        left.plot(time, ratio, color=GREY, linewidth=1, label="later")
        left.plot(time[: str(end)], ratio[: str(end)], color=BLUE)
        flagged = bsadf.index[bsadf > threshold]
        left.plot(time[flagged], ratio[flagged], "o", color=RED, markersize=4, label="flagged")
        left.set(xlim=(1975, 2023), ylim=(65, 110), xlabel="year", ylabel="1975Q1 = 100")
        left.set_title(f"House prices over income:\n{count(len(flagged), 'quarter')} flagged")
        right.plot(time[bsadf.index], bsadf, color=BLUE, label="BSADF")
        right.plot(time[bsadf.index], threshold, color=RED, linestyle="--", label="5%, by date")
        draws = explosive_null(len(ratio), 21, lags, False).bsadf[:, : len(bsadf)]
        critical = np.quantile(draws.max(axis=1), 0.95)
        marks.level(right, critical, color=BLACK, linestyle=":", label="5%, for GSADF")
        title = f"To {end}, GSADF is {bsadf.max():.2f};\nits 5% value is {critical:.1f}"
        right.set(xlim=(1975, 2023), ylim=(-3, 5), xlabel="year", ylabel="t ratio", title=title)

    sliders = {
        "end": controls.slider("last year", 2000, 2022, value=2007, step=1),
        "lags": controls.slider("lags", 0, 4, value=0, step=1),
    }
    stops = {"end": [2001, 2002, 2004, 2005, 2008, 2013]}
    return Explorer(
        draw, sliders, title="dating a bubble", panels=2, simulated=False, fast=True, stops=stops
    )
