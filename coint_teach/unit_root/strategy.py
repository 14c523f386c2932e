"""A sequence of Phillips-Perron tests, for when the deterministic terms are not known."""

from __future__ import annotations

from typing import NamedTuple

from coint_teach.core import inputs
from coint_teach.core.display import format_level
from coint_teach.unit_root.phillips_perron import phillips_perron
from coint_teach.unit_root.results import SequenceResult, residual_caution


class Step(NamedTuple):
    statistic: str
    trend: str
    if_rejected: Step | str  # the next test, or a conclusion
    if_not: Step | str


_WALK = "I(1)"
_DRIFT = "I(1) with drift"
_TREND_T = Step("t", "ct", "trend-stationary", _DRIFT)
_MEAN_T = Step("t", "c", "stationary", _WALK)
_ZERO_T = Step("t", "n", "stationary", _WALK)

FIRST_STEP = Step(
    "phi2", "ct", Step("phi3", "ct", _TREND_T, _DRIFT), Step("phi1", "c", _MEAN_T, _ZERO_T)
)


def unit_root_strategy(
    y: inputs.Data, *, bandwidth: int | None = None, level: float = 0.05
) -> SequenceResult:
    """Start with a constant and a trend, and drop them if they do not seem to be needed.

    1. Z(Φ2): a unit root with no drift? If it is rejected go to 2, and otherwise to 3.
    2. Z(Φ3): a unit root with drift? If that is rejected too, Z(t) with a trend decides.
    3. Z(Φ1), without the trend. If it is rejected, Z(t) with a constant decides. If not, Z(t)
       with no constant does.

    The result is the last test, with ``.order`` (0 or 1), ``.conclusion`` and all the ``.steps``.
    Each is made at ``level``, so the chance of wrongly rejecting a unit root is about twice that.
    "Trend-stationary" allows a slope of zero.

    Parameters:
        y: the series, as a pandas Series, an array or a list.
        bandwidth: the last autocovariance in the long-run variance; by default 4 (T / 100)^(2/9).
        level: the significance level of each test: 0.05 for 5%.

    >>> import coint_teach as ct
    >>> ct.unit_root_strategy(ct.simulate.random_walk(200, drift=0.5, seed=0)).conclusion
    'Testing at 5%, we treat y as I(1) with drift.'

    After Perron (1988), as set out in the paper on returns to research that chapter 8 follows.
    """
    steps = []
    step: Step | str = FIRST_STEP
    while isinstance(step, Step):
        test = phillips_perron(y, trend=step.trend, bandwidth=bandwidth, statistic=step.statistic)
        steps.append(test)
        step = step.if_rejected if test.rejects(level) else step.if_not

    sample = inputs.prepare(y)
    return SequenceResult.of(
        steps,
        name="Sequence of Phillips-Perron tests",
        order=int(step in (_WALK, _DRIFT)),
        conclusion=f"Testing at {format_level(level)}, we treat {sample.names[0]} as {step}.",
        caution=residual_caution(sample),
    )
