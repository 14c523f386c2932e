"""The key to chapter 4."""

from typing import Any

import numpy as np
import pandas as pd

from coint_teach import batch, simulate
from coint_teach.assessment.keys.common import LEVELS, NO_LAGS, Key, wrong_case
from coint_teach.assessment.questions import Choice, Function, Simulated, Value, true_or_false
from coint_teach.core.autocorrelation import acf
from coint_teach.core.null_tables import null_distribution
from coint_teach.core.results import TestResult
from coint_teach.data import load
from coint_teach.unit_root.adf import adf
from coint_teach.unit_root.kpss import kpss
from coint_teach.unit_root.phillips_perron import phillips_perron
from coint_teach.unit_root.zivot_andrews import zivot_andrews

_STATISTIC = "This is the statistic, not its p-value."


def _outcome(pvalues: Any) -> Choice:
    names = ["cannot tell", "unit root", "stationary", "conflict"]
    advice = "ADF's null is a unit root, and KPSS's is stationarity. Which are rejected?"
    return Choice(
        lambda: names[2 * (pvalues()[0] < 0.05) + (pvalues()[1] < 0.05)],
        dict.fromkeys(names, advice),
    )


def _unemployment() -> pd.Series:
    return load("us_rates")["unemployment_rate"].loc["1948":"2019"]


def _inflation() -> Any:
    return (1200 * pd.Series(np.log(load("us_rates")["cpi"])).diff()).loc["1960":"2019"]


def _slowdown(break_in: str = "slope", logs: bool = True) -> TestResult:
    gdp = load("us_quarterly")["gdp"].loc[:"2019Q4"]
    return zivot_andrews(np.log(gdp) if logs else gdp, break_in=break_in, lags=2)


def _verdicts() -> Any:
    y = simulate.random_walk(100, paths=20_000, seed=0)
    tests = [batch.adf(y, trend="ct", lags=0), batch.dfgls(y, trend="ct")]
    tests += [batch.schmidt_phillips(y, bandwidth=0), batch.zivot_andrews(y)]
    return np.array([test.pvalue < 0.05 for test in tests])


KEY: Key = {
    "4.1": {
        "a": _outcome(lambda: (0.62, 0.01)),
        "b": _outcome(lambda: (0.21, 0.18)),
        "c": _outcome(lambda: (0.002, 0.35)),
    },
    "4.2": {
        "variance": Value(
            lambda: 1 + 0.6**2, {"Variances add, whatever the sign.": lambda: 1 - 0.6**2}
        ),
        "autocovariance": Value(
            lambda: -0.6, {"This is the autocorrelation.": lambda: -0.6 / 1.36}
        ),
        "long_run": Value(
            lambda: (1 - 0.6) ** 2, {"Each autocovariance counts twice.": lambda: 1.36 - 0.6}
        ),
    },
    "4.3": Value(
        lambda: 2,
        {
            "Stop at the first test that does not reject.": lambda: 0,
            "The second test does not reject its null.": lambda: 1,
        },
    ),
    "4.4": Function(
        lambda y: kpss(y, bandwidth=0).stat,
        lambda: [(simulate.ar1(rho, 30, drift=1, seed=0),) for rho in (0.5, 1)],
        {
            "Divide by the square of T.": lambda y: kpss(y, bandwidth=0).stat * len(y),
            "The variance divides by T, not T - 1.": (
                lambda y: kpss(y, bandwidth=0).stat * (1 - 1 / len(y))
            ),
        },
    ),
    "4.5": {
        "adf": Value(
            lambda: adf(_unemployment(), lags=12).pvalue,
            {
                _STATISTIC: lambda: adf(_unemployment(), lags=12).stat,
                NO_LAGS: lambda: adf(_unemployment(), lags=0).pvalue,
            },
        ),
        "kpss": Value(
            lambda: kpss(_unemployment()).pvalue, {_STATISTIC: lambda: kpss(_unemployment()).stat}
        ),
        "outcome": _outcome(
            lambda: (adf(_unemployment(), lags=12).pvalue, kpss(_unemployment()).pvalue)
        ),
    },
    "4.6": {
        "autocorrelation": Value(
            lambda: acf(_inflation().diff(), 1)[1],
            {"This is for inflation itself, not its changes.": lambda: acf(_inflation(), 1)[1]},
        ),
        "pp": Value(
            lambda: phillips_perron(_inflation()).stat,
            {wrong_case("ct"): lambda: phillips_perron(_inflation(), trend="ct").stat},
        ),
        "adf": Value(
            lambda: adf(_inflation(), lags=12).stat,
            {NO_LAGS: lambda: adf(_inflation(), lags=0).stat},
        ),
        "trust": Choice("adf", {"adf": "", "pp": "Look at the sign of the autocorrelation."}),
    },
    "4.7": {
        "statistic": Value(lambda: _slowdown().stat, {LEVELS: lambda: _slowdown(logs=False).stat}),
        "pvalue": Value(
            lambda: _slowdown().pvalue,
            {"This allows a break in the level instead.": lambda: _slowdown("level").pvalue},
        ),
        "wrong_table_rejects": true_or_false(
            lambda: null_distribution("adf", trend="ct").pvalue(_slowdown().stat) < 0.05,
            "Is the statistic to the left of that table's 5% value?",
        ),
    },
    "4.8": Choice(
        "a",
        {
            "a": "",
            "b": "Do they disagree? Write down each test's null.",
            "c": "Using both is good practice. Write down each test's null.",
        },
    ),
    "4.9": Simulated(
        lambda: _verdicts().any(axis=0),
        reps=2_000,
        slips={"This is the share in which all four reject.": lambda: _verdicts().all(axis=0)},
    ),
}
