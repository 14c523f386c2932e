"""Pick out a grid's rows of data, and make them a DataFrame."""

import re
from collections import Counter

import numpy as np
import pandas as pd

from coint_teach.core.errors import DataError
from coint_teach.reading import calendar, headings
from coint_teach.reading.grid import Grid, Options, require_size, shorten
from coint_teach.reading.layout import DATE_WORD, date_texts, find_dates
from coint_teach.reading.numbers import NumberColumn, is_missing, is_number
from coint_teach.reading.stamps import stamp

_COUNTER = re.compile(r"|column \d+|unnamed: 0|obs\.?|t|index|no\.?|#|id|row", re.IGNORECASE)


def read_table(grid: Grid, options: Options) -> pd.DataFrame:
    grid, j = find_dates(grid, options)
    if j is None:
        return _undated(grid, options)
    texts, date_columns = date_texts(grid, j)
    blocks = _blocks(grid, texts, date_columns, options)
    if options.block is not None:
        if options.block > len(blocks):
            raise DataError(f"There is no block {options.block}: the file has {len(blocks)}.")
        blocks = [blocks[options.block - 1]]

    groups = {}  # the rows and stamps of each frequency, from the first block that has it
    for rows in reversed(blocks):
        stamps = [found for i in rows if (found := stamp(texts[i]))]
        stamps = calendar.settle_kinds(stamps, lambda k, r=rows: grid.where(r[k], j), options)  # type: ignore[misc]
        for kind in set(map(calendar.frequency, stamps)):
            own = {i: s for i, s in zip(rows, stamps, strict=True) if calendar.frequency(s) == kind}
            groups[kind] = rows[0], own
    present = [kind for kind in calendar.FREQUENCIES if kind in groups]
    kind = options.freq if options.freq in present else present[0]
    first, dated = groups[kind]
    rows = list(dated)
    if len(present) > 1:
        others = " and ".join(calendar.FREQUENCIES[k] for k in present if k != kind)
        taken = calendar.FREQUENCIES[kind]
        options.notes.append(f"Took the {taken} rows, and left out the {others} ones (freq).")
    elif len(blocks) > 1:
        options.notes.append(f"Read the first of {len(blocks)} tables. For another, give block.")

    date_columns |= _same_dates_again(grid, rows, first, j)
    index = calendar.make_index(list(dated.values()), lambda k: grid.where(rows[k], j), options)
    frame = _values(grid, rows, first, date_columns, options).set_axis(index).sort_index()
    frame = _stack_seasons(frame, options)
    final = frame.index.freqstr[0] if isinstance(frame.index, pd.PeriodIndex) else "D"
    if options.freq not in (None, final):
        raise DataError(
            f"The dates are {calendar.FREQUENCIES[final]}. Leave freq out, and resample."
        )
    return frame


def _same_dates_again(grid: Grid, rows: list[int], first: int, j: int) -> set[int]:
    """Series pasted side by side each bring a column of dates, and those must all agree."""
    heading = [cell.lower() for cell in grid.rows[first - 1]] if first else []
    again = {k for k, cell in enumerate(heading) if cell and [cell] == heading[j : j + 1]}
    for k in again:
        for i in rows:
            if grid.cell(i, k) != grid.cell(i, j) and stamp(grid.cell(i, k)):
                raise DataError(
                    f"{grid.where(i, k)} is not the date at the start of its row. Save each series "
                    "with its dates in a file of its own, and join them after reading."
                )
    return {k for k in again if stamp(grid.cell(first, k))}


