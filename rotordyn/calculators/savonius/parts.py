"""The parts of a Savonius rotor, its shaft and its bearings."""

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
    flag,
    part_name,
    quantities,
    quantity,
    rising,
    rule,
)
from rotordyn.errors import Fault
from rotordyn.parts.bodies import Body, position_on_shaft
from rotordyn.parts.materials import Material, material_name
from rotordyn.parts.sections import RoundSection
from rotordyn.units import CONVERSION_ERROR, FORCE, LENGTH, LIFE, STIFFNESS, Units

_USUAL_LIFE = 20_000 * 3600.0
USE_A_FRAME = 'set shaft.layout to "through" or "stubs", or remove it'


@dataclass(frozen=True, kw_only=True)
class Shaft(RoundSection):
    material: Material = material_name("Its yield strength sets the stress limit", isotropic=True)
    length: float = quantity(
        LENGTH, "From end to end; if overhung, from the lower bearing to under the lower support"
    )
    bearing_span: float | None = quantity(
        LENGTH, "Lower bearing to upper bearing; required if overhung", None
    )
    fastened_at: str | None = choice(
        ("bottom", "top"),
        "If overhung, the face of the lower support that grips; else bottom",
        None,
    )
    layout: str = choice(
        ("overhung", "through", "stubs"),
        "Held from below, one shaft through the rotor, or a stub at each end of a rigid rotor",
        "overhung",
    )
    elevation: float = quantity(LENGTH, "Of position 0 above the base; negative below it", 0.0, ANY)

    @rule
    def suits_its_layout(self, units: Units) -> Faults:
        if self.layout == "overhung":
            if self.bearing_span is None:
                fix = 'add it; or for a rotor in a frame, set shaft.layout to "through" or "stubs"'
                yield Fault("bearing_span", "is missing", fix)
            return
        for key in ("bearing_span", "fastened_at"):
            if getattr(self, key) is not None:
                fix = "remove it; rotor.position and each [[bearing]] say where things stand"
                yield Fault(key, "is for an overhung shaft only", fix)

    @rule
    def reaches_its_bearings(self, units: Units) -> Faults:
        span = self.bearing_span
        if span and span > self.length * (1 + CONVERSION_ERROR) and self.layout == "overhung":
            problem = (
                f"{units.text(span, LENGTH)} is longer than the shaft, "
                f"{units.text(self.length, LENGTH)}"
            )
            yield Fault("bearing_span", problem, "shorten it or lengthen shaft.length")


@dataclass(frozen=True, kw_only=True)
class RotorSize:
    diameter: float = quantity(LENGTH, "Across the vane tips")
    height: float = quantity(LENGTH, "Of the vanes of all the stages")
    position: float | None = quantity(
        LENGTH, "Of the foot of the vanes; required unless overhung", None, NOT_NEGATIVE
    )
    stages: int | None = inputs.count("Of equal height, unless overhung; else 1", None, most=50)

    hints: ClassVar = {"blades": "give their number as count in [vanes]"}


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

    hints: ClassVar = {"blades": "count"}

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
class Bearing:
    name: str = part_name()
    position: float = position_on_shaft("Up from the shaft's lowest end")
    stiffness: float | None = quantity(STIFFNESS, "Radial, with its frame; else rigid", None)
    type: str = choice(("ball", "roller"), "For its life", "ball")
    thrust: bool | None = flag("True if it carries the weight; else the lowest does", None)
    dynamic_rating: float | None = quantity(FORCE, "C, from its catalogue", None)
    static_rating: float | None = quantity(FORCE, "C0, from its catalogue", None)
    required_life: float | None = quantity(LIFE, "With the ratings; else 20,000 h", None)

    hints: ClassVar = {"height": "position", "at": "position", "lateral_stiffness": "stiffness"}

    @property
    def life_wanted(self) -> float:
        return self.required_life or _USUAL_LIFE

    @rule
    def has_both_ratings(self, units: Units) -> Faults:
        lacking = [key for key in ("dynamic_rating", "static_rating") if not getattr(self, key)]
        if len(lacking) == 1:
            yield Fault(lacking[0], "is missing", "give both ratings, or neither")
        elif lacking and self.required_life:
            yield Fault(
                "required_life", "needs the ratings", "add dynamic_rating and static_rating"
            )
