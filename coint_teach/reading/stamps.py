"""Take one cell apart as a date. What only a whole column can settle is left to ``periods``."""

import datetime
import re
import unicodedata
from typing import NamedTuple

from coint_teach.core.inputs.dates import YEARS

_YEARS_AHEAD = 5  # a two-digit year may be that of a forecast, but no further ahead than this
_LENGTHS = range(4, 60)  # from a bare year to a date with its weekday, time and zone in full

TIME = (
    r"\d{1,2}:\d\d(?::\d\d(?:[.,]\d+)?)?(?: ?[AaPp][Mm])?(?: ?(?:Z|UTC|GMT|[-+]\d\d:?(?:\d\d)?))*"
)

# In English, German, French, Spanish, Italian, Portuguese and Dutch. Three letters are enough.
_MONTHS = [
    "january januar janvier enero gennaio janeiro januari janner",
    "february februar fevrier febrero febbraio fevereiro februari",
    "march marz mrz maerz mars marzo marco maart mrt",
    "april avril abril aprile",
    "may mai mayo maggio maio mei",
    "june juni juin junio giugno junho",
    "july juli juillet julio luglio julho",
    "august aout agosto augustus",
    "september septembre septiembre settembre setembro",
    "october oktober octobre octubre ottobre outubro",
    "november novembre noviembre novembro",
    "december dezember decembre diciembre dicembre dezembro",
]
MONTHS = {
    name[:length]: number
    for number, names in enumerate(_MONTHS, 1)
    for name in names.split()
    for length in range(3, len(name) + 1)
    if name[:length] != "jui"
}
_ROMAN = {"i": 1, "ii": 2, "iii": 3, "iv": 4}
_MARKERS = {"m": "M", "month": "M", "w": "W", "week": "W"} | dict.fromkeys(
    ["q", "qtr", "quarter", "quartal", "k", "kv", "t", "trim", "trimestre"], "Q"
)
_FILLER = re.compile(  # words that do not change a date: 1st, de, p for provisional, a weekday
    r"st|nd|rd|th|er|e|de|of|to|y|yr|x|cy|fy|p|r"
    r"|(mon|tues?|wed(nes)?|thu(rs)?|fri|sat(ur)?|sun)(day)?"
)
_FOOTNOTE = r" ?([(\[][\w ]*[)\]]|[⁰¹²³⁴-⁹]+|(?<= )\d/)"
_ISO = re.compile(r"([12]\d{3})-(\d\d)-(\d\d)")  # most cells, for speed
_COMPACT = re.compile(r"(1\d{3}|20\d\d)(?:(\d)|(\d\d)(\d\d)?)")  # 20191, 201901, 20190131

#: A cell's shape has a letter for each part: Y for four digits, n for one or two, B for a month's
#: name, R for a Roman number, and Q, M or W for a marker. So 2019Q1 is YQn. Each shape has a kind,
#: and the places among its numbers of the year, and of the stamp's first and second.
_SHAPES = {
    shape: (kind, places)
    for shapes, kind, places in [
        ("Y", "Y", [0]),
        ("YY", "financial", [0, 1]),
        ("YQn YnQ YR YQR YRQ", "Q", [0, 1]),
        ("QnY nQY RY QRY RQY Qnn nQn", "Q", [1, 0]),
        ("YBB", "months", [0, 1, 2]),
        ("BBY BBn", "months", [2, 0, 1]),
        ("YMn YB", "M", [0, 1]),
        ("BY MnY Bn", "M", [1, 0]),
        ("Yn", "part", [0, 1]),
        ("nY", "part", [1, 0]),
        ("YWn", "W", [0, 1]),
        ("WnY", "W", [1, 0]),
        ("Ynn YBn", "D", [0, 1, 2]),
        ("nBY nBn", "D", [2, 1, 0]),
        ("BnY Bnn", "D", [2, 0, 1]),
        ("nnY nnn", "either", [2, 0, 1]),
    ]
    for shape in shapes.split()
}


class Stamp(NamedTuple):
    """``kind`` is ``Y``, ``Q``, ``M``, ``W`` or ``D`` if the cell says so itself, and otherwise:

    - ``financial``: a year that runs into the next, as in 2019-2020;
    - ``part``: a year and a number, as in 2011-12: a month, a quarter, a week or the next year;
    - ``decimal``: a year with decimals, as in 2019.25;
    - ``either``: a day and a month in an unknown order, as in 02/03/2019.
    """

    kind: str
    year: int
    first: int = 1  # the quarter, the month, the week, or the first of two numbers
    second: int = 1
    digits: str = ""  # of a part or of the decimals, as they are written
    short_year: bool = False
    marked_fy: bool = False  # as in FY2019 or Q3 FY2019

    @property
    def ends_in_next_year(self) -> bool:
        """As 2019-20 does, and 2011-12."""
        return self.first == (self.year + 1) % 100


