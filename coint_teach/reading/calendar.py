"""Stage 4, continued: from stamps to an index, with one frequency and one row for each date."""

import re
from collections.abc import Sequence

import numpy as np
import pandas as pd

from coint_teach.core.errors import DataError
from coint_teach.core.inputs.dates import format_label
from coint_teach.core.least_squares import Array
from coint_teach.reading.grid import Options
from coint_teach.reading.periods import FREQUENCIES, frequency
from coint_teach.reading.rows import DatedRows
from coint_teach.reading.stamps import TIME, Stamp

#: With the day and the month swapped, dates bunch up and then leap. One order is taken only if its
#: longest gap is at most _EVEN usual gaps, as over Easter, and the other's is more than _UNEVEN.
_EVEN = 5
_UNEVEN = 20
#: Days stand for months if there are at most _DAYS_A_MONTH to a month, and _IN_PLACE of them are
#: at the same place in it. Neither is 1, so that a monthly file with a stray row is caught.
_DAYS_A_MONTH = 1.3
_IN_PLACE = 0.8
_HOLIDAYS = 4  # days by which a long weekend may move a month's first or last working day


def read_days(dated: DatedRows, options: Options) -> pd.DatetimeIndex:
    """Each row's first day, with the day and the month in the order that fits the whole column."""
    where = dated.column.where
    unsure = [k for k, s in enumerate(dated.stamps) if s.kind == "either" and s.first != s.second]
    orders = [True, False] if unsure and options.dayfirst is None else [bool(options.dayfirst)]
    tries = {order: _days(dated.stamps, order) for order in orders}
    valid = {order: days for order, days in tries.items() if not days.hasnans}
    if not valid:
        k = min((np.flatnonzero(days.isna()) for days in tries.values()), key=len)[0]
        advice = " Or check dayfirst." if unsure else ""
        raise DataError(f"{where(k)} is not a date, if read like the rest. Correct it.{advice}")
    order = min(valid, key=lambda order: _unevenness(valid[order]))
    is_annual = options.freq != "D" and all(_spacing(d, "D") == "Y" for d in valid.values())
    if len(valid) == 2 and not is_annual:  # if only the years count, either order will do
        if not _unevenness(valid[order]) <= _EVEN < _UNEVEN < _unevenness(valid[not order]):
            raise DataError(
                f"{where(unsure[0])} may have the day or the month first, and all the dates fit "
                "both. Give dayfirst=True or dayfirst=False."
            )
        first = "day" if order else "month"
        options.note(f"Read the {first} first, which spaces the dates evenly (dayfirst).")
    return valid[order] + _times_of_day(dated) if options.times else valid[order]


def _days(stamps: Sequence[Stamp], dayfirst: bool) -> pd.DatetimeIndex:
    """NaT where there is no such day."""
    parts = [
        (s.year, s.second, s.first)
        if s.kind == "either" and dayfirst
        else (s.year, 3 * s.first - 2 if s.kind == "Q" else s.first, s.second)
        for s in stamps
    ]
    year, month, day = np.array(parts).T
    start = (12 * (year - 1970) + month - 1).astype("datetime64[M]")
    days = start.astype("datetime64[D]") + day - 1
    exists = (month >= 1) & (month <= 12) & (days.astype("datetime64[M]") == start)
    days[~exists] = np.datetime64("NaT", "D")
    return pd.DatetimeIndex(days.astype("datetime64[us]"), name="date")


def _unevenness(days: pd.DatetimeIndex) -> float:
    gaps = np.diff(np.unique(days)).astype(float)
    return float(gaps.max() / np.median(gaps)) if len(gaps) else 1.0


def _times_of_day(dated: DatedRows) -> pd.TimedeltaIndex:
    """The local time in each row's date, or else in a cell of its own, or else midnight."""
    seconds = []
    for i, date in zip(dated.column.rows, dated.column.cells, strict=True):
        cells = [date, *(c for c in dated.column.grid.rows[i] if re.fullmatch(TIME, c))]
        text = " ".join(cells).lower().replace(",", ".") + " 0:00"
        clock = re.findall(r"(?<!\d)(\d\d?):(\d\d)(?::([\d.]*\d))? ?([ap]m)?", text)
        hour, minute, second, half = clock[0]
        hour = int(hour) % 12 + 12 * (half == "pm") if half else int(hour)
        seconds.append(3600 * hour + 60 * int(minute) + float(second or 0))
    return pd.to_timedelta(seconds, unit="s").as_unit("us")


