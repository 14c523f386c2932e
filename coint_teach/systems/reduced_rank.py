"""Johansen's eigenvalue problem, on plain arrays, for one system or a batch.

    Δy(t) = α β' y(t-1) + Γ1 Δy(t-1) + ... + Γp Δy(t-p) + deterministic terms + e(t)

A system has shape ``(..., variables, T)``.
"""

from typing import NamedTuple

import numpy as np

from coint_teach.core.least_squares import Array, stack, triangular_factor


class Case(NamedTuple):
    free: str  # the terms outside the relations, as a single equation's ``trend``
    restricted: str | None  # the term that is allowed only inside them
    levels: str  # all the terms, as the ``trend`` of the VAR in levels
    assumes: str


CASES = {
    "n": Case("n", None, "n", "the levels do not drift, and the relations have mean zero"),
    "rc": Case("n", "const", "c", "the levels do not drift, and the relations have any mean"),
    "c": Case("c", None, "c", "the levels drift, and the relations do not trend"),
    "rt": Case("c", "trend", "ct", "the levels may drift, and the relations may trend"),
    "ct": Case("ct", None, "ct", "the levels have quadratic trends, and the relations may trend"),
}


class Blocks(NamedTuple):
    change: Array  # Δy(t)
    levels: Array  # y(t-1), and then any restricted term
    short_run: Array  # the free deterministic terms, any others, then the lagged changes


def time_terms(trend: str, time: Array) -> Array:
    return time ** np.arange(["n", "c", "ct"].index(trend))[:, None]


def blocks(y: Array, trend: str, lags: int, others: Array | None = None) -> Blocks:
    """``others`` are seasonal dummies and exogenous series, on the same dates as y."""
    case, change, length = CASES[trend], np.diff(y), y.shape[-1]
    time = np.arange(lags + 2.0, length + 1)  # the first observation is t = 1
    short_run = [time_terms(case.free, time)]
    if others is not None:
        short_run.append(others[:, lags + 1 :])
    short_run += [change[..., lags - j : length - 1 - j] for j in range(1, lags + 1)]
    inside = {None: [], "const": [np.ones((1, len(time)))], "trend": [time[None] - 1]}
    levels = stack(y[..., lags:-1], *inside[case.restricted])
    return Blocks(change[..., lags:], levels, stack(*short_run))


def signal_to_noise(data: Blocks) -> tuple[Array, Array]:
    """A matrix whose squared singular values are λ / (1 - λ), and the factor of T S11.

    One triangular factor of all the series holds every regression that is needed. Its first rows
    take out the short-run terms. Forming S00, S01 and S11 themselves would lose digits.
    """
    first = data.short_run.shape[-2]
    last = first + data.levels.shape[-2]
    factor = triangular_factor(data.short_run, data.levels, data.change)
    explained, unexplained = factor[..., first:last, last:], factor[..., last:, last:]
    return explained @ np.linalg.inv(unexplained), factor[..., first:last, first:last]


def eigenvalues(data: Blocks) -> Array:
    """The squared canonical correlations of Δy(t) with the lagged levels, largest first."""
    ratio = signal_to_noise(data)[0]
    ratios = np.linalg.eigvalsh(ratio.mT @ ratio)[..., ::-1]  # for a batch, quicker than an SVD
    return np.asarray(ratios / (1 + ratios))


def eigenpairs(data: Blocks) -> tuple[Array, Array]:
    """The eigenvalues, and in columns their combinations of the levels, with β' S11 β = I."""
    ratio, root = signal_to_noise(data)
    directions, sizes, _ = np.linalg.svd(ratio, full_matrices=False)
    vectors = np.linalg.solve(root, directions) * np.sqrt(data.change.shape[-1])
    return sizes**2 / (1 + sizes**2), vectors


def rank_statistics(values: Array, nobs: int) -> dict[str, Array]:
    """Both statistics from the eigenvalues, for each null rank from 0."""
    max_eigen = -nobs * np.log1p(-values)
    return {"trace": np.cumsum(max_eigen[..., ::-1], axis=-1)[..., ::-1], "max_eigen": max_eigen}
