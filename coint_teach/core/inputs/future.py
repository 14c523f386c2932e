"""Find, in a series, its values for the dates that follow a sample."""

import numpy as np
import pandas as pd

from coint_teach.core.errors import DataError
from coint_teach.core.inputs.clock import read_clock, require_no_skips
from coint_teach.core.inputs.columns import Column
from coint_teach.core.inputs.dates import Dates, calendar_of, local_times, read_dates
from coint_teach.core.least_squares import Array

_LONGEST_CLOSURE = pd.Timedelta(days=10)  # of a market, for a holiday


def following(sample: pd.Index, column: Column, steps: int) -> Array | None:
    """The next ``steps`` values, with NaN for any that it lacks. None unless both have dates."""
    past = calendar_of(sample)
    dates = None if column.index is None else read_dates(column.index, column.name)
    if past is None or dates is None:
        return None
    if isinstance(past, pd.PeriodIndex):
        rows = _next_periods(past, dates, steps, column.name)
    else:
        rows = _next_days(past, dates, steps, column.name)
    return np.append(column.values, np.nan)[rows]


def _next_periods(past: pd.PeriodIndex, dates: Dates, steps: int, name: str) -> Array:
    step = (past[-1] - past[-2]).n
    wanted = pd.PeriodIndex([past[-1] + step * h for h in range(1, steps + 1)])
    own = dates if dates.dtype == past.dtype else local_times(dates).to_period(past.freqstr)
    if own.has_duplicates:
        raise DataError(
            f"{name} has more than one row for {own[own.duplicated()][0]}. Give it the frequency "
            "of the sample, for example with .resample."
        )
    return np.asarray(own.get_indexer(wanted))


def _next_days(past: pd.DatetimeIndex, dates: Dates, steps: int, name: str) -> Array:
    """Which days will be trading days is not known, so these are simply the next rows."""
    times = local_times(dates)
    later = np.flatnonzero(times > past[-1])
    later = later[np.argsort(times[later])]
    together = read_clock(past.append(times[later]), name)
    require_no_skips(together.at(together.ticks[: len(past) + steps]), name)
    longest = max(_LONGEST_CLOSURE, (past[1:] - past[:-1]).max())
    if later.size and times[later[0]] - past[-1] > longest:
        later = later[:0]
    return np.append(later, np.full(steps, -1))[:steps]