def _blocks(
    grid: Grid, texts: list[str], date_columns: set[int], options: Options
) -> list[list[int]]:
    """The dated rows of each table. A new heading starts a new table."""
    j, blocks, heading, latest = min(date_columns), list[list[int]](), None, None
    seen: set[str] = set()
    strays: list[int] = []  # rows since the last date that have numbers, but no date
    for i, (row, text) in enumerate(zip(grid.rows, texts, strict=True)):
        if stamp(text) and (len(row) > 1 or grid.sep == " "):
            restarts = text in seen and any(map(any, grid.rows[blocks[-1][-1] + 1 : i]))
            if not blocks or restarts or (latest is not None and latest != heading):
                blocks.append([])
                seen.clear()
                heading = latest
                if strays and strays[-1] == i - 1 and grid.cell(i - 1, j) and _like(grid, i - 1, i):
                    _refuse_date(grid, i - 1, j)
            elif strays:
                _refuse_date(grid, strays[0], j)
            blocks[-1].append(i)
            seen.add(text)
            latest, strays = None, []
            continue
        rest = [cell for k, cell in enumerate(row) if k not in date_columns and cell]
        numbers = sum(map(is_number, rest))
        if numbers and 2 * numbers >= len(rest) and not (row and row[0].startswith("#")):
            if re.fullmatch(r"(\D{0,4}\d){3,}\D{0,4}", text[:30]):  # a slip in a date, not a label
                _refuse_date(grid, i, j)
            strays.append(i)
        elif not numbers and not all(map(is_missing, rest)) and _could_head(grid, row, blocks):
            latest = row
    if not blocks:
        raise DataError("The column of dates has none that can be read. Correct it, or give dates.")
    if strays:
        place = grid.where(strays[0], j)
        options.notes.append(f"Left out the numbers beside {place}, which is not a date.")
    return blocks


def _like(grid: Grid, i: int, other: int) -> bool:
    """Whether row i looks like data: it has decimals where the other row has numbers."""
    pairs = zip(grid.rows[i], grid.rows[other], strict=False)
    return any(is_number(a) and is_number(b) and not a.isdigit() for a, b in pairs)


def _could_head(grid: Grid, row: list[str], blocks: list[list[int]]) -> bool:
    """Split at its spaces, any sentence has several cells. A heading has as many as the data."""
    if row[0].startswith("#") and blocks:
        return False
    return grid.sep != " " or not blocks or len(row) == len(grid.rows[blocks[-1][-1]])


def _refuse_date(grid: Grid, i: int, j: int) -> None:
    raise DataError(
        f"The cell {grid.where(i, j)} is not a date that can be read. Correct it, or give "
        "dates=False to number the rows instead."
    )


def _undated(grid: Grid, options: Options) -> pd.DataFrame:
    counts = [sum(map(is_number, row)) for row in grid.rows]
    if not any(counts):
        raise DataError("No numbers were found in it. If it has some, give sep or encoding.")
    usual = Counter(filter(None, counts)).most_common(1)[0][0]
    numeric = [j for j, cell in enumerate(grid.rows[counts.index(usual)]) if is_number(cell)]

    def is_data(i: int) -> bool:
        cells = [grid.cell(i, j) for j in numeric]
        return counts[i] > 0 and sum(is_number(c) or is_missing(c) for c in cells) > len(cells) / 2

    data = [i for i in range(len(counts)) if is_data(i)]
    first, last = data[0], data[-1]
    while first and any(grid.rows[first - 1]) and all(map(is_missing, grid.rows[first - 1])):
        first -= 1
    # In a single column, an empty line is a missing value.
    rows = [i for i in range(first, last + 1) if any(grid.rows[i]) or len(grid.rows[last]) == 1]
    label, above = grid.cell(first, 0), grid.cell(first - 1, 0) if first else ""
    looks_dated = DATE_WORD.fullmatch(above) or sum(map(str.isdigit, label)) > 3
    if (
        options.dates
        and looks_dated
        and not is_missing(label)
        and (
            not is_number(label)
            or (DATE_WORD.fullmatch(above) and label.isdigit() and len(label) > 4)
        )
    ):
        _refuse_date(grid, first, 0)
    if options.dates:
        options.notes.append("Found no dates, so the rows are numbered and taken as oldest first.")
    return _values(grid, rows, first, set(), options).set_axis(pd.RangeIndex(1, len(rows) + 1))


