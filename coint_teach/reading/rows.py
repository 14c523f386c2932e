"""Stage 3: pick out the rows of data from among titles, footers and other tables."""

import re
from collections import Counter
from typing import NamedTuple

from coint_teach.core.errors import DataError
from coint_teach.reading import periods
from coint_teach.reading.grid import DATE_WORD, Column, Grid, Options, most
from coint_teach.reading.numbers import is_missing, is_number
from coint_teach.reading.stamps import MONTHS, Stamp, season, stamp

_YEAR_DIGITS = 4  # a label with fewer digits is hardly a date
_SLIP = re.compile(r"(\D{0,4}\d){3,}\D{0,4}")  # mostly digits: a mistyped date, and not a label
_YEAR = re.compile(r"(1[5-9]|20)\d\d(?!\d)")


class DatedRows(NamedTuple):
    column: Column  # of their dates
    stamps: list[Stamp]
    top: int  # the first row of their table, which its heading is above


def dated_rows(grid: Grid, j: int, texts: list[str], used: set[int], options: Options) -> DatedRows:
    """The rows of the finest frequency, in the first table that has it."""
    blocks = _blocks(grid, j, texts, used, options)
    if options.block is None:  # a date with no numbers beside it is part of a title
        tables = [b for b in blocks if any(_numbers(grid, i, used) for i in b)] or blocks
    elif options.block <= len(blocks):
        tables = [blocks[options.block - 1]]
    else:
        raise DataError(f"There is no block {options.block}: the file has {len(blocks)}.")
    groups: dict[str, DatedRows] = {}
    for block in tables:
        rows = list(block)
        stamps = periods.settle(list(block.values()), Column(grid, j, rows), options)
        for kind in set(map(periods.frequency, stamps)) - groups.keys():
            own = {i: s for i, s in zip(rows, stamps, strict=True) if periods.frequency(s) == kind}
            groups[kind] = DatedRows(Column(grid, j, list(own)), list(own.values()), rows[0])

    present = [kind for kind in periods.FREQUENCIES if kind in groups]
    kind = options.freq if options.freq in groups else present[0]
    if others := [other for other in present if other != kind]:
        taken = periods.FREQUENCIES[kind]
        if options.freq is None and len(groups[kind].stamps) == 1:
            raise DataError(
                f"Only {groups[kind].column.where(0)} is {taken}. Write it like the other dates, "
                f"or give freq={others[0]!r} to leave it out."
            )
        left = " and ".join(periods.FREQUENCIES[other] for other in others)
        options.note(f"Took the {taken} rows, and left out the {left} ones (freq={others[0]!r}).")
    elif len(tables) > 1:
        following = blocks.index(tables[1]) + 1
        options.note(f"Read the first of {len(tables)} tables. The next is block={following}.")
    return groups[kind]


def _numbers(grid: Grid, i: int, used: set[int]) -> int:
    return sum(is_number(cell) for k, cell in enumerate(grid.rows[i]) if k not in used)


def _blocks(
    grid: Grid, j: int, texts: list[str], used: set[int], options: Options
) -> list[dict[int, Stamp]]:
    """Each table's dated rows. A table starts at a new heading, or at a label and a used date."""
    blocks: list[dict[int, Stamp]] = []
    heading: list[str] | None = None  # of the current table
    new_heading: list[str] | None = None
    seen: set[str] = set()
    strays: list[int] = []  # rows since the last dated one that have numbers, but no date
    last = 0
    for i, (row, text) in enumerate(zip(grid.rows, texts, strict=True)):
        if (found := stamp(text)) and (len(row) > 1 or grid.sep == " "):
            restarts = text in seen and any(map(any, grid.rows[last + 1 : i]))
            if not blocks or restarts or new_heading not in (None, heading):
                if strays and strays[-1] == i - 1 and _is_like_next_row(grid, i - 1, j):
                    raise not_a_date(grid, i - 1, j)
                _note_left_out(grid, [k for k in strays if _YEAR.match(texts[k])], j, options)
                blocks.append({})
                seen.clear()
                heading = new_heading
            elif strays:
                raise not_a_date(grid, strays[0], j)
            blocks[-1][i] = found
            seen.add(text)
            strays.clear()
            new_heading = None
            last = i
            continue
        rest = [cell for k, cell in enumerate(row) if k not in used and cell]
        numbers = _numbers(grid, i, used)
        if _YEAR.match(text):  # beside a year, cells that start with digits are not names
            numbers = max(numbers, sum(cell[0].isdigit() for cell in rest))
        is_comment = bool(row) and row[0].startswith("#")
        if numbers and 2 * numbers >= len(rest) and not is_comment:
            if _SLIP.fullmatch(text) or season(text):
                raise not_a_date(grid, i, j)
            strays.append(i)
        elif not numbers and (not all(map(is_missing, rest)) or (rest and DATE_WORD.match(text))):
            # Split at spaces, any sentence has several cells. A heading has as many as the data.
            is_remark = is_comment or (grid.sep == " " and len(row) != len(grid.rows[last]))
            new_heading = new_heading if blocks and is_remark else row
    if not blocks:
        raise DataError(
            "The column of dates has none that can be read. Correct it, or give dates=False to "
            "number the rows instead."
        )
    _note_left_out(grid, strays, j, options)
    return blocks


