"""Rigid slices and bodies on a spinning rotor.

A point at the offset ξ moves by d = u + θ × ξ, and carries the steady load b = Ω² (x, y, 0) − g z
per mass. Summed over the mass:

    inertia     ∫ δd · d″ dm
    Coriolis    2Ω ∫ δd · (z × d′) dm
    spin        2U = −∫ Ω² (d_x² + d_y²) + b · θ × (θ × ξ) dm

These hold the gyroscopic and the propeller moments too. All follow from the moments ∫ ξ ξᵀ dm.
"""

from dataclasses import dataclass

import numpy as np

from rotordyn.mechanics.bodies import RigidBody
from rotordyn.mechanics.darrieus.blade import Slices
from rotordyn.mechanics.frames.lines import Points
from rotordyn.mechanics.frames.vectors import LEVEL, UP, crossing, outer, rigid_arm, swing
from rotordyn.numerics.arrays import Array

# d = (_MOTION[0] + Σ ξ_i _MOTION[i]) (u, θ)
_MOTION = np.concatenate([[np.eye(6)], rigid_arm(np.eye(3)) - np.eye(6)])[:, :3]


@dataclass(frozen=True, eq=False)
class Inertia:
    """Of many bodies. A state is the load of gravity, or that of spin at 1 rad/s."""

    position: Array
    moments: Array  # [body, 4, 4]: ∫ (1, ξ) (1, ξ)ᵀ dm
    gravity: float

    @staticmethod
    def of_slices(points: Points, slices: Slices, gravity: float) -> "Inertia":
        """Per length."""
        section, (flatwise, chord, _) = slices.sections, points.axes.transpose(2, 0, 1)
        offset = (section.mass_offset_ratio * section.semichord)[:, None] * chord
        centre = np.column_stack([np.ones(len(chord)), offset])
        across = slices.flatwise_gyration[:, None, None] ** 2
        along = (section.gyration_ratio * section.semichord)[:, None, None] ** 2 - across
        moments = outer(centre, centre)
        moments[:, 1:, 1:] += along * outer(chord, chord) + across * outer(flatwise, flatwise)
        return Inertia(points.position, section.mass_per_length[:, None, None] * moments, gravity)

    @staticmethod
    def of_bodies(position: Array, bodies: list[RigidBody], gravity: float) -> "Inertia":
        moments = [
            np.diag([each.mass, flat, flat, each.diametral_inertia - flat])
            for each in bodies
            for flat in [each.polar_inertia / 2]
        ]
        return Inertia(position, np.array(moments).reshape(-1, 4, 4), gravity)

    @property
    def mass(self) -> Array:
        return self._summed(np.eye(3))

    @property
    def coriolis(self) -> Array:
        return self._summed(2 * crossing(UP))

    @property
    def loads(self) -> Array:
        """[state, body, 6]: ∫ b dm and ∫ ξ × b dm."""
        return np.asarray(np.einsum("sbia,aim->sbm", self._load_moments, _MOTION))

    @property
    def stiffness(self) -> Array:
        """[state, body, 6, 6]."""
        matrices = np.array([0 * self.mass, -self._summed(LEVEL)])
        matrices[..., 3:, 3:] -= swing(self._load_moments[..., 1:])
        return matrices

    @property
    def _load_moments(self) -> Array:
        """[state, body, 3, 4]: ∫ b (1, ξ)ᵀ dm."""
        first = self.moments[:, 0]
        of_spin = LEVEL @ (outer(self.position, first) + self.moments[:, 1:])
        return np.array([outer(-self.gravity * UP, first), of_spin])

    def _summed(self, matrix: Array) -> Array:
        """∫ δd · (matrix d) dm."""
        products = np.einsum("aim,ij,bjn->abmn", _MOTION, matrix, _MOTION)
        return np.tensordot(self.moments, products, 2)
