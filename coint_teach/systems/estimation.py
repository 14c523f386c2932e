"""Maximum likelihood for a VECM of given rank, under restrictions, on plain arrays.

The columns of β are combinations of those of H, and the columns of α of those of A. With identity
matrices there is no restriction. ``each``, if given, has an H for each relation. Johansen (1995).
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import scipy

from coint_teach.core.least_squares import Array, stack, triangular_factor
from coint_teach.systems.reduced_rank import Blocks, solve
from coint_teach.systems.separate_relations import separate_relations

Each = Sequence[Array] | None


@dataclass(frozen=True)
class Estimates:
    alpha: Array
    beta: Array
    short_run: Array  # a row for each term, a column for each equation
    residuals: Array
    alpha_stderr: Array
    beta_stderr: Array
    short_run_stderr: Array


def regress_system(y: Array, x: Array) -> tuple[Array, Array, Array]:
    """Several series on the same regressors: coefficients, residuals, and the inverse of X'X."""
    factor = triangular_factor(x, y)
    k = x.shape[-2]
    inverse = np.linalg.inv(factor[..., :k, :k])
    coefficients = inverse @ factor[..., :k, k:]
    return coefficients, y - coefficients.mT @ x, inverse @ inverse.mT


def _adjusting(data: Blocks, A: Array) -> Blocks:
    """The directions that do not adjust say nothing about β, so we condition on them."""
    given = stack(data.short_run, scipy.linalg.null_space(A.T).T @ data.change)
    return Blocks(np.linalg.pinv(A) @ data.change, data.levels, given)


def relations(data: Blocks, rank: int, H: Array, A: Array, each: Each) -> Array:
    """β, not yet normalised, for one system or a batch."""
    change, levels, given = _adjusting(data, A)
    if each is None:
        return np.asarray(H @ solve(change, H.T @ levels, given).eigenvectors[..., :rank])
    if change.ndim == 2:
        return separate_relations(Blocks(change, levels, given), each)
    samples = map(Blocks, change, levels, given)
    return np.array([separate_relations(sample, each) for sample in samples])


def given_relations(data: Blocks, beta: Array, A: Array) -> tuple[Array, Array, Array, Array]:
    """α, and then what ``regress_system`` gives for the short-run terms."""
    change, levels, given = _adjusting(data, A)
    gaps = beta.mT @ levels
    alpha = A @ regress_system(change, stack(gaps, given))[0][..., : beta.shape[-1], :].mT
    return alpha, *regress_system(data.change - alpha @ gaps, data.short_run)


def in_levels(pi: Array, short_run: Array, lags: int) -> Array:
    """The VAR's A1, ..., Ap, with shape (..., order, equation, variable)."""
    n = short_run.shape[-1]
    last = short_run.shape[-2]
    gammas = [short_run[..., i : i + n, :].mT for i in range(last - n * lags, last, n)]
    first = -np.eye(n) - pi[..., :n]
    return np.diff(np.stack([first, *gammas, 0 * first], axis=-3), axis=-3)


def fit_levels(
    data: Blocks,
    rank: int,
    lags: int,
    H: Array | None = None,
    A: Array | None = None,
    each: Each = None,
) -> tuple[Array, Array]:
    """The VAR in levels and its errors' covariance matrix, for one system or a batch."""
    H = np.eye(data.levels.shape[-2]) if H is None else H
    A = np.eye(data.change.shape[-2]) if A is None else A
    beta = relations(data, rank, H, A, each)
    alpha, short_run, residuals, _ = given_relations(data, beta, A)
    sigma = residuals @ residuals.mT / residuals.shape[-1]
    return in_levels(alpha @ beta.mT, short_run, lags), sigma


