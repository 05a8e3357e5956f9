"""How one input scatters: LOW:HIGH, or +-WIDTH or sd:DEVIATION about the case's value."""

import math
import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from rotordyn.casefile.inputs import ByName, Form, Group, ListOf, Number
from rotordyn.casefile.overrides import bare_unit, place_of
from rotordyn.casefile.quantities import shown, split
from rotordyn.catalogue import CaseFile, Draft
from rotordyn.errors import CaseError, InputError
from rotordyn.study.ranges import Variable, limits, number_form, numbers, parsed
from rotordyn.units import FRACTION, factor

_FORMS = "LOW:HIGH, +-5%, +-0.02mm, sd:2% or sd:10MPa"
_ABOUT = re.compile(r"(?:(sd\s*:)|±|\+\s*/?\s*[-−])\s*(.*)", re.IGNORECASE | re.DOTALL)
_DIGITS = 14  # of a limit, so that 60 less 5% is 57 and not 56.99999999999999


@dataclass(frozen=True)
class Uniform:
    variable: Variable
    low: float
    high: float

    @property
    def middle(self) -> float:
        return self.variable.plain((self.low + self.high) / 2)

    @property
    def extremes(self) -> tuple[float, ...]:
        return self.variable.plain(self.low), self.variable.plain(self.high)

    @property
    def description(self) -> str:
        return f"uniform, {self.variable.text(self.low, 7)} to {self.variable.text(self.high, 7)}"

    def values(self, shares: Any) -> Any:
        """Below which these shares of all machines lie. Every count is as likely as another."""
        if self.variable.is_whole:
            return np.floor(self.low + (self.high - self.low + 1) * shares)
        return self.low + (self.high - self.low) * shares


@dataclass(frozen=True)
class Normal:
    variable: Variable
    mean: float
    deviation: float

    @property
    def middle(self) -> float:
        return self.variable.plain(self.mean)

    @property
    def extremes(self) -> tuple[float, ...]:
        """It has no limits, so it keeps its mean in every corner."""
        return (self.middle,)

    @property
    def description(self) -> str:
        text = self.variable.text
        return f"normal, {text(self.mean, 7)}, sd {text(self.deviation, 4)}"

    def values(self, shares: Any) -> Any:
        from scipy.special import ndtri

        values = self.mean + self.deviation * ndtri(shares)
        return np.rint(values) if self.variable.is_whole else values


Tolerance = Uniform | Normal


def is_about_the_case(text: str) -> bool:
    return bool(_ABOUT.match(text.strip()))


def tolerances(draft: Draft, given: Sequence[tuple[str, str]]) -> tuple[Tolerance, ...]:
    ranges = parsed(draft, "--vary", [e for e in given if not is_about_the_case(e[1])], _between)
    found: dict[str, Tolerance] = {each.variable.key: each for each in ranges}
    if others := [each for each in given if each[0] not in found]:
        case = _as_drawn(draft, ranges)
        about = parsed(draft, "--vary", others, lambda _, key, text: _about(case, key, text))
        found |= {each.variable.key: each for each in about}
    return tuple(found[key] for key, _ in given)


def _as_drawn(draft: Draft, ranges: Sequence[Uniform]) -> CaseFile:
    """A range may give an input that the case lacks."""
    with suppress(CaseError):
        return draft.read()
    return draft.read({each.variable.key: each.variable.typed(each.middle) for each in ranges})


def _form_of(draft: Draft, key: str) -> Number:
    if (form := number_form(draft, key)) is None:
        raise InputError("is not a number, so it has no tolerance", "compare its values by --sweep")
    return form


def _between(draft: Draft, key: str, text: str) -> Uniform:
    _form_of(draft, key)
    variable, *ends = limits(draft, key, text, _FORMS)
    return Uniform(variable, min(ends), max(ends))


def _about(case: CaseFile, key: str, text: str) -> Tolerance:
    draft, found = case.draft, _ABOUT.match(text.strip())
    assert found
    form, is_normal, amount = _form_of(draft, key), bool(found[1]), found[2]
    variable = Variable(key, form.kind, _unit_in(case, key, form), form.whole)
    size = factor(variable.unit, form.kind)
    nominal = _tidy(_value_in(case, key) / size)
    parts = split(amount, case.inputs.units.decimal)
    if is_relative := bool(parts and parts[1] in ("%", "percent")):
        if not nominal:
            fix = "give the tolerance as an amount, or as LOW:HIGH"
            raise InputError("is 0 in the case, so a percentage of it is 0 too", fix)
        assert parts
        width = abs(nominal) * parts[0] / 100
    else:
        typed, (number,) = numbers(draft, key, [amount])
        variable = replace(variable, warnings=typed.warnings)
        width = float(number) * factor(typed.unit, form.kind) / size
    if not 0 < width < math.inf:
        raise InputError(f"{shown(amount)} is not a tolerance", "make it greater than 0")
    if is_relative and form.kind is FRACTION:
        warning = (
            f"{key}: {amount} is read as a share of its value, which is {_tidy(100 * width):g} "
            f"percentage points. For points, write a plain number, such as 0.01 for one."
        )
        variable = replace(variable, warnings=(warning,))
    if is_normal:
        return Normal(variable, nominal, width)
    if form.whole and not (width := math.floor(_tidy(width))):
        raise InputError("is a count, and no other count is that near", "give LOW:HIGH")
    return Uniform(variable, _tidy(nominal - width), _tidy(nominal + width))


def _tidy(number: float) -> float:
    return float(f"{number:.{_DIGITS}g}")


def _unit_in(case: CaseFile, key: str, form: Number) -> str:
    with suppress(InputError):  # it has two to lend
        if form.kind.si and (lent := bare_unit(case.draft.form, case.document, key, form.kind)):
            return lent
    return case.inputs.units.unit(form.kind)


def _value_in(case: CaseFile, key: str) -> float:
    """In SI, whether it was typed, is a default, or comes from a built-in material."""
    form: Form = case.draft.form
    value: Any = case.inputs
    for step in place_of(form, case.document, key):
        if isinstance(form, ListOf):
            assert isinstance(step, int)
            form, value = form.item, value[step] if step < len(value or ()) else None
        elif isinstance(form, ByName):
            assert isinstance(step, str)
            value = value.get(step) or form.item.build(**form.inherited(step, ()))
            form = form.item
        else:
            assert isinstance(form, Group) and isinstance(step, str)
            declared = form.inputs[step]
            form, value = declared.form, getattr(value, declared.attribute, None)
    if isinstance(value, tuple) and len(value) > 1:
        raise InputError("is a list", f"name one of its entries, as in {key}.1")
    value = next(iter(value), None) if isinstance(value, tuple) else value
    if value is None or math.isinf(value):
        raise InputError("has no value in the case to vary about", "--set one, or give LOW:HIGH")
    return float(value)
