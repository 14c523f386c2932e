"""Look up critical values and p-values in the project's own simulated tables.

A table gives each quantile as a polynomial in 1/T (a response surface, as in MacKinnon 2010).
``coint_teach.monte_carlo.build_tables`` makes the files in this folder.
"""

from __future__ import annotations

import csv
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache
from importlib.resources import files
from typing import Any

import numpy as np
import scipy
from numpy.typing import ArrayLike

from coint_teach.core import inputs
from coint_teach.core.distributions import Distribution, plain
from coint_teach.core.errors import DataError
from coint_teach.core.least_squares import Array
from coint_teach.core.null_tables.catalogue import (
    FAMILIES,
    MIN_NOBS,
    cell_name,
    series_count,
    settle_options,
)

__all__ = ["MIN_NOBS", "NullDistribution", "null_distribution"]

_NOUNS = {"i1": "I(1) regressors", "i2": "I(2) regressors"}


@dataclass(frozen=True, eq=False)
class NullDistribution(Distribution):
    """The distribution of a test statistic when its null is true."""

    test: str
    nobs: int | None
    trend: str
    dimension: int  # all its regressors, or its common trends
    _probabilities: Array = field(repr=False)
    _quantiles: Array = field(repr=False)
    dimensions: Mapping[str, Any] = field(default_factory=dict, repr=False)  # by keyword

    @property
    def tail(self) -> str:
        return FAMILIES[self.test].tail

    @property
    def _scores(self) -> Array:
        # On this scale the quantiles lie close to a straight line, so they interpolate well.
        return np.asarray(scipy.special.ndtri(self._probabilities))

    def quantile(self, p: ArrayLike) -> Any:
        """The value that the statistic falls below with probability ``p`` (one, or an array)."""
        probability = np.asarray(p, dtype=float)
        low, high = self._probabilities[[0, -1]]
        if not np.all((probability >= low) & (probability <= high)):
            raise ValueError(
                f"The table has probabilities from {low:g} to {high:g}, not {p!r}. For one "
                "nearer 0 or 1, use ct.simulate_null."
            )
        return plain(np.interp(scipy.special.ndtri(probability), self._scores, self._quantiles))

    def pvalue(self, stat: ArrayLike) -> Any:
        """The chance of a statistic at least this far into the rejecting tail.

        Beyond the table's ends it keeps falling or rising, but only its order can be trusted.
        """
        value = np.asarray(stat, dtype=float)
        if np.isnan(value).any():
            raise ValueError("The statistic is NaN, so it has no p-value.")
        scores = self._scores
        quantiles = self._quantiles
        slope = (scores[-1] - scores[0]) / (quantiles[-1] - quantiles[0])
        overshoot = value - np.clip(value, quantiles[0], quantiles[-1])
        score = np.interp(value, quantiles, scores) + slope * np.arcsinh(overshoot)
        tail = scipy.special.ndtr(score if self.tail == "left" else -score)
        return plain(np.maximum(tail, np.finfo(float).tiny))


def null_distribution(
    test: str,
    *,
    nobs: int | None = None,
    trend: str | None = None,
    regressors: int | None = None,
    trends: int | None = None,
    i1: int | None = None,
    i2: int | None = None,
    break_in: str | None = None,
) -> NullDistribution:
    """The tabulated null distribution of a test.

    ``test`` is one of these:

    - ``"adf"``, ``"phi1"``, ``"phi2"``, ``"phi3"``, ``"normalized_bias"`` (T γ, for Z(α)),
      ``"dfgls"``, ``"kpss"``, ``"schmidt_phillips"``, and ``"zivot_andrews"`` with ``break_in``;
    - ``"engle_granger"``, ``"phillips_ouliaris"`` and ``"crdw"``, with ``regressors``;
    - ``"gregory_hansen"``, with ``regressors`` and ``break_in``, which says if there is a trend;
    - ``"bounds_f_lower"``, ``"bounds_f_upper"``, ``"bounds_t_lower"`` and ``"bounds_t_upper"``,
      with ``regressors``, for a regression with no short-run terms;
    - ``"multicointegration"``, with ``i1`` I(1) regressors and ``i2`` I(2) ones;
    - ``"trace"``, ``"max_eigen"`` and ``"stock_watson"``, with ``trends``: the variables less the
      rank under the null. The first two are the limits, whatever ``nobs`` is.

    Each count is 1 by default.

    Parameters:
        test: the statistic's name, as above.
        nobs: the rows of the test regression. ``None`` gives the limit.
        trend: by default ``"c"``, or ``"ct"`` for a test that usually has a trend.
        regressors: the number of series on the right.
        trends: the number of common trends under the null.
        i1: the number of I(1) regressors.
        i2: the number of I(2) regressors.
        break_in: as in ``zivot_andrews`` or ``gregory_hansen``.

    >>> round(null_distribution("adf", nobs=100, trend="c").quantile(0.05), 2)
    -2.89
    """
    trend, size = settle_options(
        test, trend, regressors=regressors, trends=trends, i1=i1, i2=i2, break_in=break_in
    )
    family = FAMILIES[test]
    for name, tabulated in family.dimensions.items():
        if size[name] not in tabulated:
            raise DataError(
                f"The tables go up to {tabulated[-1]} {_NOUNS.get(name, name)}, and there are "
                f"{size[name]}. Use fewer series, or simulate the critical values with "
                "ct.simulate_null."
            )
    if nobs is None and family.rate:
        raise ValueError(f"The {test} statistic shrinks to 0 as the sample grows: give nobs.")
    spent = family.spent(trend, size)
    fewest = family.shortest + spent
    if nobs is not None and inputs.whole_number("nobs", nobs, 1) < fewest:
        raise DataError(
            f"The tables start at {fewest} rows in the test regression, and there are {nobs}. "
            "Use a longer sample, or simulate the critical values with ct.simulate_null."
        )
    table = _read_table(family.borrows or test)[cell_name(trend, size)]
    step = 0 if nobs is None else 1 / (nobs - spent)
    quantiles = table[1] if nobs is None else step ** np.arange(len(table) - 1) @ table[1:]
    quantiles = quantiles * step**family.rate
    return NullDistribution(test, nobs, trend, series_count(size), table[0], quantiles, size)


@cache
def _read_table(test: str) -> dict[tuple[str, ...], Array]:
    """For each case: a row of probabilities, then a row for each power of 1/T."""
    text = files(__name__).joinpath(f"{test}.csv").read_text(encoding="utf-8")
    header, *rows = csv.reader(text.splitlines())
    first = header.index("probability")
    cases: dict[tuple[str, ...], list[list[str]]] = {}
    for row in rows:
        cases.setdefault(tuple(row[:first]), []).append(row[first:])
    return {case: np.array(numbers, dtype=float).T for case, numbers in cases.items()}
