"""The modes of any linear structure: (K + s D + s² M) q = 0.

Both methods work with the inverse of the root, so the low modes are the accurate ones, and a
coordinate without mass is only a root at infinity. They are linearisations of the kind that
Tisseur and Meerbergen survey (The quadratic eigenvalue problem, SIAM Review 43, 2001).
"""

from dataclasses import dataclass

import numpy as np

from rotordyn.numerics.arrays import Array, ComplexArray
from rotordyn.numerics.linear import Matrices, solve

_INFINITE = 1e-9  # the lowest root over this one, below which the root is taken as infinite
_MASSLESS = 1e-13  # an eigenvalue of the scaled mass matrix, over the largest, that is only noise
_NO_RESONANCE = 1e-14  # 1/Ω² of a resonant speed, over the largest, that is only noise
_PASSES, _PRODUCTS = 4, 4  # of subspace iteration, and the products with the matrix in each pass
_CONVERGED = 1e-7  # the residual of an eigenvector from there, over its eigenvalue


@dataclass(frozen=True)
class Lowest:
    """Only the roots up to a size are wanted, and about so many lie within three times that."""

    size: float
    count: int


@dataclass(frozen=True, eq=False)
class Modes:
    """Motion goes as shape × e^(root × t). Real matrices give both roots of a conjugate pair."""

    roots: ComplexArray
    shapes: ComplexArray  # [coordinate, mode]; it has no rows unless shapes were asked for


def modes(
    matrices: Matrices,
    low_frequency: float,
    *,
    with_shapes: bool = True,
    factor: Array | None = None,
    only: Lowest | None = None,
) -> Modes:
    """Every finite root, in no order, for dense matrices of up to a few hundred coordinates.

    `low_frequency` need only be of the size of the lowest natural frequency. `factor` is the
    `mass_factor`, if that is known. With `only`, higher roots may be left out.
    """
    factor = mass_factor(matrices.mass) if factor is None else factor
    if not factor.size:
        return Modes(np.zeros(0, complex), np.zeros((len(factor), 0), complex))
    if matrices.is_conservative and (whitener := _whitener(matrices.stiffness)) is not None:
        return _conservative_modes(matrices, factor, whitener)
    return _damped_modes(matrices, factor, low_frequency, only, with_shapes=with_shapes)


def resonant_speeds(stiffness: Array, inertia: ComplexArray) -> Array | None:
    """Every Ω, ascending, with det(K − Ω² N) = 0 for a Hermitian N. None unless K is positive.

    Setting ω = order × Ω in a conservative system leaves this one eigenproblem.
    """
    if (whitener := _whitener(stiffness)) is None:
        return None
    inverse_squares = np.linalg.eigvalsh(whitener @ inertia @ whitener.conj().T)[::-1]
    is_real = inverse_squares > _NO_RESONANCE * np.abs(inverse_squares).max(initial=0)
    return np.asarray(inverse_squares[is_real] ** -0.5)


def resonances(stiffness: ComplexArray, inertia: ComplexArray) -> tuple[Array, ComplexArray]:
    """The same with the shapes. There are none unless K is positive."""
    if (whitener := _whitener(stiffness)) is None:
        return np.zeros(0), stiffness[:, :0]
    inverse_squares, shapes = np.linalg.eigh(
        _real_if_possible(whitener @ inertia @ whitener.conj().T)
    )
    real = np.flatnonzero(inverse_squares > _NO_RESONANCE * np.abs(inverse_squares).max(initial=0))
    return inverse_squares[real[::-1]] ** -0.5, whitener.conj().T @ shapes[:, real[::-1]]


def mass_factor(mass: Array) -> Array:
    """L with L Lᵀ = M, and no column for a motion without mass."""
    scale = np.sqrt(np.where(np.diag(mass) > 0, np.diag(mass), 1.0))
    sizes, directions = np.linalg.eigh(mass / np.outer(scale, scale))
    has_mass = sizes > _MASSLESS * sizes.max(initial=0)
    return np.asarray(scale[:, None] * directions[:, has_mass] * np.sqrt(sizes[has_mass]))


def _whitener(stiffness: ComplexArray) -> ComplexArray | None:
    """W with W K Wᴴ = 1, or None unless K is positive definite."""
    try:
        lower = np.linalg.cholesky(_real_if_possible(stiffness))
    except np.linalg.LinAlgError:
        return None
    return solve(lower, np.eye(len(lower)))


def _real_if_possible(matrix: ComplexArray) -> ComplexArray:
    return matrix if matrix.imag.any() else matrix.real


def _conservative_modes(matrices: Matrices, factor: Array, whitener: ComplexArray) -> Modes:
    """With s = iω the problem is Hermitian in 1/ω, so every root is exactly neutral."""
    gyroscopic = _real_if_possible(1j * matrices.damping)
    count = len(factor)
    matrix = np.zeros((count + factor.shape[1],) * 2, np.result_type(whitener, gyroscopic))
    matrix[:count, :count] = -whitener @ gyroscopic @ whitener.conj().T
    matrix[count:, :count] = (whitener @ factor).conj().T
    periods, vectors = np.linalg.eigh(matrix)
    finite = np.abs(periods) > _INFINITE * np.abs(periods).max()
    return Modes(1j / periods[finite], whitener.conj().T @ vectors[:count, finite])


def _damped_modes(
    matrices: Matrices, factor: Array, shift: float, only: Lowest | None, *, with_shapes: bool
) -> Modes:
    """Solves for 1 / (s − `shift`), or a heavy damper's slow creep would dwarf the other roots."""
    count, mass, damping = len(factor), factor @ factor.T, matrices.damping
    shifted = matrices.stiffness + shift * damping + shift**2 * mass
    scale = np.abs(shifted).max(axis=1, keepdims=True)  # for a near-rigid bearing
    matrix = np.zeros((count + factor.shape[1],) * 2, shifted.dtype)
    matrix[:count] = -solve(
        shifted / scale, np.hstack([damping + 2 * shift * mass, factor]) / scale
    )
    matrix[count:, :count] = factor.T
    if only and (found := _largest(matrix, only.count, 1 / (only.size + shift))):
        inverses, vectors = found
    elif with_shapes:
        inverses, vectors = np.linalg.eig(matrix)
    else:
        inverses, vectors = np.linalg.eigvals(matrix), matrix[:0]
    finite = np.abs(inverses) > _INFINITE / shift
    return Modes(shift + 1 / inverses[finite].astype(complex), vectors[:count, finite])


def _largest(
    matrix: ComplexArray, block: int, least: float
) -> tuple[ComplexArray, ComplexArray] | None:
    """Every eigenvalue down to the size `least`, with its vector, by subspace iteration.

    None if they do not all converge in this `block`, or if it is too large to save any time.
    """
    if not 0 < 2 * block < len(matrix):
        return None
    # From `scattered`, a large rotor often needed more than these passes.
    basis: ComplexArray = np.cos(np.arange(len(matrix) * block) ** 2.0).reshape(-1, block)
    for _ in range(_PASSES):
        for _ in range(_PRODUCTS):
            basis = matrix @ basis
        basis = np.linalg.qr(basis)[0]
    mapped = matrix @ basis
    values, mixes = np.linalg.eig(basis.conj().T @ mapped)
    values, mixes = values[np.abs(values) >= least], mixes[:, np.abs(values) >= least]
    vectors = basis @ mixes
    residuals = np.linalg.norm(mapped @ mixes / values - vectors, axis=0)
    return (values, vectors) if len(values) < block and (residuals < _CONVERGED).all() else None
