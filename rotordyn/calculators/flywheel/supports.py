"""The parts that act on the shaft from outside, and the probes that watch it."""

from dataclasses import dataclass, fields
from typing import Any, ClassVar

import numpy as np

from rotordyn.calculators.flywheel.bearings.inputs import Damper, Journal, Rolling
from rotordyn.calculators.flywheel.bearings.rows import CoefficientRow
from rotordyn.casefile.inputs import (
    ANY,
    NOT_NEGATIVE,
    Faults,
    columns,
    group,
    part_name,
    quantities,
    quantity,
    reference,
    rule,
)
from rotordyn.errors import Fault, listed
from rotordyn.parts.bodies import position_on_shaft
from rotordyn.parts.coefficients import CURVE, Curve, WithCoefficients
from rotordyn.units import ANGLE, FORCE, MASS, STIFFNESS, TORSIONAL_STIFFNESS, Units

GROUND = "ground"
_PROBE_COLUMNS = ("peak_to_peak", "peak_amplitude", "peak_speed")
_GEOMETRIES = {"journal": "", "rolling": "damping", "damper": "stiffness"}  # with what each takes


def _stands_on() -> Any:
    return reference("The pedestal that it stands on", GROUND)


@dataclass(frozen=True, kw_only=True)
class _Named:
    name: str = part_name()


@dataclass(frozen=True, kw_only=True)
class _Placed(_Named):
    position: float = position_on_shaft()


@dataclass(frozen=True, kw_only=True)
class Bearing(WithCoefficients, _Placed):
    tilt_stiffness: float = quantity(
        TORSIONAL_STIFFNESS, "Moment from the shaft's tilt, against the ground", 0.0, NOT_NEGATIVE
    )
    on: str = _stands_on()
    journal: Journal | None = group(Journal, "An oil film, instead of coefficients", None)
    rolling: Rolling | None = group(Rolling, "Balls or rollers, instead of coefficients", None)
    damper: Damper | None = group(Damper, "A squeeze film, beside `stiffness`", None)
    load: float | None = quantity(
        FORCE, "On `journal` or `rolling`, downwards; else its reaction", None, ANY
    )

    hints: ClassVar = {
        "height": "position",
        "at": "position",
        "lateral_stiffness": "stiffness",
        "type": "put it in rolling or journal",
    }

    @property
    def geometry(self) -> str | None:
        """The key that gives it."""
        return next((each for each in _GEOMETRIES if getattr(self, each)), None)

    @property
    def is_rigid_in_statics(self) -> bool:
        return bool(self.journal or self.rolling) or not self.has_coefficients

    @rule
    def keys_suit_its_geometry(self, units: Units) -> Faults:
        if self.load is not None and not (self.journal or self.rolling):
            yield Fault("load", "acts only on a journal or rolling bearing", "remove it")
        if not (geometry := self.geometry):
            return
        for key in (*_GEOMETRIES, *(each.name for each in fields(WithCoefficients))):
            if getattr(self, key) is not None and key not in (geometry, _GEOMETRIES[geometry]):
                problem = f"cannot stand beside {geometry}, which gives the coefficients"
                seal = "" if key in _GEOMETRIES else ", or give it to a seal at the same position"
                yield Fault(key, problem, f"remove it{seal}")
        if geometry == "damper" and self.stiffness is None:
            yield Fault("stiffness", "is missing", "add that of the damper's centring spring")
        if self.name in (each.name for each in fields(CoefficientRow)):
            problem = f'"{self.name}" is the name of a column in the results'
            yield Fault("name", problem, "choose another")

    @property
    def is_like_an_oil_film(self) -> bool:
        """It holds the shaft up and is damped, and it is cross-coupled or follows the speed."""
        stiffness, damping = self.coefficients.table.swapaxes(0, 1)
        if not ((stiffness[:, 1, 1] > 0).any() and damping.any()):
            return False
        return bool(stiffness[:, [0, 1], [1, 0]].any() or np.ptp(stiffness, axis=0).any())


@dataclass(frozen=True, kw_only=True)
class SealCurve(Curve):
    stiffness: tuple[float, ...] = quantities(STIFFNESS, "In x and y alike, at each speed", (), ANY)


@dataclass(frozen=True, kw_only=True)
class Seal(WithCoefficients, _Placed):
    stiffness: float | None = quantity(STIFFNESS, "In x and y alike; a pull is negative", None, ANY)
    curve: SealCurve | None = columns(SealCurve, CURVE, None)
    added_mass: float = quantity(MASS, "Of its fluid; it weighs nothing", 0.0, NOT_NEGATIVE)
    on: str = _stands_on()

    @rule
    def does_something(self, units: Units) -> Faults:
        if not (self.has_coefficients or self.added_mass):
            fix = "give it stiffness, damping, a term such as kxy, or added_mass"
            yield Fault("", "has no coefficient and no added mass", fix)


@dataclass(frozen=True, kw_only=True)
class Pedestal(WithCoefficients, _Named):
    mass: float = quantity(MASS, "It moves in x and y, and does not tilt")
    on: str = _stands_on()

    @rule
    def is_held(self, units: Units) -> Faults:
        least = self.coefficients.table[:, 0].diagonal(axis1=1, axis2=2).min(axis=0)
        if loose := [axis for axis, stiffness in zip("xy", least, strict=True) if stiffness <= 0]:
            fix = "give it stiffness, or kxx and kyy, above 0 at every speed"
            yield Fault("", f"has no positive stiffness in {listed(loose)}", fix)

    @rule
    def is_not_the_ground(self, units: Units) -> Faults:
        if self.name.lower() == GROUND:
            yield Fault("name", "is the word for what does not move", "choose another")


@dataclass(frozen=True, kw_only=True)
class Probe(_Named):
    position: float | None = position_on_shaft("Where it reads the shaft", None)
    angle: float = quantity(ANGLE, "From x towards y, so 90° is upwards", 0.0, ANY)
    on: str = reference("A pedestal: the shaft less it, or without `position` itself", GROUND)

    @rule
    def reads_something(self, units: Units) -> Faults:
        if self.position is None and self.on == GROUND:
            fix = "give a position to read the shaft, or on to read a pedestal"
            yield Fault("position", "is missing", fix)

    @rule
    def is_not_a_column(self, units: Units) -> Faults:
        if self.name in _PROBE_COLUMNS:
            problem = f'"{self.name}" is the name of a column in the results'
            yield Fault("name", problem, "choose another")
