"""The full model of one rotor: its modes, critical speeds, stability and response."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rotordyn.calculators.flywheel.case import Case
from rotordyn.calculators.flywheel.rows import CriticalRow, ResponseRow
from rotordyn.mechanics import resonance
from rotordyn.mechanics.shafts import twisting
from rotordyn.mechanics.shafts.criticals import critical_speeds
from rotordyn.mechanics.shafts.reduction import reduce
from rotordyn.mechanics.shafts.response import is_unbounded_at, unbalance_response
from rotordyn.mechanics.shafts.rotor import Rotor
from rotordyn.mechanics.shafts.stability import Stability, stability
from rotordyn.mechanics.shafts.system import ShaftSystem
from rotordyn.mechanics.shafts.whirl import Whirls, campbell, major_axis, whirls
from rotordyn.numerics.arrays import Array


@dataclass(frozen=True)
class Dynamics:
    case: Case
    rotor: Rotor

    @cached_property
    def system(self) -> ShaftSystem:
        """Never for fewer than eight modes, so that a short list does not weaken the checks."""
        wanted, operation = self.case.analysis.modes, self.case.operation
        pairs = max(4, math.ceil(wanted / 2))
        for extra in (0, 2, 6):  # heavy damping takes modes off the list
            system = ShaftSystem(reduce(self.rotor, pairs + extra, operation.top))
            if system.is_conservative or system.shaft.valid_to == math.inf:
                break
            if len(whirls(system, operation.point).roots) >= wanted:
                break
        return system

    @cached_property
    def modes(self) -> Whirls:
        return whirls(self.system, self.case.operation.point)[: self.case.analysis.modes]

    @cached_property
    def first_at_rest(self) -> float | None:
        return next(iter(whirls(self.system, 0.0).frequencies), None)

    @cached_property
    def torsional(self) -> Array:
        count = math.ceil(self.case.analysis.modes / 2)
        return twisting.frequencies(twisting.network_of(self.rotor), count)

    @property
    def first_torsional(self) -> float | None:
        return next(iter(self.torsional), None)

    @cached_property
    def criticals(self) -> list[CriticalRow]:
        return list(map(self._critical, critical_speeds(self.system, self.case.operation.top)))

    @cached_property
    def stability(self) -> Stability:
        return stability(self.system, *self.case.operation.speeds)

    @cached_property
    def chart_speed(self) -> float:
        """Where the diagrams end: past the range, and the next critical speed if it is near."""
        top = self.case.operation.top
        near = [row.speed for row in self.criticals if row.speed < 3 * top or not top]
        return float(1.15 * max([top, *near]) or 1.0)

    @cached_property
    def campbell(self) -> list[tuple[float, list[Whirls | None]]]:
        settings = self.case.analysis
        return campbell(self.system, self.chart_speed, settings.speeds, settings.modes)

    def response(self, speed: float) -> list[ResponseRow]:
        case, found = self.case, unbalance_response(self.system, speed)
        orbits = found.motion @ self._at_parts.T
        names = [each.name for each in case.disk] + [each.name for each in case.bearing]
        forces = [*[None] * len(case.disk), *major_axis(found.forces).tolist()]
        columns = names, major_axis(orbits).tolist(), np.angle(orbits[0]).tolist(), forces
        return [
            ResponseRow(name, amplitude, phase if amplitude else None, force)
            for name, amplitude, phase, force in zip(*columns, strict=True)
        ]

    @cached_property
    def is_unbounded(self) -> bool:
        """Whether unbalance drives an undamped critical speed within the range."""
        inside = [row for row in self.criticals if row.separation_margin == 0 and not row.log_dec]
        return bool(self.case.unbalance) and any(
            is_unbounded_at(self.system, row.speed) for row in inside
        )

    @property
    def damped_criticals(self) -> list[float]:
        return [row.speed for row in self.criticals if row.log_dec]

    def _critical(self, mode: Whirls) -> CriticalRow:
        operating, root = self.case.operation.speeds, complex(mode.roots[0])
        speed, damping_ratio = root.imag, -root.real / abs(root)
        apart = resonance.separation((speed, speed), operating) if operating[1] else None
        return CriticalRow(
            speed=speed,
            whirl=mode.senses[0],
            log_dec=mode.log_decrements[0],
            amplification_factor=1 / (2 * damping_ratio) if damping_ratio > 0 else None,
            separation_margin=apart,
        )

    @cached_property
    def _at_parts(self) -> Array:
        rotor = self.rotor
        places = [each.position for each in rotor.disks] + [
            each.position for each in rotor.bearings
        ]
        return np.array([self.system.shaft.deflection(position) for position in places])
