"""Stage 5: read each column's numbers with one decimal mark, and each series in one unit."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from coint_teach.core.errors import DataError
from coint_teach.core.least_squares import Array
from coint_teach.reading.grid import Column, Grid, Options
from coint_teach.reading.numbers import Number, is_missing, number

_SENTINELS = (-999, -9999, -99.99, -999.99, -99999)  # old programs' marks for a missing value
_MOST_MARKS = 20  # that a message lists
#: A % or a K that was left off changes a number's size a hundredfold or more. A bare number that
#: is within this factor, halfway to that, of those with the unit is taken to be in that unit.
_SAME_SIZE = 10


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
            raise DataError(
                f"The cell {column.where(misfits[0])} is not a number with {mark!r} as the decimal "
                "mark, which the others have. Correct it, or check decimal."
            )
        values = column.values[mark]
        for found in filter(None, map(number, options.missing)):
            values[values == found.values.get(".")] = np.nan
        if suspects := np.flatnonzero(np.isin(values, _SENTINELS)).tolist():
            place = column.where(suspects[0])
            options.note(f"If {place} marks a missing value, list it in missing.")
        if column.marked:
            for rows in series:
                _require_one_unit(column, values, rows, options)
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


def _require_one_unit(column: NumberColumn, values: Array, rows: Array, options: Options) -> None:
    """Refuse a series in two units, or with a unit on some numbers that the others cannot have."""

    def refuse(odd: int, usual: int) -> DataError:
        return DataError(
            f"The cell {column.where(odd)} does not seem to be in the same unit as "
            f"{column.where(usual)}. Write all the column's numbers in one unit."
        )

    sizes = abs(values)
    found = {k: column.marked.get(k, Number({})) for k in rows if sizes[k] > 0}
    units = defaultdict(list)
    for k, cell in found.items():
        if cell.unit:
            units[cell.unit].append(k)
    ranked = sorted(units.values(), key=len, reverse=True)
    if len(ranked) > 1:
        raise refuse(ranked[1][0], ranked[0][0])
    scaled = [k for k, cell in found.items() if cell.suffix]
    if scaled:
        options.note("Read K, M, B and T after a number as thousands, millions and so on.")
    marked = scaled or next(iter(ranked), [])
    bare = sorted(found.keys() - marked)
    if not marked or not bare:
        return
    is_flag = column.cells[marked[0]].endswith(" bp")  # Eurostat's for "break, provisional"
    if "bp" in units and not is_flag:
        raise refuse(marked[0], bare[0])
    for k in bare:
        if found[k].flag and not is_flag:  # 95p among pounds is not a provisional 95
            raise refuse(k, marked[0])
    if scaled or units.keys() & {"%", "bp"}:  # but tables often give a currency only once
        usual = sizes[marked].min() if scaled else np.median(sizes[marked])
        ratio = np.median(sizes[bare]) / usual
        if ratio < 1 / _SAME_SIZE or (ratio > _SAME_SIZE and not scaled):
            raise refuse(bare[0], marked[0])
        options.note(
            f"Took {column.where(bare[0])} to be comparable with {column.where(marked[0])}."
        )
