"""The key to chapter 4."""

from functools import cache
from typing import Any

import numpy as np

from coint_teach import batch, simulate
from coint_teach.assessment.functions import Function
from coint_teach.assessment.keys.common import (
    JUMP,
    Key,
    wrong_case,
)
from coint_teach.assessment.keys.recipe import Recipe, Sample
from coint_teach.assessment.questions import Choice, Simulated, Value, true_or_false
from coint_teach.core.autocorrelation import acf
from coint_teach.core.null_tables import null_distribution
from coint_teach.data import load
from coint_teach.unit_root.adf import adf
from coint_teach.unit_root.kpss import kpss
from coint_teach.unit_root.phillips_perron import phillips_perron
from coint_teach.unit_root.zivot_andrews import zivot_andrews


def _outcome(pvalues: Any) -> Choice:
    names = ["cannot tell", "unit root", "stationary", "conflict"]
    advice = "ADF's null is a unit root, and KPSS's is stationarity. Which are rejected?"
    return Choice(
        lambda: names[2 * (pvalues()[0] < 0.05) + (pvalues()[1] < 0.05)],
        dict.fromkeys(names, advice),
    )


@cache
def _verdicts() -> Any:
    y = simulate.random_walk(100, paths=20_000, seed=0)
    tests = [batch.adf(y, trend="ct", lags=0), batch.dfgls(y, trend="ct")]
    tests += [batch.schmidt_phillips(y, bandwidth=0), batch.zivot_andrews(y)]
    return np.array([test.pvalue < 0.05 for test in tests])


_UNEMPLOYMENT = Sample("us_rates", "unemployment_rate", "1948", "2019")
_ADF = Recipe(adf, _UNEMPLOYMENT, trend="c", lags=12)
_KPSS = Recipe(kpss, _UNEMPLOYMENT, {case: wrong_case(case) for case in ("c", "ct")}, trend="c")
_INFLATION = Sample(
    lambda: 1200 * load("us_rates")[["cpi"]].apply(np.log).diff(), "cpi", "1960", "2019"
)
_SLOWDOWN = Recipe(
    zivot_andrews, Sample("us_quarterly", "gdp", end="2019Q4", logs=True), break_in="slope", lags=2
)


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
    "4.3": Choice(
        "I(2)",
        {
            "I(0)": "Stop at the first test that does not reject.",
            "I(1)": "The second test does not reject its null.",
            "I(2)": "",
            "I(3)": "The first test rejects its null.",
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
        barred=("coint_teach", "statsmodels.tsa", "arch"),
    ),
    "4.5": {
        "adf": _ADF.value("pvalue"),
        "kpss": _KPSS.value("pvalue"),
        "outcome": _outcome(lambda: (_ADF.result.pvalue, _KPSS.result.pvalue)),
    },
    "4.6": {
        "autocorrelation": Recipe(lambda y: acf(y.diff(), 1)[1], _INFLATION).value(
            float,
            {
                "This is for inflation itself, not its changes.": lambda: acf(
                    _INFLATION.arguments()[0], 1
                )[1]
            },
        ),
        "pp": Recipe(phillips_perron, _INFLATION, trend="c").value("stat"),
        "adf": Recipe(adf, _INFLATION, trend="c", lags=12).value("stat"),
        "trust": Choice("adf", {"adf": "", "pp": "Look at the sign of the autocorrelation."}),
    },
    "4.7": {
        "statistic": _SLOWDOWN.value("stat"),
        "pvalue": _SLOWDOWN.value(
            "pvalue", {JUMP: lambda: _SLOWDOWN.but(break_in="both").result.pvalue}
        ),
        "wrong_table_rejects": true_or_false(
            lambda: null_distribution("adf", trend="ct").pvalue(_SLOWDOWN.result.stat) < 0.05,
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
        slips={
            "This is the share in which all four reject.": lambda: _verdicts().all(axis=0),
            "This is the share for one test alone.": lambda: _verdicts()[0],
            "This adds up the four shares, and so counts some samples twice.": lambda: (
                _verdicts().sum(axis=0)
            ),
        },
    ),
}
