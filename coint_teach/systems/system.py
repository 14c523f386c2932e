"""The checked data of a system, with its seasonal dummies and exogenous series."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from coint_teach.core import inputs
from coint_teach.core.display import count
from coint_teach.core.inputs.dates import seasons_of
from coint_teach.core.least_squares import TREND_TERMS, Array, least_squares
from coint_teach.systems.reduced_rank import CASES, Blocks, blocks

SHORTER_MODEL = "Use a longer sample, fewer lags or fewer variables."


@dataclass(frozen=True)
class System:
    sample: inputs.Sample  # the variables, and then the exogenous series
    n: int
    seasons: int | None

    @classmethod
    def prepare(cls, data: inputs.Data, seasons: int | None, exog: inputs.Data | None) -> "System":
        if seasons is not None:
            seasons = inputs.whole_number("seasons", seasons, 2)
        return cls(*inputs.prepare_system(data, exog), seasons)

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
        terms = len(TREND_TERMS[CASES[trend].levels]) + len(self.other_names)
        return lags + 1 + terms + self.n * (lags + 2) + 1

    def blocks(self, trend: str, lags: int) -> Blocks:
        """The terms of the VECM, refused if the model cannot be fitted to them."""
        purpose = f"A system of {count(self.n, 'variable')} with {count(lags, 'lagged difference')}"
        purpose += f" (a VAR of order {lags + 1})"
        self.sample.require(self.length_needed(trend, lags), purpose, SHORTER_MODEL)
        inputs.require_random(inputs.Sample(self.y, self.names, self.sample.index))
        changes = [f"change in {name}" for name in self.names]
        lagged = [f"{name}(t-{j})" for j in range(1, lags + 1) for name in changes]
        terms = blocks(self.y, trend, lags, self.others)
        # The levels go first, so that a copied column is blamed on its original.
        random = terms.short_run[len(TREND_TERMS[CASES[trend].free]) :]
        series = np.concatenate([terms.levels[: self.n], random, terms.change])
        names = [*self.names, *self.other_names, *lagged, *changes]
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
        return "".join(f", {term}" for term in [*dummies, *self.exog_names])
