"""The one-step test for multicointegration, on the integral regression."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from coint_teach.cointegration.engle_granger import engle_granger_statistic
from coint_teach.cointegration.first_step import FirstStep
from coint_teach.core import inputs
from coint_teach.core.errors import DataError
from coint_teach.core.least_squares import TREND_TERMS, Array, detrend
from coint_teach.core.null_tables import NullDistribution, null_distribution
from coint_teach.core.results import TestResult
from coint_teach.unit_root import dickey_fuller_regression


@dataclass(frozen=True)
class IntegralRegression:
    """Which of the paper's three regressions to run, and the table that goes with it."""

    theta: float | None
    trend: str
    left: str
    flows: int  # the columns of x

    @classmethod
    def settle(cls, theta: float | None, trend: str, left: str, flows: int) -> "IntegralRegression":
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
) -> TestResult:
    """Test the null that the cointegrated flows y and x are not multicointegrated.

    They are multicointegrated if the running sum of their spread y - θ x, a stock, is itself
    cointegrated with x. Writing Σ for a running sum, the test is ADF on the residuals of

        Σy(t) = a + b t + θ Σx(t) + κ x(t) + u(t),

    and large negative values reject. The result has ``.theta`` and ``.kappa``. x may have two
    columns: those are then for the first, and ``.cointegrating_regression`` has the rest.

    If ``theta`` is known, Σ(y - θ x) is regressed on x (``left="stock"``) or x on it (``"flow"``),
    and the Engle-Granger table applies. ``trend="c"`` leaves out b t, which is right only if the
    spread has mean zero. ``lags`` and ``max_lags`` are as in ``adf``.

    The tables are for flows without drift, and an error u that is a pure random walk. If u is
    a small random walk beneath a large stationary part, the test rejects far too often. A
    criterion for the lags doubles its size in samples of up to 100.

    >>> import coint_teach as ct
    >>> production, sales = ct.simulate.inventories(300, kappa=2, seed=0)
    >>> result = ct.multicointegration(production, sales)
    >>> result.rejects(), round(result.theta, 2), round(result.kappa)
    (True, 1.0, 2)

    Engsted, Gonzalo and Haldrup, regressions (3.1), (4.4) and (4.3).
    """
    inputs.choice("trend", trend, TREND_TERMS)
    flows = inputs.prepare_relation(y, x)
    form = IntegralRegression.settle(theta, trend, left, len(flows.x))
    dickey_fuller_regression.require_length(flows, "n", lags=0)
    FirstStep.fit(flows, "c")  # so that a fault in the flows is reported under their own names

    terms = np.vstack(form.terms(flows.y, flows.x))
    integral = FirstStep.fit(inputs.Sample(terms, form.names(*flows.names), flows.index), trend)
    regression, p = dickey_fuller_regression.fit(integral.residuals, "n", lags, max_lags)
    # A flow's mean cumulates to a trend, and taking it out first saves digits.
    values = detrend(flows.values, "c" if trend == "ct" else "n")
    slopes = integral.regression.params.to_numpy()[1 - len(terms) :]
    first_level, second_level = form.coefficients(slopes)
    known = "" if theta is None else f", theta given, the {left} on the left"
    return integral.result(
        regression,
        name="One-step test for multicointegration",
        stat=float(engle_granger_statistic(*form.terms(values[0], values[1:]), trend, p)),
        distribution=form.table(regression.nobs),
        theta=float(first_level),
        kappa=float(second_level),
        rho=float(1 + regression.params["level(t-1)"]),
        lags=p,
        lag_rule=lags if isinstance(lags, str) else None,
        extras=known,
        **hypotheses(flows),
    )


def hypotheses(flows: inputs.Sample) -> dict[str, Any]:
    y, x = flows.names[0], " and ".join(flows.names[1:])
    return {
        "null": f"{y} is not multicointegrated with {x}",
        "alternative": f"their cumulated spread is cointegrated with {x}",
    }
