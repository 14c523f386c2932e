"""Stage 2: find the dates, and turn the table if they run across it."""

import itertools
import re
from collections.abc import Sequence
from dataclasses import replace

from coint_teach.core.errors import DataError
from coint_teach.reading.date_columns import counted_dates, date_texts
from coint_teach.reading.grid import DATE_WORD, SAMPLE, Grid, Options, listed, require_size
from coint_teach.reading.numbers import is_number
from coint_teach.reading.stamps import stamp

_HEAD = 40  # dates that run across the table are within this many rows of its top
_DATED = 0.7  # the share of cells that must be dates. The rest may be titles, totals or slips
#: Prices such as 1995.25 look like dates, but go up and down. Of the steps between real dates, at
#: least this share go the same way, by a year or less. The rest are gaps, or a new table's start.
_STEADY = 0.85
_COUNT_WORD = re.compile(r"(unix|epoch|time.?stamp|date.?time).{0,15}", re.IGNORECASE)


def find_dates(grid: Grid, options: Options) -> tuple[Grid, int | None]:
    """The grid with time running down it, and its column of dates, if it has one."""
    if options.dates is False:
        return grid, None
    top = [row[:SAMPLE] for row in grid.rows[:SAMPLE]]
    cells = [(i, j, cell) for i, row in enumerate(top) for j, cell in enumerate(row)]
    if options.dates is not True:
        for i, j, cell in cells:
            if cell == options.dates:
                _write_out_counts(grid, i, j, options)
                return grid, j
        raise DataError(f"No column is called {options.dates!r}. Give dates a column's heading.")
    for i, j, cell in cells:
        if j == 0 and DATE_WORD.fullmatch(cell):
            _write_out_counts(grid, i, j, options)

    down = _column_scores(Grid(grid.rows[:SAMPLE], grid.lines), options)
    across = [_score(row) for row in top[:_HEAD]]
    if max(across, default=0) > max([*down, 2]):
        return _turn(grid, _first_good(across) or 0, options), 0
    if (best := _first_good(down)) is not None:
        return grid, best
    # With one date, or only a count of seconds, it takes a heading to show the column.
    for i, j, cell in cells:
        if DATE_WORD.fullmatch(cell) and down[j]:
            return grid, j
        if _COUNT_WORD.fullmatch(cell) and _write_out_counts(grid, i, j, options):
            return grid, j
    return grid, None


def _score(cells: Sequence[str]) -> int:
    """How many different dates there are. Plain numbers count only if they run like dates."""
    stamps = {cell: found for cell in cells if (found := stamp(cell))}
    numbers = [cell for cell in cells if is_number(cell)]
    plain = [stamps[cell] for cell in numbers if cell in stamps]
    words = len(stamps.keys() - set(numbers))
    if words > len(plain) or len(plain) < _DATED * len(numbers):
        return words
    times = [(s.year, s.first, s.second, s.digits.rstrip("0")) for s in plain]
    steps = [(b > a, b[0] - a[0]) for a, b in itertools.pairwise(times) if a != b]
    forwards = sum(up and years <= 1 for up, years in steps)
    backwards = sum(not up and years >= -1 for up, years in steps)
    steady = steps and max(forwards, backwards) >= _STEADY * len(steps)
    labelled = plain and any(map(DATE_WORD.fullmatch, cells))
    return len(stamps) if steady or labelled else words


def _column_scores(top: Grid, options: Options) -> list[int]:
    """A column of years scores for the dates that it makes with the months beside or below it."""
    scores = []
    for j in range(min(SAMPLE, max(map(len, top.rows), default=0))):
        score = _score(top.column(j, range(len(top.rows))))
        if score:
            texts, _ = date_texts(top, j, replace(options, notes=[]))
            score = max(score, _score(texts))
        scores.append(score)
    return scores


def _first_good(scores: Sequence[int]) -> int | None:
    """The first with at least two dates, and over half as many as the best."""
    return next((k for k, score in enumerate(scores) if score > max(1, max(scores) / 2)), None)


def _write_out_counts(grid: Grid, heading: int, j: int, options: Options) -> bool:
    """If the numbers below this heading count days or seconds, put dates in their place."""
    rows = [i for i in range(heading + 1, len(grid.rows)) if is_number(grid.cell(i, j))]
    cells = grid.column(j, rows)
    counted = None if all(map(stamp, cells)) else counted_dates(cells)
    if counted is None:
        return False
    moments, name = counted
    for i, text in zip(rows, moments.astype(str), strict=True):
        grid.rows[i][j] = text
    options.note(f"Read the dates as {name}.")
    return True


def _turn(grid: Grid, first: int, options: Options) -> Grid:
    """Swap rows and columns, from the row of dates down to the last row with a number."""
    start = next(j for j, cell in enumerate(grid.rows[first]) if stamp(cell))
    kept = [first]
    empty = []
    for i in range(first + 1, len(grid.rows)):
        cells = [cell for cell in grid.rows[i][start:] if cell]
        if not cells or grid.rows[i][start:] == grid.rows[first][start:]:
            continue  # a blank row, or the same dates again above more series
        follows_gap = not any(grid.rows[i - 1][start:])
        are_dates = follows_gap and all(map(stamp, cells)) and len(cells) > 1
        if are_dates and _score(cells) > _DATED * len(cells):
            options.note(f"Left out the table with other dates, from line {grid.lines[i]}.")
            break
        if i == first + 1 or any(map(is_number, cells)):  # quarters may stand below their years
            kept.append(i)
        elif name := " ".join(filter(None, grid.rows[i][:start])):
            empty.append(name)
    if empty:
        options.note(f"Left out as text, or as empty: {listed(empty)}.")
    short = [i for i in kept if len(grid.rows[i]) < len(grid.rows[first])]
    if grid.sep == " " and (gaps := [i for i in short if any(map(is_number, grid.rows[i]))]):
        raise DataError(
            f"Line {grid.lines[gaps[0]]} has fewer cells than there are dates, and spaces do not "
            "show which are empty. Mark its missing values with NA."
        )
    require_size(len(kept) * max(len(grid.rows[i]) for i in kept))
    columns = [list(c) for c in itertools.zip_longest(*(grid.rows[i] for i in kept), fillvalue="")]
    has_numbers = [any(map(is_number, column)) for column in columns]
    # A column between two dates that has no heading and no number holds flags.
    places = [j for j, column in enumerate(columns) if j < start or column[0] or has_numbers[j]]
    if not any(map(any, columns[:start])):  # names to the right of the dates must come out on top
        end = max(j for j in places if has_numbers[j] or stamp(columns[j][0]))
        places.sort(key=lambda j: j <= end)
    return Grid([columns[j] for j in places], [grid.lines[i] for i in kept], grid.sep, places)
