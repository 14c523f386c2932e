"""Turn whatever the caller passed into named columns of floats."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from coint_teach.core.errors import DataError
from coint_teach.core.inputs.dates import format_label
from coint_teach.core.least_squares import Array


@dataclass(frozen=True)
class Column:
    name: str
    values: Array
    index: pd.Index | None  # None for lists and arrays, which carry no dates


def read_columns(data: Any, name: str) -> list[Column]:
    """Split data into columns. Those with no name of their own are called after ``name``."""
    if isinstance(data, pd.Series):
        return [_column(data, name if data.name is None else str(data.name), data.index)]
    if isinstance(data, pd.DataFrame):
        return [_column(values, str(label), data.index) for label, values in data.items()]
    if isinstance(data, Mapping):
        return [
            column
            for label, values in data.items()
            for column in read_columns(_unnamed(values), str(label))
        ]
    if isinstance(data, list | tuple) and data and all(isinstance(s, pd.Series) for s in data):
        return [read_columns(s, f"{name}{i}")[0] for i, s in enumerate(data, 1)]
    array = _as_array(data, name)
    if array.ndim == 1 or array.shape[1] == 1:
        return [_column(array.ravel(), name, None)]
    return [_column(values, f"{name}{i}", None) for i, values in enumerate(array.T, 1)]


def _unnamed(values: Any) -> Any:
    return values.rename(None) if isinstance(values, pd.Series) else values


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
            f"{name} holds text, such as {unread.iloc[0]!r}. If these are the dates, make them the "
            f"index, as with pd.read_csv(file, index_col={name!r}, parse_dates=True) or "
            "ct.read_series(file). Otherwise "
            "convert the column to numbers, or leave it out."
        )
    if len(unread):
        raise DataError(
            f"{name} holds {unread.iloc[0]!r} at {format_label(unread.index[0])}, which is not a "
            "number. Correct it, or leave the column out."
        )
    return Column(name, numbers.to_numpy(dtype=float, na_value=np.nan), index)


def distinct(names: Iterable[str], reserved: Iterable[str] = ()) -> list[str]:
    """Number any name that is already taken, so that each coefficient has its own label."""
    taken, result = set(reserved), []
    for name in names:
        label, count = name, 1
        while label in taken:
            count += 1
            label = f"{name} ({count})"
        taken.add(label)
        result.append(label)
    return result
