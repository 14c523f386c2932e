"""Hold a chapter to the numbers printed in books and papers."""

from __future__ import annotations

import csv
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from importlib.resources import files
from typing import Any

import pandas as pd

from coint_teach.core import inputs
from coint_teach.core.display import Displayed, Summary


class ReproductionError(AssertionError):
    """A computed number is not the one that it should reproduce."""


@dataclass(frozen=True)
class _Number:
    """One line of numbers.csv. Numbers stay as text, which keeps their printed digits."""

    table: str
    row: str
    column: str
    printed: str
    agrees: str
    recomputed: str
    tolerance: str
    cause: str

    @property
    def label(self) -> str:
        return self.row if self.column == "value" else f"{self.row}, {self.column}"

    def fault(self, ours: float) -> str | None:
        kind = "printed" if self.agrees == "yes" else "recomputed"
        target = self.printed if self.agrees == "yes" else self.recomputed
        allowed = float(self.tolerance) if self.tolerance else 10.0 ** -_decimals(target)
        if abs(ours - float(target)) <= allowed * (1 + 1e-9):  # false for NaN too
            return None
        return f"{self.label} is {ours:.7g}, more than {allowed:g} from the {kind} {target}"


def _decimals(text: str) -> int:
    return -int(Decimal(text).as_tuple().exponent)


@dataclass(frozen=True, repr=False)
class Comparison(Displayed):
    """Printed numbers beside ours. One exists only if every number passed."""

    source: str
    specification: str
    values: Mapping[_Number, float]

    def summary(self) -> Summary:
        causes = list(dict.fromkeys(n.cause for n in self.values if n.agrees != "yes"))
        marks = {cause: f"({chr(ord('a') + i)})" for i, cause in enumerate(causes)}
        header = [""]
        rows = dict[str, list[str]]()
        for column in dict.fromkeys(n.column for n in self.values):
            prefix = "" if column == "value" else f"{column}: "
            header += [f"{prefix}printed", "ours", ""]
        for n, ours in self.values.items():
            whole = not _decimals(n.printed) and ours.is_integer()  # a year, or a count
            decimals = 0 if whole else _decimals(n.printed) + 1
            cells = [n.printed, f"{ours:.{decimals}f}", marks.get(n.cause, "agrees")]
            rows.setdefault(n.row, [n.row]).extend(cells)
        notes = [
            self.specification,
            *(f"{m} Does not agree. {cause}." for cause, m in marks.items()),
        ]
        if tolerances := sorted({float(n.tolerance) for n in self.values if n.tolerance}):
            allowed = " to ".join(dict.fromkeys(f"{t:g}" for t in (tolerances[0], tolerances[-1])))
            notes.append(
                f"Critical values are simulated on both sides, and may differ by {allowed}."
            )
        return Summary(self.source, table=[header, *rows.values()], notes=notes)


def _read(table: str) -> tuple[dict[str, str], list[_Number]]:
    folder = files(__name__)
    tables = tomllib.loads(folder.joinpath("tables.toml").read_text(encoding="utf-8"))
    inputs.choice("table", table, tables)
    lines = csv.DictReader(folder.joinpath("numbers.csv").read_text(encoding="utf-8").splitlines())
    return tables[table], [_Number(**line) for line in lines if line["table"] == table]


def printed(table: str) -> pd.DataFrame:
    """A table's numbers as they were printed, misprints and all.

    Parameters:
        table: the table's name.

    >>> float(printed("fuller").loc["c", "5%"])
    -2.89
    """
    rows: dict[str, dict[str, float]] = {}
    for number in _read(table)[1]:
        rows.setdefault(number.row, {})[number.column] = float(number.printed)
    return pd.DataFrame.from_dict(rows, orient="index")


def reproduce(table: str, values: pd.DataFrame | pd.Series | Mapping[str, Any]) -> Comparison:
    """Show our numbers beside a printed table's, and raise ``ReproductionError`` if one is wrong.

    ``values`` has the table's rows and columns: a DataFrame, or a dict by row. Every number in
    the table must be given. One that is known to agree must be within one unit of its last
    printed digit. One that is known to differ is shown with the cause, and must equal what an
    independent package computes from the same data.

    Parameters:
        table: the table's name.
        values: our own numbers.

    >>> reproduce("nelson_kang", {"mean_r_squared": 0.46})  # doctest: +ELLIPSIS
    Traceback (most recent call last):
    coint_teach.published.ReproductionError: ... is 0.46, more than 0.01 from the printed 0.44
    """
    about, numbers = _read(table)
    ours = {}
    by_row: Any = values.T if isinstance(values, pd.DataFrame) else values
    for number in numbers:
        try:
            row = by_row[number.row]
            ours[number] = float(row if number.column == "value" else row[number.column])
        except (KeyError, TypeError, IndexError):
            raise ReproductionError(f"{table}: no number was given for {number.label}.") from None
    if faults := [fault for number, value in ours.items() if (fault := number.fault(value))]:
        raise ReproductionError(f"{about['source']}: {'; '.join(faults)}")
    return Comparison(about["source"], about["specification"], ours)
