"""The slips that recur, in one wording, and the sums that they share."""

from collections.abc import Callable, Mapping

import numpy as np

from coint_teach.assessment.questions import Lazy, Question
from coint_teach.core.regression import Regression
from coint_teach.core.results import TestResult

#: A chapter's questions by id. An exercise with parts has a question for each.
Key = dict[str, Question | Mapping[str, Question]]

LEVELS = "This comes from the levels of the data. The question asks for their logs."
LOGS = "This comes from logs. Interest rates are used as they are."
COEFFICIENT = "This is the coefficient, not its t ratio."
STUDENT = "This comes from Student's table, which does not hold when there is a unit root."
STUDENT_ONE_SIDED = f"{STUDENT} Using one tail of it does not help."
DICKEY_FULLER_TABLE = (
    "This comes from a Dickey-Fuller table. Residuals from an estimated relation need their own."
)
NO_LAGS = "This has no lagged differences. Check the number of lags in the question."
OTHER_LAGS = "This has a different number of lags from the one in the question."
LIMIT = "This is the large-sample value. Give the table the number of rows."
SWAPPED = "This has the two series the other way round. Check which goes on the left."

BY_AIC = "This lets AIC choose the lags, which is the default. The question asks for none."
SECOND_STEP = "The regression on the residuals has no constant."
RHO_FOR_GAMMA = "This is ρ. Subtract y(t-1) from both sides."
ONE_REGRESSOR = "This is for one regressor, which is the default."
LEFT_TAIL = "The test rejects only below the critical value."
UNDIVIDED = "Divide by the number of restrictions."
JUMP = "This allows a jump as well as a bend."

#: The modules with ready-made tests, which a test written by hand may not call.
READY_MADE = (
    "coint_teach.unit_root",
    "coint_teach.cointegration",
    "coint_teach.batch",
    "statsmodels.tsa",
    "arch",
)

_TERMS = {
    "n": "no constant",
    "c": "only a constant",
    "ct": "a constant and a trend",
    "free": "a free constant",
    "rc": "a constant kept inside the relations",
    "rt": "a trend kept inside the relations",
}


def wrong_case(trend: str) -> str:
    return f"This is the wrong deterministic case: it comes from a regression with {_TERMS[trend]}."


def default(option: str) -> str:
    return f"This leaves {option} at the default. Check what the question calls for."


def behind(result: TestResult) -> Regression:
    """The regression of a test that is known to have one."""
    assert result.regression is not None
    return result.regression


def by_students_table(test: Callable[[], TestResult]) -> dict[str, Lazy]:
    """The two slips of reading a Dickey-Fuller regression's p-value off its printout."""

    def pvalue() -> float:
        return float(behind(test()).pvalues["level(t-1)"])

    return {STUDENT: pvalue, STUDENT_ONE_SIDED: lambda: pvalue() / 2}


def half_life(kept: float) -> float:
    return float(np.log(0.5) / np.log(kept))
