"""The terms of a system whose constant or trend breaks at known dates.

They follow Johansen, Mosconi and Nielsen (2000). A step, or with a trend a ramp, goes inside the
relations. Its changes go outside: an impulse for each of the first dates of the new regime, as many
as the order of the VAR, and for a ramp a step too. The tests then ignore the size of the break.
"""

from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

import numpy as np
import pandas as pd

from coint_teach.core.errors import DataError
from coint_teach.core.inputs.dates import format_label
from coint_teach.core.inputs.locate import row_of, several
from coint_teach.core.least_squares import Array
from coint_teach.core.null_tables.simulated import REPS, SEED, SimulatedNull
from coint_teach.simulate.runner import on_walks
from coint_teach.systems import reduced_rank

_SPARE = 3  # rows that a regime needs, beyond those that its lags or impulses take
_STEPS = 160  # in the shorter of the two simulations


@dataclass(frozen=True)
class Breaks:
    firsts: tuple[int, ...] = ()  # the first row of each new regime
    dates: tuple[str, ...] = ()  # the last date of each old one
    trending: bool = False

    @classmethod
    def settle(cls, dates: object, index: pd.Index, trend: str) -> "Breaks":
        if dates is None or not several(dates):
            return cls()
        if trend not in ("rc", "rt"):
            raise ValueError(
                'With breaks, trend must be "rc" (the constant breaks, and the levels do not '
                f'drift) or "rt" (the trend breaks too), not {trend!r}.'
            )
        rows = sorted({row_of("Each of breaks", date, index) for date in several(dates)})
        labels = tuple(format_label(index[row]) for row in rows)
        return cls(tuple(row + 1 for row in rows), labels, trend == "rt")

    def most_lags(self, length: int) -> int:
        """The most lagged differences for which the shortest regime has room."""
        return min(b - a for a, b in pairwise([0, *self.firsts, length])) - 1 - _SPARE

    def require_room(self, length: int, lags: int) -> None:
        if self.firsts and lags > self.most_lags(length):
            raise DataError(
                f"With {lags} lags each regime needs {lags + 1 + _SPARE} observations, and a break "
                f"after {' and '.join(self.dates)} leaves fewer. Use fewer lags, or treat so short "
                "a spell with ct.dummies.impulse."
            )

    def _since(self, rows: Array) -> Array:
        """For each break, the age of its regime: 1 in its first row."""
        return np.asarray(rows + 1.0 - np.array(self.firsts)[:, None])

    def inside(self, rows: Array) -> Array:
        """The ramps or the steps, in these rows of the sample or beyond it."""
        return np.clip(self._since(rows), 0, None if self.trending else 1)

    def outside(self, rows: Array, lags: int) -> Array:
        since = self._since(rows)
        steps = [since > 0] * self.trending
        return np.vstack([*steps, *(since == j + 1 for j in range(lags + 1))], dtype=float)

    @property
    def inside_names(self) -> list[str]:
        return [f"{'ramp' if self.trending else 'step'} after {date}" for date in self.dates]

    def outside_names(self, lags: int) -> list[str]:
        kinds = ["step"] * self.trending + [f"impulse {j + 1}" for j in range(lags + 1)]
        return [f"{kind} after {date}" for kind in kinds for date in self.dates]

    def blocks(
        self, y: Array, trend: str, lags: int, others: Array | None = None
    ) -> reduced_rank.Blocks:
        """``reduced_rank.blocks``, with the terms of these breaks."""
        if not self.firsts:
            return reduced_rank.blocks(y, trend, lags, others)
        rows = np.arange(y.shape[-1])
        outside = self.outside(rows, lags)
        others = outside if others is None else np.vstack([others, outside])
        return reduced_rank.blocks(y, trend, lags, others, self.inside(rows))


@lru_cache(256)
def broken_nulls(shares: tuple[float, ...], trend: str, trends: int) -> dict[str, SimulatedNull]:
    """The limits of both rank statistics, if these shares of the sample come before the breaks.

    A statistic on T steps is off its limit by about a constant over T. So we compute it on the same
    walks with T and 2T steps, and correct the second by the difference between their means.
    """
    steps = max(_STEPS, 40 * len(shares))
    firsts = np.round(np.array(shares) * steps)
    spaces = 3 * np.arange(1, len(shares) + 1)  # a very short regime is given three steps
    firsts = np.maximum.accumulate(np.maximum(firsts - spaces, 0))
    firsts = np.minimum(firsts, steps - 3 - spaces[-1]).astype(int) + spaces

    def both(walks: Array) -> Array:
        statistics = []
        for every in (1, 2):
            breaks = Breaks(tuple(firsts * 2 // every), trending=trend == "rt")
            solution = reduced_rank.solve(*breaks.blocks(walks[..., ::every], trend, 0))
            statistics.append([by_rank[:, 0] for by_rank in solution.statistics.values()])
        return np.moveaxis(np.array(statistics), -1, 0)

    draws = on_walks(both, (REPS, trends, 2 * steps), SEED, "the table for these breaks", None)
    fine, coarse = draws.mean(axis=0)
    limits = draws[:, 0] * (2 * fine - coarse) / fine
    return {
        test: SimulatedNull.of(limit, test, "right", None, trend, trends)
        for test, limit in zip(("trace", "max_eigen"), limits.T, strict=True)
    }
