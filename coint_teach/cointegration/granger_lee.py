"""Granger and Lee's two-step test for multicointegration, for comparison with the one-step test."""

from dataclasses import replace

import pandas as pd

from coint_teach.cointegration.engle_granger import engle_granger
from coint_teach.cointegration.first_step import FirstStep
from coint_teach.cointegration.multicointegration import hypotheses
from coint_teach.core import inputs
from coint_teach.core.least_squares import TREND_TERMS
from coint_teach.core.results import TestResult
from coint_teach.unit_root import dickey_fuller_regression

_CAUTION = (
    "Caution: the Engle-Granger table does not fit this test, because cumulated residuals are tied "
    "to zero at both ends. Its true size may be double the nominal one, or far below it. Use "
    "ct.multicointegration."
)


def granger_lee(
    y: inputs.Data,
    x: inputs.Data,
    *,
    trend: str = "c",
    lags: int | str = "aic",
    max_lags: int | None = None,
) -> TestResult:
    """Test the null of no multicointegration in two steps. The p-value is not valid.

    Step 1 regresses y on a constant and x, for ``.theta``. Step 2 is ``engle_granger`` for the
    running sum of those residuals on x, with ``trend``, ``lags`` and ``max_lags``, for ``.kappa``.

    >>> import coint_teach as ct
    >>> round(ct.granger_lee(*ct.simulate.inventories(300, seed=0)).theta, 1)
    1.0

    Granger and Lee (1989); Engsted, Gonzalo and Haldrup, Appendix 1, for the flaw.
    """
    inputs.choice("trend", trend, ["c", "ct"])
    inputs.choice("trend", trend, TREND_TERMS)
    flows = inputs.prepare_relation(y, x)
    dickey_fuller_regression.require_length(flows, "n", lags=0)
    first = FirstStep.fit(flows, "c").regression
    stock = first.residuals.cumsum().rename("cumulated residual")
    regressors = pd.DataFrame(flows.x.T, flows.index, flows.names[1:])
    second = engle_granger(stock, regressors, trend=trend, lags=lags, max_lags=max_lags)
    assert second.cointegrating_regression is not None
    return replace(
        second,
        name="Two-step test for multicointegration",
        theta=float(first.params[flows.names[1]]),
        kappa=float(second.cointegrating_regression.params[flows.names[1]]),
        caution=_CAUTION,
        **hypotheses(flows),
    )
