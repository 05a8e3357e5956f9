"""The parts of a train, each given at its own speed."""

import math
from dataclasses import dataclass
from functools import partial
from typing import ClassVar

from rotordyn.calculators.drivetrain import ratings
from rotordyn.casefile import inputs
from rotordyn.casefile.inputs import (
    ANY,
    NOT_NEGATIVE,
    Bounds,
    Faults,
    OneOf,
    choice,
    columns,
    entries,
    group,
    part_name,
    quantities,
    quantity,
    reference,
    rising,
    rule,
    speed_ratio,
)
from rotordyn.errors import Fault
from rotordyn.mechanics.sections import Tube
from rotordyn.mechanics.torsion.network import Step, belt_stiffness, in_series
from rotordyn.parts.bodies import Body
from rotordyn.parts.materials import Material, lacks_elasticity, material_name
from rotordyn.parts.sections import RoundSection, bore_faults
from rotordyn.units import (
    FORCE,
    FRACTION,
    INERTIA,
    LENGTH,
    NUMBER,
    POWER,
    STIFFNESS,
    TORQUE,
    TORSIONAL_DAMPING,
    TORSIONAL_STIFFNESS,
    Units,
)

GROUND = "ground"
_LARGEST_RATIO = 1e6
_OF_AN_ELASTIC_PART = ("loss_factor", "backlash", "slip_torque", "max_vibratory_torque")
_OF_A_MESH = ("damping", "loss_factor", "backlash", "max_torque", "max_vibratory_torque", "fatigue")
# In torsion it is the polar inertia, not the mass, that a body must give.
_BODY = (
    ("polar_inertia", "mass", "diametral_inertia"),
    ("diameter", "thickness", "bore", "material"),
)


@dataclass(frozen=True, kw_only=True)
class Wheel(Body):
    ratio: float = speed_ratio("Its speed over that of the station")

    alternatives: ClassVar = (OneOf(_BODY),)


@dataclass(frozen=True, kw_only=True)
class Inertia(Body):
    name: str = part_name()
    at: str | None = reference("Its station; else the one with its own name", None)
    gears: tuple[Wheel, ...] = entries(Wheel, "A gearbox's wheels, instead of one body")

    alternatives: ClassVar = (OneOf((*_BODY, ("gears",))),)

    hints: ClassVar = {"position": "remove it, since the springs join the inertias by name"}

    @property
    def station(self) -> str:
        return self.at or self.name

    @property
    def total(self) -> float:
        wheels = sum(wheel.ratio**2 * wheel.rigid.polar_inertia for wheel in self.gears)
        return self.rigid.polar_inertia + wheels


@dataclass(frozen=True, kw_only=True)
class ShaftStep(RoundSection):
    length: float = quantity(LENGTH, "Of this step")


@dataclass(frozen=True, kw_only=True)
class Belt:
    count: int = inputs.count("Belts side by side", 1)
    pulley_radius: float = quantity(LENGTH, "Of both pulleys; add a gear for a ratio")
    centre_distance: float = quantity(LENGTH, "Between the pulleys")
    modulus: float = quantity(FORCE, "Of one belt: force per unit strain")


@dataclass(frozen=True, kw_only=True)
class Stage:
    ratio: float = speed_ratio("Its shaft's speed over that of the spring")
    stiffness: float | None = quantity(TORSIONAL_STIFFNESS, "At its own speed", None)
    diameter: float | None = quantity(LENGTH, "Of its shaft, instead of `stiffness`", None)
    bore: float = quantity(LENGTH, "Of its shaft", 0.0, NOT_NEGATIVE)
    length: float | None = quantity(LENGTH, "Of its shaft", None)
    material: Material | None = material_name("Of its shaft", None, isotropic=True)

    alternatives: ClassVar = (OneOf((("stiffness",), ("diameter", "bore", "length", "material"))),)

    @property
    def referred(self) -> float:
        if self.diameter and self.length and self.material:
            rigidity = self.material.elasticity[1] * Tube(self.diameter, self.bore).polar_moment
            return self.ratio**2 * rigidity / self.length
        return self.ratio**2 * (self.stiffness or 0.0)

    @rule
    def is_complete(self, units: Units) -> Faults:
        for key in ("length", "material"):
            if self.diameter and getattr(self, key) is None:
                yield Fault(
                    key, "is missing", "a stage's shaft needs diameter, length and material"
                )
        if self.diameter:
            yield from bore_faults(self.bore, self.diameter, units)


@dataclass(frozen=True, kw_only=True)
class Curve:
    power: tuple[float, ...] = quantities(POWER, "Rising", bounds=ANY)
    stiffness: tuple[float, ...] = quantities(TORSIONAL_STIFFNESS, "Linear between the rows")

    @rule
    def is_ordered(self, units: Units) -> Faults:
        return rising("power", self.power)


