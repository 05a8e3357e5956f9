"""The rows of the tables of `rotordyn darrieus-modes`."""

from collections.abc import Sequence
from dataclasses import fields
from typing import Any

import numpy as np

from rotordyn.calculators.darrieus_modes.section import Section
from rotordyn.results.declarations import column, column_per_mode, table_row
from rotordyn.units import (
    ANGLE,
    FORCE,
    FRACTION,
    FREQUENCY,
    LENGTH,
    MASS,
    MASS_PER_LENGTH,
    NUMBER,
    RIGIDITY,
    SPEED,
    STRESS,
    TEXT,
    TORQUE,
    Kind,
)


def _label() -> Any:
    return column(TEXT, "Name", "Its family, and its rank in that")


def _harmonic() -> Any:
    detail = "Of a rotor: each blade leads the last by this many turns of phase, over their number"
    return column(NUMBER, "Harmonic", detail, on_screen=False, optional=True)


def _family() -> Any:
    return column(TEXT, "Family", "Of a rotor's mode", on_screen=False, optional=True)


def _share(motion: str) -> Any:
    return column(FRACTION, f"{motion} share", "Of the kinetic energy", on_screen=False)


def _phase(motion: str) -> Any:
    return column(ANGLE, f"{motion} phase", "Its lead; absent at a node")


@table_row
class ModeRow:
    mode: int = column(NUMBER, "Mode", "Its number, from the lowest")
    frequency: float | None = column(
        FREQUENCY, "Frequency", "In the rotating frame; absent if the mode is unstable"
    )
    order: float | None = column(NUMBER, "Order", "Per revolution")
    without_coriolis: float | None = column(
        FREQUENCY, "Without Coriolis forces", "The frequency of the mode that is most alike"
    )
    label: str = _label()
    symmetry: str | None = column(
        TEXT,
        "Symmetry",
        "Of u and v about the equator, for a single blade that is symmetric",
        on_screen=False,
    )
    flatwise: float = _share("Flatwise and spanwise")
    chordwise: float = _share("Chordwise")
    torsional: float = _share("Torsional")
    harmonic: int | None = _harmonic()
    family: str | None = _family()
    tower: float | None = column(
        FRACTION,
        "Tower share",
        "Of the elastic energy, with the supports",
        on_screen=False,
        optional=True,
    )
    excited_by: str | None = column(
        TEXT, "Excited by", "The orders that can excite a rotor's mode", optional=True
    )


@table_row
class CrossingRow:
    mode: int = column(NUMBER, "Mode", "Its number, from the lowest")
    order: float = column(NUMBER, "Order", "Per revolution; 0 is a rotor's unbalance")
    speed: float = column(SPEED, "Rotor speed")
    frequency: float = column(FREQUENCY, "Frequency")
    label: str = _label()
    harmonic: int | None = _harmonic()
    family: str | None = _family()


@table_row
class CampbellRow:
    speed: float = column(SPEED, "Rotor speed")
    frequencies: Sequence[float | None] = column_per_mode(
        FREQUENCY, "Frequency", "Each mode is followed by its shape"
    )


@table_row
class ModeShapeRow:
    mode: int = column(NUMBER, "Mode", "Its number, from the lowest")
    position: float = column(FRACTION, "Place along the blade")
    u_amplitude: float = column(NUMBER, "Flatwise amplitude", "Over the mean semichord")
    u_phase: float | None = _phase("Flatwise")
    v_amplitude: float = column(NUMBER, "Chordwise amplitude", "Over the mean semichord")
    v_phase: float | None = _phase("Chordwise")
    w_amplitude: float = column(NUMBER, "Spanwise amplitude", "Over the mean semichord")
    w_phase: float | None = _phase("Spanwise")
    alpha_amplitude: float = column(NUMBER, "Twist amplitude", "In radians")
    alpha_phase: float | None = _phase("Twist")


@table_row
class CurveRow:
    position: float = column(FRACTION, "Place along the blade")
    height: float = column(LENGTH, "Height", "Above the middle of the blade")
    radius: float = column(LENGTH, "Radius")
    angle: float = column(ANGLE, "Angle from the axis", "ψ")
    tension: float | None = column(FORCE, "Tension", "Of a single blade, at the operating speed")


def _property(kind: Kind, label: str) -> Any:
    return column(kind, label, "At mid-length", on_screen=False)


@table_row
class MemberRow:
    name: str = column(TEXT, "Member", "The blade, each strut, and the tower")
    mass: float = column(MASS, "Mass", "Of one")
    mass_per_length: float = _property(MASS_PER_LENGTH, "Mass per length")
    flatwise_stiffness: float = _property(RIGIDITY, "Flatwise stiffness")
    chordwise_stiffness: float = _property(RIGIDITY, "Chordwise stiffness")
    torsional_rigidity: float = _property(RIGIDITY, "Torsional rigidity")
    axial_stiffness: float = _property(FORCE, "Axial stiffness")
    axial_force: float | None = column(
        FORCE, "Axial force", "Positive in tension. All loads are at the operating speed"
    )
    flatwise_moment: float | None = column(TORQUE, "Flatwise moment")
    chordwise_moment: float | None = column(TORQUE, "Chordwise moment", often_zero=True)
    deflection: float | None = column(LENGTH, "Deflection", "From its unloaded place")
    stress: float | None = column(STRESS, "Stress", "Axial and bending; absent without a shape")


def member_row(
    name: str, section: Section, mass: float, loads: Sequence[float | None]
) -> MemberRow:
    middle = section.slices(np.array([0.5])).sections
    properties = (getattr(middle, each.name)[0] for each in fields(MemberRow)[2:7])
    cells: list[Any] = [*properties, *(loads or [None] * 5)]
    return MemberRow(name, mass, *cells)


@table_row
class SectionLoadRow:
    member: str = column(TEXT, "Member")
    position: float = column(FRACTION, "Place along it")
    axial_force: float = column(FORCE, "Axial force", "Positive in tension")
    flatwise_moment: float = column(TORQUE, "Flatwise moment", "Right-handed about the chord")
    chordwise_moment: float = column(
        TORQUE, "Chordwise moment", "Positive if it stretches the leading edge"
    )
    deflection: float = column(LENGTH, "Deflection", "Its size")
    stress: float | None = column(STRESS, "Stress", "The largest size; absent without a shape")
