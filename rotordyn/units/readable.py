"""Numbers and units as people like to read them."""

from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_EVEN, Context
from typing import Literal

Rounding = Literal["nearest", "up", "down"]
_ROUNDINGS = {"nearest": ROUND_HALF_EVEN, "up": ROUND_CEILING, "down": ROUND_FLOOR}
# Units that stand in for each other, each with the least number that is shown in it.
_LADDERS: tuple[dict[str, float], ...] = (
    {"µm": 0, "mm": 0.1, "m": 5},
    {"mil": 0, "in": 0.1},
    {"Pa": 0, "kPa": 1, "MPa": 0.1, "GPa": 10},
    {"g": 0, "kg": 0.1},
    {"N": 0, "kN": 10, "MN": 10},
    {"N*m": 0, "kN*m": 10, "MN*m": 10},
    {"N/m": 0, "kN/m": 10, "MN/m": 1},
    {"N*s/m": 0, "kN*s/m": 10, "MN*s/m": 10},
    {"N*m/rad": 0, "kN*m/rad": 10, "MN*m/rad": 1},
    {"W": 0, "kW": 1, "MW": 10},
    {"J": 0, "kJ": 1, "MJ": 10},
)
_PRINTED = {"*m^0.5": "√m", "*in^0.5": "√in", "*": "·", "^2": "²", "^3": "³"}
_MOST_WHOLE_DIGITS = 4


def rounded(number: float, digits: int, rounding: Rounding = "nearest") -> str:
    """So many significant digits at most, with an exponent only where it is shorter to read."""
    decimal = Context(digits, _ROUNDINGS[rounding]).create_decimal(f"{number + 0.0:.14g}")
    plain = decimal == 0 or -5 < decimal.adjusted() < 7
    return format(decimal.normalize(), "f" if plain else "e").replace("e+", "e")


def digits_for(number: float, least: int) -> int:
    """Enough of them that 2718 does not become 2720."""
    return max(least, _MOST_WHOLE_DIGITS) if abs(number) >= 1000 else least


def ladder_of(unit: str) -> dict[str, float]:
    return next((each for each in _LADDERS if unit in each), {unit: 0})


def printed(unit: str) -> str:
    """As in kg·m²."""
    for typed, sign in _PRINTED.items():
        unit = unit.replace(typed, sign)
    return unit


def in_ascii(text: str) -> str:
    """With its units as they would be typed."""
    for typed, sign in {"u": "µ", **_PRINTED}.items():
        text = text.replace(sign, typed)
    return text


def times(ratio: float) -> str:
    """A ratio to a limit, with as many digits as it takes to tell it from 1."""
    shown = (rounded(ratio, digits) for digits in range(2 if ratio >= 2 else 3, 15))
    return next((each for each in shown if each != "1"), "1")
