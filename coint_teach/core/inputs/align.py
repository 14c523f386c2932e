"""Match the rows of several series by their dates."""

from collections.abc import Sequence
from dataclasses import replace
from functools import reduce

import numpy as np
import pandas as pd

from coint_teach.core.errors import DataError, note
from coint_teach.core.inputs.clock import Clock, clock_of, note_back_to_back, read_clock
from coint_teach.core.inputs.columns import Column
from coint_teach.core.inputs.dates import calendar, format_label, local_times
from coint_teach.core.least_squares import Array

_SAME_DAY = np.timedelta64(18, "h")  # one market's closes are further apart, even after a half day


def align(columns: list[Column]) -> tuple[Array, pd.Index, Clock]:
    """Match dated columns by date, and undated ones row by row to the first dated one."""
    columns = _share_dates(columns)
    lead = next((column for column in columns if column.index is not None), columns[0])
    index = pd.RangeIndex(len(lead.values)) if lead.index is None else lead.index
    periods = next((c.index for c in columns if isinstance(c.index, pd.PeriodIndex)), None)
    settled = within(periods, index)
    clock = read_clock(settled, lead.name)
    indexes = []
    clocks = []
    for column in columns:
        if column.index is None and len(column.values) != len(index):
            raise DataError(
                f"{lead.name} has {len(index)} rows but {column.name} has {len(column.values)}, "
                "and there are no dates to match them by. Give them the same length, with one "
                "row per date and one column per series."
            )
        if column.index is None or column.index.identical(index):
            indexes.append(settled)
            clocks.append(clock)
            continue
        indexes.append(within(periods, column.index))
        own = read_clock(indexes[-1], column.name)
        if own.unit != clock.unit and (own.moments is None or clock.moments is None):
            raise DataError(
                f"{lead.name} and {column.name} are dated differently ({format_label(index[0])} "
                f"against {format_label(column.index[0])}), or at different frequencies. Give "
                "them one kind of index first, for example with .resample. If one comes from a "
                "table with a column of dates, take it from ct.tidy(table)."
            )
        clocks.append(own)
    if all(own is clock for own in clocks) and (clock.ticks[1:] > clock.ticks[:-1]).all():
        return np.array([column.values for column in columns]), index, clock  # already in line

    if len({own.unit for own in clocks}) == 1:
        note_back_to_back(indexes, clocks)
    clock, *clocks = _in_one_unit([clock, *clocks])
    if any(own.unit == "time" for own in clocks):
        _note_missing_zone(indexes, clocks)
    common = _shared([clock, *clocks])

    def rows(own: Clock) -> Array:
        order = np.argsort(own.ticks)
        return np.asarray(order[np.searchsorted(own.ticks, common, sorter=order)])

    values = np.array([c.values[rows(own)] for c, own in zip(columns, clocks, strict=True)])
    return values, index[rows(clock)], clock.at(common)


def _share_dates(columns: list[Column]) -> list[Column]:
    """A column of dates also dates any other series that has the row numbers of its table."""
    dated = next((column for column in columns if column.rows is not None), None)
    if dated is None:
        return columns
    return [
        replace(c, index=dated.index) if c.index is not None and c.index.equals(dated.rows) else c
        for c in columns
    ]


def within(periods: pd.PeriodIndex | None, index: pd.Index) -> pd.Index:
    """Beside financial years, or weeks that end on any day, dates become those periods."""
    if periods is None or not isinstance(index, pd.DatetimeIndex) or index.hasnans:
        return index
    settled = calendar(index)
    kind = settled.freqstr[0] if isinstance(settled, pd.PeriodIndex) else clock_of(index, "").unit
    if kind != periods.freqstr[0]:
        return index
    own = local_times(index).to_period(periods.freqstr)
    return own if own.is_unique and stand_for(index, own) else index


def stand_for(dates: pd.DatetimeIndex, periods: pd.PeriodIndex) -> bool:
    """Whether the dates stand for these periods, which they are in, and not for calendar ones.

    For years they must be in the first or last month, and for weeks on the first or last day.
    """
    if periods.freqstr[0] == "Y":
        after_end = (dates.month - periods.month) % 12
    elif periods.freqstr[0] == "W":
        after_end = (dates.day_of_week - periods.day_of_week) % 7
    else:
        return True
    return bool(np.mean(after_end <= 1) >= 0.5)


def _note_missing_zone(indexes: list[pd.Index], clocks: list[Clock]) -> None:
    """Times with no zone were taken as UTC. Warn if they would match better as local times."""
    dates = [index for index in indexes if isinstance(index, pd.DatetimeIndex)]
    if len({index.tz is None for index in dates}) < 2 or len(dates) < len(indexes):
        return
    as_local = reduce(np.intersect1d, (local_times(index).to_numpy() for index in dates))
    if len(as_local) > len(_shared(clocks)):
        note(
            "Took the times that have no zone for UTC. If they are local times, drop the other "
            "series' zone with .tz_localize(None)."
        )


def _in_one_unit(clocks: list[Clock]) -> list[Clock]:
    """Weekly beside daily data go by the day. The same moments in two time zones go by those."""
    by_day = [Clock(clock.days, "time") for clock in clocks if clock.days is not None]
    by_moment = [Clock(clock.moments, "time") for clock in clocks if clock.moments is not None]
    if not by_moment:
        return clocks
    if clocks[0].is_intraday and all(np.array_equal(c.ticks, by_day[0].ticks) for c in by_day):
        zoned = [c for c in clocks if not np.array_equal(c.ticks, by_day[0].ticks)]
        if len(zoned) < len(clocks):  # the same local times, with and without their zone
            return by_day
    usual = clocks if len({clock.unit for clock in clocks}) == 1 else by_day
    one_zone = all(np.array_equal(a.ticks, b.ticks) for a, b in zip(by_day, by_moment, strict=True))
    return usual if one_zone or len(_shared(usual)) > len(_shared(by_moment)) else by_moment


def _shared(clocks: list[Clock]) -> Array:
    return reduce(np.intersect1d, (clock.ticks for clock in clocks))


def require_one_time_of_day(values: Array, index: pd.Index, names: Sequence[str]) -> None:
    """Refuse daily series that were joined at their own times of day, and so miss each other.

    The joined index no longer shows which local day a row belongs to.
    """
    filled = ~np.isnan(values)
    if not isinstance(index, pd.DatetimeIndex) or filled.all():
        return
    times = (index if index.tz is None else index.tz_convert(None)).to_numpy()

    def twice_a_day(rows: Array) -> bool:
        return bool(np.any(np.diff(np.sort(times[rows])) < _SAME_DAY))

    if twice_a_day(filled.sum(axis=0) > 0) and not any(map(twice_a_day, filled)):
        raise DataError(
            f"{' and '.join(names)} are stamped at different times of day, as markets in different "
            "time zones are, so their values are in different rows. Pass them as separate series, "
            "as in [a, b], which are matched by their local days. Or give each its local days "
            "before you join them, with a.index = a.index.tz_localize(None).normalize()."
        )
