"""Timoshenko elements in one plane, with strains as their coordinates.

The coordinates are the deflection and slope at position 0, then three Legendre terms each of
curvature and shear per element, scaled so that the strain energy is half their sum of squares.
The stiffness matrix is then the identity, an element a micrometre long does no harm, and a static
solution is a running sum. Frequencies err as the sixth power of the elements' length.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rotordyn.mechanics.arrays import Array, Indices, gauss
from rotordyn.mechanics.shafts.rotor import Rotor

MOST_ELEMENTS = 20_000
_RADIANS_PER_ELEMENT = 1.2  # of the shortest wave, which errs by about 2e-5
# Orthonormal Legendre polynomials on 0 to 1, by rising power.
_LEGENDRE = np.array([[1, 0, 0], [-1, 2, 0], [1, -6, 6]]) * np.sqrt([[1], [3], [5]])
_POINTS = np.array([0, *gauss(5)[0], 1])
_WEIGHTS = np.array([0, *gauss(5)[1], 0])


def _strain_shapes(places: Array, integrals: int) -> Array:
    """[place, term], integrated from 0 so many times."""
    powers = np.arange(3)
    divisors = np.prod([powers + step + 1 for step in range(integrals)], axis=0)
    return np.asarray(places[:, None] ** (powers + integrals) / divisors @ _LEGENDRE.T)


def _before(steps: Array) -> Array:
    return np.cumsum(steps, axis=0) - steps


def _after(steps: Array) -> Array:
    return _before(steps[::-1])[::-1]


def divisions(rotor: Rotor, frequency: float) -> Indices:
    """How many elements each stretch between two corners needs for motion up to `frequency`."""
    waves = []
    for each in rotor.sections:
        rigidity = each.youngs_modulus * each.tube.second_moment
        mass = each.density * each.tube.area
        rotary = each.density / each.youngs_modulus
        shear = rotor.has_shear * mass / each.shear_rigidity
        spread = (frequency * (rotary - shear) / 2) ** 2 + mass / rigidity
        waves.append((frequency**2 * (rotary + shear) / 2 + frequency * spread**0.5) ** 0.5)
    radians = np.array(waves)[rotor.sections_between(rotor.corners)] * np.diff(rotor.corners)
    if radians.sum() > _RADIANS_PER_ELEMENT * MOST_ELEMENTS:
        raise ArithmeticError("the shaft needs too fine a mesh")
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
        return self.rotor.sections_between(self.nodes)

    @property
    def size(self) -> int:
        return 6 * len(self.sections)

    def positions(self, places: Array = _POINTS) -> Array:
        return (self.nodes[:-1, None] + self._lengths[:, None] * places).ravel()

    def point(self, position: float) -> int:
        node = int(np.abs(self.nodes - position).argmin())
        return min(node * len(_POINTS), len(self.sections) * len(_POINTS) - 1)

    @cached_property
    def inertias(self) -> tuple[Array, Array]:
        """The mass and the gyroscopic matrix, both diagonal in a field."""
        _, _, mass, rotary = self._properties
        lumps = np.array([mass, rotary, 2 * rotary])[:, :, None] * np.outer(self._lengths, _WEIGHTS)
        lumps = lumps.reshape(3, -1, 1)
        for disk in self.rotor.disks:
            body = disk.body
            lumps[:, self.point(disk.position), 0] += (
                body.mass,
                body.diametral_inertia,
                body.polar_inertia,
            )
        return lumps[:2], lumps[1:] * [[[0]], [[1]]]

    def point_loads(self, points: list[int]) -> Array:
        loads = np.zeros((2, len(self.sections) * len(_POINTS), len(points)))
        loads[0, points, range(len(points))] = 1
        return loads

    def field(self, coordinates: Array, places: Array = _POINTS) -> Array:
        """At `places` along each element, the last of which is 1."""
        cases = coordinates.shape[1]
        shapes = self._own_shapes if places is _POINTS else self._shapes(places)
        deflection, slope = field = shapes @ coordinates[2:].reshape(len(self.sections), 6, cases)
        lengths = self._lengths[:, None]
        start_slope = coordinates[1] + _before(slope[:, -1])
        start = coordinates[0] + _before(deflection[:, -1] + lengths * start_slope)
        deflection += start[:, None] + (lengths * start_slope)[:, None] * places[:, None]
        slope += start_slope[:, None]
        return np.asarray(field.reshape(2, len(self.sections) * len(places), cases))

    def work(self, loads: Array) -> Array:
        """The transpose of `field`: the work of forces and moments on each coordinate."""
        count, cases = len(self.sections), loads.shape[2]
        forces, moments = local = loads.reshape(2, count, len(_POINTS), cases).copy()
        force = forces.sum(axis=1)
        moment = (moments + forces * self.positions().reshape(count, -1, 1)).sum(axis=1)
        forces[:, -1] += _after(force)
        moments[:, -1] += _after(moment) - self.nodes[1:, None] * _after(force)
        strains = (self._own_shapes.swapaxes(2, 3) @ local).sum(axis=0)
        return np.vstack([force.sum(axis=0), moment.sum(axis=0), strains.reshape(6 * count, cases)])

    def moments(self, coordinates: Array, places: Array) -> Array:
        """EI × curvature: [element, place, case]."""
        curvatures = coordinates[2:].reshape(len(self.sections), 6, -1)[:, :3]
        scale = np.sqrt(self._properties[0] / self._lengths)[:, None, None]
        return np.asarray(scale * (_strain_shapes(places, 0) @ curvatures))

    @cached_property
    def _lengths(self) -> Array:
        return np.diff(self.nodes)

    @cached_property
    def _properties(self) -> Array:
        """EI, 1 / κGA, ρA and ρI of each element."""
        rows = [
            (
                each.youngs_modulus * each.tube.second_moment,
                self.rotor.has_shear / each.shear_rigidity,
                each.density * each.tube.area,
                each.density * each.tube.second_moment,
            )
            for each in self.rotor.sections
        ]
        return np.array(rows)[self.sections].T

    @cached_property
    def _own_shapes(self) -> Array:
        return self._shapes(_POINTS)

    def _shapes(self, places: Array) -> Array:
        """[deflection or slope, element, place, strain], from the element's own start."""
        lengths = self._lengths[:, None, None]
        bending = np.sqrt(lengths / self._properties[0, :, None, None])
        shear = np.sqrt(lengths * self._properties[1, :, None, None])
        once, twice = _strain_shapes(places, 1), _strain_shapes(places, 2)
        deflection = np.concatenate([lengths * bending * twice, shear * once], axis=2)
        return np.array([deflection, np.concatenate([bending * once, 0 * shear * once], axis=2)])


