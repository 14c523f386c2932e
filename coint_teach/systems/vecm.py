"""The vector error-correction model."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from coint_teach.core import inputs
from coint_teach.core.display import Summary, count, describe_trend, frame_table
from coint_teach.core.least_squares import TREND_TERMS, Array, least_squares, stack
from coint_teach.core.results import TestResult
from coint_teach.core.robust import (
    describe_errors,
    settle_errors,
    short_sample_caution,
    wald_statistic,
)
from coint_teach.systems.diagnostics import FittedSystem
from coint_teach.systems.estimation import Each, estimate, fit_levels, in_levels
from coint_teach.systems.forecast import Forecast
from coint_teach.systems.reduced_rank import CASES
from coint_teach.systems.restrictions import narrow, narrow_each
from coint_teach.systems.select_lags import settle_lags
from coint_teach.systems.separate_relations import free_directions, unidentified
from coint_teach.systems.system import System
from coint_teach.systems.var import VAR, term_names

Separate = Sequence[ArrayLike | None] | None
_FAILS = "the restriction does not hold"


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class VECM(FittedSystem):
    """``alpha`` and ``beta`` have a column for each relation, ``short_run`` for each equation."""

    alpha: pd.DataFrame
    beta: pd.DataFrame
    short_run: pd.DataFrame
    alpha_stderr: pd.DataFrame
    beta_stderr: pd.DataFrame
    short_run_stderr: pd.DataFrame
    H: Array  # as in restrict: identity matrices if there is no restriction
    A: Array
    each: Each = None
    normalized_on: list[int] | None  # the caller's choice, if there was one

    @property
    def pi(self) -> pd.DataFrame:
        """α β', with a row for each equation."""
        return self.alpha @ self.beta.T

    @property
    def gamma(self) -> list[pd.DataFrame]:
        """Γ1, ..., Γp, each with a row for each equation."""
        names = self.system.names
        last = len(self.short_run)
        starts = range(last - len(names) * self.lags, last, len(names))
        return [self.short_run.iloc[i : i + len(names)].set_axis(names).T for i in starts]

    @property
    def sigma(self) -> pd.DataFrame:
        """The maximum-likelihood covariance matrix of the errors."""
        return self.residuals.T @ self.residuals / self.nobs

    @property
    def relations(self) -> pd.DataFrame:
        """β' y(t), with any restricted term: the equilibrium errors, up to a constant."""
        y = self.system.y
        index = self.system.sample.index
        term = np.arange(1.0, len(index) + 1) if self.trend == "rt" else np.ones(len(index))
        broken = self.system.breaks.inside(np.arange(len(index)))
        values = np.vstack([y, term, broken])[: len(self.beta)].T @ self.beta.to_numpy()
        return pd.DataFrame(values, index, self.beta.columns)

    def to_var(self) -> VAR:
        """The VAR in levels that this model implies."""
        n = self.system.n
        case = CASES[self.trend]
        pi = self.pi.to_numpy()
        coefs = in_levels(pi, self.short_run.to_numpy(), self.lags)
        fixed = self.short_run.to_numpy()[: len(self.short_run) - n * self.lags]
        if case.restricted:
            fixed = np.insert(fixed, len(TREND_TERMS[case.free]), pi[:, n], axis=0)
        if case.restricted == "trend":
            fixed[0] -= pi[:, n]  # inside the relations the trend is t - 1
        params = np.vstack([fixed, pi[:, n + 1 :].T, *coefs.mT])  # any breaks come after the trend
        labels = term_names(self.system, case.levels, self.lags + 1)
        return VAR(
            system=self.system,
            trend=case.levels,
            lags=self.lags,
            rank=self.rank,
            residuals=self.residuals,
            params=pd.DataFrame(params, labels, self.system.names),
            sigma=self.sigma,
            implied=True,
        )

    @property
    def roots(self) -> Array:
        """The companion roots. As many are exactly 1 as there are common trends."""
        return self.to_var().roots

    @property
    def long_run_impact(self) -> pd.DataFrame:
        """Granger's C: where each variable (a row) ends up, after a push of 1 to each error.

        C = β⊥ (α⊥' Γ β⊥)⁻¹ α⊥', with Γ = I - Γ1 - ... - Γp. Its rank is the number of trends.
        """
        names = self.system.names
        C = self.to_var().long_run_matrix() * (self.rank < len(names))
        return pd.DataFrame(C + 0.0, names, names)

    def forecast(
        self, steps: int, *, coverage: float = 0.95, exog: inputs.Data | None = None
    ) -> Forecast:
        """Forecast the levels, as ``VAR.forecast`` does.

        Parameters:
            steps: the number of periods ahead.
            coverage: the chance that an interval is meant to have of holding the truth.
            exog: the future of any exogenous series. Dated rows are matched by date.
        """
        return self.to_var().forecast(steps, coverage=coverage, exog=exog)

    def restrict(
        self, *, H: ArrayLike | None = None, A: ArrayLike | None = None, each: Separate = None
    ) -> VECM:
        """Fit again with restrictions on β, α or both, on top of any already made.

        A restriction is a matrix with a row for each variable, whose columns are the directions
        that remain allowed. ``H`` applies to every relation, and ``A`` to every column of α.
        ``each=[H1, H2, ...]`` gives each relation its own, and these must identify the relations.
        An H may have a row for each restricted deterministic term too: otherwise these are free.
        Rows labelled with the variables' names are matched by name, and others by position.

        Parameters:
            H: the directions allowed to every relation.
            A: the directions allowed to every column of α.
            each: a list, with an H for each relation.
        """
        H, A, own = self._narrowed(H, A, each)
        if own is not None and (loose := unidentified(own)):
            raise ValueError(
                f"Relation {loose[0]} is not identified: a mixture of it with another relation "
                "obeys its restrictions too. Restrict it further. (test_restrictions can test "
                "these restrictions as they are.)"
            )
        return fit_vecm(
            self.system, self.rank, self.lags, self.trend, H, A, own, self.normalized_on
        )

    def _narrowed(
        self, H: ArrayLike | None, A: ArrayLike | None, each: Separate
    ) -> tuple[Array, Array, Each]:
        """This model's H, A and ``each``, with the new restrictions added."""
        if self.rank == 0:
            raise ValueError("A model of rank 0 has no relations to restrict.")
        names = self.system.names
        own = self.each
        common = self.H if H is None else narrow("H", self.H, H, self.rank, names)
        if own is not None and H is not None:
            own = narrow_each(own, [common] * self.rank, names)
        if each is not None:
            own = narrow_each(own or [common] * self.rank, each, names)
        return common, self.A if A is None else narrow("A", self.A, A, self.rank, names), own

    def test_restrictions(
        self, *, H: ArrayLike | None = None, A: ArrayLike | None = None, each: Separate = None
    ) -> TestResult:
        """The likelihood-ratio test of ``restrict`` with these arguments, against this model.

        Here ``each`` need not identify the relations, and ``None`` in it leaves one free. The table
        is asymptotic and assumes a steady variance. At 50 observations it rejects two or three
        times too often.

        Parameters:
            H: the directions allowed to every relation.
            A: the directions allowed to every column of α.
            each: a list, with an H for each relation.
        """
        nulls = [("beta obeys H", H), ("alpha obeys A", A), ("each relation obeys its own H", each)]
        null = " and ".join(text for text, matrix in nulls if matrix is not None)
        return self._likelihood_ratio(*self._narrowed(H, A, each), null)

    def test_beta(self, H: ArrayLike) -> TestResult:
        """Test that every relation is a combination of the columns of H."""
        return self.test_restrictions(H=H)

    def test_alpha(self, A: ArrayLike) -> TestResult:
        """Test that all adjustment is along the columns of A."""
        return self.test_restrictions(A=A)

    def test_weak_exogeneity(
        self,
        variables: str | Sequence[str],
        *,
        errors: str = "classical",
        bandwidth: int | None = None,
    ) -> TestResult:
        """Test that these variables do not adjust: their rows of α are zero.

        It is a likelihood-ratio test. With ``errors="white"`` or ``"newey_west"`` it is Wald's,
        on the gaps in these variables' equations, with β held at its estimate.

        Parameters:
            variables: one name, or a list of names.
            errors: the standard errors: ``"classical"``, ``"white"`` or ``"newey_west"``, as in
                ``ols``.
            bandwidth: the longest lag of ``"newey_west"`` errors, as in ``ols``.
        """
        rows = self.system.positions("variables", variables)
        null = "there is no adjustment by " + " and ".join(self.system.names[row] for row in rows)
        if self.system.n - len(rows) < self.rank:
            raise ValueError(
                f"With rank {self.rank}, at least that many variables must adjust. This null "
                f"leaves fewer free directions for adjustment, {self.system.n - len(rows)}."
            )
        bandwidth = settle_errors(errors, bandwidth, self.nobs)
        narrowed = self._narrowed(None, np.delete(np.eye(self.system.n), rows, axis=1), None)
        if bandwidth is None:
            return self._likelihood_ratio(*narrowed, null)
        if self.A.shape[1] < self.system.n:
            raise ValueError("Robust errors need a model with no restriction on alpha.")
        change, levels, short_run = self.system.blocks(self.trend, self.lags)
        fit = least_squares(change[rows], stack(short_run, self.beta.to_numpy().T @ levels), "n")
        return self._result(
            wald_statistic(fit, self.rank, bandwidth),
            self.rank * len(rows),
            name=f"Wald test, with rank {self.rank} and {describe_errors(errors, bandwidth)}",
            null=null,
            alternative=_FAILS,
            caution=short_sample_caution(self.nobs),
        )

    def _likelihood_ratio(self, H: Array, A: Array, each: Each, null: str) -> TestResult:
        def parameters(H: Array, A: Array, each: Each) -> int:
            return self.rank * int(A.shape[1]) + sum(free_directions(each or [H] * self.rank))

        lost = parameters(self.H, self.A, self.each) - parameters(H, A, each)
        if lost == 0:
            raise ValueError(
                "This restricts nothing that the model does not restrict already. (Restrictions "
                "that only just identify the relations cannot be tested.)"
            )
        data = self.system.blocks(self.trend, self.lags)
        sigma = fit_levels(data, self.rank, self.lags, H, A, each)[1]
        loss = np.linalg.slogdet(sigma).logabsdet - np.linalg.slogdet(self.sigma).logabsdet
        name = f"Likelihood-ratio test, with rank {self.rank}"
        return self._result(
            max(0, self.nobs * loss), lost, name=name, null=null, alternative=_FAILS
        )

    def summary(self) -> Summary:
        def side_by_side(beta: pd.DataFrame, alpha: pd.DataFrame) -> pd.DataFrame:
            return pd.concat([beta.add_prefix("beta, "), alpha.add_prefix("alpha, ")], axis=1)

        estimates = side_by_side(self.beta, self.alpha)
        rows = frame_table(estimates, side_by_side(self.beta_stderr, self.alpha_stderr))
        restricted = self.each or self.H.shape[1] < len(self.H) or self.A.shape[1] < len(self.A)
        terms = describe_trend(self.trend) + self.system.extras
        return Summary(
            f"VECM of rank {self.rank}" + (", restricted" if restricted else ""),
            facts=[
                ("Sample", inputs.describe_rows(self.residuals.index)),
                ("Specification", f"{terms}, {count(self.lags, 'lagged difference')}"),
            ],
            table=rows if self.rank else [],
            notes=["Standard errors are in brackets. The other terms are in .short_run."],
        )


