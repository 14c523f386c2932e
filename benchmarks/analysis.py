"""How often ``ct.analyze`` reaches the right verdict, and how ``ct.read_series`` scales."""

import tempfile
import time
import tracemalloc
from pathlib import Path

import numpy as np
import pandas as pd

import coint_teach as ct

SAMPLES = 200


def worlds(nobs: int) -> dict[str, tuple[str, np.ndarray]]:
    """For each kind of pair: the right verdict, and samples with shape (paths, nobs, 2)."""
    options = {"paths": SAMPLES, "seed": nobs}
    walks = ct.simulate.vecm([0, 0], [1, -1], nobs, **options)
    calm = ct.simulate.vecm(-0.5 * np.eye(2), np.eye(2), nobs, **options)
    fast, slow = (ct.simulate.vecm([alpha, 0], [1, -1], nobs, **options) for alpha in (-0.3, -0.1))
    drift = 0.5 * np.arange(nobs)[:, None]
    noisy = walks[..., [0, 0]] + drift
    noisy[..., 1] += 2 * ct.simulate.ar1(0.5, nobs, paths=SAMPLES, seed=nobs + 1)
    return {
        "random walks": ("not cointegrated", walks),
        "walks with drift": ("not cointegrated", walks + drift),
        "cointegrated, α = -0.3": ("cointegrated", fast),
        "cointegrated, α = -0.1": ("cointegrated", slow),
        "cointegrated, α = -0.3, with drift": ("cointegrated", fast + drift),
        "a drifting walk, and the same plus noise": ("cointegrated", noisy),
        "stationary, ρ = 0.5": ("stationary", calm),
        "I(0) and I(1)": ("mixed orders", np.stack([calm[..., 0], walks[..., 1]], axis=-1)),
        "I(2)": ("I(2)", walks.cumsum(axis=1)),
    }


def verdicts(nobs: int) -> dict[str, str]:
    shares = {}
    for name, (truth, samples) in worlds(nobs).items():
        found = np.array([ct.analyze(sample).verdict for sample in samples])
        kinds = [truth, "mixed evidence", *["cointegrated"] * (truth != "cointegrated")]
        shares[name] = " / ".join(f"{np.mean(found == kind):.0%}" for kind in kinds)
    return shares


def reading(rows: int) -> str:
    dates = pd.date_range("1700", periods=rows, unit="s").strftime("%d.%m.%Y")
    frame = pd.DataFrame(1000 + ct.simulate.random_walk(rows, paths=5, seed=0).T, dates)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "data.csv"
        frame.add_prefix("x").to_csv(path, sep=";", decimal=",", float_format="%.2f")
        start = time.perf_counter()
        ct.read_series(path)
        seconds = time.perf_counter() - start
        tracemalloc.start()
        ct.read_series(path)
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
    return f"{rows:,} rows: {seconds:.2f} s, {peak / 1e6:.0f} MB"


def main() -> None:
    print("Right / mixed evidence / wrongly cointegrated")
    print(pd.DataFrame({nobs: verdicts(nobs) for nobs in (50, 100, 250)}).to_string())
    print(reading(10_000), reading(100_000), sep="\n")


if __name__ == "__main__":
    main()