def _spacing(days: pd.DatetimeIndex, kind: str) -> str:
    """The frequency of one series: dates a month, a quarter or a year apart stand for those."""
    steps = np.diff(np.unique(12 * days.year + days.month))
    if kind == "D":
        places = [
            days.day <= _HOLIDAYS,
            days.days_in_month - days.day <= _HOLIDAYS,
            abs(days.day - np.median(days.day)) <= 1,
        ]
        is_sparse = len(steps) > 0 and days.nunique() <= _DAYS_A_MONTH * (len(steps) + 1)
        if not is_sparse or max(map(np.mean, places)) < _IN_PLACE:
            return "D"
        kind = "M"
    if len(steps) and np.all(steps % 3 == 0):
        return "Y" if np.all(steps % 12 == 0) else "Q"
    return kind


def make_index(
    days: pd.DatetimeIndex, dated: DatedRows, series: Sequence[Array], options: Options
) -> pd.Index:
    """The index in the order of the file. ``series`` has the rows of each series."""
    kind = frequency(dated.stamps[0])
    if options.freq == "D" or options.times:
        kind = "D"
    else:  # two dates are too few to show a series' spacing
        telling = [days[rows] for rows in series if len(rows) > 2] or [days]
        kinds = {_spacing(own, kind) for own in telling}
        kind = min(kinds, key=list(FREQUENCIES).index)
        if len(kinds) > 1:
            options.note(f"Some series have fewer dates than the {FREQUENCIES[kind]} ones.")
    index = days if kind == "D" else days.to_period(kind)
    for rows in series:
        own = index[rows]
        if own.has_duplicates:
            again = int(own.duplicated().argmax())
            raise _repeated(index, days, dated, rows[np.argmax(own == own[again])], rows[again])
    _check_order(index, dated, series, options)
    return index


def _repeated(
    index: pd.Index, days: pd.DatetimeIndex, dated: DatedRows, a: int, b: int
) -> DataError:
    """The error for rows a and b, which have the same place in the index."""
    found = (
        f"There is more than one row for {format_label(index[a])}: "
        f"{dated.column.where(a)} and {dated.column.where(b)}."
    )
    if days[a] != days[b]:
        return DataError(
            f"{found} The dates are irregular, as those of changes in a rate are. Give freq='D' to "
            "keep each row's own day."
        )
    times = _times_of_day(dated)
    if times[a] != times[b]:
        return DataError(f"{found} They are different times of one day. Give times=True.")
    return DataError(
        f"{found} Keep one of them. If they are different series, give each a column of its own."
    )


def _check_order(
    index: pd.Index, dated: DatedRows, series: Sequence[Array], options: Options
) -> None:
    """A slip in a date, or a year mistaken for a day, shows as rows out of order."""
    where = dated.column.where
    earlier = np.concatenate([rows[:-1] for rows in series])
    later = np.concatenate([rows[1:] for rows in series])
    rises = np.asarray(index[later] > index[earlier])
    astray = np.flatnonzero(rises != (2 * rises.sum() > len(rises)))
    if astray.size:
        pair = f"{where(earlier[astray[0]])} and {where(later[astray[0]])}"
        options.note(f"Sorted the rows: {pair} are out of order. If they are two series, give by.")
    if any(s.short_year for s in dated.stamps):
        is_annual = isinstance(index, pd.PeriodIndex) and index.freqstr[0] == "Y"
        may_be_days = is_annual and all(s.year % 100 <= 31 for s in dated.stamps)
        if astray.size or (may_be_days and options.freq is None):
            raise DataError(
                f"In dates such as {where(0)}, it is not clear which part is the year. Write "
                "the years in full or, if the data are annual, give freq='Y'."
            )
        span = f"{format_label(index.min())} to {format_label(index.max())}"
        options.note(f"The years have two digits, and were read as {span}.")
