"""The one description of the blade that both methods share.

With the strains e = (u′ − κw − χ2, v′ + χ1, w′ + κu, χ1′ − κα, χ2′, α′ + κχ1), per unit length:

    2U = eᵀ compliance⁻¹ e + T [(u′ − κw)² + v′²] − Ω² dᵀ softening d
    inertia forces = mass d″ + Ω coriolis d′
"""

from dataclasses import dataclass
from enum import Enum
from functools import cached_property
from typing import NamedTuple

import numpy as np

from rotordyn.mechanics.darrieus.troposkien import Troposkien
from rotordyn.numerics.arrays import Array
from rotordyn.numerics.panels import Panels

U, V, W, CHI_1, CHI_2, ALPHA = range(6)
# The two slopes that tension resists are SLOPE_OF_STRAIN e + SLOPE_OF_MOTION d.
SLOPE_OF_STRAIN = np.eye(6)[[U, V]]
SLOPE_OF_MOTION = np.array([np.eye(6)[CHI_2], -np.eye(6)[CHI_1]])
SHARP_CORNER = 0.005  # a row that lies off its neighbours' line by this share needs an element edge
_ANY_CORNER = 1e-9  # and by this share, it is no rounding error
_BESIDE = 1e-7  # how far to each side of a step its two values are taken, over the length
_MIRRORED = 1e-6  # properties that differ by less, relatively, count as symmetric
_ZERO_RATIO = 1e-12  # and so do two offsets that differ by less than this


class Ends(Enum):
    """What each end holds."""

    PINNED = (U, V, W)
    HINGED = (U, V, W, CHI_1, ALPHA)
    CLAMPED = (U, V, W, CHI_1, CHI_2, ALPHA)


@dataclass(frozen=True, eq=False)
class Sections:
    """Properties at rising `places`, linear between them. A place stands twice for a step."""

    places: Array
    mass_per_length: Array
    semichord: Array
    gyration_ratio: Array
    mass_offset_ratio: Array
    neutral_offset_ratio: Array
    chordwise_stiffness: Array
    flatwise_stiffness: Array
    torsional_rigidity: Array
    axial_stiffness: Array
    shear_stiffness: Array

    def at(self, places: Array) -> "Sections":
        _, *columns = vars(self).values()
        return Sections(places, *(np.interp(places, self.places, each) for each in columns))

    def averaged(self, panels: Panels) -> "Sections":
        """At the panels' points, such that quadrature sees every row of a finer table."""
        edges = sorted({*panels.edges, *self.corners()})
        fine = Panels(tuple(edges), (6,) * (len(edges) - 1))
        mean = panels.interpolation(fine.points).T * fine.weights / panels.weights[:, None]
        _, *columns = vars(self.at(fine.points)).values()
        inertial, elastic = columns[:5], columns[5:]  # in series, it is compliance that adds up
        return Sections(
            panels.points,
            *(mean @ each for each in inertial),
            *(1 / (mean @ (1 / each)) for each in elastic),
        )

    def corners(self, least: float = _ANY_CORNER) -> list[float]:
        """The ends, and the rows that lie off their neighbours' line by at least this share."""
        places, *columns = vars(self).values()
        table, widths = np.array(columns), np.diff(places)
        share = widths[:-1] / (widths[:-1] + widths[1:])
        straight = table[:, :-2] + share * (table[:, 2:] - table[:, :-2])
        sizes = np.abs(table[:, 1:-1])
        sizes[2:5] += 0.1  # the ratios may pass through 0
        bent = (np.abs(straight - table[:, 1:-1]) > least * sizes).any(axis=0)
        return sorted({0.0, 1.0, *places[1:-1][bent].tolist()})

    @property
    def compliance(self) -> Array:
        """[place, 6, 6]: the strains under unit forces and moments."""
        shear = self.shear_stiffness
        axial = self.axial_stiffness
        chordwise = self.chordwise_stiffness
        offset = self.neutral_offset_ratio * self.semichord
        bending = 1 / (chordwise - offset**2 * axial)  # about the neutral axis
        matrix = np.zeros((len(self.places), 6, 6))
        direct = [1 / shear, 1 / shear, 1 / axial + offset**2 * bending, bending]
        direct += [1 / self.flatwise_stiffness, 1 / self.torsional_rigidity]
        matrix[:, range(6), range(6)] = np.array(direct).T
        matrix[:, W, CHI_1] = matrix[:, CHI_1, W] = -offset * bending
        return matrix

    @property
    def is_symmetric(self) -> bool:
        probes = np.concatenate([self.places + _BESIDE, self.places - _BESIDE])
        _, *here = vars(self.at(probes)).values()
        _, *mirrored = vars(self.at(1 - probes)).values()
        return bool(np.allclose(here, mirrored, rtol=_MIRRORED, atol=_ZERO_RATIO))


