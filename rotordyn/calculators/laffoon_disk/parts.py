"""The parts of a spinning disk, and its loads."""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from rotordyn.calculators.laffoon_disk.section.inputs import Outline
from rotordyn.casefile.inputs import (
    ANY,
    NOT_NEGATIVE,
    Bounds,
    Faults,
    OneOf,
    columns,
    flag,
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
    outline: Outline | None = columns(Outline, "The true section, instead of `thickness`", None)
    friction: float | None = quantity(
        NUMBER, "Of its fit, for torque and press force", None, Bounds(above=0, at_most=2)
    )
    assembly_clearance: float | None = quantity(
        LENGTH, "On the radius, when heated; else 0.001 of that radius", None, NOT_NEGATIVE
    )
    segmented: bool = flag("It is made of separate segments, such as magnets", False)
    coverage: float = quantity(
        FRACTION, "Share of the circle that the segments fill", 1.0, Bounds(above=0, at_most=1)
    )
    bond_strength: float | None = quantity(STRESS, "Of its glue on the ring inside", None)

    alternatives: ClassVar = (
        OneOf((("inner_radius",), ("inner_diameter",)), required=False),
        OneOf((("outer_radius",), ("outer_diameter",))),
        OneOf((("thickness", "taper_exponent"), ("profile",), ("outline",)), required=False),
    )

    @property
    def inner_radius(self) -> float | None:
        return self.inner_radius_ if self.inner_diameter is None else self.inner_diameter / 2

    @property
    def outer_radius(self) -> float:
        return self.outer_radius_ or (self.outer_diameter or 0.0) / 2

    @property
    def has_thickness(self) -> bool:
        return bool(self.thickness or self.profile or self.outline)

    @property
    def is_uniform(self) -> bool:
        return not (self.taper_exponent or self.profile or self.outline)

    @property
    def is_loose(self) -> bool:
        """Whether it is segments that only rest on the ring inside."""
        return self.segmented and self.bond_strength is None

    @property
    def interference(self) -> float | None:
        """None where it is bonded to the ring inside."""
        return 0.0 if self.is_loose else self.radial_interference

    @property
    def can_be_meshed(self) -> bool:
        return not (self.segmented or self.material.is_wound)

    @rule
    def is_elastic(self, units: Units) -> Faults:
        if not (self.material.is_isotropic or self.material.is_wound):
            fix = "give it two elastic constants, or hoop_modulus, radial_modulus and poisson_ratio"
            yield Fault("material", f'"{self.material.name}" lacks the elastic constants', fix)

    @rule
    def segments_are_possible(self, units: Units) -> Faults:
        if not self.segmented:
            if self.coverage < 1:
                fix = "add segmented = true, or remove it"
                yield Fault("coverage", "is below 1 on a whole ring", fix)
        elif self.material.is_wound:
            yield Fault("segmented", "is not modelled for a wound material", "remove it")
        elif self.radial_interference is not None:
            problem = "segments have no hoop stress, so they cannot have a radial_interference"
            yield Fault("segmented", problem, "give that to the sleeve over them")

    @rule
    def has_one_kind_of_joint(self, units: Units) -> Faults:
        if self.radial_interference is None:
            for key in ("friction", "assembly_clearance"):
                if getattr(self, key) is not None:
                    problem = "belongs to a fit, which has a radial_interference"
                    yield Fault(
                        key, problem, "remove it" if self.segmented else "add that, or remove it"
                    )
        elif self.bond_strength:
            problem = "cannot be given with radial_interference, since a fit is not bonded"
            yield Fault("bond_strength", problem, "remove one of them")
        elif self.friction and not self.has_thickness:
            yield Fault("friction", "needs the width of the fit", "give every ring its thickness")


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
    rise: tuple[float, ...] = quantities(
        TEMPERATURE, "The rise above the stress-free state, linear between the rows", bounds=ANY
    )

    @rule
    def is_ordered(self, units: Units) -> Faults:
        return rising("radius", self.radius)


@dataclass(frozen=True, kw_only=True)
class Temperature:
    profile: TemperatureProfile | None = columns(TemperatureProfile, "Against radius", None)
    rise: float | None = quantity(
        TEMPERATURE,
        "A uniform rise above the stress-free state, instead of `profile`. For a rotor made at "
        "20 °C and run at 120 °C, it is 100 K",
        None,
        ANY,
    )

    alternatives: ClassVar = (OneOf((("profile",), ("rise",))),)

    def extremes(self, inner: float, outer: float) -> tuple[float, float]:
        """The lowest and the highest rise between two radii."""
        if self.profile is None:
            return self.rise or 0.0, self.rise or 0.0
        radii = np.clip(self.profile.radius, inner, outer)
        rises = np.interp(radii, self.profile.radius, self.profile.rise)
        return float(rises.min()), float(rises.max())
