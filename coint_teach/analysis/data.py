"""Choose the columns and the sample, and take any logs."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from coint_teach.analysis.section import Section, listed
from coint_teach.core import inputs
from coint_teach.core.display import count
from coint_teach.core.errors import DataError
from coint_teach.core.inputs.columns import distinct, read_columns
from coint_teach.core.inputs.dates import format_label, parse_dates, read_clock

FEWEST, SHORT, MOST_SERIES = 20, 50, 8


def _frame(data: inputs.Data, section: Section) -> pd.DataFrame:
    """The caller's data as a DataFrame, oldest first, with a different text for each name."""
    if not isinstance(data, pd.DataFrame):
        if isinstance(data, pd.Series):
            data = data.to_frame("y" if data.name is None else data.name)
            section.code.append(f"data = data.to_frame({data.columns[0]!r})")
        else:
            sample, _ = inputs.prepare_system(data)
            rows = (
                "pd.concat(data, axis=1)"
                if isinstance(data, list | tuple) and isinstance(data[0], pd.Series)
                else "pd.DataFrame(data)"
            )
            section.code.append(f"data = {rows}.set_axis({sample.names!r}, axis=1)")
            data = pd.DataFrame(sample.values.T, sample.index, sample.names)
    if data.index.inferred_type in ("string", "date"):
        data = data.set_axis(parse_dates(data.index, "data"))
        section.code.append("data = data.set_axis(pd.to_datetime(data.index))")
    names = distinct(map(str, data.columns), reserved=["const", "trend"])
    if names != list(data.columns):
        section.code.append(f"data = data.set_axis({names!r}, axis=1)")
    ticks = read_clock(data.index, "data").ticks
    if np.any(np.diff(ticks) < 0):
        section.code.append("data = data.sort_index()")
    return data.set_axis(names, axis=1).iloc[np.argsort(ticks)]


def _chosen(option: str, names: str | Sequence[str], frame: pd.DataFrame) -> list[str]:
    chosen = [str(name) for name in np.atleast_1d(np.asarray(names, dtype=object))]
    for name in chosen:
        inputs.choice(f"Each of {option}", name, frame.columns)
    return list(dict.fromkeys(chosen))


def _between(frame: pd.DataFrame, start: object, end: object, section: Section) -> pd.DataFrame:
    kind = float if pd.api.types.is_numeric_dtype(frame.index) else str
    try:
        first, last = (None if date is None else kind(str(date)) for date in (start, end))
        part = frame.loc[first:last]
    except (KeyError, TypeError, ValueError):
        part = frame.iloc[:0]
    if part.empty:
        span = inputs.describe_span(frame.index)
        raise DataError(f"No rows lie from start={start!r} to end={end!r}. The data run {span}.")
    section.code.append(f"data = data.loc[{first!r}:{last!r}]".replace("None", ""))
    return part


def choose_data(
    data: inputs.Data,
    columns: str | Sequence[str] | None,
    logs: bool | str | Sequence[str],
    start: object,
    end: object,
) -> tuple[pd.DataFrame, Section]:
    section = Section("The data")
    frame = _frame(data, section)
    if columns is not None:
        frame = frame[_chosen("columns", columns, frame)]
        section.code.append(f"data = data[{list(frame.columns)!r}]")
    if not 0 < frame.shape[1] <= MOST_SERIES:
        raise DataError(
            f"The analysis takes 1 to {MOST_SERIES} series, and there are {frame.shape[1]}. Choose "
            "those that theory links, with the option columns."
        )
    if start is not None or end is not None:
        frame = _between(frame, start, end, section)
    frame = pd.DataFrame({c.name: c.values for c in read_columns(frame, "data")}, frame.index)

    clock, complete = read_clock(frame.index, "data"), frame.dropna()
    if clock.is_daily and 0 < len(complete) < len(frame):
        section.say(f"We drop {count(len(frame) - len(complete), 'day')} with a missing value.")
        frame = complete
    sample, _ = inputs.prepare_system(frame)
    sample.require(FEWEST, "The analysis")
    if len(sample) < len(frame):
        section.say(f"We trim {count(len(frame) - len(sample), 'incomplete row')} from the ends.")
    frame = pd.DataFrame(sample.values.T, sample.index, sample.names)
    section.code.append("data = data.astype(float).dropna()")

    is_switch = logs is None or isinstance(logs, bool | np.bool_)
    logged = list(frame.columns if logs else []) if is_switch else _chosen("logs", logs, frame)  # type: ignore[arg-type]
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
        raise DataError(f"{error} The option columns chooses the series.") from None

    span, in_logs = (
        inputs.describe_span(frame.index),
        f", with {listed(logged)} in logs" if logged else "",
    )
    section.say(f"There are {len(frame)} observations of {listed(sample.names)}, {span}{in_logs}.")
    _warn(frame, logged, section)
    section.code.append("ct.plot.series(data)")
    return frame, section


def _warn(frame: pd.DataFrame, logged: list[str], section: Section) -> None:
    years = getattr(frame.index, "year", None)
    if len(frame) < SHORT:
        section.doubt(
            f"The sample is short. With {len(frame)} observations the tests have little power, so "
            "a failure to reject says almost nothing."
        )
    elif years is not None and years[-1] - years[0] < 10:
        section.doubt(
            "The sample is short in years. Power comes from the span, and not from the number of "
            "observations, so a slow relation would be missed."
        )
    if isinstance(frame.index, pd.DatetimeIndex):
        gaps = pd.Series(frame.index[1:] - frame.index[:-1])
        if gaps.max() > max(pd.Timedelta(days=21), 5 * gaps.median()):
            date = format_label(frame.index[int(gaps.argmax())])
            section.doubt(
                f"There is a hole of {gaps.max().days} days after {date}. Use one side of it."
            )
    for name, values in frame.items():
        if values.nunique() == 2:
            section.doubt(f"{name} takes only two values. A dummy has no unit root: leave it out.")
        elif name not in logged and 0 < 5 * values.iloc[0] < values.iloc[-1] and values.min() > 0:
            section.doubt(f"{name} grows more than fivefold. Unless it is a rate, take its log.")
