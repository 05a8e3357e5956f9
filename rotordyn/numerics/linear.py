"""The linear system that every structure becomes: M q″ + D q′ + K q = f."""

from dataclasses import dataclass
from typing import Protocol

import numpy as np

from rotordyn.errors import SolverLimitError
from rotordyn.numerics.arrays import Array, ComplexArray, Indices


class SingularError(SolverLimitError):
    """Equations without a unique solution."""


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


def solve(matrix: ComplexArray, loads: ComplexArray) -> ComplexArray:
    try:
        return np.linalg.solve(matrix, loads)
    except np.linalg.LinAlgError:
        if matrix.shape[-1] != matrix.shape[-2]:
            raise
        raise SingularError("its equations have no unique solution") from None


def harmonic(matrices: Matrices, frequency: float, loads: ComplexArray) -> ComplexArray:
    """The complex amplitudes q with (K + iω D − ω² M) q = f, for a load f e^(iωt).

    This is the motion that remains in a stable system. Exactly at an undamped resonance there is
    none, and it raises `SingularError`.
    """
    return solve(matrices.dynamic_stiffness(frequency), loads)
