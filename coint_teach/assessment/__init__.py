"""Exercises that check themselves. The answer keys are in ``keys``, one module to a chapter.

``bank`` has the practice questions, ``exports`` makes quizzes, and ``grading`` marks a class.
"""

from __future__ import annotations

import difflib
import os
from collections.abc import Mapping
from typing import Any

from coint_teach.assessment.feedback import NOT_ATTEMPTED, Feedback, Mark, Progress, wrong
from coint_teach.assessment.keys import EXERCISES
from coint_teach.assessment.questions import Question, is_blank
from coint_teach.core import inputs

__all__ = ["Feedback", "Progress", "check", "progress"]

_latest: dict[str, str] = {}  # the status of each exercise checked since the kernel started


def check(exercise: str, answer: Any) -> Feedback | None:
    """Say whether an answer is right, wrong or not yet attempted, and name a likely slip.

    ``answer`` is a number, a choice, an array or a function, or a dict of these if the exercise
    has parts. ``...`` or ``None`` stands for no answer. Numbers may be rounded to two
    significant digits, and a simulated one may come from any seed.

    Parameters:
        exercise: its number, in quotation marks: ``"3.2"``.
        answer: your answer, in the form that the exercise asks for.

    >>> check("1.2", {"mean": 3, "variance": 6.25, "autocorrelation": ...})
    Exercise 1.2: wrong
      mean             wrong. This is the constant. The mean also has to cover what ρ takes away.
      variance         right.
      autocorrelation  not yet attempted.

    When nbgrader runs the notebook, any answer that is not right raises ``AssertionError``.
    """
    if not isinstance(exercise, str):
        raise ValueError(f'Name the exercise in quotation marks, as in "3.2", not as {exercise!r}.')
    if exercise not in EXERCISES:
        near = difflib.get_close_matches(exercise, EXERCISES, n=3)
        hint = f" The nearest are {', '.join(near)}." if near else ""
        raise ValueError(f"There is no checked exercise {exercise!r}.{hint}")
    feedback = Feedback(f"Exercise {exercise}", mark_parts(EXERCISES[exercise], answer))
    _latest[exercise] = feedback.status
    if not os.environ.get("NBGRADER_EXECUTION"):
        return feedback
    if not feedback:
        raise AssertionError(repr(feedback))
    print(feedback)  # nbgrader would try to read a returned value as partial credit
    return None


def mark_parts(key: Question | Mapping[str, Question], answer: Any) -> dict[str, Mark]:
    """The mark for each part. What concerns the answer as a whole is under ``""``."""
    if isinstance(key, Question):
        return {"": key.mark(answer)}
    if is_blank(answer):
        return {"": Mark(NOT_ATTEMPTED)}
    parts = ", ".join(map(repr, key))
    if not hasattr(answer, "keys"):
        return {"": wrong(f"This exercise has parts, so it needs a dict with the keys {parts}.")}
    given = dict(answer)
    marks = {part: question.mark(given.get(part)) for part, question in key.items()}
    if unknown := [part for part in given if part not in key]:
        marks[""] = wrong(f"There is no part {unknown[0]!r}. The parts are {parts}.")
    return marks


def progress(chapter: int | None = None) -> Progress:
    """How each of a chapter's checked exercises stood when it was last checked in this kernel.

    Parameters:
        chapter: the chapter's number. Leave it out for every chapter with a check so far.
    """
    chapters = {name: int(name.partition(".")[0]) for name in EXERCISES}
    if chapter is not None:
        inputs.choice("chapter", chapter, sorted(set(chapters.values())))
    shown = [chapter] if chapter else sorted({chapters[name] for name in _latest})
    names = [name for name in EXERCISES if chapters[name] in shown]
    return Progress(shown, {name: _latest.get(name, NOT_ATTEMPTED) for name in names})
