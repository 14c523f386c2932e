"""The key to chapter 5."""

from functools import cache
from typing import Any

import scipy

from coint_teach import batch, simulate
from coint_teach.assessment.functions import Function
from coint_teach.assessment.keys.common import (
    BY_AIC,
    COEFFICIENT,
    DICKEY_FULLER_TABLE,
    LEFT_TAIL,
    LIMIT,
    ONE_REGRESSOR,
    SECOND_STEP,
    STUDENT,
    SWAPPED,
    Key,
    behind,
    by_students_table,
    default,
    wrong_case,
)
from coint_teach.assessment.keys.recipe import MONEY, RATES, Recipe, Sample
from coint_teach.assessment.questions import Choice, Simulated, Value, true_or_false
from coint_teach.cointegration.crdw import crdw
from coint_teach.cointegration.dols import dols
from coint_teach.cointegration.engle_granger import engle_granger
from coint_teach.core.null_tables import null_distribution
from coint_teach.core.regression import ols
from coint_teach.unit_root.adf import adf

_NO_CONSTANT_TABLE = f"{DICKEY_FULLER_TABLE} (It is the one with no constant.)"
_DIRECTION = "The null is no cointegration. Is the p-value small enough to reject it?"


def _critical(test: str, trend: str = "c", regressors: int | None = None) -> float:
    table = null_distribution(test, nobs=150, trend=trend, regressors=regressors)
    return table.critical_value(0.05)


def _pvalue(test: Recipe) -> Value:
    def on_residuals(trend: str) -> float:
        gap = test.result.cointegrating_regression.residuals
        return adf(gap, trend=trend, lags=test.result.lags).pvalue

    return test.value(
        "pvalue",
        {
            DICKEY_FULLER_TABLE: lambda: on_residuals("c"),
            _NO_CONSTANT_TABLE: lambda: on_residuals("n"),
            **by_students_table(lambda: test.result),
        },
    )


def _against_one(fit: Any) -> float:
    return float((fit.params.iloc[1] - 1) / fit.stderr.iloc[1])


def _known(rho: float = 0.85, paths: int = 50_000) -> Any:
    y, x = simulate.cointegrated(100, rho=rho, paths=paths, seed=0)
    return batch.adf(y - x, lags=0).pvalue < 0.05


@cache
def _estimated(rho: float = 0.85, paths: int = 50_000) -> Any:
    return batch.engle_granger(*simulate.cointegrated(100, rho=rho, paths=paths, seed=0), lags=0)


@cache
def _stationary_and_walk(swap: bool, lags: int | str = 0, paths: int = 50_000) -> Any:
    pair = (
        simulate.ar1(0.5, 100, paths=paths, seed=1),
        simulate.random_walk(100, paths=paths, seed=2),
    )
    return batch.engle_granger(*(pair[::-1] if swap else pair), lags=lags).pvalue < 0.05


_MONEY = Recipe(engle_granger, MONEY, trend="c", lags=4)
_RATES = Recipe(engle_granger, RATES, trend="c", lags=12)
_SPREAD = Recipe(lambda y, x, **options: adf(y - x, **options), RATES, trend="c", lags=12)
_DOLS = Recipe(dols, RATES)
_SHARES = Sample("sp500_dividends", ("price", "dividend"), "1962", "1982", logs=True)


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
        "with_z": true_or_false(False, "Can any multiple of z cancel w, and add nothing?"),
    },
    "5.2": {
        "critical_value": Value(
            lambda: _critical("engle_granger", regressors=2),
            {
                DICKEY_FULLER_TABLE: lambda: _critical("adf"),
                _NO_CONSTANT_TABLE: lambda: _critical("adf", trend="n"),
                ONE_REGRESSOR: lambda: _critical("engle_granger", regressors=1),
                default("nobs= and regressors="): lambda: null_distribution(
                    "engle_granger"
                ).quantile(0.05),
                STUDENT: lambda: scipy.special.stdtrit(149, 0.05),
                LIMIT: lambda: null_distribution("engle_granger", regressors=2).quantile(0.05),
                "This is for three regressors. Count only the series on the right.": (
                    lambda: _critical("engle_granger", regressors=3)
                ),
                wrong_case("ct"): lambda: _critical("engle_granger", regressors=2, trend="ct"),
            },
        ),
        "rejects": true_or_false(
            lambda: _critical("engle_granger", regressors=2) > -3.55,
            LEFT_TAIL,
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
            SECOND_STEP: lambda y, x: adf(ols(y, x).residuals, lags=0).stat,
        },
        barred=(
            "coint_teach.cointegration",
            "coint_teach.batch.relations",
            "arch.unitroot._engle_granger",
        ),
    ),
    "5.4": {
        "statistic": _MONEY.value(
            "stat", {COEFFICIENT: lambda: behind(_MONEY.result).params.iloc[0]}
        ),
        "pvalue": _pvalue(_MONEY),
        "crdw": Recipe(crdw, MONEY).value("stat"),
        "evidence": true_or_false(lambda: _MONEY.result.rejects(), _DIRECTION),
    },
    "5.5": {
        "estimated": _pvalue(_RATES),
        "known": _SPREAD.value(
            "pvalue",
            {
                "With β known, nothing is estimated: test the spread itself.": lambda: (
                    _RATES.result.pvalue
                )
            },
        ),
        "crdw": Recipe(crdw, RATES).value("pvalue"),
    },
    "5.6": {
        "t_ratio": _DOLS.value(
            _against_one,
            {
                "This tests β = 0. The hypothesis is β = 1.": lambda: _DOLS.result.tvalues.iloc[1],
                COEFFICIENT: lambda: _DOLS.result.params.iloc[1],
                "This uses the OLS standard error, which is far too small.": lambda: _against_one(
                    ols(*RATES.arguments())
                ),
            },
        ),
        "rejects": true_or_false(
            lambda: abs(_against_one(_DOLS.result)) > 1.96,
            "The usual 1.96 applies.",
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
        "pvalue": _pvalue(Recipe(engle_granger, _SHARES, trend="c", lags=3)),
    },
    "5.8": {
        "known": Simulated(
            _known,
            10_000,
            slips={
                "This is the test with β estimated.": lambda: _estimated().pvalue < 0.05,
                default("rho="): lambda: _known(0.5, 5_000),
            },
        ),
        "estimated": Simulated(
            lambda: _estimated().pvalue < 0.05,
            10_000,
            slips={
                DICKEY_FULLER_TABLE: (
                    lambda: null_distribution("adf", nobs=99).pvalue(_estimated().stat) < 0.05
                ),
                "This is the test with β known.": _known,
                default("rho="): lambda: _estimated(0.5, 5_000).pvalue < 0.05,
            },
        ),
    },
    "5.9": {
        "stationary_on_walk": Simulated(
            lambda: _stationary_and_walk(False),
            10_000,
            slips={
                SWAPPED: lambda: _stationary_and_walk(True),
                BY_AIC: lambda: _stationary_and_walk(False, "aic", 10_000),
            },
        ),
        "walk_on_stationary": Simulated(
            lambda: _stationary_and_walk(True),
            10_000,
            slips={SWAPPED: lambda: _stationary_and_walk(False)},
        ),
    },
}
