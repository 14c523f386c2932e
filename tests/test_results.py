import dataclasses
import pickle

import numpy as np
import pytest

import coint_teach as ct

NAME = "<b>$a_1$ & co"


@pytest.fixture(params=["adf", "dickey_fuller_f", "engle_granger", "crdw", "phillips_ouliaris"])
def result(request, us):
    y, x = us["consumption"].rename(NAME), us["disposable_income"]
    data = (y,) if request.param in ("adf", "dickey_fuller_f") else (y, x)
    return getattr(ct, request.param)(*data)


def test_every_test_returns_a_frozen_test_result(result):
    assert isinstance(result, ct.TestResult)
    assert list(result.critical_values) == ["1%", "5%", "10%"]
    with pytest.raises(dataclasses.FrozenInstanceError):
        result.stat = 0
    assert pickle.loads(pickle.dumps(result)).pvalue == result.pvalue


def test_the_verdict_follows_the_critical_values(result):
    for level, critical in zip([0.01, 0.05, 0.1], result.critical_values.values(), strict=True):
        for stat in (critical - 1e-6, critical + 1e-6):
            beyond = stat < critical if result.tail == "left" else stat > critical
            assert dataclasses.replace(result, stat=stat).rejects(level) == beyond


def test_the_display_is_complete_and_careful(result):
    for shown in (repr(result), result._repr_html_()):
        assert "1947Q1 to 2003Q2" in shown
        assert f"{result.stat:.3f}" in shown
        assert ("cannot reject" in shown) != result.rejects()
        assert "accept" not in shown
    repr(result).encode("ascii")  # so that it prints in any Windows code page


def test_names_stay_text(result, us):
    for shown in (result, result.regression, ct.dols(us["gdp"], us["consumption"].rename(NAME))):
        assert NAME in repr(shown)
        assert "&lt;b&gt;$a_1$ &amp; co" in shown._repr_html_()
        assert "<b>" not in shown._repr_html_()


def test_what_does_not_apply_is_none(us):
    y, x = us["consumption"], us["gdp"]
    assert (ct.adf(y).bandwidth, ct.adf(y).cointegrating_regression) == (None, None)
    assert ct.phillips_ouliaris(y, x).lags is None
    assert (ct.crdw(y, x).lags, ct.crdw(y, x).tail, ct.crdw(y, x).nobs) == (None, "right", 226)


def test_tiny_coefficients_are_not_shown_as_zero(us):
    assert "e-10" in repr(ct.ols(us["consumption"], 1e10 * us["gdp"]))
    assert np.isfinite(ct.ols(us["gdp"]).params["const"])


def test_adf_warns_against_its_use_on_residuals(us):
    residuals = ct.ols(us["consumption"], us["gdp"]).residuals
    assert "ct.engle_granger" in repr(ct.adf(residuals))
    assert ct.adf(us["gdp"]).caution is None
    assert ct.engle_granger(us["consumption"], us["gdp"]).caution is None


def test_a_fold_is_closed_in_a_notebook_and_open_in_print():
    result = ct.adf(ct.simulate.random_walk(50, seed=1))
    folded = ct.fold("<b> stays text", result)
    html = folded._repr_html_()
    assert html.startswith("<details") and " open" not in html.partition(">")[0]
    assert "&lt;b&gt; stays text" in html and result._repr_html_() in html
    assert str(folded) == f"<b> stays text\n{result}"
