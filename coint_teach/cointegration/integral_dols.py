"""Dynamic OLS on the integral regression: θ and κ, with standard errors."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from coint_teach.cointegration.dols import (
    DynamicOLS,
    dols_labels,
    dols_length,
    dols_terms,
    with_long_run_errors,
)
from coint_teach.core import inputs
from coint_teach.core.display import Summary, count
from coint_teach.core.errors import DataError
from coint_teach.core.least_squares import Array
from coint_teach.core.regression import Labels, regress, regress_levels

_EXACT = "A present-value model with no error and no news does this. Use ct.multicointegration."


@dataclass(frozen=True, repr=False, eq=False)
class IntegralDOLS(DynamicOLS):
    """``params`` and ``stderr`` have the deterministic terms, then ``theta`` and ``kappa``."""

    @property
    def theta(self) -> float:
        return float(self.params["theta"])

    @property
    def kappa(self) -> float:
        return float(self.params["kappa"])

    def summary(self) -> Summary:
        note = "The standard errors need multicointegration, and are too small if it is slow."
        return replace(super().summary(), notes=[note])


def _summed(flow: Array) -> Array:
    """The running sum, taken around the first value so that rounding errors do not pile up."""
    first = flow[..., :1]
    return np.asarray((flow - first).cumsum(axis=-1) + first * np.arange(1, flow.shape[-1] + 1))


def integral_terms(y: Array, x: Array, leads: int, lags: int) -> tuple[Array, Array]:
    """Σy(t), and the regressors Σx(t), x(t), Δx(t-lags), ..., Δx(t+leads)."""
    left, right = dols_terms(_summed(y), x, leads, lags)
    summed = _summed(x)[..., lags + 1 : y.shape[-1] - leads]
    return left, np.concatenate([summed, right], axis=-2)


def integral_dols(
    y: inputs.Data,
    x: inputs.Data,
    *,
    leads: int = 2,
    lags: int = 8,
    trend: str = "ct",
    bandwidth: int | None = None,
) -> IntegralDOLS:
    """Estimate both relations between multicointegrated flows. With Σ for a running sum,

        Σy(t) = a + b t + θ Σx(t) + κ x(t) + Σ ωj Δx(t+j) + v(t),    j from -lags to leads.

    As in ``dols``, the changes in x take up the part of the error that biases κ, and the standard
    errors use the long-run variance of v(t). The lags must cover the time that the stock takes to
    adjust, or some of the bias remains.

    Parameters:
        y: the flow on the left.
        x: the flow on the right.
        leads: the number of future changes in x.
        lags: the number of past changes in x.
        trend: ``"ct"`` keeps b t, and ``"c"`` leaves it out.
        bandwidth: the last autocovariance in the long-run variance; by default, Andrews' rule.

    >>> import coint_teach as ct
    >>> production, sales = ct.simulate.inventories(1000, kappa=2, seed=0)
    >>> result = ct.integral_dols(production, sales)
    >>> round(result.theta, 3), round(result.kappa, 1)
    (1.0, 2.0)

    Stock and Watson (1993), for I(2) regressors; Engsted, Gonzalo and Haldrup, regression (3.1).
    """
    leads = inputs.whole_number("leads", leads)
    lags = inputs.whole_number("lags", lags)
    inputs.choice("trend", trend, ["c", "ct"])
    flows = inputs.prepare_relation(y, x)
    purpose = f"The integral regression with {count(leads, 'lead')} and {count(lags, 'lag')}"
    needed = dols_length(1, leads, lags, trend) + 1
    flows.require(needed, purpose, "Use a longer sample, or fewer of them.")
    inputs.require_random(flows)
    regress_levels(flows, "c")  # so that a fault in the flows is reported under their own names
    if len(flows.x) > 1:
        raise DataError(f"x must be one series, but it has {len(flows.x)} columns. Choose one.")

    changes, dates = dols_labels(flows, leads, lags)
    names = Labels(f"cumulated {flows.names[0]}", ["theta", "kappa", *changes], dates, _EXACT)

    # 1. Run the integral regression, with the leads and lags of Δx(t).
    regression = regress(*integral_terms(flows.y, flows.x, leads, lags), trend, names)
    # 2. Keep θ and κ, and scale their standard errors by the long-run variance of v(t).
    params, stderr, bandwidth = with_long_run_errors(regression, 2, bandwidth)

    return IntegralDOLS(params, stderr, regression, leads, lags, bandwidth)
