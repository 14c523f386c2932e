"""All input checking: every test and estimator passes its data and options through here."""

from coint_teach.core.inputs.degenerate import require_independent, require_random
from coint_teach.core.inputs.options import choice, matrix, real_number, whole_number
from coint_teach.core.inputs.sample import (
    Data,
    Sample,
    describe_span,
    prepare,
    prepare_relation,
    prepare_system,
)

__all__ = [
    "Data",
    "Sample",
    "choice",
    "describe_span",
    "matrix",
    "prepare",
    "prepare_relation",
    "prepare_system",
    "real_number",
    "require_independent",
    "require_random",
    "whole_number",
]
