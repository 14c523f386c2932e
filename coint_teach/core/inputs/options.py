"""Checks on a function's options. A bad option is a ``ValueError`` that names it."""

import math
from collections.abc import Iterable
from numbers import Integral, Real

import numpy as np

from coint_teach.core.least_squares import Array


def choice(name: str, value: object, allowed: Iterable[object]) -> None:
    """Require one of a few values."""
    options = list(allowed)
    if not isinstance(value, str | Integral) or value not in options:
        raise ValueError(f"{name} must be one of {', '.join(map(repr, options))}, not {value!r}.")


def whole_number(name: str, value: object, minimum: int = 0) -> int:
    """Require an integer no smaller than ``minimum``."""
    if type(value) is int and value >= minimum:
        return value
    if callable(value):
        raise ValueError(f"{name} must be a whole number, not a function. Call it, with brackets.")
    if isinstance(value, bool) or not isinstance(value, Integral) or int(value) < minimum:
        raise ValueError(f"{name} must be a whole number, {minimum} or more, not {value!r}.")
    return int(value)


def matrix(name: str, value: object) -> Array:
    """Require a matrix of finite numbers. A plain list is one column."""
    try:
        array = np.array(value, dtype=float)
    except (TypeError, ValueError):
        array = np.array(np.nan)
    if array.ndim not in (1, 2) or not np.isfinite(array).all():
        raise ValueError(f"{name} must be a list or a matrix of finite numbers.")
    return array[:, None] if array.ndim == 1 else array


def real_number(name: str, value: object, low: float = -math.inf, high: float = math.inf) -> float:
    """Require a finite number from ``low`` to ``high``."""
    if not isinstance(value, Real) or not math.isfinite(value):
        raise ValueError(f"{name} must be a finite number, not {value!r}.")
    if not low <= float(value) <= high:
        limits = f"{low:g} or more" if high == math.inf else f"from {low:g} to {high:g}"
        raise ValueError(f"{name} must be {limits}, not {value!r}.")
    return float(value)
