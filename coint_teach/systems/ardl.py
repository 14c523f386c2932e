"""The autoregressive distributed-lag model, fitted in its error-correction form."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from coint_teach.core import inputs
from coint_teach.core.criteria import PENALTIES
from coint_teach.core.errors import DataError
from coint_teach.core.least_squares import TREND_TERMS, least_squares, stack
from coint_teach.core.regression import Labels, coefficient_covariance, labelled, regress_levels
from coint_teach.systems.ardl_model import ARDL
from coint_teach.systems.ardl_orders import MOST_MODELS, ardl_terms, best_orders, term_names
from coint_teach.systems.reduced_rank import CASES
from coint_teach.systems.system import System


def ardl(
    y: inputs.Data,
    x: inputs.Data,
    *,
    orders: Sequence[int] | str = "aic",
    max_order: int = 4,
    trend: str = "c",
    exog: inputs.Data | None = None,
    seasons: int | None = None,
    errors: str = "classical",
    bandwidth: int | None = None,
) -> ARDL:
    """Regress y on p lags of itself, and on each x and q lags of it, rearranged as

        Δy(t) = a + α y(t-1) + θ x(t-1) + φ1 Δy(t-1) + ... + ω0 Δx(t) + ω1 Δx(t-1) + ... + e(t).

    The long-run effect of x is β = -θ / α. An x of order 0 has θ x(t), and no changes. Each x may
    be I(0) or I(1), but not I(2), and must not itself adjust to the gap. Whether there is a long
    run at all is a question for ``.bounds_test()``.

    Parameters:
        y: the series on the left.
        x: the series on the right: one, or a column for each.
        orders: (p, q1, q2, ...), the highest lag of each *level*, y first. Or ``"aic"``, ``"bic"``
            or ``"hqic"``, to compare them all on the same rows, and refit the best on all its rows.
        max_order: the highest order that a criterion may choose.
        trend: cases I to V: ``"n"``, ``"rc"`` (a constant only in the relation), ``"c"``, ``"rt"``
            (and a trend in the relation) or ``"ct"``.
        exog: further stationary series, or one-off dummies, outside the relation.
        seasons: the number of seasons, for centred dummies: 4 for quarters, 12 for months.
        errors: the standard errors: ``"classical"``, ``"white"`` or ``"newey_west"``, as in
            ``ols``.
        bandwidth: the longest lag of ``"newey_west"`` errors, as in ``ols``.

    >>> import coint_teach as ct
    >>> money = ct.load("denmark")
    >>> model = ct.ardl(money["lrm"], money[["lry", "ibo", "ide"]], orders=(3, 1, 3, 2))
    >>> round(model.speed, 3), model.bounds_test().verdict(0.05)
    (-0.417, 'level relation')

    Pesaran, Shin and Smith (2001).
    """
    inputs.choice("trend", trend, CASES)
    system = System(*inputs.prepare_regression(y, x, exog), seasons)
    chosen = _settle_orders(system, trend, orders, max_order)
    _require_rows(system, trend, chosen, "Use a longer sample, or lower orders.")

    # 1. Build the terms: Δy(t) on the left, and the levels, changes and exog on the right.
    change, levels, short_run = ardl_terms(system.y, chosen)
    others = system.others[:, max(chosen) :]
    # 2. Regress by OLS. A term that is restricted to the relation is still in the regression.
    fit = least_squares(change, stack(levels, short_run, others), CASES[trend].levels)
    regression = labelled(fit, _labels(system, chosen), errors, bandwidth)
    # 3. Divide each level's coefficient by -α for its long-run effect. So too the constant's.
    params = regression.params.to_numpy()
    a = len(TREND_TERMS[fit.trend])  # the place of α, after the deterministic terms
    kept = [*range(a), *range(a + 1, a + system.n)]
    beta = -params[kept] / params[a]
    # 4. The delta method: near the estimates, a change in β is -(that in θ + β × that in α) / α.
    slopes = np.zeros((len(kept), len(params)))
    slopes[range(len(kept)), kept] = -1 / params[a]
    slopes[:, a] = -beta / params[a]
    covariance = slopes @ coefficient_covariance(fit, errors, bandwidth) @ slopes.T

    names = [*TREND_TERMS[fit.trend], *system.names[1:]]
    return ARDL(
        system=system,
        orders=chosen,
        order_rule=orders if isinstance(orders, str) else None,
        trend=trend,
        regression=regression,
        long_run=pd.Series(beta, names),
        long_run_covariance=pd.DataFrame(covariance, names, names),
    )


def _labels(system: System, orders: Sequence[int]) -> Labels:
    names = [*term_names(system.names, orders), *system.other_names]
    remedy = "Leave out one of the series that it involves, or use lower orders."
    return Labels(f"change in {system.names[0]}", names, system.sample.index[max(orders) :], remedy)


def _length_needed(system: System, trend: str, orders: Sequence[int]) -> int:
    """The lags, a row for each coefficient, and one more."""
    terms = len(TREND_TERMS[CASES[trend].levels]) + len(system.other_names)
    return max(orders) + terms + sum(orders) + len(orders)


def _require_rows(system: System, trend: str, orders: Sequence[int], remedy: str) -> None:
    system.sample.require(_length_needed(system, trend, orders), f"ARDL{tuple(orders)}", remedy)
    relation = replace(system.sample, values=system.y, names=system.names)
    inputs.require_random(relation)
    regress_levels(relation, CASES[trend].levels)  # which names a copied series plainly


def _settle_orders(
    system: System, trend: str, orders: Sequence[int] | str, max_order: int
) -> tuple[int, ...]:
    """The orders as they are given, or as a criterion chooses them."""
    n = system.n
    max_order = inputs.whole_number("max_order", max_order, 1)
    if not isinstance(orders, str):
        if (
            not pd.api.types.is_list_like(orders)
            or isinstance(orders, dict | set)
            or len(orders) != n
        ):
            raise ValueError(
                f"orders must be a criterion, or {n} numbers: the highest lag of "
                f"{', '.join(system.names)}, in that order. It is {orders!r}."
            )
        p, *others = orders
        rest = (inputs.whole_number("Each order", q) for q in others)
        return inputs.whole_number(f"The order of {system.names[0]}", p, 1), *rest
    inputs.choice("orders, if not a list of numbers,", orders, PENALTIES)
    widest = [max_order] * n
    fitting = (
        m
        for m in range(max_order, 0, -1)
        if _length_needed(system, trend, [m] * n) <= len(system.sample)
    )
    room = next(fitting, 0)
    remedy = f"Use max_order={room} or less." if room else "Use a longer sample, or fewer series."
    _require_rows(system, trend, widest, remedy)
    if (models := max_order * (max_order + 1) ** (n - 1)) > MOST_MODELS:
        raise DataError(f"There are {models:,} models to compare. Lower max_order, or give orders.")

    change, levels, short_run = ardl_terms(system.y, widest)
    levels[1:] = system.y[1:, max_order:]  # x(t), which even a model of order 0 has
    names = term_names(system.names, widest)
    names = [*system.other_names, names[0], *system.names[1:], *names[n:]]
    terms = stack(system.others[:, max_order:], levels, short_run)
    fit = least_squares(change, terms, CASES[trend].levels)
    _labels(system, widest)._replace(regressors=names).require_sound(fit)
    return best_orders(fit, n - 1, max_order, orders)
