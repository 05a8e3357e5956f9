"""What an overspeed run leaves behind."""

import math
from dataclasses import dataclass
from functools import cached_property

from rotordyn.calculators.laffoon_disk.limits import Limits
from rotordyn.mechanics.disks.pieces import HOOP
from rotordyn.mechanics.disks.plastic import Overspeed
from rotordyn.results.declarations import value
from rotordyn.units import FRACTION, LENGTH, NUMBER, STRESS


@dataclass(frozen=True)
class OverspeedValues:
    limits: Limits

    @value(LENGTH, "Radius of the plastic zone", "Absent if the disk stays elastic")
    def plastic_radius(self) -> float | None:
        return None if self.run is None else self.run.plastic_radius

    @value(STRESS, "Bore hoop stress, back at rest")
    def residual_bore_stress(self) -> float | None:
        if self.run is None:
            return None if self._top_speed is None else 0.0
        # A bore that yields again in compression, on the way down, stops at −Y.
        return max(self._strength - self._elastic_hoop(self.run.speed), -self._strength)

    @value(STRESS, "Bore hoop stress, back at speed")
    def bore_stress_after(self) -> float | None:
        if (residual := self.residual_bore_stress) is None:
            return None
        return min(self._elastic_hoop(self.limits.speed) + residual, self._strength)

    @value(FRACTION, "Plastic strain at the bore", "Absent for a solid disk that yields")
    def plastic_strain(self) -> float | None:
        if self.run is None:
            return None if self._top_speed is None else 0.0
        return self.run.plastic_strain

    @value(NUMBER, "Plastic safety factor", "`elongation` over that strain")
    def plastic_safety_factor(self) -> float | None:
        elongation, strain = self.limits.case.ring[0].material.elongation, self.plastic_strain
        return elongation / strain if elongation and strain else None

    @cached_property
    def run(self) -> Overspeed | None:
        """Where the disk yields in it."""
        return None if self._top_speed is None else self.limits.run_to(self._top_speed)

    @property
    def yields_again(self) -> bool:
        return self.residual_bore_stress == -self._strength

    @cached_property
    def _top_speed(self) -> float | None:
        """None without a run that can be followed: no strength is given, or the disk collapses."""
        limits, ratio = self.limits, self.limits.case.operation.overspeed
        if ratio is None or limits.missing:
            return None
        top = ratio * limits.speed
        return top if top < (limits.collapse_speed or math.inf) else None

    @property
    def _strength(self) -> float:
        return self.limits.strengths[0].tresca

    def _elastic_hoop(self, speed: float) -> float:
        return float(self.limits.elastic.points(speed, self.limits.case.edges[0])[0].field[HOOP])
