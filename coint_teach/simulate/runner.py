"""Apply a function to very many random walks, a chunk at a time, on several cores."""

import os
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor

import numpy as np

from coint_teach.core.least_squares import Array
from coint_teach.simulate.engine import Seed, reuse_memory

_CHUNK = 2**17  # random numbers drawn at a time: this bounds the memory
_LONG_RUN = 10**8  # random numbers in all, from which a progress bar is shown


def on_walks(
    statistic: Callable[[Array], Array],
    shape: tuple[int, int, int],
    seed: Seed,
    label: str = "",
    progress: bool | None = False,
) -> Array:
    """``shape`` is (replications, series, length). The result has a row for each replication."""
    from tqdm import tqdm  # only here, to keep it out of `import coint_teach`

    Bar = type("Bar", (tqdm,), {"monitor_interval": 0})  # which needs no thread of its own
    reps, series, length = shape
    size = max(1, _CHUNK // (series * length))
    counts = [min(size, reps - start) for start in range(0, reps, size)]

    def run(count: int, rng: np.random.Generator) -> Array:
        walks = rng.standard_normal((count, series, length))
        return statistic(np.cumsum(walks, axis=-1, out=walks)).copy()

    hidden = reps * series * length < _LONG_RUN if progress is None else not progress
    # Each chunk has a generator of its own, so the order in which they run does not matter.
    generators = np.random.default_rng(seed).spawn(len(counts))
    reuse_memory()
    chunks = []
    pool = ThreadPoolExecutor(min(4, os.cpu_count() or 1))
    try:
        spread = pool.map if _can_start(pool) else map
        with Bar(total=reps, desc=label, unit=" samples", disable=hidden) as bar:
            for chunk in spread(run, counts, generators):
                chunks.append(chunk)
                bar.update(len(chunk))
    finally:
        pool.shutdown(cancel_futures=True)  # an interrupted kernel stops at once
    return np.concatenate(chunks)


def _can_start(pool: ThreadPoolExecutor) -> bool:
    """A Python that runs in a browser has no threads."""
    try:
        pool.submit(int).result()
    except RuntimeError:
        return False
    return True
