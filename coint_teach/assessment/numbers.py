"""Read a student's numbers, and decide whether they are the expected ones."""

from decimal import Decimal
from numbers import Real
from typing import Any

import numpy as np

from coint_teach.core.least_squares import Array
from coint_teach.core.results import TestResult

_CLOSE = 0.002  # a relative difference this small is rounding along the way, not a mistake


class NotNumbers(Exception):
    """An answer has the wrong type or shape. The message is for the student."""


def as_numbers(answer: Any, shape: tuple[int, ...]) -> Array:
    wanted = "one number" if shape == () else f"{int(np.prod(shape))} numbers"
    if isinstance(answer, str):
        raise NotNumbers(f"This needs {wanted}, but it is text. Leave out the quotation marks.")
    try:
        items = np.asarray(answer, dtype=object)
    except ValueError:
        items = np.array(None)
    if not all(isinstance(v, Real | Decimal) and not isinstance(v, bool) for v in items.flat):
        kind = "TestResult" if isinstance(answer, TestResult) else type(answer).__name__
        pick = " Take the number from it, as in .stat." if hasattr(answer, "stat") else ""
        raise NotNumbers(f"This needs {wanted}, but it is of type {kind}.{pick}")
    if items.size != np.prod(shape):
        raise NotNumbers(f"This needs {wanted}, but it has {items.size}.")
    try:
        values = items.astype(float).reshape(shape)
    except OverflowError:
        raise NotNumbers("This number is far too large.") from None
    if not np.isfinite(values).all():
        raise NotNumbers("This has NaN or infinity in it. Remember that .diff() starts with NaN.")
    return values


def agree(given: Array, expected: Array, digits: int = 2) -> bool:
    """Whether each number is the expected one, perhaps rounded to ``digits`` digits or more."""
    return all(_agrees(a, b, digits) for a, b in zip(given.flat, expected.flat, strict=True))


def _agrees(given: float, expected: float, digits: int) -> bool:
    if abs(given - expected) <= _CLOSE * abs(expected) + 1e-12:
        return True
    if expected == 0:
        return False
    # The decimal places that show `digits` significant digits, and a few more.
    places = digits - 1 - int(np.floor(np.log10(abs(expected))))
    choices = [places, places + 1]
    if abs(expected) < 1 and (given != 0 or abs(expected) < 0.001):
        choices += [2, 3]  # p-values and correlations are usually quoted to two or three decimals
    return any(
        abs(given - round(given, n)) < 1e-12 and abs(given - expected) <= 0.5 * 10.0**-n + 1e-12
        for n in choices
    )
