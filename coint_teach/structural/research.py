"""The return to a shock in research spending."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from coint_teach.core import inputs
from coint_teach.core.display import Displayed, Summary, format_number
from coint_teach.core.errors import DataError
from coint_teach.core.least_squares import Array
from coint_teach.simulate import Seed
from coint_teach.structural.shocks import Structural
from coint_teach.structural.surplus import akino_hayami, net_present_value, rates_of_return

SHOCK = 0.01
_NO_BOOTSTRAP = "An interval needs a bootstrap: call again with bootstrap=500."


@dataclass(frozen=True)
class Market:
    """What turns responses in logs into money."""

    value: float
    cost: float
    supply: float = 0.4
    demand: float = 0.5
    shift: str = "productivity"

    def streams(self, spending: Array, output: Array) -> tuple[Array, Array]:
        """Costs and benefits by year, once the shock is scaled to raise spending by 1% at first."""
        scale = SHOCK / spending[..., :1]
        gain = scale * output / (1 + self.supply if self.shift == "supply" else 1)
        surplus = akino_hayami(-np.expm1(-gain), supply=self.supply, demand=self.demand)
        return self.cost * np.expm1(scale * spending), self.value * surplus.total


def single_rate(net: Array) -> float:
    """The rate of return. It is ±inf if the project gains or loses at any rate, NaN for several."""
    rates = rates_of_return(net)
    if not rates:
        return float(np.copysign(np.inf, net.sum()))
    return rates[0] if len(rates) == 1 else np.nan


def _percent(rate: float) -> str:
    return {np.inf: "gains at any rate", -np.inf: "loses at any rate"}.get(rate, f"{rate:.1%}")


@dataclass(frozen=True, repr=False, eq=False)
class ResearchReturns(Displayed):
    """``flows`` has the cost, benefit and net benefit of each year, from the year of the shock."""

    flows: pd.DataFrame
    draws: Array | None  # ``single_rate`` for each bootstrap sample
    net_draws: Array | None = None  # the net benefits, with a row for each bootstrap sample

    @property
    def rates(self) -> list[float]:
        return rates_of_return(self.flows["net"])

    @property
    def rate(self) -> float:
        """The internal rate of return, as a fraction. It is an error if there is not just one."""
        if len(self.rates) != 1:
            raise DataError(f"{self._verdict()} Use .net_present_value(rate).")
        return self.rates[0]

    def net_present_value(self, rate: float) -> float:
        return net_present_value(self.flows["net"], rate)

    def value_interval(self, rate: float, *, coverage: float = 0.9) -> tuple[float, float]:
        """Bootstrap percentiles of the net present value. Unlike a rate, it always exists.

        In short samples the interval is too narrow.

        Parameters:
            rate: the interest rate, as a fraction.
            coverage: the chance that the interval is meant to have of holding the truth.
        """
        tail = (1 - inputs.real_number("coverage", coverage, 0, 1)) / 2
        if self.net_draws is None:
            raise ValueError(_NO_BOOTSTRAP)
        values = [net_present_value(net, rate) for net in self.net_draws]
        low, high = np.quantile(values, [tail, 1 - tail])
        return float(low), float(high)

    def interval(self, coverage: float = 0.9) -> tuple[float, float]:
        """Percentiles of the bootstrap rates. Samples with several rates are left out.

        One that loses at any rate counts as -inf, and one that gains at any rate as +inf.
        """
        tail = (1 - inputs.real_number("coverage", coverage, 0, 1)) / 2
        if self.draws is None:
            raise ValueError(_NO_BOOTSTRAP)
        if np.isnan(self.draws).all():
            raise DataError("Every bootstrap sample has several rates, so there is no interval.")
        low, high = np.nanquantile(self.draws, [tail, 1 - tail], method="inverted_cdf")
        return float(low), float(high)

    def _verdict(self) -> str:
        if not self.rates:
            outcome = _percent(single_rate(self.flows["net"].to_numpy()))
            return f"There is no rate of return: the research {outcome}."
        rates = ", ".join(map(_percent, self.rates))
        if len(self.rates) > 1:
            return f"There is more than one rate of return ({rates}), and none is a safe guide."
        if self.flows["net"].iloc[0] > 0:
            return f"The benefits come before the costs, so {rates} is a cost of borrowing."
        return f"The internal rate of return is {rates} a year."

    def summary(self) -> Summary:
        facts = [
            ("Years", f"0 to {len(self.flows) - 1}"),
            ("Cost of the shock itself", format_number(self.flows["cost"].iloc[0])),
            (
                "Full cost, discounted at 5%",
                format_number(net_present_value(self.flows["cost"], 0.05)),
            ),
            ("Net present value at 5%", format_number(self.net_present_value(0.05))),
        ]
        if self.net_draws is not None:
            ends = map(format_number, self.value_interval(0.05))
            facts.append(("Its 90% interval", " to ".join(ends)))
        if self.draws is not None:
            several = np.isnan(self.draws)
            shares = f"{np.isinf(self.draws).mean():.0%} have no rate, {several.mean():.0%} several"
            facts.append((f"Of {len(self.draws)} bootstrap samples", shares))
        return Summary("The return to 1% more research", facts=facts, notes=[self._verdict()])


def _responses(source: Structural | pd.DataFrame, spending: str, years: int) -> pd.DataFrame:
    """Each variable's response to the research shock."""
    table = source.impulse_responses(years) if isinstance(source, Structural) else source
    if not isinstance(table, pd.DataFrame):
        raise ValueError("source must come from ct.identify, or be a table of responses.")
    if "shock" in table.columns.names:
        variables = map(str, table.droplevel("shock", axis=1).columns.unique())
        spending = inputs.pick_one("spending", spending, variables)
        if spending not in (shocks := list(table.columns.unique("shock"))):
            raise ValueError(
                f"No shock is called {spending!r}: they are {', '.join(map(repr, shocks))}. Give "
                f"ct.identify names=[...], one for each shock, with {spending!r} for the shock to "
                "research spending. With impact= or long_run=, shocks are otherwise only numbered."
            )
        table = pd.DataFrame(table.xs(spending, axis=1, level="shock"))
    if list(table.index[:2]) != [0, 1] or table.isna().any(axis=None):
        raise DataError("The table must have a row for each step from 0, and no missing values.")
    return table.iloc[: years + 1]


