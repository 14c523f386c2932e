"""Stage 6: give each series one column, if the file has several in a column or one in several."""

import re
from collections.abc import Sequence

import numpy as np
import pandas as pd

from coint_teach.core import inputs
from coint_teach.core.errors import DataError
from coint_teach.core.inputs.names import distinct
from coint_teach.core.least_squares import Array
from coint_teach.reading.grid import Column, Options, listed, require_size
from coint_teach.reading.periods import FREQUENCIES
from coint_teach.reading.stamps import TIME, season, stamp
from coint_teach.reading.values import NumberColumn

#: A key, such as a country, parts many rows that have the same date. A column that parts less
#: than this share of them may only say that a repeated row was "revised".
_PARTED = 0.1

FINANCIAL_QUARTERS = (
    "The quarters are those of financial years. They keep their numbers, so that Q1 is the "
    "financial year's first, which need not start in January."
)


def find_keys(
    columns: dict[str, NumberColumn], dates: Column, days: pd.DatetimeIndex, options: Options
) -> list[str]:
    """The fewest columns of text that tell apart the rows with the same date, from the left."""
    for name in options.by:
        inputs.choice("by", name, columns)
    if options.by or not days.has_duplicates:
        return options.by
    cells = pd.DataFrame({name: column.cells for name, column in columns.items()})

    def repeats(keys: Sequence[str]) -> int:
        return int(pd.MultiIndex.from_arrays([days, *(cells[k] for k in keys)]).duplicated().sum())

    def fewest(keys: list[str]) -> list[str]:
        least = repeats(keys)
        for name in reversed(keys):
            if repeats(rest := [key for key in keys if key != name]) == least:
                keys = rest
        return keys

    def parts_many(name: str, keys: list[str]) -> bool:
        parted = repeats([key for key in keys if key != name]) - repeats(keys)
        return parted >= max(2, _PARTED * len(days))

    # A series has at least two rows, and a time of day is not its name.
    labels = [
        name
        for name, column in columns.items()
        if 1 < len(set(column.cells)) <= len(days) / 2 and not re.fullmatch(TIME, column.cells[0])
    ]
    texts = [name for name in labels if not columns[name].is_numeric]
    keys = fewest(texts)
    sure = [name for name in keys if parts_many(name, keys)]
    if repeats(keys):  # then a code, such as a firm's number, may be a key too
        codes = [n for n in labels if n not in texts and parts_many(n, [*texts, n])]
        keys = fewest(texts + codes)
        keys = keys if all(parts_many(name, keys) for name in keys) else sure
    if keys != sure and not repeats(keys):
        raise DataError(
            f"There is more than one row for {dates.where(int(days.duplicated().argmax()))}. If "
            f"that is a slip, keep one of them. If they are different series, give by={keys}."
        )
    return sure


def rows_of_series(keys: Sequence[NumberColumn], length: int) -> dict[str, Array]:
    """Each series' name and its rows, in the order of the file. With no keys there is one."""
    rows: dict[tuple[str, ...], list[int]] = {}
    for k in range(length):
        rows.setdefault(tuple(key.cells[k] for key in keys), []).append(k)
    names = distinct(" ".join(filter(None, cells)) or "unnamed" for cells in rows)
    return {name: np.array(own) for name, own in zip(names, rows.values(), strict=True)}


def spread(
    frame: pd.DataFrame, series: dict[str, Array], is_financial: bool, options: Options
) -> pd.DataFrame:
    """From a row for each series and date to a column for each series."""
    tables = [frame.take(rows) for rows in series.values()]
    varies = np.any([table.max() > table.min() for table in tables], axis=0)
    if varies.any() and not varies.all():  # such as a country's code, or a base year
        fixed = listed(frame.columns[~varies])
        options.note(f"Left out as the same at all of a series' dates: {fixed}.")
        tables = [table.take(np.flatnonzero(varies), axis=1) for table in tables]
    require_size(frame.index.nunique() * sum(table.shape[1] for table in tables))
    tables = [stack_seasons(table, is_financial, options) for table in tables]
    wide = pd.concat(tables, axis=1, sort=True)
    names = [
        f"{name} {heading}" if table.shape[1] > 1 else name
        for name, table in zip(series, tables, strict=True)
        for heading in table.columns
    ]
    return wide.set_axis(distinct(names), axis=1)


def stack_seasons(frame: pd.DataFrame, is_financial: bool, options: Options) -> pd.DataFrame:
    """A row for each year and a column for each month, or each quarter, are one series."""
    if not isinstance(frame.index, pd.PeriodIndex) or frame.index.freqstr[0] != "Y":
        return frame
    stamps = {name: season(name) for name in frame.columns}
    for kind, count in [("M", 12), ("Q", 4)]:
        seasons = {name: s.first for name, s in stamps.items() if s and s.kind == kind}
        order = {number: name for name, number in seasons.items()}
        if not len(order) == len(seasons) == count or options.freq not in (None, kind):
            continue
        starts_late = np.all(np.diff(list(order)) % count == 1) and next(iter(order)) > 1
        if is_financial and all(stamp(f"FY2000 {name}") for name in seasons) and not starts_late:
            options.note(FINANCIAL_QUARTERS)
        elif is_financial or starts_late:
            options.note("Did not join the columns into one series: a row is not a calendar year.")
            break
        values = frame[[order[k] for k in sorted(order)]].to_numpy().ravel()
        ticks = (frame.index.year.to_numpy()[:, None] - 1970) * count + np.arange(count)
        index = pd.PeriodIndex.from_ordinals(ticks.ravel(), freq=kind).rename("date")
        options.note(f"Joined the columns into one {FREQUENCIES[kind]} series.")
        if others := [name for name in frame.columns if name not in seasons]:
            options.note(f"Left out the annual columns: {listed(others)}.")
        return pd.DataFrame({"value": values}, index)
    return frame
