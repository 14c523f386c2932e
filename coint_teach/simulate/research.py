"""A farm economy in which the return to research is known."""

from __future__ import annotations

import numpy as np
import pandas as pd

from coint_teach.core import inputs
from coint_teach.core.least_squares import Array
from coint_teach.simulate.engine import Seed, draw_shocks, run_var

NAMES = ["research", "yield", "area"]

_SPEED = 0.15
_MOMENTUM = 0.3
_PLANTING = 0.2
_SIZES = np.array([0.08, 0.02, 0.01])


def _coefs(elasticity: float) -> Array:
    pi, gamma = np.zeros((2, 3, 3))
    pi[1, :2] = _SPEED * inputs.real_number("elasticity", elasticity), -_SPEED
    gamma[0, 0] = _MOMENTUM
    gamma[2, 1] = _PLANTING
    return np.stack([np.eye(3) + pi + gamma, -gamma])


def research_economy(
    nobs: int,
    *,
    elasticity: float = 0.1,
    levy: float = 1,
    paths: int | None = None,
    seed: Seed = None,
) -> Array:
    """Yearly logs of research spending r, yield y and area a, in that order, from zero.

        Δr(t) = 0.02 + 0.3 Δr(t-1) + levy × weather(t) + budget(t)
        Δy(t) = -0.15 (y(t-1) - elasticity × r(t-1)) + weather(t)
        Δa(t) = 0.2 Δy(t-1) + planting(t)

    The shocks have standard deviations 0.08 (budget), 0.02 (weather) and 0.01 (planting). Research
    does nothing in its first year, while a good harvest raises its funds at once. The shape is
    ``(nobs, 3)``, or ``(paths, nobs, 3)``.

    Parameters:
        nobs: the length of each series.
        elasticity: the long-run effect of log research on log yield.
        levy: the effect of the weather on research funds.
        paths: the number of independent samples, along a new first axis, if you want several.
        seed: an integer or a numpy Generator, to make the draws repeatable.
    """
    impact = np.diag(_SIZES)
    impact[0, 1] = inputs.real_number("levy", levy) * _SIZES[1]
    pushes = impact @ np.moveaxis(draw_shocks(3, nobs, paths, seed), 0, -2) + [[0.02], [0], [0]]
    return run_var(_coefs(elasticity), np.zeros((3, 2)), pushes).mT


def research_responses(steps: int, *, elasticity: float = 0.1) -> pd.DataFrame:
    """That economy's true responses to a budget shock of 0.01, at steps 0 to ``steps``.

    Parameters:
        steps: the last step, counted from the shock at step 0.
        elasticity: as in ``research_economy``.
    """
    pushes = np.zeros((3, inputs.whole_number("steps", steps) + 1))
    pushes[0, 0] = 0.01
    effects = run_var(_coefs(elasticity), np.zeros((3, 2)), pushes)
    return pd.DataFrame(effects.T, columns=NAMES).rename_axis("step")
