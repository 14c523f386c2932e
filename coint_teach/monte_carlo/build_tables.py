"""Rebuild the null tables: ``python -m coint_teach.monte_carlo.build_tables [TEST ...]``.

Each test is simulated at the ``SIZES`` from its shortest up. Each quantile is regressed on powers
of 1/T, weighting a size by its number of replications. Johansen's tables keep only the limit.
"""

import argparse
import zlib
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from coint_teach.core import null_tables
from coint_teach.core.least_squares import Array
from coint_teach.core.null_tables.catalogue import (
    FAMILIES,
    MIN_DOF,
    MIN_NOBS,
    PROBABILITIES,
    cell_name,
    series_count,
)
from coint_teach.monte_carlo.nulls import rank_statistics_under_null, simulate_null
from coint_teach.simulate.runner import on_walks

SEED = 1979
SIZES = np.array([MIN_DOF, 10, 12, MIN_NOBS, 17, 20, 25, 30, 40, 50, 70, 100, 150, 250, 500, 1000])
#: Tests that get only this share of the usual replications.
SHARE = dict.fromkeys(["normalized_bias", "dfgls", "kpss", "schmidt_phillips"], 0.4)
SHARE |= {"zivot_andrews": 0.1, "stock_watson": 0.15, "gregory_hansen": 0.04}
SHARE |= {test: 0.12 for test, family in FAMILIES.items() if family.by_dof}
SHARE["bounds_f_lower"] = 0.2  # its last quantiles lie close together, so they need more


def degree(test: str) -> int:
    """A cubic fits within simulation error, except for CRDW, which short samples squeeze."""
    return 4 if test == "crdw" else 3


def replications(nobs: int, regressors: int) -> int:
    """Fewer for long samples and several series, where each one costs more."""
    return min(600_000, 80_000_000 // nobs) * (4 if regressors <= 1 else 1)


def _generator(cell: str) -> np.random.Generator:
    """A seed of its own for each cell, so that adding a table changes no other."""
    return np.random.default_rng([SEED, zlib.crc32(cell.encode())])


def response_surface(test: str, trend: str, size: dict[str, Any], effort: float = 1) -> Array:
    """One row of coefficients for each probability. ``effort`` scales the replications."""
    effort *= SHARE.get(test, 1)
    family = FAMILIES[test]
    sizes = SIZES[SIZES.searchsorted(family.shortest) :]
    rows = (sizes + family.spent(trend, size)).tolist()
    reps = [round(effort * replications(nobs, series_count(size))) for nobs in rows]
    quantiles = []
    for nobs, count in zip(rows, reps, strict=True):
        rng = _generator(" ".join([test, *cell_name(trend, size), str(nobs)]))
        draws = simulate_null(
            test, nobs=nobs, trend=trend, reps=count, seed=rng, progress=False, **size
        )
        quantiles.append(np.quantile(draws, PROBABILITIES) * nobs**family.rate)
    surface = np.polynomial.polynomial.polyfit(1 / sizes, quantiles, degree(test), w=np.sqrt(reps))
    return np.asarray(surface.T)


@cache
def rank_limits(trend: str, trends: int, effort: float = 1) -> dict[str, Array]:
    """The limiting quantiles of both of Johansen's statistics, from the same simulations.

    The more trends there are, the longer a sample must be to come near the limit, and the fewer
    replications it takes for the same relative precision.
    """

    def both(walks: Array) -> Array:
        return np.stack(list(rank_statistics_under_null(walks, trend, 0).values()), axis=-1)

    sizes = (trends + 2) * np.array([8, 12, 20, 40, 80])
    reps = round(effort * max(50_000, 2_400_000 / trends**2))
    logs = []
    for nobs in sizes.tolist():
        draws = on_walks(
            both, (reps, trends, nobs + 1), _generator(f"rank {trend} {trends} {nobs}")
        )
        logs.append(np.log(np.quantile(draws, PROBABILITIES, axis=0)).ravel())
    limits = np.exp(np.polynomial.polynomial.polyfit(1 / sizes, logs, 2)[0]).reshape(-1, 2)
    limits.sort(axis=0)  # in the far tails, noise can put two neighbours out of order
    return {"trace": limits[:, :1], "max_eigen": limits[:, 1:]}


def smooth_across_trends(limits: Array) -> Array:
    """Let neighbouring tables share their information. ``limits`` has a row for 1, 2, ... trends.

    From three trends up, a quantile is a smooth function of their number m, so each is replaced by
    its fit on m², m, √m and a constant, with errors measured relative to the quantile.
    """
    m = np.arange(3.0, len(limits) + 1)
    terms = np.column_stack([m**2, m, m**0.5, m**0])
    smoothed = limits.copy()
    for column in smoothed.T:
        column[2:] = terms @ np.linalg.lstsq(terms / column[2:, None], np.ones(len(m)))[0]
    return np.sort(smoothed, axis=1)


def surfaces(test: str, trend: str, effort: float) -> list[Array]:
    """For each of a test's dimensions, a row of coefficients for each probability."""
    family = FAMILIES[test]
    if not family.limit_only:
        return [response_surface(test, trend, size, effort) for size in family.sizes]
    limits = np.hstack([rank_limits(trend, m, effort)[test] for m in family.dimensions["trends"]]).T
    return list(smooth_across_trends(limits)[..., None])


def write_table(test: str, folder: Path, effort: float = 1) -> None:
    family = FAMILIES[test]
    lines = []
    for trend in family.cases:
        print(test, trend, flush=True)
        for size, surface in zip(family.sizes, surfaces(test, trend, effort), strict=True):
            for p, row in zip(PROBABILITIES, surface, strict=True):
                lines.append(",".join([*cell_name(trend, size), *(f"{b:.6g}" for b in [p, *row])]))
    powers = [f"b{i}" for i in range(surface.shape[1])]
    header = ",".join(["trend", *(family.dimensions or ["regressors"]), "probability", *powers])
    text = "\n".join([header, *lines, ""])
    (folder / f"{test}.csv").write_text(text, encoding="utf-8", newline="\n")


def main() -> None:
    tabulated = [test for test, family in FAMILIES.items() if family.borrows is None]
    parser = argparse.ArgumentParser(description="Rebuild the null tables.")
    parser.add_argument("tests", nargs="*", help=f"any of {', '.join(tabulated)} (default: all)")
    tests = parser.parse_args().tests or tabulated
    if unknown := set(tests) - set(tabulated):
        parser.error(f"there is no table for {', '.join(sorted(unknown))}")
    for test in tests:
        write_table(test, Path(null_tables.__file__).parent)


if __name__ == "__main__":
    main()
