"""Apply a method to thousands of simulated paths at once, for Monte Carlo experiments.

``y`` has a path in each row, as ``ct.simulate`` gives with ``paths=``. ``x`` has the same shape,
or is one path that all share, or has shape ``(paths, regressors, nobs)``. Each function returns a
DataFrame with a row per path, holding what its namesake in ``ct`` gives for that path alone.
``slope`` is the coefficient on the first regressor.

>>> import coint_teach as ct
>>> walks = ct.simulate.random_walk(100, paths=20_000, seed=0)
>>> print(f"{(ct.batch.adf(walks, lags=0).pvalue < 0.05).mean():.0%}")
5%
"""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from coint_teach import inputs
from coint_teach.cointegration.dols import dols_length, dols_terms
from coint_teach.inputs.paths import (
    prepare_paths,
    prepare_regressors,
    prepare_systems,
    require_path_length,
    sound_fit,
)
from coint_teach.least_squares import TREND_TERMS, Array, dot, durbin_watson
from coint_teach.null_tables import null_distribution
from coint_teach.systems import reduced_rank
from coint_teach.unit_root import dickey_fuller_regression as dickey_fuller

__all__ = ["adf", "dols", "engle_granger", "johansen", "ols"]


def ols(y: ArrayLike, x: ArrayLike, *, trend: str = "c") -> pd.DataFrame:
    """Columns ``slope``, ``t_ratio``, ``r_squared`` and ``durbin_watson``."""
    inputs.choice("trend", trend, TREND_TERMS)
    y = prepare_paths(y)
    fit = sound_fit(y, prepare_regressors(x, y), trend)
    total = dot(y, y) if trend == "n" else y.var(axis=-1) * y.shape[-1]
    return pd.DataFrame(
        {
            "slope": fit.params[:, 0],
            "t_ratio": fit.tvalues[:, 0],
            "r_squared": 1 - fit.rss / total,
            "durbin_watson": durbin_watson(fit.residuals),
        }
    )


def adf(
    y: ArrayLike, *, trend: str = "c", lags: int | str = "aic", max_lags: int | None = None
) -> pd.DataFrame:
    """Columns ``rho``, ``stat``, ``pvalue`` and ``lags``."""
    inputs.choice("trend", trend, TREND_TERMS)
    return _unit_root_tests(prepare_paths(y), trend, lags, max_lags, "adf", trend, 0)


def engle_granger(
    y: ArrayLike,
    x: ArrayLike,
    *,
    trend: str = "c",
    lags: int | str = "aic",
    max_lags: int | None = None,
) -> pd.DataFrame:
    """Columns ``rho``, ``stat``, ``pvalue``, ``lags`` and ``slope``."""
    inputs.choice("trend", trend, TREND_TERMS)
    y = prepare_paths(y)
    x = prepare_regressors(x, y)
    fit = sound_fit(y, x, trend)
    tests = _unit_root_tests(fit.residuals, "n", lags, max_lags, "engle_granger", trend, x.shape[1])
    return tests.assign(slope=fit.params[:, 0])


def dols(
    y: ArrayLike, x: ArrayLike, *, leads: int = 2, lags: int = 2, trend: str = "c"
) -> pd.DataFrame:
    """The column ``slope``."""
    inputs.choice("trend", trend, TREND_TERMS)
    leads, lags = inputs.whole_number("leads", leads), inputs.whole_number("lags", lags)
    y = prepare_paths(y)
    x = prepare_regressors(x, y)
    require_path_length(y, dols_length(x.shape[1], leads, lags, trend))
    return pd.DataFrame({"slope": sound_fit(*dols_terms(y, x, leads, lags), trend).params[:, 0]})


def johansen(data: ArrayLike, *, lags: int = 1, trend: str = "c") -> pd.DataFrame:
    """Columns ``trace_0``, ``pvalue_0``, ``trace_1``, ... and the ``rank`` chosen at 5%.

    ``data`` has shape ``(paths, nobs, variables)``, as ``ct.simulate.vecm`` gives.
    """
    inputs.choice("trend", trend, reduced_rank.CASES)
    y, lags = prepare_systems(data), inputs.whole_number("lags", lags)
    n = y.shape[1]
    require_path_length(y, lags + 1 + n * (lags + 2) + 3)
    terms = reduced_rank.blocks(y, trend, lags)
    every = reduced_rank.stack(terms.short_run, terms.levels, terms.change)
    sound_fit(every[:, -1], every[:, :-1], "n")
    nobs = terms.change.shape[-1]
    trace = reduced_rank.rank_statistics(reduced_rank.eigenvalues(terms), nobs)["trace"]
    columns = {}
    for r in range(n):
        columns[f"trace_{r}"] = trace[:, r]
        null = null_distribution("trace", trend=trend, trends=n - r)
        columns[f"pvalue_{r}"] = null.pvalue(trace[:, r])
    rejected = np.array([columns[f"pvalue_{r}"] < 0.05 for r in range(n)])
    return pd.DataFrame({**columns, "rank": rejected.cumprod(axis=0).sum(axis=0)})


def _unit_root_tests(
    y: Array,
    trend: str,
    lags: int | str,
    max_lags: int | None,
    table: str,
    table_trend: str,
    regressors: int,
) -> pd.DataFrame:
    longest = dickey_fuller.longest_lag(y.shape[-1], trend, lags, max_lags)
    require_path_length(y, dickey_fuller.length_needed(trend, longest))
    chosen = np.full(len(y), longest)
    widest = sound_fit(*dickey_fuller.terms(y, longest), trend)
    if isinstance(lags, str):
        chosen = dickey_fuller.best_lags(widest, lags)
    rho, stat, pvalue = np.empty((3, len(y)))
    for p in np.unique(chosen).tolist():  # paths with the same lags are fitted together
        rows = chosen == p
        if rows.all() and p == longest:
            fit = widest
        else:
            fit = sound_fit(*dickey_fuller.terms(y[rows], p), trend)
        nobs = y.shape[-1] - p - 1
        null = null_distribution(table, nobs=nobs, trend=table_trend, regressors=regressors)
        rho[rows], stat[rows] = 1 + fit.params[:, 0], fit.tvalues[:, 0]
        pvalue[rows] = null.pvalue(stat[rows])
    return pd.DataFrame({"rho": rho, "stat": stat, "pvalue": pvalue, "lags": chosen})
