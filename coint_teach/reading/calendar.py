"""From a column of stamps to an index: the order of day and month, and the frequency."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
import pandas as pd

from coint_teach.core.errors import DataError
from coint_teach.core.inputs.dates import format_label
from coint_teach.reading.grid import Options
from coint_teach.reading.stamps import Stamp

FREQUENCIES = {"D": "daily", "M": "monthly", "Q": "quarterly", "Y": "annual"}  # finest first

#: Names the cell of the k-th stamp, for a message.
Where = Callable[[int], str]


def settle_kinds(stamps: Sequence[Stamp], where: Where, options: Options) -> list[Stamp]:
    """Decide, from the whole column, whether 2019:1 and 2019.1 are quarters or months."""
    stamps = list(stamps)
    if any(s.kind == "decimal" for s in stamps):
        stamps = _decimals(stamps, where)
    parts = [k for k, s in enumerate(stamps) if s.kind == "part"]
    if not parts:
        return stamps
    kind = "M"
    if all(stamps[k].first <= 4 for k in parts):
        years, padded = {stamps[k].year for k in parts}, len(stamps[parts[0]].digits) == 2
        wraps = len(years) > 1 and any(stamps[k].first == 4 for k in parts)
        if options.freq in ("Q", "M"):
            kind = options.freq
        elif wraps and (not padded or len({stamps[k].first for k in parts}) == 4):
            kind = "Q"
        elif not padded:
            raise DataError(f"{where(parts[0])} may be a quarter or a month. Give freq='Q' or 'M'.")
    return [s._replace(kind=kind) if s.kind == "part" else s for s in stamps]


def _decimals(stamps: list[Stamp], where: Where) -> list[Stamp]:
    digits = [s.digits.rstrip("0") for s in stamps]
    if not any(digits):
        return [Stamp("Y", s.year) if s.kind == "decimal" else s for s in stamps]
    if set(digits) <= set("1234"):
        return [
            Stamp("part", s.year, int(d), digits=d) for s, d in zip(stamps, digits, strict=True)
        ]
    fractions = np.array([float(f"0.{d}") for d in digits])
    # Either the month is written as hundredths, so that .1 is October, or they are true fractions.
    misses = []
    for months, slack in [
        (fractions * 100, 1e-6),
        (fractions * 12 + 1, 0.07),
        (fractions * 12 + 0.5, 0.07),
    ]:
        whole = months.round()
        wrong = (abs(months - whole) > slack) | (whole < 1) | (whole > 12)
        if not wrong.any():
            return [Stamp("M", s.year, int(m)) for s, m in zip(stamps, whole, strict=True)]
        misses.append(np.flatnonzero(wrong))
    raise DataError(f"{where(min(misses, key=len)[0])} is not a month or a quarter. Correct it.")


def frequency(found: Stamp) -> str:
    return "D" if found.kind == "either" else found.kind


def _days(stamps: Sequence[Stamp], dayfirst: bool) -> Any:
    """The first day of each, or NaT if there is no such day."""
    parts = [
        (s.year, s.second, s.first)
        if s.kind == "either" and dayfirst
        else (s.year, 3 * s.first - 2 if s.kind == "Q" else s.first, s.second)
        for s in stamps
    ]
    year, month, day = np.array(parts).T
    start = (12 * (year - 1970) + month - 1).astype("datetime64[M]")
    days = start.astype("datetime64[D]") + day - 1
    days[(month < 1) | (month > 12) | (days.astype("datetime64[M]") != start)] = np.datetime64(
        "NaT"
    )
    return pd.DatetimeIndex(days.astype("datetime64[us]"), name="date")


def _as_periods(days: pd.DatetimeIndex, kind: str) -> pd.Index:
    """Dates that are a month, a quarter or a year apart stand for those periods."""
    steps = np.diff(np.unique(12 * days.year + days.month))
    if kind == "D":
        places = [
            days.day <= 4,
            days.days_in_month - days.day <= 4,
            abs(days.day - np.median(days.day)) <= 1,
        ]
        if len(steps) < max(1, len(days.unique()) / 1.3 - 1) or max(map(np.mean, places)) < 0.8:
            return days
        kind = "M"
    if kind != "Y" and len(steps):
        kind = "Y" if np.all(steps % 12 == 0) else "Q" if np.all(steps % 3 == 0) else kind
    return days.to_period(kind)


def _unevenness(days: Any) -> float:
    gaps = np.diff(np.unique(days)).astype(float)
    return float(gaps.max() / np.median(gaps)) if len(gaps) else 1.0


def make_index(stamps: Sequence[Stamp], where: Where, options: Options) -> pd.Index:
    """The index for stamps of one frequency, in the order of the file."""
    orders = [True, False] if options.dayfirst is None else [options.dayfirst]
    unsure = [k for k, s in enumerate(stamps) if s.kind == "either" and s.first != s.second]
    tries = {order: _days(stamps, order) for order in (orders if unsure else orders[:1])}
    valid = {order: days for order, days in tries.items() if not days.hasnans}
    if not valid:
        k = min(tries.values(), key=lambda days: days.isna().sum()).isna().argmax()
        advice = " Or check dayfirst." if unsure else ""
        raise DataError(
            f"{where(k)} is not a date, if it is read like the rest. Correct it.{advice}"
        )

    def finish(days: pd.DatetimeIndex) -> pd.Index:
        kind = frequency(stamps[0])
        return days if options.freq == "D" else _as_periods(days, kind)

    order = min(valid, key=lambda order: _unevenness(valid[order]))
    index = finish(valid[order])
    if len(valid) == 2 and not index.equals(finish(valid[not order])):
        if not _unevenness(valid[order]) <= 5 < _unevenness(valid[not order]) / 4:
            raise DataError(
                f"{where(unsure[0])} may have the day or the month first, and all the dates fit "
                "both. Give dayfirst=True or dayfirst=False."
            )
        first = "day" if order else "month"
        options.notes.append(f"Read the {first} first, which spaces the dates evenly (dayfirst).")
    if index.has_duplicates:
        again = int(index.duplicated().argmax())
        raise DataError(
            f"There is more than one row for {format_label(index[again])}: "
            f"{where(int(np.argmax(index == index[again])))} and {where(again)}. Keep one of them. "
            "If they are different series, give each a column of its own."
        )
    _check_order(index, stamps, where, options)
    return index


def _check_order(index: pd.Index, stamps: Sequence[Stamp], where: Where, options: Options) -> None:
    """A slip in a date, or a year mistaken for a day, shows as rows out of order."""
    rises = np.asarray(index[1:] > index[:-1])
    astray = np.flatnonzero(rises != (2 * rises.sum() > len(rises)))
    if astray.size:
        k = astray[0]
        options.notes.append(
            f"Sorted the rows, since {where(k)} and {where(k + 1)} are out of order."
        )
    if any(s.short_year for s in stamps):
        annual = isinstance(index, pd.PeriodIndex) and index.freqstr[0] == "Y"
        if astray.size or (
            annual and options.freq is None and max(s.year % 100 for s in stamps) < 32
        ):
            raise DataError(
                f"In dates such as {where(0)}, it is not clear which part is the year. Write "
                "the years in full or, if the data are annual, give freq='Y'."
            )
        span = f"{format_label(index.min())} to {format_label(index.max())}"
        options.notes.append(f"The years have two digits, and were read as {span}.")
