"""The key to chapter 5."""

from typing import Any

import numpy as np
import scipy

from coint_teach import batch, simulate
from coint_teach.assessment.keys.common import (
    COEFFICIENT,
    DICKEY_FULLER_TABLE,
    LEVELS,
    LIMIT,
    NO_LAGS,
    STUDENT,
    STUDENT_ONE_SIDED,
    SWAPPED,
    Key,
    behind,
    money,
    rates,
    wrong_case,
)
from coint_teach.assessment.questions import Choice, Function, Simulated, Value, true_or_false
from coint_teach.cointegration.crdw import crdw
from coint_teach.cointegration.dols import DynamicOLS, dols
from coint_teach.cointegration.engle_granger import engle_granger
from coint_teach.core.null_tables import null_distribution
from coint_teach.core.regression import ols
from coint_teach.core.results import TestResult
from coint_teach.data import load
from coint_teach.unit_root.adf import adf

_NO_CONSTANT_TABLE = f"{DICKEY_FULLER_TABLE} (It is the one with no constant.)"
_DIRECTION = "The null is no cointegration. Is the p-value small enough to reject it?"


def _pair(frame: Any) -> tuple[Any, Any]:
    return frame.iloc[:, 0], frame.iloc[:, 1]


def _money(logs: bool = True) -> tuple[Any, Any]:
    return _pair(np.log(money()) if logs else money())


def _shares() -> tuple[Any, Any]:
    return _pair(np.log(load("sp500_dividends").loc["1962":"1982"]))


def _pvalue(pair: Any, lags: int) -> Value:
    """The Engle-Granger p-value of the first series on the second, with the usual slips."""

    def test(trend: str = "c", lags: int = lags) -> TestResult:
        return engle_granger(*pair(), trend=trend, lags=lags)

    def residual_test(trend: str) -> TestResult:
        return adf(ols(*pair()).residuals, trend=trend, lags=lags)

    return Value(
        lambda: test().pvalue,
        {
            DICKEY_FULLER_TABLE: lambda: residual_test("c").pvalue,
            _NO_CONSTANT_TABLE: lambda: residual_test("n").pvalue,
            STUDENT: lambda: behind(test()).pvalues["level(t-1)"],
            STUDENT_ONE_SIDED: lambda: behind(test()).pvalues["level(t-1)"] / 2,
            SWAPPED: lambda: engle_granger(*pair()[::-1], lags=lags).pvalue,
            wrong_case("ct"): lambda: test("ct").pvalue,
            NO_LAGS: lambda: test(lags=0).pvalue,
        },
    )


def _critical(test: str, trend: str = "c", regressors: int | None = None) -> float:
    table = null_distribution(test, nobs=150, trend=trend, regressors=regressors)
    return table.critical_value(0.05)


def _dols() -> DynamicOLS:
    return dols(*_pair(rates()))


def _slow_pairs() -> tuple[Any, Any]:
    return simulate.cointegrated(100, rho=0.85, paths=50_000, seed=0)


def _known() -> Any:
    y, x = _slow_pairs()
    return batch.adf(y - x, lags=0).pvalue < 0.05


def _estimated() -> Any:
    return batch.engle_granger(*_slow_pairs(), lags=0)


def _stationary_and_walk(swap: bool) -> Any:
    pair = (
        simulate.ar1(0.5, 100, paths=50_000, seed=1),
        simulate.random_walk(100, paths=50_000, seed=2),
    )
    return batch.engle_granger(*(pair[::-1] if swap else pair), lags=0).pvalue < 0.05


