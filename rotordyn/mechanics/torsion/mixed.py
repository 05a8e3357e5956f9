"""The equations of motion with both angles θ and link torques y as unknowns:

    s² M θ + Bᵀ y = f          B θ − y / (k (1 + iη) + s c) = 0

They are `numerics.linear.harmonic` in a special form, for any linear network. Adding up a stiffness
matrix would let one near-rigid spring swamp its neighbours' digits, as
tests/mechanics/test_special_forms.py shows, and a long chain stays banded.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rotordyn.mechanics.torsion.network import Mesh
from rotordyn.numerics import linear
from rotordyn.numerics.arrays import Array, ComplexArray, Indices

_DENSE_SIZE = 300
_DENSE_WORK = 1e6  # numbers in all the matrices, above which SciPy's import repays itself
_NO_STIFFNESS = 1e-30  # of a pure damper, over the typical stiffness
_CHUNK = 2**16  # numbers at a time, which keeps the work in the processor's cache


@dataclass(frozen=True)
class MixedSystem:
    mesh: Mesh

    def static_solver(self, shift: float) -> Callable[[Array], tuple[Array, Array]]:
        """Angles and twists under K + `shift` M, for loads [freedom, case]."""
        mesh, (rows, columns, weights) = self.mesh, self._coupling
        count, size = len(mesh.inertia), len(mesh.inertia) + len(mesh.stiffness)
        stiffness = np.maximum(mesh.stiffness, _NO_STIFFNESS * self._scale)
        diagonal = np.append(shift * mesh.inertia / self._scale, -self._scale / stiffness)
        if size <= _DENSE_SIZE:
            matrix = np.diag(diagonal)
            np.add.at(matrix, (rows, columns), weights)
            solve = linear.solve(matrix, np.eye(size)).dot
        else:
            from scipy.sparse import csc_array, diags
            from scipy.sparse.linalg import splu

            coupling = csc_array((weights, (rows, columns)), shape=(size, size))
            solve = splu(csc_array(coupling + diags(diagonal))).solve

        def solver(loads: Array) -> tuple[Array, Array]:
            angles, twists = np.empty_like(loads), np.empty((size - count, loads.shape[1]))
            step = max(1, _CHUNK // size)
            for cases in (slice(at, at + step) for at in range(0, loads.shape[1], step)):
                solution = solve(np.vstack([loads[:, cases], np.zeros_like(twists[:, cases])]))
                angles[:, cases] = solution[:count] / self._scale
                twists[:, cases] = solution[count:] / stiffness[:, None]
            return angles, twists

        return solver

    def harmonic(self, frequencies: Array, load: ComplexArray) -> tuple[ComplexArray, ComplexArray]:
        """Angles and twists, each [frequency, ...], under a load by freedom, or one for each."""
        mesh, count = self.mesh, len(self.mesh.inertia)
        size = count + len(mesh.stiffness)
        small = size <= _DENSE_SIZE and size**2 * len(frequencies) < _DENSE_WORK
        solve, width = (self._dense, size) if small else self._banded()
        angles = np.empty((len(frequencies), count), complex)
        twists = np.empty((len(frequencies), size - count), complex)
        step = max(1, _CHUNK // (size * width))
        for start in range(0, len(frequencies), step):
            chunk = slice(start, start + step)
            frequency = frequencies[chunk, None]
            compliance = 1 / mesh.impedance(frequencies[chunk])
            inertial = -(frequency**2) * mesh.inertia / self._scale
            diagonals = np.hstack([inertial, -self._scale * compliance])
            loads = np.zeros_like(diagonals)
            loads[:, :count] = load[chunk] if load.ndim > 1 else load
            solution = solve(diagonals, loads)
            angles[chunk] = solution[:, :count] / self._scale
            twists[chunk] = solution[:, count:] * compliance
        return angles, twists

    @cached_property
    def _scale(self) -> float:
        """A typical stiffness, which puts both kinds of equation on one footing."""
        springs = np.sort(self.mesh.stiffness[self.mesh.stiffness > 0])
        return float(springs[(len(springs) - 1) // 2]) if len(springs) else 1.0

    @cached_property
    def _coupling(self) -> tuple[Indices, Indices, Array]:
        link, node, weight = self.mesh.entries
        torque, angle = link + len(self.mesh.inertia), self.mesh.freedom[node]
        return np.append(torque, angle), np.append(angle, torque), np.tile(weight, 2)

    def _dense(self, diagonals: ComplexArray, loads: ComplexArray) -> ComplexArray:
        rows, columns, weights = self._coupling
        matrix = np.zeros((loads.shape[1],) * 2)
        np.add.at(matrix, (rows, columns), weights)
        matrices = matrix + diagonals[:, :, None] * np.eye(len(matrix))
        return np.asarray(linear.solve(matrices, loads[:, :, None])[:, :, 0], complex)

    def _banded(self) -> tuple[Callable[[ComplexArray, ComplexArray], ComplexArray], int]:
        """Renumbered into a narrow band, many frequencies stack into one banded system."""
        from scipy.linalg import solve_banded
        from scipy.sparse import csr_array
        from scipy.sparse.csgraph import reverse_cuthill_mckee

        rows, columns, weights = self._coupling
        size = len(self.mesh.inertia) + len(self.mesh.stiffness)
        pattern = csr_array((np.ones(len(rows)), (rows, columns)), shape=(size, size))
        order = reverse_cuthill_mckee(pattern, symmetric_mode=True)
        place = np.argsort(order)
        half = int(np.abs(place[rows] - place[columns]).max(initial=1))
        band = np.zeros((2 * half + 1, size), complex)
        np.add.at(band, (half + place[rows] - place[columns], place[columns]), weights)

        def solve(diagonals: ComplexArray, loads: ComplexArray) -> ComplexArray:
            stacked = np.tile(band, len(diagonals))
            stacked[half] = diagonals[:, order].ravel()
            loads = loads[:, order].ravel()
            try:
                solution = solve_banded((half, half), stacked, loads, True, True, False)
            except np.linalg.LinAlgError:
                raise linear.SingularError("its equations have no unique solution") from None
            return np.asarray(solution.reshape(-1, size)[:, place])

        return solve, 2 * half + 1
