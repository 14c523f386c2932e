"""Engle and Granger's two-step error-correction model."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
import pandas as pd

from coint_teach.core import inputs
from coint_teach.core.display import Displayed, Summary, count, format_number, frame_table
from coint_teach.core.least_squares import TREND_TERMS
from coint_teach.core.regression import Labels, Regression, regress, regress_levels
from coint_teach.core.robust import describe_errors
from coint_teach.systems.select_lags import settle_lags
from coint_teach.systems.system import System

GAP = "gap(t-1)"


@dataclass(frozen=True, repr=False, eq=False)
class ECM(Displayed):
    """``equations`` has a regression for y, and in a system one for each x too.

    ``params``, ``stderr``, ``tvalues`` and ``residuals`` are those of y's equation.
    """

    cointegrating_regression: Regression
    equations: dict[str, Regression]
    lags: int

    @property
    def regression(self) -> Regression:
        return next(iter(self.equations.values()))

    @property
    def params(self) -> pd.Series:
        return self.regression.params

    @property
    def stderr(self) -> pd.Series:
        return self.regression.stderr

    @property
    def tvalues(self) -> pd.Series:
        return self.regression.tvalues

    @property
    def residuals(self) -> pd.Series:
        return self.regression.residuals

    @property
    def nobs(self) -> int:
        return self.regression.nobs

    @property
    def long_run(self) -> pd.Series:
        """The coefficients of the cointegrating regression."""
        return self.cointegrating_regression.params

    @property
    def alpha(self) -> pd.Series:
        """Each equation's coefficient on the lagged gap."""
        return pd.Series({name: fit.params[GAP] for name, fit in self.equations.items()})

    @property
    def speed(self) -> float:
        """y's speed of adjustment: its coefficient on the lagged gap, negative if it corrects."""
        return float(self.params[GAP])

    @property
    def half_life(self) -> float:
        """Periods for adjustment alone to halve a gap, with the short-run terms left out.

        The gap keeps 1 + α(y) - β α(x) of itself each period. If that is not inside ±1, it is inf.
        A single equation takes α(x) to be zero.
        """
        by_x = self.alpha.to_numpy()[1:]
        beta = self.long_run.to_numpy()[len(self.long_run) - len(by_x) :]
        kept = abs(1 + self.speed - beta @ by_x)
        return math.inf if kept >= 1 else math.log(0.5) / math.log(max(kept, 1e-300))

    def summary(self) -> Summary:
        params = pd.DataFrame({fit.dependent: fit.params for fit in self.equations.values()})
        stderr = pd.DataFrame({fit.dependent: fit.stderr for fit in self.equations.values()})
        relation = ", ".join(f"{name} {format_number(b)}" for name, b in self.long_run.items())
        alone = len(self.equations) == 1
        half_life = f"{self.half_life:.1f} periods, from the adjustment terms alone"
        half_life += ", if x stays put" if alone else ""
        if self.half_life == math.inf:
            half_life = "y does not close the gap, but x may: try system=True" if alone else "none"
        errors = describe_errors(self.regression.errors, self.regression.bandwidth)
        errors = "Standard errors" if self.regression.errors == "classical" else errors
        return Summary(
            f"Error-correction model: {self.cointegrating_regression.dependent}",
            facts=[
                ("Sample", inputs.describe_rows(self.residuals.index)),
                ("Long run", relation),
                ("Half-life", half_life),
            ],
            table=frame_table(params, stderr),
            notes=[f"{errors} are in brackets. They assume that there is cointegration."],
        )


def ecm(
    y: inputs.Data,
    x: inputs.Data,
    *,
    lags: int | str = 0,
    trend: str = "c",
    system: bool = False,
    max_lags: int | None = None,
    errors: str = "classical",
    bandwidth: int | None = None,
) -> ECM:
    """Regress y on x in levels, call the residual the gap, and then fit

        Δy(t) = a + α gap(t-1) + ω Δx(t) + lagged changes in y and x + e(t).

    ω is the short-run effect of x, and the first step's slope the long-run effect. With
    ``system=True`` every variable gets such an equation, without the current Δx(t). ``trend``
    belongs to the first step, and the second has a constant unless it is ``"n"``.

    Parameters:
        y: the series on the left.
        x: the series on the right: one, or a column for each.
        lags: the number of lagged changes, or ``"aic"``, ``"bic"`` or ``"hqic"`` to choose it.
        trend: the deterministic terms of step 1: ``"n"``, ``"c"`` or ``"ct"``.
        system: whether each x gets an equation too.
        max_lags: the most lags that a criterion may choose.
        errors: the standard errors: ``"classical"``, ``"white"`` or ``"newey_west"``, as in
            ``ols``.
        bandwidth: the longest lag of ``"newey_west"`` errors, as in ``ols``.

    >>> import coint_teach as ct
    >>> us = np.log(ct.load("us_quarterly").loc[:"2003Q2", ["consumption", "disposable_income"]])
    >>> round(ct.ecm(us["consumption"], us["disposable_income"]).speed, 4)
    -0.0642

    Engle and Granger (1987).
    """
    inputs.choice("system", bool(system) if isinstance(system, np.bool_) else system, [False, True])
    inputs.choice("trend", trend, TREND_TERMS)
    sample = inputs.prepare_relation(y, x)
    n = len(sample.names)
    p = settle_lags(System(sample, n, None), trend, lags, max_lags)
    purpose = f"An error-correction model with {count(p, 'lagged difference')}"
    sample.require((n + 1) * p + n + 3, purpose, "Use a longer sample, or fewer lags.")
    inputs.require_random(sample)

    # 1. Regress y on x in levels. The residual is the gap.
    first_step = regress_levels(sample, trend)
    gap = first_step.residuals.to_numpy()
    # 2. Build the terms: the last gap, the current changes in x, and the lagged changes in all.
    change = np.diff(sample.values)
    terms = [gap[None, p:-1]]
    names = [GAP]
    if not system:
        terms.append(change[1:, p:])
        names += [f"change in {name}" for name in sample.names[1:]]
    for j in range(1, p + 1):
        terms.append(change[:, p - j : -j])
        names += [f"change in {name}(t-{j})" for name in sample.names]
    # 3. Regress Δy(t) on them by OLS, and in a system each Δx(t) too.
    constant = "n" if trend == "n" else "c"
    equations = {}
    for i, name in enumerate(sample.names if system else sample.names[:1]):
        labels = Labels(f"change in {name}", names, sample.index[p + 1 :])
        equations[name] = regress(
            change[i, p:], np.vstack(terms), constant, labels, errors, bandwidth
        )

    return ECM(first_step, equations, p)
