"""Kinds of quantity, the size of a unit of each, and the units that they are shown in."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import lru_cache

from rotordyn.errors import InputError, listed
from rotordyn.units.matching import size_of
from rotordyn.units.readable import Rounding, digits_for, ladder_of, printed, rounded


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
GENERATED_ENERGY = Kind("generated_energy", "J", "kWh", "kWh")
LIFE = Kind("life", "s", "h", "h")
TIME = Kind("time", "s", "s", "s")
VISCOSITY = Kind("viscosity", "Pa*s", "mPa*s", "ureyn")
STRESS_INTENSITY = Kind("stress_intensity", "Pa*m^0.5", "MPa*m^0.5", "ksi*in^0.5")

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


_READS_WELL = 0.1, 10_000  # between these numbers, a unit that the case names is kept


@dataclass(frozen=True)
class Units:
    """A case's `[units]`: a display system, and the kinds that have a unit of their own."""

    system: str = "si"
    named: Mapping[str, str] = field(default_factory=dict)
    decimal: str = ""  # the mark, "." or ",", if the case says

    def unit(self, kind: Kind) -> str:
        return self.named.get(kind.name, kind.us if self.system == "us" else kind.si)

    def text(
        self, value: float, kind: Kind, rounding: Rounding = "nearest", digits: int = 5
    ) -> str:
        """A quantity in its display unit, to quote an input. Round a limit to its safe side."""
        if kind is FRACTION:
            return rounded(100 * value, 3, rounding) + "%"
        unit = self.unit(kind)
        return f"{rounded(value / factor(unit, kind), digits, rounding)} {unit}".rstrip()

    def unit_for(self, size: float, kind: Kind) -> str:
        """The display unit, or a multiple of it in which this size reads better."""
        if kind is FRACTION:
            return "%"
        unit, (least, most) = self.unit(kind), _READS_WELL
        if not size or (kind.name in self.named and least <= abs(size) / factor(unit, kind) < most):
            return unit
        steps = ladder_of(unit).items()
        return [each for each, start in steps if abs(size) >= start * factor(each, kind)][-1]

    @staticmethod
    def digits_of(kind: Kind) -> int:
        """Speeds and frequencies get a fourth, since those of a pair of modes lie close."""
        return 4 if kind in (SPEED, FREQUENCY) else 3

    def brief(
        self,
        value: float,
        kind: Kind,
        rounding: Rounding = "nearest",
        *,
        digits: int = 3,
        like: float | None = None,
    ) -> str:
        """A result for people to read, in a unit that suits its size, or the size `like`."""
        unit = self.unit_for(value if like is None else like, kind)
        number = value / factor(unit, kind)
        digits = digits_for(number, max(digits, self.digits_of(kind)))
        space = "" if unit in ("", "%") else " "
        return f"{rounded(number, digits, rounding)}{space}{printed(unit)}"
