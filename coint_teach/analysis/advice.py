"""Look the series over before any test: for columns that do not belong, outliers, missing logs."""

import re
from collections.abc import Mapping
from itertools import permutations

import numpy as np
import pandas as pd

from coint_teach.analysis.request import Request
from coint_teach.analysis.section import Command, Section, listed
from coint_teach.core.inputs.dates import format_label, seasons_of

_VOLUME = re.compile(r"(?<![a-z])(volume|vol|turnover|shares traded)(?![a-z])", re.IGNORECASE)
_QUOTE = re.compile(r"(?<![a-z])close(?![a-z])|^(price|last|open|high|low)$", re.IGNORECASE)
_CLOSES = [r"adj\w*\W*close", r"close", r"\b(price|last)\b"]  # the best first
_FAR = 5  # robust standard deviations
_FEW = 3
_LARGE = 25  # few logs or rates are above this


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
    """A volume of something else, such as imports, may well belong in a relation."""
    volumes = [name for name in frame.columns if _VOLUME.search(name)]
    others = [name for name in frame.columns if name not in volumes]
    quoted = any(map(_QUOTE.search, others))
    of_a_price = any(_VOLUME.sub("", name).strip(" ._") in ["", *others] for name in volumes)
    if request.columns is None and volumes and others and (quoted or of_a_price):
        prices = likely_columns(frame) if quoted else others
        section.first += [
            f"If {listed(volumes)} is trading volume, it does not belong in a relation among "
            f"prices. A relation needs two closing prices. For {listed(prices)} alone, run:",
            Command(request.with_columns(prices, logged)),
        ]


def drop_dummies(frame: pd.DataFrame, request: Request, section: Section) -> pd.DataFrame:
    """They stay only if nothing else would, or if the caller has given them an order."""
    dummies = [name for name in frame.columns if frame[name].nunique() == 2]
    ordered = set(map(str, request.orders)) if isinstance(request.orders, Mapping) else set()
    if not dummies:
        return frame
    words = "A series with only two values is a dummy, and has no unit root"
    if len(dummies) == frame.shape[1] or ordered & set(dummies):
        section.doubt(f"{words}: leave out {listed(dummies)}.")
        return frame
    section.doubt(f"{words}, so we leave out {listed(dummies)}. To use one, give a model exog.")
    section.code.append(f"data = data.drop(columns={dummies!r})")
    return frame.drop(columns=dummies)


def drop_copies(frame: pd.DataFrame, section: Section) -> pd.DataFrame:
    """Leave out a column that is another's lag, or another in new units but for rounding.

    An exact multiple is left for the tests to refuse.
    """
    for original, name in permutations(frame.columns, 2):
        if not {name, original} <= set(frame):
            continue
        if np.array_equal(frame[name].to_numpy()[1:], frame[original].to_numpy()[:-1]):
            section.say(f"We leave out {name}, which is {original} one period earlier.")
        elif 1e-15 < 1 - abs(frame[name].diff().corr(frame[original].diff())) < 1e-9:
            section.say(f"We leave out {name}, which is {original} in other units.")
        else:
            continue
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
        f"{sizes.iloc[row].abs().idxmax()} at {format_label(sizes.index[row])}" for row in rows
    ]
    more = int(np.sum(far > _FAR)) - len(rows)
    section.doubt(
        f"There are outliers, with changes of up to {far.max():.0f} robust standard deviations: "
        + listed([*found, *[f"{more} more"] * (more > 0)])
        + ". They can decide a test. Correct any slip, and for a real event see section 14.6 of "
        "the course."
    )


def missing_logs(frame: pd.DataFrame, suspects: list[str], logged: list[str]) -> list[str]:
    """If a series grows fivefold, or grows and is among ``suspects`` of being I(2): all like it."""
    unlogged = [name for name in frame.columns if name not in logged and frame[name].min() > 0]
    growing = [name for name in unlogged if _grows(frame[name])]
    fivefold = [name for name in growing if frame[name].iloc[-1] > 5 * frame[name].iloc[0]]
    if not fivefold and not set(suspects) & set(growing):
        return []
    return [name for name in unlogged if name in growing or frame[name].min() > _LARGE]


def _grows(y: pd.Series) -> bool:
    """Small numbers are probably logs or rates, unless they double, and do so steadily."""
    if y.max() > _LARGE:
        return bool(y.iloc[-1] > 1.2 * y.iloc[0])
    return bool(y.iloc[-1] > 2 * y.iloc[0] and np.corrcoef(np.log(y), range(len(y)))[0, 1] > 0.95)
