"""Which null distributions exist, and which options each one takes."""

from collections.abc import Sequence
from dataclasses import dataclass

from coint_teach import inputs

MIN_NOBS = 15
MAX_REGRESSORS = 8


@dataclass(frozen=True)
class Family:
    """One test's null distributions."""

    tail: str  # the side on which it rejects
    trends: Sequence[str]  # the first is the default
    has_regressors: bool = False
    rate: int = 0  # the table holds the statistic times nobs ** rate, which has a limit
    borrows: str | None = None  # the test whose table it uses, if it has none of its own


FAMILIES = {
    "adf": Family("left", ["c", "n", "ct"]),
    "phi1": Family("right", ["c"]),
    "phi2": Family("right", ["ct"]),
    "phi3": Family("right", ["ct"]),
    "engle_granger": Family("left", ["c", "n", "ct"], has_regressors=True),
    "crdw": Family("right", ["c"], has_regressors=True, rate=1),
    "phillips_ouliaris": Family(
        "left", ["c", "n", "ct"], has_regressors=True, borrows="engle_granger"
    ),
}


def settle_options(test: str, trend: str | None, regressors: int | None) -> tuple[str, int]:
    """Check a test's options and fill in its defaults. A one-series test has 0 regressors."""
    inputs.choice("test", test, FAMILIES)
    family = FAMILIES[test]
    trend = family.trends[0] if trend is None else trend
    inputs.choice(f"trend for {test}", trend, family.trends)
    if family.has_regressors:
        return trend, inputs.whole_number("regressors", 1 if regressors is None else regressors, 1)
    if regressors:
        raise ValueError(f"{test} tests one series and takes no regressors. See engle_granger.")
    return trend, 0
