"""Kinds of quantity, the size of a unit of each, and the units that they are shown in."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_EVEN, Context
from functools import lru_cache
from typing import Literal

from rotordyn.errors import InputError, listed
from rotordyn.units.matching import size_of


@dataclass(frozen=True)
class Kind:
    """A kind of quantity: its name in `[units]`, its unit inside, and its two display units."""

    name: str
    internal: str
    si: str
    us: str

    @property
    def label(self) -> str:
        return self.name.replace("_", " ")


CONVERSION_ERROR = 1e-9  # two quantities this close, relatively, differ only by a change of unit

TEXT = Kind("text", "", "", "")
NUMBER = Kind("number", "", "", "")
FRACTION = Kind("fraction", "", "", "")  # a number that the terminal shows as a percentage
LENGTH = Kind("length", "m", "mm", "in")
MASS = Kind("mass", "kg", "kg", "lb")
INERTIA = Kind("inertia", "kg*m^2", "kg*m^2", "lb*in^2")
DENSITY = Kind("density", "kg/m^3", "kg/m^3", "lb/in^3")
FORCE = Kind("force", "N", "N", "lbf")
STRESS = Kind("stress", "Pa", "MPa", "psi")
VELOCITY = Kind("velocity", "m/s", "m/s", "ft/s")
SPEED = Kind("speed", "rad/s", "rpm", "rpm")
FREQUENCY = Kind("frequency", "rad/s", "Hz", "Hz")
STIFFNESS = Kind("stiffness", "N/m", "N/m", "lbf/in")
DAMPING = Kind("damping", "N*s/m", "N*s/m", "lbf*s/in")
UNBALANCE = Kind("unbalance", "kg*m", "g*mm", "oz*in")
AREA = Kind("area", "m^2", "m^2", "ft^2")
MASS_PER_LENGTH = Kind("mass_per_length", "kg/m", "kg/m", "lb/in")
RIGIDITY = Kind("rigidity", "N*m^2", "N*m^2", "lbf*in^2")
TORQUE = Kind("torque", "N*m", "N*m", "lbf*in")
TORSIONAL_STIFFNESS = Kind("torsional_stiffness", "N*m/rad", "N*m/rad", "lbf*in/rad")
TORSIONAL_DAMPING = Kind("torsional_damping", "N*m*s/rad", "N*m*s/rad", "lbf*in*s/rad")
ANGLE = Kind("angle", "rad", "deg", "deg")
POWER = Kind("power", "W", "kW", "hp")
ENERGY = Kind("energy", "J", "kJ", "ft*lbf")
TEMPERATURE = Kind("temperature", "K", "K", "degF")
EXPANSION = Kind("expansion", "1/K", "1/K", "1/degF")
FLEXIBILITY = Kind("flexibility", "m/N", "mm/N", "in/lbf")
SLOPE_PER_FORCE = Kind("slope_per_force", "rad/N", "rad/N", "rad/lbf")
SLOPE_PER_MOMENT = Kind("slope_per_moment", "rad/(N*m)", "rad/(N*m)", "rad/(lbf*in)")

KINDS = {kind.name: kind for kind in list(globals().values()) if isinstance(kind, Kind) and kind.si}


@lru_cache(maxsize=1024)
def factor(unit: str, kind: Kind) -> float:
    """How many internal units make one `unit` of this kind."""
    if kind.si:
        fix = "use a unit such as " + listed(dict.fromkeys([kind.si, kind.us]), "or")
    else:
        fix = "give a plain number or a percentage"
    if len(unit) > 40:
        raise InputError("the unit is too long", fix)
    if not kind.si and unit not in ("", "%", "percent"):
        raise InputError(f'"{unit}" does not belong here', fix)
    try:
        return size_of(unit, kind.internal, kind.label)
    except InputError as error:
        raise InputError(error.problem, error.fix or fix) from None


def is_unit_of(unit: str, kind: Kind) -> bool:
    try:
        return bool(unit and factor(unit, kind))
    except InputError:
        return False


Rounding = Literal["nearest", "up", "down"]
_ROUNDINGS = {"nearest": ROUND_HALF_EVEN, "up": ROUND_CEILING, "down": ROUND_FLOOR}


def rounded(number: float, digits: int, rounding: Rounding = "nearest") -> str:
    """So many significant digits at most, with an exponent only where it is shorter to read."""
    decimal = Context(digits, _ROUNDINGS[rounding]).create_decimal(f"{number + 0.0:.14g}")
    plain = decimal == 0 or -5 < decimal.adjusted() < 7
    return format(decimal.normalize(), "f" if plain else "e").replace("e+", "e")


@dataclass(frozen=True)
class Units:
    """A case's `[units]`: a display system, and the kinds that have a unit of their own."""

    system: str = "si"
    named: Mapping[str, str] = field(default_factory=dict)
    decimal: str = ""  # the mark, "." or ",", if the case says

    def unit(self, kind: Kind) -> str:
        return self.named.get(kind.name, kind.us if self.system == "us" else kind.si)

    def text(self, value: float, kind: Kind, rounding: Rounding = "nearest") -> str:
        """A quantity for use in a sentence. Round a limit to its safe side."""
        if kind is FRACTION:
            return rounded(100 * value, 3, rounding) + "%"
        unit = self.unit(kind)
        return f"{rounded(value / factor(unit, kind), 5, rounding)} {unit}".rstrip()
