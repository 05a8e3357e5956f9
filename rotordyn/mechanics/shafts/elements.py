"""The Timoshenko shaft element, in one plane, with deflection w and section slope ψ.

    strain energy     2U = ∫ EI ψ′² + κGA (w′ − ψ)² + P w′² dx
    kinetic energy    2T = ∫ ρA ẇ² + ρI ψ̇² dx,   and a gyroscopic inertia of 2ρI

These are the energies of Nelson's element (Journal of Mechanical Design 102, 1980), with Cowper's
κ. They hold for small motion of a round shaft whose waves are several diameters long.

The textbook takes w and ψ at both nodes as an element's coordinates. Here they are w and ψ at its
start, and three polynomials each of its curvature ψ′ and its shear strain w′ − ψ, scaled so that
without P its stiffness matrix is the identity. Condensed to its nodes, it is the textbook's
element. tests/mechanics/test_special_forms.py shows that, and what the form buys: an element a
micrometre long costs no digits. Frequencies err as the sixth power of the element's length.
"""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from rotordyn.mechanics.shafts.layers import CrossSections
from rotordyn.numerics.arrays import Array
from rotordyn.numerics.linear import solve
from rotordyn.numerics.polynomials import gauss, legendre

TERMS = 3  # of curvature, and as many of shear strain
STRAINS = 2 * TERMS
# An element's field is held at its Gauss points, for its mass, and at its ends, for the disks.
POINTS = np.array([0, *gauss(5)[0], 1])
WEIGHTS = np.array([0, *gauss(5)[1], 0])
_FOR_AXIAL_FORCE = 3  # times finer a mesh, since nearness to buckling magnifies every error
_SURE_TO_BUCKLE = 8  # k L of a stretch in compression; with both ends clamped it buckles at 2π


def _terms(places: Array, integrals: int) -> Array:
    """[place, term]: orthonormal polynomials on 0 to 1, integrated from 0 so many times."""
    return _terms_at(places.tobytes(), integrals)


@lru_cache(maxsize=64)
def _terms_at(places: bytes, integrals: int) -> Array:
    norms = np.sqrt(2 * np.arange(TERMS) + 1)
    return np.asarray(legendre(np.frombuffer(places), TERMS - 1, integrals) * norms)


@dataclass(frozen=True, eq=False)
class Elements:
    """A place is a fraction of an element's length."""

    length: Array
    properties: CrossSections  # at the `POINTS` of each element
    has_shear: bool

    def shape_functions(self, places: Array) -> Array:
        """[w or ψ, element, place, strain], for an element that is clamped at its start.

        ψ = ∫ curvature dx, and w = ∫ (ψ + shear strain) dx.
        """
        length, (curvature, shear_strain) = self.length[:, None, None], self._unit_strains
        shapes = np.zeros((2, len(length), len(places), STRAINS))
        shapes[0, ..., :TERMS] = length**2 * (_terms(places, 2) @ curvature)
        shapes[0, ..., TERMS:] = length * (_terms(places, 1) @ shear_strain)
        shapes[1, ..., :TERMS] = length * (_terms(places, 1) @ curvature)
        return shapes

    @cached_property
    def shear_strains(self) -> Array:
        """w′ − ψ: [element, point, strain of shear]."""
        return np.asarray(_terms(POINTS, 0) @ self._unit_strains[1])

    def bending_moments(self, strains: Array, places: Array) -> Array:
        """[element, place, case], from `strains` [element, strain, case].

        It is the parabola nearest to EI ψ′, which on a taper too is in balance with the loads.
        """
        terms = self._stiffness_factors[0] @ strains[:, :TERMS] / self.length[:, None, None]
        return np.asarray(_terms(places, 0) @ terms)

    def wavenumbers(self, frequency: float) -> Array:
        """The larger k with k⁴ − ω² (ρI/EI + ρA/κGA) k² + ω⁴ ρI ρA/(EI κGA) = ω² ρA/EI.

        An axial force bends the shaft in waves of its own, with k² = |P| / EI.
        """
        found = self.properties
        rotary = found.rotary_inertia / found.bending_rigidity
        shear = found.mass_per_length / found.shear_rigidity * self.has_shear
        slender = found.mass_per_length / found.bending_rigidity
        spread = np.sqrt((frequency * (rotary - shear) / 2) ** 2 + slender)
        of_motion = frequency**2 * (rotary + shear) / 2 + frequency * spread
        buckled = -((_SURE_TO_BUCKLE / self.length[:, None]) ** 2)
        of_force = np.abs(np.maximum(found.axial_force / found.bending_rigidity, buckled))
        return np.asarray(np.sqrt(of_motion + _FOR_AXIAL_FORCE**2 * of_force).max(axis=1))

    @property
    def tautness(self) -> float:
        """Σ L √(P / EI) over the elements in tension: 0 for a plain beam, infinite for a string."""
        tension = np.maximum(self.properties.axial_force, 0) / self.properties.bending_rigidity
        return float(np.sqrt(tension).mean(axis=1) @ self.length)

    @cached_property
    def _stiffness_factors(self) -> Array:
        """[bending or shear, element]: R, where R Rᵀ is the stiffness in the Legendre terms."""
        rigidities = np.array([self.properties.bending_rigidity, self.properties.shear_rigidity])
        weights, terms = rigidities * self.length[:, None] * WEIGHTS, _terms(POINTS, 0)
        return np.asarray(np.linalg.cholesky(terms.T @ (weights[..., None] * terms)))

    @cached_property
    def _unit_strains(self) -> Array:
        """[curvature or shear strain, element, term, strain]: R⁻ᵀ, so each has unit stiffness."""
        transposed = self._stiffness_factors.swapaxes(2, 3)
        strains = solve(transposed, np.broadcast_to(np.eye(TERMS), transposed.shape))
        strains[1] *= self.has_shear
        return strains
