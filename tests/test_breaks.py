"""Breaks in a series, in a relation and in a system."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import scipy
import statsmodels.api as sm
from arch.unitroot import ADF

import coint_teach as ct
from coint_teach.systems.breaks import broken_nulls
from coint_teach.unit_root.perron import perron_statistic

LEVELS = ct.load("nelson_plosser")
SERIES = np.log(LEVELS).assign(bond_yield=LEVELS["bond_yield"]).drop(columns="unemployment_rate")
LAGS = dict(zip(SERIES, [8, 8, 7, 8, 7, 5, 2, 7, 8, 6, 0, 2, 1], strict=True))
MODELS = dict.fromkeys(SERIES, "level") | {"stock_prices": "both", "real_wages": "both"}
MONEY = ct.load("us_money_demand")
REAL, CAUSES = MONEY["money"] - MONEY["prices"], MONEY[["income", "rate"]]
PAIR = pd.DataFrame(
    ct.simulate.vecm([-0.4, 0], [1, -1], 120, seed=0),
    pd.period_range("1990Q1", periods=120, freq="Q"),
    ["a", "b"],
)
AFTER = ct.dummies.step(PAIR, "2005Q1")


def agreeing(table, ours):
    return repr(ct.reproduce(table, ours)).count("agrees")


def test_perrons_table_vii():
    ours = {}
    for name, y in SERIES.items():
        test = ct.perron(y, 1929, break_in=MODELS[name], lags=LAGS[name])
        fit = test.regression
        before = len(fit.residuals.loc[:"1929"])  # his ramp is t × step, and ours starts at 1
        ours[name] = {
            "stat": test.stat,
            "rho": test.rho,
            "step": fit.params["step"] - before * fit.params.get("ramp", 0),
            "s": np.sqrt(fit.rss / (fit.nobs - len(fit.params))),
        }
    assert agreeing("perron", ours) == 52


def test_zivot_and_andrews_results():
    ours = {}
    for name, y in SERIES.items():
        test = ct.zivot_andrews(y, break_in=MODELS[name], lags=LAGS[name], trim=0)
        ours[name] = {"stat": test.stat, "year": test.break_date.year}
    assert agreeing("zivot_andrews", ours) == 26
    assert [row["year"] for row in ours.values()] == ct.printed("zivot_andrews").year[
        list(ours)
    ].tolist()


@pytest.mark.parametrize(
    ("break_in", "step", "ramp"), [("level", 9, 0), ("slope", 0, 2), ("both", 9, 2)]
)
def test_perrons_test_has_its_size_when_a_walk_does_break(break_in, step, ramp):
    since = np.maximum(np.arange(80) - 29, 0)
    walks = ct.simulate.random_walk(80, paths=10_000, seed=0) + step * (since > 0) + ramp * since
    one = ct.perron(walks[0], 29, break_in=break_in, lags=0)
    stats = perron_statistic(walks, 30, break_in, 0)
    assert stats[0] == pytest.approx(one.stat)
    assert np.mean(one.distribution.pvalue(stats) < 0.05) == pytest.approx(0.05, abs=0.008)


def test_perrons_lags_are_chosen_with_the_break_in_the_regression():
    y = SERIES["real_gnp"].dropna()

    def aic(p):
        fit = ct.perron(y.iloc[6 - p :], 1929, lags=p).regression
        return fit.nobs * np.log(fit.rss) + 2 * p

    assert ct.perron(y, 1929, max_lags=6).lags == min(range(7), key=aic)


@pytest.mark.parametrize("break_in", ["level", "level_trend", "regime"])
def test_gregory_hansen_is_the_search_written_out(break_in):
    result = ct.gregory_hansen(REAL, CAUSES, break_in=break_in, lags=2)
    assert (str(result.by_date.index[0]), str(result.by_date.index[-1])) == ("1912", "1976")
    for date, ours in result.by_date.iloc[::8].items():
        step = (REAL.index > date)[:, None] * 1.0
        terms = [CAUSES, step, *[step * CAUSES] * (break_in == "regime")]
        terms = sm.tsa.add_trend(np.hstack(terms), "ct" if break_in == "level_trend" else "c")
        u = sm.OLS(REAL, terms).fit().resid
        assert ours == pytest.approx(ADF(u, lags=2, trend="n").stat)
    assert (result.stat, result.break_date) == (
        pytest.approx(result.by_date.min()),
        result.by_date.idxmin(),
    )


def test_gregory_hansen_finds_a_shift_that_hides_a_relation():
    shifted = PAIR["a"] + 15 * AFTER
    assert not ct.engle_granger(shifted, PAIR["b"], lags=0).rejects()
    result = ct.gregory_hansen(shifted, PAIR["b"], lags=0)
    assert result.rejects()
    # The lowest t ratio is a rough date: a step one row off leaves a spike, which reverts.
    assert abs((result.break_date - pd.Period("2004Q4")).n) <= 2


def test_stock_and_watsons_table_iii():
    ours = {}
    for first, last in [(1903, 1987), (1903, 1945), (1946, 1987)]:
        plain = ct.ols(REAL.loc[str(first) : str(last)], CAUSES)
        dynamic = ct.dols(REAL.loc[str(first - 3) : str(last + 2)], CAUSES)
        ours |= {
            f"{first} to {last}, OLS": plain.params,
            f"{first} to {last}, DOLS": dynamic.params,
        }
    assert agreeing("stock_watson_money", ours) == 12


def surface(case, trends, a, b):
    """Johansen, Mosconi and Nielsen's gamma approximation. a and b are the two shortest regimes."""
    table = pd.read_csv(Path(__file__).parent / "data/jmn_response_surface.csv")
    terms = float(trends) ** table.power_d * a**table.power_a * b**table.power_b
    spare = a == 0  # with one break, and not two
    mean = np.exp(terms @ table[f"{case}_log_mean"]) - spare * trends
    variance = np.exp(terms @ table[f"{case}_log_var"]) - 2 * spare * trends
    return scipy.stats.gamma(mean**2 / variance, scale=variance / mean)


