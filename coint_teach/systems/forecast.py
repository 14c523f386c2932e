"""Forecasts of a system, with intervals."""

from dataclasses import dataclass
from typing import Any

import pandas as pd
import scipy

from coint_teach.core.display import Displayed, Summary, format_number
from coint_teach.core.inputs.dates import format_label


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
