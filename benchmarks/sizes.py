"""How often each test rejects, at 5%, on Gaussian data for which its null is true."""

from collections.abc import Callable, Iterable

import numpy as np
import pandas as pd

import coint_teach as ct
from coint_teach.core.least_squares import Array
from coint_teach.core.null_tables.catalogue import FAMILIES
from coint_teach.simulate.engine import recursion

MANY, FEW = 10_000, 2000  # samples, for tests with a batch form and for those run one by one


def _each(test: Callable[[Array], ct.TestResult], samples: Iterable[Array]) -> Array:
    return np.array([test(sample).pvalue for sample in samples])


def of_tables(nobs: int) -> dict[str, Array]:
    """Each table with a finite-sample form, on fresh draws of the statistic that made it."""
    return {
        test: ct.null_distribution(test, nobs=nobs).pvalue(
            ct.simulate_null(test, nobs=nobs, reps=4 * MANY, seed=0, progress=False)
        )
        for test, family in FAMILIES.items()
        if not family.limit_only and not family.borrows
    }


def of_single_equations(nobs: int) -> dict[str, Array]:
    """Each test with its defaults, as a user calls it."""
    y, x = (ct.simulate.random_walk(nobs, paths=MANY, seed=seed) for seed in (1, 2))
    flows = ct.simulate.cointegrated(nobs, rho=0, paths=MANY, seed=3)
    walks, pairs = y[:FEW], np.stack([y, x], axis=1)[:FEW]
    pvalues = {"adf": ct.batch.adf(y).pvalue}
    for phi in (1, 2, 3):
        pvalues[f"Φ{phi}"] = _each(lambda w, phi=phi: ct.dickey_fuller_f(w, phi=phi), walks)
    for name in ("t", "alpha", "phi1", "phi2", "phi3"):
        trend = "ct" if name in ("phi2", "phi3") else "c"
        results = ct.batch.phillips_perron(y, trend=trend, statistic=name)
        pvalues[f"phillips_perron, {name}"] = results.pvalue
    return pvalues | {
        "dfgls": _each(ct.dfgls, walks),
        "schmidt_phillips": ct.batch.schmidt_phillips(y).pvalue,
        "kpss": ct.batch.kpss(ct.simulate.white_noise(nobs, paths=MANY, seed=4)).pvalue,
        "dickey_pantula": _each(lambda w: ct.dickey_pantula(w).steps[0], walks.cumsum(axis=1)),
        "zivot_andrews": _each(ct.zivot_andrews, walks),
        "engle_granger": ct.batch.engle_granger(y, x).pvalue,
        "phillips_ouliaris": _each(lambda pair: ct.phillips_ouliaris(*pair), pairs),
        "crdw": _each(lambda pair: ct.crdw(*pair), pairs),
        "multicointegration": ct.batch.multicointegration(*flows).pvalue,
        "the same, θ known": ct.batch.multicointegration(*flows, theta=1).pvalue,
        "granger_lee": ct.batch.granger_lee(*flows).pvalue,
    }


def of_systems(nobs: int) -> dict[str, Array]:
    """Rank tests on independent walks, and the others on a VECM or VAR that obeys them."""
    pvalues, rng = {}, np.random.default_rng(5)
    for n in (2, 4):
        walks = rng.standard_normal((FEW, nobs, n)).cumsum(axis=1)
        tests = [ct.johansen(y, trend="rc") for y in walks]
        pvalues[f"trace, {n} variables"] = np.array([t.trace[0].pvalue for t in tests])
        pvalues[f"max_eigen, {n} variables"] = np.array([t.max_eigen[0].pvalue for t in tests])
        pvalues[f"stock_watson, {n} variables"] = _each(ct.stock_watson, walks)
    pvalues["trace, 4 variables, by bootstrap"] = _each(
        lambda y: ct.johansen(y, trend="rc", bootstrap=199, seed=rng).trace[0], walks[:400]
    )
    pairs = ct.simulate.vecm([-0.3, 0], [1, -1], nobs, paths=FEW, seed=rng)
    vecms = [ct.vecm(pair, 1, trend="rc") for pair in pairs]
    noise = [ct.var(y, 1) for y in rng.standard_normal((FEW, nobs, 2))]
    diagonal = [[None, 0], [0, None]]
    return pvalues | {
        "test_beta": _each(lambda model: model.test_beta([[1, 0], [-1, 0], [0, 1]]), vecms),
        "test_weak_exogeneity": _each(lambda model: model.test_weak_exogeneity("y2"), vecms),
        "test_granger, VECM": _each(lambda model: model.test_granger("y1", "y2"), vecms),
        "test_autocorrelation": _each(lambda model: model.test_autocorrelation(), vecms),
        "test_normality": _each(lambda model: model.test_normality(), vecms),
        "test_granger, VAR": _each(lambda model: model.test_granger("y1", "y2"), noise),
        "test_overidentification": _each(
            lambda model: ct.identify(model, A=diagonal).test_overidentification(), noise[:400]
        ),
    }


