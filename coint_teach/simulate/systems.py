"""Several series that share their trends."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from coint_teach.core import inputs
from coint_teach.core.least_squares import Array
from coint_teach.simulate.engine import Seed, draw_shocks, recursion, run_var


def cointegrated(
    nobs: int,
    *,
    beta: float = 1,
    rho: float = 0.5,
    correlation: float = 0,
    drift: float = 0,
    sigma: float = 1,
    paths: int | None = None,
    seed: Seed = None,
) -> tuple[Array, Array]:
    """The pair ``y, x``: x is a random walk, y(t) = β x(t) + u(t), and u(t) = ρ u(t-1) + e(t).

    They are cointegrated if -1 < ρ < 1, and not at ρ = 1. The shocks to x have standard deviation
    1; e(t) has standard deviation ``sigma`` and the given ``correlation`` with them.

    Parameters:
        nobs: the length of each series.
        beta: β, the long-run slope.
        rho: ρ, the persistence of the gap u(t).
        correlation: that of e(t) with the shocks to x.
        drift: the mean change in x.
        sigma: the standard deviation of e(t).
        paths: the number of independent samples, along a new first axis, if you want several.
        seed: an integer or a numpy Generator, to make the draws repeatable.
    """
    correlation = inputs.real_number("correlation", correlation, -1, 1)
    to_x, own = draw_shocks(2, nobs, paths, seed)
    e = inputs.real_number("sigma", sigma, 0) * (
        correlation * to_x + np.sqrt(1 - correlation**2) * own
    )
    x = (inputs.real_number("drift", drift) + to_x).cumsum(axis=-1)
    gap = recursion(e, [inputs.real_number("rho", rho)])
    return inputs.real_number("beta", beta) * x + gap, x


def partial_adjustment(
    speed: float, nobs: int, *, sigma: float = 0.5, paths: int | None = None, seed: Seed = None
) -> tuple[Array, Array]:
    """The pair ``y, x``: x is a random walk, and y closes a share of its gap to x each period.

    y(t) = y(t-1) + speed × (x(t) - y(t-1)) + e(t). In the long run y moves one for one with x.

    Parameters:
        speed: the share of the gap that is closed in each period.
        nobs: the length of each series.
        sigma: the standard deviation of e(t).
        paths: the number of independent samples, along a new first axis, if you want several.
        seed: an integer or a numpy Generator, to make the draws repeatable.
    """
    speed = inputs.real_number("speed", speed, 0, 1)
    to_x, own = draw_shocks(2, nobs, paths, seed)
    x = to_x.cumsum(axis=-1)
    return recursion(speed * x + inputs.real_number("sigma", sigma, 0) * own, [1 - speed]), x


def vecm(
    alpha: ArrayLike,
    beta: ArrayLike,
    nobs: int,
    *,
    gamma: ArrayLike | None = None,
    drift: ArrayLike | None = None,
    paths: int | None = None,
    seed: Seed = None,
) -> Array:
    """Δy(t) = drift + α β' y(t-1) + Γ Δy(t-1) + e(t), from zero, with uncorrelated unit shocks.

    ``alpha`` and ``beta`` have a row for each variable and a column for each relation; a plain
    list is one relation. The result has a column for each variable: its shape is
    ``(nobs, variables)``, or ``(paths, nobs, variables)``.

    Parameters:
        alpha: α, the speeds of adjustment.
        beta: β, the cointegrating vectors.
        nobs: the length of each series.
        gamma: Γ, the effect of the last changes; by default, none.
        drift: a constant for each equation; by default, none.
        paths: the number of independent samples, along a new first axis, if you want several.
        seed: an integer or a numpy Generator, to make the draws repeatable.
    """
    alpha = inputs.matrix("alpha", alpha)
    beta = inputs.matrix("beta", beta)
    n = len(alpha)
    gamma = np.zeros((n, n)) if gamma is None else inputs.matrix("gamma", gamma)
    drift = np.zeros((n, 1)) if drift is None else inputs.matrix("drift", drift)
    if (beta.shape, gamma.shape, drift.shape) != (alpha.shape, (n, n), (n, 1)):
        raise ValueError(
            f"With alpha of shape {alpha.shape}, beta must have the same shape, gamma must be "
            f"{n} by {n}, and drift must have {n} values."
        )
    pushes = np.moveaxis(draw_shocks(n, nobs, paths, seed), 0, -2) + drift
    coefs = np.stack([np.eye(n) + alpha @ beta.T + gamma, -gamma])
    return run_var(coefs, np.zeros((n, 2)), pushes).mT
