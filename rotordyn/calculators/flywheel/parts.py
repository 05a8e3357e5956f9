"""The parts of a shaft with disks."""

import math
from typing import Any, ClassVar

import numpy as np

from rotordyn.calculators import inputs
from rotordyn.calculators.inputs import (
    ANY,
    NOT_NEGATIVE,
    Faults,
    OneOf,
    columns,
    declaration,
    flag,
    part_name,
    quantities,
    quantity,
    rising,
    rule,
)
from rotordyn.calculators.materials import Material
from rotordyn.calculators.parts import Body, RoundSection
from rotordyn.errors import Fault
from rotordyn.mechanics import bodies
from rotordyn.mechanics.sections import Tube
from rotordyn.mechanics.shafts import rotor
from rotordyn.units import (
    ANGLE,
    DAMPING,
    INERTIA,
    LENGTH,
    NUMBER,
    SPEED,
    STIFFNESS,
    UNBALANCE,
    Units,
)

_TERMS = ("kxx", "kxy", "kyx", "kyy", "cxx", "cxy", "cyx", "cyy")
_BOTH_WAYS = {"kxx": "stiffness", "kyy": "stiffness", "cxx": "damping", "cyy": "damping"}
_ALTERNATIVES = (
    OneOf((("stiffness",), ("kxx", "kyy")), required=False),
    OneOf((("damping",), ("cxx", "cyy")), required=False),
)


def _position() -> Any:
    return quantity(LENGTH, "From the start of the first section", bounds=NOT_NEGATIVE)


@declaration
class Section(RoundSection):
    name: str = part_name()
    material: Material = inputs.material("A density of 0 makes it massless", isotropic=True)
    length: float = quantity(LENGTH, "Sections follow each other from position 0")


@declaration
class Disk(Body):
    name: str = part_name()
    position: float = _position()
    diametral_inertia: float | None = quantity(
        INERTIA, "Else that of the equivalent disk, or half the polar one", None, NOT_NEGATIVE
    )
    material: Material | None = inputs.material(
        "Of a plain disk; with `mass`, it gives the equivalent disk", None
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
        if self.integral and (self.bore or not self.diameter):
            yield Fault("integral", "needs a plain disk without a bore", "remove it")
        if self.bore and self.mass:
            if self.material is None:
                yield Fault("bore", "has no effect without a material", "add one, or remove it")
            elif (self.polar_inertia or 0.0) <= self.mass * self.bore**2 / 4:
                problem = "is less than any real body of this mass and bore has"
                yield Fault("polar_inertia", problem, "correct it, or the bore")


@declaration
class Coefficients:
    speed: tuple[float, ...] = quantities(SPEED, "Rising, across the range", bounds=NOT_NEGATIVE)
    stiffness: tuple[float, ...] = quantities(
        STIFFNESS, "Linear between the rows", (), NOT_NEGATIVE
    )
    damping: tuple[float, ...] = quantities(DAMPING, "Likewise", (), NOT_NEGATIVE)
    kxx: tuple[float, ...] = quantities(STIFFNESS, "Likewise", (), ANY)
    kxy: tuple[float, ...] = quantities(STIFFNESS, "Likewise", (), ANY)
    kyx: tuple[float, ...] = quantities(STIFFNESS, "Likewise", (), ANY)
    kyy: tuple[float, ...] = quantities(STIFFNESS, "Likewise", (), ANY)
    cxx: tuple[float, ...] = quantities(DAMPING, "Likewise", (), ANY)
    cxy: tuple[float, ...] = quantities(DAMPING, "Likewise", (), ANY)
    cyx: tuple[float, ...] = quantities(DAMPING, "Likewise", (), ANY)
    cyy: tuple[float, ...] = quantities(DAMPING, "Likewise", (), ANY)

    alternatives: ClassVar = _ALTERNATIVES

    @rule
    def is_a_table(self, units: Units) -> Faults:
        yield from rising("speed", self.speed)
        if sum(map(bool, vars(self).values())) < 2:
            yield Fault("", "has no coefficient", "add a column such as stiffness or kxx")


@declaration
class Bearing:
    name: str = part_name()
    position: float = _position()
    stiffness: float | None = quantity(STIFFNESS, "In x and y alike", None, NOT_NEGATIVE)
    damping: float | None = quantity(DAMPING, "In x and y alike", None, NOT_NEGATIVE)
    kxx: float | None = quantity(STIFFNESS, "Force in x from motion in x", None, ANY)
    kxy: float | None = quantity(STIFFNESS, "Force in x from motion in y", None, ANY)
    kyx: float | None = quantity(STIFFNESS, "Force in y from motion in x", None, ANY)
    kyy: float | None = quantity(STIFFNESS, "Force in y from motion in y", None, ANY)
    cxx: float | None = quantity(DAMPING, "As `kxx`, from velocity", None, ANY)
    cxy: float | None = quantity(DAMPING, "As `kxy`, from velocity", None, ANY)
    cyx: float | None = quantity(DAMPING, "As `kyx`, from velocity", None, ANY)
    cyy: float | None = quantity(DAMPING, "As `kyy`, from velocity", None, ANY)
    curve: Coefficients | None = columns(Coefficients, "Any of them against speed", None)

    alternatives: ClassVar = _ALTERNATIVES

    def sources(self, term: str) -> list[Any]:
        """The constant, and the column, that give one of the eight coefficients."""
        keys = [term, _BOTH_WAYS.get(term, term)]
        found = [getattr(table, key) for table in (self, self.curve) if table for key in set(keys)]
        return [each for each in found if each is not None and each != ()]

    @property
    def model(self) -> rotor.Bearing:
        given = [self.sources(term) for term in _TERMS]
        if not any(given):
            return rotor.Bearing(self.position)
        speeds = self.curve.speed if self.curve else (0.0,)
        table = np.zeros((len(speeds), len(_TERMS)))
        for column, sources in enumerate(given):
            table[:, column] = sources[0] if sources else 0.0
        return rotor.Bearing(self.position, speeds, table.reshape(-1, 2, 2, 2))

    @rule
    def says_each_thing_once(self, units: Units) -> Faults:
        if twice := [term for term in _TERMS if len(self.sources(term)) > 1 and self.curve]:
            yield Fault("curve", f"gives {twice[0]}, and so does a constant", "remove one of them")


@declaration
class Unbalance:
    name: str = part_name()
    position: float = _position()
    amount: float | None = quantity(UNBALANCE, "Mass × radius", None, NOT_NEGATIVE)
    grade: float | None = quantity(NUMBER, "Or an ISO 21940 grade: 6.3 for G 6.3", None)
    phase: float = quantity(ANGLE, "From x towards y", 0.0, ANY)

    alternatives: ClassVar = (OneOf((("amount",), ("grade",))),)
