"""The spread that a present-value model predicts, from a VAR."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import pandas as pd

from coint_teach.core import inputs
from coint_teach.core.display import Displayed, Summary
from coint_teach.core.distributions import Classical
from coint_teach.core.errors import DataError
from coint_teach.core.least_squares import Array, least_squares
from coint_teach.core.results import TestResult
from coint_teach.core.robust import contributions, covariance_of_sum, short_sample_caution
from coint_teach.systems.var import VAR, var


@dataclass(frozen=True, repr=False, eq=False)
class Spreads(Displayed):
    """The actual and the theoretical spread, each less its mean, and the VAR behind them."""

    actual: pd.Series
    theoretical: pd.Series
    var: VAR
    theta: float = 1
    rate: float | None = None
    maturity: int | None = None

    @property
    def correlation(self) -> float:
        return float(self.actual.corr(self.theoretical))

    @property
    def ratio(self) -> float:
        """The theoretical spread's standard deviation over the actual one's."""
        return float(self.theoretical.std() / self.actual.std())

    def test(self, *, errors: str = "classical") -> TestResult:
        """Wald's test that the theoretical spread is the actual one, whatever the VAR's state.

        θ and the discount rate are taken as known, and a constant premium is allowed. For a long
        bond the restrictions are far from linear, and the test rejects too often.

        Parameters:
            errors: ``"classical"``, or ``"white"`` to allow the variance to change.
        """
        inputs.choice("errors", errors, ["classical", "white"])
        gaps, covariance = self._gaps_and_covariance(errors)
        return TestResult(
            name="Wald test of the present-value model",
            stat=float(gaps @ np.linalg.solve(covariance, gaps)),
            null="the model is exact",
            alternative="the spread is more than a forecast",
            distribution=Classical((len(gaps),)),
            sample=self.var.system.span,
            nobs=self.var.nobs,
            trend="c",
            extras=f", a VAR of order {self.var.order}" + ", White errors" * (errors == "white"),
            caution=short_sample_caution(self.var.nobs) if errors == "white" else None,
        )

    def _gaps(self, A: Array) -> Array:
        """The weights of the actual spread on the state, less those of the theoretical one."""
        spread = np.eye(len(A))[1]
        if self.rate is not None:  # multiplied by I - δA, the restrictions are linear
            return np.asarray(spread - (A[1] + self.theta * A[0]) / (1 + self.rate))
        return np.asarray(spread - self.theta * _weighted_powers(A, None, self.maturity)[0])

    def _gaps_and_covariance(self, errors: str) -> tuple[Array, Array]:
        """By the delta method, from the covariances of the VAR's coefficients."""
        A = self.var.companion
        data = self.var.system.y
        order = self.var.order
        past = np.vstack([data[:, order - j : -j] for j in range(1, order + 1)])
        fit = least_squares(data[:, order:], np.stack([past, past]), "c")
        if errors == "white":
            terms = contributions(fit, fit.weights).reshape(-1, self.var.nobs)
            covariance = covariance_of_sum(terms, 0)
        else:
            covariance = np.kron(self.var.sigma, fit.weights[0] @ fit.weights[0].T)
        # An imaginary nudge to each coefficient gives a slope with no rounding error.
        nudges = 1e-30j * np.eye(2 * len(A), A.size).reshape(-1, *A.shape)
        slopes = np.array([self._gaps(A + nudge).imag * 1e30 for nudge in nudges])
        return self._gaps(A), slopes.T @ covariance @ slopes

    def summary(self) -> Summary:
        return Summary(
            "The theoretical spread against the actual",
            facts=[
                ("Sample", inputs.describe_span(self.actual.index)),
                ("Forecasts from", f"a VAR of order {self.var.order}"),
                ("Correlation", f"{self.correlation:.3f}"),
                ("Ratio of standard deviations", f"{self.ratio:.3f}"),
            ],
            notes=["Both would be 1 if the model were exact and the VAR were known."],
        )


