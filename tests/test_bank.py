"""No variant in the question bank is degenerate. ``test_bank_solved.py`` checks their answers."""

import itertools
import re
from collections import Counter
from functools import cache

import pytest
import scipy.stats

import coint_teach as ct
from coint_teach.assessment import bank
from coint_teach.assessment.bank import render
from coint_teach.assessment.bank.draw import require
from coint_teach.assessment.bank.problem import DATA, KINDS, PENCIL, Template, numeric
from coint_teach.assessment.keys import EXERCISES


@cache
def many(template):
    return [template.variant(seed) for seed in range(40 if template.kind == DATA else 240)]


def every(wanted):
    chosen = [template for template in bank.TEMPLATES if wanted(template.variant(0))]
    return pytest.mark.parametrize("template", chosen, ids=lambda template: template.name)


def test_it_covers_every_chapter_with_exercises_and_every_kind():
    assert len({template.name for template in bank.TEMPLATES}) == len(bank.TEMPLATES) >= 60
    chapters = Counter(template.chapter for template in bank.TEMPLATES)
    assert set(chapters) == {int(name.partition(".")[0]) for name in EXERCISES}
    assert min(chapters.values()) >= 4
    assert all(sum(template.kind == kind for template in bank.TEMPLATES) >= 5 for kind in KINDS)


@every(lambda problem: not problem.options)
@pytest.mark.slow
def test_a_number_is_clear_of_its_slips_and_of_the_questions_own_numbers(template):
    for problem in many(template):
        mark = problem.question.mark
        (answer, _, _), *slips = ranges = problem.ranges()
        assert mark(float(f"{answer:.3g}")).status == "right"
        assert slips
        for value, _, advice in slips:
            assert mark(float(f"{value:.3g}")).advice.startswith(advice)
        for (a, within_a, _), (b, within_b, _) in itertools.combinations(ranges, 2):
            assert abs(a - b) > 1.4 * (within_a + within_b)
        for number in re.findall(r"\d+\.?\d*", problem.text):
            assert mark(number).status == mark(f"-{number}").status == "wrong"
        assert problem.answer in problem.solution
    # Nor does one lucky number pass very often.
    answers = [problem.ranges()[0][0] for problem in many(template)]
    assert max(sum(abs(a / b - 1) < 0.01 for a in answers) for b in answers) < 0.25 * len(answers)


@every(lambda problem: problem.options)
def test_neither_place_nor_length_gives_a_choice_away(template):
    places, lengths = Counter(), Counter()
    for problem in many(template):
        marks = {letter: problem.question.mark(letter) for letter in problem.options}
        (right,) = (letter for letter, mark in marks.items() if mark.status == "right")
        assert all(mark.advice for letter, mark in marks.items() if letter != right)
        assert len(set(problem.options.values())) == len(marks) >= 3
        places[right] += 1
        lengths[sorted(marks, key=lambda letter: len(problem.options[letter])).index(right)] += 1
    for counts in (places, lengths):
        assert len(counts) == len(marks)
        assert scipy.stats.chisquare(list(counts.values())).pvalue > 1e-4


@every(lambda _: True)
def test_it_can_be_shown_and_has_thirty_different_variants(template):
    problems = list(bank.variants(template, map(str, range(30))))
    shown = [problem.picture.series if problem.picture else problem.data for problem in problems]
    contents = {
        (p.text, s is not None and s.to_csv()) for p, s in zip(problems, shown, strict=True)
    }
    assert len(contents) == 30
    for problem in problems[:10]:
        assert (problem.data is not None) == (template.kind == DATA)
        html = render.html(problem.text) + render.html(problem.solution)
        assert not re.search(
            r"[$\\|]\s*[$\\|]|[$\\]|\bnan\b|\binf\b|\d{9}|\de[-+]\d|np\.float", html
        )


def test_a_template_that_is_always_degenerate_is_reported():
    def same_as_its_slip(draw):
        return numeric("?", draw.number(1, 1.01, 0.01), {"slip": 1.02}, "")

    for make in (same_as_its_slip, lambda _: require(False)):
        with pytest.raises(RuntimeError, match="no good numbers"):
            Template(1, PENCIL, make).variant(0)


def test_practice_is_endless_and_a_seed_repeats_it():
    fresh = [ct.practice.question(3) for _ in range(12)]
    assert len(set(map(repr, fresh))) > 6
    assert repr(ct.practice.question(3, seed=fresh[0].seed)) == repr(fresh[0])


def test_a_student_answers_a_question_about_data():
    question = ct.practice.question(15, kind="data", seed=4)
    lags = int(re.search(r"AR\((\d)\)", repr(question))[1])
    persistence = ct.beveridge_nelson(question.data["y"], lags=lags).persistence
    mine = question.data
    mine["y"] *= 0
    assert question.data["y"].all()
    assert question.check(persistence)
    assert "own first step" in repr(question.check(persistence - 1))
    assert f"{persistence:.4g}" in repr(question.reveal())
    assert f"{persistence:.4g}" not in repr(question) + question._repr_markdown_()


def test_a_student_answers_a_question_about_a_figure():
    question = ct.practice.question(3, kind="figure", seed=0)
    assert '<img src="data:image/png' in question._repr_markdown_()
    by_letter = [bool(question.check(letter)) for letter in "abc"]
    words = ["no constant", "A constant", "a constant and a trend"]
    assert by_letter == [bool(question.check(option)) for option in words]
    assert sum(by_letter) == 1


@pytest.mark.parametrize(
    ("chapter", "options", "message"),
    [
        (12, {}, "chapter must be"),
        (8, {"kind": "data"}, "chapter 8, kind"),
        (3, {"seed": 1.5}, "seed"),
    ],
)
def test_a_question_that_there_is_not(chapter, options, message):
    with pytest.raises(ValueError, match=message):
        ct.practice.question(chapter, **options)
