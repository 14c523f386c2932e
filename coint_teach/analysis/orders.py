"""Each series on its own: does it drift, and what is its order of integration?"""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd

from coint_teach.analysis.section import Section, listed
from coint_teach.core import inputs
from coint_teach.core.autocorrelation import long_run_variance, newey_west_bandwidth
from coint_teach.core.display import Summary, format_pvalue
from coint_teach.core.results import TestResult
from coint_teach.unit_root.adf import adf
from coint_teach.unit_root.kpss import kpss

UNDECIDED = "undecided"
_STRICTER = 50  # times, for a series with a trend: 0.1% in place of 5%


@dataclass(frozen=True)
class Orders:
    of: dict[str, int | str]
    drifting: list[str]
    maybe_i2: list[str]
    given: list[str]  # by the caller

    def named(self, order: int | str) -> list[str]:
        return [name for name in self.of if self.of[name] == order]


def drift_t_ratio(y: pd.Series) -> float:
    """The mean change over its standard error, allowing for autocorrelation."""
    changes = np.diff(y)
    variance = long_run_variance(changes - changes.mean(), newey_west_bandwidth(len(changes)))
    return float(changes.mean() / np.sqrt(variance / len(changes)))


@dataclass(frozen=True)
class Evidence:
    """ADF and KPSS, on the level and on the change."""

    name: str
    trend: str
    level: tuple[TestResult, TestResult]
    change: tuple[TestResult, TestResult]
    trending_change: TestResult  # ADF again, in case the growth speeds up or slows down steadily

    @classmethod
    def gather(cls, y: pd.Series, trend: str) -> "Evidence":
        change = y.diff().rename(f"the change in {y.name}")
        on_level = adf(y, trend=trend), kpss(y, trend=trend)
        # Changes have a short memory, so few lags will do, and they leave the tests more power.
        bandwidth = newey_west_bandwidth(len(y))
        return cls(
            str(y.name),
            trend,
            on_level,
            (adf(change, lags="bic"), kpss(change, bandwidth=bandwidth)),
            adf(change, trend="ct", lags="bic"),
        )

    @property
    def code(self) -> list[str]:
        y = f"data[{self.name!r}]"
        trend = f"trend={self.trend!r}"
        bandwidth = f"bandwidth={self.change[1].bandwidth}"
        return [
            f"ct.adf({y}, {trend}), ct.kpss({y}, {trend})",
            f"ct.adf({y}.diff(), lags='bic'), ct.kpss({y}.diff(), {bandwidth})",
            f"ct.adf({y}.diff(), trend='ct', lags='bic')",
        ]

    def verdict(self, level: float) -> tuple[int | str, str]:
        """The order, and the reason. We test downwards, from two roots."""
        root_rejected, stationarity_rejected = (test.rejects(level) for test in self.change)
        if not root_rejected and not stationarity_rejected:
            return UNDECIDED, "ADF cannot rule out I(2), though KPSS finds no sign of it"
        if not root_rejected and self.trending_change.rejects(level):
            return UNDECIDED, "the tests say I(2), unless the growth may have a trend"
        if not root_rejected:
            return 2, "both tests point to a unit root in its changes"
        root_rejected, stationarity_rejected = (test.rejects(level) for test in self.level)
        if root_rejected and stationarity_rejected:
            return UNDECIDED, "both tests on the level reject, as they may after a break"
        if root_rejected and self.trend == "ct":
            # Output and prices often pass for it over a few decades, so we ask for much more.
            if not self.level[0].rejects(level / _STRICTER):
                return UNDECIDED, "the tests lean to stationarity around a trend, but not firmly"
            return 0, "around a trend, ADF firmly rejects a unit root, and KPSS does not object"
        if root_rejected:
            return 0, "ADF rejects a unit root, and KPSS does not object"
        if stationarity_rejected:
            return 1, "KPSS rejects stationarity, and ADF does not object"
        return UNDECIDED, "neither test on the level rejects"


def find_orders(
    frame: pd.DataFrame, trend: str | None, given: int | Mapping[str, int] | None, level: float
) -> tuple[Orders, Section]:
    section = Section("Orders of integration")
    orders: dict[str, int | str] = {}
    chosen = (
        dict.fromkeys(frame.columns, given)
        if not isinstance(given, Mapping)
        else {str(name): order for name, order in given.items()}
    )
    for name, order in chosen.items():
        inputs.choice("Each name in orders", name, frame.columns)
        if order is not None:
            inputs.choice("An order", order, range(3))
    t_ratios = {name: drift_t_ratio(frame[name]) for name in frame.columns}
    drifting = [name for name, t in t_ratios.items() if abs(t) > 2]
    if trend is None:
        found = f"that is so for {listed(drifting)}" if drifting else "none does"
        section.say(
            "A series is tested with a trend if its mean change lies more than two standard errors "
            f"from zero, and {found}."
        )
    table = [["", "drift t", "terms", "ADF level", "KPSS level", "ADF change", "KPSS change"]]
    verdicts = []
    maybe_i2 = []
    for name in frame.columns:
        has_trend = name in drifting if trend is None else trend in ("c", "rt", "ct")
        evidence = Evidence.gather(frame[name], "ct" if has_trend else "c")
        pvalues = [format_pvalue(test.pvalue) for test in (*evidence.level, *evidence.change)]
        table.append([name, f"{t_ratios[name]:.1f}", evidence.trend, *pvalues])
        verdicts.append((name, *evidence.verdict(level)))
        maybe_i2 += [name] * (not evidence.change[0].rejects(level))
        section.code += evidence.code
    nulls = "The null of ADF is a unit root. That of KPSS is stationarity."
    section.say(Summary("p-values", table=table, notes=[nulls]))
    undecided: dict[str, list[str]] = {}
    for name, order, reason in verdicts:
        own = chosen.get(name)
        orders[name] = order if own is None else int(own)
        if own is not None and order == UNDECIDED:
            section.say(f"We treat {name} as I({own}) at your request, though {reason}.")
        elif own is not None and own != order:
            section.doubt(
                f"We treat {name} as I({own}) at your request. The tests suggest I({order})."
            )
        elif order == UNDECIDED:
            undecided.setdefault(reason, []).append(name)
        else:
            section.say(f"We treat {name} as I({order}): {reason}.")
    for reason, names in undecided.items():
        section.doubt(f"The order of {listed(names)} is undecided: {reason}.")
    asked = [name for name, order in chosen.items() if order is not None]
    maybe_i2 = [name for name in maybe_i2 if name not in asked]
    return Orders(orders, drifting, maybe_i2, asked), section
