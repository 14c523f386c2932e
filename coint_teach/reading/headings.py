"""Stage 3, continued: line the headings up with the data, and name the columns by them."""

import re
from collections import Counter
from collections.abc import Sequence

from coint_teach.core.errors import DataError
from coint_teach.core.inputs.names import distinct
from coint_teach.reading.grid import DATE_WORD, Grid, Options, most
from coint_teach.reading.numbers import is_number

_REACH = 30  # rows above the data that may hold names: some offices give a page of particulars
_LEVELS = 3  # rows of headings that are joined into a name. Those above them are titles
_NAME_WORD = re.compile(
    r"title|(series.)?(name|description)|(country|indicator).name", re.IGNORECASE
)


def _filled(row: Sequence[str]) -> int:
    """A row's length without the empty cells at its end."""
    length = len(row)
    while length and not row[length - 1]:
        length -= 1
    return length


def table_width(grid: Grid, rows: Sequence[int], top: int, dates: set[int]) -> int:
    """The columns in use. A row that is out of line with them would put values in wrong ones."""
    lengths = Counter(len(grid.rows[i]) for i in rows)
    if grid.sep is None or grid.turned:
        return max(lengths)
    width = lengths.most_common(1)[0][0]
    heading = next((row for row in reversed(grid.rows[:top]) if any(row)), [])
    is_from_r = dates == {1} and len(heading) == width - 1  # see _lacks_first
    if grid.sep == "," and len(heading) > 1 and DATE_WORD.fullmatch(heading[0]) and not is_from_r:
        width = len(heading)  # a cell with no name is probably half of a number such as 1,234
    elif grid.sep != " ":
        width = max(width, len(heading))
    regular = (grid.rows[i] for i in rows if len(grid.rows[i]) <= width)
    used = max(map(_filled, [*regular, heading[:width]])) if heading and width in lengths else width
    for i in rows:
        row = grid.rows[i]
        is_long = len(row) > width and _filled(row) > used
        if is_long or (grid.sep == " " and 0 < len(row) < width):
            raise DataError(
                f"Line {grid.lines[i]} has {len(row)} cells, where {width} are expected. Put any "
                "number that has a separator in it in quotes, mark missing values, or give sep."
            )
    return width


def heading_rows(
    grid: Grid, rows: Sequence[int], top: int, numeric: list[int], dates: set[int], options: Options
) -> list[list[str]]:
    """The rows just above row ``top`` that have something over the numbers, from the highest."""
    found: list[list[str]] = []
    is_counted = numeric[0] == 0 and bool(dates) and grid.cell(top, 0) == "1"
    series = len(numeric) - is_counted  # a column that numbers the rows needs no name
    for i in reversed(range(max(0, top - _REACH), top)):
        row = grid.rows[i]
        if not any(row) and found:
            break
        if any(row) and grid.sep == " ":
            row = _line_up_words(row, len(grid.rows[top]), series, is_lowest=not found)
        elif any(row) and not found and _lacks_first(grid, i, rows, numeric, dates, options):
            row = ["", *row]
        is_title = len(numeric) > 1 and found and sum(map(bool, row)) == 1
        if any(row[j] for j in numeric if j < len(row)) and not is_title:
            found.append(row + [""] * (max(numeric) + 1 - len(row)))
    if grid.sep == " " and top and not found:
        options.note("Found no line with one word for each column. Quote names that have spaces.")
    return found[::-1]


def _line_up_words(words: list[str], width: int, series: int, is_lowest: bool) -> list[str]:
    """Spaces cannot show an empty cell, so the names must be the last words of their line."""
    if words[0] == "#" and len(words) > width:
        words = words[1:]
    if len(words) == width or (is_lowest and len(words) > width and series == 1):
        return words
    if is_lowest and min(series, width - 1) <= len(words) < width:
        return [""] * (width - len(words)) + words
    return []  # a sentence, or names with spaces in them, which could be parted in several ways


def _lacks_first(
    grid: Grid, i: int, rows: Sequence[int], numeric: list[int], dates: set[int], options: Options
) -> bool:
    """Whether row i has no cell for the rows' labels, as R writes it.

    This is the one case in which a name is not taken to be over the column at its own position.
    """
    row = grid.rows[i]
    name = row[0]
    is_numbered = grid.cell(rows[0], 0) == "1"
    is_short = most(len(grid.rows[k]) == len(row) + 1 for k in rows)
    if grid.turned or not is_short or not (numeric[0] > 0 or is_numbered):
        return False
    # A name for the dates, or an empty cell in its place, shows how the row lines up.
    names_dates = DATE_WORD.fullmatch(name) or name.lower() in ("", "obs") or name == options.dates
    if dates == {1} and DATE_WORD.fullmatch(grid.cell(i, 1)):
        return False
    if names_dates and not (dates == {1} and is_numbered):
        return False
    unnamed = grid.column(_filled(row), rows)
    if not any(map(is_number, unnamed)) and not most(unnamed):  # empty cells, or a few remarks
        return False
    is_unlike_r = grid.sep is None or not row[-1]  # which writes no workbook, and no empty name
    if is_unlike_r and not (dates == {1} and is_numbered):
        call = f" Or, if {name!r} is over the dates, give dates={name!r}." if 0 in dates else ""
        raise DataError(
            f"Line {grid.lines[i]} has one name too few, and it is not clear whether the first "
            f"column or the last has none. Add the name.{call}"
        )
    if len(row) > 1:
        options.note(f"Line {grid.lines[i]} has one name too few. Put {name!r} over column 2.")
    return True


def names(rows: list[list[str]], columns: Sequence[int]) -> list[str]:
    """One row if it tells the columns apart, and otherwise several joined."""
    enough = [row for row in rows if len({row[j] for j in columns} - {""}) == len(columns)]
    enough = [row for row in enough if not all(row[j].isdigit() for j in columns)] or enough
    for word, candidates in [(DATE_WORD, enough[::-1]), (_NAME_WORD, enough)]:
        for row in candidates:
            if any(word.fullmatch(cell) for cell in row[: columns[0]]):
                return [row[j] for j in columns]
    if enough:  # with no dates beside it, the heading is the last row and the rest are titles
        return [enough[0 if columns[0] else -1][j] for j in columns]
    joined = [""] * len(columns)
    for row in rows[-_LEVELS:]:
        above = ""
        for k, j in enumerate(columns):
            above = row[j] or (above if row is not rows[-1] else "")  # merged cells
            joined[k] = f"{joined[k]} {above}".strip()
    return distinct(name or f"column {j + 1}" for name, j in zip(joined, columns, strict=True))
