"""The rows of the tables of `rotordyn flywheel`."""

from collections.abc import Mapping, Sequence
from typing import Any

from rotordyn.results.declarations import column, column_per_mode, column_per_part, table_row
from rotordyn.units import (
    ANGLE,
    ENERGY,
    FORCE,
    FRACTION,
    FREQUENCY,
    INERTIA,
    LENGTH,
    MASS,
    NUMBER,
    SPEED,
    STRESS,
    TEXT,
    TORQUE,
)


def _whirl() -> Any:
    detail = "`forward` or `backward`, by kinetic energy; absent at rest or in a plane"
    return column(TEXT, "Whirl", detail)


def _log_decrement() -> Any:
    return column(NUMBER, "Log decrement", "Logarithmic; negative is unstable")


@table_row
class CriticalRow:
    speed: float = column(SPEED, "Critical speed", "A damped frequency equals it")
    whirl: str | None = _whirl()
    log_dec: float = _log_decrement()
    amplification_factor: float | None = column(
        NUMBER, "Amplification factor", "1 / 2ζ; absent without positive damping"
    )
    separation_margin: float | None = column(
        FRACTION, "Separation", "From the operating range; 0 inside it"
    )
    extrapolated: bool = column(
        TEXT, "Extrapolated", "True outside some bearing's `curve`, where the row is only a guess"
    )


@table_row
class LateralRow:
    mode: int = column(NUMBER, "Mode", "Its number, from the lowest")
    frequency: float = column(FREQUENCY, "Damped frequency")
    log_dec: float = _log_decrement()
    whirl: str | None = _whirl()


@table_row
class TorsionalRow:
    mode: int = column(NUMBER, "Mode", "Its number, from the lowest")
    frequency: float = column(FREQUENCY, "Frequency", "With both ends free")


@table_row
class DiskRow:
    name: str = column(TEXT, "Disk")
    mass: float = column(MASS, "Mass")
    polar_inertia: float = column(INERTIA, "Polar inertia")
    diametral_inertia: float = column(INERTIA, "Diametral inertia", on_screen=False)
    diameter: float | None = column(LENGTH, "Diameter", "As given, or of the equivalent disk")
    thickness: float | None = column(LENGTH, "Thickness", "As given, or of the equivalent disk")
    stored_energy: float = column(ENERGY, "Stored energy", "At the top speed")
    spin_stress: float | None = column(
        STRESS, "Spin stress", "The peak Tresca stress at the top speed"
    )


@table_row
class DeflectionRow:
    name: str = column(TEXT, "Disk", "At which the deflection is measured")
    under: Mapping[str, float] = column_per_part(
        "DISK", LENGTH, "Deflection", "Under the weight of the disk of that name"
    )
    total: float = column(LENGTH, "Total deflection", "Under all the weights, downwards")
    full_model: float = column(
        LENGTH, "In the full model", "With the shaft's weight, shear and the bearings' give"
    )
    frequency_alone: float | None = column(
        FREQUENCY, "Frequency alone", "Of this disk without the others, for part F"
    )


@table_row
class BearingRow:
    name: str = column(TEXT, "Bearing")
    position: float = column(LENGTH, "Position")
    reaction: float = column(FORCE, "Reaction", "Upwards")
    moment: float | None = column(
        TORQUE,
        "Moment",
        "Where some bearing has tilt stiffness; positive when it lifts the shaft beyond it",
        optional=True,
    )


@table_row
class ShaftRow:
    position: float = column(LENGTH, "Position", "There are two rows at a step")
    sag: float = column(LENGTH, "Sag", "Downwards")
    moment: float = column(TORQUE, "Bending moment", "Of all layers; positive where the shaft sags")
    bending_stress: float = column(STRESS, "Bending stress", "In the section")


@table_row
class ResponseRow:
    name: str = column(TEXT, "Part", "Each disk, bearing, seal and pedestal")
    amplitude: float = column(
        LENGTH, "Amplitude", "The major semi-axis of the orbit, from the ground"
    )
    phase: float | None = column(
        ANGLE, "Phase", "The lead of the motion in x on an unbalance at phase 0"
    )
    force: float | None = column(FORCE, "Force", "The largest in a bearing, seal or pedestal")


@table_row
class AtSpeed:
    speed: float = column(SPEED, "Shaft speed")


@table_row
class SpeedResponseRow(ResponseRow, AtSpeed):
    """The speed comes first."""


def _probe_phase() -> Any:
    return column(ANGLE, "Phase", "The lead on an unbalance at phase 0; a lag is negative")


@table_row
class ProbeRow:
    name: str = column(TEXT, "Probe")
    amplitude: float = column(LENGTH, "Amplitude", "Zero to peak")
    peak_to_peak: float = column(LENGTH, "Peak to peak")
    phase: float | None = _probe_phase()
    peak_amplitude: float | None = column(
        LENGTH, "Largest in range", "Zero to peak; absent if it has no bound"
    )
    peak_speed: float | None = column(SPEED, "At speed", "Of that largest amplitude")


@table_row
class ProbeResponseRow(AtSpeed):
    name: str = column(TEXT, "Probe")
    amplitude: float = column(LENGTH, "Amplitude", "Zero to peak")
    phase: float | None = _probe_phase()


@table_row
class CampbellRow(AtSpeed):
    frequencies: Sequence[float | None] = column_per_mode(
        FREQUENCY, "Frequency", "Each mode is followed by its shape"
    )


@table_row
class DecrementRow(AtSpeed):
    decrements: Sequence[float | None] = column_per_mode(NUMBER, "Logarithmic decrement")


@table_row
class SenseRow(AtSpeed):
    senses: Sequence[str | None] = column_per_mode(TEXT, "Whirl")


@table_row
class ModeShapeRow:
    position: float = column(LENGTH, "Position")
    deflections: Sequence[float] = column_per_mode(
        NUMBER, "Deflection", "Along the longest orbit, at the instant when that is 1"
    )
