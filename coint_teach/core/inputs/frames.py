"""Bring tables from other libraries, and tables joined on clashing stamps, to one form."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from coint_teach.core.inputs.clock import clock_of, note_back_to_back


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
    note_back_to_back([frame.index[rows] for rows in filled.T], clocks)
    periods = np.full(len(frame), np.nan)
    for rows, clock in zip(filled.T, clocks, strict=True):
        periods[rows] = clock.ticks
    stamps = frame.index.to_series().groupby(periods).max()
    return frame.groupby(periods).first().set_axis(pd.DatetimeIndex(stamps))
