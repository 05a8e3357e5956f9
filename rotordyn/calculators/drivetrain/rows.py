"""The rows of the tables of `rotordyn drivetrain`."""

from collections.abc import Mapping, Sequence
from typing import Any

from rotordyn.results.declarations import column, column_per_mode, column_per_part, table_row
from rotordyn.units import (
    ANGLE,
    FRACTION,
    FREQUENCY,
    INERTIA,
    NUMBER,
    POWER,
    SPEED,
    STRESS,
    TEXT,
    TORQUE,
    TORSIONAL_DAMPING,
    TORSIONAL_STIFFNESS,
)


def _mode() -> Any:
    return column(NUMBER, "Mode", "Its number, from the lowest")


def _speed_ratio() -> Any:
    return column(NUMBER, "Speed ratio", "Over `operation.at`, or else over the slowest station")


def _gear_torque() -> Any:
    return column(TORQUE, "Torque", "On its `from` shaft; absent in a closed loop of gears")


@table_row
class ModeRow:
    mode: int = _mode()
    frequency: float = column(FREQUENCY, "Frequency", "Undamped")
    order: float | None = column(NUMBER, "Order", "The frequency over the operating speed")
    damping_ratio: float = column(
        FRACTION,
        "Damping ratio",
        "Of the complex root that grew from this mode, with η / 2 of each spring's share",
    )
    spring: str = column(TEXT, "Twists most", "The spring with most of the strain energy")
    spring_share: float = column(FRACTION, "Its share of the strain energy", on_screen=False)
    inertia: str = column(TEXT, "Swings most", "The inertia with most of the kinetic energy")
    inertia_share: float = column(FRACTION, "Its share of the kinetic energy", on_screen=False)
    damped_frequency: float | None = column(
        FREQUENCY,
        "Damped frequency",
        "Of that root; absent where the mode is overdamped",
        on_screen=False,
    )


@table_row
class ConnectionRow:
    power: float = column(POWER, "Power")
    grid_1: float | None = column(FREQUENCY, "Mode I on the grid")
    grid_2: float | None = column(FREQUENCY, "Mode II on the grid")
    load_bank: float | None = column(
        FREQUENCY, "First mode on a load bank", "The first elastic one, which NASA calls mode II"
    )
    estimate_grid_1: float | None = column(
        FREQUENCY, "Mode I on the grid, by hand", on_screen=False
    )
    estimate_grid_2: float | None = column(
        FREQUENCY, "Mode II on the grid, by hand", on_screen=False
    )
    estimate_load_bank: float | None = column(
        FREQUENCY, "Mode on a load bank, by hand", on_screen=False
    )


@table_row
class CrossingRow:
    mode: int = _mode()
    order: float = column(NUMBER, "Order", "Per revolution")
    power: float | None = column(POWER, "Power")
    speed: float = column(SPEED, "Speed", "Of `operation.at`")
    frequency: float = column(FREQUENCY, "Frequency")


@table_row
class OtherCrossingRow(CrossingRow):
    connection: str = column(TEXT, "Connection", "`grid` or `load-bank`")


@table_row
class SpringRow:
    name: str = column(
        TEXT, "Spring", "Elastic gears follow the springs, and the generator's field comes last"
    )
    stiffness: float = column(TORSIONAL_STIFFNESS, "Stiffness", "At its own speed")
    speed_ratio: float = _speed_ratio()
    referred_stiffness: float = column(
        TORSIONAL_STIFFNESS, "Referred stiffness", "Times the ratio squared"
    )
    damping: float = column(TORSIONAL_DAMPING, "Damping", "At its own speed")
    polar_inertia: float = column(
        INERTIA, "Polar inertia", "Its own, and that of a shaft with density"
    )


@table_row
class InertiaRow:
    name: str = column(TEXT, "Inertia")
    station: str = column(TEXT, "Station")
    polar_inertia: float = column(INERTIA, "Polar inertia", "At that station's speed")
    speed_ratio: float = _speed_ratio()
    referred_inertia: float = column(INERTIA, "Referred inertia", "Times the ratio squared")


@table_row
class PowerRow:
    power: float = column(POWER, "Power")
    frequencies: Sequence[float] = column_per_mode(FREQUENCY, "Frequency", "Undamped")


@table_row
class ModeShapeRow:
    name: str = column(TEXT, "Station")
    speed_ratio: float = _speed_ratio()
    angles: Sequence[float] = column_per_mode(
        NUMBER, "Angle over speed ratio", "The largest, even inside a shaft, is 1"
    )


@table_row
class EnergyRow:
    name: str = column(TEXT, "Part")
    shares: Sequence[float] = column_per_mode(FRACTION, "Share")


@table_row
class GearReactionRow:
    name: str = column(TEXT, "Gear")
    mode: int = _mode()
    torque: float | None = _gear_torque()
    reaction: float | None = column(TORQUE, "Reaction on its housing")


@table_row
class ResponseRow:
    name: str = column(TEXT, "Spring")
    excitation: str = column(TEXT, "Excitation")
    frequency: float = column(FREQUENCY, "Frequency")
    twist: float = column(ANGLE, "Twist", "Between its ends, at its own speed", on_screen=False)
    torque: float = column(TORQUE, "Torque", "Stiffness × twist; for a plain damper, its own")
    phase: float | None = column(
        ANGLE, "Phase", "The lead of `to` minus `from` on the excitation", on_screen=False
    )
    peak_torque: float | None = column(
        TORQUE, "Peak torque", "Along a shaft with density", on_screen=False
    )
    shear_stress: float | None = column(STRESS, "Shear stress", "The largest along a shaft")
    damper_torque: float | None = column(
        TORQUE, "Damper's torque", "Damping × the rate of twist", on_screen=False
    )


@table_row
class GearResponseRow:
    name: str = column(TEXT, "Gear")
    excitation: str = column(TEXT, "Excitation")
    torque: float | None = _gear_torque()
    reaction: float | None = column(TORQUE, "Reaction on its housing")


@table_row
class FrequencyResponseRow:
    frequency: float = column(FREQUENCY, "Frequency")
    excitation: str = column(TEXT, "Excitation")
    torques: Mapping[str, float | None] = column_per_part(
        "SPRING", TORQUE, "Torque", "In the spring of that name, as in `response`"
    )
