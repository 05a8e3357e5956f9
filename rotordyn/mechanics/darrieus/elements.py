"""Spectral elements whose coordinates are the strains at Gauss points.

Integrating the strains gives the motion, so nothing can lock however stiff the blade is in stretch
or shear, and the elastic stiffness matrix is the identity. The energies are those of `blade.py`.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rotordyn.mechanics.darrieus.blade import (
    SLOPE_OF_MOTION,
    SLOPE_OF_STRAIN,
    Blade,
    Ends,
    Stations,
)
from rotordyn.numerics.arrays import Array, ComplexArray
from rotordyn.numerics.linear import real_times
from rotordyn.numerics.panels import Panels

# About the radial, forward and axial directions: the turns that the first end is free to make,
# apart from the swing of a pinned blade, and the motions (then turns) that the second end holds.
_FREE_TURNS = {Ends.PINNED: [0, 1], Ends.HINGED: [1], Ends.CLAMPED: []}
_HELD = {Ends.PINNED: [0, 1, 2], Ends.HINGED: [0, 1, 2, 3, 5], Ends.CLAMPED: [0, 1, 2, 3, 4, 5]}


@dataclass(frozen=True, eq=False)
class Elements:
    """The stiffness is 1 + Ω² `stiffening`. A pinned blade has a last coordinate, its swing about
    the axis, with unit mass and no stiffness."""

    blade: Blade
    panels: Panels

    @property
    def rigid_modes(self) -> int:
        return 1 if self.blade.ends is Ends.PINNED else 0

    @cached_property
    def stations(self) -> Stations:
        return Stations(self.blade, self.blade.sections.averaged(self.panels))

    @cached_property
    def lengths(self) -> Array:
        return self.blade.shape.length * self.panels.weights[:, None, None]

    @cached_property
    def fields(self) -> tuple[Array, Array]:
        """Strain and motion, [point, 6, coordinate]."""
        count, along = len(self.panels.points), self.blade.shape.length * self.panels.integral
        angle = self.stations.geometry[0]
        cosine, sine, zero = np.cos(angle), np.sin(angle), np.zeros(count)
        axes = np.array(
            [[cosine, zero, -sine], [zero, zero + 1, zero], [sine, zero, cosine]]
        ).transpose(2, 0, 1)
        strain = np.zeros((count, 6, count * 6 + 3))  # the last three turn the whole blade
        roots = np.linalg.cholesky(self.stations.compliance) / np.sqrt(self.lengths)
        for point in range(count):
            strain[point, :, 6 * point : 6 * point + 6] = roots[point]
        bending, first = axes @ strain[:, 3:], np.eye(count * 6 + 3)[-3:]
        turn = first + np.tensordot(along, bending, 1)
        rate = axes @ strain[:, :3] + np.cross(turn, axes[:, :, 2:], axis=1)
        motion = np.concatenate(
            [axes.swapaxes(1, 2) @ each for each in (np.tensordot(along, rate, 1), turn)], axis=1
        )
        at_end = np.vstack(
            [(self.lengths * rate).sum(axis=0), first + (self.lengths * bending).sum(axis=0)]
        )
        compatible = _compatible(at_end[_HELD[self.blade.ends]], _FREE_TURNS[self.blade.ends])
        strain, swing, motion = compatible(strain), motion[:, :, -1:], compatible(motion)
        if not self.rigid_modes:
            return strain, motion
        momentum = self.lengths * self.stations.mass @ swing
        inertia = (momentum * swing).sum()
        motion -= swing * (momentum * motion).sum(axis=(0, 1)) / inertia
        return np.concatenate([strain, 0 * swing], axis=2), np.concatenate(
            [motion, swing / inertia**0.5], axis=2
        )

    @cached_property
    def momentum(self) -> Array:
        """Its squares add up to the mass matrix."""
        rows = np.sqrt(self.lengths) * self.stations.momentum @ self.fields[1]
        return rows.reshape(-1, rows.shape[2])

    @cached_property
    def stiffening(self) -> Array:
        slopes = (np.sqrt(self.lengths) * self._taut).reshape(-1, self._taut.shape[2])
        return slopes.T @ slopes - self._integrated(self.stations.softening)

    @cached_property
    def coriolis(self) -> Array:
        return self._integrated(self.stations.coriolis)

    def roughness(self, shapes: ComplexArray, frequencies: Array, speeds: Array) -> Array:
        """[panel, mode]: the share of energy in the finest terms, which exceeds the error."""
        count = len(self.panels.points)
        elastic = shapes[: 6 * count].reshape(count, 6, -1) / np.sqrt(self.lengths)
        kinetic = real_times(self.momentum, shapes).reshape(count, 5, -1) / np.sqrt(self.lengths)
        taut = real_times(self._taut, shapes)
        parts = np.concatenate([elastic, taut * speeds, kinetic * frequencies], axis=1)
        whole = self.panels.weights @ (np.abs(parts) ** 2).sum(axis=1)
        return np.asarray(self.panels.roughness(parts) / whole)

    @cached_property
    def _taut(self) -> Array:
        strain, motion = self.fields
        slopes = SLOPE_OF_STRAIN @ strain + SLOPE_OF_MOTION @ motion
        return np.asarray(np.sqrt(self.stations.tension)[:, None, None] * slopes)

    def _integrated(self, matrices: Array) -> Array:
        motion = self.fields[1]
        return np.tensordot(motion, self.lengths * matrices @ motion, ([0, 1], [0, 1]))


def _compatible(misfits: Array, turns: list[int]) -> Callable[[Array], Array]:
    """Takes a field of any strains and turns to one that leaves no misfit at the second end."""
    by_strain, by_turn = misfits[:, :-3], misfits[:, -3:][:, turns]
    beyond_turns = np.linalg.qr(by_turn, "complete")[0][:, len(turns) :]
    redundant = np.linalg.qr(by_strain.T @ beyond_turns)[0]
    first = np.zeros((3, len(redundant)))
    if turns:
        first[turns] = -np.linalg.pinv(by_turn) @ by_strain

    def compatible(field: Array) -> Array:
        rows = field.reshape(-1, field.shape[2])
        rows = rows[:, :-3] + rows[:, -3:] @ first
        return np.asarray(rows - rows @ redundant @ redundant.T).reshape(*field.shape[:2], -1)

    return compatible
