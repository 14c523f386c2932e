"""Read cells as numbers, whatever their separators, signs and flags."""

import re
from collections.abc import Sequence

import numpy as np

from coint_teach.core.errors import DataError
from coint_teach.core.least_squares import Array
from coint_teach.reading.grid import Grid, Options, Stored

_FLAG = r"(?:[bcdefnprsuz]{1,3}|[PRE]|[(\[][A-Za-z]{1,4}[)\]]|[*†‡]+)"
_MONEY = r"(?:[A-Z]{0,2}\$|[€£¥₹₩₽₺]|USD|EUR|GBP|CHF|JPY|SEK|NOK|DKK|CAD|AUD|kr\.?|zł|Kč)"
_MISSING = re.compile(
    r"|[.…]+|[-–—]+|\?|x|/|\*+|n[./]?[ad]\.?|nan|null|none|missing|\.[a-z]|#n/?[avd]( n/a)?"
    rf"|<na>|\((na|[dxs])\)|\[[a-z]\]|: ?{_FLAG}?",
    re.IGNORECASE,
)
_NUMBER = re.compile(
    rf"(?P<open>\()?(?P<sign>[-−–+])? ?{_MONEY}? ?(?P<late_open>\()?(?P<late_sign>[-−–])?"
    r"(?P<body>[.,]?\d(?:[\d.,'’]| (?=\d{3}))*)(?P<power>[eE][-+]?\d{1,3})?(?P<last_sign>-)?"
    rf" ?(?:%|{_MONEY})?(?P<close>\))? ?(?P<flag>(?!bn){_FLAG})?"
)
#: For each decimal mark, the digits that are well formed with it.
_BODIES = {
    mark: re.compile(
        rf"(\d*|[1-9]\d{{0,2}}({group}\d{{3}})+"
        rf"|[1-9]\d?({group}\d\d)+{group}\d{{3}})"  # as in India
        rf"([{mark}]\d*)?"
    )
    for mark, group in [(".", "[, '’]"), (",", "[. '’]")]
}
_PLAIN = re.compile(r"-?\d{1,30}(?:([.,])(?:\d\d?|\d{4,30}))?")  # most cells, for speed
_WIDE = str.maketrans("０１２３４５６７８９．，－", "0123456789.,-")
_SENTINELS = (-999, -9999, -99.99, -999.99, -99999)


def is_missing(cell: str) -> bool:
    return bool(_MISSING.fullmatch(cell))


def readings(cell: str) -> dict[str, float]:
    """The cell's value under each decimal mark that fits it. It is empty if neither does."""
    if isinstance(cell, Stored):
        return dict.fromkeys(".,", float(cell))
    if plain := _PLAIN.fullmatch(cell):
        return dict.fromkeys(plain[1] or ".,", float(cell.replace(",", ".")))
    cell = cell.removeprefix("'").translate(_WIDE)
    match = _NUMBER.fullmatch(cell) if len(cell) < 70 else None
    if not match or bool(match["open"] or match["late_open"]) != bool(match["close"]):
        return {}
    negative = match["close"] or match["late_sign"] or match["last_sign"]
    sign = "-" if negative or match["sign"] not in (None, "+") else ""
    found = {}
    for mark, form in _BODIES.items():
        if form.fullmatch(match["body"]):
            digits = re.sub(rf"[^\d{mark}]", "", match["body"]).replace(",", ".")
            found[mark] = float(sign + digits + (match["power"] or ""))
    return {mark: value for mark, value in found.items() if np.isfinite(value)}


def is_number(cell: str) -> bool:
    return bool(readings(cell))


class NumberColumn:
    """One column's cells, as read with each decimal mark."""

    def __init__(self, grid: Grid, rows: Sequence[int], j: int, options: Options) -> None:
        self.grid, self.rows, self.j = grid, rows, j
        self.values = {mark: np.full(len(rows), np.nan) for mark in ".,"}
        self.unread: list[int] = []
        for k, cell in enumerate(grid.column(j, rows)):
            if cell.lower() in options.missing:
                continue
            found = readings(cell)
            for mark, value in found.items():
                self.values[mark][k] = value
            if not found and not is_missing(cell):
                self.unread.append(k)
        fits = {mark: ~np.isnan(values) for mark, values in self.values.items()}
        self.count = int((fits["."] | fits[","]).sum())
        #: For each mark, the cells that can be read only with it.
        self.needs = {a: np.flatnonzero(fits[a] & ~fits[b]) for a, b in [(".", ","), (",", ".")]}

    def where(self, k: int) -> str:
        return self.grid.where(self.rows[k], self.j)

    def read(self, file_marks: set[str], options: Options) -> Array:
        """``file_marks`` are the decimal marks that the file's other cells need."""
        if self.unread:
            raise DataError(
                f"The cell {self.where(self.unread[0])} is not a number. Correct it or, if it "
                "marks a missing value, list it in missing."
            )
        mark = options.decimal or self._own_mark() or self._likely_mark(file_marks, options)
        if misfits := self.needs["," if mark == "." else "."].tolist():
            raise DataError(
                f"The cell {self.where(misfits[0])} is not a number with {mark!r} as the decimal "
                "mark. Correct it, or give decimal."
            )
        values = self.values[mark]
        for number in filter(None, map(readings, options.missing)):
            values[values == number.get(".")] = np.nan
        if suspects := np.flatnonzero(np.isin(values, _SENTINELS)).tolist():
            place = self.where(suspects[0])
            options.notes.append(f"If {place} marks a missing value, list it in missing.")
        return values

    def _own_mark(self) -> str | None:
        mark = max(self.needs, key=lambda mark: len(self.needs[mark]))
        return mark if len(self.needs[mark]) else None

    def _likely_mark(self, file_marks: set[str], options: Options) -> str:
        differ = np.flatnonzero(abs(self.values["."] - self.values[","]) > 0)
        if len(file_marks) == 1 or not differ.size:
            return min(file_marks, default=".")
        place, cells = self.where(differ[0]), self.grid.column(self.j, self.rows)
        if self.grid.sep == ";" or any("," in cell for cell in cells):
            raise DataError(f"The cell {place} has two readings. Give decimal='.' or decimal=','.")
        note = "Took the point in numbers such as 1.234 for a decimal point. If not, give decimal."
        if self.grid.sep != "," and note not in options.notes:
            options.notes.append(note)
        return "."
