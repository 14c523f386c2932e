"""Pesaran, Shin and Smith's bounds test, for a relation in levels among I(0) and I(1) series."""

from __future__ import annotations

from dataclasses import dataclass

from coint_teach.core import inputs
from coint_teach.core.compatibility import with_other_tests_fields
from coint_teach.core.display import Summary, format_level, format_pvalue
from coint_teach.core.least_squares import Array, least_squares, stack
from coint_teach.core.null_tables import NullDistribution, null_distribution
from coint_teach.core.null_tables.catalogue import FAMILIES
from coint_teach.core.results import TestResult
from coint_teach.systems.reduced_rank import CASES

FOUND = "level relation"
NOT_FOUND = "no level relation"
INCONCLUSIVE = "inconclusive"


def bounds_statistics(
    change: Array, levels: Array, short_run: Array, trend: str
) -> dict[str, Array]:
    """F and t, for one sample or a batch. ``levels`` has y(t-1) first, and then each x."""
    case = CASES[trend]
    with_levels = least_squares(change, stack(levels, short_run), case.levels)
    without = least_squares(change, short_run, case.free)  # a restricted term goes out with them
    gain = (without.rss - with_levels.rss) / (without.dof - with_levels.dof)
    return {"F": gain / (with_levels.rss / with_levels.dof), "t": with_levels.tvalues[..., 0]}


def bounds_tables(statistic: str, dof: int, trend: str, regressors: int) -> list[NullDistribution]:
    """The null distribution if the regressors are all I(0), and if they are all I(1).

    The tables come from regressions with no short-run terms. Each such term costs about as much as
    a row, so we read them where they have the same degrees of freedom as the model in hand.
    """
    if statistic == "t":  # it is the same whether or not F restricts a deterministic term
        trend = CASES[trend].levels
    names = [f"bounds_{statistic.lower()}_{bound}" for bound in ("lower", "upper")]
    nobs = dof + FAMILIES[names[0]].spent(trend, {"regressors": regressors})
    return [null_distribution(n, nobs=nobs, trend=trend, regressors=regressors) for n in names]


def outcome(lower: TestResult, upper: TestResult, level: float) -> str:
    """What one statistic says."""
    rejections = lower.rejects(level) + upper.rejects(level)
    return ["cannot reject", INCONCLUSIVE, "rejects"][rejections]


@with_other_tests_fields
@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class BoundsTest(TestResult):
    """One of the two statistics. Its own p-value is the cautious one, that of ``upper``."""

    statistic: str  # "F" or "t"
    pairs: dict[str, tuple[TestResult, TestResult]]  # each statistic, at its lower and upper bound
    long_run: TestResult  # of the null that every long-run slope is zero

    @property
    def lower(self) -> TestResult:
        """The test if the regressors are all I(0)."""
        return self.pairs[self.statistic][0]

    @property
    def upper(self) -> TestResult:
        """The test if the regressors are all I(1)."""
        return self.pairs[self.statistic][1]

    def outcome(self, level: float = 0.05) -> str:
        """By this statistic alone: ``"rejects"``, ``"cannot reject"`` or ``"inconclusive"``."""
        return outcome(self.lower, self.upper, level)

    def verdict(self, level: float = 0.05) -> str:
        """By F and t together: ``"level relation"``, ``"no level relation"`` or ``"inconclusive"``.

        There is a relation if both pass their upper bound, and the long-run slopes are significant.
        It is inconclusive if one lies between its bounds, and neither falls short of them.
        """
        if self._both_pass(level):
            return FOUND if self.long_run.rejects(level) else NOT_FOUND
        fails = any(outcome(*pair, level) == "cannot reject" for pair in self.pairs.values())
        return NOT_FOUND if fails else INCONCLUSIVE

    def _both_pass(self, level: float) -> bool:
        return all(outcome(*pair, level) == "rejects" for pair in self.pairs.values())

    def reason(self, level: float = 0.05) -> str:
        """The verdict in words, which name a degenerate case."""
        verdict = self.verdict(level)
        if verdict == INCONCLUSIVE:
            return (
                "The test is inconclusive: it depends on whether the regressors are I(0) or I(1)."
            )
        if verdict == FOUND:
            return "F and t both pass their upper bounds, so there is a level relation."
        if self._both_pass(level):
            return (
                "F and t both pass their upper bounds, but the long-run slopes are not significant "
                f"(p-value {format_pvalue(self.long_run.pvalue)}). The series on the left may just "
                "be stationary by itself, so there is no evidence of a level relation."
            )
        if outcome(*self.pairs["F"], level) == "rejects":
            return (
                "F rejects, but t does not: there is no sign that the series on the left corrects "
                "a gap, and so no evidence of a level relation."
            )
        return "There is no evidence of a level relation."

    def summary(self, level: float = 0.05) -> Summary:
        """Both statistics, with their bounds and the verdict at this significance level."""
        percent = format_level(inputs.real_number("level", level, 0, 1))
        rows = [["", "value", f"{percent}: I(0)", "I(1)", "p-value: I(0)", "I(1)", "outcome"]]
        for name, pair in self.pairs.items():
            bounds = [f"{test.distribution.critical_value(level):.2f}" for test in pair]
            pvalues = [format_pvalue(test.pvalue) for test in pair]
            rows.append([name, f"{pair[0].stat:.2f}", *bounds, *pvalues, outcome(*pair, level)])
        return Summary(
            "Bounds test",
            facts=[
                ("Sample", f"{self.sample} ({self.nobs} rows in the test regression)"),
                ("Specification", self.specification),
                ("Null", self.null),
            ],
            table=rows,
            notes=[self.reason(level), *filter(None, [self.caution])],
        )
