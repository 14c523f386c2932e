"""Johansen's tests for the number of cointegrating relations."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from coint_teach.core import inputs
from coint_teach.core.display import Displayed, Summary, format_pvalue
from coint_teach.core.distributions import Bootstrap, Distribution
from coint_teach.core.least_squares import Array
from coint_teach.core.null_tables import MIN_NOBS, null_distribution
from coint_teach.core.results import TestResult
from coint_teach.simulate import Seed
from coint_teach.systems import reduced_rank
from coint_teach.systems.bootstrap import bootstrap_statistics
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
        """The first rank, counting up from 0, that is not rejected."""
        inputs.choice("test", test, _NAMES)
        results = getattr(self, test)
        return next((r for r, t in enumerate(results) if not t.rejects(level)), len(results))

    def summary(self) -> Summary:
        rows = [["rank at most", "eigenvalue", "trace", "5% value", "p-value"]]
        rows[0] += ["max-eigen", "5% value", "p-value"]
        for r, value in enumerate(self.eigenvalues):
            rows.append([str(r), f"{value:.4f}"])
            for t in (self.trace[r], self.max_eigen[r]):
                rows[-1] += [f"{t.stat:.2f}", f"{t.critical_values['5%']:.2f}"]
                rows[-1] += [format_pvalue(t.pvalue)]
        first, rank = self.trace[0], self.rank()
        verdict = f"At the 5% level the first rank that the trace test cannot reject is {rank}."
        if rank == len(self.trace):
            verdict = (
                "At the 5% level the trace test rejects every reduced rank. Full rank means that "
                "the series are stationary, not cointegrated, or that the case is wrong."
            )
        source = first.distribution if isinstance(first.distribution, Bootstrap) else "asymptotic"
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
    trend: str = "c",
    seasons: int | None = None,
    exog: inputs.Data | None = None,
    bootstrap: int | None = None,
    resample: str = "iid",
    seed: Seed = None,
    max_lags: int | None = None,
) -> RankTests:
    """Test the rank of Π in Δy(t) = Π y(t-1) + Γ1 Δy(t-1) + ... + e(t), for up to 12 variables.

    With λ1 > λ2 > ... the squared canonical correlations of Δy(t) and y(t-1), the statistics for
    "rank at most r" are -T log(1 - λ(r+1)), and the sum of those from r on (the trace).

    ``trend`` is ``"n"``, ``"rc"`` (a constant only in the relations), ``"c"`` (which assumes that
    the levels *drift*), ``"rt"`` (and a trend in the relations) or ``"ct"``. ``seasons=4`` adds
    centred quarterly dummies, and ``exog`` stationary series, outside the relations.

    The tables are asymptotic, and reject too often in short samples. ``bootstrap=999`` takes
    p-values from that many samples, simulated under each null rank with the given ``seed``.
    If the variance changes, both reject too often: add ``resample="wild"``, which keeps each
    residual at its own date and gives it a random sign.

    >>> import coint_teach as ct
    >>> money = ct.load("denmark")[["lrm", "lry", "ibo", "ide"]]
    >>> round(ct.johansen(money, trend="rc", seasons=4).trace[0].stat, 2)
    49.14

    Johansen (1995); Cavaliere, Rahbek and Taylor (2012, 2014) for the bootstraps.
    """
    inputs.choice("trend", trend, CASES)
    reps = None if bootstrap is None else inputs.whole_number("bootstrap", bootstrap, 199)
    inputs.choice("resample", resample, ["iid", "wild"])
    wild = resample == "wild"
    if wild and reps is None:
        raise ValueError('resample="wild" needs a number of samples too, such as bootstrap=999.')
    system = System.prepare(data, seasons, exog)
    p, n = settle_lags(system, trend, lags, max_lags), system.n
    needed = max(system.length_needed(trend, p), MIN_NOBS + p + 1)
    system.sample.require(needed, "This rank test", SHORTER_MODEL)
    terms = system.blocks(trend, p)
    nobs = terms.change.shape[-1]
    values, vectors = reduced_rank.eigenpairs(terms)
    statistics = reduced_rank.rank_statistics(values, nobs)

    rng = np.random.default_rng(seed) if reps else None
    caution = "The tables assume that the exogenous series are stationary, or one-off dummies."
    results: dict[str, list[TestResult]] = {test: [] for test in _NAMES}
    for r in range(n):
        draws = bootstrap_statistics(system, r, p, trend, reps, rng, wild) if reps and rng else None
        for test, name in _NAMES.items():
            null: Distribution = (
                Bootstrap(draws[test], wild)
                if draws
                else null_distribution(test, trend=trend, trends=n - r)
            )
            result = system.result(
                name=name,
                stat=float(statistics[test][r]),
                null=f"the rank is at most {r}",
                alternative=f"the rank is {'above' if test == 'trace' else 'one more than'} {r}",
                distribution=null,
                nobs=nobs,
                trend=trend,
                lags=p,
                lag_rule=lags if isinstance(lags, str) else None,
                caution=caution if system.exog_names and not draws else None,
            )
            results[test].append(result)
    rows = [*system.names, CASES[trend].restricted][: len(vectors)]
    signed = pd.DataFrame(vectors * np.where(vectors[0] < 0, -1, 1), rows, copy=False)
    return RankTests(
        values, signed, tuple(results["trace"]), tuple(results["max_eigen"]), nobs, p, trend
    )
