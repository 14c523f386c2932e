"""Gregory and Hansen's test: Engle and Granger's, with one shift in the relation at any date."""

from __future__ import annotations

import numpy as np
import pandas as pd

from coint_teach.cointegration.results import ShiftResult, cointegration_hypotheses
from coint_teach.core import inputs
from coint_teach.core.criteria import lag_rule
from coint_teach.core.least_squares import Array, deterministic_terms, detrend, least_squares, stack
from coint_teach.core.null_tables import null_distribution
from coint_teach.core.null_tables.catalogue import FAMILIES
from coint_teach.core.regression import Labels, Regression, regress, regress_levels, residual_sample
from coint_teach.unit_root.adf import adf_statistic
from coint_teach.unit_root.dickey_fuller_regression import choose_lags, labels, terms
from coint_teach.unit_root.zivot_andrews import TRIM, check_trim, sum_from, trim_caution

#: For each model: its deterministic terms, and its break in words.
MODELS = {
    "level": ("c", "a shift in the intercept"),
    "level_trend": ("ct", "a shift in the intercept"),
    "regime": ("c", "a shift in the intercept and the slopes"),
}
_CHUNK = 2**17  # residuals held at a time


def shifting_terms(x: Array, break_in: str) -> Array:
    """The terms whose coefficients shift: the constant, and in a new regime each x too."""
    constant = np.ones((*x.shape[:-2], 1, x.shape[-1]))
    return stack(constant, x) if break_in == "regime" else constant


def first_rows(x: Array, break_in: str, trim: float) -> Array:
    """The rows at which the new regime may begin. Each has more rows than it has coefficients."""
    length = x.shape[-1]
    edge = max(int(trim * length), shifting_terms(x, break_in).shape[-2] + 1)
    return np.arange(edge, length - edge + 1)


