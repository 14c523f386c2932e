"""The key to chapter 14."""

from collections.abc import Sequence
from functools import cache, partial
from typing import Any

import numpy as np

from coint_teach import batch, dummies, simulate
from coint_teach.assessment.functions import Function
from coint_teach.assessment.keys.common import (
    BY_AIC,
    JUMP,
    SECOND_STEP,
    Key,
    default,
)
from coint_teach.assessment.keys.recipe import PEPPER, SYSTEM, Recipe, Sample
from coint_teach.assessment.questions import Choice, Simulated, Value, true_or_false
from coint_teach.cointegration.engle_granger import engle_granger, engle_granger_statistic
from coint_teach.cointegration.gregory_hansen import gregory_hansen
from coint_teach.core.least_squares import Array, least_squares
from coint_teach.systems.johansen import RankTests, johansen
from coint_teach.unit_root.adf import adf
from coint_teach.unit_root.perron import perron

_TOOLS = ["perron", "zivot_andrews", "gregory_hansen", "breaks", "impulse"]
_LATE = "This break is one period late. A break date is the last of the old regime."


def _tool(expected: str, advice: str) -> Choice:
    return Choice(expected, dict.fromkeys(_TOOLS, advice))


def _t_ratios(y: Array, x: Array, rows: Sequence[int], late: int = 0) -> list[Array]:
    steps = (np.arange(len(y)) >= row + late for row in rows)
    return [engle_granger_statistic(y, np.stack([x, step]), "c", 0) for step in steps]


def _lowest(y: Array, x: Array, rows: Sequence[int], late: int = 0) -> float:
    return float(np.min(_t_ratios(y, x, rows, late)))


def _shifted(nobs: int) -> tuple[Array, Array, list[int]]:
    y, x = simulate.cointegrated(nobs, seed=nobs)
    return y + 6 * (np.arange(nobs) >= nobs // 2), x, list(range(10, nobs - 10, 4))


def _slopes(y: Array, x: Array, first: int, trend: str = "c") -> list[float]:
    return [least_squares(y[:n], x[None, :n], trend).params[0] for n in range(first, len(y) + 1)]


def _slowdown(end: str) -> Recipe:
    gdp = Sample("us_quarterly", "gdp", end=end, logs=True)
    return Recipe(partial(perron, break_date="1973Q1"), gdp, break_in="slope", lags=2)


def _slowdown_statistic(test: Recipe) -> Value:
    return test.value(
        "stat",
        {JUMP: lambda: test.but(break_in="both").result.stat},
    )


def _other_test(y: Array, x: Array, rows: Sequence[int], **options: Any) -> float:
    gaps = (
        least_squares(y, np.stack([x, np.arange(len(y)) >= row]), "c").residuals for row in rows
    )
    return min(adf(gap, **options).stat for gap in gaps)


def _with_a_step(data: Any, **options: Any) -> RankTests:
    return johansen(data, exog=dummies.step(data, "1983Q1"), **options)


@cache
def _false_relations(
    end: int | None = 91, lags: int = 0, trend: str = "rc", paths: int = 5_000
) -> Any:
    pairs = simulate.vecm([0, 0], [1, -1], 100, paths=paths, seed=1)
    pairs[:, 90:end, 0] -= 15
    return batch.johansen(pairs, lags=lags, trend=trend)["pvalue_0"] < 0.05


_LONGER = _slowdown("2019Q4")
_SEARCH = Recipe(gregory_hansen, PEPPER, lags=1)
_DENMARK = Sample("denmark", ["lrm", "lry", "ibo", "ide"])
_BROKEN: dict[str, Any] = {"trend": "rc", "seasons": 4, "breaks": "1982Q4"}
# The statistic needs no table, and the least bootstrap is quicker than simulating one.
_TRACE = Recipe(partial(johansen, bootstrap=199, seed=0), _DENMARK, {"rt": SYSTEM["rt"]}, **_BROKEN)
_STEP = Recipe(_with_a_step, _DENMARK, SYSTEM, trend="rc", seasons=4)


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
        "to_2007": _slowdown_statistic(_slowdown("2007Q4")),
        "to_2019": _slowdown_statistic(_LONGER),
        "rejects": true_or_false(
            lambda: _LONGER.result.rejects(), "Read the p-value for the longer sample."
        ),
    },
    "14.4": Function(
        _lowest,
        lambda: [_shifted(60), _shifted(100)],
        {
            "The statistic is the most negative t ratio.": lambda *given: np.max(_t_ratios(*given)),
            "The step is already 1 at the row given.": partial(_lowest, late=1),
            SECOND_STEP: partial(_other_test, lags=0),
            BY_AIC: partial(_other_test, trend="n"),
            default("trend= and lags="): _other_test,
        },
        barred=("coint_teach.cointegration.gregory_hansen",),
    ),
    "14.5": {
        "engle_granger": Recipe(engle_granger, PEPPER, trend="c", lags=1).value("pvalue"),
        "statistic": _SEARCH.value(
            "stat",
            {"This lets the slope shift too.": lambda: _SEARCH.but(break_in="regime").result.stat},
        ),
        "rejects": true_or_false(
            lambda: _SEARCH.result.rejects(), "This test has a table of its own."
        ),
    },
    "14.6": Function(
        _slopes,
        lambda: [(*simulate.cointegrated(n, beta=2, seed=n), n - 12) for n in (20, 30)],
        {"These regressions have no constant.": lambda y, x, first: _slopes(y, x, first, "n")},
    ),
    "14.7": {
        "trace": _TRACE.value(
            lambda tests: tests.trace[0].stat,
            {
                _LATE: lambda: _TRACE.but(breaks="1983Q1").result.trace[0].stat,
                "This has the step in exog.": lambda: _STEP.result.trace[0].stat,
            },
        ),
        "rank": Value(
            lambda: johansen(_DENMARK.arguments()[0], **_BROKEN).rank(),
            {
                "Check the statistic first, and that its table allows for the break.": lambda: (
                    _STEP.result.rank()
                )
            },
        ),
        "rank_by_exog": _STEP.value(lambda tests: tests.rank()),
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
        lambda: _false_relations(paths=20_000),
        reps=2_000,
        slips={
            "This has a lasting drop. Change one value only.": lambda: _false_relations(None),
            default("lags="): lambda: _false_relations(lags=1),
            SYSTEM["c"]: lambda: _false_relations(trend="c"),
            default("trend= and lags="): lambda: _false_relations(lags=1, trend="c"),
        },
    ),
}
