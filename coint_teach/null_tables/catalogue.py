"""Which null distributions exist, and which options each one takes."""

from collections.abc import Sequence
from dataclasses import dataclass

from coint_teach import inputs

MIN_NOBS = 15

#: The keywords that give a test's dimension, and how far the tables go in each.
LARGEST = {"regressors": 8, "trends": 12}


@dataclass(frozen=True)
class Family:
    """One test's null distributions."""

    tail: str  # the side on which it rejects
    cases: Sequence[str]  # the values of ``trend``; the first is the default
    dimension: str | None = None
    rate: int = 0  # the table holds the statistic times nobs ** rate, which has a limit
    borrows: str | None = None  # the test whose table it uses, if it has none of its own

    @property
    def sizes(self) -> range:
        """The tabulated values of its dimension. A one-series test has only 0."""
        return range(1, LARGEST[self.dimension] + 1) if self.dimension else range(1)


_THREE, _FIVE = ["c", "n", "ct"], ["c", "n", "rc", "rt", "ct"]

FAMILIES = {
    "adf": Family("left", _THREE),
    "phi1": Family("right", ["c"]),
    "phi2": Family("right", ["ct"]),
    "phi3": Family("right", ["ct"]),
    "engle_granger": Family("left", _THREE, "regressors"),
    "crdw": Family("right", ["c"], "regressors", rate=1),
    "phillips_ouliaris": Family("left", _THREE, "regressors", borrows="engle_granger"),
    "trace": Family("right", _FIVE, "trends"),
    "max_eigen": Family("right", _FIVE, "trends"),
}


def settle_options(test: str, trend: str | None, **dimensions: int | None) -> tuple[str, int]:
    """Check a test's options, fill in its defaults, and return its trend and its dimension."""
    inputs.choice("test", test, FAMILIES)
    family = FAMILIES[test]
    trend = family.cases[0] if trend is None else trend
    inputs.choice(f"trend for {test}", trend, family.cases)
    for name, value in dimensions.items():
        if value and name != family.dimension:
            raise ValueError(f"{test} takes no {name}.")
    if family.dimension is None:
        return trend, 0
    size = dimensions[family.dimension]
    return trend, inputs.whole_number(family.dimension, 1 if size is None else size, 1)
