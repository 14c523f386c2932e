"""What the stages of reading pass to one another."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from coint_teach.core.errors import DataError

MAX_CELLS = 10_000_000  # a small file can describe a table too large for a laptop
SAMPLE = 400  # rows, or cells of a row, that are enough to show how a file is laid out

#: The heading of a column of dates, perhaps with a few more characters, as in "Year (end)".
DATE_WORD = re.compile(
    r"(observation.)?(date|datum|fecha|data|time(.period)?|period[eo]?|year|jahr|ann[eé]e|año|yr"
    r"|month|monat|mois|quarter|quartal|qtr|day|week)s?\b.{0,15}",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Options:
    """The arguments of ``read_series``, and the notes on what was assumed or left out."""

    dayfirst: bool | None = None
    decimal: str | None = None
    missing: set[str] = field(default_factory=set)  # in lower case
    freq: str | None = None
    dates: str | bool = True
    times: bool = False
    by: list[str] = field(default_factory=list)
    block: int | None = None
    sheet: str | None = None
    sep: str | None = None
    encoding: str | None = None
    notes: list[str] = field(default_factory=list)

    def note(self, text: str) -> None:
        if text not in self.notes:
            self.notes.append(text)


class Stored(str):
    """A number that a workbook holds as a number, so that its point is surely a decimal point."""


@dataclass
class Grid:
    """A file's cells as text. Rows may differ in length."""

    rows: list[list[str]]
    lines: list[int]  # each row's line in the file or, once turned, each column's
    sep: str | None = None  # None for a workbook, and " " for any run of spaces
    turned: list[int] | None = None  # if it was turned, each row's column in the file

    def cell(self, i: int, j: int) -> str:
        row = self.rows[i]
        return row[j] if 0 <= j < len(row) else ""

    def column(self, j: int, rows: Iterable[int]) -> list[str]:
        return [self.cell(i, j) for i in rows]

    def where(self, i: int, j: int) -> str:
        """A cell and its place, for a message."""
        line = self.lines[j if self.turned else i]
        column = self.turned[i] if self.turned else j
        return f"{shorten(self.cell(i, j))!r} (line {line}, column {column + 1})"


class Column:
    """Some of the cells in a grid's column ``j``."""

    def __init__(self, grid: Grid, j: int, rows: Sequence[int]) -> None:
        self.grid = grid
        self.j = j
        self.rows = rows
        self.cells = grid.column(j, rows)

    def where(self, k: int) -> str:
        return self.grid.where(self.rows[k], self.j)


def most(answers: Iterable[object], share: float = 0.5) -> bool:
    """Whether more than this share of the answers are true."""
    truths = [bool(answer) for answer in answers]
    return sum(truths) > share * len(truths)


def require_size(cells: int) -> None:
    if cells > MAX_CELLS:
        raise DataError(f"The table has over {MAX_CELLS:,} cells. Save the part that you need.")


def listed(names: Iterable[str]) -> str:
    """Names for a note, cut off after a few lines."""
    return shorten(", ".join(repr(shorten(name)) for name in names), 300)


def shorten(text: str, limit: int = 60) -> str:
    return text if len(text) <= limit else text[: limit - 3] + "..."
