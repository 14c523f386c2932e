"""The one result type that every hypothesis test returns."""

from dataclasses import dataclass

from coint_teach import inputs
from coint_teach.display import Displayed, Summary, count, describe_trend, format_pvalue
from coint_teach.null_tables import NullDistribution
from coint_teach.regression import Regression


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
    distribution: NullDistribution
    sample: str  # the dates of the data that were used
    trend: str
    regression: Regression  # the regression that gives the statistic
    cointegrating_regression: Regression | None = None  # the first step of a residual test
    rho: float | None = None  # the estimated autoregressive coefficient
    lags: int | None = None
    lag_rule: str | None = None  # the criterion that chose the lags, if one did
    bandwidth: int | None = None
    caution: str | None = None  # a reason to doubt the verdict, shown beneath it

    @property
    def nobs(self) -> int:
        """The rows of the test regression."""
        return self.regression.nobs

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

    def summary(self) -> Summary:
        specification = describe_trend(self.trend)
        if self.lags is not None:
            specification += f", {count(self.lags, 'lagged difference')}"
        if self.lag_rule is not None:
            specification += f" (chosen by {self.lag_rule.upper()})"
        if self.bandwidth is not None:
            specification += f", bandwidth {self.bandwidth}"
        critical = ", ".join(f"{v:.3f} ({level})" for level, v in self.critical_values.items())
        side = "below" if self.tail == "left" else "above"
        verdict = "reject" if self.rejects() else "cannot reject"
        sentence = f"At the 5% level we {verdict} the null that {self.null}."
        return Summary(
            self.name,
            facts=[
                ("Sample", f"{self.sample} ({self.nobs} rows in the test regression)"),
                ("Specification", specification),
                ("Null", self.null),
                ("Alternative", self.alternative),
                ("Statistic", f"{self.stat:.3f}"),
                ("p-value", format_pvalue(self.pvalue)),
                (f"Reject {side}", critical),
            ],
            notes=[sentence, self.caution] if self.caution else [sentence],
        )
