"""Read a file as it comes from a statistics office, a finance site or a spreadsheet.

The steps are in order: ``files`` gives rows of text, ``layout`` finds the table among them, and
``stamps``, ``calendar`` and ``numbers`` read its cells.
"""

import os
import warnings
from collections.abc import Sequence
from pathlib import Path

import pandas as pd

from coint_teach.core import inputs
from coint_teach.core.errors import DataError, ReadingNote
from coint_teach.reading.files import read_grid
from coint_teach.reading.grid import Options
from coint_teach.reading.table import read_table

__all__ = ["read_series"]


def read_series(
    path: str | os.PathLike[str],
    *,
    dayfirst: bool | None = None,
    decimal: str | None = None,
    missing: str | float | Sequence[str | float] = (),
    freq: str | None = None,
    dates: str | bool = True,
    block: int | None = None,
    sheet: str | None = None,
    sep: str | None = None,
    encoding: str | None = None,
    warn: bool = True,
) -> pd.DataFrame:
    """Read a CSV, text or xlsx file of up to 20 MB into the form that ``load`` gives.

    It finds the table, the dates and the numbers by itself. Whatever it assumes or leaves out is
    listed in ``.attrs["notes"]``, and shown as a warning unless ``warn=False``. What is ambiguous,
    repeated or unreadable raises ``DataError``, which names the option that settles it:

    - ``dayfirst``: whether 02/03/2020 is 2 March. ``decimal``: ``"."`` or ``","``.
    - ``missing``: further marks for a missing value, such as ``-999``.
    - ``freq``: ``"Y"``, ``"Q"``, ``"M"`` or ``"D"``. By default, the finest in the file.
    - ``dates``: the name of the column of dates, or ``False`` to number the rows instead.
    - ``block``: which of several tables, from 1. ``sheet``: a workbook's sheet, by name.
    - ``sep`` and ``encoding``: of a text file.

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
    ]:
        if value is not None:
            inputs.choice(name, value, allowed)
    marks = [missing] if isinstance(missing, str | int | float) else missing
    block = None if block is None else inputs.whole_number("block", block, 1)
    options = Options(dayfirst, decimal, {str(mark).lower() for mark in marks}, freq, dates, block)
    file = Path(path).expanduser()
    try:
        frame = read_table(read_grid(file, options, sheet, sep, encoding), options)
    except DataError as error:
        raise DataError(f"{file.name}: {error}") from None
    frame.attrs["notes"] = options.notes
    if warn:
        for note in options.notes:
            warnings.warn(f"{file.name}: {note}", ReadingNote, stacklevel=2)
    return frame
