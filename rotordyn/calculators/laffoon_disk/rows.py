"""The rows of the tables of `rotordyn laffoon-disk`."""

from rotordyn.results.declarations import column, table_row
from rotordyn.units import FORCE, LENGTH, SPEED, STRESS, TEMPERATURE, TEXT, TORQUE


@table_row
class StressRow:
    radius: float = column(LENGTH, "Radius")
    radial_stress: float = column(STRESS, "Radial stress", "Tension is positive")
    hoop_stress: float = column(STRESS, "Hoop stress", "Tension is positive")


@table_row
class StationRow(StressRow):
    axial_stress: float | None = column(
        STRESS, "Axial stress", "In a long cylinder only", optional=True
    )
    von_mises: float = column(STRESS, "Von Mises stress")
    tresca: float = column(STRESS, "Tresca stress")
    growth: float = column(LENGTH, "Growth of the radius", "From the ring's own free state")
    ring: str = column(TEXT, "Ring", "There are two rows where rings meet or the thickness steps")


@table_row
class FitRow:
    name: str = column(TEXT, "Outer ring")
    radius: float = column(LENGTH, "Radius")
    pressure: float = column(STRESS, "Pressure at speed", "Over the width that both rings share")
    pressure_at_rest: float = column(STRESS, "Pressure at rest", "At the same temperature")
    opening_speed: float | None = column(
        SPEED, "Opening speed", "For segments, their lift-off speed. Absent if it never opens"
    )
    torque_capacity: float | None = column(
        TORQUE, "Torque at speed", "The most that friction carries", optional=True
    )
    torque_capacity_at_rest: float | None = column(
        TORQUE, "Torque at rest", "At the same temperature", on_screen=False, optional=True
    )
    slip_speed: float | None = column(
        SPEED, "Slip speed", "The capacity falls to `operation.torque`", optional=True
    )
    press_force: float | None = column(FORCE, "Press force", "To push it on, cold", optional=True)
    assembly_heating: float | None = column(
        TEMPERATURE, "Heating", "The rise that lets this ring slide on", optional=True
    )


@table_row
class BondRow:
    name: str = column(TEXT, "Outer ring")
    radius: float = column(LENGTH, "Radius")
    stress: float = column(STRESS, "Stress at speed", "Radial; tension is positive")
    failure_speed: float | None = column(SPEED, "Failure speed", "It reaches `bond_strength`")


@table_row
class CornerRow:
    ring: str = column(TEXT, "Ring")
    radius: float = column(LENGTH, "Radius", "Of the corner before it is rounded")
    axial: float = column(LENGTH, "Axial")
    fillet: float = column(LENGTH, "Fillet")
    tresca: float | None = column(
        STRESS, "Tresca stress", "The largest on the arc; absent if sharp"
    )
