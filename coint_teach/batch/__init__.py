"""Apply a method to thousands of simulated paths at once, for Monte Carlo experiments.

``y`` has a path in each row, as ``ct.simulate`` gives with ``paths=``. ``x`` has the same shape,
or is one path that all share, or has shape ``(paths, regressors, nobs)``. Each function returns a
DataFrame with a row per path, holding what its namesake in ``ct`` gives for that path alone.
``slope`` is the coefficient on the first regressor. The options' defaults are the same too, except
that ``dfgls`` and ``zivot_andrews`` have no lags here unless you give some.

>>> import coint_teach as ct
>>> walks = ct.simulate.random_walk(100, paths=20_000, seed=0)
>>> print(f"{(ct.batch.adf(walks, lags=0).pvalue < 0.05).mean():.0%}")
5%
"""

from coint_teach.batch.relations import (
    dols,
    engle_granger,
    granger_lee,
    johansen,
    multicointegration,
    ols,
)
from coint_teach.batch.unit_roots import (
    adf,
    dfgls,
    explosive,
    kpss,
    phillips_perron,
    schmidt_phillips,
    zivot_andrews,
)

__all__ = [
    "adf",
    "dfgls",
    "dols",
    "engle_granger",
    "explosive",
    "granger_lee",
    "johansen",
    "kpss",
    "multicointegration",
    "ols",
    "phillips_perron",
    "schmidt_phillips",
    "zivot_andrews",
]
