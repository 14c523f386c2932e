"""Zivot and Andrews's test, which allows one break in the trend, at an unknown date."""

from __future__ import annotations

import numpy as np

from coint_teach.core import inputs
from coint_teach.core.criteria import lag_rule
from coint_teach.core.least_squares import Array, detrend, dot, least_squares
from coint_teach.core.null_tables import null_distribution
from coint_teach.core.regression import regress
from coint_teach.core.results import cautions
from coint_teach.unit_root.dickey_fuller_regression import choose_lags, labels, terms
from coint_teach.unit_root.results import BreakResult, residual_caution

TRIM = 0.15
BREAKS = {"level": ["step"], "slope": ["ramp"], "both": ["step", "ramp"]}


def sum_from(series: Array) -> Array:
    """For each row, the sum from there to the end: the product with a step that starts there."""
    return np.cumsum(series[..., ::-1], axis=-1)[..., ::-1]


def first_rows(length: int, lags: int, trim: float) -> Array:
    """The rows of the regression at which the new regime may begin. Each regime has two or more."""
    edge = int(trim * length)
    return np.arange(max(edge - lags, 2), length - lags - max(edge, 2))


def t_ratios(y: Array, break_in: str, lags: int, trim: float) -> Array:
    """The t ratio on y(t-1) for each of ``first_rows``, for one series or a batch.

    Running a regression for each date would be slow. Instead the terms that they all share are
    taken out once, and each date's dummies are then taken out of the sums of squares.
    """
    change, regressors = terms(y, lags)
    nobs = change.shape[-1]
    rows = first_rows(y.shape[-1], lags, trim)
    pair = detrend(np.stack([regressors[..., 0, :], change], axis=-2), "ct")
    # Two orthonormal bases: of the constant and trend, and of the lagged differences.
    line = np.linalg.qr(np.vander(np.linspace(-1, 1, nobs), 2)).Q.T
    lagged = np.linalg.qr(detrend(regressors[..., 1:, :], "ct").mT).Q.mT
    pair = pair - pair @ lagged.mT @ lagged

    def products(series: Array, dummy: str) -> Array:
        return (sum_from(series) if dummy == "step" else sum_from(sum_from(series)))[..., rows]

    def overlap(a: str, b: str) -> Array:
        """The product of two dummies, after the shared terms are taken out of both."""
        raw = np.cumsum(np.arange(1.0, nobs + 1) ** [a, b].count("ramp"))[nobs - rows - 1]
        shared = sum((products(q, a) * products(q, b)).sum(axis=-2) for q in (line, lagged))
        return np.asarray(raw - shared)[..., None, :]

    first, *others = BREAKS[break_in]
    size = overlap(first, first)
    explained = [products(pair, first) / np.sqrt(size)]
    for second in others:
        common = overlap(first, second) / np.sqrt(size)
        rest = products(pair, second) - common * explained[0]
        explained.append(rest / np.sqrt(overlap(second, second) - common**2))
    xx, xy, yy = (
        dot(pair[..., i, :], pair[..., j, :])[..., None]
        - sum(e[..., i, :] * e[..., j, :] for e in explained)
        for i, j in [(0, 0), (0, 1), (1, 1)]
    )
    dof = nobs - 3 - lags - len(explained)
    return np.asarray(xy * np.sqrt(dof / (xx * yy - xy**2)))


def check_trim(trim: float) -> float:
    return inputs.real_number("trim", trim, 0, 1 / 3)


def trim_caution(trim: float) -> str | None:
    if trim == TRIM:
        return None
    return (
        f"Caution: the table is for trim={TRIM}, so this p-value is approximate. ct.simulate_null "
        "takes any trim."
    )


def zivot_andrews(
    y: inputs.Data,
    *,
    break_in: str = "level",
    lags: int | str = "aic",
    trim: float = TRIM,
    max_lags: int | None = None,
) -> BreakResult:
    """Test a unit root with no break, against stationarity around a trend that breaks once.

    The regression is that of ``adf`` with a trend, plus a step (``break_in="level"``), a ramp
    (``"slope"``) or ``"both"``. It is fitted for each break date outside the first and last
    ``trim`` of the sample, and the statistic is the lowest t ratio on y(t-1). ``.break_date`` is
    the last period of the old regime. A criterion chooses the lags once, without the break.

    A unit root *with* a large break also leads to rejection. A criterion makes the test reject
    too often in short samples (twice as often at 50 observations).

    Parameters:
        y: the series, as a pandas Series, an array or a list.
        break_in: ``"level"``, ``"slope"`` or ``"both"``.
        lags: the number of lagged differences, or a criterion to choose it, as in ``adf``.
        trim: the share of the sample, at each end, in which no break is tried.
        max_lags: the most lags that a criterion may choose.

    >>> import coint_teach as ct
    >>> result = ct.zivot_andrews(np.log(ct.load("nelson_plosser")["real_gnp"]), lags=8)
    >>> round(result.stat, 2), str(result.break_date)
    (-5.58, '1929')

    Zivot and Andrews (1992).
    """
    inputs.choice("break_in", break_in, BREAKS)
    trim = check_trim(trim)
    sample = inputs.prepare(y)
    p = choose_lags(sample, "ct", lags, max_lags)
    sample.require(2 * p + 7, f"The test with {p} lags", "Use a longer sample or fewer lags.")
    change, regressors = terms(sample.y, p)
    names = labels(sample, p)
    names.require_sound(least_squares(change, regressors, "ct"))

    # 1. Try every date for the break, and keep the one that is worst for the null.
    with np.errstate(all="ignore"):  # an exact fit gives NaN, and is refused in step 2
        lowest = t_ratios(sample.y, break_in, p, trim).argmin()
    row = int(first_rows(len(sample), p, trim)[lowest])
    # 2. Run the Dickey-Fuller regression with a trend, and with that date's step or ramp.
    ramp = np.maximum(np.arange(len(change)) - row + 1.0, 0)
    dummies = [ramp if name == "ramp" else np.sign(ramp) for name in BREAKS[break_in]]
    names = names._replace(regressors=[*names.regressors, *BREAKS[break_in]])
    regression = regress(change, np.vstack([regressors, *dummies]), "ct", names)
    # 3. Take the t ratio on γ.
    gamma = regression.params["level(t-1)"]
    tau = gamma / regression.stderr["level(t-1)"]
    # 4. Look it up in a table that allows for the search.
    table = null_distribution("zivot_andrews", nobs=regression.nobs, break_in=break_in)

    return BreakResult(
        name="Zivot-Andrews test",
        stat=float(tau),
        distribution=table,
        null=f"{sample.names[0]} has a unit root, and no break",
        alternative=f"{sample.names[0]} is stationary around a trend with one break",
        sample=sample.span,
        nobs=regression.nobs,
        trend="ct",
        regression=regression,
        rho=float(1 + gamma),
        break_date=sample.index[p + row],
        lags=p,
        lag_rule=lag_rule(lags),
        extras=f", a break in {'level and slope' if break_in == 'both' else break_in}",
        caution=cautions(trim_caution(trim), residual_caution(sample)),
    )
