"""What a gain in productivity is worth to a market, and the rate of return on a stream of money."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np
import scipy
from numpy.typing import ArrayLike

from coint_teach.core import inputs
from coint_teach.core.distributions import plain

LOWEST_RATE = -0.5  # below this, the last and least certain years decide everything


class Surplus(NamedTuple):
    consumers: Any
    producers: Any
    total: Any


def akino_hayami(k: ArrayLike, *, supply: float = 0.4, demand: float = 0.5) -> Surplus:
    """The yearly gain from research, as a share of the value of output.

    Without the research the same inputs would produce a share ``k`` less (one value, or an array).
    Supply is q = p^γ with it and (1 - k)^(1+γ) p^γ without, and demand is q = p^(-η). ``supply`` is
    γ and ``demand`` is η. The areas are exact: for small k, the total is close to k.

    Parameters:
        k: the share of output that is due to the research.
        supply: the price elasticity of supply.
        demand: the price elasticity of demand, as a positive number.

    >>> round(akino_hayami(0.1, supply=0.4, demand=0.5).total, 4)
    0.1098

    Akino and Hayami (1975).
    """
    supply = inputs.real_number("supply", supply, 0)
    demand = inputs.real_number("demand", demand, 0)
    if supply + demand == 0:
        raise ValueError("supply and demand cannot both be 0, or no price would clear the market.")
    share = np.asarray(k, dtype=float)
    if not np.all(share < 1):
        raise ValueError("k must be a share below 1, such as 0.1 for 10%.")
    log_price = -(1 + supply) * np.log1p(-share) / (supply + demand)  # without the research
    consumers = log_price * scipy.special.exprel((1 - demand) * log_price)
    producers = -np.expm1((1 - demand) * log_price) / (1 + supply)
    return Surplus(plain(consumers), plain(producers), plain(consumers + producers))


def _stream(flows: ArrayLike) -> Any:
    stream = inputs.matrix("flows", flows)
    if stream.shape[1] != 1:
        raise ValueError("flows must be one list of amounts, starting in year 0.")
    return stream[:, 0]


def net_present_value(flows: ArrayLike, rate: float) -> float:
    """The sum of flows[s] / (1 + rate)^s, from s = 0.

    Parameters:
        flows: the net benefit in each period, from period 0.
        rate: the discount rate for each period: 0.05 for 5%.

    >>> round(net_present_value([-100, 60, 60], 0.05), 2)
    11.56
    """
    discount = 1 / (1 + inputs.real_number("rate", rate, LOWEST_RATE))
    return float(np.polynomial.polynomial.polyval(discount, _stream(flows)))


def _only_rate(stream: Any) -> list[float]:
    """By Descartes' rule, one change of sign allows only one root, so a quick search will do."""
    years = np.arange(len(stream))
    highest = 1 / (1 + LOWEST_RATE)

    def value(discount: float) -> float:  # scaled so that no power overflows
        return float(stream @ discount ** (years - years[-1] * (discount > 1)))

    if np.sign(value(0.0)) * np.sign(value(highest)) >= 0:
        return []
    return [1 / scipy.optimize.brentq(value, 0.0, highest, xtol=1e-15) - 1]


def rates_of_return(flows: ArrayLike) -> list[float]:
    """Every rate above -50% at which the net present value is zero. There may be none, or several.

    Parameters:
        flows: the net benefit in each period, from period 0.

    >>> [round(rate, 3) for rate in rates_of_return([-100, 230, -132])]
    [0.1, 0.2]
    """
    stream = _stream(flows)
    signs = np.sign(stream[stream != 0])
    if (signs[1:] != signs[:-1]).sum() <= 1:
        return _only_rate(stream[(stream != 0).argmax() :])
    roots = np.roots(stream) - 1  # times (1 + r)^n, the value is a polynomial in 1 + r
    rates = np.sort(roots[abs(roots.imag) < 1e-6].real)
    distinct = np.diff(rates, prepend=-np.inf) > 1e-6  # a double root is one rate
    return list(rates[distinct & (rates > LOWEST_RATE)].tolist())
