"""Standard errors that survive a changing variance (White), and autocorrelation too (Newey-West).

The error in the OLS coefficients is a sum over dates of (X'X)⁻¹ x(t) e(t). The classical formula
for that sum's variance gives every e(t) the same variance. These use each residual's own size.
"""

import numpy as np

from coint_teach.core import inputs
from coint_teach.core.autocorrelation import settle_bandwidth
from coint_teach.core.least_squares import Array, Fit

#: The values of ``errors``, and what a result calls them.
ERRORS = {"classical": "classical", "white": "White", "newey_west": "Newey-West"}
_LONG_ENOUGH = 200  # rows: at 100 a 5% test of a system can reject 15% of the time, at 500 about 7%


def settle_errors(errors: str, bandwidth: int | None, nobs: int) -> int | None:
    """The bandwidth of the robust formula: 0 for White's, and None if it is not wanted."""
    inputs.choice("errors", errors, ERRORS)
    if errors == "newey_west":
        return settle_bandwidth(bandwidth, nobs)
    if bandwidth is not None:
        raise ValueError('bandwidth applies only when errors is "newey_west".')
    return 0 if errors == "white" else None


def describe_errors(errors: str, bandwidth: int | None) -> str:
    return f"{ERRORS[errors]} errors" + (f" (bandwidth {bandwidth})" if bandwidth else "")


def short_sample_caution(nobs: int) -> str | None:
    """A joint test has a whole covariance matrix to estimate from a few large residuals."""
    return "With so few rows, a robust test rejects too often." if nobs < _LONG_ENOUGH else None


def contributions(fit: Fit, weights: Array) -> Array:
    """What each date adds to the error in each coefficient, scaled up by √(T / (T - k))."""
    scale = np.sqrt(fit.y.shape[-1] / fit.dof)
    return np.asarray(scale * weights * fit.residuals[..., None, :])


def covariance_of_sum(terms: Array, bandwidth: int) -> Array:
    """Of a sum over time, if terms more than ``bandwidth`` apart are uncorrelated."""
    covariance = terms @ terms.mT
    for j in range(1, bandwidth + 1):
        lagged = terms[..., j:] @ terms[..., :-j].mT
        covariance += (1 - j / (bandwidth + 1)) * (lagged + lagged.mT)
    return np.asarray(covariance)


def robust_stderr(fit: Fit, bandwidth: int, weights: Array | None = None) -> Array:
    """For one regression or a batch. White (1980); Newey and West (1987).

    ``weights`` are the rows of (X'X)⁻¹ X', by default those of the fit's own coefficients.
    """
    terms = contributions(fit, fit.weights if weights is None else weights)
    return np.asarray(np.sqrt(covariance_of_sum(terms, bandwidth).diagonal(0, -2, -1)))


def wald_statistic(fit: Fit, tested: int, bandwidth: int) -> float:
    """For the null that the last ``tested`` coefficients are zero, in every equation of the fit."""
    terms = contributions(fit, fit.weights)[..., -tested:, :].reshape(-1, fit.y.shape[-1])
    estimates = fit.params[..., -tested:].ravel()
    return float(estimates @ np.linalg.solve(covariance_of_sum(terms, bandwidth), estimates))
