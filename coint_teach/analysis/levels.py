"""The bounds test, for series whose orders are mixed or undecided."""

from dataclasses import dataclass, replace
from typing import Any

import pandas as pd

from coint_teach.analysis.orders import UNDECIDED, Orders
from coint_teach.analysis.relations import find_seasons
from coint_teach.analysis.request import Request
from coint_teach.analysis.section import Section, listed
from coint_teach.core.display import Summary
from coint_teach.core.distributions import Classical
from coint_teach.core.errors import DataError
from coint_teach.systems.ardl import ardl
from coint_teach.systems.ardl_model import ARDL
from coint_teach.systems.bounds import FOUND

_MOST_LAGS = 4


@dataclass(frozen=True)
class Equation:
    """The options of the ARDL model."""

    lags: int | str  # lagged differences of every series, or a criterion
    trend: str
    seasons: int | None
    errors: str = "classical"

    def options(self, frame: pd.DataFrame) -> dict[str, Any]:
        rows, n = frame.shape
        options: dict[str, Any] = {"orders": self.lags, "trend": self.trend}
        if isinstance(self.lags, str):  # the largest model may use up a third of the rows
            options["max_order"] = max(1, min(_MOST_LAGS, rows // (3 * n) - 1))
        else:
            options["orders"] = (int(self.lags) + 1,) * n
        options |= {"seasons": self.seasons} if self.seasons else {}
        return options | ({"errors": self.errors} if self.errors != "classical" else {})

    def fit(self, frame: pd.DataFrame, left: str) -> ARDL:
        return ardl(frame[left], frame.drop(columns=left), **self.options(frame))

    def code(self, frame: pd.DataFrame, left: str, data: str = "data") -> str:
        options = "".join(f", {name}={value!r}" for name, value in self.options(frame).items())
        return f"ct.ardl({data}[{left!r}], {data}.drop(columns={left!r}){options})"


def specify_equation(frame: pd.DataFrame, orders: Orders, request: Request) -> Equation:
    """A series that is stationary around a trend needs a trend in the relation."""
    trend = "c" if orders.drifting else "rc"
    if any(orders.of[name] == 0 for name in orders.drifting):
        trend = "rt"
    seasons = find_seasons(frame) if request.seasons is None else request.seasons
    return Equation(request.lags, request.trend or trend, seasons or None)


def run_bounds(
    frame: pd.DataFrame, options: Equation, level: float
) -> tuple[dict[str, ARDL], Section]:
    """A model with each series on the left, unless the sample has no room for them."""
    section = Section("The bounds test")
    try:
        models = {name: options.fit(frame, name) for name in frame.columns}
        tests = {name: model.bounds_test() for name, model in models.items()}
    except DataError as error:
        section.doubt(f"The bounds test could not be run. {error}")
        return {}, section
    first, *others = frame.columns
    section.say(
        "This test lets each regressor be I(0) or I(1). It explains one series by the others, and "
        f"we take the first, {first}. To explain another, put it first in columns.",
        tests[first].summary(level),
    )
    section.code += [f"ardl = {options.code(frame, first)}", "ardl.bounds_test()"]
    if tests[first].verdict(level) == FOUND:
        section.doubts += filter(None, [tests[first].caution])
        section.say(models[first].summary())
    table = [["on the left", "F", "t", "verdict"]]
    for name in others:
        numbers = [f"{pair[0].stat:.2f}" for pair in tests[name].pairs.values()]
        table.append([name, *numbers, tests[name].verdict(level)])
        section.code.append(f"{options.code(frame, name)}.bounds_test()")
    note = "A verdict needs significant slopes too: a stationary series passes F and t by itself."
    section.say(Summary("With another series on the left", table=table, notes=[note]))
    rivals = [name for name in others if first in explained_by(models[name], level)]
    if rivals and tests[first].verdict(level) == FOUND:
        section.doubt(
            f"There is a level relation with {listed(rivals)} on the left too. The bounds test "
            f"assumes that only {first} adjusts."
        )
    if models[first].dof > 4 and models[first].test_autocorrelation().rejects(level):
        section.doubt("The ARDL model's errors are autocorrelated. Try more lags.")
    section.code.append("ardl.test_autocorrelation()")
    return models, section


def explained_by(model: ARDL, level: float) -> list[str]:
    """The regressors that have a clear place in a level relation, if the test finds one."""
    if model.bounds_test().verdict(level) != FOUND:
        return []
    names = model.system.names[1:]
    critical = Classical((1, model.dof)).critical_value(level / len(names))
    return [n for n in names if (model.long_run[n] / model.long_run_stderr[n]) ** 2 > critical]


def reconsider(orders: Orders, models: dict[str, ARDL], level: float, section: Section) -> Orders:
    """A stationary series cannot follow an I(1) one in the long run. If it seems to, say so."""
    revised = dict(orders.of)
    for name in orders.named(0) if models else []:
        leaders = [x for x in explained_by(models[name], level) if orders.of[x] != 0]
        if leaders and name in orders.drifting and name not in orders.given:
            revised[name] = UNDECIDED
            section.doubt(
                f"{name} seemed stationary around a trend, but it follows {listed(leaders)} in the "
                "long run. Noise can hide a unit root, so we now take its order as undecided."
            )
        elif walks := [x for x in leaders if orders.of[x] == 1]:
            section.doubt(
                f"{name} seems I(0), and yet follows {listed(walks)}, which we treat as I(1). So "
                "one of those orders is probably wrong."
            )
        elif name == next(iter(models)) and models[name].bounds_test().verdict(level) == FOUND:
            section.doubt(
                f"{name} seems I(0), and so would pass F and t by itself. The relation rests on "
                "the test of its slopes alone, which rejects too often in short samples."
            )
    return replace(orders, of=revised)
