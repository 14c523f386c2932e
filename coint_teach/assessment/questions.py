"""The kinds of question. Each knows how to compute its answer, and its likely slips.

A slip is a message and the value that the slip would lead to. Values are given as functions,
so that nothing is computed until a student asks.
"""

import copy
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from coint_teach.assessment.feedback import NOT_ATTEMPTED, RIGHT, Mark, wrong
from coint_teach.assessment.numbers import NotNumbers, agree, as_numbers
from coint_teach.core.least_squares import Array

Lazy = Callable[[], Any]

_SIGN = "The size is right, but not the sign."
_UNEXPLAINED = "It is not one of the usual slips. Read the question again, and try the hint."


def is_blank(answer: object) -> bool:
    if isinstance(answer, list) and answer:
        return all(map(is_blank, answer))
    return answer is None or answer is Ellipsis


class Question(ABC):
    def mark(self, answer: Any) -> Mark:
        if is_blank(answer):
            return Mark(NOT_ATTEMPTED)
        try:
            return self.judge(answer)
        except NotNumbers as problem:
            return wrong(str(problem))

    @abstractmethod
    def judge(self, answer: Any) -> Mark: ...


@dataclass(frozen=True)
class Value(Question):
    """A number, or an array of them."""

    expected: Lazy
    slips: Mapping[str, Lazy] = field(default_factory=dict)
    near_miss: str = "This is close. Round only at the end, and check each detail asked for."

    def judge(self, answer: Any) -> Mark:
        expected = np.asarray(self.expected(), dtype=float)
        given = as_numbers(answer, expected.shape)
        if agree(given, expected):
            return Mark(RIGHT)
        slips = {message: np.asarray(value(), float) for message, value in self.slips.items()}
        rounded = any(np.array_equal(given, expected.round(places)) for places in range(3))
        if rounded and not any(np.allclose(given, slip) for slip in slips.values()):
            return wrong("This is rounded too far. Keep more digits.")
        # The nearest first: a rounded answer can fit more than one slip.
        for message in sorted(slips, key=lambda message: np.abs(slips[message] - given).sum()):
            if agree(given, slips[message]):
                return wrong(message)
        if agree(-given, expected):
            return wrong(_SIGN)
        if given.ndim == 1 and agree(given[::-1], expected):
            return wrong("These are in the opposite order to the one asked for.")
        if agree(given / 100, expected) or agree(given * 100, expected):
            return wrong("This is out by a factor of 100. Is it a percentage or a fraction?")
        if np.allclose(given, expected, rtol=0.05, atol=0):
            return wrong(self.near_miss)
        return wrong(_UNEXPLAINED)


@dataclass(frozen=True)
class Simulated(Question):
    """The mean of some draws (a share, if they are true or false), or one of their quantiles.

    ``draws`` is a large reference simulation. An answer passes if a simulation of ``reps``
    samples could have given it: within five standard errors, so with any seed, plus rounding.
    """

    draws: Lazy
    reps: int
    quantile: float | None = None
    slips: Mapping[str, Lazy] = field(default_factory=dict)  # each gives draws too

    def _band(self, draws: Any) -> tuple[float, float]:
        values = np.atleast_1d(np.asarray(draws, dtype=float))
        reach = 5 * np.sqrt(1 / self.reps + 1 / len(values))
        if self.quantile is None:
            low, high = values.mean() + np.array([-1, 1]) * reach * values.std()
        else:
            p = self.quantile
            levels = p + np.array([-1, 1]) * reach * np.sqrt(p * (1 - p))
            low, high = np.quantile(values, np.clip(levels, 0, 1))
        return float(low) - 0.005, float(high) + 0.005

    @cached_property
    def band(self) -> tuple[float, float]:
        return self._band(self.draws())

    def judge(self, answer: Any) -> Mark:
        given = float(as_numbers(answer, ()))
        low, high = self.band
        if low <= given <= high:
            return Mark(RIGHT)
        if self.quantile is None and given > 1 and low <= given / 100 <= high:
            return wrong("This looks like a percentage. Give a share between 0 and 1.")
        if low <= -given <= high:
            return wrong(_SIGN)
        for message, draws in self.slips.items():
            low, high = self._band(draws())
            if low <= given <= high:
                return wrong(message)
        return wrong(
            f"This is further off than chance allows in {self.reps:,} samples. Try the hint."
        )


@dataclass(frozen=True)
class Choice(Question):
    """One of a few options. Each option maps to the advice for someone who wrongly picks it."""

    expected: str | bool | Lazy
    options: Mapping[Any, str]

    def judge(self, answer: Any) -> Mark:
        by_name = {_spelling(option): option for option in self.options}
        name = _spelling(answer) if isinstance(answer, str | bool | np.bool_) else None
        if name not in by_name:
            return wrong(f"This needs one of {', '.join(map(repr, self.options))}.")
        expected = self.expected() if callable(self.expected) else self.expected
        return Mark(RIGHT) if name == _spelling(expected) else wrong(self.options[by_name[name]])


def _spelling(option: object) -> str:
    """Case, spaces, hyphens and brackets make no difference, yes is True and I(0) stationary."""
    letters = "".join(filter(str.isalnum, str(option).lower()))
    return {"yes": "true", "no": "false", "i0": "stationary"}.get(letters, letters)


def true_or_false(expected: Lazy, advice: str) -> Choice:
    return Choice(expected, {True: advice, False: advice})


@dataclass(frozen=True)
class Function(Question):
    """A function that the student wrote, tried on inputs that they have not seen."""

    expected: Callable[..., Any]
    trials: Callable[[], Sequence[tuple[Any, ...]]]
    slips: Mapping[str, Callable[..., Any]] = field(default_factory=dict)

    def judge(self, answer: Any) -> Mark:
        if not callable(answer):
            return wrong("This needs the function itself: its name, with no brackets after it.")
        trials = self.trials()
        outputs = list[Array]()
        for arguments in trials:
            call = f"Given {', '.join(map(_describe, arguments))}, your function"
            try:
                output = answer(*copy.deepcopy(arguments))
                if is_blank(output):
                    if not outputs:
                        return Mark(NOT_ATTEMPTED, "The function does not return anything yet.")
                    return wrong(f"{call} returned nothing.")
                outputs.append(as_numbers(output, np.shape(self.expected(*arguments))))
            except NotImplementedError:  # nbgrader's own stub
                return Mark(NOT_ATTEMPTED)
            except NotNumbers as problem:
                return wrong(f"{call} returned the wrong kind of result. {problem}")
            except Exception as error:
                return wrong(f"{call} stopped with {type(error).__name__}: {error}")

        def mismatches(function: Callable[..., Any]) -> list[tuple[Any, ...]]:
            pairs = zip(trials, outputs, strict=True)
            return [args for args, output in pairs if not _same(output, function(*args))]

        failed = mismatches(self.expected)
        if not failed:
            return Mark(RIGHT)
        slip = next((m for m, function in self.slips.items() if not mismatches(function)), None)
        given = ", ".join(map(_describe, failed[0]))
        return wrong(slip or f"Given {given}, your function returns the wrong value. Try the hint.")


def _same(output: Array, expected: Any) -> bool:
    return agree(output, np.asarray(expected, dtype=float))


def _describe(argument: Any) -> str:
    if np.ndim(argument) == 2:
        return "a {} by {} array".format(*np.shape(argument))
    return f"an array of {np.size(argument)} numbers" if np.ndim(argument) else f"{argument:g}"
