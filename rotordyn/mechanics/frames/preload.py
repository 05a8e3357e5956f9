"""The frame under its steady loads: K(Ω) = K₀ + K_gravity + Ω² K_spin.

The preload comes from the linear elastic frame, so it is linear in Ω². The steady state then solves
K(Ω) q = f(Ω), in which tension relieves bending. It holds while the deflections are small.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rotordyn.errors import SolverLimitError
from rotordyn.mechanics.frames import mesh
from rotordyn.mechanics.frames.frame import Frame, Sparse
from rotordyn.mechanics.frames.sector import Sector
from rotordyn.numerics.arrays import Array

_ROUNDING = 1e-9  # a load this small, over the largest in its member, is 0
_MOST_STRAIN = 1  # along a member: at this, compression would leave it no length
_SHARES = np.linspace(mesh.INSIDE, 1 - mesh.INSIDE, 9)  # of each element, where loads are given


@dataclass(frozen=True, eq=False)
class MemberLoads:
    """Along one member. Moments are right-handed about the chord and the flatwise axis."""

    places: Array
    axial_force: Array
    flatwise_moment: Array
    chordwise_moment: Array
    deflection: Array


@dataclass(frozen=True, eq=False)
class Preloaded:
    frame: Frame

    @cached_property
    def collective(self) -> Sector:
        """The steady loads are alike on every blade."""
        return Sector(self.frame, 0)

    @cached_property
    def gravity(self) -> Sparse:
        return self.frame.stiffness(0, self._multipliers[:, 0])

    @cached_property
    def spin(self) -> Sparse:
        return self.frame.stiffness(1, self._multipliers[:, 1])

    def refined(self, speed: float) -> "Preloaded":
        """With a mesh that suits the axial forces from rest to this speed."""
        forces = self.frame.axial_forces(self._multipliers @ [[1, 1], [0, speed**2]])
        for elements, force in zip(self.frame.mesh, forces, strict=True):
            stiffness = elements.slices.sections.axial_stiffness.reshape(len(elements), -1)
            if (np.abs(force) > _MOST_STRAIN * stiffness.max(axis=1)).any():
                problem = "the steady loads would stretch or squash a member by its whole length"
                raise SolverLimitError(problem, "check the units of speed and axial_stiffness")
        finer = mesh.for_tension(self.frame.mesh, forces)
        return self if finer == self.frame.mesh else Preloaded(Frame(self.frame.rotor, finer))

    def steady(self, speed: float) -> list[MemberLoads]:
        frame, found = self.frame, []
        solved = self.collective.solver(self.gravity + speed**2 * self.spin)
        state = solved(frame.loads @ [[1], [speed**2]])[0]
        for elements, coordinates in zip(frame.mesh, frame.coordinates, strict=True):
            places = elements.places(_SHARES)
            resultants = elements.resultants_at(places, state[coordinates, 0]).T
            as_moments = (
                np.abs(resultants) * np.repeat([elements.member.line.length, 1], 3)[:, None]
            )
            resultants[as_moments < _ROUNDING * as_moments.max()] = 0
            _, _, force, chordwise, flatwise, _ = resultants
            moved = elements.motion_at(places, state[coordinates])[:, :3, 0]
            found.append(
                MemberLoads(places, force, flatwise, chordwise, np.linalg.norm(moved, axis=1))
            )
        return found

    @cached_property
    def _multipliers(self) -> Array:
        return self.collective.elastic(self.frame.loads)[1]
