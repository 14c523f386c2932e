"""What a fitted VAR and a fitted VECM can both be asked about their residuals and their lags."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from coint_teach.core import inputs
from coint_teach.core.display import Displayed, count
from coint_teach.core.distributions import Classical
from coint_teach.core.least_squares import Array, least_squares, stack
from coint_teach.core.results import TestResult
from coint_teach.core.robust import (
    describe_errors,
    settle_errors,
    short_sample_caution,
    wald_statistic,
)
from coint_teach.systems.reduced_rank import CASES
from coint_teach.systems.system import System


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class FittedSystem(Displayed):
    system: System
    trend: str
    lags: int  # lagged differences
    rank: int
    residuals: pd.DataFrame

    @property
    def nobs(self) -> int:
        return len(self.residuals)

    @property
    def _whitened(self) -> Array:
        """The residuals, centred and made uncorrelated with variance 1."""
        errors = (self.residuals - self.residuals.mean()).to_numpy().T
        return np.linalg.solve(np.linalg.cholesky(errors @ errors.T / self.nobs), errors)

    @property
    def log_likelihood(self) -> float:
        errors = self.residuals.to_numpy()
        n = self.system.n
        log_det = np.linalg.slogdet(errors.T @ errors / self.nobs).logabsdet
        return float(-self.nobs / 2 * (n * np.log(2 * np.pi) + n + log_det))

    def _result(
        self,
        stat: float,
        *df: int,
        name: str,
        null: str,
        alternative: str,
        nobs: int | None = None,
        caution: str | None = None,
    ) -> TestResult:
        """A chi-squared or F test of this model."""
        return TestResult(
            name=name,
            stat=float(stat),
            distribution=Classical(df),
            null=null,
            alternative=alternative,
            sample=self.system.span,
            nobs=self.nobs if nobs is None else nobs,
            trend=self.trend,
            lags=self.lags,
            extras=self.system.extras,
            caution=caution,
        )

    def test_autocorrelation(
        self, *, nlags: int | None = None, errors: str = "classical"
    ) -> TestResult:
        """The portmanteau test, with the small-sample weights of Ljung and Box.

        It sums the squared residual auto- and cross-correlations up to ``nlags``, which should be
        well above the model's own lags: by default 12, or twice its order if that is more.
        Lütkepohl (2005).

        It mistakes a changing variance for autocorrelation. ``errors="white"`` gives a score test
        that does not, by default of 2 lags. With many lags that one rejects too seldom.

        Parameters:
            nlags: the longest lag.
            errors: ``"classical"`` or ``"white"``.
        """
        inputs.choice("errors", errors, ["classical", "white"])
        if errors == "white":
            return self._robust_autocorrelation(2 if nlags is None else nlags)
        n = self.system.n
        nobs = self.nobs
        whitened = self._whitened
        nlags = max(12, 2 * self.lags + 2) if nlags is None else nlags
        nlags = inputs.whole_number(
            "nlags (which must exceed the order of the VAR)", nlags, self.lags + 2
        )
        self.system.sample.require(nlags + self.lags + 2, f"A test of {nlags} autocorrelations")
        stat = sum(
            ((whitened[:, j:] @ whitened[:, :-j].T) ** 2).sum() / (nobs - j)
            for j in range(1, nlags + 1)
        )
        return self._result(
            stat,
            n * n * (nlags - self.lags) - n * self.rank,
            name="Portmanteau test",
            null=f"the errors are uncorrelated up to lag {nlags}",
            alternative="they are autocorrelated, so the model needs more lags",
        )

    def _robust_autocorrelation(self, nlags: int) -> TestResult:
        """Do the lagged residuals add anything to the model? Each date has its own variance."""
        nlags = inputs.whole_number("nlags", nlags, 1)
        nobs = self.nobs
        _, levels, short_run = self.system.blocks(self.trend, self.lags)
        terms = stack(levels, short_run)
        residuals = self._whitened
        tested = self.system.n**2 * nlags
        needed = tested + len(terms) + self.lags + 2
        self.system.sample.require(needed, f"A robust test of {count(nlags, 'lag')}")
        lagged = [np.pad(residuals, [(0, 0), (j, 0)])[:, :nobs] for j in range(1, nlags + 1)]
        new = least_squares(np.vstack(lagged), terms, "n").residuals  # what the model lacks
        scores = (residuals[:, None] * new).reshape(tested, nobs)
        total = scores.sum(axis=1)
        return self._result(
            total @ np.linalg.lstsq(scores @ scores.T, total)[0],
            tested,
            name="Score test, with White's errors",
            null=f"the errors are uncorrelated up to lag {nlags}",
            alternative="they are autocorrelated, so the model needs more lags",
        )

    def test_normality(self) -> TestResult:
        """The multivariate Jarque-Bera test of skewness and kurtosis. Lütkepohl (2005)."""
        errors = self._whitened
        skewness = (errors**3).mean(axis=1)
        kurtosis = (errors**4).mean(axis=1) - 3
        return self._result(
            self.nobs * (skewness @ skewness / 6 + kurtosis @ kurtosis / 24),
            2 * self.system.n,
            name="Jarque-Bera test",
            null="the errors are normal",
            alternative="they are skewed, or have heavy or light tails",
        )

    @property
    def _spare_lags(self) -> int:
        """Lags that ``test_granger`` fits and does not test. A stationary VAR needs none."""
        return 1

    def test_granger(
        self,
        cause: str | Sequence[str],
        effect: str,
        *,
        errors: str = "classical",
        bandwidth: int | None = None,
    ) -> TestResult:
        """Test that the past of ``cause`` does not help to forecast ``effect``, by any route.

        It is an F test on the cause's lags in the VAR in levels. A VAR's test holds if the VAR is
        stationary. A VECM's, which the VAR that it implies also gives, has one extra lag that is
        not tested (Toda and Yamamoto 1995), and so holds whatever the rank.

        Parameters:
            cause: the name of one variable, or a list of names.
            effect: the name of the variable to forecast.
            errors: the standard errors: ``"classical"``, ``"white"`` or ``"newey_west"``, as in
                ``ols``.
            bandwidth: the longest lag of ``"newey_west"`` errors, as in ``ols``.
        """
        system = self.system
        order = self.lags + 1
        extra = self._spare_lags
        causes = system.positions("cause", cause)
        target, *more = system.positions("effect", effect)
        if more or target in causes:
            raise ValueError("effect must be one variable, and not among the causes.")
        change, levels, short_run = system.blocks(CASES[self.trend].levels, self.lags + extra)
        nobs = change.shape[-1]
        length = len(system.sample)
        kept = list(short_run[: len(short_run) - system.n * (self.lags + extra)])
        kept += list(levels[system.n :])  # any breaks
        tested = list[Array]()
        for j in range(1, order + extra + 1):
            for i, series in enumerate(system.y):
                lag = series[length - nobs - j : length - j]
                (tested if i in causes and j <= order else kept).append(lag)
        fit = least_squares(system.y[target, -nobs:], np.array([*kept, *tested]), "n")
        gain = (fit.nested_rss[len(kept)] - fit.rss) / len(tested)
        stat = float(gain / (fit.rss / fit.dof))
        name = "Granger causality test" + (", with one extra lag" if extra else "")
        bandwidth = settle_errors(errors, bandwidth, nobs)
        if bandwidth is not None:
            stat = wald_statistic(fit, len(tested), bandwidth) / len(tested)
            name += f", by {describe_errors(errors, bandwidth)}"
        who = " and ".join(system.names[i] for i in causes)
        return self._result(
            stat,
            len(tested),
            fit.dof,
            nobs=nobs,
            name=name,
            null=f"the past of {who} does not help to forecast {system.names[target]}",
            alternative="it does",
            caution=None if bandwidth is None else short_sample_caution(nobs),
        )