KEY: Key = {
    "5.1": {
        "beta": Value(
            lambda: 3 / 2,
            {
                SWAPPED: lambda: 2 / 3,
                "This is y's loading on w. You can subtract only x, which you observe.": lambda: 3,
            },
        ),
        "variance": Value(
            lambda: 1 + (3 / 2) ** 2,
            {
                "The noise in x is multiplied by β too.": lambda: 2,
                "In a variance, β is squared.": lambda: 1 + 3 / 2,
            },
        ),
        "with_z": true_or_false(lambda: False, "Can any multiple of z cancel w, and add nothing?"),
    },
    "5.2": {
        "critical_value": Value(
            lambda: _critical("engle_granger", regressors=2),
            {
                DICKEY_FULLER_TABLE: lambda: _critical("adf"),
                _NO_CONSTANT_TABLE: lambda: _critical("adf", trend="n"),
                STUDENT: lambda: scipy.special.stdtrit(149, 0.05),
                LIMIT: lambda: null_distribution("engle_granger", regressors=2).quantile(0.05),
                "This is for one regressor.": lambda: _critical("engle_granger", regressors=1),
                "This is for three regressors. Count only the series on the right.": (
                    lambda: _critical("engle_granger", regressors=3)
                ),
                wrong_case("ct"): lambda: _critical("engle_granger", regressors=2, trend="ct"),
            },
        ),
        "rejects": true_or_false(
            lambda: _critical("engle_granger", regressors=2) > -3.55,
            "Get the critical value right first. The test rejects only below it.",
        ),
    },
    "5.3": Function(
        lambda y, x: engle_granger(y, x, lags=0).stat,
        lambda: [
            tuple(20 + s for s in simulate.cointegrated(nobs, beta=2, rho=rho, seed=nobs))
            for rho, nobs in [(1, 30), (0.7, 90)]
        ],
        {
            COEFFICIENT: lambda y, x: behind(engle_granger(y, x, lags=0)).params.iloc[0],
            SWAPPED: lambda y, x: engle_granger(x, y, lags=0).stat,
            wrong_case("n"): lambda y, x: engle_granger(y, x, trend="n", lags=0).stat,
            "The second step has no constant.": lambda y, x: adf(ols(y, x).residuals, lags=0).stat,
        },
    ),
    "5.4": {
        "statistic": Value(
            lambda: engle_granger(*_money(), lags=4).stat,
            {
                LEVELS: lambda: engle_granger(*_money(logs=False), lags=4).stat,
                COEFFICIENT: lambda: behind(engle_granger(*_money(), lags=4)).params.iloc[0],
                SWAPPED: lambda: engle_granger(*_money()[::-1], lags=4).stat,
                wrong_case("ct"): lambda: engle_granger(*_money(), trend="ct", lags=4).stat,
            },
        ),
        "pvalue": _pvalue(_money, lags=4),
        "crdw": Value(
            lambda: crdw(*_money()).stat,
            {
                LEVELS: lambda: crdw(*_money(logs=False)).stat,
                "This is the p-value, not the statistic.": lambda: crdw(*_money()).pvalue,
            },
        ),
        "evidence": true_or_false(lambda: engle_granger(*_money(), lags=4).rejects(), _DIRECTION),
    },
    "5.5": {
        "estimated": _pvalue(lambda: _pair(rates()), lags=12),
        "known": Value(
            lambda: adf(rates()["treasury_30y"] - rates()["tbill_3m"], lags=12).pvalue,
            {
                "This is the test with β estimated. With β known, test the spread itself.": (
                    lambda: engle_granger(*_pair(rates()), lags=12).pvalue
                ),
                NO_LAGS: lambda: adf(rates()["treasury_30y"] - rates()["tbill_3m"], lags=0).pvalue,
            },
        ),
        "crdw": Value(
            lambda: crdw(*_pair(rates())).pvalue,
            {
                SWAPPED: lambda: crdw(*_pair(rates())[::-1]).pvalue,
                "This is the statistic, not its p-value.": lambda: crdw(*_pair(rates())).stat,
            },
        ),
    },
    "5.6": {
        "t_ratio": Value(
            lambda: (_dols().params.iloc[1] - 1) / _dols().stderr.iloc[1],
            {
                "This tests β = 0. The hypothesis is β = 1.": lambda: _dols().tvalues.iloc[1],
                COEFFICIENT: lambda: _dols().params.iloc[1],
                "This uses the OLS standard error, which is far too small.": (
                    lambda: (
                        (ols(*_pair(rates())).params.iloc[1] - 1)
                        / ols(*_pair(rates())).stderr.iloc[1]
                    )
                ),
            },
        ),
        "rejects": true_or_false(
            lambda: not _dols().interval().low.iloc[1] < 1 < _dols().interval().high.iloc[1],
            "Get the t ratio right first. Then the usual 1.96 applies.",
        ),
    },
    "5.7": {
        "mistake": Choice(
            "c",
            {
                "a": "Logs are the usual choice for prices and dividends.",
                "b": "A small p-value is evidence against a unit root, so that step is sound.",
                "c": "",
            },
        ),
        "pvalue": _pvalue(_shares, lags=3),
    },
    "5.8": {
        "known": Simulated(
            _known,
            10_000,
            slips={"This is the test with β estimated.": lambda: _estimated().pvalue < 0.05},
        ),
        "estimated": Simulated(
            lambda: _estimated().pvalue < 0.05,
            10_000,
            slips={
                DICKEY_FULLER_TABLE: (
                    lambda: null_distribution("adf", nobs=99).pvalue(_estimated().stat) < 0.05
                ),
                "This is the test with β known.": _known,
            },
        ),
    },
    "5.9": {
        "stationary_on_walk": Simulated(
            lambda: _stationary_and_walk(False),
            10_000,
            slips={SWAPPED: lambda: _stationary_and_walk(True)},
        ),
        "walk_on_stationary": Simulated(
            lambda: _stationary_and_walk(True),
            10_000,
            slips={SWAPPED: lambda: _stationary_and_walk(False)},
        ),
    },
}
