"""Count each row's place in time, so that series can be sorted, matched and checked for holes."""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NoReturn

import numpy as np
import pandas as pd

from coint_teach.core.errors import DataError, note
from coint_teach.core.inputs.dates import (
    Dates,
    are_years,
    calendar,
    format_label,
    local_times,
    read_dates,
    typical_gap,
)
from coint_teach.core.least_squares import Array

DAY = 86_400 * 10**6  # microseconds
_MONDAY = -3  # the day on which week 0 starts, counted from 1 January 1970
_SATURDAY = 5
_LONG_CLOSURE = 20 * DAY  # twice the longest holiday of a market, and shorter than a month
_MOST = 0.75  # this share of the rows makes a rule, to which the rest are exceptions


@dataclass(frozen=True)
class Clock:
    """The rows' times as numbers: equal ticks in the same unit are the same date."""

    ticks: Array
    unit: str  # "number" (a year or a row count), "time", or "W", or a pandas period such as "M"
    # Weekly or finer rows also keep their local days (or times), and their times in UTC.
    days: Array | None = None
    moments: Array | None = None
    weekday: int = 0  # on which weekly rows usually fall, counted from Monday

    @property
    def is_daily(self) -> bool:
        """Daily or finer, so that an absent date is a day without trading."""
        steps = np.diff(np.sort(self.ticks))
        return self.unit == "time" and steps.size > 0 and bool(np.median(steps) < 6 * DAY)

    @property
    def is_irregular(self) -> bool:
        """Whether the rows keep to no one step, as against skipping a few."""
        steps = np.diff(np.sort(self.ticks))
        if self.is_daily or steps.size == 0:
            return False
        exceptions = np.sum(steps != np.median(steps))
        return bool(exceptions > max(2, (1 - _MOST) * steps.size))

    @property
    def is_intraday(self) -> bool:
        return self.days is not None and bool(np.any(self.days % DAY))

    def at(self, ticks: Array) -> "Clock":
        """The same clock, for other rows."""
        return Clock(ticks, self.unit, weekday=self.weekday)

    def label(self, tick: Any) -> str:
        if self.unit == "number":
            return f"{tick:.10g}"
        if self.unit == "time":
            return format_label(pd.Timestamp(int(tick), unit="us"))
        if self.unit == "W":
            return str(np.datetime64(int(7 * tick + _MONDAY + self.weekday), "D"))
        return str(pd.Period(ordinal=int(tick), freq=self.unit))


def clock_of(index: pd.Index, name: str) -> Clock:
    """Each row's time. Two rows may have the same."""
    dates = read_dates(index, name)
    if dates is None:
        return _numbers(index.to_numpy(dtype=float), name)
    settled = calendar(dates)
    if isinstance(settled, pd.DatetimeIndex):
        return _days(settled, dates)
    if settled.freqstr[0] == "Y":
        return Clock(settled.year.to_numpy(dtype=float), "number")
    return Clock(settled.astype("int64").to_numpy(), settled.freqstr)


def _numbers(values: Array, name: str) -> Clock:
    if np.any(values[1:] < values[:-1]) and not are_years(values):
        raise DataError(
            f"The row numbers of {name} do not run upwards. If they count time, use "
            ".sort_index(); if the rows are already oldest first, use .reset_index(drop=True)."
        )
    return Clock(np.round(values, 6), "number")


def _microseconds(times: pd.DatetimeIndex) -> Array:
    return times.to_numpy().astype("datetime64[us]").astype(np.int64)


