"""What every hypothesis test returns. A test with more to say returns a subclass."""

from __future__ import annotations

from dataclasses import dataclass

from coint_teach.core import inputs
from coint_teach.core.compatibility import with_other_tests_fields
from coint_teach.core.display import (
    Displayed,
    Summary,
    count,
    describe_rule,
    describe_trend,
    format_pvalue,
)
from coint_teach.core.distributions import Bootstrap, Classical, Distribution
from coint_teach.core.regression import Regression


def cautions(*reasons: str | None) -> str | None:
    """Those that apply, as one text."""
    return " ".join(filter(None, reasons)) or None


@with_other_tests_fields
@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class TestResult(Displayed):
    """A test statistic, with all that is needed to judge it. What does not apply is ``None``.

    The p-value and the critical values both come from ``distribution``, so they always agree.
    """

    __test__ = False  # pytest would otherwise take the name for a class of tests

    name: str
    stat: float
    null: str
    alternative: str
    distribution: Distribution
    sample: str  # the dates of the data that were used
    nobs: int  # the rows of the test regression
    trend: str
    regression: Regression | None = None  # the regression that gives the statistic, if one does
    lags: int | None = None
    lag_rule: str | None = None  # the criterion that chose the lags, if one did
    bandwidth: int | None = None
    extras: str = ""  # further terms, as they follow the trend in the specification
    caution: str | None = None  # a reason to doubt the verdict, shown beneath it

    @property
    def tail(self) -> str:
        """Which values count against the null: ``"left"`` for small, ``"right"`` for large."""
        return self.distribution.tail

    @property
    def pvalue(self) -> float:
        return float(self.distribution.pvalue(self.stat))

    @property
    def critical_values(self) -> dict[str, float]:
        return self.distribution.critical_values

    def rejects(self, level: float = 0.05) -> bool:
        """Whether the null is rejected at this significance level (0.05 for 5%)."""
        return self.pvalue < inputs.real_number("level", level, 0, 1)

    def _estimates(self) -> list[tuple[str, str]]:
        """Any further facts that a subclass shows."""
        return []

    @property
    def specification(self) -> str:
        specification = describe_trend(self.trend) + self.extras
        if self.lags is not None:
            specification += f", {count(self.lags, 'lagged difference')}"
        specification += describe_rule(self.lag_rule)
        if self.bandwidth is not None:
            specification += f", bandwidth {self.bandwidth}"
        return specification

    def summary(self) -> Summary:
        critical = ", ".join(f"{v:.3f} ({level})" for level, v in self.critical_values.items())
        statistic = f"{self.stat:.3f}"
        if isinstance(self.distribution, Classical | Bootstrap):
            statistic += f", against {self.distribution}"
        side = "below" if self.tail == "left" else "above"
        verdict = "reject" if self.rejects() else "cannot reject"
        sentence = f"At the 5% level we {verdict} the null that {self.null}."
        return Summary(
            self.name,
            facts=[
                ("Sample", f"{self.sample} ({self.nobs} rows in the test regression)"),
                ("Specification", self.specification),
                ("Null", self.null),
                ("Alternative", self.alternative),
                *self._estimates(),
                ("Statistic", statistic),
                ("p-value", format_pvalue(self.pvalue)),
                (f"Reject {side}", critical),
            ],
            notes=[sentence, self.caution] if self.caution else [sentence],
        )
