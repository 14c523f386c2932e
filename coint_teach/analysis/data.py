"""Choose the columns and the sample, and take any logs."""

import numpy as np
import pandas as pd

from coint_teach.analysis import advice
from coint_teach.analysis.request import Request
from coint_teach.analysis.section import Section, listed
from coint_teach.core import inputs
from coint_teach.core.display import count
from coint_teach.core.errors import DataError
from coint_teach.core.inputs.align import require_one_time_of_day
from coint_teach.core.inputs.clock import read_clock
from coint_teach.core.inputs.columns import read_columns
from coint_teach.core.inputs.dates import calendar_of, format_label, numbers_the_rows
from coint_teach.core.regression import RESIDUAL
from coint_teach.reading.tidy import tidy

FEWEST = 20  # observations
SHORT = 50
MOST_SERIES = 8


def _tidied(data: inputs.Data, section: Section) -> pd.DataFrame:
    frame = tidy(data)
    if not (
        isinstance(data, pd.DataFrame)
        and data.index.dtype == frame.index.dtype
        and frame.equals(data)
    ):
        section.code.append("data = ct.tidy(data)")
    return frame


def _chosen(option: str, labels: object, frame: pd.DataFrame) -> list[str]:
    return list(dict.fromkeys(inputs.pick(f"Each of {option}", labels, frame.columns)))


def _between(frame: pd.DataFrame, start: object, end: object, section: Section) -> pd.DataFrame:
    try:
        first = _label(frame.index, start, 0)
        last = _label(frame.index, end, -1)
        part = frame.loc[first:last]
    except (IndexError, KeyError, TypeError, ValueError):
        part = frame.iloc[:0]
    if part.empty:
        span = inputs.describe_span(frame.index)
        raise DataError(f"No rows lie from start={start!r} to end={end!r}. The data run {span}.")
    section.code.append(f"data = data.loc[{first!r}:{last!r}]".replace("None", ""))
    return part


def _label(index: pd.Index, date: object, side: int) -> str | float | None:
    """A date as the index writes it. ``side`` is 0 for the start of a span, and -1 for its end."""
    if date is None:
        return None
    if not pd.api.types.is_numeric_dtype(index):
        return str(date)
    periods = calendar_of(index)
    if periods is None or "." in str(date):
        return float(str(date))
    # Among decimal years, end=1990 takes in all of 1990, as it does among any other dates.
    labels = pd.Series(index, periods)
    return float((labels.loc[: str(date)] if side else labels.loc[str(date) :]).iloc[side])


def _logged(frame: pd.DataFrame, logs: object) -> list[str]:
    if logs is None or isinstance(logs, bool | np.bool_):
        return list(frame.columns) if logs else []
    return _chosen("logs", logs, frame)


def _require_few(frame: pd.DataFrame, request: Request) -> None:
    rows, columns = frame.shape
    if 0 < columns <= MOST_SERIES:
        return
    problem = f"The analysis takes 1 to {MOST_SERIES} series, and there are {columns}. Choose "
    problem += "those that theory links, with the option columns."
    if columns > rows:
        problem = f"data has {columns} columns but only {rows} rows. Give it a row for each date "
        problem += "and a column for each variable, or choose some with the option columns."
    if rows >= FEWEST and (some := advice.likely_columns(frame)):
        problem += f" For example: {request.with_columns(some, _logged(frame, request.logs))}"
    raise DataError(problem)


def choose_data(data: inputs.Data, request: Request) -> tuple[pd.DataFrame, list[str], Section]:
    """The sample, the series of which we took logs, and the section."""
    section = Section("The data")
    columns = request.columns
    frame = _tidied(data, section)
    texts = [str(name) for name in frame.select_dtypes(exclude=["number", "bool"])]
    if texts and numbers_the_rows(frame.index):
        section.doubt(
            f"No dates could be read in {listed(texts)}. So the rows are taken as oldest first, "
            "and are not checked for gaps or seasons."
        )
    if columns is not None:
        frame = frame[_chosen("columns", columns, frame)]
        section.code.append(f"data = data[{list(frame.columns)!r}]")
        frame = _tidied(frame, section)  # these columns may share their periods, if not the rest
    _require_few(frame, request)
    if request.start is not None or request.end is not None:
        frame = _between(frame, request.start, request.end, section)
    frame = pd.DataFrame({c.name: c.values for c in read_columns(frame, "data")}, frame.index)

    require_one_time_of_day(frame.to_numpy().T, frame.index, list(frame.columns))
    clock = read_clock(frame.index, "data")
    complete = frame.dropna()
    if clock.is_daily and 0 < len(complete) < len(frame):
        section.say(f"We drop {count(len(frame) - len(complete), 'day')} with a missing value.")
        frame = complete
    sample, _ = inputs.prepare_system(frame)
    sample.require(FEWEST, "The analysis")
    if len(sample) < len(frame):
        section.say(f"We trim {count(len(frame) - len(sample), 'incomplete row')} from the ends.")
    frame = pd.DataFrame(sample.values.T, sample.index, sample.names)
    section.code.append("data = data.astype(float).dropna()")

    logged = _logged(frame, request.logs)
    for name in logged:
        if (frame[name] <= 0).any():
            date = format_label((frame[name] <= 0).idxmax())
            raise DataError(
                f"{name} is not positive at {date}, so it has no log. Leave it out of logs."
            )
    if logged:
        frame[logged] = np.log(frame[logged])
        section.code.append(f"data[{logged!r}] = np.log(data[{logged!r}])")
    try:
        inputs.require_random(inputs.Sample(frame.to_numpy().T, sample.names, sample.index))
    except DataError as error:
        problem = str(error).partition(" To allow for")[0]
        problem += " The option columns chooses the series."
        if rest := [name for name in frame.columns if frame[name].diff().round(10).nunique() > 1]:
            problem += f" For example: {request.with_columns(rest, logged)}"
        raise DataError(problem) from None

    frame = advice.drop_copies(advice.drop_dummies(frame, request, section), section)
    span = inputs.describe_span(frame.index)
    in_logs = f", with {listed(logged)} in logs" if logged else ""
    section.say(
        f"There are {len(frame)} observations of {listed(list(frame.columns))}, {span}{in_logs}."
    )
    _warn(frame, section)
    advice.point_out_volumes(frame, logged, request, section)
    advice.flag_outliers(frame, section)
    section.code.append("ct.plot.series(data)")
    return frame, logged, section


def _warn(frame: pd.DataFrame, section: Section) -> None:
    dates = calendar_of(frame.index)
    if len(frame) < SHORT:
        section.doubt(
            f"The sample is short. With {len(frame)} observations the tests have little power, so "
            "a failure to reject says almost nothing."
        )
    elif dates is not None and dates[-1].year - dates[0].year < 10:
        section.doubt(
            "The sample is short in years. Power comes from the span, and not from the number of "
            "observations, so a slow relation would be missed."
        )
    if isinstance(dates, pd.DatetimeIndex):
        gaps = pd.Series(dates[1:] - dates[:-1])
        if gaps.max() > max(pd.Timedelta(days=21), 5 * gaps.median()):
            date = format_label(frame.index[int(gaps.argmax())])
            section.doubt(
                f"There is a hole of {gaps.max().days} days after {date}. Use one side of it."
            )
    if RESIDUAL in frame.columns:
        section.doubt(
            "These p-values are not valid for the residuals of a regression in levels. Analyse "
            "the series that went into it."
        )