def fit_vecm(
    system: System,
    rank: int,
    lags: int,
    trend: str,
    H: Array | None = None,
    A: Array | None = None,
    each: Each = None,
    rows: list[int] | None = None,
) -> VECM:
    data = system.blocks(trend, lags)
    case = CASES[trend]
    names = system.names
    H = np.eye(len(data.levels)) if H is None else H
    A = np.eye(system.n) if A is None else A
    fit = estimate(data, rank, H, A, each, rows)
    relations = [f"relation {i + 1}" for i in range(rank)]
    levels = system.level_names(trend)
    lagged = [f"change in {name}(t-{j})" for j in range(1, lags + 1) for name in names]
    terms = [*TREND_TERMS[case.free], *system.outside_names(lags), *lagged]
    return VECM(
        system=system,
        trend=trend,
        lags=lags,
        rank=rank,
        residuals=pd.DataFrame(fit.residuals.T, system.sample.index[lags + 1 :], names),
        alpha=pd.DataFrame(fit.alpha, names, relations),
        beta=pd.DataFrame(fit.beta, levels, relations),
        short_run=pd.DataFrame(fit.short_run, terms, names),
        alpha_stderr=pd.DataFrame(fit.alpha_stderr, names, relations),
        beta_stderr=pd.DataFrame(fit.beta_stderr, levels, relations),
        short_run_stderr=pd.DataFrame(fit.short_run_stderr, terms, names),
        H=H,
        A=A,
        each=each,
        normalized_on=rows,
    )


