"""The Dickey-Fuller t ratio in every window of a series, without fitting each regression afresh.

A regression needs only sums of squares and products, and the sum over a window is the difference
of two running sums. A series of 1,680 months has over a million windows.
"""

from itertools import combinations_with_replacement

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from coint_teach.core.least_squares import Array
from coint_teach.simulate.engine import reuse_memory
from coint_teach.unit_root.dickey_fuller_regression import terms

_BLOCK = 2**15  # windows handled at a time, so that they stay in the processor's cache


def window_ratios(y: Array, window: int, lags: int, *, rough: bool = False) -> tuple[Array, Array]:
    """For each last row: the t ratio from the first row, and the largest from any row.

    Windows have at least ``window`` rows, and y is one series or a batch. ``rough`` keeps about
    three digits, which is enough for a table, and takes half the time.
    """
    reuse_memory()
    kind = np.float32 if rough else np.float64
    change, regressors = terms((y - y[..., :1]) / np.diff(y).std(axis=-1, keepdims=True), lags)
    rows = change.shape[-1]
    # The constant, the lags, y(t-1) and Δy(t), in that order, and each with time first.
    columns = [np.ones(1), *np.moveaxis(regressors.T, 1, 0)[::-1], change.T]
    step = min(rows, max(1, _BLOCK // y.size))  # the lengths of window that are taken together

    # 1. Take the running sum of each product. Row k of its table is that sum, k periods back.
    start = np.zeros((step, *y.shape[:-1]))
    start[:-1] = np.nan  # for windows that would begin before the sample
    running = {}
    for i, j in list(combinations_with_replacement(range(len(columns)), 2))[1:]:
        sums = np.concatenate([start, np.cumsum(columns[i] * columns[j], axis=0)])
        sums = np.ascontiguousarray(sums, kind)
        running[i, j] = np.moveaxis(sliding_window_view(sums, step, axis=0), -1, 0)[::-1]

    # 2. Subtract, for the sums over each window, and find the t ratios.
    from_first = np.empty((rows - window + 1, *y.shape[:-1]), kind)
    largest = np.full_like(from_first, -np.inf)
    for n in range(window, rows + 1, step):
        # Element [k, e] is for the n + k rows up to row n + e.
        moments = {pair: sums[0, n:] - sums[:, :-n] for pair, sums in running.items()}
        moments[0, 0] = np.arange(n, n + step, dtype=kind).reshape(-1, *[1] * y.ndim)
        ratios = _t_ratio(moments, len(columns))
        from_first[n - window :][:step] = ratios.diagonal().T
        so_far = largest[n - window :]
        np.fmax(so_far, np.fmax.reduce(ratios) if step > 1 else ratios[0], out=so_far)
    return from_first.T, largest.T


def _t_ratio(moments: dict[tuple[int, int], Array], size: int) -> Array:
    """Of the last column on the one before it, with the others taken out one by one."""
    level = size - 2
    change = size - 1
    with np.errstate(divide="ignore", invalid="ignore"):
        for k in range(level):  # Frisch and Waugh, on the sums
            for i in range(k + 1, size):
                slope = moments[k, i] / moments[k, k]
                for j in range(i, size):
                    moments[i, j] -= slope * moments[k, j]
        product = moments[level, change]
        unexplained = moments[level, level] * moments[change, change] - product**2
        return np.asarray(product * np.sqrt((moments[0, 0] - change) / unexplained))
