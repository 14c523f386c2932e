"""The key to chapter 14."""

from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np

from coint_teach import batch, dummies, simulate
from coint_teach.assessment.keys.common import LEVELS, NO_LAGS, SWAPPED, Key
from coint_teach.assessment.questions import Choice, Function, Simulated, Value, true_or_false
from coint_teach.cointegration.engle_granger import engle_granger, engle_granger_statistic
from coint_teach.cointegration.gregory_hansen import gregory_hansen
from coint_teach.core.least_squares import Array, least_squares
from coint_teach.core.results import TestResult
from coint_teach.data import load
from coint_teach.systems.johansen import RankTests, johansen
from coint_teach.unit_root.adf import adf_statistic
from coint_teach.unit_root.perron import perron

_TOOLS = ["perron", "zivot_andrews", "gregory_hansen", "breaks", "impulse"]
_LATE = "This break is one period late. A break date is the last of the old regime."


def _tool(expected: str, advice: str) -> Choice:
    return Choice(expected, dict.fromkeys(_TOOLS, advice))


def _slowdown(end: str, logs: bool = True, break_in: str = "slope", lags: int = 2) -> TestResult:
    gdp = load("us_quarterly").loc[:end, "gdp"]
    return perron(np.log(gdp) if logs else gdp, "1973Q1", break_in=break_in, lags=lags)


def _slowdown_statistic(end: str) -> Value:
    slips = {
        LEVELS: lambda: _slowdown(end, logs=False).stat,
        NO_LAGS: lambda: _slowdown(end, lags=0).stat,
        "This allows a jump as well as a bend.": lambda: _slowdown(end, break_in="both").stat,
        "This lets the level jump, and not the trend bend.": (
            lambda: _slowdown(end, break_in="level").stat
        ),
    }
    return Value(lambda: _slowdown(end).stat, slips)


def _t_ratios(y: Array, x: Array, rows: Sequence[int], late: int = 0) -> list[Array]:
    steps = (np.arange(len(y)) >= row + late for row in rows)
    return [engle_granger_statistic(y, np.stack([x, step]), "c", 0) for step in steps]


def _lowest(y: Array, x: Array, rows: Sequence[int], late: int = 0) -> float:
    return float(np.min(_t_ratios(y, x, rows, late)))


def _with_a_constant(y: Array, x: Array, rows: Sequence[int]) -> float:
    fits = (least_squares(y, np.stack([x, np.arange(len(y)) >= row]), "c") for row in rows)
    return min(float(adf_statistic(fit.residuals, "c", 0)) for fit in fits)