def week_of(days: Array) -> Array:
    """The number of each day's week, from Monday to Sunday."""
    return np.asarray((days - _MONDAY) // 7)


def _days(local: pd.DatetimeIndex, given: Dates) -> Clock:
    """Weeks, days or times of day."""
    days = _microseconds(local) // DAY
    zoned = isinstance(given, pd.DatetimeIndex) and given.tz is not None
    moments = _microseconds(pd.DatetimeIndex(given).tz_convert(None) if zoned else local)  # UTC
    if len(np.unique(days)) < len(np.unique(moments)):
        return Clock(moments, "time", _microseconds(local), moments)
    if typical_gap(local.normalize()) == 7:
        weekdays = (days - _MONDAY) % 7
        usual = int(np.bincount(weekdays).argmax())
        if np.mean(weekdays == usual) >= _MOST:
            # A close that a holiday has moved goes back to its usual day.
            moved = (weekdays - usual + 3) % 7 - 3
            return Clock(week_of(days - moved), "W", days * DAY, moments, usual)
    return Clock(days * DAY, "time", days * DAY, moments)


def read_clock(index: pd.Index, name: str) -> Clock:
    """Each row's time, refused if the labels do not put the rows in one order."""
    clock = clock_of(index, name)
    ordered = np.sort(clock.ticks)
    repeated = ordered[1:][np.diff(ordered) == 0]
    if repeated.size == 0:
        return clock
    first, second = index[clock.ticks == repeated[0]][:2]
    problem = f"{name} has more than one row for {clock.label(repeated[0])}"
    if first != second and clock.is_irregular:
        _refuse_irregular(name)
    if first != second:
        raise DataError(
            f"{problem}: {format_label(first)} and {format_label(second)}. Keep one or, to count "
            "each row as one step, use .sort_index().reset_index(drop=True)."
        )
    if repeated.size > max(2, (1 - _MOST) * len(index)):
        raise DataError(
            f"{problem}, and for many other dates. If these are times of day, put the time in the "
            "index, or keep each day's last with .groupby(level=0).last(). If they are different "
            "countries or series, give each a column with .pivot."
        )
    raise DataError(f"{problem}. Keep one of them.")


def note_back_to_back(indexes: Sequence[pd.Index], clocks: Sequence[Clock]) -> None:
    """Warn if one series is stamped the day after another, within what we take for one period.

    30 June and 1 July may both be the middle of a year, or the ends of two financial years.
    """
    days = [
        pd.Series(local_times(index).normalize(), clock.ticks)
        for index, clock in zip(indexes, clocks, strict=True)
        if isinstance(index, pd.DatetimeIndex) and clock.unit != "time"
    ]
    for ends, starts in itertools.permutations(days, 2):
        shared = ends.index.intersection(starts.index)
        after = pd.DatetimeIndex(starts.loc[shared])
        could_start = after.day_of_week >= _SATURDAY if clocks[0].unit == "W" else after.day == 1
        touching = could_start & (
            after - pd.DatetimeIndex(ends.loc[shared]) == pd.Timedelta(days=1)
        )
        if touching.size and touching.mean() >= _MOST:
            start = after[int(touching.argmax())]
            note(
                f"Took {format_label(start - pd.Timedelta(days=1))} and {format_label(start)} for "
                "the same period. If one is the end of a period and the other the start of the "
                "next, give both series the same stamps first."
            )
            return


def _refuse_irregular(who: str) -> NoReturn:
    raise DataError(
        f"The dates of {who} are irregular, so a lag would have no one length. If each value holds "
        "until the next, as a policy rate does, use ct.tidy(data).resample('ME').last().ffill(). "
        "To count each row as one step, use ct.tidy(data).reset_index(drop=True)."
    )


def require_no_skips(clock: Clock, who: str) -> None:
    """Refuse a hole in sorted, evenly spaced data: closing it would misdate every lag across it."""
    steps = np.diff(clock.ticks)
    if clock.is_daily and steps.max() > _LONG_CLOSURE:
        longest = steps.argmax()
        note(
            f"The data of {who} jump from {clock.label(clock.ticks[longest])} to "
            f"{clock.label(clock.ticks[longest + 1])}, which was taken as one step. If that is not "
            "a market's closure, keep only the rows on one side of it."
        )
    if steps.size == 0 or clock.is_daily:
        return
    step = np.median(steps) if clock.unit == "time" else steps.min()
    skips = np.flatnonzero(steps > 1.49 * step)
    if skips.size == 0:
        return
    if clock.unit != "number" and clock.is_irregular:
        _refuse_irregular(who)
    before, after = clock.ticks[skips[0] : skips[0] + 2]
    if clock.unit == "number" and before % 100 == 12 and after - before == 89:
        raise DataError(
            f"The row labels of {who}, such as {clock.label(before)}, look like months. Make them "
            'dates with data.index = pd.to_datetime(data.index.astype(str), format="%Y%m").'
        )
    raise DataError(
        f"There is no row of {who} for {clock.label(before + step)}: the data jump from "
        f"{clock.label(before)} to {clock.label(after)}. Fill in what is missing, or keep "
        "only the rows on one side of the gap."
    )
