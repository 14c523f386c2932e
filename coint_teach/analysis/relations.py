"""The I(1) series together: their model, its rank, its estimates and its errors."""

import math
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd
import scipy

from coint_teach.analysis.errors import find_arch
from coint_teach.analysis.section import Section, equation, listed
from coint_teach.cointegration.engle_granger import engle_granger
from coint_teach.core.display import Summary, count, describe_trend, format_level, format_pvalue
from coint_teach.core.distributions import Bootstrap
from coint_teach.core.inputs.dates import seasons_of
from coint_teach.core.results import TestResult
from coint_teach.systems.johansen import RankTests, johansen
from coint_teach.systems.select_lags import settle_lags
from coint_teach.systems.system import System
from coint_teach.systems.vecm import VECM, vecm

_ROWS_PER_SERIES = 50  # with fewer, Johansen's table rejects too often, so we bootstrap
_SAMPLES = 399  # of the bootstrap, unless the level is so low that it needs more


@dataclass(frozen=True)
class Specification:
    """The options of the system."""

    lags: int | str
    trend: str
    seasons: int | None

    def fit(self, frame: pd.DataFrame, rank: int) -> VECM:
        return vecm(frame, rank, lags=self.lags, trend=self.trend, seasons=self.seasons)

    def __str__(self) -> str:
        seasons = f", seasons={self.seasons}" if self.seasons else ""
        return f"lags={self.lags!r}, trend={self.trend!r}{seasons}"


def find_seasons(frame: pd.DataFrame) -> int | None:
    """4 or 12, if some series' mean change differs clearly from one season to another."""
    seasons, _ = seasons_of(frame.index) or (None, None)
    changes = np.diff(frame, axis=0)
    if seasons is None or len(changes) < 4 * seasons:
        return None
    test = scipy.stats.f_oneway(*(changes[first::seasons] for first in range(seasons)))
    return seasons if np.min(test.pvalue) < 0.001 else None


def specify(
    frame: pd.DataFrame,
    drifting: list[str],
    trend: str | None,
    lags: int | str,
    seasons: int | None,
) -> tuple[Specification, Section]:
    """Choose whichever of the case, the seasons and the lags the caller left open."""
    section = Section("Deterministic terms, lags and variance")
    if trend is not None:
        section.say(
            f"At your request, the deterministic case is {trend!r}: {describe_trend(trend)}."
        )
    elif drifting:
        section.say(f"There is drift in {listed(drifting)}, so the constant is unrestricted ('c').")
    else:
        section.say("No series drifts, so the constant is restricted to the relations ('rc').")
    trend = trend or ("c" if drifting else "rc")
    if seasons is None and (seasons := find_seasons(frame)):
        section.say("The mean change differs by season, so the system gets seasonal dummies.")
    options = Specification(lags, trend, seasons or None)
    chosen = settle_lags(System.prepare(frame, seasons or None, None), trend, lags, None)
    who = f"{lags.upper()} chooses" if isinstance(lags, str) else "At your request there are"
    section.say(f"{who} {count(chosen, 'lagged difference')}, a VAR of order {chosen + 1}.")
    if isinstance(lags, str):
        section.code.append(f"ct.johansen(data, {options}).lags")
    return replace(options, lags=chosen), section


def variance_changes(
    frame: pd.DataFrame, options: Specification, level: float, section: Section
) -> bool:
    """The rank is not known yet, so we look at the errors of the model that leaves it free."""
    n = frame.shape[1]
    section.code.append(f"errors = ct.vecm(data, {n}, {options}).residuals")
    return find_arch(options.fit(frame, n), level, section)


def residual_tests(
    frame: pd.DataFrame, case: str, lags: int | str = "aic", data: str = "data"
) -> tuple[dict[str, TestResult], list[str]]:
    """Engle-Granger with each series on the left, and the calls. ``data`` is the frame as code."""
    trend = {"n": "n", "rt": "ct", "ct": "ct"}.get(case, "c")
    tests: dict[str, TestResult] = {
        name: engle_granger(frame[name], frame.drop(columns=name), trend=trend, lags=lags)
        for name in frame.columns
    }
    call = f"ct.engle_granger({data}[y], {data}.drop(columns=y), trend={trend!r}, lags={lags!r})"
    return tests, [f"[{call} for y in {data}]"]