@dataclass(frozen=True, kw_only=True)
class Spring:
    name: str = part_name()
    from_: str = reference("A station, or `ground`")
    to: str = reference("A station, or `ground`")
    stiffness: float | None = quantity(TORSIONAL_STIFFNESS, "A constant", None, NOT_NEGATIVE)
    shaft: tuple[ShaftStep, ...] = entries(ShaftStep, "Steps in order from `from`", most=1000)
    material: Material | None = material_name(
        "Of `shaft`, whose density adds inertia; or of `section`, for its strength", None
    )
    belt: Belt | None = group(Belt, "A belt drive", None)
    curve: Curve | None = columns(Curve, "Stiffness against power", None)
    stages: tuple[Stage, ...] = entries(Stage, "A gearbox's shafts, in series")
    stiffness_divisor: float = quantity(
        NUMBER, "Of `stages`, for teeth, bearings and case", 1.0, Bounds(at_least=1)
    )
    damping: float = quantity(TORSIONAL_DAMPING, "Between its ends", 0.0, NOT_NEGATIVE)
    polar_inertia: float = quantity(
        INERTIA,
        "Of a coupling, as its catalogue gives it; half sits at each end",
        0.0,
        NOT_NEGATIVE,
    )
    power_share: float = quantity(
        FRACTION, "Of `operation.power` that its shaft carries, in a branch", 1.0, NOT_NEGATIVE
    )
    loss_factor: float = ratings.loss_factor()
    backlash: float | None = ratings.backlash()
    slip_torque: float | None = quantity(TORQUE, "Of a limiter, which acts only in events", None)
    max_torque: float | None = ratings.max_torque()
    max_vibratory_torque: float | None = ratings.max_vibratory_torque()
    section: RoundSection | None = group(
        RoundSection, "For stress only, on a spring without `shaft`", None
    )
    fatigue: ratings.Fatigue | None = ratings.fatigue()

    alternatives: ClassVar = (
        OneOf(
            (
                ("stiffness",),
                ("shaft", "material"),
                ("belt",),
                ("curve",),
                ("stages", "stiffness_divisor"),
            ),
            required=False,
            freed=("material", "section"),
        ),
    )

    hints: ClassVar = {"torsional_stiffness": "stiffness"}

    @property
    def tubes(self) -> list[Tube]:
        """In which its stress is found."""
        return [self.section.tube] if self.section else [step.tube for step in self.shaft]

    @property
    def has_play(self) -> bool:
        return bool(self.backlash or self.slip_torque)

    @property
    def steps(self) -> list[Step]:
        if self.material is None or not self.shaft:
            return []
        shear, density = self.material.elasticity[1], self.material.density
        moments = [(step.tube.polar_moment, step.length) for step in self.shaft]
        return [Step(shear * polar / length, density * polar * length) for polar, length in moments]

    @property
    def yield_strength(self) -> float | None:
        """Of its shaft or its section."""
        return None if self.material is None else self.material.yield_strength

    @property
    def yield_bound(self) -> float:
        return math.inf if self.material is None else self.material.yield_bound

    @property
    def has_inertia(self) -> bool:
        return bool(self.shaft and self.material and self.material.density)

    @property
    def constant_stiffness(self) -> float:
        """Or, for a curve, that of its first row."""
        if self.shaft:
            return in_series(step.stiffness for step in self.steps)
        if self.stages:
            return in_series(stage.referred for stage in self.stages) / self.stiffness_divisor
        if belt := self.belt:
            return belt_stiffness(
                belt.count, belt.pulley_radius, belt.centre_distance, belt.modulus
            )
        return self.curve.stiffness[0] if self.curve else self.stiffness or 0.0

    @rule
    def is_complete(self, units: Units) -> Faults:
        if self.from_ == self.to:
            yield Fault("to", f'joins "{self.to}" to itself', "name another station")
        if self.shaft and self.material is None:
            yield Fault("material", "is missing", "a shaft needs one")
        elif self.shaft and self.material and not self.material.is_isotropic:
            yield lacks_elasticity(self.material).at("material")
        elif self.material and not (self.shaft or self.section):
            yield Fault("shaft", "is missing", "give its steps or a section, or remove material")
        elif self.stiffness_divisor != 1 and not self.stages:
            yield Fault("stages", "is missing", "give them, or remove stiffness_divisor")
        elif not (self.damping or self.constant_stiffness):
            fix = "give stiffness, shaft, belt, curve, stages or damping"
            yield Fault("", "has neither stiffness nor damping", fix)
        elif not self.constant_stiffness:
            for key in filter(partial(getattr, self), _OF_AN_ELASTIC_PART):
                yield Fault(
                    key, "does not apply to a plain damper", "add a stiffness, or remove it"
                )

    @rule
    def has_one_kind_of_play(self, units: Units) -> Faults:
        if self.backlash and self.slip_torque:
            fix = "put them on two springs, with an inertia between"
            yield Fault("slip_torque", "cannot be given together with backlash", fix)
        elif self.has_play and self.has_inertia:
            fix = "put it on a spring of its own beside the shaft"
            yield Fault(
                "backlash" if self.backlash else "slip_torque",
                "cannot act in a shaft with density",
                fix,
            )

    @rule
    def has_one_section(self, units: Units) -> Faults:
        if self.shaft and self.section:
            yield Fault(
                "section",
                "cannot be given together with shaft",
                "remove it, since the shaft's steps give the stress",
            )
        if self.fatigue and self.fatigue.shear_stress and not self.tubes:
            yield Fault(
                "fatigue.shear_stress",
                "has no section to act in",
                "add section, or give fatigue.torque",
            )


