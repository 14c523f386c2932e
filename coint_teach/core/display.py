"""Lay out a result as plain text and as HTML. All text is escaped here, and styled inline."""

from __future__ import annotations

import sys
import unicodedata
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from html import escape

import pandas as pd

# tex2jax_ignore and mathjax_ignore stop "$" in a column's name from starting mathematics.
_BOX = (
    '<div class="tex2jax_ignore mathjax_ignore" style="border-left:3px solid {};'
    'padding:0.1em 0 0.1em 0.9em">'
)


_PLAIN = {"−": "-", "≥": ">=", "≤": "<=", "≠": "!=", "≈": "~", "√": "sqrt ", "′": "'", "×": "x"}


def printable(text: str) -> str:
    """Spell out what the console cannot print. Windows' usual code page has no ρ, for one."""
    encoding = getattr(sys.stdout, "encoding", None) or "utf-8"

    def spelled(char: str) -> str:
        if char.encode(encoding, "ignore"):
            return char
        name = unicodedata.name(char, "").replace("LAMDA", "LAMBDA")
        if name.startswith(("GREEK SMALL", "GREEK CAPITAL")):
            letter = name.partition(" LETTER ")[2].partition(" WITH ")[0]
            return letter.lower() if char.islower() else letter.title()
        bare = unicodedata.normalize("NFKD", char).encode("ascii", "ignore").decode()
        return _PLAIN.get(char) or bare or "?"

    return text if text.isascii() else "".join(map(spelled, text))


@dataclass(frozen=True, repr=False)
class Summary:
    """What a result has to say: a title, labelled facts, a table of numbers, closing notes."""

    title: str
    facts: Sequence[tuple[str, str]] = ()
    table: Sequence[Sequence[str]] = ()  # the first row is the header
    notes: Sequence[str] = ()
    color: str = "#0072B2"  # of the bar down its side

    def __repr__(self) -> str:
        lines = [self.title]
        width = max((len(label) for label, _ in self.facts), default=0)
        lines += [f"  {label:<{width}}  {value}" for label, value in self.facts]
        widths = [max(map(len, column)) for column in zip(*self.table, strict=True)]
        for first, *rest in self.table:
            cells = (cell.rjust(w) for cell, w in zip(rest, widths[1:], strict=True))
            lines.append("  " + "  ".join([first.ljust(widths[0]), *cells]).rstrip())
        return printable("\n".join([*lines, *self.notes]))

    def html(self) -> str:
        parts = [_BOX.format(self.color), _paragraph(self.title, "font-weight:bold")]
        if self.facts:
            parts.append(_table([_row(fact, "td", "left") for fact in self.facts]))
        if self.table:
            header, *rows = self.table
            lines = [_row(header, "th"), *(_row(row, "td") for row in rows)]
            parts.append(_table(lines, "white-space:nowrap"))
        parts += [_paragraph(note) for note in self.notes]
        return "\n".join([*parts, "</div>"])


def _paragraph(text: str, style: str = "") -> str:
    return f'<p style="margin:0.3em 0;{style}">{escape(text)}</p>'


def _row(cells: Sequence[str], tag: str, align: str = "right") -> str:
    return "".join(
        f'<{tag} style="text-align:{align if i else "left"};padding:0.15em 0.6em'
        f'{"" if i else ";white-space:nowrap"}">'
        f"{escape(cell)}</{tag}>"
        for i, cell in enumerate(cells)
    )


def _table(rows: list[str], style: str = "") -> str:
    body = "\n".join(f"<tr>{row}</tr>" for row in rows)
    style = f"margin:0.4em 0;font-size:inherit;table-layout:auto;{style}"
    return f'<table style="{style}">\n{body}\n</table>'


class Displayed(ABC):
    """Anything with a ``summary`` prints as text, and shows as HTML in a notebook."""

    @abstractmethod
    def summary(self) -> Summary: ...

    def __repr__(self) -> str:
        return repr(self.summary())

    def _repr_html_(self) -> str:
        return self.summary().html()


@dataclass(frozen=True, repr=False)
class Folded:
    parts: Sequence[object]

    def __repr__(self) -> str:
        return printable("\n".join(map(str, self.parts)))

    def _repr_html_(self) -> str:
        body = "\n".join(
            part._repr_html_()
            if hasattr(part, "_repr_html_")
            else f"<pre>{escape(str(part))}</pre>"
            for part in self.parts
        )
        summary = "<summary><b>Show the result</b></summary>"
        return f'<details class="tex2jax_ignore mathjax_ignore">{summary}\n{body}\n</details>'


def fold(*parts: object) -> Folded:
    """Lines of text, tables or results that a notebook hides until the reader clicks on them.

    End a cell with it, so that the reader can make a guess first. Printed, it hides nothing.

    Parameters:
        parts: what to hide, in order.

    >>> import coint_teach as ct
    >>> ct.fold("45% rejected")
    45% rejected
    """
    return Folded(parts)


def format_level(level: float) -> str:
    return f"{100 * level:g}%"


def format_pvalue(pvalue: float) -> str:
    """A p-value as text: three decimals, or a bound such as "< 0.001".

    Parameters:
        pvalue: a number from 0 to 1.
    """
    if pvalue < 0.001:
        return "< 0.001"
    return "> 0.999" if pvalue > 0.999 else f"{pvalue:.3f}"


def format_number(value: float) -> str:
    """Four decimals, or more where four would hide the number."""
    if 1e-4 <= abs(value) < 1e-3:
        return f"{value:.5f}"
    return f"{value:.4f}" if value == 0 or 1e-3 <= abs(value) < 1e7 else f"{value:.3e}"


def describe_trend(trend: str) -> str:
    return {
        "n": "no constant",
        "rc": "constant only in the relations",
        "c": "constant",
        "rt": "constant, and a trend only in the relations",
        "ct": "constant and trend",
    }[trend]


def describe_rule(criterion: str | None) -> str:
    """What follows a number of lags, if a criterion chose it."""
    return f" (chosen by {criterion.upper()})" if criterion else ""


def frame_table(frame: pd.DataFrame, stderr: pd.DataFrame | None = None) -> list[list[str]]:
    """A table of estimates, each with any standard error in brackets."""
    rows = [["", *map(str, frame.columns)]]
    for i, name in enumerate(frame.index):
        cells = ["" if pd.isna(value) else format_number(value) for value in frame.iloc[i]]
        if stderr is not None:
            errors = (f" ({format_number(e)})" if e > 0 else "" for e in stderr.iloc[i])
            cells = [cell + error for cell, error in zip(cells, errors, strict=True)]
        rows.append([str(name), *cells])
    return rows


def count(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"
