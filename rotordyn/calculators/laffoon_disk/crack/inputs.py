"""`[crack]`."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

from rotordyn.calculators.laffoon_disk import assembly
from rotordyn.casefile.inputs import NOT_NEGATIVE, Faults, quantity, text
from rotordyn.errors import Fault, suggest
from rotordyn.units import CONVERSION_ERROR, LENGTH, NUMBER, SPEED, Units

if TYPE_CHECKING:
    from rotordyn.calculators.laffoon_disk.case import Case


@dataclass(frozen=True, kw_only=True)
class Crack:
    ring: str = text("The name of the cracked ring; else the first", "")
    depth: float = quantity(LENGTH, "From the bore; half the length if the ring is solid")
    cycles: float | None = quantity(NUMBER, "The starts that it must last", None)
    lowest_speed: float = quantity(SPEED, "The bottom of each cycle", 0.0, NOT_NEGATIVE)

    def index_in(self, case: Case) -> int:
        return [ring.name for ring in case.ring].index(self.ring) if self.ring else 0

    def faults_in(self, case: Case, units: Units) -> Faults:
        """Its rings must nest."""
        from rotordyn.mechanics.disks.cracks import limit_depth

        if not (speed := assembly.operating_speed(case)):
            problem = "is not above crack.lowest_speed, so the crack has no cycle"
            yield Fault("operation.speed", problem, "raise it, or remove [crack]")
        elif self.lowest_speed >= speed:
            problem = f"is not below the operating speed, {units.text(speed, SPEED)}"
            yield Fault("crack.lowest_speed", problem, "lower it, or raise that speed")
        names = [ring.name for ring in case.ring]
        if self.ring and self.ring not in names:
            yield Fault("crack.ring", f'"{self.ring}" is not a ring', suggest(self.ring, names))
            return
        ring = case.ring[self.index_in(case)]
        limit = limit_depth(assembly.ring_of(case, self.index_in(case)))
        if not ring.can_be_meshed:
            problem = f"{ring.name} is {'segmented' if ring.segmented else 'wound'}"
            yield Fault("crack.ring", problem, "name a whole, isotropic ring, or remove [crack]")
        elif self.depth > limit * (1 + CONVERSION_ERROR):
            problem = (
                "is beyond the limit depth, which is half-way to the rim or where the thickness "
                "changes by a fifth"
            )
            yield Fault("crack.depth", problem, f"keep it to {units.text(limit, LENGTH, 'down')}")
