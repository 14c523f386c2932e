"""The processes taught in the course, driven by independent normal shocks.

Each function returns the values for t = 1, ..., ``nobs``: an array of shape ``(nobs,)``, or
``(paths, nobs)`` when ``paths`` is given. One seed gives the same shocks whatever the
parameters, and a longer sample continues the shorter one, so what changes when you change a
parameter is that parameter's doing.
"""

from collections.abc import Sequence

import numpy as np
import scipy
from numpy.typing import ArrayLike

from coint_teach import inputs
from coint_teach.least_squares import Array

__all__ = [
    "ar1",
    "arima",
    "cointegrated",
    "partial_adjustment",
    "random_walk",
    "trend_stationary",
    "vecm",
    "white_noise",
]

Seed = int | np.random.Generator | None


def _shocks(series: int, nobs: int, paths: int | None, seed: Seed) -> Array:
    nobs = inputs.whole_number("nobs", nobs, 1)
    shape = () if paths is None else (inputs.whole_number("paths", paths, 1),)
    # Drawn date by date, so that more dates leave the earlier ones as they were.
    draws = np.random.default_rng(seed).standard_normal((nobs, series, *shape))
    return np.ascontiguousarray(np.moveaxis(draws, 0, -1))


def _recursion(shocks: Array, ar: Sequence[float], ma: Sequence[float] = ()) -> Array:
    """y(t) = ar[0] y(t-1) + ... + e(t) + ma[0] e(t-1) + ..., with all zero before t = 1."""
    y = np.asarray(scipy.signal.lfilter([1.0, *ma], [1.0, *(-a for a in ar)], shocks))
    _require_no_overflow(y[..., -1])
    return y


def _require_no_overflow(last: Array) -> None:
    if not np.isfinite(last).all():
        raise ValueError("The series explodes past the largest float. Use a smaller nobs or root.")


def white_noise(
    nobs: int, *, sigma: float = 1, paths: int | None = None, seed: Seed = None
) -> Array:
    """Independent shocks e(t), with mean 0 and standard deviation ``sigma``."""
    return np.asarray(inputs.real_number("sigma", sigma, 0) * _shocks(1, nobs, paths, seed)[0])


def ar1(
    rho: float,
    nobs: int,
    *,
    drift: float = 0,
    start: float = 0,
    sigma: float = 1,
    paths: int | None = None,
    seed: Seed = None,
) -> Array:
    """y(t) = drift + ρ y(t-1) + e(t), from y(0) = ``start``, which is not returned.

    >>> ar1(0.5, 3, start=8, sigma=0).tolist()
    [4.0, 2.0, 1.0]
    """
    pushes = white_noise(nobs, sigma=sigma, paths=paths, seed=seed)
    pushes += inputs.real_number("drift", drift)
    pushes[..., 0] += inputs.real_number("rho", rho) * inputs.real_number("start", start)
    return _recursion(pushes, [rho])


def random_walk(
    nobs: int,
    *,
    drift: float = 0,
    start: float = 0,
    sigma: float = 1,
    paths: int | None = None,
    seed: Seed = None,
) -> Array:
    """y(t) = drift + y(t-1) + e(t): ``ar1`` with ρ = 1."""
    return ar1(1, nobs, drift=drift, start=start, sigma=sigma, paths=paths, seed=seed)


def trend_stationary(
    rho: float,
    nobs: int,
    *,
    slope: float = 0.1,
    sigma: float = 1,
    paths: int | None = None,
    seed: Seed = None,
) -> Array:
    """y(t) = slope × t + u(t), with u(t) = ρ u(t-1) + e(t).

    At ρ = 1 this is a random walk whose drift is ``slope``.
    """
    gap = ar1(rho, nobs, sigma=sigma, paths=paths, seed=seed)
    return np.asarray(inputs.real_number("slope", slope) * np.arange(1, nobs + 1) + gap)


