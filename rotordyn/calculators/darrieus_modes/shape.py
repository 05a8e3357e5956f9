"""The size of the blade, and the tension in a single troposkien."""

import math
from dataclasses import dataclass
from typing import Protocol

from rotordyn.mechanics.darrieus.troposkien import Troposkien
from rotordyn.results.declarations import value
from rotordyn.units import ANGLE, AREA, FORCE, LENGTH


class Extent(Protocol):
    @property
    def radius(self) -> float: ...

    @property
    def length(self) -> float: ...

    @property
    def half_height(self) -> float: ...

    @property
    def swept_area(self) -> float: ...


@dataclass(frozen=True)
class Shape:
    curve: Extent
    rope: Troposkien | None = None  # a blade that carries nothing but its own tension
    speed: float = 0.0

    @value(LENGTH, "Radius", "The largest")
    def radius(self) -> float:
        return self.curve.radius

    @value(LENGTH, "Length", "Along the blade")
    def length(self) -> float:
        return self.curve.length

    @value(LENGTH, "Half height", "Of the blade")
    def half_height(self) -> float:
        return self.curve.half_height

    @value(AREA, "Swept area", "Of the whole rotor, seen from the side")
    def swept_area(self) -> float:
        return self.curve.swept_area

    @value(FORCE, "Tension at the equator", "Of a single blade, at the operating speed")
    def equator_tension(self) -> float | None:
        return self.rope.tension * self.speed**2 if self.rope else None

    @value(FORCE, "Tension at the root", "The same, at the tauter end")
    def root_tension(self) -> float | None:
        rope = self.rope
        return rope.tension * self.speed**2 / math.cos(rope.root_angle) if rope else None

    @value(ANGLE, "Angle at the root", "Between a single blade and the axis, at the tauter end")
    def root_angle(self) -> float | None:
        return self.rope.root_angle if self.rope else None
