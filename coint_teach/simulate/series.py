"""One series at a time."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from coint_teach.core import inputs
from coint_teach.core.least_squares import Array
from coint_teach.simulate.engine import Seed, draw_shocks, recursion


def white_noise(
    nobs: int, *, sigma: float = 1, paths: int | None = None, seed: Seed = None
) -> Array:
    """Independent shocks e(t), with mean 0 and standard deviation ``sigma``.

    Parameters:
        nobs: the length of each series.
        sigma: the standard deviation of e(t).
        paths: the number of independent samples, along a new first axis, if you want several.
        seed: an integer or a numpy Generator, to make the draws repeatable.
    """
    return np.asarray(inputs.real_number("sigma", sigma, 0) * draw_shocks(1, nobs, paths, seed)[0])


def ar1(
    rho: float,
    nobs: int,
    *,
    drift: float = 0,
    start: float = 0,
    sigma: float = 1,
    paths: int | None = None,
    seed: Seed = None,
    constant: float = 0,
) -> Array:
    """y(t) = constant + ρ y(t-1) + e(t), from y(0) = ``start``, which is not returned.

    At ρ = 1 the constant is the drift, and ``drift`` is another name for it. Give one or the other.

    Parameters:
        rho: ρ, the share of a shock that is left a period later.
        nobs: the length of each series.
        drift: another name for ``constant``.
        start: y(0).
        sigma: the standard deviation of e(t).
        paths: the number of independent samples, along a new first axis, if you want several.
        seed: an integer or a numpy Generator, to make the draws repeatable.
        constant: added in each period.

    >>> ar1(0.5, 3, start=8, sigma=0).tolist()
    [4.0, 2.0, 1.0]
    """
    constant = inputs.real_number("constant", constant)
    drift = inputs.real_number("drift", drift)
    if constant and drift:
        raise ValueError("constant and drift are two names for one number. Give only one.")
    pushes = white_noise(nobs, sigma=sigma, paths=paths, seed=seed)
    pushes += constant or drift
    pushes[..., 0] += inputs.real_number("rho", rho) * inputs.real_number("start", start)
    return recursion(pushes, [rho])


def random_walk(
    nobs: int,
    *,
    drift: float = 0,
    start: float = 0,
    sigma: float = 1,
    paths: int | None = None,
    seed: Seed = None,
) -> Array:
    """y(t) = drift + y(t-1) + e(t): ``ar1`` with ρ = 1.

    Parameters:
        nobs: the length of each series.
        drift: the mean change in each period.
        start: y(0).
        sigma: the standard deviation of e(t).
        paths: the number of independent samples, along a new first axis, if you want several.
        seed: an integer or a numpy Generator, to make the draws repeatable.
    """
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

    Parameters:
        rho: ρ, the share of a shock that is left a period later.
        nobs: the length of each series.
        slope: the trend's rise in each period.
        sigma: the standard deviation of e(t).
        paths: the number of independent samples, along a new first axis, if you want several.
        seed: an integer or a numpy Generator, to make the draws repeatable.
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

    Parameters:
        nobs: the length of each series.
        ar: the autoregressive coefficients of w(t).
        d: the number of unit roots.
        ma: the moving-average coefficients of w(t).
        paths: the number of independent samples, along a new first axis, if you want several.
        seed: an integer or a numpy Generator, to make the draws repeatable.
    """
    ar = [inputs.real_number("ar", a) for a in np.atleast_1d(ar)]
    ma = [inputs.real_number("ma", m) for m in np.atleast_1d(ma)]
    y = recursion(white_noise(nobs, paths=paths, seed=seed), ar, ma)
    for _ in range(inputs.whole_number("d", d)):
        y = y.cumsum(axis=-1)
    return y
