"""The inputs of `rotordyn drivetrain`."""

from collections import Counter
from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar

from rotordyn.calculators.drivetrain.events.inputs import Event
from rotordyn.calculators.drivetrain.parts import (
    GROUND,
    Curve,
    Gear,
    Generator,
    Inertia,
    Spring,
)
from rotordyn.calculators.drivetrain.steady.inputs import Engine, Excitation
from rotordyn.calculators.drivetrain.topology import RATIO_TOLERANCE, Topology
from rotordyn.casefile.inputs import (
    ANY,
    Bounds,
    Faults,
    ListOf,
    Text,
    count,
    declare,
    entries,
    group,
    quantities,
    quantity,
    reference,
    rule,
)
from rotordyn.errors import Fault, suggest
from rotordyn.mechanics.resonance import Range
from rotordyn.numerics.scan import knots_of
from rotordyn.parts.case import BaseCase
from rotordyn.parts.operation import SpeedRange, declared_range, range_faults, spans_of
from rotordyn.units import CONVERSION_ERROR, FRACTION, FREQUENCY, NUMBER, POWER, Units

USUAL_MODES = 10


@dataclass(frozen=True, kw_only=True)
class Operation(SpeedRange):
    at: str | None = reference("The station that turns at `speed`; needed with gears", None)
    orders: tuple[float, ...] = quantities(NUMBER, "Excitations per turn of that station", (1.0,))
    power: float | None = quantity(POWER, "Operating point; else `max_power`", None, ANY)
    min_power: float | None = quantity(POWER, "Of the range; else `power`", None, ANY)
    max_power: float | None = quantity(POWER, "Of the range; else `power`", None, ANY)

    hints: ClassVar = {"torque": "give torque × speed as power"}

    @property
    def load(self) -> float:
        return (self.max_power or 0.0) if self.power is None else self.power

    @property
    def powers(self) -> tuple[float, float]:
        return declared_range(self.min_power, self.load, self.max_power)

    @property
    def power_spans(self) -> list[Range]:
        return spans_of(self.powers, self.load)

    @property
    def greatest_power(self) -> float:
        """In size, whichever way it flows."""
        return max(abs(power) for power in (*self.powers, self.load))

    @rule
    def powers_are_ordered(self, units: Units) -> Faults:
        return range_faults("power", self.min_power, self.max_power, POWER, units)


@dataclass(frozen=True, kw_only=True)
class Estimate:
    rotor: tuple[str, ...] = declare(ListOf(Text(), least=1), "Inertias that swing in mode I")
    generator: tuple[str, ...] = declare(ListOf(Text(), least=1), "Inertias that swing in mode II")


@dataclass(frozen=True, kw_only=True)
class Settings:
    modes: int = count("How many to list; the check takes all that matter", USUAL_MODES, most=500)
    modal_damping: float = quantity(
        FRACTION, "Ratio added to every elastic mode", 0.0, Bounds(at_least=0, below=1)
    )
    min_frequency: float | None = quantity(
        FREQUENCY, "Of `frequency_response`; else one step", None
    )
    max_frequency: float | None = quantity(
        FREQUENCY, "Else about twice the highest excitation or mode 1", None
    )
    points: int = count("Of `frequency_response` and `combined_speeds`", 400, least=2, most=20_000)

    hints: ClassVar = {"speeds": "points"}

    @rule
    def frequencies_are_ordered(self, units: Units) -> Faults:
        return range_faults("frequency", self.min_frequency, self.max_frequency, FREQUENCY, units)


