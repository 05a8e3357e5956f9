"""The rows of the tables of `rotordyn savonius`."""

from dataclasses import dataclass

from rotordyn.results.declarations import column
from rotordyn.units import (
    FLEXIBILITY,
    FORCE,
    FREQUENCY,
    INERTIA,
    LENGTH,
    MASS,
    SLOPE_PER_FORCE,
    SLOPE_PER_MOMENT,
    SPEED,
    TEXT,
)


@dataclass(frozen=True)
class PartRow:
    name: str = column(TEXT, "Part", "The last row is `total`")
    height: float = column(LENGTH, "Height", "Of its centre, above the fastening point")
    mass: float = column(MASS, "Mass")
    polar_inertia: float = column(INERTIA, "Polar inertia")
    diametral_inertia: float = column(INERTIA, "Diametral inertia", "The mean about its centre")


@dataclass(frozen=True)
class BearingRow:
    name: str = column(TEXT, "Bearing", "`lower`, `upper` or `top`")
    load: float = column(FORCE, "Radial load", "Positive downwind")


@dataclass(frozen=True)
class InfluenceRow:
    name: str = column(TEXT, "Model")
    deflection_per_force: float = column(FLEXIBILITY, "Deflection per force", "δ11")
    slope_per_force: float = column(SLOPE_PER_FORCE, "Slope per force", "δ12")
    slope_per_moment: float = column(SLOPE_PER_MOMENT, "Slope per moment", "δ22")


@dataclass(frozen=True)
class ProfileRow:
    x: float = column(LENGTH, "Distance from the tip")
    y: float = column(LENGTH, "Depth", "At right angles to x")


@dataclass(frozen=True)
class WhirlRow:
    speed: float = column(SPEED, "Shaft speed")
    backward_1: float | None = column(FREQUENCY, "First backward whirl")
    forward_1: float | None = column(FREQUENCY, "First forward whirl")
    backward_2: float | None = column(FREQUENCY, "Second backward whirl")
    forward_2: float | None = column(FREQUENCY, "Second forward whirl")
