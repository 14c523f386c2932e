"""Which null distributions exist, and which options each one takes."""

import itertools
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from coint_teach.core import inputs

MIN_NOBS = 15
MIN_DOF = 8  # of a table that goes by degrees of freedom
_TAIL = [0.0005, 0.001, 0.002, 0.005, 0.01, 0.015, 0.025, 0.035, 0.05, 0.075, 0.1, 0.15, 0.2]
PROBABILITIES = np.array(
    [*_TAIL, *np.linspace(0.25, 0.75, 11), *(1 - p for p in reversed(_TAIL))]
).round(4)


@dataclass(frozen=True)
class Family:
    """One test's null distributions."""

    tail: str  # the side on which it rejects
    cases: Sequence[str]  # the values of ``trend``; the first is the default
    dimensions: Mapping[str, Sequence[Any]] = field(default_factory=dict)  # tabulated values
    rate: int = 0  # the table holds the statistic times nobs ** rate, which has a limit
    borrows: str | None = None  # the test whose table it uses, if it has none of its own
    limit_only: bool = False
    by_dof: bool = False  # whether its T is the degrees of freedom, and not the rows
    shortest: int = MIN_NOBS  # the least T in its table

    def spent(self, trend: str, size: Mapping[str, Any]) -> int:
        """The rows less the table's T. A bounds test fits y, each x, and deterministic terms."""
        terms = {"n": 0, "rc": 1, "c": 1, "rt": 2, "ct": 2}[trend]
        return terms + 1 + series_count(size) if self.by_dof else 0

    @property
    def sizes(self) -> list[dict[str, Any]]:
        """Every tabulated combination of its dimensions."""
        combinations = itertools.product(*self.dimensions.values())
        return [dict(zip(self.dimensions, values, strict=True)) for values in combinations]


_THREE = ["c", "n", "ct"]
_FIVE = ["c", "n", "rc", "rt", "ct"]
_REGRESSORS = {"regressors": range(1, 9)}
_TRENDS = {"trends": range(1, 13)}

_SHIFTS = {"regressors": range(1, 5), "break_in": ["level", "level_trend", "regime"]}
_BOUNDS_F = Family("right", _FIVE, _REGRESSORS, by_dof=True, shortest=MIN_DOF)
_BOUNDS_T = Family("left", _THREE, _REGRESSORS, by_dof=True, shortest=MIN_DOF)

FAMILIES = {
    "adf": Family("left", _THREE),
    "phi1": Family("right", ["c"]),
    "phi2": Family("right", ["ct"]),
    "phi3": Family("right", ["ct"]),
    "normalized_bias": Family("left", _THREE),
    "dfgls": Family("left", ["c", "ct"]),
    "kpss": Family("right", ["c", "ct"]),
    "schmidt_phillips": Family("left", ["ct"]),
    "zivot_andrews": Family("left", ["ct"], {"break_in": ["level", "slope", "both"]}),
    "stock_watson": Family("left", ["c", "ct"], {"trends": range(1, 7)}),
    "engle_granger": Family("left", _THREE, _REGRESSORS),
    "crdw": Family("right", ["c"], _REGRESSORS, rate=1),
    "phillips_ouliaris": Family("left", _THREE, _REGRESSORS, borrows="engle_granger"),
    "multicointegration": Family("left", ["ct", "c"], {"i1": range(5), "i2": range(1, 3)}),
    "trace": Family("right", _FIVE, _TRENDS, limit_only=True),
    "max_eigen": Family("right", _FIVE, _TRENDS, limit_only=True),
    "bounds_f_lower": _BOUNDS_F,
    "bounds_f_upper": _BOUNDS_F,
    "bounds_t_lower": _BOUNDS_T,
    "bounds_t_upper": _BOUNDS_T,
    "gregory_hansen": Family("left", ["c"], _SHIFTS, shortest=25),
}


def settle_options(
    test: str, trend: str | None, **given: int | str | None
) -> tuple[str, dict[str, Any]]:
    """Check a test's options, and return its trend and its dimensions. A count defaults to 1."""
    inputs.choice("test", test, FAMILIES)
    family = FAMILIES[test]
    trend = family.cases[0] if trend is None else trend
    inputs.choice(f"trend for {test}", trend, family.cases)
    for name, value in given.items():
        if value and name not in family.dimensions:
            raise ValueError(f"{test} takes no {name}.")
    size: dict[str, Any] = {}
    for name, tabulated in family.dimensions.items():
        if isinstance(tabulated, range):  # a count may go beyond the table, for a simulation
            size[name] = 1 if given[name] is None else given[name]
            size[name] = inputs.whole_number(name, size[name], tabulated[0])
        else:
            size[name] = tabulated[0] if given[name] is None else given[name]
            inputs.choice(name, size[name], tabulated)
    return trend, size


def series_count(size: Mapping[str, Any]) -> int:
    """All the regressors, or the common trends."""
    return sum(value for value in size.values() if isinstance(value, int))


def cell_name(trend: str, size: Mapping[str, Any]) -> tuple[str, ...]:
    """The first fields of a case's lines in its file. A one-series test has 0 regressors."""
    return trend, *map(str, size.values() or [0])
