"""The inputs of `rotordyn laffoon-disk`."""

import math
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import takewhile
from typing import ClassVar

from rotordyn.calculators.laffoon_disk.crack.inputs import Crack
from rotordyn.calculators.laffoon_disk.parts import Load, Ring, Teeth, Temperature
from rotordyn.calculators.laffoon_disk.section.inputs import SectionSettings
from rotordyn.casefile.inputs import (
    NOT_NEGATIVE,
    Bounds,
    Faults,
    OneOf,
    choice,
    entries,
    group,
    quantities,
    quantity,
    rule,
)
from rotordyn.errors import Fault, listed
from rotordyn.mechanics.disks.geometry import SAME_RADIUS
from rotordyn.parts.case import BaseCase
from rotordyn.units import CONVERSION_ERROR, LENGTH, NUMBER, SPEED, STRESS, TORQUE, VELOCITY, Units

_THINNEST_RING = 1e-6  # over its radius


@dataclass(frozen=True, kw_only=True)
class Operation:
    speed: float | None = quantity(SPEED, "Top operating speed", None, NOT_NEGATIVE)
    rim_speed: float | None = quantity(
        VELOCITY, "Instead of `speed`: at the outermost radius, teeth included", None, NOT_NEGATIVE
    )
    overspeed: float | None = quantity(NUMBER, "A test run, over `speed`", None, Bounds(above=1))
    torque: float | None = quantity(
        TORQUE, "Carried by every fit that has a `friction`", None, NOT_NEGATIVE
    )

    alternatives: ClassVar = (OneOf((("speed",), ("rim_speed",))),)

    hints: ClassVar = {"min_speed": "remove it, since a disk is checked from rest"}


@dataclass(frozen=True, kw_only=True)
class Settings:
    model: str = choice(("plane-stress", "long-cylinder"), "Thin disk or drum", "plane-stress")


@dataclass(frozen=True, kw_only=True)
class Output:
    radii: tuple[float, ...] = quantities(
        LENGTH, "Rows of `stations`; else evenly spaced", (), NOT_NEGATIVE
    )


