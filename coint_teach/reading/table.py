"""Take a grid of cells through stages 2 to 6, to a DataFrame."""

import re
from collections.abc import Sequence

import numpy as np
import pandas as pd

from coint_teach.core.errors import DataError
from coint_teach.core.inputs.names import distinct
from coint_teach.core.least_squares import Array
from coint_teach.reading import calendar, headings, shapes
from coint_teach.reading.date_columns import counted_dates, date_texts
from coint_teach.reading.grid import Grid, Options, listed, require_size
from coint_teach.reading.layout import find_dates
from coint_teach.reading.periods import FREQUENCIES
from coint_teach.reading.rows import DatedRows, dated_rows, undated_rows
from coint_teach.reading.stamps import stamp
from coint_teach.reading.values import NumberColumn, read_values

_COUNTER = re.compile(r"column \d+|unnamed: 0|obs\.?|t|index|no\.?|#|id|row", re.IGNORECASE)


def read_table(grid: Grid, options: Options) -> pd.DataFrame:
    grid, j = find_dates(grid, options)
    if j is None:
        return _undated(grid, options)
    texts, date_columns = date_texts(grid, j, options)
    dated = dated_rows(grid, j, texts, date_columns, options)
    days = calendar.read_days(dated, options)
    date_columns |= _dates_again(dated, days, options)
    table = _Table(grid, dated.column.rows, dated.top, date_columns, options)

    keys = shapes.find_keys(table.columns, dated.column, days, options)
    series = shapes.rows_of_series([table.columns.pop(key) for key in keys], len(days))
    index = calendar.make_index(days, dated, list(series.values()), options)
    frame = table.read(list(series.values())).set_axis(index)
    is_financial = any(s.kind == "financial" or s.marked_fy for s in dated.stamps)
    if any(s.kind == "financial" for s in dated.stamps):
        options.note("The dates are financial years. Each is labelled by the year when it starts.")
    elif is_financial and dated.stamps[0].kind == "Q":
        options.note(shapes.FINANCIAL_QUARTERS)
    if keys:
        frame = shapes.spread(frame, series, is_financial, options)
        options.note(f"Gave each series its own column, telling them apart by={keys}.")
    frame = shapes.stack_seasons(frame.sort_index(), is_financial, options)

    final = frame.index.freqstr[0] if isinstance(frame.index, pd.PeriodIndex) else "D"
    if options.freq not in (None, final):
        raise DataError(f"The dates are {FREQUENCIES[final]}. Leave freq out, and resample.")
    return frame


class _Table:
    """The columns beside the dates, by their lowest headings."""

    def __init__(
        self, grid: Grid, rows: Sequence[int], top: int, dates: set[int], options: Options
    ) -> None:
        width = headings.table_width(grid, rows, top, dates)
        require_size(width * len(rows))
        columns = [NumberColumn(grid, j, rows, options) for j in range(width) if j not in dates]
        numeric = [column.j for column in _numeric(columns)]
        self.options = options
        self.above = headings.heading_rows(grid, rows, top, numeric, dates, options)
        names = distinct(self.heading(c.j) or f"column {c.j + 1}" for c in columns)
        self.columns = dict(zip(names, columns, strict=True))

    def heading(self, j: int) -> str:
        return next((row[j] for row in self.above[::-1] if j < len(row) and row[j]), "")

    def read(self, series: Sequence[Array]) -> pd.DataFrame:
        numeric = _numeric(list(self.columns.values()))
        names = headings.names(self.above, [column.j for column in numeric])
        values = read_values(numeric, series, self.options)
        frame = pd.DataFrame(dict(zip(names, values, strict=True)))
        counts_rows = values[0][0] in (0, 1) and np.all(np.diff(values[0]) == 1)
        if counts_rows and len(names) > 1 and _COUNTER.fullmatch(names[0]):
            frame = frame.iloc[:, 1:]
            self.options.note("Left out the first column, which only counts the rows.")
        left_out = [
            name
            for name, c in self.columns.items()
            if not c.is_numeric and (c.unread or (self.heading(c.j) and not c.grid.turned))
        ]
        if left_out:
            self.options.note(f"Left out as text, or as empty: {listed(left_out)}.")
        return frame


def _numeric(columns: Sequence[NumberColumn]) -> list[NumberColumn]:
    if numeric := [column for column in columns if column.is_numeric]:
        return numeric
    text = next((column.where(column.unread[0]) for column in columns if column.unread), None)
    example = f", but only text such as {text}" if text else ""
    raise DataError(f"It has no column of numbers{example}. If it should have, give sep.")


def _dates_again(dated: DatedRows, days: pd.DatetimeIndex, options: Options) -> set[int]:
    """The other columns that give the dates: as timestamps, or for series pasted side by side."""
    grid = dated.column.grid
    rows = dated.column.rows
    heading = grid.cell(dated.top - 1, dated.column.j).lower() if dated.top else ""
    again = set()
    for k in set(range(len(grid.rows[dated.top]))) - {dated.column.j}:
        cells = grid.column(k, rows)
        counted = counted_dates(cells)
        # A timestamp is in Greenwich time, where it may be another day.
        if counted and set((counted[0] - days).days) <= {-1, 0, 1}:
            options.note(f"Left out column {k + 1}, which gives the dates again.")
            again.add(k)
        elif heading and grid.cell(dated.top - 1, k).lower() == heading:
            for i, cell, date in zip(rows, cells, dated.column.cells, strict=True):
                if cell != date and stamp(cell):
                    raise DataError(
                        f"{grid.where(i, k)} is not the date at the start of its row. Save each "
                        "series with its dates in a file of its own, and join them after reading."
                    )
            if any(map(stamp, cells)):
                again.add(k)
    return again


def _undated(grid: Grid, options: Options) -> pd.DataFrame:
    if options.by or options.times:
        raise DataError("by and times need dates, and none were read. Leave them out.")
    rows = undated_rows(grid, options)
    if blank := sorted(set(range(rows[0], rows[-1])) - set(rows)):
        line = grid.lines[blank[0]]
        options.note(f"Passed over empty rows, such as line {line}. If one is a period, write NA.")
    table = _Table(grid, rows, rows[0], set(), options)
    frame = table.read([np.arange(len(rows))])
    backwards = next(filter(_runs_backwards, table.columns.values()), None)
    if backwards and options.dates:
        options.note(
            f"Reversed and numbered the rows, since {backwards.where(0)} seems the newest."
        )
        frame = frame.iloc[::-1]
    elif backwards:
        options.note(f"Row 1, {backwards.where(0)}, seems the newest. If so, reverse the rows.")
    elif options.dates:
        options.note("Found no dates, so the rows are numbered and taken as oldest first.")
    return frame.set_axis(pd.RangeIndex(1, len(rows) + 1))


def _runs_backwards(column: NumberColumn) -> bool:
    """Whether these are labels that each have a year, or a date from the year down, and fall."""
    if column.is_numeric:
        return False
    found = [re.search(r"(?<!\d)(1[89]|20)\d\d(-\d\d-\d\d.*|(?!\d))", c) for c in column.cells]
    dates = [match[0] for match in found if match]
    return len(dates) == len(found) and sorted(dates, reverse=True) == dates != sorted(dates)
