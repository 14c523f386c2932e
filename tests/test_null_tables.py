import os

import numpy as np
import pytest
from arch.unitroot.cointegration import engle_granger as arch_engle_granger
from hypothesis import given
from hypothesis import strategies as st
from statsmodels.tsa.adfvalues import mackinnonp

import coint_teach as ct
from coint_teach.core.null_tables.catalogue import FAMILIES
from coint_teach.monte_carlo import build_tables
from coint_teach.unit_root.perron import perron_null
from tests.printed_tables import against_bounds_and_breaks, against_mackinnon, against_printed

CASES = [
    {"test": test, "trend": trend, **size}
    for test, family in FAMILIES.items()
    for trend in family.cases
    for size in family.sizes
]


def fewest_rows(case):
    family = FAMILIES[case["test"]]
    return family.shortest + family.spent(case["trend"], case)


def test_critical_values_are_mackinnons():
    gaps = against_mackinnon()
    too_far = gaps[gaps.gap > gaps.level.map({"1%": 0.03, "5%": 0.015, "10%": 0.015})]
    assert len(gaps) == 19 * 13 * 3
    assert too_far.empty, too_far


def test_printed_tables_are_matched_within_their_simulation_error():
    table = against_printed().query("test != 'multicointegration'")
    assert len(table) == 231
    too_far = table[table.standard_errors > 3]
    assert too_far.empty, too_far


def test_the_bounds_and_gregory_hansens_values_are_matched_within_their_simulation_error():
    table = against_bounds_and_breaks("Pesaran", "Narayan", "Gregory & Hansen")
    assert table.groupby("table").size().tolist() == [36, 1914, 552]
    # Among 2,500 cells that are simulated on both sides, the worst is expected near 4.
    assert table.standard_errors.max() < 4
    assert table.standard_errors.median() < 1


def test_perrons_tables():
    table = against_bounds_and_breaks("Perron", shares=[0.1, 0.5, 0.9])
    assert table.query("test == 'perron_a'").standard_errors.max() < 4
    # His values for model C are all a little further out than ours, so they reject less than 5%.
    for row in table.query("test == 'perron_c' and probability == 0.05").itertuples():
        null = perron_null(1000, round(1000 * float(row.dimensions[7:])), "both")
        assert 0.035 < null.pvalue(float(row.printed)) < 0.05
    # Those for model B are of another statistic, with the ramp in the test regression.
    walks = ct.simulate.random_walk(501, paths=5000, seed=0)
    ramp = np.maximum(np.arange(500) - 450, 0)
    terms = np.stack(np.broadcast_arrays(walks[:, :-1], ramp), axis=1)
    one_step = ct.batch.ols(np.diff(walks), terms, trend="ct").t_ratio
    for row in table.query("test == 'perron_b' and dimensions == 'lambda=0.9'").itertuples():
        p = row.probability
        error = np.sqrt(2 * p * (1 - p) / 5000)
        assert np.mean(one_step < float(row.printed)) == pytest.approx(p, abs=3 * error)


@pytest.mark.parametrize("regressors", [1, 3, 8])
def test_residual_test_without_a_constant_has_archs_critical_values(regressors):
    y, *x = ct.simulate.random_walk(200, paths=regressors + 1, seed=0)
    ours = ct.engle_granger(y, np.transpose(x), trend="n", lags=0).critical_values
    theirs = arch_engle_granger(y, np.transpose(x), trend="n", lags=0).critical_values
    assert [ours[f"{p}%"] for p in (1, 5, 10)] == pytest.approx(
        theirs[[1, 5, 10]].tolist(), abs=0.03
    )


@pytest.mark.parametrize("trend", ["n", "c", "ct"])
def test_limiting_pvalues_are_mackinnons(trend):
    stats = np.linspace(-4, -0.5, 15)
    ours = ct.null_distribution("adf", trend=trend).pvalue(stats)
    assert ours == pytest.approx([mackinnonp(s, trend) for s in stats], abs=0.01)


def test_quantiles_rise_in_every_table_at_every_size():
    for case in CASES:
        for nobs in [*range(fewest_rows(case), 40), 60, 100, 300, 1000, 10**6]:
            quantiles = ct.null_distribution(**case, nobs=nobs).quantile(build_tables.PROBABILITIES)
            assert np.all(np.diff(quantiles) > 0), (case, nobs)


@given(case=st.sampled_from(CASES), more=st.integers(0, 5000))
def test_pvalues_agree_with_critical_values_and_stay_in_order(case, more):
    null = ct.null_distribution(**case, nobs=fewest_rows(case) + more)
    assert null.pvalue(list(null.critical_values.values())) == pytest.approx([0.01, 0.05, 0.1])
    pvalues = null.pvalue(np.linspace(-100, 100, 2001))
    assert np.all(np.diff(pvalues if null.tail == "left" else -pvalues) >= 0)
    assert np.all((pvalues > 0) & (pvalues <= 1))


