"""How near the crack is to running, and how many starts it takes to get there."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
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
from rotordyn.units import CONVERSION_ERROR, LENGTH, NUMBER, SPEED, STRESS_INTENSITY

if TYPE_CHECKING:
    from rotordyn.mechanics.axisymmetric.section import Section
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
        if self.final_depth <= self.depth * (1 + CONVERSION_ERROR):
            return 0.0
        return None if self.growth is None else float(self.growth[1][-1])

    @cached_property
    def cycle(self) -> Cycle | None:
        case = self.limits.case
        if case.crack is None:
            return None
        from rotordyn.mechanics.disks.cracks import CrackedRing, Cycle

        rings = [CrackedRing(disk, self.index) for disk in self._hot_and_cold]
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
    def duty(self) -> tuple[float, float]:
        """The K that comes nearest to the toughness, and the safety factor that it needs.

        An overspeed run needs none, as against collapse.
        """
        assert self.cycle
        case = self.limits.case
        duties = [(self.cycle.highest_from_rest(self.depth), case.criteria.safety_factor)]
        if ratio := case.operation.overspeed:
            duties.append((self.cycle.at(self.depth, ratio * self.limits.speed), 1.0))
        return max(duties, key=math.prod)

    def safe_speed(self) -> float | None:
        case = self.limits.case
        if not (self.cycle and self.toughness):
            return None
        ratio, breaks = case.operation.overspeed, self.fracture_speed
        in_a_run = breaks / ratio if ratio and breaks is not None else None
        return lowest(self._speed_at(self.toughness / case.criteria.safety_factor), in_a_run)

    def _speed_at(self, allowed: float) -> float | None:
        """The section's concentration is taken at that speed, where it is the larger there."""
        assert self.cycle
        speed = self.cycle.speed_at(self.depth, allowed)
        if speed is None or (more := self.concentration(speed) / self.cycle.concentration) <= 1:
            return speed
        holds_to = self.limits.speed if speed > self.limits.speed else 0.0
        return max(lowest(speed, self.cycle.speed_at(self.depth, allowed / more)) or 0.0, holds_to)

    def concentration(self, speed: float) -> float:
        """f: the true hoop stress at the bore over the nominal one, and at least 1.

        Each is the higher of hot and cold, since heat can take a nominal stress through 0.
        """
        bore, sections = self.limits.case.edges[self.index], self._sections
        if not (sections and sections[0].starts_a_body(self.index)):
            return 1.0
        true = max(each.bore_hoop_stress(self.index, speed) for each in sections)
        nominal = max(disk.points(speed, bore)[-1].field[HOOP] for disk in self._hot_and_cold)
        return max(1.0, float(true / nominal)) if nominal > 0 else 1.0

    @cached_property
    def _hot_and_cold(self) -> list[ElasticDisk]:
        hot = self.limits.elastic
        return [hot, ElasticDisk(hot.disk.cold)] if self.limits.case.temperature else [hot]

    @cached_property
    def _sections(self) -> list[Section]:
        if (hot := self.section.model) is None:
            return []
        return [hot, *(replace(hot, nominal=cold) for cold in self._hot_and_cold[1:])]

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
