"""A model whose shocks have been identified: their effects, and the two decompositions."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import pandas as pd
import scipy

from coint_teach.core import inputs
from coint_teach.core.display import Displayed, Summary, frame_table
from coint_teach.core.distributions import Bootstrap, Classical, Distribution
from coint_teach.core.least_squares import Array
from coint_teach.core.results import TestResult
from coint_teach.simulate import Seed, run_var
from coint_teach.structural.patterns import Pattern
from coint_teach.structural.zeros import Zeros
from coint_teach.systems.bootstrap import bootstrap_estimates
from coint_teach.systems.long_run import long_run_matrix
from coint_teach.systems.var import VAR, responses
from coint_teach.systems.vecm import VECM

BASE = "base projection"
Scheme = list[int] | Pattern | Zeros  # a recursive ordering, or the restrictions
_KNOWN = "Caution: the table takes the long-run effects as known, and rejects far too often. "
_NEAR_ONE = 10  # T (1 - root): a random walk's estimate is below this seven times in eight
_LEVELS = (
    "Caution: the VAR has a root of {:.3f}, so its summed responses mean little. "
    "For series in levels, fit a VECM."
)


def recursive_impact(sigma: Array, ordering: Sequence[int]) -> Array:
    """The Cholesky factor in this ordering, with rows and columns put back in the data's."""
    back = np.argsort(ordering)
    return np.linalg.cholesky(sigma[..., ordering, :][..., ordering])[..., back, :][..., back]


def lasting_effects(model: VAR | VECM, zeros: Zeros) -> Array:
    """What carries an impact to the long run. Zeros on impact alone need no such thing."""
    if not zeros.zero[model.system.n :].any():
        return np.eye(model.system.n)
    return model.to_var().long_run_matrix()


