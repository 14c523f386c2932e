"""What the caller asked for, and how to write the same request with something changed."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from typing import Any

import numpy as np


def as_python(options: Mapping[str, Any]) -> str:
    arguments = "".join(f", {name}={value!r}" for name, value in options.items())
    return f"ct.analyze(data{arguments})"


@dataclass(frozen=True)
class Request:
    """The options of ``analyze``."""

    columns: str | Sequence[str] | None = None
    logs: bool | str | Sequence[str] = False
    start: object = None
    end: object = None
    orders: int | Mapping[str, int] | None = None
    trend: str | None = None
    lags: int | str = "aic"
    seasons: int | None = None
    rank: int | None = None
    level: float = 0.05
    spell: Callable[[Mapping[str, Any]], str] = field(default=as_python, kw_only=True)

    def command(self, **changes: Any) -> str:
        changed = replace(self, **changes)
        options = {f.name: _plain(getattr(changed, f.name)) for f in fields(self) if not f.kw_only}
        return self.spell({k: v for k, v in options.items() if v != getattr(Request, k)})

    def with_columns(self, names: list[str], logged: Sequence[str]) -> str:
        """The command for these series alone, without any option that concerned the others."""
        orders = self.orders
        if isinstance(orders, Mapping):
            orders = {str(name): d for name, d in orders.items() if str(name) in names} or None
        logs = [name for name in names if name in logged] or False
        return self.command(columns=names, logs=logs, orders=orders, rank=None)


def _plain(value: Any) -> Any:
    """As it would be typed: a date as text, and a list for any sequence."""
    if isinstance(value, np.generic):
        return value.item()
    if value is None or isinstance(value, str | int | float | tuple | Mapping):
        return value
    return [_plain(part) for part in value] if np.iterable(value) else str(value)
