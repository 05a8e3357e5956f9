"""An event and its loads, as the case gives them."""

from dataclasses import dataclass
from typing import ClassVar

from rotordyn.casefile.inputs import (
    ANY,
    NOT_NEGATIVE,
    Faults,
    OneOf,
    choice,
    columns,
    entries,
    part_name,
    quantities,
    quantity,
    reference,
    rising,
    rule,
)
from rotordyn.errors import Fault
from rotordyn.units import ANGLE, FREQUENCY, NUMBER, SPEED, TIME, TORQUE, Units


@dataclass(frozen=True, kw_only=True)
class History:
    time: tuple[float, ...] = quantities(TIME, "Rising, from the load's `start`", bounds=ANY)
    torque: tuple[float, ...] = quantities(TORQUE, "Linear between the rows", bounds=ANY)

    @rule
    def is_ordered(self, units: Units) -> Faults:
        return rising("time", self.time)


@dataclass(frozen=True, kw_only=True)
class SpeedCurve:
    speed: tuple[float, ...] = quantities(SPEED, "Rising, of the load's own station", bounds=ANY)
    torque: tuple[float, ...] = quantities(TORQUE, "Linear between the rows", bounds=ANY)

    @rule
    def is_ordered(self, units: Units) -> Faults:
        return rising("speed", self.speed)


@dataclass(frozen=True, kw_only=True)
class Load:
    name: str = part_name()
    at: str = reference("Its station. A torque is positive if it drives that station")
    initial: float | None = quantity(
        TORQUE, "Acts before `start`; else 0, or a history's first torque", None, ANY
    )
    torque: float | None = quantity(TORQUE, "Acts after `start`; else `initial` goes on", None, ANY)
    history: History | None = columns(History, "Or a torque against time", None)
    curve: SpeedCurve | None = columns(SpeedCurve, "Or a torque against speed", None)
    brake: float | None = quantity(TORQUE, "Or dry friction of this capacity", None, NOT_NEGATIVE)
    start: float = quantity(TIME, "When it begins to change", 0.0, NOT_NEGATIVE)
    rise: float = quantity(TIME, "How long the change takes", 0.0, NOT_NEGATIVE)
    decay: float | None = quantity(TIME, "The time constant with which it then dies away", None)
    frequency: float | None = quantity(FREQUENCY, "At which it swings", None, NOT_NEGATIVE)
    order: float | None = quantity(
        NUMBER, "Further cycles per turn of `operation.at`; may be negative", None, ANY
    )
    phase: float | None = quantity(ANGLE, "Of that cosine; else 0", None, ANY)

    alternatives: ClassVar = (
        OneOf((("torque",), ("history",), ("curve",), ("brake",)), required=False),
    )

    @property
    def before(self) -> float:
        first = self.history.torque[0] if self.history else 0.0
        return first if self.initial is None else self.initial

    @rule
    def is_whole(self, units: Units) -> Faults:
        for key in ("initial", "decay", "frequency", "order", "phase"):
            if self.brake is not None and getattr(self, key) is not None:
                yield Fault(key, "does not apply to a brake", "give a brake only start and rise")
        if all(
            it is None for it in (self.initial, self.torque, self.history, self.curve, self.brake)
        ):
            yield Fault("", "has no torque", "give initial, torque, history, curve or brake")


@dataclass(frozen=True, kw_only=True)
class Event:
    name: str = part_name()
    duration: float = quantity(TIME, "For which it is followed")
    speed: float | None = quantity(
        SPEED, "Of `operation.at` at time zero; else the operating speed, or 0", None, NOT_NEGATIVE
    )
    occurrences: float = quantity(NUMBER, "In the machine's life", 1.0, NOT_NEGATIVE)
    connection: str | None = choice(("grid", "load-bank"), "Else that of the generator", None)
    load: tuple[Load, ...] = entries(Load, "Those at one station add", most=100)

    @rule
    def has_a_plain_name(self, units: Units) -> Faults:
        if "/" in self.name:
            yield Fault(
                "name",
                'holds a "/", which parts an event from a spring in the results',
                "choose another",
            )
