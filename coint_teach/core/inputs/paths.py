"""Checks on a batch of simulated samples, which has a path in each row."""

import numpy as np
from numpy.typing import ArrayLike

from coint_teach.core.errors import DataError
from coint_teach.core.least_squares import Array, Fit, dot, least_squares


def read_paths(name: str, data: ArrayLike) -> Array:
    try:
        paths = np.asarray(data, dtype=float)
    except (TypeError, ValueError):
        raise DataError(f"{name} must be an array of numbers, with a path in each row.") from None
    if not np.isfinite(paths).all():
        raise DataError(f"{name} has missing or infinite values. Use complete paths.")
    return paths


def prepare_paths(y: ArrayLike) -> Array:
    paths = read_paths("y", y)
    if paths.ndim != 2 or paths.size == 0:
        raise DataError(
            f"y must have shape (paths, nobs), as ct.simulate gives with paths=..., not "
            f"{paths.shape}. For one series, use the function of the same name in ct."
        )
    return paths


def prepare_systems(data: ArrayLike) -> Array:
    """Give a batch of systems the shape (paths, variables, nobs)."""
    systems = read_paths("data", data)
    if systems.ndim != 3 or systems.size == 0:
        raise DataError(f"data must have shape (paths, nobs, variables), not {systems.shape}.")
    return systems.mT


def prepare_regressors(x: ArrayLike, y: Array) -> Array:
    """Give x the shape (paths, regressors, nobs)."""
    regressors = read_paths("x", x)
    if regressors.shape in (y.shape, y.shape[1:]):
        regressors = np.broadcast_to(regressors, y.shape)[:, None]
    if regressors.ndim != 3 or regressors.shape[::2] != y.shape or regressors.size == 0:
        paths, nobs = y.shape
        raise DataError(
            f"x must have shape ({paths}, {nobs}) like y, ({nobs},) or "
            f"({paths}, regressors, {nobs}), not {regressors.shape}."
        )
    return regressors


def require_path_length(y: Array, needed: int) -> None:
    if y.shape[-1] < needed:
        raise DataError(
            f"Each path needs at least {needed} observations, but has {y.shape[-1]}. Paths go in "
            "rows and time along them."
        )


def sound_fit(y: Array, x: Array, trend: str) -> Fit:
    """Least squares, refused if on any path the regressors are collinear or the fit is exact."""
    fit = least_squares(y, x, trend)
    require_path_length(y, y.shape[-1] - fit.dof + 1)
    sizes = np.concatenate([dot(x, x), dot(y, y)[:, None]], axis=-1)
    unexplained = np.diagonal(fit.factor, axis1=-2, axis2=-1) ** 2
    bad = np.flatnonzero((unexplained <= 1e-26 * sizes).any(axis=-1))
    if bad.size:
        raise DataError(
            f"On path {bad[0]} a series is constant, a straight line or an exact function of "
            "the others, so the regression has no answer. Check how the paths were simulated."
        )
    return fit
