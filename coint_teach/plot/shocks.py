"""Figures of impulse responses and of the two decompositions."""

from __future__ import annotations

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.ticker import MaxNLocator

from coint_teach.core import inputs
from coint_teach.plot import marks
from coint_teach.plot.figure import CourseFigure, Labels, new_figure
from coint_teach.plot.general import series
from coint_teach.plot.style import BLACK, BLUE, SKY, course_style, legend
from coint_teach.structural.shocks import BASE, Bands


def _variables(table: Any, maker: str) -> list[str]:
    if not isinstance(table, pd.DataFrame) or table.columns.names != ["response", "shock"]:
        raise ValueError(f"This figure needs the table that .{maker} gives.")
    return list(table.columns.unique("response"))


def responses(
    effects: pd.DataFrame | Bands,
    shock: str,
    *,
    permanent: pd.DataFrame | None = None,
    title: Labels | None = None,
    ylabel: Labels = "response",
    simulated: bool = False,
) -> CourseFigure:
    """Each variable's response to one shock, from ``.impulse_responses`` or ``.bands``.

    ``permanent=shocks.permanent_effects()`` marks where each ends up.

    Parameters:
        effects: the responses, with or without their bands.
        shock: the name of the shock.
        permanent: where the responses end up.
        title: the title, or one for each panel.
        ylabel: the label of the vertical axis, or one for each panel.
        simulated: whether to mark the data as simulated.
    """
    table = effects.estimate if isinstance(effects, Bands) else effects
    names = _variables(table, "impulse_responses")
    shock = inputs.pick_one("shock", shock, table.columns.unique("shock"))
    about = f"a shock to {shock}" if shock in names else f"a {shock} shock"
    titles = [f"{name}, after {about}" for name in names] if title is None else title
    xlabel = "periods after the shock" if len(names) < 4 else "periods after"
    with course_style():
        figure, axes = new_figure(len(names), titles, xlabel, ylabel, simulated)
        for ax, name in zip(axes, names, strict=True):
            key: dict[str, Any] = {}
            ax.plot(table[name, shock], color=BLUE)
            if isinstance(effects, Bands):
                edges = effects.low[name, shock], effects.high[name, shock]
                band = ax.fill_between(table.index, *edges, color=SKY, alpha=0.35, linewidth=0)
                key[f"{effects.coverage:.0%} band"] = band
            if permanent is not None:
                end = permanent[shock][name]
                key["permanent effect"] = marks.level(ax, end, color=BLACK, linestyle="--")
            marks.level(ax, 0)
            ax.xaxis.set_major_locator(MaxNLocator(5, integer=True, steps=[1, 2, 5, 10]))
        if key:
            legend(figure, list(key.values()), list(key), loc="outside lower center", ncols=2)
    return figure


def variance_shares(
    shares: pd.DataFrame, *, title: Labels | None = None, simulated: bool = False
) -> CourseFigure:
    """A ``.variance_decomposition``, as a stack of shares for each variable.

    Parameters:
        shares: the table of shares.
        title: the title, or one for each panel.
        simulated: whether to mark the data as simulated.
    """
    names = _variables(shares, "variance_decomposition")
    labels = (names if title is None else title, "periods ahead", "share of the variance, %")
    with course_style():
        figure, axes = new_figure(len(names), *labels, simulated)
        for ax, name in zip(axes, names, strict=True):
            layers = ax.stackplot(shares.index, 100 * np.asarray(shares[name]).T, edgecolor="white")
            ax.margins(0)
            ax.xaxis.set_major_locator(MaxNLocator(5, integer=True, steps=[1, 2, 5, 10]))
        shocks = [f"{name} shock" for name in shares.columns.unique("shock")]
        legend(figure, layers, shocks, loc="outside lower center", ncols=len(names))
    return figure


def history(
    parts: pd.DataFrame,
    variable: str,
    *,
    title: Labels | None = None,
    ylabel: Labels = "",
    simulated: bool = False,
) -> CourseFigure:
    """One variable of a ``.historical_decomposition``: its base projection and its shocks.

    Parameters:
        parts: the table of parts.
        variable: the name of the variable.
        title: the title, or one for each panel.
        ylabel: the label of the vertical axis, or one for each panel.
        simulated: whether to mark the data as simulated.
    """
    variable = inputs.pick_one("variable", variable, _variables(parts, "historical_decomposition"))
    own = pd.DataFrame(parts[variable])
    return series(
        {variable: own.sum(axis=1), BASE: own.iloc[:, 0]},
        own.iloc[:, 1:].add_suffix(" shock"),
        title=["The data and the forecast", "What explains the gap"] if title is None else title,
        ylabel=ylabel,
        simulated=simulated,
    )
