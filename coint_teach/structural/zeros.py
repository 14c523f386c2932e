"""Shocks that are identified by zeros in their effects on impact, and in the long run.

Let P be the Cholesky factor of Σ. Every impact matrix that fits the data is P Q, for some Q whose
columns have length 1 and are at right angles. A zero in shock j's effects, now or in the long run,
is a linear restriction on column j of Q. Rubio-Ramírez, Waggoner and Zha (2010).
"""

from dataclasses import dataclass

import numpy as np
import scipy
from numpy.typing import ArrayLike

from coint_teach.core.display import count
from coint_teach.core.errors import DataError
from coint_teach.core.least_squares import Array
from coint_teach.structural.patterns import read_pattern

_TINY = 1e-8  # of an effect, in standard deviations of the errors
_STARTS = 20  # points from which the likelihood is climbed, if there is no exact solution


@dataclass(frozen=True)
class Zeros:
    """``zero`` is True where an effect is ruled out: the impacts, above the long-run effects."""

    zero: Array

    @classmethod
    def read(
        cls,
        impact: ArrayLike | None,
        long_run: ArrayLike | None,
        variables: list[str],
        shocks: list[str],
    ) -> "Zeros":
        parts = []
        for name, given in [("impact", impact), ("long_run", long_run)]:
            pattern = np.full((len(shocks), len(shocks)), np.nan)
            if given is not None:
                pattern = read_pattern(name, given, variables, shocks)
            if np.nan_to_num(pattern).any():
                raise ValueError(
                    f"{name} may hold only 0, for no effect, and None, for any effect."
                )
            parts.append(pattern == 0)
        return cls(np.vstack(parts))

    def _effects(self, sigma: Array, lasting: Array) -> Array:
        """The effects of the Cholesky shocks, in the rows of ``zero``, and free of units."""
        root = np.linalg.cholesky(sigma)
        return np.asarray(
            np.vstack([root, lasting @ root]) / np.tile(np.diag(sigma), 2)[:, None] ** 0.5
        )

    def _rooms(self, sigma: Array, lasting: Array) -> list[Array]:
        """For each shock, the directions in which its column of Q obeys its zeros."""
        effects = self._effects(sigma, lasting)
        return [_null_space(effects[rows]) for rows in self.zero.T]

    def spare(self, sigma: Array, lasting: Array) -> int:
        """The restrictions beyond those needed. A zero that others imply does not count."""
        n = len(sigma)
        return n * (n + 1) // 2 - sum(room.shape[1] for room in self._rooms(sigma, lasting))

    def require_identified(self, sigma: Array, lasting: Array, shocks: list[str]) -> None:
        """``lasting`` carries an impact to its long-run effect."""
        n = len(sigma)
        rooms = self._rooms(sigma, lasting)
        for shock, room in zip(shocks, rooms, strict=True):
            if not room.size:
                raise ValueError(
                    f"The zeros leave the {shock} shock with no effect at all, at any time. "
                    "Free some of those in its column. (In a VECM, α already fixes the direction "
                    "of a transitory shock's impact.)"
                )
        long_run = self._effects(sigma, lasting)[n:]
        rank = _null_space(long_run).shape[1]
        transitory = [
            shock
            for shock, room in zip(shocks, rooms, strict=True)
            if np.abs(long_run @ room).max(initial=0) < _TINY
        ]
        if len(transitory) > rank:
            limit = f"a model of rank {rank} allows at most {rank}"
            if rank == 0:
                limit = "this model has no cointegrating relation, and so allows none"
            raise ValueError(
                f"The zeros leave {count(len(transitory), 'shock')} with no lasting effect "
                f"({', '.join(transitory)}), but {limit}. Free some zeros, or fit a VECM of "
                "higher rank."
            )
        spare = self.spare(sigma, lasting)
        if spare < 0:
            needed = n * (n - 1) // 2
            hint = f" In the long run a shock's zeros count as {n - rank} at most." if rank else ""
            raise ValueError(
                f"The shocks are not identified: that takes {count(needed, 'restriction')}, and "
                f"these zeros make {needed + spare}. Add {-spare} more.{hint}"
            )
        # At a typical point, each way of moving a column must change the covariances.
        rng = np.random.default_rng(0)
        Q = np.column_stack([room @ rng.normal(size=room.shape[1]) for room in rooms])
        if _null_space(Q).size:
            raise ValueError("These zeros leave too few distinct shocks. Free some of them.")
        half = np.array([np.outer(way, Q[:, j]) for j in range(n) for way in rooms[j].T])
        if _null_space((half + half.mT).reshape(len(half), -1).T).size:
            raise ValueError(
                "The shocks are not identified: there are enough zeros, but two shocks could be "
                "mixed without breaking any. Move some zeros, so that each shock has its own."
            )
        if spare == 0 and not _in_steps(rooms):
            steps = ", ".join(map(str, range(n - 1, -1, -1)))
            raise ValueError(
                "The shocks are not identified: zeros placed like this have several solutions, or "
                f"none. Move some, so that the shocks have {steps} restrictions, in any order."
            )

    def fit(self, sigma: Array, lasting: Array, near: Array | None = None) -> Array:
        """The impact matrix. ``near`` is an earlier estimate, whose signs the shocks then take."""
        n = len(sigma)
        root = np.linalg.cholesky(sigma)
        rooms = self._rooms(sigma, lasting)
        # 1. Take the most restricted shock first. Put each at right angles to those before it.
        Q = np.zeros((n, n))
        for j in np.argsort([room.shape[1] for room in rooms], kind="stable"):
            Q[:, j] = rooms[j] @ np.linalg.svd(Q.T @ rooms[j]).Vh[-1]
        # 2. With spare zeros that cannot be done exactly, so maximise the likelihood.
        if not np.allclose(Q.T @ Q, np.eye(n), atol=_TINY):
            Q = _most_likely(
                rooms, Q if near is None else np.linalg.solve(root, near), near is None
            )
        # 3. A shock's sign is arbitrary, so choose one.
        impact = np.where(self.zero[:n], 0, root @ Q)
        if near is not None:
            return np.asarray(impact * np.copysign(1, np.diag(np.linalg.solve(near, impact))))
        effects = self._effects(sigma, lasting) @ Q
        own = [np.diag(effects[n:]) * self.zero[n:].any(), np.diag(effects)]
        candidates = np.vstack([*own, effects])
        first = (np.abs(candidates) > _TINY).argmax(axis=0)
        return np.asarray(impact * np.sign(candidates[first, range(n)]))


