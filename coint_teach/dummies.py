"""Dummy variables on the dates of your data, to pass as ``exog``."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
import pandas as pd

from coint_teach.core import inputs
from coint_teach.core.inputs.align import align
from coint_teach.core.inputs.columns import read_columns
from coint_teach.core.inputs.dates import format_label
from coint_teach.core.inputs.locate import row_of, several
from coint_teach.core.least_squares import Array

__all__ = ["impulse", "step"]


def impulse(data: inputs.Data, date: object) -> pd.Series | pd.DataFrame:
    """1 at the date, and 0 elsewhere. It takes that one row out of a regression.

    Parameters:
        data: the series or table whose dates the dummy gets.
        date: the date, or a list of dates for a column each.

    >>> import coint_teach as ct
    >>> ct.dummies.impulse(ct.load("us_quarterly"), "2020Q2").loc["2020"].tolist()
    [0.0, 1.0, 0.0, 0.0]
    """
    return _dummies(data, date, "impulse at", np.equal)


def step(data: inputs.Data, date: object) -> pd.Series | pd.DataFrame:
    """0 before the date, and 1 from the date on. That is one period after a ``break_date``.

    In the ``exog`` of a test it makes the table wrong. For a rank test, use ``breaks`` instead.

    Parameters:
        data: the series or table whose dates the dummy gets.
        date: the first date with a 1, or a list of dates for a column each.

    >>> import coint_teach as ct
    >>> ct.dummies.step(ct.load("us_quarterly"), "2020Q2").loc["2020"].tolist()
    [0.0, 1.0, 1.0, 1.0]
    """
    return _dummies(data, date, "step from", np.greater_equal)


def _dummies(
    data: inputs.Data, dates: object, kind: str, is_on: Callable[[Array, int], Array]
) -> pd.Series | pd.DataFrame:
    _, index, _ = align(read_columns(data, "data"))  # oldest first
    rows = [row_of("date", date, index) for date in several(dates)]
    time = np.arange(len(index))
    columns = {f"{kind} {format_label(index[row])}": is_on(time, row) for row in rows}
    frame = pd.DataFrame(columns, index, dtype=float)
    return frame if pd.api.types.is_list_like(dates) else frame.iloc[:, 0]
