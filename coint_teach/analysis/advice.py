"""Look the series over before any test: for columns that do not belong, outliers, missing logs."""

import re
from itertools import permutations

import numpy as np
import pandas as pd

from coint_teach.analysis.request import Request
from coint_teach.analysis.section import Command, Section, listed
from coint_teach.core.inputs.dates import format_label, seasons_of

_VOLUME = re.compile(r"(?<![a-z])(volume|vol|turnover|shares traded)(?![a-z])", re.IGNORECASE)
_QUOTE = re.compile(r"(?<![a-z])(close|price|last|open|high|low)(?![a-z])", re.IGNORECASE)
_CLOSES = [r"adj\w*\W*close", r"close", r"\b(price|last)\b"]  # the best first
_FAR = 5  # robust standard deviations
_FEW = 3


def likely_columns(frame: pd.DataFrame) -> list[str]:
    """A few that can be analysed together: closing prices if there are any, or else the first."""
    numbers = frame.select_dtypes("number")
    names = [n for n in numbers.columns if numbers[n].nunique() > 2 and not _VOLUME.search(n)]
    closes = ([n for n in names if re.search(kind, n, re.IGNORECASE)] for kind in _CLOSES)
    names = next(filter(None, closes), names)
    fullest = numbers[names].count().max()
    return [name for name in names if numbers[name].count() >= fullest / 2][:_FEW]


def point_out_volumes(
    frame: pd.DataFrame, logged: list[str], request: Request, section: Section
) -> None:
    volumes = [name for name in frame.columns if _VOLUME.search(name)]
    others = [name for name in frame.columns if name not in volumes]
    if request.columns is None and volumes and any(map(_QUOTE.search, others)):
        section.first += [
            f"Trading volume ({listed(volumes)}) has no long-run link to prices, and only weakens "
            "the tests. To use the prices alone, run:",
            Command(request.with_columns(likely_columns(frame), logged)),
        ]


def drop_lagged_copies(frame: pd.DataFrame, section: Section) -> pd.DataFrame:
    """Every model here takes its own lags, and could not tell them from such a column."""
    for name, original in permutations(frame.columns, 2):
        if {name, original} <= set(frame) and np.array_equal(
            frame[name].to_numpy()[1:], frame[original].to_numpy()[:-1]
        ):
            section.say(f"We leave out {name}, which is {original} one period earlier.")
            section.code.append(f"data = data.drop(columns={name!r})")
            frame = frame.drop(columns=name)
    return frame


def flag_outliers(frame: pd.DataFrame, section: Section) -> None:
    """Changes that are far out, on a scale that they do not inflate themselves."""
    changes = frame.diff().iloc[1:]
    seasons, _ = seasons_of(frame.index) or (1, 0)
    season = np.arange(len(changes)) % (seasons if len(changes) >= 8 * seasons else 1)
    changes = changes - changes.groupby(season).transform("median")
    # The 80% point, and not the median: many series do not move at all in most periods.
    scale = changes.abs().quantile(0.8) / 1.28
    sizes = changes / scale.where(scale > 0, changes.std())
    far = sizes.abs().max(axis=1).to_numpy()
    rows = [row for row in np.argsort(-far)[:_FEW] if far[row] > _FAR]
    if not rows:
        section.say(f"No change is more than {_FAR} robust standard deviations from the usual.")
        return
    found = [
        f"{sizes.iloc[row].abs().idxmax()} at {format_label(sizes.index[row])} ({far[row]:.0f})"
        for row in rows
    ]
    more = np.sum(far > _FAR) - len(rows)
    section.doubt(
        f"There are outliers, in robust standard deviations of a change: {listed(found)}"
        + (f", with {more} more above {_FAR}" if more else "")
        + ". They can decide a test. Correct any slip, and for a real event see section 14.6."
    )


def missing_logs(frame: pd.DataFrame, suspects: list[str], logged: list[str]) -> list[str]:
    """Steady growth in percent looks like a second unit root, which ``suspects`` may have."""
    growing = [name for name in frame.columns if name not in logged and _grows(frame[name])]
    return growing if set(suspects) & set(growing) else []


def _grows(y: pd.Series) -> bool:
    """Small numbers that do not double are probably logs."""
    least = 1.2 if y.max() > 25 else 2
    return bool(y.min() > 0 and y.iloc[-1] > least * y.iloc[0])
