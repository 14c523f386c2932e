"""Identify a system's shocks, and trace their effects."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd
import scipy
from numpy.typing import ArrayLike

from coint_teach.core import inputs
from coint_teach.core.display import Displayed, Summary, frame_table
from coint_teach.core.distributions import Classical
from coint_teach.core.errors import DataError
from coint_teach.core.least_squares import Array
from coint_teach.core.results import TestResult
from coint_teach.simulate import Seed, run_var
from coint_teach.structural.patterns import Pattern
from coint_teach.systems.bootstrap import bootstrap_estimates
from coint_teach.systems.var import VAR, responses
from coint_teach.systems.vecm import VECM

BASE = "base projection"


def recursive_impact(sigma: Array, ordering: Sequence[int]) -> Array:
    """The Cholesky factor in this ordering, with rows and columns put back in the data's."""
    back = np.argsort(ordering)
    return np.linalg.cholesky(sigma[..., ordering, :][..., ordering])[..., back, :][..., back]


@dataclass(frozen=True, eq=False)
class Bands:
    """Impulse responses, between percentiles of their bootstrap distribution."""

    estimate: pd.DataFrame
    low: pd.DataFrame
    high: pd.DataFrame
    coverage: float


@dataclass(frozen=True, repr=False, eq=False)
class Structural(Displayed):
    """A model whose errors satisfy B e(t) = A u(t), for uncorrelated shocks u of variance 1.

    Each shock takes the name of a variable. Tables of effects have a row for each step, and a
    column for each pair (response, shock).
    """

    model: VAR | VECM
    A: pd.DataFrame
    B: pd.DataFrame
    scheme: list[int] | Pattern  # a recursive ordering, or the restrictions

    @cached_property
    def _var(self) -> VAR:
        return self.model.to_var()

    @property
    def impact(self) -> pd.DataFrame:
        """B⁻¹A: each variable's response (a row) to each shock (a column), in the same period."""
        return self._square(np.linalg.solve(self.B, self.A))

    @property
    def shocks(self) -> pd.DataFrame:
        errors = self.model.residuals
        return pd.DataFrame(np.linalg.solve(self.impact, errors.T).T, errors.index, errors.columns)

    def _square(self, matrix: Array) -> pd.DataFrame:
        return pd.DataFrame(matrix + 0.0, self.A.index, self.A.columns)

    def _by_step(self, effects: Array, first: int = 0) -> pd.DataFrame:
        pairs = pd.MultiIndex.from_product([self.A.index] * 2, names=["response", "shock"])
        steps = pd.RangeIndex(first, first + len(effects), name="step")
        return pd.DataFrame(effects.reshape(len(effects), -1), steps, pairs)

    def _responses(self, steps: int) -> Array:
        return responses(
            self._var.coefs, self.impact.to_numpy(), inputs.whole_number("steps", steps)
        )

    def impulse_responses(self, steps: int, *, cumulative: bool = False) -> pd.DataFrame:
        """The effects of a shock of one standard deviation, at steps 0 to ``steps``.

        ``cumulative`` gives their running sums, the multipliers. For a VAR of growth rates, those
        are the effects on the levels.

        Parameters:
            steps: the last step, counted from the shock at step 0.
            cumulative: whether to give running sums.
        """
        effects = self._by_step(self._responses(steps))
        return effects.cumsum() if cumulative else effects

    def draws(self, steps: int, *, reps: int = 500, seed: Seed = None) -> Array:
        """Responses refitted on bootstrap samples, with shape (reps, step, response, shock).

        Parameters:
            steps: the last step, counted from the shock at step 0.
            reps: the number of bootstrap samples.
            seed: an integer or a numpy Generator, to make the draws repeatable.
        """
        steps = inputs.whole_number("steps", steps)
        reps = inputs.whole_number("reps", reps, 20)
        coefs, sigmas = bootstrap_estimates(self.model, reps, np.random.default_rng(seed))
        if not isinstance(self.scheme, Pattern):
            return responses(coefs, recursive_impact(sigmas, self.scheme), steps)
        fits = np.array([self.scheme.fit(sigma, np.stack([self.A, self.B])) for sigma in sigmas])
        return responses(coefs, np.linalg.solve(fits[:, 1], fits[:, 0]), steps)

    def bands(
        self,
        steps: int,
        *,
        coverage: float = 0.9,
        cumulative: bool = False,
        reps: int = 500,
        seed: Seed = None,
    ) -> Bands:
        """Bootstrap bands, for each step on its own. In short samples they are too narrow.

        Parameters:
            steps: the last step, counted from the shock at step 0.
            coverage: the chance that an interval is meant to have of holding the truth.
            cumulative: whether to give running sums.
            reps: the number of bootstrap samples.
            seed: an integer or a numpy Generator, to make the draws repeatable.
        """
        tail = (1 - inputs.real_number("coverage", coverage, 0, 1)) / 2
        draws = self.draws(steps, reps=reps, seed=seed)
        edges = np.quantile(draws.cumsum(axis=1) if cumulative else draws, [tail, 1 - tail], axis=0)
        estimate = self.impulse_responses(steps, cumulative=cumulative)
        return Bands(estimate, self._by_step(edges[0]), self._by_step(edges[1]), coverage)

    def permanent_effects(self) -> pd.DataFrame:
        """Where the responses end up: β⊥ (α⊥' Γ β⊥)⁻¹ α⊥' times the impact, with Γ = I - ΣΓj.

        A VAR in levels is taken to be stationary, so its effects are all zero, however near to 1
        its roots are. For series with unit roots, fit a VECM.
        """
        model = self._var
        n = self.model.system.n
        if np.sum(np.abs(model.roots) > 1 - 1e-7) > n - model.rank:
            raise DataError(
                f"The responses never settle: the model has a root of {abs(model.roots[0]):.3f} "
                "that it was not told of. For series with unit roots, fit a VECM of lower rank."
            )
        if model.rank == n:
            return self._square(np.zeros((n, n)))
        # Scaled so that the null spaces do not depend on the variables' units.
        sd = np.sqrt(np.diag(model.sigma))
        coefs = model.coefs * sd / sd[:, None]
        left, _, right = np.linalg.svd(coefs.sum(axis=0) - np.eye(n))  # of Π = α β'
        alpha_perp = left[:, model.rank :]
        beta_perp = right[model.rank :].T
        gamma = np.eye(n) + np.tensordot(np.arange(model.order), coefs, 1)
        long_run = beta_perp @ np.linalg.solve(alpha_perp.T @ gamma @ beta_perp, alpha_perp.T)
        return self._square((long_run * sd[:, None] / sd) @ self.impact.to_numpy())

    def transitory_effects(self, steps: int) -> pd.DataFrame:
        """The responses less their permanent part. These die out."""
        return self._by_step(self._responses(steps) - self.permanent_effects().to_numpy())

    def variance_decomposition(self, steps: int) -> pd.DataFrame:
        """Each shock's share in the variance of the error in forecasting 1 to ``steps`` ahead."""
        parts = (self._responses(inputs.whole_number("steps", steps, 1) - 1) ** 2).cumsum(axis=0)
        return self._by_step(parts / parts.sum(axis=-1, keepdims=True), first=1)

    def historical_decomposition(self, *, start: object = None) -> pd.DataFrame:
        """Split each variable into a base projection and what each shock has added since ``start``.

        The base projection is the forecast made just before ``start``, which is by default the
        first date with a residual. A row for each date, and its parts add up to the data.
        """
        model = self._var
        system = self.model.system
        shocks = self.shocks
        try:
            shocks = shocks.loc[start:]
        except (KeyError, TypeError, ValueError):
            shocks = shocks.iloc[:0]
        if shocks.empty:
            span = inputs.describe_span(self.shocks.index)
            raise ValueError(f"start must be a date from {span}, not {start!r}.")
        rows = np.arange(len(system.sample))[-len(shocks) :]
        pushes = model.pushes(rows, system.sample.values[system.n :, rows])
        base = run_var(model.coefs, system.y[:, : rows[0]], pushes)
        each = self.impact.to_numpy().T[:, :, None] * shocks.to_numpy().T[:, None]
        parts = np.vstack([base[None], run_var(model.coefs, 0 * system.y, each)])
        names = [system.names, [BASE, *system.names]]
        pairs = pd.MultiIndex.from_product(names, names=["response", "shock"])
        return pd.DataFrame(parts.T.reshape(len(rows), -1), shocks.index, pairs)

    def test_overidentification(self) -> TestResult:
        """The likelihood-ratio test of the restrictions that go beyond those needed."""
        if not isinstance(self.scheme, Pattern) or self.scheme.spare == 0:
            raise ValueError("The shocks are just identified, so the data cannot test the scheme.")
        to_shocks = np.linalg.inv(self.impact)
        values = scipy.linalg.eigvalsh(to_shocks @ self._var.sigma.to_numpy() @ to_shocks.T)
        return TestResult(
            name="Likelihood-ratio test of A and B",
            stat=float(self.model.nobs * np.sum(values - 1 - np.log(values))),
            null="the restrictions on A and B hold",
            alternative="they do not",
            distribution=Classical((self.scheme.spare,)),
            nobs=self.model.nobs,
            trend=self.model.trend,
            lags=self.model.lags,
            sample=self.model.system.span,
            extras=self.model.system.extras,
        )

    def summary(self) -> Summary:
        scheme = "restrictions on A and B"
        if not isinstance(self.scheme, Pattern):
            scheme = "the ordering " + ", ".join(self.A.index[self.scheme])
        return Summary(
            f"Shocks identified by {scheme}",
            table=frame_table(self.impact.add_suffix(" shock")),
            notes=["Each variable's response in the same period, to one standard deviation."],
        )


