"""The key to chapter 13."""

from dataclasses import replace
from functools import cache
from typing import Any

import numpy as np

from coint_teach import simulate
from coint_teach.assessment.functions import Function
from coint_teach.assessment.keys.common import (
    COEFFICIENT,
    LIMIT,
    ONE_REGRESSOR,
    UNDIVIDED,
    Key,
    default,
)
from coint_teach.assessment.keys.recipe import PEPPER, SYSTEM, Recipe, Sample
from coint_teach.assessment.questions import Choice, Simulated, Value, true_or_false
from coint_teach.core.least_squares import Array
from coint_teach.core.null_tables import null_distribution
from coint_teach.systems.ardl import ardl
from coint_teach.systems.ardl_orders import ardl_terms
from coint_teach.systems.bounds import FOUND, INCONCLUSIVE, NOT_FOUND, bounds_statistics

_CASE_2 = "This is case II, which tests the constant too."


def _verdict(expected: Any, advice: str) -> Choice:
    return Choice(expected, dict.fromkeys([FOUND, NOT_FOUND, INCONCLUSIVE], advice))


def _variance(alpha: float, theta: float, var_alpha: float, var_theta: float, cov: float) -> float:
    beta = -theta / alpha
    return (var_theta + 2 * beta * cov + beta**2 * var_alpha) / alpha**2


def _f(y: Array, x: Array, trend: str = "c") -> Array:
    return bounds_statistics(*ardl_terms(np.stack([y, x]), (1, 1)), trend)["F"]


def _bound(nobs: int | None, side: str = "upper", regressors: int = 3) -> float:
    return null_distribution(f"bounds_f_{side}", nobs=nobs, regressors=regressors).critical_value(
        0.05
    )


@cache
def _t_ratios() -> Array:
    walks = simulate.random_walk(50, paths=4 * 20_000, seed=1).reshape(-1, 4, 50)
    return bounds_statistics(*ardl_terms(walks, [1] * 4), "c")["t"]


_NO_CHANGE = "This has the white price itself on the left. The question asks for its change."
_OPTIONS = "Check the orders, the case, the dummies, and which series is on the left."

_FISHER = Recipe(
    ardl,
    Sample("german_interest_inflation", ("long_rate", "inflation")),
    SYSTEM,
    orders=(4, 4),
    trend="rc",
    seasons=4,
)
_BACKWARDS = _FISHER.but(replace(_FISHER.sample, columns=("inflation", "long_rate")))
_PEPPER = Recipe(lambda y, x, **options: ardl(y.diff(), x, **options), PEPPER, orders=(1, 1))


def _by_aic() -> list[bool]:
    walks = simulate.random_walk(50, paths=4 * 300, seed=1).reshape(-1, 4, 50)
    models = (ardl(sample[0], sample[1:].T) for sample in walks)
    return [model.speed / model.speed_stderr < -1.96 for model in models]


KEY: Key = {
    "13.1": {
        "alpha": Value(
            lambda: 0.9 - 0.3 - 1,
            {
                "Subtract y(t-1) from both sides.": lambda: 0.9 - 0.3,
                "The second lag of y counts too.": lambda: 0.9 - 1,
            },
        ),
        "beta": Value(
            lambda: (0.2 + 0.7) / (1 - 0.9 + 0.3),
            {
                "This is θ. It leaves out the feedback through y's own lags.": lambda: 0.2 + 0.7,
                "Both coefficients on x count in the long run.": lambda: 0.2 / 0.4,
                "The second lag of y counts too.": lambda: 0.9 / 0.1,
            },
        ),
        "period_1": Value(
            lambda: 0.9 * 0.2 + 0.2 + 0.7,
            {
                "y's own lag carries over some of its first move.": lambda: 0.2 + 0.7,
                "x stays up, so both of its terms act in period 1.": lambda: 0.9 * 0.2 + 0.7,
            },
        ),
    },
    "13.2": {
        "a": _verdict(FOUND, "For t, further from zero is stronger evidence."),
        "b": _verdict(NOT_FOUND, "F is not enough. Where does t lie among its own bounds?"),
        "c": _verdict(INCONCLUSIVE, "Compare t with both of its bounds."),
    },
    "13.3": Function(
        lambda *given: _variance(*given) ** 0.5,
        lambda: [(-0.4, 0.6, 0.01, 0.03, -0.012), (-0.1, -0.25, 0.002, 0.02, 0.004)],
        {
            "This is the variance. Take its square root.": _variance,
            "This leaves out the covariance.": lambda a, t, u, v, c: (
                _variance(a, t, u, v, 0) ** 0.5
            ),
            "The covariance counts twice.": lambda a, t, u, v, c: (
                _variance(a, t, u, v, c / 2) ** 0.5
            ),
            "Check the sign of β.": lambda a, t, u, v, c: _variance(a, t, u, v, -c) ** 0.5,
            "A standard error is positive, and α is not.": lambda *given: (
                -(_variance(*given) ** 0.5)
            ),
        },
    ),
    "13.4": Function(
        _f,
        lambda: [simulate.cointegrated(n, rho=0.7, seed=n) for n in (30, 60)],
        {
            _CASE_2: lambda y, x: _f(y, x, trend="rc"),
            UNDIVIDED: lambda y, x: 2 * _f(y, x),
            "The degrees of freedom are the regression's rows less its coefficients.": (
                lambda y, x: _f(y, x) * (len(y) - 4) / (len(y) - 5)
            ),
        },
        barred=("coint_teach.systems", "statsmodels.tsa"),
    ),
    "13.5": {
        "F": _FISHER.value(lambda model: model.bounds_test().stat),
        "t": _FISHER.value(
            lambda model: model.bounds_test("t").stat, {COEFFICIENT: lambda: _FISHER.result.speed}
        ),
        "verdict": _verdict(lambda: _FISHER.result.bounds_test().verdict(), _OPTIONS),
        "swapped": _verdict(lambda: _BACKWARDS.result.bounds_test().verdict(), _OPTIONS),
    },
    "13.6": {
        "F": _PEPPER.value(
            lambda model: model.bounds_test().stat,
            {_NO_CHANGE: lambda: ardl(*PEPPER.arguments(), orders=(1, 1)).bounds_test().stat},
        ),
        "slope_pvalue": _PEPPER.value(lambda model: model.test_long_run().pvalue),
        "relation": true_or_false(False, "A relation must pass three checks, not two."),
    },
    "13.7": {
        "bound": Value(
            lambda: _bound(32 - 9 + 5),
            {
                LIMIT: lambda: _bound(None),
                ONE_REGRESSOR: lambda: _bound(28, regressors=1),
                default("nobs= and regressors="): lambda: _bound(None, regressors=1),
                "This is the paper's bound, for a long sample.": lambda: 4.35,
                "This is the I(0) bound.": lambda: _bound(28, "lower"),
                "This matches the rows. Match the degrees of freedom.": lambda: _bound(32),
                "The table's nobs counts rows, and its regression has coefficients too.": (
                    lambda: _bound(23)
                ),
            },
        ),
        "passes": true_or_false(lambda: _bound(28) < 4.7, "F must be above the bound."),
    },
    "13.8": Choice(
        "c",
        {
            "a": "Allowing such regressors is the point of the test.",
            "b": "The lower bounds are for regressors that are all I(0).",
            "c": "",
        },
    ),
    "13.9": Simulated(
        lambda: _t_ratios() < -1.96,
        reps=1_000,
        slips={"Check the cut-off, and the orders, which AIC chooses by default.": _by_aic},
    ),
}
