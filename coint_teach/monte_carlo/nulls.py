"""Simulate a test statistic on data for which its null is true."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

import numpy as np

from coint_teach.cointegration import gregory_hansen
from coint_teach.cointegration.crdw import crdw_statistic
from coint_teach.cointegration.engle_granger import engle_granger_statistic
from coint_teach.cointegration.phillips_ouliaris import phillips_ouliaris_statistic
from coint_teach.core import inputs
from coint_teach.core.autocorrelation import check_bandwidth, newey_west_bandwidth
from coint_teach.core.least_squares import TREND_TERMS, Array, stack
from coint_teach.core.null_tables.catalogue import FAMILIES, series_count, settle_options
from coint_teach.simulate import Seed
from coint_teach.simulate.runner import on_walks
from coint_teach.systems import reduced_rank
from coint_teach.systems.bounds import bounds_statistics
from coint_teach.systems.stock_watson import stock_watson_statistic
from coint_teach.unit_root.adf import adf_statistic
from coint_teach.unit_root.dfgls import dfgls_statistic
from coint_teach.unit_root.dickey_fuller_f import phi_statistic
from coint_teach.unit_root.kpss import kpss_statistic
from coint_teach.unit_root.phillips_perron import phillips_perron_statistic
from coint_teach.unit_root.schmidt_phillips import schmidt_phillips_statistic
from coint_teach.unit_root.zivot_andrews import TRIM, check_trim, t_ratios

_WITH_BANDWIDTH = ("normalized_bias", "kpss", "schmidt_phillips", "phillips_ouliaris")
_BOUNDS = [test for test in FAMILIES if test.startswith("bounds")]


def _with_i2_regressors(y: Array, x: Array, i2: int, trend: str, lags: int) -> Array:
    """The integral regression's error is I(1). Its other terms drop out, so y stands for it."""
    x[:, :i2] = x[:, :i2].cumsum(axis=-1)
    return engle_granger_statistic(y, x, trend, lags)


def _bounds(y: Array, x: Array, test: str, trend: str) -> Array:
    """For the lower bound the regressors are white noise, and for the upper, random walks."""
    _, statistic, bound = test.split("_")
    lagged = x[..., :-1] if bound == "upper" else np.diff(x, prepend=0)[..., :-1]
    levels = stack(y[:, None, :-1], lagged)
    return bounds_statistics(np.diff(y), levels, levels[:, :0], trend)[statistic.replace("f", "F")]


def _recipe(
    test: str,
    nobs: int,
    trend: str,
    lags: int,
    bandwidth: int | None,
    trim: float,
    break_in: str,
    i2: int,
) -> tuple[int, Callable[..., Array]]:
    """The length of series that gives ``nobs`` rows, and the statistic as a function of y, x."""
    if lags and test in ("crdw", *_WITH_BANDWIDTH, *_BOUNDS):
        raise ValueError(f"{test} has no lagged differences: leave lags out.")
    if bandwidth is not None and test not in _WITH_BANDWIDTH:
        raise ValueError(f"{test} takes no bandwidth.")
    if bandwidth is None:  # as in the table, except for the test that has none of its own
        bandwidth = newey_west_bandwidth(nobs) if test == "phillips_ouliaris" else 0
    bandwidth = check_bandwidth(bandwidth, nobs)
    statistics: dict[str, Callable[..., Array]] = {
        "adf": lambda y, x: adf_statistic(y, trend, lags),
        "phi1": lambda y, x: phi_statistic(y, 1, lags),
        "phi2": lambda y, x: phi_statistic(y, 2, lags),
        "phi3": lambda y, x: phi_statistic(y, 3, lags),
        "normalized_bias": lambda y, x: phillips_perron_statistic(y, trend, bandwidth, "alpha"),
        "dfgls": lambda y, x: dfgls_statistic(y, trend, lags),
        "kpss": lambda y, x: kpss_statistic(np.diff(y), trend, bandwidth),  # on white noise
        "schmidt_phillips": lambda y, x: schmidt_phillips_statistic(y, bandwidth),
        "zivot_andrews": lambda y, x: t_ratios(y, break_in, lags, trim).min(axis=-1),
        "engle_granger": partial(engle_granger_statistic, trend=trend, lags=lags),
        "phillips_ouliaris": partial(phillips_ouliaris_statistic, trend=trend, bandwidth=bandwidth),
        "crdw": crdw_statistic,
        "multicointegration": lambda y, x: _with_i2_regressors(y, x, i2, trend, lags),
        "gregory_hansen": lambda y, x: gregory_hansen.t_ratios(y, x, break_in, lags, trim).min(-1),
        **{name: partial(_bounds, test=name, trend=trend) for name in _BOUNDS},
    }
    return nobs if test == "crdw" else nobs + lags + 1, statistics[test]


