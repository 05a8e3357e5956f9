"""The rows of the tables of steady running."""

from collections.abc import Mapping

from rotordyn.results.declarations import column, column_per_part, table_row
from rotordyn.units import ANGLE, NUMBER, SPEED, STRESS, TEXT, TORQUE


@table_row
class CombinedRow:
    name: str = column(TEXT, "Spring")
    torque: float = column(TORQUE, "Torque", "Half of peak to peak, at the operating speed")
    upper_bound: float = column(
        TORQUE, "Sum of the orders", "Of their sizes there, without their phases", on_screen=False
    )
    worst_torque: float | None = column(
        TORQUE, "Worst torque", "In the range of speed; absent if an undamped mode resonates"
    )
    worst_speed: float | None = column(SPEED, "At speed", "Of `operation.at`")
    worst_order: float | None = column(
        NUMBER, "Order", "The largest there; absent for a fixed frequency"
    )
    shear_stress: float | None = column(STRESS, "Shear stress", "The largest, without the mean")


@table_row
class SpeedRow:
    speed: float = column(SPEED, "Speed", "Of `operation.at`")
    torques: Mapping[str, float] = column_per_part(
        "SPRING", TORQUE, "Torque", "In the spring of that name, as in `combined`"
    )


@table_row
class CylinderRow:
    engine: str = column(TEXT, "Engine")
    order: float = column(NUMBER, "Order", "Per turn of the crank")
    torque: float = column(TORQUE, "Torque", "Of gas and inertia, zero to peak")
    phase: float | None = column(ANGLE, "Phase", "Of cos(order × φ + phase)")