def t_ratios(y: Array, x: Array, break_in: str, lags: int, trim: float) -> Array:
    """The residuals' Dickey-Fuller t ratio for each of ``first_rows``, for one sample or a batch.

    A product with a step is a sum from its first row on, so running sums give X'X at every date.
    """
    trend = MODELS[break_in][0]
    rows = first_rows(x, break_in, trim)
    time = np.arange(y.shape[-1])
    x = detrend(x, trend)  # which leaves the residuals as they are, and keeps the sums small
    y = detrend(y, trend)[..., None, :]
    fixed = stack(deterministic_terms(trend, len(time)), x)
    shifting = shifting_terms(x, break_in)
    k = fixed.shape[-2]

    every = stack(fixed, shifting, y)
    products = np.repeat((every @ every.mT)[..., None, :, :], len(rows), axis=-3)
    later = sum_from(shifting[..., None, :] * every[..., None, :, :])[..., rows]
    products[..., k:-1, :] = np.moveaxis(later, -1, -3)
    products[..., :, k:-1] = products[..., k:-1, :].mT
    params = np.linalg.solve(products[..., :-1, :-1], products[..., :-1, -1:])[..., 0]

    ratios = []
    size = max(1, _CHUNK // y.size)
    for part in (slice(i, i + size) for i in range(0, len(rows), size)):
        b = params[..., part, :]
        residuals = y - b[..., :k] @ fixed - (b[..., k:] @ shifting) * (time >= rows[part, None])
        ratios.append(adf_statistic(residuals, "n", lags))
    return np.concatenate(ratios, axis=-1)


def gregory_hansen(
    y: inputs.Data,
    x: inputs.Data,
    *,
    break_in: str = "level",
    lags: int | str = "aic",
    trim: float = TRIM,
    max_lags: int | None = None,
) -> ShiftResult:
    """Test the null of no cointegration, against a relation that may shift once.

    With step(t) = 1 after the break, the relation is one of

        "level" (model C):           y(t) = a + θ step(t) + β x(t) + u(t),
        "level_trend" (model C/T):   the same, with a trend,
        "regime" (model C/S):        y(t) = a + θ step(t) + β x(t) + δ step(t) x(t) + u(t).

    The statistic is the lowest Engle-Granger t ratio over the break dates, which ``.by_date``
    lists. ``.break_date`` is the last period of the old regime. A criterion chooses the lags once,
    without the break.

    A relation that never shifts also leads to rejection, so this is not a test for a break.

    Parameters:
        y: the series on the left.
        x: the series on the right: one, or a column for each of up to four, all I(1).
        break_in: ``"level"``, ``"level_trend"`` or ``"regime"``.
        lags: the number of lagged differences, or a criterion to choose it, as in ``adf``.
        trim: the share of the sample, at each end, in which no break is tried.
        max_lags: the most lags that a criterion may choose.

    >>> import coint_teach as ct
    >>> us = ct.load("us_money_demand").loc["1901":"1985"]
    >>> real = us["money"] - us["prices"]
    >>> result = ct.gregory_hansen(real, us[["income", "rate"]], break_in="regime", lags=1)
    >>> round(result.stat, 2), str(result.break_date)
    (-6.43, '1941')

    Gregory and Hansen (1996).
    """
    inputs.choice("break_in", break_in, MODELS)
    trim = check_trim(trim)
    trend, shift = MODELS[break_in]
    sample = inputs.prepare_relation(y, x)
    shortest = FAMILIES["gregory_hansen"].shortest
    sample.require(shortest + 1, "The test")
    inputs.require_random(sample)
    if isinstance(lags, str) and max_lags is None and len(sample) < 2 * shortest:
        max_lags = min(len(sample) - 1 - shortest, len(sample) // 4)  # so that the table applies
    p = choose_lags(residual_sample(regress_levels(sample, trend)), "n", lags, max_lags)
    sample.require(shortest + 1 + p, f"The test with {p} lags", "Use fewer lags.")
    table = null_distribution(
        "gregory_hansen", nobs=len(sample) - 1 - p, regressors=len(sample.x), break_in=break_in
    )

    # 1. For every date, fit the relation with a shift there, and test its residuals.
    rows = first_rows(sample.x, break_in, trim)
    by_date = _search(sample, rows, break_in, p, trim)
    # 2. Keep the date that is worst for the null, and run its two regressions.
    row = int(rows[by_date.argmin()])
    first_step = _relation(sample, row, break_in)
    u = residual_sample(first_step)
    regression = regress(*terms(u.y, p), "n", labels(u, p))
    # 3. Take the t ratio on γ. Its table allows for the search.
    gamma = regression.params["level(t-1)"]
    tau = gamma / regression.stderr["level(t-1)"]

    null, alternative = cointegration_hypotheses(sample)
    return ShiftResult(
        name="Gregory-Hansen test",
        stat=float(tau),
        distribution=table,
        null=null,
        alternative=f"{alternative}, allowing one shift",
        sample=sample.span,
        nobs=regression.nobs,
        trend=trend,
        cointegrating_regression=first_step,
        regression=regression,
        rho=float(1 + gamma),
        break_date=sample.index[row - 1],
        by_date=pd.Series(by_date, sample.index[rows - 1], name="t ratio"),
        lags=p,
        lag_rule=lag_rule(lags),
        extras=f", {shift}",
        caution=trim_caution(trim),
    )


def _relation(sample: inputs.Sample, row: int, break_in: str) -> Regression:
    """The regression in levels, with the new regime from this row on."""
    shifted = shifting_terms(sample.x, break_in) * (np.arange(len(sample)) >= row)
    names = ["step", *(f"step × {name}" for name in sample.names[1:])][: len(shifted)]
    remedy = "Each series must be I(1), and must vary within each regime that trim allows."
    relation = Labels(sample.names[0], [*sample.names[1:], *names], sample.index, remedy)
    return regress(sample.y, stack(sample.x, shifted), MODELS[break_in][0], relation)


def _search(sample: inputs.Sample, rows: Array, break_in: str, lags: int, trim: float) -> Array:
    """``t_ratios``, for data on which the regression has an answer at every date."""
    residuals = least_squares(np.diff(sample.y), np.diff(sample.x), "c").residuals
    largest_jumps = abs(np.vstack([np.diff(sample.x), residuals])).argmax(axis=-1) + 1
    for row in {rows[0], rows[-1], *np.intersect1d(rows, largest_jumps)}:
        _relation(sample, row, break_in)  # which refuses a flat x, a step, or an exact fit
    with np.errstate(all="ignore"):  # any other exact fit gives NaN, and is refused in step 2
        return t_ratios(sample.y, sample.x, break_in, lags, trim)
