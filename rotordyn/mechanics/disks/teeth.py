"""Teeth between parallel-sided slots, with or without air ducts: Laffoon's cases VII and VIII."""

import math
from dataclasses import dataclass


@dataclass(frozen=True)
class Teeth:
    root: float
    duct_top: float  # the root itself where there are no ducts
    tip: float
    root_fraction: float
    density: float
    slot_density: float

    def moment(self, power: int, root_fraction: float | None = None) -> float:
        """∫ ρ r^power dr, with ρ averaged round the circle."""

        def integral(exponent: int, start: float) -> float:
            return (self.tip**exponent - start**exponent) / exponent

        iron = self.root_fraction if root_fraction is None else root_fraction
        missing = self.density * integral(power, self.root)
        filling = self.slot_density * integral(power, self.duct_top)
        slots = (1 - iron) * self.root * (missing - filling)
        return self.density * integral(power + 1, self.root) - slots

    @property
    def pull(self) -> float:
        """The mean radial stress on the core's rim at 1 rad/s."""
        return self.moment(2) / self.root

    def root_stress(self, speed: float) -> float:
        """Equations 53 and 54."""
        return speed**2 * self.pull / self.root_fraction

    def speed_at(self, stress: float) -> float | None:
        return math.sqrt(stress / self.root_stress(1.0)) if self.pull > 0 else None

    def required_fraction(self, speed: float, allowable: float) -> float | None:
        """Equations 52 and 55. The pull is linear in the iron's share."""
        none, whole = (speed**2 * self.moment(2, share) / self.root for share in (0.0, 1.0))
        return none / (allowable - whole + none) if allowable > whole - none else None
