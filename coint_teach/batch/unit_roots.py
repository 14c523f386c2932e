"""Tests of one series, for many paths."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from coint_teach.core import inputs
from coint_teach.core.autocorrelation import settle_bandwidth
from coint_teach.core.distributions import Distribution
from coint_teach.core.inputs.paths import (
    prepare_paths,
    require_path_length,
    sound_fit,
)
from coint_teach.core.least_squares import TREND_TERMS, Array
from coint_teach.core.null_tables import null_distribution
from coint_teach.unit_root import dickey_fuller_regression as dickey_fuller
from coint_teach.unit_root.dfgls import dfgls_statistic
from coint_teach.unit_root.explosive import explosive_null, settle_window
from coint_teach.unit_root.kpss import kpss_bandwidth, kpss_statistic
from coint_teach.unit_root.phillips_perron import TABLES, check_statistic, phillips_perron_statistic
from coint_teach.unit_root.schmidt_phillips import schmidt_phillips_statistic
from coint_teach.unit_root.windows import window_ratios
from coint_teach.unit_root.zivot_andrews import TRIM, t_ratios


def adf(
    y: ArrayLike, *, trend: str = "c", lags: int | str = "aic", max_lags: int | None = None
) -> pd.DataFrame:
    """Columns ``rho``, ``stat``, ``pvalue`` and ``lags``.

    Parameters:
        y: a path in each row.
        trend: as in ``ct.adf``.
        lags: as in ``ct.adf``.
        max_lags: as in ``ct.adf``.
    """
    inputs.choice("trend", trend, TREND_TERMS)
    table = partial(null_distribution, "adf", trend=trend)
    return unit_root_tests(prepare_paths(y), trend, lags, max_lags, table)


def unit_root_tests(
    y: Array, trend: str, lags: int | str, max_lags: int | None, table: Callable[..., Distribution]
) -> pd.DataFrame:
    """The Dickey-Fuller regression on each path, judged by ``table(nobs=...)``."""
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
        rho[rows] = 1 + fit.params[:, 0]
        stat[rows] = fit.tvalues[:, 0]
        pvalue[rows] = table(nobs=y.shape[-1] - p - 1).pvalue(stat[rows])
    return pd.DataFrame({"rho": rho, "stat": stat, "pvalue": pvalue, "lags": chosen})


def _judged(stat: Array, null: Distribution) -> pd.DataFrame:
    return pd.DataFrame({"stat": stat, "pvalue": null.pvalue(stat)})


def _sound_paths(y: ArrayLike, trend: str, lags: int = 0) -> Array:
    """Paths on which the Dickey-Fuller regression has an answer."""
    y = prepare_paths(y)
    lags = inputs.whole_number("lags", lags)
    require_path_length(y, dickey_fuller.length_needed(trend, lags))
    sound_fit(*dickey_fuller.terms(y, lags), trend)
    return y


def phillips_perron(
    y: ArrayLike, *, trend: str = "c", bandwidth: int | None = None, statistic: str = "t"
) -> pd.DataFrame:
    """Columns ``stat`` and ``pvalue``.

    Parameters:
        y: a path in each row.
        trend: as in ``ct.phillips_perron``.
        bandwidth: as in ``ct.phillips_perron``.
        statistic: as in ``ct.phillips_perron``.
    """
    check_statistic(statistic, trend)
    y = _sound_paths(y, trend)
    nobs = y.shape[-1] - 1
    stat = phillips_perron_statistic(y, trend, settle_bandwidth(bandwidth, nobs), statistic)
    return _judged(stat, null_distribution(TABLES[statistic], nobs=nobs, trend=trend))


def kpss(y: ArrayLike, *, trend: str = "c", bandwidth: int | None = None) -> pd.DataFrame:
    """Columns ``stat`` and ``pvalue``.

    Parameters:
        y: a path in each row.
        trend: as in ``ct.kpss``.
        bandwidth: as in ``ct.kpss``.
    """
    inputs.choice("trend", trend, ["c", "ct"])
    y = _sound_paths(y, trend)
    stat = kpss_statistic(y, trend, kpss_bandwidth(bandwidth, y.shape[-1]))
    return _judged(stat, null_distribution("kpss", nobs=y.shape[-1], trend=trend))


def dfgls(y: ArrayLike, *, trend: str = "c", lags: int = 0) -> pd.DataFrame:
    """Columns ``stat`` and ``pvalue``, by default with no lags.

    Parameters:
        y: a path in each row.
        trend: as in ``ct.dfgls``.
        lags: a number, by default 0. Unlike ``ct.dfgls``, this does not choose them by AIC.
    """
    inputs.choice("trend", trend, ["c", "ct"])
    y = _sound_paths(y, trend, lags)
    null = null_distribution("dfgls", nobs=y.shape[-1] - lags - 1, trend=trend)
    return _judged(dfgls_statistic(y, trend, lags), null)


def schmidt_phillips(y: ArrayLike, *, bandwidth: int | None = None) -> pd.DataFrame:
    """Columns ``stat`` and ``pvalue``.

    Parameters:
        y: a path in each row.
        bandwidth: as in ``ct.schmidt_phillips``.
    """
    y = _sound_paths(y, "ct")
    nobs = y.shape[-1] - 1
    stat = schmidt_phillips_statistic(y, settle_bandwidth(bandwidth, nobs))
    return _judged(stat, null_distribution("schmidt_phillips", nobs=nobs))


def zivot_andrews(y: ArrayLike, *, break_in: str = "level", lags: int = 0) -> pd.DataFrame:
    """Columns ``stat`` and ``pvalue``, with the usual trim, and by default with no lags.

    Parameters:
        y: a path in each row.
        break_in: as in ``ct.zivot_andrews``.
        lags: a number, by default 0. Unlike ``ct.zivot_andrews``, this does not choose them by AIC.
    """
    y = _sound_paths(y, "ct", lags)
    require_path_length(y, 2 * lags + 7)
    null = null_distribution("zivot_andrews", nobs=y.shape[-1] - lags - 1, break_in=break_in)
    return _judged(t_ratios(y, break_in, lags, TRIM).min(axis=-1), null)


def explosive(y: ArrayLike, *, min_window: int | None = None, lags: int = 0) -> pd.DataFrame:
    """Columns ``sadf``, ``gsadf``, ``sadf_pvalue`` and ``gsadf_pvalue``.

    Parameters:
        y: a path in each row.
        min_window: as in ``ct.explosive``.
        lags: as in ``ct.explosive``.
    """
    y = _sound_paths(y, "c", lags)
    window = settle_window(y.shape[-1], min_window, lags)
    sadf, gsadf = np.nanmax(window_ratios(y, window, lags), axis=-1)
    null = explosive_null(y.shape[-1], window, lags, False)
    pvalues = {"sadf_pvalue": null.sadf.pvalue(sadf), "gsadf_pvalue": null.gsadf.pvalue(gsadf)}
    return pd.DataFrame({"sadf": sadf, "gsadf": gsadf, **pvalues})
