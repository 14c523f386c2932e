"""Stage 5: read each column's numbers with one decimal mark."""

import re
from collections.abc import Sequence

import numpy as np

from coint_teach.core.errors import DataError
from coint_teach.core.least_squares import Array
from coint_teach.reading.grid import Column, Grid, Options
from coint_teach.reading.numbers import Number, is_missing, number
from coint_teach.reading.units import require_one_unit

_SENTINELS = (-999, -9999, -99.99, -999.99, -99999)  # old programs' marks for a missing value
_MOST_MARKS = 20  # that a message lists
_TENOR = re.compile(r"\d\d? ?[DWMY]")  # in a column of these, 3M is three months


class NumberColumn(Column):
    """One column's cells, as read with each decimal mark."""

    def __init__(self, grid: Grid, j: int, rows: Sequence[int], options: Options) -> None:
        super().__init__(grid, j, rows)
        self.values = {mark: np.full(len(rows), np.nan) for mark in ".,"}
        self.unread: list[int] = []  # the cells that are neither numbers nor missing
        self.marked: dict[int, Number] = {}  # those with more than digits
        for k, cell in enumerate(self.cells):
            if cell.lower() in options.missing:
                continue
            if found := number(cell):
                for mark, value in found.values.items():
                    self.values[mark][k] = value
                if found.unit or found.suffix or found.flag:
                    self.marked[k] = found
            elif not is_missing(cell):
                self.unread.append(k)
        point = ~np.isnan(self.values["."])
        comma = ~np.isnan(self.values[","])
        self.is_numeric = bool((point | comma).sum() >= max(1, len(self.unread)))
        if all(_TENOR.fullmatch(cell) for cell in self.cells if cell):
            self.is_numeric = False
        #: For each mark, the cells that can be read only with it.
        self.needs = {".": np.flatnonzero(point & ~comma), ",": np.flatnonzero(comma & ~point)}


def read_values(
    columns: Sequence[NumberColumn], series: Sequence[Array], options: Options
) -> list[Array]:
    """Each column's numbers. ``series`` has the rows of each series that shares the columns."""
    _refuse_text(columns, options)
    file_marks = {mark for column in columns for mark, cells in column.needs.items() if len(cells)}
    result = []
    for column in columns:
        mark = options.decimal or _decimal_mark(column, file_marks, options)
        if misfits := column.needs["," if mark == "." else "."].tolist():
            source = "you gave" if options.decimal else "the others have"
            raise DataError(
                f"The cell {column.where(misfits[0])} is not a number with {mark!r} as the decimal "
                f"mark, which {source}. Correct it, or check decimal."
            )
        values = column.values[mark]
        for found in filter(None, map(number, options.missing)):
            values[values == found.values.get(".")] = np.nan
        if suspects := np.flatnonzero(np.isin(values, _SENTINELS)).tolist():
            place = column.where(suspects[0])
            options.note(f"If {place} marks a missing value, list it in missing.")
        if column.marked:
            for rows in series:
                require_one_unit(column, column.marked, values, rows, options)
        result.append(values)
    return result


def _refuse_text(columns: Sequence[NumberColumn], options: Options) -> None:
    unread = [(column, k) for column in columns for k in column.unread]
    if unread:
        marks = list(dict.fromkeys(column.cells[k] for column, k in unread))[:_MOST_MARKS]
        column, k = unread[0]
        raise DataError(
            f"The cell {column.where(k)} is not a number. Correct it or, if such cells mark "
            f"missing values, give missing={[*sorted(options.missing), *marks]}."
        )


def _decimal_mark(column: NumberColumn, file_marks: set[str], options: Options) -> str:
    """The mark that the column's own cells need, or else the one that the other columns need."""
    own = max(column.needs, key=lambda mark: len(column.needs[mark]))
    differ = np.flatnonzero(abs(column.values["."] - column.values[","]) > 0)
    if len(column.needs[own]) or not differ.size:
        return own
    if len(file_marks) == 1:
        return min(file_marks)
    if column.grid.sep == ";" or any("," in cell for cell in column.cells):
        place = column.where(differ[0])
        raise DataError(f"The cell {place} has two readings. Give decimal='.' or decimal=','.")
    if column.grid.sep != ",":
        options.note("Took the point in numbers such as 1.234 for a decimal point (decimal).")
    return "."
