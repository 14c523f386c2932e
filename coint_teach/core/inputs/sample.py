"""Line up the caller's series as one clean sample: oldest first, the same dates, no holes."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from coint_teach.core.errors import DataError
from coint_teach.core.inputs.align import align, require_one_time_of_day
from coint_teach.core.inputs.clock import require_no_skips
from coint_teach.core.inputs.columns import Column, read_columns
from coint_teach.core.inputs.dates import format_label
from coint_teach.core.inputs.names import distinct
from coint_teach.core.least_squares import TREND_TERMS, Array

#: What may be passed as data. Rows are dates; a dict or a list of Series gives columns.
Data = pd.Series | pd.DataFrame | Array | Sequence[Any] | Mapping[str, Any]

_CYCLES = (4, 12, 16, 48)  # quarters and months in a year, and from one leap year to the next


@dataclass(frozen=True)
class Sample:
    values: Array  # one row per series, y first
    names: list[str]
    index: pd.Index

    @property
    def y(self) -> Array:
        return np.asarray(self.values[0])

    @property
    def x(self) -> Array:
        return self.values[1:]

    @property
    def span(self) -> str:
        return describe_span(self.index)

    def __len__(self) -> int:
        return len(self.index)

    def require(self, needed: int, purpose: str, remedy: str = "Use a longer sample.") -> None:
        """Refuse a sample with fewer than ``needed`` observations."""
        if len(self) < needed:
            raise DataError(
                f"{purpose} needs at least {needed} observations, but there are {len(self)} of "
                f"{' and '.join(self.names)}. {remedy}"
            )


def describe_span(index: pd.Index) -> str:
    return f"{format_label(index[0])} to {format_label(index[-1])}"


def describe_rows(index: pd.Index) -> str:
    return f"{describe_span(index)} ({len(index)} rows)"


def prepare(y: Data, x: Data | None = None) -> Sample:
    """Check one series ``y`` and any regressors ``x``. The caller's data are never changed."""
    columns = read_columns(y, "y")
    if len(columns) != 1:
        raise DataError(
            f"y must be one series, but it has {len(columns)} columns. Choose one, as in "
            'data["name"]. For many simulated paths at once, see ct.batch.'
        )
    if x is not None:
        columns += read_columns(x, "x", regressors=True)
    names = [columns[0].name, *distinct((c.name for c in columns[1:]), reserved=TREND_TERMS["ct"])]
    return _sample(columns, names)


def prepare_relation(y: Data, x: Data) -> Sample:
    """Check the series of a relation: y, and at least one x."""
    sample = prepare(y, x)
    if len(sample.x) == 0:
        raise DataError("x has no series in it. To test y alone, use ct.adf.")
    names = distinct(sample.names, reserved=TREND_TERMS["ct"])  # two series can share a name
    return Sample(sample.values, names, sample.index)


def prepare_system(data: Data, exog: Data | None = None) -> tuple[Sample, int]:
    """Check several series and any exogenous ones. The count says how many come from ``data``."""
    columns = read_columns(data, "y")
    count = len(columns)
    if count == 0:
        raise DataError("data has no series in it. Give it a column for each variable.")
    if count > len(columns[0].values) > 0:
        raise DataError(
            f"data has {count} columns but only {len(columns[0].values)} rows. Give it a row for "
            "each date and a column for each variable."
        )
    if exog is not None:
        columns += read_columns(exog, "exog", regressors=True)
    sample = _sample(columns, distinct((c.name for c in columns), reserved=TREND_TERMS["ct"]))
    _refuse_calendars(sample, count)
    return sample, count


def prepare_regression(y: Data, x: Data, exog: Data | None) -> tuple[Sample, int]:
    """Check a relation and any exogenous series. The count is that of y and x."""
    sample = prepare_relation(y, x)
    if exog is None:
        return sample, len(sample.names)
    columns = read_columns(y, "y") + read_columns(x, "x", regressors=True)
    columns += read_columns(exog, "exog", regressors=True)
    names = distinct((c.name for c in columns), reserved=TREND_TERMS["ct"])
    return _sample(columns, names), len(sample.names)


def _refuse_calendars(sample: Sample, count: int) -> None:
    """A column of years, months or day counts has changes that repeat exactly with the calendar."""
    changes = np.diff(sample.values[:count])
    cycles = [cycle for cycle in _CYCLES if 2 * cycle <= changes.shape[1]]
    # The first change alone clears nearly all real series, and costs little.
    first = changes[:, :1]
    suspects = abs(changes[:, cycles] - first) <= 1e-6 * abs(first)
    for k, i in np.argwhere(suspects.T):
        cycle = cycles[k]
        if abs(changes[i, cycle:] - changes[i, :-cycle]).max() < 1e-6 * np.ptp(changes[i]):
            raise DataError(
                f"{sample.names[i]} only follows the calendar: its changes repeat every {cycle} "
                "rows. Leave it out. If it holds the dates, make it the index, as ct.tidy(data) "
                "does for most spellings."
            )


def _sample(columns: list[Column], names: list[str]) -> Sample:
    lengths = {len(column.values) for column in columns}
    if len(lengths) == 1 and 0 not in lengths and all(column.index is None for column in columns):
        sample = Sample(np.array([c.values for c in columns]), names, pd.RangeIndex(min(lengths)))
        if not np.isnan(sample.values).any():  # there is nothing to line up or to trim
            _require_finite(sample)
            return sample
    for column in columns:
        if np.isnan(column.values).all():
            raise DataError(f"{column.name} has no values. Check the dates that you selected.")
    values, index, clock = align(columns)
    require_one_time_of_day(values, index, names)

    complete = np.flatnonzero(~np.isnan(values).any(axis=0))
    if complete.size == 0:
        raise DataError(
            f"{' and '.join(names)} have no date in common. Check that their indexes are dates "
            "and that their spans overlap."
        )
    kept = slice(complete[0], complete[-1] + 1)
    sample = Sample(values[:, kept], names, index[kept])
    _require_finite(sample, clock.is_daily)
    require_no_skips(clock.at(clock.ticks[kept]), " with ".join(names))
    return sample


def _require_finite(sample: Sample, daily: bool = False) -> None:
    sizes = abs(sample.values).max(axis=1).tolist()
    for name, values, size in zip(sample.names, sample.values, sizes, strict=True):
        if not math.isfinite(size):
            bad = np.flatnonzero(~np.isfinite(values))
            where = format_label(sample.index[bad[0]])
            if np.isnan(values[bad[0]]) and daily:
                raise DataError(
                    f"{name} is missing at {where}, in the middle of daily data. If that is a day "
                    "without trading, as when two markets have different holidays, leave out such "
                    "days with .dropna(). Otherwise fill in the value."
                )
            if np.isnan(values[bad[0]]):
                raise DataError(
                    f"{name} is missing at {where}, in the middle of the sample. Fill in the "
                    "value, or keep only the rows on one side of it."
                )
            raise DataError(
                f"{name} is infinite at {where}, as the log of zero would be. Correct the value, "
                "or keep only the rows on one side of it."
            )
        if size > 1e60 or 0 < size < 1e-60:  # beyond this, products of sums of squares overflow
            raise DataError(f"{name} has values of size {size:.0e}. Rescale it, or take logs.")
