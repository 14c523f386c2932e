"""Find a table's dates among its columns, where they are written in a way that has one meaning."""

from contextlib import suppress

import numpy as np
import pandas as pd

from coint_teach.core.errors import DataError
from coint_teach.core.inputs.clock import clock_of
from coint_teach.core.inputs.dates import numbers_the_rows, parse_dates, read_dates

#: The unit, and how many make a year, by the column's heading.
_SEASONS = {"quarter": ("Q", 4), "qtr": ("Q", 4), "month": ("M", 12), "mon": ("M", 12)}
_DIGITS = {6: "%Y%m", 8: "%Y%m%d"}
_TIME_OF_DAY = r"\d\d?:\d\d(:\d\d)?"


def dates_to_index(frame: pd.DataFrame, *, regressors: bool = False) -> pd.DataFrame:
    """Make a column of dates the index. Among ``regressors``, a column of years stays a trend."""
    if frame.shape[1] < 2 or not pd.api.types.is_numeric_dtype(frame.index):
        return frame
    takes_numbers = not regressors and numbers_the_rows(frame.index)
    candidates = [
        j
        for j, kind in enumerate(frame.dtypes)
        if not pd.api.types.is_numeric_dtype(kind) or (takes_numbers and _runs_one_way(frame, j))
    ]
    for table in (frame, without_margins(frame)) if candidates else ():
        found = [dated for j in candidates if (dated := _dated_by(table, j)) is not None]
        if found:
            return max(found, key=lambda dated: dated.index.nunique())
    return frame


def without_margins(frame: pd.DataFrame) -> pd.DataFrame:
    """From the first row with a number to the last, so that a title or a source is left out."""
    filled = np.flatnonzero(frame.select_dtypes("number").notna().any(axis=1))
    return frame.iloc[filled[0] : filled[-1] + 1] if filled.size else frame


def _runs_one_way(frame: pd.DataFrame, j: int) -> bool:
    values = frame.iloc[:, j].dropna()
    if len(values) < 3 or values.dtype.kind not in "iuf" or values.iloc[0] == values.iloc[-1]:
        return False
    return bool(values.is_monotonic_increasing or values.is_monotonic_decreasing)


def _dated_by(table: pd.DataFrame, j: int) -> pd.DataFrame | None:
    column = table.iloc[:, j]
    dates = None if column.hasnans or column.empty else _as_dates(column)
    if dates is None:
        return None
    used = [j]
    if dates.has_duplicates:  # another column may tell the rows of one year, or one day, apart
        for k in range(table.shape[1]):
            finer = _refined(dates, table.iloc[:, k])
            if finer is not None and finer.is_unique:
                dates = finer
                used.append(k)
                break
    if dates.nunique() == 1 < len(dates):
        return None  # such as the day of the download
    is_numeric = pd.api.types.is_numeric_dtype(column)
    if is_numeric and (dates.has_duplicates or not _steps_evenly(dates)):
        return None  # a series can lie between 1500 and 2200 too
    rest = [k for k in range(table.shape[1]) if k not in used]
    return table.iloc[:, rest].set_axis(dates.rename(column.name))


def _as_dates(column: pd.Series) -> pd.Index | None:
    labels: pd.Index = pd.Index(column)
    if isinstance(labels, pd.DatetimeIndex | pd.PeriodIndex):
        return labels
    if not pd.api.types.is_numeric_dtype(column):
        with suppress(DataError):
            is_text = pd.to_numeric(column, errors="coerce").isna().all()
            return parse_dates(labels, "") if is_text else None
        return None
    if read_dates(labels, "") is not None:
        return labels
    digits = column.astype(str).str.removesuffix(".0")
    if form := _DIGITS.get(len(digits.iloc[0])):
        with suppress(ValueError):
            return pd.DatetimeIndex(pd.to_datetime(digits, format=form))
    return None


def _refined(dates: pd.Index, parts: pd.Series) -> pd.Index | None:
    """Days with their times, or years with their quarters or months."""
    text = parts.astype(str).str.strip()
    if isinstance(dates, pd.DatetimeIndex) and text.str.fullmatch(_TIME_OF_DAY).all():
        return dates + pd.to_timedelta(text.where(text.str.count(":") == 2, text + ":00").array)
    unit, seasons = _SEASONS.get(str(parts.name).strip().lower(), ("", 0))
    within = pd.to_numeric(text.str.lstrip("QqMm"), errors="coerce")
    if unit == "M" and within.isna().all():
        within = pd.to_datetime(text.str[:3], format="%b", errors="coerce").dt.month
    if not (pd.api.types.is_numeric_dtype(dates) and within.isin(range(1, seasons + 1)).all()):
        return None
    ordinals = (dates.to_numpy() - 1970) * seasons + within.to_numpy() - 1
    return pd.PeriodIndex.from_ordinals(ordinals.astype(int), freq=unit)


def _steps_evenly(dates: pd.Index) -> bool:
    clock = clock_of(dates, "")
    step = np.median(abs(np.diff(clock.ticks)))
    return not clock.is_irregular and (clock.unit != "number" or bool(step == 1))
