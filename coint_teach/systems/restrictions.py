"""Read a linear restriction, and combine it with those that a model already has."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
import scipy
from numpy.typing import ArrayLike

from coint_teach.core import inputs
from coint_teach.core.least_squares import Array
from coint_teach.systems.separate_relations import typical_relations


def _in_order(name: str, matrix: ArrayLike, names: Sequence[str]) -> ArrayLike:
    """Rows that are labelled with the variables' names go by those, and any other comes last."""
    if not isinstance(matrix, pd.Series | pd.DataFrame):
        return matrix
    rows = inputs.match_names(name, matrix.index, names) or []
    return np.asarray(matrix)[[*rows, *(i for i in range(len(matrix)) if i not in rows)]]


def narrow(name: str, old: Array, new: ArrayLike, rank: int, names: Sequence[str]) -> Array:
    """A basis for the vectors that are combinations both of ``old``'s columns and of ``new``'s."""
    basis = inputs.matrix(name, _in_order(name, new, names))
    variables = len(names)
    if len(basis) == variables < len(old):  # nothing is said of deterministic terms: they are free
        basis = scipy.linalg.block_diag(basis, np.eye(len(old) - variables))
    if len(basis) != len(old):
        terms = "term" if len(old) == variables + 1 else "terms"
        either = f" (or {len(old)}, with the deterministic {terms})" if len(old) > variables else ""
        raise ValueError(
            f"{name} needs {variables} rows{either}, one a variable, not {len(basis)}."
        )
    if np.linalg.matrix_rank(basis) < basis.shape[1]:
        raise ValueError(f"The columns of {name} must be linearly independent.")
    if old.shape[1] < len(old):
        outside = scipy.linalg.null_space(old.T).T @ basis / np.abs(basis).max()
        _, sizes, directions = np.linalg.svd(outside)
        basis = basis @ directions[np.sum(sizes > 1e-10) :].T
        basis[np.abs(basis) < 1e-13 * np.abs(basis).max(initial=0)] = 0  # a zero stays exact
    if basis.shape[1] == 0 or np.linalg.matrix_rank(basis[:variables], tol=1e-10) < rank:
        raise ValueError(
            f"{name}, with any restriction that the model already has, leaves fewer free "
            f"directions among the variables than the relations that it must hold, {rank}."
        )
    return basis


def narrow_each(
    old: Sequence[Array], new: Sequence[ArrayLike | None], names: Sequence[str]
) -> tuple[Array, ...]:
    """``narrow`` for each relation. ``None`` adds nothing to that relation's restrictions."""
    if not isinstance(new, list | tuple | np.ndarray) or len(new) != len(old):
        raise ValueError(f"each must be a list with one matrix for each relation, here {len(old)}.")
    each = tuple(
        before if H is None else narrow(f"each[{i}]", before, H, 1, names)
        for i, (before, H) in enumerate(zip(old, new, strict=True))
    )
    if np.linalg.matrix_rank(typical_relations(each)[: len(names)], tol=1e-10) < len(each):
        raise ValueError(
            f"These restrictions do not identify {len(each)} different relations: they force one "
            "to be a combination of the others."
        )
    return each
