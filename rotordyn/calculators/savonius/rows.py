"""The rows of the tables of `rotordyn savonius`."""

from rotordyn.results.declarations import column, table_row
from rotordyn.units import (
    FLEXIBILITY,
    FORCE,
    FREQUENCY,
    INERTIA,
    LENGTH,
    LIFE,
    MASS,
    NUMBER,
    POWER,
    SLOPE_PER_FORCE,
    SLOPE_PER_MOMENT,
    SPEED,
    STRESS,
    TEXT,
    TORQUE,
    VELOCITY,
)


@table_row
class PartRow:
    name: str = column(TEXT, "Part", "The last row is `total`")
    height: float = column(
        LENGTH, "Height", "The position of its centre; if overhung, above the fastening point"
    )
    mass: float = column(MASS, "Mass")
    polar_inertia: float = column(INERTIA, "Polar inertia")
    diametral_inertia: float = column(INERTIA, "Diametral inertia", "The mean about its centre")


@table_row
class BearingRow:
    name: str = column(TEXT, "Bearing", "If overhung, `lower`, `upper` or `top`")
    load: float = column(FORCE, "Parked load", "Radial, and positive downwind")
    running_load: float | None = column(
        FORCE, "Running load", "Radial; not if overhung", optional=True
    )
    axial_load: float | None = column(
        FORCE, "Axial load", "The weight in air, on the thrust bearing", optional=True
    )
    equivalent_load: float | None = column(
        FORCE, "Equivalent load", "While running, by ISO 281", on_screen=False, optional=True
    )
    life: float | None = column(
        LIFE, "Life", "L10; with a `site`, in calendar time. Absent if unloaded", optional=True
    )
    static_safety: float | None = column(
        NUMBER, "Static safety", "Parked, by ISO 76", optional=True
    )


@table_row
class LoadRow:
    name: str = column(TEXT, "Case", "`parked` or `running`")
    wind_speed: float = column(VELOCITY, "Wind")
    force: float = column(FORCE, "Force")
    torque: float | None = column(TORQUE, "Torque", "Absent, and taken as 0, without `performance`")
    bending_stress: float = column(
        STRESS, "Bending stress", "The largest along the shaft", on_screen=False
    )
    stress: float = column(STRESS, "Stress", "Von Mises's, with the whole torque at that place")
    deflection: float | None = column(
        LENGTH, "Deflection", "The largest, with the bearings' give; not if overhung"
    )
    overturning_moment: float = column(TORQUE, "Overturning", "The moment about the base")


@table_row
class PowerRow:
    wind_speed: float = column(VELOCITY, "Wind speed")
    speed: float = column(SPEED, "Shaft speed", "At the best tip speed ratio")
    torque: float = column(TORQUE, "Torque")
    output_power: float = column(POWER, "Output power")


@table_row
class InfluenceRow:
    name: str = column(TEXT, "Model")
    deflection_per_force: float = column(FLEXIBILITY, "Deflection per force", "δ11")
    slope_per_force: float = column(SLOPE_PER_FORCE, "Slope per force", "δ12")
    slope_per_moment: float = column(SLOPE_PER_MOMENT, "Slope per moment", "δ22")


@table_row
class ProfileRow:
    x: float = column(LENGTH, "Distance from the tip")
    y: float = column(LENGTH, "Depth", "At right angles to x")


@table_row
class WhirlRow:
    speed: float = column(SPEED, "Shaft speed")
    backward_1: float | None = column(FREQUENCY, "First backward whirl")
    forward_1: float | None = column(FREQUENCY, "First forward whirl")
    backward_2: float | None = column(FREQUENCY, "Second backward whirl")
    forward_2: float | None = column(FREQUENCY, "Second forward whirl")
