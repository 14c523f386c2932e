"""Johansen's tests for the number of cointegrating relations."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import pandas as pd

from coint_teach.core import inputs
from coint_teach.core.criteria import lag_rule
from coint_teach.core.display import Displayed, Summary, format_level, format_pvalue
from coint_teach.core.distributions import Bootstrap, Distribution
from coint_teach.core.least_squares import Array, residuals_of
from coint_teach.core.null_tables import MIN_NOBS, null_distribution
from coint_teach.core.null_tables.simulated import SimulatedNull
from coint_teach.core.results import TestResult
from coint_teach.simulate import Seed
from coint_teach.systems import reduced_rank
from coint_teach.systems.bootstrap import Resampling, bootstrap_statistics
from coint_teach.systems.breaks import broken_nulls
from coint_teach.systems.reduced_rank import CASES
from coint_teach.systems.select_lags import settle_lags
from coint_teach.systems.system import SHORTER_MODEL, System

_NAMES = {"trace": "Johansen's trace test", "max_eigen": "Johansen's maximum-eigenvalue test"}


@dataclass(frozen=True, repr=False, eq=False)
class RankTests(Displayed):
    """``trace[r]`` and ``max_eigen[r]`` test the null that the rank is at most r."""

    eigenvalues: Array
    eigenvectors: pd.DataFrame  # scaled so that β' S11 β = I, with the first row positive
    trace: tuple[TestResult, ...]
    max_eigen: tuple[TestResult, ...]
    nobs: int
    lags: int
    trend: str

    @property
    def assumes(self) -> str:
        return CASES[self.trend].assumes

    def rank(self, level: float = 0.05, *, test: str = "trace") -> int:
        """The first rank, counting up from 0, that is not rejected.

        Parameters:
            level: the significance level of each test: 0.05 for 5%.
            test: ``"trace"`` or ``"max_eigen"``.
        """
        inputs.choice("test", test, _NAMES)
        results = getattr(self, test)
        return next((r for r, t in enumerate(results) if not t.rejects(level)), len(results))

    def summary(self, level: float = 0.05) -> Summary:
        """The table, with critical values and a verdict at this significance level."""
        percent = format_level(level)
        judged = [f"{percent} value", "p-value"]
        rows = [["rank at most", "eigenvalue", "trace", *judged, "max-eigen", *judged]]
        for r, value in enumerate(self.eigenvalues):
            rows.append([str(r), f"{value:.4f}"])
            for t in (self.trace[r], self.max_eigen[r]):
                rows[-1] += [f"{t.stat:.2f}", f"{t.distribution.critical_value(level):.2f}"]
                rows[-1] += [format_pvalue(t.pvalue)]
        first = self.trace[0]
        rank = self.rank(level)
        verdict = (
            f"At the {percent} level the first rank that the trace test cannot reject is {rank}."
        )
        if rank == len(self.trace):
            verdict = (
                f"At the {percent} level the trace test rejects every reduced rank. Full rank "
                "means that the series are stationary, not cointegrated, or that the case is wrong."
            )
        source = first.distribution if isinstance(first.distribution, Bootstrap) else "asymptotic"
        if isinstance(first.distribution, SimulatedNull):
            source = "asymptotic, simulated for these breaks"
        return Summary(
            "Johansen's rank tests",
            facts=[
                ("Sample", f"{first.sample} ({self.nobs} rows after the lags)"),
                ("Specification", first.specification),
                ("Assumes that", self.assumes),
                ("p-values", str(source)),
            ],
            table=rows,
            notes=[verdict, first.caution] if first.caution else [verdict],
        )


def johansen(
    data: inputs.Data,
    *,
    lags: int | str = 1,
    trend: str | None = None,
    seasons: int | None = None,
    exog: inputs.Data | None = None,
    breaks: object = None,
    bootstrap: int | None = None,
    resample: str = "iid",
    seed: Seed = None,
    max_lags: int | None = None,
) -> RankTests:
    """Test the rank of Π in Δy(t) = Π y(t-1) + Γ1 Δy(t-1) + ... + e(t), for up to 12 variables.

    With λ1 > λ2 > ... the squared canonical correlations of Δy(t) and y(t-1), the statistics for
    "rank at most r" are -T log(1 - λ(r+1)), and the trace, -T Σ log(1 - λi) for i = r+1, ..., n.

    The tables are asymptotic, and reject too often in short samples. ``bootstrap=999`` takes
    p-values from that many samples, simulated under each null rank with the given ``seed``.
    If the variance changes, both reject too often: add ``resample="wild"``, which keeps each
    residual at its own date and gives it a random sign.

    ``breaks`` change the null distribution, so it is simulated for their dates, which takes a few
    seconds. It holds only if the dates were not chosen by looking at the data.

    Parameters:
        data: the levels, with a row for each date and a column for each variable.
        lags: p, the number of lagged differences, or ``"aic"``, ``"bic"`` or ``"hqic"`` to choose
            it.
        trend: ``"n"``, ``"rc"`` (a constant only in the relations), ``"c"`` (which assumes that the
            levels *drift*), ``"rt"`` (and a trend in the relations) or ``"ct"``. By default
            ``"c"``, or ``"rt"`` if there are breaks.
        seasons: the number of seasons, for centred dummies: 4 for quarters, 12 for months.
        exog: further stationary series, or one-off dummies, outside the relations.
        breaks: the last date of each old regime, if the constant (``"rc"``) or the constant and the
            trend (``"rt"``) break at known dates.
        bootstrap: the number of samples to take p-values from, in place of the tables.
        resample: ``"iid"`` draws residuals from all dates, and ``"wild"`` changes only their signs.
        seed: an integer or a numpy Generator, to make the draws repeatable.
        max_lags: the most lags that a criterion may choose; by default 8, or fewer in a short
            sample.

    >>> import coint_teach as ct
    >>> money = ct.load("denmark")[["lrm", "lry", "ibo", "ide"]]
    >>> round(ct.johansen(money, trend="rc", seasons=4).trace[0].stat, 2)
    49.14

    Johansen (1995); Cavaliere, Rahbek and Taylor (2012, 2014) for the bootstraps; Johansen,
    Mosconi and Nielsen (2000) for the breaks.
    """
    resampling = Resampling.settle(bootstrap, resample, seed)
    system, trend = System.prepare(data, seasons, exog).with_breaks(breaks, trend)
    p = settle_lags(system, trend, lags, max_lags)
    needed = max(system.length_needed(trend, p), MIN_NOBS + p + 1)
    system.sample.require(needed, "This rank test", SHORTER_MODEL)

    # The terms, with a row for each series: change is Δy(t), levels is y(t-1) with any restricted
    # constant or trend, and short_run is Δy(t-1), ..., Δy(t-p) with the other deterministic terms.
    change, levels, short_run = system.blocks(trend, p)
    T = change.shape[-1]
    # 1. Clear away the short run: regress the changes and the levels on it, and keep the residuals.
    R0 = residuals_of(change, short_run)
    R1 = residuals_of(levels, short_run)
    # 2. Find the combinations of R1 that are most correlated with R0. With Sij = Ri Rj' / T, they
    #    are the eigenvectors of S11⁻¹ S10 S00⁻¹ S01. Each eigenvalue λ adds -T log(1 - λ) to the
    #    trace. (The chapter has a column for each series, and so writes Ri' Rj.)
    solution = reduced_rank.solve(R0, R1)
    # 3. Look up each statistic in the table for n - r common trends, or among bootstrap draws.
    tests: dict[str, list[TestResult]] = {test: [] for test in _NAMES}
    for r in range(system.n):
        for test, null in _nulls(system, r, p, trend, resampling).items():
            result = TestResult(
                name=_NAMES[test],
                stat=float(solution.statistics[test][r]),
                distribution=null,
                null=f"the rank is at most {r}",
                alternative=f"the rank is {'above' if test == 'trace' else 'one more than'} {r}",
                sample=system.span,
                nobs=T,
                trend=trend,
                lags=p,
                lag_rule=lag_rule(lags),
                extras=system.extras,
                caution=None if resampling else system.exog_caution(" Use breaks instead."),
            )
            tests[test].append(result)

    beta = solution.eigenvectors
    rows = system.level_names(trend)
    return RankTests(
        eigenvalues=solution.eigenvalues,
        eigenvectors=pd.DataFrame(beta * np.where(beta[0] < 0, -1, 1), rows, copy=False),
        trace=tuple(tests["trace"]),
        max_eigen=tuple(tests["max_eigen"]),
        nobs=T,
        lags=p,
        trend=trend,
    )


def _nulls(
    system: System, rank: int, lags: int, trend: str, resampling: Resampling | None
) -> dict[str, Distribution]:
    """The distribution of each statistic, if this is the true rank."""
    if resampling is None:
        trends = system.n - rank
        if firsts := system.breaks.firsts:
            shares = tuple(first / len(system.sample) for first in firsts)
            return dict(broken_nulls(shares, trend, trends))
        return {test: null_distribution(test, trend=trend, trends=trends) for test in _NAMES}
    draws = bootstrap_statistics(system, rank, lags, trend, resampling)
    return {test: Bootstrap(draws[test], resampling.wild) for test in _NAMES}
