"""The values that an input takes in a sweep or a search, as typed or as given in Python."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from typing import Any, TypeVar

from rotordyn.casefile.inputs import Group, ListOf, Number
from rotordyn.casefile.numbers import doubtful_mark, unmistakable, vet_sign
from rotordyn.casefile.overrides import Typed, bare_unit, form_at
from rotordyn.casefile.quantities import LARGEST, shown, split
from rotordyn.casefile.reader import units_of
from rotordyn.casefile.scalars import doubts
from rotordyn.casefile.thousands import needs_a_fourth_decimal
from rotordyn.catalogue import Draft
from rotordyn.errors import CaseError, InputError
from rotordyn.results.result import Cell, Reading, Result
from rotordyn.units import TEXT, Kind, factor
from rotordyn.units.readable import rounded

MOST_POINTS = 10_000_000
Point = tuple[Any, ...]  # a value of each variable, in that one's unit
_Parsed = TypeVar("_Parsed")


@dataclass(frozen=True)
class Variable:
    """An input, and the one unit in which its numbers are given."""

    key: str
    kind: Kind
    unit: str
    is_whole: bool = False
    warnings: tuple[str, ...] = ()  # of numbers that may have been meant another way
    files: Mapping[str, Any] = field(default_factory=dict)  # the columns that a value's file holds

    def typed(self, value: Any) -> Any:
        if isinstance(value, list | dict):
            return value
        if value in self.files:
            return self.files[value]
        return Typed(f"{unmistakable(value) if isinstance(value, float) else value} {self.unit}")

    def plain(self, value: float) -> float:
        """A count as a whole number."""
        return round(value) if self.is_whole else value

    def reading(self, value: Any) -> Reading:
        is_measured = isinstance(value, float) and self.kind is not TEXT
        return Reading(self.kind, value * factor(self.unit, self.kind) if is_measured else value)

    def text(self, value: float, digits: int = 10) -> str:
        return f"{rounded(value, digits)} {self.unit}".rstrip()


def overrides_at(variables: Iterable[Variable], point: Point) -> dict[str, Any]:
    return {each.key: each.typed(value) for each, value in zip(variables, point, strict=False)}


def knowing(result: Result, variables: Iterable[Variable], point: Point) -> Result:
    """So that `--get` may name an input that is varied."""
    pairs = zip(variables, point, strict=True)
    return replace(result, inputs={each.key: each.reading(value) for each, value in pairs})


def parsed(
    draft: Draft,
    option: str,
    given: Iterable[tuple[str, Any]],
    parse: Callable[[Draft, str, Any], _Parsed],
) -> tuple[_Parsed, ...]:
    """Each use of an option, or else the faults of them all."""
    found, faults = [], []
    for key, value in given:
        try:
            found.append(parse(draft, key, value))
        except InputError as error:
            faults.append(error.at(f"{option} {key}"))
    if faults:
        raise CaseError(draft.origin, faults)
    return tuple(found)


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


def number_form(draft: Draft, key: str) -> Number | None:
    form = form_at(draft.form, draft.document, key)[0]
    item = form.item if isinstance(form, ListOf) else form
    return item if isinstance(item, Number) else None


def numbers(draft: Draft, key: str, texts: Sequence[str]) -> tuple[Variable, list[Decimal]]:
    """In the unit of the first that has one, or else in the unit that the case lends."""
    if (form := number_form(draft, key)) is None:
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


def limits(draft: Draft, key: str, text: str, form: str) -> tuple[Variable, float, float]:
    """The two ends of a range, in the order in which they were typed."""
    if text.count(":") != 1:
        raise InputError(f"{shown(text)} is not a range", f"write {form}")
    variable, (start, stop) = numbers(draft, key, text.split(":"))
    if start == stop or (variable.is_whole and (start % 1 or stop % 1)):
        fix = "give two different values that it can take"
        raise InputError("is not a range of this input", fix)
    return variable, float(start), float(stop)


def as_text(value: Any) -> str:
    """A value from Python, as it would be typed."""
    return unmistakable(value) if isinstance(value, float) else str(value)


def listed_axis(draft: Draft, key: str, values: Sequence[Any]) -> Axis:
    form, texts = number_form(draft, key), list(map(as_text, values))
    are_single = not any(isinstance(each, list | dict) for each in values)
    if not (form and are_single) or form.infinite in map(str.lower, texts):
        return Axis(_worded(draft, key, values), len(values), tuple(values))
    variable, scaled = numbers(draft, key, texts)
    has_text = any(isinstance(each, str) for each in values)
    return Axis(variable, len(values), tuple(map(float, scaled if has_text else values)))


def _worded(draft: Draft, key: str, values: Sequence[Any]) -> Variable:
    """The CSV files that its values name are read now, since a worker may not reach them."""
    form, files, warnings = form_at(draft.form, draft.document, key)[0], {}, []
    if isinstance(form, Group) and form.is_columns:
        from rotordyn.casefile.writing import columns_inside

        units = units_of(draft.form, draft.document)
        for path in (each for each in values if isinstance(each, str)):
            named = Typed(path).value(form)
            files[path], doubts_of_file = columns_inside(form, named, draft.folder, units)
            warnings += doubts_of_file
    return Variable(key, TEXT, "", warnings=tuple(warnings), files=files)


def axis(draft: Draft, key: str, text: str) -> Axis:
    """From START:STOP:STEP, or from A,B,C."""
    if not (number_form(draft, key) and ":" in text):
        items = [item.strip() for item in text.split(",")]
        if not all(items):
            raise InputError("has an empty value", "write START:STOP:STEP or A,B,C")
        return listed_axis(draft, key, items)
    if text.count(":") != 2 or "," in text:
        raise InputError(
            f"{shown(text)} is not a range", "write START:STOP:STEP, with decimal points"
        )
    variable, (start, stop, step) = numbers(draft, key, text.split(":"))
    if step == 0 or (stop - start) * step < 0:
        raise InputError("never reaches its STOP", "make STEP lead from START to STOP")
    # The slack takes in a STOP that was rounded by a change of unit.
    return Axis(variable, int((stop - start) / step + Decimal("1e-9")) + 1, (), start, step)
