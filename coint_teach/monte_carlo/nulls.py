"""Simulate a test statistic on data for which its null is true."""

import os
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import numpy as np

from coint_teach import inputs
from coint_teach.autocorrelation import newey_west_bandwidth
from coint_teach.cointegration.crdw import crdw_statistic
from coint_teach.cointegration.engle_granger import engle_granger_statistic
from coint_teach.cointegration.phillips_ouliaris import phillips_ouliaris_statistic
from coint_teach.least_squares import TREND_TERMS, Array
from coint_teach.null_tables.catalogue import settle_options
from coint_teach.simulate import Seed
from coint_teach.unit_root.adf import adf_statistic
from coint_teach.unit_root.dickey_fuller_f import phi_statistic

_CHUNK = 2**17  # random numbers drawn at a time: this bounds the memory
_LONG_RUN = 10**8  # random numbers in all, from which a progress bar is shown


def _recipe(test: str, nobs: int, trend: str, lags: int) -> tuple[int, Callable[..., Array]]:
    """The length of series that gives ``nobs`` rows, and the statistic as a function of y, x."""
    if lags and test in ("crdw", "phillips_ouliaris"):
        raise ValueError(f"{test} has no lagged differences: leave lags out.")
    length = nobs + lags + 1
    match test:
        case "adf":
            return length, lambda y, x: adf_statistic(y, trend, lags)
        case "phi1" | "phi2" | "phi3":
            return length, lambda y, x: phi_statistic(y, int(test[-1]), lags)
        case "engle_granger":
            return length, partial(engle_granger_statistic, trend=trend, lags=lags)
        case "phillips_ouliaris":
            bandwidth = newey_west_bandwidth(nobs)
            return length, partial(phillips_ouliaris_statistic, trend=trend, bandwidth=bandwidth)
        case _:
            return nobs, crdw_statistic


def simulate_null(
    test: str,
    *,
    nobs: int = 100,
    trend: str | None = None,
    regressors: int | None = None,
    lags: int = 0,
    reps: int = 10_000,
    seed: Seed = None,
    progress: bool | None = None,
) -> Array:
    """Compute a test statistic on ``reps`` samples of independent random walks without drift.

    ``test``, ``nobs``, ``trend`` and ``regressors`` are as in ``null_distribution``, without its
    limits. A long run shows a progress bar, unless ``progress`` says otherwise. A seed gives the
    same result on any number of cores.

    >>> t_ratios = simulate_null("adf", nobs=100, trend="c", reps=10_000, seed=0)
    >>> float(np.quantile(t_ratios, 0.05).round(1))
    -2.9
    """
    trend, regressors = settle_options(test, trend, regressors)
    lags, reps = inputs.whole_number("lags", lags), inputs.whole_number("reps", reps, 1)
    nobs = inputs.whole_number("nobs", nobs, len(TREND_TERMS[trend]) + regressors + lags + 2)
    length, statistic = _recipe(test, nobs, trend, lags)
    numbers = (1 + regressors) * length
    size = max(1, _CHUNK // numbers)
    starts = range(0, reps, size)
    draws = np.empty(reps)

    def fill(start: int, rng: np.random.Generator) -> int:
        count = min(size, reps - start)
        walks = rng.standard_normal((count, 1 + regressors, length))
        np.cumsum(walks, axis=-1, out=walks)
        draws[start : start + count] = statistic(walks[:, 0], walks[:, 1:])
        return count

    from tqdm import tqdm  # only here, to keep it out of `import coint_teach`

    hidden = reps * numbers < _LONG_RUN if progress is None else not progress
    # Each chunk has a generator of its own, so the order in which they run does not matter.
    generators = np.random.default_rng(seed).spawn(len(starts))
    pool = ThreadPoolExecutor(min(4, os.cpu_count() or 1))
    try:
        with tqdm(total=reps, desc=test, unit=" samples", disable=hidden) as bar:
            for count in pool.map(fill, starts, generators):
                bar.update(count)
    finally:
        pool.shutdown(cancel_futures=True)  # an interrupted kernel stops at once
    return draws
