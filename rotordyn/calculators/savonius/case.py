"""The inputs of `rotordyn savonius`, and the rules that join them."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations
from typing import ClassVar

from rotordyn.calculators.savonius.parts import (
    USE_A_FRAME,
    Bearing,
    Bearings,
    Flange,
    LowerSupport,
    RotorSize,
    Shaft,
    Vanes,
)
from rotordyn.calculators.savonius.wind import Performance, Site, Wind
from rotordyn.casefile.inputs import Faults, entries, group, rule
from rotordyn.errors import Fault
from rotordyn.mechanics import SAME_PLACE
from rotordyn.parts.bodies import Body, MountedBody
from rotordyn.parts.case import BaseCase
from rotordyn.parts.fatigue.inputs import Fatigue, Notch, fatigue_input, notch_faults, notch_input
from rotordyn.units import CONVERSION_ERROR, DENSITY, LENGTH, LIFE, VELOCITY, Units

_USUAL_RATIO = 1.7  # of tip speed, off load
_OWN_ROWS = "vanes", "lower_support", "top_plate", "stage_plate"  # of the table of parts


@dataclass(frozen=True, kw_only=True)
class Case(BaseCase):
    shaft: Shaft = group(Shaft, "Carries the rotor")
    rotor: RotorSize = group(RotorSize, "Overall size")
    vanes: Vanes = group(Vanes, "Thin sheets, by `profile` or by `shape`")
    flange: tuple[Flange, ...] = entries(Flange, "Flanges and ribs along the vanes' curve")
    lower_support: LowerSupport | None = group(LowerSupport, "The body under the vanes", None)
    top_plate: Body | None = group(Body, "The body on top of the vanes", None)
    bearings: Bearings | None = group(Bearings, "Of an overhung shaft; else rigid", None)
    wind: Wind = group(Wind, "Sets the load and the top speed")
    stage_plate: Body | None = group(Body, "The body between each two stages", None)
    disk: tuple[MountedBody, ...] = entries(MountedBody, "Other bodies, unless overhung", most=100)
    bearing: tuple[Bearing, ...] = entries(Bearing, "Two or more, unless overhung", most=60)
    performance: Performance | None = group(Performance, "For power and torque", None)
    site: Site | None = group(Site, "For annual energy; it needs `performance`", None)
    fatigue: Fatigue | None = fatigue_input()
    notch: tuple[Notch, ...] = notch_input()

    hints: ClassVar = {
        "operation": "remove it, since [wind] sets the speed by its tip_speed_ratio",
        "mass": "disk",
        "inertia": "disk",
        "support": "give it as a [[bearing]], which is rigid if it has only a position",
        "section": "shaft",
    }

    @property
    def is_framed(self) -> bool:
        """With a through shaft or stubs."""
        return self.shaft.layout != "overhung"

    @property
    def is_held_from_below(self) -> bool:
        """And nowhere else, as in the thesis."""
        return not (self.is_framed or (self.bearings and self.bearings.top_stiffness))

    @property
    def has_load_cases(self) -> bool:
        """Whether it says more of its loads than the thesis does."""
        wind = self.wind
        given = self.performance, self.shaft.elevation, wind.density, wind.running_drag_coefficient
        return self.is_framed or any(given)

    @property
    def stages(self) -> int:
        return self.rotor.stages or 1

    @property
    def support_height(self) -> float:
        """Of an overhung rotor: from under its lower support to its vanes."""
        if (support := self.lower_support) is None or self.is_framed:
            return 0.0
        return (support.thickness or 0.0) if support.height is None else support.height

    @property
    def foot(self) -> float:
        """The position of the foot of the vanes."""
        if self.is_framed:
            return self.rotor.position or 0.0
        return self._bare_length + self.support_height

    @property
    def top(self) -> float:
        return self.foot + self.rotor.height

    @property
    def shaft_end(self) -> float:
        """Its highest position, which on an overhung shaft is the fastening point."""
        return self.foot if self.shaft.fastened_at == "top" else self._bare_length

    @property
    def shaft_spans(self) -> list[tuple[float, float]]:
        """The stretches in which there is a shaft to bend."""
        if self.shaft.layout != "stubs":
            return [(0.0, self.shaft_end)]
        stubs = (0.0, self.foot), (self.top, self.shaft_end)
        return [(start, end) for start, end in stubs if end - start > self.slack]

    @property
    def slack(self) -> float:
        """Positions this close are the same."""
        return 4 * SAME_PLACE * self.shaft.length

    @property
    def thrust_bearing(self) -> Bearing:
        return min(self.bearing, key=lambda each: (not each.thrust, each.position))

    @property
    def top_ratio(self) -> float:
        """Of tip speed."""
        runaway = self.performance and self.performance.characteristic.runaway_ratio
        return self.wind.tip_speed_ratio or runaway or _USUAL_RATIO

    @property
    def max_speed(self) -> float:
        return self.top_ratio * self.wind.operating_speed / (self.rotor.diameter / 2)

    @property
    def speed_limit(self) -> float:
        """The lowest acceptable critical speed."""
        return self.max_speed * (1 + self.criteria.separation_margin)

    @property
    def allowable_stress(self) -> float | None:
        return self.criteria.allowable_stress(self.shaft.material)

    @property
    def _bare_length(self) -> float:
        return max(self.shaft.length, self.shaft.bearing_span or 0.0)

    def implied_defaults(self) -> Iterator[tuple[str, str]]:
        wind = self.wind
        if wind.density is None and wind.air_density is None:
            yield "wind.density", self.units.text(wind.fluid_density, DENSITY)
        if wind.tip_speed_ratio is None:
            yield "wind.tip_speed_ratio", f"{self.top_ratio:.4g}"
        if wind.is_water and wind.added_mass_coefficient is None:
            yield "wind.added_mass_coefficient", "1"
        if self.has_load_cases and wind.running_drag_coefficient is None:
            yield "wind.running_drag_coefficient", f"{wind.drag_coefficient:g}"
        if not self.is_framed and self.shaft.fastened_at is None:
            yield "shaft.fastened_at", "bottom"
        for each in self.bearing:
            if each.dynamic_rating and each.required_life is None:
                yield f"bearing.{each.name}.required_life", self.units.text(each.life_wanted, LIFE)

    @rule
    def vanes_fit_the_rotor(self, units: Units) -> Faults:
        radius, profile = self.rotor.diameter / 2, self.vanes.profile
        diameter = units.text(self.rotor.diameter, LENGTH)
        if self.vanes.overlap >= 2 * radius:
            problem = f"is not less than rotor.diameter, {diameter}"
            yield Fault("vanes.overlap", problem, "make it smaller")
        if profile is not None:
            reach = max(map(math.hypot, [x - radius for x in profile.x], profile.y))
            if not 0.5 < reach / radius < 1.5:
                problem = (
                    f"sweeps {units.text(2 * reach, LENGTH)}, but rotor.diameter is {diameter}"
                )
                fix = "check the units, and measure x from the vane's outer tip"
                yield Fault("vanes.profile", problem, fix)

    @rule
    def its_keys_suit_its_layout(self, units: Units) -> Faults:
        if self.is_framed:
            if self.bearings is not None:
                fix = "remove it, and give each bearing as a [[bearing]]"
                yield Fault("bearings", "is for an overhung shaft only", fix)
            if self.lower_support and self.lower_support.height is not None:
                fix = "remove it; rotor.position places the vanes"
                yield Fault("lower_support.height", "is for an overhung shaft only", fix)
            if self.rotor.position is None:
                fix = "add the height of the vanes' foot above the shaft's lowest end"
                yield Fault("rotor.position", "is missing", fix)
            if self.stage_plate and self.stages == 1:
                yield Fault(
                    "stage_plate", "needs two or more stages", "set rotor.stages, or remove it"
                )
            return
        given = {
            "rotor.position": self.rotor.position is not None,
            "rotor.stages": self.rotor.stages,
            "stage_plate": self.stage_plate,
            "disk": self.disk,
            "bearing": self.bearing,
            "wind.added_mass_coefficient": self.wind.added_mass_coefficient is not None,
        }
        for key in (key for key, is_given in given.items() if is_given):
            yield Fault(key, "is not for an overhung shaft", USE_A_FRAME)
        if self.wind.is_water:
            yield Fault("wind.fluid", "water is not for an overhung shaft", USE_A_FRAME)

    @rule
    def parts_sit_on_the_shaft(self, units: Units) -> Faults:
        if not self.is_framed:
            return
        length, end = units.text(self.shaft.length, LENGTH), self.shaft.length + self.slack
        if self.top > end:
            problem = f"puts the rotor's top at {units.text(self.top, LENGTH)}, beyond the shaft"
            yield Fault("rotor.position", problem, "shaft.length must reach it, rotor included")
        elif not self.shaft_spans and self.rotor.position is not None:
            fix = "lengthen it; it reaches from end to end, rotor included"
            yield Fault("shaft.length", "leaves no stub at either end of the rotor", fix)
        for kind, parts in (("disk", self.disk), ("bearing", self.bearing)):
            for part in (each for each in parts if each.position > end):
                problem = f"{units.text(part.position, LENGTH)} is beyond the shaft's end"
                yield Fault(f"{kind}.{part.name}.position", problem, f"keep it within {length}")

    @rule
    def nothing_is_inside_a_rotor_on_stubs(self, units: Units) -> Faults:
        if self.shaft.layout != "stubs" or self.rotor.position is None:
            return
        for kind, parts in (("bearing", self.bearing), ("notch", self.notch)):
            for part in parts:
                if self.foot + self.slack < part.position < self.top - self.slack:
                    fix = 'move it to a stub, or set shaft.layout = "through"'
                    key = f"{kind}.{part.name}.position"
                    yield Fault(key, "is inside the rotor, where there is no shaft", fix)
        stubs = [(start - self.slack, end + self.slack) for start, end in self.shaft_spans]
        for notch in self.notch:
            at = notch.position
            is_at_an_end = min(abs(at - self.foot), abs(at - self.top)) <= self.slack
            if is_at_an_end and not any(start <= at <= end for start, end in stubs):
                problem = "is at an end of the rotor that has no stub"
                yield Fault(f"notch.{notch.name}.position", problem, "move it to the other stub")

    @rule
    def the_bearings_hold_the_shaft(self, units: Units) -> Faults:
        if not self.is_framed:
            return
        places = [each.position for each in self.bearing]
        if not places or max(places) - min(places) <= self.slack:
            fix = "give at least two [[bearing]] entries, at different positions"
            yield Fault("bearing", "cannot hold the shaft", fix)
            return
        for first, second in combinations((e for e in self.bearing if not e.stiffness), 2):
            if abs(first.position - second.position) <= self.slack:
                problem = f"is also that of {first.name}, and both are rigid"
                yield Fault(f"bearing.{second.name}.position", problem, "remove one of them")
        for other in [each for each in self.bearing if each.thrust][1:]:
            problem = "is true on a second bearing"
            yield Fault(f"bearing.{other.name}.thrust", problem, "let only one carry the weight")
        if self.thrust_bearing.type == "roller":
            fix = "set thrust = true on a ball bearing"
            key = f"bearing.{self.thrust_bearing.name}.type"
            yield Fault(key, "is roller, but this bearing carries the weight", fix)

    @rule
    def names_differ(self, units: Units) -> Faults:
        flanges = {each.name for each in self.flange}
        clashes = [("disk", each.name) for each in self.disk if each.name in {*_OWN_ROWS, *flanges}]
        clashes += (
            [("flange", "stage_plate")] if self.stage_plate and "stage_plate" in flanges else []
        )
        for kind, name in clashes:
            problem = f'"{name}" is used in the table of parts'
            yield Fault(f"{kind}.{name}.name", problem, "choose another")

    @rule
    def it_can_give_power(self, units: Units) -> Faults:
        if (performance := self.performance) is None:
            if self.site:
                yield Fault(
                    "site", "needs [performance]", "add its power_coefficient and tip_speed_ratio"
                )
            return
        if performance.cut_in_speed >= self.wind.operating_speed:
            top = units.text(self.wind.operating_speed, VELOCITY)
            problem = f"is not below wind.operating_speed, {top}"
            yield Fault("performance.cut_in_speed", problem, "lower it")
        best = performance.characteristic.best_ratio
        if self.top_ratio < best * (1 - CONVERSION_ERROR):
            problem = f"is below that of the best power, {best:g}"
            yield Fault("wind.tip_speed_ratio", problem, "raise it, or leave it out for runaway")

    @rule
    def notches_suit_the_shaft(self, units: Units) -> Faults:
        if self.notch:
            sizes = [self.shaft.diameter]
            yield from notch_faults(
                self.notch, self.fatigue, self.shaft_end, lambda _: sizes, units
            )
