"""Small economic models: an asset and its dividends, a firm and its stock, bubbles."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import scipy

from coint_teach.core import inputs
from coint_teach.core.least_squares import Array
from coint_teach.simulate.engine import Seed, draw_shocks, recursion
from coint_teach.simulate.systems import cointegrated


def _lagged(series: Array, lag: int = 1) -> Array:
    """The series ``lag`` periods ago, which is zero before t = 1."""
    before = np.zeros((*series.shape[:-1], lag))
    return np.concatenate([before, series], axis=-1)[..., : series.shape[-1]]


def present_value(
    nobs: int,
    *,
    rate: float = 0.05,
    theta: float | None = None,
    ar: Sequence[float] = (0.5, 0.2),
    drift: float = 0,
    start: float = 0,
    error: float = 0,
    news: float = 0,
    paths: int | None = None,
    seed: Seed = None,
) -> tuple[Array, Array]:
    """The pair ``y, x``, where y is the present value of the expected future x.

        y(t) = θ (1 - δ) Σ δ^i E(t) x(t+i) + v(t),    δ = 1 / (1 + rate),    i = 0, 1, ...
        Δx(t) = drift + g(t),    g(t) = ar[0] g(t-1) + ar[1] g(t-2) + ... + e(t) + n(t-1).

    θ is 1 / ``rate`` unless it is given, and x(0) is ``start``. The shock e has standard deviation
    1, and the independent shocks v and n have ``error`` and ``news``. Agents learn n(t) at t, a
    period before it shows in x. With no error the model is called exact.

    Parameters:
        nobs: the length of each series.
        rate: the discount rate for each period.
        theta: θ, the long-run ratio of y to x.
        ar: the autoregressive coefficients of g(t).
        drift: the mean change in x.
        start: x(0).
        error: the standard deviation of v(t).
        news: the standard deviation of n(t).
        paths: the number of independent samples, along a new first axis, if you want several.
        seed: an integer or a numpy Generator, to make the draws repeatable.

    >>> y, x = present_value(50, rate=0.05, ar=[], seed=0)  # x is a random walk
    >>> np.allclose(y, 20 * x)
    True
    """
    if inputs.real_number("rate", rate, 0) == 0:
        raise ValueError("rate must be above 0, or the present value is infinite.")
    theta = 1 / rate if theta is None else inputs.real_number("theta", theta)
    drift = inputs.real_number("drift", drift)
    delta = 1 / (1 + rate)
    ar = [inputs.real_number("ar", a) for a in np.atleast_1d(ar)] or [0.0]
    companion = np.vstack([ar, np.eye(len(ar) - 1, len(ar))])
    if delta * np.abs(np.linalg.eigvals(companion)).max() >= 1:
        raise ValueError("With this ar, growth outruns discounting: there is no present value.")
    e, n, v = draw_shocks(3, nobs, paths, seed)
    n = inputs.real_number("news", news, 0) * n
    v = inputs.real_number("error", error, 0) * v
    growth = recursion(e + _lagged(n), ar)
    x = inputs.real_number("start", start) + (drift + growth).cumsum(axis=-1)

    # The discounted sum of expected growth, from one period ahead, given each thing known at t.
    discounted = delta * np.linalg.inv(np.eye(len(ar)) - delta * companion)[0]
    from_growth = sum(w * _lagged(growth, j) for j, w in enumerate(discounted @ companion))
    return theta * (x + drift / rate + from_growth + discounted[0] * n) + v, x


def inventories(
    nobs: int,
    *,
    speed: float = 0.3,
    kappa: float = 2,
    sigma: float = 1,
    paths: int | None = None,
    seed: Seed = None,
) -> tuple[Array, Array]:
    """The pair ``production, sales`` of a firm that wants a stock of κ times its sales.

        production(t) = sales(t-1) + speed × (κ sales(t-1) - stock(t-1)) + e(t).

    Sales are a random walk, and the stock is the running sum of production less sales. All three
    are measured from their starting levels. The flows are always cointegrated, and they are
    multicointegrated if ``speed`` is above 0. e(t) has standard deviation ``sigma``.

    Parameters:
        nobs: the length of each series.
        speed: the share of the stock's shortfall that is made up in each period.
        kappa: κ, the stock that is wanted, in periods of sales.
        sigma: the standard deviation of e(t).
        paths: the number of independent samples, along a new first axis, if you want several.
        seed: an integer or a numpy Generator, to make the draws repeatable.
    """
    speed = inputs.real_number("speed", speed, 0, 1)
    kappa = inputs.real_number("kappa", kappa)
    surprise, slip = draw_shocks(2, nobs, paths, seed)
    sales = surprise.cumsum(axis=-1)
    pushes = (
        speed * kappa * _lagged(sales) - surprise + inputs.real_number("sigma", sigma, 0) * slip
    )
    return sales + np.diff(recursion(pushes, [1 - speed]), prepend=0), sales


def bubble(
    nobs: int,
    *,
    begins: int = 105,
    bursts: int | None = None,
    size: float = 2,
    growth: float = 0.1,
    rho: float = 0.7,
    drift: float = 0.5,
    paths: int | None = None,
    seed: Seed = None,
) -> tuple[Array, Array]:
    """The pair ``y, x`` of ``cointegrated``, with β = 1 and a bubble added to y.

    The bubble is ``size`` in period ``begins``, grows at the rate ``growth``, and is gone from
    period ``bursts`` on. With ``size=0`` there is none.

    Parameters:
        nobs: the length of each series.
        begins: the bubble's first period.
        bursts: the first period without it; by default it does not burst.
        size: its size at first.
        growth: its rate of growth: 0.1 for 10% a period.
        rho: the persistence of the ordinary gap.
        drift: the mean change in x.
        paths: the number of independent samples, along a new first axis, if you want several.
        seed: an integer or a numpy Generator, to make the draws repeatable.
    """
    y, x = cointegrated(nobs, rho=rho, drift=drift, paths=paths, seed=seed)
    begins = inputs.whole_number("begins", begins, 1)
    end = nobs if bursts is None else min(nobs, inputs.whole_number("bursts", bursts, begins) - 1)
    if end >= begins:
        first_push = inputs.real_number("size", size) * np.eye(1, end - begins + 1)[0]
        y[..., begins - 1 : end] += recursion(
            first_push, [1 + inputs.real_number("growth", growth)]
        )
    return y, x


def collapsing_bubble(
    nobs: int,
    *,
    survival: float = 0.85,
    size: float = 20,
    rate: float = 0.05,
    paths: int | None = None,
    seed: Seed = None,
) -> tuple[Array, Array]:
    """The pair ``price, dividend``, with Evans's rational bubble, which bursts again and again.

    The dividend is a random walk with drift, and the price is its present value plus ``size``
    times B. B starts at 0.5, and grows at ``rate`` while it is 1 or less. Above 1 it survives each
    period with the chance ``survival``, or else falls back to 0.5. It then grows faster, by just
    enough to keep its expected return at ``rate``. Each step has a lognormal shock of 5% too.

    Parameters:
        nobs: the length of each series.
        survival: the chance that a large bubble lasts another period.
        size: what B is multiplied by. With 0 there is no bubble.
        rate: the discount rate for each period.
        paths: the number of independent samples, along a new first axis, if you want several.
        seed: an integer or a numpy Generator, to make the draws repeatable.

    Evans (1991).
    """
    survival = inputs.real_number("survival", survival, 0.01, 1)
    rate = inputs.real_number("rate", rate, 0.001, 1)
    news, shocks, luck = draw_shocks(3, nobs, paths, seed)
    drift = 0.0373
    dividend = 1.3 + (drift + 0.3967 * news).cumsum(axis=-1)
    noise = np.exp(0.05 * shocks - 0.05**2 / 2)  # which has a mean of 1
    survives = scipy.special.ndtr(luck) <= survival
    B = np.full_like(dividend, 0.5)
    for t in range(1, nobs):
        expected = (1 + rate) * B[..., t - 1]
        risky = 0.5 + survives[..., t] * (expected - 0.5) / survival
        B[..., t] = np.where(B[..., t - 1] > 1, risky, expected) * noise[..., t]
    fundamental = (dividend + drift / rate) / rate
    return fundamental + inputs.real_number("size", size, 0) * B, dividend
