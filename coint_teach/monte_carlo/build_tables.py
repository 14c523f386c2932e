"""Rebuild the null tables: ``python -m coint_teach.monte_carlo.build_tables [TEST ...]``.

Each test is simulated at every size in ``SIZES``. Each quantile is then regressed on powers of
1/T, weighting a size by its number of replications.
"""

import argparse
import zlib
from pathlib import Path

import numpy as np

from coint_teach import null_tables
from coint_teach.least_squares import Array
from coint_teach.monte_carlo.nulls import simulate_null
from coint_teach.null_tables.catalogue import FAMILIES, MAX_REGRESSORS, MIN_NOBS

SEED = 1979
SIZES = np.array([MIN_NOBS, 17, 20, 25, 30, 40, 50, 70, 100, 150, 250, 500, 1000])
_TAIL = [0.0005, 0.001, 0.002, 0.005, 0.01, 0.015, 0.025, 0.035, 0.05, 0.075, 0.1, 0.15, 0.2]
PROBABILITIES = np.array(
    [*_TAIL, *np.linspace(0.25, 0.75, 11), *(1 - p for p in reversed(_TAIL))]
).round(4)


def degree(test: str) -> int:
    """A cubic fits within simulation error, except for CRDW, which short samples squeeze."""
    return 4 if test == "crdw" else 3


def replications(nobs: int, regressors: int) -> int:
    """Fewer for long samples and several series, where each one costs more."""
    return min(600_000, 80_000_000 // nobs) * (4 if regressors <= 1 else 1)


def response_surface(test: str, trend: str, regressors: int, effort: float = 1) -> Array:
    """One row of coefficients for each probability. ``effort`` scales the replications."""
    reps = [round(effort * replications(int(nobs), regressors)) for nobs in SIZES]
    quantiles = []
    for nobs, count in zip(SIZES.tolist(), reps, strict=True):
        # A seed of its own for each cell, so that adding a table changes no other.
        cell = zlib.crc32(f"{test} {trend} {regressors} {nobs}".encode())
        rng = np.random.default_rng([SEED, cell])
        draws = simulate_null(
            test,
            nobs=nobs,
            trend=trend,
            regressors=regressors,
            reps=count,
            seed=rng,
            progress=False,
        )
        quantiles.append(np.quantile(draws, PROBABILITIES) * nobs ** FAMILIES[test].rate)
    surface = np.polynomial.polynomial.polyfit(1 / SIZES, quantiles, degree(test), w=np.sqrt(reps))
    return np.asarray(surface.T)


def write_table(test: str, folder: Path, effort: float = 1) -> None:
    family = FAMILIES[test]
    lines = ["trend,regressors,probability," + ",".join(f"b{i}" for i in range(degree(test) + 1))]
    for trend in family.trends:
        for regressors in range(1, MAX_REGRESSORS + 1) if family.has_regressors else [0]:
            print(f"{test}, trend={trend}, regressors={regressors}", flush=True)
            surface = response_surface(test, trend, regressors, effort)
            for p, row in zip(PROBABILITIES, surface, strict=True):
                lines.append(f"{trend},{regressors},{p:g}," + ",".join(f"{b:.6g}" for b in row))
    (folder / f"{test}.csv").write_text("\n".join(lines) + "\n", encoding="utf-8", newline="\n")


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
