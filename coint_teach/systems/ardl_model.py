"""What a fitted ARDL model can be asked."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
import scipy

from coint_teach.core import inputs
from coint_teach.core.display import Displayed, Summary, describe_rule, describe_trend, frame_table
from coint_teach.core.distributions import Classical, Distribution
from coint_teach.core.errors import DataError
from coint_teach.core.least_squares import TREND_TERMS, Array, detrend, least_squares, stack
from coint_teach.core.null_tables.catalogue import MIN_DOF
from coint_teach.core.regression import Regression
from coint_teach.core.results import TestResult, cautions
from coint_teach.core.robust import describe_errors, short_sample_caution, wald_statistic
from coint_teach.systems.ardl_orders import ardl_terms, short_run_lags
from coint_teach.systems.bounds import BoundsTest, bounds_statistics, bounds_tables
from coint_teach.systems.reduced_rank import CASES, time_terms
from coint_teach.systems.system import System

_ROWS_TO_SEARCH = 20  # for each series: with fewer, choosing the orders distorts the test


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class ARDL(Displayed):
    """``regression`` is the error-correction form. ``long_run`` has its deterministic terms too."""

    system: System
    orders: tuple[int, ...]
    order_rule: str | None  # the criterion that chose the orders, if one did
    trend: str
    regression: Regression
    long_run: pd.Series
    long_run_covariance: pd.DataFrame

    @property
    def long_run_stderr(self) -> pd.Series:
        """By the delta method. They hold only if there is a level relation."""
        return pd.Series(np.sqrt(np.diag(self.long_run_covariance)), self.long_run.index)

    @property
    def _alpha(self) -> int:
        """Its place among the coefficients."""
        return len(TREND_TERMS[self.regression.trend])

    @property
    def speed(self) -> float:
        """α, the coefficient on y(t-1): negative if y corrects a gap."""
        return float(self.regression.params.iloc[self._alpha])

    @property
    def speed_stderr(self) -> float:
        return float(self.regression.stderr.iloc[self._alpha])

    @property
    def residuals(self) -> pd.Series:
        return self.regression.residuals

    @property
    def nobs(self) -> int:
        return self.regression.nobs

    @property
    def dof(self) -> int:
        return self.nobs - len(self.regression.params)

    @property
    def log_likelihood(self) -> float:
        return float(-self.nobs / 2 * (np.log(2 * np.pi * self.regression.rss / self.nobs) + 1))

    @property
    def gap(self) -> pd.Series:
        """y less its long-run level, at every date."""
        index = self.system.sample.index
        time = np.arange(len(index)) + 2.0 - max(self.orders)  # as in the next row's regression
        terms = stack(time_terms(self.regression.trend, time), self.system.y[1:])
        return pd.Series(self.system.y[0] - self.long_run.to_numpy() @ terms, index, name="gap")

    def multipliers(self, steps: int) -> pd.DataFrame:
        """The dynamic multipliers: y's path, from period 0, after a lasting rise of 1 in each x."""
        steps = inputs.whole_number("steps", steps)
        n = self.system.n
        params = self.regression.params.to_numpy()[self._alpha :]
        # Undo the rearrangement: a row for each series, with the coefficient on each lag of it.
        lags = np.zeros((n, max(self.orders) + 1))
        lags[range(n), np.minimum(self.orders, 1)] = params[:n]
        for (i, j), coefficient in zip(short_run_lags(self.orders), params[n:], strict=False):
            lags[i, j : j + 2] += [coefficient, -coefficient]
        lags[0, :2] += [-1, 1]  # Δy(t), brought over from the left
        paths = [scipy.signal.lfilter(row, -lags[0], np.ones(steps + 1)) for row in lags[1:]]
        frame = pd.DataFrame(np.transpose(paths), columns=self.system.names[1:])
        return frame.rename_axis("periods on")

    @property
    def _terms(self) -> tuple[Array, Array, Array]:
        change, levels, short_run = ardl_terms(self.system.y, self.orders)
        return change, levels, stack(short_run, self.system.others[:, max(self.orders) :])

    @property
    def _extras(self) -> str:
        rule = describe_rule(self.order_rule)
        errors = describe_errors(self.regression.errors, self.regression.bandwidth)
        robust = f", {errors}" * (self.regression.errors != "classical")
        return f"{self.system.extras}, orders {self.orders}{rule}{robust}"

    def _about(self, stat: float, distribution: Distribution) -> dict[str, Any]:
        """The fields that every test of this model shares."""
        return {
            "stat": float(stat),
            "distribution": distribution,
            "sample": self.system.span,
            "nobs": self.nobs,
            "trend": self.trend,
            "extras": self._extras,
        }

    def bounds_test(self, statistic: str = "F") -> BoundsTest:
        """Test the null that there is no level relation, for up to 8 regressors.

        ``"F"`` tests that all the levels drop out, with any restricted deterministic term, and
        ``"t"`` that α is zero. The choice sets ``.stat``, ``.lower`` and ``.upper``. Either way,
        ``.verdict()`` and the printed table use both. Orders that a criterion has chosen make the
        test reject too often in short samples.
        """
        inputs.choice("statistic", statistic, ["F", "t"])
        if self.dof < MIN_DOF:
            raise DataError(
                f"The bounds test needs {MIN_DOF} more rows than coefficients, and this model has "
                f"{self.dof}. Use a longer sample, lower orders or fewer series."
            )
        y, *x = self.system.names
        hypotheses: dict[str, Any] = {
            "null": f"{y} has no level relation with {', '.join(x)}",
            "alternative": f"{y} corrects a gap from a level relation",
        }
        pairs = {}
        for name, stat in self._bounds_statistics().items():
            lower, upper = (
                TestResult(
                    name=f"Bounds {name} test, if the regressors are I({order})",
                    **hypotheses,
                    **self._about(stat, table),
                )
                for order, table in enumerate(bounds_tables(name, self.dof, self.trend, len(x)))
            )
            pairs[name] = lower, upper
        own = pairs[statistic][1]
        return BoundsTest(
            name=f"Bounds {statistic} test",
            **hypotheses,
            **self._about(own.stat, own.distribution),
            regression=self.regression,
            statistic=statistic,
            pairs=pairs,
            long_run=self.test_long_run(),
            caution=self._bounds_caution(),
        )

    def _bounds_statistics(self) -> dict[str, Any]:
        change, levels, short_run = self._terms
        if self.regression.errors == "classical":
            return bounds_statistics(change, levels, short_run, self.trend)
        case = CASES[self.trend]
        restricted = time_terms(case.levels, np.arange(self.nobs))[len(TREND_TERMS[case.free]) :]
        tested = stack(restricted, detrend(levels, case.levels))  # the same null, in small numbers
        fit = least_squares(change, stack(short_run, tested), case.free)
        wald = wald_statistic(fit, len(tested), self.regression.bandwidth or 0)
        return {"F": wald / len(tested), "t": self.speed / self.speed_stderr}

    def _bounds_caution(self) -> str | None:
        searched = "With lags chosen in so short a sample, the bounds test rejects too often."
        is_short = self.order_rule and self.nobs < _ROWS_TO_SEARCH * self.system.n
        return cautions(
            searched if is_short else None,
            None if self.regression.errors == "classical" else short_sample_caution(self.nobs),
            self.system.exog_caution(),
        )

    def test_long_run(self) -> TestResult:
        """Wald's test that every long-run slope is zero, given that y does correct a gap.

        Its table is for large samples. With several I(1) regressors it rejects too often.
        """
        slopes = self.long_run.to_numpy()[self._alpha :]
        covariance = self.long_run_covariance.to_numpy()[self._alpha :, self._alpha :]
        wald = slopes @ np.linalg.solve(covariance, slopes)
        return TestResult(
            name="Wald test of the long-run slopes",
            null=f"no regressor moves {self.system.names[0]} in the long run",
            alternative="at least one does",
            **self._about(wald / len(slopes), Classical((len(slopes), self.dof))),
        )

    def test_autocorrelation(self, *, nlags: int = 4) -> TestResult:
        """Breusch and Godfrey's F test: do ``nlags`` lagged residuals add anything to the model?"""
        nlags = inputs.whole_number("nlags", nlags, 1)
        needed = len(self.system.sample) - self.dof + nlags + 1
        self.system.sample.require(needed, f"A test of {nlags} lags", "Lower nlags.")
        _, levels, short_run = self._terms
        e = self.residuals.to_numpy()
        lagged = np.array([np.pad(e, (j, 0))[: self.nobs] for j in range(1, nlags + 1)])
        fit = least_squares(e, stack(levels, short_run, lagged), self.regression.trend)
        stat = float((self.regression.rss - fit.rss) / nlags / (fit.rss / fit.dof))
        if self.regression.errors != "classical":  # White's errors hold under this null
            stat = wald_statistic(fit, nlags, 0) / nlags
        return TestResult(
            name="Breusch-Godfrey test",
            null=f"the errors are uncorrelated up to lag {nlags}",
            alternative="they are autocorrelated, so the model needs more lags",
            **self._about(stat, Classical((nlags, fit.dof))),
        )

    def test_normality(self) -> TestResult:
        """Jarque and Bera's test of skewness and kurtosis."""
        return TestResult(
            name="Jarque-Bera test",
            null="the errors are normal",
            alternative="they are skewed, or have heavy or light tails",
            **self._about(scipy.stats.jarque_bera(self.residuals).statistic, Classical((2,))),
        )

    def summary(self) -> Summary:
        return Summary(
            f"ARDL model: {self.system.names[0]}",
            facts=[
                ("Sample", inputs.describe_rows(self.residuals.index)),
                ("Specification", describe_trend(self.trend) + self._extras),
                ("Speed", f"{self.speed:.4f} ({self.speed_stderr:.4f})"),
            ],
            table=frame_table(self.long_run.to_frame("long run"), self.long_run_stderr.to_frame()),
            notes=[
                "Standard errors are in brackets. They assume a level relation: see "
                ".bounds_test(). The short run is in .regression.",
                *["The speed is not negative, so there is no long run."] * (self.speed >= 0),
            ],
        )
