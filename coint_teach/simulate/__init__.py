"""The processes taught in the course, driven by independent normal shocks.

Each function returns the values for t = 1, ..., ``nobs``: an array of shape ``(nobs,)``, or
``(paths, nobs)`` when ``paths`` is given. One seed gives the same shocks whatever the
parameters, and a longer sample continues the shorter one, so what changes when you change a
parameter is that parameter's doing.
"""

from coint_teach.simulate.economies import bubble, collapsing_bubble, inventories, present_value
from coint_teach.simulate.engine import Seed as Seed
from coint_teach.simulate.engine import run_var as run_var
from coint_teach.simulate.research import research_economy, research_responses
from coint_teach.simulate.series import ar1, arima, random_walk, trend_stationary, white_noise
from coint_teach.simulate.systems import cointegrated, partial_adjustment, vecm

__all__ = [
    "ar1",
    "arima",
    "bubble",
    "cointegrated",
    "collapsing_bubble",
    "inventories",
    "partial_adjustment",
    "present_value",
    "random_walk",
    "research_economy",
    "research_responses",
    "trend_stationary",
    "vecm",
    "white_noise",
]
