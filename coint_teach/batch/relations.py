"""Regressions and tests of several series, for many paths."""

from __future__ import annotations

from functools import partial

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from coint_teach.batch.unit_roots import unit_root_tests
from coint_teach.cointegration.dols import dols_length, dols_terms
from coint_teach.cointegration.multicointegration import IntegralRegression
from coint_teach.core import inputs
from coint_teach.core.inputs.paths import (
    prepare_paths,
    prepare_regressors,
    prepare_systems,
    require_path_length,
    sound_fit,
)
from coint_teach.core.least_squares import TREND_TERMS, dot, durbin_watson, stack
from coint_teach.core.null_tables import null_distribution
from coint_teach.systems import reduced_rank


def ols(y: ArrayLike, x: ArrayLike, *, trend: str = "c") -> pd.DataFrame:
    """Columns ``slope``, ``t_ratio``, ``r_squared`` and ``durbin_watson``.

    Parameters:
        y: a path in each row.
        x: paths like those of y, or one that all share, or ``(paths, regressors, nobs)``.
        trend: as in ``ct.ols``.
    """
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


def engle_granger(
    y: ArrayLike,
    x: ArrayLike,
    *,
    trend: str = "c",
    lags: int | str = "aic",
    max_lags: int | None = None,
) -> pd.DataFrame:
    """Columns ``rho``, ``stat``, ``pvalue``, ``lags`` and ``slope``.

    Parameters:
        y: a path in each row.
        x: paths like those of y, or one that all share, or ``(paths, regressors, nobs)``.
        trend: as in ``ct.engle_granger``.
        lags: as in ``ct.engle_granger``.
        max_lags: as in ``ct.engle_granger``.
    """
    inputs.choice("trend", trend, TREND_TERMS)
    y = prepare_paths(y)
    x = prepare_regressors(x, y)
    fit = sound_fit(y, x, trend)
    table = partial(null_distribution, "engle_granger", trend=trend, regressors=x.shape[1])
    return unit_root_tests(fit.residuals, "n", lags, max_lags, table).assign(slope=fit.params[:, 0])


def multicointegration(
    y: ArrayLike,
    x: ArrayLike,
    *,
    theta: float | None = None,
    trend: str = "ct",
    lags: int | str = "aic",
    left: str = "stock",
    max_lags: int | None = None,
) -> pd.DataFrame:
    """Columns ``rho``, ``stat``, ``pvalue``, ``lags``, ``theta`` and ``kappa``.

    Parameters:
        y: a path in each row.
        x: paths like those of y, or one that all share, or ``(paths, regressors, nobs)``.
        theta: as in ``ct.multicointegration``.
        trend: as in ``ct.multicointegration``.
        lags: as in ``ct.multicointegration``.
        left: as in ``ct.multicointegration``.
        max_lags: as in ``ct.multicointegration``.
    """
    y = prepare_paths(y)
    x = prepare_regressors(x, y)
    form = IntegralRegression.settle(theta, trend, left, flows=x.shape[1])
    fit = sound_fit(*form.terms(y, x), trend)
    tests = unit_root_tests(fit.residuals, "n", lags, max_lags, form.table)
    first_level, second_level = form.coefficients(fit.params)
    return tests.assign(theta=first_level, kappa=second_level)


def granger_lee(
    y: ArrayLike,
    x: ArrayLike,
    *,
    trend: str = "c",
    lags: int | str = "aic",
    max_lags: int | None = None,
) -> pd.DataFrame:
    """The columns of ``multicointegration``. The p-values are not valid: see ``ct.granger_lee``.

    Parameters:
        y: a path in each row.
        x: paths like those of y, or one that all share, or ``(paths, regressors, nobs)``.
        trend: as in ``ct.granger_lee``.
        lags: as in ``ct.granger_lee``.
        max_lags: as in ``ct.granger_lee``.
    """
    inputs.choice("trend", trend, ["c", "ct"])
    y = prepare_paths(y)
    first = sound_fit(y, prepare_regressors(x, y), "c")
    stock = first.residuals.cumsum(axis=-1)
    tests = engle_granger(stock, x, trend=trend, lags=lags, max_lags=max_lags)
    return tests.assign(theta=first.params[:, 0]).assign(kappa=lambda frame: frame.pop("slope"))


def dols(
    y: ArrayLike, x: ArrayLike, *, leads: int = 2, lags: int = 2, trend: str = "c"
) -> pd.DataFrame:
    """The column ``slope``.

    Parameters:
        y: a path in each row.
        x: paths like those of y, or one that all share, or ``(paths, regressors, nobs)``.
        leads: as in ``ct.dols``.
        lags: as in ``ct.dols``.
        trend: as in ``ct.dols``.
    """
    inputs.choice("trend", trend, TREND_TERMS)
    leads = inputs.whole_number("leads", leads)
    lags = inputs.whole_number("lags", lags)
    y = prepare_paths(y)
    x = prepare_regressors(x, y)
    require_path_length(y, dols_length(x.shape[1], leads, lags, trend))
    return pd.DataFrame({"slope": sound_fit(*dols_terms(y, x, leads, lags), trend).params[:, 0]})


def johansen(data: ArrayLike, *, lags: int = 1, trend: str = "c") -> pd.DataFrame:
    """Columns ``trace_0``, ``pvalue_0``, ``trace_1``, ... and the ``rank`` chosen at 5%.

    Parameters:
        data: the systems, with shape ``(paths, nobs, variables)``.
        lags: the number of lagged differences.
        trend: as in ``ct.johansen``.
    """
    inputs.choice("trend", trend, reduced_rank.CASES)
    y = prepare_systems(data)
    lags = inputs.whole_number("lags", lags)
    n = y.shape[1]
    require_path_length(y, lags + 1 + n * (lags + 2) + 3)
    terms = reduced_rank.blocks(y, trend, lags)
    every = stack(terms.short_run, terms.levels, terms.change)
    sound_fit(every[:, -1], every[:, :-1], "n")
    trace = reduced_rank.solve(*terms).statistics["trace"]
    columns = {}
    for r in range(n):
        columns[f"trace_{r}"] = trace[:, r]
        null = null_distribution("trace", trend=trend, trends=n - r)
        columns[f"pvalue_{r}"] = null.pvalue(trace[:, r])
    rejected = np.array([columns[f"pvalue_{r}"] < 0.05 for r in range(n)])
    return pd.DataFrame({**columns, "rank": rejected.cumprod(axis=0).sum(axis=0)})