def identify(
    model: VAR | VECM,
    *,
    ordering: Sequence[str] | None = None,
    A: ArrayLike | None = None,
    B: ArrayLike | None = None,
) -> Structural:
    """Turn a model's correlated errors e(t) into uncorrelated shocks u(t), with B e(t) = A u(t).

    By default the scheme is recursive: within a period, each variable responds only to its own
    shock and to those before it in ``ordering`` (by default the columns' order).

    Or give ``A``, ``B`` or both, with a number where an element is fixed and ``None`` or NaN where
    it is to be estimated, by maximum likelihood. A is diagonal and B is the identity unless given.
    (Lütkepohl, statsmodels and R's vars use these two letters the other way round.)

    Parameters:
        model: a fitted VAR or VECM.
        ordering: all the variables' names, from the slowest to respond to the quickest.
        A: the pattern of the shocks' direct effects.
        B: the pattern of the errors' effects on one another.

    >>> import coint_teach as ct
    >>> growth = np.log(ct.load("german_macro").loc[:"1978"]).diff()
    >>> shares = ct.identify(ct.var(growth, 2)).variance_decomposition(8)
    >>> shares.loc[8, "consumption"].round(2).tolist()
    [0.13, 0.34, 0.53]

    Sims (1980) for the ordering; Bernanke (1986) and Sims (1986) for other zeros.
    """
    if not isinstance(model, VAR | VECM):
        raise ValueError("model must be a fitted model, from ct.var or ct.vecm.")
    system = model.system
    sigma = model.sigma.to_numpy()
    scheme: list[int] | Pattern
    if A is None and B is None:
        scheme = system.positions("ordering", system.names if ordering is None else ordering)
        if len(scheme) < system.n:
            raise ValueError(f"ordering must name all of {', '.join(system.names)}.")
        impact = recursive_impact(sigma, scheme)
        sizes = np.diag(np.diag(impact))
        matrices = np.stack([sizes, sizes @ np.linalg.inv(impact) * (impact != 0)])
    elif ordering is None:
        scheme = Pattern.read(A, B, system.names)
        scheme.require_identified()
        matrices = scheme.fit(sigma)
    else:
        raise ValueError("Give either an ordering, or A and B, but not both.")
    first, second = (pd.DataFrame(matrix + 0.0, system.names, system.names) for matrix in matrices)
    return Structural(model, first, second, scheme)
