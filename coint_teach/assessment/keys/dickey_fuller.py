"""The key to chapter 3."""

from functools import partial
from typing import Any

import numpy as np
import scipy

from coint_teach import batch, simulate
from coint_teach.assessment.keys.common import (
    COEFFICIENT,
    LEVELS,
    LIMIT,
    LOGS,
    NO_LAGS,
    OTHER_LAGS,
    STUDENT,
    STUDENT_ONE_SIDED,
    Key,
    behind,
    money,
    rates,
    wrong_case,
)
from coint_teach.assessment.questions import Choice, Function, Simulated, Value, true_or_false
from coint_teach.core.null_tables import null_distribution
from coint_teach.core.regression import ols
from coint_teach.core.results import TestResult
from coint_teach.data import load
from coint_teach.monte_carlo.nulls import simulate_null
from coint_teach.unit_root.adf import adf
from coint_teach.unit_root.dickey_fuller_f import dickey_fuller_f
from coint_teach.unit_root.results import UnitRootResult

_CASES = ("n", "c", "ct")
_AGAINST_ZERO = "This tests ρ = 0. A unit root is ρ = 1."


def _statistic(levels: Any, trend: str, lags: int) -> Value:
    """The ADF statistic of the log of a series, with the usual slips."""

    def test(logs: bool = True, trend: str = trend, lags: int = lags) -> UnitRootResult:
        return adf(np.log(levels()) if logs else levels(), trend=trend, lags=lags)

    def in_case(case: str) -> float:
        return test(trend=case).stat

    slips: dict[str, Any] = {wrong_case(c): partial(in_case, c) for c in _CASES if c != trend}
    slips[LEVELS] = lambda: test(logs=False).stat
    slips[COEFFICIENT] = lambda: behind(test()).params["level(t-1)"]
    slips["This is the estimate of ρ, a coefficient, and not its t ratio."] = lambda: test().rho
    slips["This is the p-value. The question asks for the statistic."] = lambda: test().pvalue
    if lags:
        slips[NO_LAGS] = lambda: test(lags=0).stat
        slips[f"{OTHER_LAGS} Count lagged differences."] = lambda: test(lags=lags - 1).stat
    return Value(lambda: test().stat, slips)


def _pvalue(series: Any, trend: str, lags: int, slips: dict[str, Any]) -> Value:
    def test(case: str = trend) -> TestResult:
        return adf(series(), trend=case, lags=lags)

    other = "c" if trend == "ct" else "ct"
    usual = {
        STUDENT: lambda: behind(test()).pvalues["level(t-1)"],
        STUDENT_ONE_SIDED: lambda: behind(test()).pvalues["level(t-1)"] / 2,
        wrong_case(other): lambda: test(other).pvalue,
        "This is the statistic. The question asks for its p-value.": lambda: test().stat,
    }
    return Value(lambda: test().pvalue, usual | slips)


def _rate(name: str) -> Value:
    in_logs = {LOGS: lambda: adf(np.log(rates()[name]), lags=12).pvalue}
    return _pvalue(lambda: rates()[name], "c", 12, in_logs)


def _consumption() -> Any:
    return load("us_quarterly").loc[:"2003Q2", "consumption"]


def _m2() -> Any:
    return np.log(money()["m2"])


def _m2_order() -> str:
    tests = [adf(_m2(), trend="ct", lags=4), adf(_m2().diff(), lags=4)]
    return f"I({next((d for d, test in enumerate(tests) if test.rejects()), 2)})"


def _phi(phi: int = 3, logs: bool = True, lags: int = 1) -> float:
    levels = _consumption()
    return dickey_fuller_f(np.log(levels) if logs else levels, phi=phi, lags=lags).stat


def _phi_without_the_lag() -> float:
    y = np.log(_consumption())
    free = behind(adf(y, trend="ct", lags=1))
    return (ols(y.diff()[2:]).rss - free.rss) / 2 / (free.rss / (free.nobs - 4))


def _critical(trend: str) -> float:
    return float(null_distribution("adf", nobs=120, trend=trend).quantile(0.05))


def _null(trend: str) -> Any:
    return simulate_null("adf", nobs=39, trend=trend, reps=500_000, seed=0)


def _rejected_with_break(size: float) -> Any:
    y = simulate.ar1(0.5, 100, paths=50_000, seed=0) + size * (np.arange(100) >= 50)
    return batch.adf(y, lags=0).pvalue < 0.05


KEY: Key = {
    "3.1": {
        "gamma": Value(
            lambda: 0.912 - 1, {"This is ρ. Subtract y(t-1) from both sides.": lambda: 0.912}
        ),
        "statistic": Value(
            lambda: (0.912 - 1) / 0.036,
            {_AGAINST_ZERO: lambda: 0.912 / 0.036, COEFFICIENT: lambda: 0.912 - 1},
        ),
        "critical_value": Value(
            lambda: _critical("c"),
            {
                STUDENT: lambda: scipy.special.stdtrit(118, 0.05),
                f"{STUDENT} The test is one-sided, too.": lambda: scipy.special.stdtrit(118, 0.025),
                LIMIT: lambda: null_distribution("adf").quantile(0.05),
                wrong_case("n"): lambda: _critical("n"),
                wrong_case("ct"): lambda: _critical("ct"),
            },
        ),
        "rejects": true_or_false(
            lambda: _critical("c") > (0.912 - 1) / 0.036,
            "Get the two numbers right first. The test rejects only below the critical value.",
        ),
    },
    "3.2": _statistic(lambda: money()["gdp"], "ct", 2),
    "3.3": {
        **{case: _statistic(_consumption, case, 0) for case in _CASES},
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
    ),
    "3.5": Simulated(
        lambda: _null("ct"),
        reps=100_000,
        quantile=0.05,
        slips={
            wrong_case("c"): lambda: _null("c"),
            wrong_case("n"): lambda: _null("n"),
            STUDENT: lambda: np.random.default_rng(0).standard_t(36, 200_000),
        },
    ),
    "3.6": {
        "level": _pvalue(
            _m2, "ct", 4, {LEVELS: lambda: adf(money()["m2"], trend="ct", lags=4).pvalue}
        ),
        "change": _pvalue(
            lambda: _m2().diff(), "c", 4, {LEVELS: lambda: adf(money()["m2"].diff(), lags=4).pvalue}
        ),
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
    "3.9": Value(
        _phi,
        {
            "This is Φ2. The restricted regression keeps its constant.": lambda: _phi(2),
            "Divide by the number of restrictions.": lambda: 2 * _phi(),
            "The restricted regression keeps the lagged difference.": _phi_without_the_lag,
            LEVELS: lambda: _phi(logs=False),
            NO_LAGS: lambda: _phi(lags=0),
        },
    ),
    "3.10": Simulated(
        lambda: _rejected_with_break(4),
        reps=10_000,
        slips={
            "This is the power with no shift in the mean.": lambda: _rejected_with_break(0),
            "This is the share that does not reject.": lambda: ~_rejected_with_break(4),
        },
    ),
}
