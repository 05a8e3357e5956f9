"""The rows of the tables of `rotordyn laffoon-disk`."""

from dataclasses import dataclass

from rotordyn.results.declarations import column
from rotordyn.units import LENGTH, SPEED, STRESS, TEXT


@dataclass(frozen=True)
class StressRow:
    radius: float = column(LENGTH, "Radius")
    radial_stress: float = column(STRESS, "Radial stress", "Tension is positive")
    hoop_stress: float = column(STRESS, "Hoop stress", "Tension is positive")


@dataclass(frozen=True)
class StationRow(StressRow):
    axial_stress: float | None = column(
        STRESS, "Axial stress", "In a long cylinder only", optional=True
    )
    von_mises: float = column(STRESS, "Von Mises stress")
    tresca: float = column(STRESS, "Tresca stress")
    growth: float = column(LENGTH, "Growth of the radius", "From the ring's own free state")
    ring: str = column(TEXT, "Ring", "There are two rows where rings meet or the thickness steps")


@dataclass(frozen=True)
class FitRow:
    name: str = column(TEXT, "Outer ring")
    radius: float = column(LENGTH, "Radius")
    pressure: float = column(STRESS, "Pressure at speed", "Over the width that both rings share")
    pressure_at_rest: float = column(STRESS, "Pressure at rest", "At the same temperature")
    opening_speed: float | None = column(SPEED, "Opening speed", "Absent if it never opens")
