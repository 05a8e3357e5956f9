"""The results of a screening. Each is absent without one."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import TYPE_CHECKING

from rotordyn.results.declarations import column, table_row, text_value, value
from rotordyn.units import (
    ANGLE,
    DENSITY,
    FRACTION,
    LENGTH,
    NUMBER,
    SPEED,
    STIFFNESS,
    TEXT,
    UNBALANCE,
)

if TYPE_CHECKING:
    from rotordyn.calculators.flywheel.screening.level_one import LevelOne
    from rotordyn.calculators.flywheel.screening.response import StandardResponse


@table_row
class UnbalanceRow:
    mode: int = column(NUMBER, "Mode", "Each is a load case of its own")
    shape: str = column(TEXT, "Shape", "`translatory`, `conical` or `overhung`")
    position: float = column(LENGTH, "Position")
    amount: float = column(UNBALANCE, "Amount")
    phase: float = column(ANGLE, "Phase")


@table_row
class PeakRow:
    mode: int = column(NUMBER, "Mode", "Whose unbalances act")
    bearing: str = column(TEXT, "Bearing")
    speed: float = column(SPEED, "Speed")
    amplitude: float = column(LENGTH, "Amplitude", "Peak to peak, from the bearing's pedestal")
    amplification_factor: float | None = column(
        NUMBER, "AF", "The amplification factor, from the half-power speeds; absent without them"
    )
    required_margin: float = column(FRACTION, "Required", "The separation that it needs")
    separation_margin: float = column(FRACTION, "Separation", "From the range; 0 inside it")

    @property
    def spare(self) -> float:
        return self.separation_margin - self.required_margin


@table_row
class CouplingRow:
    stiffness: float = column(STIFFNESS, "Cross-coupling", "In all")
    log_dec: float | None = column(NUMBER, "Log decrement", "The least that Level I counts")


@dataclass(frozen=True)
class ResponseValues:
    response: StandardResponse | None

    @value(LENGTH, "Vibration", "The largest in the range at any bearing, peak to peak")
    def vibration(self) -> float | None:
        largest = self.response and self.response.largest
        return largest.amplitude if largest else None

    @value(LENGTH, "Vibration limit", "Peak to peak")
    def vibration_limit(self) -> float | None:
        return self.response.limit if self.response else None


@dataclass(frozen=True)
class LevelOneValues:
    level: LevelOne | None

    @value(STIFFNESS, "Anticipated cross-coupling", "QA, of all stages")
    def anticipated(self) -> float | None:
        return self.level.anticipated if self.level else None

    @value(NUMBER, "Log decrement without it")
    def base_log_dec(self) -> float | None:
        return finite(self.level.coupled.decrement(0.0)) if self.level else None

    @value(NUMBER, "Log decrement with it")
    def log_dec(self) -> float | None:
        return finite(self.level.decrement) if self.level else None

    @value(STIFFNESS, "Threshold of cross-coupling", "Q0, at which it turns unstable")
    def threshold(self) -> float | None:
        return self.level.coupled.threshold if self.level else None

    @value(NUMBER, "Threshold over anticipated", "Absent above 1000")
    def ratio(self) -> float | None:
        return self.level.ratio if self.level else None

    @value(NUMBER, "Critical speed ratio", "The maximum continuous speed over `rigid_critical`")
    def speed_ratio(self) -> float | None:
        return self.level.speed_ratio if self.level else None

    @value(DENSITY, "Mean gas density", "With a centrifugal stage")
    def gas_density(self) -> float | None:
        return self.level.gas_density if self.level else None

    @text_value("Region of the screening chart", "`A` or `B`, with a centrifugal stage")
    def region(self) -> str | None:
        return self.level.region if self.level else None


def finite(decrement: float | None) -> float | None:
    return decrement if decrement is not None and math.isfinite(decrement) else None