def _null_space(matrix: Array) -> Array:
    """With a fixed tolerance, so that a row of rounding errors restricts nothing."""
    _, sizes, directions = np.linalg.svd(np.vstack([matrix, np.zeros(matrix.shape[1])]))
    return np.asarray(directions[np.sum(sizes > _TINY) :].T)


def _in_steps(rooms: list[Array]) -> bool:
    return sorted(room.shape[1] for room in rooms) == list(range(1, len(rooms) + 1))


def _most_likely(rooms: list[Array], start: Array, search: bool) -> Array:
    """The Q that obeys the zeros, and whose Q Q' is nearest to the identity."""
    n = len(rooms)
    basis = scipy.linalg.block_diag(*rooms)  # from the free numbers to the columns of Q

    def misfit(values: Array) -> tuple[float, Array]:
        """The likelihood ratio over T, and its gradient."""
        inverse = np.linalg.inv((basis @ values).reshape(n, n).T)
        shocks = inverse @ inverse.T  # their covariance, which should be I
        gradient = basis.T @ (2 * (np.eye(n) - shocks) @ inverse).ravel()
        return np.trace(shocks) - n - np.linalg.slogdet(shocks).logabsdet, gradient

    first = basis.T @ start.T.ravel()
    rng = np.random.default_rng(0)
    peaks = []
    for attempt in range(_STARTS):
        guess = first + rng.normal(0, 1 if attempt else 1e-3, len(first))
        found = scipy.optimize.minimize(misfit, guess, jac=True, method="BFGS", tol=1e-10)
        if np.abs(found.jac).max() < 1e-5:
            peaks.append(found)
            if not search:
                break
    if not peaks:
        raise DataError("The likelihood did not converge with these zeros. Free some of them.")
    return np.asarray((basis @ min(peaks, key=lambda peak: peak.fun).x).reshape(n, n).T)