def _shifted(nobs: int) -> tuple[Array, Array, list[int]]:
    y, x = simulate.cointegrated(nobs, seed=nobs)
    return y + 6 * (np.arange(nobs) >= nobs // 2), x, list(range(10, nobs - 10, 4))


def _pepper(test: Any, names: str = "white black", logs: bool = True, lags: int = 1) -> Any:
    prices: Any = np.log(load("pepper")) if logs else load("pepper")
    return test(*(prices[name] for name in names.split()), lags=lags)


def _slopes(y: Array, x: Array, first: int, trend: str = "c") -> list[float]:
    return [least_squares(y[:n], x[None, :n], trend).params[0] for n in range(first, len(y) + 1)]


def _denmark(date: str | None, **options: Any) -> RankTests:
    """With a break after the date, or else with a step in exog."""
    money = load("denmark")[["lrm", "lry", "ibo", "ide"]]
    step = None if date else dummies.step(money, "1983Q1")
    return johansen(money, breaks=date, exog=step, **{"trend": "rc", "seasons": 4, **options})


def _trace(date: str | None, **options: Any) -> float:
    """The statistic needs no table, and the least bootstrap is quicker than simulating one."""
    return _denmark(date, bootstrap=199, seed=0, **options).trace[0].stat


def _false_relations(end: int | None) -> Any:
    pairs = simulate.vecm([0, 0], [1, -1], 100, paths=20_000, seed=1)
    pairs[:, 90:end, 0] -= 15
    return batch.johansen(pairs, lags=0, trend="rc")["pvalue_0"] < 0.05


KEY: Key = {
    "14.1": {
        "impulse": Value(lambda: 0, {"The impulse is 1 in the first new period only.": lambda: 1}),
        "step": Value(lambda: 1, {"The step stays where it is, once it has moved.": lambda: 0}),
        "ramp": Value(
            lambda: 3,
            {
                "The ramp is 1 in the first period of the new regime.": lambda: 2,
                "2008Q3 is still in the old regime.": lambda: 4,
            },
        ),
        "change": Choice(
            "step", dict.fromkeys(["impulse", "step", "ramp"], "Difference 0, 0, 1, 2, 3.")
        ),
    },
    "14.2": {
        "a": _tool("zivot_andrews", "This is one series. Is a date that is read off a plot known?"),
        "b": _tool("perron", "This is one series. Where did the date come from?"),
        "c": _tool("impulse", "This is a system. Did anything shift for good?"),
        "d": _tool("breaks", "This is a system. Did anything shift for good?"),
        "e": _tool("gregory_hansen", "This is a relation, and its date has to be found."),
    },
    "14.3": {
        "to_2007": _slowdown_statistic("2007Q4"),
        "to_2019": _slowdown_statistic("2019Q4"),
        "rejects": true_or_false(
            lambda: _slowdown("2019Q4").rejects(), "Read the p-value for the longer sample."
        ),
    },
    "14.4": Function(
        _lowest,
        lambda: [_shifted(60), _shifted(100)],
        {
            "The statistic is the most negative t ratio.": lambda *given: np.max(_t_ratios(*given)),
            "The step is already 1 at the row given.": partial(_lowest, late=1),
            "The regression on the residuals has no constant.": _with_a_constant,
        },
    ),
    "14.5": {
        "engle_granger": Value(
            lambda: _pepper(engle_granger).pvalue,
            {
                "This is the statistic, not its p-value.": lambda: _pepper(engle_granger).stat,
                NO_LAGS: lambda: _pepper(engle_granger, lags=0).pvalue,
            },
        ),
        "statistic": Value(
            lambda: _pepper(gregory_hansen).stat,
            {
                LEVELS: lambda: _pepper(gregory_hansen, logs=False).stat,
                NO_LAGS: lambda: _pepper(gregory_hansen, lags=0).stat,
                SWAPPED: lambda: _pepper(gregory_hansen, "black white").stat,
            },
        ),
        "rejects": true_or_false(
            lambda: _pepper(gregory_hansen).rejects(), "This test has a table of its own."
        ),
    },
    "14.6": Function(
        _slopes,
        lambda: [(*simulate.cointegrated(n, beta=2, seed=n), n - 12) for n in (20, 30)],
        {"These regressions have no constant.": lambda y, x, first: _slopes(y, x, first, "n")},
    ),
    "14.7": {
        "trace": Value(
            lambda: _trace("1982Q4"),
            {
                _LATE: lambda: _trace("1983Q1"),
                "This has no seasonal dummies.": lambda: _trace("1982Q4", seasons=None),
                "This breaks a trend. Ask for the restricted constant.": (
                    lambda: _trace("1982Q4", trend="rt")
                ),
                "This has the step in exog.": lambda: _trace(None),
            },
        ),
        "rank": Value(
            lambda: _denmark("1982Q4").rank(),
            {
                "Check the statistic first, and that its table allows for the break.": lambda: (
                    _denmark(None).rank()
                )
            },
        ),
        "rank_by_exog": Value(lambda: _denmark(None).rank()),
    },
    "14.8": Choice(
        "b",
        {
            "a": "The null is the same as in Engle and Granger's test.",
            "b": "",
            "c": "This test searches for the date, and its table allows for that.",
        },
    ),
    "14.9": Simulated(
        lambda: _false_relations(91),
        reps=2_000,
        slips={"This has a lasting drop. Change one value only.": lambda: _false_relations(None)},
    ),
}
