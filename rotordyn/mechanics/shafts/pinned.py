"""The shaft held at its supports: its static deflection and its modes, at a cost linear in size."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rotordyn.errors import SolverLimitError
from rotordyn.mechanics.shafts.beam import RIGID, Beam
from rotordyn.numerics.arrays import Array, scattered
from rotordyn.numerics.linear import conjugate_gradients, solve, symmetric

CONVERGED_BELOW = 1 / 3  # of the highest frequency in a block, the modes are converged
_SETTLED = 1e-5  # the relative change of those frequencies in the last pass
_MASSLESS = 1e-9  # a period this small, over the longest, belongs to a motion without mass
_FORBIDDEN = 1e-12  # the stiffness that remains of unit strains which the restraints forbid
_LEAST_PASSES, _MOST_PASSES = 4, 30


@dataclass(frozen=True, eq=False)
class Pinned:
    """A beam held against deflection at its `supports`, and against tilt at its `clamps`.

    This is the flexibility method. Two of these restraints fix the rigid motion, and each further
    one is a redundant, which forbids one combination of the strains.
    """

    beam: Beam
    supports: list[int]  # points of its field
    clamps: list[int]

    @staticmethod
    def at_its_bearings(beam: Beam) -> "Pinned":
        bearings = beam.rotor.bearings
        clamps = {beam.point(each.position) for each in bearings if each.tilt_stiffness}
        return Pinned(
            beam, sorted({beam.point(each.position) for each in bearings}), sorted(clamps)
        )

    @property
    def restraints(self) -> int:
        return len(self.supports) + len(self.clamps)

    def deflect(self, loads: Array) -> Array:
        """The coordinates under static loads, which are exact for point and even loads."""
        loads = loads.copy()
        loads[self._held] = 0  # these go straight into the supports
        return self.deflect_by(self.beam.generalised_forces(loads))

    def deflect_by(self, forces: Array) -> Array:
        """The same under generalised forces. It raises `IndefiniteError` if the beam buckles."""
        on_strains = self._on_strains(forces)
        if self.beam.rotor.has_axial_force:
            on_strains = conjugate_gradients(self._resistance, self._allowed(on_strains))
        return self.compatible(on_strains)

    def field(self, coordinates: Array, moved: Array | float = 0.0) -> Array:
        """With the restraints exactly where they are `moved`: rounding must not move a mass."""
        field = self.beam.field(coordinates)
        field[self._held] = moved
        return field

    def compatible(self, strains: Array) -> Array:
        """The coordinates with the strains nearest these that leave every support in place."""
        strains = self._allowed(strains)
        return np.vstack([-self._rigid_motion @ (self._by_strain @ strains), strains])

    @cached_property
    def constraint_modes(self) -> Array:
        """The coordinates when one restraint moves by 1 and the others stay."""
        forbidden, amounts = self._redundants
        strains = forbidden @ amounts
        remaining = np.eye(self.restraints) - self._by_strain @ strains
        shapes = np.vstack([self._rigid_motion @ remaining, strains])
        if self.beam.rotor.has_axial_force:
            shapes -= self.deflect_by(self.beam.restoring_forces(shapes))
        return shapes

    def modes(self, block: int) -> tuple[Array, Array]:
        """Up to `block` of the lowest frequencies, and their coordinates of unit stiffness.

        K φ = ω² M φ, by subspace iteration (Bathe and Wilson, 1972). The highest in a full block
        are only Ritz vectors: see `CONVERGED_BELOW`.
        """
        root_mass = np.sqrt(self.beam.mass)
        weighted = scattered(*root_mass.shape[:2], block)
        before = np.zeros(0)
        for passes in range(1, _MOST_PASSES):
            strains = np.linalg.qr(self.deflect(root_mass * weighted)[RIGID:])[0]
            shapes = self._of_unit_stiffness(self.compatible(np.asarray(strains)))
            weighted = root_mass * self.field(shapes)
            if passes < _LEAST_PASSES - 1:
                continue
            triangle = np.linalg.qr(weighted.reshape(-1, shapes.shape[1]), "r")
            _, periods, mixes = np.linalg.svd(triangle)
            has_mass = periods > _MASSLESS * periods[0]
            low = has_mass & (CONVERGED_BELOW * periods > periods[-1])
            if len(before) and np.allclose(periods[low], before[low], _SETTLED, 0):
                return 1 / periods[has_mass], shapes @ mixes[has_mass].T
            before = np.asarray(periods)
        raise SolverLimitError("the shaft's modes do not converge")

    def _of_unit_stiffness(self, shapes: Array) -> Array:
        """Without an axial force, orthonormal strains have it already."""
        if not self.beam.rotor.has_axial_force:
            return shapes
        stiffness = symmetric(shapes.T @ self.beam.restoring_forces(shapes))
        sizes, mixes = np.linalg.eigh(stiffness)
        is_possible = sizes > _FORBIDDEN
        return np.asarray(shapes @ (mixes[:, is_possible] / np.sqrt(sizes[is_possible])))

    def _on_strains(self, forces: Array) -> Array:
        """The work on each strain, with that of the rigid motion which it calls for."""
        reactions = self._rigid_motion.T @ forces[:RIGID]
        return np.asarray(forces[RIGID:] - self._by_strain.T @ reactions)

    def _allowed(self, strains: Array) -> Array:
        forbidden = self._redundants[0]
        return np.asarray(strains - forbidden @ (forbidden.T @ strains))

    def _resistance(self, strains: Array) -> Array:
        """The stiffness times these strains. Forbidden ones keep a stiffness of 1."""
        allowed = self.compatible(strains)
        forces = self._on_strains(self.beam.restoring_forces(allowed))
        return np.asarray(self._allowed(forces) + strains - allowed[RIGID:])

    @cached_property
    def _held(self) -> tuple[list[int], list[int]]:
        """Where the restraints lie in a field."""
        return [0] * len(self.supports) + [1] * len(self.clamps), [*self.supports, *self.clamps]

    @cached_property
    def _at_supports(self) -> Array:
        """[restraint, coordinate]: its deflection or its slope."""
        return self.beam.generalised_forces(self.beam.point_loads(self.supports, self.clamps)).T

    @property
    def _by_strain(self) -> Array:
        return self._at_supports[:, RIGID:]

    @cached_property
    def _rigid_motion(self) -> Array:
        """From the supports' deflections to the straight line that fits them."""
        return np.asarray(np.linalg.pinv(self._at_supports[:, :RIGID]))

    @cached_property
    def _redundants(self) -> tuple[Array, Array]:
        """The strains that would misalign the supports, and how much each one's move calls for."""
        misalignments = np.linalg.qr(self._at_supports[:, :RIGID], "complete")[0][:, RIGID:]
        strains, triangle = np.linalg.qr(self._by_strain.T @ misalignments)
        return np.asarray(strains), solve(triangle.T, misalignments.T)
