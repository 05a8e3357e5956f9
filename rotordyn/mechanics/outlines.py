"""The shapes of a beam's section: a tube, a bar and a symmetric NACA airfoil.

Each holds its sizes at many places along the beam. x runs towards the leading edge and y
across the chord, so a flatwise moment bends the section about x.
"""

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from rotordyn.mechanics.sections import shear_coefficient
from rotordyn.numerics.arrays import TINY, Array

# Of √x, x, x², x³ and x⁴ (Jacobs, Ward and Pinkerton, NACA Report 460). The last one is changed
# from −0.1015, as is usual, to close the trailing edge.
_NACA = np.array([0.2969, -0.1260, -0.3516, 0.2843, -0.1036])
_POWERS = np.array([1, 2, 4, 6, 8])  # of √x
_ROOTS = np.linspace(0, 1, 401)  # √x at the corners of the outline, whose area then errs by 1e-5
_FIBRES = slice(None, None, 8)  # the corners at which the stress is sought, to within 0.03%


class Properties(NamedTuple):
    area: Array
    flatwise: Array  # ∫ y² dA
    chordwise: Array  # ∫ x² dA
    torsion: Array  # J


@dataclass(frozen=True, eq=False)
class Round:
    diameter: Array
    wall: Array | None  # None for a rod

    @property
    def chord(self) -> Array:
        return self.diameter

    @cached_property
    def properties(self) -> Properties:
        second = math.pi / 64 * (self.diameter**4 - self._bore**4)
        area = math.pi / 4 * (self.diameter**2 - self._bore**2)
        return Properties(area, second, second, 2 * second)

    def shear_area(self, poisson: float) -> Array:
        return shear_coefficient(self._bore / self.diameter, poisson) * self.properties.area

    def stress(self, force: Array, flatwise: Array, chordwise: Array) -> Array:
        """|N| / A + |M| r / I."""
        area, second, *_ = self.properties
        bending = np.hypot(flatwise, chordwise) * self.diameter / 2 / second
        return np.asarray(np.abs(force) / area + bending)

    @property
    def _bore(self) -> Array:
        return 0 * self.diameter if self.wall is None else self.diameter - 2 * self.wall


@dataclass(frozen=True, eq=False)
class Bar:
    chord: Array
    thickness: Array

    @cached_property
    def properties(self) -> Properties:
        """J is that of Roark's Formulas for Stress and Strain."""
        area, (thin, wide) = self.chord * self.thickness, np.sort([self.chord, self.thickness], 0)
        torsion = wide * thin**3 * (1 / 3 - 0.21 * thin / wide * (1 - (thin / wide) ** 4 / 12))
        return Properties(area, area * self.thickness**2 / 12, area * self.chord**2 / 12, torsion)

    def stress(self, force: Array, flatwise: Array, chordwise: Array) -> Array:
        """At the worst corner."""
        bending = 6 * (np.abs(flatwise) / self.thickness + np.abs(chordwise) / self.chord)
        return np.asarray((np.abs(force) + bending) / self.properties.area)


@dataclass(frozen=True, eq=False)
class Airfoil:
    ratio: float  # of its thickness to its chord
    chord: Array
    wall: Array | None  # None if it is solid

    @cached_property
    def properties(self) -> Properties:
        area, _, flatwise, chordwise, torsion = self._of_unit_chord
        second = (each * self.chord**4 for each in (flatwise, chordwise, torsion))
        return Properties(area * self.chord**2, *second)

    def stress(self, force: Array, flatwise: Array, chordwise: Array) -> Array:
        """The largest |N / A + M_chordwise x / I_chord| + |M_flatwise| y / I_flat on it."""
        (x, y), found, worst = _surface(self.ratio, 0.0)[:, _FIBRES], self.properties, 0 * force
        for along, across in zip(x.tolist(), y.tolist(), strict=True):
            ahead = (self._of_unit_chord[1] - along) * self.chord
            in_plane = force / found.area + chordwise * ahead / found.chordwise
            bending = np.abs(flatwise) * across * self.chord / found.flatwise
            worst = np.maximum(worst, np.abs(in_plane) + bending)
        return np.asarray(worst)

    @cached_property
    def _of_unit_chord(self) -> Array:
        walls = np.full(len(self.chord), np.inf) if self.wall is None else self.wall / self.chord
        return np.array([_unit_airfoil(self.ratio, wall) for wall in walls.tolist()]).T


Outline = Round | Bar | Airfoil


def half_thickness(ratio: float) -> float:
    """The greatest, over the chord. A wall as thick as this leaves no cavity."""
    return float(_surface(ratio, 0.0)[1].max())


@lru_cache(maxsize=1024)
def _unit_airfoil(ratio: float, wall: float) -> tuple[float, ...]:
    """The area, the centroid's distance from the nose, I_flat, I_chord and J.

    J is Roark's for a long solid section. With a cavity it is Bredt's, 4 A² w / P + P w³ / 3 on
    the middle line of the wall, and no more than the solid's.
    """
    area, first, flatwise, second = solid = _integrals(_surface(ratio, 0.0))
    torsion = 4 * flatwise / (1 + 16 * flatwise / area)
    if wall < half_thickness(ratio):
        area, first, flatwise, second = solid - _integrals(_surface(ratio, wall))
        middle = _surface(ratio, wall / 2)
        enclosed, perimeter = _integrals(middle)[0], 2 * np.hypot(*np.diff(middle)).sum()
        torsion = min(torsion, 4 * enclosed**2 * wall / perimeter + perimeter * wall**3 / 3)
    return area, first / area, flatwise, second - first**2 / area, torsion


def _surface(ratio: float, depth: float) -> Array:
    """x and y along the upper half of the line that lies so deep inside the outline."""
    x, y = _ROOTS**2, 5 * ratio * _ROOTS[:, None] ** _POWERS @ _NACA
    if not depth:
        return np.array([x, y])
    run, rise = 2 * _ROOTS, 5 * ratio * _ROOTS[:, None] ** (_POWERS - 1) @ (_POWERS * _NACA)
    line = np.array([x, y]) + depth * np.array([rise, -run]) / np.hypot(run, rise)
    # The outline is convex, so the line is true wherever it has not crossed the chord.
    first, last = np.flatnonzero(line[1] >= min(TINY, line[1].max()))[[0, -1]]
    nose, tail = _on_the_chord(line, first, first - 1), _on_the_chord(line, last, last + 1)
    return np.column_stack([nose, line[:, first : last + 1], tail])


def _on_the_chord(line: Array, above: int, below: int) -> Array:
    share = line[1, above] / (line[1, above] - line[1, below])
    return np.asarray(line[:, above] + share * (line[:, below] - line[:, above]))


def _integrals(surface: Array) -> Array:
    """∫ (1, x, y², x²) dA between a surface and its mirror image, by Simpson's rule."""

    def strips(x: Array, y: Array) -> Array:
        return np.array([2 * y, 2 * x * y, 2 * y**3 / 3, 2 * x**2 * y])

    ends, middles = strips(*surface), strips(*(surface[:, 1:] + surface[:, :-1]) / 2)
    return np.asarray((ends[:, 1:] + 4 * middles + ends[:, :-1]) / 6 @ np.diff(surface[0]))
