"""What a test's null distribution must offer, and the two kinds that need no table."""

from __future__ import annotations

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import Any

import numpy as np
import scipy
from numpy.typing import ArrayLike

from coint_teach.core.least_squares import Array


def plain(values: Any) -> Any:
    """A float for one value, an array for several."""
    return float(values) if np.ndim(values) == 0 else values


class Distribution(ABC):
    @property
    def tail(self) -> str:
        return "right"

    @abstractmethod
    def quantile(self, p: ArrayLike) -> Any: ...

    @abstractmethod
    def pvalue(self, stat: ArrayLike) -> Any: ...

    def critical_value(self, level: float) -> float:
        """At this significance level, in whichever tail rejects."""
        return float(self.quantile(level if self.tail == "left" else 1 - level))

    @property
    def critical_values(self) -> dict[str, float]:
        return {f"{percent}%": self.critical_value(percent / 100) for percent in (1, 5, 10)}


@dataclass(frozen=True)
class Classical(Distribution):
    """Chi-squared with one number of degrees of freedom, F with two."""

    df: tuple[int, ...]

    @property
    def _law(self) -> Any:
        return scipy.stats.chi2(*self.df) if len(self.df) == 1 else scipy.stats.f(*self.df)

    def quantile(self, p: ArrayLike) -> Any:
        return plain(self._law.ppf(p))

    def pvalue(self, stat: ArrayLike) -> Any:
        return plain(np.maximum(self._law.sf(stat), np.finfo(float).tiny))

    def __str__(self) -> str:
        return f"{'chi-squared' if len(self.df) == 1 else 'F'}({', '.join(map(str, self.df))})"


@dataclass(frozen=True, eq=False)
class Bootstrap(Distribution):
    """Sorted bootstrap draws. The observed statistic counts as one more, so p is never 0."""

    draws: Array
    wild: bool = False

    def quantile(self, p: ArrayLike) -> Any:
        count = len(self.draws)
        from_top = np.ceil(np.round((1 - np.asarray(p)) * (count + 1), 9)).astype(int) - 1
        return plain(self.draws[count - np.clip(from_top, 1, count)])

    def pvalue(self, stat: ArrayLike) -> Any:
        count = len(self.draws)
        return plain((1 + count - np.searchsorted(self.draws, np.asarray(stat))) / (count + 1))

    def __str__(self) -> str:
        return f"{'wild ' * self.wild}bootstrap, {len(self.draws)} samples"
