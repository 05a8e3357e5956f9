"""A solved case, read by path. No number that is not finite gets past it."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

from rotordyn.errors import CaseError, Fault, InputError, SolverLimitError, listed, suggest
from rotordyn.results.checks import Assessment, Check, Outcome
from rotordyn.results.declarations import Column, Getter
from rotordyn.results.guard import OVERFLOW, guarded
from rotordyn.results.outputs import Outputs
from rotordyn.results.synonyms import suggest_result
from rotordyn.units import FRACTION, NUMBER, TEXT, Kind, Units, factor

if TYPE_CHECKING:
    from rotordyn.results.documents import Drawer, Working
    from rotordyn.results.figures import Figure

Cell = float | str | bool | None
Request = tuple[str, str | None]  # a result's path, and the unit asked for
_Columns = dict[str, tuple[Column, Getter]]


@dataclass(frozen=True)
class Reading:
    """A single value, or a whole column, in SI."""

    kind: Kind
    data: Cell | list[Cell]

    def to(self, unit: str) -> Any:
        size = factor(unit, self.kind)

        def convert(cell: Cell) -> Cell:
            return cell / size if isinstance(cell, float) else cell

        return list(map(convert, self.data)) if isinstance(self.data, list) else convert(self.data)


@dataclass(frozen=True)
class Result:
    calculator: str
    title: str
    origin: str
    units: Units = field(repr=False)
    outputs: Outputs[Any] = field(repr=False)
    analysis: Any = field(repr=False)  # of the class that `outputs` names
    skip: tuple[str, ...] = ()
    case_notes: tuple[str, ...] = ()
    case_warnings: tuple[str, ...] = ()
    inputs: Mapping[str, Reading] = field(default_factory=dict)  # those that a study has varied

    def get(self, key: str, unit: str | None = None) -> Any:
        """A value, a cell, or a column as a list: in `unit`, or else in its display unit."""
        reading = self.read(key)
        try:
            return reading.to(self.units.unit(reading.kind) if unit is None else unit)
        except InputError as error:
            raise CaseError(self.origin, [error.at(key)]) from None

    @cached_property
    def assessment(self) -> Assessment:
        return self._assessed(with_values=True)

    def _assessed(self, *, with_values: bool) -> Assessment:
        made = []
        with guarded(self.origin, "checks"):
            for name, criterion in self.outputs.checks.criteria.items():
                is_proved = not with_values and criterion.proof and criterion.proof(self.analysis)
                if outcome := Outcome(True) if is_proved else criterion.judge(self.analysis):
                    plain = {key: _plain(each) for key, each in vars(outcome).items()}
                    made.append(
                        Check(
                            **plain,
                            name=name,
                            label=criterion.label,
                            kind=criterion.kind,
                            bound=criterion.bound,
                            is_minor=criterion.is_minor,
                        )
                    )
        return Assessment(
            counted=tuple(check for check in made if check.name not in self.skip),
            waived=tuple(check for check in made if check.name in self.skip),
        )

    @property
    def checks(self) -> tuple[Check, ...]:
        return self.assessment.counted

    @cached_property
    def quick_assessment(self) -> Assessment:
        """A check that a theorem passes has no value here."""
        has_proofs = any(each.proof for each in self.outputs.checks.criteria.values())
        return self._assessed(with_values=False) if has_proofs else self.assessment

    @cached_property
    def verdict(self) -> str:
        return self.quick_assessment.verdict

    @property
    def summary(self) -> str:
        with guarded(self.origin, "summary"):
            sentences = list(self.outputs.summary(self.analysis, self.assessment))
        return " ".join([*sentences, *self.assessment.reservations()])

    @cached_property
    def warnings(self) -> tuple[str, ...]:
        """Reasons to doubt the input. They also lead the notes."""
        with guarded(self.origin, "warnings"):
            return (*self.case_warnings, *self.outputs.warnings(self.analysis))

    @property
    def notes(self) -> tuple[str, ...]:
        notes = list(self.warnings)
        notes += [
            f"The {check.name} check needs {check.missing}."
            for check in self.checks
            if check.passed is None
        ]
        if waived := self.assessment.waived:
            names = [
                f"{each.name} (it fails)" if each.passed is False else each.name for each in waived
            ]
            notes.append(f"Waived by criteria.skip: {listed(names)}.")
        return (*notes, *self.remarks)

    @cached_property
    def remarks(self) -> tuple[str, ...]:
        """The notes that neither the headline nor the checks give."""
        with guarded(self.origin, "notes"):
            return (*self.outputs.notes(self.analysis), *self.case_notes)

    def readings(self, name: str) -> dict[str, Reading]:
        """A table's columns by name. It has no rows where it does not apply to this machine."""
        if name != "checks" and name not in self.outputs.tables:
            fix = suggest_result(name, [*self.outputs.tables, "checks"])
            raise CaseError(self.origin, [Fault(name, "is not a table", fix)])
        with guarded(self.origin, name):
            rows, columns = self._rows_and_columns(name)
            return {key: _reading(rows, *column) for key, column in columns.items()}

    def table(
        self, name: str, units: str | Mapping[str, str] | None = None
    ) -> dict[str, list[Cell]]:
        """Each column as a list, in its display unit.

        `units` is "si" or "us" for the whole table, or else gives some columns a unit each.
        """
        if isinstance(units, str):
            return replace(self, units=system_of(units, self.units, self.origin)).table(name)
        readings, wanted, table = self.readings(name), units or {}, {}
        for key in dict.fromkeys([*readings, *wanted]):
            try:
                if key not in readings:
                    raise InputError(f'{name} has no column "{key}"', suggest(key, readings))
                table[key] = readings[key].to(wanted.get(key, self.units.unit(readings[key].kind)))
            except InputError as error:
                raise CaseError(self.origin, [error.at(f"{name}.{key}")]) from None
        return table

    def figures(self, name: str | None = None) -> list[Figure]:
        """All that this machine has, or the one of that name."""
        known = self.outputs.figures_by_name
        if name and name not in known:
            raise CaseError(self.origin, [Fault(name, "is not a figure", suggest(name, known))])
        found = self._drawn({name: known[name]}) if name else self.sheet_figures()
        if name and not found:
            fault = Fault(name, "this machine has no such figure", "leave out --figure")
            raise CaseError(self.origin, [fault])
        return list(found.values())

    def sheet_figures(self) -> dict[str, Figure]:
        """Those that this machine has, by name."""
        return self._drawn(self.outputs.documents().on_the_sheet)

    def _drawn(self, drawers: Mapping[str, Drawer[Any]]) -> dict[str, Figure]:
        found = {}
        for name, draw in drawers.items():
            with guarded(self.origin, name):
                found[name] = draw(self.analysis)
        return {name: figure for name, figure in found.items() if figure}

    def working(self, check: Check) -> Working:
        with guarded(self.origin, check.name):
            return self.outputs.documents().workings[check.name](self.analysis)

    def read(self, key: str) -> Reading:
        """What a path names: `group.value`, `table.column` or `table.row.column`."""
        if key == "verdict":
            return Reading(TEXT, self.verdict)
        with guarded(self.origin, key):
            if value := self.outputs.values.get(key):
                return Reading(value.kind, _plain(value.read(self.analysis)))
            return self.inputs[key] if key in self.inputs else self._read_table(key)

    def _read_table(self, key: str) -> Reading:
        name, *path = key.split(".")
        declared = {each: table.columns for each, table in self.outputs.tables.items()}
        if name not in [*declared, "checks"] or len(path) > 2:
            paths = [f"{table}.{each.key}" for table in declared for each in declared[table]]
            checks = [f"checks.{each}.value" for each in self.outputs.checks.criteria]
            known = ["verdict", *self.outputs.values, *paths, *checks]
            raise InputError("is not a result", suggest_result(key, known))
        if not path:
            raise InputError("is a table", f"name one of its columns, or use --table {name}")
        rows, columns = self._rows_and_columns(name)
        if path[-1] not in columns:
            if kind := self.outputs.kind_of(key):
                return Reading(kind, None)
            raise InputError(f'{name} has no column "{path[-1]}"', suggest(path[-1], columns))
        column, get = columns[path[-1]]
        if len(path) == 1:
            return _reading(rows, column, get)
        row = _row(path[0], [each.name for each in rows] if "name" in columns else [])
        if row >= len(rows):
            return Reading(column.kind, None)
        if name == "checks" and path[-1] in ("value", "limit"):
            return Reading(rows[row].kind, getattr(rows[row], path[-1]))
        return Reading(column.kind, _plain(get(rows[row])))

    def _rows_and_columns(self, name: str) -> tuple[Sequence[Any], _Columns]:
        if name == "checks":
            return self.checks, self._check_columns
        rows = getattr(self.analysis, name)
        columns = self.outputs.tables[name].columns_of(rows)
        return rows, {column.key: (column, get) for column, get in columns}

    @property
    def _check_columns(self) -> _Columns:
        """Each check has a unit of its own, so these numbers are already in display units."""
        unit = self.units.unit

        def shown(check: Check, number: float | None) -> Any:
            return Reading(check.kind, number).to(unit(check.kind))

        columns: list[tuple[Column, Getter]] = [
            (Column("name", TEXT, "Check"), lambda check: check.name),
            (Column("passed", TEXT, "Passed"), lambda check: check.passed),
            (Column("value", NUMBER, "Value"), lambda check: shown(check, check.value)),
            (Column("limit", NUMBER, "Limit"), lambda check: shown(check, check.limit)),
            (Column("unit", TEXT, "Unit"), lambda check: unit(check.kind)),
            (Column("margin", FRACTION, "Margin"), lambda check: check.margin),
        ]
        return {column.key: (column, get) for column, get in columns}


