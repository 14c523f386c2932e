"""All input checking: every test and estimator passes its data and options through here.

``frames`` and ``date_column`` settle a table, and ``columns`` splits it into series. ``dates`` and
``clock`` read their times, ``align`` matches them, and ``sample`` trims and checks what is left.
"""

from coint_teach.core.inputs.degenerate import require_independent, require_random
from coint_teach.core.inputs.names import match_names, pick, pick_one
from coint_teach.core.inputs.options import choice, matrix, real_number, whole_number
from coint_teach.core.inputs.sample import (
    Data,
    Sample,
    describe_rows,
    describe_span,
    prepare,
    prepare_regression,
    prepare_relation,
    prepare_system,
)

__all__ = [
    "Data",
    "Sample",
    "choice",
    "describe_rows",
    "describe_span",
    "match_names",
    "matrix",
    "pick",
    "pick_one",
    "prepare",
    "prepare_regression",
    "prepare_relation",
    "prepare_system",
    "real_number",
    "require_independent",
    "require_random",
    "whole_number",
]