@dataclass(frozen=True, kw_only=True)
class Case(BaseCase):
    operation: Operation = group(Operation, "Speed")
    ring: tuple[Ring, ...] = entries(Ring, "From the inside out", required=True, most=500)
    load: Load = group(Load, "On the rim and the bore", Load())
    teeth: Teeth | None = group(Teeth, "On the last ring, of its material", None)
    temperature: Temperature | None = group(
        Temperature, "Rises above the stress-free state, not a thermometer's readings", None
    )
    analysis: Settings = group(Settings, "Choice of model", Settings())
    output: Output = group(Output, "What to tabulate", Output())
    section: SectionSettings | None = group(
        SectionSettings, "Checks the true shape; it may be empty, and an outline implies it", None
    )
    crack: Crack | None = group(Crack, "An assumed radial crack", None)

    has_resonances: ClassVar = False

    hints: ClassVar = {"disk": "ring", "shaft": "give it as the first [[ring]]"}

    @property
    def unused_criteria(self) -> tuple[str, ...]:
        has_fits = any(ring.interference is not None for ring in self.ring)
        return () if has_fits else ("separation_margin",)

    @property
    def could_be_long(self) -> bool:
        """Whether the long-cylinder model would take this rotor."""
        return not (any(self._not_a_cylinder.values()) or self.operation.overspeed)

    @cached_property
    def edges(self) -> list[float]:
        """The bore, then each ring's outer radius."""
        return [self.ring[0].inner_radius or 0.0, *(ring.outer_radius for ring in self.ring)]

    @property
    def is_long(self) -> bool:
        return self.analysis.model == "long-cylinder"

    @property
    def has_section(self) -> bool:
        return self.section is not None or any(ring.outline for ring in self.ring)

    @property
    def section_settings(self) -> SectionSettings:
        return self.section or SectionSettings()

    def warnings_on_varying(self, keys: Collection[str]) -> Iterator[str]:
        load, varies_speed = self.load, {"operation.speed", "operation.rim_speed"} & set(keys)
        if varies_speed and (load.rim_stress or load.bore_pressure) and not load.reference_speed:
            yield (
                "load.rim_stress and load.bore_pressure are the same at every speed here. Give "
                "load.reference_speed to make them grow with its square."
            )

    @rule
    def rings_nest(self, units: Units) -> Faults:
        for index, (ring, inside) in enumerate(zip(self.ring, self.edges, strict=False)):
            key = f"ring.{ring.name}"
            inner = inside if ring.inner_radius is None else ring.inner_radius
            if not math.isclose(inner, inside, rel_tol=SAME_RADIUS):
                problem = "overlaps" if inner < inside else "leaves a gap to"
                size, times = ("radius", 1) if ring.inner_diameter is None else ("diameter", 2)
                fix = (
                    f"make it {units.text(times * inside, LENGTH)}: rings go from the inside out, "
                    "and a fit has its own key"
                )
                neighbour = self.ring[index - 1].name
                yield Fault(f"{key}.inner_{size}", f"{problem} ring {neighbour}", fix)
            if ring.outer_radius <= inner * (1 + _THINNEST_RING):
                size, times = ("radius", 1) if ring.outer_diameter is None else ("diameter", 2)
                problem = f"is not above the inner {size}, {units.text(times * inner, LENGTH)}"
                yield Fault(f"{key}.outer_{size}", problem, "make it larger")
            elif ring.profile:
                radii = ring.profile.radius
                yield from _covers(f"{key}.profile", radii, inner, ring.outer_radius, units)
            elif ring.outline:
                from rotordyn.calculators.laffoon_disk.section.faults import of_its_faces

                polygon = ring.outline.polygon
                yield from of_its_faces(f"{key}.outline", polygon, inner, ring.outer_radius, units)

    @rule
    def thickness_is_given_for_all_or_none(self, units: Units) -> Faults:
        if any(ring.has_thickness or ring.taper_exponent for ring in self.ring):
            for ring in self.ring:
                if not ring.has_thickness:
                    fix = "add it: a taper, or another ring's thickness, calls for it"
                    yield Fault(f"ring.{ring.name}.thickness", "is missing", fix)

    @rule
    def the_centre_is_possible(self, units: Units) -> Faults:
        first, key = self.ring[0], f"ring.{self.ring[0].name}"
        if first.radial_interference is not None:
            fix = "put it on the outer ring of the fit, or use load.fixed_pressure"
            yield Fault(f"{key}.radial_interference", "has no ring inside it", fix)
        for name in ("segmented", "bond_strength"):
            if getattr(first, name):
                yield Fault(f"{key}.{name}", "has no ring inside it", "add one, or remove this key")
        if self.edges[0] > 0:
            return
        fix = f"give {key} an inner_radius"
        for name in ("bore_pressure", "fixed_pressure"):
            if getattr(self.load, name):
                yield Fault(f"load.{name}", "acts on a solid disk, which has no bore", fix)
        if first.taper_exponent:
            yield Fault(f"{key}.taper_exponent", "has no finite thickness at the centre", fix)
        if (first.material.radial_modulus or 0) > (first.material.hoop_modulus or 0):
            problem = "is stiffer radially than in hoop, so a solid centre has infinite stress"
            yield Fault(f"{key}.material", problem, fix)

    @rule
    def loose_segments_are_held(self, units: Units) -> Faults:
        for ring in takewhile(lambda ring: ring.segmented, self.ring[:0:-1]):
            if ring.is_loose:
                problem = "has no whole ring outside to hold its segments"
                yield Fault(
                    f"ring.{ring.name}.segmented", problem, "add a sleeve, or bond_strength"
                )

    @rule
    def a_fit_carries_the_torque(self, units: Units) -> Faults:
        if self.operation.torque is not None and not any(ring.friction for ring in self.ring):
            fix = "give friction to the ring of each fit that carries it"
            yield Fault("operation.torque", "has no fit to carry it", fix)

    @rule
    def the_section_and_the_crack_are_possible(self, units: Units) -> Faults:
        if not (self.has_section or self.crack):
            return
        needed = (
            self.rings_nest,
            self.thickness_is_given_for_all_or_none,
            self.the_centre_is_possible,
        )
        if any(fault for each in needed for fault in each(units)):
            return
        if self.has_section:
            from rotordyn.calculators.laffoon_disk.section.faults import of_the_section

            yield from of_the_section(self, units)
        if self.crack:
            yield from self.crack.faults_in(self, units)

    @rule
    def teeth_stand_on_the_rim(self, units: Units) -> Faults:
        if self.teeth is None:
            return
        root, tip, duct = self.edges[-1], self.teeth.tip_radius, self.teeth.duct_top_radius
        if tip <= root:
            problem = f"is not above the core's outer radius, {units.text(root, LENGTH)}"
            yield Fault("teeth.tip_radius", problem, "make it larger")
        elif duct and not root * (1 - SAME_RADIUS) <= duct <= tip * (1 + SAME_RADIUS):
            fix = f"put it between {units.text(root, LENGTH)} and {units.text(tip, LENGTH)}"
            yield Fault("teeth.duct_top_radius", "is not on the teeth", fix)
        strength = self.ring[-1].material.yield_strength
        if strength and (self.teeth.allowable_stress or 0.0) > strength * (1 + CONVERSION_ERROR):
            problem = f"is above the yield strength, {units.text(strength, STRESS)}"
            yield Fault("teeth.allowable_stress", problem, "lower it")
        if self.ring[-1].material.is_wound:
            yield Fault("teeth", "are not modelled on a wound ring", "use load.rim_stress")

    @rule
    def heat_can_be_applied(self, units: Units) -> Faults:
        if self.temperature is None:
            return
        if profile := self.temperature.profile:
            edges = self.edges
            yield from _covers("temperature.profile", profile.radius, edges[0], edges[-1], units)
        for material in [ring.material for ring in self.ring]:
            if material.thermal_expansion is None:
                key = f"materials.{material.name}.thermal_expansion"
                yield Fault(key, "is missing, and [temperature] needs it", 'add it, as "12e-6 /K"')

    @rule
    def stations_lie_on_the_rotor(self, units: Units) -> Faults:
        bore, rim = self.edges[0], self.edges[-1]
        for radius in self.output.radii:
            if not bore * (1 - SAME_RADIUS) <= radius <= rim * (1 + SAME_RADIUS):
                fix = (
                    f"keep to {units.text(bore, LENGTH)} to {units.text(rim, LENGTH)}, or unset it"
                )
                problem = f"{units.text(radius, LENGTH)} is outside the disk"
                yield Fault("output.radii", problem, fix)

    @rule
    def the_long_cylinder_model_applies(self, units: Units) -> Faults:
        if self.is_long:
            fix = 'use "plane-stress"'
            yield from _refuse("analysis.model", "long-cylinder", self._not_a_cylinder, fix)

    @rule
    def the_overspeed_model_applies(self, units: Units) -> Faults:
        if self.operation.overspeed:
            first = self.ring[0].material
            uncovered = self._not_plain | {
                "several rings": len(self.ring) > 1,
                "a long cylinder": self.is_long,
                "a temperature": self.temperature is not None,
                "a pressure on the bore": bool(self.load.bore_pressure or self.load.fixed_pressure),
                "an inward rim_stress": self.load.rim_stress < 0,
                f"a brittle ring (materials.{first.name}.compressive_strength)": first.is_brittle,
                "a speed of 0": not (self.operation.speed or self.operation.rim_speed),
            }
            fix = "remove it, and run the case at the higher speed with a lower safety_factor"
            yield from _refuse("operation.overspeed", "an overspeed run", uncovered, fix)

    @property
    def _not_a_cylinder(self) -> dict[str, bool]:
        first = self.ring[0].thickness or 0.0
        uneven = any(not math.isclose(ring.thickness or 0.0, first) for ring in self.ring)
        return self._not_plain | {"rings of different thickness": uneven}

    @property
    def _not_plain(self) -> dict[str, bool]:
        return {
            "a varying thickness": not all(ring.is_uniform for ring in self.ring),
            "a wound composite": any(ring.material.is_wound for ring in self.ring),
        } | {f"segments (ring.{ring.name}.segmented)": ring.segmented for ring in self.ring}


def _covers(key: str, radii: tuple[float, ...], inner: float, outer: float, units: Units) -> Faults:
    if min(radii) > inner * (1 + SAME_RADIUS) or max(radii) < outer * (1 - SAME_RADIUS):
        problem = f"does not reach from {units.text(inner, LENGTH)} to {units.text(outer, LENGTH)}"
        yield Fault(f"{key}.radius", problem, "add rows, since it is never extrapolated")


def _refuse(key: str, model: str, uncovered: Mapping[str, bool], fix: str) -> Faults:
    if present := [what for what, is_present in uncovered.items() if is_present]:
        yield Fault(key, f"{model} is not modelled with {listed(present, 'or', most=4)}", fix)
