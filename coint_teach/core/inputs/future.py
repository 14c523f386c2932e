"""Find, in a series, its values for the dates that follow a sample."""

import numpy as np
import pandas as pd

from coint_teach.core.errors import DataError
from coint_teach.core.inputs.align import stand_for, within
from coint_teach.core.inputs.clock import DAY, read_clock, week_of
from coint_teach.core.inputs.columns import Column
from coint_teach.core.inputs.dates import Dates, calendar_of, local_times, read_dates, typical_gap
from coint_teach.core.least_squares import Array

_LONGEST_CLOSURE = 10 * DAY  # of a market, for a holiday


def following(sample: pd.Index, column: Column, steps: int) -> Array | None:
    """The next ``steps`` values, with NaN for any that it lacks. None unless both have dates."""
    past = calendar_of(sample)
    dates = None if column.index is None else read_dates(column.index, column.name)
    if past is None or dates is None:
        return None
    name = column.name
    usual = typical_gap(local_times(past))
    if isinstance(column.index, pd.PeriodIndex) and _length(column.index) > 1.5 * usual:
        raise _other_frequency(f"{name} has periods longer than the sample's.")
    # As in the fit, periods on either side say what the other side's dates stand for.
    periods = within(dates, sample) if isinstance(dates, pd.PeriodIndex) else sample
    if isinstance(periods, pd.PeriodIndex) and _are_of(dates, periods):
        rows = _next_periods(periods, local_times(dates).to_period(periods.freqstr), steps, name)
    elif isinstance(past, pd.DatetimeIndex):
        rows = _next_days(sample, dates, steps, name)
    elif past.freqstr[0] == "Y":  # by their labels
        years = [pd.PeriodIndex.from_ordinals(d.year - 1970, freq="Y") for d in (past, dates)]
        rows = _next_periods(years[0], years[1], steps, name)
    else:
        rows = _next_periods(past, local_times(dates).to_period(past.freqstr), steps, name)
    return np.append(column.values, np.nan)[rows]


def _are_of(dates: Dates, periods: pd.PeriodIndex) -> bool:
    """Whether the dates are periods of this kind, or stand for them."""
    if periods.freqstr[0] not in "YQMW":
        return False
    if isinstance(dates, pd.PeriodIndex):
        return dates.dtype == periods.dtype
    return stand_for(dates, local_times(dates).to_period(periods.freqstr))


def _next_periods(past: pd.PeriodIndex, own: pd.PeriodIndex, steps: int, name: str) -> Array:
    step = (past[-1] - past[-2]).n
    return _rows_of(pd.PeriodIndex([past[-1] + step * h for h in range(1, steps + 1)]), own, name)


def _length(periods: pd.PeriodIndex) -> float:
    """In days."""
    return {"Y": 365, "Q": 91, "M": 30, "W": 7}.get(periods.freqstr[0], 0)


def _other_frequency(problem: str) -> DataError:
    return DataError(f"{problem} Give it the sample's frequency, for example with .resample.")


def _next_days(sample: pd.Index, dates: Dates, steps: int, name: str) -> Array:
    """Which days will be trading days is not known, so these are simply the next rows."""
    past = read_clock(sample, "the sample")
    own = read_clock(dates, name)
    if past.days is None or own.days is None or past.moments is None or own.moments is None:
        return np.full(steps, -1)
    if past.unit == "W":
        weeks = own.ticks if own.unit == "W" else week_of(own.days // DAY)
        return _rows_of(pd.Index(past.ticks[-1] + 1 + np.arange(steps)), pd.Index(weeks), name)
    before, times = (past.moments, own.moments) if past.is_intraday else (past.days, own.days)
    if len(before) > 7 and np.all(np.diff(before) == DAY):  # every day is a trading day
        return _rows_of(pd.Index(before[-1] + DAY * (1 + np.arange(steps))), pd.Index(times), name)
    later = np.flatnonzero(times > before[-1])
    later = later[np.argsort(times[later])][:steps]
    if np.any(np.diff([before[-1], *times[later]]) > max(_LONGEST_CLOSURE, np.diff(before).max())):
        later = later[:0]
    return np.append(later, np.full(steps, -1))[:steps]


def _rows_of(wanted: pd.Index, own: pd.Index, name: str) -> Array:
    if own.has_duplicates:
        raise _other_frequency(f"{name} has more than one row for each period of the sample.")
    return np.asarray(own.get_indexer(wanted))
