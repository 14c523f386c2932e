"""The sliders and buttons of an explorer."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Any

import ipywidgets as widgets

from coint_teach.core import inputs


def slider(label: str, low: float, high: float, *, value: float, step: float) -> Any:
    """A slider from ``low`` to ``high``. It gives integers if all four numbers are integers.

    Parameters:
        label: the text beside it.
        low: its lowest value.
        high: its highest value.
        value: where it starts.
        step: its smallest move.
    """
    if inputs.real_number("step", step, 0) == 0:
        raise ValueError("step must be above 0.")
    inputs.real_number(f"The starting value of {label}", value, low, high)
    whole = all(isinstance(number, int) for number in (low, high, value, step))
    decimals = len(f"{step:.10f}".rstrip("0").partition(".")[2])
    width = (260 if (high - low) / step > 45 else 170) + 7 * len(label)  # room to hit each step
    return (widgets.IntSlider if whole else widgets.FloatSlider)(
        description=label,
        min=low,
        max=high,
        value=value,
        step=step,
        readout_format="d" if whole else f".{decimals}f",
        style={"description_width": "initial"},
        layout={
            "width": f"{width}px",
            "flex": "1 1 auto",
            "max_width": f"min(100%, {2 * width}px)",
        },
    )


def buttons(label: str, options: Mapping[str, Any], *, value: Any) -> Any:
    """A row of buttons, one of them pressed. ``options`` maps each button's text to its value.

    Parameters:
        label: the text beside them.
        options: each button's value, by its text.
        value: the value that is pressed at first.
    """
    return widgets.ToggleButtons(
        description=label,
        options=list(options.items()),
        value=value,
        style={"description_width": "initial", "button_width": "auto"},
        layout={"width": "auto", "flex_flow": "row nowrap"},
    )


def read(control: Any) -> Any:
    """A control's value. Steps of 0.01 do not add up to exactly 1, and ρ = 1 has to be exact."""
    return round(control.value, 10) if isinstance(control.value, float) else control.value


def positions(control: Any) -> list[Any]:
    """Every value that a slider or a row of buttons offers, in order."""
    if hasattr(control, "min"):
        count = round((control.max - control.min) / control.step)
        return [round(control.min + i * control.step, 10) + 0 for i in range(count + 1)]
    return [option[1] if isinstance(option, tuple) else option for option in control.options]


def wording(control: Any, value: Any) -> str:
    """A value as its control shows it."""
    for option in getattr(control, "options", ()):
        if isinstance(option, tuple) and option[1] == value:
            return str(option[0])
    if isinstance(value, float):  # ``set`` may put a slider between two of its steps
        fixed = re.fullmatch(r"\.(\d+)f", getattr(control, "readout_format", ""))
        on_step = fixed and round(value, int(fixed[1])) == value
        return format(value, f"z{control.readout_format}" if on_step else "g").replace("-", "−")
    return str(value)


def check(name: str, control: Any, value: Any) -> None:
    """Refuse a value that the control does not offer. A slider would silently clip it."""
    if hasattr(control, "min"):
        inputs.real_number(name, value, control.min, control.max)
        if isinstance(control.value, int) and value != int(value):
            raise ValueError(f"{name} must be a whole number, not {value!r}.")
    elif isinstance(control, widgets.ToggleButtons):
        offered = positions(control)
        if value not in offered:
            raise ValueError(f"{name} must be one of {offered}, not {value!r}.")


# The controls that recur, under the names that the chapters use.


def rho(value: float, low: float = 0.0, high: float = 1.0) -> Any:
    return slider("ρ", low, high, value=value, step=0.01)


def sample_size(value: int = 100, high: int = 500) -> Any:
    return slider("sample size", 25, high, value=value, step=25)


def drift(value: float = 0.0, low: float = 0.0, high: float = 0.5) -> Any:
    return slider("drift", low, high, value=value, step=0.05)


def storm(strength: float, share: int) -> dict[str, Any]:
    return {
        "storm": slider("storm strength", 1, 6, value=strength, step=0.5),
        "share": slider("storm share, %", 10, 100, value=share, step=10),
    }


def case(value: str = "c") -> Any:
    options = {"no constant": "n", "constant": "c", "constant and trend": "ct"}
    return buttons("regression", options, value=value)
