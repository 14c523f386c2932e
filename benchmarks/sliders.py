"""The kernel's time for one slider move: simulate, draw and encode the picture."""

import time
from typing import Any

import numpy as np
import pandas as pd

import coint_teach as ct


def stops(control: Any) -> list[Any]:
    """Every position of a control, in the order that a drag passes them."""
    if hasattr(control, "min"):
        count = round((control.max - control.min) / control.step)
        return [control.min + i * control.step for i in range(count + 1)]
    return [value for _, value in control.options]


def move_times(explorer: ct.explore.Explorer) -> list[float]:
    """Milliseconds for each step of each control, with the others where they start."""
    times = []
    for control in explorer.controls.values():
        home = control.value
        for value in stops(control):
            if value == control.value:
                continue
            start = time.perf_counter()
            control.value = value
            times.append(1000 * (time.perf_counter() - start))
        control.value = home
    return times


def main() -> None:
    times = {name: move_times(getattr(ct.explore, name)()) for name in ct.explore.__all__}
    table = pd.DataFrame({n: {"median": np.median(t), "slowest": max(t)} for n, t in times.items()})
    print(table.T.sort_values("median").round().to_string())
    moves = np.concatenate(list(times.values()))
    print(
        f"\n{len(moves)} moves: median {np.median(moves):.0f} ms, "
        f"{np.mean(moves < 40):.0%} under 40 ms, slowest {moves.max():.0f} ms"
    )


if __name__ == "__main__":
    main()
