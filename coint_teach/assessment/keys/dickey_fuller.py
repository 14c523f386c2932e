"""The key to chapter 3."""

from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
import scipy

from coint_teach import batch, simulate
from coint_teach.assessment.functions import Function
from coint_teach.assessment.keys.common import (
    BY_AIC,
    COEFFICIENT,
    LEFT_TAIL,
    LIMIT,
    LOGS,
    RHO_FOR_GAMMA,
    STUDENT,
    UNDIVIDED,
    Key,
    behind,
    by_students_table,
    default,
    wrong_case,
)
from coint_teach.assessment.keys.recipe import MONEY, RATES, Recipe, Sample
from coint_teach.assessment.questions import Choice, Simulated, Value, true_or_false
from coint_teach.core.null_tables import null_distribution
from coint_teach.core.regression import ols
from coint_teach.monte_carlo.nulls import simulate_null
from coint_teach.unit_root.adf import adf
from coint_teach.unit_root.dickey_fuller_f import dickey_fuller_f

_CASES = ("n", "c", "ct")
_NORMAL = "This comes from the normal table, which does not hold when there is a unit root."
_AGAINST_ZERO = "This tests ρ = 0. A unit root is ρ = 1."


def _critical(trend: str) -> float:
    return float(null_distribution("adf", nobs=120, trend=trend).quantile(0.05))


def _statistic(test: Recipe) -> Value:
    return test.value(
        "stat",
        {
            COEFFICIENT: lambda: behind(test.result).params["level(t-1)"],
            "This is the estimate of ρ, a coefficient, and not its t ratio.": lambda: (
                test.result.rho
            ),
        },
    )


def _pvalue(test: Recipe, slips: dict[str, Any] | None = None) -> Value:
    return test.value("pvalue", by_students_table(lambda: test.result) | (slips or {}))


def _rate(name: str) -> Value:
    test = Recipe(adf, replace(RATES, columns=name), trend="c", lags=12)
    return _pvalue(test, {LOGS: lambda: test.but(replace(test.sample, logs=True)).result.pvalue})


def _m2_order() -> str:
    tests = [_M2.result, _M2_GROWTH.result]
    return f"I({next((d for d, test in enumerate(tests) if test.rejects()), 2)})"


def _phi_by_hand(trend: str, restricted_lag: bool) -> float:
    (y,) = _CONSUMPTION.arguments()
    free = behind(adf(y, trend=trend, lags=1))
    restricted = ols(y.diff(), y.diff().shift(1)) if restricted_lag else ols(y.diff()[2:])
    return (restricted.rss - free.rss) / 2 / (free.rss / (free.nobs - 4))


def _null(trend: str, reps: int = 50_000) -> Any:
    return simulate_null("adf", nobs=39, trend=trend, reps=reps, seed=0)


def _null_by_aic(trend: str) -> Any:
    return batch.adf(simulate.random_walk(40, paths=30_000, seed=0), trend=trend).stat


def _rejected_with_break(size: float, lags: int | str = 0, paths: int = 50_000) -> Any:
    y = simulate.ar1(0.5, 100, paths=paths, seed=0) + size * (np.arange(100) >= 50)
    return batch.adf(y, lags=lags).pvalue < 0.05


_CONSUMPTION = Sample("us_quarterly", "consumption", end="2003Q2", logs=True)
_M2 = Recipe(adf, replace(MONEY, columns="m2"), trend="ct", lags=4)
_M2_GROWTH = Recipe(lambda y, **options: adf(y.diff(), **options), _M2.sample, trend="c", lags=4)
_PHI = Recipe(partial(dickey_fuller_f, phi=3), _CONSUMPTION, lags=1)


