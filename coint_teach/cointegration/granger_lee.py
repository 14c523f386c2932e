"""Granger and Lee's two-step test for multicointegration, for comparison with the one-step test."""

from __future__ import annotations

import pandas as pd

from coint_teach.cointegration.engle_granger import engle_granger
from coint_teach.cointegration.results import (
    MulticointegrationResult,
    multicointegration_hypotheses,
)
from coint_teach.core import inputs
from coint_teach.core.regression import regress_levels
from coint_teach.unit_root.dickey_fuller_regression import require_testable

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
) -> MulticointegrationResult:
    """Test the null of no multicointegration in two steps. The p-value is not valid.

    Step 1 regresses y on a constant and x, for ``.theta``. Step 2 is ``engle_granger`` for the
    running sum of those residuals on x, with ``trend``, ``lags`` and ``max_lags``, for ``.kappa``.

    Parameters:
        y: the flow on the left.
        x: the flow on the right.
        trend: for step 2: ``"c"`` for a constant, or ``"ct"`` for a trend too.
        lags: the number of lagged differences, or a criterion to choose it, as in ``adf``.
        max_lags: the most lags that a criterion may choose.

    >>> import coint_teach as ct
    >>> round(ct.granger_lee(*ct.simulate.inventories(300, seed=0)).theta, 1)
    1.0

    Granger and Lee (1989); Engsted, Gonzalo and Haldrup, Appendix 1, for the flaw.
    """
    inputs.choice("trend", trend, ["c", "ct"])
    flows = inputs.prepare_relation(y, x)
    require_testable(flows, "n")

    # 1. Regress the flow y on the flow x, and add up the residuals to make a stock.
    first = regress_levels(flows, "c")
    stock = first.residuals.cumsum().rename("cumulated residual")
    # 2. Test whether that stock is cointegrated with x.
    regressors = pd.DataFrame(flows.x.T, flows.index, flows.names[1:])
    second = engle_granger(stock, regressors, trend=trend, lags=lags, max_lags=max_lags)

    null, alternative = multicointegration_hypotheses(flows)
    return MulticointegrationResult(
        name="Two-step test for multicointegration",
        stat=second.stat,
        distribution=second.distribution,
        null=null,
        alternative=alternative,
        sample=second.sample,
        nobs=second.nobs,
        trend=trend,
        cointegrating_regression=second.cointegrating_regression,
        regression=second.regression,
        rho=second.rho,
        theta=float(first.params[flows.names[1]]),
        kappa=float(second.cointegrating_regression.params[flows.names[1]]),
        lags=second.lags,
        lag_rule=second.lag_rule,
        caution=_CAUTION,
    )
