"""From a file's bytes to rows of text: its format, its encoding and its separator."""

import codecs
import csv
import datetime
import io
import re
import warnings
import zipfile
from collections import Counter
from pathlib import Path
from typing import Any

from coint_teach.core import inputs
from coint_teach.core.errors import DataError
from coint_teach.reading.grid import Grid, Options, Stored, require_size
from coint_teach.reading.numbers import is_missing, is_number
from coint_teach.reading.stamps import TIME, stamp

MAX_BYTES = 20_000_000

_MARKS = {codecs.BOM_UTF32_LE: "utf-32", codecs.BOM_UTF32_BE: "utf-32", codecs.BOM_UTF8: "utf-8"}
_MARKS |= {codecs.BOM_UTF16_LE: "utf-16", codecs.BOM_UTF16_BE: "utf-16"}
_SEPARATORS = ["\t", ";", "|", ",", "  ", " "]  # a tie goes to the earlier one
_WORDS = {  # a quoted text, or a run with no wide gap (or no space) in it
    "  ": re.compile(r'"([^"]*)"|(\S+(?: \S+)*)'),
    " ": re.compile(rf'"([^"]*)"|([^ \t]+(?: {TIME})?)'),
}


def read_grid(
    path: Path, options: Options, sheet: str | None, sep: str | None, encoding: str | None
) -> Grid:
    with path.open("rb") as file:
        content = file.read(MAX_BYTES + 1)
    if len(content) > MAX_BYTES:
        raise DataError(f"It is over the limit of {MAX_BYTES // 10**6} MB. Save the part you need.")
    if content.startswith(b"PK\x03\x04"):
        return _workbook(content, sheet, options)
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise DataError("It is an old or locked Excel workbook. Save it as xlsx or CSV.")
    if sheet is not None:
        raise DataError("It is not a workbook, so it has no sheets. Leave sheet out.")
    text = _decode(content, encoding, options).lstrip("\ufeff").rstrip("\x1a\0")
    if text.count("\0") > 2 + len(text) / 1000 or re.match(
        r"\s*(<[!?a-z]|%PDF|[\[{]\s*[\[{\"])", text, re.IGNORECASE
    ):
        raise DataError("It is not a table in text. Download or save it as CSV or xlsx.")
    lines = io.StringIO(text.replace("\0", ""), newline=None).readlines()
    if lines and (hint := re.fullmatch(r'"?sep=(.)"?\W*', lines[0])):  # written for Excel
        sep, lines[0] = sep or hint[1], "\n"
    sep = "\t" if sep in ("tab", r"\t") else sep
    if sep is not None and len(sep) != 1:
        raise ValueError(f"sep must be one character, not {sep!r}.")
    return _split(lines, sep or _separator(lines[:300]), strict=True)


def _decode(content: bytes, encoding: str | None, options: Options) -> str:
    marked = (name for mark, name in _MARKS.items() if content.startswith(mark))
    encoding = encoding or next(marked, None)
    if encoding is None and content[:200].count(0) > len(content[:200]) / 4:
        encoding = (
            "utf-16-le" if content[1:200:2].count(0) > content[:200:2].count(0) else "utf-16-be"
        )
    try:
        return content.decode(encoding or "utf-8")
    except LookupError:
        raise ValueError(f"encoding must be a name such as 'cp1252', not {encoding!r}.") from None
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        patched = content.decode(encoding or "utf-8", errors="replace")
        if patched.count("\ufffd") == 1 < len(re.findall("[^\0-\x7f]", patched)):
            options.notes.append(f"Replaced an unreadable character on line {line}.")
            return patched
        if encoding:
            raise DataError(f"Line {line} is not {encoding} text. Give another encoding.") from None
    encoding = "cp1252"
    # Whole words outside ASCII mean another alphabet. Single accents are too few to go by.
    if words := re.findall(rb"[\x80-\xff]{4,}", content[:100_000]):
        from charset_normalizer import from_bytes

        pages = ["cp1251", "cp1253", "cp1255", "cp1256", "cp932", "gb18030", "cp949", "cp950"]
        best = from_bytes(b" ".join(words), cp_isolation=pages).best()
        encoding = best.encoding if best else encoding
    options.notes.append(f"Read as {encoding} text. If the names look wrong, give encoding.")
    return content.decode(encoding, errors="replace")


