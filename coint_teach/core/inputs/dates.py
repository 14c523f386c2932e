"""Read a pandas index as dates, however they are written."""

import numpy as np
import pandas as pd

from coint_teach.core.errors import DataError
from coint_teach.core.least_squares import Array

Dates = pd.PeriodIndex | pd.DatetimeIndex

YEARS = range(1500, 2201)  # plain numbers in this range are taken to be years
ROUNDED = 0.07  # months: how far a year with two decimals, such as 1990.08, can be from its month
_OFFSET = r"(?<=:\d\d)([-+]\d\d:?\d\d|Z)$"  # from UTC, after a time of day
#: The least typical gap, in days, between dates that stand for years, quarters and months.
_PERIODS = [(360, "Y"), (88, "Q"), (29, "M")]


def format_label(label: object) -> str:
    """A row's label as people write it: a date has no midnight after it."""
    if isinstance(label, pd.Timestamp) and label == label.normalize():
        return str(label.date())
    return str(label)


def are_years(values: Array) -> bool:
    return bool(values.size and np.all((values >= YEARS[0]) & (values <= YEARS[-1])))


def numbers_the_rows(index: pd.Index) -> bool:
    return pd.api.types.is_numeric_dtype(index) and not are_years(index.to_numpy(dtype=float))


def read_dates(index: pd.Index, name: str) -> Dates | None:
    """The labels as pandas dates, or None if they are numbers that stand for no date."""
    if isinstance(index, pd.MultiIndex):
        raise DataError(f"{name} has an index with several levels. Give it one index of dates.")
    if index.hasnans:
        raise DataError(f"{name} has a row with no date. Date that row, or drop it.")
    if isinstance(index, pd.PeriodIndex | pd.DatetimeIndex):
        return index
    if not pd.api.types.is_numeric_dtype(index):
        return parse_dates(index, name)
    years = index.to_numpy(dtype=float)
    months = 12 * (years - 1970)
    if not are_years(years) or np.any(abs(months - months.round()) > ROUNDED):
        return None
    ordinals = months.round().astype(int)
    for length, unit in [(12, "Y"), (3, "Q")]:
        if not np.any(ordinals % length):
            return pd.PeriodIndex.from_ordinals(ordinals // length, freq=unit)
    return pd.PeriodIndex.from_ordinals(ordinals, freq="M")


def parse_dates(index: pd.Index, name: str) -> Dates:
    """Dates left as text are read only in the year-first spellings, which have one meaning."""
    text = index.astype(str).str.strip()
    try:
        if text.str.fullmatch(r"\d{4}[- ]?[Qq][1-4]").all():
            return pd.PeriodIndex(text.str.replace(" ", "").str.upper(), freq="Q")
        if text.str.extract(_OFFSET, expand=False).nunique() > 1:  # they span a change of clocks
            local = text.str.replace(_OFFSET, "", regex=True)
            if local.has_duplicates:
                return pd.DatetimeIndex(pd.to_datetime(text, format="ISO8601", utc=True))
            text = local
        return pd.DatetimeIndex(pd.to_datetime(text, format="ISO8601"))
    except ValueError:
        raise DataError(
            f"The row labels of {name}, such as {text[0]!r}, cannot all be read as dates. "
            "ct.tidy(data) reads the spellings that have one meaning. Convert any other "
            "with pd.to_datetime, giving dayfirst=True if the day comes first. Or use "
            ".reset_index(drop=True) if the rows are oldest first."
        ) from None


def local_times(dates: Dates) -> pd.DatetimeIndex:
    """With no time zone. A week is dated by its last day, and any other period by its first."""
    if isinstance(dates, pd.DatetimeIndex):
        return dates if dates.tz is None else dates.tz_localize(None)
    return dates.end_time.normalize() if dates.freqstr[0] == "W" else dates.start_time


def typical_gap(times: pd.DatetimeIndex) -> float:
    """The median number of days from one date to the next."""
    gaps = np.diff(np.unique(times.to_numpy())) / np.timedelta64(1, "D")
    return float(np.median(gaps)) if gaps.size else 0.0


def calendar(dates: Dates) -> Dates:
    """Years, quarters and months as periods, and anything finer as local times.

    One publisher stamps a month with its first day and another with its last. Here they agree.
    """
    if isinstance(dates, pd.PeriodIndex) and dates.freqstr[0] in "YQM":
        return dates
    times = local_times(dates)
    gap = typical_gap(times)
    return next((times.to_period(unit) for least, unit in _PERIODS if gap >= least), times)


def calendar_of(index: pd.Index) -> Dates | None:
    """The ``calendar`` of a sample's index, if it has dates."""
    dates = read_dates(index, "the data")
    return None if dates is None else calendar(dates)


def seasons_of(index: pd.Index) -> tuple[int, int] | None:
    """For quarterly or monthly rows: 4 or 12, and the first row's season, counted from 0."""
    dates = calendar_of(index)
    if not isinstance(dates, pd.PeriodIndex) or len(dates) < 2:
        return None
    step = (dates[1] - dates[0]).n
    if dates.freqstr[0] == "M" and step == 1:
        return 12, dates[0].month - 1
    if (dates.freqstr[0], step) in [("Q", 1), ("M", 3)]:
        return 4, dates[0].quarter - 1
    return None
