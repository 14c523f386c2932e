"""What ct.check says, to answers made the way that students make them."""

import re
import sys
import warnings
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
import scipy.stats
from arch.unitroot import ADF
from statsmodels.api import OLS, add_constant

import coint_teach as ct
from coint_teach import assessment
from coint_teach.assessment.functions import Function
from coint_teach.assessment.keys import EXERCISES
from coint_teach.assessment.questions import (
    NEAR_MISS,
    UNEXPLAINED,
    Choice,
    Question,
    Simulated,
    Value,
)

QUESTIONS = {
    f"{name} {part}".strip(): question
    for name, key in EXERCISES.items()
    for part, question in ({"": key} if isinstance(key, Question) else key).items()
}

US = ct.load("us_quarterly").loc["1959Q1":"2019Q4", ["gdp", "m2"]]
GDP, M2 = np.log(US["gdp"]), np.log(US["m2"])
RIGHT = ct.adf(GDP, trend="ct", lags=2)


def every(kind):
    chosen = {name: q for name, q in QUESTIONS.items() if isinstance(q, kind)}
    return pytest.mark.parametrize("question", chosen.values(), ids=chosen)


@pytest.fixture(autouse=True)
def fresh_kernel(monkeypatch):
    monkeypatch.setattr(assessment, "_latest", {})
    monkeypatch.delenv("NBGRADER_EXECUTION", raising=False)


def without_a_trend(y):
    return OLS(np.diff(y), add_constant(y[:-1])).fit().tvalues[1]


SLIPS = {
    "levels": ("3.2", lambda: ct.adf(US["gdp"], trend="ct", lags=2).stat, "their logs"),
    "levels, rounded": ("3.2", lambda: -1.51, "their logs"),
    "levels, in an array": (
        "1.7",
        lambda: ct.acf(ct.load("us_quarterly").gdp[:"2019"].diff(), 4)[1:],
        "their logs",
    ),
    "case c": ("3.2", lambda: ct.adf(GDP, lags=2).stat, "deterministic case.*only a constant"),
    "case n": (
        "3.2",
        lambda: ct.adf(GDP, trend="n", lags=2).stat,
        "deterministic case.*no constant",
    ),
    "case, in a function": ("3.4", lambda: without_a_trend, "deterministic case"),
    "case, simulated": (
        "3.5",
        lambda: np.quantile(ct.simulate_null("adf", nobs=39, reps=100_000, seed=99), 0.05),
        "deterministic case",
    ),
    "coefficient": ("3.2", lambda: RIGHT.regression.params["level(t-1)"], "not its t ratio"),
    "rho": ("3.2", lambda: round(RIGHT.rho, 3), "not its t ratio"),
    "Student's value": ("3.1", lambda: {"critical_value": -1.66}, "Student's table"),
    "Student's p-value": (
        "3.6",
        lambda: {"level": 2 * scipy.stats.t.cdf(ct.adf(M2, trend="ct", lags=4).stat, 232)},
        "Student's table",
    ),
    "Student's one-sided p-value": (
        "3.6",
        lambda: {"level": scipy.stats.t.cdf(ct.adf(M2, trend="ct", lags=4).stat, 232)},
        "Student's table",
    ),
    "Dickey-Fuller value": ("5.2", lambda: {"critical_value": -2.88}, "Dickey-Fuller table"),
    "Dickey-Fuller p-value": (
        "5.4",
        lambda: {"pvalue": ct.adf(ct.ols(GDP, M2).residuals, lags=4).pvalue},
        "Dickey-Fuller table",
    ),
    "the textbook's value": ("5.2", lambda: {"critical_value": -1.9439}, "Dickey-Fuller table"),
    "sign": ("3.2", lambda: abs(RIGHT.stat), "not the sign"),
    "percent": ("1.5", lambda: 43, "percentage"),
    "a p-value rounded to zero": ("3.6", lambda: {"change": 0.0}, "rounded too far"),
    "sign, simulated": ("3.5", lambda: 3.53, "not the sign"),
    "too rounded": ("3.2", lambda: -2, "more digits"),
    "cut off": ("3.2", lambda: -1.84, "cut off"),
    "the sample": ("3.2", lambda: -1.78, "Check the dates"),
    "default lags": ("3.6", lambda: {"change": ct.adf(M2.diff()).pvalue}, "lags= at the default"),
    "Fuller's row": ("3.5", lambda: -3.50, "Fuller's value for 50"),
    "rank 1 alone": ("7.9", lambda: 0.211, "rank 1 alone"),
    "the level": ("9.9", lambda: 0.05, "the tests' level"),
    "a verdict on a wrong number": ("7.7", lambda: {"rejects": True}, "numbers right first"),
    "today's y": ("6.4", lambda: {"next_y": 110}, "today's y"),
    "today's x": ("6.4", lambda: {"meeting": 100}, "today's x"),
}


