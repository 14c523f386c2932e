"""Draw shocks, and run recursions on them."""

from collections.abc import Sequence
from functools import cache

import numpy as np
import scipy

from coint_teach.core import inputs
from coint_teach.core.least_squares import Array

Seed = int | np.random.Generator | None


@cache
def reuse_memory() -> None:
    """Once it has freed one large block, the usual Linux allocator keeps smaller ones for reuse.

    Until then it hands them back to the system after every step, which slows a simulation.
    """
    np.empty(30 * 2**20, np.uint8)


def draw_shocks(series: int, nobs: int, paths: int | None, seed: Seed) -> Array:
    nobs = inputs.whole_number("nobs", nobs, 1)
    shape = () if paths is None else (inputs.whole_number("paths", paths, 1),)
    if shape:
        reuse_memory()
    # Drawn date by date, so that more dates leave the earlier ones as they were.
    draws = np.random.default_rng(seed).standard_normal((nobs, series, *shape))
    return np.ascontiguousarray(np.moveaxis(draws, 0, -1))


def recursion(shocks: Array, ar: Sequence[float], ma: Sequence[float] = ()) -> Array:
    """y(t) = ar[0] y(t-1) + ... + e(t) + ma[0] e(t-1) + ..., with all zero before t = 1."""
    y = np.asarray(scipy.signal.lfilter([1.0, *ma], [1.0, *(-a for a in ar)], shocks))
    _require_no_overflow(y[..., -1])
    return y


def _require_no_overflow(last: Array) -> None:
    if not np.isfinite(last).all():
        raise ValueError("The series explodes past the largest float. Use a smaller nobs or root.")


def run_var(coefs: Array, history: Array, pushes: Array) -> Array:
    """Continue y(t) = A1 y(t-1) + ... + Ap y(t-p) + push(t) from the last p dates of history.

    ``coefs`` is (p, variables, variables), and the others have time on their last axis.
    """
    order = len(coefs)
    steps = pushes.shape[-1]
    y = np.empty((order + steps, *pushes.shape[:-1]))  # time first, for a quick loop
    y[:order] = np.expand_dims(history.T[-order:], tuple(range(1, pushes.ndim - 1)))
    y[order:] = np.moveaxis(pushes, -1, 0)
    with np.errstate(over="ignore", invalid="ignore"):
        for t in range(order, order + steps):
            for j, matrix in enumerate(coefs, 1):
                y[t] += y[t - j] @ matrix.T
    _require_no_overflow(y[-1])
    return np.ascontiguousarray(np.moveaxis(y[order:], 0, -1))
