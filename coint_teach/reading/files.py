"""Stage 1: tell a file's format by its first bytes, and have libraries read all but text.

Each workbook format has its own library, since calamine alone would turn #DIV/0! into an empty
cell. They are imported when needed, to keep them out of ``import coint_teach``.
"""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from numbers import Real
from pathlib import Path
from typing import NamedTuple

import pandas as pd

from coint_teach.core import inputs
from coint_teach.core.errors import DataError
from coint_teach.reading.grid import SAMPLE, Grid, Options, Stored, require_size
from coint_teach.reading.numbers import is_missing, is_number
from coint_teach.reading.text import read_text

MAX_MEGABYTES = 20  # about half a million rows, which take some seconds
MAX_UNPACKED_MEGABYTES = 200  # a workbook is a zip of XML, which packs about tenfold
_NOTES_SHEET = 0.1  # a sheet with less than this share of the fullest sheet's numbers is no table

_ZIP = b"PK\x03\x04"
_XLS = b"\xd0\xcf\x11\xe0"
_STATA = re.compile(rb"<stata_dta>|[\x66-\x73][\x01\x02]\x01")  # or version, byte order, type


class _Sheet(NamedTuple):
    name: str
    visible: bool
    rows: Iterable[Iterable[object]]


def read_grid(path: Path, options: Options) -> Grid:
    with path.open("rb") as file:
        content = file.read(MAX_MEGABYTES * 10**6 + 1)
    if len(content) > MAX_MEGABYTES * 10**6:
        raise DataError(f"It is over the limit of {MAX_MEGABYTES} MB. Save the part you need.")
    is_workbook = content.startswith((_ZIP, _XLS))
    if options.sheet is not None and not is_workbook:
        raise DataError("It is not a workbook, so it has no sheets. Leave sheet out.")
    if not is_workbook and not _STATA.match(content):
        return read_text(content, options)
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and other things that we do not read
            if not is_workbook:
                return _grid(_stata(content))
            sheets = list(_xls(content) if content.startswith(_XLS) else _zipped(content, options))
            grids = {
                sheet.name: _grid(sheet.rows)
                for sheet in sheets
                if sheet.name == options.sheet or (sheet.visible and options.sheet is None)
            }
    except (DataError, ImportError):
        raise
    except Exception:  # the libraries have no one kind of error for a damaged file
        raise DataError(
            "It is not a readable xlsx, xls, ods or Stata file. If it is a zip, unpack it. If it "
            "is damaged or locked, save it again as CSV."
        ) from None
    if options.sheet is not None:
        inputs.choice("sheet", options.sheet, [sheet.name for sheet in sheets])
    return _first_table(grids, options)


def _first_table(grids: dict[str, Grid], options: Options) -> Grid:
    sizes = {
        name: sum(is_number(cell) for row in grid.rows[:SAMPLE] for cell in row)
        for name, grid in grids.items()
    }
    full = [name for name, size in sizes.items() if size >= _NOTES_SHEET * max(sizes.values())]
    if not full:
        raise DataError("It has no sheet of cells. Save the data as a table.")
    if len(full) > 1:
        options.note(f"Read the sheet {full[0]!r}. For one of {full[1:]}, give sheet={full[1]!r}.")
    return grids[full[0]]


def _zipped(content: bytes, options: Options) -> Iterator[_Sheet]:
    archive = zipfile.ZipFile(io.BytesIO(content))
    if sum(part.file_size for part in archive.filelist) > MAX_UNPACKED_MEGABYTES * 10**6:
        raise DataError(f"It unpacks to over {MAX_UNPACKED_MEGABYTES} MB. Save the part you need.")
    if "content.xml" not in archive.namelist():
        return _xlsx(content)
    # Calamine reads a failed formula as an empty cell, so those are looked for here.
    failed = re.findall(rb'value-type="error"[^>]*>\s*<text:p>([^<]+)', archive.read("content.xml"))
    marks = {mark.decode().lower() for mark in failed if not is_missing(mark.decode())}
    if unknown := marks - options.missing:
        raise DataError(
            f"A formula in it gives {min(unknown).upper()!r}. Correct it or, if it marks a missing "
            f"value, give missing={sorted(marks | options.missing)}."
        )
    return _ods(content)


def _xlsx(content: bytes) -> Iterator[_Sheet]:
    import openpyxl

    book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
    for page in book.worksheets:
        page.reset_dimensions()  # some programs write a wrong size
        yield _Sheet(page.title, page.sheet_state == "visible", page.iter_rows(values_only=True))


def _ods(content: bytes) -> Iterator[_Sheet]:
    from python_calamine import CalamineWorkbook, SheetVisibleEnum

    book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    for about in book.sheets_metadata:
        page = book.get_sheet_by_name(about.name)
        require_size(page.total_height * page.total_width)
        rows = page.to_python(skip_empty_area=False)
        yield _Sheet(about.name, about.visible == SheetVisibleEnum.Visible, rows)


def _xls(content: bytes) -> Iterator[_Sheet]:
    import xlrd

    book = xlrd.open_workbook(file_contents=content, logfile=io.StringIO(), ragged_rows=True)

    def value(cell: xlrd.sheet.Cell) -> object:
        """In this format dates, errors and truth values are all held as numbers."""
        if cell.ctype == xlrd.XL_CELL_DATE:
            moment = xlrd.xldate_as_datetime(float(cell.value), book.datemode)
            return moment.time() if 0 <= float(cell.value) < 1 else moment
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return xlrd.error_text_from_code[int(cell.value)]
        return bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value

    for page in book.sheets():
        yield _Sheet(page.name, not page.visibility, (map(value, row) for row in page.get_rows()))


def _stata(content: bytes) -> list[Iterable[object]]:
    """Pandas gives each of Stata's periods as its first day, and a labelled value as its label."""
    try:
        frame = pd.read_stata(io.BytesIO(content))
    except ValueError:  # it refuses two values with one label
        frame = pd.read_stata(io.BytesIO(content), convert_categoricals=False)
    return [frame.columns, *zip(*(frame[name].array for name in frame.columns), strict=True)]


def _grid(rows: Iterable[Iterable[object]]) -> Grid:
    grid = Grid([], [])
    cells = 0
    for line, row in enumerate(rows, 1):
        grid.rows.append([_text(value) for value in row])
        grid.lines.append(line)
        cells += len(grid.rows[-1]) + 1
        require_size(cells)
    return grid


def _text(value: object) -> str:
    if value is None or value != value:  # NaN and NaT differ from themselves
        return ""
    if isinstance(value, datetime.date):
        return value.isoformat()
    if isinstance(value, Real) and not isinstance(value, bool):
        return Stored(str(value).removesuffix(".0"))
    return " ".join(str(value).split())