@pytest.mark.parametrize(("exercise", "answer", "message"), SLIPS.values(), ids=SLIPS)
def test_a_slip_is_named(exercise, answer, message):
    feedback = ct.check(exercise, answer())
    assert feedback.status == "wrong"
    assert re.search(message, repr(feedback)), feedback


@every(Value)
def test_each_value_passes_rounded_and_each_of_its_slips_is_told_apart(question):
    expected = np.asarray(question.expected(), dtype=float)
    for digits in (2, 3, 10):
        rounded = np.vectorize(lambda v, n=digits: float(f"{v:.{n}g}"))(expected)
        is_a_slip = any(np.array_equal(rounded, slip()) for slip in question.slips.values())
        assert question.mark(rounded).status == ("wrong" if is_a_slip else "right")
    assert question.mark(expected * 1.2 + 0.02).status == "wrong"
    for message, value in question.slips.items():
        assert question.mark(value()).advice.startswith(message)
    for value in question.usual.values():
        mark = question.mark(value())
        assert mark.advice not in (NEAR_MISS, UNEXPLAINED)


@every(Function)
def test_each_function_passes_and_each_of_its_slips_is_told_apart(question):
    assert replace(question, barred=()).mark(question.expected).status == "right"
    for message, function in question.slips.items():
        assert question.mark(function).advice == message


@pytest.mark.parametrize(
    ("exercise", "shortcut"),
    [
        ("3.4", lambda y: ct.adf(y, trend="ct", lags=0).stat),
        ("3.4", lambda y: ct.ols(np.diff(y), y[:-1], trend="ct").tvalues["x"]),
        ("3.4", lambda y: ADF(y, lags=0, trend="ct").stat),
        ("4.4", lambda y, renamed=ct.kpss: renamed(y, bandwidth=0).stat),
        ("5.3", lambda y, x: ct.engle_granger(y, x, lags=0).stat),
        ("5.3", lambda y, x: ct.batch.engle_granger([y], [x], lags=0).stat),
        ("9.11", lambda y, rows: ct.explosive(y, min_window=rows).bsadf.iloc[-1]),
        ("10.4", lambda y, x: ct.multicointegration(y, x, lags=0).stat),
        ("13.4", lambda y, x: ct.ardl(y, x, orders=(1, 1)).bounds_test().stat),
    ],
)
def test_a_function_may_not_call_what_it_was_to_replace(exercise, shortcut):
    feedback = ct.check(exercise, shortcut)
    assert feedback.status == "wrong"
    assert "which the question rules out" in repr(feedback)


def test_a_right_function_that_warns_writes_nothing_to_stderr(capsys, recwarn):
    def noisy(s, t):
        warnings.warn("careful", stacklevel=1)
        print("careful", file=sys.stderr)
        return np.sqrt(s / t)

    assert ct.check("1.9", noisy)
    assert not capsys.readouterr().err
    assert not recwarn


