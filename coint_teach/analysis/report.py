"""What the analysis found, as text or as HTML."""

from __future__ import annotations

import base64
import os
from collections.abc import Sequence
from dataclasses import dataclass
from html import escape
from pathlib import Path
from typing import Any

import pandas as pd

from coint_teach.analysis.section import Section
from coint_teach.core.display import printable
from coint_teach.core.regression import ols
from coint_teach.systems.ardl_model import ARDL
from coint_teach.systems.bounds import FOUND
from coint_teach.systems.vecm import VECM

_PAGE = """<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8"><title>Unit roots and cointegration</title>
<meta name="viewport" content="width=device-width, initial-scale=1"></head>
<body style="font:16px/1.5 system-ui,sans-serif;max-width:60em;margin:2em auto;padding:0 1em">
<h1>Unit roots and cointegration</h1>
{}
</body></html>
"""


def bounds_flag(verdict: str) -> str:
    """What the headline says when the finding is that of the bounds test."""
    return f"bounds test: {verdict}"


@dataclass(frozen=True, repr=False, eq=False)
class Report:
    """``verdict`` is ``"cointegrated"``, ``"not cointegrated"`` or ``"mixed evidence"``. If some
    series are I(0) it is ``"mixed orders"``, and the long-run test is ``ardl.bounds_test()``. With
    nothing to test it is ``"stationary"``, ``"I(2)"`` or, for one series, ``"I(1)"`` or
    ``"undecided"``.
    """

    data: pd.DataFrame  # as analysed
    orders: dict[str, int | str]  # 0, 1, 2 or "undecided"
    rank: int | None
    model: VECM | None
    verdict: str
    conclusion: str
    sections: Sequence[Section]  # the steps, and then the conclusion, which is shown first
    ardl: ARDL | None = None  # if the orders are mixed or undecided
    flags: tuple[str, ...] = ()  # what must be said in the same breath as the verdict

    @property
    def headline(self) -> str:
        return self.verdict + (f" ({'; '.join(self.flags)})" if self.flags else "")

    @property
    def code(self) -> str:
        """The calls that repeat every step, starting from ``data``, ``ct``, ``np`` and ``pd``."""
        return "\n".join(line for section in self.sections for line in section.code)

    def figure(self) -> Any:
        """The series, and beside them the gap that was tested, or else their changes."""
        from coint_teach.plot.evidence import evidence

        title, beside = self._evidence()
        return evidence(
            self.data,
            beside,
            [f"Verdict: {self.verdict}" + "".join(f"; {flag}" for flag in self.flags[:1]), title],
        )

    def _evidence(self) -> tuple[str, pd.DataFrame]:
        first, *others = self.data.columns
        if self.model is not None and self.rank:
            gaps = self.model.relations
            return "The gap from each relation. Does it keep returning?", gaps - gaps.mean()
        if self.ardl is not None and bounds_flag(FOUND) in self.flags:
            return (
                f"The bounds test finds that this gap in {first} returns",
                (self.ardl.gap - self.ardl.gap.mean()).to_frame(),
            )
        if self.ardl is not None and self.orders[first] == 0:
            return f"{first} returns by itself, so that shows no relation", self.data[[first]]
        if self.rank is not None or self.ardl is not None:
            gap = ols(self.data[first], self.data[others]).residuals
            return f"What a regression leaves of {first}. Does it wander?", gap.to_frame()
        return "The changes", self.data.diff()

    def __repr__(self) -> str:
        *steps, conclusion = self.sections
        texts = (section.text(i) for i, section in enumerate(steps, 1))
        return printable("\n\n".join([conclusion.text(None), *texts]))

    def _repr_html_(self) -> str:
        data, about = self.figure()._repr_mimebundle_()
        source = f"data:image/png;base64,{base64.b64encode(data['image/png']).decode()}"
        alt = escape(about["image/png"]["alt"])
        *steps, conclusion = self.sections
        image = f'<img src="{source}" alt="{alt}" style="max-width:100%">'
        rest = (section.html(i) for i, section in enumerate(steps, 1))
        return "\n".join([conclusion.html(None), image, *rest])

    def _ipython_display_(self) -> None:
        """In a notebook the figure is an output of its own, so that the text can be checked."""
        from IPython.display import display

        *steps, conclusion = self.sections
        for i, section in [(None, conclusion), *enumerate(steps, 1)]:
            display({"text/plain": section.text(i), "text/html": section.html(i)}, raw=True)
            if i is None:
                display(self.figure())

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write one HTML file that needs nothing else."""
        file = Path(path).expanduser()
        if file.suffix.lower() not in (".html", ".htm"):  # so that data are never written over
            raise ValueError(f"The report's name must end in .html, and {file.name!r} does not.")
        file.write_text(_PAGE.format(self._repr_html_()), encoding="utf-8")
