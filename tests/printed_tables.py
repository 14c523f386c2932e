"""Our critical values beside published ones, for the tests and for benchmarks/accuracy.py."""

import re
from pathlib import Path

import numpy as np
import pandas as pd
from statsmodels.tsa.adfvalues import mackinnoncrit
from statsmodels.tsa.coint_tables import c_sja, c_sjt

import coint_teach as ct
from coint_teach.unit_root.perron import perron_null

SIZES = [25, 30, 35, 40, 50, 75, 100, 150, 250, 500, 1000, 10_000, None]

# The replications that we take to lie behind each printed table. They set its simulation error.
REPLICATIONS = {"adf": 50_000, "phi1": 50_000, "phi2": 50_000, "phi3": 50_000, "crdw": 10_000}
REPLICATIONS["schmidt_phillips"] = 50_000
REPLICATIONS["multicointegration"] = 10_000  # this one is stated in the paper


def against_mackinnon():
    """Every case that MacKinnon (2010) tabulates, from statsmodels' copy of his coefficients."""
    cases = [("n", 0), *((trend, k) for trend in ("c", "ct") for k in range(9))]
    rows = []
    for trend, regressors in cases:
        test = "engle_granger" if regressors else "adf"
        for nobs in SIZES:
            ours = ct.null_distribution(test, nobs=nobs, trend=trend, regressors=regressors)
            theirs = mackinnoncrit(regressors + 1, trend, nobs or np.inf)
            for (level, value), printed in zip(ours.critical_values.items(), theirs, strict=True):
                rows.append((test, trend, regressors, nobs, level, abs(value - printed)))
    return pd.DataFrame(rows, columns=["test", "trend", "regressors", "nobs", "level", "gap"])


def _distance(null, row, replications):
    """Our quantile less the printed one, and that gap in its standard errors, after rounding."""
    p = row.probability
    one_over_density = (null.quantile(p + 0.004) - null.quantile(p - 0.004)) / 0.008
    stderr = np.sqrt(p * (1 - p) / replications) * one_over_density
    rounding = 0.5 * 10.0 ** -len(row.printed.partition(".")[2])
    gap = null.quantile(p) - float(row.printed)
    return gap, max(abs(gap) - rounding, 0) / stderr


def against_printed():
    """Each printed quantile, with its distance from ours in its own standard errors."""
    path = Path(__file__).parent / "data" / "printed_critical_values.csv"
    table = pd.read_csv(path, dtype={"printed": str})
    gaps, errors = [], []
    for row in table.itertuples():
        # These tables count the length of the series, and differencing costs one row.
        nobs = None if np.isinf(row.nobs) else int(row.nobs) - (row.test != "crdw")
        size = {name: int(n) for name, n in re.findall(r"(i\d)=(\d)", str(row.dimensions))}
        null = ct.null_distribution(row.test, nobs=nobs, trend=row.trend, **size)
        gap, standard_errors = _distance(null, row, REPLICATIONS[row.test])
        gaps.append(abs(gap))
        errors.append(standard_errors)
    return table.assign(gap=gaps, standard_errors=errors)


def against_mackinnon_haug_michelis():
    """The relative gap at 5%, in the three cases that statsmodels carries."""
    rows = []
    for test, printed in [("trace", c_sjt), ("max_eigen", c_sja)]:
        for order, trend in [(-1, "n"), (0, "c"), (1, "ct")]:
            for trends in range(1, 13):
                ours = ct.null_distribution(test, trend=trend, trends=trends).quantile(0.95)
                rows.append((test, trend, trends, abs(ours / printed(trends, order)[1] - 1)))
    return pd.DataFrame(rows, columns=["test", "trend", "trends", "gap"])


# For each table: the length that stands for its limit, and the replications that we assume.
SIMULATED = {
    "Pesaran": (1000, 40_000),
    "Narayan": (None, 40_000),
    "Perron": (1000, 5000),
    "Gregory & Hansen": (None, 10_000),
}


def _our_null(row):
    length = SIMULATED[row.table][0] if np.isinf(row.nobs) else int(row.nobs)
    if row.table == "Perron":
        break_in = {"a": "level", "b": "slope", "c": "both"}[row.test[-1]]
        return perron_null(length, round(length * float(row.dimensions[7:])), break_in)
    k = int(row.dimensions)
    if row.table == "Gregory & Hansen":
        return ct.null_distribution("gregory_hansen", regressors=k, break_in=row.test[15:-4])
    if k:
        return ct.null_distribution(row.test, nobs=length, trend=row.trend, regressors=k)
    # With no regressor the t test is Dickey and Fuller's, and F is Φ1 or Φ3 in cases II and IV.
    if "_t_" in row.test:
        return ct.null_distribution("adf", nobs=length, trend=row.trend)
    phi = {"rc": "phi1", "rt": "phi3"}.get(row.trend)
    return phi and ct.null_distribution(phi, nobs=length)


def against_bounds_and_breaks(*tables, shares=None):
    """As ``against_printed``, with each gap signed. Cells that look mistyped are left out.

    Those are 18 of Narayan's, which break the pattern of their own neighbours: two single cells,
    and the 1% values of case IV at T = 35.
    """
    table = pd.read_csv(
        Path(__file__).parent / "data" / "printed_bounds_and_breaks.csv", dtype={"printed": str}
    )
    if shares:  # each of Perron's columns is a simulation of its own
        table = table[table.dimensions.isin([f"lambda={share}" for share in shares])]
    rows = []
    for row in table[table.suspect.isna() & table.table.isin(tables or SIMULATED)].itertuples():
        if null := _our_null(row):
            gap, errors = _distance(null, row, SIMULATED[row.table][1])
            rows.append({**row._asdict(), "gap": gap, "standard_errors": errors})
    return pd.DataFrame(rows)