def stamp(cell: str) -> Stamp | None:
    """None if the cell is no date. A day that its month does not have is caught later."""
    if match := _ISO.fullmatch(cell):
        return Stamp("D", int(match[1]), int(match[2]), int(match[3]))
    if len(cell) not in _LENGTHS or cell[0] in "-+−" or re.fullmatch(TIME, cell):
        return None
    if match := re.fullmatch(r"(\d{4})[.,](\d+)", cell):
        return Stamp("decimal", int(match[1]), digits=match[2]) if int(match[1]) in YEARS else None
    if re.fullmatch(r"(?!(0\d|1[0-2])\.(19|20))\d\d?[.,]\d{4}", cell):  # 3.2019, but not 03.2019
        return None
    if match := _COMPACT.fullmatch(cell):
        year, quarter, month, day = match.groups("")
        cell = f"{year} Q{quarter}" if quarter else f"{year} {month} {day}"
    marked_fy = bool(re.search(r"(?<![a-z])fy(?![a-z])", cell.lower()))
    if match := re.fullmatch(r"FY ?'?(\d\d)([-–/]\d\d)?", cell):
        cell = f"{_full_year(match[1])}{match[2] or ''}"
    shape, numbers = _tokens(cell)
    if shape not in _SHAPES:
        return None
    kind, places = _SHAPES[shape]
    if shape in ("Qnn", "nQn") and len(numbers[1]) == 1:  # 19Q1
        places = [0, 1]
    year, first, second = [*(numbers[place] for place in places), "1", "1"][:3]
    if len(year) == 1 or (marked_fy and kind not in ("Y", "financial", "part", "Q")):
        return None  # October of FY2020 may be in either of two calendar years
    found = Stamp(kind, _full_year(year), int(first), int(second), first, len(year) == 2, marked_fy)
    return _checked(found, linked=bool(re.search(r"\d ?[-–/_:] ?\d", cell)))


def is_financial_year(found: Stamp) -> bool:
    """Whether it may be one: 2011-12 may also be a month."""
    if found.kind == "part":
        return found.ends_in_next_year
    return found.kind == "financial" or (found.kind == "Y" and found.marked_fy)


def season(cell: str) -> Stamp | None:
    """The stamp, in some year, of a month or a quarter that is named with no year."""
    found = None if stamp(cell) else stamp(f"2000 {cell}")
    return found if found and found.kind in ("M", "Q") else None


def _tokens(cell: str) -> tuple[str, list[str]]:
    """The cell's shape and its numbers, without a time of day, a footnote or accents."""
    text = re.sub(rf"(?<=\d)[ T,]+{TIME}(?: [A-Z]{{2,4}})?$|{_FOOTNOTE}$", "", cell)
    text = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", text.lower()))
    shape = ""
    numbers = []
    for token in re.findall(r"[0-9]+|[^\W\d_]+|[^-–\s/.,:_*'’]", text):
        if token.isascii() and token.isdigit():
            shape += {1: "n", 2: "n", 4: "Y"}.get(len(token), "#")
            numbers.append(token)
        elif token in MONTHS or token in _ROMAN:
            shape += "B" if token in MONTHS else "R"
            numbers.append(str(MONTHS.get(token) or _ROMAN[token]))
        elif not _FILLER.fullmatch(token):
            shape += _MARKERS.get(token, "?")
    return shape, numbers


def _full_year(digits: str) -> int:
    if len(digits) == 4:
        return int(digits)
    latest = datetime.date.today().year + _YEARS_AHEAD
    return latest - (latest - int(digits)) % 100


def _checked(found: Stamp, linked: bool) -> Stamp | None:
    """None if a number is out of range. ``linked`` tells 2019-20 from two numbers, 2019 20."""
    kind, year, first, second, *_ = found
    if year not in YEARS:
        return None
    if kind == "months":  # Jan-Mar is a quarter, but Feb-Apr is not
        is_quarter = first % 3 == 1 and second == first + 2
        return found._replace(kind="Q", first=second // 3, second=1) if is_quarter else None
    if kind == "financial":
        return found._replace(first=1) if linked and first == year + 1 else None
    if kind == "M" and first == 13:  # some offices' code for the year's average
        return Stamp("Y", year)
    if kind == "part" and linked and (1 <= first <= 53 or found.ends_in_next_year):
        return found
    limit = {"Q": 4, "W": 53, "either": 31}.get(kind, 12)
    return found if 1 <= first <= limit and 1 <= second <= 31 else None
