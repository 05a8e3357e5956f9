"""A case file, from its path to a typed case that is ready to solve."""

import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Any

from rotordyn.calculators import CALCULATORS, calculator
from rotordyn.calculators.case import BaseCase
from rotordyn.calculators.inputs import Group, form_of
from rotordyn.casefile.decoding import Document, parse_toml, read_text
from rotordyn.casefile.overrides import overridden
from rotordyn.casefile.reader import Memory, Reader
from rotordyn.casefile.spelling import as_known, folded, respelt
from rotordyn.errors import CaseError, Fault, InputError, suggest
from rotordyn.results.declarations import Outputs
from rotordyn.results.result import Result
from rotordyn.units import Units


@dataclass(frozen=True)
class Draft:
    """A document for one calculator, which may not yet be a valid case."""

    document: Document
    origin: str  # its name in messages
    folder: Path  # where its own paths start
    calculator: str
    memory: Memory = field(default_factory=dict)
    changed: tuple[str, ...] = ()  # the keys that overrides have set

    @cached_property
    def form(self) -> Group:
        return form_of(calculator(self.calculator).Case)

    @cached_property
    def outputs(self) -> Outputs:
        outputs: Outputs = calculator(self.calculator).OUTPUTS
        return outputs

    def edited(self, overrides: Mapping[str, Any], unset: Iterable[str] = ()) -> "Draft":
        document, faults = overridden(self.form, self.document, overrides, unset)
        if faults:
            raise CaseError(self.origin, faults)
        return replace(self, document=document, changed=(*self.changed, *overrides))

    def read(
        self, overrides: Mapping[str, Any] | None = None, unset: Iterable[str] = ()
    ) -> "CaseFile":
        removals = [unset] if isinstance(unset, str) else unset
        document, faults = overridden(self.form, self.document, overrides or {}, removals)
        if document.get("calculator", self.calculator) != self.calculator:
            faults.append(Fault("calculator", "cannot be overridden", "run the other subcommand"))
        reader = Reader(self.folder, self.outputs.reserved_names, self.memory)
        inputs = reader.read_case(
            self.form, document, calculator=self.calculator, origin=self.origin
        )
        if faults or reader.faults:
            raise CaseError(self.origin, dict.fromkeys([*faults, *reader.faults]))
        return CaseFile(document, inputs, self, (*self.changed, *(overrides or ())))


@dataclass(frozen=True)
class CaseFile:
    """A valid case: `document` as it was typed and overridden, and `inputs` in SI."""

    document: Document
    inputs: BaseCase
    source: Draft
    changed: tuple[str, ...]

    @property
    def draft(self) -> Draft:
        return replace(self.source, document=self.document, changed=self.changed)

    def with_overrides(
        self, overrides: Mapping[str, Any] | None = None, *, unset: Iterable[str] = ()
    ) -> "CaseFile":
        """A changed copy, by the rules of `--set` and `--unset`."""
        return self.draft.read(overrides, unset)

    def solve(self, units: str | None = None) -> Result:
        """`units`, "si" or "us", replaces the case's `[units]` for display."""
        if units not in (None, "si", "us"):
            fault = Fault("units", f'"{units}" is not a system', 'use "si" or "us"')
            raise CaseError(self.inputs.origin, [fault])
        inputs = replace(self.inputs, units=Units(units)) if units else self.inputs
        result: Result = calculator(inputs.calculator).solve(inputs)
        for name in inputs.unused_materials:
            if any(
                list(map(folded, key.split(".")[:2])) == ["materials", folded(name)]
                for key in self.changed
            ):
                warning = f"materials.{name} was set, but no part is made of it."
                result = replace(result, case_warnings=(*result.case_warnings, warning))
        return result


def read_document(path: str | os.PathLike[str]) -> tuple[Document, str, Path]:
    """The document, its name in messages, and the folder that its own paths start from."""
    file = None if path == "-" else Path(path)
    origin = os.fspath(path) if file else "standard input"
    try:
        return parse_toml(read_text(file)), origin, file.parent if file else Path()
    except InputError as error:
        raise CaseError(origin, [error.at("")]) from None


def draft_of(document: Document, origin: str, folder: Path, wanted: str | None = None) -> Draft:
    try:
        name = _calculator_name({folded(key): item for key, item in document.items()}, wanted)
    except InputError as error:
        raise CaseError(origin, [error.at("calculator")]) from None
    try:
        document = respelt(form_of(calculator(name).Case), document)
    except InputError as error:
        raise CaseError(origin, [error.at("")]) from None
    return Draft(
        document | ({"calculator": name} if "calculator" in document else {}), origin, folder, name
    )


def _calculator_name(document: Document, wanted: str | None) -> str:
    if "calculator" in document:
        name = as_known(str(document["calculator"]), CALCULATORS)
    elif wanted in CALCULATORS and _has_all_it_needs(document, wanted):
        return wanted
    else:
        name = _recognised(document) or wanted or ""
    if not name:
        raise InputError("is missing", "add it; " + suggest("", CALCULATORS))
    if name not in CALCULATORS:
        raise InputError(f'"{name}" is not a calculator', suggest(name, CALCULATORS))
    if wanted not in (None, name):
        raise InputError(f"this is a case for {name}, not {wanted}", f"run rotordyn {name}")
    return name


def _has_all_it_needs(document: Document, name: str) -> bool:
    inputs = form_of(calculator(name).Case).inputs
    return all(key in document for key, each in inputs.items() if each.required)


def _recognised(document: Document) -> str | None:
    """The one calculator that finds more of its own required tables than any other."""
    scores = {
        name: sum(
            each.required and key in document
            for key, each in form_of(calculator(name).Case).inputs.items()
        )
        + _has_all_it_needs(document, name)
        for name in CALCULATORS
    }
    best = [name for name, score in scores.items() if score == max(scores.values())]
    return best[0] if len(best) == 1 else None
