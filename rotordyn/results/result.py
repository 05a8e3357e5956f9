"""A solved case, read by path. No number that is not finite gets past it."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from importlib import import_module
from typing import TYPE_CHECKING, Any, Protocol

from rotordyn.errors import CaseError, Fault, InputError, listed, suggest
from rotordyn.results.checks import Check
from rotordyn.results.declarations import Outputs
from rotordyn.units import FRACTION, NUMBER, TEXT, Kind, Units, factor

if TYPE_CHECKING:
    from rotordyn.results.figures import Figure

Cell = float | str | bool | None
Request = tuple[str, str | None]  # a result's path, and the unit asked for


class Analysis(Protocol):
    @property
    def checks(self) -> Iterable[Check]: ...
    @property
    def summary(self) -> str: ...
    @property
    def notes(self) -> Iterable[str]: ...
    @property
    def warnings(self) -> Iterable[str]: ...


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


_CHECK_KINDS = {
    "name": TEXT,
    "passed": TEXT,
    "value": NUMBER,
    "limit": NUMBER,
    "unit": TEXT,
    "margin": FRACTION,
}


@dataclass(frozen=True)
class Result:
    calculator: str
    title: str
    origin: str
    units: Units
    outputs: Outputs
    analysis: Analysis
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
    def checks(self) -> tuple[Check, ...]:
        return tuple(check for check in self._all_checks if check.name not in self.skip)

    @property
    def verdict(self) -> str:
        outcomes = {check.passed for check in self.checks}
        return "fail" if False in outcomes else "incomplete" if None in outcomes else "pass"

    @property
    def summary(self) -> str:
        return str(self._compute("summary"))

    @property
    def warnings(self) -> tuple[str, ...]:
        """Reasons to doubt the input. They also lead the notes."""
        return (*self.case_warnings, *self._compute("warnings"))

    @property
    def notes(self) -> tuple[str, ...]:
        unjudged = [
            f"The {check.name} check needs {check.missing}."
            for check in self.checks
            if check.passed is None
        ]
        waived = [
            check.name + " (it fails)" * (check.passed is False)
            for check in self._all_checks
            if check.name in self.skip
        ]
        waiver = [f"Waived by criteria.skip: {listed(waived)}."] if waived else []
        return (*self.warnings, *unjudged, *waiver, *self._compute("notes"), *self.case_notes)

    def table(self, name: str) -> dict[str, Reading]:
        """A table's columns by name. It has no rows where it does not apply to this machine."""
        if name == "checks":
            return self._check_table()
        declared = {table.key: table for table in self.outputs.tables}
        if name not in declared:
            fault = Fault(name, "is not a table", suggest(name, [*declared, "checks"]))
            raise CaseError(self.origin, [fault])
        others = declared[name].others
        kinds = {column.key: column.kind for column in declared[name].columns}
        computed = self._compute(name) or dict.fromkeys(kinds, ())
        return {
            key: Reading(
                kinds.get(key, others.kind) if others else kinds[key],
                self._cells(f"{name}.{key}", cells),
            )
            for key, cells in computed.items()
        }

    def figures(self, name: str | None = None) -> list["Figure"]:
        """All that this machine has, or the one of that name."""
        if name and name not in self.outputs.figures:
            fault = Fault(name, "is not a figure", suggest(name, self.outputs.figures))
            raise CaseError(self.origin, [fault])
        module = import_module("..figures", type(self.analysis).__module__)
        names = [name] if name else self.outputs.figures
        found = [
            self._guarded(each, partial(getattr(module, each), self.analysis)) for each in names
        ]
        if name and not found[0]:
            fault = Fault(name, "this machine has no such figure", "leave out --figure")
            raise CaseError(self.origin, [fault])
        return list(filter(None, found))

    def read(self, key: str) -> Reading:
        """What a path names: `group.value`, `table.column` or `table.row.column`."""
        if key == "verdict":
            return Reading(TEXT, self.verdict)
        if value := self.outputs.by_key.get(key):
            return Reading(value.kind, self._cell(key, self._compute(value.at or key)))
        if key in self.inputs:
            return self.inputs[key]
        try:
            return self._read_table(key)
        except InputError as error:
            raise CaseError(self.origin, [error.at(key)]) from None

    def _read_table(self, key: str) -> Reading:
        name, *path = key.split(".")
        declared = {table.key: table.columns for table in self.outputs.tables} | {"checks": ()}
        if name not in declared or len(path) > 2:
            known = [value.key for value in self.outputs.values]
            known += [f"{table}.{each.key}" for table in declared for each in declared[table]]
            raise InputError("is not a result", suggest(key, ["verdict", *known]))
        if not path:
            raise InputError("is a table", f"name one of its columns, or use --table {name}")
        present = self.table(name)
        columns = {column.key: Reading(column.kind, None) for column in declared[name]} | present
        if path[-1] not in columns:
            raise InputError(f'{name} has no column "{path[-1]}"', suggest(path[-1], columns))
        column = columns[path[-1]]
        if len(path) == 1 or not isinstance(column.data, list):
            return column
        names = present["name"].data if "name" in present else []
        assert isinstance(names, list)
        row = _row(path[0], names)
        if row >= len(column.data):
            return replace(column, data=None)
        if name == "checks" and path[-1] in ("value", "limit"):
            check = self.checks[row]
            return Reading(check.kind, self._cell(key, getattr(check, path[-1])))
        return replace(column, data=column.data[row])

    def _check_table(self) -> dict[str, Reading]:
        """Each row has a unit of its own, so these numbers are already in display units."""
        columns: dict[str, list[Cell]] = {key: [] for key in _CHECK_KINDS}
        for check in self.checks:
            unit = self.units.unit(check.kind)
            value, limit = Reading(
                check.kind, self._cells(check.name, [check.value, check.limit])
            ).to(unit)
            row = (
                check.name,
                self._cell(check.name, check.passed),
                value,
                limit,
                unit,
                check.margin,
            )
            for cells, cell in zip(columns.values(), row, strict=True):
                cells.append(cell)
        return {key: Reading(_CHECK_KINDS[key], cells) for key, cells in columns.items()}

    @cached_property
    def _all_checks(self) -> tuple[Check, ...]:
        checks = tuple(self._compute("checks"))
        for each in checks:
            if not math.isfinite((each.value or 0.0) + (each.limit or 0.0)):
                raise self._out_of_range(f"checks.{each.name}")
        return checks

    def _compute(self, key: str) -> Any:
        def followed() -> Any:
            found: Any = self.analysis
            for attribute in key.split("."):
                found = None if found is None else getattr(found, attribute)
            return list(found) if hasattr(found, "__next__") else found

        return self._guarded(key, followed)

    def _guarded(self, key: str, compute: Callable[[], Any]) -> Any:
        try:
            return compute()
        except InputError as error:
            raise CaseError(self.origin, [error.at(key)]) from None
        except (ArithmeticError, ValueError, RuntimeWarning) as error:
            reason = f" ({error})" if type(error) is ArithmeticError else ""  # a solver's own word
            raise self._out_of_range(key, reason) from error

    def _cells(self, key: str, cells: Any) -> list[Cell]:
        if getattr(cells, "dtype", None) == "float64" and abs(cells).max(initial=0) < math.inf:
            return list((cells + 0.0).tolist())  # long columns come as arrays
        return [self._cell(key, cell) for cell in cells]

    def _cell(self, key: str, cell: Any) -> Cell:
        plain: Cell = cell.item() if hasattr(cell, "item") else cell  # from a NumPy scalar
        if not isinstance(plain, float):
            return plain
        if not math.isfinite(plain):
            raise self._out_of_range(key)
        return plain + 0.0  # no negative zero

    def _out_of_range(self, key: str, reason: str = "") -> CaseError:
        fix = "look for an input that is far too large or too small, or has the wrong unit"
        return CaseError(
            self.origin, [Fault(key, f"cannot be computed for this machine{reason}", fix)]
        )


def _row(label: str, names: Sequence[Cell]) -> int:
    if names.count(label) > 1:
        raise InputError(f'several rows are named "{label}"', "pick one by its number")
    if label in names:
        return names.index(label)
    if label.isdecimal() and len(label) < 10 and int(label) > 0:
        return int(label) - 1
    fix = suggest(label, map(str, names)) if names else "number the rows from 1"
    raise InputError(f'there is no row "{label}"', fix)
