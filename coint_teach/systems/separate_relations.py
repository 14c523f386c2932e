"""A restriction of its own for each relation: β = (H1 w1, ..., Hr wr), with free weights w.

No eigenvalue problem solves this one, so we climb the likelihood. Johansen and Juselius (1994).
"""

from collections.abc import Sequence

import numpy as np
import scipy

from coint_teach.core.least_squares import Array
from coint_teach.systems.reduced_rank import Blocks, solve

#: Random starting points. The likelihood can have several peaks, and one climb finds only one.
STARTS = 50
_ROUNDS = 15  # of switching, before the climbs are compared


def typical_relations(each: Sequence[Array]) -> Array:
    """A β that obeys the restrictions, and is special in no other way."""
    rng = np.random.default_rng(0)
    return np.column_stack([np.linalg.qr(H).Q @ rng.standard_normal(H.shape[1]) for H in each])


def free_directions(each: Sequence[Array]) -> list[int]:
    """For each relation, the ways in which it can move that change Π.

    Rescaling a relation changes nothing, and nor does adding some of another to it. So their sum
    counts β's parameters, and relation i is identified if it loses only the rescaling, and keeps
    one fewer than Hi has columns. That is Johansen's (1995) rank condition.
    """
    outside = scipy.linalg.null_space(typical_relations(each).T)
    sizes = (np.linalg.svd(outside.T @ np.linalg.qr(H).Q, compute_uv=False) for H in each)
    return [int(np.sum(size > 1e-9)) for size in sizes]


def unidentified(each: Sequence[Array]) -> list[int]:
    """The numbers, from 1, of the relations that could be mixed with others unnoticed."""
    pairs = zip(each, free_directions(each), strict=True)
    return [i for i, (H, free) in enumerate(pairs, 1) if free < H.shape[1] - 1]


def _switch(beta: Array, bases: list[Array], unexplained: Array) -> Array:
    """Replace each relation in turn by the best that it can be, given the others.

    ``beta`` has shape (starts, relations, variables). Each turn is an eigenvalue problem.
    """
    for i, basis in enumerate(bases):
        others = np.delete(beta, i, axis=1)
        new = basis - np.linalg.pinv(others) @ others @ basis  # what the others do not hold
        directions, sizes, _ = np.linalg.svd(new, full_matrices=False)
        directions *= sizes[:, None] > 1e-9
        shared = others @ unexplained
        left = unexplained - shared.mT @ np.linalg.pinv(shared @ others.mT) @ shared
        explained = directions.mT @ (np.eye(len(basis)) - left) @ directions
        best = directions @ np.linalg.eigh(explained).eigenvectors[..., -1:]
        relation = (basis @ np.linalg.pinv(new, 1e-9) @ best)[..., 0]
        beta[:, i] = relation / np.linalg.norm(relation, axis=-1, keepdims=True)
    return beta


def separate_relations(data: Blocks, each: Sequence[Array], starts: int = STARTS) -> Array:
    """The β with the highest likelihood, not yet normalised."""
    solution = solve(*data)
    root = solution.A
    # In these coordinates S11 is the identity, so units do not matter. What the changes leave
    # unexplained, S11 - S10 S00⁻¹ S01, becomes:
    unexplained = np.eye(len(root)) - solution.C @ solution.C.T
    bases, scales = zip(*(np.linalg.qr(root @ H) for H in each), strict=True)
    stacked = scipy.linalg.block_diag(*bases)

    def loss(weights: Array) -> tuple[float, Array]:
        """Minus twice the log likelihood of a row, apart from a constant, and its gradient."""
        beta = (stacked @ weights).reshape(len(each), -1)
        left = beta @ unexplained @ beta.T
        total = beta @ beta.T
        value = np.linalg.slogdet(left).logabsdet - np.linalg.slogdet(total).logabsdet
        slope = np.linalg.pinv(left) @ beta @ unexplained - np.linalg.pinv(total) @ beta
        return value, 2 * stacked.T @ slope.ravel()

    points = np.random.default_rng(0).standard_normal((starts, stacked.shape[1])) @ stacked.T
    points = points.reshape(starts, len(each), -1)
    for _ in range(_ROUNDS):
        points = _switch(points, list(bases), unexplained)
    # Switching finds the hill, but can creep along its ridge. A gradient method gets to the top.
    highest = min(points.reshape(starts, -1) @ stacked, key=lambda weights: loss(weights)[0])
    top = scipy.optimize.minimize(loss, highest, jac=True, tol=1e-10).x
    weights = np.split(top, np.cumsum([len(scale) for scale in scales])[:-1])
    parts = zip(each, scales, weights, strict=True)
    return np.column_stack([H @ np.linalg.solve(scale, w) for H, scale, w in parts])
