"""Where a system ends up after a push to its errors."""

import numpy as np

from coint_teach.core.least_squares import Array


def long_run_matrix(coefs: Array, sigma: Array, rank: int) -> Array:
    """Granger's C = β⊥ (α⊥' Γ β⊥)⁻¹ α⊥', from the VAR in levels, for one model or a batch.

    At full rank C is zero, so this gives the sum of all the responses, (I - A1 - ... - Ap)⁻¹.
    """
    order, n = coefs.shape[-3:-1]
    # Scaled so that the null spaces do not depend on the variables' units.
    sd = np.sqrt(sigma.diagonal(0, -2, -1))
    units = sd[..., :, None] / sd[..., None, :]
    coefs = coefs / units[..., None, :, :]
    pi = coefs.sum(axis=-3) - np.eye(n)  # α β'
    if rank == n:
        return np.asarray(np.linalg.inv(-pi) * units)
    left, _, right = np.linalg.svd(pi)
    alpha_perp = left[..., rank:]
    beta_perp = right.mT[..., rank:]
    gamma = np.eye(n) + (np.arange(order)[:, None, None] * coefs).sum(axis=-3)  # I - Γ1 - ... - Γp
    middle = alpha_perp.mT @ gamma @ beta_perp
    return np.asarray(beta_perp @ np.linalg.solve(middle, alpha_perp.mT) * units)
