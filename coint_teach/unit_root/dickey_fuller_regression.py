"""The Dickey-Fuller regression and the choice of its lags, which several tests share.

Δy(t) = deterministic terms + γ y(t-1) + φ1 Δy(t-1) + ... + φp Δy(t-p) + e(t),    γ = ρ - 1
"""

import math

import numpy as np

from coint_teach.core import inputs
from coint_teach.core.criteria import PENALTIES, check_lags
from coint_teach.core.least_squares import TREND_TERMS, Array, Fit, dot, least_squares, stack
from coint_teach.core.null_tables import MIN_NOBS
from coint_teach.core.regression import Labels


def terms(y: Array, p: int) -> tuple[Array, Array]:
    """The left-hand side Δy(t), and the regressors y(t-1), Δy(t-1), ..., Δy(t-p).

    Time is the last axis, so y may be one series or a batch of them.
    """
    change = np.diff(y)
    rows = change.shape[-1] - p  # the first dates lack some of their lags

    def lag(series: Array, j: int) -> Array:
        """series(t-j), for each of the last ``rows`` dates t."""
        end = series.shape[-1] - j
        return series[..., end - rows : end]

    regressors = [lag(y, 1), *(lag(change, j) for j in range(1, p + 1))]
    return lag(change, 0), stack(*(series[..., None, :] for series in regressors))


def labels(sample: inputs.Sample, p: int) -> Labels:
    """The names and dates of ``terms``."""
    name = sample.names[0]
    remedy = f"{name} varies too little, or too regularly, for this test"
    remedy += f" with {p} lags: try fewer (lags or max_lags)." if p else "."
    regressors = ["level(t-1)", *(f"change(t-{j})" for j in range(1, p + 1))]
    return Labels(f"change in {name}", regressors, sample.index[p + 1 :], remedy)


def choose_lags(sample: inputs.Sample, trend: str, lags: int | str, max_lags: int | None) -> int:
    """p, as it is given or as a criterion chooses it, for a series that can be tested."""
    longest = longest_lag(len(sample), trend, lags, max_lags)
    require_testable(sample, trend, longest)
    if not isinstance(lags, str):
        return longest
    widest = least_squares(*terms(sample.y, longest), trend)
    labels(sample, longest).require_sound(widest)
    return int(best_lags(widest, lags))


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


def require_testable(sample: inputs.Sample, trend: str, lags: int = 0) -> None:
    """Refuse series that are too short for the test, or are not random."""
    fewer = " or fewer lags" if lags else ""
    sample.require(
        length_needed(trend, lags),
        f"The test with {lags} lags",
        f"Use a longer sample{fewer}. (Below {MIN_NOBS} rows in the regression there is no "
        "table, but ct.simulate_null can make one.)",
    )
    inputs.require_random(sample)


def require_irregular(sample: inputs.Sample, trend: str, lags: int) -> None:
    """Also refuse a series on which the regression is collinear, or fits exactly."""
    require_testable(sample, trend, lags)
    labels(sample, lags).require_sound(least_squares(*terms(sample.y, lags), trend))
