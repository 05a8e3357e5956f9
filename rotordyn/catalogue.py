"""The list of calculators, and loading a case for one of them."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Any

from rotordyn.casefile.decoding import (
    GUESSED_ENCODING,
    NOT_UTF8,
    SAVED_ROTOR,
    Document,
    Source,
    is_a_saved_rotor,
)
from rotordyn.casefile.inputs import Group, form_of
from rotordyn.casefile.overrides import overridden
from rotordyn.casefile.reader import Memory, Reader, units_of
from rotordyn.casefile.spelling import as_known, folded, respelt
from rotordyn.casefile.thousands import has_decimal_commas
from rotordyn.errors import CaseError, Fault, InputError, suggest
from rotordyn.results.guard import guarded

if TYPE_CHECKING:
    from rotordyn.calculators import Calculator
    from rotordyn.parts.case import BaseCase
    from rotordyn.results.outputs import Outputs
    from rotordyn.results.result import Result

# What each does, and the bundled case to start from.
CALCULATORS = {
    "savonius": ("Size the shaft of a Savonius wind rotor.", "oil_drum"),
    "laffoon-disk": ("Stresses and safe speed of a spinning disk or drum.", "laffoon_hollow"),
    "darrieus-modes": ("Vibration of a spinning Darrieus or H-rotor.", "sandia_17m"),
    "drivetrain": ("Torsional modes, resonances and torque of a geared train.", "mod0"),
    "flywheel": ("Critical speeds, stability and sag of a shaft with disks.", "me312_flywheel"),
}


@cache
def calculator(name: str) -> Calculator[Any, Any]:
    """Imported on demand, so that a run pays for one calculator only."""
    package = import_module(f"rotordyn.calculators.{name.replace('-', '_')}")
    found: Calculator[Any, Any] = package.CALCULATOR
    return found


def form_for(name: str) -> Group:
    case: type = calculator(name).case
    return form_of(case)


@dataclass(frozen=True)
class Draft:
    """A document for one calculator, which may not yet be a valid case."""

    document: Document
    origin: str  # its name in messages
    folder: Path  # where its own paths start
    calculator: str
    is_garbled: bool = False  # its encoding had to be guessed
    has_commas: bool = False  # as decimal marks
    memory: Memory = field(default_factory=dict, repr=False, compare=False)
    changed: tuple[str, ...] = ()  # the keys that overrides have set
    file_warnings: tuple[str, ...] = ()  # of the CSV files that it has taken in

    @property
    def form(self) -> Group:
        return form_for(self.calculator)

    @property
    def outputs(self) -> Outputs[Any]:
        return calculator(self.calculator).outputs

    @property
    def whole_document(self) -> Document:
        """With its calculator named, and the columns of its CSV files inside it."""
        return {"calculator": self.calculator, **self.portable.document}

    @property
    def portable(self) -> Draft:
        """One that needs no file, and can be sent to another machine."""
        from rotordyn.casefile.writing import columns_inside

        units = units_of(self.form, self.document)
        document, warnings = columns_inside(self.form, self.document, self.folder, units)
        warnings = [*self.file_warnings, *warnings]
        return replace(self, document=document, memory={}, file_warnings=tuple(warnings))

    def edited(self, overrides: Mapping[str, Any], unset: Iterable[str] = ()) -> Draft:
        document, faults = overridden(self.form, self.document, overrides, unset)
        if faults:
            raise CaseError(self.origin, faults)
        return replace(self, document=document, changed=(*self.changed, *overrides))

    def read(
        self, overrides: Mapping[str, Any] | None = None, unset: Iterable[str] = ()
    ) -> CaseFile:
        removals = [unset] if isinstance(unset, str) else unset
        document, faults = overridden(self.form, self.document, overrides or {}, removals)
        if document.get("calculator", self.calculator) != self.calculator:
            faults.append(Fault("calculator", "cannot be overridden", "run the other subcommand"))
        reserved = frozenset(calculator(self.calculator).reserved_names.split())
        reader = Reader(self.folder, reserved, self.memory, has_commas=self.has_commas)
        with guarded(self.origin, ""):
            inputs = reader.read_case(
                self.form,
                document,
                calculator=self.calculator,
                origin=self.origin,
                check_names=tuple(self.outputs.checks.criteria),
            )
        if faults or reader.faults:
            # A doubt about how something was read may be the cause of a fault.
            sentences = (each.rstrip(".").rsplit(". ", 1) for each in reader.warnings)
            doubts = [Fault("", doubt, fix[0].lower() + fix[1:]) for doubt, fix in sentences]
            doubts += [NOT_UTF8.at("")] if self.is_garbled else []
            raise CaseError(self.origin, dict.fromkeys([*faults, *reader.faults, *doubts]))
        changed = (*self.changed, *(overrides or ()))
        guessed = [GUESSED_ENCODING] if self.is_garbled else []
        warnings = (*guessed, *self.file_warnings, *reader.warnings)
        return CaseFile(document, inputs, self, changed, warnings)


@dataclass(frozen=True)
class CaseFile:
    """A valid case: `document` as it was typed and overridden, and `inputs` in SI."""

    document: Document
    inputs: BaseCase
    source: Draft
    changed: tuple[str, ...]
    warnings: tuple[str, ...]  # of text that may have been meant another way

    @property
    def draft(self) -> Draft:
        return replace(self.source, document=self.document, changed=self.changed)

    def with_overrides(
        self, overrides: Mapping[str, Any] | None = None, *, unset: Iterable[str] = ()
    ) -> CaseFile:
        """A changed copy, by the rules of `--set` and `--unset`."""
        return self.draft.read(overrides, unset)

    def solve(self, units: str | None = None) -> Result:
        """`units`, "si" or "us", replaces the case's `[units]` for display."""
        from rotordyn.results.result import system_of

        inputs = self.inputs
        if units is not None:
            inputs = replace(inputs, units=system_of(units, inputs.units, inputs.origin))
        result = calculator(inputs.calculator).solve(inputs)
        if self.warnings:
            result = replace(result, case_warnings=(*self.warnings, *result.case_warnings))
        for name in inputs.unused_materials:
            if any(
                list(map(folded, key.split(".")[:2])) == ["materials", folded(name)]
                for key in self.changed
            ):
                warning = f"materials.{name} was set, but no part is made of it."
                result = replace(result, case_warnings=(*result.case_warnings, warning))
        return result


