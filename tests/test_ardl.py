"""The ARDL model and the bounds test, against printed numbers, statsmodels and simulations."""

import itertools

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from statsmodels.stats.diagnostic import acorr_breusch_godfrey
from statsmodels.tsa import ardl as theirs

import coint_teach as ct
from coint_teach.systems.ardl_orders import ardl_terms
from coint_teach.systems.bounds import bounds_statistics, bounds_tables

DENMARK = ct.load("denmark")
Y, X = DENMARK["lrm"], DENMARK[["lry", "ibo", "ide"]]
UK = ct.load("uk_earnings")
CAUSES = ["productivity", "unemployment", "wedge", "union"]
CASES = ["n", "rc", "c", "rt", "ct"]


def earnings(p, trend="c"):
    uk = UK.iloc[8 - p :]
    exog = uk[["d7475", "d7579"]]
    return ct.ardl(uk["wage"], uk[CAUSES], orders=(p, 1, p, p, p), trend=trend, exog=exog)


def long_run(model):
    return pd.DataFrame({"estimate": model.long_run, "std. error": model.long_run_stderr})


def agreeing(table, ours):
    return repr(ct.reproduce(table, ours)).count("agrees")


def test_the_uk_earnings_equation():
    ours = {f"case III, p = {p}": earnings(p).bounds_test().stat for p in (4, 5, 6)}
    ours["case IV, p = 6"] = earnings(6, "rt").bounds_test().stat
    assert agreeing("pss_bounds", ours) == 4
    model = earnings(6)
    table = long_run(model)
    table.loc["speed"] = model.speed, model.speed_stderr
    assert agreeing("pss_long_run", table) == 11

    def best(trend, charge):
        models = {p: earnings(p, trend) for p in range(1, 8)}
        return min(models, key=lambda p: -2 * models[p].log_likelihood - charge * models[p].dof)

    charges = {"AIC": 2, "BIC": np.log(104)}
    ours = {name: {t: best(t, charge) for t in ("c", "ct")} for name, charge in charges.items()}
    assert ours == ct.printed("pss_orders").T.to_dict()


def test_the_danish_example():
    model = ct.ardl(Y, X, orders=(3, 1, 3, 2), trend="rc")
    ours = {
        "F, case II": model.bounds_test().stat,
        "t, case III": model.bounds_test("t").stat,
        "speed": model.speed,
        "AIC": -2 * model.log_likelihood + 2 * (len(model.regression.params) + 1),
    }
    assert agreeing("ardl_denmark", ours) == 4
    assert agreeing("ardl_denmark_long_run", long_run(model)) == 8


@pytest.mark.parametrize("orders", [(1, 0, 0, 0), (2, 0, 3, 1), (4, 2, 1, 1)])
def test_it_is_the_regression_in_levels_rearranged(orders):
    model = ct.ardl(Y, X, orders=orders, trend="ct")
    terms = {("lrm", j): Y.shift(j) for j in range(1, orders[0] + 1)}
    terms |= {
        (n, j): X[n].shift(j) for n, q in zip(X, orders[1:], strict=True) for j in range(q + 1)
    }
    levels = sm.OLS(Y, sm.tsa.add_trend(pd.DataFrame(terms), "ct"), missing="drop").fit()
    np.testing.assert_allclose(model.residuals, levels.resid, atol=1e-9)
    assert model.log_likelihood == pytest.approx(levels.llf)
    b = dict(zip(terms, levels.params, strict=False))
    for name in X:
        path = [0.0] * 4
        for t in range(13):
            own = sum(b["lrm", j] * path[-j] for j in range(1, orders[0] + 1))
            path.append(own + sum(b.get((name, j), 0) for j in range(t + 1)))
        np.testing.assert_allclose(model.multipliers(12)[name], path[4:], atol=1e-8)
        assert model.multipliers(2000)[name].iloc[-1] == pytest.approx(model.long_run[name])
    assert model.test_autocorrelation(nlags=3).stat == pytest.approx(
        acorr_breusch_godfrey(levels, 3, result_object=True).fval
    )
    assert model.test_normality().pvalue == pytest.approx(sm.stats.jarque_bera(levels.resid)[1])


@pytest.mark.parametrize("trend", CASES)
@pytest.mark.parametrize(
    ("errors", "options"),
    [
        ("classical", {}),
        ("white", {"cov_type": "HC1"}),
        ("newey_west", {"cov_type": "HAC", "cov_kwds": {"maxlags": 3, "use_correction": True}}),
    ],
)
def test_statistics_and_errors_are_statsmodels(trend, errors, options):
    model = ct.ardl(Y, X, orders=(2, 1, 1, 1), trend=trend, errors=errors)
    data = pd.concat([Y, X], axis=1)
    terms = pd.concat([data.shift(), Y.diff().shift(), X.diff()], axis=1).dropna().to_numpy()
    fixed = {"n": 0, "rc": 1, "c": 1, "rt": 2, "ct": 2}[trend]
    terms = np.column_stack([np.vander(np.arange(1, len(terms) + 1), fixed, True), terms])
    fit = sm.OLS(Y.diff().to_numpy()[2:], terms).fit(**options)
    tested = np.eye(terms.shape[1])[fixed - trend.startswith("r") : fixed + 4]
    assert model.bounds_test("F").stat == pytest.approx(float(fit.f_test(tested).fvalue))
    assert model.bounds_test("t").stat == pytest.approx(fit.tvalues[fixed])
    steps = 1e-7 * np.eye(len(fit.params))

    def ratio(b):
        return -np.delete(b[: fixed + 4], fixed) / b[fixed]

    slopes = np.array([ratio(fit.params + h) - ratio(fit.params - h) for h in steps]).T / 2e-7
    expected = np.sqrt(np.diag(slopes @ fit.cov_params() @ slopes.T))
    np.testing.assert_allclose(model.long_run_stderr, expected, rtol=1e-4)


