"""The explosive-root tests, and Campbell and Shiller's Wald test."""

import exuber
import numpy as np
import pytest
import statsmodels.api as sm

import coint_teach as ct


def share_is_near(rejected, size=0.05):
    return abs(np.mean(rejected) - size) < 4 * np.sqrt(size * (1 - size) / len(rejected))


@pytest.mark.parametrize("lags", [0, 1, 3])
def test_the_sp500_agrees_with_pyexuber(lags):
    y = ct.load("sp500_price_dividend")["ratio"].to_numpy()[-200:]
    ours, theirs = ct.batch.explosive(y[None], lags=lags), exuber.radf(y, lag=lags)
    assert ours["gsadf"][0] == pytest.approx(float(np.squeeze(theirs.gsadf)), rel=1e-7)
    assert ours["sadf"][0] == pytest.approx(float(np.squeeze(theirs.sadf)), rel=1e-7)


@pytest.mark.parametrize("lags", [0, 2])
def test_each_dates_statistic_agrees_with_pyexuber(lags):
    y, _ = ct.simulate.collapsing_bubble(100, seed=0)
    ours = ct.explosive(y, min_window=25, lags=lags).bsadf
    np.testing.assert_allclose(ours, np.ravel(exuber.radf(y, minw=25, lag=lags).bsadf), rtol=1e-6)


def test_the_last_date_is_the_largest_dickey_fuller_ratio_that_ends_there():
    y = ct.simulate.random_walk(60, seed=1)
    ratios = [ct.adf(y[start:], lags=1).stat for start in range(60 - 21)]
    assert ct.explosive(y, min_window=20, lags=1).bsadf.iloc[-1] == pytest.approx(max(ratios))


@pytest.mark.parametrize("lags", [0, 1])
def test_both_tests_have_their_size_on_fresh_walks(lags):
    found = ct.batch.explosive(ct.simulate.random_walk(100, paths=1000, seed=2), lags=lags)
    assert share_is_near(found["sadf_pvalue"] < 0.05)
    assert share_is_near(found["gsadf_pvalue"] < 0.05)


def test_phillips_shi_and_yus_critical_values_for_1680_months():
    """Their Table 8 is from 2,000 walks and ours from 1,000: a 5% point is good to about 0.05."""
    result = ct.explosive(ct.load("sp500_price_dividend")["ratio"], progress=False)
    assert result.min_window == 90
    for test, printed in [(result.sadf, [1.30, 1.59]), (result.gsadf, [2.17, 2.34])]:
        ours = [test.critical_values[level] for level in ("10%", "5%")]
        assert ours == pytest.approx(printed, abs=0.15)


def test_a_known_explosive_spell_is_found_and_dated():
    firsts, lasts = [], []
    for y in 50 + ct.simulate.random_walk(100, paths=40, seed=3):
        y[60:] += 50 * (1.03 ** np.minimum(np.arange(1, 41), 20) - 1) * (np.arange(40) < 20)
        result = ct.explosive(y)
        assert result.gsadf.rejects()
        longest = result.episodes().sort_values("length").iloc[-1]
        firsts.append(longest["first"])
        lasts.append(longest["last"])
    assert 60 <= np.median(firsts) <= 67  # it takes a few periods to show
    assert np.median(lasts) == 79


def test_evans_bubble_is_rational_and_fools_only_the_cointegration_test():
    price, dividend = ct.simulate.collapsing_bubble(100, paths=400, seed=4)
    assert (ct.batch.engle_granger(price, dividend, lags=0).pvalue < 0.05).mean() > 0.75
    assert (ct.batch.explosive(price - 20 * dividend)["gsadf_pvalue"] < 0.05).mean() > 0.9
    with_it, without = (
        ct.simulate.collapsing_bubble(100, size=size, paths=400, seed=4)[0] for size in (20, 0)
    )
    growth = (with_it - without)[:, 1:] / (with_it - without)[:, :-1]
    assert growth.mean() == pytest.approx(1.05, abs=4 * growth.std() / np.sqrt(growth.size))


def test_a_progress_bar_can_be_asked_for(capsys):
    ct.explosive(ct.simulate.random_walk(41, seed=0), progress=True)
    assert "explosive" in capsys.readouterr().err


def test_data_that_would_give_nonsense_are_refused():
    y = ct.simulate.random_walk(100, seed=5)
    with pytest.raises(ct.DataError, match="min_window is 200"):
        ct.explosive(y, min_window=200)
    with pytest.raises(ct.DataError, match="flat or a straight line from 30 to 69"):
        ct.explosive(np.concatenate([y[:30], np.full(40, y[30]), y[70:]]))
    with pytest.raises(ct.DataError, match="Check the value at 50"):
        ct.explosive(y + 1e9 * (np.arange(100) == 50))


@pytest.mark.parametrize(("errors", "kind"), [("classical", "nonrobust"), ("white", "HC1")])
def test_walds_test_is_a_regression_of_excess_returns(errors, kind):
    y, x = ct.simulate.present_value(300, ar=[0.5], news=1, error=10, seed=0)
    growth, spread = np.diff(x), (y - 20 * x)[1:]
    excess = 20 * growth[1:] + spread[1:] - 1.05 * spread[:-1]
    past = sm.add_constant(np.column_stack([growth, spread])[:-1])
    theirs = (
        sm.OLS(excess, past).fit(cov_type=kind).wald_test(np.eye(3)[1:], use_f=False, scalar=True)
    )
    ours = ct.campbell_shiller(y, x, rate=0.05, order=1).test(errors=errors)
    assert ours.stat == pytest.approx(theirs.statistic, rel=1e-7)


def test_walds_test_has_its_size_when_the_model_is_exact():
    y, x = ct.simulate.present_value(300, ar=[0.5], news=1, paths=500, seed=1)
    fits = [ct.campbell_shiller(*pair, rate=0.05, order=1) for pair in zip(y, x, strict=True)]
    assert share_is_near([fit.test().rejects() for fit in fits])
