"""Dickey and Pantula's tests for more than one unit root."""

from __future__ import annotations

from dataclasses import replace

import pandas as pd

from coint_teach.core import inputs
from coint_teach.core.display import count, format_level
from coint_teach.core.least_squares import TREND_TERMS
from coint_teach.unit_root.adf import adf
from coint_teach.unit_root.dickey_fuller_regression import (
    length_needed,
)
from coint_teach.unit_root.results import (
    SequenceResult,
    residual_caution,
)


def dickey_pantula(
    y: inputs.Data,
    *,
    max_order: int = 2,
    trend: str = "c",
    lags: int | str = "aic",
    max_lags: int | None = None,
    level: float = 0.05,
) -> SequenceResult:
    """Find the number of unit roots, testing downwards from ``max_order`` until one test fails.

    With ``max_order=2``, the statistics are the t ratios on the first term in

        two roots against one:   Δ²y(t) = γ Δy(t-1) + ... + e(t),
        one root against none:   Δ²y(t) = γ y(t-1) + φ Δy(t-1) + ... + e(t),

    where the dots are the deterministic terms and ``lags`` lags of Δ²y. A criterion chooses them
    at the first step. With ``trend="ct"`` only the test on the level has the trend. Each step is a
    Dickey-Fuller test, and the result is the last of them, with ``.order`` and all the ``.steps``.
    Like ``adf``, it rejects too often in short samples when a criterion chooses the lags.

    Parameters:
        y: the series, as a pandas Series, an array or a list.
        max_order: the most unit roots that y may have.
        trend: the deterministic terms: none (``"n"``), a constant (``"c"``), or also a trend
            (``"ct"``).
        lags: the number of lagged differences, or a criterion to choose it, as in ``adf``.
        max_lags: the most lags that a criterion may choose.
        level: the significance level of each test: 0.05 for 5%.

    >>> import coint_teach as ct
    >>> ct.dickey_pantula(ct.simulate.arima(200, d=2, seed=0)).order
    2

    Dickey and Pantula (1987).
    """
    inputs.choice("trend", trend, TREND_TERMS)
    order = inputs.whole_number("max_order", max_order, 1)
    sample = inputs.prepare(y)
    sample.require(length_needed(trend, order - 1), f"Testing for {count(order, 'unit root')}")
    inputs.require_random(sample)
    name = sample.names[0]

    steps = []
    while order > 0:
        # 1. If y has this many unit roots, one is left after one difference fewer.
        tested = pd.Series(sample.y, sample.index, name=name)
        for _ in range(order - 1):
            tested = tested.diff().iloc[1:].rename(f"the change in {tested.name}")
        # 2. Test for that one.
        case = "c" if trend == "ct" and order > 1 else trend
        test = adf(tested, trend=case, lags=lags, max_lags=max_lags)
        null = f"{name} has {count(order, 'unit root')}"
        steps.append(replace(test, null=null, alternative=f"{name} has fewer"))
        # 3. Stop, or go down an order. That is the same regression with one more lag.
        if not test.rejects(level):
            break
        order -= 1
        lags = (test.lags or 0) + 1
        max_lags = None

    conclusion = f"Testing downwards at {format_level(level)}, we treat {name} as I({order})."
    caution = residual_caution(sample)
    return SequenceResult.of(steps, "Dickey-Pantula tests", order, conclusion, caution)