@pytest.mark.parametrize("criterion", ["aic", "bic", "hqic"])
def test_the_search_finds_what_trying_every_model_finds(criterion):
    exog = ct.dummies.impulse(Y, "1983Q2")
    charge = {"aic": 2, "bic": np.log(52), "hqic": 2 * np.log(np.log(52))}[criterion]

    def score(orders):
        y = Y.iloc[3 - max(orders) :]
        model = ct.ardl(y, X.iloc[:, :2], orders=orders, exog=exog, seasons=4)
        return -2 * model.log_likelihood - charge * model.dof

    best = min(itertools.product(range(1, 4), range(4), range(4)), key=score)
    found = ct.ardl(Y, X.iloc[:, :2], orders=criterion, max_order=3, exog=exog, seasons=4)
    assert (found.orders, found.nobs) == (best, len(Y) - max(best))


def test_the_search_agrees_with_statsmodels():
    chosen = theirs.ardl_select_order(Y, 3, X, 3, ic="aic").model.ardl_order
    assert ct.ardl(Y, X, max_order=3).orders == chosen


def test_the_gap_is_what_the_model_corrects():
    model = ct.ardl(Y, X, orders=(2, 1, 1, 1), trend="rt")
    terms = {"gap": model.gap.shift(), "own": Y.diff().shift(), **X.diff()}
    again = ct.ols(Y.diff(), terms, trend="n")
    np.testing.assert_allclose(again.residuals, model.residuals, atol=1e-9)


@pytest.mark.parametrize("bound", [0, 1])
def test_each_bound_keeps_its_size_in_a_short_sample_with_short_run_terms(bound):
    values = np.random.default_rng(bound).standard_normal((10_000, 4, 40))
    values[:, : 1 + 3 * bound] = values[:, : 1 + 3 * bound].cumsum(axis=-1)
    statistics = bounds_statistics(*ardl_terms(values, (1, 2, 2, 2)), "c")
    for name, stats in statistics.items():
        table = bounds_tables(name, 38 - 11, "c", 3)[bound]
        assert 0.035 < np.mean(table.pvalue(stats) < 0.05) < 0.065


def verdicts(y, x):
    return [ct.ardl(a, b, orders=(1, 1)).bounds_test() for a, b in zip(y, x, strict=True)]


def test_the_verdict_is_not_misled_by_either_degenerate_case():
    noise, other = (ct.simulate.white_noise(100, paths=30, seed=seed) for seed in (1, 2))
    x = other.cumsum(axis=1)
    tests = verdicts((noise + 0.3 * x).cumsum(axis=1), x)
    assert all(test.outcome() == "rejects" for test in tests)
    assert sum(test.verdict() == "level relation" for test in tests) <= 3
    assert sum("F rejects, but t does not" in repr(test) for test in tests) >= 25
    alone = [test for test in verdicts(noise, x) if test.verdict() == "no level relation"]
    assert sum("stationary by itself" in repr(test) for test in alone) >= 25
    assert {test.reason()[-26:] for test in verdicts(noise + x, x)} == {
        "there is a level relation."
    }


def test_the_verdict_can_be_inconclusive_and_is_the_same_from_either_statistic():
    model = earnings(4)
    f, t = model.bounds_test("F"), model.bounds_test("t")
    assert (f.lower.rejects(), f.upper.rejects(), f.outcome()) == (True, False, "inconclusive")
    assert f.pvalue == f.upper.pvalue and t.stat == t.lower.stat < 0
    assert f.verdict(0.1) == t.verdict(0.1) == "inconclusive"


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"orders": (1, 1)}, "4 numbers: the highest lag of lrm, lry, ibo, ide"),
        ({"orders": 2}, "4 numbers"),
        ({"orders": (0, 1, 1, 1)}, "The order of lrm must be a whole number, 1 or more"),
        ({"orders": (1, 1, -1, 1)}, "Each order"),
        ({"orders": "sic"}, "'bic'"),
        ({"max_order": 12}, "Use max_order=10 or less"),
        ({"trend": "III"}, "trend must be one of"),
        ({"exog": X["ibo"]}, "collinear"),
        ({"orders": (9, 9, 9, 9)}, "needs 8 more rows than coefficients"),
    ],
)
def test_a_bad_request_is_named(options, message):
    with pytest.raises(ValueError, match=message):
        ct.ardl(Y, X, **options).bounds_test()


def test_what_makes_the_table_doubtful_is_said():
    step = ct.dummies.step(Y, "1983Q1")
    assert "a step in exog" in ct.ardl(Y, X, orders=(1, 1, 1, 1), exog=step).bounds_test().caution
    assert "lags chosen in so short a sample" in ct.ardl(Y, X).bounds_test().caution
    assert "so long a dummy (d7475, d7579)" in earnings(6).bounds_test().caution
    assert ct.ardl(Y, X, orders=(1, 1, 1, 1)).bounds_test().caution is None
    walks = ct.simulate.random_walk(100, paths=10, seed=0)
    with pytest.raises(ct.DataError, match="up to 8 regressors"):
        ct.ardl(walks[0], walks[1:].T, max_order=1).bounds_test()
    with pytest.raises(ct.DataError, match="models to compare"):
        ct.ardl(walks[0], walks[1:].T, max_order=5)
