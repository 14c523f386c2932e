"""Stock and Watson's test for the number of common trends."""

from __future__ import annotations

import numpy as np

from coint_teach.core import inputs
from coint_teach.core.criteria import lag_rule
from coint_teach.core.display import count
from coint_teach.core.least_squares import Array, detrend
from coint_teach.core.null_tables import MIN_NOBS, null_distribution
from coint_teach.core.results import TestResult
from coint_teach.systems.estimation import regress_system
from coint_teach.systems.reduced_rank import blocks
from coint_teach.systems.select_lags import settle_lags
from coint_teach.systems.system import SHORTER_MODEL, System

_SHORT = "Caution: with lags and a sample this short, the test rejects too seldom."


def stock_watson_statistic(y: Array, trends: int, trend: str, lags: int) -> Array:
    """q_f, for one system or a batch, each with shape (variables, T)."""
    y = detrend(y, trend)
    # 1. Take as the trends the combinations that vary most.
    if trends < y.shape[-2]:
        y = y / np.diff(y).std(axis=-1, keepdims=True)
        y = np.linalg.eigh(y @ y.mT).eigenvectors[..., -trends:].mT @ y
    # 2. Filter out the short-run dynamics, so that only random walks are left.
    if lags:
        change, _, lagged = blocks(y, "n", lags)
        length = y.shape[-1]
        past = np.concatenate([y[..., lags - j : length - j] for j in range(1, lags + 1)], -2)
        y = y[..., lags:] - regress_system(change, lagged)[0].mT @ past
    # 3. Regress them on their last values, and see how far the smallest root is from 1.
    matrix = regress_system(detrend(y[..., 1:], trend), detrend(y[..., :-1], trend))[0]
    return np.asarray((y.shape[-1] - 1) * (np.linalg.eigvals(matrix).real.min(axis=-1) - 1))


def stock_watson(
    data: inputs.Data,
    *,
    trends: int | None = None,
    trend: str = "c",
    lags: int | str = 1,
    max_lags: int | None = None,
) -> TestResult:
    """Test the null of ``trends`` common trends, against fewer. By default, one for each series.

    The largest ``trends`` principal components stand for the trends. (Each series is first scaled
    by the standard deviation of its changes, so that units do not matter.) They are filtered by a
    VAR in their differences, with ``lags`` lags, and regressed on their own last values. Under the
    null, every eigenvalue of that coefficient matrix is near 1. The statistic is T (λ - 1) for
    the one with the smallest real part, and large negative values reject.

    With lags, the test rejects too seldom in samples of under about 200.

    Parameters:
        data: the levels, with a row for each date and a column for each variable.
        trends: the number of common trends under the null.
        trend: ``"c"`` for series without drift, and ``"ct"`` for series with it.
        lags: the number of lagged differences, or a criterion to choose it, as in ``johansen``.
        max_lags: the most lags that a criterion may choose.

    >>> import coint_teach as ct
    >>> pair = ct.simulate.vecm([-0.3, 0], [1, -1], 200, seed=0)
    >>> [ct.stock_watson(pair, trends=k).rejects() for k in (2, 1)]
    [True, False]

    Stock and Watson (1988).
    """
    inputs.choice("trend", trend, ["c", "ct"])
    system = System.prepare(data, None, None)
    trends = system.n if trends is None else inputs.whole_number("trends", trends, 1)
    inputs.choice("trends", trends, range(1, system.n + 1))
    p = settle_lags(system, trend, lags, max_lags)
    system.sample.require(MIN_NOBS + p + 1, f"The table, with {count(p, 'lag')},", SHORTER_MODEL)
    nobs = system.blocks(trend, p).change.shape[-1]  # this checks the data
    return TestResult(
        name="Stock-Watson common-trends test",
        stat=float(stock_watson_statistic(system.y, trends, trend, p)),
        null=f"the series have {count(trends, 'common trend')} (rank {system.n - trends})",
        alternative="they have fewer",
        distribution=null_distribution("stock_watson", nobs=nobs, trend=trend, trends=trends),
        nobs=nobs,
        trend=trend,
        lags=p,
        lag_rule=lag_rule(lags),
        sample=system.span,
        caution=_SHORT if p and nobs < 200 else None,
    )
