"""The parts of a whole rotor besides its blades."""

from dataclasses import dataclass
from typing import Any, ClassVar

from rotordyn.calculators.darrieus_modes.blade import FOR_CLAMPED, JOINTS
from rotordyn.calculators.darrieus_modes.section import Section
from rotordyn.casefile.inputs import (
    ANY,
    NOT_NEGATIVE,
    Bounds,
    Faults,
    Number,
    OneOf,
    choice,
    count,
    declare,
    flag,
    group,
    part_name,
    quantity,
    rule,
)
from rotordyn.errors import Fault
from rotordyn.parts.bodies import Body
from rotordyn.units import FORCE, FRACTION, LENGTH, STIFFNESS, TORSIONAL_STIFFNESS, Kind, Units

_ALONG = Bounds(at_least=0, at_most=1)
_ALIKE = 1e-6  # two stiffnesses that differ by less, relatively


@dataclass(frozen=True, kw_only=True)
class Rotor:
    blades: int = count("How many equal ones", most=12)
    gravity: bool = flag("Weight acts down the axis", True)

    hints: ClassVar = {
        "count": "blades",
        "diameter": "give half of it as radius in [blade]",
        "height": "give half of it as half_height in [blade]",
    }


@dataclass(frozen=True, kw_only=True)
class Tower:
    height: float = quantity(LENGTH, "It runs up the axis from height 0")
    section: Section = group(Section, "With the keys of `section`")

    @rule
    def is_alike_all_round(self, units: Units) -> Faults:
        each = self.section.model
        if (abs(each.flatwise_stiffness / each.chordwise_stiffness - 1) > _ALIKE).any():
            fix = "take a tube, a rod or a square bar, or make its two bending stiffnesses equal"
            yield Fault("section", "bends more easily one way than the other", fix)
        for key in ("mass_offset_ratio", "neutral_offset_ratio"):
            if getattr(each, key).any():
                yield Fault(f"section.{key}", "is not 0, but a tower is centred", "remove it")


@dataclass(frozen=True, kw_only=True)
class Strut:
    name: str = part_name()
    position: float = quantity(FRACTION, "Of its tip, along the blade", bounds=_ALONG)
    height: float | None = quantity(LENGTH, "Of its root; else level with its tip", None, ANY)
    hub_radius: float = quantity(LENGTH, "Of its root, which is clamped", 0.0, NOT_NEGATIVE)
    joint: str = choice(
        JOINTS, "At the blade; a hinge turns about the strut's chord", "clamped", **FOR_CLAMPED
    )
    section: Section = group(Section, "With the keys of `section`")


def _stiffness(kind: Kind, meaning: str) -> Any:
    return declare(Number(kind, NOT_NEGATIVE, infinite="rigid"), meaning, 0.0)


@dataclass(frozen=True, kw_only=True)
class Support:
    name: str = part_name()
    height: float = quantity(LENGTH, "On the tower", bounds=NOT_NEGATIVE)
    lateral_stiffness: float = _stiffness(STIFFNESS, "Alike in every direction across the axis")
    axial_stiffness: float = _stiffness(STIFFNESS, "Along the axis")
    tilt_stiffness: float = _stiffness(TORSIONAL_STIFFNESS, "Against the tower's slope")
    torsional_stiffness: float = _stiffness(TORSIONAL_STIFFNESS, "Of the drive train or the brake")
    thrust: float = quantity(FORCE, "A steady downward force, such as the guys' pull", 0.0, ANY)

    hints: ClassVar = {"position": "height", "at": "height"}

    @property
    def stiffness(self) -> tuple[float, ...]:
        """Against motion along x, y and z, then about them."""
        lateral, tilt = self.lateral_stiffness, self.tilt_stiffness
        return lateral, lateral, self.axial_stiffness, tilt, tilt, self.torsional_stiffness


@dataclass(frozen=True, kw_only=True)
class Mass(Body):
    name: str = part_name()
    height: float | None = quantity(
        LENGTH, "Of a body that is centred on the tower", None, NOT_NEGATIVE
    )
    position: float | None = quantity(
        FRACTION, "Along every blade, of a `mass` alone", None, _ALONG
    )

    alternatives: ClassVar = (*Body.alternatives, OneOf((("height",), ("position",))))

    @rule
    def is_a_point_on_a_blade(self, units: Units) -> Faults:
        for key in ("polar_inertia", "diametral_inertia", "diameter"):
            if self.position is not None and getattr(self, key) is not None:
                yield Fault(key, "is only for a body on the tower", "give a blade its `mass` alone")