@every(Choice)
def test_each_choice_has_one_right_option_and_advice_for_the_others(question):
    marks = [question.mark(option) for option in question.options]
    assert [mark.status for mark in marks].count("right") == 1
    assert all(mark.advice for mark in marks if mark.status == "wrong")


@every(Simulated)
@pytest.mark.slow
def test_each_simulation_passes_with_any_seed_and_its_slips_do_not(question):
    def summary(draws):
        return draws.mean() if question.quantile is None else np.quantile(draws, question.quantile)

    rng, draws = np.random.default_rng(0), np.asarray(question.draws(), dtype=float)
    for _ in range(200):  # resampling the reference stands in for 200 students' seeds
        answer = summary(rng.choice(draws, question.reps))
        assert question.mark(answer).status == question.mark(round(answer, 2)).status == "right"
    for message, slip in question.slips.items():
        value = summary(np.asarray(slip(), dtype=float))
        assert question.mark(value).advice.startswith(message)
        assert question.mark(round(value, 2)).status == "wrong"
    for message, number in question.quoted.items():
        assert question.mark(number).advice == message


@pytest.mark.parametrize("seed", range(100, 104))
def test_a_students_own_simulation_passes(seed):
    walks = np.random.default_rng(seed).standard_normal((100_000, 40)).cumsum(axis=1)
    assert ct.check("3.5", ct.batch.adf(walks, trend="ct", lags=0).stat.quantile(0.05))


def test_a_simulated_value_may_be_given_to_two_digits():
    assert ct.check("2.6", 15)
    assert ct.check("7.9", 0.26)


@pytest.mark.parametrize(
    "answer", [RIGHT.stat, -1.85, -1.8, np.float32(RIGHT.stat), [RIGHT.stat], pd.Series([-1.849])]
)
def test_right_answers(answer):
    assert ct.check("3.2", answer).status == "right"


@pytest.mark.parametrize(
    ("exercise", "part", "answer"),
    [
        ("4.3", "", "I(2)"),
        ("4.3", "", 2),
        ("3.6", "order", 1),
        ("10.2", "c", "0"),
        ("1.5", "", "42.9%"),
        ("1.8", "half_width", "19%"),
        ("5.2", "rejects", 0),
        ("3.2", "", "−1.85"),
        ("13.1", "beta", "9/4"),
        ("7.1", "beta", ["1", "-2"]),
    ],
)
def test_a_right_answer_in_another_form(exercise, part, answer):
    assert ct.check(exercise, {part: answer} if part else answer).marks[part].status == "right"


@pytest.mark.parametrize("answer", ["b", "B", " (b) ", "b."])
def test_a_choice_may_be_spelt_loosely(answer):
    assert ct.check("3.8", answer)


@pytest.mark.parametrize("answer", [False, np.False_, "no", "False"])
def test_true_or_false_may_be_spelt_loosely(answer):
    assert ct.check("5.2", {"critical_value": -3.8, "rejects": answer})


@pytest.mark.parametrize("exercise", EXERCISES)
def test_no_answer_is_not_an_attempt_and_no_answer_crashes(exercise):
    assert ct.check(exercise, ...).status == ct.check(exercise, None).status == "not yet attempted"
    key = EXERCISES[exercise]
    oddities = ["text", [[1, 2], [3]], RIGHT, US, {1: 2}, 10**400, 1j, np.nan, [], print, {3}]
    for odd in oddities:
        answer = odd if isinstance(key, Question) else dict.fromkeys(key, odd)
        assert not ct.check(exercise, answer)


def raises(y):
    return y[1000]


