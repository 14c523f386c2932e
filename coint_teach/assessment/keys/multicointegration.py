"""The key to chapter 10."""

from functools import cache
from typing import Any

import numpy as np

from coint_teach import batch, simulate
from coint_teach.assessment.keys.common import NO_LAGS, Key, wrong_case
from coint_teach.assessment.questions import Choice, Function, Simulated, Value, true_or_false
from coint_teach.cointegration.engle_granger import engle_granger
from coint_teach.cointegration.multicointegration import multicointegration
from coint_teach.core.null_tables import null_distribution
from coint_teach.data import load
from coint_teach.published import printed
from coint_teach.systems.vecm import vecm

_SPREADS = np.array([22, 25, 30, 27]) - [20, 26, 24, 28]
_ROWS = [(i2, T) for i2 in (1, 2) for T in (25, 50, 100, 250, 500)]


def _order(right: str, advice: str) -> Choice:
    return Choice(right, dict.fromkeys(["I(0)", "I(1)", "I(2)"], advice))


def _critical(test: str, trend: str = "ct") -> float:
    return float(null_distribution(test, nobs=120 - 3 - 1, trend=trend).quantile(0.05))


@cache
def _shares(lags: int = 3) -> Any:
    shares = load("sp500_dividends")
    return multicointegration(shares["price"], shares["dividend"], lags=lags)


def _rejections(*flows: Any) -> Any:
    return batch.multicointegration(*flows, lags=0).pvalue < 0.05


def _power(nobs: int) -> Simulated:
    return Simulated(
        lambda: _rejections(*simulate.inventories(nobs, speed=0.2, paths=20_000, seed=0)),
        reps=2_000,
    )


def _misprints(side: str) -> list[float]:
    """The two cells that are furthest from the course's table, from either side."""
    cells = [
        {"printed": value, "ours": null.quantile(level)}
        for (i2, T), row in zip(_ROWS, printed("egh_a1_three").to_numpy(), strict=True)
        for null in [null_distribution("multicointegration", nobs=T - 1, i1=3, i2=i2)]
        for level, value in zip((0.01, 0.025, 0.05, 0.10), row, strict=True)
    ]
    cells.sort(key=lambda cell: abs(cell["printed"] - cell["ours"]))
    return sorted(cell[side] for cell in cells[-2:])


def _housing(trend: str = "rt") -> Any:
    flows = load("us_housing_completions").loc[:"1994"] / 12
    stock = (flows["starts"] - flows["completions"]).cumsum()
    return vecm({"stock": stock, "completions": flows["completions"]}, 1, lags=4, trend=trend)


def _inventories(lags: int = 1) -> Any:
    us = load("inven")
    sales = (us["gdp"] - us["inventories"].diff()).rename("sales")
    return engle_granger(us["inventories"], sales, lags=lags)


KEY: Key = {
    "10.1": {
        "stock": Value(
            lambda: 50 + _SPREADS.cumsum(),
            {
                "Add the stock that the firm started with.": lambda: _SPREADS.cumsum(),
                "Each month starts from the last month's stock.": lambda: 50 + _SPREADS,
            },
        ),
        "gap": Value(
            lambda: 50 + _SPREADS.sum() - 2 * 28,
            {"This is the gap between the flows.": lambda: _SPREADS[-1]},
        ),
    },
    "10.2": {
        "a": _order("I(1)", "This is the stock. What does it follow?"),
        "b": _order("I(2)", "Split it into the stock and a multiple of the running sum of x."),
        "c": _order("I(0)", "Split it into the second-level gap and a multiple of the spread."),
    },
    "10.3": {
        "estimated": Value(
            lambda: _critical("multicointegration"),
            {
                "This table has no I(2) regressor.": lambda: _critical("engle_granger"),
                wrong_case("c"): lambda: _critical("multicointegration", "c"),
            },
        ),
        "known": Value(
            lambda: _critical("engle_granger"),
            {
                "With θ known, no regressor is I(2).": lambda: _critical("multicointegration"),
                "κ is still estimated, so this is a test on residuals.": lambda: _critical("adf"),
                wrong_case("c"): lambda: _critical("engle_granger", "c"),
            },
        ),
    },
    "10.4": Function(
        lambda y, x: multicointegration(y, x, lags=0).stat,
        lambda: [simulate.inventories(nobs, seed=nobs) for nobs in (80, 150)],
        {
            wrong_case("c"): lambda y, x: multicointegration(y, x, trend="c", lags=0).stat,
            "The flow x is missing from the regressors.": (
                lambda y, x: engle_granger(y.cumsum(), x.cumsum(), trend="ct", lags=0).stat
            ),
        },
    ),
    "10.5": {
        "theta": Value(lambda: 1 / 0.04, {"This is the discount factor.": lambda: 1 / 1.04}),
        "kappa": Value(
            lambda: 0.4 / (1.04 - 0.4) / 0.04,
            {
                "κ is a multiple of θ.": lambda: 0.4 / (1.04 - 0.4),
                "This leaves out the discount factor.": lambda: 0.4 / (1 - 0.4) / 0.04,
            },
        ),
        "always_positive": true_or_false(lambda: False, "Try a negative φ in the formula."),
    },
    "10.6": {
        "theta": Value(lambda: _shares().theta),
        "rate": Value(lambda: 1 / _shares().theta, {"θ is 1 / r.": lambda: _shares().theta}),
        "pvalue": Value(lambda: _shares().pvalue, {NO_LAGS: lambda: _shares(lags=0).pvalue}),
        "fast": true_or_false(lambda: _shares().rejects(), "Is the regression's error stationary?"),
    },
    "10.7": Choice(
        "b",
        {
            "a": "That table would make a false finding even easier.",
            "b": "",
            "c": "The second relation involves a running sum, so it is allowed.",
        },
    ),
    "10.8": {"short": _power(100), "long": _power(200)},
    "10.9": Simulated(
        lambda: _rejections(*(simulate.random_walk(100, paths=20_000, seed=s) for s in (0, 1))),
        reps=2_000,
    ),
    "10.11": Value(
        lambda: _misprints("printed"),
        {"These are the corrections. Give the values as printed.": lambda: _misprints("ours")},
        near_miss="At least one of these is not a misprint. Look for the largest misses.",
    ),
    "10.12": {
        "kappa": Value(
            lambda: -_housing().beta.iloc[1, 0],
            {
                "This is the element of β. The relation subtracts κ times the flow.": (
                    lambda: _housing().beta.iloc[1, 0]
                ),
                "The relation needs its trend.": lambda: -_housing("c").beta.iloc[1, 0],
            },
        ),
        "alpha": Value(
            lambda: _housing().alpha.iloc[1, 0],
            {"This is the stock's coefficient.": lambda: _housing().alpha.iloc[0, 0]},
        ),
    },
    "10.13": {
        "kappa": Value(lambda: _inventories().cointegrating_regression.params["sales"]),
        "pvalue": Value(lambda: _inventories().pvalue, {NO_LAGS: lambda: _inventories(0).pvalue}),
        "shown": true_or_false(lambda: _inventories().rejects(), "What is this test's null?"),
    },
}
