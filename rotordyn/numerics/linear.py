"""The linear system that every structure becomes: M q″ + D q′ + K q = f."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from rotordyn.errors import SolverLimitError
from rotordyn.numerics.arrays import Array, ComplexArray, Indices

_SOLVED = 1e-11  # a residual, over its load
_MOST_GRADIENTS = 2000


class SingularError(SolverLimitError):
    """Equations without a unique solution."""


class IndefiniteError(SolverLimitError):
    """A structure that gives way in some shape."""


@dataclass(frozen=True, eq=False)
class Matrices:
    """A structure at one speed.

    `damping` holds all that multiplies velocity, so its skew part is the gyroscopic or Coriolis
    matrix. `mass` is real and symmetric, and may be singular.
    """

    mass: Array
    damping: ComplexArray
    stiffness: ComplexArray

    @property
    def is_conservative(self) -> bool:
        """Whether no force gains or loses energy over a cycle.

        The test is exact, because a seal's cross-coupling may be minute beside a stiff bearing.
        Pass computed matrices through `symmetric` and `skew` first.
        """
        return np.array_equal(self.stiffness, self.stiffness.conj().T) and np.array_equal(
            self.damping, -self.damping.conj().T
        )

    def restricted(self, kept: Indices) -> "Matrices":
        """With every other coordinate held at 0."""
        block = np.ix_(kept, kept)
        return Matrices(self.mass[block], self.damping[block], self.stiffness[block])

    def dynamic_stiffness(self, frequency: float) -> ComplexArray:
        return np.asarray(self.stiffness + 1j * frequency * self.damping - frequency**2 * self.mass)


class System(Protocol):
    """A structure whose matrices depend on its speed."""

    def at(self, speed: float) -> Matrices: ...


def symmetric(matrix: Array) -> Array:
    return (matrix + matrix.T) / 2


def skew(matrix: Array) -> Array:
    return (matrix - matrix.T) / 2


def real_times(matrix: ComplexArray, columns: ComplexArray) -> ComplexArray:
    """The product with complex columns, without a complex copy of a matrix that is real."""
    if np.iscomplexobj(matrix):
        return np.asarray(matrix @ columns)
    return np.asarray(matrix @ np.ascontiguousarray(columns, complex).view(float)).view(complex)


def solve(matrix: ComplexArray, loads: ComplexArray) -> ComplexArray:
    try:
        return np.linalg.solve(matrix, loads)
    except np.linalg.LinAlgError:
        if matrix.shape[-1] != matrix.shape[-2]:
            raise
        raise SingularError("its equations have no unique solution") from None


def is_positive(matrix: Array) -> bool:
    """Whether a symmetric matrix is positive definite."""
    try:
        np.linalg.cholesky(matrix)
    except np.linalg.LinAlgError:
        return False
    return True


def conjugate_gradients(times: Callable[[Array], Array], loads: Array) -> Array:
    """The columns q with K q = f, for a positive K that is known only by `times(q)` = K q.

    It is the method of Hestenes and Stiefel (1952), and is quick where K is near the identity.
    """
    solution, residual, direction = np.zeros_like(loads), loads.copy(), loads.copy()
    squares = (residual**2).sum(axis=0)
    enough = _SOLVED**2 * squares
    for _ in range(_MOST_GRADIENTS):
        if not (left := np.flatnonzero(squares > enough)).size:
            return solution
        along = np.ascontiguousarray(direction[:, left])
        resistance = times(along)
        if ((stiffness := (along * resistance).sum(axis=0)) <= 0).any():
            raise IndefiniteError("it buckles")
        step = squares[left] / stiffness
        solution[:, left] += step * along
        residual[:, left] -= step * resistance
        before, squares[left] = squares[left], (residual[:, left] ** 2).sum(axis=0)
        direction[:, left] = residual[:, left] + squares[left] / before * along
    raise SolverLimitError("its static deflection does not converge")


def harmonic(matrices: Matrices, frequency: float, loads: ComplexArray) -> ComplexArray:
    """The complex amplitudes q with (K + iω D − ω² M) q = f, for a load f e^(iωt).

    This is the motion that remains in a stable system. Exactly at an undamped resonance there is
    none, and it raises `SingularError`.
    """
    return solve(matrices.dynamic_stiffness(frequency), loads)
