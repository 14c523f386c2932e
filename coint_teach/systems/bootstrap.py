"""The residual bootstrap of a fitted system, for its rank tests and for its responses."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from coint_teach.core import inputs
from coint_teach.core.errors import DataError
from coint_teach.core.least_squares import Array
from coint_teach.simulate import Seed, run_var
from coint_teach.systems import reduced_rank
from coint_teach.systems.estimation import fit_levels
from coint_teach.systems.system import System
from coint_teach.systems.var import VAR
from coint_teach.systems.vecm import VECM, fit_vecm

_CHUNK = 2**19  # numbers simulated at a time


@dataclass(frozen=True)
class Resampling:
    """The caller's options for a bootstrap."""

    reps: int
    wild: bool
    rng: np.random.Generator

    @classmethod
    def settle(cls, bootstrap: int | None, resample: str, seed: Seed) -> "Resampling | None":
        inputs.choice("resample", resample, ["iid", "wild"])
        if bootstrap is not None:
            reps = inputs.whole_number("bootstrap", bootstrap, 199)
            return cls(reps, resample == "wild", np.random.default_rng(seed))
        if resample == "wild":
            raise ValueError(
                'resample="wild" needs a number of samples too, such as bootstrap=999.'
            )
        return None


def resample(
    fitted: VAR | VECM, reps: int, rng: np.random.Generator, wild: bool = False
) -> Iterator[reduced_rank.Blocks]:
    """Run the model from the first observations, on shocks made from its own residuals.

    They are drawn from all dates alike. If ``wild``, each date keeps its own residuals, and so
    their size, and a coin decides their sign.
    """
    model = fitted.to_var()
    system = fitted.system
    errors = (model.residuals - model.residuals.mean()).to_numpy()
    start = system.y[:, : model.order]
    rows = np.arange(model.order, len(system.sample))
    pushes = model.pushes(rows, system.sample.values[system.n :, rows])
    size = max(1, _CHUNK // system.y.size)
    for done in range(0, reps, size):
        shape = (min(size, reps - done), model.nobs)
        if wild:
            shocks = errors.T * rng.choice([-1, 1], shape)[:, None]
        else:
            shocks = errors[rng.integers(model.nobs, size=shape)].mT
        paths = run_var(model.coefs, start, pushes + shocks)
        y = np.concatenate([np.broadcast_to(start, (len(paths), *start.shape)), paths], axis=-1)
        yield system.breaks.blocks(y, fitted.trend, fitted.lags, system.others)


def bootstrap_statistics(
    system: System, rank: int, lags: int, trend: str, resampling: Resampling
) -> dict[str, Array]:
    """Both statistics, sorted, from samples of this rank (Cavaliere, Rahbek and Taylor 2012)."""
    model = fit_vecm(system, rank, lags, trend)
    samples = resample(model, resampling.reps, resampling.rng, resampling.wild)
    try:
        chunks = [reduced_rank.solve(*data).statistics for data in samples]
    except np.linalg.LinAlgError:
        raise DataError(
            "The bootstrap drew a sample in which a series does not vary. Leave out any series "
            "that seldom moves, or use a longer sample."
        ) from None
    return {
        test: np.sort(np.concatenate([chunk[test][:, rank] for chunk in chunks]))
        for test in chunks[0]
    }


def bootstrap_estimates(
    model: VAR | VECM, reps: int, rng: np.random.Generator
) -> tuple[Array, Array]:
    """The VAR in levels and its covariance matrix, refitted in the same way to each sample."""
    restrictions = (model.H, model.A, model.each) if isinstance(model, VECM) else (None,) * 3
    samples = resample(model, reps, rng)
    fits = [fit_levels(data, model.rank, model.lags, *restrictions) for data in samples]
    coefs, sigmas = map(np.concatenate, zip(*fits, strict=True))
    # A VAR's own covariance matrix is corrected for degrees of freedom, so these must be too.
    return coefs, sigmas * model.sigma.iloc[0, 0] / np.mean(model.residuals.iloc[:, 0] ** 2)