def draft_of(source: Source, wanted: str | None = None) -> Draft:
    document, origin, folder, is_garbled = source
    if is_a_saved_rotor(document):
        raise CaseError(origin, [SAVED_ROTOR.at("")])
    try:
        name = _calculator_name({folded(key): item for key, item in document.items()}, wanted)
    except InputError as error:
        raise CaseError(origin, [error.at("calculator")]) from None
    try:
        document = respelt(form_for(name), document)
    except InputError as error:
        raise CaseError(origin, [error.at("")]) from None
    document |= {"calculator": name} if "calculator" in document else {}
    return Draft(document, origin, folder, name, is_garbled, has_decimal_commas(document))


def looks_like_a_case(document: Document) -> bool:
    """Whether it has a table that some calculator requires."""
    keys = set(map(folded, document))
    forms = (form_for(name).inputs for name in CALCULATORS)
    return any(each.required and key in keys for form in forms for key, each in form.items())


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
    inputs = form_for(name).inputs
    return all(key in document for key, each in inputs.items() if each.required)


def _recognised(document: Document) -> str | None:
    """The one calculator that finds more of its own required tables than any other."""
    scores = {}
    for name in CALCULATORS:
        found = [key in document for key, each in form_for(name).inputs.items() if each.required]
        scores[name] = found.count(True) + (1 if all(found) else 0)
    best = [name for name, score in scores.items() if score == max(scores.values())]
    return best[0] if len(best) == 1 else None
