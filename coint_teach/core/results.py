"""The one result type that every hypothesis test returns."""

from dataclasses import dataclass
from typing import Any

from coint_teach.core import inputs
from coint_teach.core.display import (
    Displayed,
    Summary,
    count,
    describe_trend,
    format_number,
    format_pvalue,
)
from coint_teach.core.distributions import Bootstrap, Classical, Distribution
from coint_teach.core.inputs.dates import format_label
from coint_teach.core.regression import Regression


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
    cointegrating_regression: Regression | None = None  # the first step of a residual test
    rho: float | None = None  # the estimated autoregressive coefficient
    theta: float | None = None  # in multicointegration, the coefficient between the flows
    kappa: float | None = None  # and that of the stock on the flow
    break_date: Any = None  # the last period before an estimated break
    lags: int | None = None
    lag_rule: str | None = None  # the criterion that chose the lags, if one did
    bandwidth: int | None = None
    extras: str = ""  # further terms, as they follow the trend in the specification
    caution: str | None = None  # a reason to doubt the verdict, shown beneath it
    # A sequence of tests is reported as the last of them, with these three as well.
    steps: tuple["TestResult", ...] | None = None
    order: int | None = None  # of integration
    conclusion: str | None = None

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
        named = {"theta": self.theta, "kappa": self.kappa}
        shown = [f"{name} {format_number(b)}" for name, b in named.items() if b is not None]
        facts = [("Coefficients", ", ".join(shown))] if shown else []
        if self.break_date is not None:
            facts.append(("Break after", format_label(self.break_date)))
        return facts

    @property
    def specification(self) -> str:
        specification = describe_trend(self.trend) + self.extras
        if self.lags is not None:
            specification += f", {count(self.lags, 'lagged difference')}"
        if self.lag_rule is not None:
            specification += f" (chosen by {self.lag_rule.upper()})"
        if self.bandwidth is not None:
            specification += f", bandwidth {self.bandwidth}"
        return specification

    def _in_brief(self) -> str:
        outcome = f"{self.stat:.2f}, p-value {format_pvalue(self.pvalue)}"
        return f"Null: {self.null}. {self.name} ({self.specification}): {outcome}"

    def summary(self) -> Summary:
        if self.steps:
            told = [(f"Step {i}", step._in_brief()) for i, step in enumerate(self.steps, 1)]
            return Summary(self.name, facts=told, notes=[self.conclusion or ""])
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
