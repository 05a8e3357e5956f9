"""`[fatigue]`, and the notches of a shaft."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar

from rotordyn.casefile.inputs import (
    NOT_NEGATIVE,
    Bounds,
    Faults,
    OneOf,
    choice,
    entries,
    group,
    part_name,
    quantity,
    rule,
)
from rotordyn.errors import Fault
from rotordyn.mechanics import SAME_PLACE
from rotordyn.mechanics.fatigue import notches
from rotordyn.mechanics.fatigue.endurance import SURFACES
from rotordyn.parts.bodies import position_on_shaft
from rotordyn.units import CONVERSION_ERROR, FRACTION, LENGTH, NUMBER, STRESS, TORQUE, Units

PLAIN = "plain"  # the row for the shaft between its notches
_FACTOR = Bounds(at_least=1)


@dataclass(frozen=True, kw_only=True)
class Fatigue:
    surface: str = choice(tuple(SURFACES), "The finish of a steel shaft", "machined")
    reliability: float = quantity(
        FRACTION, "Of its endurance limit", 0.9, Bounds(at_least=0.5, at_most=0.999999)
    )
    endurance_limit: float | None = quantity(
        STRESS, "Fully corrected, instead of those two; needed unless the shaft is steel", None
    )
    required_factor: float = quantity(NUMBER, "On Goodman's line and on yield", 1.5, _FACTOR)
    torque: float | None = quantity(
        TORQUE, "Steady, along the whole shaft; else any running torque", None, NOT_NEGATIVE
    )

    alternatives: ClassVar = (
        OneOf((("surface", "reliability"), ("endurance_limit",)), required=False),
    )

    hints: ClassVar = {"safety_factor": "required_factor"}


@dataclass(frozen=True, kw_only=True)
class Notch:
    name: str = part_name()
    position: float = position_on_shaft("Along the shaft")
    type: str | None = choice(("shoulder", "keyway"), "Else give `bending_factor`", None)
    radius: float | None = quantity(LENGTH, "At its root; a keyway's is else 0.02 diameters", None)
    shoulder_diameter: float | None = quantity(LENGTH, "Else the larger one at that step", None)
    bending_factor: float | None = quantity(NUMBER, "Kt, instead of its type's", None, _FACTOR)
    torsion_factor: float | None = quantity(
        NUMBER, "Kts, instead of its type's; without a type, else Kt", None, _FACTOR
    )

    hints: ClassVar = {"stress_concentration": "give it as bending_factor and torsion_factor"}

    def root_radius(self, diameter: float) -> float | None:
        return self.radius or (notches.KEYWAY_RADIUS * diameter if self.type == "keyway" else None)

    @property
    def needs_the_fits(self) -> bool:
        return self.type == "shoulder" and not (self.bending_factor and self.torsion_factor)

    def sharpness(self, diameters: Sequence[float]) -> float:
        """Of a shoulder. `diameters` are those of the sections that meet at it."""
        assert self.radius
        return notches.sharpness(
            min(diameters), self.shoulder_diameter or max(diameters), self.radius
        )

    def factors(self, diameters: Sequence[float]) -> notches.Factors:
        """K_t and K_ts."""
        usual = notches.Factors(*[self.bending_factor or 1.0] * 2)
        if self.type == "keyway":
            usual = notches.KEYWAY
        elif self.needs_the_fits and self.radius:
            shoulder = self.shoulder_diameter or max(diameters)
            usual = notches.shoulder_factors(min(diameters), shoulder, self.radius)
        return notches.Factors(
            self.bending_factor or usual.bending, self.torsion_factor or usual.torsion
        )

    @rule
    def is_complete(self, units: Units) -> Faults:
        if self.name == PLAIN:
            yield Fault(
                "name", f'"{PLAIN}" is the row for the shaft between notches', "choose another"
            )
        if self.type is None and self.bending_factor is None:
            yield Fault("bending_factor", "is missing", 'add it, or type = "shoulder" or "keyway"')
        if self.type == "shoulder" and self.radius is None:
            yield Fault("radius", "is missing", "a shoulder needs the radius of its fillet")
        if self.shoulder_diameter and self.type != "shoulder":
            yield Fault(
                "shoulder_diameter", "is for a shoulder only", 'remove it, or set type = "shoulder"'
            )


def fatigue_input() -> Any:
    return group(Fatigue, "Adds the check `fatigue`; it may be empty", None)


def notch_input() -> Any:
    return entries(Notch, "Shoulders, keyways and other stress raisers", most=100)


def notch_faults(
    given: Sequence[Notch],
    fatigue: Fatigue | None,
    length: float,
    diameters_at: Callable[[float], Sequence[float]],
    units: Units,
) -> Faults:
    if given and fatigue is None:
        yield Fault("notch", "has no effect without [fatigue]", "add that table; it may be empty")
    for notch in given:
        if notch.position > length * (1 + SAME_PLACE):
            problem = f"{units.text(notch.position, LENGTH)} is beyond the shaft's end"
            fix = f"keep it within {units.text(length, LENGTH)}"
            yield Fault(f"notch.{notch.name}.position", problem, fix)
        elif notch.type == "shoulder":
            yield from _shoulder_faults(notch, diameters_at(notch.position), units)


def _shoulder_faults(notch: Notch, diameters: Sequence[float], units: Units) -> Faults:
    sharpness, (least, most), key = (
        notch.sharpness(diameters),
        notches.SHARPNESS,
        f"notch.{notch.name}",
    )
    shaft = units.text(min(diameters), LENGTH)
    if sharpness <= 0 and notch.shoulder_diameter:
        yield Fault(
            f"{key}.shoulder_diameter", f"is not above the shaft's {shaft}", "make it larger"
        )
    elif sharpness <= 0 and notch.needs_the_fits:
        problem = "is missing, and the shaft has no step there"
        yield Fault(
            f"{key}.shoulder_diameter", problem, f"give one above {shaft}, or move the notch"
        )
    elif notch.needs_the_fits and not (
        least * (1 - CONVERSION_ERROR) <= sharpness <= most * (1 + CONVERSION_ERROR)
    ):
        problem = f"makes the shoulder {sharpness:.3g} radii high, outside {least:g} to {most:g}"
        yield Fault(
            f"{key}.radius", problem, "change it, or give bending_factor and torsion_factor"
        )
