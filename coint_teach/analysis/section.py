"""One step of the analysis, as the reader sees it."""

import textwrap
from dataclasses import dataclass, field
from html import escape

import pandas as pd

from coint_teach.core.display import Summary


class Command(str):
    """A line for the reader to run, which must not be wrapped."""


@dataclass
class Section:
    title: str
    parts: list[str | Summary] = field(default_factory=list)  # paragraphs and tables, in order
    code: list[str] = field(default_factory=list)  # the calls that repeat it
    doubts: list[str] = field(default_factory=list)  # to be repeated in the conclusion
    first: list[str] = field(default_factory=list)  # what to do before trusting the conclusion
    next: list[str] = field(default_factory=list)  # what to do after reading it

    def say(self, *parts: str | Summary) -> None:
        self.parts += parts

    def doubt(self, sentence: str) -> None:
        self.parts.append(sentence)
        self.doubts.append(sentence)

    def _heading(self, number: int | None) -> str:
        return self.title if number is None else f"{number}. {self.title}"

    def text(self, number: int | None) -> str:
        parts = [_text(part) for part in self.parts]
        calls = ["\n    ".join(["To repeat this step:", *self.code])] if self.code else []
        return "\n\n".join([self._heading(number).upper(), *parts, *calls])

    def html(self, number: int | None) -> str:
        parts = [_html(part) for part in self.parts]
        if self.code:
            parts.append("<details><summary>To repeat this step</summary>")
            parts.append(_html(Command("\n".join(self.code))) + "</details>")
        title = f'<p style="font-size:1.2em"><b>{self._heading(number)}</b></p>'
        return "\n".join(['<div class="tex2jax_ignore mathjax_ignore">', title, *parts, "</div>"])


def _text(part: str | Summary) -> str:
    if isinstance(part, Command):
        return f"    {part}"
    return textwrap.fill(part, 96) if isinstance(part, str) else repr(part)


def _html(part: str | Summary) -> str:
    if isinstance(part, Command):
        return f'<pre style="white-space:pre-wrap">{escape(part)}</pre>'
    return f"<p>{escape(part)}</p>" if isinstance(part, str) else part.html()


def equation(left: str, slopes: pd.Series) -> str:
    terms = [f"{'-' if b < 0 else '+'} {abs(b):.3g} × {name}" for name, b in slopes.items() if b]
    return f"{left} = {' '.join(terms).removeprefix('+ ')}"


def listed(names: list[str]) -> str:
    return names[0] if len(names) == 1 else f"{', '.join(names[:-1])} and {names[-1]}"
