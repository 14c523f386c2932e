"""Turn a system's errors into shocks, by an ordering or by zeros."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from coint_teach.structural.patterns import Pattern
from coint_teach.structural.shocks import (
    BASE,
    Scheme,
    Structural,
    lasting_effects,
    recursive_impact,
)
from coint_teach.structural.zeros import Zeros
from coint_teach.systems.var import VAR
from coint_teach.systems.vecm import VECM


def identify(
    model: VAR | VECM,
    *,
    ordering: Sequence[str] | None = None,
    A: ArrayLike | None = None,
    B: ArrayLike | None = None,
    impact: ArrayLike | None = None,
    long_run: ArrayLike | None = None,
    names: Sequence[str] | None = None,
) -> Structural:
    """Turn a model's correlated errors e(t) into uncorrelated shocks u(t), with B e(t) = A u(t).

    By default the scheme is recursive: within a period, each variable responds only to its own
    shock and to those before it in ``ordering`` (by default the columns' order).

    Or give ``A``, ``B`` or both, with a number where an element is fixed and ``None`` or NaN where
    it is to be estimated, by maximum likelihood. A is diagonal and B is the identity unless given.
    (Lütkepohl, statsmodels and R's vars use these two letters the other way round.)

    Or give ``impact``, ``long_run`` or both, with a row for each variable and a column for each
    shock: 0 where the shock has no effect, and ``None`` where it may have one. In a VECM the long
    run is where the levels end up. A VAR is taken to be of growth rates, so there it is the sum of
    all the responses. A shock is signed to raise the variable in its own position: in the long run
    if ``long_run`` is given and allows it, and otherwise on impact.

    Parameters:
        model: a fitted VAR or VECM.
        ordering: all the variables' names, from the slowest to respond to the quickest.
        A: the pattern of the shocks' direct effects.
        B: the pattern of the errors' effects on one another.
        impact: the zeros among the shocks' effects in the same period.
        long_run: the zeros among their effects in the long run.
        names: the shocks' names; by default the variables', or 1st, 2nd and so on with zeros.

    >>> import coint_teach as ct
    >>> growth = np.log(ct.load("german_macro").loc[:"1978"]).diff()
    >>> shares = ct.identify(ct.var(growth, 2)).variance_decomposition(8)
    >>> shares.loc[8, "consumption"].round(2).tolist()
    [0.13, 0.34, 0.53]

    Sims (1980) for the ordering; Bernanke (1986) and Sims (1986) for other zeros; Blanchard and
    Quah (1989) and King, Plosser, Stock and Watson (1991) for the long run.
    """
    if not isinstance(model, VAR | VECM):
        raise ValueError("model must be a fitted model, from ct.var or ct.vecm.")
    system = model.system
    sigma = model.sigma.to_numpy()
    by_zeros = impact is not None or long_run is not None
    shocks = _shock_names(names, _ordinals(system.n) if by_zeros else system.names)
    by_equations = A is not None or B is not None
    if (ordering is not None) + by_equations + by_zeros > 1:
        raise ValueError(
            "Give either an ordering, or A and B, or impact and long_run, but not both kinds."
        )
    scheme: Scheme
    if by_zeros:
        scheme = Zeros.read(impact, long_run, system.names, shocks)
        lasting = lasting_effects(model, scheme)
        scheme.require_identified(sigma, lasting, shocks)
        matrices = np.stack([scheme.fit(sigma, lasting), np.eye(system.n)])
    elif by_equations:
        scheme = Pattern.read(A, B, system.names)
        scheme.require_identified()
        matrices = scheme.fit(sigma)
    else:
        scheme = system.positions("ordering", system.names if ordering is None else ordering)
        if len(scheme) < system.n:
            raise ValueError(f"ordering must name all of {', '.join(system.names)}.")
        factor = recursive_impact(sigma, scheme)
        sizes = np.diag(np.diag(factor))
        matrices = np.stack([sizes, sizes @ np.linalg.inv(factor) * (factor != 0)])
    return Structural(
        model,
        pd.DataFrame(matrices[0] + 0.0, system.names, shocks),
        pd.DataFrame(matrices[1] + 0.0, system.names, system.names),
        scheme,
    )


def _ordinals(n: int) -> list[str]:
    return ["1st", "2nd", "3rd", *(f"{i}th" for i in range(4, n + 1))][:n]


def _shock_names(names: Sequence[str] | None, usual: list[str]) -> list[str]:
    if names is None:
        return usual
    shocks = [str(name) for name in np.atleast_1d(np.array(names, dtype=object))]
    if not len(shocks) == len(set(shocks) - {BASE}) == len(usual):
        raise ValueError(f"names must be {len(usual)} different names, one for each shock.")
    return shocks