def research_returns(
    source: Structural | pd.DataFrame,
    *,
    value: float,
    cost: float,
    spending: str = "research",
    output: str | Sequence[str] = ("yield", "area"),
    supply: float = 0.4,
    demand: float = 0.5,
    shift: str = "productivity",
    years: int = 40,
    differences: bool = False,
    bootstrap: int | None = None,
    seed: Seed = None,
) -> ResearchReturns:
    """Follow a 1% shock to research spending through to its costs and benefits.

    ``source`` is an identified model of yearly series in natural logs, or with
    ``differences=True`` of their changes. (Or it is a table of the responses to the research shock,
    with a column for each variable.) The cost is all the spending that follows, times the usual
    yearly ``cost``. The responses of ``output`` add up to Akino and Hayami's k, and their surplus
    is multiplied by the yearly ``value`` of the crop.

    That treats the extra output as free. With ``shift="supply"`` it is taken to be the shift of the
    supply curve instead, part of which is paid for with extra inputs.

    Parameters:
        source: an identified model, or a table of responses.
        value: the usual yearly value of the crop.
        cost: the usual yearly spending on research, in the same units.
        spending: the name of research spending, and of its shock. With ``impact`` or ``long_run``,
            give the shock that name in the ``names`` of ``identify``.
        output: the names of the variables whose logs add up to log output.
        supply: the price elasticity of supply.
        demand: the price elasticity of demand, as a positive number.
        shift: ``"productivity"`` or ``"supply"``, as above.
        years: how long to follow the shock.
        differences: whether the model is of the changes in the logs.
        bootstrap: the number of samples behind ``.value_interval`` and ``.interval``.
        seed: an integer or a numpy Generator, to make the draws repeatable.

    >>> import coint_teach as ct
    >>> truth = ct.simulate.research_responses(40)
    >>> round(ct.research_returns(truth, value=25, cost=1).rate, 2)
    0.28

    Akino and Hayami (1975), and the paper on returns to research that chapter 8 follows.
    """
    inputs.choice("shift", shift, ["productivity", "supply"])
    value = inputs.real_number("value", value, 0)
    cost = inputs.real_number("cost", cost, 0)
    market = Market(value, cost, supply, demand, shift)
    years = inputs.whole_number("years", years, 1)
    table = _responses(source, spending, years)
    names = list(map(str, table.columns))
    spending = inputs.pick_one("Each of spending and output", spending, names)
    parts = inputs.pick("Each of spending and output", output, names)
    if not parts or len({spending, *parts}) <= len(parts):
        raise ValueError("output must name one or more variables, once each, and not the spending.")
    own = names.index(spending)
    rows = [names.index(name) for name in parts]

    def streams(effects: Array) -> tuple[Array, Array]:
        effects = effects.cumsum(axis=-2) if differences else effects
        return market.streams(effects[..., own], effects[..., rows].sum(axis=-1))

    if table.iloc[0, own] == 0:
        raise DataError(f"The shock does not move {spending} at step 0, so it cannot be sized.")
    costs, benefits = streams(table.to_numpy(dtype=float))
    flows = pd.DataFrame({"cost": costs, "benefit": benefits, "net": benefits - costs})
    draws = nets = None
    if bootstrap is not None:
        if not isinstance(source, Structural):
            raise ValueError("A bootstrap needs an identified model, not a table of responses.")
        shock = list(source.A.columns).index(spending)
        costs, benefits = streams(source.draws(years, reps=bootstrap, seed=seed)[..., shock])
        nets = benefits - costs
        draws = np.array([single_rate(net) for net in nets])
    return ResearchReturns(flows.rename_axis("year"), draws, nets)
