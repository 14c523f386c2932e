"""The Dickey-Fuller regression and the choice of its lags, which several tests share.

Δy(t) = deterministic terms + γ y(t-1) + φ1 Δy(t-1) + ... + φp Δy(t-p) + e(t),    γ = ρ - 1
"""

import math
from typing import Any

import numpy as np

from coint_teach.core import inputs
from coint_teach.core.criteria import PENALTIES, check_lags
from coint_teach.core.least_squares import TREND_TERMS, Array, Fit, dot, least_squares
from coint_teach.core.null_tables import MIN_NOBS
from coint_teach.core.regression import Regression, regress
from coint_teach.core.results import TestResult

STATIONARY_AROUND = {"n": "zero", "c": "a constant mean", "ct": "a linear trend"}


def terms(y: Array, lags: int) -> tuple[Array, Array]:
    """The left-hand side Δy(t), and the regressors y(t-1), Δy(t-1), ..., Δy(t-lags)."""
    change = y[..., 1:] - y[..., :-1]
    if lags == 0:
        return change, y[..., None, :-1]
    end = change.shape[-1]
    lagged_changes = [change[..., lags - j : end - j] for j in range(1, lags + 1)]
    return change[..., lags:], np.concatenate(
        [series[..., None, :] for series in (y[..., lags:-1], *lagged_changes)], -2
    )


def best_lags(widest: Fit, criterion: str) -> Array:
    """The number of lags with the lowest criterion.

    Each candidate is the widest regression with its last lags left out, so all have the same
    rows. Criteria computed on different rows could not be compared.
    """
    nobs = widest.y.shape[-1]
    rss = widest.nested_rss[..., 1:]
    lags = np.arange(rss.shape[-1])
    if criterion == "maic":
        # Too few lags give γ a false size, which Ng and Perron (2001) charge for like extra lags.
        level = widest.columns[..., :1, :]  # y(t-1), less the deterministic terms
        penalty = 2 * (lags + widest.nested_first**2 * dot(level, level) / (rss / nobs))
    else:
        penalty = PENALTIES[criterion](nobs) * lags
    scores = nobs * np.log(rss) + penalty
    return np.asarray(scores.argmin(axis=-1))


def longest_lag(length: int, trend: str, lags: int | str, max_lags: int | None) -> int:
    """Check the lag options, and return the most lags that will be fitted."""
    given = check_lags(lags, max_lags, [*PENALTIES, "maic"])
    if given is not None:
        return given
    schwert = math.ceil(12 * (length / 100) ** 0.25)
    room = min(length // 2 - len(TREND_TERMS[trend]) - 2, length - 1 - MIN_NOBS)
    return max(0, min(schwert, room))


def length_needed(trend: str, lags: int) -> int:
    """Enough for the table, and for more rows than coefficients."""
    return lags + 1 + max(MIN_NOBS, lags + len(TREND_TERMS[trend]) + 2)


def require_length(sample: inputs.Sample, trend: str, lags: int) -> None:
    fewer = " or fewer lags" if lags else ""
    sample.require(
        length_needed(trend, lags),
        f"The test with {lags} lags",
        f"Use a longer sample{fewer}. (Below {MIN_NOBS} rows in the regression there is no "
        "table, but ct.simulate_null can make one.)",
    )


def fit(
    sample: inputs.Sample, trend: str, lags: int | str, max_lags: int | None
) -> tuple[Regression, int]:
    """Settle the number of lags, then fit the regression to every row that they leave."""
    longest = longest_lag(len(sample), trend, lags, max_lags)
    require_length(sample, trend, longest)
    inputs.require_random(sample)
    remedy = f"{sample.names[0]} varies too little, or too regularly, for this test"
    remedy += f" with {longest} lags: try fewer (lags or max_lags)." if longest else "."
    labels = ["level(t-1)", *(f"change(t-{j})" for j in range(1, longest + 1))]
    dependent = f"change in {sample.names[0]}"
    chosen = longest
    if isinstance(lags, str):
        change, regressors = terms(sample.y, longest)
        inputs.require_independent(change, regressors, trend, [*labels, dependent], remedy)
        chosen = int(best_lags(least_squares(change, regressors, trend), lags))
    names, index = [dependent, *labels[: chosen + 1]], sample.index[chosen + 1 :]
    return regress(*terms(sample.y, chosen), trend, names, index, remedy), chosen


def result(sample: inputs.Sample, regression: Regression, trend: str, **details: Any) -> TestResult:
    """A test that rests on this regression. Unless ``details`` differ, its null is a unit root."""
    name = sample.names[0]
    words: dict[str, Any] = {
        "null": f"{name} has a unit root",
        "alternative": f"{name} is stationary around {STATIONARY_AROUND[trend]}",
    }
    return TestResult(
        sample=inputs.describe_span(sample.index),
        trend=trend,
        regression=regression,
        nobs=regression.nobs,
        rho=float(1 + regression.params["level(t-1)"]),
        **(words | details),
    )
