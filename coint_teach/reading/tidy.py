"""Tidy a table that is already in memory, reading its dates as those of a file are read."""

from __future__ import annotations

import numpy as np
import pandas as pd

from coint_teach.core.errors import DataError
from coint_teach.core.inputs.align import align
from coint_teach.core.inputs.clock import clock_of
from coint_teach.core.inputs.columns import read_columns
from coint_teach.core.inputs.date_column import dates_to_index, without_margins
from coint_teach.core.inputs.dates import numbers_the_rows, parse_dates
from coint_teach.core.inputs.frames import from_other_libraries, one_row_a_period
from coint_teach.core.inputs.names import distinct
from coint_teach.core.inputs.sample import Data
from coint_teach.core.least_squares import TREND_TERMS
from coint_teach.reading.grid import Grid, Options
from coint_teach.reading.stamps import stamp
from coint_teach.reading.table import read_table


def tidy(data: Data) -> pd.DataFrame:
    """Data as the library wants them: dates in the index, oldest first, and text for names.

    Call it before you select or lag columns. It finds a column of dates in any spelling that
    ``read_series`` knows. No value is changed, and missing ones stay missing.

    Parameters:
        data: a table, with its dates in the index or in a column. Or several series, in a list or
            a dict, which are cut to the dates that they share.

    >>> tidy(pd.DataFrame({"year": [2022, 2021, 2020], "gdp": [4, 3, 2]}))["gdp"].to_dict()
    {2020: 2, 2021: 3, 2022: 4}
    """
    frame = from_other_libraries(data)
    if isinstance(frame, pd.Series):
        frame = frame.to_frame("y" if frame.name is None else str(frame.name))
    elif not isinstance(frame, pd.DataFrame):
        columns = read_columns(data, "y")
        if not columns:
            raise DataError("data has no series in it. Give it a column for each variable.")
        values, index, _ = align(columns)
        frame = pd.DataFrame(values.T, index, [column.name for column in columns])
    frame = dates_to_index(frame)
    if numbers_the_rows(frame.index) or isinstance(frame.index, pd.RangeIndex):
        frame = _by_spelled_dates(frame)
    if frame.index.inferred_type in ("string", "date", "datetime"):
        frame = _by_text_labels(frame)
    frame = one_row_a_period(frame)
    names = distinct(map(str, frame.columns), reserved=TREND_TERMS["ct"])
    oldest_first = np.argsort(clock_of(frame.index, "data").ticks, kind="stable")
    return frame.set_axis(names, axis=1).iloc[oldest_first]


def _by_text_labels(frame: pd.DataFrame) -> pd.DataFrame:
    try:
        return frame.set_axis(parse_dates(frame.index, "data"))
    except DataError:
        labels = pd.DataFrame({"labels": frame.index, "row": np.arange(len(frame))})
        dated = _by_spelled_dates(labels)
        if dated is labels:
            raise
        return frame.iloc[dated["row"].to_numpy()].set_axis(dated.index)


def _by_spelled_dates(frame: pd.DataFrame) -> pd.DataFrame:
    """Dated by a column such as Dec-09 or 1972.2, if it has one that can be read in one way."""
    table = without_margins(frame)
    for j in range(table.shape[1] if table.shape[1] > 1 and len(table) > 2 else 0):
        column = table.iloc[:, j]
        is_numeric = pd.api.types.is_numeric_dtype(column)
        if is_numeric and not (column.is_monotonic_increasing or column.is_monotonic_decreasing):
            continue
        cells = [str(cell).strip() for cell in column]
        if not (stamp(cells[0]) and stamp(cells[-1])):
            continue
        try:
            rows = _read_beside_row_numbers(cells)
        except DataError as error:
            if not is_numeric:
                _require_oldest_first(cells, str(column.name), error)
            continue
        if isinstance(rows.index, pd.PeriodIndex | pd.DatetimeIndex) and len(rows) == len(cells):
            if is_numeric and clock_of(rows.index, "data").is_irregular:
                continue  # a rising series that only looks like years
            rest = [k for k in range(table.shape[1]) if k != j]
            return table.iloc[rows.iloc[:, 0].to_numpy(dtype=int), rest].set_axis(rows.index)
    return frame


def _read_beside_row_numbers(cells: list[str]) -> pd.DataFrame:
    rows = [["when", "position"], *([cell, str(i)] for i, cell in enumerate(cells))]
    return read_table(Grid(rows, list(range(len(rows))), ","), Options())


def _require_oldest_first(cells: list[str], name: str, error: DataError) -> None:
    """Rows whose dates cannot be settled are taken as they come, unless that is plainly wrong."""
    stamps = [found for cell in cells if (found := stamp(cell))]
    month_first = [(s.year, s.first, s.second) for s in stamps]
    day_first = [(s.year, s.second, s.first) for s in stamps if s.kind == "either"]
    if month_first != sorted(month_first) and not (day_first and day_first == sorted(day_first)):
        raise DataError(
            f"The rows are not oldest first, and the dates in {name!r} cannot be read as they "
            "are. Convert them with pd.to_datetime, giving dayfirst=True if the day comes first. "
            f"Or read the file with ct.read_series, which says: {error}"
        ) from None
