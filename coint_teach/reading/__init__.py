"""Read a file as it comes from a statistics office, a finance site or a spreadsheet.

1. The file becomes a grid of text cells (``files``, ``text``).
2. The dates are the column or the row with the most of them (``layout``, ``date_columns``).
3. The data are the dated rows, and a name is what stands above them (``rows``, ``headings``).
4. The dates are all read one way, and their spacing is the frequency (``periods``, ``calendar``).
5. A column's numbers are read with one decimal mark, and in one unit (``values``, ``units``).
6. Each series gets one column (``shapes``).

``table`` runs the stages. ``stamps`` and ``numbers`` say what a single cell may mean, and a stage
chooses among the meanings by the whole column. If more than one is left, it refuses. ``tidy`` uses
the same stages for the dates of a table in memory.
"""

from __future__ import annotations

import os
from collections.abc import Sequence
from pathlib import Path

import pandas as pd

from coint_teach.core import inputs
from coint_teach.core.errors import DataError, note
from coint_teach.reading.files import read_grid
from coint_teach.reading.grid import Options
from coint_teach.reading.table import read_table

__all__ = ["read_series"]


def read_series(
    path: str | os.PathLike[str],
    *,
    dayfirst: bool | None = None,
    decimal: str | None = None,
    missing: str | float | Sequence[str | float] | None = (),
    freq: str | None = None,
    dates: str | bool = True,
    times: bool = False,
    by: str | Sequence[str] | None = None,
    block: int | None = None,
    sheet: str | None = None,
    sep: str | None = None,
    encoding: str | None = None,
    warn: bool = True,
) -> pd.DataFrame:
    """Read a CSV, text, xlsx, xls, ods or Stata file into the form that ``load`` gives.

    It finds the table, the dates and the numbers by itself. Whatever it assumes or leaves out is
    listed in ``.attrs["notes"]``. What is ambiguous, repeated or unreadable raises ``DataError``,
    which gives the option that settles it.

    Parameters:
        path: the file, of up to 20 MB.
        dayfirst: whether 02/03/2020 is 2 March.
        decimal: the decimal mark, ``"."`` or ``","``.
        missing: further marks for a missing value, such as ``-999`` or ``["N/E", "n.q."]``.
        freq: ``"Y"``, ``"Q"``, ``"M"`` or ``"D"``, if the file has several. By default, the finest.
            ``"D"`` also keeps irregular dates as they are.
        dates: the heading of the column of dates, or ``False`` to number the rows instead.
        times: whether to keep the times of day, for a file with several rows a day.
        by: the headings of the columns that say which series a row is of, such as ``"country"``.
            By default, the columns of text that tell apart the rows with the same date.
        block: which of several tables, from 1.
        sheet: the name of a workbook's sheet. By default, the first that has a table.
        sep: the character between a text file's cells.
        encoding: a text file's encoding, such as ``"cp1252"``.
        warn: whether to show the notes as warnings.

    >>> import coint_teach as ct
    >>> read_series(ct.example_file(), warn=False).index.freqstr
    'M'
    """
    if not isinstance(path, str | os.PathLike) or "://" in str(path):
        raise ValueError("path must name a file on this computer. Download the data first.")
    for name, value, allowed in [
        ("dayfirst", dayfirst, [True, False]),
        ("decimal", decimal, ".,"),
        ("freq", freq, "YQMD"),
        ("times", times, [True, False]),
    ]:
        if value is not None:
            inputs.choice(name, value, allowed)
    marks = [missing] if isinstance(missing, str | int | float) else missing
    keys = [by] if isinstance(by, str | int) else by
    options = Options(
        dayfirst=dayfirst,
        decimal=decimal,
        missing={str(mark).lower() for mark in (() if marks is None else marks)},
        freq=freq,
        dates=dates,
        times=times,
        by=list(dict.fromkeys(map(str, () if keys is None else keys))),
        block=None if block is None else inputs.whole_number("block", block, 1),
        sheet=sheet,
        sep=sep,
        encoding=encoding,
    )
    file = Path(path).expanduser()
    try:
        frame = read_table(read_grid(file, options), options)
    except DataError as error:
        raise DataError(f"{file.name}: {error}") from None
    frame.attrs["notes"] = options.notes
    if warn:
        for text in options.notes:
            note(f"{file.name}: {text}")
    return frame
