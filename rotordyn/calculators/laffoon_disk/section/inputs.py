"""The inputs that give a ring its true shape."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from rotordyn.casefile.inputs import ANY, NOT_NEGATIVE, Bounds, Faults, quantities, quantity, rule
from rotordyn.units import LENGTH, NUMBER, Units

if TYPE_CHECKING:
    from rotordyn.mechanics.axisymmetric.polygon import Polygon


@dataclass(frozen=True, kw_only=True)
class Outline:
    radius: tuple[float, ...] = quantities(
        LENGTH, "Of each corner in turn, either way round", bounds=NOT_NEGATIVE
    )
    axial: tuple[float, ...] = quantities(LENGTH, "Its place along the axis", bounds=ANY)
    fillet: tuple[float, ...] = quantities(LENGTH, "The radius that rounds it", (), NOT_NEGATIVE)

    @cached_property
    def polygon(self) -> Polygon:
        from rotordyn.mechanics.axisymmetric.polygon import Polygon

        points = np.array(self.radius) + 1j * np.array(self.axial)
        return Polygon.through(points, np.array(self.fillet or [0.0] * len(points)))

    @rule
    def can_be_drawn(self, units: Units) -> Faults:
        from rotordyn.calculators.laffoon_disk.section.faults import of_an_outline

        return of_an_outline(self, units)


@dataclass(frozen=True, kw_only=True)
class SectionSettings:
    fillet_radius: float = quantity(
        LENGTH, "For each inside corner that has none of its own", 0.0, NOT_NEGATIVE
    )
    refinement: float = quantity(
        NUMBER, "Divides the size of every element", 1.0, Bounds(at_least=0.5, at_most=4)
    )
