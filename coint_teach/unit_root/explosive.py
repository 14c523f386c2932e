"""Phillips, Shi and Yu's tests for an explosive root in some part of the sample."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
import pandas as pd
from numpy.lib.stride_tricks import sliding_window_view

from coint_teach.core import inputs
from coint_teach.core.display import Displayed, Summary, count, format_level, format_pvalue
from coint_teach.core.errors import DataError
from coint_teach.core.inputs.dates import format_label
from coint_teach.core.least_squares import Array
from coint_teach.core.null_tables.simulated import SEED, SimulatedNull
from coint_teach.core.results import TestResult, cautions
from coint_teach.simulate.runner import on_walks
from coint_teach.unit_root.dickey_fuller_regression import require_irregular
from coint_teach.unit_root.results import residual_caution
from coint_teach.unit_root.windows import window_ratios

_SPARE = 8  # the fewest rows in a window, apart from one for each lag
_LONG_RUN = 5e9  # sums over windows in a simulation, from which a progress bar is shown
_CAUTION = "The p-values assume a steady variance, and enough lags for the changes' own dynamics."
_FITTED = "They are not valid for the residuals of a regression in levels: test a ratio instead."


@dataclass(frozen=True, eq=False)
class ExplosiveNull:
    """The statistics on random walks. ``bsadf`` has a row for each walk, a column for each date."""

    sadf: SimulatedNull
    gsadf: SimulatedNull
    bsadf: Array


def _walks(length: int) -> int:
    """Every window of every walk is fitted, so a long series gets fewer walks."""
    return 2000 if length <= 1000 else 1000


@lru_cache(16)
def explosive_null(length: int, window: int, lags: int, progress: bool) -> ExplosiveNull:
    def statistics(walks: Array) -> Array:
        return np.stack(window_ratios(walks[:, 0], window, lags, rough=True), axis=1)

    draws = on_walks(statistics, (_walks(length), 1, length), SEED, "explosive", progress)
    sadf, gsadf = np.fmax.reduce(draws, axis=-1).astype(float).T
    nobs = length - lags - 1
    return ExplosiveNull(
        SimulatedNull.of(sadf, "sadf", "right", nobs, "c"),
        SimulatedNull.of(gsadf, "gsadf", "right", nobs, "c"),
        draws[:, 1].copy(),
    )


@dataclass(frozen=True, repr=False, eq=False)
class Explosive(Displayed):
    """Two tests of the whole sample, and ``bsadf``: the largest t ratio that ends at each date."""

    sadf: TestResult
    gsadf: TestResult
    bsadf: pd.Series
    min_window: int
    _null: ExplosiveNull

    def threshold(self, level: float = 0.05) -> pd.Series:
        """The critical value of ``bsadf`` at each date, for that date taken on its own."""
        level = inputs.real_number("level", level, 0.005, 0.5)
        values = np.quantile(self._null.bsadf, 1 - level, axis=0).astype(float)
        return pd.Series(values, self.bsadf.index, name=f"{format_level(level)} value")

    def episodes(self, level: float = 0.05, *, shortest: int | None = None) -> pd.DataFrame:
        """The spells in which ``bsadf`` is above its threshold: first, peak and last date, length.

        A random walk has such spells too, so read them only if ``gsadf`` rejects.

        Parameters:
            level: the significance level at each date.
            shortest: the fewest periods that count as a spell; by default log T, rounded.
        """
        if shortest is None:
            shortest = round(math.log(self.gsadf.nobs))
        shortest = inputs.whole_number("shortest", shortest, 1)
        above = (self.bsadf > self.threshold(level)).to_numpy()
        edges = np.flatnonzero(np.diff(above, prepend=False, append=False)).reshape(-1, 2)
        spells = [self.bsadf.iloc[first:end] for first, end in edges if end - first >= shortest]
        rows = [(s.index[0], s.idxmax(), s.index[-1], len(s)) for s in spells]
        return pd.DataFrame(rows, columns=["first", "peak", "last", "length"])

    def summary(self) -> Summary:
        rows = [
            [name, f"{t.stat:.3f}", format_pvalue(t.pvalue), f"{t.critical_values['5%']:.2f}"]
            for name, t in [("SADF", self.sadf), ("GSADF", self.gsadf)]
        ]
        verdict = "rejects" if self.gsadf.rejects() else "cannot reject"
        return Summary(
            "Tests for an explosive root",
            facts=[
                ("Sample", self.gsadf.sample),
                ("Specification", self.gsadf.specification),
                (
                    "Largest t ratio",
                    f"in a window that ends in {format_label(self.bsadf.idxmax())}",
                ),
            ],
            table=[["", "statistic", "p-value", "5% value"], *rows],
            notes=[
                f"At the 5% level GSADF {verdict} the null that {self.gsadf.null}.",
                str(self.gsadf.caution),
            ],
        )


def settle_window(length: int, min_window: int | None, lags: int) -> int:
    """The shortest window's rows: as given, or by Phillips, Shi and Yu's rule."""
    if min_window is None:
        min_window = max(math.floor(0.01 * length + 1.8 * math.sqrt(length)), lags + _SPARE)
    window = inputs.whole_number("min_window", min_window, lags + _SPARE)
    if window > length - lags - 1:
        raise DataError(
            f"min_window is {window}, but with {count(lags, 'lag')} the whole sample gives only "
            f"{length - lags - 1} rows. Use a shorter window, or fewer lags."
        )
    return window


def explosive(
    y: inputs.Data, *, min_window: int | None = None, lags: int = 0, progress: bool | None = None
) -> Explosive:
    """Test a unit root throughout, against a root above 1 in some part of the sample.

    The Dickey-Fuller regression, with a constant, is run on every window of ``min_window`` rows
    or more. SADF is the largest t ratio among the windows that begin at the first row, and GSADF
    is the largest of all. Large positive values reject. ``.episodes()`` gives the dates.

    The p-values are simulated for this length, window and number of lags, from 2,000 random walks,
    or 1,000 if there are over 1,000 observations. The time taken grows with the square of the
    length. With too few lags, or a variance that rises, both tests reject far too often.

    Parameters:
        y: the series, such as a price over its fundamental.
        min_window: the fewest rows in a regression; by default T (0.01 + 1.8 / √T).
        lags: the number of lagged differences.
        progress: whether to show a progress bar; by default, only for a long simulation.

    >>> import coint_teach as ct
    >>> price, income = ct.simulate.bubble(130, growth=0.15, seed=0)
    >>> ct.explosive(price - income).gsadf.rejects()
    True

    Phillips, Wu and Yu (2011); Phillips, Shi and Yu (2015).
    """
    lags = inputs.whole_number("lags", lags)
    sample = inputs.prepare(y)
    require_irregular(sample, "c", lags)
    window = settle_window(len(sample), min_window, lags)
    _require_movement(sample, window, lags)
    _require_precision(sample, window)

    # 1. Take the t ratio on γ in every window, and keep the largest that ends at each date.
    from_first, bsadf = window_ratios(sample.y, window, lags)
    # 2. Do the same on random walks.
    if progress is None:
        progress = _walks(len(sample)) * (len(sample) * (lags + 2)) ** 2 > _LONG_RUN
    null = explosive_null(len(sample), window, lags, progress)

    # 3. Compare the largest t ratio with the largest on each walk.
    def largest(name: str, ratios: Array, table: SimulatedNull) -> TestResult:
        return TestResult(
            name=f"{name} test for an explosive root",
            stat=float(np.nanmax(ratios)),
            distribution=table,
            null=f"{sample.names[0]} has a unit root throughout",
            alternative=f"{sample.names[0]} is explosive for a time",
            sample=sample.span,
            nobs=len(sample) - lags - 1,
            trend="c",
            lags=lags,
            extras=f", windows of {window} rows or more",
            caution=cautions(_CAUTION, _FITTED if residual_caution(sample) else None),
        )

    return Explosive(
        largest("SADF", from_first, null.sadf),
        largest("GSADF", bsadf, null.gsadf),
        pd.Series(bsadf, sample.index[lags + window :], name="BSADF"),
        window,
        null,
    )


def _require_movement(sample: inputs.Sample, window: int, lags: int) -> None:
    """Where a series is flat or straight, a window's t ratio is one rounding error over another."""
    bends = np.abs(np.diff(sample.y, 2)) > 1e-14 * np.abs(sample.y[2:])
    corners = np.flatnonzero([True, *bends, True])  # the rows at which a straight stretch ends
    longest = int(np.diff(corners).argmax())
    first, last = corners[longest : longest + 2]
    if last - first > window - lags - 3:
        raise DataError(
            f"{sample.names[0]} is flat or a straight line from "
            f"{inputs.describe_span(sample.index[first : last + 1])}, so windows there have no "
            f"t ratio. Leave that stretch out, or use a min_window of {last - first + lags + 3}."
        )


def _require_precision(sample: inputs.Sample, window: int) -> None:
    """A window's sums are differences of running sums, so a huge past would swamp them."""
    past = np.cumsum((sample.y - sample.y[0]) ** 2)[window:]
    present = sliding_window_view(np.diff(sample.y) ** 2, window).sum(axis=-1)
    if (present < 1e-12 * past).any():
        peak = format_label(sample.index[np.abs(sample.y - np.median(sample.y)).argmax()])
        raise DataError(
            f"Some steps in {sample.names[0]} are a million times smaller than its earlier values, "
            f"so rounding would spoil the t ratios. Check the value at {peak}, or take logs."
        )
