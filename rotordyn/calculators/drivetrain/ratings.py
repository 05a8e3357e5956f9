"""What a spring or an elastic gear may have besides its stiffness: losses, play and limits."""

from dataclasses import dataclass
from typing import Any, ClassVar

from rotordyn.casefile.inputs import NOT_NEGATIVE, Bounds, OneOf, group, quantity
from rotordyn.units import ANGLE, NUMBER, STRESS, TORQUE


@dataclass(frozen=True, kw_only=True)
class Fatigue:
    shear_stress: float | None = quantity(
        STRESS, "The amplitude, not the range, that lasts `cycles`", None
    )
    torque: float | None = quantity(TORQUE, "Or that amplitude as a torque", None)
    cycles: float = quantity(NUMBER, "At that point of the S-N line", bounds=Bounds(at_least=1))
    exponent: float = quantity(
        NUMBER, "m, in N ∝ 1 / amplitude^m", bounds=Bounds(at_least=1, at_most=50)
    )
    stress_concentration: float = quantity(
        NUMBER, "Multiplies each amplitude", 1.0, Bounds(at_least=1)
    )
    mean_sensitivity: float = quantity(
        NUMBER,
        "The share of a cycle's mean that adds to its amplitude",
        0.0,
        Bounds(at_least=0, at_most=1),
    )
    endurance_cycles: float | None = quantity(
        NUMBER, "A cycle with a longer life does no damage", None, Bounds(at_least=1)
    )
    allowed_damage: float = quantity(NUMBER, "Of all events together", 1.0)

    alternatives: ClassVar = (OneOf((("shear_stress",), ("torque",))),)

    hints: ClassVar = {"torsion_factor": "stress_concentration"}


def loss_factor() -> Any:
    return quantity(
        NUMBER, "η, a catalogue's relative damping over 2π", 0.0, Bounds(at_least=0, at_most=1)
    )


def backlash() -> Any:
    return quantity(ANGLE, "The whole free angle, which acts only in events", None, NOT_NEGATIVE)


def max_torque() -> Any:
    return quantity(TORQUE, "Its rating for events", None)


def max_vibratory_torque() -> Any:
    return quantity(TORQUE, "Its rating for steady running, zero to peak", None)


def fatigue() -> Any:
    return group(Fatigue, "An S-N line, for the damage done by events", None)
