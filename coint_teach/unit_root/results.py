"""What tests of one series add to a ``TestResult``."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from dataclasses import dataclass

from coint_teach.core import inputs
from coint_teach.core.compatibility import with_other_tests_fields
from coint_teach.core.display import Summary, format_pvalue
from coint_teach.core.inputs.dates import format_label
from coint_teach.core.regression import RESIDUAL
from coint_teach.core.results import TestResult

STATIONARY_AROUND = {"n": "zero", "c": "a constant mean", "ct": "a linear trend"}


def residual_caution(sample: inputs.Sample) -> str | None:
    """OLS makes its residuals look as stationary as it can, and no table here allows for that."""
    if sample.names[0] != RESIDUAL:
        return None
    return (
        "Caution: this p-value is not valid for the residuals of a regression in levels. For "
        "those, use ct.engle_granger(y, x), or ct.adf(y, trend='ct') if the regressor was time."
    )


@with_other_tests_fields
@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class UnitRootResult(TestResult):
    """A test that rests on a Dickey-Fuller regression."""

    rho: float  # the estimate of 1 + γ


@with_other_tests_fields
@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class BreakResult(UnitRootResult):
    """A unit-root test that allows a break."""

    break_date: Hashable  # the last period of the old regime

    def _estimates(self) -> list[tuple[str, str]]:
        return [("Break after", format_label(self.break_date))]


@with_other_tests_fields
@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class SequenceResult(UnitRootResult):
    """The last of a sequence of tests, with all its ``steps`` and the order that they find."""

    steps: tuple[UnitRootResult, ...]
    order: int
    conclusion: str

    @classmethod
    def of(
        cls,
        steps: Sequence[UnitRootResult],
        name: str,
        order: int,
        conclusion: str,
        caution: str | None,
    ) -> SequenceResult:
        last = steps[-1]
        return cls(
            name=name,
            steps=tuple(steps),
            order=order,
            conclusion=conclusion,
            caution=caution,
            stat=last.stat,
            distribution=last.distribution,
            null=last.null,
            alternative=last.alternative,
            sample=last.sample,
            nobs=last.nobs,
            trend=last.trend,
            regression=last.regression,
            rho=last.rho,
            lags=last.lags,
            lag_rule=last.lag_rule,
            bandwidth=last.bandwidth,
        )

    def summary(self) -> Summary:
        told = [(f"Step {i}", _in_brief(step)) for i, step in enumerate(self.steps, 1)]
        notes = [self.conclusion, self.caution] if self.caution else [self.conclusion]
        return Summary(self.name, facts=told, notes=notes)


def _in_brief(step: TestResult) -> str:
    outcome = f"{step.stat:.2f}, p-value {format_pvalue(step.pvalue)}"
    return f"Null: {step.null}. {step.name} ({step.specification}): {outcome}"
