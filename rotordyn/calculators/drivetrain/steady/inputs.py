"""The loads that repeat: harmonic torques, and piston engines or compressors."""

import math
from dataclasses import dataclass
from typing import ClassVar

from rotordyn.casefile.inputs import (
    ANY,
    NOT_NEGATIVE,
    Bounds,
    Faults,
    ListOf,
    Number,
    OneOf,
    Text,
    columns,
    count,
    declare,
    part_name,
    quantities,
    quantity,
    reference,
    rising,
    rule,
)
from rotordyn.errors import Fault
from rotordyn.units import ANGLE, FREQUENCY, LENGTH, MASS, NUMBER, SPEED, STRESS, TORQUE, Units

_ROUNDED = 1e-4  # by which an angle may pass the end of the cycle, over the cycle
_LAST_ROW = 0.015  # and by which the last row may fall short of it


@dataclass(frozen=True, kw_only=True)
class Excitation:
    name: str = part_name()
    at: str = reference("Its station")
    torque: float = quantity(TORQUE, "Zero to peak, at that station's own speed")
    frequency: float | None = quantity(FREQUENCY, "A fixed frequency", None)
    order: float | None = quantity(NUMBER, "Or so many cycles per turn of `order_of`", None)
    order_of: str | None = reference("The station whose turns it counts; else `operation.at`", None)
    phase: float | None = quantity(
        ANGLE, "Of its cosine, against the others of its order; else 0", None, ANY
    )
    speed_exponent: float | None = quantity(
        NUMBER, "Its torque grows as this power of the speed", None, Bounds(at_least=-4, at_most=10)
    )
    reference_speed: float | None = quantity(
        SPEED, "Of `operation.at`, at which it is `torque`", None
    )

    alternatives: ClassVar = (OneOf((("frequency",), ("order", "order_of"))),)

    def torque_at(self, speed: float) -> float:
        if not (self.speed_exponent and self.reference_speed):
            return self.torque
        return float(self.torque * (speed / self.reference_speed) ** self.speed_exponent)

    @rule
    def scales_from_a_speed(self, units: Units) -> Faults:
        if self.speed_exponent and self.reference_speed is None:
            yield Fault("reference_speed", "is missing", "add the speed at which torque holds")
        elif self.speed_exponent is None and self.reference_speed:
            yield Fault("speed_exponent", "is missing", "add it, or remove reference_speed")


@dataclass(frozen=True, kw_only=True)
class Pressure:
    angle: tuple[float, ...] = quantities(
        ANGLE, "Rising, over one cycle; 0 is a top dead centre", bounds=ANY
    )
    pressure: tuple[float, ...] = quantities(STRESS, "Above that of the crankcase", bounds=ANY)

    @rule
    def is_ordered(self, units: Units) -> Faults:
        return rising("angle", self.angle)


@dataclass(frozen=True, kw_only=True)
class Harmonics:
    order: tuple[float, ...] = quantities(NUMBER, "Per turn of the crank", bounds=NOT_NEGATIVE)
    torque: tuple[float, ...] = quantities(
        TORQUE, "Of the gas in one cylinder, zero to peak", bounds=ANY
    )
    phase: tuple[float, ...] = quantities(ANGLE, "Of cos(order × φ + phase); else 0", (), ANY)

    least_rows: ClassVar = 1


@dataclass(frozen=True, kw_only=True)
class Engine:
    name: str = part_name()
    cylinders: tuple[str, ...] = declare(
        ListOf(Text(is_name=True), 1, 100), "The station of each, from number 1"
    )
    firing_order: tuple[int, ...] = declare(
        ListOf(Number(NUMBER, whole=True)), "Their numbers, evenly spaced", ()
    )
    firing_angles: tuple[float, ...] = quantities(
        ANGLE, "Or the crank angle at which each fires", (), ANY
    )
    strokes: int = count("2 or 4", 4, 2, 4)
    max_order: float = quantity(
        NUMBER, "The highest that is kept", 12.0, Bounds(at_least=1, at_most=100)
    )
    pressure: Pressure | None = columns(Pressure, "In one cylinder, at every speed", None)
    harmonics: Harmonics | None = columns(Harmonics, "Or the torque that it gives", None)
    bore: float | None = quantity(LENGTH, "Of a cylinder; needed with `pressure`", None)
    stroke: float | None = quantity(LENGTH, "Needed with `pressure` or a reciprocating mass", None)
    rod_length: float | None = quantity(
        LENGTH, "Between its ends' centres; needed with `stroke`", None
    )
    reciprocating_mass: float = quantity(MASS, "Of one cylinder", 0.0, NOT_NEGATIVE)

    alternatives: ClassVar = (
        OneOf((("firing_order",), ("firing_angles",)), required=False),
        OneOf((("pressure",), ("harmonics",))),
    )

    @property
    def turns(self) -> int:
        """In one cycle."""
        return self.strokes // 2

    @property
    def orders(self) -> list[float]:
        return [term / self.turns for term in range(1, int(self.max_order * self.turns) + 1)]

    @property
    def lags(self) -> list[float]:
        """The crank angle at which each cylinder fires."""
        order, spacing = self.firing_order or (1,), math.tau * self.turns / len(self.cylinders)
        return list(self.firing_angles) or [
            spacing * order.index(it + 1) for it in range(len(order))
        ]

    @rule
    def fires_each_cylinder_once(self, units: Units) -> Faults:
        cylinders = len(self.cylinders)
        if self.firing_angles:
            if len(self.firing_angles) != cylinders:
                problem = f"has {len(self.firing_angles)} angles for {cylinders} cylinders"
                yield Fault(
                    "firing_angles", problem, "give one for each, in the order of cylinders"
                )
        elif not self.firing_order and cylinders > 1:
            yield Fault("firing_order", "is missing", "add it, or firing_angles")
        elif sorted(self.firing_order or [1]) != list(range(1, cylinders + 1)):
            yield Fault(
                "firing_order",
                "is no order of the cylinders",
                f"list each of 1 to {cylinders} once",
            )

    @rule
    def has_its_crank(self, units: Units) -> Faults:
        needed = ["bore"] * bool(self.pressure)
        needed += ["stroke", "rod_length"] * bool(self.pressure or self.reciprocating_mass)
        for key in needed:
            if getattr(self, key) is None:
                yield Fault(
                    key,
                    "is missing",
                    f"add it for {'pressure' if self.pressure else 'reciprocating_mass'}",
                )
        if self.stroke and self.rod_length and self.rod_length <= self.stroke / 2:
            yield Fault(
                "rod_length", "is too short for the crank to turn", "make it over half the stroke"
            )

    @rule
    def repeats_each_cycle(self, units: Units) -> Faults:
        if self.strokes == 3:
            yield Fault("strokes", "3 is not a cycle", "use 2 or 4")
        elif self.pressure:
            span = self.pressure.angle[-1] - self.pressure.angle[0]
            if not -_LAST_ROW <= span / (math.tau * self.turns) - 1 <= _ROUNDED:
                cycle = f"a cycle of {self.strokes} strokes is {180 * self.strokes} deg"
                problem = f"spans {math.degrees(span):.4g} deg, but {cycle}"
                yield Fault("pressure.angle", problem, "give one whole cycle, or change strokes")
        elif self.harmonics and (odd := [it for it in self.harmonics.order if it * self.turns % 1]):
            fix = f"use multiples of {1 / self.turns:g}, or an [[excitation]]"
            yield Fault("harmonics.order", f"{odd[0]:g} does not repeat each cycle", fix)
