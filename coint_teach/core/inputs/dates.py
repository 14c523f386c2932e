"""Read a pandas index as a position in time, so that series can be sorted and matched."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from coint_teach.core.errors import DataError
from coint_teach.core.least_squares import Array

_DAY = 86_400 * 10**6  # microseconds
_YEARS = (1500, 2200)  # plain numbers in this range are taken to be years


@dataclass(frozen=True)
class Clock:
    """The rows' times as numbers: equal numbers in the same unit are the same moment."""

    ticks: Array
    unit: str  # "number" (a year or a row count), "time", or a pandas period such as "M"

    @property
    def is_daily(self) -> bool:
        """Daily or finer, so that an absent date is a day without trading."""
        steps = np.diff(np.sort(self.ticks))
        return self.unit == "time" and steps.size > 0 and bool(np.median(steps) < 6 * _DAY)

    def label(self, tick: Any) -> str:
        if self.unit == "number":
            return f"{tick:.10g}"
        if self.unit == "time":
            return format_label(pd.Timestamp(int(tick), unit="us"))
        return str(pd.Period(ordinal=int(tick), freq=self.unit))


def format_label(label: object) -> str:
    """A row's label as people write it: a date has no midnight after it."""
    if isinstance(label, pd.Timestamp) and label == label.normalize():
        return str(label.date())
    return str(label)


def read_clock(index: pd.Index, name: str) -> Clock:
    """Find each row's time, and refuse labels that do not put the rows in one order."""
    if isinstance(index, pd.MultiIndex):
        raise DataError(f"{name} has an index with several levels. Give it one index of dates.")
    if index.hasnans:
        raise DataError(f"{name} has a row with no date. Date that row, or drop it.")
    if pd.api.types.is_numeric_dtype(index):
        clock = _numbers(index.to_numpy(), name)
    else:
        dates = index if isinstance(index, pd.PeriodIndex | pd.DatetimeIndex) else None
        clock = _dates(parse_dates(index, name) if dates is None else dates)
    ordered = np.sort(clock.ticks)
    repeated = ordered[1:][np.diff(ordered) == 0]
    if repeated.size:
        raise DataError(
            f"{name} has more than one row for {clock.label(repeated[0])}. Keep one of them."
        )
    return clock


def _numbers(values: Array, name: str) -> Clock:
    are_years = bool(np.all((values >= _YEARS[0]) & (values <= _YEARS[1])))
    if not are_years and np.any(values[1:] < values[:-1]):
        raise DataError(
            f"The row numbers of {name} do not run upwards. If they count time, use "
            ".sort_index(); if the rows are already oldest first, use .reset_index(drop=True)."
        )
    return Clock(np.round(values.astype(float), 6), "number")


def parse_dates(index: pd.Index, name: str) -> pd.PeriodIndex | pd.DatetimeIndex:
    """Dates left as text are read only in the year-first spellings, which have one meaning."""
    text = index.astype(str).str.strip()
    try:
        if text.str.fullmatch(r"\d{4}-?Q[1-4]").all():
            return pd.PeriodIndex(text, freq="Q")
        return pd.DatetimeIndex(pd.to_datetime(text, format="ISO8601"))
    except ValueError:
        raise DataError(
            f"The row labels of {name}, such as {text[0]!r}, cannot all be read as dates. Convert "
            "them with pd.to_datetime, or use .reset_index(drop=True) if the rows are oldest first."
        ) from None


def _dates(dates: pd.PeriodIndex | pd.DatetimeIndex) -> Clock:
    if isinstance(dates, pd.PeriodIndex):
        if dates.freqstr[0] in "YA":
            return Clock(dates.year.to_numpy(dtype=float), "number")
        if dates.freqstr[0] in "QMW":
            return Clock(dates.array.asi8, dates.freqstr)  # type: ignore[attr-defined]
        dates = dates.to_timestamp()
    if dates.tz is not None:
        # Dates keep their local day. Times go to UTC, where no hour comes twice.
        is_daily = bool((dates == dates.normalize()).all())
        dates = dates.tz_localize(None) if is_daily else dates.tz_convert(None)
    ticks = dates.to_numpy().astype("datetime64[us]").astype(np.int64)
    days = np.median(np.diff(np.sort(ticks))) / _DAY if len(ticks) > 1 else 0
    # One publisher stamps a month with its first day and another with its last.
    for shortest, unit in [(360, "Y"), (88, "Q"), (29, "M")]:
        if days >= shortest:
            return _dates(dates.to_period(unit))
    return Clock(ticks, "time")


def require_no_skips(clock: Clock, who: str) -> None:
    """Refuse a hole in sorted, evenly spaced data: closing it would misdate every lag across it."""
    steps = np.diff(clock.ticks)
    if steps.size == 0 or clock.is_daily:
        return
    step = np.median(steps) if clock.unit == "time" else steps.min()
    skips = np.flatnonzero(steps > 1.49 * step)
    if skips.size:
        before, after = clock.ticks[skips[0]], clock.ticks[skips[0] + 1]
        raise DataError(
            f"There is no row of {who} for {clock.label(before + step)}: the data jump from "
            f"{clock.label(before)} to {clock.label(after)}. Fill in what is missing, or keep "
            "only the rows on one side of the gap."
        )
