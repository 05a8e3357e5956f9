"""The inputs of `rotordyn savonius`."""

import math
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import ClassVar

from rotordyn.casefile import inputs
from rotordyn.casefile.inputs import (
    ANY,
    NOT_NEGATIVE,
    Faults,
    OneOf,
    choice,
    columns,
    entries,
    group,
    part_name,
    quantities,
    quantity,
    rising,
    rule,
)
from rotordyn.errors import Fault
from rotordyn.parts.bodies import Body
from rotordyn.parts.case import BaseCase
from rotordyn.parts.materials import Material, material_name
from rotordyn.parts.sections import RoundSection
from rotordyn.units import CONVERSION_ERROR, DENSITY, LENGTH, NUMBER, STIFFNESS, VELOCITY, Units


@dataclass(frozen=True, kw_only=True)
class Shaft(RoundSection):
    material: Material = material_name("Its yield strength sets the stress limit", isotropic=True)
    length: float = quantity(LENGTH, "Lower bearing to the underside of the lower support")
    bearing_span: float = quantity(LENGTH, "Lower bearing to upper bearing")
    fastened_at: str = choice(
        ("bottom", "top"), "Which face of the lower support grips the shaft", "bottom"
    )

    @rule
    def reaches_its_bearings(self, units: Units) -> Faults:
        if self.bearing_span > self.length * (1 + CONVERSION_ERROR):
            problem = (
                f"{units.text(self.bearing_span, LENGTH)} is longer than the shaft, "
                f"{units.text(self.length, LENGTH)}"
            )
            yield Fault("bearing_span", problem, "shorten it or lengthen shaft.length")


@dataclass(frozen=True, kw_only=True)
class RotorSize:
    diameter: float = quantity(LENGTH, "Across the vane tips")
    height: float = quantity(LENGTH, "Of the vanes")


@dataclass(frozen=True, kw_only=True)
class Profile:
    x: tuple[float, ...] = quantities(LENGTH, "From the tip towards the axis", bounds=ANY)
    y: tuple[float, ...] = quantities(LENGTH, "At right angles to x", bounds=ANY)

    @rule
    def is_a_curve(self, units: Units) -> Faults:
        if not any(self.y):
            yield Fault("y", "is zero throughout", "a Savonius vane is curved: give its depth")
        for row, (first, second) in enumerate(pairwise(zip(self.x, self.y, strict=True)), 1):
            if first == second:
                yield Fault("", f"row {row + 1} repeats row {row}", "remove one")
                return


@dataclass(frozen=True, kw_only=True)
class Vanes:
    count: int = inputs.count("Turned evenly about the axis", 2, least=2, most=100)
    material: Material = material_name("Gives the density, and any yield strength to check")
    thickness: float = quantity(LENGTH, "Of the sheet")
    profile: Profile | None = columns(Profile, "Points along one vane", None)
    fit: str = choice(("spline", "polynomial"), "The curve through `profile`", "spline")
    shape: str | None = choice(("semicircle",), "A drum half, instead of `profile`", None)
    overlap: float = quantity(LENGTH, "Of two opposite semicircles", 0.0, NOT_NEGATIVE)

    alternatives: ClassVar = (OneOf((("profile", "fit"), ("shape", "overlap"))),)

    @rule
    def has_mass(self, units: Units) -> Faults:
        if self.material.density == 0:
            yield Fault("material", "has no density", "give it one")

    @rule
    def suits_a_polynomial(self, units: Units) -> Faults:
        if self.fit != "polynomial" or self.profile is None:
            return
        x, y = self.profile.x, self.profile.y
        for fault in rising("profile.x", x):
            yield replace(fault, fix='sort the rows, or set vanes.fit = "spline"')
        if len(x) < 4 or x[0] or y[0]:
            problem = "a polynomial needs four or more points from (0, 0)"
            yield Fault("profile", problem, 'mend the points, or set vanes.fit = "spline"')


@dataclass(frozen=True, kw_only=True)
class Flange:
    name: str = part_name()
    at: str = choice(("top", "middle", "bottom"), "Its height on the vanes")
    count: int = inputs.count("Pieces on the whole rotor", least=0)
    material: Material = material_name("Gives the density")
    width: float = quantity(LENGTH, "In plan, across the vane's curve")
    thickness: float = quantity(LENGTH, "Along the axis")

    @rule
    def has_its_own_name(self, units: Units) -> Faults:
        if self.name in ("vanes", "lower_support", "top_plate"):
            yield Fault("name", f'"{self.name}" is used in the table of parts', "choose another")


@dataclass(frozen=True, kw_only=True)
class LowerSupport(Body):
    height: float | None = quantity(
        LENGTH, "Underside to the vanes; else its thickness, or 0", None, NOT_NEGATIVE
    )


@dataclass(frozen=True, kw_only=True)
class Bearings:
    lower_stiffness: float | None = quantity(STIFFNESS, "Radial; else rigid", None)
    upper_stiffness: float | None = quantity(STIFFNESS, "Radial; else rigid", None)
    top_stiffness: float = quantity(
        STIFFNESS, "Of a bearing and its frame at the top plate", 0.0, NOT_NEGATIVE
    )


@dataclass(frozen=True, kw_only=True)
class Wind:
    survival_speed: float = quantity(VELOCITY, "The strongest wind, for stress")
    operating_speed: float = quantity(VELOCITY, "The strongest wind in which the rotor turns")
    air_density: float = quantity(DENSITY, "Of the air", 1.225)
    drag_coefficient: float = quantity(NUMBER, "On diameter × height", 2.0)
    tip_speed_ratio: float = quantity(NUMBER, "Highest tip speed over wind speed", 1.7)

    @property
    def strongest(self) -> float:
        return max(self.survival_speed, self.operating_speed)


@dataclass(frozen=True, kw_only=True)
class Case(BaseCase):
    shaft: Shaft = group(Shaft, "Stands in two bearings below the rotor")
    rotor: RotorSize = group(RotorSize, "Overall size")
    vanes: Vanes = group(Vanes, "Thin sheets, by `profile` or by `shape`")
    flange: tuple[Flange, ...] = entries(Flange, "Flanges and ribs along the vanes' curve")
    lower_support: LowerSupport | None = group(LowerSupport, "The body under the vanes", None)
    top_plate: Body | None = group(Body, "The body on top of the vanes", None)
    bearings: Bearings = group(Bearings, "Used by the refined model", Bearings())
    wind: Wind = group(Wind, "Sets the load and the top speed")

    @property
    def is_overhung(self) -> bool:
        """Held from below alone, as in the thesis."""
        return not self.bearings.top_stiffness

    @property
    def max_speed(self) -> float:
        return self.wind.tip_speed_ratio * self.wind.operating_speed / (self.rotor.diameter / 2)

    @property
    def speed_limit(self) -> float:
        """The lowest acceptable critical speed."""
        return self.max_speed * (1 + self.criteria.separation_margin)

    @property
    def allowable_stress(self) -> float | None:
        return self.criteria.allowable_stress(self.shaft.material)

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
