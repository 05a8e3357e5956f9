"""The heading of a CSV column: `x [in]`, `radius / mm`, `kxy N/mm`, `Dxx (10^3 N·s/m)`."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from rotordyn.casefile.numbers import readings
from rotordyn.casefile.spelling import folded
from rotordyn.errors import InputError
from rotordyn.units import Kind, is_unit_of

Kinds = Mapping[str, Kind]  # of each column that is wanted

_BRACKETED = re.compile(r"([^\[({]*)(?:\[(.*)\]|\((.*)\)|\{(.*)\})([^\])}]*)")
_POWER_OF_TEN = r" ?[x×*·/] ?(?:10(?:\^|\*\*)?[-+⁻]?[0-9⁰¹²³⁴-⁹]+|1[eE][-+]?[0-9]+)"
# Words that may stand beside a column's name without changing what it is.
_HARMLESS = "bearing coefficient coupled coupling cross direct"
_OF_SPEED = "rotational rotor running shaft"
_LONGEST = 100


class Heading(NamedTuple):
    name: str  # folded, whether or not it is wanted
    unit: str = ""
    scale: float = 1.0
    is_exact: bool = True  # a column with its exact name comes before any other


def heading(text: str, kinds: Kinds) -> Heading:
    text = text.lstrip("# ")[:_LONGEST]
    label = text
    if found := _BRACKETED.fullmatch(text):
        label = f"{found[1]} {found[5]}"
        scale, unit = scaled_unit(found[2] or found[3] or found[4] or "")
        if folded(label) in kinds:
            return Heading(folded(label), unit, scale, not found[5].strip())
        name = _name(label, kinds)
        if name and (not unit or is_unit_of(unit, kinds[name])):
            return Heading(name, unit, scale, is_exact=False)
    if folded(text) in kinds:
        return Heading(folded(text))
    if "speed" in kinds and folded(text) == "rpm":
        return Heading("speed", "rpm", is_exact=False)
    if name := _name(text, kinds):
        return Heading(name, is_exact=False)
    for gap in re.finditer(r"(?i)[ _]in[ _]|[ _]*[ _,:/][ _]*|$", text):
        if name := _name(text[: gap.start()], kinds):
            for rest in (text[gap.end() :], text[gap.start() + 1 :]):
                scale, unit = scaled_unit(rest.replace("_", " "))
                if is_unit_of(unit, kinds[name]) and not re.match(_POWER_OF_TEN, rest):
                    return Heading(name, unit, scale, is_exact=False)
    return Heading(folded(label))


def scaled_unit(text: str) -> tuple[float, str]:
    """The factor and the unit of `10^3 N/m`. A unit in brackets of its own loses them."""
    text = text.strip()
    if (found := _BRACKETED.fullmatch(text)) and not (found[1] or found[5]):
        text = (found[2] or found[3] or found[4] or "").strip()
    if text in ("-", "–", "1"):
        return 1.0, ""
    numbers, unit = readings(text.lstrip("x×* "))
    # 108 N/m has lost a superscript, and 1/min has no factor.
    if len(numbers) == 1 and f"{numbers[0]:.12e}".startswith("1.000000000000e") and numbers[0] != 1:
        return numbers[0], unit.lstrip("*·× ")
    return 1.0, text


def vet_factor(text: str, kinds: Kinds) -> None:
    """In `kxy ×10^3 [N/m]`, some authors have multiplied the cells, and some ask the reader to."""
    label = re.sub(r"[\[({][^\[({]*$", "", text).replace("(", "")
    found = re.search(_POWER_OF_TEN + r"| 10\^| [x×] ?1000", label)
    if found and (name := _name(label[: found.start()], kinds)):
        given = re.split(r"[\[({]", text)[-1].rstrip("])} ")
        unit = given if is_unit_of(given, kinds[name]) else kinds[name].si
        raise InputError(
            f'has a column "{text}", whose factor could multiply or divide',
            f"put the factor in the unit, as in {name} [10^3 {unit}]",
        )


def _name(label: str, kinds: Kinds) -> str | None:
    """The wanted column that these words plainly mean."""
    plain = re.sub(r"(?<![a-z])([kcdb])_([xy]{2})(?![a-z])", r"\1\2", folded(label))
    words = [re.sub("^[db]([xy]{2})$", r"c\1", word) for word in plain.split("_")]
    if "_".join(words) in kinds:
        return "_".join(words)
    harmless = _HARMLESS.split() + (_OF_SPEED.split() if "speed" in words else [])
    harmless += ["torsional"] if "power" in kinds else []
    words = [word for word in words if word not in harmless]
    if len(words) > 1:  # as in "direct stiffness kxx"
        words = [word for word in words if word not in ("stiffness", "damping")]
    elif {"cross", "coupled", "coupling"} & set(plain.split("_")) and "kxy" in kinds:
        words = [word for word in words if len(word) == len("kxy")]
    return "_".join(words) if "_".join(words) in kinds else None
