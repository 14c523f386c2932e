"""Take one cell apart as a number. What only a whole column can settle is left to ``values``."""

import math
import re
from typing import NamedTuple

from coint_teach.reading.grid import Stored

_LONGEST = 70  # characters. A longer cell is a sentence, and not worth a search
_POWERS = {"K": 3, "k": 3, "M": 6, "m": 6, "mn": 6, "B": 9, "bn": 9, "T": 12, "tn": 12}
_SAME_UNIT = {"USD": "US$", "EUR": "€", "GBP": "£", "JPY": "¥", "bps": "bp", "kr.": "kr"}

_FLAG = (  # such as p for provisional, or the mark of a footnote
    r"(?:[bcdefnprsuz]{1,3}|[PRE]|[(\[](?:[A-Za-z]{1,4}|\d)[)\]]|[*†‡⁰¹²³⁴-⁹]+|(?<= )\d/)"
)
_MONEY = r"[A-Z]{0,2}\$|[€£¥₹₩₽₺]|USD|EUR|GBP|CHF|JPY|SEK|NOK|DKK|CAD|AUD|kr\.?|zł|Kč"
_MISSING = re.compile(
    r"|[.…]+|[-–—]+|\?|x|/|\*+|n[./]?[ad]\.?|nan|null|none|missing|\.[a-z]|#n/?[avd]( n/a)?"
    rf"|<na>|\((na|[dxs])\)|\[[a-z]\]|: ?{_FLAG}?",
    re.IGNORECASE,
)
_NUMBER = re.compile(
    rf"(?P<open>\()?(?P<sign>[-−–+])? ?(?P<money>{_MONEY})? ?(?P<late_open>\()?(?P<minus>[-−–])?"
    r"(?P<body>[.,]?\d(?:[\d.,'’]| (?=\d{3}))*)"
    rf"(?:[eE](?P<power>[-+]?\d{{1,3}})| ?(?P<suffix>{'|'.join(_POWERS)}))?(?P<last_minus>-)?"
    rf" ?(?P<unit>%|bps?|{_MONEY})?(?P<close>\))? ?(?P<flag>{_FLAG})?"
)
#: For each decimal mark, the digits that are well formed with it.
_BODIES = {
    mark: re.compile(
        rf"(\d*|[1-9]\d{{0,2}}({group}\d{{3}})+"
        rf"|[1-9]\d?({group}\d\d)+{group}\d{{3}})"  # as in India
        rf"([{mark}]\d*)?"
    )
    for mark, group in [(".", "[, '’]"), (",", "[. '’]")]
}
_PLAIN = re.compile(r"-?\d{1,30}(?:([.,])(?:\d\d?|\d{4,30}))?")  # most cells, for speed
_FULL_WIDTH = str.maketrans("０１２３４５６７８９．，－", "0123456789.,-")


class Number(NamedTuple):
    values: dict[str, float]  # under each decimal mark that fits: 1.234 has two readings
    unit: str = ""  # %, bp or a currency
    suffix: str = ""  # such as M. The values are already multiplied by it
    flag: str = ""


def number(cell: str) -> Number | None:
    """None if the cell is no number."""
    if isinstance(cell, Stored):
        return Number(dict.fromkeys(".,", float(cell)))
    if plain := _PLAIN.fullmatch(cell):
        return Number(dict.fromkeys(plain[1] or ".,", float(cell.replace(",", "."))))
    cell = cell.removeprefix("'").translate(_FULL_WIDTH)
    match = _NUMBER.fullmatch(cell) if len(cell) < _LONGEST else None
    if not match or bool(match["open"] or match["late_open"]) != bool(match["close"]):
        return None
    part = match.groupdict("")
    negative = part["close"] or part["minus"] or part["last_minus"] or part["sign"].strip("+")
    power = part["power"] or _POWERS.get(part["suffix"], 0)
    values = {}
    for mark, form in _BODIES.items():
        if form.fullmatch(part["body"]):
            digits = re.sub(rf"[^\d{mark}]", "", part["body"]).replace(",", ".")
            if math.isfinite(size := float(f"{digits}e{power}")):
                values[mark] = -size if negative else size
    unit = part["unit"] or part["money"]
    return (
        Number(values, _SAME_UNIT.get(unit, unit), part["suffix"], part["flag"]) if values else None
    )


def is_number(cell: str) -> bool:
    return number(cell) is not None


def is_missing(cell: str) -> bool:
    return bool(_MISSING.fullmatch(cell))
