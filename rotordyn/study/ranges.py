"""The values that an input takes in a sweep or a search, as typed on the command line."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal

from rotordyn.casefile.inputs import Form, ListOf, Number
from rotordyn.casefile.numbers import doubtful_mark, unmistakable, vet_sign
from rotordyn.casefile.overrides import Typed, bare_unit, form_at
from rotordyn.casefile.quantities import LARGEST, shown, split
from rotordyn.casefile.reader import units_of
from rotordyn.casefile.scalars import doubts
from rotordyn.casefile.thousands import needs_a_fourth_decimal
from rotordyn.catalogue import Draft
from rotordyn.errors import InputError
from rotordyn.results.result import Cell
from rotordyn.units import TEXT, Kind, factor

MOST_POINTS = 10_000_000


@dataclass(frozen=True)
class Variable:
    """An input, and the one unit in which its numbers are given."""

    key: str
    kind: Kind
    unit: str
    is_whole: bool = False
    warnings: tuple[str, ...] = ()  # of numbers that may have been meant another way

    def typed(self, value: Cell) -> Typed:
        return Typed(f"{unmistakable(value) if isinstance(value, float) else value} {self.unit}")


@dataclass(frozen=True)
class Axis:
    """Either the `listed` values, or `count` steps from `start`."""

    variable: Variable
    count: int
    listed: tuple[Cell, ...] = ()
    start: Decimal = Decimal(0)
    step: Decimal = Decimal(0)

    def value(self, index: int) -> Cell:
        value = self.listed[index] if self.listed else float(self.start + index * self.step)
        is_count = self.variable.is_whole and isinstance(value, float) and value.is_integer()
        return int(value) if is_count and isinstance(value, float) else value


def _number_form(form: Form) -> Number | None:
    item = form.item if isinstance(form, ListOf) else form
    return item if isinstance(item, Number) else None


def numbers(draft: Draft, key: str, texts: Sequence[str]) -> tuple[Variable, list[Decimal]]:
    """In the unit of the first that has one, or else in the unit that the case lends."""
    if (form := _number_form(form_at(draft.form, draft.document, key)[0])) is None:
        raise InputError("is not a number, so it has no range", "list its values with commas")
    parts, units = [], units_of(draft.form, draft.document)
    for text in texts:
        vet_sign(text, key)
        if doubtful_mark(text) == "." and units.decimal == ",":
            raise needs_a_fourth_decimal(text)
        if (part := split(text)) is None or abs(part[0]) > LARGEST:
            raise InputError(f"{shown(text)} is not a usable number", "write it like 2.5 or 2.5mm")
        parts.append(part)
    written = [unit for _, unit in parts if unit]
    bare = any(number and not unit for number, unit in parts)
    lent = bare_unit(draft.form, draft.document, key, form.kind) if bare and form.kind.si else ""
    if (
        bare
        and written
        and (lent is None or factor(lent, form.kind) != factor(written[0], form.kind))
    ):
        raise InputError("has a unit on only some of its numbers", "give it on every one")
    if lent is None:
        raise InputError(
            "has no unit, and the case has none to lend it", f"add one, such as {form.kind.si}"
        )
    unit = next(iter(written), lent or form.kind.si)
    size = factor(unit, form.kind)
    scaled = [number * (factor(own, form.kind) / size if own else 1) for number, own in parts]
    units = replace(units, named={form.kind.name: unit})
    warnings = [each for text in texts for each in doubts(form, text, key, units, is_suspect=False)]
    return Variable(key, form.kind, unit, form.whole, tuple(warnings[:1])), [
        Decimal(f"{each:.15g}") for each in scaled
    ]


def axis(draft: Draft, key: str, text: str) -> Axis:
    """From START:STOP:STEP, or from A,B,C."""
    form = _number_form(form_at(draft.form, draft.document, key)[0])
    if not (form and ":" in text):
        items = [item.strip() for item in text.split(",")]
        if not all(items):
            raise InputError("has an empty value", "write START:STOP:STEP or A,B,C")
        if not form or form.infinite in map(str.lower, items):
            return Axis(Variable(key, TEXT, ""), len(items), tuple(items))
        variable, values = numbers(draft, key, items)
        return Axis(variable, len(values), tuple(map(float, values)))
    if text.count(":") != 2 or "," in text:
        raise InputError(
            f"{shown(text)} is not a range", "write START:STOP:STEP, with decimal points"
        )
    variable, (start, stop, step) = numbers(draft, key, text.split(":"))
    if step == 0 or (stop - start) * step < 0:
        raise InputError("never reaches its STOP", "make STEP lead from START to STOP")
    # The slack takes in a STOP that was rounded by a change of unit.
    return Axis(variable, int((stop - start) / step + Decimal("1e-9")) + 1, (), start, step)
