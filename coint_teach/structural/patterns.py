"""Maximum likelihood for B e(t) = A u(t), when zeros in A and B identify the shocks u."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
import scipy
from numpy.typing import ArrayLike

from coint_teach.core.errors import DataError
from coint_teach.core.least_squares import Array

_STARTS = 30  # points from which the likelihood is climbed, until one reaches a peak


def read_pattern(name: str, pattern: ArrayLike, names: list[str], columns: list[str]) -> Array:
    """A square matrix with NaN where it is free. One that has labels is matched by them."""
    n = len(names)
    if isinstance(pattern, pd.DataFrame) and not isinstance(pattern.columns, pd.RangeIndex):
        pattern = pattern.set_axis(list(map(str, pattern.index)))
        pattern = pattern.set_axis(list(map(str, pattern.columns)), axis=1)
        if (sorted(pattern.index), sorted(pattern.columns)) != (sorted(names), sorted(columns)):
            wanted = f"rows and columns of {name} must be named {', '.join(names)}"
            if columns != names:
                wanted = f"rows of {name} must be named {', '.join(names)}"
                wanted += f", and its columns {', '.join(columns)}"
            raise ValueError(f"The {wanted}.")
        pattern = pattern.loc[names, columns]
    try:
        matrix = np.array(pattern, dtype=float)
    except (TypeError, ValueError):
        matrix = np.empty(0)
    if matrix.shape != (n, n) or np.isinf(matrix).any():
        raise ValueError(f"{name} must be {n} by {n}: a number where it is fixed, None where free.")
    return matrix


@dataclass(frozen=True)
class Pattern:
    """A and then B, stacked, with NaN where an element is free."""

    fixed: Array

    @classmethod
    def read(cls, A: ArrayLike | None, B: ArrayLike | None, names: list[str]) -> "Pattern":
        n = len(names)
        A = np.diag(np.full(n, np.nan)) if A is None else read_pattern("A", A, names, names)
        B = np.eye(n) if B is None else read_pattern("B", B, names, names)
        return cls(np.stack([A, B]))

    @property
    def free(self) -> Array:
        return np.isnan(self.fixed)

    @property
    def spare(self) -> int:
        """The distinct elements of the covariance matrix, less the free elements."""
        n = len(self.fixed[0])
        return n * (n + 1) // 2 - int(self.free.sum())

    def filled(self, values: Array) -> Array:
        matrices = self.fixed.copy()
        matrices[self.free] = values
        return matrices

    def require_identified(self) -> None:
        """At a typical point, each change in the free elements must change the covariances."""
        free = int(self.free.sum())
        if self.spare < 0:
            raise ValueError(
                f"The shocks are not identified: A and B have {free} free elements, and the errors "
                f"have only {free + self.spare} variances and covariances. Fix {-self.spare} more."
            )
        A, B = self.filled(np.random.default_rng(0).uniform(0.5, 1.5, free))
        if min(map(np.linalg.matrix_rank, (A, B))) < len(A):
            raise ValueError("A and B must be invertible, and these zeros make one singular.")
        inverse = np.linalg.inv(B)
        impact = np.linalg.solve(B, A)
        nudges = np.eye(self.fixed.size)[self.free.ravel()].reshape(free, *self.fixed.shape)
        half = inverse @ (nudges[:, 0] - nudges[:, 1] @ impact) @ impact.T
        if free and np.linalg.matrix_rank((half + half.mT).reshape(free, -1)) < free:
            raise ValueError(
                "The shocks are not identified: there are enough restrictions, but different "
                "values of the free elements give the same covariances. Move some zeros."
            )

    def fit(self, sigma: Array, start: Array | None = None) -> Array:
        """A and B. ``start`` is an earlier estimate to climb from."""
        # Work with errors of unit variance, and equations scaled to suit their fixed elements.
        sd = np.sqrt(np.diag(sigma))
        anchors = np.abs(np.nan_to_num(self.fixed[1]) * sd).max(axis=1)
        units = np.stack([np.ones(len(sd)), sd])[:, None] / np.where(anchors, anchors, 1)[:, None]
        scaled = Pattern(self.fixed * units)
        correlations = sigma / np.outer(sd, sd)
        diagonal = np.stack([np.eye(len(sd))] * 2)
        first = (diagonal if start is None else start * units)[self.free]
        rng = np.random.default_rng(0)
        for attempt in range(_STARTS):
            guess = first + rng.normal(0, 0.7 if attempt else 0.01, len(first))
            peak = scaled._climb(guess, correlations)
            if peak is not None:
                return np.where(self.free, self._with_positive_impacts(peak / units), self.fixed)
        raise DataError(
            "The likelihood did not converge to values of A and B that fit these errors. The "
            "shocks may be only weakly identified: try another pattern, or a recursive ordering."
        )

    def _climb(self, guess: Array, sigma: Array) -> Array | None:
        def misfit(values: Array) -> tuple[float, Array]:
            """The likelihood ratio over T, which is 0 if the fit is perfect, and its gradient."""
            A, B = self.filled(values)
            to_shocks = np.linalg.solve(A, B)
            shocks = to_shocks @ sigma @ to_shocks.T  # their covariance, which should be I
            pull = 2 * np.linalg.solve(A.T, shocks - np.eye(len(A)))
            gradient = np.stack([-pull, pull @ np.linalg.inv(to_shocks).T])[self.free]
            return np.trace(shocks) - len(A) - np.linalg.slogdet(shocks).logabsdet, gradient

        if not self.free.any():
            return self.fixed
        try:
            found = scipy.optimize.minimize(misfit, guess, jac=True, method="BFGS", tol=1e-10)
        except np.linalg.LinAlgError:
            return None
        settled = np.abs(found.jac).max() < 1e-6 and np.abs(found.x).max() < 1e3
        return self.filled(found.x) if settled and (self.spare or found.fun < 1e-9) else None

    def _with_positive_impacts(self, matrices: Array) -> Array:
        """A shock's sign is arbitrary. Where the pattern allows, make it raise its own variable."""
        for j in np.flatnonzero(np.diag(np.linalg.solve(*matrices[::-1])) < 0):
            shock = matrices.copy()
            shock[0, :, j] *= -1
            equation = shock.copy()
            equation[:, j] *= -1
            allowed = (
                m
                for m in (shock, equation)
                if np.allclose(m[~self.free], self.fixed[~self.free], atol=0)
            )
            matrices = next(allowed, matrices)
        return matrices
