"""Choose the lags of a VAR or a VECM."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import pandas as pd

from coint_teach.core import inputs
from coint_teach.core.criteria import PENALTIES, check_lags
from coint_teach.core.display import Displayed, Summary
from coint_teach.core.least_squares import triangular_factor
from coint_teach.systems.reduced_rank import CASES
from coint_teach.systems.system import System


@dataclass(frozen=True, repr=False, eq=False)
class LagChoice(Displayed):
    """``table`` has each criterion for each number of lagged differences."""

    table: pd.DataFrame
    nobs: int

    @property
    def lags(self) -> dict[str, int]:
        """Each criterion's choice of lagged differences, for ``johansen`` and ``vecm``."""
        return {str(name): int(np.argmin(scores)) for name, scores in self.table.items()}

    @property
    def order(self) -> dict[str, int]:
        """The same choices as the order of a VAR in levels, which is one more."""
        return {name: lags + 1 for name, lags in self.lags.items()}

    def summary(self) -> Summary:
        rows = [["lags", "VAR order", *(name.upper() for name in self.lags)]]
        for lags, scores in enumerate(self.table.to_numpy()):
            marks = ["*" if best == lags else "" for best in self.lags.values()]
            cells = [f"{mark}{score:.3f}" for mark, score in zip(marks, scores, strict=True)]
            rows.append([str(lags), str(lags + 1), *cells])
        note = f"* marks each lowest value. All are fitted to the same {self.nobs} rows."
        return Summary("Choice of lags", table=rows, notes=[note])


def select_lags(
    data: inputs.Data,
    max_lags: int,
    *,
    trend: str = "c",
    seasons: int | None = None,
    exog: inputs.Data | None = None,
) -> LagChoice:
    """Compare VARs in levels with 0 to ``max_lags`` lagged differences. Pass the *levels*.

    Each criterion is log det Σ + penalty × coefficients / T, on a common sample.

    Parameters:
        data: the levels, with a row for each date and a column for each variable.
        max_lags: the most lagged differences to try.
        trend: the deterministic case, as in ``johansen``.
        seasons: the number of seasons, for centred dummies: 4 for quarters, 12 for months.
        exog: further stationary series, or one-off dummies, for every equation.

    >>> import coint_teach as ct
    >>> money = ct.load("denmark")[["lrm", "lry", "ibo", "ide"]]
    >>> ct.select_lags(money, 3, seasons=4).order["aic"]
    2

    Lütkepohl (2005).
    """
    inputs.choice("trend", trend, CASES)
    system = System.prepare(data, seasons, exog)
    return compare_lags(system, trend, inputs.whole_number("max_lags", max_lags))


def compare_lags(system: System, trend: str, max_lags: int) -> LagChoice:
    change, levels, short_run = system.blocks(trend, max_lags)
    n, nobs = change.shape
    scores = []
    factor = triangular_factor(levels, short_run, change)
    for lags in range(max_lags + 1):
        used = len(factor) - n - n * (max_lags - lags)  # the later lags count as residual
        log_det = np.linalg.slogdet(factor[used:, -n:].T @ factor[used:, -n:] / nobs).logabsdet
        scores.append([log_det + charge(nobs) * n * used / nobs for charge in PENALTIES.values()])
    return LagChoice(pd.DataFrame(scores, columns=list(PENALTIES)).rename_axis("lags"), nobs)


def settle_lags(system: System, trend: str, lags: int | str, max_lags: int | None) -> int:
    """A criterion searches by default up to 8 lags, or as many as need only half of the sample."""
    longest = check_lags(lags, max_lags)
    if longest is None:
        room = (p for p in range(9) if 2 * system.length_needed(trend, p) <= len(system.sample))
        longest = max(0, min(max(room, default=0), system.breaks.most_lags(len(system.sample))))
    return compare_lags(system, trend, longest).lags[lags] if isinstance(lags, str) else longest
