"""A case file, from its path to a typed case that is ready to solve."""

import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from rotordyn.calculators import CALCULATORS, calculator
from rotordyn.calculators.case import BaseCase
from rotordyn.calculators.inputs import form_of
from rotordyn.casefile.decoding import Document, parse_toml, read_text
from rotordyn.casefile.overrides import overridden
from rotordyn.casefile.reader import Reader
from rotordyn.errors import CaseError, Fault, InputError, suggest
from rotordyn.result import Result
from rotordyn.units import Units


@dataclass(frozen=True)
class CaseFile:
    """A valid case: `document` as it was typed and overridden, and `inputs` in SI."""

    document: Document
    inputs: BaseCase
    folder: Path
    column_files: tuple[Path, ...]

    def with_overrides(
        self, overrides: Mapping[str, Any] | None = None, *, unset: Iterable[str] = ()
    ) -> "CaseFile":
        """A changed copy, by the rules of `--set` and `--unset`."""
        origin, name = self.inputs.origin, self.inputs.calculator
        return read_case(self.document, origin, self.folder, name, overrides or {}, unset)

    def solve(self, units: str | None = None) -> Result:
        """`units`, "si" or "us", replaces the case's `[units]` for display."""
        if units not in (None, "si", "us"):
            fault = Fault("units", f'"{units}" is not a system', 'use "si" or "us"')
            raise CaseError(self.inputs.origin, [fault])
        inputs = replace(self.inputs, units=Units(units)) if units else self.inputs
        result: Result = calculator(inputs.calculator).solve(inputs)
        return result


def read_document(path: str | os.PathLike[str]) -> tuple[Document, str, Path]:
    """The document, its name in messages, and the folder that its own paths start from."""
    file = None if path == "-" else Path(path)
    origin = os.fspath(path) if file else "standard input"
    try:
        return parse_toml(read_text(file)), origin, file.parent if file else Path()
    except InputError as error:
        raise CaseError(origin, [error.at("")]) from None


def read_case(
    document: Document,
    origin: str,
    folder: Path,
    wanted: str | None,
    overrides: Mapping[str, Any],
    unset: Iterable[str],
) -> CaseFile:
    try:
        name = _calculator_name(document, wanted)
        form = form_of(calculator(name).Case)
        removals = [unset] if isinstance(unset, str) else unset
        document, faults = overridden(form, document, overrides, removals)
        _calculator_name(document, name)
    except InputError as error:
        raise CaseError(origin, [error.at("calculator")]) from None
    reader = Reader(folder, calculator(name).OUTPUTS.reserved_names)
    inputs = reader.read_case(form, document, calculator=name, origin=origin)
    if faults or reader.faults:
        raise CaseError(origin, dict.fromkeys([*faults, *reader.faults]))
    return CaseFile(document, inputs, folder, tuple(reader.files))


def _calculator_name(document: Document, wanted: str | None) -> str:
    name = document.get("calculator", wanted)
    if name is None:
        return _recognised(document)
    if not isinstance(name, str) or name not in CALCULATORS:
        raise InputError(f'"{name}" is not a calculator', suggest(str(name), CALCULATORS))
    if wanted not in (None, name):
        raise InputError(f"this is a case for {name}, not {wanted}", f"run rotordyn {name}")
    return name


def _recognised(document: Document) -> str:
    """The one calculator that knows more of the document's tables than any other."""
    scores = {
        name: len(document.keys() & form_of(calculator(name).Case).inputs.keys())
        for name in CALCULATORS
    }
    best = [name for name, score in scores.items() if score == max(scores.values())]
    if len(best) > 1:
        raise InputError("is missing", "add it; " + suggest("", CALCULATORS))
    return best[0]
