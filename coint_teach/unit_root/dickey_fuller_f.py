"""Dickey and Fuller's joint tests of a unit root and the deterministic terms."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from coint_teach.core import inputs
from coint_teach.core.criteria import lag_rule
from coint_teach.core.least_squares import Array, Fit, least_squares
from coint_teach.core.null_tables import null_distribution
from coint_teach.core.regression import labelled
from coint_teach.unit_root.dickey_fuller_regression import choose_lags, labels, terms
from coint_teach.unit_root.results import UnitRootResult, residual_caution


class _Hypothesis(NamedTuple):
    trend: str  # the deterministic terms of the regression
    null_trend: str  # those that are left under the null
    restrictions: int
    null: str
    alternative: str


HYPOTHESES = {
    1: _Hypothesis("c", "n", 2, "and no drift", "is stationary, or drifts"),
    2: _Hypothesis("ct", "n", 3, "and neither drift nor trend", "is stationary, drifts or trends"),
    3: _Hypothesis(
        "ct", "c", 2, "and at most a constant drift", "is trend-stationary, or its drift changes"
    ),
}


def f_ratio(free: Fit, phi: int) -> Array:
    """The usual F ratio. The restricted regression drops y(t-1), and keeps the lagged changes."""
    hypothesis = HYPOTHESES[phi]
    restricted = least_squares(free.y, free.x[..., 1:, :], hypothesis.null_trend)
    gain = (restricted.rss - free.rss) / hypothesis.restrictions
    return np.asarray(gain / (free.rss / free.dof))


def phi_statistic(y: Array, phi: int, lags: int) -> Array:
    """For a batch of series."""
    return f_ratio(least_squares(*terms(y, lags), HYPOTHESES[phi].trend), phi)


def dickey_fuller_f(
    y: inputs.Data, *, phi: int = 3, lags: int | str = 0, max_lags: int | None = None
) -> UnitRootResult:
    """Test a unit root jointly with the deterministic terms. Large values reject.

    In Δy(t) = a + b t + γ y(t-1) + lagged differences + e(t), the null is

    - ``phi=1``: a = γ = 0, in the regression without b t;
    - ``phi=2``: a = b = γ = 0;
    - ``phi=3``: b = γ = 0, with any drift a.

    Parameters:
        y: the series, as a pandas Series, an array or a list.
        phi: 1, 2 or 3, for the nulls above.
        lags: the number of lagged differences, or a criterion to choose it, as in ``adf``.
        max_lags: the most lags that a criterion may choose.

    >>> import coint_teach as ct
    >>> log_gnp = np.log(ct.load("nelson_plosser")["real_gnp"])
    >>> ct.dickey_fuller_f(log_gnp, phi=3, lags=1).rejects()
    False

    Dickey and Fuller (1981).
    """
    inputs.choice("phi", phi, HYPOTHESES)
    phi = int(phi)
    hypothesis = HYPOTHESES[phi]
    sample = inputs.prepare(y)
    p = choose_lags(sample, hypothesis.trend, lags, max_lags)

    # 1. Run the Dickey-Fuller regression, with every coefficient free.
    change, regressors = terms(sample.y, p)
    free = least_squares(change, regressors, hypothesis.trend)
    regression = labelled(free, labels(sample, p))
    # 2. Run it again under the null, and compare the residual sums of squares.
    f = f_ratio(free, phi)
    # 3. Look it up in Dickey and Fuller's table, and not in the F table.
    table = null_distribution(f"phi{phi}", nobs=regression.nobs)

    return UnitRootResult(
        name=f"Dickey-Fuller F test (Phi {phi})",
        stat=float(f),
        distribution=table,
        null=f"{sample.names[0]} has a unit root {hypothesis.null}",
        alternative=f"{sample.names[0]} {hypothesis.alternative}",
        sample=sample.span,
        nobs=regression.nobs,
        trend=hypothesis.trend,
        regression=regression,
        rho=float(1 + regression.params["level(t-1)"]),
        lags=p,
        lag_rule=lag_rule(lags),
        caution=residual_caution(sample),
    )
