"""Figures of series, distributions, tests and forecasts."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.dates import AutoDateLocator, ConciseDateFormatter
from matplotlib.ticker import MaxNLocator

from coint_teach.core import autocorrelation, inputs
from coint_teach.core.display import format_pvalue
from coint_teach.core.errors import DataError
from coint_teach.core.inputs.columns import Column, read_columns
from coint_teach.core.inputs.dates import parse_dates
from coint_teach.core.inputs.frames import from_other_libraries
from coint_teach.core.inputs.future import following
from coint_teach.core.regression import regress_levels
from coint_teach.core.results import TestResult
from coint_teach.plot import marks
from coint_teach.plot.figure import CourseFigure, Labels, new_figure
from coint_teach.plot.style import BLACK, BLUE, ORANGE, RED, course_style, legend
from coint_teach.reading.tidy import tidy
from coint_teach.systems.forecast import Forecast

_DASHES = ["-", "--", "-.", ":"]  # so that lines differ in print too


def series(
    *panels: inputs.Data,
    title: Labels = "",
    xlabel: Labels | None = None,
    ylabel: Labels = "",
    level: Mapping[str, float] | None = None,
    simulated: bool = False,
) -> CourseFigure:
    """Lines against the index, which is usually time: one line for each column.

    ``level={"5%": 5}`` adds a named horizontal line to the last panel.

    Parameters:
        panels: the data of each panel.
        title: the title, or one for each panel.
        xlabel: the label of the horizontal axis, or one for each panel.
        ylabel: the label of the vertical axis, or one for each panel.
        level: the heights of horizontal lines, by name.
        simulated: whether to mark the data as simulated.
    """
    groups = [_columns(panel) for panel in panels]
    if xlabel is None:
        xlabel = [_index_label(columns[0].index) for columns in groups]
    with course_style():
        figure, axes = new_figure(len(groups), title, xlabel, ylabel, simulated)
        for ax, columns in zip(axes, groups, strict=True):
            lines = [ax.plot(_positions(c), c.values)[0] for c in columns]
            if len(lines) > 2:
                for i, line in enumerate(lines):
                    line.set_linestyle(_DASHES[i % len(_DASHES)])  # type: ignore[arg-type]
            if level and ax is axes[-1]:
                for name, height in level.items():
                    marks.named_level(ax, inputs.real_number("level", height), name)
            elif all(np.nanmin(c.values) < 0 < np.nanmax(c.values) for c in columns):
                marks.level(ax, 0)
            _thin_dates(ax, len(axes))
            _name(ax, lines, columns)
    return figure


def acf(
    *panels: inputs.Data,
    nlags: int = 20,
    partial: bool = False,
    title: Labels = "",
    simulated: bool = False,
) -> CourseFigure:
    """The ACF, or the ``partial`` one, of one series a panel, with the 95% band of white noise.

    Parameters:
        panels: the data of each panel.
        nlags: the longest lag.
        partial: whether to draw partial autocorrelations.
        title: the title, or one for each panel.
        simulated: whether to mark the data as simulated.
    """
    measure = autocorrelation.pacf if partial else autocorrelation.acf
    with course_style():
        ylabel = "partial autocorrelation" if partial else "autocorrelation"
        figure, axes = new_figure(len(panels), title, "lag", ylabel, simulated)
        for ax, panel in zip(axes, panels, strict=True):
            correlations = measure(panel, nlags).iloc[1:]
            band = 1.96 / np.sqrt(len(inputs.prepare(panel)))
            shade = ax.axhspan(-band, band, color=ORANGE, alpha=0.25, linewidth=0)
            ax.bar(correlations.index, correlations, color=BLUE, width=0.6, zorder=2)
            marks.level(ax, 0)
            ax.set_ylim(min(-0.5, correlations.min() - 0.05), 1)
            ax.xaxis.set_major_locator(MaxNLocator(integer=True, steps=[1, 2, 5, 10]))
            legend(ax, [shade], ["95% range for white noise"], loc="lower left")
    return figure


def scatter(
    y: inputs.Data,
    x: inputs.Data,
    *,
    title: str = "",
    xlabel: str | None = None,
    ylabel: str | None = None,
    simulated: bool = False,
) -> CourseFigure:
    """y against one x, with the least-squares line.

    Parameters:
        y: the series on the vertical axis.
        x: the series on the horizontal axis.
        title: the title.
        xlabel: the label of the horizontal axis.
        ylabel: the label of the vertical axis.
        simulated: whether to mark the data as simulated.
    """
    sample = inputs.prepare(y, x)
    if len(sample.x) != 1:
        raise DataError(f"x must be one series, but it has {len(sample.x)} columns. Choose one.")
    fitted = regress_levels(sample, "c").fitted
    with course_style():
        labels = (xlabel or sample.names[1], ylabel or sample.names[0])
        figure, (ax,) = new_figure(1, title, *labels, simulated)
        ax.plot(sample.x[0], sample.y, "o", markersize=4, alpha=0.6)
        legend(ax, ax.plot(sample.x[0], fitted, color=BLACK), ["least-squares line"])
    return figure


def histogram(
    *panels: inputs.Data,
    title: Labels = "",
    xlabel: Labels = "",
    truth: float | None = None,
    simulated: bool = True,
) -> CourseFigure:
    """The distribution of each column, overlaid. Each loses its outer 0.02% on each side.

    Parameters:
        panels: the data of each panel.
        title: the title, or one for each panel.
        xlabel: the label of the horizontal axis, or one for each panel.
        truth: a value to mark with a vertical line.
        simulated: whether to mark the data as simulated.
    """
    groups = [_columns(panel) for panel in panels]
    with course_style():
        figure, axes = new_figure(len(groups), title, xlabel, "density", simulated)
        for ax, columns in zip(axes, groups, strict=True):
            draws = [c.values[np.isfinite(c.values)] for c in columns]
            ends = [np.quantile(d, [0.0002, 0.9998]) for d in draws]
            low = np.min(ends)
            high = np.max(ends)
            _name(ax, [marks.histogram(ax, d, low, high, bins=70) for d in draws], columns)
            ax.set_ylim(bottom=0)
            if truth is not None:
                ax.axvline(inputs.real_number("truth", truth), color=BLACK, linestyle="--")
                ax.text(truth, 0.97, " truth", transform=ax.get_xaxis_transform(), va="top")
    return figure


def test(result: TestResult, *, title: str | None = None) -> CourseFigure:
    """A test's statistic on its null distribution, with the 5% rejection region shaded.

    Parameters:
        result: the result of any test.
        title: the title.
    """
    x, density = marks.null_density(result.distribution)
    critical = result.critical_values["5%"]
    edge = np.clip(x, None, critical) if result.tail == "left" else np.clip(x, critical, None)
    if title is None:
        verdict = "rejects" if result.rejects() else "cannot reject"
        title = f"{result.name}: {verdict} at 5% (p-value {format_pvalue(result.pvalue)})"
    with course_style():
        figure, (ax,) = new_figure(1, title, "test statistic", "density", simulated=False)
        region = ax.fill_between(edge, np.interp(edge, x, density), color=RED, alpha=0.5, lw=0)
        handles = [*ax.plot(x, density, color=BLUE), region, ax.axvline(result.stat, color=BLACK)]
        labels = [
            "its distribution under the null",
            f"reject at 5%: beyond {critical:.2f}",
            f"our statistic: {result.stat:.2f}",
        ]
        legend(ax, handles, labels, loc="upper right")
        ax.set_ylim(bottom=0)
    return figure


def forecast(
    result: Forecast,
    *,
    history: int = 40,
    outturn: pd.DataFrame | None = None,
    title: Labels | None = None,
    ylabel: Labels = "",
    simulated: bool = False,
) -> CourseFigure:
    """Each variable's last ``history`` observations, its forecast and the interval around it.

    ``outturn`` is what then happened: a DataFrame that has the variables at the forecast's dates.

    Parameters:
        result: a model's ``.forecast``.
        history: the number of past observations to draw.
        outturn: what then happened.
        title: the title, or one for each panel.
        ylabel: the label of the vertical axis, or one for each panel.
        simulated: whether to mark the data as simulated.
    """
    past = result.history.iloc[-inputs.whole_number("history", history, 1) :]
    if type(past.index) is not type(result.mean.index):  # the forecast is numbered by step
        past = past.set_axis(pd.RangeIndex(1 - len(past), 1))
    names = list(result.mean.columns)
    actual = None if outturn is None else _outturn(result, outturn)
    with course_style():
        labels = (names if title is None else title, _index_label(past.index), ylabel)
        figure, axes = new_figure(len(names), *labels, simulated)
        for ax, name in zip(axes, names, strict=True):
            (before,) = _columns(past[name])
            (after,) = _columns(result.mean[name])
            ax.plot(_positions(before), before.values, color=BLUE)
            (line,) = ax.plot(_positions(after), after.values, color=BLACK, linestyle="--")
            edges = result.low[name], result.high[name]
            band = ax.fill_between(_positions(after), *edges, color=ORANGE, alpha=0.35, lw=0)
            key = {"forecast": line, f"{result.coverage:.0%} interval": band}
            if actual is not None:
                (key["outturn"],) = ax.plot(_positions(after), actual[name], color=RED)
            _thin_dates(ax, len(axes))
        legend(axes[0], list(key.values()), list(key))
    return figure


def _outturn(result: Forecast, outturn: pd.DataFrame) -> pd.DataFrame:
    table = pd.DataFrame(from_other_libraries(outturn))
    found = {}
    for column in read_columns(tidy(table).filter(list(result.mean.columns)), "outturn"):
        values = following(result.history.index, column, len(result.mean))
        if values is None or np.isnan(values).all():  # it may be numbered like the forecast
            values = pd.Series(column.values, column.index).reindex(result.mean.index).to_numpy()
        found[column.name] = values
    actual = pd.DataFrame(found, result.mean.index).reindex(columns=result.mean.columns)
    if actual.isna().all().any():
        span = inputs.describe_span(result.mean.index)
        names = ", ".join(result.mean.columns)
        raise DataError(f"outturn must be a DataFrame with values of {names} from {span}.")
    return actual


def _thin_dates(ax: Axes, panels: int) -> None:
    if isinstance(ax.xaxis.get_major_locator(), AutoDateLocator):
        dates = AutoDateLocator(minticks=2, maxticks=max(4, 14 // panels))
        ax.xaxis.set(major_locator=dates, major_formatter=ConciseDateFormatter(dates))


def _columns(panel: inputs.Data) -> list[Column]:
    columns = read_columns(panel, "series")
    if not columns or not all(np.isfinite(c.values).any() for c in columns):
        raise DataError("A series has no values to draw. Check the dates that you selected.")
    return columns


def _positions(column: Column) -> Any:
    if column.index is None:
        return np.arange(1, len(column.values) + 1)
    index = column.index
    if isinstance(index, pd.MultiIndex):
        raise DataError(f"{column.name} has an index with several levels. Give it one of dates.")
    if index.inferred_type == "string":  # as categories, newest first would be drawn backwards
        with suppress(DataError):
            index = parse_dates(index, column.name)
    return index.to_timestamp() if isinstance(index, pd.PeriodIndex) else index


def _index_label(index: pd.Index | None) -> str:
    if isinstance(index, pd.PeriodIndex | pd.DatetimeIndex):
        return "date"
    return "period" if index is None or index.name is None else str(index.name)


def _name(ax: Axes, handles: list[Any], columns: list[Column]) -> None:
    """Name several columns in a legend, and a single one on its axis."""
    if len(columns) > 1:
        if len(columns) > 2:  # so many lines seldom leave a corner free
            low, high = ax.get_ylim()
            ax.set_ylim(top=high + 0.09 * min(len(columns), 5) * (high - low))
        legend(ax, handles, [column.name for column in columns])
    elif not ax.get_ylabel():
        ax.set_ylabel(columns[0].name, parse_math=False)