def of_remedies(nobs: int) -> dict[str, Array]:
    """With moving-average changes, or with shocks four times as large in the last fifth."""
    undone = ct.simulate.arima(nobs, ma=[-0.8], paths=FEW, seed=6)
    pvalues = {}
    for rule in ("aic", "maic"):
        pvalues[f"adf, {rule}"] = ct.batch.adf(undone, lags=rule).pvalue
        pvalues[f"dfgls, {rule}"] = _each(lambda y, r=rule: ct.dfgls(y, lags=r), undone)
    rng = np.random.default_rng(7)
    shocks = rng.standard_normal((FEW, nobs, 2))
    shocks[:, nobs - nobs // 5 :] *= 4
    walks = shocks.cumsum(axis=1)
    pvalues["trace, table"] = _each(lambda y: ct.johansen(y, trend="rc").trace[0], walks)
    for kind in ("iid", "wild"):
        options = {"trend": "rc", "bootstrap": 399, "resample": kind, "seed": rng}
        pvalues[f"trace, {kind}"] = _each(lambda y, o=options: ct.johansen(y, **o).trace[0], walks)
    gaps = recursion(shocks[..., 0] - shocks[..., 1], [0.7])
    pairs = np.stack([walks[..., 1] + gaps, walks[..., 1]], axis=-1)  # only the first adjusts
    vecms = [ct.vecm(pair, 1, trend="rc") for pair in pairs]
    for errors in ("classical", "white"):
        pvalues[f"test_weak_exogeneity, {errors}"] = _each(
            lambda model, e=errors: model.test_weak_exogeneity("y2", errors=e), vecms
        )
        pvalues[f"test_granger, {errors}"] = _each(
            lambda model, e=errors: model.test_granger("y1", "y2", errors=e), vecms
        )
        pvalues[f"test_autocorrelation, {errors}"] = _each(
            lambda model, e=errors: model.test_autocorrelation(errors=e), vecms
        )
    noise = rng.standard_normal((FEW, nobs))
    return pvalues | {
        "ljung_box, white noise": _each(lambda e: ct.ljung_box(e, 10), noise),
        "arch_test, white noise": _each(lambda e: ct.arch_test(e, 4), noise),
    }


def of_bounds_and_breaks(nobs: int) -> dict[str, Array]:
    """On independent walks, which do break wherever the test allows it under its null."""
    rng = np.random.default_rng(8)
    walks = rng.standard_normal((FEW, nobs, 4)).cumsum(axis=1)
    noise = rng.standard_normal((FEW, nobs, 3))
    pvalues = {}
    for orders in [(2, 2, 2, 2), "bic", "aic"]:
        tests = [ct.ardl(w[:, 0], w[:, 1:], orders=orders).bounds_test() for w in walks]
        both = np.array([[pair[1].pvalue for pair in test.pairs.values()] for test in tests])
        pvalues[f"bounds, {orders}: F"], pvalues[f"bounds, {orders}: t"] = both.T
        pvalues[f"bounds, {orders}: both"] = both.max(axis=1)
    pairs = list(zip(walks[..., 0], noise, strict=True))
    for name in "Ft":
        pvalues[f"bounds, I(0): {name}"] = _each(
            lambda pair, s=name: ct.ardl(*pair, orders=[2] * 4).bounds_test(s).lower, pairs
        )
    robust = [ct.ardl(w[:, 0], w[:, 1:], orders=[2] * 4, errors="white") for w in walks]
    pvalues["bounds, White: F"] = _each(lambda model: model.bounds_test(), robust)
    calm = [ct.ardl(e[:, 0], w[:, 1], orders=(2, 2)) for e, w in zip(noise, walks, strict=True)]
    for name in ("test_long_run", "test_autocorrelation", "test_normality"):
        pvalues[f"ardl, {name}"] = _each(lambda model, n=name: getattr(model, n)(), calm)
    date = nobs // 2
    ramp = np.maximum(np.arange(nobs) - date, 0)[:, None]
    step = 5 * np.sign(ramp)
    for kind, shift in {"level": step, "slope": ramp, "both": step + ramp}.items():
        pvalues[f"perron, {kind}"] = _each(
            lambda w, k=kind: ct.perron(w[:, 0], date, break_in=k), walks + shift
        )
    for kind in ("level", "level_trend", "regime"):
        pvalues[f"gregory_hansen, {kind}"] = _each(
            lambda w, k=kind: ct.gregory_hansen(w[:, 0], w[:, 1], break_in=k), walks
        )
    for trend, shift in {"rc": step, "rt": step + ramp}.items():
        pvalues[f"trace, {trend}, a break"] = _each(
            lambda w, t=trend: ct.johansen(w[:, :2], trend=t, breaks=date).trace[0], walks + shift
        )
    return pvalues


def of_bubbles_and_shocks(nobs: int) -> dict[str, Array]:
    """On walks, on exact present values, and on a VECM whose spare zero is true."""
    walks = ct.simulate.random_walk(nobs, paths=FEW, seed=9)
    pvalues = {}
    for lags in (0, 1):
        found = ct.batch.explosive(walks, lags=lags)
        pvalues |= {f"{name}, {lags} lags": found[f"{name}_pvalue"] for name in ("sadf", "gsadf")}
    shares = ct.simulate.present_value(nobs, ar=[0.5], news=1, paths=FEW, seed=10)
    for errors in ("classical", "white"):
        pvalues[f"Wald, a share, {errors}"] = _each(
            lambda pair, e=errors: ct.campbell_shiller(*pair, rate=0.05, order=2).test(errors=e),
            np.stack(shares, axis=1),
        )
    # The short rate's next change is 0.5 of this one, plus known news, plus a surprise.
    news, surprise = np.random.default_rng(11).standard_normal((2, FEW, nobs + 1))
    change = recursion(news[:, :-1] + surprise[:, 1:], [0.5])
    for maturity in (3, 120):
        ahead = np.arange(1, maturity)
        weight = np.sum((1 - ahead / maturity) * 0.5 ** (ahead - 1))
        short = change.cumsum(axis=1)
        long = short + weight * (0.5 * change + news[:, 1:])
        pvalues[f"Wald, a bond of {maturity}"] = _each(
            lambda pair, n=maturity: ct.campbell_shiller(*pair, maturity=n, order=2).test(),
            np.stack([long, short], axis=1),
        )
    zeros = {"impact": [[0, None], [None, None]], "long_run": [[None, 0], [None, 0]]}
    pairs = ct.simulate.vecm([-0.2, 0], [1, -1], nobs, paths=FEW, seed=12)
    fits = [ct.identify(ct.vecm(pair, 1, lags=0), **zeros) for pair in pairs[:400]]
    pvalues["spare zero, table"] = _each(lambda fit: fit.test_overidentification(), fits)
    pvalues["spare zero, bootstrap"] = _each(
        lambda fit: fit.test_overidentification(bootstrap=199, seed=13), fits[:200]
    )
    return pvalues


def sizes(pvalues: Callable[[int], dict[str, Array]]) -> pd.DataFrame:
    """In percent, with a column for each length of series."""
    return pd.DataFrame(
        {
            nobs: {test: 100 * np.mean(p < 0.05) for test, p in pvalues(nobs).items()}
            for nobs in (50, 100, 500)
        }
    )
