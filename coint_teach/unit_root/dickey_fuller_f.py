"""Dickey and Fuller's joint tests of a unit root and the deterministic terms."""

from typing import NamedTuple

import numpy as np

from coint_teach.core import inputs
from coint_teach.core.least_squares import Array, least_squares
from coint_teach.core.null_tables import null_distribution
from coint_teach.core.results import TestResult
from coint_teach.unit_root import dickey_fuller_regression


class _Hypothesis(NamedTuple):
    trend: str  # the deterministic terms of the regression
    null_trend: str  # those that are left under the null
    restrictions: int
    null: str
    alternative: str

    def words(self, name: str) -> dict[str, str]:
        null = f"{name} has a unit root {self.null}"
        return {"null": null, "alternative": f"{name} {self.alternative}"}


HYPOTHESES = {
    1: _Hypothesis("c", "n", 2, "and no drift", "is stationary, or drifts"),
    2: _Hypothesis("ct", "n", 3, "and neither drift nor trend", "is stationary, drifts or trends"),
    3: _Hypothesis(
        "ct", "c", 2, "and at most a constant drift", "is trend-stationary, or its drift changes"
    ),
}


def phi_statistic(y: Array, phi: int, lags: int) -> Array:
    """The usual F ratio. The restricted regression keeps the lagged differences."""
    hypothesis = HYPOTHESES[phi]
    change, regressors = dickey_fuller_regression.terms(y, lags)
    free = least_squares(change, regressors, hypothesis.trend)
    restricted = least_squares(change, regressors[..., 1:, :], hypothesis.null_trend)
    gain = (restricted.rss - free.rss) / hypothesis.restrictions
    return np.asarray(gain / (free.rss / free.dof))


def dickey_fuller_f(
    y: inputs.Data, *, phi: int = 3, lags: int | str = 0, max_lags: int | None = None
) -> TestResult:
    """Test a unit root jointly with the deterministic terms. Large values reject.

    In Δy(t) = a + b t + γ y(t-1) + lagged differences + e(t), the null is

    - ``phi=1``: a = γ = 0, in the regression without b t;
    - ``phi=2``: a = b = γ = 0;
    - ``phi=3``: b = γ = 0, with any drift a.

    ``lags`` and ``max_lags`` are as in ``adf``.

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
    regression, p = dickey_fuller_regression.fit(sample, hypothesis.trend, lags, max_lags)
    return dickey_fuller_regression.result(
        sample,
        regression,
        hypothesis.trend,
        name=f"Dickey-Fuller F test (Phi {phi})",
        stat=float(phi_statistic(sample.y, phi, p)),
        distribution=null_distribution(f"phi{phi}", nobs=regression.nobs),
        lags=p,
        lag_rule=lags if isinstance(lags, str) else None,
        **hypothesis.words(sample.names[0]),
    )
