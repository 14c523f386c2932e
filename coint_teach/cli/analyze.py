"""The ``analyze`` command: from a file to a report."""

import argparse
import ast
import re
import shlex
import sys
from collections.abc import Mapping
from functools import partial
from typing import Any

from coint_teach.analysis import workflow
from coint_teach.analysis.request import Request
from coint_teach.reading import read_series

_READING = [
    "dayfirst",
    "decimal",
    "missing",
    "freq",
    "dates",
    "times",
    "by",
    "block",
    "sheet",
    "sep",
    "encoding",
]
_CHOICES = [
    "columns",
    "logs",
    "start",
    "end",
    "orders",
    "trend",
    "lags",
    "seasons",
    "rank",
    "level",
]
_TEXT = r"""(?:'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*")"""  # as repr writes it
#: An option of read_series with its value, as a message gives it for pasting into Python.
_CALL = re.compile(
    rf"\b({'|'.join(_READING)})=(True|False|[1-9]\d*|{_TEXT}|\[{_TEXT}(?:, {_TEXT})*\])"
)


def _lags(text: str) -> int | str:
    return int(text) if text.lstrip("-").isdigit() else text


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file",
        metavar="FILE",
        help="a CSV, text, xlsx, xls, ods or Stata file. Give it before the options",
    )
    parser.add_argument("--html", "-o", metavar="REPORT.html", help="also save it, with its figure")
    add = parser.add_argument_group("which data").add_argument
    add("--columns", nargs="+", metavar="NAME", help="default: all")
    add("--logs", nargs="*", metavar="NAME", help="take logs of these, or of all if none is named")
    add("--start", metavar="DATE", help="such as 1990, 1990Q1 or 1990-03")
    add("--end", metavar="DATE")
    add = parser.add_argument_group("overriding the report's choices").add_argument
    add("--orders", type=int, metavar="D", help="treat every series as I(D)")
    add("--trend", metavar="CASE", help="n, rc, c, rt or ct")
    add("--lags", type=_lags, help="lagged differences, or aic, bic or hqic")
    add("--seasons", type=int, metavar="N", help="seasonal dummies: 4, 12, or 0 for none")
    add("--rank", type=int, help="of the model that is estimated")
    add("--level", type=float, help="of the tests (default: 0.05)")
    add = parser.add_argument_group("reading the file").add_argument
    add("--dayfirst", action=argparse.BooleanOptionalAction, help="whether 02/03/2020 is 2 March")
    add("--decimal", metavar="MARK", help="a point or a comma")
    add(
        "--missing",
        nargs="+",
        action="extend",
        metavar="MARK",
        help="further marks for a missing value",
    )
    add("--freq", help="Y, Q, M or D, if the file has several")
    add("--dates", metavar="NAME", help="the column of dates")
    add("--no-dates", dest="dates", action="store_const", const=False, help="number the rows")
    add("--times", action="store_const", const=True, help="keep the times of day")
    add("--by", nargs="+", action="extend", metavar="NAME", help="the columns that name the series")
    add("--block", type=int, metavar="N", help="which of several tables")
    add("--sheet", metavar="NAME")
    add("--sep", metavar="CHARACTER")
    add("--encoding", metavar="NAME")


def _given(options: argparse.Namespace, names: list[str]) -> dict[str, Any]:
    return {name: value for name in names if (value := getattr(options, name)) is not None}


def _flag(name: str, value: object) -> str:
    if isinstance(value, bool):
        return f"--{name}" if value else f"--no-{name}"
    words = value if isinstance(value, list) else [str(value)]
    if any(word.startswith("-") for word in words):  # alone, it would be taken for a flag
        return " ".join(f"--{name}={shlex.quote(word)}" for word in words)
    return f"--{name} {shlex.join(words)}"


def _command(file: str, reading: dict[str, Any], choices: Mapping[str, Any]) -> str:
    flags = (_flag(name, value) for name, value in {**reading, **choices}.items())
    return " ".join(["coint-teach analyze", shlex.quote(file), *flags])


def _as_flags(message: str) -> str:
    """The library names its options as Python does."""
    flags = _CALL.sub(lambda call: _flag(call[1], ast.literal_eval(call[2])), message)
    return " ".join(flags.split())


def run(options: argparse.Namespace) -> int:
    reading = _given(options, _READING)
    choices = _given(options, _CHOICES)
    if choices.get("logs") == []:
        choices["logs"] = True
    try:
        data = read_series(options.file, warn=False, **reading)
        report = workflow.run(
            data, Request(**choices, spell=partial(_command, options.file, reading))
        )
        arguments = [repr(options.file), *(f"{name}={value!r}" for name, value in reading.items())]
        report.sections[0].code.insert(0, f"data = ct.read_series({', '.join(arguments)})")
        report.sections[0].parts[:0] = data.attrs["notes"]
        if options.html:
            report.save(options.html)
    except OSError as error:
        print(f"coint-teach: {error.filename}: {error.strerror}", file=sys.stderr)
        return 1
    except ValueError as error:
        print(f"coint-teach: {_as_flags(str(error))}", file=sys.stderr)
        return 1
    print(report)
    return 0
