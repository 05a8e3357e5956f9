"""The machine that both models describe."""

from dataclasses import dataclass
from enum import Enum

from rotordyn.mechanics.bodies import RigidBody
from rotordyn.mechanics.savonius.overhang import Overhang
from rotordyn.mechanics.savonius.profile import Sheet


class Level(Enum):
    SUPPORT = "support"
    BOTTOM = "bottom"
    MIDDLE = "middle"
    TOP = "top"


@dataclass(frozen=True)
class Part:
    """`sheet_mass` is the share of the mass that follows the vanes' curve: all of it or none."""

    name: str
    level: Level
    body: RigidBody  # with the mean of its two principal transverse inertias
    sheet_mass: float = 0.0


def sheet_part(name: str, level: Level, sheet: Sheet, mass: float, height: float = 0.0) -> Part:
    """A mass spread evenly along the vanes' curve, and over `height`."""
    polar = mass * sheet.polar
    return Part(name, level, RigidBody(mass, polar, polar / 2 + mass * height**2 / 12), mass)


@dataclass(frozen=True)
class Machine:
    """All but the shaft's diameter, which is the question."""

    shaft: Overhang  # up to the fastening point
    fastened_at_top: bool
    support_height: float
    vane_height: float
    vanes: int
    vane_thickness: float
    vane_depth: float  # from the neutral axis to the farthest fibre
    sheet: Sheet
    parts: tuple[Part, ...]  # the vanes first
    top_stiffness: float
    wind_load: float

    def height_of(self, level: Level) -> float:
        """Above the fastening point."""
        base = 0.0 if self.fastened_at_top else self.support_height
        if level is Level.SUPPORT:
            return base - self.support_height / 2
        return base + self.vane_height * {Level.BOTTOM: 0, Level.MIDDLE: 0.5, Level.TOP: 1}[level]

    def mass_at(self, *levels: Level) -> float:
        return sum(part.body.mass for part in self.parts if part.level in levels)

    @property
    def mass(self) -> float:
        return sum(part.body.mass for part in self.parts)

    @property
    def polar_inertia(self) -> float:
        return sum(part.body.polar_inertia for part in self.parts)

    @property
    def diametral_inertia(self) -> float:
        """The sum of each part's own, about its own centre."""
        return sum(part.body.diametral_inertia for part in self.parts)

    @property
    def sheet_mass(self) -> float:
        return sum(part.sheet_mass for part in self.parts)


def drag(coefficient: float, air_density: float, wind_speed: float, area: float) -> float:
    """F = Cd ρ V² A / 2, for a steady wind: Jacobs's equation 1."""
    return coefficient * air_density * wind_speed**2 / 2 * area
