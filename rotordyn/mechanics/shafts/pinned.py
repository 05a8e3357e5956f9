"""The shaft held at its supports: its static deflection and its modes, at a cost linear in size."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rotordyn.errors import SolverLimitError
from rotordyn.mechanics.shafts.beam import RIGID, Beam
from rotordyn.numerics.arrays import Array
from rotordyn.numerics.linear import solve

CONVERGED_BELOW = 1 / 3  # of the highest frequency in a block, the modes are converged
_SETTLED = 1e-5  # the relative change of those frequencies in the last pass
_MASSLESS = 1e-9  # a period this small, over the longest, belongs to a motion without mass
_LEAST_PASSES, _MOST_PASSES = 4, 30


@dataclass(frozen=True, eq=False)
class Pinned:
    """A beam held at two or more `supports`, which are points of its field.

    This is the flexibility method. Two supports fix the rigid motion, and each further one is a
    redundant, which forbids one combination of the strains.
    """

    beam: Beam
    supports: list[int]

    def deflect(self, loads: Array) -> Array:
        """The coordinates under static loads, which are exact for point and even loads."""
        loads = loads.copy()
        loads[0, self.supports] = 0  # these go straight into the supports
        forces = self.beam.generalised_forces(loads)
        reactions = self._rigid_motion.T @ forces[:RIGID]
        return self.compatible(forces[RIGID:] - self._by_strain.T @ reactions)

    def field(self, coordinates: Array, moved: Array | float = 0.0) -> Array:
        """With the supports exactly where they are `moved`: rounding must not move a mass."""
        field = self.beam.field(coordinates)
        field[0, self.supports] = moved
        return field

    def compatible(self, strains: Array) -> Array:
        """The coordinates with the strains nearest these that leave every support in place."""
        forbidden = self._redundants[0]
        strains = strains - forbidden @ (forbidden.T @ strains)
        return np.vstack([-self._rigid_motion @ (self._by_strain @ strains), strains])

    @cached_property
    def constraint_modes(self) -> Array:
        """The coordinates when one support moves by 1 and the others stay."""
        forbidden, amounts = self._redundants
        strains = forbidden @ amounts
        remaining = np.eye(len(self.supports)) - self._by_strain @ strains
        return np.vstack([self._rigid_motion @ remaining, strains])

    def modes(self, block: int) -> tuple[Array, Array]:
        """Up to `block` of the lowest frequencies, and their coordinates of unit stiffness.

        K φ = ω² M φ, by subspace iteration (Bathe and Wilson, 1972). The highest in a full block
        are only Ritz vectors: see `CONVERGED_BELOW`.
        """
        root_mass = np.sqrt(self.beam.mass)
        weighted = np.random.default_rng(0).standard_normal((*root_mass.shape[:2], block))
        before = np.zeros(0)
        for passes in range(1, _MOST_PASSES):
            strains = np.linalg.qr(self.deflect(root_mass * weighted)[RIGID:])[0]
            shapes = self.compatible(np.asarray(strains))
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

    @cached_property
    def _at_supports(self) -> Array:
        """[support, coordinate]: its deflection."""
        return self.beam.generalised_forces(self.beam.point_loads(self.supports)).T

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