def _normalise(beta: Array, scale: Array, rows: list[int] | None) -> tuple[Array, list[int]]:
    """Make the given rows an identity block, or else the first rows that can be."""
    rank = beta.shape[1]
    unit_free = np.linalg.qr(beta * scale[:, None]).Q
    chosen: list[int] = []
    for row in range(len(beta)) if rows is None else rows:
        if len(chosen) < rank and np.linalg.svd(unit_free[[*chosen, row]]).S[-1] > 1e-9:
            chosen.append(row)
    if len(chosen) < rank:
        raise ValueError("The relations cannot be normalised on those variables. Choose others.")
    beta = beta @ np.linalg.inv(beta[chosen])
    beta[chosen] = np.eye(rank)
    return beta + 0.0, chosen  # adding 0 turns -0.0 into 0.0


def _normalise_each(
    beta: Array, each: Sequence[Array], rows: list[int] | None
) -> tuple[Array, list[int]]:
    """Give each relation a weight of 1 on its own row, by default the first that it may contain."""
    rows = rows or [int(np.flatnonzero(H.any(axis=1))[0]) for H in each]
    for i, (H, row) in enumerate(zip(each, rows, strict=True), 1):
        if not H[row].any():
            raise ValueError(f"Relation {i} leaves out the variable that normalize gives it.")
    return beta / beta[rows, range(len(rows))] + 0.0, rows


def _moves(H: Array, rows: list[int]) -> Array:
    """The ways in which a relation can move, with its weights on these rows held."""
    free = H @ scipy.linalg.null_space(H[rows])
    return np.where(np.abs(free) < 1e-14 * np.abs(H).max(), 0, free)


def _beta_variance(data: Blocks, moves: list[Array], strength: Array) -> Array:
    """The information about β is α' Ω⁻¹ α ⊗ T S11, along the moves allowed.

    ``strength`` is a square root of α' Ω⁻¹ α, which survives nearly collinear series.
    """
    if not moves:
        return np.zeros((len(data.levels), 0))
    first = len(data.short_run)
    free = scipy.linalg.block_diag(*moves)
    root = triangular_factor(data.short_run, data.levels)[first:, first:]
    factor = np.linalg.qr(np.kron(strength, root) @ free).R
    return np.asarray(((free @ np.linalg.inv(factor)) ** 2).sum(axis=1).reshape(len(moves), -1).T)


def estimate(
    data: Blocks, rank: int, H: Array, A: Array, each: Each, rows: list[int] | None
) -> Estimates:
    change, levels, short_run = data
    nobs = change.shape[-1]

    # 1. β is the first ``rank`` eigenvectors of Johansen's problem, normalised.
    beta = relations(data, rank, H, A, each)
    if each is None:
        # The scale only makes the choice of rows independent of units. A constant has none.
        spread = levels.std(axis=1)
        beta, rows = _normalise(beta, np.where(spread > 0, spread, 1e-12), rows)
        moves = [_moves(H, rows) for _ in range(rank)]
    else:
        beta, rows = _normalise_each(beta, each, rows)
        moves = [_moves(own, [row]) for own, row in zip(each, rows, strict=True)]

    # 2. Given β, regress Δy(t) on the gaps β' y(t-1) and the short run, for α and Γ.
    gaps = beta.T @ levels
    alpha, coefficients, residuals, short_run_inverse = given_relations(data, beta, A)

    # 3. The standard errors treat β as known when it comes to α and Γ: it is superconsistent.
    sigma = residuals @ residuals.T / nobs
    precision = np.linalg.inv(sigma)
    alpha_variance = np.diag(A @ np.linalg.solve(A.T @ precision @ A, A.T))
    gap_inverse = regress_system(change, np.vstack([gaps, short_run]))[2]
    via_gaps = np.diag(gap_inverse)[rank:] - np.diag(short_run_inverse)
    short_run_variance = np.outer(np.diag(short_run_inverse), np.diag(sigma))
    short_run_variance += np.outer(via_gaps, alpha_variance)

    strength = np.linalg.solve(triangular_factor(residuals).T / np.sqrt(nobs), alpha)
    beta_variance = _beta_variance(data, moves, strength)
    return Estimates(
        alpha + 0.0,
        beta,
        coefficients,
        residuals,
        np.sqrt(np.outer(alpha_variance, np.diag(gap_inverse)[:rank])),
        np.sqrt(beta_variance),
        np.sqrt(short_run_variance),
    )