# The surface is good to about 0.004, and 20,000 samples to three standard errors.
@pytest.mark.parametrize(
    ("trends", "trace", "printed"), [(3, 71.96, 0.043), (2, 29.50, 0.621), (1, 10.42, 0.745)]
)
def test_johansen_mosconi_and_nielsens_table_8(trends, trace, printed):
    ours = broken_nulls((26 / 91, 76 / 91), "rt", trends)["trace"].pvalue(trace)
    assert ours == pytest.approx(printed, abs=0.004 + 3 * np.sqrt(printed * (1 - printed) / 20_000))


@pytest.mark.parametrize(("trend", "case"), [("rc", "hc"), ("rt", "hl")])
def test_the_simulated_table_is_their_response_surface(trend, case):
    for r, test in enumerate(ct.johansen(PAIR, trend=trend, breaks="2004Q4").trace):
        theirs = surface(case, 2 - r, 0, 0.5).sf(test.critical_values["5%"])
        assert theirs == pytest.approx(0.05, abs=0.004 + 3 * np.sqrt(0.05 * 0.95 / 20_000))


@pytest.mark.parametrize("trend", ["rc", "rt"])
def test_the_rank_test_is_the_regression_written_out_and_ignores_the_size_of_the_break(trend):
    ours = ct.johansen(PAIR, trend=trend, breaks=["2004Q4"])
    one = pd.Series(1.0, PAIR.index)
    inside = [one, AFTER] if trend == "rc" else [one.cumsum(), AFTER.cumsum()]
    outside = [
        PAIR.diff().shift(),
        AFTER.diff(),
        AFTER.diff().shift(),
        *[one, AFTER] * (trend == "rt"),
    ]
    given = pd.concat(outside, axis=1).to_numpy()[2:]
    sides = [PAIR.diff(), pd.concat([PAIR.shift(), *inside], axis=1)]
    R0, R1 = (sm.OLS(side.to_numpy()[2:], given).fit().resid for side in sides)
    correlations = np.cos(scipy.linalg.subspace_angles(R0, R1))
    np.testing.assert_allclose(ours.eigenvalues, np.sort(correlations**2)[::-1])
    broken = PAIR + np.outer(AFTER, [30, -7]) + (trend == "rt") * np.outer(AFTER.cumsum(), [1, 3])
    again = ct.johansen(broken, trend=trend, breaks=["2004Q4"])
    np.testing.assert_allclose(again.eigenvalues, ours.eigenvalues)


@pytest.mark.parametrize("trend", ["rc", "rt"])
def test_a_broken_vecm_carries_its_break_into_all_that_it_gives(trend):
    shift = np.outer(AFTER.cumsum() if trend == "rt" else AFTER, [2, 0])
    options = {"trend": trend, "breaks": ["1996Q2", "2004Q4"], "lags": 2, "seasons": 4}
    plain, model = (ct.vecm(data, 1, **options) for data in (PAIR, PAIR + shift))
    np.testing.assert_allclose(
        model.beta.iloc[:, 0] - plain.beta.iloc[:, 0], [0, 0, 0, 0, -2], atol=1e-7
    )
    np.testing.assert_allclose(model.relations, plain.relations, atol=1e-7)
    ahead = shift[-1] + (trend == "rt") * np.outer([1, 2, 3], [2, 0])
    np.testing.assert_allclose(model.forecast(3).mean, plain.forecast(3).mean + ahead)
    var = model.to_var()
    lagged = sum(A @ (PAIR + shift).shift(j).to_numpy()[3:].T for j, A in enumerate(var.coefs, 1))
    fitted = lagged + var.pushes(np.arange(3, 120), np.empty((0, 117)))
    np.testing.assert_allclose((PAIR + shift).iloc[3:] - fitted.T, model.residuals, atol=1e-8)
    for ask in (
        lambda m: m.test_beta([1, -1]).stat,
        lambda m: m.test_weak_exogeneity("b", errors="white").stat,
        lambda m: m.test_granger("b", "a").stat,
        lambda m: ct.identify(m).draws(2, reps=20, seed=0),
    ):
        np.testing.assert_allclose(ask(model), ask(plain), atol=1e-6)


