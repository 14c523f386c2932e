"""The key to chapter 8."""

from typing import Any

import numpy as np

from coint_teach.assessment.functions import Function
from coint_teach.assessment.keys.common import (
    Key,
)
from coint_teach.assessment.keys.recipe import SYSTEM, Recipe, Sample
from coint_teach.assessment.questions import Choice, Value, true_or_false
from coint_teach.core.least_squares import Array
from coint_teach.data import load
from coint_teach.structural.identify import identify
from coint_teach.structural.research import research_returns
from coint_teach.structural.surplus import akino_hayami, net_present_value, rates_of_return
from coint_teach.systems.johansen import johansen
from coint_teach.systems.var import responses, var
from coint_teach.systems.vecm import vecm

_A1 = np.array([[0.5, 0.2], [0, 0.8]])
_FLOWS = np.array([-100, 90, 90, 90, -175])


def _shares(parts: Array, axis: int = 1) -> Array:
    return np.asarray(parts / parts.sum(axis=axis, keepdims=True))


def _gain() -> Any:
    return akino_hayami(0.1, supply=1, demand=2)


def _farm_value(budgets: float, rank: int = 0, ordering: list[str] | None = None) -> float:
    us = load("us_farm_research")
    levels = us[["tfp"]].assign(research=(us["ars"] + us["grants"]) / us["deflator"])
    shocks = identify(vecm(levels.dropna().apply(np.log), rank, lags=1), ordering=ordering)
    returns = research_returns(shocks, value=100 * budgets, cost=100, output="tfp")
    return returns.net_present_value(0.05)


def _break_even() -> float:
    return 1 - _farm_value(1) / (_farm_value(2) - _farm_value(1))


def _at_step_8(levels: Any, ordering: list[str] | None = None) -> Any:
    shocks = identify(var(levels.diff(), 2), ordering=ordering)
    return shocks.variance_decomposition(8).iloc[-1]


_GERMAN = Recipe(
    _at_step_8,
    Sample("german_macro", slice(None), end="1978Q4", logs=True),
    ordering=["consumption", "income", "investment"],
)


def _german_levels() -> Any:
    shocks = identify(var(_GERMAN.sample.arguments()[0], 2), **_GERMAN.options)
    return shocks.variance_decomposition(8)["consumption", "income"].iloc[-1]


def _patents(rank: int) -> Value:
    def effects(ordering: tuple[str, str] = ("patents", "rd_spending")) -> Any:
        model = vecm(np.log(load("patents_rd")), rank, lags=1)
        table = identify(model, ordering=list(ordering)).impulse_responses(10)
        return table.xs("rd_spending", axis=1, level="shock")

    def ratio(table: Any, step: int = 0) -> float:
        return float(table["patents"][10] / table["rd_spending"][step])

    slips = {
        "This is for a shock of one standard deviation, not 1%.": lambda: effects()["patents"][10],
        "This is in percent, but for a shock of one standard deviation.": lambda: (
            100 * effects()["patents"][10]
        ),
        "This has research first in the ordering.": lambda: ratio(
            effects(("rd_spending", "patents"))
        ),
        "This divides by spending after ten years. Use its rise on impact.": lambda: ratio(
            effects(), 10
        ),
    }
    return Value(lambda: ratio(effects()), slips, in_percent=True)


