import numpy as np
import pandas as pd
import pytest

import coint_teach as ct

LAGS = [1, 1, 1, 5, 2, 3, 1, 3, 2, 1, 1, 0, 2, 2]


@pytest.fixture
def table_5():
    levels = ct.load("nelson_plosser")
    series = np.log(levels).assign(bond_yield=levels["bond_yield"])
    tests = {n: ct.adf(series[n], trend="ct", lags=p) for n, p in zip(series, LAGS, strict=True)}
    return pd.DataFrame({n: {"rho": t.rho, "stat": t.stat} for n, t in tests.items()}).T


def test_right_numbers_are_shown_with_the_causes_of_those_that_differ(table_5):
    shown = repr(ct.reproduce("nelson_plosser", table_5))
    assert shown.count("agrees") == 24
    assert "0.986  0.9685" in shown
    assert "transposed" in shown


@pytest.mark.parametrize("wrong", [-2.9799, -3.0001, 2.99, np.nan])
def test_a_wrong_value_raises(table_5, wrong):
    table_5.loc["real_gnp", "stat"] = wrong
    with pytest.raises(ct.ReproductionError, match=r"real_gnp, stat is .* from the printed -2\.99"):
        ct.reproduce("nelson_plosser", table_5)


@pytest.mark.parametrize("near", [-2.98, -3.0])
def test_one_unit_in_the_last_digit_is_allowed(table_5, near):
    table_5.loc["real_gnp", "stat"] = near
    assert repr(ct.reproduce("nelson_plosser", table_5)).count("agrees") == 24


@pytest.mark.parametrize("wrong", [0.986, 0.9685])
def test_a_row_that_differs_is_held_to_the_recomputed_value(table_5, wrong):
    table_5.loc["consumer_prices", "rho"] = wrong
    with pytest.raises(ct.ReproductionError, match=r"recomputed 0\.968475"):
        ct.reproduce("nelson_plosser", table_5)


def test_an_awkward_row_cannot_be_left_out(table_5):
    with pytest.raises(ct.ReproductionError, match="no number was given for wages"):
        ct.reproduce("nelson_plosser", table_5.drop("wages"))