def request(text: str) -> Request:
    """From KEY or KEY:UNIT."""
    key, _, unit = text.partition(":")
    return key.strip(), unit.strip() or None


def system_of(name: str, own: Units, origin: str) -> Units:
    """The display units "si" or "us", in place of a case's own."""
    if name not in ("si", "us"):
        raise CaseError(origin, [Fault("units", f'"{name}" is not a system', 'use "si" or "us"')])
    return Units(name, decimal=own.decimal)


def _reading(rows: Sequence[Any], column: Column, get: Getter) -> Reading:
    return Reading(column.kind, [_plain(get(row)) for row in rows])


def _plain(cell: Any) -> Any:
    """Without NumPy's types or a negative zero."""
    if not isinstance(cell, float):
        return cell.item() if hasattr(cell, "item") else cell
    if math.isinf(cell):
        raise SolverLimitError(OVERFLOW)
    if math.isnan(cell):
        raise FloatingPointError("a result is not a number")
    return float(cell) + 0.0


def _row(label: str, names: Sequence[str]) -> int:
    if names.count(label) > 1:
        raise InputError(f'several rows are named "{label}"', "pick one by its number")
    if label in names:
        return names.index(label)
    if label.isdecimal() and len(label) < 10 and int(label) > 0:
        return int(label) - 1
    fix = suggest(label, names) if names else "number the rows from 1"
    raise InputError(f'there is no row "{label}"', fix)
