"""Our speed beside other packages', mostly at T = 250. It needs Linux and gretlcli."""

import subprocess
import sys
import tempfile
import timeit
import warnings
from collections.abc import Callable
from functools import partial
from pathlib import Path

import exuber
import numpy as np
from arch.unitroot import ADF
from arch.unitroot.cointegration import engle_granger
from statsmodels.tsa.ardl import ardl_select_order
from statsmodels.tsa.stattools import adfuller, coint
from statsmodels.tsa.vector_ar.vecm import coint_johansen

import coint_teach as ct
from coint_teach.unit_root.explosive import explosive_null
from coint_teach.unit_root.windows import window_ratios

GRETL = """
nulldata 251
setobs 1 1 --special-time-series
set stopwatch
loop 5000
{}
  matrix statistic = $test
endloop
printf "%g\\n", 5000 / $stopwatch
"""
LOOPS = {
    "adf": "series y = cum(normal())\nadf 0 y --c --quiet",
    "trace": "".join(f"series {y} = cum(normal())\n" for y in "abc") + "johansen 1 a b c --silent",
}
MEASURE = """
import time, coint_teach as ct
start = time.perf_counter()
ct.simulate_null("adf", nobs={}, reps={}, seed=0, progress=False)
peak = int(open("/proc/self/status").read().split("VmHWM:")[1].split()[0]) * 1024 / 1e6
print(f"{{time.perf_counter() - start:.2f}} s, {{peak:.0f}} MB")
"""


def race(*timers: Callable[[], float]) -> list[float]:
    """The best time of each. They take turns, so that a slow spell of the machine hits them all."""
    rounds = [[timer() for timer in timers] for _ in range(15)]
    return [min(times) for times in zip(*rounds, strict=True)]


def timer(call: Callable[[], object], number: int = 1) -> Callable[[], float]:
    return lambda: timeit.timeit(call, number=number) / number


def run(*command: str | Path) -> str:
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout.strip()


def gretl_seconds(test: str) -> float:
    """For one replication, by gretl's own stopwatch, which leaves out its start."""
    with tempfile.TemporaryDirectory() as folder:
        script = Path(folder, "loop.inp")
        script.write_text(GRETL.format(LOOPS[test]), encoding="utf-8")
        return 1 / float(run("gretlcli", "-t", script).split()[-1])


def replications(reps: int = 50_000) -> None:
    for test, size in [("adf", {}), ("trace", {"trends": 3})]:
        call = partial(ct.simulate_null, test, nobs=250, reps=reps, seed=0, progress=False, **size)
        ours, theirs = race(timer(call), partial(gretl_seconds, test))
        ours, theirs = reps / ours, 1 / theirs
        print(f"{test}: {ours:,.0f} a second, gretl {theirs:,.0f}: {ours / theirs:.1f} times")


def single_tests() -> None:
    y, x = ct.simulate.cointegrated(250, seed=0)
    data = ct.simulate.vecm([-0.2, 0, 0], [1, -1, 0], 250, seed=0)
    races = {
        "adf": [lambda: ct.adf(y).pvalue, lambda: ADF(y).pvalue, lambda: adfuller(y)],
        "engle_granger": [
            lambda: ct.engle_granger(y, x).pvalue,
            lambda: engle_granger(y, x, method="aic").pvalue,
            lambda: coint(y, x),
        ],
        "johansen": [lambda: ct.johansen(data).rank(), lambda: coint_johansen(data, 0, 1)],
    }
    warnings.simplefilter("ignore", FutureWarning)
    for name, calls in races.items():
        ours, *peers = (1000 * best for best in race(*(timer(call, 30) for call in calls)))
        print(f"{name}: {ours:.2f} ms, best peer {min(peers):.2f}: {min(peers) / ours:.1f} times")


def order_search() -> None:
    """Four regressors and four lags: 2,500 models, and the fit of the best."""
    y, *others = ct.simulate.random_walk(250, paths=5, seed=0)
    x = np.transpose(others)
    ours, theirs = race(
        timer(lambda: ct.ardl(y, x, max_order=4), 10),
        timer(lambda: ardl_select_order(y, 4, x, 4, ic="aic")),
    )
    print(f"ardl: {1000 * ours:.1f} ms, statsmodels {1000 * theirs:.0f}: {theirs / ours:.0f} times")


def bubbles() -> None:
    """The S&P 500's 1,680 months. The whole call is timed afresh, since its table is kept."""
    y = ct.load("sp500_price_dividend")["ratio"].to_numpy()
    for lags in (0, 1):
        ours, theirs = race(
            timer(partial(window_ratios, y, 90, lags)),
            timer(partial(exuber.radf, y, minw=90, lag=lags)),
        )
        explosive_null.cache_clear()
        whole = timer(lambda p=lags: ct.explosive(y, lags=p, progress=False).episodes())()
        print(
            f"explosive, {lags} lags: {1000 * ours:.0f} ms, pyexuber {1000 * theirs:.0f}: "
            f"{theirs / ours:.1f} times; with p-values and dates, {whole:.1f} s"
        )


def main() -> None:
    replications()
    single_tests()
    order_search()
    bubbles()
    for nobs, reps in [(250, 100_000), (2500, 100_000), (250, 1_000_000)]:
        print(
            f"T = {nobs}, {reps:,} replications:",
            run(sys.executable, "-c", MEASURE.format(nobs, reps)),
        )
    imports = [partial(run, sys.executable, "-c", f"import {n}") for n in ("pandas", "coint_teach")]
    print("import pandas: {:.2f} s, coint_teach: {:.2f} s".format(*race(*map(timer, imports))))


if __name__ == "__main__":
    main()
