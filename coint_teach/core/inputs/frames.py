"""Settle a table's dates and names: the one form in which every function sees it."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from coint_teach.core.errors import DataError
from coint_teach.core.inputs.clock import clock_of
from coint_teach.core.inputs.date_column import dates_to_index
from coint_teach.core.inputs.dates import parse_dates
from coint_teach.core.inputs.names import distinct
from coint_teach.core.least_squares import TREND_TERMS


def from_other_libraries(data: Any) -> Any:
    """A polars table or series as pandas, and likewise a dict of lists. The rest is as it was."""
    if type(data).__module__.startswith("polars."):
        data = data.collect() if hasattr(data, "collect") else data
        if not hasattr(data, "columns"):  # through Python's own values, which keep any time zone
            return pd.Series(data.to_list(), name=data.name or None)
        return pd.DataFrame(data.to_dict(as_series=False))
    if isinstance(data, Mapping) and all(_is_plain(values) for values in data.values()):
        lengths = {len(values) for values in data.values()}
        if len(lengths) == 1 and any(_holds_no_numbers(values) for values in data.values()):
            return pd.DataFrame(data)
    return data


def _is_plain(values: object) -> bool:
    return isinstance(values, list | pd.Index) or (type(values) is np.ndarray and values.ndim == 1)


def _holds_no_numbers(values: Any) -> bool:
    return pd.api.types.infer_dtype(values) in (
        "string",
        "date",
        "datetime",
        "datetime64",
        "period",
    )


def one_row_a_period(frame: pd.DataFrame) -> pd.DataFrame:
    """Close up a table that was joined from series with different stamps for the same periods.

    Fridays beside Sundays, or first days beside last, leave each column empty in the other's rows.
    """
    if not isinstance(frame.index, pd.DatetimeIndex) or frame.index.has_duplicates:
        return frame
    filled = frame.notna().to_numpy()
    if frame.index.hasnans or filled.all() or frame.shape[1] < 2:
        return frame
    whole = clock_of(frame.index, "data")
    if whole.unit != "time" and len(np.unique(whole.ticks)) == len(frame):
        return frame
    clocks = [clock_of(frame.index[rows], "data") for rows in filled.T]
    repeats = any(len(np.unique(clock.ticks)) < len(clock.ticks) for clock in clocks)
    if repeats or {clock.unit for clock in clocks} - {clocks[0].unit} or clocks[0].unit == "time":
        return frame
    periods = np.full(len(frame), np.nan)
    for rows, clock in zip(filled.T, clocks, strict=True):
        periods[rows] = clock.ticks
    stamps = frame.index.to_series().groupby(periods).max()
    return frame.groupby(periods).first().set_axis(pd.DatetimeIndex(stamps))


def tidy(data: Any) -> pd.DataFrame:
    """A table as the library sees it: dates in the index, oldest first, and text for names.

    Every function does this for itself. Call it to look, or before you select or lag columns.
    No value is changed, and missing ones stay missing.

    Parameters:
        data: a pandas or polars table, with its dates in the index or in a column.

    >>> tidy(pd.DataFrame({"year": [2021, 2020], "gdp": [3.0, 2.0]}))["gdp"].to_dict()
    {2020: 2.0, 2021: 3.0}
    """
    frame = from_other_libraries(data)
    if not isinstance(frame, pd.DataFrame):
        raise DataError(f"data must be a DataFrame. It is a {type(data).__name__}.")
    frame = dates_to_index(frame, "data")
    if frame.index.inferred_type in ("string", "date"):
        frame = frame.set_axis(parse_dates(frame.index, "data"))
    frame = one_row_a_period(frame)
    names = distinct(map(str, frame.columns), reserved=TREND_TERMS["ct"])
    oldest_first = np.argsort(clock_of(frame.index, "data").ticks, kind="stable")
    return frame.set_axis(names, axis=1).iloc[oldest_first]
