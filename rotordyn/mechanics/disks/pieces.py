"""The general solution within one smooth piece of a ring.

With D = r d/dr, thickness t and free thermal strains e:

    equilibrium      D(t σr) = t (σθ − σr − ρ Ω² r²)
    compatibility    D εθ = εr − εθ,   εθ = u / r
    Hooke's law      εr = a11 σr + a12 σθ + er,   εθ = a12 σr + a22 σθ + eθ
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np
from numpy.polynomial import chebyshev

from rotordyn.mechanics.disks.geometry import Span
from rotordyn.mechanics.solids import Solid
from rotordyn.numerics.arrays import TINY, Array

RADIAL, HOOP, AXIAL, GROWTH = range(4)  # the quantities in a field
SPIN, HEAT, STRETCH = 2, 3, 4  # its solutions, after the two homogeneous ones
_DEGREE = 18


@dataclass(frozen=True)
class Piece:
    """Within it the temperature rise is `rise` + `gradient` r."""

    ring: int
    span: Span
    solid: Solid
    is_long: bool
    rise: float
    gradient: float

    @cached_property
    def law(self) -> tuple[float, float, float, float, float]:
        """a11, a12, a22, and er and eθ per degree. A long cylinder is held axially here."""
        solid, poisson = self.solid, self.solid.poisson
        compliance = 1 / solid.hoop_modulus
        if not self.is_long:
            elastic = 1 / solid.radial_modulus, -poisson * compliance, compliance
            return *elastic, solid.radial_expansion, solid.hoop_expansion
        direct, free = (1 - poisson**2) * compliance, (1 + poisson) * solid.hoop_expansion
        return direct, -poisson * (1 + poisson) * compliance, direct, free, free

    @cached_property
    def stresses(self) -> Callable[[Array], Array]:
        return collocated(self) if self.span.slope else closed_form(self)

    def fields(self, radius: Array) -> Array:
        """[quantity, solution, radius], for Ω = 1, the temperature, and a unit axial strain."""
        _, a12, a22, _, free = self.law
        rise = self.rise + self.gradient * radius
        field = np.zeros((4, 5, len(radius)))
        field[:AXIAL, :STRETCH] = self.stresses(radius)
        field[GROWTH] = a12 * field[RADIAL] + a22 * field[HOOP]
        field[GROWTH, HEAT] += free * rise
        if self.is_long:
            solid = self.solid
            field[AXIAL] = solid.poisson * (field[RADIAL] + field[HOOP])
            field[AXIAL, HEAT] -= solid.hoop_modulus * solid.hoop_expansion * rise
            field[AXIAL, STRETCH] = solid.hoop_modulus
            field[GROWTH, STRETCH] = -solid.poisson
        field[GROWTH] *= radius
        return field

    @cached_property
    def ends(self) -> Array:
        return self.fields(np.array([self.span.inner, self.span.outer]))

    def axial_force(self) -> Array:
        """∫ σz r dr for each solution, using (σr + σθ) r = d(r² σr)/dr + ρ Ω² r³."""
        solid, inner, outer = self.solid, self.span.inner, self.span.outer
        first, second, third = ((outer**power - inner**power) / power for power in (2, 3, 4))
        force: Array = solid.poisson * self.ends[RADIAL] @ np.array([-(inner**2), outer**2])
        force[SPIN] += solid.poisson * solid.density * third
        heat = self.rise * first + self.gradient * second
        force[HEAT] -= solid.hoop_modulus * solid.hoop_expansion * heat
        force[STRETCH] = solid.hoop_modulus * first
        return force


def closed_form(piece: Piece) -> Callable[[Array], Array]:
    """Powers of r, for t ∝ r^−α: Laffoon's equation 10, Knight's 56 and 57, and orthotropy."""
    a11, a12, a22, free_radial, free_hoop = piece.law
    inner, outer, taper = piece.span.inner, piece.span.outer, piece.span.taper
    spread = math.sqrt(taper**2 / 4 + (a11 - taper * a12) / a22)
    rising, falling = taper / 2 - 1 + spread, taper / 2 - 1 - spread
    spin = piece.solid.density * outer**2
    # Each load drives (D − rising)(D − falling) σr by a multiple of a power of x = r / outer.
    drives = [
        (SPIN, 2, -(3 - a12 / a22) * spin),
        (HEAT, 0, (free_radial - free_hoop) * piece.rise / a22),
        (HEAT, 1, (free_radial - 2 * free_hoop) * piece.gradient * outer / a22),
    ]

    def stresses(radius: Array) -> Array:
        log = np.log(np.maximum(radius / outer, TINY))
        radial, slope = both = np.zeros((2, 4, len(radius)))  # σr and D σr
        radial[0] = np.exp(rising * log)
        radial[1] = (radius / inner) ** falling if inner else 0.0
        slope[0], slope[1] = rising * radial[0], falling * radial[1]
        for solution, power, size in drives:
            if size:
                both[:, solution] += size * _driven(log, power, rising, falling)
        slope += (1 - taper) * radial  # which makes it σθ, by equilibrium
        slope[SPIN] += spin * np.exp(2 * log)
        return both

    return stresses


def _driven(log: Array, power: int, *roots: float) -> Array:
    """y and Dy where (D − root)(D − other) y = x^power, smooth as `power` meets a root."""
    near, far = sorted(roots, key=lambda root: abs(power - root))
    gap, driven = abs(power - near), np.exp(power * log)
    if gap > 0.5:
        driven /= (power - near) * (power - far)
        return np.array([driven, power * driven])
    # (x^power − x^near) / (power − near), which tends to x^power ln x
    shape = np.exp(min(power, near) * log) * (np.expm1(gap * log) / gap if gap else log)
    return np.array([shape, near * shape + driven]) / (power - far)


@cache
def _chebyshev() -> tuple[Array, Array, Array]:
    """Nodes, the matrix from values to coefficients, and that which integrates from −1."""
    nodes = chebyshev.chebpts2(_DEGREE + 1)
    to_coefficients = np.linalg.inv(chebyshev.chebvander(nodes, _DEGREE))
    integral = chebyshev.chebvander(nodes, _DEGREE + 1) @ chebyshev.chebint(
        to_coefficients, lbnd=-1
    )
    return nodes, to_coefficients.astype(float), integral.astype(float)


def collocated(piece: Piece) -> Callable[[Array], Array]:
    """For any thickness: Chebyshev collocation in ln r, for t σr and εθ / a22.

    It reaches rounding error on the short spans that `pieces_of` cuts.
    """
    a11, a12, a22, free_radial, free_hoop = piece.law
    span, poisson = piece.span, -a12 / a22
    nodes, to_coefficients, integral = _chebyshev()
    half = math.log(span.outer / span.inner) / 2
    radius = span.inner * np.exp(half * (nodes + 1))
    thickness = span.thickness(radius) / span.inner_thickness
    heat = (piece.rise + piece.gradient * radius) / a22
    integral, count = half * integral, len(nodes)
    system = np.eye(2 * count) - np.block(
        [
            [(poisson - 1) * integral, integral * thickness],
            [integral * (a11 / a22 - poisson**2) / thickness, -(1 + poisson) * integral],
        ]
    )
    loads = np.zeros((2, count, 4))
    loads[0, :, 0] = loads[1, :, 1] = 1
    loads[0, :, SPIN] = integral @ (-thickness * piece.solid.density * radius**2)
    loads[0, :, HEAT] = integral @ (-thickness * free_hoop * heat)
    loads[1, :, HEAT] = integral @ ((free_radial + poisson * free_hoop) * heat)
    force, strain = np.linalg.solve(system, loads.reshape(-1, 4)).reshape(2, count, 4)
    radial = force / thickness[:, None]
    hoop = strain + poisson * radial
    hoop[:, HEAT] -= free_hoop * heat
    coefficients = np.array([radial.T, hoop.T]) @ to_coefficients.T

    def stresses(radius: Array) -> Array:
        angle = np.arccos(np.clip(np.log(radius / span.inner) / half - 1, -1, 1))
        values: Array = coefficients @ np.cos(np.arange(count)[:, None] * angle)
        return values

    return stresses
