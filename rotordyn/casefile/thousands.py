"""Whether a number such as 3.000 is likely to mean three thousand."""

import re

from rotordyn.casefile.numbers import doubtful_mark, readings
from rotordyn.errors import InputError
from rotordyn.units import Kind, Units, factor, is_unit_of

# The sizes, in SI, that real machines have. They decide only whether to warn.
_USUAL = {
    "length": (0.01, 10.0),
    "mass": (0.0, 1e6),
    "inertia": (0.0, 1e9),
    "density": (100.0, 25e3),
    "force": (100.0, 1e12),
    "stress": (1e7, 1e12),
    "speed": (1.0, 1e5),
    "frequency": (0.0, 1e5),
    "stiffness": (1e5, 1e11),
    "damping": (10.0, 1e9),
    "unbalance": (0.0, 100.0),
    "mass_per_length": (0.0, 2e3),
    "rigidity": (100.0, 1e12),
    "torque": (0.0, 1e8),
    "torsional_stiffness": (1e3, 1e11),
    "torsional_damping": (0.0, 1e9),
    "power": (0.0, 1e9),
}
_ROUND_ALLOWANCE = 20  # on the largest size, for a number that ends in 000
_MAY_BE_SMALL = ("thickness", "interference", "overlap")
_NEVER_THOUSANDS = ("air_density", "pressure.pressure")
_TO_THE_MICRON = ("diameter", "bore")  # as drawings give them
# Those who use these units write a decimal point.
_CUSTOMARY = r"""(?i)\b(?:in|inch|inches|ft|foot|feet|mils?|thou|hp)\b|lb|oz|si|kip|slug|["'″”′]"""

SETTLE_IT = 'Say which with decimal = "point" or "comma" in [units].'


def likely_thousands(
    text: str, key: str, kind: Kind, units: Units, *, is_suspect: bool = False
) -> tuple[str, str] | None:
    """Its reading as a decimal and as thousands, if the second is likely.

    That takes a usual size for the thousands, and one more sign: a last digit of 0, an unusual
    size for the decimal, or a file that `is_suspect`.
    """
    mark = doubtful_mark(text)
    if not mark or kind.name not in _USUAL or any(it in key for it in _NEVER_THOUSANDS):
        return None
    numbers, unit = readings(text, mark)
    unit = unit or units.named.get(kind.name, "")
    if not (numbers and is_unit_of(unit, kind)):
        return None
    if mark == "." and re.search(_CUSTOMARY, unit) and not is_suspect:
        return None
    (least, most), size = _USUAL[kind.name], abs(numbers[0]) * factor(unit, kind)
    thousands = round(1000 * numbers[0])
    is_unusual = size < least and not any(word in key for word in _MAY_BE_SMALL)
    is_round = thousands % 1000 == 0 and not any(word in key for word in _TO_THE_MICRON)
    is_usual = least <= 1000 * size <= most * (_ROUND_ALLOWANCE if is_round else 1)
    if is_usual and (is_suspect or is_unusual or thousands % 10 == 0):
        return f"{numbers[0]:g} {unit}", f"{thousands} {unit}"
    return None


def needs_a_fourth_decimal(text: str) -> InputError:
    """For the command line, where a script may have written the number."""
    problem = f"{text} could be a decimal or thousands, since units.decimal is comma"
    return InputError(problem, "remove the point, or add a fourth decimal")


def has_decimal_commas(node: object) -> bool:
    """Whether any quantity in this document is written like 2,4 mm."""
    if isinstance(node, dict):
        return any(has_decimal_commas(item) for key, item in node.items() if key != "title")
    if isinstance(node, list):
        return any(map(has_decimal_commas, node))
    if not (isinstance(node, str) and "," in node):
        return False
    return bool(re.match(r" *[-+−]?[0-9]+,[0-9]+(?![0-9.,])", node)) and not doubtful_mark(node)