KEY: Key = {
    "8.1": {
        "responses": Value(
            lambda: responses(_A1[None], np.eye(2), 3)[:, 0, 1],
            {
                "This starts at step 1. Does y move in the period of the push?": (
                    lambda: responses(_A1[None], np.eye(2), 4)[1:, 0, 1]
                ),
                "This is the response of x.": lambda: 0.8 ** np.arange(4),
            },
        ),
        "total": Value(
            lambda: np.linalg.inv(np.eye(2) - _A1)[0, 1],
            {
                "This leaves out the feedback through y(t-1).": lambda: 0.2 / (1 - 0.8),
                "The responses go on after step 3.": lambda: 0.2 + 0.26 + 0.258,
            },
        ),
    },
    "8.2": {
        "impact": Value(
            lambda: np.linalg.cholesky(np.array([[4, 3], [3, 9]])),
            {
                "This is transposed: a row is a variable.": (
                    lambda: np.linalg.cholesky(np.array([[4, 3], [3, 9]])).T
                )
            },
        ),
        "share": Value(
            lambda: 3**2 / 4 / 9,
            {
                "Square the response first.": lambda: 3 / 2 / 3,
                "The row for x must give a variance of 9.": lambda: 1.5**2 / (1.5**2 + 9),
            },
        ),
    },
    "8.3": {
        "distinct": Value(lambda: 4 * 5 / 2, {"The matrix is symmetric.": lambda: 4 * 4}),
        "zeros": Value(lambda: 4 * 3 / 2, {"A's diagonal is free too.": lambda: 4 * 3 - 10}),
    },
    "8.4": Function(
        lambda D: _shares((D**2).sum(axis=0)),
        lambda: [(np.random.default_rng(n).normal(size=(5, n, n)),) for n in (2, 3)],
        {
            "Square before adding over the steps.": lambda D: _shares(D.sum(axis=0) ** 2),
            "Each row should add up to 1, not each column.": (
                lambda D: _shares((D**2).sum(axis=0), axis=0)
            ),
        },
    ),
    "8.5": {
        "price": Value(
            lambda: 0.9 ** (-2 / 3),
            {
                "Supply shifts by more than k.": lambda: 0.9 ** (-1 / 3),
                "The price does not rise by k itself.": lambda: 1.1,
            },
        ),
        "consumers": Value(
            lambda: _gain().consumers, {"This is the total.": lambda: _gain().total}
        ),
        "producers": Value(
            lambda: _gain().producers,
            {"This is the change in revenue, not in surplus.": lambda: 2 * _gain().producers},
        ),
    },
    "8.6": _GERMAN.value(
        lambda shares: shares["consumption", "income"],
        {
            "This has the response and the shock the wrong way round.": lambda: _GERMAN.result[
                "income", "consumption"
            ],
            "This has income before consumption in the ordering.": lambda: _GERMAN.but(
                ordering=["income", "consumption", "investment"]
            ).result["consumption", "income"],
            "This VAR is of the logs, not of their changes.": _german_levels,
        },
    ),
    "8.7": {
        "pvalue": Recipe(
            johansen, Sample("patents_rd", slice(None), logs=True), SYSTEM, trend="c", lags=1
        ).value(lambda tests: tests.trace[0].pvalue),
        "rank_0": _patents(0),
        "rank_1": _patents(1),
    },
    "8.8": Choice(
        "b",
        {
            "a": "With a unit root it can. What else lasts for ever here?",
            "b": "",
            "c": "The rate of return is itself the rate at which we discount.",
        },
    ),
    "8.9": {
        "rates": Value(lambda: rates_of_return(_FLOWS)),
        "value": Value(
            lambda: net_present_value(_FLOWS, 0.05),
            {
                "Year 0 is not discounted.": lambda: net_present_value(_FLOWS, 0.05) / 1.05,
                "This is not discounted.": _FLOWS.sum,
            },
        ),
        "worthwhile": true_or_false(
            lambda: net_present_value(_FLOWS, 0.05) > 0, "Look at the sign of the value at 5%."
        ),
    },
    "8.11": {
        "formula": Value(
            lambda: 2 / 6 * 0.3,
            {
                "The gain is a share of the new yield, not of the old.": lambda: 2 / 4 * 0.3,
                "Only part of the area has the new variety.": lambda: 2 / 6,
            },
        ),
        "exact": Value(
            lambda: 60 / 460,
            {
                "The loss is a share of the harvest with the new variety.": lambda: 60 / 400,
                "This is the formula again. Work in tonnes.": lambda: 2 / 6 * 0.3,
            },
        ),
    },
    "8.12": {
        "value": Value(
            lambda: _farm_value(50),
            {
                "This model has rank 1.": lambda: _farm_value(50, rank=1),
                "This has research first in the ordering.": lambda: _farm_value(
                    50, ordering=["research", "tfp"]
                ),
                "This is for the chapter's 200 budgets.": lambda: _farm_value(200),
                "value= is in the same units as cost=, not in budgets.": lambda: _farm_value(0.5),
            },
        ),
        "budgets": Value(
            _break_even, {"Divide this value by the budget.": lambda: 100 * _break_even()}
        ),
    },
}
