"""What tests on the residuals of a cointegrating regression add to a ``TestResult``."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import dataclass

import pandas as pd

from coint_teach.core import inputs
from coint_teach.core.compatibility import with_other_tests_fields
from coint_teach.core.display import format_number
from coint_teach.core.inputs.dates import format_label
from coint_teach.core.regression import Regression
from coint_teach.core.results import TestResult


@with_other_tests_fields
@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class CointegrationResult(TestResult):
    """A test of the null that the error in ``cointegrating_regression`` has a unit root."""

    cointegrating_regression: Regression
    rho: float | None = None  # the error's autoregressive coefficient, if the test estimates it


@with_other_tests_fields
@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class MulticointegrationResult(CointegrationResult):
    """``theta`` is the coefficient between the flows, and ``kappa`` the stock's on the flow."""

    theta: float
    kappa: float

    def _estimates(self) -> list[tuple[str, str]]:
        theta = format_number(self.theta)
        kappa = format_number(self.kappa)
        return [("Coefficients", f"theta {theta}, kappa {kappa}")]


@with_other_tests_fields
@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class ShiftResult(CointegrationResult):
    """A test that lets the relation shift once."""

    break_date: Hashable  # the last period of the old regime
    by_date: pd.Series  # the t ratio for each break date that was tried

    def _estimates(self) -> list[tuple[str, str]]:
        return [("Break after", format_label(self.break_date))]


def cointegration_hypotheses(sample: inputs.Sample) -> tuple[str, str]:
    """The null and the alternative, in words."""
    y = sample.names[0]
    x = " and ".join(sample.names[1:])
    return (
        f"{y} is not cointegrated with {x}",
        f"the error in the regression of {y} on {x} is stationary",
    )


def multicointegration_hypotheses(flows: inputs.Sample) -> tuple[str, str]:
    """The null and the alternative, in words."""
    x = " and ".join(flows.names[1:])
    return (
        f"{flows.names[0]} is not multicointegrated with {x}",
        f"their cumulated spread is cointegrated with {x}",
    )
