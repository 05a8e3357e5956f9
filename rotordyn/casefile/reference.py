"""A calculator's inputs and results, described from their declarations."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from rotordyn.casefile.inputs import (
    ByName,
    Flag,
    Form,
    Group,
    Input,
    ListOf,
    MaterialName,
    Number,
    Text,
)
from rotordyn.casefile.paths import join
from rotordyn.results.outputs import Outputs
from rotordyn.units import Units


@dataclass(frozen=True)
class Entry:
    key: str
    kind: str
    default: str
    meaning: str


def input_entries(form: Group, path: str = "") -> Iterator[Entry]:
    for key, declared in form.inputs.items():
        here = join(path, key)
        yield Entry(here, _kind(declared.form), default_of(declared), declared.meaning)
        match declared.form:
            case Group() as group:
                yield from input_entries(group, here)
            case ListOf(item=Group() as group):
                yield from input_entries(group, f"{here}.N")
            case ByName(item=group):
                yield from input_entries(group, f"{here}.NAME")


def result_entries(outputs: Outputs[Any]) -> Iterator[Entry]:
    for key, value in outputs.values.items():
        yield Entry(key, value.kind.label, "", value.description)
    for name, table in outputs.tables.items():
        yield Entry(name, "table", "", table.label)
        for column in table.columns:
            yield Entry(f"{name}.{column.key}", column.kind.label, "", column.description)


def check_entries(outputs: Outputs[Any]) -> Iterator[Entry]:
    for name, criterion in outputs.checks.criteria.items():
        yield Entry(name, "check", "", f"{criterion.label}. {criterion.requirement}")


def _kind(form: Form) -> str:
    match form:
        case Number(kind=kind, infinite=word) if word:
            return f"{kind.label}, or {word}"
        case Number(kind=kind, whole=whole):
            return "count" if whole else kind.label
        case Text(choices=choices, unit_of=unit_of):
            return ", ".join(choices) or ("unit" if unit_of else "text")
        case Flag():
            return "true, false"
        case MaterialName():
            return "material"
        case ListOf(item=item):
            return "entries" if isinstance(item, Group) else f"list of {_kind(item)}"
        case Group(is_columns=True):
            return "columns"
        case Group() | ByName():
            return "table"
        case _:
            return "any"


def default_of(declared: Input, units: Units = Units()) -> str:  # noqa: B008
    if declared.required:
        return "required"
    if isinstance(declared.form, Number) and declared.default is not None:
        return units.text(declared.default, declared.form.kind) if declared.default else "0"
    if isinstance(declared.default, tuple):
        return ", ".join(f"{each:g}" for each in declared.default)
    if isinstance(declared.default, bool):
        return str(declared.default).lower()
    return declared.default if isinstance(declared.default, str) else ""
