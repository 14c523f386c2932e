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


def blocks(
    y: Array, trend: str, lags: int, others: Array | None = None, broken: Array | None = None
) -> Blocks:
    """``others`` go outside the relations, and ``broken`` inside. Both have the dates of y."""
    case = CASES[trend]
    change = np.diff(y)
    length = y.shape[-1]
    time = np.arange(lags + 2.0, length + 1)  # the first observation is t = 1
    short_run = [time_terms(case.free, time)]
    if others is not None:
        short_run.append(others[:, lags + 1 :])
    short_run += [change[..., lags - j : length - 1 - j] for j in range(1, lags + 1)]
    inside = {None: [], "const": [np.ones((1, len(time)))], "trend": [time[None] - 1]}
    levels = stack(y[..., lags:-1], *inside[case.restricted])
    if broken is not None:
        levels = stack(levels, broken[:, lags:-1])
    return Blocks(change[..., lags:], levels, stack(*short_run))


class Solution(NamedTuple):
    """What ``solve`` finds. ``A`` and ``C`` are as it describes them."""

    eigenvalues: Array  # largest first
    statistics: dict[str, Array]  # "trace" and "max_eigen", for each null rank from 0
    A: Array
    C: Array

    @property
    def eigenvectors(self) -> Array:
        """In columns, with β' S11 β = I: A⁻¹ times the eigenvectors of C C'."""
        directions = np.linalg.svd(self.C, full_matrices=False).U
        return np.asarray(np.linalg.solve(self.A, directions))


def solve(R0: Array, R1: Array, *short_run: Array) -> Solution:
    """The eigenvalues of S11⁻¹ S10 S00⁻¹ S01, and the two statistics that they give.

    R0 and R1 have a row for each series, so Sij = Ri Rj' / T. Typed in as it stands, the matrix
    loses digits when the series are nearly collinear. So we take square roots, S11 = A'A and
    S00 = B'B, and form

        C = A'⁻¹ S10 B⁻¹.

    For one series this is a covariance over two standard deviations: a correlation. And since

        C C' = A (S11⁻¹ S10 S00⁻¹ S01) A⁻¹,

    the eigenvalues that we want are those of C C', the squared correlations.

    A simulation saves time by passing Δy(t) and y(t-1) uncleared, with the ``short_run`` terms.
    """
    n, T = R0.shape[-2:]
    k = R1.shape[-2]

    # The square root of [[S11, S10], [S01, S00]] has A and A'⁻¹ S10 in its first k rows.
    root = triangular_factor(*short_run, R1, R0)[..., -(k + n) :, -(k + n) :] / np.sqrt(T)
    A = root[..., :k, :k]
    B = triangular_factor(root[..., k:].mT)  # the cross-product of its last n columns is S00
    C = root[..., :k, k:] @ np.linalg.inv(B)

    # C'C has the same eigenvalues as C C', without the zero that a restricted term adds.
    eigenvalues = np.linalg.eigvalsh(C.mT @ C)[..., ::-1]
    eigenvalues = eigenvalues.clip(0, 1 - 1e-15)  # a very short bootstrap sample can fit exactly

    # For the null rank r, one statistic takes λ(r+1) alone, and the other adds all that follow.
    max_eigen = -T * np.log1p(-eigenvalues)  # -T log(1 - λ)
    trace = np.cumsum(max_eigen[..., ::-1], axis=-1)[..., ::-1]
    return Solution(eigenvalues, {"trace": trace, "max_eigen": max_eigen}, A, C)
