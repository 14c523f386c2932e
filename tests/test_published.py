import tomllib
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import coint_teach as ct

ROOT = Path(__file__).resolve().parents[1]
LAGS = [1, 1, 1, 5, 2, 3, 1, 3, 2, 1, 1, 0, 2, 2]


@pytest.fixture
def series():
    levels = ct.load("nelson_plosser")
    return np.log(levels).assign(bond_yield=levels["bond_yield"])


@pytest.fixture
def table_5(series):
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


@pytest.mark.parametrize(("table", "trend"), [("kpss_mu", "c"), ("kpss_tau", "ct")])
def test_the_kpss_papers_table_5(series, table, trend):
    ours = {
        name: {f"l = {b}": ct.kpss(y, trend=trend, bandwidth=b).stat for b in (0, 4, 8)}
        for name, y in series.items()
    }
    assert repr(ct.reproduce(table, ours)).count("agrees") == 42


def test_schmidt_and_phillips_critical_values():
    shares, ours = {"10%": 0.1, "5%": 0.05, "2.5%": 0.025, "1%": 0.01}, {}
    for length in (25, 50, 100, 200, 500, 1000, 2000):
        null = ct.null_distribution("schmidt_phillips", nobs=length - 1)
        ours[f"T = {length}"] = {name: null.quantile(p) for name, p in shares.items()}
    assert repr(ct.reproduce("schmidt_phillips", ours)).count("agrees") == 28


@pytest.mark.parametrize(
    ("table", "test", "printed", "agree"),
    [
        ("arshanapalli_nelson_trace", "trace", [33.05, 8.32, 2.72], 7),
        ("arshanapalli_nelson_max_eigen", "max_eigen", [24.72, 5.61, 2.72], 8),
    ],
)
def test_arshanapalli_and_nelsons_table_6(table, test, printed, agree):
    """The rest differ because the printed eigenvalues are rounded, as section 7.4 shows."""
    terms, ours = -96 * np.log(1 - np.array([0.227, 0.057, 0.028])), {}
    for r in range(3):
        null = ct.null_distribution(test, trend="c", trends=3 - r)
        ours[f"rank {r}"] = {
            "stat": terms[r:].sum() if test == "trace" else terms[r],
            "p-value": null.pvalue(printed[r]),
            "5% value": null.critical_values["5%"],
        }
    assert repr(ct.reproduce(table, ours)).count("agrees") == agree


@pytest.mark.parametrize(
    ("table", "trend", "rank_0", "rank_1", "agree"),
    [
        (
            "arshanapalli_nelson_table_8",
            "rt",
            [14.72, 20.34, 18.16, 25.69, 25.90, 32.58, 32.29],
            [5.28, 7.06, 7.73, 9.49, 9.66, 9.90, 8.70],
            14,
        ),
        (
            "arshanapalli_nelson_table_9",
            "c",
            [7.68, 13.64, 10.63, 12.28, 12.13, 15.48, 8.85],
            [0.29, 0.89, 0.42, 1.78, 1.81, 2.02, 0.03],
            13,
        ),
    ],
)
def test_the_pvalues_of_their_house_price_statistics(table, trend, rank_0, rank_1, agree):
    ours = {
        f"rank {r}": ct.null_distribution("trace", trend=trend, trends=2 - r).pvalue(stats)
        for r, stats in enumerate([rank_0, rank_1])
    }
    ours = pd.DataFrame(ours, ct.printed(table).index)
    assert repr(ct.reproduce(table, ours)).count("agrees") == agree


def test_table_a1_for_three_regressors_has_two_misprints():
    ours = ct.printed("egh_a1_three")
    for i2 in (1, 2):
        for T in (25, 50, 100, 250, 500):
            null = ct.null_distribution("multicointegration", nobs=T - 1, i1=3, i2=i2)
            ours.loc[f"i2 = {i2}, T = {T}"] = null.quantile([0.01, 0.025, 0.05, 0.1])
    assert repr(ct.reproduce("egh_a1_three", ours)).count("agrees") == 38


@pytest.fixture
def growth():
    return np.log(ct.load("german_macro").loc[:"1978Q4"]).diff().dropna()


def test_lutkepohls_criteria_for_the_order(growth):
    T, ours = 71, {}
    penalties = {"AIC": 2, "HQ": 2 * np.log(np.log(T)), "SC": np.log(T)}
    for p in range(5):
        errors = ct.var(growth.iloc[4 - p :], p).residuals if p else growth.iloc[4:]
        det = np.linalg.det(errors.cov(ddof=0))
        ours[f"order {p}"] = {name: np.log(det) + k * 9 * p / T for name, k in penalties.items()}
        ours[f"order {p}"]["FPE"] = 1e11 * det * ((T + 3 * p + 1) / (T - 3 * p - 1)) ** 3
    assert "agrees" in repr(ct.reproduce("lutkepohl_criteria", ours))


def test_lutkepohls_var_with_its_covariances_and_two_step_forecast_error(growth):
    model = ct.var(growth, 2)
    sigma, phi = model.sigma.to_numpy(), [np.eye(3), model.coefs[0]]
    Z = np.column_stack([np.ones(model.nobs), growth.iloc[1:-1], growth.iloc[:-2]])
    gamma = Z.T @ Z / model.nobs
    powers = [np.vstack([np.eye(1, 7), model.params.T, np.eye(3, 7, k=1)]), np.eye(7)]
    mse = sigma + phi[1] @ sigma @ phi[1].T
    for i, j in np.ndindex(2, 2):  # what estimating the coefficients adds
        weight = np.trace(powers[i].T @ np.linalg.solve(gamma, powers[j] @ gamma))
        mse += weight * phi[i] @ sigma @ phi[j].T / model.nobs
    pairs = [f"{a}, {b}" for a in growth for b in growth]
    assert "agrees" in repr(ct.reproduce("lutkepohl_var", model.params))
    for table, matrix in {"lutkepohl_sigma": sigma, "lutkepohl_mse": mse}.items():
        ours = dict(zip(pairs, 1e4 * matrix.ravel(), strict=True))
        assert "agrees" in repr(ct.reproduce(table, ours))


def test_every_printed_table_is_held_by_a_chapter_or_a_test():
    tables = tomllib.loads((ROOT / "coint_teach/published/tables.toml").read_text(encoding="utf-8"))
    files = [*ROOT.glob("notebooks/*.ipynb"), *ROOT.glob("tests/test_*.py")]
    code = "".join(path.read_text(encoding="utf-8") for path in files).replace("\\", "")
    assert [name for name in tables if f'"{name}"' not in code] == []
