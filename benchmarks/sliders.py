"""The kernel's time for one slider move: simulate, draw and write the picture."""

import io
import sys
import time

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd

import coint_teach as ct
from coint_teach.explore.controls import positions


def move_times(explorer: ct.explore.Explorer) -> dict[str, list[float]]:
    """Milliseconds for each step of each control, with the others where they start."""
    times = {name: [] for name in explorer.controls}
    for name, control in explorer.controls.items():
        home = control.value
        for value in positions(control):
            if value == control.value:
                continue
            start = time.perf_counter()
            control.value = value
            times[name].append(1000 * (time.perf_counter() - start))
        control.value = home
    return times


def fresh_figure() -> float:
    """Milliseconds for what a slider usually costs: a new two-panel pyplot figure, as a PNG."""
    start = time.perf_counter()
    figure, (left, right) = plt.subplots(1, 2, figsize=(9.4, 4.3), dpi=100)
    left.plot(ct.simulate.random_walk(250))
    right.hist(ct.simulate.white_noise(1000), bins=48)
    for ax in (left, right):
        ax.set(title="A title", xlabel="period", ylabel="level")
    figure.savefig(io.BytesIO(), format="png", bbox_inches="tight")  # as a notebook does
    plt.close(figure)
    return 1000 * (time.perf_counter() - start)


def main() -> None:
    rows, fresh = [], []
    for name in sys.argv[1:] or ct.explore.__all__:
        for control, times in move_times(getattr(ct.explore, name)()).items():
            rows += [(name, control, milliseconds) for milliseconds in times]
        fresh.append(fresh_figure())
    moves = pd.DataFrame(rows, columns=["explorer", "control", "ms"])
    explorers = moves.groupby("explorer").ms.median()
    controls = moves.groupby(["explorer", "control"]).ms.median()
    print(controls.nlargest(10).round().to_string())
    print(f"\nA fresh figure: {np.median(fresh):.0f} ms. {len(moves)} moves.")
    for label, ours in [
        ("median explorer", explorers.median()),
        (f"slowest explorer, {explorers.idxmax()}", explorers.max()),
        (f"slowest control, {controls.idxmax()}", controls.max()),
        ("slowest move", moves.ms.max()),
    ]:
        print(f"The {label}: {ours:.0f} ms, {np.median(fresh) / ours:.1f} times as fast")


if __name__ == "__main__":
    main()
