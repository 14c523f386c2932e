"""Are these residuals white noise with a steady variance? One test for each half."""

from __future__ import annotations

import numpy as np

from coint_teach.core import inputs
from coint_teach.core.autocorrelation import acf
from coint_teach.core.display import count
from coint_teach.core.distributions import Classical
from coint_teach.core.regression import Labels, regress
from coint_teach.core.results import TestResult


def ljung_box(y: inputs.Data, nlags: int, *, fitted: int = 0) -> TestResult:
    """Test the null that the first ``nlags`` autocorrelations of y are all zero.

        Q = T (T + 2) Σ r(j)² / (T - j),    j from 1 to nlags,

    is chi-squared under the null, and large values reject. If y is the residual of an
    autoregression or an ARMA model, give as ``fitted`` the number of its coefficients on lags:
    each costs a degree of freedom. The test rejects too often if the variance changes.

    Parameters:
        y: the series, as a pandas Series, an array or a list.
        nlags: the longest lag.
        fitted: the number of coefficients on lags in the model that left these residuals.

    >>> import coint_teach as ct
    >>> ct.ljung_box(ct.simulate.ar1(0.5, 200, seed=0), 10).rejects()
    True

    Ljung and Box (1978).
    """
    fitted = inputs.whole_number("fitted", fitted)
    nlags = inputs.whole_number("nlags (which must exceed fitted)", nlags, fitted + 1)
    sample = inputs.prepare(y)
    nobs = len(sample)

    r = acf(y, nlags).to_numpy()[1:]
    j = np.arange(1, nlags + 1)
    q = nobs * (nobs + 2) * np.sum(r**2 / (nobs - j))

    return TestResult(
        name="Ljung-Box test",
        stat=float(q),
        null=f"{sample.names[0]} is uncorrelated up to lag {nlags}",
        alternative="it is autocorrelated",
        distribution=Classical((nlags - fitted,)),
        sample=sample.span,
        nobs=nobs,
        trend="c",
        extras=f", {count(nlags, 'autocorrelation')}",
    )


def arch_test(y: inputs.Data, nlags: int) -> TestResult:
    """Test the null that the size of y cannot be forecast from its recent sizes.

    Regress y(t)² on a constant and y(t-1)², ..., y(t-nlags)². The statistic is the number of rows
    times R², which is chi-squared under the null. y is squared as it is given, so pass residuals.
    Large values show ARCH (calm and stormy spells), or a lasting shift in the variance.

    Parameters:
        y: the residuals.
        nlags: the longest lag.

    >>> import coint_teach as ct
    >>> ct.arch_test(ct.load("us_term_structure")["yield_3m"].diff(), 4).rejects()
    True

    Engle (1982).
    """
    nlags = inputs.whole_number("nlags", nlags, 1)
    sample = inputs.prepare(y)
    sample.require(2 * nlags + 2, f"A test with {count(nlags, 'lag')}", "Ask for fewer lags.")
    inputs.require_random(sample)
    name = sample.names[0]
    labels = Labels(
        f"{name} squared",
        [f"square(t-{j})" for j in range(1, nlags + 1)],
        sample.index[nlags:],
        remedy=f"The size of {name} varies too little, or too regularly, for this test.",
    )

    squares = sample.y**2
    lagged = np.array([squares[nlags - j : -j] for j in range(1, nlags + 1)])
    regression = regress(squares[nlags:], lagged, "c", labels)

    off_centre = f"{name} is far from zero on average, so it is not a residual. Subtract its mean."
    return TestResult(
        name="ARCH test",
        stat=regression.nobs * regression.r_squared,
        null=f"the variance of {name} is steady",
        alternative="large values follow large values",
        distribution=Classical((nlags,)),
        sample=sample.span,
        nobs=regression.nobs,
        trend="c",
        extras=f", {count(nlags, 'lagged square')}",
        regression=regression,
        caution=off_centre if abs(sample.y.mean()) > sample.y.std() else None,
    )