def test_a_statistic_beyond_the_table():
    null = ct.null_distribution("adf", nobs=100)
    assert 0 < null.pvalue(-200) < null.pvalue(-20) < null.pvalue(-8) < 0.001
    assert "< 0.001" in repr(ct.adf(ct.simulate.white_noise(500, seed=0), lags=0))


@pytest.mark.parametrize("nobs", [16, 63])  # neither is a size that the tables were fitted to
@pytest.mark.parametrize(
    "case",
    [
        case
        for case in CASES
        if case.get("regressors", 1) in (1, 8)
        and case.get("i1", 0) in (0, 4)
        and not (FAMILIES[case["test"]].borrows or FAMILIES[case["test"]].limit_only)
    ],
    ids=lambda case: "-".join(map(str, case.values())),
)
@pytest.mark.slow
def test_each_test_has_its_size(case, nobs):
    reps = 4000 if case["test"] == "gregory_hansen" else 20_000  # it fits a model for each date
    nobs = max(nobs, fewest_rows(case) + 1)
    pvalues = ct.null_distribution(**case, nobs=nobs).pvalue(
        ct.simulate_null(**case, nobs=nobs, reps=reps, seed=1)
    )
    for level in (0.01, 0.05, 0.5):
        assert abs(np.mean(pvalues < level) - level) < 4 * np.sqrt(level * (1 - level) / reps)


@pytest.mark.parametrize(
    ("name", "options", "apply"),
    [
        ("adf", {"trend": "ct", "lags": 2}, lambda y, x: ct.adf(y, trend="ct", lags=2)),
        ("phi2", {}, lambda y, x: ct.dickey_fuller_f(y, phi=2)),
        ("engle_granger", {"regressors": 2}, lambda y, x: ct.engle_granger(y, x, lags=0)),
        ("phillips_ouliaris", {"regressors": 2}, ct.phillips_ouliaris),
        ("crdw", {"regressors": 2}, ct.crdw),
        ("gregory_hansen", {"regressors": 2}, lambda y, x: ct.gregory_hansen(y, x, lags=0)),
    ],
)
def test_what_is_simulated_is_what_is_applied(name, options, apply):
    (rng,) = np.random.default_rng(5).spawn(1)
    y, *x = rng.standard_normal((1 + options.get("regressors", 0), 60)).cumsum(axis=1)
    result = apply(y, np.transpose(x))
    (simulated,) = ct.simulate_null(name, nobs=result.nobs, reps=1, seed=5, **options)
    assert simulated == pytest.approx(result.stat, rel=1e-10)
    own = ct.null_distribution(
        name, nobs=result.nobs, trend=result.trend, regressors=options.get("regressors")
    )
    assert (own.pvalue(result.stat), own.critical_values) == (result.pvalue, result.critical_values)


def test_a_seed_gives_the_same_draws_on_any_number_of_cores(monkeypatch):
    runs = []
    for cores in (1, 4):
        monkeypatch.setattr(os, "cpu_count", lambda cores=cores: cores)
        runs.append(ct.simulate_null("adf", reps=7001, seed=3))
    np.testing.assert_array_equal(*runs)
    assert len(np.unique(runs[0])) == 7001


def test_only_long_runs_show_progress(capsys):
    ct.simulate_null("adf", reps=1000, seed=0)
    assert capsys.readouterr().err == ""
    ct.simulate_null("adf", nobs=5000, reps=20_000, seed=0)
    assert "20000/20000" in capsys.readouterr().err


def test_the_builder_makes_the_shipped_table_again(tmp_path):
    build_tables.write_table("phi1", tmp_path, effort=0.01)
    rebuilt = np.loadtxt(tmp_path / "phi1.csv", delimiter=",", skiprows=1, usecols=range(2, 7))
    middle = rebuilt[(rebuilt[:, 0] >= 0.1) & (rebuilt[:, 0] <= 0.95)]
    shipped = ct.null_distribution("phi1", nobs=50).quantile(middle[:, 0])
    assert middle[:, 1:] @ 50.0 ** -np.arange(4) == pytest.approx(shipped, rel=0.02)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: ct.null_distribution("adf", nobs=10), "start at 15 rows.*simulate_null"),
        (lambda: ct.null_distribution("adf").quantile(1e-6), "simulate_null"),
        (lambda: ct.null_distribution("adf").pvalue(np.nan), "NaN"),
        (lambda: ct.null_distribution("crdw"), "give nobs"),
        (lambda: ct.null_distribution("df"), "test must be one of"),
        (lambda: ct.null_distribution("phi3", trend="c"), "must be one of 'ct'"),
        (lambda: ct.null_distribution("adf", regressors=2), "no regressors"),
        (lambda: ct.simulate_null("adf", nobs=2), "nobs must be a whole number, 3 or more"),
        (lambda: ct.simulate_null("crdw", lags=1), "no lagged differences"),
    ],
)
def test_requests_outside_the_tables(call, message):
    with pytest.raises(ValueError, match=message):
        call()


def test_simulation_goes_where_the_tables_do_not():
    assert np.isfinite(
        ct.simulate_null("engle_granger", nobs=14, regressors=9, reps=50, seed=0)
    ).all()
