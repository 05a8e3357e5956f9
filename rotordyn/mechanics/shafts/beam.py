"""The elements joined into a free shaft, in one plane.

Its coordinates are the deflection and the slope at position 0, then each element's strains. An
element starts where the one before it ends, so assembly is a running sum along the shaft.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rotordyn.errors import SolverLimitError
from rotordyn.mechanics.shafts.elements import POINTS, STRAINS, TERMS, WEIGHTS, Elements
from rotordyn.mechanics.shafts.layers import CrossSections
from rotordyn.mechanics.shafts.rotor import MOST_ELEMENTS, Rotor
from rotordyn.numerics.arrays import Array, Indices

RIGID = 2  # coordinates come before the strains
_FEW_ELEMENTS = 24  # up to so many, one matrix is quicker than the running sums
_RADIANS_PER_ELEMENT = 1.2  # of the shortest wave, whose frequency then errs by about 2e-5


def _sum_before(steps: Array) -> Array:
    return np.cumsum(steps, axis=0) - steps


def _sum_after(steps: Array) -> Array:
    return _sum_before(steps[::-1])[::-1]


def divisions(rotor: Rotor, frequency: float, most: Indices | float = np.inf) -> Indices:
    """How many elements each stretch between two corners needs for motion up to `frequency`."""
    stretches = rotor.stretches
    radians = stretches.wavenumbers(frequency) * stretches.length
    radians = np.minimum(radians, _RADIANS_PER_ELEMENT * most)
    if radians.sum() > _RADIANS_PER_ELEMENT * MOST_ELEMENTS:
        raise SolverLimitError("the shaft needs too fine a mesh")
    return np.asarray(np.maximum(np.ceil(radians / _RADIANS_PER_ELEMENT), 1), np.intp)


@dataclass(frozen=True, eq=False)
class Beam:
    """A field or a load is [deflection or slope, element × point, case]."""

    rotor: Rotor
    divisions: Indices

    @cached_property
    def nodes(self) -> Array:
        counts = np.append(0, np.cumsum(self.divisions))
        return np.interp(np.arange(counts[-1] + 1), counts, self.rotor.corners)

    @cached_property
    def sections(self) -> list[int]:
        """Of each element."""
        return list(self.rotor.layers.sections_between(self.nodes).tolist())

    @cached_property
    def elements(self) -> Elements:
        return Elements(np.diff(self.nodes), self.cross_sections(POINTS), self.rotor.has_shear)

    def cross_sections(self, places: Array) -> CrossSections:
        return self.rotor.layers.at(self.nodes, places)

    def positions(self, places: Array = POINTS) -> Array:
        return (self.nodes[:-1, None] + self.elements.length[:, None] * places).ravel()

    def node(self, position: float) -> int:
        return int(np.abs(self.nodes - position).argmin())

    def point(self, position: float) -> int:
        return min(self.node(position) * len(POINTS), len(self.sections) * len(POINTS) - 1)

    @cached_property
    def mass(self) -> Array:
        """The diagonal of the mass matrix in a field: mass, and diametral inertia."""
        mass = self._lumped(self.elements.properties.mass_per_length)
        inertia = self._lumped(self.elements.properties.rotary_inertia)
        for disk in self.rotor.disks:
            mass[self.point(disk.position)] += disk.body.mass
            inertia[self.point(disk.position)] += disk.body.diametral_inertia
        return np.array([mass, inertia])

    @cached_property
    def gyroscopic(self) -> Array:
        """The diagonal of the gyroscopic matrix in a field: polar inertia, on the slopes."""
        inertia = self._lumped(2 * self.elements.properties.rotary_inertia)
        for disk in self.rotor.disks:
            inertia[self.point(disk.position)] += disk.body.polar_inertia
        return np.array([np.zeros_like(inertia), inertia])

    def point_loads(self, forces: list[int], moments: Sequence[int] = ()) -> Array:
        """A case for a unit force at each of these points, then for a unit moment at those."""
        kinds = [0] * len(forces) + [1] * len(moments)
        loads = np.zeros((2, len(self.sections) * len(POINTS), len(kinds)))
        loads[kinds, [*forces, *moments], range(len(kinds))] = 1
        return loads

    def field(self, coordinates: Array, places: Array = POINTS) -> Array:
        """At `places` along each element, the last of which is 1."""
        if places is POINTS and self._is_short:
            return np.asarray(self._field_matrix @ coordinates)
        return self._summed_field(coordinates, places)

    def _summed_field(self, coordinates: Array, places: Array) -> Array:
        shapes = self._shapes if places is POINTS else self.elements.shape_functions(places)
        deflection, slope = field = shapes @ self._strains(coordinates)
        lengths = self.elements.length[:, None]
        start_slope = coordinates[1] + _sum_before(slope[:, -1])
        start = coordinates[0] + _sum_before(deflection[:, -1] + lengths * start_slope)
        deflection += start[:, None] + (lengths * start_slope)[:, None] * places[:, None]
        slope += start_slope[:, None]
        return np.asarray(field.reshape(2, len(self.sections) * len(places), coordinates.shape[1]))

    def generalised_forces(self, loads: Array) -> Array:
        """The transpose of `field`: the work of forces and moments on each coordinate."""
        if self._is_short:
            return np.asarray((self._field_matrix.swapaxes(1, 2) @ loads).sum(axis=0))
        count, cases = len(self.sections), loads.shape[2]
        forces, moments = local = loads.reshape(2, count, len(POINTS), cases).copy()
        force = forces.sum(axis=1)
        moment = (moments + forces * self.positions().reshape(count, -1, 1)).sum(axis=1)
        forces[:, -1] += _sum_after(force)
        moments[:, -1] += _sum_after(moment) - self.nodes[1:, None] * _sum_after(force)
        on_strains = (self._shapes.swapaxes(2, 3) @ local).sum(axis=0)
        return np.vstack(
            [force.sum(axis=0), moment.sum(axis=0), on_strains.reshape(STRAINS * count, cases)]
        )

    def restoring_forces(self, coordinates: Array) -> Array:
        """K q: the strains themselves, and the work of the axial force on the slope w′."""
        forces = coordinates.copy()
        forces[:RIGID] = 0
        if not self.rotor.has_axial_force:
            return forces
        shearing, count = self.elements.shear_strains, len(self.sections)
        shear_strain = shearing @ self._strains(coordinates)[:, TERMS:]
        slope = self.field(coordinates)[1] + shear_strain.reshape(count * len(POINTS), -1)
        moments = self._lumped(self.elements.properties.axial_force) * slope
        on_shear = shearing.swapaxes(1, 2) @ moments.reshape(shear_strain.shape)
        self._strains(forces)[:, TERMS:] += on_shear
        return forces + self.generalised_forces(np.array([np.zeros_like(moments), moments]))

    def moments(self, coordinates: Array, places: Array) -> Array:
        """Bending moments: [element, place, case]."""
        return self.elements.bending_moments(self._strains(coordinates), places)

    def _strains(self, coordinates: Array) -> Array:
        return coordinates[RIGID:].reshape(len(self.sections), STRAINS, coordinates.shape[1])

    def _lumped(self, per_length: Array) -> Array:
        return np.asarray(per_length * self.elements.length[:, None] * WEIGHTS).reshape(-1, 1)

    @property
    def _is_short(self) -> bool:
        return len(self.sections) <= _FEW_ELEMENTS

    @cached_property
    def _field_matrix(self) -> Array:
        return self._summed_field(np.eye(RIGID + STRAINS * len(self.sections)), POINTS)

    @cached_property
    def _shapes(self) -> Array:
        return self.elements.shape_functions(POINTS)
