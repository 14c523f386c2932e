"""Stage 1, for a text file: find its encoding and its separator, and split it into cells."""

import codecs
import csv
import io
import itertools
import re
from collections import Counter

from coint_teach.core.errors import DataError
from coint_teach.reading.grid import SAMPLE, Grid, Options, most
from coint_teach.reading.numbers import is_missing, is_number
from coint_teach.reading.stamps import TIME, stamp

_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_OTHER_ALPHABETS = ["cp1251", "cp1253", "cp1255", "cp1256", "cp932", "gb18030", "cp949", "cp950"]
_NOT_A_TABLE = re.compile(r"\s*(<[!?a-z]|%PDF|[\[{]\s*[\[{\"])", re.IGNORECASE)  # HTML, PDF, JSON
_STRAY_ZEROS = 0.001  # text may have a few zero bytes in it. A larger share means another format

#: From the least likely to stand inside a cell to the most, so an earlier one wins a near tie.
_SEPARATORS = ["\t", ";", "|", ",", "  ", " "]
_NEAR_TIE = 0.8  # splitting at decimal commas or at spaces also leaves many good numbers
_WORDS = {  # a quoted text, or a run with no wide gap (or no space) in it
    "  ": re.compile(r'"([^"]*)"(?! \S)|(\S+(?:[ \xa0\u202f]\S+)*)'),
    " ": re.compile(rf'"([^"]*)"|([^ \t]+(?: {TIME})?)'),
}
#: A row of data inside a quoted cell, which shows that its quotation mark was left open.
_SWALLOWED_ROW = re.compile(r"\n[^\n,;\t|]*[,;\t|]\s*-?\d[\d.,]*\s*([,;\t|\n]|$)")


def read_text(content: bytes, options: Options) -> Grid:
    text = _decode(content, options).lstrip("\ufeff").rstrip("\x1a\0")
    if text.count("\0") > 2 + _STRAY_ZEROS * len(text) or _NOT_A_TABLE.match(text):
        raise DataError("It is not a table in text. Download or save it as CSV or xlsx.")
    lines = io.StringIO(text.replace("\0", ""), newline=None).readlines()
    sep = "\t" if options.sep in ("tab", r"\t") else options.sep
    if lines and (hint := re.fullmatch(r'"?sep=(.)"?\W*', lines[0])):  # written for Excel
        sep = sep or hint[1]
        lines[0] = "\n"
    if sep is not None and len(sep) != 1:
        raise ValueError(f"sep must be one character, not {sep!r}.")
    return _split(lines, sep or _separator(lines[:SAMPLE]), strict=True)


def _decode(content: bytes, options: Options) -> str:
    """By the encoding that is given or marked, or else as UTF-8, or else by a Windows code page."""
    encoding = options.encoding or _marked_encoding(content)
    try:
        return content.decode(encoding or "utf-8")
    except LookupError:
        raise ValueError(f"encoding must be a name such as 'cp1252', not {encoding!r}.") from None
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
    patched = content.decode(encoding or "utf-8", errors="replace")
    if patched.count("\ufffd") == 1 < len(re.findall("[^\0-\x7f]", patched)):
        options.note(f"Replaced an unreadable character on line {line}.")
        return patched
    if encoding:
        raise DataError(f"Line {line} is not {encoding} text. Give another encoding.")
    encoding = "cp1252"
    # Whole words outside ASCII mean another alphabet. Single accents are too few to go by.
    if words := re.findall(rb"[\x80-\xff]{4,}", content):
        from charset_normalizer import from_bytes

        best = from_bytes(b" ".join(words), cp_isolation=_OTHER_ALPHABETS).best()
        encoding = best.encoding if best else encoding
    options.note(f"Read as {encoding} text. If the names look wrong, give encoding.")
    return content.decode(encoding, errors="replace")


def _marked_encoding(content: bytes) -> str | None:
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if content.startswith(mark):
            return encoding
    # In UTF-16, a digit or a Latin letter has a zero for one of its two bytes.
    for start, encoding in [(0, "utf-16-be"), (1, "utf-16-le")]:
        if most(byte == 0 for byte in content[start:SAMPLE:2]):
            return encoding
    return None


def _split(lines: list[str], sep: str, strict: bool = False) -> Grid:
    if sep in _WORDS:
        found = (_WORDS[sep].findall(line.strip()) for line in lines)
        rows = [[" ".join((quoted or word).split()) for quoted, word in row] for row in found]
        return Grid(rows, list(range(1, len(rows) + 1)), " ")
    grid = Grid([], [], sep)
    reader = csv.reader(lines, delimiter=sep, skipinitialspace=True)
    line = 1
    try:
        for row in reader:
            if strict and reader.line_num > line and any(map(_SWALLOWED_ROW.search, row)):
                raise csv.Error
            grid.rows.append([" ".join(cell.split()) for cell in row])
            grid.lines.append(line)
            line = reader.line_num + 1
    except csv.Error:
        if strict:
            raise DataError(f"A quotation mark on line {line} is never closed. Mend it.") from None
    return grid


def _is_tidy(lines: list[str], sep: str) -> bool:
    """Whether it gives a row of names, and then rows of the same length that end in numbers."""
    rows = [row for row in _split(lines, sep).rows if row]
    if len(set(map(len, rows))) != 1 or len(rows[0]) < 2 or any(map(is_number, rows[0])):
        return False
    return most(is_number(row[-1]) for row in rows[1:])


def _separator(lines: list[str]) -> str:
    """The one that puts the most digits into numbers and dates."""
    scores = {}
    for sep in _SEPARATORS:
        cells = (cell for row in _split(lines, sep).rows if len(row) > 1 for cell in row[:SAMPLE])
        good = (cell for cell in cells if is_number(cell) or stamp(cell) or is_missing(cell))
        scores[sep] = sum(sum(map(str.isdigit, cell)) for cell in good)
    best = next(sep for sep, score in scores.items() if score >= _NEAR_TIE * max(scores.values()))
    if best in _WORDS and not _is_tidy(lines, best):  # the spaces may be inside the cells
        best = next((sep for sep in ";," if _is_tidy(lines, sep)), best)
    # A single column can look like two, through its decimal commas or the spaces in its numbers.
    whole = [line.strip().strip('"') for line in lines if line.strip()]
    above = list(itertools.takewhile(lambda line: not is_number(line), whole))
    names = [line for line in above if line in ("x", "X") or not is_missing(line)] or above
    if names and not re.search(r",\S", names[-1]) and most(map(is_number, whole)):
        widths = Counter(map(len, _split(lines, best).rows))
        if best == "," or len(_split(names[-1:], best).rows[0]) != widths.most_common(1)[0][0]:
            return "\t"
    return best
