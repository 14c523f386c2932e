"""Name the columns from the rows above the data."""

import re
from collections.abc import Sequence

from coint_teach.core.inputs.names import distinct
from coint_teach.reading.grid import Grid
from coint_teach.reading.layout import DATE_WORD

_NAME_WORD = re.compile(
    r"title|(series.)?(name|description)|(country|indicator).name", re.IGNORECASE
)


def heading_rows(grid: Grid, first: int, columns: Sequence[int]) -> list[list[str]]:
    """The rows just above row ``first`` that have something over the data, from the top."""
    found: list[list[str]] = []
    width = len(grid.rows[first])
    for row in reversed(grid.rows[max(0, first - 30) : first]):
        if not any(row) and found:
            break
        if len(row) < width and (grid.sep == " " or len(row) == width - 1) and not found:
            lacks_first = grid.sep == " " or not DATE_WORD.fullmatch(row[0] if row else "")
            if lacks_first and (
                len(row) >= len(columns) or grid.cell(first, 0) == "1"
            ):  # nothing stands over the row labels
                row = [""] * (width - len(row)) + row
        is_title = len(columns) > 1 and found and sum(map(bool, row)) == 1
        if any(row[j] for j in columns if j < len(row)) and not is_title:
            found.append(row + [""] * (max(columns) + 1 - len(row)))
    return found[::-1]


def names(rows: list[list[str]], columns: Sequence[int]) -> list[str]:
    """One row if it tells the columns apart, and otherwise several joined."""
    enough = [row for row in rows if len({row[j] for j in columns} - {""}) == len(columns)]
    enough = [row for row in enough if not all(row[j].isdigit() for j in columns)] or enough
    for word in (DATE_WORD, _NAME_WORD):
        for row in enough[:: -1 if word is DATE_WORD else 1]:
            if any(word.fullmatch(cell) for cell in row[: columns[0]]):
                return [row[j] for j in columns]
    if enough:  # with no dates beside it, the heading is the last row and the rest are titles
        return [enough[0 if columns[0] else -1][j] for j in columns]
    joined = [""] * len(columns)
    for row in rows[-3:]:
        above = ""
        for k, j in enumerate(columns):
            above = row[j] or (above if row is not rows[-1] else "")  # merged cells
            joined[k] = f"{joined[k]} {above}".strip()
    return distinct(name or f"column {j + 1}" for name, j in zip(joined, columns, strict=True))
