"""The one-step test for multicointegration, on the integral regression."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from coint_teach.cointegration.results import (
    MulticointegrationResult,
    multicointegration_hypotheses,
)
from coint_teach.core import inputs
from coint_teach.core.criteria import lag_rule
from coint_teach.core.errors import DataError
from coint_teach.core.least_squares import TREND_TERMS, Array
from coint_teach.core.null_tables import NullDistribution, null_distribution
from coint_teach.core.regression import regress, regress_levels, residual_sample
from coint_teach.unit_root.dickey_fuller_regression import (
    choose_lags,
    labels,
    require_testable,
    terms,
)


@dataclass(frozen=True)
class IntegralRegression:
    """Which of the paper's three regressions to run, and the table that goes with it."""

    theta: float | None
    trend: str
    left: str
    flows: int  # the columns of x

    @classmethod
    def settle(cls, theta: float | None, trend: str, left: str, flows: int) -> IntegralRegression:
        inputs.choice("trend", trend, ["c", "ct"])
        inputs.choice("left", left, ["stock", "flow"])
        if theta is None and left == "flow":
            raise ValueError('left="flow" needs a known stock to regress on: give theta.')
        if theta is not None and flows > 1:
            raise DataError(f"With theta given, x must be one series, but it has {flows} columns.")
        theta = None if theta is None else inputs.real_number("theta", theta)
        return cls(theta, trend, left, flows)

    def terms(self, y: Array, x: Array) -> tuple[Array, Array]:
        """The left-hand side and the regressors, for one sample or a batch."""
        if self.theta is None:
            return y.cumsum(axis=-1), np.concatenate([x.cumsum(axis=-1), x], axis=-2)
        stock = (y - self.theta * x[..., 0, :]).cumsum(axis=-1)
        return (stock, x) if self.left == "stock" else (x[..., 0, :], stock[..., None, :])

    def names(self, y: str, *x: str) -> list[str]:
        if self.theta is None:
            return [*(f"cumulated {name}" for name in (y, *x)), *x]
        return ["cumulated spread", *x][:: 1 if self.left == "stock" else -1]

    def coefficients(self, slopes: Array) -> tuple[Any, Any]:
        """θ and κ for the first flow in x. With the flow on the left, the slope estimates 1 / κ."""
        if self.theta is None:
            return slopes[..., 0], slopes[..., self.flows]
        return self.theta, slopes[..., 0] ** (1 if self.left == "stock" else -1)

    def table(self, nobs: int) -> NullDistribution:
        if self.theta is not None:  # nothing is I(2), so this is an ordinary residual test
            return null_distribution("engle_granger", nobs=nobs, trend=self.trend)
        size = self.flows
        return null_distribution(
            "multicointegration", nobs=nobs, trend=self.trend, i1=size, i2=size
        )


def multicointegration(
    y: inputs.Data,
    x: inputs.Data,
    *,
    theta: float | None = None,
    trend: str = "ct",
    lags: int | str = "aic",
    left: str = "stock",
    max_lags: int | None = None,
) -> MulticointegrationResult:
    """Test the null that the cointegrated flows y and x are not multicointegrated.

    They are multicointegrated if the running sum of their spread y - θ x, a stock, is itself
    cointegrated with x. Writing Σ for a running sum, the test is ADF on the residuals of

        Σy(t) = a + b t + θ Σx(t) + κ x(t) + u(t),

    and large negative values reject. The result has ``.theta`` and ``.kappa``. x may have two
    columns: those are then for the first, and ``.cointegrating_regression`` has the rest.

    If ``theta`` is known, Σ(y - θ x) is regressed on x (``left="stock"``) or x on it (``"flow"``),
    and the Engle-Granger table applies. ``trend="c"`` leaves out b t, which is right only if the
    spread has mean zero.

    The tables are for flows without drift, and an error u that is a pure random walk. If u is
    a small random walk beneath a large stationary part, the test rejects far too often. A
    criterion for the lags doubles its size in samples of up to 100.

    Parameters:
        y: the flow on the left.
        x: the flow on the right, or two of them.
        theta: θ, if it is known.
        trend: ``"ct"`` keeps b t, and ``"c"`` leaves it out.
        lags: the number of lagged differences, or a criterion to choose it, as in ``adf``.
        left: with ``theta`` given, what goes on the left: ``"stock"`` or ``"flow"``.
        max_lags: the most lags that a criterion may choose.

    >>> import coint_teach as ct
    >>> production, sales = ct.simulate.inventories(300, kappa=2, seed=0)
    >>> result = ct.multicointegration(production, sales)
    >>> result.rejects(), round(result.theta, 2), round(result.kappa)
    (True, 1.0, 2)

    Engsted, Gonzalo and Haldrup, regressions (3.1), (4.4) and (4.3).
    """
    flows = inputs.prepare_relation(y, x)
    form = IntegralRegression.settle(theta, trend, left, len(flows.x))
    require_testable(flows, "n")
    regress_levels(flows, "c")  # so that a fault in the flows is reported under their own names

    # 1. Add up the flows, run the integral regression, and keep its residuals û(t).
    values = np.vstack(form.terms(flows.y, flows.x))
    integral = inputs.Sample(values, form.names(*flows.names), flows.index)
    inputs.require_random(integral)
    first_step = regress_levels(integral, trend)
    u = residual_sample(first_step)
    # 2. Run the Dickey-Fuller regression on them, with no deterministic terms.
    p = choose_lags(u, "n", lags, max_lags)
    change, regressors = terms(u.y, p)
    regression = regress(change, regressors, "n", labels(u, p))
    # 3. Take the t ratio on γ.
    gamma = regression.params["level(t-1)"]
    tau = gamma / regression.stderr["level(t-1)"]
    # 4. Look it up in a table that allows for any I(2) regressors in step 1.
    table = form.table(regression.nobs)

    slopes = first_step.params.to_numpy()[len(TREND_TERMS[trend]) :]
    between_flows, stock_on_flow = form.coefficients(slopes)
    null, alternative = multicointegration_hypotheses(flows)
    return MulticointegrationResult(
        name="One-step test for multicointegration",
        stat=float(tau),
        distribution=table,
        null=null,
        alternative=alternative,
        sample=flows.span,
        nobs=regression.nobs,
        trend=trend,
        cointegrating_regression=first_step,
        regression=regression,
        rho=float(1 + gamma),
        theta=float(between_flows),
        kappa=float(stock_on_flow),
        lags=p,
        lag_rule=lag_rule(lags),
        extras="" if theta is None else f", theta given, the {left} on the left",
    )