def _weighted_powers(A: Array, rate: float | None, maturity: int | None) -> Array:
    """Σ w(i) A^i over i = 1, 2, ..."""
    if maturity is not None:
        n = inputs.whole_number("maturity", maturity, 2)
        return np.asarray(sum((1 - i / n) * np.linalg.matrix_power(A, i) for i in range(1, n)))
    discounted = A / (1 + inputs.real_number("rate", rate, 0))
    if np.abs(np.linalg.eigvals(discounted)).max() >= 1:
        raise DataError(
            "The VAR's forecasts grow faster than they are discounted, so they have no present "
            "value. Check theta, and that the spread is stationary."
        )
    return np.asarray(discounted @ np.linalg.inv(np.eye(len(A)) - discounted))


def campbell_shiller(
    y: inputs.Data,
    x: inputs.Data,
    *,
    theta: float | None = None,
    rate: float | None = None,
    maturity: int | None = None,
    order: int = 2,
) -> Spreads:
    """Compare the spread S = y - θ x with the forecast of x's growth that it is supposed to be.

    A VAR of this ``order`` for Δx and S gives the forecasts in

        S*(t) = θ Σ w(i) E(t) Δx(t+i),    i = 1, 2, ...

    Give ``rate`` for an asset that lasts for ever: w(i) = 1 / (1 + rate)^i. Give ``maturity`` for
    the yield y of an n-period zero-coupon bond and the one-period rate x: w(i) = 1 - i / n.
    Unless it is given, θ is 1 / rate for the asset and 1 for the bond. ``.test()`` tests S* = S.

    Parameters:
        y: the price, or the long yield.
        x: the dividend or rent, or the one-period rate.
        theta: θ, if not the default.
        rate: the discount rate for each period.
        maturity: n, the bond's life in periods.
        order: the number of lags in the VAR.

    >>> import coint_teach as ct
    >>> y, x = ct.simulate.present_value(5000, rate=0.05, news=1, seed=0)
    >>> round(ct.campbell_shiller(y, x, rate=0.05).correlation, 2)
    1.0

    Campbell and Shiller (1987, 1991).
    """
    if (rate is None) == (maturity is None):
        raise ValueError("Give either rate, for a share or land, or maturity, for a bond.")
    if rate is not None and inputs.real_number("rate", rate, 0) == 0:
        raise ValueError("rate must be above 0, or the present value is infinite.")
    if theta is None:
        theta = 1 if rate is None else 1 / rate
    theta = inputs.real_number("theta", theta)
    order = inputs.whole_number("order", order, 1)
    sample = inputs.prepare_relation(y, x)
    if len(sample.x) > 1:
        raise DataError(f"x must be one series, but it has {len(sample.x)} columns. Choose one.")
    sample.require(3 * order + 5, f"A VAR of order {order} for the spread and the change in x")
    inputs.require_random(sample)
    inputs.require_independent(least_squares(sample.y, sample.x, "c"), sample.names[::-1])

    # 1. Fit a VAR to Δx(t) and the spread S(t) = y(t) - θ x(t).
    growth = np.diff(sample.x[0])
    spread = (sample.y - theta * sample.x[0])[1:]
    data = pd.DataFrame(
        {f"change in {sample.names[1]}": growth, "spread": spread}, sample.index[1:]
    )
    try:
        model = var(data, order)
    except DataError as error:
        raise DataError(
            "The VAR cannot be fitted, because the spread or the change in x is an exact function "
            "of their past. In a simulation, add some news or error."
        ) from error
    # 2. Stack their last values, from which the VAR's companion matrix A forecasts.
    state = pd.concat([data.shift(j) for j in range(order)], axis=1).dropna()
    state -= state.mean()
    # 3. Add up the forecasts of Δx: S*(t) is θ times the first row of Σ w(i) A^i, times the state.
    weights = theta * _weighted_powers(model.companion, rate, maturity)[0]
    theoretical = pd.Series(state.to_numpy() @ weights, state.index, name="theoretical")
    return Spreads(state.iloc[:, 1].rename("actual"), theoretical, model, theta, rate, maturity)
