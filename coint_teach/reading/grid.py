"""What the steps of reading pass to one another."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from coint_teach.core.errors import DataError

MAX_CELLS = 10_000_000


@dataclass(frozen=True)
class Options:
    dayfirst: bool | None
    decimal: str | None
    missing: set[str]
    freq: str | None
    dates: str | bool
    block: int | None
    notes: list[str] = field(default_factory=list)  # what was assumed or left out


class Stored(str):
    """A number that a workbook holds as a number, so that its point is surely a decimal point."""


@dataclass
class Grid:
    """A file's cells as text. Rows may differ in length."""

    rows: list[list[str]]
    lines: list[int]  # each row's line in the file or, once turned, each column's
    sep: str | None = None  # None for a workbook, and " " for any run of spaces
    turned: bool = False

    def cell(self, i: int, j: int) -> str:
        row = self.rows[i]
        return row[j] if 0 <= j < len(row) else ""

    def column(self, j: int, rows: Iterable[int]) -> list[str]:
        return [self.cell(i, j) for i in rows]

    def where(self, i: int, j: int) -> str:
        """A cell and its place, for a message."""
        line, column = (self.lines[j], i) if self.turned else (self.lines[i], j)
        return f"{shorten(self.cell(i, j))!r} (line {line}, column {column + 1})"


def require_size(cells: int) -> None:
    if cells > MAX_CELLS:
        raise DataError(f"The table has over {MAX_CELLS:,} cells. Save the part that you need.")


def shorten(text: str, limit: int = 60) -> str:
    return text if len(text) <= limit else text[: limit - 3] + "..."
