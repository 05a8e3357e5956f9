"""The checks, and the speed at which each limit is reached."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from rotordyn.calculators.laffoon_disk import assembly
from rotordyn.calculators.laffoon_disk.case import Case
from rotordyn.errors import listed
from rotordyn.mechanics.disks import plastic
from rotordyn.mechanics.disks.elastic import Demand, ElasticRotor
from rotordyn.mechanics.disks.teeth import Teeth
from rotordyn.mechanics.roots import root_between
from rotordyn.mechanics.solids import Strengths
from rotordyn.results.checks import Check
from rotordyn.units import FRACTION, SPEED


def _lowest(*speeds: float | None) -> float | None:
    return min((speed for speed in speeds if speed is not None), default=None)


@dataclass(frozen=True)
class Limits:
    case: Case
    elastic: ElasticRotor
    teeth: Teeth | None
    speed: float

    @cached_property
    def strengths(self) -> list[Strengths]:
        return [ring.material.strengths for ring in self.case.ring]

    @cached_property
    def missing(self) -> list[str]:
        return list(
            dict.fromkeys(key for ring in self.case.ring for key in ring.material.missing_strengths)
        )

    @property
    def loads_can_scale(self) -> bool:
        load = self.case.load
        return bool(assembly.reference_speed(self.case)) or not (
            load.rim_stress or load.bore_pressure
        )

    @cached_property
    def demand(self) -> Demand:
        return self.elastic.worst_demand(self.speed, self.strengths)

    @property
    def teeth_allowable(self) -> float | None:
        given = self.case.teeth and self.case.teeth.allowable_stress
        strength = self.case.ring[-1].material.yield_strength
        return given or (strength and strength / self.case.criteria.safety_factor)

    @property
    def safety_factor(self) -> float | None:
        if self.missing:
            return None
        usage = self.demand.usage
        if self.teeth:
            usage = max(usage, self.teeth.root_stress(self.speed) / self.strengths[-1].tresca)
        return 1 / usage if usage > 0 else None

    @cached_property
    def yield_speed(self) -> float | None:
        if self.missing or not self.loads_can_scale:
            return None
        rings = self.elastic.speed_at_usage(1.0, self.strengths)
        return _lowest(rings, self._teeth_speed(self.strengths[-1].tresca))

    @cached_property
    def collapse_speed(self) -> float | None:
        yields = [each.tresca for each in self.strengths]
        if math.inf in yields or self.case.load.rim_stress < 0 or not self.loads_can_scale:
            return None
        rings = plastic.collapse_speed(self.elastic.rotor, yields)
        if rings and self.case.is_long:  # that of plane stress is a lower bound, as is first yield
            rings = max(rings, self._first_yield or 0.0)
        return _lowest(rings, self._teeth_speed(yields[-1]))

    @property
    def burst_speed(self) -> float | None:
        materials = [ring.material for ring in self.case.ring]
        strengths = [each.hoop_strength or each.ultimate_strength or 0.0 for each in materials]
        if not (all(strengths) and self.loads_can_scale):
            return None
        rings = plastic.burst_speed(self.elastic.rotor, strengths)
        return _lowest(rings, self._teeth_speed(strengths[-1]))

    @cached_property
    def safe(self) -> tuple[float, str] | None:
        """The highest speed up to which every check holds, and the check that ends it."""
        criteria, ratio = self.case.criteria, self.case.operation.overspeed
        if not self.loads_can_scale or criteria.unjudged(self.checks):
            return None
        opening = _lowest(*self.elastic.opening_speeds)
        up_to = math.inf if opening is None or "fits" in criteria.skip else opening
        speeds = {
            "stress": self.elastic.speed_at_usage(
                1 / criteria.safety_factor, self.strengths, up_to
            ),
            "teeth": self._teeth_speed(self.teeth_allowable),
            "fits": opening,
        }
        if ratio and self.collapse_speed:
            speeds["overspeed"] = self.collapse_speed / ratio
            speeds["plastic_strain"] = (strained := self._strain_speed()) and strained / ratio
        # The nudge keeps the answer on the safe side when it is printed to ten digits.
        return min(
            (
                (speed * (1 - 1e-9), name)
                for name, speed in speeds.items()
                if speed is not None and name not in criteria.skip
            ),
            default=None,
        )

    def run_to(self, speed: float) -> plastic.Overspeed | None:
        """None unless the disk itself yields, and does not collapse."""
        if self._first_yield is None or self.collapse_speed is None:
            return None
        if not self._first_yield * (1 + 1e-9) < speed < self.collapse_speed:
            return None
        return plastic.Overspeed(self.elastic.rotor, self.strengths[0].tresca, speed)

    @cached_property
    def checks(self) -> list[Check]:
        limit = self.demand.strength / self.case.criteria.safety_factor
        checks = [Check.of_worst_stress(self.demand.stress, limit, self.missing)]
        material = self.case.ring[-1].material.name
        if self.teeth:
            stress = self.teeth.root_stress(self.speed)
            checks.append(Check.of_stress("teeth", stress, self.teeth_allowable, material))
        if self.elastic.fitted_rings:
            opening = _lowest(*self.elastic.opening_speeds)
            holds = opening is None or opening > self.speed
            checks.append(Check("fits", SPEED, holds, opening, self.speed))
        return [*checks, *self._overspeed_checks()]

    def _overspeed_checks(self) -> Iterator[Check]:
        if (ratio := self.case.operation.overspeed) is None:
            return
        top, collapse = ratio * self.speed, self.collapse_speed
        if self.missing:
            yield Check("overspeed", SPEED, None, top, missing=listed(self.missing))
            return
        yield Check("overspeed", SPEED, collapse is None or top < collapse, top, collapse)
        run = self.run_to(top)
        if run and self._strain_limit and (strain := run.plastic_strain) is not None:
            yield Check.at_most("plastic_strain", FRACTION, strain, self._strain_limit)

    @property
    def _strain_limit(self) -> float | None:
        elongation = self.case.ring[0].material.elongation
        return elongation and elongation / self.case.criteria.safety_factor

    def _strain_speed(self) -> float | None:
        limit, low, high = self._strain_limit, self._first_yield, self.collapse_speed
        if not (limit and low and high):
            return None

        def excess(speed: float) -> float:
            run = self.run_to(speed)
            return ((run and run.plastic_strain) or 0.0) - limit

        high *= 1 - 1e-9
        return root_between(excess, low, high) if excess(high) > 0 else None

    @cached_property
    def _first_yield(self) -> float | None:
        return self.elastic.speed_at_usage(1.0, self.strengths)

    def _teeth_speed(self, stress: float | None) -> float | None:
        return self.teeth.speed_at(stress) if self.teeth and stress else None
