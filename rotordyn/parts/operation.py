"""An operating range of speed, and the check that resonances keep clear of it."""

from collections.abc import Iterator
from dataclasses import dataclass

from rotordyn.casefile.inputs import NOT_NEGATIVE, Faults, quantity, rule
from rotordyn.errors import Fault
from rotordyn.results.checks import Outcome
from rotordyn.units import CONVERSION_ERROR, SPEED, Kind, Units


def declared_range(low: float | None, point: float, high: float | None) -> tuple[float, float]:
    """An end that is not given is the operating point."""
    ends = point if low is None else low, point if high is None else high
    return min(ends), max(ends)


def outside(
    name: str, point: float, declared: tuple[float, float], kind: Kind, units: Units
) -> Iterator[str]:
    low, high = declared
    if point and not low - CONVERSION_ERROR * abs(point) <= point <= high + CONVERSION_ERROR * abs(
        point
    ):
        yield (
            f"operation.{name}, {units.text(point, kind)}, lies outside min_{name} to max_{name}, "
            "so the checks do not cover it."
        )


def range_faults(
    name: str, low: float | None, high: float | None, kind: Kind, units: Units
) -> Faults:
    if low is not None and high is not None and low > high:
        yield Fault(f"min_{name}", f"is above max_{name}, {units.text(high, kind)}", "swap them")


@dataclass(frozen=True, kw_only=True)
class SpeedRange:
    speed: float | None = quantity(SPEED, "Operating point; else `max_speed`", None, NOT_NEGATIVE)
    min_speed: float | None = quantity(SPEED, "Of the range; else `speed`", None, NOT_NEGATIVE)
    max_speed: float | None = quantity(SPEED, "Of the range; else `speed`", None, NOT_NEGATIVE)

    @property
    def point(self) -> float:
        return (self.max_speed or 0.0) if self.speed is None else self.speed

    @property
    def speeds(self) -> tuple[float, float]:
        return declared_range(self.min_speed, self.point, self.max_speed)

    @property
    def top(self) -> float:
        return max(self.speeds[1], self.point)

    @rule
    def speeds_are_ordered(self, units: Units) -> Faults:
        yield from range_faults("speed", self.min_speed, self.max_speed, SPEED, units)
        if self.min_speed is not None and self.speed is None and self.max_speed is None:
            yield Fault("max_speed", "is missing", "add it, since min_speed starts a range")

    def separation(self, least: float | None, margin: float) -> Outcome:
        """`least` is None where nothing can resonate."""
        if self.speeds[1] == 0:
            return Outcome.lacking("operation.speed or max_speed")
        return Outcome(least is None or (least > 0 and least >= margin), least, margin)

    def described(self, units: Units) -> str:
        low, high = (units.text(speed, SPEED) for speed in self.speeds)
        return f"at {low}" if low == high else f"from {low} to {high}"
