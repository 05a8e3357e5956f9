"""A shaft's sections and sleeves, and what they add up to at any place along it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from rotordyn.mechanics.sections import Tube, shear_coefficient
from rotordyn.numerics.arrays import Array, Indices


@dataclass(frozen=True)
class Section:
    length: float
    tube: Tube
    youngs_modulus: float
    shear_modulus: float
    density: float
    end: Tube | None = None  # of a taper
    axial_force: float = 0.0  # positive in tension


@dataclass(frozen=True)
class Sleeve:
    """A tube that moves with the shaft. One that does not stiffen it has moduli of 0."""

    position: float
    length: float
    diameters: tuple[float, float]  # at its start and at its end
    bores: tuple[float, float] | None  # None where it sits on the sections
    density: float
    youngs_modulus: float = 0.0
    shear_modulus: float = 0.0


class Layer(NamedTuple):
    """One tube at many places."""

    diameter: Array
    bore: Array
    youngs_modulus: Array | float
    shear_modulus: Array | float
    density: Array | float

    @property
    def area(self) -> Array:
        return math.pi / 4 * (self.diameter**2 - self.bore**2)

    @property
    def second_moment(self) -> Array:
        return math.pi / 64 * (self.diameter**4 - self.bore**4)

    @property
    def shear_rigidity(self) -> Array:
        """κ G A."""
        poisson = self.youngs_modulus / (2 * self.shear_modulus) - 1
        factor = shear_coefficient(self.bore / self.diameter, poisson)
        return np.asarray(factor * self.shear_modulus * self.area)


@dataclass(frozen=True, eq=False)
class CrossSections:
    """The sums over all layers, as [stretch, place]."""

    section: Layer  # the shaft itself
    bending_rigidity: Array  # EI
    shear_rigidity: Array  # κGA
    torsional_rigidity: Array  # GJ
    mass_per_length: Array  # ρA
    rotary_inertia: Array  # ρI
    axial_force: Array  # P, in one column

    @property
    def stress_per_moment(self) -> Array:
        """σ / M = E r / EI, at the surface of the section."""
        radius = self.section.diameter / 2
        return np.asarray(self.section.youngs_modulus * radius / self.bending_rigidity)

    @property
    def share_of_moment(self) -> Array:
        """What the section carries, beside the sleeves that stiffen it."""
        own = self.section.youngs_modulus * self.section.second_moment
        return np.asarray(own / self.bending_rigidity)

    @property
    def axial_stress(self) -> Array:
        return np.asarray(np.abs(self.axial_force) / self.section.area)


class Layers:
    """The whole shaft. It is asked about stretches between nodes, inside which no layer ends."""

    def __init__(self, sections: Sequence[Section], sleeves: Sequence[Sleeve] = ()) -> None:
        self.sleeves = sleeves
        self.ends = np.cumsum([0.0, *(section.length for section in sections)])
        self._sections = np.array([_in_a_row(each) for each in sections])

    def sections_between(self, nodes: Array) -> Indices:
        return np.searchsorted(self.ends[1:-1], (nodes[1:] + nodes[:-1]) / 2)

    def at(self, nodes: Array, places: Array) -> CrossSections:
        """`places` are fractions of each stretch."""
        positions = nodes[:-1, None] + np.diff(nodes)[:, None] * places
        numbers = self.sections_between(nodes)
        columns = self._sections[numbers].T[:, :, None]
        length, first, last, first_bore, last_bore, young, shear, density, force = columns
        along = ((positions - self.ends[numbers, None]) / length).clip(0, 1)
        diameter, bore = _between(first, last, along), _between(first_bore, last_bore, along)
        section = Layer(diameter, bore, young, shear, density)
        rigidities, inertias = _rigidities(section), _inertias(section)
        middles = (nodes[1:] + nodes[:-1]) / 2
        for sleeve in self.sleeves:
            under = slice(*middles.searchsorted([sleeve.position, sleeve.position + sleeve.length]))
            layer = _layer_of(sleeve, positions[under], diameter[under])
            inertias[:, under] += _inertias(layer)
            if sleeve.youngs_modulus:
                rigidities[:, under] += _rigidities(layer)
        (bending, shearing, twisting), (mass, rotary) = rigidities, inertias
        return CrossSections(section, bending, shearing, twisting, mass, rotary, force)


def _layer_of(sleeve: Sleeve, positions: Array, shaft_diameter: Array) -> Layer:
    along = ((positions - sleeve.position) / sleeve.length).clip(0, 1)
    diameter = _between(*sleeve.diameters, along)
    # Where rounding lays a sliver of it on a shoulder, it has no wall.
    bore = _between(*sleeve.bores, along) if sleeve.bores else np.minimum(shaft_diameter, diameter)
    return Layer(diameter, bore, sleeve.youngs_modulus, sleeve.shear_modulus, sleeve.density)


def _in_a_row(section: Section) -> tuple[float, ...]:
    start, end = section.tube, section.end or section.tube
    sizes = start.diameter, end.diameter, start.bore, end.bore
    material = section.youngs_modulus, section.shear_modulus, section.density
    return section.length, *sizes, *material, section.axial_force


def _between(start: Array | float, end: Array | float, along: Array) -> Array:
    return np.asarray(start + (end - start) * along)


def _rigidities(layer: Layer) -> Array:
    """EI, κGA and GJ."""
    second = layer.second_moment
    return np.array(
        [layer.youngs_modulus * second, layer.shear_rigidity, 2 * layer.shear_modulus * second]
    )


def _inertias(layer: Layer) -> Array:
    """ρA and ρI."""
    return np.array([layer.density * layer.area, layer.density * layer.second_moment])
