"""Perron's test, which allows one break in the trend, at a known date."""

from __future__ import annotations

from functools import lru_cache

import numpy as np

from coint_teach.core import inputs
from coint_teach.core.criteria import lag_rule
from coint_teach.core.errors import DataError
from coint_teach.core.inputs.dates import format_label
from coint_teach.core.inputs.locate import row_of
from coint_teach.core.least_squares import (
    Array,
    deterministic_terms,
    least_squares,
    residuals_of,
    stack,
)
from coint_teach.core.null_tables.simulated import REPS, SEED, SimulatedNull
from coint_teach.core.regression import Labels, regress
from coint_teach.simulate.runner import on_walks
from coint_teach.unit_root.dickey_fuller_regression import (
    best_lags,
    labels,
    longest_lag,
    require_testable,
    terms,
)
from coint_teach.unit_root.results import BreakResult, residual_caution

#: The dummies in the test regression. A break in the slope alone is taken out before it.
DUMMIES = {"level": ["step", "impulse"], "slope": [], "both": ["step", "impulse", "ramp"]}
_EDGE = 3  # the fewest rows in a regime
_LONGEST = 500  # rows in a simulation: more would hardly change it


def perron_terms(
    y: Array, first: int | Array, break_in: str, lags: int
) -> tuple[Array, Array, str]:
    """The left-hand side, the regressors and the trend, if the new regime begins at row first."""
    since = np.arange(y.shape[-1]) - first + 1.0
    dummy = {"step": since > 0, "impulse": since == 1, "ramp": np.maximum(since, 0)}
    if break_in == "slope":
        broken_trend = stack(deterministic_terms("ct", len(since)), dummy["ramp"][None])
        return *terms(residuals_of(y, broken_trend), lags), "n"
    change, regressors = terms(y, lags)
    dummies = np.stack([dummy[name][..., lags + 1 :] for name in DUMMIES[break_in]], axis=-2)
    return change, stack(regressors, dummies), "ct"


def perron_statistic(y: Array, first: int | Array, break_in: str, lags: int) -> Array:
    """The first three steps of ``perron``, with no checks and no names, for a batch."""
    return np.asarray(least_squares(*perron_terms(y, first, break_in, lags)).tvalues[..., 0])


@lru_cache(256)
def perron_null(nobs: int, before: int, break_in: str) -> SimulatedNull:
    """For a regression with ``nobs`` rows, of which ``before`` are in the old regime."""
    rows = min(nobs, _LONGEST)
    first = 1 + int(np.clip(round(before * rows / nobs), _EDGE, rows - _EDGE))
    shape = (REPS, 1, rows + 1)
    draws = on_walks(lambda w: perron_statistic(w[:, 0], first, break_in, 0), shape, SEED)
    return SimulatedNull.of(draws, "perron", "left", nobs, "ct")


def perron(
    y: inputs.Data,
    break_date: object,
    *,
    break_in: str = "level",
    lags: int | str = "aic",
    max_lags: int | None = None,
) -> BreakResult:
    """Test a unit root against stationarity around a trend, with a known break under both.

    For a break in the level (Perron's model A), the statistic is the t ratio on γ in

        Δy(t) = a + b t + θ step(t) + d impulse(t) + γ y(t-1) + φ1 Δy(t-1) + ... + e(t).

    The step is 1 after the break, and the impulse in the first such period only. ``"both"``
    (model C) adds a ramp. For ``"slope"`` (model B), y is first regressed on a trend and a ramp,
    and its residuals are tested, so that the size of the break cannot matter.

    The p-value is simulated for this sample and date. It holds only if the date was not chosen by
    looking at the series: otherwise use ``zivot_andrews``. A criterion makes the test reject too
    often in short samples.

    Parameters:
        y: the series, as a pandas Series, an array or a list.
        break_date: the last period of the old regime; with no dates, its row, counted from 0.
        break_in: ``"level"``, ``"slope"`` or ``"both"``.
        lags: the number of lagged differences, or a criterion to choose it, as in ``adf``.
        max_lags: the most lags that a criterion may choose.

    >>> import coint_teach as ct
    >>> result = ct.perron(np.log(ct.load("nelson_plosser")["real_gnp"]), 1929, lags=8)
    >>> round(result.stat, 2), result.rejects()
    (-5.03, True)

    Perron (1989).
    """
    inputs.choice("break_in", break_in, DUMMIES)
    sample = inputs.prepare(y)
    first = row_of("break_date", break_date, sample.index) + 1
    p = _choose_lags(sample, first, break_in, lags, max_lags)

    # 1. Build the Dickey-Fuller terms, and the dummies of the break.
    change, regressors, trend = perron_terms(sample.y, first, break_in, p)
    # 2. Regress by OLS.
    regression = regress(change, regressors, trend, _labels(sample, p, break_in))
    # 3. Take the t ratio on γ.
    gamma = regression.params["level(t-1)"]
    tau = gamma / regression.stderr["level(t-1)"]
    # 4. Compare it with the same statistic on random walks, with the dummies at the same date.
    table = perron_null(regression.nobs, first - p - 1, break_in)

    return BreakResult(
        name="Perron's test",
        stat=float(tau),
        distribution=table,
        null=f"{sample.names[0]} has a unit root, apart from the break",
        alternative=f"{sample.names[0]} is stationary around a trend with this break",
        sample=sample.span,
        nobs=regression.nobs,
        trend="ct",
        regression=regression,
        rho=float(1 + gamma),
        break_date=sample.index[first - 1],
        lags=p,
        lag_rule=lag_rule(lags),
        extras=f", a known break in {'level and slope' if break_in == 'both' else break_in}",
        caution=residual_caution(sample),
    )


def _labels(sample: inputs.Sample, p: int, break_in: str) -> Labels:
    names = labels(sample, p)
    return names._replace(regressors=[*names.regressors, *DUMMIES[break_in]])


def _choose_lags(
    sample: inputs.Sample, first: int, break_in: str, lags: int | str, max_lags: int | None
) -> int:
    """As for ``adf``, but with the break in the regression, and with rows on both sides of it."""
    longest = longest_lag(len(sample), "ct", lags, max_lags)
    if isinstance(lags, str) and max_lags is None:
        longest = max(0, min(longest, first - 1 - _EDGE, len(sample) // 2 - 6))
    require_testable(sample, "ct", longest)
    sample.require(2 * longest + 8, f"The test with {longest} lags", "Use fewer lags.")
    if min(first - 1 - longest, len(sample) - first) < _EDGE:
        raise DataError(
            f"A break after {format_label(sample.index[first - 1])} leaves fewer than {_EDGE} rows "
            f"on one side of it, with {longest} lags. Use a longer sample, or fewer lags."
        )
    if break_in == "slope":  # an exact broken line would leave only rounding errors to test
        ramp = np.maximum(np.arange(len(sample)) - first + 1, 0)
        inputs.require_independent(
            least_squares(sample.y, ramp[None], "ct"), ["the ramp", *sample.names]
        )
    if not isinstance(lags, str):
        return longest
    change, regressors, trend = perron_terms(sample.y, first, break_in, longest)
    _labels(sample, longest, break_in).require_sound(least_squares(change, regressors, trend))
    # By Frisch and Waugh, the dummies can be taken out of the other terms first.
    fixed = stack(deterministic_terms(trend, len(change)), regressors[longest + 1 :])
    cleared = residuals_of(stack(change[None], regressors[: longest + 1]), fixed)
    return int(best_lags(least_squares(cleared[0], cleared[1:], "n"), lags))
