"""The information criteria that choose a number of lags."""

import math
from collections.abc import Callable, Iterable

from coint_teach.core import inputs

#: What each information criterion charges for one more coefficient, given the number of rows.
PENALTIES: dict[str, Callable[[int], float]] = {
    "aic": lambda nobs: 2.0,
    "bic": lambda nobs: math.log(nobs),
    "hqic": lambda nobs: 2 * math.log(math.log(nobs)),
}


def lag_rule(lags: int | str) -> str | None:
    """The criterion that chooses the lags, if one does."""
    return lags if isinstance(lags, str) else None


def check_lags(
    lags: int | str, max_lags: int | None, criteria: Iterable[str] = PENALTIES
) -> int | None:
    """The most lags that will be fitted, or None if a criterion is left to its default range."""
    if not isinstance(lags, str):
        if max_lags is not None:
            raise ValueError('max_lags applies only when lags is a criterion, such as "aic".')
        return inputs.whole_number("lags", lags)
    inputs.choice("lags, if not a whole number,", lags, criteria)
    return None if max_lags is None else inputs.whole_number("max_lags", max_lags)
