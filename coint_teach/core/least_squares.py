"""Least squares on plain arrays, for one sample or thousands at once.

Time is always the last axis. A series has shape ``(..., T)`` and a set of regressors
``(..., k, T)``; the leading axes, if any, count replications. Nothing here checks its input.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations_with_replacement
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]

#: The deterministic terms that each value of ``trend`` puts in a regression.
TREND_TERMS = {"n": [], "c": ["const"], "ct": ["const", "trend"]}


def deterministic_terms(trend: str, nobs: int) -> Array:
    """The constant and the time trend 1, 2, ..., as many of them as ``trend`` asks for."""
    return np.stack([np.ones(nobs), np.arange(1.0, nobs + 1)])[: len(TREND_TERMS[trend])]


def detrend(series: Array, trend: str, out: Array | None = None) -> Array:
    """What is left of each series after regressing it on the deterministic terms."""
    if trend == "n":
        return series
    rest: Array = np.subtract(
        series, series.sum(axis=-1, keepdims=True) / series.shape[-1], out=out
    )
    if trend == "ct":
        time = np.arange(1.0 - rest.shape[-1], rest.shape[-1], 2)  # centred, so unlike the constant
        rest -= (dot(rest, time) / dot(time, time))[..., None] * time
    return rest


def dot(a: Array, b: Array) -> Array:
    """The sum over time of a(t) b(t)."""
    return np.asarray(np.vecdot(a, b))


def stack(*parts: Array) -> Array:
    """Join sets of series, repeating across the batch those that it shares."""
    if len(parts) == 1:
        return parts[0]
    if batch := _batch_shape(parts):
        parts = tuple(np.broadcast_to(part, (*batch, *part.shape[-2:])) for part in parts)
    return np.concatenate(parts, axis=-2, dtype=float)


def _batch_shape(parts: Sequence[Array]) -> tuple[int, ...]:
    return max((part.shape[:-2] for part in parts), key=len)


def cross_products(*parts: Array) -> Array:
    """Z'Z, where the columns of Z are the series in all the parts."""
    batch = _batch_shape(parts)
    k = sum(part.shape[-2] for part in parts)
    if not batch or k > 8:
        columns = stack(*parts)
        return np.asarray(columns @ columns.mT)
    # Many small ones are quicker pair by pair, which also saves copying the series.
    series = [part[..., i, :] for part in parts for i in range(part.shape[-2])]
    products = np.empty((*batch, k, k))
    for i, j in combinations_with_replacement(range(k), 2):
        products[..., i, j] = products[..., j, i] = dot(series[i], series[j])
    return products


def triangular_factor(*parts: Array) -> Array:
    """The upper triangular R with R'R = Z'Z."""
    factor = _quick_factor(*parts)
    return np.asarray(np.linalg.qr(stack(*parts).mT, mode="r")) if factor is None else factor


def _quick_factor(*parts: Array) -> Array | None:
    """Cholesky's way, unless the columns are so nearly collinear that it would lose digits."""
    products = cross_products(*parts)
    try:
        factor: Array = np.linalg.cholesky(products).mT
    except np.linalg.LinAlgError:
        return None
    return factor if (_diagonal(factor) ** 2 > 1e-5 * _diagonal(products)).all() else None


def _diagonal(matrices: Array) -> Array:
    return matrices.diagonal(0, -2, -1)


@dataclass(frozen=True)
class Fit:
    """A regression on plain arrays. Each quantity is computed when it is first asked for."""

    y: Array
    x: Array
    trend: str

    @property
    def dof(self) -> int:
        """Rows less coefficients, the deterministic ones included."""
        return int(self.y.shape[-1] - self.x.shape[-2] - len(TREND_TERMS[self.trend]))

    @cached_property
    def columns(self) -> Array:
        """The regressors and then y, with the deterministic terms taken out."""
        columns = stack(self.x, self.y[..., None, :])
        return detrend(columns, self.trend, out=columns)

    @cached_property
    def factor(self) -> Array:
        """The triangular factor of ``columns``, which holds the whole regression."""
        if self.y.ndim > 1:  # with the deterministic terms put first, a batch need not be copied
            terms = deterministic_terms(self.trend, self.y.shape[-1])
            if (quick := _quick_factor(terms, self.x, self.y[..., None, :])) is not None:
                return quick[..., len(terms) :, len(terms) :]
        return triangular_factor(self.columns)

    @cached_property
    def _inverse(self) -> Array:
        root = self.factor[..., :-1, :-1]
        return np.asarray(1 / root if root.shape[-1] == 1 else np.linalg.inv(root))

    @cached_property
    def params(self) -> Array:
        return dot(self._inverse, self.factor[..., None, :-1, -1])

    @property
    def nested_first(self) -> Array:
        """The first regressor's coefficient, using only the first 1, ..., k regressors."""
        return np.cumsum(self._inverse[..., 0, :] * self.factor[..., :-1, -1], axis=-1)

    @property
    def weights(self) -> Array:
        """(X'X)⁻¹ X': each coefficient is the sum over time of its row times y."""
        return np.asarray(self._inverse @ (self._inverse.mT @ self.columns[..., :-1, :]))

    @cached_property
    def nested_rss(self) -> Array:
        """Residual sums of squares using only the first 0, 1, ..., k regressors."""
        return np.cumsum(self.factor[..., ::-1, -1] ** 2, axis=-1)[..., ::-1]

    @property
    def rss(self) -> Array:
        return self.nested_rss[..., -1]

    @cached_property
    def stderr(self) -> Array:
        variance = self.rss[..., None] / self.dof
        return np.asarray(np.sqrt(variance * dot(self._inverse, self._inverse)))

    @property
    def tvalues(self) -> Array:
        return np.asarray(self.params / self.stderr)

    @cached_property
    def residuals(self) -> Array:
        fitted = self.params[..., None, :] @ self.columns[..., :-1, :]
        return np.asarray(self.columns[..., -1, :] - fitted[..., 0, :])


def least_squares(y: Array, x: Array, trend: str) -> Fit:
    """Regress y on x and the deterministic terms, and keep the coefficients on x.

    By the Frisch-Waugh theorem, taking the deterministic terms out of every series first
    leaves those coefficients and the residuals as they were.
    """
    return Fit(np.asarray(y, float), np.asarray(x, float), trend)


def residuals_of(series: Array, regressors: Array) -> Array:
    """What is left of each of several series, after regressing it on the same regressors."""
    basis = np.linalg.qr(regressors.mT).Q
    return np.asarray(series - series @ basis @ basis.mT)


def durbin_watson(residuals: Array) -> Array:
    """About 2 for uncorrelated residuals, and near 0 for residuals that wander."""
    changes = np.diff(residuals)
    return np.asarray(dot(changes, changes) / dot(residuals, residuals))
