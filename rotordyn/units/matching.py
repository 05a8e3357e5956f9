"""The one reading of a unit that has the dimension of its key, or why there is none."""

import math
import re
from collections.abc import Iterable
from contextlib import suppress

from rotordyn.errors import InputError, listed
from rotordyn.units.names import MASS_OR_FORCE, UNITS
from rotordyn.units.products import Reading, UnknownNameError, measure, readings

_SAME_SIZE = 1e-12  # two readings that differ by less, relatively, differ by rounding
_A_SLIP = 0.85  # the likeness of a misspelt name to the right one
_MILLI = 1e-3  # the pascal takes it only in a viscosity, since in a stress it is a slip for mega
# The one kind with a root in its unit: a stress times √length, or a force over length^1.5.
_ROOTED = (
    (r"(.+?)[-*·⋅. ]*(?:√|sqrt) ?\(?([^\W\d]+)\)?", "Pa", 0.5),
    (r"(.+?)[-*·⋅. ]*(m|mm|cm|in) ?(?:(?:\^|\*\*)?\(?(?:0?[.,]5|1/2|½|¹[/⁄]²)\)?)", "Pa", 0.5),
    (r"(.+?) ?/ ?(m|mm|cm|in)(?:\^|\*\*)?\(?(?:1[.,]5|3/2)\)?", "N", -1.5),
    (r"(.+?)[*·⋅. ]*(m|mm|cm|in)(?:\^|\*\*)?\(?[-−](?:1[.,]5|3/2)\)?", "N", -1.5),
)


def size_of(unit: str, internal: str, label: str) -> float:
    """In `internal` units. An error without a fix leaves that to the caller."""
    if internal == "Pa*s" and (prefix := re.match("(m|M|milli)(?=[pP][aA])", unit)):
        if prefix[0] == "M":
            raise InputError(f'"{unit}" is a billion times mPa*s', "write mPa*s or cP")
        return _MILLI * size_of(unit[prefix.end() :], internal, label)
    if internal == "Pa*m^0.5":
        return _size_with_a_root(unit, label)
    try:
        found = readings(unit)
    except UnknownNameError as error:
        raise InputError(error.problem, _respelling(unit, error.name, internal)) from None
    fitting = _fitting(found, internal)
    if not fitting and internal == "Pa":  # kg/mm² is a stress in many old tables
        fitting = _fitting(map(_as_weight, found), internal)
    if not fitting:
        raise InputError(f'"{unit}" is not a unit of {label}', _advice(found, internal))
    first, *others = fitting
    if rivals := [each for each in others if abs(each.size / first.size - 1) > _SAME_SIZE]:
        both = [first.text, rivals[0].text]
        raise InputError(
            f'"{unit}" could be read two ways', "write " + listed([f'"{x}"' for x in both], "or")
        )
    return first.size


def _size_with_a_root(unit: str, label: str) -> float:
    for pattern, internal, power in _ROOTED:
        if found := re.fullmatch(pattern, unit):
            with suppress(InputError):
                length: float = size_of(found[2], "m", label) ** power
                return size_of(found[1], internal, label) * length
    raise InputError(f'"{unit}" is not a unit of {label}', "")


def _fitting(found: Iterable[Reading], internal: str) -> list[Reading]:
    """Those of the right dimension that take the fewest liberties."""
    needed = readings(internal)[0].dimension
    # Torsional stiffness and damping are often printed without their "per radian".
    accepted = (needed, (*needed[:-1], 0)) if needed[-1] < 0 else (needed,)
    fitting = []
    for each in found:
        if each.dimension in accepted[1:] and ("min", 1) in each.terms:
            fitting.append(each._replace(size=each.size / math.tau))  # per min⁻¹ is per rpm
        elif each.dimension in accepted:
            fitting.append(each)
        elif internal == "rad/s" and (each.size, each.dimension) == measure((("min", -1),)):
            fitting.append(each._replace(size=math.tau * each.size))  # nobody means radians
    fewest = min((each.liberties for each in fitting), default=0)
    return [each for each in fitting if each.liberties == fewest]


def _as_weight(reading: Reading) -> Reading:
    terms = tuple(("kgf" if name == "kg" else name, power) for name, power in reading.terms)
    return Reading(*measure(terms), terms, reading.liberties)


def _advice(found: tuple[Reading, ...], internal: str) -> str:
    if internal == "kg*m^2" and _fitting(found, "N*m^2"):
        return (
            "a weight times a length squared may be GD² or WR²: give the weight as a mass, in "
            "kg or lb, and divide GD² by 4"
        )
    if internal == "Pa*s" and _fitting(found, "m^2/s"):
        return "multiply it by the oil's density: 1 cSt at 870 kg/m^3 is 0.87 mPa*s"
    if internal == "rad/s" and _fitting(found, "1/s"):
        return "say what it counts: Hz or rpm for turns, and rad/s for radians"
    if weights := _fitting(map(_as_weight, found), internal):
        return f'write "{weights[0].text}" if the kilograms are a force'
    return ""


def _respelling(unit: str, name: str, internal: str) -> str:
    """Only a slip in a long name is mended: among symbols, the nearest has another size."""
    from difflib import get_close_matches

    if name.lower() in ("ton", "tons"):
        return "a ton has three sizes, so write t for 1000 kg, or convert it to lb"
    words = [
        each for each in (*UNITS, *MASS_OR_FORCE) if len(each) > 3 and each[:3] == name[:3].lower()
    ]
    for word in get_close_matches(name.lower(), words, 1, _A_SLIP):
        mended = unit.replace(name, word)
        try:
            if _fitting(readings(mended), internal):
                return f'did you mean "{mended}"?'
        except InputError:
            break
    return ""
