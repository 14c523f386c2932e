"""The key to chapter 6."""

from functools import cache
from typing import Any

import numpy as np

from coint_teach import simulate
from coint_teach.assessment.functions import Function
from coint_teach.assessment.keys.common import (
    COEFFICIENT,
    RHO_FOR_GAMMA,
    Key,
    half_life,
)
from coint_teach.assessment.keys.recipe import MONEY, PEPPER, RATES, Recipe
from coint_teach.assessment.questions import Choice, Simulated, Value, true_or_false
from coint_teach.core.least_squares import least_squares
from coint_teach.systems.ecm import GAP, ecm

_TODAY = "This is today's x, but x adjusts too."
_LONG_RUN = "This is the long-run effect. The short-run one is on the current change."


def _stable(alpha_y: float, alpha_x: float) -> Choice:
    advice = "The signs alone do not settle it. What share of itself does the gap keep?"
    return true_or_false(lambda: abs(1 + alpha_y - 2 * alpha_x) < 1, advice)


@cache
def _t_ratios_on_the_gap() -> Any:
    y, x = (simulate.random_walk(100, paths=40_000, seed=seed) for seed in (1, 2))
    gap = least_squares(y, x[:, None], "c").residuals
    terms = np.stack([gap[:, :-1], np.diff(x)], axis=1)
    return least_squares(np.diff(y), terms, "c").tvalues[:, 0]


def _pepper_alpha(name: str) -> Value:
    return _PEPPER.value(lambda model: model.alpha.get(name, np.inf))  # one equation has one α


def _clearer() -> str:
    equations = _PEPPER.result.equations
    return str(max(equations, key=lambda name: abs(equations[name].tvalues[GAP])))


_RATES = Recipe(ecm, RATES)
_MONEY = Recipe(ecm, MONEY)
_PEPPER = Recipe(ecm, PEPPER, lags=1, system=True)


KEY: Key = {
    "6.1": {
        "short_run": Value(lambda: 0.2, {"Only today's x acts at once.": lambda: 0.2 + 0.25}),
        "long_run": Value(
            lambda: (0.2 + 0.25) / (1 - 0.7),
            {
                "This leaves out the feedback through y(t-1).": lambda: 0.2 + 0.25,
                "Both coefficients on x count in the long run.": lambda: 0.2 / (1 - 0.7),
            },
        ),
        "alpha": Value(lambda: 0.7 - 1, {RHO_FOR_GAMMA: lambda: 0.7}),
    },
    "6.2": {"a": _stable(-0.2, -0.15), "b": _stable(0.1, 0.2), "c": _stable(-0.9, 0.7)},
    "6.3": Function(
        lambda alpha_y, alpha_x, beta: half_life(1 + alpha_y - beta * alpha_x),
        lambda: [(-0.2, 0.05, 2.0), (-0.1, 0.0, 1.0), (-0.3, 0.2, 0.5)],
        {
            "This leaves out the adjustment of x.": lambda y, x, beta: half_life(1 + y),
            "The adjustment of x is multiplied by β.": lambda y, x, beta: half_life(1 + y - x),
            "A rise in x makes the gap smaller.": lambda y, x, beta: half_life(1 + y + beta * x),
        },
    ),
    "6.4": {
        "next_y": Value(
            lambda: 110 - 0.3 * 10,
            {
                "This is the change in y.": lambda: -0.3 * 10,
                "This is today's y.": lambda: 110,
                "y moves towards x.": lambda: 113,
            },
        ),
        "next_x": Value(
            lambda: 100 + 0.1 * 10,
            {"x moves towards y.": lambda: 100 - 0.1 * 10, _TODAY: lambda: 100},
        ),
        "meeting": Value(
            lambda: 100 + 0.1 * 10 / (0.3 + 0.1),
            {
                "They do not meet half way: one adjusts faster.": lambda: (110 + 100) / 2,
                "The faster adjuster moves further.": lambda: 100 + 0.3 * 10 / (0.3 + 0.1),
                _TODAY: lambda: 100,
            },
        ),
    },
    "6.5": {
        "short_run": _RATES.value(
            lambda model: model.params.iloc[2], {_LONG_RUN: lambda: _RATES.result.long_run.iloc[1]}
        ),
        "speed": _RATES.value(
            "speed",
            {
                "This is from the pair of equations, which has no current change in x.": lambda: (
                    _RATES.but(system=True).result.speed
                )
            },
        ),
        "half_life": _RATES.value(
            "half_life",
            {
                "This is in years. The question asks for months.": lambda: (
                    _RATES.result.half_life / 12
                )
            },
        ),
    },
    "6.6": {
        "speed": _MONEY.value("speed"),
        "t_ratio": _MONEY.value(
            lambda model: model.tvalues[GAP], {COEFFICIENT: lambda: _MONEY.result.speed}
        ),
        "student": true_or_false(False, "Did exercise 5.4 find the gap to be stationary?"),
    },
    "6.7": {
        "white": _pepper_alpha("white"),
        "black": _pepper_alpha("black"),
        "clearer": Choice(
            _clearer, dict.fromkeys(["white", "black"], "Compare the sizes of the two t ratios.")
        ),
    },
    "6.8": Choice(
        "b",
        {
            "a": "The test is at its simplest on stationary series.",
            "b": "",
            "c": "Only one of the two series has to adjust.",
        },
    ),
    "6.9": Simulated(
        lambda: _t_ratios_on_the_gap() < -1.66,
        reps=2_000,
        slips={
            "This uses −1.96, which is the two-sided value.": lambda: (
                _t_ratios_on_the_gap() < -1.96
            ),
        },
    ),
}