class Slices(NamedTuple):
    sections: Sections
    flatwise_gyration: Array  # the radius of gyration across the chord, a part of the polar one


@dataclass(frozen=True, eq=False)
class Blade:
    shape: Troposkien
    sections: Sections
    ends: Ends


def _outer(first: Array, second: Array) -> Array:
    return first[:, :, None] * second[:, None, :]


@dataclass(frozen=True, eq=False)
class Stations:
    """The blade's matrices, [place, 6, 6], at 1 rad/s."""

    blade: Blade
    section: Sections

    @property
    def places(self) -> Array:
        return self.section.places

    @cached_property
    def geometry(self) -> tuple[Array, Array, Array]:
        return self.blade.shape.at(self.places)

    @property
    def tension(self) -> Array:
        return np.asarray(self.blade.shape.tension / np.cos(self.geometry[0]))

    @property
    def curvature(self) -> Array:
        angle, radius, _ = self.geometry
        return np.asarray(self.section.mass_per_length * radius * np.cos(angle) / self.tension)

    @cached_property
    def compliance(self) -> Array:
        return self.section.compliance

    @cached_property
    def momentum(self) -> Array:
        """[place, 5, 6]: √m × the mass centre's three motions, and √J × χ1 and α."""
        section, rows = self.section, np.zeros((len(self.places), 5, 6))
        rows[:, [0, 1, 2], [U, V, W]] = 1
        rows[:, 0, ALPHA] = -section.mass_offset_ratio * section.semichord
        rows[:, 2, CHI_1] = section.mass_offset_ratio * section.semichord
        rows[:, 3, CHI_1] = rows[:, 4, ALPHA] = section.gyration_ratio * section.semichord
        return np.asarray(np.sqrt(section.mass_per_length)[:, None, None] * rows)

    @property
    def mass(self) -> Array:
        return self.momentum.swapaxes(1, 2) @ self.momentum

    @property
    def softening(self) -> Array:
        matrix = _outer(self._radial, self._radial) + _outer(
            self.momentum[:, 1], self.momentum[:, 1]
        )
        matrix[:, CHI_2, CHI_2] += self._own_inertia
        return matrix

    @property
    def coriolis(self) -> Array:
        """2m (δv ρ′ − δρ v′), and the paper's small terms in the section's own inertia."""
        angle, half = self.geometry[0], 2 * _outer(self.momentum[:, 1], self._radial)
        half[:, CHI_2, CHI_1] += self._own_inertia * np.cos(angle)
        half[:, ALPHA, CHI_2] += self._own_inertia * np.sin(angle)
        return half - half.swapaxes(1, 2)

    @property
    def _radial(self) -> Array:
        angle = self.geometry[0][:, None]
        return np.asarray(self.momentum[:, 0] * np.cos(angle) - self.momentum[:, 2] * np.sin(angle))

    @property
    def _own_inertia(self) -> Array:
        return self.momentum[:, 4, ALPHA] ** 2