@dataclass(frozen=True, kw_only=True)
class Gear:
    name: str = part_name()
    from_: str = reference("A station")
    to: str = reference("A station")
    ratio: float = speed_ratio("Speed of `to` over `from`; negative reverses", bounds=ANY)
    stiffness: float | None = quantity(
        TORSIONAL_STIFFNESS, "At the `from` shaft, like all below; else it is rigid", None
    )
    mesh_stiffness: float | None = quantity(STIFFNESS, "Or along the line of action", None)
    base_radius: float | None = quantity(LENGTH, "Of the `from` wheel, with `mesh_stiffness`", None)
    damping: float = quantity(TORSIONAL_DAMPING, "Of the mesh", 0.0, NOT_NEGATIVE)
    loss_factor: float = ratings.loss_factor()
    backlash: float | None = ratings.backlash()
    max_torque: float | None = ratings.max_torque()
    max_vibratory_torque: float | None = ratings.max_vibratory_torque()
    fatigue: ratings.Fatigue | None = ratings.fatigue()

    alternatives: ClassVar = (
        OneOf((("stiffness",), ("mesh_stiffness", "base_radius")), required=False),
    )

    @property
    def spring(self) -> Spring | None:
        """On the twist θ_from − θ_to / |ratio|, unless it is rigid."""
        stiffness = self.stiffness or (self.mesh_stiffness or 0.0) * (self.base_radius or 0.0) ** 2
        if not stiffness:
            return None
        shared = {key: getattr(self, key) for key in ("name", "from_", "to", *_OF_A_MESH)}
        return Spring(stiffness=stiffness, **shared)

    @rule
    def is_rigid_or_elastic(self, units: Units) -> Faults:
        if bool(self.mesh_stiffness) != bool(self.base_radius):
            key = "base_radius" if self.mesh_stiffness else "mesh_stiffness"
            yield Fault(key, "is missing", "mesh_stiffness and base_radius go together")
        elif not (self.stiffness or self.mesh_stiffness):
            for key in filter(partial(getattr, self), _OF_A_MESH):
                yield Fault(
                    key, "does not apply to a rigid gear", "add stiffness or mesh_stiffness"
                )
        elif self.fatigue and self.fatigue.shear_stress:
            yield Fault("fatigue.shear_stress", "has no section to act in", "give fatigue.torque")

    @rule
    def turns(self, units: Units) -> Faults:
        if not 1 / _LARGEST_RATIO <= abs(self.ratio) <= _LARGEST_RATIO:
            yield Fault("ratio", "is out of range", "keep its size between 1e-6 and 1e6")
        if GROUND in (self.from_, self.to) or self.from_ == self.to:
            yield Fault("", "needs two stations that turn", "use a spring for a tie to ground")


@dataclass(frozen=True, kw_only=True)
class Generator:
    at: str = reference("Its station")
    connection: str = choice(("grid", "load-bank"), "It acts only on the grid", "grid")
    stiffness: float | None = quantity(TORSIONAL_STIFFNESS, "Of the field", None)
    curve: Curve | None = columns(Curve, "The field's stiffness against power", None)
    damping: float = quantity(TORSIONAL_DAMPING, "Of the field", 0.0, NOT_NEGATIVE)

    alternatives: ClassVar = (OneOf((("stiffness",), ("curve",))),)

    @property
    def spring(self) -> Spring:
        field = {key: getattr(self, key) for key in ("stiffness", "curve", "damping")}
        return Spring(name="generator", from_=self.at, to=GROUND, **field)
