"""The inputs of `rotordyn darrieus-modes`."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar

from rotordyn.calculators.darrieus_modes.blade import Blade
from rotordyn.calculators.darrieus_modes.parts import Mass, Rotor, Strut, Support, Tower
from rotordyn.calculators.darrieus_modes.section import Section
from rotordyn.casefile.inputs import (
    Bounds,
    Faults,
    choice,
    count,
    entries,
    flag,
    group,
    quantities,
    rule,
)
from rotordyn.errors import Fault
from rotordyn.mechanics.darrieus.troposkien import Troposkien
from rotordyn.parts.case import BaseCase
from rotordyn.parts.operation import SpeedRange
from rotordyn.units import NUMBER, Units

USUAL_MODES, MOST_MODES = 6, 50
_ADD_A_ROTOR = "add [rotor] with the number of blades, or remove it"


@dataclass(frozen=True, kw_only=True)
class Operation(SpeedRange):
    orders: tuple[float, ...] | None = quantities(
        NUMBER,
        "Excitations per revolution; else 1 to 4, or with `rotor`, 1 to blades + 2",
        None,
        Bounds(at_least=0.01, at_most=100),
    )


@dataclass(frozen=True, kw_only=True)
class Settings:
    method: str = choice(("galerkin", "transfer"), "For the table of modes", "galerkin")
    stations: int | None = count("Of the transfer method; else 81", None, least=7, most=1001)
    modes: int = count(
        "How many to list; the check takes all that matter", USUAL_MODES, most=MOST_MODES
    )
    coriolis: bool = flag("Include Coriolis forces", True)
    speeds: int = count("Rows of the Campbell data", 51, least=2, most=5000)

    hints: ClassVar = {"points": "speeds"}


@dataclass(frozen=True, kw_only=True)
class Case(BaseCase):
    blade: Blade = group(Blade, "Size and ends. Only a troposkien with held ends needs no `rotor`")
    section: Section = group(
        Section, "A shape and a material, or all properties but the offsets and GA"
    )
    rotor: Rotor | None = group(Rotor, "Solves the whole rotor instead of one blade", None)
    tower: Tower | None = group(Tower, "The column on the axis; else the axis is rigid", None)
    strut: tuple[Strut, ...] = entries(
        Strut, "Each is straight, and stands on every blade", most=20
    )
    support: tuple[Support, ...] = entries(Support, "Springs from the tower to the ground", most=50)
    mass: tuple[Mass, ...] = entries(Mass, "On the tower, or on every blade", most=100)
    operation: Operation = group(Operation, "`speed` may lie outside the range", Operation())
    analysis: Settings = group(Settings, "Method, and what to compute", Settings())

    hints: ClassVar = {
        "disk": "give it as a [[mass]], with its place on the tower as height",
        "inertia": "give it as a [[mass]], with its place on the tower as height",
        "bearing": 'give it as a [[support]], whose lateral_stiffness may be "rigid"',
        "shaft": "tower",
    }

    @property
    def orders(self) -> tuple[float, ...]:
        if self.operation.orders is not None:
            return self.operation.orders
        return tuple(map(float, range(1, (self.rotor.blades if self.rotor else 2) + 3)))

    @property
    def chart_speed(self) -> float:
        return 1.15 * self.operation.top

    @property
    def reach(self) -> float:
        """The speed up to which every resonance matters."""
        return max(self.chart_speed, self.operation.top * (1 + self.criteria.separation_margin))

    @cached_property
    def troposkien(self) -> Troposkien:
        return self.blade.loop(self.section.model)

    @property
    def unused_criteria(self) -> tuple[str, ...]:
        return () if self.rotor else ("safety_factor",)

    def implied_defaults(self) -> Iterator[tuple[str, str]]:
        if self.operation.orders is None:
            yield "operation.orders", ", ".join(f"{order:g}" for order in self.orders)

    @rule
    def is_one_blade_or_a_rotor(self, units: Units) -> Faults:
        if not self.section.model.mass_per_length.all():
            fix = "give it a density, or add section.mass_per_length"
            yield Fault("section.material", "leaves the blade without mass", fix)
        elif self.rotor:
            from rotordyn.calculators.darrieus_modes.rotor.holding import faults

            yield from faults(self, units)
        else:
            yield from self._faults_of_a_single_blade()

    def _faults_of_a_single_blade(self) -> Faults:
        keys = [key for key in ("tower", "strut", "support", "mass") if getattr(self, key)]
        new = ("shape", "wrap", "bottom", "curve", "upper_end")
        keys += [f"blade.{key}" for key in new if getattr(self.blade, key) is not None]
        for key in keys:
            is_implied = key == "blade.shape" and self.blade.shape == "troposkien"
            fix = "remove it, since a single blade is a troposkien" if is_implied else _ADD_A_ROTOR
            yield Fault(key, "is only for a whole rotor", fix)
        if self.blade.ends == "free":
            yield Fault(
                "blade.ends",
                '"free" is only for a whole rotor',
                "add [rotor] and struts, or hold the ends",
            )
