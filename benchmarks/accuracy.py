"""Our critical values against published ones, and how often each test rejects a true null."""

import numpy as np
import pandas as pd

import coint_teach as ct
from tests.printed_tables import against_mackinnon, against_mackinnon_haug_michelis, against_printed

REPS = 40_000


def sizes(nobs: int) -> dict[str, float]:
    """Rejections at 5%, in percent, on independent random walks with ``nobs`` rows at no lags."""
    pvalues = {}
    for test in ["adf", "phi1", "phi2", "phi3", "engle_granger", "crdw", "phillips_ouliaris"]:
        draws = ct.simulate_null(test, nobs=nobs, reps=REPS, seed=0, progress=False)
        pvalues[test] = ct.null_distribution(test, nobs=nobs).pvalue(draws)
    y, x = (ct.simulate.random_walk(nobs + 1, paths=REPS // 4, seed=seed) for seed in (1, 2))
    pvalues["adf, AIC"] = ct.batch.adf(y).pvalue
    pvalues["engle_granger, AIC"] = ct.batch.engle_granger(y, x).pvalue
    for n in (2, 4):
        walks = np.random.default_rng(n).standard_normal((REPS // 4, nobs + 2, n)).cumsum(axis=1)
        pvalues[f"trace, {n} variables"] = ct.batch.johansen(walks, trend="rc").pvalue_0
    results = (ct.johansen(y, trend="rc", bootstrap=199, seed=i) for i, y in enumerate(walks[:400]))
    pvalues["the same, by bootstrap"] = np.array([result.trace[0].pvalue for result in results])
    return {test: 100 * (p < 0.05).mean() for test, p in pvalues.items()}


def main() -> None:
    print("Largest gap from MacKinnon (2010)")
    print(against_mackinnon().groupby(["test", "level"], sort=False).gap.max().unstack().round(4))
    print("\nLargest gap from the printed tables")
    print(against_printed().groupby("test")[["gap", "standard_errors"]].max().round(3))
    print("\nLargest gap from MacKinnon, Haug and Michelis at 5%, in percent")
    print((100 * against_mackinnon_haug_michelis().groupby("test").gap.max()).round(2))
    print("\nSize at 5%")
    print(pd.DataFrame({nobs: sizes(nobs) for nobs in (25, 50, 100, 500)}).round(1))


if __name__ == "__main__":
    main()
