"""Stage 2, for dates that are not one text in one cell: join their parts, or count them out."""

import re
from collections import defaultdict
from collections.abc import Sequence

import pandas as pd

from coint_teach.reading.grid import DATE_WORD, SAMPLE, Grid, Options, most
from coint_teach.reading.numbers import is_number
from coint_teach.reading.stamps import Stamp, is_financial_year, season, stamp

_COUNTS = [  # their digits, their start, and how many make a day
    (r"[1-6]\d{4}(\.\d+)?", "1899-12-30", 1, "Excel's count of days"),
    (r"1?\d{9}", "1970", 86_400, "seconds since 1970, in Greenwich time"),
    (r"1?\d{12}", "1970", 86_400_000, "milliseconds since 1970, in Greenwich time"),
]
_PART_HEADINGS = {"Q": "q|qtr|quart(er|al)", "M": "m|mon(th|at)?|mois", "W": "week|wk|woche"}
_DAY_HEADING = "d|day|tag|jour"
_PARTS = 0.7  # the share of a column that must be months or quarters. The rest may be totals
_SAME_YEAR = 0.4  # the share of rows that repeat a year is a half or more, but for the ends


def counted_dates(cells: Sequence[str]) -> tuple[pd.DatetimeIndex, str] | None:
    """Excel counts days from 1899, and many websites count seconds from 1970."""
    for digits, start, in_a_day, name in _COUNTS:
        if cells and all(re.fullmatch(digits, cell) for cell in cells):
            seconds = [round(float(cell) * 86_400 / in_a_day) for cell in cells]
            return pd.to_datetime(seconds, unit="s", origin=pd.Timestamp(start)), name
    return None


def date_texts(grid: Grid, j: int, options: Options) -> tuple[list[str], set[int]]:
    """Each row's date as one text, and the columns that it came from."""
    rows = range(len(grid.rows))
    cells = grid.column(j, rows)
    years = [i for i in rows[:SAMPLE] if _is_year(cells[i])]
    beside = _part_column(grid, j, range(years[0], years[-1] + 1), options) if years else None
    if beside:
        k, marker = beside
        parts = grid.column(k, rows)
        for d in (2 * k - j, 2 * j - k):  # the day is at one end of the three columns
            if _is_headed(grid, d, years[0], _DAY_HEADING) and marker != "W":
                days = [f"{part} {grid.cell(i, d)}".strip() for i, part in enumerate(parts)]
                return _join(cells, days), {j, k, d}
        return _join(cells, [marker + part if part.isdigit() else part for part in parts]), {j, k}
    if any(map(season, cells[:SAMPLE])):  # months that stand below their year
        parts = [c if season(c) and any(grid.rows[i][j + 1 :]) else "" for i, c in enumerate(cells)]
        labels = ["" if part else cell for cell, part in zip(cells, parts, strict=True)]
        return _join(labels, parts), {j}
    return cells, {j}


def _is_year(cell: str) -> bool:
    found = stamp(cell)
    return found is not None and (bool(re.fullmatch(r"\d{4}", cell)) or _is_surely_financial(found))


def _is_surely_financial(found: Stamp) -> bool:
    return is_financial_year(found) and not (found.kind == "part" and 1 <= found.first <= 12)


def _is_headed(grid: Grid, k: int, first: int, words: str) -> bool:
    return any(re.fullmatch(words, cell, re.IGNORECASE) for cell in grid.column(k, range(first)))


def _part_column(grid: Grid, j: int, body: range, options: Options) -> tuple[int, str] | None:
    """The column that has the years' parts, and Q, M or W if its heading says so.

    It is next to the years or, if they repeat, any that is headed as quarters or months.
    """
    years = grid.column(j, body)
    again = [grid.cell(i, j) in ("", grid.cell(i - 1, j)) and any(grid.rows[i]) for i in body]
    width = min(SAMPLE, len(grid.rows[body[0]])) if len(set(years)) < len(years) else 0
    apart = [k for k in range(width) if _is_headed(grid, k, body[0], "qtr|quarter|month")]
    for k in (j + 1, j - 1, *apart):
        headings = grid.column(k, range(body[0]))
        if set(headings) & set(options.by):
            continue
        named = (m for m, words in _PART_HEADINGS.items() if _is_headed(grid, k, body[0], words))
        marker = next(named, "")
        parts = [cell for cell in grid.column(k, body) if cell]
        link = "-" if marker == "W" else " "
        if not most((_is_part(part, link) for part in parts), _PARTS):
            continue
        if marker or not any(map(is_number, parts)):
            return k, marker
        # Bare numbers might instead be firms, so they must count right through the year.
        highest = max((int(part) for part in parts if part.isdecimal()), default=0)
        fills_year = highest in (4, 12) or len(set(years) - {""}) == 1
        if fills_year and most(again, _SAME_YEAR) and len(grid.rows[body[0]]) > 2:
            if any(headings) and not any(map(DATE_WORD.fullmatch, headings)):
                name = next(filter(None, reversed(headings)))
                options.note(f"Took {name!r} for part of the date. If not, give by={name!r}.")
            return k, ""
    return None


def _is_part(cell: str, link: str) -> bool:
    """Whether it is no date alone, but narrows a year down to one."""
    found = None if stamp(cell) else stamp(f"2000{link}{cell}")
    return found is not None and (found.kind != "Y" or cell[-1].isdigit())  # M13, but not DE


def _join(years: Sequence[str], parts: Sequence[str]) -> list[str]:
    """A year that is written once holds for the rows below it, while their months keep in order.

    A month that is left with no year is refused later.
    """
    texts = []
    year = ""
    runs = defaultdict[str, list[int]](list)  # this year's months so far, and its quarters
    for cell, part in zip(years, parts, strict=True):
        written = stamp(cell)
        if cell and cell != year:
            year = str(written.year) if written and not part else cell
            if written and is_financial_year(written):
                year = f"FY{written.year}"
            runs.clear()
        text = f"{year} {part}".strip() if part else cell
        found = stamp(text) if part else written
        if found and found.kind in ("M", "Q"):
            run = runs[found.kind]
            run.append(found.first)
            # In a financial year, January follows December with no change of label.
            turns = run[-2:] == [12, 1] and run.count(1) == 1
            if turns or not (cell or run in (sorted(run), sorted(run, reverse=True))):
                text = part
        elif not found and not cell:
            text = part
        texts.append(text)
    return texts