def rank_statistics_under_null(walks: Array, trend: str, lags: int) -> dict[str, Array]:
    """Johansen's statistics for rank 0, with the trend that the case assumes added to one walk."""
    time = np.arange(walks.shape[-1])
    # So steep that it swamps the walk, as any trend does in the limit.
    walks[:, 0] += {"c": 100 * time, "ct": 100 * time**2 / len(time)}.get(trend, 0)
    statistics = reduced_rank.solve(*reduced_rank.blocks(walks, trend, lags)).statistics
    return {name: by_rank[:, 0] for name, by_rank in statistics.items()}


def simulate_null(
    test: str,
    *,
    nobs: int = 100,
    trend: str | None = None,
    regressors: int | None = None,
    trends: int | None = None,
    i1: int | None = None,
    i2: int | None = None,
    break_in: str | None = None,
    lags: int = 0,
    bandwidth: int | None = None,
    trim: float = TRIM,
    reps: int = 10_000,
    seed: Seed = None,
    progress: bool | None = None,
) -> Array:
    """Compute a test statistic on ``reps`` samples of independent random walks without drift.

    ``test``, ``nobs``, ``trend`` and the dimensions are as in ``null_distribution``, without its
    limits. For a rank test the walks get the trend that its case assumes, an I(2) regressor is a
    cumulated walk, and KPSS gets white noise. A seed gives the same result on any number of cores.

    Parameters:
        test: the statistic's name, as in ``null_distribution``.
        nobs: the rows of the test regression.
        trend: by default ``"c"``, or ``"ct"`` for a test that usually has a trend.
        regressors: the number of series on the right.
        trends: the number of common trends under the null.
        i1: the number of I(1) regressors.
        i2: the number of I(2) regressors.
        break_in: as in ``zivot_andrews`` or ``gregory_hansen``.
        lags: the number of lagged differences.
        bandwidth: by default 0, as in the tables, except for Phillips-Ouliaris.
        trim: as in ``zivot_andrews``.
        reps: the number of samples.
        seed: an integer or a numpy Generator, to make the draws repeatable.
        progress: whether to show a progress bar; by default, only on a long run.

    >>> t_ratios = simulate_null("adf", nobs=100, trend="c", reps=10_000, seed=0)
    >>> float(np.quantile(t_ratios, 0.05).round(1))
    -2.9
    """
    trend, sizes = settle_options(
        test, trend, regressors=regressors, trends=trends, i1=i1, i2=i2, break_in=break_in
    )
    size = series_count(sizes)
    lags = inputs.whole_number("lags", lags)
    reps = inputs.whole_number("reps", reps, 1)
    if "trends" in sizes:
        length = inputs.whole_number("nobs", nobs, size * (lags + 2) + 3) + lags + 1

        def of_system(walks: Array) -> Array:
            if test == "stock_watson":
                return stock_watson_statistic(walks, size, trend, lags)
            return rank_statistics_under_null(walks, trend, lags)[test]

        return on_walks(of_system, (reps, size, length), seed, test, progress)
    breaking = {"zivot_andrews": 2, "gregory_hansen": size + 2}.get(test, 0)
    terms = len(TREND_TERMS[reduced_rank.CASES[trend].levels]) + size + lags + breaking
    nobs = inputs.whole_number("nobs", nobs, terms + 2)
    trim = check_trim(trim)
    length, statistic = _recipe(
        test, nobs, trend, lags, bandwidth, trim, sizes.get("break_in", ""), sizes.get("i2", 0)
    )
    shape = (reps, 1 + size, length)
    return on_walks(lambda walks: statistic(walks[:, 0], walks[:, 1:]), shape, seed, test, progress)
