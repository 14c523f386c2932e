"""Read a student's numbers, and decide whether they are the expected ones."""

import re
from decimal import Decimal
from numbers import Real
from typing import Any

import numpy as np

from coint_teach.core.least_squares import Array
from coint_teach.core.results import TestResult

CLOSE = 0.002  # a relative difference this small is rounding along the way, not a mistake
_NUMBER = re.compile(r"\s*([-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)\s*(%?)\s*", re.IGNORECASE)
_FRACTION = re.compile(r"\s*(-?\d+)\s*/\s*([1-9]\d*)\s*")


class NotNumbers(Exception):
    """An answer has the wrong type or shape. The message is for the student."""


def _read(item: Any, percent: float) -> Any:
    if not isinstance(item, str):
        return item
    if found := _NUMBER.fullmatch(item.replace("−", "-")):
        return float(found[1]) * (percent if found[2] else 1)
    if found := _FRACTION.fullmatch(item.replace("−", "-")):
        return float(found[1]) / float(found[2])
    raise NotNumbers("This needs a number, such as -1.25, but it is text that is not one.")


def as_numbers(answer: Any, shape: tuple[int, ...], percent: float = 0.01) -> Array:
    """A number may be in quotation marks. There, ``"1%"`` is worth ``percent``."""
    wanted = "one number" if shape == () else f"{int(np.prod(shape))} numbers"
    try:
        items = [_read(item, percent) for item in np.asarray(answer, dtype=object).flat]
    except ValueError:
        items = [None]
    if not all(isinstance(v, Real | Decimal) and not isinstance(v, bool) for v in items):
        kind = "TestResult" if isinstance(answer, TestResult) else type(answer).__name__
        pick = " Take the number from it, as in .stat." if hasattr(answer, "stat") else ""
        raise NotNumbers(f"This needs {wanted}, but it is of type {kind}.{pick}")
    if len(items) != np.prod(shape):
        raise NotNumbers(f"This needs {wanted}, but it has {len(items)}.")
    try:
        values = np.array(items, dtype=float).reshape(shape)
    except OverflowError:
        raise NotNumbers("This number is far too large.") from None
    if not np.isfinite(values).all():
        raise NotNumbers("This has NaN or infinity in it. Remember that .diff() starts with NaN.")
    return values


def same(given: Any, expected: Any) -> bool:
    """Equal, but for the computer's own rounding."""
    return bool(np.allclose(given, expected, rtol=1e-9, atol=1e-12))


def agree(given: Array, expected: Array) -> bool:
    """Whether each number is the expected one, perhaps rounded to two digits or more."""
    return all(_agrees(a, b) for a, b in zip(given.flat, expected.flat, strict=True))


def _agrees(given: float, expected: float) -> bool:
    if abs(given - expected) <= CLOSE * abs(expected) + 1e-12:
        return True
    if expected == 0:
        return False
    # The decimal places that show two significant digits, and three.
    places = 1 - int(np.floor(np.log10(abs(expected))))
    choices = [places, places + 1]
    if abs(expected) < 1 and (given != 0 or abs(expected) < 0.001):
        choices += [2, 3]  # p-values and correlations are usually quoted to two or three decimals
    return any(
        abs(given - round(given, n)) < 1e-12 and abs(given - expected) <= 0.5 * 10.0**-n + 1e-12
        for n in choices
    )
