"""Null distributions that depend on the dates of breaks, and so are simulated for each case."""

from dataclasses import dataclass

import numpy as np

from coint_teach.core.least_squares import Array
from coint_teach.core.null_tables import NullDistribution
from coint_teach.core.null_tables.catalogue import PROBABILITIES

REPS = 20_000  # a p-value near 0.05 is then good to about 0.003
SEED = 1989


@dataclass(frozen=True, eq=False, kw_only=True)
class SimulatedNull(NullDistribution):
    """A table of one line, made from draws of the statistic."""

    side: str

    @classmethod
    def of(
        cls, draws: Array, test: str, side: str, nobs: int | None, trend: str, dimension: int = 0
    ) -> "SimulatedNull":
        quantiles = np.quantile(draws, PROBABILITIES)
        return cls(test, nobs, trend, dimension, PROBABILITIES, quantiles, side=side)

    @property
    def tail(self) -> str:
        return self.side
