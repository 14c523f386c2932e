"""The names of series. Whatever a column's label is, its name is that label as text."""

from collections.abc import Iterable, Sequence

from coint_teach.core.errors import DataError
from coint_teach.core.inputs.options import choice


def distinct(names: Iterable[str], reserved: Iterable[str] = ()) -> list[str]:
    """Number any name that is already taken, so that each coefficient has its own label."""
    taken = set(reserved)
    result = []
    for name in names:
        label = name
        count = 1
        while label in taken:
            count += 1
            label = f"{name} ({count})"
        taken.add(label)
        result.append(label)
    return result


def pick(option: str, labels: object, names: Iterable[str]) -> list[str]:
    """The names that an option asks for, by one label or a list. ("Close", "a") can be one."""
    allowed = list(names)
    chosen = [str(labels)]
    if str(labels) not in allowed and isinstance(labels, Iterable) and not isinstance(labels, str):
        chosen = [str(label) for label in labels]
    for name in chosen:
        choice(option, name, allowed)
    return chosen


def pick_one(option: str, label: object, names: Iterable[str]) -> str:
    choice(option, str(label), names)
    return str(label)


def match_names(option: str, labels: Iterable[object], names: Sequence[str]) -> list[int] | None:
    """Where each name is among the labels. None if they must be taken in order instead."""
    given = [str(label) for label in labels]
    if set(names) <= set(given):
        return [given.index(name) for name in names]
    if any(name in given and given.index(name) != i for i, name in enumerate(names)):
        absent = " and ".join(name for name in names if name not in given)
        raise DataError(f"{option} is labelled with some of the model's names, but lacks {absent}.")
    return None
