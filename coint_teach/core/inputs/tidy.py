"""Show the caller their data as every function sees them."""

from __future__ import annotations

import numpy as np
import pandas as pd

from coint_teach.core.errors import DataError
from coint_teach.core.inputs.align import align
from coint_teach.core.inputs.clock import clock_of
from coint_teach.core.inputs.columns import read_columns
from coint_teach.core.inputs.date_column import dates_to_index
from coint_teach.core.inputs.dates import parse_dates
from coint_teach.core.inputs.frames import from_other_libraries, one_row_a_period
from coint_teach.core.inputs.names import distinct
from coint_teach.core.inputs.sample import Data
from coint_teach.core.least_squares import TREND_TERMS


def tidy(data: Data) -> pd.DataFrame:
    """Data as the library sees them: dates in the index, oldest first, and text for names.

    Every function does this for itself. Call it to look, or before you select or lag columns.
    No value is changed, and missing ones stay missing.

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
    frame = dates_to_index(frame, "data")
    if frame.index.inferred_type in ("string", "date", "datetime"):
        frame = frame.set_axis(parse_dates(frame.index, "data"))
    frame = one_row_a_period(frame)
    names = distinct(map(str, frame.columns), reserved=TREND_TERMS["ct"])
    oldest_first = np.argsort(clock_of(frame.index, "data").ticks, kind="stable")
    return frame.set_axis(names, axis=1).iloc[oldest_first]
