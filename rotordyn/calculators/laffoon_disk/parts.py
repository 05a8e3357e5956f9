"""The parts of a spinning disk, and its loads."""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from rotordyn.casefile.inputs import (
    ANY,
    NOT_NEGATIVE,
    Bounds,
    Faults,
    OneOf,
    columns,
    part_name,
    quantities,
    quantity,
    rising,
    rule,
)
from rotordyn.errors import Fault
from rotordyn.parts.materials import Material, material_name
from rotordyn.units import (
    DENSITY,
    FRACTION,
    LENGTH,
    NUMBER,
    SPEED,
    STRESS,
    TEMPERATURE,
    Units,
)


@dataclass(frozen=True, kw_only=True)
class ThicknessProfile:
    radius: tuple[float, ...] = quantities(LENGTH, "Rising; twice for a step", bounds=NOT_NEGATIVE)
    thickness: tuple[float, ...] = quantities(LENGTH, "Linear between the rows")

    @rule
    def is_ordered(self, units: Units) -> Faults:
        return rising("radius", self.radius, steps=True)


@dataclass(frozen=True, kw_only=True)
class Ring:
    name: str = part_name()
    material: Material = material_name("Isotropic or wound")
    inner_radius_: float | None = quantity(
        LENGTH, "Else that of the ring inside, or 0: solid", None, NOT_NEGATIVE
    )
    outer_radius_: float | None = quantity(
        LENGTH, "Under any teeth; required, or its diameter", None
    )
    inner_diameter: float | None = quantity(LENGTH, "Instead of `inner_radius`", None, NOT_NEGATIVE)
    outer_diameter: float | None = quantity(LENGTH, "Instead of `outer_radius`", None)
    thickness: float | None = quantity(LENGTH, "Axial, at the bore", None)
    taper_exponent: float = quantity(NUMBER, "α in t ∝ r^−α", 0.0, Bounds(at_least=-10, at_most=10))
    profile: ThicknessProfile | None = columns(ThicknessProfile, "Instead of `thickness`", None)
    radial_interference: float | None = quantity(
        LENGTH, "Shrink fit on the ring inside; else bonded to it", None, NOT_NEGATIVE
    )

    alternatives: ClassVar = (
        OneOf((("inner_radius",), ("inner_diameter",)), required=False),
        OneOf((("outer_radius",), ("outer_diameter",))),
        OneOf((("thickness", "taper_exponent"), ("profile",)), required=False),
    )

    @property
    def inner_radius(self) -> float | None:
        return self.inner_radius_ if self.inner_diameter is None else self.inner_diameter / 2

    @property
    def outer_radius(self) -> float:
        return self.outer_radius_ or (self.outer_diameter or 0.0) / 2

    @property
    def has_thickness(self) -> bool:
        return self.thickness is not None or self.profile is not None

    @property
    def is_uniform(self) -> bool:
        return not self.taper_exponent and self.profile is None

    @rule
    def is_elastic(self, units: Units) -> Faults:
        if not (self.material.is_isotropic or self.material.is_wound):
            fix = "give it two elastic constants, or hoop_modulus, radial_modulus and poisson_ratio"
            yield Fault("material", f'"{self.material.name}" lacks the elastic constants', fix)


@dataclass(frozen=True, kw_only=True)
class Load:
    rim_stress: float = quantity(STRESS, "Outward pull of blades or windings", 0.0, ANY)
    bore_pressure: float = quantity(STRESS, "From spinning parts inside", 0.0, NOT_NEGATIVE)
    reference_speed: float | None = quantity(
        SPEED, "At which those two are given; else the case's speed", None
    )
    fixed_pressure: float = quantity(STRESS, "On the bore, at every speed", 0.0, NOT_NEGATIVE)


@dataclass(frozen=True, kw_only=True)
class Teeth:
    tip_radius: float = quantity(LENGTH, "Their root is the last ring's outer radius")
    root_fraction: float = quantity(
        FRACTION, "Share of the root circle that is iron", bounds=Bounds(above=0, at_most=1)
    )
    duct_top_radius: float | None = quantity(LENGTH, "Air ducts reach from the root to here", None)
    slot_density: float | None = quantity(DENSITY, "Else that of the iron", None, NOT_NEGATIVE)
    allowable_stress: float | None = quantity(
        STRESS, "At the root; else yield over the safety factor", None
    )


@dataclass(frozen=True, kw_only=True)
class TemperatureProfile:
    radius: tuple[float, ...] = quantities(LENGTH, "Rising, across the rotor", bounds=NOT_NEGATIVE)
    rise: tuple[float, ...] = quantities(TEMPERATURE, "Linear between the rows", bounds=ANY)

    @rule
    def is_ordered(self, units: Units) -> Faults:
        return rising("radius", self.radius)


@dataclass(frozen=True, kw_only=True)
class Temperature:
    profile: TemperatureProfile | None = columns(TemperatureProfile, "Against radius", None)
    rise: float | None = quantity(TEMPERATURE, "Uniform, instead of `profile`", None, ANY)

    alternatives: ClassVar = (OneOf((("profile",), ("rise",))),)

    def extremes(self, inner: float, outer: float) -> tuple[float, float]:
        """The lowest and the highest rise between two radii."""
        if self.profile is None:
            return self.rise or 0.0, self.rise or 0.0
        radii = np.clip(self.profile.radius, inner, outer)
        rises = np.interp(radii, self.profile.radius, self.profile.rise)
        return float(rises.min()), float(rises.max())
