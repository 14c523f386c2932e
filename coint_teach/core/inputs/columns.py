"""Turn whatever the caller passed into named columns of floats."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from coint_teach.core.errors import DataError
from coint_teach.core.inputs.date_column import dates_to_index
from coint_teach.core.inputs.dates import format_label, numbers_the_rows
from coint_teach.core.inputs.frames import from_other_libraries, one_row_a_period
from coint_teach.core.least_squares import Array


@dataclass(frozen=True)
class Column:
    name: str
    values: Array
    index: pd.Index | None  # None for lists and arrays, which carry no dates
    rows: pd.Index | None = None  # the row numbers that a column of dates has replaced


def read_columns(data: Any, name: str, *, regressors: bool = False) -> list[Column]:
    """Split data into columns. Those with no name of their own are called after ``name``."""
    given = data
    data = from_other_libraries(data)
    rows = None
    if isinstance(data, pd.DataFrame):
        dated = dates_to_index(data, regressors=regressors)
        if dated is not data and len(dated) == len(data):
            rows = data.index
        data = one_row_a_period(dated)
    if isinstance(data, pd.Series | pd.DataFrame):
        # Row numbers that the caller did not give are no reason to refuse a match by position.
        undated = not isinstance(given, pd.Series | pd.DataFrame) and numbers_the_rows(data.index)
        index = None if undated else data.index
        if isinstance(data, pd.Series):
            return [_column(data, name if data.name is None else str(data.name), index)]
        columns = [_column(values, str(label), index) for label, values in data.items()]
        if rows is not None and len(rows) == len(data):
            columns = [replace(column, rows=rows) for column in columns]
        return columns
    if isinstance(data, Mapping):
        return [
            column
            for label, values in data.items()
            for column in read_columns(_unnamed(values), str(label))
        ]
    if is_list_of_series(data):
        return [read_columns(s, f"{name}{i}")[0] for i, s in enumerate(data, 1)]
    array = _as_array(data, name)
    if array.ndim == 1 or array.shape[1] == 1:
        return [_column(array.ravel(), name, None)]
    return [_column(values, f"{name}{i}", None) for i, values in enumerate(array.T, 1)]


def is_list_of_series(data: object) -> bool:
    if not isinstance(data, list | tuple) or not data:
        return False
    return all(type(item).__name__ == "Series" or isinstance(item, pd.Series) for item in data)


def _unnamed(values: Any) -> Any:
    if isinstance(values, pd.Series):
        return values.rename(None)
    return values.to_list() if type(values).__name__ == "Series" else values


def _as_array(data: Any, name: str) -> Array:
    if np.ma.isMaskedArray(data):
        data = np.ma.filled(data.astype(float), np.nan)
    try:
        array = np.asarray(data)
    except ValueError:
        raise DataError(f"The rows of {name} differ in length. Make it a rectangle.") from None
    if array.ndim not in (1, 2):
        found = f"an array of shape {array.shape}" if array.ndim else f"a {type(data).__name__}"
        raise DataError(
            f"{name} must be a pandas Series or DataFrame, an array or a list, with a row for "
            f"each date. It is {found}."
        )
    return array


def _column(values: Any, name: str, index: pd.Index | None) -> Column:
    if isinstance(values.dtype, np.dtype) and values.dtype.kind in "biuf":
        return Column(name, np.asarray(values, dtype=float), index)
    series = pd.Series(values)
    if series.dtype.kind in "cmM" or isinstance(series.dtype, pd.PeriodDtype):
        raise DataError(
            f"{name} holds {series.dtype} values, not real numbers. Leave it out or, if these "
            "are the dates, make it the index."
        )
    numbers = pd.to_numeric(series.astype(object), errors="coerce")
    unread = series[numbers.isna() & series.notna()]
    if len(unread) == len(series) > 0:
        raise DataError(
            f"{name} holds text, such as {unread.iloc[0]!r}. If these are the dates, pass "
            f"ct.tidy(data), or make them the index with pd.read_csv(file, index_col={name!r}, "
            "parse_dates=True). Otherwise convert the column to numbers, or leave it out."
        )
    if len(unread):
        raise DataError(
            f"{name} holds {unread.iloc[0]!r} at {format_label(unread.index[0])}, which is not a "
            "number. Correct it, or leave the column out."
        )
    return Column(name, numbers.to_numpy(dtype=float, na_value=np.nan), index)