def test_the_bootstrap_keeps_the_breaks():
    options = {"trend": "rc", "breaks": "2004Q4"}
    shifted = PAIR + np.outer(AFTER, [30, 0])
    booted = ct.johansen(shifted, bootstrap=999, seed=0, **options).trace[0].critical_values["10%"]
    assert booted == pytest.approx(
        ct.johansen(shifted, **options).trace[0].critical_values["10%"], rel=0.08
    )


def test_a_step_in_exog_is_warned_of_and_an_impulse_is_not():
    assert "Use breaks instead" in repr(ct.johansen(PAIR, exog=AFTER))
    assert "breaks" not in repr(
        ct.johansen(PAIR, exog=ct.dummies.impulse(PAIR, ["2005Q1", "2019Q4"]))
    )
    assert (ct.vecm(PAIR, 1, breaks="2004Q4").trend, ct.vecm(PAIR, 1, breaks=[]).trend) == (
        "rt",
        "c",
    )


@pytest.mark.parametrize(
    ("data", "date"),
    [
        (PAIR, "2005Q1"),
        (PAIR, "2005-02-15"),
        (PAIR, pd.Period("2005Q1")),
        (PAIR.iloc[::-1], "2005q1"),
        (PAIR.to_timestamp(), "2005Q1"),
        (PAIR.to_timestamp(how="end"), pd.Timestamp("2005-01-01")),
        (PAIR.set_axis(PAIR.index.astype(str)), "2005Q1"),
        (PAIR.set_axis(1990 + np.arange(120) / 4), "2005Q1"),
        (PAIR.set_axis(range(1890, 2010)), 1950),
        (PAIR.set_axis(pd.bdate_range("2020", periods=120)), "2020-03-25"),
        (PAIR.to_timestamp().rename_axis("date").reset_index(), "2005Q1"),
        (PAIR.to_numpy(), 60),
    ],
)
def test_a_date_may_be_written_in_any_way_that_names_one_row(data, date):
    assert ct.dummies.step(data, date).tolist() == AFTER.tolist()
    fitted = ct.vecm(data, 1, exog=ct.dummies.impulse(data, date), breaks=None)
    expected = ct.vecm(PAIR, 1, exog=AFTER.diff().fillna(0))
    np.testing.assert_allclose(fitted.beta, expected.beta)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: ct.perron(PAIR["a"], 2005), "covers 4 rows, 2005Q1 to 2005Q4"),
        (lambda: ct.perron(PAIR["a"], "2030Q1"), "The data run 1990Q1 to 2019Q4"),
        (lambda: ct.perron(PAIR["a"], "1/2/2005"), "must be a date of the sample"),
        (lambda: ct.perron(PAIR["a"], 2008.3), "must be a date of the sample"),
        (lambda: ct.perron(AFTER.cumsum(), "2004Q4", break_in="slope"), "The fit is exact"),
        (lambda: ct.gregory_hansen(PAIR["b"] + 3 * AFTER, PAIR["b"]), "The fit is exact"),
        (lambda: ct.perron(PAIR["a"], None), "must be a date of the sample"),
        (lambda: ct.perron(PAIR["a"], "2019Q3"), "fewer than 3 rows on one side"),
        (lambda: ct.perron(PAIR["a"], "1991Q4", lags=8), "fewer lags"),
        (lambda: ct.johansen(PAIR, breaks="2004Q4", trend="c"), 'must be "rc"'),
        (lambda: ct.johansen(PAIR, breaks="2019Q4"), "each regime needs 5 observations"),
        (lambda: ct.vecm(PAIR, 1, breaks=["2004Q4", "2005Q2"]), "ct.dummies.impulse"),
        (lambda: ct.gregory_hansen(PAIR["a"], AFTER), "vary within each regime"),
        (lambda: ct.gregory_hansen(PAIR["a"][:20], PAIR["b"]), "at least 26"),
        (lambda: ct.gregory_hansen(PAIR["a"], PAIR["b"], break_in="both"), "'regime'"),
        (lambda: ct.gregory_hansen(LEVELS.iloc[:, 0], LEVELS.iloc[:, 1:6]), "up to 4 regressors"),
    ],
)
def test_a_bad_request_is_named(call, message):
    with pytest.raises(ValueError, match=message):
        call()
