"""The size of the troposkien, and the tension in it."""

import math
from dataclasses import dataclass

from rotordyn.mechanics.darrieus.troposkien import Troposkien
from rotordyn.results.declarations import value
from rotordyn.units import ANGLE, AREA, FORCE, LENGTH


@dataclass(frozen=True)
class Shape:
    curve: Troposkien
    speed: float

    @value(LENGTH, "Radius", "At the equator")
    def radius(self) -> float:
        return self.curve.radius

    @value(LENGTH, "Length", "Along the curve")
    def length(self) -> float:
        return self.curve.length

    @value(LENGTH, "Half height", "Half the distance between the ends")
    def half_height(self) -> float:
        return self.curve.half_height

    @value(AREA, "Swept area", "Of the whole rotor, seen from the side")
    def swept_area(self) -> float:
        return self.curve.swept_area

    @value(FORCE, "Tension at the equator", "At the operating speed")
    def equator_tension(self) -> float:
        return self.curve.tension * self.speed**2

    @value(FORCE, "Tension at the root", "At the operating speed, at the tauter end")
    def root_tension(self) -> float:
        return self.equator_tension / math.cos(self.root_angle)

    @value(ANGLE, "Angle at the root", "Between the blade and the axis, at the tauter end")
    def root_angle(self) -> float:
        return self.curve.root_angle
