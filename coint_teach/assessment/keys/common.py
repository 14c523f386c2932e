"""The slips that recur, in one wording, and the data that several chapters use."""

from collections.abc import Mapping

import pandas as pd

from coint_teach.assessment.questions import Question
from coint_teach.core.regression import Regression
from coint_teach.core.results import TestResult
from coint_teach.data import load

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

_TERMS = {"n": "no constant", "c": "only a constant", "ct": "a constant and a trend"}


def wrong_case(trend: str) -> str:
    return f"This is the wrong deterministic case: it comes from a regression with {_TERMS[trend]}."


def behind(result: TestResult) -> Regression:
    """The regression of a test that is known to have one."""
    assert result.regression is not None
    return result.regression


def money() -> pd.DataFrame:
    return load("us_quarterly").loc["1959Q1":"2019Q4", ["gdp", "m2"]]


def rates() -> pd.DataFrame:
    return load("us_rates").loc["1977-02":"2019-12", ["tbill_3m", "treasury_30y"]]
