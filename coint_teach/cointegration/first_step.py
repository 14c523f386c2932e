"""The cointegrating regression, which every residual test begins with."""

from dataclasses import dataclass
from typing import Any

from coint_teach.core import inputs
from coint_teach.core.null_tables import NullDistribution, null_distribution
from coint_teach.core.regression import Regression, regress_levels
from coint_teach.core.results import TestResult


@dataclass(frozen=True)
class FirstStep:
    sample: inputs.Sample
    regression: Regression

    @classmethod
    def fit(cls, sample: inputs.Sample, trend: str) -> "FirstStep":
        inputs.require_random(sample)
        return cls(sample, regress_levels(sample, trend))

    @property
    def residuals(self) -> inputs.Sample:
        values = self.regression.residuals.to_numpy()[None]
        return inputs.Sample(values, [f"residual of {self.sample.names[0]}"], self.sample.index)

    def table(self, test: str, nobs: int) -> NullDistribution:
        """A test's table for this many regressors and these deterministic terms."""
        trend, regressors = self.regression.trend, len(self.sample.x)
        return null_distribution(test, nobs=nobs, trend=trend, regressors=regressors)

    def result(self, regression: Regression, **details: Any) -> TestResult:
        y, x = self.sample.names[0], " and ".join(self.sample.names[1:])
        hypotheses: dict[str, Any] = {
            "null": f"{y} is not cointegrated with {x}",
            "alternative": f"the error in the regression of {y} on {x} is stationary",
        }
        return TestResult(
            sample=inputs.describe_span(self.sample.index),
            trend=self.regression.trend,
            regression=regression,
            nobs=regression.nobs,
            cointegrating_regression=self.regression,
            **(hypotheses | details),
        )
