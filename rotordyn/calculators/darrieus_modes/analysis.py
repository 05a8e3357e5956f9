"""The results of one blade, or of a whole rotor."""

from __future__ import annotations

import cmath
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from rotordyn.calculators.darrieus_modes import rows
from rotordyn.calculators.darrieus_modes.case import Case
from rotordyn.calculators.darrieus_modes.shape import Shape
from rotordyn.calculators.darrieus_modes.single.solution import SingleBlade
from rotordyn.mechanics.darrieus.character import NODE
from rotordyn.results.declarations import group, table, value
from rotordyn.units import FRACTION, FREQUENCY, MASS, SPEED

if TYPE_CHECKING:  # imported on demand, since it needs SciPy
    from rotordyn.calculators.darrieus_modes.rotor.solution import WholeRotor

PLACES = np.linspace(0, 1, 41)


@dataclass(frozen=True)
class RotorValues:
    whole: WholeRotor | None

    @value(MASS, "Mass", "Of all members and masses")
    def mass(self) -> float | None:
        return self.whole.mass if self.whole else None

    @value(SPEED, "Onset of instability", "The lowest band up to twice the top speed", "down")
    def unstable_from(self) -> float | None:
        return self.whole.bands[0].low if self.whole and self.whole.bands else None

    @value(SPEED, "End of instability", "Absent if that band goes on", "up")
    def unstable_to(self) -> float | None:
        return self.whole.bands[0].high if self.whole and self.whole.bands else None


@dataclass(frozen=True)
class Analysis:
    case: Case

    @cached_property
    def single(self) -> SingleBlade:
        return SingleBlade(self.case)

    @cached_property
    def whole(self) -> WholeRotor | None:
        if not self.case.rotor:
            return None
        from rotordyn.calculators.darrieus_modes.rotor.solution import WholeRotor

        return WholeRotor(self.case)

    @property
    def machine(self) -> SingleBlade | WholeRotor:
        return self.whole or self.single

    @value(FREQUENCY, "First natural frequency", "At the operating speed")
    def first_frequency(self) -> float | None:
        return self.machine.first_frequency

    @value(FRACTION, "Least separation", "Of a resonance from the range; 0 with a crossing")
    def separation(self) -> float | None:
        nearest = self.machine.nearest
        return None if nearest is None else self.case.operation.apart_from(nearest.speed)

    @group(Shape)
    def shape(self) -> Shape:
        return self.machine.shape

    @group(RotorValues)
    def rotor(self) -> RotorValues:
        return RotorValues(self.whole)

    @table(rows.ModeRow, "Modes at the operating speed")
    def modes(self) -> list[rows.ModeRow]:
        return self.machine.modes()

    @table(rows.CrossingRow, "Resonances in the operating range")
    def crossings(self) -> list[rows.CrossingRow]:
        return self.machine.crossings

    @table(rows.CampbellRow, "Campbell data")
    def campbell(self) -> list[rows.CampbellRow]:
        return self.machine.campbell_to(self.case.chart_speed) if self.case.chart_speed else []

    @table(rows.ModeShapeRow, "Mode shapes, each with a largest component of 1 at phase 0")
    def mode_shapes(self) -> list[rows.ModeShapeRow]:
        return [
            rows.ModeShapeRow(mode, place, *_polar(u), *_polar(v), *_polar(w), *_polar(alpha))
            for mode, shape in enumerate(self.machine.shapes(PLACES).round(7), 1)
            for place, u, v, w, alpha in zip(PLACES, *shape, strict=True)
        ]

    @table(rows.CurveRow, "The line of the blade")
    def curve(self) -> list[rows.CurveRow]:
        return self.machine.curve(PLACES)

    @table(rows.CrossingRow, "Crossings in the operating range that equal blades do not excite")
    def unexcited_crossings(self) -> list[rows.CrossingRow]:
        whole = self.whole
        return list(map(whole.crossing, whole.in_the_range(is_excited=False))) if whole else []

    @table(rows.MemberRow, "Members and their largest steady loads")
    def members(self) -> list[rows.MemberRow]:
        return self.whole.members.rows() if self.whole else self.single.members()

    @table(rows.SectionLoadRow, "Steady loads along the members at the operating speed")
    def section_loads(self) -> list[rows.SectionLoadRow]:
        return list(self.whole.members.section_loads()) if self.whole else []


def _polar(motion: complex) -> tuple[float, float | None]:
    # Adding zero keeps a negative zero from turning a phase of 180° into −180°.
    return abs(motion), cmath.phase(motion + 0j) if abs(motion) > NODE else None
