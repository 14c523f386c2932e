"""The real data sets that come with the course. ``sources.toml`` has their credits and licences."""

from __future__ import annotations

import tomllib
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from pathlib import Path
from typing import Any

import pandas as pd

from coint_teach.core import inputs
from coint_teach.core.display import Displayed, Summary

_PERIODS = {"annual": "Y", "quarterly": "Q", "monthly": "M"}


@cache
def _sources() -> dict[str, Any]:
    return tomllib.loads(files(__name__).joinpath("sources.toml").read_text(encoding="utf-8"))


def _source(name: str) -> Any:
    inputs.choice(
        "The name of a data set (for a file, use ct.read_series)", name, sorted(_sources())
    )
    return _sources()[name]


def datasets() -> pd.DataFrame:
    """The data sets that ``load`` knows, one to a row."""
    table = pd.DataFrame.from_dict(_sources(), orient="index")
    return table[["title", "frequency", "span"]].sort_index().rename_axis("name")


def load(name: str) -> pd.DataFrame:
    """A fresh copy of a data set: float columns, oldest row first.

    Annual, quarterly and monthly data have a PeriodIndex, daily data a DatetimeIndex, and data
    whose source gives no dates a counter. ``about(name)`` describes the columns.

    Parameters:
        name: one of ``datasets()``.

    >>> load("pepper").loc["1996-04"].to_dict()
    {'black': 2100.0, 'white': 3640.0}
    """
    source = _source(name)
    with files(__name__).joinpath(source["file"]).open(encoding="utf-8") as file:
        frame = pd.read_csv(file, index_col=0).astype(float)
    if frame.index.name == "date":
        period = _PERIODS.get(source["frequency"])
        dates = frame.index.astype(str)
        frame.index = pd.PeriodIndex(dates, freq=period) if period else pd.DatetimeIndex(dates)
    return frame


@dataclass(frozen=True, repr=False)
class Description(Displayed):
    name: str

    def summary(self) -> Summary:
        source = _source(self.name)
        return Summary(
            f"{source['title']}: {source['frequency']}, {source['span']}",
            facts=list(source["columns"].items()),
            notes=[
                source["notes"],
                f"Source: {source['source']}",
                f"Taken from {source['package']} {source['package_version']} "
                f"({source['package_item']}), licence {source['licence']}.",
            ],
        )


def about(name: str) -> Description:
    """A data set's columns and units, its source and its licence.

    Parameters:
        name: one of ``datasets()``.
    """
    _source(name)
    return Description(name)


def example_file() -> Path:
    """Two series of ``us_rates``, saved as untidily as a real download, for chapter 11."""
    return Path(__file__).with_name("mortgage_download.csv")
