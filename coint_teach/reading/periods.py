"""Stage 4: decide from a whole column what labels such as 2011-12 and 2019.1 stand for."""

import datetime
import re

import numpy as np

from coint_teach.core.errors import DataError
from coint_teach.core.inputs.dates import ROUNDED
from coint_teach.reading.grid import Column, Options
from coint_teach.reading.stamps import Stamp

FREQUENCIES = {"D": "daily", "M": "monthly", "Q": "quarterly", "Y": "annual"}  # finest first

_WEEK_WORD = re.compile(r"(year.?|iso.?)?(week|wk|woche|semaine|semana)", re.IGNORECASE)
_LONGEST_GAP = datetime.timedelta(weeks=4)  # after a longer one, 2020-13 is a slip and not a week


def frequency(found: Stamp) -> str:
    return {"either": "D", "financial": "Y"}.get(found.kind, found.kind)


def settle(stamps: list[Stamp], column: Column, options: Options) -> list[Stamp]:
    """The stamps with no kind left but ``financial``, ``either`` and those of ``FREQUENCIES``."""
    if any(s.kind == "decimal" for s in stamps):
        stamps = _decimals(stamps, column)
    # A spreadsheet turns the financial years 2001-02 and 2002-03 into months, 13 apart.
    may_be_years = all(s.kind in ("part", "M", "D") and s.ends_in_next_year for s in stamps)
    may_be_years = may_be_years and all(s.second == 1 for s in stamps)
    if may_be_years and len({s.year for s in stamps}) > 2 and options.freq in (None, "Y"):
        return [Stamp("financial", s.year) for s in stamps]
    if parts := {k: s for k, s in enumerate(stamps) if s.kind == "part"}:
        has_quarters = any(s.kind == "Q" for s in stamps)
        kind = _kind_of_parts(parts, has_quarters, column, options)
        for k, found in parts.items():
            stamps[k] = found._replace(kind=kind, first=1 if kind == "financial" else found.first)
    return [_monday(s) if s.kind == "W" else s for s in stamps]


def _kind_of_parts(
    parts: dict[int, Stamp], has_quarters: bool, column: Column, options: Options
) -> str:
    """Financial years if each number is the next year, or weeks, or quarters, or months."""
    start = min(parts)
    years = {s.year for s in parts.values()}
    numbers = {s.first for s in parts.values()}
    is_padded = len(parts[start].digits) == 2
    beyond = [k for k, s in parts.items() if not 1 <= s.first <= 12]
    others = [k for k, s in parts.items() if not s.ends_in_next_year]
    is_financial = is_padded and 2 * len(others) < len(parts)
    if is_financial and (beyond or (len(years) > 1 and options.freq != "M")):
        if others:
            raise _unlike(column, others[0], "a financial year")
        return "financial"

    headings = column.grid.column(column.j, range(column.rows[0]))
    if beyond or (any(map(_WEEK_WORD.fullmatch, headings)) and options.freq in (None, "D")):
        mondays = sorted({_monday_of(s) for s in parts.values()})
        are_close = all(gap <= _LONGEST_GAP for gap in np.diff(np.array(mondays)))
        if are_close and numbers <= set(range(1, 54)):
            options.note(f"Read {column.where(start)} as a week, dated by its Monday.")
            return "W"
    if beyond:
        raise _unlike(column, beyond[0], "a month")

    if max(numbers) > 4 or (is_padded and has_quarters):  # beside 2019Q1, 2019-01 is a month
        return "M"
    if options.freq in ("Q", "M"):
        return options.freq
    if len(years) > 1 and 4 in numbers and (not is_padded or len(numbers) == 4):
        return "Q"
    if is_padded:
        return "M"
    raise DataError(
        f"{column.where(start)} may be a quarter or a month. Give freq='Q' or freq='M'."
    )


def _unlike(column: Column, k: int, kind: str) -> DataError:
    return DataError(
        f"The cell {column.where(k)} is not {kind} like the others. Correct it, or give "
        "dates=False to number the rows instead."
    )


def _monday_of(week: Stamp) -> datetime.date:
    return datetime.date.fromisocalendar(week.year, 1, 1) + datetime.timedelta(weeks=week.first - 1)


def _monday(week: Stamp) -> Stamp:
    day = _monday_of(week)
    return Stamp("D", day.year, day.month, day.day)


def _decimals(stamps: list[Stamp], column: Column) -> list[Stamp]:
    digits = [s.digits.rstrip("0") if s.kind == "decimal" else "" for s in stamps]
    if not any(digits):
        return [Stamp("Y", s.year) if s.kind == "decimal" else s for s in stamps]
    if set(digits) <= set("1234"):
        pairs = zip(stamps, digits, strict=True)
        return [Stamp("part", s.year, int(digit), digits=digit) for s, digit in pairs]
    fractions = np.array([float(f"0.{decimals}") for decimals in digits])
    misses = []
    for months, slack in [
        (fractions * 100, 1e-6),  # the month as hundredths, so that .1 is October
        (fractions * 12 + 1, ROUNDED),  # the fraction of the year when the month starts
        (fractions * 12 + 0.5, ROUNDED),  # or at its middle
    ]:
        whole = months.round()
        wrong = (abs(months - whole) > slack) | (whole < 1) | (whole > 12)
        if not wrong.any():
            return [Stamp("M", s.year, int(m)) for s, m in zip(stamps, whole, strict=True)]
        misses.append(np.flatnonzero(wrong))
    odd = min(misses, key=len)[0]
    raise DataError(f"{column.where(odd)} is not a month or a quarter. Correct it.")
