import numpy as np
import pytest

import coint_teach as ct


def diagnose_series(y):
    """The procedure of chapter 3."""
    if ct.adf(y, lags="bic").rejects(0.01):
        return "stationary"
    if ct.adf(y, trend="ct", lags="bic").rejects():
        return "trend-stationary"
    change = ct.adf(y.diff(), lags="bic")
    if not change.rejects():
        return "I(2)"
    return "I(1) with drift" if abs(change.regression.tvalues["const"]) > 1.96 else "I(1)"


def diagnose_pair(data):
    """The procedure of chapter 5."""
    stationary = [ct.adf(data[name], lags="bic").rejects() for name in data]
    if any(stationary):
        return "both stationary" if all(stationary) else "mixed orders"
    rejects = ct.engle_granger(data["y"], data["x"], lags="bic").rejects()
    return "cointegrated" if rejects else "not cointegrated"


@pytest.mark.parametrize(
    ("make", "diagnose"), [(ct.practice.series, diagnose_series), (ct.practice.pair, diagnose_pair)]
)
def test_the_courses_methods_solve_most_cases_of_every_kind(make, diagnose):
    solved = {choice: [] for choice in make(0).choices}
    for case in map(make, range(400)):
        solved[case.reveal().diagnosis].append(bool(case.check(diagnose(case.data))))
    assert all(len(wins) > 50 and np.mean(wins) > 0.75 for wins in solved.values())


def test_a_student_number_may_be_text_or_a_number():
    assert ct.practice.series(20261234).data.equals(ct.practice.series(" 20261234").data)
    assert not ct.practice.series("s1").data.equals(ct.practice.series("s2").data)


def test_the_answer_is_hidden_until_revealed():
    case = ct.practice.series(3)
    process = case.reveal().process
    shown = [repr(case), case._repr_html_(), *(repr(case.check(c)) for c in case.choices)]
    assert not any(process in text for text in shown)
    assert [bool(case.check(choice)) for choice in case.choices].count(True) == 1
    assert case.check(...).status == "not yet attempted"


def test_the_key_lists_each_students_case():
    key = ct.practice.key([7, "ab12"], kind="pair")
    assert list(key.index) == [7, "ab12"]
    assert ct.practice.pair("ab12").check(key.loc["ab12", "diagnosis"])


@pytest.mark.parametrize("seed", [None, 1.5, "", True])
def test_a_bad_seed(seed):
    with pytest.raises(ValueError, match="whole number or some text"):
        ct.practice.series(seed)
