"""Multicointegration, present value, and the economies that they are taught on."""

import numpy as np
import pandas as pd
import pytest
import scipy.stats
from numpy.testing import assert_allclose
from statsmodels.api import OLS
from statsmodels.tsa.tsatools import add_trend

import coint_teach as ct
from tests.printed_tables import against_printed
from tests.test_against_other_packages import adfuller


def residual_adf(y, regressors, trend, lags):
    fit = OLS(y, add_trend(np.column_stack(regressors), trend)).fit()
    return adfuller(fit.resid, maxlag=lags, regression="n", autolag=None)[0], fit.params


@pytest.mark.parametrize("trend", ["c", "ct"])
def test_each_form_is_its_regressions_written_out(trend):
    y, x = ct.simulate.inventories(150, seed=0)
    stock = (y - 0.9 * x).cumsum()
    stat, params = residual_adf(y.cumsum(), [x.cumsum(), x], trend, 2)
    ours = ct.multicointegration(y, x, trend=trend, lags=2)
    assert_allclose([ours.stat, ours.theta, ours.kappa], [stat, *params[:2]], rtol=1e-8)
    assert dict(ours.distribution.dimensions) == {"i1": 1, "i2": 1}

    for left, (a, b), power in [("stock", (stock, x), 1), ("flow", (x, stock), -1)]:
        stat, params = residual_adf(a, [b], trend, 2)
        ours = ct.multicointegration(y, x, theta=0.9, left=left, trend=trend, lags=2)
        assert_allclose([ours.stat, ours.theta, ours.kappa], [stat, 0.9, params[0] ** power])
        assert ours.pvalue == pytest.approx(ct.engle_granger(a, b, trend=trend, lags=2).pvalue)

    first = OLS(y, add_trend(x, "c")).fit()
    stat, params = residual_adf(first.resid.cumsum(), [x], trend, 2)
    ours = ct.granger_lee(y, x, trend=trend, lags=2)
    assert_allclose([ours.stat, ours.theta, ours.kappa], [stat, first.params[0], params[0]])
    assert "table does not fit" in repr(ours)


def test_two_flows_on_the_right():
    (y, x), (other_y, other_x) = (ct.simulate.inventories(4000, kappa=k, seed=k) for k in (1, 3))
    result = ct.multicointegration(y + 2 * other_y, {"a": x, "b": other_x})
    assert dict(result.distribution.dimensions) == {"i1": 2, "i2": 2}
    params = result.cointegrating_regression.params
    assert_allclose(params[["cumulated a", "cumulated b"]], [1, 2], atol=0.02)
    assert (result.theta, result.kappa) == (params["cumulated a"], params["a"])


@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("multicointegration", {}),
        ("multicointegration", {"theta": 1, "left": "flow", "trend": "c"}),
        ("granger_lee", {}),
    ],
)
def test_a_batch_is_its_paths(name, options):
    y, x = ct.simulate.inventories(90, paths=4, seed=0)
    for i, row in getattr(ct.batch, name)(y, x, **options).iterrows():
        one = getattr(ct, name)(y[i], x[i], **options)
        assert_allclose(row, [getattr(one, column) for column in row.index], rtol=1e-7)


def test_table_1():
    yields, stats = ct.load("us_term_structure").loc["1952":"1987-02"], []
    for column in ["yield_3m", "yield_120m"]:
        for left in ["stock", "flow"]:
            pair = yields[column], yields["yield_1m"]
            stats.append(ct.multicointegration(*pair, theta=1, left=left, lags=8).stat)
    # The first is printed as -1.20, from an earlier edition of the data: see numbers.csv.
    assert stats == pytest.approx([-1.18289, -2.73, -1.97, -3.34], abs=0.005)


def test_table_a1_within_its_simulation_error_but_for_two_misprints():
    table = against_printed().query("test == 'multicointegration'")
    assert len(table) == 200
    limit = scipy.stats.norm.isf(0.025 / 200)  # a 5% chance that any sound cell is beyond it
    beyond = table[table.standard_errors > limit]
    assert sorted(beyond.printed) == ["-4.74", "-5.89"]
    assert beyond.note.str.startswith("misprint").all()