def _note_left_out(grid: Grid, rows: list[int], j: int, options: Options) -> None:
    if rows:
        options.note(f"Left out the numbers beside {grid.where(rows[0], j)}, which is not a date.")


def _is_like_next_row(grid: Grid, i: int, j: int) -> bool:
    """Whether row i is data: it has a label, and decimals where the next row has numbers."""
    label = grid.cell(i, j)
    pairs = zip(grid.rows[i], grid.rows[i + 1], strict=False)
    has_decimals = any(is_number(a) and is_number(b) and not a.isdigit() for a, b in pairs)
    return has_decimals and bool(label) and not DATE_WORD.fullmatch(label)


def not_a_date(grid: Grid, i: int, j: int) -> DataError:
    cell = grid.cell(i, j)
    cause = "is not a date that can be read"
    if any(map(season, grid.rows[i][max(0, j - 1) : j + 2])):
        cause = "does not show for sure which calendar year the row is in"
    elif sum(word in MONTHS for word in re.findall(r"[^\W\d]+", cell.lower())) == 2:
        cause = "is a range of months, but not a calendar quarter such as Jan-Mar 2019"
    return DataError(
        f"The cell {grid.where(i, j)} {cause}. Correct it, or give dates=False to number the rows "
        "instead."
    )


def undated_rows(grid: Grid, options: Options) -> list[int]:
    """From the first row to the last that have numbers where most rows have them."""
    counts = [sum(map(is_number, row)) for row in grid.rows]
    if not any(counts):
        raise DataError("No numbers were found in it. If it has some, give sep or encoding.")
    usual = Counter(filter(None, counts)).most_common(1)[0][0]
    numeric = [j for j, cell in enumerate(grid.rows[counts.index(usual)]) if is_number(cell)]

    def is_data(i: int) -> bool:
        cells = [grid.cell(i, j) for j in numeric]
        return counts[i] > 0 and most(is_number(cell) or is_missing(cell) for cell in cells)

    data = list(filter(is_data, range(len(counts))))
    first = data[0]
    while first and any(row := grid.rows[first - 1]) and all(map(is_missing, row)):
        is_top = first == 1 or not any(grid.rows[first - 2])
        if is_top and "x" in map(str.lower, row):  # with no name above it, x is the name
            break
        first -= 1
    label = grid.cell(first, 0)
    is_headed = first > 0 and DATE_WORD.fullmatch(grid.cell(first - 1, 0))
    if is_number(label):  # under "Date", 210301 is a date of some kind, and 1 may count the rows
        is_date = is_headed and label.isdigit() and len(label) > _YEAR_DIGITS
    else:
        has_year = sum(map(str.isdigit, label)) >= _YEAR_DIGITS
        is_date = (is_headed or has_year) and not is_missing(label)
    if is_date and options.dates:
        raise not_a_date(grid, first, 0)
    # In a single column, an empty line is a missing value.
    is_single = len(grid.rows[data[-1]]) == 1
    return [i for i in range(first, data[-1] + 1) if any(grid.rows[i]) or is_single]