def misfit(impact: Array, sigma: Array) -> float:
    """The likelihood ratio over T, which is 0 if the impact matrix gives these covariances."""
    to_shocks = np.linalg.inv(impact)
    values = scipy.linalg.eigvalsh(to_shocks @ sigma @ to_shocks.T)
    return float(np.sum(values - 1 - np.log(values)))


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

    Tables of effects have a row for each step, and a column for each pair (response, shock).
    """

    model: VAR | VECM
    A: pd.DataFrame
    B: pd.DataFrame
    scheme: Scheme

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
        return pd.DataFrame(np.linalg.solve(self.impact, errors.T).T, errors.index, self.A.columns)

    def _square(self, matrix: Array) -> pd.DataFrame:
        return pd.DataFrame(matrix + 0.0, self.A.index, self.A.columns)

    def _by_step(self, effects: Array, first: int = 0) -> pd.DataFrame:
        pairs = pd.MultiIndex.from_product(
            [self.A.index, self.A.columns], names=["response", "shock"]
        )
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
        return responses(coefs, self._refit(coefs, sigmas), steps)

    def _refit(self, coefs: Array, sigmas: Array) -> Array:
        """The impact matrix of each bootstrap sample."""
        if isinstance(self.scheme, Pattern):
            fits = np.array([self.scheme.fit(s, np.stack([self.A, self.B])) for s in sigmas])
            return np.linalg.solve(fits[:, 1], fits[:, 0])
        if isinstance(self.scheme, Zeros):
            pairs = zip(sigmas, long_run_matrix(coefs, sigmas, self.model.rank), strict=True)
            return np.array([self.scheme.fit(*pair, self.A.to_numpy()) for pair in pairs])
        return recursive_impact(sigmas, self.scheme)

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
        """Where the responses end up: a VECM's ``long_run_impact`` times the impact matrix.

        A VAR in levels is taken to be stationary, so its effects are all zero, however near to 1
        its roots are. For series with unit roots, fit a VECM. If the VAR is of growth rates,
        ``long_run`` has the effects on the levels.
        """
        return self.long_run * (self.model.rank < self.model.system.n) + 0.0

    @property
    def long_run(self) -> pd.DataFrame:
        """The permanent effects in a VECM. In a VAR, the sum of the responses over all steps."""
        effects = self._var.long_run_matrix() @ self.impact.to_numpy()
        if isinstance(self.scheme, Zeros):  # these are zero already, but for rounding
            effects[self.scheme.zero[len(effects) :]] = 0
        return self._square(effects)

    def transitory_effects(self, steps: int) -> pd.DataFrame:
        """The responses less their permanent part. These die out."""
        return self._by_step(self._responses(steps) - self.permanent_effects().to_numpy())

    def variance_decomposition(self, steps: int, *, cumulative: bool = False) -> pd.DataFrame:
        """Each shock's share in the variance of the error in forecasting 1 to ``steps`` ahead.

        Parameters:
            steps: the longest horizon.
            cumulative: whether to forecast running sums: the levels, for a VAR of growth rates.
        """
        effects = self._responses(inputs.whole_number("steps", steps, 1) - 1)
        parts = ((effects.cumsum(axis=0) if cumulative else effects) ** 2).cumsum(axis=0)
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
        names = [system.names, [BASE, *self.A.columns]]
        pairs = pd.MultiIndex.from_product(names, names=["response", "shock"])
        return pd.DataFrame(parts.T.reshape(len(rows), -1), shocks.index, pairs)

    def test_overidentification(
        self, *, bootstrap: int | None = None, seed: Seed = None
    ) -> TestResult:
        """The likelihood-ratio test of the restrictions that go beyond those needed.

        With zeros in the long run, use the bootstrap. The chi-squared table ignores the error in
        estimating the long run, which does not fade as the sample grows.

        Parameters:
            bootstrap: the number of samples, drawn from a model in which the restrictions hold.
            seed: an integer or a numpy Generator, to make the draws repeatable.
        """
        sigma = self._var.sigma.to_numpy()
        spare = self.scheme.spare if isinstance(self.scheme, Pattern) else 0
        subject = "A and B"
        caution = None
        if isinstance(self.scheme, Zeros):
            spare = self.scheme.spare(sigma, lasting_effects(self.model, self.scheme))
            subject = "the shocks' effects"
            if bootstrap is None and self.scheme.zero[len(sigma) :].any():
                caution = _KNOWN + "Use bootstrap=999."
        if spare == 0:
            raise ValueError("The shocks are just identified, so the data cannot test the scheme.")
        distribution: Distribution = Classical((spare,))
        if bootstrap is not None:
            distribution = self._null(inputs.whole_number("bootstrap", bootstrap, 199), seed)
        return TestResult(
            name=f"Likelihood-ratio test of {subject}",
            stat=self.model.nobs * misfit(self.impact.to_numpy(), sigma),
            null=f"the restrictions on {subject} hold",
            alternative="they do not",
            distribution=distribution,
            nobs=self.model.nobs,
            trend=self.model.trend,
            lags=self.model.lags,
            sample=self.model.system.span,
            extras=self.model.system.extras,
            caution=caution,
        )

    def _null(self, reps: int, seed: Seed) -> Bootstrap:
        """Make the estimated shocks exactly uncorrelated, and the restrictions are then true."""
        shocks = self.shocks.to_numpy()
        left, _, right = np.linalg.svd(shocks, full_matrices=False)
        errors = self.model.residuals.copy()
        errors[:] = left @ right @ self.impact.to_numpy().T * np.sqrt(len(shocks))
        obedient = replace(self.model, residuals=errors)
        coefs, sigmas = bootstrap_estimates(obedient, reps, np.random.default_rng(seed))
        misfits = list(map(misfit, self._refit(coefs, sigmas), sigmas))
        return Bootstrap(self.model.nobs * np.sort(misfits))

    def summary(self) -> Summary:
        scheme = "restrictions on A and B"
        notes = ["Each variable's response in the same period, to one standard deviation."]
        if isinstance(self.scheme, Zeros):
            scheme = "zeros in their effects"
            n = self.model.system.n
            root = abs(self._var.roots[0])
            summed = self.model.rank == n and self.scheme.zero[n:].any()
            if summed and self.model.nobs * (1 - root) < _NEAR_ONE:
                notes.append(_LEVELS.format(root))
        elif not isinstance(self.scheme, Pattern):
            scheme = "the ordering " + ", ".join(self.A.index[self.scheme])
        return Summary(
            f"Shocks identified by {scheme}",
            table=frame_table(self.impact.add_suffix(" shock")),
            notes=notes,
        )
