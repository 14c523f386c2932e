"""The checked data of a system, with its seasonal dummies and exogenous series."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from coint_teach.core import inputs
from coint_teach.core.display import count
from coint_teach.core.inputs.dates import seasons_of
from coint_teach.core.least_squares import TREND_TERMS, Array, least_squares
from coint_teach.systems.breaks import Breaks
from coint_teach.systems.reduced_rank import CASES, Blocks

SHORTER_MODEL = "Use a longer sample, fewer lags or fewer variables."
_LONG_SPELL = 0.05  # of the sample


def _spells(values: Array) -> Array:
    """The lengths of the runs in which a series keeps one value."""
    return np.diff([0, *np.flatnonzero(np.diff(values)) + 1, len(values)])


@dataclass(frozen=True)
class System:
    sample: inputs.Sample  # the variables, and then the exogenous series
    n: int
    seasons: int | None
    breaks: Breaks = field(default_factory=Breaks)

    def __post_init__(self) -> None:
        if self.seasons is not None:
            inputs.whole_number("seasons", self.seasons, 2)

    @classmethod
    def prepare(cls, data: inputs.Data, seasons: int | None, exog: inputs.Data | None) -> "System":
        return cls(*inputs.prepare_system(data, exog), seasons)

    def with_breaks(self, dates: object, trend: str | None) -> tuple["System", str]:
        """The system with any breaks, and its case: by default, the one that allows drift."""
        if trend is not None:
            inputs.choice("trend", trend, CASES)
        breaks = Breaks.settle(dates, self.sample.index, trend or "rt")
        return replace(self, breaks=breaks), trend or ("rt" if breaks.firsts else "c")

    @property
    def y(self) -> Array:
        return self.sample.values[: self.n]

    @property
    def names(self) -> list[str]:
        return self.sample.names[: self.n]

    @property
    def exog_names(self) -> list[str]:
        return self.sample.names[self.n :]

    @property
    def other_names(self) -> list[str]:
        return [*(f"season {s}" for s in range(1, self.seasons or 1)), *self.exog_names]

    def outside_names(self, lags: int) -> list[str]:
        """The terms outside the relations, apart from the constant, the trend and the lags."""
        return [*self.other_names, *self.breaks.outside_names(lags)]

    def level_names(self, trend: str) -> list[str]:
        """The rows of β."""
        return [*self.names, *filter(None, [CASES[trend].restricted]), *self.breaks.inside_names]

    def exog_caution(self, for_a_step: str = "") -> str | None:
        """A dummy that stays on builds up into a trend, which no table allows for."""
        if not self.exog_names:
            return None
        spells = [_spells(values) for values in self.sample.values[self.n :]]
        named = list(zip(self.exog_names, spells, strict=True))
        if steps := [name for name, s in named if len(s) == 2 and s.min() > 1]:
            listed = ", ".join(steps)
            return f"Caution: the table does not hold with a step in exog ({listed}).{for_a_step}"
        long = max(_LONG_SPELL * len(self.sample), 4)
        if blocks := [name for name, s in named if len(s) == 3 and s[1] > long]:
            listed = ", ".join(blocks)
            return f"Caution: so long a dummy ({listed}) makes the test reject too often."
        return "The tables assume that the exogenous series are stationary, or one-off dummies."

    def dummies(self, rows: Array) -> Array:
        """Centred, so that they add no drift. Season 1 is the calendar's, if there is one."""
        seasons = self.seasons or 1
        found = seasons_of(self.sample.index) if self.seasons else None
        start = found[1] if found and found[0] == seasons else 0
        return np.asarray(
            ((rows + start) % seasons == np.arange(seasons - 1)[:, None]) - 1 / seasons
        )

    @cached_property
    def others(self) -> Array:
        if self.seasons is None:
            return self.sample.values[self.n :]
        return np.vstack([self.dummies(np.arange(len(self.sample))), self.sample.values[self.n :]])

    def length_needed(self, trend: str, lags: int) -> int:
        """Rows for each equation's coefficients, and as many again as there are equations."""
        terms = len(TREND_TERMS[CASES[trend].levels]) + len(self.outside_names(lags))
        terms += len(self.breaks.firsts)
        return lags + 1 + terms + self.n * (lags + 2) + 1

    def blocks(self, trend: str, lags: int) -> Blocks:
        """The terms of the VECM, refused if the model cannot be fitted to them."""
        purpose = f"A system of {count(self.n, 'variable')} with {count(lags, 'lagged difference')}"
        purpose += f" (a VAR of order {lags + 1})"
        self.sample.require(self.length_needed(trend, lags), purpose, SHORTER_MODEL)
        self.breaks.require_room(len(self.sample), lags)
        inputs.require_random(inputs.Sample(self.y, self.names, self.sample.index))
        changes = [f"change in {name}" for name in self.names]
        lagged = [f"{name}(t-{j})" for j in range(1, lags + 1) for name in changes]
        terms = self.breaks.blocks(self.y, trend, lags, self.others)
        # The levels go first, so that a copied column is blamed on its original.
        random = terms.short_run[len(TREND_TERMS[CASES[trend].free]) :]
        broken = terms.levels[len(terms.levels) - len(self.breaks.firsts) :]
        series = np.concatenate([terms.levels[: self.n], broken, random, terms.change])
        names = [*self.names, *self.breaks.inside_names, *self.outside_names(lags)]
        names += [*lagged, *changes]
        remedy = "Leave out one of the series that it involves."
        fit = least_squares(series[-1], series[:-1], CASES[trend].levels)
        inputs.require_independent(fit, names, remedy)
        return terms

    def positions(self, option: str, names: str | Sequence[str]) -> list[int]:
        """Where the named variables are."""
        chosen = inputs.pick(option, names, self.names)
        if not chosen or len(set(chosen)) < len(chosen):
            raise ValueError(f"{option} must name at least one variable, and each only once.")
        return [self.names.index(name) for name in chosen]

    @cached_property
    def span(self) -> str:
        return self.sample.span

    @cached_property
    def extras(self) -> str:
        """The terms beyond the constant and trend, in words."""
        dummies = ["seasonal dummies"] if self.seasons else []
        breaks = [f"a break after {date}" for date in self.breaks.dates]
        return "".join(f", {term}" for term in [*dummies, *self.exog_names, *breaks])
