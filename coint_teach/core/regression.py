"""Ordinary least squares with names and dates."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pandas as pd
import scipy

from coint_teach.core import inputs
from coint_teach.core.display import Displayed, Summary, format_number, format_pvalue
from coint_teach.core.least_squares import (
    TREND_TERMS,
    Array,
    Fit,
    deterministic_terms,
    detrend,
    dot,
    durbin_watson,
    least_squares,
)
from coint_teach.core.robust import (
    contributions,
    covariance_of_sum,
    describe_errors,
    robust_stderr,
    settle_errors,
)

RESIDUAL = "residual"  # the name of a regression's residuals, by which a test can tell them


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
                ("Sample", inputs.describe_rows(self.residuals.index)),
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

    Without a constant, R-squared is measured around zero.

    Parameters:
        y: the series on the left.
        x: the series on the right: one, a column for each, or none.
        trend: adds nothing (``"n"``), a constant (``"c"``), or also the time trend 1, 2, ...
            (``"ct"``). Their coefficients are called ``const`` and ``trend``.
        errors: the standard errors. ``"white"`` allows the variance to change (HC1), and
            ``"newey_west"`` allows autocorrelation too. Both are scaled by T / (T - k).
        bandwidth: the last lag of Newey and West's Bartlett weights; by default 4 (T / 100)^(2/9).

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
    labels = Labels(sample.names[0], sample.names[1:], sample.index, remedy)
    return regress(sample.y, sample.x, trend, labels, errors, bandwidth)


def residual_sample(regression: Regression) -> inputs.Sample:
    """The residuals, as the data of a test's second step."""
    values = regression.residuals.to_numpy()[None]
    name = f"residual of {regression.dependent}"
    return inputs.Sample(values, [name], regression.residuals.index)


class Labels(NamedTuple):
    """What turns a regression on plain arrays into one that a person can read."""

    dependent: str
    regressors: Sequence[str]
    dates: pd.Index
    remedy: str = ""  # what to advise if the regressors are collinear or the fit is exact

    def require_sound(self, fit: Fit) -> None:
        inputs.require_independent(fit, [*self.regressors, self.dependent], self.remedy)


def regress(
    y: Array,
    x: Array,
    trend: str,
    labels: Labels,
    errors: str = "classical",
    bandwidth: int | None = None,
) -> Regression:
    """Regress y on x and the deterministic terms, by OLS."""
    return labelled(least_squares(y, x, trend), labels, errors, bandwidth)


def labelled(
    fit: Fit, labels: Labels, errors: str = "classical", bandwidth: int | None = None
) -> Regression:
    """A fit with its names and dates, refused if it has no answer."""
    labels.require_sound(fit)
    params, weights = _with_deterministic_terms(fit)
    reach = settle_errors(errors, bandwidth, len(fit.y))
    if reach is None:
        stderr = np.sqrt(fit.rss / fit.dof * dot(weights, weights))
    else:
        stderr = robust_stderr(fit, reach, weights)
    names = pd.Index([*TREND_TERMS[fit.trend], *labels.regressors])
    has_constant = fit.trend != "n" or bool(np.any(np.ptp(fit.x, axis=-1) == 0))
    variation = detrend(fit.y, "c" if has_constant else "n")
    return Regression(
        labels.dependent,
        params=pd.Series(params, index=names, copy=False),
        stderr=pd.Series(stderr, index=names, copy=False),
        residuals=pd.Series(fit.residuals, index=labels.dates, name=RESIDUAL),
        fitted=pd.Series(fit.y - fit.residuals, index=labels.dates, name="fitted"),
        r_squared=float(1 - fit.rss / dot(variation, variation)),
        trend=fit.trend,
        errors=errors,
        bandwidth=reach if errors == "newey_west" else None,
    )


def coefficient_covariance(fit: Fit, errors: str, bandwidth: int | None) -> Array:
    """Of all the coefficients, in the order that ``labelled`` gives them."""
    weights = _with_deterministic_terms(fit)[1]
    reach = settle_errors(errors, bandwidth, len(fit.y))
    if reach is None:
        return np.asarray(fit.rss / fit.dof * weights @ weights.T)
    return covariance_of_sum(contributions(fit, weights), reach)


def _with_deterministic_terms(fit: Fit) -> tuple[Array, Array]:
    """All the coefficients, and their rows of (X'X)⁻¹ X'. A ``Fit`` has only those on x.

    The rest come from regressing on the deterministic terms what x leaves of y.
    """
    terms = deterministic_terms(fit.trend, len(fit.y))
    on_terms = np.linalg.solve(terms @ terms.T, terms)
    params = on_terms @ (fit.y - fit.params @ fit.x)
    slope_weights = fit.weights
    weights = on_terms - on_terms @ fit.x.T @ slope_weights
    return np.concatenate([params, fit.params]), np.concatenate([weights, slope_weights])