def test_the_critical_values_of_table_8():
    nulls = {f"rank {r}": ct.null_distribution("trace", trend="rt", trends=2 - r) for r in (0, 1)}
    ours = {name: null.quantile(0.95) for name, null in nulls.items()}
    assert repr(ct.reproduce("arshanapalli_nelson_critical_values", ours)).count("agrees") == 2


@pytest.mark.parametrize(
    ("trend", "two_step"), [("c", 0.11), ("ct", 0.08)], ids=["constant", "trend"]
)
def test_one_step_has_its_size_and_two_step_does_not(trend, two_step):
    y, x = ct.simulate.cointegrated(150, rho=0, paths=10_000, seed=0)
    sizes = [
        (test(y, x, trend=trend, lags=0).pvalue < 0.05).mean()
        for test in (ct.batch.multicointegration, ct.batch.granger_lee)
    ]
    assert sizes == pytest.approx([0.05, two_step], abs=0.01)


def test_theta_converges_at_the_rates_t_and_t_squared():
    y, x = ct.simulate.inventories(1600, speed=0.5, paths=500, seed=0)
    sizes, errors = [200, 400, 800, 1600], []
    for n in sizes:
        flows = ct.batch.ols(y[:, :n], x[:, :n]).slope
        integral = ct.batch.multicointegration(y[:, :n], x[:, :n], lags=0).theta
        errors.append([np.median(abs(flows - 1)), np.median(abs(integral - 1))])
    assert np.polyfit(np.log(sizes), np.log(errors), 1)[0] == pytest.approx([-1, -2], abs=0.15)


def test_the_price_is_the_discounted_sum_of_forecasts():
    ar, rate, drift, news = [0.5, -0.3], 0.08, 0.2, 0.7
    options = {"rate": rate, "ar": ar, "drift": drift, "start": 9, "news": news, "seed": 0}
    y, x = ct.simulate.present_value(30, **options)
    shocks = np.random.default_rng(0).standard_normal((30, 3))
    growth = list(np.diff(x, prepend=9) - drift)
    assert growth[-1] == pytest.approx(
        ar[0] * growth[-2] + ar[1] * growth[-3] + shocks[-1, 0] + news * shocks[-2, 1]
    )
    level, price = x[-1], 0
    for i in range(600):
        price += level / (1 + rate) ** (i + 1)
        growth.append(ar[0] * growth[-1] + ar[1] * growth[-2] + (i == 0) * news * shocks[-1, 1])
        level += drift + growth[-1]
    assert y[-1] == pytest.approx(price)
    assert_allclose(ct.simulate.present_value(30, error=2, **options)[0] - y, 2 * shocks[:, 2])


@pytest.mark.parametrize(
    ("options", "tied"), [({}, True), ({"news": 1}, False), ({"error": 1}, False)]
)
def test_only_an_exact_model_without_news_is_multicointegrated(options, tied):
    y, x = ct.simulate.present_value(400, theta=1, paths=300, seed=0, **options)
    share = (ct.batch.multicointegration(y, x, lags=6).pvalue < 0.05).mean()
    assert share > 0.95 if tied else share < 0.12


def test_the_firm_follows_its_rule():
    production, sales = ct.simulate.inventories(40, speed=0.4, kappa=3, sigma=0, seed=0)
    stock = (production - sales).cumsum()
    assert_allclose(production[1:], (sales + 0.4 * (3 * sales - stock))[:-1], atol=1e-10)


def test_the_bubble_grows_and_bursts():
    y, _ = ct.simulate.bubble(8, begins=3, bursts=6, size=4, growth=0.5, seed=0)
    assert_allclose(y - ct.simulate.bubble(8, size=0, seed=0)[0], [0, 0, 4, 6, 9, 0, 0, 0])


