"""The key to chapter 7."""

from typing import Any

import numpy as np

from coint_teach import batch
from coint_teach.assessment.keys.common import LEVELS, NO_LAGS, OTHER_LAGS, Key
from coint_teach.assessment.questions import Choice, Function, Simulated, Value, true_or_false
from coint_teach.core.null_tables import null_distribution
from coint_teach.core.results import TestResult
from coint_teach.data import load
from coint_teach.systems.johansen import RankTests, johansen
from coint_teach.systems.vecm import vecm

_CASE = "This is the wrong deterministic case. Check whether the constant is free or restricted."
_MAX_EIGEN = "This belongs to the maximum-eigenvalue test. The question asks for the trace test."


def _pi() -> Any:
    return np.array([[0.6, 0.8], [0.1, 0.8]]) - np.eye(2)


def _critical(trends: int, trend: str = "rc", test: str = "trace") -> float:
    return float(null_distribution(test, trend=trend, trends=trends).quantile(0.95))


def _finland(trend: str = "c", lags: int = 1, seasons: int | None = 4) -> RankTests:
    return johansen(load("finland"), lags=lags, trend=trend, seasons=seasons)


def _pepper(trend: str, other: str) -> Value:
    def tests(trend: str = trend, logs: bool = True) -> RankTests:
        return johansen(np.log(load("pepper")) if logs else load("pepper"), trend=trend)

    slips = {
        _CASE: lambda: tests(other).trace[0].pvalue,
        LEVELS: lambda: tests(logs=False).trace[0].pvalue,
    }
    return Value(lambda: tests().trace[0].pvalue, slips)


def _spreads(lags: int = 1) -> TestResult:
    yields = load("us_term_structure").loc["1952":, ["yield_3m", "yield_36m", "yield_120m"]]
    return vecm(yields, 2, lags=lags, trend="rc").test_beta([[1, 0], [0, 1], [-1, -1]])


def _false_positives(lags: int) -> Any:
    walks = np.random.default_rng(0).standard_normal((20_000, 60, 4)).cumsum(axis=1)
    return batch.johansen(walks, lags=lags, trend="rc")["pvalue_0"] < 0.05


KEY: Key = {
    "7.1": {
        "rank": Value(
            lambda: np.linalg.matrix_rank(_pi(), tol=1e-9),
            {"This is the rank of A. Subtract the identity matrix first.": lambda: 2},
        ),
        "alpha": Value(lambda: _pi()[:, 0], {"This is the first row of Π.": lambda: _pi()[0]}),
        "beta": Value(
            lambda: _pi()[0] / _pi()[0, 0],
            {"The relation has everything on one side: mind the sign.": lambda: [1, 2]},
        ),
    },
    "7.2": {
        "lags": Value(lambda: 3 - 1, {"This is the order of the VAR in levels.": lambda: 3}),
        "trends": Value(lambda: 5 - 2, {"This is the number of relations.": lambda: 2}),
        "df": Value(lambda: 2, {"The series could adjust to each of the relations.": lambda: 1}),
    },
    "7.3": Function(
        lambda values, nobs, r: -nobs * np.log1p(-values[r:]).sum(),
        lambda: [(np.array([0.4, 0.25, 0.1, 0.02]), nobs, r) for nobs, r in [(50, 0), (120, 2)]],
        {
            _MAX_EIGEN: lambda values, nobs, r: -nobs * np.log1p(-values[r]),
            "Python counts from 0: the first r eigenvalues are values[:r].": (
                lambda values, nobs, r: -nobs * np.log1p(-values[r + 1 :]).sum()
            ),
        },
    ),
    "7.4": {
        "critical_value": Value(
            lambda: _critical(2),
            {
                _CASE: lambda: _critical(2, "c"),
                _MAX_EIGEN: lambda: _critical(2, test="max_eigen"),
                "The table depends on the variables less the rank.": lambda: _critical(1),
            },
        ),
        "rank": Value(
            lambda: next(r for r, stat in enumerate([41.0, 17.2, 9.6]) if stat < _critical(3 - r)),
            {"Stop at the first null that is not rejected.": lambda: 3},
        ),
    },
    "7.5": {
        "trace": Value(
            lambda: _finland().trace[0].stat,
            {
                _CASE: lambda: _finland("rc").trace[0].stat,
                _MAX_EIGEN: lambda: _finland().max_eigen[0].stat,
                NO_LAGS: lambda: _finland(lags=0).trace[0].stat,
                OTHER_LAGS: lambda: _finland(lags=2).trace[0].stat,
                "This has no seasonal dummies.": lambda: _finland(seasons=None).trace[0].stat,
            },
        ),
        "rank": Value(
            lambda: _finland().rank(),
            {"This is the last null that is rejected.": lambda: _finland().rank() - 1},
        ),
    },
    "7.6": {
        "c": _pepper("c", "rc"),
        "rc": _pepper("rc", "c"),
        "suits": Choice("rc", {"c": "Its table assumes that the prices drift. Do they?", "rc": ""}),
    },
    "7.7": {
        "statistic": Value(
            lambda: _spreads().stat,
            {
                "This is the p-value. The question asks for the statistic.": lambda: (
                    _spreads().pvalue
                ),
                OTHER_LAGS: lambda: _spreads(lags=2).stat,
            },
        ),
        "rejects": true_or_false(lambda: _spreads().rejects(), "Large values reject."),
    },
    "7.8": Choice(
        "c",
        {
            "a": "It would very likely say the same.",
            "b": "These rejections are not false positives. What do they mean?",
            "c": "",
        },
    ),
    "7.9": Simulated(
        lambda: _false_positives(2), reps=2_000, slips={OTHER_LAGS: lambda: _false_positives(1)}
    ),
}