KEY: Key = {
    "3.1": {
        "gamma": Value(lambda: 0.912 - 1, {RHO_FOR_GAMMA: lambda: 0.912}),
        "statistic": Value(
            lambda: (0.912 - 1) / 0.036,
            {_AGAINST_ZERO: lambda: 0.912 / 0.036, COEFFICIENT: lambda: 0.912 - 1},
        ),
        "critical_value": Value(
            lambda: _critical("c"),
            {
                STUDENT: lambda: scipy.special.stdtrit(118, 0.05),
                f"{STUDENT} The test is one-sided, too.": lambda: scipy.special.stdtrit(118, 0.025),
                _NORMAL: lambda: scipy.special.ndtri(0.05),
                LIMIT: lambda: null_distribution("adf").quantile(0.05),
                wrong_case("n"): lambda: _critical("n"),
                wrong_case("ct"): lambda: _critical("ct"),
            },
        ),
        "rejects": true_or_false(
            lambda: _critical("c") > (0.912 - 1) / 0.036,
            LEFT_TAIL,
        ),
    },
    "3.2": _statistic(Recipe(adf, replace(MONEY, columns="gdp"), trend="ct", lags=2)),
    "3.3": {
        **{case: _statistic(Recipe(adf, _CONSUMPTION, trend=case, lags=0)) for case in _CASES},
        "report": Choice(
            "ct",
            {
                "n": "Its alternative is stationary around zero. Is that possible here?",
                "c": "Its alternative has a constant mean. Plot the series.",
                "ct": "",
            },
        ),
    },
    "3.4": Function(
        lambda y: adf(y, trend="ct", lags=0).stat,
        lambda: [(5 + simulate.trend_stationary(r, n, seed=n),) for r, n in [(1, 30), (0.6, 80)]],
        {
            wrong_case("c"): lambda y: adf(y, lags=0).stat,
            wrong_case("n"): lambda y: adf(y, trend="n", lags=0).stat,
            COEFFICIENT: lambda y: behind(adf(y, trend="ct", lags=0)).params["level(t-1)"],
            _AGAINST_ZERO: lambda y: ols(y[1:], y[:-1], trend="ct").tvalues["x"],
            "Divide the sum of squares by the rows less the three coefficients.": (
                lambda y: adf(y, trend="ct", lags=0).stat * np.sqrt((len(y) - 1) / (len(y) - 4))
            ),
        },
        barred=("coint_teach", "statsmodels", "arch"),
    ),
    "3.5": Simulated(
        lambda: _null("ct", 500_000),
        reps=100_000,
        quantile=0.05,
        slips={
            wrong_case("c"): lambda: _null("c"),
            wrong_case("n"): lambda: _null("n"),
            STUDENT: lambda: np.random.default_rng(0).standard_t(36, 200_000),
            BY_AIC: lambda: _null_by_aic("ct"),
            default("trend= and lags="): lambda: _null_by_aic("c"),
        },
        quoted={
            "This is Fuller's value for 50 observations. Give your own, to two decimals.": -3.5,
            "This is Fuller's value for 25 observations. Give your own, to two decimals.": -3.6,
        },
        errors=4,
    ),
    "3.6": {
        "level": _pvalue(_M2),
        "change": _pvalue(_M2_GROWTH),
        "order": Choice(
            _m2_order,
            dict.fromkeys(
                ["I(0)", "I(1)", "I(2)"], "Count the differences until the test rejects."
            ),
        ),
    },
    "3.7": {"short": _rate("tbill_3m"), "long": _rate("treasury_30y")},
    "3.8": Choice(
        "b",
        {
            "a": "The t ratio is right. Look at what is done with it.",
            "b": "",
            "c": "Rejecting is evidence against a unit root. Has this test really rejected?",
            "d": "A series that grows needs the trend.",
        },
    ),
    "3.9": _PHI.value(
        "stat",
        {
            "This is Φ2. The restricted regression keeps its constant.": lambda: (
                _PHI.but(phi=2).result.stat
            ),
            UNDIVIDED: lambda: 2 * _PHI.result.stat,
            "The restricted regression keeps the lagged difference.": lambda: _phi_by_hand(
                "ct", False
            ),
            "The free regression needs its trend.": lambda: _phi_by_hand("c", True),
        },
    ),
    "3.10": Simulated(
        lambda: _rejected_with_break(4),
        reps=10_000,
        slips={
            "This is the power with no shift in the mean.": lambda: _rejected_with_break(0),
            "This is the share that does not reject.": lambda: ~_rejected_with_break(4),
            BY_AIC: lambda: _rejected_with_break(4, "aic", paths=10_000),
        },
    ),
}