def vecm(
    data: inputs.Data,
    rank: int,
    *,
    lags: int | str = 1,
    trend: str | None = None,
    seasons: int | None = None,
    exog: inputs.Data | None = None,
    breaks: object = None,
    normalize: str | Sequence[str] | None = None,
    max_lags: int | None = None,
) -> VECM:
    """Fit Δy(t) = α β' y(t-1) + Γ1 Δy(t-1) + ... + e(t), with ``rank`` relations.

    The options are those of ``johansen``. β is normalised to an identity block on the variables in
    ``normalize``, or else on the first that allow it. Restricted deterministic terms are its last
    rows. Standard errors are asymptotic, and too small in short samples.

    Parameters:
        data: the levels, with a row for each date and a column for each variable.
        rank: the number of relations.
        lags: the number of lagged differences, or a criterion to choose it, as in ``johansen``.
        trend: the deterministic case, as in ``johansen``.
        seasons: the number of seasons, for centred dummies: 4 for quarters, 12 for months.
        exog: further stationary series, or one-off dummies, for every equation.
        breaks: the last date of each old regime, as in ``johansen``.
        normalize: the names of the variables that get a weight of 1, one for each relation.
        max_lags: the most lags that a criterion may choose.

    >>> import coint_teach as ct
    >>> money = ct.load("denmark")[["lrm", "lry", "ibo", "ide"]]
    >>> ct.vecm(money, 1, trend="rc", seasons=4).beta["relation 1"].round(2).tolist()
    [1.0, -1.03, 5.21, -4.22, -6.06]

    Johansen (1995).
    """
    system, trend = System.prepare(data, seasons, exog).with_breaks(breaks, trend)
    inputs.choice("rank", inputs.whole_number("rank", rank), range(system.n + 1))
    rows = None if normalize is None else system.positions("normalize", normalize)
    if rows is not None and len(rows) != rank:
        raise ValueError(f"normalize must name {count(rank, 'variable')}, one for each relation.")
    p = settle_lags(system, trend, lags, max_lags)
    # β comes from Johansen's eigenvectors, and then α and Γ from OLS: see estimation.estimate.
    return fit_vecm(system, rank, p, trend, rows=rows)
