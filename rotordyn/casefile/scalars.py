"""One typed value by its declaration, and the doubts about how it was read."""

import math
import re
from collections.abc import Iterator
from typing import Any

from rotordyn.casefile.inputs import Number, Text
from rotordyn.casefile.numbers import ThreeDecimals, is_an_odd_fraction, vet_sign
from rotordyn.casefile.quantities import read_number, shown, speed_ratio
from rotordyn.casefile.spelling import as_known, folded
from rotordyn.casefile.thousands import SETTLE_IT, likely_thousands
from rotordyn.errors import InputError, suggest
from rotordyn.units import STIFFNESS, Units, factor

NAME = re.compile(r"[^\W\d_][^.=:\x00-\x1f\x7f-\x9f]{0,79}")


def number(form: Number, typed: Any, path: str, units: Units) -> float:
    if form.infinite and isinstance(typed, str) and not re.search("[0-9]", typed):
        if folded(typed) != form.infinite:
            fix = f'write "{form.infinite}", or a number with a unit of {form.kind.label}'
            raise InputError(f"{shown(typed)} is not a quantity", fix)
        return math.inf
    if form.kind is STIFFNESS and str(typed).lower() == "rigid":
        raise InputError(f"{shown(typed)} is not a quantity", 'give a high one, such as "1e12 N/m"')
    if isinstance(typed, str):
        vet_sign(typed, path)
    ratio = speed_ratio(typed, units) if form.is_speed_ratio else None
    return read_number(typed if ratio is None else ratio, form, units)


def doubts(form: Number, typed: Any, path: str, units: Units, *, is_suspect: bool) -> Iterator[str]:
    """`is_suspect` says that the case has decimal commas elsewhere."""
    if form.is_speed_ratio and (ratio := speed_ratio(typed, units)):
        yield (
            f"{path} = {shown(typed)} is read as the driving speed to the driven speed, which is "
            f"a ratio of {ratio:.6g}. Write that number, or {1 / ratio:.6g} for the other way."
        )
    if form.kind.si and isinstance(typed, str) and is_an_odd_fraction(typed):
        quotient = units.text(read_number(typed, form, units), form.kind)
        yield (
            f"{path} = {shown(typed)} is read as a fraction, {quotient}. Write one decimal number."
        )
    if isinstance(typed, ThreeDecimals) and units.decimal != ".":
        # TOML needs this point, so commas elsewhere say nothing about it.
        if both := likely_thousands(typed.text, path, form.kind, units):
            yield (
                f"{path} = {typed.text} is read as {both[0]} and not as {both[1]}, since a bare "
                "number always has a decimal point. Remove it, or add a fourth decimal."
            )
    elif isinstance(typed, str) and not units.decimal:
        both = likely_thousands(typed, path, form.kind, units, is_suspect=is_suspect)
        if both:
            yield f"{path} = {shown(typed)} is read as {both[0]} and not as {both[1]}. {SETTLE_IT}"


def flag(typed: Any) -> bool:
    if str(typed).lower() not in ("true", "false"):
        raise InputError(f"{shown(typed)} is not true or false", "write true or false")
    return str(typed).lower() == "true"


def text(form: Text, typed: Any) -> str:
    if not isinstance(typed, str):
        fix = suggest("", form.choices) if form.choices else "put it in quotes"
        raise InputError(f"{shown(typed)} is not text", fix)
    typed = dict(form.synonyms).get(folded(typed), typed) if form.synonyms else typed
    typed = as_known(typed, form.choices) if form.choices else typed.strip()
    if form.choices and typed not in form.choices:
        raise InputError(f"{shown(typed)} is not a choice", suggest(typed, form.choices))
    if form.is_name and not NAME.fullmatch(typed):
        fix = "start with a letter, and use up to 80 characters with no dot, colon or equals sign"
        raise InputError(f"{shown(typed)} cannot be a name", fix)
    if form.unit_of:
        factor(typed, form.unit_of)
    return folded(typed) if form.is_lower else as_known(typed, form.keywords)
