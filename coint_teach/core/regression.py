"""Ordinary least squares with names and dates."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd
import scipy

from coint_teach.core import inputs
from coint_teach.core.display import Displayed, Summary, format_number, format_pvalue
from coint_teach.core.least_squares import (
    TREND_TERMS,
    Array,
    deterministic_terms,
    detrend,
    dot,
    durbin_watson,
    least_squares,
)
from coint_teach.core.robust import describe_errors, robust_stderr, settle_errors


@dataclass(frozen=True, repr=False, eq=False)
class Regression(Displayed):
    """A fitted regression. Its standard errors, of whichever kind, are for stationary data."""

    dependent: str
    params: pd.Series
    stderr: pd.Series
    residuals: pd.Series
    fitted: pd.Series
    r_squared: float
    trend: str
    errors: str = "classical"
    bandwidth: int | None = None  # of Newey-West errors

    @property
    def nobs(self) -> int:
        return len(self.residuals)

    @property
    def tvalues(self) -> pd.Series:
        return self.params / self.stderr

    @property
    def pvalues(self) -> pd.Series:
        """Two-sided, from Student's t. They do not test for a unit root."""
        tail = scipy.special.stdtr(self.nobs - len(self.params), -np.abs(self.tvalues.to_numpy()))
        return pd.Series(2 * tail, index=self.params.index)

    @property
    def rss(self) -> float:
        return float((self.residuals**2).sum())

    @property
    def durbin_watson(self) -> float:
        return float(durbin_watson(self.residuals.to_numpy()))

    def summary(self) -> Summary:
        columns = (self.params.index, self.params, self.stderr, self.tvalues, self.pvalues)
        rows = [
            [name, format_number(b), format_number(se), f"{t:.2f}", format_pvalue(p)]
            for name, b, se, t, p in zip(*columns, strict=True)
        ]
        note = "The p-values use Student's t, which assumes stationary, uncorrelated errors."
        if self.errors != "classical":
            errors = describe_errors(self.errors, self.bandwidth)
            note = f"The p-values use {errors} and Student's t, which assumes stationary data."
        return Summary(
            f"Least squares: {self.dependent}",
            facts=[
                ("Sample", f"{inputs.describe_span(self.residuals.index)} ({self.nobs} rows)"),
                ("R-squared", f"{self.r_squared:.3f}"),
                ("Durbin-Watson", f"{self.durbin_watson:.3f}"),
            ],
            table=[["", "estimate", "std. error", "t ratio", "p-value"], *rows],
            notes=[note],
        )


def ols(
    y: inputs.Data,
    x: inputs.Data | None = None,
    *,
    trend: str = "c",
    errors: str = "classical",
    bandwidth: int | None = None,
) -> Regression:
    """Regress y on x by ordinary least squares.

    ``trend`` adds nothing (``"n"``), a constant (``"c"``), or a constant and the time trend
    1, 2, ... (``"ct"``); their coefficients are called ``const`` and ``trend``. ``x`` may have
    several columns, or be left out. Without a constant, R-squared is measured around zero.

    ``errors`` changes only the standard errors. ``"white"`` allows the variance to change (HC1).
    ``"newey_west"`` allows autocorrelation too, with Bartlett's weights up to lag ``bandwidth``,
    by default 4 (T / 100)^(2/9). Both are scaled by T / (T - k).

    >>> ols([1, 3, 2, 5], [0, 1, 2, 3]).params.round(2).to_dict()
    {'const': 1.1, 'x': 1.1}
    """
    inputs.choice("trend", trend, TREND_TERMS)
    sample = inputs.prepare(y, x)
    if len(sample.x) == 0 and trend == "n":
        raise ValueError('There is nothing to regress on: pass x, or use trend="c" or "ct".')
    return regress_levels(sample, trend, errors, bandwidth)


def regress_levels(
    sample: inputs.Sample, trend: str, errors: str = "classical", bandwidth: int | None = None
) -> Regression:
    """The regression of a sample's first series on the others."""
    size = len(sample.x) + len(TREND_TERMS[trend])
    sample.require(size + 1, f"A regression with {size} coefficients")
    remedy = ""
    if sample.names[0] in sample.names[1:]:
        remedy = "Series are matched by date, not by position: for a lag, use .shift(1)."
    return regress(sample.y, sample.x, trend, sample.names, sample.index, remedy, errors, bandwidth)


def regress(
    y: Array,
    x: Array,
    trend: str,
    names: Sequence[str],
    index: pd.Index,
    remedy: str = "",
    errors: str = "classical",
    bandwidth: int | None = None,
) -> Regression:
    """Fit and label one regression on clean arrays. ``names`` are y's, then those of x."""
    dependent, *regressors = names
    inputs.require_independent(y, x, trend, [*regressors, dependent], remedy)
    fit = least_squares(y, np.vstack([deterministic_terms(trend, len(y)), x]), "n")
    reach = settle_errors(errors, bandwidth, len(y))
    stderr = fit.stderr if reach is None else robust_stderr(fit, reach)
    labels = pd.Index([*TREND_TERMS[trend], *regressors])
    has_constant = trend != "n" or bool(np.any(np.ptp(x, axis=-1) == 0))
    variation = detrend(y, "c" if has_constant else "n")
    return Regression(
        dependent,
        params=pd.Series(fit.params, index=labels, copy=False),
        stderr=pd.Series(stderr, index=labels, copy=False),
        residuals=pd.Series(fit.residuals, index=index, name="residual"),
        fitted=pd.Series(y - fit.residuals, index=index, name="fitted"),
        r_squared=float(1 - fit.rss / dot(variation, variation)),
        trend=trend,
        errors=errors,
        bandwidth=reach if errors == "newey_west" else None,
    )
