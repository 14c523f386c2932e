"""Refuse data on which a regression has no answer: constants, exact lines, exact fits."""

from collections.abc import Sequence

import numpy as np

from coint_teach.core.errors import DataError
from coint_teach.core.inputs.sample import Sample
from coint_teach.core.least_squares import Array, Fit, detrend, dot

_ROUNDING = 16 * np.finfo(float).eps  # what storing a number and a few sums can cost
_NEGLIGIBLE = 1e-10  # this share of a series' variation is taken to be none


def _size(values: Array) -> Array:
    return np.asarray(np.sqrt(dot(values, values)))


def require_random(sample: Sample, *, allow_line: bool = False) -> None:
    """Refuse a series under test that is constant or an exact straight line."""
    variation = _size(detrend(sample.values, "c"))
    wiggle = _size(detrend(sample.values, "ct"))
    rounding = _ROUNDING * _size(sample.values)
    for i, name in enumerate(sample.names):
        if variation[i] <= rounding[i]:
            raise DataError(f"{name} is constant over the sample. Use a series that varies.")
        if not allow_line and wiggle[i] <= rounding[i] + _NEGLIGIBLE * variation[i]:
            raise DataError(
                f"{name} is an exact straight line, with no randomness to test. To allow for a "
                'time trend, leave it out and use trend="ct".'
            )


def require_independent(fit: Fit, names: Sequence[str], remedy: str = "") -> None:
    """Refuse collinear regressors and an exact fit. ``names`` are those of x, then y's."""
    raw = np.concatenate([fit.x, fit.y[None]])
    factor = fit.factor.copy()
    rounding = _ROUNDING * _size(raw)
    variation = _size(factor.T)
    unexplained = abs(factor.diagonal())
    # Column i of the weights holds the regression of series i on those before it, and a 1.
    np.fill_diagonal(factor, np.where(unexplained, factor.diagonal(), 1))
    with np.errstate(all="ignore"):
        weights = abs(np.linalg.inv(factor) * factor.diagonal())
        noise = rounding @ weights + _NEGLIGIBLE * variation
    sound = unexplained > noise
    if sound.all():
        return
    i = int(sound.argmin())
    name = names[i]
    sources = np.flatnonzero(weights[:i, i] * variation[:i] > 1e-6 * variation[i])
    if _size(detrend(raw[i], "c")) <= rounding[i]:
        problem = f"{name} is constant over the rows of the regression"
    elif variation[i] <= noise[i]:
        problem = f"{name} is an exact straight line, like the trend"
    else:
        others = " and ".join(names[j] for j in sources.tolist())
        problem = f"{name} is an exact linear function of {others}"
    if i == len(fit.x):
        advice = remedy or "Check that the right series were passed."
        raise DataError(f"The fit is exact, with no error left to measure: {problem}. {advice}")
    raise DataError(f"The regressors are collinear: {problem}. {remedy or f'Leave {name} out.'}")
