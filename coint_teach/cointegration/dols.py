"""Dynamic OLS: an estimate of the cointegrating coefficients that has usable standard errors."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import pandas as pd
import scipy

from coint_teach.core import inputs
from coint_teach.core.autocorrelation import andrews_bandwidth, check_bandwidth, long_run_variance
from coint_teach.core.display import Displayed, Summary, count, describe_trend, format_number
from coint_teach.core.least_squares import TREND_TERMS, Array
from coint_teach.core.regression import Labels, Regression, regress


@dataclass(frozen=True, repr=False, eq=False)
class DynamicOLS(Displayed):
    """The long-run coefficients. ``regression`` has the leads and lags too, as plain OLS."""

    params: pd.Series
    stderr: pd.Series
    regression: Regression
    leads: int
    lags: int
    bandwidth: int

    @property
    def tvalues(self) -> pd.Series:
        return self.params / self.stderr

    @property
    def residuals(self) -> pd.Series:
        return self.regression.residuals

    @property
    def nobs(self) -> int:
        return self.regression.nobs

    @property
    def trend(self) -> str:
        return self.regression.trend

    def interval(self, coverage: float = 0.95) -> pd.DataFrame:
        """Confidence intervals from the normal distribution: columns ``low`` and ``high``."""
        coverage = inputs.real_number("coverage", coverage, 0, 1)
        margin = scipy.special.ndtri((1 + coverage) / 2) * self.stderr
        return pd.DataFrame({"low": self.params - margin, "high": self.params + margin})

    def summary(self) -> Summary:
        numbers = pd.concat([self.params, self.stderr, self.interval()], axis=1)
        rows = [[str(name), *map(format_number, row)] for name, row in numbers.iterrows()]
        terms = [describe_trend(self.trend), count(self.leads, "lead"), count(self.lags, "lag")]
        return Summary(
            f"Dynamic OLS: {self.regression.dependent}",
            facts=[
                ("Sample", inputs.describe_rows(self.residuals.index)),
                ("Specification", f"{', '.join(terms)}, bandwidth {self.bandwidth}"),
            ],
            table=[["", "estimate", "std. error", "95% from", "to"], *rows],
            notes=["The standard errors are valid only if the series are cointegrated."],
        )


def dols_terms(y: Array, x: Array, leads: int, lags: int) -> tuple[Array, Array]:
    """y(t), and the regressors x(t), Δx(t-lags), ..., Δx(t+leads), on the rows that have all."""
    first = lags + 1
    end = y.shape[-1] - leads
    change = np.diff(x)  # change[..., t - 1] is Δx(t)
    shifted = [change[..., first - 1 + j : end - 1 + j] for j in range(-lags, leads + 1)]
    return y[..., first:end], np.concatenate([x[..., first:end], *shifted], axis=-2)


def dols_labels(sample: inputs.Sample, leads: int, lags: int) -> tuple[list[str], pd.Index]:
    """The names of the changes in ``dols_terms``, and the dates of its rows."""
    shifts = [f"t{j:+d}" if j else "t" for j in range(-lags, leads + 1)]
    changes = [f"change in {name}({shift})" for shift in shifts for name in sample.names[1:]]
    return changes, sample.index[lags + 1 : len(sample) - leads]


def dols_length(regressors: int, leads: int, lags: int, trend: str) -> int:
    """The shortest series that leaves more rows than coefficients."""
    coefficients = len(TREND_TERMS[trend]) + regressors * (leads + lags + 2)
    return coefficients + leads + lags + 2


def with_long_run_errors(
    regression: Regression, slopes: int, bandwidth: int | None
) -> tuple[pd.Series, pd.Series, int]:
    """The deterministic terms and the first slopes, their standard errors, and the bandwidth."""
    v = regression.residuals.to_numpy()
    bandwidth = check_bandwidth(andrews_bandwidth(v) if bandwidth is None else bandwidth, len(v))
    variance = regression.rss / (regression.nobs - len(regression.params))  # which OLS used
    inflation = long_run_variance(v, bandwidth) / variance
    kept = len(TREND_TERMS[regression.trend]) + slopes
    stderr = regression.stderr.iloc[:kept] * np.sqrt(inflation)
    return regression.params.iloc[:kept], stderr, bandwidth


def dols(
    y: inputs.Data,
    x: inputs.Data,
    *,
    leads: int = 2,
    lags: int = 2,
    trend: str = "c",
    bandwidth: int | None = None,
) -> DynamicOLS:
    """Estimate β in a cointegrating relation, by

        y(t) = a + b t + β x(t) + Σ ωj Δx(t+j) + v(t),    j from -lags to leads.

    The changes in x absorb the part of the error that is correlated with x's shocks, which
    biases OLS. The standard errors replace the variance of v(t) by its long-run variance, with no
    correction for degrees of freedom. When v(t) is persistent or the sample short, they are still
    too small.

    Parameters:
        y: the series on the left.
        x: the series on the right: one, or a column for each.
        leads: the number of future changes in x.
        lags: the number of past changes in x.
        trend: the deterministic terms: none (``"n"``), a constant (``"c"``), or also a trend
            (``"ct"``).
        bandwidth: the last autocovariance in the long-run variance; by default, Andrews' rule.

    >>> import coint_teach as ct
    >>> y, x = ct.simulate.cointegrated(2000, beta=2, correlation=0.8, seed=0)
    >>> float(ct.dols(y, x).params["x"].round(1))
    2.0

    Saikkonen (1991); Stock and Watson (1993).
    """
    leads = inputs.whole_number("leads", leads)
    lags = inputs.whole_number("lags", lags)
    inputs.choice("trend", trend, TREND_TERMS)
    sample = inputs.prepare_relation(y, x)
    needed = dols_length(len(sample.x), leads, lags, trend)
    purpose = f"Dynamic OLS with {count(leads, 'lead')} and {count(lags, 'lag')}"
    sample.require(needed, purpose, "Use a longer sample, or fewer of them.")
    inputs.require_random(sample)

    changes, dates = dols_labels(sample, leads, lags)
    names = Labels(sample.names[0], [*sample.names[1:], *changes], dates)

    # 1. Regress y(t) on x(t), and on the leads and lags of Δx(t).
    left, right = dols_terms(sample.y, sample.x, leads, lags)
    regression = regress(left, right, trend, names)
    # 2. Keep β, and scale its standard errors by the long-run variance of v(t).
    params, stderr, bandwidth = with_long_run_errors(regression, len(sample.x), bandwidth)

    return DynamicOLS(params, stderr, regression, leads, lags, bandwidth)
