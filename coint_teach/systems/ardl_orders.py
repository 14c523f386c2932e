"""The terms of an ARDL model in its error-correction form, and the search for its orders."""

from collections.abc import Sequence

import numpy as np

from coint_teach.core.criteria import PENALTIES
from coint_teach.core.least_squares import Array, Fit, stack
from coint_teach.core.null_tables.catalogue import MIN_DOF

MOST_MODELS = 5_000_000  # in a search, which holds a number for each


def ardl_terms(values: Array, orders: Sequence[int]) -> tuple[Array, Array, Array]:
    """Δy(t), the levels, and the short-run terms. ``values`` has y and then each x, or a batch.

    The levels are y(t-1) and each x(t-1), or x(t) if its order is 0. The short-run terms are
    Δy(t-1), ..., Δy(t-p+1), and then Δx(t), ..., Δx(t-q+1) for each x.
    """
    length = values.shape[-1]
    start = max(orders)
    changes = np.diff(values, prepend=np.nan)

    def lag(series: Array, i: int, j: int) -> Array:
        return series[..., i : i + 1, start - j : length - j]

    levels = stack(*(lag(values, i, min(order, 1)) for i, order in enumerate(orders)))
    short_run = [lag(changes, i, j) for i, j in short_run_lags(orders)]
    return changes[..., 0, start:], levels, stack(levels[..., :0, :], *short_run)


def short_run_lags(orders: Sequence[int]) -> list[tuple[int, int]]:
    """The series and the lag of each change. Δy(t) is on the left, so y's start at 1."""
    return [(i, j) for i, order in enumerate(orders) for j in range(int(i == 0), order)]


def term_names(names: Sequence[str], orders: Sequence[int]) -> list[str]:
    levels = [name + "(t-1)" * (order > 0) for name, order in zip(names, orders, strict=True)]
    changes = [f"change in {names[i]}" + f"(t-{j})" * (j > 0) for i, j in short_run_lags(orders)]
    return levels + changes


def best_orders(widest: Fit, regressors: int, max_order: int, criterion: str) -> tuple[int, ...]:
    """The orders with the lowest criterion, among all up to ``max_order``, on the same rows.

    ``widest`` has first the terms that every model has, with x(t) as each x's level, and then the
    short-run terms. No candidate is fitted afresh. Adding a term to a regression takes it out of
    the cross-products of the others, and the last cross-product is the residual sum of squares.
    """
    choices = [max_order - 1, *[max_order] * regressors]  # the optional terms of y, and of each x
    optional = sum(choices)
    root = widest.factor[-optional - 1 :, -optional - 1 :]
    products = root.T @ root
    added = np.zeros((), int)
    for count in choices:  # each series adds an axis, for its number of terms
        models = [products]
        for _ in range(count):
            m = models[-1]
            models.append(m[..., 1:, 1:] - m[..., 1:, :1] * (m[..., :1, 1:] / m[..., :1, :1]))
        rest = products.shape[-1] - count
        products = np.stack([m[..., -rest:, -rest:] for m in models], axis=-3)
        added = np.add.outer(added, np.arange(count + 1))

    nobs = widest.y.shape[-1]
    scores = nobs * np.log(products[..., 0, 0]) + PENALTIES[criterion](nobs) * added
    scores[widest.dof + optional - added < MIN_DOF] = np.inf  # too large for the bounds test
    p, *others = np.unravel_index(scores.argmin(), scores.shape)
    return int(p) + 1, *map(int, others)
