"""The vector autoregression in levels."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import pandas as pd

from coint_teach.core import inputs
from coint_teach.core.display import Summary, describe_trend, frame_table
from coint_teach.core.errors import DataError
from coint_teach.core.least_squares import TREND_TERMS, Array, least_squares
from coint_teach.simulate import run_var
from coint_teach.systems.diagnostics import FittedSystem
from coint_teach.systems.forecast import Forecast, future_exog, future_index
from coint_teach.systems.long_run import long_run_matrix
from coint_teach.systems.reduced_rank import time_terms
from coint_teach.systems.system import System


def responses(coefs: Array, impact: Array, steps: int) -> Array:
    """D(0) = impact, and D(s) = A1 D(s-1) + ... + Ap D(s-p), for one model or a batch.

    The result has shape (..., step, variable, shock).
    """
    order = coefs.shape[-3]
    effects = [impact + 0 * coefs[..., 0, :, :]]
    for s in range(1, steps + 1):
        effects.append(sum(coefs[..., j, :, :] @ effects[-1 - j] for j in range(min(s, order))))
    return np.stack(effects, axis=-3)


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class VAR(FittedSystem):
    """``params`` has a column for each equation: the deterministic terms, then lag 1, lag 2, ..."""

    params: pd.DataFrame
    sigma: pd.DataFrame  # the covariance matrix of the errors
    stderr: pd.DataFrame | None = None
    implied: bool = False  # by a VECM, in which case there are no standard errors

    @property
    def order(self) -> int:
        return self.lags + 1

    @property
    def coefs(self) -> Array:
        """A1, ..., Ap, with shape (order, equation, variable)."""
        n = self.system.n
        return self.params.to_numpy()[-n * self.order :].reshape(self.order, n, n).mT

    @property
    def companion(self) -> Array:
        """The matrix that carries the stack y(t-1), ..., y(t-p) one period forward."""
        size = self.system.n * self.order
        return np.vstack([np.hstack(list(self.coefs)), np.eye(size - self.system.n, size)])

    @property
    def roots(self) -> Array:
        """The companion matrix's eigenvalues, largest first. A unit root is an eigenvalue of 1."""
        values = np.linalg.eigvals(self.companion).astype(complex)
        return values[np.lexsort((-values.imag, -np.abs(values).round(10)))]

    def long_run_matrix(self) -> Array:
        """The lasting effect of each error or, if the rank is full, the sum of its effects."""
        if np.sum(np.abs(self.roots) > 1 - 1e-7) > self.system.n - self.rank:
            raise DataError(
                f"The responses never settle: the model has a root of {abs(self.roots[0]):.3f} "
                "that it was not told of. For series with unit roots, fit a VECM of lower rank."
            )
        return long_run_matrix(self.coefs, self.sigma.to_numpy(), self.rank)

    def to_var(self) -> VAR:
        """Itself, so that a VAR and a VECM can be used alike."""
        return self

    def pushes(self, rows: Array, exog: Array) -> Array:
        """What the deterministic and exogenous terms add in these rows of the sample, or beyond."""
        breaks = self.system.breaks
        broken = [breaks.outside(rows, self.lags), breaks.inside(rows - 1)]
        time = time_terms(self.trend, rows + 1.0)
        terms = np.vstack([time, self.system.dummies(rows), exog, *broken])
        return np.asarray(self.params.to_numpy()[: len(terms)].T @ terms)

    def forecast(
        self, steps: int, *, coverage: float = 0.95, exog: inputs.Data | None = None
    ) -> Forecast:
        """Run the model on from the last date.

        Parameters:
            steps: the number of periods ahead.
            coverage: the chance that an interval is meant to have of holding the truth.
            exog: the future of any exogenous series. Dated rows are matched by date.
        """
        system = self.system
        steps = inputs.whole_number("steps", steps, 1)
        rows = len(system.sample) + np.arange(steps)
        mean = run_var(self.coefs, system.y, self.pushes(rows, future_exog(system, exog, steps)))
        # The forecast error is a sum of responses to shocks that are still to come.
        effects = responses(self.coefs, np.linalg.cholesky(self.sigma.to_numpy()), steps - 1)
        stderr = np.sqrt((effects**2).sum(axis=-1).cumsum(axis=0))
        index = future_index(system.sample.index, steps)
        return Forecast(
            pd.DataFrame(mean.T, index, system.names),
            pd.DataFrame(stderr, index, system.names),
            inputs.real_number("coverage", coverage, 0, 1),
            pd.DataFrame(system.y.T, system.sample.index, system.names),
        )

    @property
    def _spare_lags(self) -> int:
        return int(self.implied)

    def summary(self) -> Summary:
        return Summary(
            f"VAR of order {self.order}",
            facts=[
                ("Sample", inputs.describe_rows(self.residuals.index)),
                ("Specification", describe_trend(self.trend) + self.system.extras),
                ("Largest root", f"{abs(self.roots[0]):.3f}"),
            ],
            table=frame_table(self.params, self.stderr),
            notes=["Each column is an equation. Any standard errors are in brackets."],
        )


def term_names(system: System, trend: str, order: int) -> list[str]:
    lagged = [f"{name}(t-{j})" for j in range(1, order + 1) for name in system.names]
    broken = [f"{name}(t-1)" for name in system.breaks.inside_names]
    return [*TREND_TERMS[trend], *system.outside_names(order - 1), *broken, *lagged]


def var(
    data: inputs.Data,
    order: int,
    *,
    trend: str = "c",
    seasons: int | None = None,
    exog: inputs.Data | None = None,
) -> VAR:
    """Fit y(t) = deterministic terms + A1 y(t-1) + ... + Ap y(t-p) + e(t), with p = ``order``.

    Each equation is OLS.

    Parameters:
        data: the levels, with a row for each date and a column for each variable.
        order: p, the number of lags of the levels.
        trend: the deterministic terms: none (``"n"``), a constant (``"c"``), or also a trend
            (``"ct"``).
        seasons: the number of seasons, for centred dummies: 4 for quarters, 12 for months.
        exog: further stationary series, or one-off dummies, for every equation.

    >>> import coint_teach as ct
    >>> money = ct.load("denmark")[["lrm", "lry", "ibo", "ide"]]
    >>> round(float(abs(ct.var(money, 2, seasons=4).roots[0])), 4)
    0.9725

    Lütkepohl (2005).
    """
    inputs.choice("trend", trend, TREND_TERMS)
    order = inputs.whole_number("order", order, 1)
    system = System.prepare(data, seasons, exog)

    # 1. Build the terms: the deterministic and exogenous ones, and y(t-1), ..., y(t-p).
    short_run = system.blocks(trend, order - 1).short_run
    y = system.y
    labels = term_names(system, trend, order)
    lagged = [y[:, order - j : -j] for j in range(1, order + 1)]
    terms = np.vstack([short_run[: len(labels) - system.n * order], *lagged])
    # 2. Regress each variable on those same terms, by OLS.
    fit = least_squares(y[:, order:], np.broadcast_to(terms, (system.n, *terms.shape)), "n")

    return VAR(
        system=system,
        trend=trend,
        lags=order - 1,
        rank=system.n,
        params=pd.DataFrame(fit.params.T, labels, system.names),
        stderr=pd.DataFrame(fit.stderr.T, labels, system.names),
        sigma=pd.DataFrame(fit.residuals @ fit.residuals.T / fit.dof, system.names, system.names),
        residuals=pd.DataFrame(fit.residuals.T, system.sample.index[order:], system.names),
    )
