"""The key to chapter 15."""

from functools import cache
from typing import Any

import numpy as np

from coint_teach import simulate
from coint_teach.assessment.keys.common import LEVELS, Key
from coint_teach.assessment.questions import Choice, Function, Simulated, Value, true_or_false
from coint_teach.core.least_squares import Array
from coint_teach.data import load
from coint_teach.structural.identify import identify
from coint_teach.systems.vecm import vecm
from coint_teach.unit_root.beveridge_nelson import TrendAndCycle, beveridge_nelson

_ALPHA = np.array([-0.2, 0.1])
_OMEGA = np.array([[1, 0.5], [0.5, 1]])


def _granger() -> Array:
    """By running the model for a long time, which needs no formula."""
    return np.linalg.matrix_power(np.eye(2) + np.outer([-0.3, 0.1], [1, -2]), 200)


def _summed(A: Array, omega: Array) -> Array:
    total = np.linalg.inv(np.eye(len(A)) - A)
    return np.linalg.cholesky(total @ omega @ total.T)


def _consumption(start: str, end: str = "2019", logs: bool = True) -> TrendAndCycle:
    series = load("us_quarterly").loc[start:end, "consumption"]
    return beveridge_nelson(np.log(series) if logs else series, lags=1)


def _persistence(start: str) -> Value:
    slips = {
        LEVELS: lambda: _consumption(start, logs=False).persistence,
        "Stop in 2019, before the pandemic.": lambda: _consumption(start, "2100").persistence,
    }
    return Value(lambda: _consumption(start).persistence, slips)


def _differs() -> bool:
    fit = _consumption("1952")
    return abs(fit.persistence - 1) > 2 * fit.persistence_stderr


def _transitory(step: int) -> Value:
    def share(rate: str = "yield_3m") -> Any:
        rates = load("us_term_structure").loc["1952":, ["yield_3m", "yield_120m"]]
        shocks = identify(vecm(rates, 1, lags=2, trend="rc"), long_run=[[np.nan, 0], [np.nan, 0]])
        return shocks.variance_decomposition(step)[rate, "2nd"][step]

    slips = {
        "This is the permanent shock's share.": lambda: 1 - share(),
        "This is for the long rate.": lambda: share("yield_120m"),
    }
    return Value(share, slips)


@cache
def _noisy_walks(lags: int) -> list[float]:
    walks = simulate.random_walk(200, paths=1_000, seed=0)
    noise = simulate.white_noise(200, paths=1_000, seed=1)
    return [beveridge_nelson(y, lags=lags).persistence for y in walks + noise]


def _shares(omega: Array = _OMEGA) -> Any:
    return _ALPHA**2 / (_ALPHA @ np.linalg.solve(omega, _ALPHA))


KEY: Key = {
    "15.1": {
        "persistence": Value(
            lambda: 1 / 0.6,
            {
                "This leaves out the shock's own first step.": lambda: 0.4 / 0.6,
                "The momentum goes on beyond one period.": lambda: 1.4,
            },
        ),
        "cycle": Value(
            lambda: 0.4 / 0.6 * 1.5,
            {
                "The cycle is the series less its trend. Check the sign.": lambda: -0.4 / 0.6 * 1.5,
                "Measure growth from its mean.": lambda: 0.4 / 0.6,
                "This is the trend.": lambda: 100 - 0.4 / 0.6 * 1.5,
            },
        ),
    },
    "15.2": Value(
        _granger,
        {
            "This is transposed. Each column is a push.": lambda: _granger().T,
            "Divide by the product of the two perpendicular vectors.": lambda: 5 * _granger(),
            "Divide by the product of the perpendicular vectors.": lambda: _granger() / 2,
        },
    ),
    "15.3": {
        "trends": Value(lambda: 5 - 2, {"This is the number of relations.": lambda: 2}),
        "more": Value(
            lambda: 10 - 2 * 3,
            {
                "This is the total. The transitory shocks supply some.": lambda: 10,
                "Not all five zeros in a column count.": lambda: 10 - 2 * 5,
                "A transitory shock is more than one restriction here.": lambda: 10 - 2,
            },
        ),
    },
    "15.4": Function(
        lambda A, omega: (np.eye(len(A)) - A) @ _summed(A, omega),
        lambda: [
            (np.array([[0.3, 0.2], [-0.1, 0.6]]), _OMEGA),
            (np.array([[0.5, 0.1, 0], [0.2, 0.3, -0.3], [0.1, 0, 0.4]]), np.eye(3) + 0.4),
        ],
        {
            "These are the summed responses. Carry them back to the impact.": _summed,
            "This puts the zeros on impact.": lambda A, omega: np.linalg.cholesky(omega),
        },
    ),
    "15.5": {
        "from_1947": _persistence("1947"),
        "from_1952": _persistence("1952"),
        "differs": true_or_false(_differs, "Use the later sample, and its .persistence_stderr."),
    },
    "15.6": {"month": _transitory(1), "five_years": _transitory(60)},
    "15.7": Choice(
        "b",
        {
            "a": "Their two series are stationary, so the method uses no cointegration.",
            "b": "",
            "c": "The bootstrap is the right way to make bands. Why does this one close?",
        },
    ),
    "15.8": {
        "one": Simulated(lambda: _noisy_walks(1), reps=500),
        "six": Simulated(lambda: _noisy_walks(6), reps=500),
    },
    "15.9": Value(
        _shares,
        {
            "This leaves out the errors' correlation.": lambda: _shares(np.eye(2)),
            "The hint has the inverse of Ω.": lambda: _shares(np.linalg.inv(_OMEGA)),
            "These are the permanent shares.": lambda: 1 - _shares(),
            "A share of variance needs the squares of these.": lambda: np.sqrt(_shares()),
        },
    ),
}
