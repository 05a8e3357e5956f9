"""The Timoshenko shaft element, in one plane, with deflection w and section slope ψ.

    strain energy     2U = ∫ EI ψ′² + κGA (w′ − ψ)² dx
    kinetic energy    2T = ∫ ρA ẇ² + ρI ψ̇² dx,   and a gyroscopic inertia of 2ρI

These are the energies of Nelson's element (Journal of Mechanical Design 102, 1980), with Cowper's
κ. They hold for small motion of a round shaft whose waves are several diameters long.

The textbook takes w and ψ at both nodes as an element's coordinates. Here they are w and ψ at its
start, and three Legendre terms each of its curvature ψ′ and its shear strain w′ − ψ, scaled so
that its stiffness matrix is the identity. Condensed to its nodes, it is the textbook's element.
tests/mechanics/test_special_forms.py shows that, and what the form buys: an element a micrometre
long costs no digits. Frequencies err as the sixth power of the element's length.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from rotordyn.mechanics.shafts.rotor import Section
from rotordyn.numerics.arrays import Array
from rotordyn.numerics.polynomials import legendre

TERMS = 3  # of curvature, and as many of shear strain
STRAINS = 2 * TERMS


def _terms(places: Array, integrals: int) -> Array:
    """[place, term]: orthonormal polynomials on 0 to 1, integrated from 0 so many times."""
    return np.asarray(legendre(places, TERMS - 1, integrals) * np.sqrt(2 * np.arange(TERMS) + 1))


@dataclass(frozen=True, eq=False)
class Elements:
    """Each property has a value per element. A place is a fraction of an element's length."""

    length: Array
    bending_rigidity: Array  # EI
    shear_flexibility: Array  # 1 / κGA; 0 makes it an Euler-Bernoulli element
    mass_per_length: Array  # ρA
    rotary_inertia: Array  # ρI

    @classmethod
    def of(cls, sections: Sequence[Section], lengths: Array, *, has_shear: bool) -> "Elements":
        return cls(
            lengths,
            np.array([each.youngs_modulus * each.tube.second_moment for each in sections]),
            np.array([1 / each.shear_rigidity if has_shear else 0.0 for each in sections]),
            np.array([each.density * each.tube.area for each in sections]),
            np.array([each.density * each.tube.second_moment for each in sections]),
        )

    def shape_functions(self, places: Array) -> Array:
        """[w or ψ, element, place, strain], for an element that is clamped at its start.

        ψ = ∫ curvature dx, and w = ∫ (ψ + shear strain) dx.
        """
        length = self.length[:, None, None]
        curvature = 1 / np.sqrt(self.bending_rigidity * self.length)[:, None, None]
        shear_strain = np.sqrt(self.shear_flexibility / self.length)[:, None, None]
        slope = curvature * length * _terms(places, 1)
        bending_deflection = curvature * length**2 * _terms(places, 2)
        shear_deflection = shear_strain * length * _terms(places, 1)
        return np.array(
            [
                np.concatenate([bending_deflection, shear_deflection], axis=2),
                np.concatenate([slope, np.zeros_like(slope)], axis=2),
            ]
        )

    def bending_moments(self, strains: Array, places: Array) -> Array:
        """M = EI ψ′: [element, place, case], from `strains` [element, strain, case]."""
        scale = np.sqrt(self.bending_rigidity / self.length)[:, None, None]
        return np.asarray(scale * (_terms(places, 0) @ strains[:, :TERMS]))

    def wavenumbers(self, frequency: float) -> Array:
        """The larger k with k⁴ − ω² (ρI/EI + ρA/κGA) k² + ω⁴ ρI ρA/(EI κGA) = ω² ρA/EI."""
        rotary = self.rotary_inertia / self.bending_rigidity
        shear = self.mass_per_length * self.shear_flexibility
        slender = self.mass_per_length / self.bending_rigidity
        spread = np.sqrt((frequency * (rotary - shear) / 2) ** 2 + slender)
        return np.asarray(np.sqrt(frequency**2 * (rotary + shear) / 2 + frequency * spread))
