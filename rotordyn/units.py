"""Kinds of quantity, the units they may be written in, and the units they are shown in."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_EVEN, Context
from functools import lru_cache
from typing import Literal

from rotordyn.errors import InputError, listed, nearest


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

# The radian is a dimension of its own, so "1/s" is never taken for either Hz or rad/s.
_BASE = ("m", "kg", "s", "K", "rad")
_DEFINITIONS = {
    "m meter meters metre metres": (1, "m"),
    "mm millimeter millimeters millimetre millimetres": (1e-3, "m"),
    "cm centimeter centimeters centimetre centimetres": (1e-2, "m"),
    "km": (1e3, "m"),
    "um µm μm micron microns micrometer micrometers micrometre micrometres": (1e-6, "m"),
    'in inch inches " ″ ”': (0.0254, "m"),
    "ft foot feet ' ′": (12, "in"),
    "mil mils thou": (1e-3, "in"),
    "kg kilogram kilograms": (1, "kg"),
    "g gram grams": (1e-3, "kg"),
    "t tonne tonnes": (1e3, "kg"),
    "lbm": (0.45359237, "kg"),
    "oz ounce ounces": (1 / 16, "lbm"),
    "slug slugs": (1, "lbf*s^2/ft"),
    "s sec second seconds": (1, "s"),
    "min minute minutes": (60, "s"),
    "h hr hour hours": (3600, "s"),
    "K kelvin degC °C ℃ C": (1, "K"),
    "degF °F ℉ F": (5 / 9, "K"),
    "rad radian radians": (1, "rad"),
    "mrad": (1e-3, "rad"),
    "deg degree degrees °": (math.pi / 180, "rad"),
    "rev r revs revolution revolutions cycle cycles": (math.tau, "rad"),
    "Hz hertz cps rps": (1, "rev/s"),
    "kHz": (1e3, "Hz"),
    "rpm cpm": (1, "rev/min"),
    "mph": (5280, "ft/h"),
    "kph": (1, "km/h"),
    "knot knots kt": (1852, "m/h"),
    "N newton newtons": (1, "kg*m/s^2"),
    "kN": (1e3, "N"),
    "MN": (1e6, "N"),
    "GN": (1e9, "N"),
    "kgf": (9.80665, "N"),
    "lbf": (9.80665, "lbm*m/s^2"),
    "ozf": (1 / 16, "lbf"),
    "kip kips": (1e3, "lbf"),
    "Pa": (1, "N/m^2"),
    "kPa": (1e3, "Pa"),
    "MPa": (1e6, "Pa"),
    "GPa": (1e9, "Pa"),
    "bar": (1e5, "Pa"),
    "psi": (1, "lbf/in^2"),
    "ksi kpsi": (1e3, "psi"),
    "Msi Mpsi": (1e6, "psi"),
    "J": (1, "N*m"),
    "kJ": (1e3, "J"),
    "MJ": (1e6, "J"),
    "Wh": (3600, "J"),
    "kWh": (1e3, "Wh"),
    "W": (1, "J/s"),
    "kW": (1e3, "W"),
    "MW": (1e6, "W"),
    "hp horsepower": (550, "ft*lbf/s"),
    "% percent": (1e-2, ""),
}
UNITS = {name: meaning for names, meaning in _DEFINITIONS.items() for name in names.split()}
_POUND = ("lb", "lbs", "pound", "pounds")
_SYMBOLS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻−–º˚", "0123456789---°°")
_HABITS = (
    (r"\*\*", "^"),
    (r"\bMM(?![A-Za-z])", "mm"),  # as on drawings
    (r"(?<=[A-Za-z])\.(?![A-Za-z])", ""),  # lb./in.
    (r"(?i)\bper\b", "/"),
    (r"(.+)/ ?\((\w+)/(\w+)\)$", r"\3 \1/\2"),  # N/(m/s)
    (r"(?i)(?:\bdeg(?:rees?)?|°) ([CF])\b", r"deg\1"),
    (r"\b([kMG]?N|kg|g)(?=(?:mm|m|s)s?(?![A-Za-z]))", r"\1 "),  # Nm, kgm2
    (r"(?<=N )(mm|m)s(?![A-Za-z])", r"\1 s"),  # Nms
)
_FACTOR = re.compile(
    r"""\s*([A-Za-zµμ°]+|[%"'″”′℃℉])(?:\^?(-?[0-9])(?![0-9]))?\s*(?:[-*·⋅∙•.×](?=.))?"""
)

_Dimension = tuple[int, ...]


def _spelling(name: str, pound: str) -> str:
    """Forgive letter case, except where it tells milli from mega."""
    if name.lower() in _POUND:
        return pound
    if name.lower() == "oz" and pound == "lbf":
        return "ozf"
    if name in UNITS:
        return name
    for known in UNITS:
        prefixed = known[0] in "mM" and known[1:] in UNITS
        if known.lower() == name.lower() and not (prefixed and known[0] != name[0]):
            return known
    guess = nearest(name, [*UNITS, "lb"])
    raise InputError(f'"{name}" is not a known unit', f'did you mean "{guess}"?' if guess else "")


@lru_cache(maxsize=1024)
def _parse(unit: str, pound: str = "lbm") -> tuple[float, _Dimension]:
    """The size and dimension of a unit. All that follows a slash divides."""
    if unit in _BASE:
        return 1.0, tuple(int(base == unit) for base in _BASE)
    text = unit.translate(_SYMBOLS)
    for habit, plain in _HABITS:
        text = re.sub(habit, plain, text)
    size, dimension = 1.0, (0,) * len(_BASE)
    for index, part in enumerate(text.split("/")):
        product = part.strip()
        if product.startswith("(") and product.endswith(")"):
            product = product[1:-1]
        if index == 0 and product in ("", "1"):
            continue
        if not product or _FACTOR.sub("", product):
            raise InputError(f'"{unit}" is not a unit', "")
        for name, exponent in _FACTOR.findall(product):
            multiple, meaning = UNITS[_spelling(name, pound)]
            part_size, part_dimension = _parse(meaning)
            power = int(exponent or 1) * (-1 if index else 1)
            size *= (multiple * part_size) ** power
            dimension = tuple(a + power * b for a, b in zip(dimension, part_dimension, strict=True))
    return size, dimension


def _size(unit: str, kind: Kind) -> float | None:
    needed = _parse(kind.internal)[1]
    # Torsional stiffness and damping are often printed without their "per radian".
    accepted = (needed, (*needed[:-1], 0)) if needed[-1] < 0 else (needed,)
    for pound in ("lbm", "lbf"):
        size, dimension = _parse(unit, pound)
        if kind.internal == "rad/s" and (size, dimension) == _parse("1/min"):
            return math.tau * size  # nobody counts radians per minute that way
        if dimension in accepted and (kind.si or unit in ("", "%", "percent")):
            return size
    return None


@lru_cache(maxsize=1024)
def factor(unit: str, kind: Kind) -> float:
    """How many internal units make one `unit` of this kind."""
    if kind.si:
        fix = "use a unit such as " + listed(dict.fromkeys([kind.si, kind.us]), "or")
    else:
        fix = "give a plain number or a percentage"
    if len(unit) > 40:
        raise InputError("the unit is too long", fix)
    try:
        size = _size(unit, kind)
    except InputError as error:
        raise InputError(error.problem, error.fix or fix) from None
    if size is None:
        wrong = f"is not a unit of {kind.label}" if kind.si else "does not belong here"
        raise InputError(f'"{unit}" {wrong}', fix)
    return size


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

    def unit(self, kind: Kind) -> str:
        return self.named.get(kind.name, kind.us if self.system == "us" else kind.si)

    def text(self, value: float, kind: Kind, rounding: Rounding = "nearest") -> str:
        """A quantity for use in a sentence. Round a limit to its safe side."""
        if kind is FRACTION:
            return rounded(100 * value, 3, rounding) + "%"
        unit = self.unit(kind)
        return f"{rounded(value / factor(unit, kind), 5, rounding)} {unit}".rstrip()
