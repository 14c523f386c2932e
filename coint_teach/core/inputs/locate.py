"""Find the row that a date names."""

import numpy as np
import pandas as pd

from coint_teach.core.errors import DataError
from coint_teach.core.inputs.dates import calendar_of, format_label
from coint_teach.core.inputs.sample import describe_span


def row_of(option: str, date: object, index: pd.Index) -> int:
    """The one row at this date. Rows without dates go by their labels, which count from 0."""
    rows = _rows_at(date, index)
    if len(rows) == 1:
        return int(rows[0])
    if len(rows) > 1:
        raise DataError(
            f"{option} must be one date, but {date!r} covers {len(rows)} rows, "
            f"{describe_span(index[rows])}. Choose one of them."
        )
    raise DataError(
        f"{option} must be a date of the sample, and {date!r} is not. The data run "
        f"{describe_span(index)}: write it like those."
    )


def _rows_at(date: object, index: pd.Index) -> list[int]:
    text = format_label(date)
    if named := [row for row, label in enumerate(index) if format_label(label) == text]:
        return named
    dates = calendar_of(index)
    # pandas would guess at "1/2/2020", and would take 2008.3 for March.
    if dates is None or not text[:4].isdigit() or text[4:5] not in ("", "-", "Q", "q"):
        return []
    rows = pd.Series(np.arange(len(index)), dates).sort_index()
    try:
        if isinstance(dates, pd.PeriodIndex) and (day := pd.Period(text)).freqstr[0] not in "YQ":
            text = str(day.asfreq(dates.freqstr))  # a day or a month names the period that it is in
        return [int(row) for row in np.atleast_1d(rows.loc[text])]
    except (KeyError, TypeError, ValueError):
        return []


def several(dates: object) -> list[object]:
    """One date or many, as a list."""
    return list(dates) if pd.api.types.is_list_like(dates) else [dates]  # type: ignore[call-overload]
