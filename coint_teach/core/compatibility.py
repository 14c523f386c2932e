"""Any test's result answers to the fields of every other, with ``None``, as programs may expect."""

from collections.abc import Callable
from dataclasses import fields
from functools import wraps
from typing import Any, TypeVar

Result = TypeVar("Result", bound=type[Any])

_OF_SOME_TESTS = frozenset(
    [
        "rho",
        "cointegrating_regression",
        "theta",
        "kappa",
        "break_date",
        "steps",
        "order",
        "conclusion",
    ]
)


def with_other_tests_fields(cls: Result) -> Result:
    """Let a class of results be given, and asked for, the fields that it does not have."""
    others = _OF_SOME_TESTS - {field.name for field in fields(cls)}
    initialise: Callable[..., None] = cls.__init__

    @wraps(initialise)
    def initialise_all(self: object, **given: object) -> None:
        vars(self).update({name: given.pop(name) for name in others & given.keys()})
        initialise(self, **given)

    cls.__init__ = initialise_all
    for name in others:
        setattr(cls, name, None)
    return cls
