"""Find where the dates are: down a column, across a row, or in two or three columns."""

import itertools
import re
from collections import defaultdict
from collections.abc import Sequence
from typing import Any

import pandas as pd

from coint_teach.core.errors import DataError
from coint_teach.reading.grid import Grid, Options, require_size
from coint_teach.reading.numbers import is_number
from coint_teach.reading.stamps import stamp

_LOOK = 400  # rows, or cells of a row, that are searched for the dates
_COUNTS: list[tuple[str, str, Any, str]] = [
    (r"[1-6]\d{4}(\.0+)?", "1899-12-30", "D", "Excel's count of days"),
    (r"1?\d{9}", "unix", "s", "seconds since 1970, in Greenwich time"),
    (r"1?\d{12}", "unix", "ms", "milliseconds since 1970, in Greenwich time"),
]

DATE_WORD = re.compile(
    r"(observation.)?(date|datum|fecha|data|time(.period)?|period[eo]?|year|jahr|ann[eé]e|año|yr"
    r"|month|monat|mois|quarter|quartal|qtr|day|week)s?\b.{0,15}",
    re.IGNORECASE,
)


def _score(cells: Sequence[str]) -> int:
    """How many distinct dates there are. Plain numbers count only if they run like dates."""
    stamps = {cell: found for cell in cells if (found := stamp(cell))}
    numbers = [cell for cell in cells if is_number(cell)]
    plain = [stamps[cell] for cell in numbers if cell in stamps]
    words = len(stamps.keys() - set(numbers))
    if words > len(plain) or len(plain) < 0.7 * len(numbers):
        return words
    times = [
        (s.year, s.first, s.second, float(f"0.{s.digits}") * (s.kind == "decimal")) for s in plain
    ]
    moves = [(b > a, b[0] - a[0]) for a, b in itertools.pairwise(times) if a != b]
    forwards = sum(up and years <= 1 for up, years in moves)
    backwards = sum(not up and years >= -1 for up, years in moves)
    steady = bool(moves) and max(forwards, backwards) >= 0.85 * len(moves)
    labelled = plain and any(map(DATE_WORD.fullmatch, cells))
    return len(stamps) if steady or labelled else words


def _is_enough(score: int, best: int, cells: Sequence[str]) -> bool:
    years = sum(len(cell) == 4 and cell.isdigit() for cell in cells)
    return score >= max(2, best / (15 if years >= score else 2))


def _from_serials(grid: Grid, j: int, rows: Sequence[int], options: Options) -> None:
    """Excel counts days from 1899, and many websites count seconds from 1970."""
    filled = [i for i in rows if is_number(grid.cell(i, j))]
    cells = grid.column(j, filled)
    for digits, start, unit, name in _COUNTS:
        if (
            cells
            and all(re.fullmatch(digits, cell) for cell in cells)
            and not all(map(stamp, cells))
        ):
            days = pd.to_datetime(list(map(float, cells)), unit=unit, origin=start)
            for i, day in zip(filled, days.date, strict=True):
                grid.rows[i][j] = str(day)
            options.notes.append(f"Read the dates as {name}.")


def find_dates(grid: Grid, options: Options) -> tuple[Grid, int | None]:
    """The grid with time running down it, and its column of dates, if it has one."""
    if options.dates is False:
        return grid, None
    top, columns = grid.rows[:_LOOK], defaultdict[int, list[str]](list)
    for i, row in enumerate(top):
        for j, cell in enumerate(row[:_LOOK]):
            named = cell == options.dates
            if named or (j == 0 and DATE_WORD.fullmatch(cell)):
                _from_serials(grid, j, range(i + 1, len(grid.rows)), options)
            if named:
                return grid, j
            columns[j].append(cell)
    if options.dates is not True:
        raise DataError(f"No column is called {options.dates!r}. Give dates a column's heading.")
    down = {j: _score(cells) for j, cells in columns.items()}
    across = [_score(row[:_LOOK]) for row in top[:40]]
    best = max(down.values(), default=0)
    if max(across, default=0) > max(best, 2):
        first = next(i for i, score in enumerate(across) if _is_enough(score, max(across), top[i]))
        return _turn(grid, first, options), 0
    # The leftmost will do. A column of years has a twelfth as many values as the dates beside it.
    found = [j for j, score in down.items() if _is_enough(score, best, columns[j])]
    lone = [j for j, score in down.items() if score and any(map(DATE_WORD.fullmatch, columns[j]))]
    return grid, next(iter(found or lone), None)


def _turn(grid: Grid, first: int, options: Options) -> Grid:
    """Swap rows and columns, from the row of dates down to the last row with a number."""
    dated = [j for j, cell in enumerate(grid.rows[first]) if stamp(cell)]
    kept = [first]
    for i, row in enumerate(grid.rows[first + 1 :], first + 1):
        cells = [cell for cell in row[dated[0] :] if cell]
        if cells and row[dated[0] :] == grid.rows[first][dated[0] :]:
            continue  # the heading again, above more series
        if (
            _score(cells[:_LOOK]) > 0.7 * len(cells[:_LOOK]) > 1
            and all(map(stamp, cells))
            and not any(grid.rows[i - 1][dated[0] :])
        ):
            options.notes.append(f"Left out the table with other dates, from line {grid.lines[i]}.")
            break
        if cells and (i == first + 1 or any(map(is_number, cells))):
            kept.append(i)
    require_size(len(kept) * max(len(grid.rows[i]) for i in kept))
    columns = itertools.zip_longest(*(grid.rows[i] for i in kept), fillvalue="")
    # A column between two dates that has no heading and no number holds flags.
    rows = [
        list(c) for j, c in enumerate(columns) if j < dated[0] or c[0] or any(map(is_number, c))
    ]
    return Grid(rows, [grid.lines[i] for i in kept], grid.sep, turned=True)


def date_texts(grid: Grid, j: int) -> tuple[list[str], set[int]]:
    """Each row's date as one text, and the columns that it came from."""
    rows = range(len(grid.rows))
    years = grid.column(j, rows)
    dated = [i for i in rows[:_LOOK] if re.fullmatch(r"\d{4}", years[i]) and stamp(years[i])]
    if not dated:
        return years, {j}
    above, body = range(dated[0]), range(dated[0], dated[-1] + 1)
    again = sum(years[i] in ("", years[i - 1]) and any(grid.rows[i]) for i in body)
    repeats = again > 0.4 * len(body) and len(grid.rows[dated[0]]) > 2

    def heading(k: int, words: str) -> bool:
        return any(re.fullmatch(words, cell, re.IGNORECASE) for cell in grid.column(k, above))

    for k in (j + 1, j - 1):
        parts = [cell for cell in grid.column(k, body) if cell]
        quarters, months = heading(k, "q|qtr|quart(er|al)"), heading(k, "m|mon(th|at)?|mois")
        marker = "Q" if quarters else "M" if months else ""
        fits = sum(stamp(f"2000 {part}") is not None and not stamp(part) for part in parts)
        if fits > 0.7 * len(parts) and (repeats or marker or not any(map(is_number, parts))):
            break
    else:
        return years, {j}
    day = next((d for d in (2 * k - j, 2 * j - k) if heading(d, "d|day|tag|jour")), None)
    texts, year = [], ""
    for i in rows:
        year, part = years[i] or year, grid.cell(i, k)  # a year may be written only once
        if day is not None:
            part = f"{part} {grid.cell(i, day)}"
        elif part.isdigit():
            part = marker + part
        texts.append(f"{year} {part}" if part.strip() else years[i])
    return texts, {j, k} if day is None else {j, k, day}
