"""Identified shocks and the return to research, against statsmodels and known truths."""

import numpy as np
import pandas as pd
import pytest
import scipy
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from statsmodels.tsa.api import SVAR, VAR, VECM

import coint_teach as ct

LEVELS = np.log(ct.load("german_macro").loc[:"1978Q4"])
GROWTH = LEVELS.diff().dropna()
MONEY = ct.load("denmark")[["lrm", "lry", "ibo", "ide"]]
N = None
MODELS = {
    "var": ct.var(GROWTH, 2),
    "differences": ct.vecm(LEVELS, 0, lags=2),
    "seasonal": ct.vecm(MONEY, 1, trend="rc", seasons=4),
    "restricted": ct.vecm(MONEY, 2, trend="rt", lags=0).restrict(A=np.eye(4)[:, :3]),
    "exog": ct.vecm(MONEY.iloc[:, :3], 1, exog=MONEY["ide"].diff()),
}
every_model = pytest.mark.parametrize("model", MODELS.values(), ids=MODELS)


def cube(table):
    n = len(table.columns.unique("response"))
    return table.to_numpy().reshape(len(table), n, -1)


def test_a_vars_responses_and_shares_are_statsmodels():
    ours, theirs = ct.identify(MODELS["var"]), VAR(GROWTH.to_numpy()).fit(2)
    assert_allclose(cube(ours.impulse_responses(10)), theirs.irf(10).orth_irfs, atol=1e-12)
    cumulative = cube(ours.impulse_responses(10, cumulative=True))
    assert_allclose(cumulative, theirs.irf(10).orth_cum_effects, atol=1e-12)
    shares = ours.variance_decomposition(10)
    assert_allclose(cube(shares), theirs.fevd(10).decomp.swapaxes(0, 1), atol=1e-10)
    assert (shares.index[0], ours.impulse_responses(0).index[0]) == (1, 0)


def test_a_vecms_responses_are_statsmodels():
    theirs = VECM(MONEY.to_numpy(), k_ar_diff=1, coint_rank=1, deterministic="ci", seasons=4).fit()
    ours = ct.identify(MODELS["seasonal"]).impulse_responses(12)
    assert_allclose(cube(ours), theirs.orth_ma_rep(12), atol=1e-8)


def test_an_ordering_is_the_columns_rearranged_and_a_triangular_pattern():
    order = ["consumption", "investment", "income"]
    ours = ct.identify(MODELS["var"], ordering=order)
    rearranged = ct.identify(ct.var(GROWTH[order], 2)).impulse_responses(4)
    assert_allclose(ours.impulse_responses(4)[rearranged.columns], rearranged, atol=1e-12)
    for pattern in [
        {"B": [[1, 0, N], [N, 1, N], [0, 0, 1]]},
        {"A": [[N, 0, N], [N, N, N], [0, 0, N]]},
    ]:
        assert_allclose(ct.identify(MODELS["var"], **pattern).impact, ours.impact, atol=1e-8)
    other = ct.identify(MODELS["var"], A=np.eye(3), B=[[N, 0, N], [N, N, N], [0, 0, N]])
    assert_allclose(other.impact, ours.impact, atol=1e-8)


def test_an_overidentified_pattern_is_statsmodels():
    ours = ct.identify(ct.var(100 * GROWTH, 2), B=[[1, 0, 0], [0, 1, 0], [N, N, 1]])
    A, B = np.array([[1, 0, 0], [0, 1, 0], ["E", "E", 1]]), np.where(np.eye(3), "E", "0")
    theirs = SVAR(100 * GROWTH.to_numpy(), svar_type="AB", A=A, B=B).fit(maxlags=2, maxiter=2000)
    assert_allclose([ours.B, ours.A], [theirs.A, abs(theirs.B)], atol=1e-3)  # its optimiser's limit
    correlation = ours.model.residuals.corr().iloc[0, 1]
    test = ours.test_overidentification()
    assert (test.stat, test.distribution.df) == (
        pytest.approx(-73 * np.log(1 - correlation**2)),
        (1,),
    )


@pytest.mark.parametrize("units", [[1, 1, 1], [1e-6, 1, 1e9]])
def test_a_simultaneous_system_is_recovered(units):
    # The last two affect each other, and the first moves only one of them.
    A, B = np.diag([1, 0.5, 2]), np.array([[1, 0, 0], [-0.8, 1, 0.6], [0, -0.4, 1]])
    errors = np.linalg.solve(B, A @ np.random.default_rng(0).standard_normal((3, 40_000)))
    y = ct.simulate.run_var(0.5 * np.eye(3)[None], np.zeros((3, 1)), errors).T * units
    found = ct.identify(ct.var(y, 1), B=[[1, 0, 0], [N, 1, N], [0, N, 1]])
    assert_allclose(found.B * units / np.c_[units], B, atol=0.04)
    assert_allclose(found.A / np.c_[units], A, atol=0.04)


