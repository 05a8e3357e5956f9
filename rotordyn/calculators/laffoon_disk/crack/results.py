"""How near the crack is to running, and how many starts it takes to get there."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from rotordyn.calculators.laffoon_disk.limits import Limits, lowest
from rotordyn.calculators.laffoon_disk.section.results import SectionValues
from rotordyn.mechanics.disks.elastic import ElasticDisk
from rotordyn.mechanics.disks.pieces import HOOP
from rotordyn.numerics.arrays import Array
from rotordyn.parts.materials import Material
from rotordyn.results.declarations import value
from rotordyn.units import LENGTH, NUMBER, SPEED, STRESS_INTENSITY

if TYPE_CHECKING:
    from rotordyn.mechanics.disks.cracks import Cycle


@dataclass(frozen=True)
class CrackValues:
    limits: Limits
    section: SectionValues

    @value(STRESS_INTENSITY, "Stress intensity", "K_max at `depth`, hot or cold")
    def intensity(self) -> float | None:
        return float(self.cycle.highest(np.array([self.depth]))[0]) if self.cycle else None

    @value(STRESS_INTENSITY, "Range of stress intensity", "ΔK at `depth`")
    def intensity_range(self) -> float | None:
        return float(self.cycle.swing(np.array([self.depth]))[0]) if self.cycle else None

    @value(SPEED, "Speed of fracture", "K at `depth` first reaches the toughness", "down")
    def fracture_speed(self) -> float | None:
        if not (self.cycle and self.toughness and self.limits.loads_can_scale):
            return None
        return self.cycle.speed_at(self.depth, self.toughness)

    @value(LENGTH, "Critical depth", "Absent if it lies beyond the limit depth")
    def critical_depth(self) -> float | None:
        if not (self.cycle and self.toughness):
            return None
        return self.cycle.critical_depth(self.toughness, self.depth)

    @value(LENGTH, "Depth at the end of its life", "The critical depth, or else the limit depth")
    def final_depth(self) -> float | None:
        if not (self.cycle and self.toughness):
            return None
        return self.critical_depth or self.cycle.limit_depth

    @value(NUMBER, "Life in starts", "To `final_depth`; absent if the crack does not grow")
    def life(self) -> float | None:
        if self.final_depth is None or self.material.crack_growth is None:
            return None
        if self.final_depth <= self.depth:
            return 0.0
        return None if self.growth is None else float(self.growth[1][-1])

    @cached_property
    def cycle(self) -> Cycle | None:
        case, elastic = self.limits.case, self.limits.elastic
        if case.crack is None:
            return None
        from rotordyn.mechanics.disks.cracks import CrackedRing, Cycle

        disks = [elastic, ElasticDisk(elastic.disk.cold)] if case.temperature else [elastic]
        rings = [CrackedRing(disk, self.index) for disk in disks]
        speeds = case.crack.lowest_speed, self.limits.speed
        return Cycle(rings, speeds, self.concentration(self.limits.speed))

    @cached_property
    def growth(self) -> tuple[Array, Array] | None:
        """Depths, and the cycles to each."""
        from rotordyn.mechanics.disks.cracks import ParisLaw

        given, last = self.material.crack_growth, self.final_depth
        if not (self.cycle and given and last and last > self.depth):
            return None
        law = ParisLaw(given.rate, given.intensity, given.exponent)
        return self.cycle.growth(law, self.depth, last)

    @cached_property
    def highest_from_rest(self) -> float:
        """It exceeds `intensity` only where spin relieves the crack."""
        assert self.cycle
        return self.cycle.highest_from_rest(self.depth)

    def safe_speed(self, allowed: float) -> float | None:
        """The section's concentration is taken at that speed, where it is the larger there."""
        assert self.cycle
        speed = self.cycle.speed_at(self.depth, allowed)
        if speed is None or (more := self.concentration(speed) / self.cycle.concentration) <= 1:
            return speed
        holds_to = self.limits.speed if speed > self.limits.speed else 0.0
        return max(lowest(speed, self.cycle.speed_at(self.depth, allowed / more)) or 0.0, holds_to)

    def concentration(self, speed: float) -> float:
        """f: the true hoop stress at the bore over the nominal one, and at least 1."""
        true = self.section.bore_hoop_stress(self.index, speed)
        nominal = self.limits.elastic.points(speed, self.limits.case.edges[self.index])[-1]
        if true is None or nominal.field[HOOP] <= 0:
            return 1.0
        return max(1.0, float(true / nominal.field[HOOP]))

    @cached_property
    def index(self) -> int:
        case = self.limits.case
        return case.crack.index_in(case) if case.crack else 0

    @property
    def depth(self) -> float:
        assert self.limits.case.crack
        return self.limits.case.crack.depth

    @property
    def material(self) -> Material:
        return self.limits.case.ring[self.index].material

    @property
    def toughness(self) -> float | None:
        return self.material.fracture_toughness

    def missing(self, *keys: str) -> list[str]:
        """Those of these keys that its material lacks."""
        material = self.material
        return [f"materials.{material.name}.{key}" for key in keys if not getattr(material, key)]