def test_an_exact_model_has_its_theoretical_spread():
    y, x = ct.simulate.present_value(50_000, rate=0.1, news=1, seed=0)
    spreads = ct.campbell_shiller(y, x, rate=0.1)
    assert [spreads.correlation, spreads.ratio] == pytest.approx([1, 1], abs=0.02)


def test_a_bonds_theoretical_spread_is_the_average_forecast_of_the_short_rate():
    yields = ct.load("us_term_structure")
    spreads = ct.campbell_shiller(yields["yield_12m"], yields["yield_1m"], maturity=12, order=3)
    by_hand = []
    for end in (-1, -2):  # the means drop out of the difference between two dates
        rows = np.vstack([yields["yield_1m"].diff(), yields["yield_12m"] - yields["yield_1m"]])
        history = rows[:, : len(yields) + end + 1]
        changes = ct.simulate.run_var(spreads.var.coefs, history, np.zeros((2, 11)))[0]
        by_hand.append(np.append(0, changes.cumsum()).mean())
    assert spreads.theoretical.diff().iloc[-1] == pytest.approx(by_hand[0] - by_hand[1])
    assert spreads.theoretical.index[-1] == pd.Period("1991-02")


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda y, x: ct.multicointegration(y, x, left="flow"), "give theta"),
        (lambda y, x: ct.multicointegration(y, x, trend="n"), "trend must be one of 'c', 'ct'"),
        (lambda y, x: ct.multicointegration(y, {"a": x, "b": x**2}, theta=1), "one series"),
        (
            lambda y, x: ct.multicointegration(y, {"a": x, "b": x**2, "c": x**3}),
            r"up to 2 I\(2\) regressors, and there are 3",
        ),
        (
            lambda y, x: ct.multicointegration(*ct.simulate.present_value(80, ar=[0.5], seed=0)),
            "fit is exact",
        ),
        (lambda y, x: ct.campbell_shiller(y, x), "either rate"),
        (
            lambda y, x: ct.campbell_shiller(*ct.simulate.present_value(80, seed=0), rate=0.05),
            "add some news",
        ),
        (lambda y, x: ct.simulate.present_value(9, rate=0), "above 0"),
        (lambda y, x: ct.simulate.present_value(9, ar=[1.2]), "no present value"),
    ],
)
def test_what_cannot_be_done_says_why(call, message):
    with pytest.raises(ValueError, match=message):
        call(*ct.simulate.inventories(80, seed=0))


def test_integral_dols_is_its_regression_written_out():
    y, x = map(pd.Series, ct.simulate.inventories(150, seed=0))
    changes = [x.diff().shift(j) for j in range(-1, 4)]
    right = pd.concat([x.cumsum(), x, *changes, x.index.to_series(), 0 * x + 1], axis=1).dropna()
    by_hand = np.linalg.lstsq(right, y.cumsum()[right.index], rcond=None)[0]
    ours = ct.integral_dols(y, x, leads=1, lags=3)
    assert [ours.theta, ours.kappa] == pytest.approx(by_hand[:2], rel=1e-7)


def test_integral_dols_removes_kappas_bias_and_its_intervals_nearly_cover():
    pairs = list(zip(*ct.simulate.inventories(500, speed=0.5, paths=200, seed=1), strict=True))
    fits = [ct.integral_dols(*pair) for pair in pairs]
    assert np.median([fit.kappa for fit in fits]) == pytest.approx(2, abs=0.01)
    assert np.median([ct.multicointegration(*pair, lags=0).kappa for pair in pairs]) < 1.92
    for name, truth in {"theta": 1, "kappa": 2}.items():
        covered = [abs(fit.params[name] - truth) < 1.96 * fit.stderr[name] for fit in fits]
        assert 0.85 < np.mean(covered) < 0.99


def test_integral_dols_says_why_an_exact_model_has_no_standard_errors():
    with pytest.raises(ct.DataError, match="no error and no news"):
        ct.integral_dols(*ct.simulate.present_value(200, ar=[0.3, 0.2], seed=0))