@dataclass(frozen=True, kw_only=True)
class Case(BaseCase):
    inertia: tuple[Inertia, ...] = entries(Inertia, "Bodies at the stations")
    spring: tuple[Spring, ...] = entries(Spring, "Between stations", required=True)
    gear: tuple[Gear, ...] = entries(Gear, "Ratios between stations", most=1000)
    generator: Generator | None = group(Generator, "A spring to ground on the grid", None)
    excitation: tuple[Excitation, ...] = entries(Excitation, "Harmonic torques", most=100)
    engine: tuple[Engine, ...] = entries(Engine, "Piston engines and compressors", most=20)
    event: tuple[Event, ...] = entries(Event, "Each is followed in time, by itself", most=100)
    operation: Operation = group(Operation, "Speed and power", Operation())
    estimate: Estimate | None = group(Estimate, "The report's hand method", None)
    analysis: Settings = group(Settings, "Damping, and what to compute", Settings())

    hints: ClassVar = {
        "disk": "inertia",
        "mass": "inertia",
        "shaft": "give it as the shaft of a [[spring]]",
    }

    @property
    def is_loaded(self) -> bool:
        return bool(self.excitation or self.engine or self.operation.greatest_power)

    @cached_property
    def elastic(self) -> list[Spring]:
        """The springs, then the gears that are not rigid."""
        return [*self.spring, *filter(None, (each.spring for each in self.gear))]

    def key_of(self, spring: Spring) -> str:
        if self.generator and spring.name == "generator":
            return "generator"
        is_a_gear = all(each.name != spring.name for each in self.spring)
        return f"{'gear' if is_a_gear else 'spring'}.{spring.name}"

    @property
    def shows_combined(self) -> bool:
        """Whether it has a key of steady running with phases, or a rating for that."""
        is_phased = any(
            it.phase is not None or it.speed_exponent is not None for it in self.excitation
        )
        is_rated = any(each.loss_factor or each.max_vibratory_torque for each in self.elastic)
        return bool(self.engine or (self.excitation and (is_phased or is_rated)))

    @property
    def adds_phases(self) -> bool:
        """For the stress. Otherwise the excitations add by size, since their phases are unknown."""
        return self.shows_combined or any(each.section for each in self.spring)

    @property
    def checks_stress(self) -> bool:
        return self.is_loaded and any(spring.yield_strength for spring in self.spring)

    @property
    def unused_criteria(self) -> tuple[str, ...]:
        has_tubes = any(each.tubes for each in self.spring)
        return () if self.checks_stress or (self.event and has_tubes) else ("safety_factor",)

    @property
    def topology(self) -> Topology:
        return Topology(self.inertia, self.spring, self.gear)

    @property
    def curves(self) -> dict[str, Curve]:
        curves = {f"spring.{each.name}.curve": each.curve for each in self.spring if each.curve}
        if self.generator and self.generator.curve:
            curves["generator.curve"] = self.generator.curve
        return curves

    @property
    def power_knots(self) -> list[float]:
        """The powers inside the range at which a curve changes its slope."""
        low, high = self.operation.powers
        curves = self.curves.values()
        knots = {power for curve in curves for power in knots_of(curve.power, curve.stiffness)}
        return sorted(power for power in knots if low < power < high)

    @rule
    def is_one_train(self, units: Units) -> Faults:
        others = [(each.at, f"excitation.{each.name}.at") for each in self.excitation]
        for each in self.excitation:
            if each.order_of:
                others.append((each.order_of, f"excitation.{each.name}.order_of"))
        for engine in self.engine:
            others += [(each, f"engine.{engine.name}.cylinders") for each in engine.cylinders]
        for event in self.event:
            others += [(it.at, f"event.{event.name}.load.{it.name}.at") for it in event.load]
        if self.generator:
            others.append((self.generator.at, "generator.at"))
        if self.operation.at:
            others.append((self.operation.at, "operation.at"))
        found = [
            Fault(f"inertia.{body.name}", "sits on the ground", "put it at a station")
            for body in self.inertia
            if body.station == GROUND
        ]
        found += self.topology.faults(others)
        yield from found
        if not found:
            yield from self._cylinders_off_the_crank()
        if not found and (self.event or any(each.has_play for each in self.elastic)):
            from rotordyn.calculators.drivetrain.events.faults import faults

            yield from faults(self, units)

    def _cylinders_off_the_crank(self) -> Faults:
        speeds = self.topology.speeds(self.operation.at) if self.engine else {}
        for engine in self.engine:
            if apart := [
                it for it in engine.cylinders if abs(abs(speeds[it]) - 1) > RATIO_TOLERANCE
            ]:
                problem = f'"{apart[0]}" does not turn at the speed of operation.at'
                fix = (
                    "make operation.at a station of the crankshaft, and give its speeds and orders"
                )
                yield Fault(f"engine.{engine.name}.cylinders", problem, fix)

    @rule
    def springs_have_their_own_names(self, units: Units) -> Faults:
        for name in [each.name for each in self.spring]:
            if name == "excitation" or (name == "generator" and self.generator):
                yield Fault(f"spring.{name}.name", "is used in the results", "choose another")
        taken = {
            "excitation",
            *(each.name for each in self.spring),
            *["generator"] * bool(self.generator),
        }
        for gear in self.gear:
            if gear.name in taken and gear.spring:
                yield Fault(
                    f"gear.{gear.name}.name", "is used in the tables of springs", "choose another"
                )

    @rule
    def the_speed_is_known(self, units: Units) -> Faults:
        operation = self.operation
        turns = any(it.speed or any(load.order for load in it.load) for it in self.event)
        if (
            (operation.top or turns)
            and operation.at is None
            and any(abs(g.ratio) != 1 for g in self.gear)
        ):
            fix = "name the station that turns at operation.speed"
            yield Fault("operation.at", "is missing, and this train has gears", fix)
        for each in self.excitation:
            if each.order and not operation.point:
                fix = "give operation.speed, or a frequency"
                yield Fault(f"excitation.{each.name}.order", "has no speed to multiply", fix)
            elif each.speed_exponent and not operation.point:
                yield Fault(
                    f"excitation.{each.name}.speed_exponent",
                    "has no speed to follow",
                    "give operation.speed",
                )
        for engine in self.engine if not operation.point else ():
            yield Fault(f"engine.{engine.name}", "has no speed to run at", "give operation.speed")

    @rule
    def the_power_lies_on_every_curve(self, units: Units) -> Faults:
        given = {key: getattr(self.operation, key) for key in ("power", "min_power", "max_power")}
        for name, curve in self.curves.items():
            if given["power"] is None and given["max_power"] is None:
                yield Fault("operation.power", f"is missing, and {name} needs it", "add it")
                return
            low, high = curve.power[0], curve.power[-1]
            slack = CONVERSION_ERROR * (high - low)
            for key, power in given.items():
                if power is not None and not low - slack <= power <= high + slack:
                    problem = f"{units.text(power, POWER)} is outside {name}"
                    span = f"{units.text(low, POWER)} to {units.text(high, POWER)}"
                    yield Fault(f"operation.{key}", problem, f"keep to {span}, or extend the curve")

    @rule
    def the_estimate_names_inertias(self, units: Units) -> Faults:
        if self.estimate is None:
            return
        known = [each.name for each in self.inertia]
        uses = Counter([*self.estimate.rotor, *self.estimate.generator])
        for key, names in vars(self.estimate).items():
            for name in names:
                if name not in known:
                    yield Fault(
                        f"estimate.{key}", f'"{name}" is not an inertia', suggest(name, known)
                    )
                elif uses[name] > 1:
                    yield Fault(f"estimate.{key}", f'"{name}" is listed twice', "list it once")
