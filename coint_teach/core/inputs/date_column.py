"""Find the dates of a table whose index only numbers its rows."""

import re
import warnings
from contextlib import suppress

import numpy as np
import pandas as pd
from pandas.tseries.api import guess_datetime_format

from coint_teach.core.errors import DataError
from coint_teach.core.inputs.dates import are_years, numbers_the_rows, parse_dates

_DATE_HEADING = re.compile(
    r"(\w+[ _.])?(date|datum|fecha|time|timestamp|period|year|yr|jahr|quarter|month|week|day)",
    re.IGNORECASE,
)
_SEASONS = {"quarter": ("Q", 4), "qtr": ("Q", 4), "month": ("M", 12)}


def dates_to_index(frame: pd.DataFrame, name: str, *, regressors: bool = False) -> pd.DataFrame:
    """Make a column of dates the index. Among ``regressors``, a column of years stays a trend."""
    if frame.shape[1] < 2 or not numbers_the_rows(frame.index):
        return frame
    others = [j for j, kind in enumerate(frame.dtypes) if not pd.api.types.is_numeric_dtype(kind)]
    headed = [j for j, label in enumerate(frame) if _DATE_HEADING.fullmatch(str(label).strip())]
    candidates = sorted({*others, *([] if regressors else headed)})
    if not candidates:
        return frame
    table = frame.dropna(how="all")  # as a spreadsheet leaves beneath its data
    found = [dated for j in candidates if (dated := _dated_by(table, j, j in headed)) is not None]
    if found:  # a second column may be the day of the download
        return max(found, key=lambda dated: dated.index.nunique())
    for j in sorted({*headed} & {*candidates}):
        _require_not_backwards(table.iloc[:, j], name)
    return frame


def _dated_by(table: pd.DataFrame, j: int, headed: bool) -> pd.DataFrame | None:
    """The table with column j as its index, if that holds dates which have one meaning."""
    column = table.iloc[:, j]
    used = [j]
    if column.dtype.kind == "M" or isinstance(column.dtype, pd.PeriodDtype):
        dates: pd.Index | None = pd.Index(column)
    elif column.hasnans or column.empty:
        return None
    elif pd.api.types.is_numeric_dtype(column) and are_years(column.to_numpy(dtype=float)):
        dates, seasons = _with_seasons(table, column)
        used += seasons
    elif headed or pd.to_numeric(column, errors="coerce").isna().all():
        readings = _readings(column)
        dates = readings[0] if len(readings) == 1 else None
    else:
        return None
    if dates is None:
        return None
    rest = [k for k in range(table.shape[1]) if k not in used]
    return table.iloc[:, rest].set_axis(dates.rename(column.name))


def _with_seasons(table: pd.DataFrame, years: pd.Series) -> tuple[pd.Index | None, list[int]]:
    """Years alone, or with the column of quarters or months that tells their rows apart."""
    if years.is_unique:
        return pd.Index(years), []
    for k, label in enumerate(table):
        unit, seasons = _SEASONS.get(str(label).strip().lower(), ("", 0))
        within = pd.to_numeric(table.iloc[:, k].astype(str).str.lstrip("QqMm"), errors="coerce")
        if within.isin(range(1, seasons + 1)).all():
            ordinals = (years.to_numpy() - 1970) * seasons + within.to_numpy() - 1
            periods = pd.PeriodIndex.from_ordinals(ordinals.astype(int), freq=unit)
            if periods.is_unique:
                return periods, [k]
    return None, []


def _readings(column: pd.Series) -> list[pd.Index]:
    """The different sets of dates that a column can stand for."""
    text = pd.Index(column.astype(str))
    if pd.api.types.is_numeric_dtype(column):  # 201901 or 20190131
        digits = {6: "%Y%m", 8: "%Y%m%d"}.get(len(text[0]))
        formats = {digits if text[0] < "22" else None}
    else:
        with suppress(DataError):
            return [parse_dates(text, "")]
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", UserWarning)  # that the other order was used
            formats = {guess_datetime_format(text[0], dayfirst=day) for day in (True, False)}
        formats |= {"%b %Y", "%B %Y", "%YM%m"}  # which pandas does not guess
    readings: list[pd.Index] = []
    for form in sorted(filter(None, formats)):
        with suppress(ValueError):
            dates = pd.to_datetime(text, format=form)
            if not dates.hasnans and not any(dates.equals(other) for other in readings):
                readings.append(dates)
    return readings


def _require_not_backwards(column: pd.Series, name: str) -> None:
    """Rows whose dates cannot be settled are taken as they come, unless that is plainly wrong."""
    column = column.dropna()
    if len(column) < 2:
        return
    if pd.api.types.is_numeric_dtype(column):
        values = column.to_numpy(dtype=float)
        backwards = values[0] > values[-1] and bool(np.all(np.diff(values) <= 0))
    elif readings := _readings(column):
        backwards = any(dates[0] > dates[-1] for dates in readings)
    else:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", UserWarning)  # that each is read on its own
            ends = pd.to_datetime(column.iloc[[0, -1]].astype(str), errors="coerce", utc=True)
        years = column.astype(str).str.extract(r"(\d{4})", expand=False).astype(float)
        backwards = years.iloc[0] > years.iloc[-1] or ends.iloc[0] > ends.iloc[-1]
    if backwards:
        raise DataError(
            f"The column {column.name!r} of {name} runs newest first, and its dates, such as "
            f"{str(column.iloc[0])!r}, have no one reading. Convert them with pd.to_datetime, or "
            "read the file with ct.read_series."
        )
