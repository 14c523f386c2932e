"""Bootstrap the rank tests, as in Cavaliere, Rahbek and Taylor (2012)."""

import numpy as np

from coint_teach.least_squares import Array
from coint_teach.simulate import run_var
from coint_teach.systems import reduced_rank
from coint_teach.systems.system import System
from coint_teach.systems.vecm import fit_vecm

_CHUNK = 2**19  # numbers simulated at a time


def bootstrap_statistics(
    system: System, rank: int, lags: int, trend: str, reps: int, rng: np.random.Generator
) -> dict[str, Array]:
    """Both statistics for this rank, sorted, from samples in which it is the true one.

    The model is fitted with this rank, and run from the first observations on shocks that are
    drawn with replacement from its own residuals.
    """
    model = fit_vecm(system, rank, lags, trend).to_var()
    errors = (model.residuals - model.residuals.mean()).to_numpy()
    start, rows = system.y[:, : model.order], np.arange(model.order, len(system.sample))
    pushes = model.pushes(rows, system.sample.values[system.n :, rows])
    size, values = max(1, _CHUNK // system.y.size), []
    for done in range(0, reps, size):
        shocks = errors[rng.integers(model.nobs, size=(min(size, reps - done), model.nobs))].mT
        paths = run_var(model.coefs, start, pushes + shocks)
        y = np.concatenate([np.broadcast_to(start, (len(paths), *start.shape)), paths], axis=-1)
        values.append(reduced_rank.eigenvalues(reduced_rank.blocks(y, trend, lags, system.others)))
    statistics = reduced_rank.rank_statistics(np.concatenate(values), model.nobs)
    return {name: np.sort(by_rank[:, rank]) for name, by_rank in statistics.items()}