@every_model
@pytest.mark.parametrize("later", [False, True])
def test_the_historical_decomposition_adds_up_to_the_data(model, later):
    shocks = ct.identify(model)
    parts = shocks.historical_decomposition(start=model.residuals.index[20] if later else None)
    assert len(parts) == model.nobs - 20 * later
    assert_allclose(cube(parts).sum(axis=-1), model.system.y.T[-len(parts) :], atol=1e-9)
    first = shocks.impact.to_numpy() * shocks.shocks.loc[parts.index[0]].to_numpy()
    assert_allclose(cube(parts)[0, :, 1:], first, atol=1e-12)


@every_model
def test_responses_end_at_their_permanent_effects(model):
    shocks = ct.identify(model)
    permanent = shocks.permanent_effects()
    assert_allclose(cube(shocks.impulse_responses(1500))[-1], permanent, atol=1e-9)
    assert np.linalg.matrix_rank(permanent, tol=1e-10) == model.system.n - model.rank
    assert_allclose(cube(shocks.transitory_effects(0))[0], shocks.impact - permanent, atol=1e-12)


@every_model
def test_bands_repeat_and_are_not_a_line(model):
    one, two = (ct.identify(model).bands(6, reps=60, seed=1) for _ in range(2))
    pd.testing.assert_frame_equal(one.low, two.low)
    assert (one.high > one.low).iloc[1:].all(axis=None)


def test_bands_have_about_their_coverage():
    covered = []
    for y in ct.simulate.vecm([-0.3, 0], [1, -1], 300, paths=150, seed=0):
        bands = ct.identify(ct.vecm(y, 1, lags=0)).bands(3, reps=99, seed=0)
        covered.append(bands.low["y1", "y2"][3] < 1 - 0.7**3 < bands.high["y1", "y2"][3])
    assert np.mean(covered) == pytest.approx(0.9, abs=0.075)  # three standard errors


def test_a_patterns_bands_are_those_of_the_same_ordering():
    pattern = ct.identify(MODELS["var"], B=[[1, 0, 0], [N, 1, 0], [N, N, 1]])
    ours, same = (s.bands(3, reps=30, seed=0).low for s in (pattern, ct.identify(MODELS["var"])))
    assert_allclose(ours, same, atol=1e-8)


def test_stock_watson_with_one_series_is_the_normalized_bias():
    y = LEVELS["income"]
    ours, alpha = ct.stock_watson(y, lags=0), ct.phillips_perron(y, bandwidth=0, statistic="alpha")
    assert ours.stat == pytest.approx(alpha.stat)
    assert ours.critical_values == pytest.approx(alpha.critical_values, rel=0.015)


def test_stock_watson_counts_the_trends_through_short_run_dynamics():
    gamma = [[0.4, 0, 0], [0.2, 0.3, 0], [0, 0, 0.5]]
    paths = ct.simulate.vecm([-0.4, 0, 0], [1, -1, 0], 400, gamma=gamma, paths=400, seed=0)
    shares = [np.mean([ct.stock_watson(y, trends=k).rejects() for y in paths]) for k in (3, 2)]
    assert shares == pytest.approx([1, 0.05], abs=0.035)


@pytest.mark.parametrize(("supply", "demand"), [(0.4, 0.5), (1.5, 1), (0, 2), (0.7, 0)])
def test_the_surplus_is_the_area_between_the_curves(supply, demand):
    def old(p):
        return 0.8 ** (1 + supply) * p**supply

    price = scipy.optimize.brentq(lambda p: old(p) - p**-demand, 1, 10)
    consumers = scipy.integrate.quad(lambda p: p**-demand, 1, price)[0]
    producers = (
        scipy.integrate.quad(lambda p: p**supply, 0, 1)[0] - scipy.integrate.quad(old, 0, price)[0]
    )
    ours = ct.akino_hayami(0.2, supply=supply, demand=demand)
    assert_allclose(ours, [consumers, producers, consumers + producers], atol=1e-7)


def study(y):
    frame = pd.DataFrame(y, columns=["research", "yield", "area"])
    return ct.identify(ct.vecm(frame, 1), ordering=["yield", "area", "research"])


def test_the_estimated_return_approaches_the_true_one():
    truth = ct.research_returns(ct.simulate.research_responses(40), value=25, cost=1)
    assert truth.net_present_value(truth.rate) == pytest.approx(0, abs=1e-10)
    paths, errors = ct.simulate.research_economy(16_000, paths=20, seed=0), []
    for nobs in (1000, 4000, 16_000):
        rates = [ct.research_returns(study(y[:nobs]), value=25, cost=1).rate for y in paths]
        errors.append(np.median(abs(np.array(rates) - truth.rate)))
    assert errors == sorted(errors, reverse=True)
    assert errors[-1] < 0.015


