"""The frame under one harmonic h, in which blade k moves as blade 0 does, 2πhk / B ahead in phase.

This is cyclic symmetry (Thomas, International Journal for Numerical Methods in Engineering 14,
1979). The tower stretches and twists only for h = 0, and bends only for h = 1 and B − 1.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from rotordyn.mechanics.frames.frame import Frame, Sparse
from rotordyn.mechanics.frames.rotor import Rotor
from rotordyn.numerics.arrays import Array, ComplexArray, Flags
from rotordyn.numerics.linear import SingularError

# From loads [coordinate, case] to the coordinates, and the forces in the ties.
Solver = Callable[[ComplexArray], tuple[ComplexArray, ComplexArray]]


def distinct_harmonics(rotor: Rotor) -> list[int]:
    """The others follow from these: see `stand_in`."""
    return sorted({stand_in(rotor, harmonic) for harmonic in range(rotor.blades)})


def stand_in(rotor: Rotor, harmonic: int) -> int:
    """The lowest with the same equations, or for B − 1, with their complex conjugates."""
    return min(harmonic, rotor.blades - harmonic, 2) if rotor.tower else 0


@dataclass(frozen=True, eq=False)
class Sector:
    frame: Frame
    harmonic: int

    @property
    def is_complex(self) -> bool:
        return np.iscomplexobj(self._directions)

    @cached_property
    def free_turn(self) -> Array:
        return self.frame.free_turn[:, : self.harmonic == 0]

    @cached_property
    def elastic(self) -> Solver:
        return self.solver(0)

    def solver(self, added: Sparse) -> Solver:
        """For (K₀ + `added`) q + Gᵀ λ = f and G q = 0."""
        frame, (allowed, kept, ties) = self.frame, self._restricted
        is_strain = np.arange(frame.size) >= frame.strains.start
        stiffness = allowed.T.conj() @ (sparse.diags_array(1.0 * is_strain) + added) @ allowed
        matrix = sparse.block_array([[stiffness, ties.T.conj()], [ties, None]], format="csc")
        try:
            factors = splu(matrix)
        except RuntimeError:
            raise SingularError("its equations have no unique solution") from None
        to_unknowns, size = allowed.T.conj().tocsr(), allowed.shape[1]

        def solved(loads: ComplexArray) -> tuple[ComplexArray, ComplexArray]:
            right = np.zeros((matrix.shape[0], loads.shape[1]), matrix.dtype, order="F")
            right[:size] = to_unknowns @ loads
            found = factors.solve(right)
            return allowed @ found[:size], kept @ found[size:]

        return solved

    def deflection(self, loads: ComplexArray, solver: Solver | None = None) -> ComplexArray:
        """A rotor that turns freely is relieved by its inertia, and gains no angular momentum."""
        turn, momentum = self.free_turn, self._turning_momentum
        shapes = (solver or self.elastic)(loads - momentum @ (turn.T @ loads))[0]
        return np.asarray(shapes - turn @ (momentum.T @ shapes))

    def resistance(self, stiffness: Sparse, shapes: ComplexArray) -> ComplexArray:
        """K q, in which a free turn of the whole rotor, measured at its foot, takes no part.

        One blade loads its bearings sideways, so about its unloaded shape K would resist that turn.
        """
        if not self.free_turn.size:
            return np.asarray(stiffness @ shapes)
        foot = self.frame.turn_of_the_foot
        turn = self.free_turn / self.free_turn[foot]
        forces = stiffness @ (shapes - turn * shapes[foot])
        forces[foot] -= turn[:, 0] @ forces
        return np.asarray(forces)

    def strained(self, strains: ComplexArray) -> ComplexArray:
        """The coordinates with the strains nearest these that the ties allow."""
        at_nodes = np.zeros((self.frame.strains.start, strains.shape[1]))
        return self.deflection(np.vstack([at_nodes, strains]))

    @cached_property
    def _turning_momentum(self) -> Array:
        return np.asarray(self.frame.mass @ self.free_turn)

    @cached_property
    def _directions(self) -> ComplexArray:
        """[x y z, direction] in which each vector of the tower may point."""
        blades = self.frame.rotor.blades
        if not self.frame.rotor.tower or self.harmonic > 1:
            return np.zeros((3, 0))
        if blades == 1:
            return np.eye(3)
        if self.harmonic == 0:
            return np.eye(3)[:, 2:]
        return np.eye(3)[:, :2] if blades == 2 else np.array([[1], [1j], [0]]) / math.sqrt(2)

    @cached_property
    def _restricted(self) -> tuple[Sparse, Sparse, Sparse]:
        """From the unknowns to the coordinates and to the multipliers, and the ties between."""
        frame = self.frame
        allowed, kept = self._spanning(frame.is_on_the_axis), self._spanning(frame.ties_on_the_axis)
        ties = (kept.T.conj() @ frame.ties @ allowed).tocsr()
        holds = np.flatnonzero(abs(ties).sum(axis=1))
        return allowed, kept[:, holds], ties[holds]

    def _spanning(self, is_on_the_axis: Flags) -> Sparse:
        vectors = sparse.eye_array(len(is_on_the_axis) // 3, format="csc")
        turning, central = (vectors[:, np.flatnonzero(is_on_the_axis[::3] == it)] for it in (0, 1))
        parts = [sparse.kron(turning, sparse.eye_array(3), "csr")]
        parts += [sparse.kron(central, each[:, None], "csr") for each in self._directions.T]
        return sparse.hstack(parts, format="csr")
