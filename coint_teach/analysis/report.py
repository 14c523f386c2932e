"""Run the whole analysis, and show it as text or as HTML."""

from __future__ import annotations

import base64
import os
import warnings
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from html import escape
from pathlib import Path
from typing import Any

import pandas as pd

from coint_teach.analysis import conclusion, relations
from coint_teach.analysis.data import choose_data
from coint_teach.analysis.errors import diagnose
from coint_teach.analysis.orders import find_orders
from coint_teach.analysis.section import Section
from coint_teach.core import inputs
from coint_teach.core.criteria import check_lags
from coint_teach.core.display import printable
from coint_teach.core.errors import ReadingNote
from coint_teach.systems.reduced_rank import CASES
from coint_teach.systems.vecm import VECM

_PAGE = """<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8"><title>Unit roots and cointegration</title>
<meta name="viewport" content="width=device-width, initial-scale=1"></head>
<body style="font:16px/1.5 system-ui,sans-serif;max-width:60em;margin:2em auto;padding:0 1em">
<h1>Unit roots and cointegration</h1>
{}
</body></html>
"""


@dataclass(frozen=True, repr=False, eq=False)
class Report:
    """``verdict`` is ``"cointegrated"``, ``"not cointegrated"`` or ``"mixed evidence"``. If the
    analysis stopped early it is ``"stationary"``, ``"I(2)"``, ``"mixed orders"`` or, for a single
    series, ``"I(1)"``.
    """

    data: pd.DataFrame  # as analysed
    orders: dict[str, int]
    rank: int | None
    model: VECM | None
    verdict: str
    conclusion: str
    sections: Sequence[Section]

    @property
    def code(self) -> str:
        """The calls that repeat every step, starting from ``data``, ``ct``, ``np`` and ``pd``."""
        return "\n".join(line for section in self.sections for line in section.code)

    def figure(self) -> Any:
        """The series, each scaled to fit the same axes, and their changes."""
        from coint_teach import plot

        scaled = (self.data - self.data.mean()) / self.data.std()
        found = " and ".join(f"I({order})" for order in sorted(set(self.orders.values())))
        titles = [f"The levels, treated as {found}", "Their changes"]
        return plot.series(
            scaled, scaled.diff(), title=titles, ylabel="standard deviations of the level"
        )

    def __repr__(self) -> str:
        texts = (section.text(i) for i, section in enumerate(self.sections, 1))
        return printable("\n\n".join(texts))

    def _repr_html_(self) -> str:
        data, about = self.figure()._repr_mimebundle_()
        source = f"data:image/png;base64,{base64.b64encode(data['image/png']).decode()}"
        alt = escape(about["image/png"]["alt"])
        first, *rest = (section.html(i) for i, section in enumerate(self.sections, 1))
        return "\n".join([first, f'<img src="{source}" alt="{alt}" style="max-width:100%">', *rest])

    def _ipython_display_(self) -> None:
        """In a notebook the figure is an output of its own, so that the text can be checked."""
        from IPython.display import display

        for i, section in enumerate(self.sections, 1):
            display({"text/plain": section.text(i), "text/html": section.html(i)}, raw=True)
            if i == 1:
                display(self.figure())

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write one HTML file that needs nothing else."""
        file = Path(path).expanduser()
        if file.suffix.lower() not in (".html", ".htm"):  # so that data are never written over
            raise ValueError(f"The report's name must end in .html, and {file.name!r} does not.")
        file.write_text(_PAGE.format(self._repr_html_()), encoding="utf-8")


def analyze(
    data: inputs.Data,
    *,
    columns: str | Sequence[str] | None = None,
    logs: bool | str | Sequence[str] = False,
    start: object = None,
    end: object = None,
    orders: int | Mapping[str, int] | None = None,
    trend: str | None = None,
    lags: int | str = "aic",
    seasons: int | None = None,
    rank: int | None = None,
    level: float = 0.05,
) -> Report:
    """Take up to eight series from their orders of integration to a conclusion in words.

    It is a first draft: it knows no economics, and does not look for breaks. The options from
    ``orders`` to ``rank`` override its own choices.

    Parameters:
        data: the series, with their dates in the index or in a column.
        columns: the names of the series to use; by default, all.
        logs: ``True`` to take logs of them all, or the names of some.
        start: the first date to use.
        end: the last date to use.
        orders: the order of integration of them all, or a dict of some by name.
        trend: the deterministic case, as in ``johansen``.
        lags: the number of lagged differences, or a criterion to choose it, as in ``johansen``.
        seasons: 4 or 12 for seasonal dummies, or 0 for none.
        rank: the number of relations to estimate.
        level: the significance level of each test: 0.05 for 5%.

    >>> import coint_teach as ct
    >>> ct.analyze(ct.simulate.vecm([-0.3, 0], [1, -1], 200, seed=0)).verdict
    'cointegrated'
    """
    inputs.real_number("level", level, 0.001, 0.5)
    check_lags(lags, None)
    if trend is not None:
        inputs.choice("trend", trend, CASES)
    frame, first = choose_data(data, columns, logs, start, end)
    if rank is not None:
        inputs.choice("rank", rank, range(frame.shape[1]))
    with warnings.catch_warnings(action="ignore", category=ReadingNote):  # once is enough
        return _report(frame, first, trend, lags, seasons, orders, rank, level)


def _report(
    frame: pd.DataFrame,
    first: Section,
    trend: str | None,
    lags: int | str,
    seasons: int | None,
    orders: int | Mapping[str, int] | None,
    rank: int | None,
    level: float,
) -> Report:
    found, drifting, second = find_orders(frame, trend, orders, level)
    sections = [first, second]
    model = None
    if stop := conclusion.from_orders(found):
        verdict, words = stop
        rank = None
        words += " To go on regardless, set orders to 1." * (len(found) > 1)
    else:
        options, third = relations.specify(frame, drifting, trend, lags, seasons)
        arch = relations.variance_changes(frame, options, level, third)
        tested, residual_rejects, fourth = relations.count_relations(frame, options, level, arch)
        verdict, words = conclusion.from_tests(list(found), tested, residual_rejects)
        sections += [third, fourth]
        if rank is not None and rank != tested:
            fourth.doubt(f"At your request the model has rank {rank}, and not the test's {tested}.")
        rank = tested if rank is None else rank
        if rank < len(found):
            model, fifth = relations.estimate(frame, rank, options, level, arch)
            sections += [fifth, diagnose(model, level, arch)]
            if rank:
                equations = "; ".join(relations.describe_relation(model, j) for j in range(rank))
                words += (
                    f" The estimated long run is {equations}, leaving out any constant or trend."
                )
    doubts = [f"Caution: {doubt}" for section in sections for doubt in section.doubts]
    sections.append(Section("Conclusion", [words, *doubts]))
    return Report(frame, found, rank, model, verdict, words, sections)
