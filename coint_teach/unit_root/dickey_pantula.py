"""Dickey and Pantula's tests for more than one unit root."""

from dataclasses import replace

import pandas as pd

from coint_teach.core import inputs
from coint_teach.core.display import count
from coint_teach.core.least_squares import TREND_TERMS
from coint_teach.core.results import TestResult
from coint_teach.unit_root import dickey_fuller_regression
from coint_teach.unit_root.adf import adf


def dickey_pantula(
    y: inputs.Data,
    *,
    max_order: int = 2,
    trend: str = "c",
    lags: int | str = "aic",
    max_lags: int | None = None,
    level: float = 0.05,
) -> TestResult:
    """Find the number of unit roots, testing downwards from ``max_order`` until one test fails.

    With ``max_order=2``, the statistics are the t ratios on the first term in

        two roots against one:   Δ²y(t) = γ Δy(t-1) + ... + e(t),
        one root against none:   Δ²y(t) = γ y(t-1) + φ Δy(t-1) + ... + e(t),

    where the dots are the deterministic terms and ``lags`` lags of Δ²y. A criterion chooses them
    at the first step. With ``trend="ct"`` only the test on the level has the trend. Each step is a
    Dickey-Fuller test, and the result is the last of them, with ``.order`` and all the ``.steps``.
    Like ``adf``, it rejects too often in short samples when a criterion chooses the lags.

    >>> import coint_teach as ct
    >>> ct.dickey_pantula(ct.simulate.arima(200, d=2, seed=0)).order
    2

    Dickey and Pantula (1987).
    """
    inputs.choice("trend", trend, TREND_TERMS)
    order, sample = inputs.whole_number("max_order", max_order, 1), inputs.prepare(y)
    needed = dickey_fuller_regression.length_needed(trend, order - 1)
    sample.require(needed, f"Testing for {count(order, 'unit root')}")
    inputs.require_random(sample)
    name, steps = sample.names[0], list[TestResult]()
    series = pd.Series(sample.y, sample.index, name=name)
    while order > 0:
        tested = series
        for _ in range(order - 1):
            tested = tested.diff().iloc[1:].rename(f"the change in {tested.name}")
        case = "c" if trend == "ct" and order > 1 else trend
        test = adf(tested, trend=case, lags=lags, max_lags=max_lags)
        words = f"{name} has {count(order, 'unit root')}", f"{name} has fewer"
        steps.append(replace(test, null=words[0], alternative=words[1]))
        if not test.rejects(level):
            break
        # One difference fewer is the same regression with one more lag.
        order, lags, max_lags = order - 1, (test.lags or 0) + 1, None
    verdict = f"Testing downwards at {100 * level:g}%, we treat {name} as I({order})."
    return replace(
        steps[-1], name="Dickey-Pantula tests", order=order, steps=tuple(steps), conclusion=verdict
    )
