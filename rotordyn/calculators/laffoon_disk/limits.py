"""The speed at which each of a disk's limits is reached."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from rotordyn.calculators.laffoon_disk import assembly
from rotordyn.calculators.laffoon_disk.case import Case
from rotordyn.mechanics import SAFE_SIDE
from rotordyn.mechanics.disks import plastic
from rotordyn.mechanics.disks.elastic import ElasticDisk, GoverningStress
from rotordyn.mechanics.disks.teeth import Teeth
from rotordyn.mechanics.solids import Strengths

_SAME_BURST = 0.01  # a web that tears within this share of the burst speed is not remarked on


def lowest(*speeds: float | None) -> float | None:
    return min((speed for speed in speeds if speed is not None), default=None)


@dataclass(frozen=True)
class Limits:
    case: Case
    elastic: ElasticDisk
    teeth: Teeth | None
    speed: float

    @cached_property
    def strengths(self) -> list[Strengths]:
        return [ring.material.strengths for ring in self.case.ring]

    @cached_property
    def missing(self) -> list[str]:
        return list(
            dict.fromkeys(key for ring in self.case.ring for key in ring.material.missing_in_a_disk)
        )

    @property
    def loads_can_scale(self) -> bool:
        load = self.case.load
        return bool(assembly.reference_speed(self.case)) or not (
            load.rim_stress or load.bore_pressure
        )

    @cached_property
    def governing(self) -> GoverningStress:
        return self.elastic.governing_up_to(self.speed, self.strengths)

    @property
    def teeth_allowable(self) -> float | None:
        case = self.case
        if case.teeth and case.teeth.allowable_stress:
            return case.teeth.allowable_stress
        material = case.ring[-1].material
        if material.is_brittle:
            return material.yield_bound / case.criteria.safety_factor
        return case.criteria.allowable_stress(material)

    @property
    def opening_speed(self) -> float | None:
        return lowest(*self.elastic.opening_speeds)

    @property
    def strain_limit(self) -> float | None:
        elongation = self.case.ring[0].material.elongation
        return None if elongation is None else elongation / self.case.criteria.safety_factor

    @property
    def safety_factor(self) -> float | None:
        if self.missing:
            return None
        utilisation = self.governing.utilisation
        if self.teeth:
            in_teeth = self.teeth.root_stress(self.speed) / self.case.ring[-1].material.yield_bound
            utilisation = max(utilisation, in_teeth)
        return 1 / utilisation if utilisation > 0 else None

    @cached_property
    def yield_speed(self) -> float | None:
        if self.missing or not self.loads_can_scale:
            return None
        return lowest(self._first_yield, self._teeth_speed(self.case.ring[-1].material.yield_bound))

    @cached_property
    def collapse_speed(self) -> float | None:
        return self._collapse_at([ring.material.yield_strength for ring in self.case.ring])

    @cached_property
    def web_burst_speed(self) -> float | None:
        materials = [ring.material for ring in self.case.ring]
        return self._collapse_at(
            [None if it.is_brittle else it.ultimate_strength for it in materials]
        )

    @cached_property
    def burst_speed(self) -> float | None:
        materials = [ring.material for ring in self.case.ring]
        given = [each.hoop_strength or each.ultimate_strength for each in materials]
        if (strengths := self._of_a_ductile_rotor(given)) is None:
            return None
        rings = plastic.burst_speed(self.elastic.disk, strengths)
        return lowest(rings, self._teeth_speed(given[-1]))

    @property
    def web_tears_first(self) -> bool:
        web, burst = self.web_burst_speed, self.burst_speed
        return web is not None and burst is not None and web < (1 - _SAME_BURST) * burst

    @property
    def followed_up_to(self) -> float:
        """A safe speed is not sought beyond the opening of a fit, unless that is waived."""
        opening = self.opening_speed
        return math.inf if opening is None or "fits" in self.case.criteria.skip else opening

    def safe_speeds(self) -> dict[str, float | None]:
        """The speed at which each nominal check first fails."""
        ratio, share = self.case.operation.overspeed, 1 / self.case.criteria.safety_factor
        speeds = {
            "stress": self.elastic.speed_at_utilisation(share, self.strengths, self.followed_up_to),
            "teeth": self._teeth_speed(self.teeth_allowable),
            "fits": self.opening_speed,
        }
        if ratio and self.collapse_speed:
            speeds["overspeed"] = self.collapse_speed / ratio
            if strained := self._strain_speed():
                speeds["plastic_strain"] = strained / ratio
        return speeds

    def run_to(self, speed: float) -> plastic.Overspeed | None:
        """None unless the disk itself yields, and does not collapse."""
        if self._first_yield is None or self.collapse_speed is None:
            return None
        if not self._first_yield * (1 + SAFE_SIDE) < speed < self.collapse_speed:
            return None
        return plastic.Overspeed(self.elastic.disk, self.strengths[0].tresca, speed)

    def _collapse_at(self, given: Sequence[float | None]) -> float | None:
        strengths = self._of_a_ductile_rotor(given)
        if strengths is None or self.case.load.rim_stress < 0:
            return None
        rings = plastic.collapse_speed(self.elastic.disk, strengths)
        if rings and self.case.is_long:  # that of plane stress is a lower bound, as is first yield
            first = self.elastic.speed_at_utilisation(1.0, [Strengths(each) for each in strengths])
            rings = max(rings, first or 0.0)
        return lowest(rings, self._teeth_speed(given[-1]))

    def _of_a_ductile_rotor(self, given: Sequence[float | None]) -> list[float] | None:
        """None if a whole ring is brittle, or one that carries the outermost weight lacks its own.

        Loose segments rest on the rings outside, so those inside need no strength. The segments
        need none either, and it is then infinite.
        """
        rings = self.case.ring
        first = max((at for at, ring in enumerate(rings) if ring.is_loose), default=0)
        if (
            any(ring.material.is_brittle and not ring.segmented for ring in rings)
            or not all(given[at] or rings[at].segmented for at in range(first, len(rings)))
            or not self.loads_can_scale
        ):
            return None
        return [each or math.inf for each in given]

    def _strain_speed(self) -> float | None:
        limit, low, high = self.strain_limit, self._first_yield, self.collapse_speed
        if not (low and high):
            return None
        if limit is None or self.case.edges[0] == 0:  # any plastic strain is then unjudged
            return low
        return plastic.speed_at_strain(
            self.elastic.disk, self.strengths[0].tresca, limit, low, high
        )

    @cached_property
    def _first_yield(self) -> float | None:
        return self.elastic.speed_at_utilisation(1.0, self.strengths)

    def _teeth_speed(self, stress: float | None) -> float | None:
        return self.teeth.speed_at(stress) if self.teeth and stress else None