@dataclass(frozen=True, eq=False)
class Pinned:
    """A beam held at two or more `supports`, which are points of its field."""

    beam: Beam
    supports: list[int]

    def deflect(self, loads: Array) -> Array:
        """The coordinates under static loads."""
        loads = loads.copy()
        loads[0, self.supports] = 0  # these go straight into the supports
        work = self.beam.work(loads)
        return self.shaped(work[2:] - self._bends.T @ (self._levelling.T @ work[:2]))

    def field(self, coordinates: Array, moved: Array | float = 0.0) -> Array:
        """With the supports exactly where they are `moved`: rounding must not move a mass."""
        field = self.beam.field(coordinates)
        field[0, self.supports] = moved
        return field

    def shaped(self, strains: Array) -> Array:
        """The coordinates with the strains nearest these that leave every support in place."""
        redundant = self._redundancy[0]
        strains = strains - redundant @ (redundant.T @ strains)
        return np.vstack([-self._levelling @ (self._bends @ strains), strains])

    @cached_property
    def support_shapes(self) -> Array:
        """The coordinates when one support moves by 1 and the others stay."""
        redundant, amounts = self._redundancy
        strains = redundant @ amounts
        return np.vstack(
            [self._levelling @ (np.eye(len(self.supports)) - self._bends @ strains), strains]
        )

    @cached_property
    def _at_supports(self) -> Array:
        return self.beam.work(self.beam.point_loads(self.supports)).T

    @property
    def _bends(self) -> Array:
        return self._at_supports[:, 2:]

    @cached_property
    def _levelling(self) -> Array:
        return np.asarray(np.linalg.pinv(self._at_supports[:, :2]))

    @cached_property
    def _redundancy(self) -> tuple[Array, Array]:
        """The strains that would bend the line of the supports, and what each one's move adds."""
        crooked = np.linalg.qr(self._at_supports[:, :2], "complete")[0][:, 2:]
        strains, triangle = np.linalg.qr(self._bends.T @ crooked)
        return strains.astype(float), np.linalg.solve(triangle.T, crooked.T).astype(float)