def rank_tests(
    frame: pd.DataFrame, options: Specification, level: float, arch: bool, data: str = "data"
) -> tuple[RankTests, str]:
    """Johansen's tests, by a bootstrap if the table cannot be trusted, and the call."""
    short = len(frame) < _ROWS_PER_SERIES * frame.shape[1]
    reps = max(_SAMPLES, math.ceil(2 / level) - 1) if arch or short else None
    ranks = johansen(
        frame,
        lags=options.lags,
        trend=options.trend,
        seasons=options.seasons,
        bootstrap=reps,
        resample="wild" if arch else "iid",
        seed=0,
    )
    wild = ", resample='wild'" if arch else ""
    resampling = f", bootstrap={reps}{wild}, seed=0" if reps else ""
    return ranks, f"ct.johansen({data}, {options}{resampling}).rank({level})"


def count_relations(
    frame: pd.DataFrame, options: Specification, level: float, arch: bool
) -> tuple[int, list[str], Section]:
    """Johansen's rank, the left-hand sides with which Engle-Granger rejects, and the section."""
    section = Section("Tests for cointegration")
    tests, calls = residual_tests(frame, options.trend)
    table = [["on the left", "lags", "statistic", f"{format_level(level)} value", "p-value"]]
    for name, test in tests.items():
        numbers = [f"{test.stat:.2f}", f"{test.distribution.critical_value(level):.2f}"]
        table.append([name, str(test.lags), *numbers, format_pvalue(test.pvalue)])
    null = "The null is no cointegration. The order of the series can matter, so we try each."
    section.say(Summary("Engle-Granger tests", table=table, notes=[null]))
    ranks, call = rank_tests(frame, options, level, arch)
    if isinstance(ranks.trace[0].distribution, Bootstrap) and not arch:
        section.say("The sample is short for Johansen's table, so its p-values are bootstrapped.")
    section.say(ranks.summary(level))
    section.code += [*calls, call]
    return ranks.rank(level), [name for name in tests if tests[name].rejects(level)], section


def slowest_root(model: VECM) -> float:
    """The largest, apart from the unit roots of the common trends."""
    trends = np.argsort(abs(model.roots - 1))[: model.system.n - model.rank]
    return float(np.delete(np.abs(model.roots), trends).max())


def needless(model: VECM, level: float) -> list[str]:
    """Among three or more series, those that could be left out of every relation."""
    names = model.system.names
    if len(names) < 3:
        return []
    tests = (model.test_beta(np.delete(np.eye(len(names)), i, axis=1)) for i in range(len(names)))
    return [name for name, test in zip(names, tests, strict=True) if not test.rejects(level)]


def describe_relations(model: VECM, spare: list[str]) -> str:
    """As equations. A single one is solved for the first series that is not ``spare``."""
    needed = [name for name in model.system.names if name not in spare]
    equations = []
    for _, beta in model.beta.iloc[: model.system.n].items():
        left = needed[0] if model.rank == 1 and needed else str((beta == 1).idxmax())
        equations.append(equation(left, -beta.drop(left) / beta[left]))
    return "; ".join(equations)


def estimate(
    frame: pd.DataFrame, rank: int, options: Specification, level: float, arch: bool
) -> tuple[VECM, Section]:
    section = Section("The error-correction model")
    model = options.fit(frame, rank)
    section.code.append(f"model = ct.vecm(data, {rank}, {options})")
    if rank == 0:
        section.say("With rank 0 the model has no gap to correct, so it is a VAR in differences.")
        return model, section
    equations = describe_relations(model, needless(model, level))
    section.say(model.summary(), f"In the long run, apart from deterministic terms, {equations}.")
    errors = "white" if arch else "classical"
    tests = {name: model.test_weak_exogeneity(name, errors=errors) for name in frame.columns}
    adjusting = [name for name, test in tests.items() if test.rejects(level)]
    section.code.append(
        f"[model.test_weak_exogeneity(name, errors={errors!r}).pvalue for name in data]"
    )
    if arch:
        section.doubt("The variance changes, so the model's standard errors may be too small.")
    if adjusting:
        section.say(f"There is significant adjustment to a gap by {listed(adjusting)}.")
    else:
        section.say("The data do not show clearly which series adjusts.")
    slowest = slowest_root(model)
    if slowest >= 1:
        section.doubt("The fitted model is unstable: its gaps do not close.")
    elif slowest > 0.5:
        periods = np.log(0.5) / np.log(slowest)
        section.say(f"Its slowest root, {slowest:.2f}, has a half-life of {periods:.1f} periods.")
    return model, section
