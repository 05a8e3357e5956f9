"""The parts of a shaft with disks."""

import math
from dataclasses import dataclass
from typing import ClassVar

from rotordyn.casefile.inputs import (
    ANY,
    NOT_NEGATIVE,
    Faults,
    OneOf,
    flag,
    part_name,
    quantity,
    rule,
)
from rotordyn.errors import Fault
from rotordyn.mechanics import bodies
from rotordyn.mechanics.sections import Tube
from rotordyn.parts.bearings import position_on_shaft
from rotordyn.parts.bodies import Body
from rotordyn.parts.materials import Material, material_name
from rotordyn.parts.sections import RoundSection
from rotordyn.units import (
    ANGLE,
    INERTIA,
    LENGTH,
    NUMBER,
    UNBALANCE,
    Units,
)


@dataclass(frozen=True, kw_only=True)
class Section(RoundSection):
    name: str = part_name()
    material: Material = material_name("A density of 0 makes it massless", isotropic=True)
    length: float = quantity(LENGTH, "Sections follow each other from position 0")


@dataclass(frozen=True, kw_only=True)
class Disk(Body):
    name: str = part_name()
    position: float = quantity(LENGTH, "From the start of the first section", bounds=NOT_NEGATIVE)
    diametral_inertia: float | None = quantity(
        INERTIA, "Else that of the equivalent disk, or half the polar one", None, NOT_NEGATIVE
    )
    material: Material | None = material_name(
        "Of a plain disk; with `mass`, that of the equivalent disk", None
    )
    integral: bool = flag("For spin stress: one piece with the shaft, not bored to it", False)

    alternatives: ClassVar = (
        OneOf((("mass", "polar_inertia", "diametral_inertia"), ("diameter", "thickness"))),
    )

    @property
    def geometry(self) -> tuple[float, float] | None:
        """Diameter and thickness: as given, or of the plain disk with this mass and inertia."""
        if self.diameter and self.thickness:
            return self.diameter, self.thickness
        if not (self.mass and self.polar_inertia and self.material and self.material.density):
            return None
        bore = self.bore or 0.0
        face = Tube(math.sqrt(8 * self.polar_inertia / self.mass - bore**2), bore)
        return face.diameter, self.mass / (self.material.density * face.area)

    @property
    def rigid(self) -> bodies.RigidBody:
        if self.diametral_inertia is None and self.material and (geometry := self.geometry):
            return bodies.disk(
                Tube(geometry[0], self.bore or 0.0), geometry[1], self.material.density
            )
        return super().rigid

    @rule
    def its_bore_is_possible(self, units: Units) -> Faults:
        if self.integral and (self.bore or not (self.diameter or self.material)):
            yield Fault("integral", "needs a disk with a material and no bore", "remove it")
        if self.bore and self.mass:
            if self.material is None:
                yield Fault("bore", "has no effect without a material", "add one, or remove it")
            elif (self.polar_inertia or 0.0) <= self.mass * self.bore**2 / 4:
                problem = "is less than any real body of this mass and bore has"
                yield Fault("polar_inertia", problem, "correct it, or the bore")


@dataclass(frozen=True, kw_only=True)
class Unbalance:
    name: str = part_name()
    position: float = position_on_shaft()
    amount: float | None = quantity(UNBALANCE, "Mass × radius", None, NOT_NEGATIVE)
    grade: float | None = quantity(NUMBER, "Or an ISO 21940 grade: 6.3 for G 6.3", None)
    phase: float = quantity(ANGLE, "From x towards y", 0.0, ANY)

    alternatives: ClassVar = (OneOf((("amount",), ("grade",))),)