def _values(
    grid: Grid, rows: list[int], first: int, skip: set[int], options: Options
) -> pd.DataFrame:
    width = _width(grid, rows, first)
    require_size(width * len(rows))
    columns = {j: NumberColumn(grid, rows, j, options) for j in range(width) if j not in skip}
    numeric = [j for j, c in columns.items() if c.count and c.count >= len(c.unread)]
    if not numeric:
        text = next((c.where(c.unread[0]) for c in columns.values() if c.unread), None)
        example = f", but only text such as {text}" if text else ""
        raise DataError(f"It has no column of numbers{example}. If it should have, give sep.")
    above = headings.heading_rows(grid, first, numeric)
    marks = {mark for j in numeric for mark, cells in columns[j].needs.items() if len(cells)}
    values = [columns[j].read(marks, options) for j in numeric]
    frame = pd.DataFrame(dict(zip(headings.names(above, numeric), values, strict=True)))

    left_out = []
    for j in sorted(columns.keys() - numeric):
        name = next((row[j] for row in above[::-1] if j < len(row) and row[j]), "")
        if columns[j].unread or (name and not grid.turned):
            left_out.append(repr(shorten(name or f"column {j + 1}")))
    lead = frame.iloc[:, 0]
    counts_rows = lead.iloc[0] in (0, 1) and (lead.diff().iloc[1:] == 1).all()
    if counts_rows and frame.shape[1] > 1 and _COUNTER.fullmatch(str(lead.name)):
        frame = frame.iloc[:, 1:]
        options.notes.append("Left out the first column, which only counts the rows.")
    if left_out:
        options.notes.append(f"Left out as text, or as empty: {shorten(', '.join(left_out), 300)}.")
    return frame


def _width(grid: Grid, rows: list[int], first: int) -> int:
    """The columns in use. A row that is out of line with them would put values in wrong ones."""
    lengths = Counter(len(grid.rows[i]) for i in rows)
    usual = lengths.most_common(1)[0][0]
    if grid.sep is None or grid.turned:
        return max(lengths)
    heading = next((row for row in reversed(grid.rows[:first]) if any(row)), [])
    width = usual if grid.sep == " " else max(usual, len(heading))
    if grid.sep == "," and 1 < len(heading) < usual and DATE_WORD.fullmatch(heading[0]):
        width = len(heading)
    for i in rows:
        row = grid.rows[i]
        if any(row[width:]) or (grid.sep == " " and 0 < len(row) < width):
            raise DataError(
                f"Line {grid.lines[i]} has {len(row)} cells, where {width} are expected. Put any "
                "number that has a separator in it in quotes, mark missing values, or give sep."
            )
    return width


def _stack_seasons(frame: pd.DataFrame, options: Options) -> pd.DataFrame:
    """A row for each year and a column for each month, or each quarter, are one series."""
    if not isinstance(frame.index, pd.PeriodIndex) or frame.index.freqstr[0] != "Y":
        return frame
    stamps = {name: stamp(f"2000 {name}") for name in frame.columns}
    for kind, seasons in [("M", 12), ("Q", 4)]:
        order = {s.first: name for name, s in stamps.items() if s and s.kind == kind}
        if len(order) == seasons and options.freq in (None, kind):
            values = frame[[order[k] for k in sorted(order)]].to_numpy().ravel()
            ticks = (frame.index.year.to_numpy()[:, None] - 1970) * seasons + np.arange(seasons)
            index = pd.PeriodIndex.from_ordinals(ticks.ravel(), freq=kind).rename("date")
            options.notes.append(
                f"Joined the columns into one {calendar.FREQUENCIES[kind]} series."
            )
            return pd.DataFrame({"value": values}, index)
    return frame
