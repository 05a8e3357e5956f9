"""Properties of a round section, solid or hollow."""

import math
from dataclasses import dataclass

import numpy as np

from rotordyn.numerics.arrays import Array


@dataclass(frozen=True)
class Tube:
    diameter: float
    bore: float = 0.0

    @property
    def area(self) -> float:
        return math.pi / 4 * (self.diameter**2 - self.bore**2)

    @property
    def second_moment(self) -> float:
        return math.pi / 64 * (self.diameter**4 - self.bore**4)

    @property
    def polar_moment(self) -> float:
        return 2 * self.second_moment

    def bending_stress(self, moment: float) -> float:
        """σ = M c / I, at the outer fibre."""
        return abs(moment) * self.diameter / 2 / self.second_moment

    def torsion_stress(self, torque: float) -> float:
        """τ = T c / J, at the outer fibre."""
        return abs(torque) * self.diameter / 2 / self.polar_moment

    def shear_stress(self, force: float) -> float:
        """VQ/(It) at the neutral axis: 4V/3A when solid, 2V/A for a thin wall."""
        first_moment = (self.diameter**3 - self.bore**3) / 12
        return abs(force) * first_moment / (self.second_moment * (self.diameter - self.bore))


def shear_coefficient(bore_ratio: Array, poisson: Array | float) -> Array:
    """κ of a hollow circle (Cowper, Journal of Applied Mechanics 33, 1966)."""
    hollow = bore_ratio**2 / (1 + bore_ratio**2) ** 2
    return np.asarray(6 * (1 + poisson) / (7 + 6 * poisson + (20 + 12 * poisson) * hollow))