@pytest.mark.parametrize("zeros", ["impact", "long_run"])
def test_numbered_shocks_are_refused_with_the_option_that_names_them(zeros):
    names = ["research", "yield", "area"]
    model = ct.vecm(pd.DataFrame(ct.simulate.research_economy(200, seed=0), columns=names), 0)
    pattern = {zeros: [[N, 0, 0], [N, N, 0], [N, N, N]]}
    numbered = ct.identify(model, **pattern)
    for source in (numbered, numbered.impulse_responses(40)):
        with pytest.raises(ValueError, match=r"No shock is called 'research'.*names=\["):
            ct.research_returns(source, value=25, cost=1)
    with pytest.raises(ValueError, match="spending must be one of 'research', 'yield', 'area'"):
        ct.research_returns(numbered, value=25, cost=1, spending="1st")
    named = ct.research_returns(ct.identify(model, **pattern, names=names), value=25, cost=1)
    first = numbered.impulse_responses(40).xs("1st", axis=1, level="shock")
    assert_allclose(named.flows, ct.research_returns(first, value=25, cost=1).flows)


def test_the_interval_surrounds_the_estimate():
    shocks = study(ct.simulate.research_economy(500, seed=0))
    result = ct.research_returns(shocks, value=25, cost=1, bootstrap=100, seed=0)
    assert result.interval()[0] < result.interval(0.5)[0] < result.rate < result.interval()[1]


@pytest.mark.parametrize(
    ("output", "message"),
    [
        ([0, 0, 0], "no rate of return: the research loses"),
        ([2, 2, 2], "no rate of return: the research gains"),
        ([0, 2.3, -1.32], r"more than one rate of return \(.*%, .*%\)"),
    ],
)
def test_no_rate_or_several_is_said(output, message):
    table = pd.DataFrame({"research": [1, 0, 0], "yield": output})
    result = ct.research_returns(table, value=1.02, cost=1, output="yield")
    with pytest.raises(ct.DataError, match=message) as refusal:
        _ = result.rate
    assert str(refusal.value).startswith(repr(result).splitlines()[-1])


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (
            lambda m: ct.identify(m, B=[[1, N, N], [N, 1, N], [0, 0, 1]]),
            "not identified.*Fix 1 more",
        ),
        (
            lambda m: ct.identify(m, B=[[1, N, 0], [N, 1, 0], [0, 0, 1]]),
            "not identified.*Move some",
        ),
        (lambda m: ct.identify(m, A=[[N, 0, 0], [N, 0, 0], [0, 0, N]]), "singular"),
        (lambda m: ct.identify(m, A=[[N, 9, 0], [N, N, 0], [N, N, N]]), "did not converge"),
        (lambda m: ct.identify(m, B=np.eye(2)), "3 by 3"),
        (lambda m: ct.identify(m, ordering=["income"]), "must name all"),
        (lambda m: ct.identify(m, ordering=list(GROWTH), B=np.eye(3)), "not both"),
        (lambda m: ct.identify(GROWTH), "fitted model"),
        (lambda m: ct.identify(m).test_overidentification(), "just identified"),
        (lambda m: ct.identify(m).historical_decomposition(start="1990"), "from 1960Q4 to 1978Q4"),
        (lambda m: ct.identify(ct.var(np.exp(LEVELS * 3), 1)).permanent_effects(), "never settle"),
        (lambda m: ct.research_returns(ct.identify(m), value=1, cost=1), "must be one of 'invest"),
    ],
)
def test_what_cannot_be_done_says_why(call, message):
    with pytest.raises(ValueError, match=message):
        call(MODELS["var"])


def test_a_labelled_pattern_is_read_by_its_labels():
    order = ["consumption", "income", "investment"]
    B = pd.DataFrame([[1, 0, 0], [N, 1, 0], [N, N, 1]], order, order)
    expected = ct.identify(MODELS["var"], ordering=order).impact
    assert_allclose(ct.identify(MODELS["var"], B=B).impact, expected, atol=1e-8)


def test_a_var_in_differences_is_a_vecm_of_rank_zero():
    data = pd.DataFrame(
        ct.simulate.research_economy(60, seed=0), columns=["research", "yield", "area"]
    )
    one = ct.research_returns(ct.identify(ct.vecm(data, 0)), value=25, cost=1)
    two = ct.research_returns(
        ct.identify(ct.var(data.diff(), 1)), value=25, cost=1, differences=True
    )
    assert_allclose(one.flows, two.flows)


def test_a_double_root_is_one_rate():
    assert ct.rates_of_return([-100, 220, -121]) == pytest.approx([0.1], abs=1e-6)


@given(
    st.lists(st.integers(0, 50), min_size=1, max_size=5),
    st.lists(st.integers(0, 50), min_size=1, max_size=30),
)
def test_costs_and_then_benefits_have_the_polynomials_root(costs, benefits):
    flows = [*(-cost for cost in costs), *benefits]
    roots = [root.real - 1 for root in np.roots(flows) if abs(root.imag) < 1e-9]
    assert ct.rates_of_return(flows) == pytest.approx([r for r in roots if r > -0.5 + 1e-9])


def test_a_very_long_annuity_returns_its_yield():
    assert ct.rates_of_return([-100, *[7] * 5000]) == pytest.approx([0.07])
