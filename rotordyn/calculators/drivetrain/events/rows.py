"""The rows of the tables of events."""

from collections.abc import Mapping

from rotordyn.results.declarations import column, column_per_part, table_row
from rotordyn.units import ANGLE, ENERGY, NUMBER, SPEED, STRESS, TEXT, TIME, TORQUE


@table_row
class TransientRow:
    name: str = column(TEXT, "Event and spring", "As EVENT/SPRING")
    max_torque: float = column(
        TORQUE, "Highest torque", "Of spring and damper; positive when `from` drives `to`"
    )
    min_torque: float = column(TORQUE, "Lowest torque")
    peak_torque: float = column(TORQUE, "Peak torque", "The larger size of those two")
    peak_time: float = column(TIME, "Time of the peak", "When it is first reached")
    shear_stress: float | None = column(STRESS, "Shear stress", "Nominal, in a shaft or a section")
    slip: float | None = column(ANGLE, "Slip", "Of a limiter, both ways added")
    slip_energy: float | None = column(ENERGY, "Energy of the slip")
    damage: float | None = column(NUMBER, "Damage", "By fatigue, for one occurrence")


@table_row
class MotionRow:
    name: str = column(TEXT, "Event and station", "As EVENT/STATION")
    min_speed: float = column(SPEED, "Lowest speed", "Its own, positive in the way that it turns")
    max_speed: float = column(SPEED, "Highest speed")
    final_speed: float = column(SPEED, "Final speed")
    stop_time: float | None = column(
        TIME, "Time to stop", "When it first stands, if it began by turning"
    )


@table_row
class StrengthRow:
    name: str = column(TEXT, "Spring")
    peak_torque: float = column(TORQUE, "Peak torque", "The largest in any event")
    event: str = column(TEXT, "In event")
    shear_stress: float | None = column(STRESS, "Shear stress", "The largest in any event")
    damage: float | None = column(NUMBER, "Damage", "Of all events, times their occurrences")


@table_row
class HistoryRow:
    event: str = column(TEXT, "Event")
    time: float = column(TIME, "Time")
    speed: float = column(SPEED, "Speed", "Of `operation.at`, or else of the slowest station")
    torques: Mapping[str, float | None] = column_per_part(
        "SPRING",
        TORQUE,
        "Torque",
        "In the spring of that name; for a shaft with density, its stiffness × twist",
    )


@table_row
class CycleRow:
    event: str = column(TEXT, "Event")
    spring: str = column(TEXT, "Spring")
    range: float = column(TORQUE, "Range", "Those under 0.1% of the largest are not listed")
    mean: float = column(TORQUE, "Mean")
    count: float = column(NUMBER, "Count", "1, or 0.5 for a half cycle")