@pytest.mark.parametrize(
    ("exercise", "answer", "message"),
    [
        ("3.2", "-1,85", "it is text"),
        ("4.3", 2.5, "one of 'I(0)'"),
        ("3.2", RIGHT, "of type TestResult. Take the number from it"),
        ("3.2", [1, 2], "one number, but it has 2"),
        ("3.2", True, "of type bool"),
        ("3.2", np.nan, "NaN"),
        ("1.7", [1, 0.4, 0.2, 0, 0], "4 numbers, but it has 5"),
        ("3.8", 2, "one of 'a', 'b', 'c', 'd'"),
        ("3.4", -2.0, "the function itself"),
        ("3.4", raises, "Given an array of 30 numbers, your function stopped with IndexError"),
        ("3.4", lambda y, trend: 0, "stopped with TypeError"),
        ("3.4", lambda y: "big", "wrong kind of result"),
        ("3.4", lambda y: -2.0, "returns the wrong value"),
        ("3.1", -2.44, "needs a dict with the keys 'gamma'"),
        ("3.1", {"gama": -0.088}, "no part 'gama'"),
    ],
)
def test_the_wrong_kind_of_answer_gets_a_plain_message(exercise, answer, message):
    feedback = ct.check(exercise, answer)
    assert feedback.status == "wrong"
    assert message in repr(feedback)


def test_a_function_may_change_its_input():
    def in_place(u):
        total = (u**2).sum()
        u[1:] = np.diff(u)
        return (u[1:] ** 2).sum() / total

    assert ct.check("2.2", in_place)


def test_nbgraders_stub_is_not_an_attempt():
    def stub(y):
        raise NotImplementedError

    assert ct.check("3.4", stub).status == "not yet attempted"


def test_a_students_error_message_stays_text():
    def shouts(y):
        raise ValueError("<b>oops</b>")

    assert "&lt;b&gt;oops" in ct.check("3.4", shouts)._repr_html_()


def test_a_partial_answer_is_told_what_is_right_so_far():
    feedback = ct.check("1.2", {"mean": 15})
    assert feedback.status == "not yet attempted"
    assert "mean             right" in repr(feedback)


def test_feedback_does_not_give_the_answer_away():
    for answer in (-1.51, -2.12, 7, -1.9):
        assert "1.8" not in repr(ct.check("3.2", answer))


@pytest.mark.parametrize("answer", [..., 7])
def test_under_nbgrader_anything_but_right_raises(monkeypatch, answer):
    monkeypatch.setenv("NBGRADER_EXECUTION", "autograde")
    assert ct.check("3.2", RIGHT.stat) is None
    with pytest.raises(AssertionError, match=r"Exercise 3\.2"):
        ct.check("3.2", answer)


def test_progress_with_no_chapter_shows_those_begun():
    assert "No exercise" in repr(ct.progress())
    ct.check("3.8", "b")
    assert ct.progress() == ct.progress(3)
    ct.check("2.7", "d")
    assert "Chapters 2, 3: 2 of 19" in repr(ct.progress())


def test_progress_follows_the_latest_check():
    ct.check("3.2", 7)
    ct.check("3.2", RIGHT.stat)
    ct.check("3.8", "a")
    progress = ct.progress(3)
    assert "1 of 10" in repr(progress)
    assert [progress.statuses[n] for n in ("3.1", "3.2", "3.8")] == [
        "not yet attempted",
        "right",
        "wrong",
    ]


@pytest.mark.parametrize(
    ("exercise", "message"), [(3.1, "in quotation marks"), ("3.99", "no checked exercise '3.99'")]
)
def test_an_unknown_exercise(exercise, message):
    with pytest.raises(ValueError, match=message):
        ct.check(exercise, 1)


@pytest.mark.parametrize(
    ("exercise", "answer", "advice"),
    [
        ("8.11", {"formula": 0.1, "exact": 0.1}, "the formula again"),
        ("10.11", [-4.74, -5.89], "opposite order"),
        ("10.3", {"estimated": -4.2223}, "not one of the usual slips"),
        ("10.11", [-6.08, -4.74], "not a misprint"),
        ("15.4", lambda A, omega: np.eye(2) - A, "a 3 by 3 array"),
    ],
)
def test_a_real_mistake_is_not_blamed_on_rounding(exercise, answer, advice):
    assert advice in repr(ct.check(exercise, answer))