def _split(lines: list[str], sep: str, strict: bool = False) -> Grid:
    if sep in _WORDS:
        rows = [[a or b for a, b in _WORDS[sep].findall(line.strip())] for line in lines]
        return Grid(rows, list(range(1, len(rows) + 1)), " ")
    grid, reader, line = (
        Grid([], [], sep),
        csv.reader(lines, delimiter=sep, skipinitialspace=True),
        1,
    )
    try:
        for row in reader:
            if strict and reader.line_num > line and any(map(_swallows_rows, row)):
                raise csv.Error
            grid.rows.append([" ".join(cell.split()) for cell in row])
            grid.lines.append(line)
            line = reader.line_num + 1
    except csv.Error:
        if strict:
            raise DataError(f"A quotation mark on line {line} is never closed. Mend it.") from None
    return grid


def _swallows_rows(cell: str) -> bool:
    return bool(re.search(r"\n[^\n,;\t|]*[,;\t|]\s*-?\d[\d.,]*\s*([,;\t|\n]|$)", cell[:1000]))


def _is_data(cell: str) -> bool:
    return is_number(cell) or stamp(cell) is not None


def _separator(lines: list[str]) -> str:
    """The one that turns the most of the text into numbers and dates."""
    scores = {}
    for sep in _SEPARATORS:
        rows = [row[:200] for row in _split(lines, sep).rows if len(row) > 1]
        good = (cell for row in rows for cell in row if _is_data(cell) or is_missing(cell))
        scores[sep] = sum(sum(map(str.isdigit, cell)) for cell in good)
    best = next(sep for sep, score in scores.items() if score >= 0.8 * max(scores.values()))
    # A single column can look like two, through its decimal commas or the spaces in its numbers.
    whole = [line.strip().strip('"') for line in lines if line.strip()]
    numbers = sum(map(is_number, whole))
    if numbers > len(whole) / 2 and not is_number(whole[0]) and "," not in whole[0]:
        widths = Counter(map(len, _split(lines, best).rows))
        if best == "," or len(_split(whole[:1], best).rows[0]) != widths.most_common(1)[0][0]:
            return "\t"
    return best


def _workbook(content: bytes, sheet: str | None, options: Options) -> Grid:
    import openpyxl  # only here, to keep it out of `import coint_teach`

    try:
        if (
            sum(part.file_size for part in zipfile.ZipFile(io.BytesIO(content)).filelist)
            > 10 * MAX_BYTES
        ):
            raise DataError(f"It unpacks to over {MAX_BYTES // 10**5} MB. Save the part you need.")
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and other things that we do not read
            book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
            pages = [p for p in book.worksheets if p.sheet_state == "visible" or p.title == sheet]
            grids = {page.title: _sheet(page) for page in pages if sheet in (None, page.title)}
    except DataError:
        raise
    except Exception:  # openpyxl has no one kind of error for a damaged file
        raise DataError("It is not a readable xlsx workbook. If it is a zip, unpack it.") from None
    if sheet is not None:
        inputs.choice("sheet", sheet, book.sheetnames)
    sizes = {
        name: sum(is_number(c) for row in g.rows[:300] for c in row) for name, g in grids.items()
    }
    full = [name for name, size in sizes.items() if size >= max(sizes.values()) / 10]
    if not full:
        raise DataError("It has no sheet of cells. Save the data as a table.")
    if len(full) > 1:
        options.notes.append(f"Read the sheet {full[0]!r}. For one of {full[1:]}, give sheet.")
    return grids[full[0]]


def _sheet(page: Any) -> Grid:
    page.reset_dimensions()  # some programs write a wrong size
    grid, cells = Grid([], []), 0
    for line, row in enumerate(page.iter_rows(values_only=True), 1):
        require_size(cells := cells + len(row) + 1)
        grid.rows.append([_text(value) for value in row])
        grid.lines.append(line)
    return grid


def _text(value: object) -> str:
    if isinstance(value, datetime.date):
        return value.isoformat()
    if isinstance(value, int | float) and not isinstance(value, bool):
        return Stored(repr(value).removesuffix(".0"))
    return "" if value is None else " ".join(str(value).split())
