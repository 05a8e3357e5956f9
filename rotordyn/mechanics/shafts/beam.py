"""The elements joined into a free shaft, in one plane.

Its coordinates are the deflection and the slope at position 0, then each element's strains. An
element starts where the one before it ends, so assembly is a running sum along the shaft.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rotordyn.errors import SolverLimitError
from rotordyn.mechanics.shafts.elements import STRAINS, Elements
from rotordyn.mechanics.shafts.rotor import Rotor
from rotordyn.numerics.arrays import Array, Indices
from rotordyn.numerics.polynomials import gauss

MOST_ELEMENTS = 20_000
RIGID = 2  # coordinates come before the strains
_RADIANS_PER_ELEMENT = 1.2  # of the shortest wave, whose frequency then errs by about 2e-5
# An element's field is held at its Gauss points, for its mass, and at its ends, for the disks.
_POINTS = np.array([0, *gauss(5)[0], 1])
_WEIGHTS = np.array([0, *gauss(5)[1], 0])


def _sum_before(steps: Array) -> Array:
    return np.cumsum(steps, axis=0) - steps


def _sum_after(steps: Array) -> Array:
    return _sum_before(steps[::-1])[::-1]


def divisions(rotor: Rotor, frequency: float) -> Indices:
    """How many elements each stretch between two corners needs for motion up to `frequency`."""
    stretches = Beam(rotor, np.ones(len(rotor.corners) - 1, np.intp)).elements
    radians = stretches.wavenumbers(frequency) * stretches.length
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
        return self.rotor.sections_between(self.nodes)

    @cached_property
    def elements(self) -> Elements:
        sections = [self.rotor.sections[index] for index in self.sections]
        return Elements.of(sections, np.diff(self.nodes), has_shear=self.rotor.has_shear)

    def positions(self, places: Array = _POINTS) -> Array:
        return (self.nodes[:-1, None] + self.elements.length[:, None] * places).ravel()

    def point(self, position: float) -> int:
        node = int(np.abs(self.nodes - position).argmin())
        return min(node * len(_POINTS), len(self.sections) * len(_POINTS) - 1)

    @cached_property
    def mass(self) -> Array:
        """The diagonal of the mass matrix in a field: mass, and diametral inertia."""
        mass = self._lumped(self.elements.mass_per_length)
        inertia = self._lumped(self.elements.rotary_inertia)
        for disk in self.rotor.disks:
            mass[self.point(disk.position)] += disk.body.mass
            inertia[self.point(disk.position)] += disk.body.diametral_inertia
        return np.array([mass, inertia])

    @cached_property
    def gyroscopic(self) -> Array:
        """The diagonal of the gyroscopic matrix in a field: polar inertia, on the slopes."""
        inertia = self._lumped(2 * self.elements.rotary_inertia)
        for disk in self.rotor.disks:
            inertia[self.point(disk.position)] += disk.body.polar_inertia
        return np.array([np.zeros_like(inertia), inertia])

    def point_loads(self, points: list[int]) -> Array:
        loads = np.zeros((2, len(self.sections) * len(_POINTS), len(points)))
        loads[0, points, range(len(points))] = 1
        return loads

    def field(self, coordinates: Array, places: Array = _POINTS) -> Array:
        """At `places` along each element, the last of which is 1."""
        shapes = self._shapes if places is _POINTS else self.elements.shape_functions(places)
        deflection, slope = field = shapes @ self._strains(coordinates)
        lengths = self.elements.length[:, None]
        start_slope = coordinates[1] + _sum_before(slope[:, -1])
        start = coordinates[0] + _sum_before(deflection[:, -1] + lengths * start_slope)
        deflection += start[:, None] + (lengths * start_slope)[:, None] * places[:, None]
        slope += start_slope[:, None]
        return np.asarray(field.reshape(2, len(self.sections) * len(places), coordinates.shape[1]))

    def generalised_forces(self, loads: Array) -> Array:
        """The transpose of `field`: the work of forces and moments on each coordinate."""
        count, cases = len(self.sections), loads.shape[2]
        forces, moments = local = loads.reshape(2, count, len(_POINTS), cases).copy()
        force = forces.sum(axis=1)
        moment = (moments + forces * self.positions().reshape(count, -1, 1)).sum(axis=1)
        forces[:, -1] += _sum_after(force)
        moments[:, -1] += _sum_after(moment) - self.nodes[1:, None] * _sum_after(force)
        on_strains = (self._shapes.swapaxes(2, 3) @ local).sum(axis=0)
        return np.vstack(
            [force.sum(axis=0), moment.sum(axis=0), on_strains.reshape(STRAINS * count, cases)]
        )

    def moments(self, coordinates: Array, places: Array) -> Array:
        """Bending moments: [element, place, case]."""
        return self.elements.bending_moments(self._strains(coordinates), places)

    def _strains(self, coordinates: Array) -> Array:
        return coordinates[RIGID:].reshape(len(self.sections), STRAINS, coordinates.shape[1])

    def _lumped(self, per_length: Array) -> Array:
        return np.outer(per_length * self.elements.length, _WEIGHTS).reshape(-1, 1)

    @cached_property
    def _shapes(self) -> Array:
        return self.elements.shape_functions(_POINTS)
