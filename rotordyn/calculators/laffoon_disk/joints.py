"""The fits and the glued joints: what they carry, and what it takes to assemble them."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from rotordyn.calculators.laffoon_disk.limits import Limits, lowest
from rotordyn.calculators.laffoon_disk.rows import BondRow, FitRow
from rotordyn.mechanics.disks import joints
from rotordyn.mechanics.disks.rotor import Rotor
from rotordyn.numerics.arrays import Array

_USUAL_CLEARANCE = 0.001  # of the fit's radius, to slide a hot ring on


class Duty(NamedTuple):
    """A joint at its worst, from rest to `speed`."""

    ring: int
    value: float
    limit: float
    speed: float


@dataclass(frozen=True)
class Joints:
    limits: Limits

    def fit_rows(self) -> list[FitRow]:
        case, elastic, speed = self.limits.case, self.limits.elastic, self.limits.speed
        running, at_rest = elastic.fit_pressures(speed), elastic.fit_pressures(0.0)
        return [
            FitRow(
                name=case.ring[ring].name,
                radius=case.edges[ring],
                pressure=running[fit],
                pressure_at_rest=at_rest[fit],
                opening_speed=elastic.opening_speeds[fit] if self.limits.loads_can_scale else None,
                torque_capacity=self._capacity(ring, speed) if ring in self.gripping else None,
                torque_capacity_at_rest=self._capacity(ring, 0.0)
                if ring in self.gripping
                else None,
                slip_speed=self._slip_speed(ring, 1.0),
                press_force=self._press_force(ring),
                assembly_heating=self._assembly_heating(ring),
            )
            for fit, ring in enumerate(elastic.fitted_rings)
        ]

    def bond_rows(self) -> list[BondRow]:
        case, speed = self.limits.case, self.limits.speed
        return [
            BondRow(
                name=case.ring[ring].name,
                radius=case.edges[ring],
                stress=self.tension(ring, self._forces[speed]),
                failure_speed=self._failure_speed(ring, 1.0),
            )
            for ring in self.glued
        ]

    @cached_property
    def glued(self) -> dict[int, float]:
        """The strength of each ring's glue."""
        rings = enumerate(self.limits.case.ring)
        return {at: ring.bond_strength for at, ring in rings if ring.bond_strength}

    @cached_property
    def gripping(self) -> dict[int, float]:
        """The friction of each ring's fit."""
        return {at: ring.friction for at, ring in enumerate(self.limits.case.ring) if ring.friction}

    @cached_property
    def weakest_bond(self) -> Duty | None:
        factor = self.limits.case.criteria.safety_factor
        duties = (
            Duty(ring, self.tension(ring, forces), strength / factor, speed)
            for ring, strength in self.glued.items()
            for speed, forces in self._forces.items()
        )
        return max(duties, key=lambda duty: duty.value / duty.limit, default=None)

    @cached_property
    def weakest_grip(self) -> Duty | None:
        case = self.limits.case
        if case.operation.torque is None:
            return None
        needed = case.operation.torque * case.criteria.safety_factor
        duties = (
            Duty(ring, self._capacity(ring, speed), needed, speed)
            for ring in self.gripping
            for speed in self._forces
        )
        return min(duties, key=lambda duty: duty.value)

    def safe_speeds(self) -> dict[str, float | None]:
        """By check."""
        factor, torque = self.limits.case.criteria.safety_factor, self.limits.case.operation.torque
        return {
            "bond": lowest(*(self._failure_speed(ring, factor) for ring in self.glued)),
            "slip": lowest(*(self._slip_speed(ring, factor) for ring in self.gripping if torque)),
        }

    def tension(self, ring: int, forces: Array) -> float:
        """`forces` are the rotor's radial ones."""
        return float(forces[ring] / self.limits.elastic.disk.shared_width(ring))

    def capacity(self, ring: int, forces: Array) -> float:
        pressing, radius = max(-float(forces[ring]), 0.0), self.limits.case.edges[ring]
        return joints.torque_capacity(pressing, radius, self.gripping[ring])

    def _capacity(self, ring: int, speed: float) -> float:
        return self.capacity(ring, self._forces[speed])

    @cached_property
    def _forces(self) -> dict[float, Array]:
        """At rest, at `speed`, and wherever they can peak between."""
        elastic = self.limits.elastic
        speeds = elastic.turning_points(self.limits.speed)
        return {speed: elastic.rotor.radial_forces(speed) for speed in speeds}

    def _failure_speed(self, ring: int, factor: float) -> float | None:
        force = self.glued[ring] / factor * self.limits.elastic.disk.shared_width(ring)
        return self._speed_at(ring, force)

    def _slip_speed(self, ring: int, factor: float) -> float | None:
        case = self.limits.case
        if case.operation.torque is None or ring not in self.gripping:
            return None
        per_force = joints.torque_capacity(1.0, case.edges[ring], self.gripping[ring])
        return self._speed_at(ring, -factor * case.operation.torque / per_force)

    def _speed_at(self, ring: int, force: float) -> float | None:
        rotor = self.limits.elastic.rotor
        return joints.speed_at_force(rotor, ring, force) if self.limits.loads_can_scale else None

    def _press_force(self, ring: int) -> float | None:
        if ring not in self.gripping:
            return None
        pressing, radius = self._mountings[ring].pressing, self.limits.case.edges[ring]
        return joints.press_force(pressing, radius, self.gripping[ring])

    def _assembly_heating(self, index: int) -> float | None:
        """(δ + g + clearance) / (α r)."""
        ring, radius = self.limits.case.ring[index], self.limits.case.edges[index]
        expansion = ring.material.thermal_expansion or 0.0
        if ring.radial_interference is None or expansion <= 0:
            return None
        clearance = ring.assembly_clearance
        clearance = _USUAL_CLEARANCE * radius if clearance is None else clearance
        growth = ring.radial_interference + self._mountings[index].growth_beneath + clearance
        return growth / (expansion * radius)

    @cached_property
    def _mountings(self) -> dict[int, joints.Mounting]:
        elastic = self.limits.elastic
        cold = Rotor(elastic.disk.cold) if self.limits.case.temperature else elastic.rotor
        return {each.ring: each for each in joints.mountings(cold)}
