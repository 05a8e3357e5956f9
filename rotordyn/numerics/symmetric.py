"""Symmetric eigenproblems that are quicker to solve in part, or in two halves."""

from collections.abc import Iterator

import numpy as np

from rotordyn.numerics.arrays import TINY, Array, Flags

_UNCOUPLED = 1e-13  # an entry this small, over the largest, is only rounding
_PASSES, _PRODUCTS = 4, 2  # of subspace iteration, and the products with the matrix in each pass
_CONVERGED = 1e-8  # the residual of an eigenvector from there, over its eigenvalue


def symmetric_in_two(matrix: Array, is_in_first: Flags) -> tuple[Array, Array]:
    """Eigenvalues, ascending, and their vectors. If nothing couples two halves, each goes alone."""
    halves = [np.flatnonzero(is_in_first), np.flatnonzero(~is_in_first)]
    if np.abs(matrix[halves[0]][:, halves[1]]).max() > _UNCOUPLED * np.abs(matrix).max():
        halves = [np.arange(len(matrix))]
    values, vectors = np.zeros(len(matrix)), np.zeros_like(matrix)
    for half in halves:
        values[half], vectors[np.ix_(half, half)] = np.linalg.eigh(matrix[np.ix_(half, half)])
    order = np.argsort(values)
    return values[order], vectors[:, order]


def ever_more_modes(momentum: Array, block: int) -> Iterator[tuple[Array, Array]]:
    """Frequencies, ascending, and shapes of q = ω² Pᵀ P q, for a structure of unit stiffness.

    First come those that converge in a `block` of subspace iteration, if any, and then all of them.
    """
    mass = momentum.T @ momentum
    basis = np.cos(np.arange(len(mass) * block) ** 2.0).reshape(-1, block)
    for _ in range(_PASSES):
        for _ in range(_PRODUCTS):
            basis = mass @ basis
        basis = np.asarray(np.linalg.qr(basis)[0])
    mapped = mass @ basis
    periods, mixes = (each[..., ::-1] for each in np.linalg.eigh(basis.T @ mapped))
    residuals = np.linalg.norm(mapped @ mixes - basis @ mixes * periods, axis=0)
    if count := int(np.cumprod(residuals < _CONVERGED * periods).sum()):
        yield periods[:count] ** -0.5, basis @ mixes[:, :count]
    periods, shapes = (each[..., ::-1] for each in np.linalg.eigh(mass))
    yield np.maximum(periods, TINY) ** -0.5, shapes