def arima(
    nobs: int,
    *,
    ar: Sequence[float] = (),
    d: int = 1,
    ma: Sequence[float] = (),
    paths: int | None = None,
    seed: Seed = None,
) -> Array:
    """An I(d) series: its d-th difference is w(t) = ar[0] w(t-1) + ... + e(t) + ma[0] e(t-1) + ...

    ``arima(100, ar=[0.5])`` has a unit root and autocorrelated changes; ``d=2`` gives I(2).
    """
    ar = [inputs.real_number("ar", a) for a in np.atleast_1d(ar)]
    ma = [inputs.real_number("ma", m) for m in np.atleast_1d(ma)]
    y = _recursion(white_noise(nobs, paths=paths, seed=seed), ar, ma)
    for _ in range(inputs.whole_number("d", d)):
        y = y.cumsum(axis=-1)
    return y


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

    They are cointegrated if |ρ| < 1, and not at ρ = 1. The shocks to x have standard deviation
    1; e(t) has standard deviation ``sigma`` and the given ``correlation`` with them.
    """
    correlation = inputs.real_number("correlation", correlation, -1, 1)
    to_x, own = _shocks(2, nobs, paths, seed)
    e = inputs.real_number("sigma", sigma, 0) * (
        correlation * to_x + np.sqrt(1 - correlation**2) * own
    )
    x = (inputs.real_number("drift", drift) + to_x).cumsum(axis=-1)
    gap = _recursion(e, [inputs.real_number("rho", rho)])
    return inputs.real_number("beta", beta) * x + gap, x


def partial_adjustment(
    speed: float, nobs: int, *, sigma: float = 0.5, paths: int | None = None, seed: Seed = None
) -> tuple[Array, Array]:
    """The pair ``y, x``: x is a random walk, and y closes a share of its gap to x each period.

    y(t) = y(t-1) + speed × (x(t) - y(t-1)) + e(t). In the long run y moves one for one with x.
    """
    speed = inputs.real_number("speed", speed, 0, 1)
    to_x, own = _shocks(2, nobs, paths, seed)
    x = to_x.cumsum(axis=-1)
    return _recursion(speed * x + inputs.real_number("sigma", sigma, 0) * own, [1 - speed]), x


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
    """
    alpha, beta = inputs.matrix("alpha", alpha), inputs.matrix("beta", beta)
    n = len(alpha)
    gamma = np.zeros((n, n)) if gamma is None else inputs.matrix("gamma", gamma)
    drift = np.zeros((n, 1)) if drift is None else inputs.matrix("drift", drift)
    if (beta.shape, gamma.shape, drift.shape) != (alpha.shape, (n, n), (n, 1)):
        raise ValueError(
            f"With alpha of shape {alpha.shape}, beta must have the same shape, gamma must be "
            f"{n} by {n}, and drift must have {n} values."
        )
    pushes = np.moveaxis(_shocks(n, nobs, paths, seed), 0, -2) + drift
    coefs = np.stack([np.eye(n) + alpha @ beta.T + gamma, -gamma])
    return run_var(coefs, np.zeros((n, 2)), pushes).mT


def run_var(coefs: Array, history: Array, pushes: Array) -> Array:
    """Continue y(t) = A1 y(t-1) + ... + Ap y(t-p) + push(t) from the last p dates of history.

    ``coefs`` is (p, variables, variables), and the others have time on their last axis.
    """
    order, steps = len(coefs), pushes.shape[-1]
    y = np.empty((order + steps, *pushes.shape[:-1]))  # time first, for a quick loop
    y[:order] = np.expand_dims(history.T[-order:], tuple(range(1, pushes.ndim - 1)))
    y[order:] = np.moveaxis(pushes, -1, 0)
    with np.errstate(over="ignore", invalid="ignore"):
        for t in range(order, order + steps):
            for j, matrix in enumerate(coefs, 1):
                y[t] += y[t - j] @ matrix.T
    _require_no_overflow(y[-1])
    return np.ascontiguousarray(np.moveaxis(y[order:], 0, -1))
