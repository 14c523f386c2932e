"""Forecasts of a system, with intervals."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
import scipy

from coint_teach.core import inputs
from coint_teach.core.display import Displayed, Summary, format_number
from coint_teach.core.errors import DataError, note
from coint_teach.core.inputs.clock import read_clock
from coint_teach.core.inputs.columns import Column, read_columns
from coint_teach.core.inputs.dates import format_label, read_dates
from coint_teach.core.inputs.future import following
from coint_teach.core.least_squares import Array
from coint_teach.systems.system import System


@dataclass(frozen=True, repr=False, eq=False)
class Forecast(Displayed):
    """A row for each date ahead. The intervals allow for future shocks, not estimation error."""

    mean: pd.DataFrame
    stderr: pd.DataFrame
    coverage: float
    history: pd.DataFrame

    @property
    def _margin(self) -> pd.DataFrame:
        return self.stderr * float(scipy.special.ndtri((1 + self.coverage) / 2))

    @property
    def low(self) -> pd.DataFrame:
        return self.mean - self._margin

    @property
    def high(self) -> pd.DataFrame:
        return self.mean + self._margin

    def summary(self) -> Summary:
        rows = [["", *self.mean.columns]]
        for date, *pair in zip(self.mean.index, self.mean.values, self._margin.values, strict=True):
            cells = (
                f"{format_number(m)} +/- {format_number(w)}" for m, w in zip(*pair, strict=True)
            )
            rows.append([format_label(date), *cells])
        return Summary(f"Forecasts, with {self.coverage:.0%} intervals", table=rows)


def future_index(index: pd.Index, steps: int) -> pd.Index:
    """The dates that follow, or the steps 1, 2, ... if the dates have no regular pattern."""
    if isinstance(index, pd.DatetimeIndex) and (
        frequency := pd.DatetimeIndex(index, freq="infer").freq
    ):
        return pd.date_range(index[-1], periods=steps + 1, freq=frequency, name=index.name)[1:]
    if isinstance(index, pd.PeriodIndex) or pd.api.types.is_numeric_dtype(index):
        gaps = index[1:] - index[:-1]
        if gaps.nunique() == 1:
            later: list[Any] = [index[-1] + gaps[-1] * h for h in range(1, steps + 1)]
            following: pd.Index = pd.Index(later, name=index.name)
            return following
    return pd.RangeIndex(1, steps + 1, name="step")


def future_exog(system: System, exog: inputs.Data | None, steps: int) -> Array:
    """The exogenous series after the sample, by name and by date where they have them."""
    names = system.exog_names
    columns = [] if exog is None else read_columns(exog, "exog", regressors=True)
    if len(columns) > len(names):  # a column that the model does not use may hold the dates
        dated = read_columns(exog, "exog")
        columns = dated if set(names) <= {column.name for column in dated} else columns
    if names and (places := inputs.match_names("exog", (c.name for c in columns), names)):
        columns = [columns[i] for i in places]
    future = [_future_values(system.sample.index, column, steps) for column in columns]
    if len(future) != len(names) or any(
        len(v) != steps or not np.isfinite(v).all() for v in future
    ):
        wanted = f"{steps} future values of {' and '.join(names)}" if names else "left out"
        raise DataError(f"For this model, exog must be {wanted}.")
    return np.reshape(future, (len(names), steps))


def _future_values(sample: pd.Index, column: Column, steps: int) -> Array:
    if column.index is None:
        return column.values
    try:
        read_dates(column.index, column.name)
    except DataError:
        note(f"The labels of {column.name} are not dates, so its rows were taken as they come.")
        return column.values
    values = following(sample, column, steps)
    if values is None:
        return column.values[np.argsort(read_clock(column.index, column.name).ticks)]
    if np.isnan(values).any():
        raise DataError(
            f"The forecast needs {steps} future values of {column.name}, for the dates that follow "
            f"{format_label(sample[-1])}, and it has {np.isfinite(values).sum()} of them. Correct "
            "its dates or, to take its rows as they come, pass exog.to_numpy()."
        )
    return values
