"""From a plain document to a typed case, by its declarations, gathering every fault."""

import re
from collections import Counter
from contextlib import suppress
from dataclasses import MISSING, dataclass, field, replace
from operator import is_
from pathlib import Path
from typing import Any

from rotordyn.casefile import scalars
from rotordyn.casefile.complaints import choice_fault, distinct, how_to_add
from rotordyn.casefile.decoding import Document
from rotordyn.casefile.faulty import FAULTY, AlreadyReportedError, built
from rotordyn.casefile.hints import unknown_key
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
    Verbatim,
)
from rotordyn.casefile.paths import entry_names, join
from rotordyn.casefile.quantities import shown
from rotordyn.casefile.spelling import as_known
from rotordyn.errors import Fault, InputError, listed, suggest
from rotordyn.units import KINDS, Units

_MOST_WARNINGS = 10
_MARKS = {"point": ".", "comma": ","}


@dataclass(frozen=True)
class Findings:
    """What reading turns up beside the values."""

    materials: set[str] = field(default_factory=set)  # those that are used
    warnings: list[str] = field(default_factory=list)
    borrowed: dict[str, Any] = field(default_factory=dict)  # other tables that lent a value


# For each top-level key: what was typed and in what context, its value, and its findings.
Memory = dict[str, tuple[tuple[Any, ...], Any, Findings]]


class Reader:
    def __init__(
        self, folder: Path, reserved_names: frozenset[str], memory: Memory, *, has_commas: bool
    ) -> None:
        self.reserved_names = reserved_names
        self.folder = folder
        self.has_commas = has_commas  # as decimal marks, somewhere in the file
        self.faults: list[Fault] = []
        self.memory = memory
        self.document: Document = {}
        self.case_form: Group | None = None
        self.units = Units()
        self.materials: Any = {}
        self.found = Findings()
        self.entries: set[str] = set()  # their paths

    @property
    def warnings(self) -> list[str]:
        return list(dict.fromkeys(self.found.warnings))[:_MOST_WARNINGS]

    def read_case(self, form: Group, document: Document, **extra: Any) -> Any:
        """Units and materials come first, since the other inputs refer to them."""
        self.document, self.case_form = document, form
        self.units = self.read_units(form.inputs["units"].form, document.get("units", {}))
        self.materials = self._field(form.inputs["materials"], document, "materials", "")
        known = {"units": self.units, "materials": self.materials, **extra}
        case = self._group(form, document, "", known)
        if self.faults:
            return None
        unused = tuple(name for name in self.materials if name not in self.found.materials)
        return replace(case, unused_materials=unused) if unused else case

    def read_units(self, form: Form, typed: Any) -> Units:
        """A faulty unit is replaced, so that its fault is not repeated for every bare number."""
        assert isinstance(form, Group)
        try:
            table = self._table(typed, "units")
        except InputError as error:
            self.faults.append(error.at("units"))
            return Units()
        given = {}
        for key, item in table.items():
            if key in form.inputs:
                given[key] = self._read(form.inputs[key].form, item, f"units.{key}")
            else:
                self.faults.append(unknown_key(key, form)[0].at(f"units.{key}"))
        system, decimal = given.pop("system", "si"), _MARKS.get(given.pop("decimal", ""), "")
        plain = Units("si" if system is FAULTY else system, decimal=decimal)
        named = {
            name: plain.unit(KINDS[name]) if unit is FAULTY else unit
            for name, unit in given.items()
        }
        return replace(plain, named=named)

    def _read(self, form: Form, typed: Any, path: str) -> Any:
        try:
            match form:
                case Number():
                    return self._number(form, typed, path)
                case Flag():
                    return scalars.flag(typed)
                case Text():
                    return scalars.text(form, typed)
                case MaterialName():
                    return self._material(form, scalars.text(Text(), typed))
                case ListOf():
                    return self._list(form, typed, path)
                case ByName():
                    return self._by_name(form, typed, path)
                case Group(is_columns=True):
                    return self._columns(form, typed, path)
                case Group():
                    return self._group(form, typed, path, {})
                case Verbatim():
                    return typed
        except InputError as error:
            self.faults.append(error.at(path))
            return FAULTY

    def _number(self, form: Number, typed: Any, path: str) -> float:
        if form.or_entry_of and isinstance(typed, str) and scalars.NAME.fullmatch(typed.strip()):
            typed = self._borrowed(form.or_entry_of, typed.strip(), path.rpartition(".")[2])
        value = scalars.number(form, typed, path, self.units)
        self.found.warnings.extend(
            scalars.doubts(form, typed, path, self.units, is_suspect=self.has_commas)
        )
        return value

    def _borrowed(self, owner: str, name: str, key: str) -> Any:
        """What the entry of this name has for the same key."""
        entries = self.found.borrowed[owner] = self.document.get(owner)
        entries = entries if isinstance(entries, list) else []
        names = entry_names(owner, entries)
        if name not in names:
            fix = f"give a length, or the name of a {owner}" + (
                f": {suggest(name, names)}" if names else ""
            )
            raise InputError(f"{shown(name)} is neither a quantity nor a {owner}", fix)
        entry = entries[names.index(name)]
        return entry.get(key, 0) if isinstance(entry, dict) else 0  # else it has its own fault

    def _field(self, declared: Input, table: Document, key: str, path: str) -> Any:
        if key in table:
            if not path:
                return self._remembered(declared.form, table[key], key)
            return self._read(declared.form, table[key], join(path, key))
        if declared.default is not MISSING:
            return declared.default
        fix = how_to_add(declared, self._header(join(path, key)))
        self.faults.append(Fault(join(path, key), "is missing", fix))
        return FAULTY

    def _remembered(self, form: Form, typed: Any, key: str) -> Any:
        """Overrides share what they do not change, so a sweep rereads only what it varies."""
        identity = typed, self.document.get("units"), self.document.get("materials")
        before, value, found = self.memory.get(key, ((), None, Findings()))
        is_unchanged = before and all(map(is_, before, identity))
        if not is_unchanged or any(
            self.document.get(k) is not v for k, v in found.borrowed.items()
        ):
            others, self.found = self.found, Findings()
            value = self._read(form, typed, key)
            found, self.found = self.found, others
            if not self.faults:  # even one elsewhere, such as a unit's, may have spoilt it
                self.memory[key] = identity, value, found
        self.found.materials.update(found.materials)
        self.found.warnings.extend(found.warnings)
        return value

    def _table(self, typed: Any, path: str) -> Document:
        if not isinstance(typed, dict):
            is_entry = path in self.entries
            header = f"[[{self._header(path)}]]" if is_entry else f"[{self._header(path)}]"
            raise InputError(f"{shown(typed)} is not a table", f"put its keys under {header}")
        return typed

    def _header(self, path: str) -> str:
        """A header in TOML names no entry of a list."""
        parts = path.split(".")
        return ".".join(
            part for at, part in enumerate(parts, 1) if ".".join(parts[:at]) not in self.entries
        )

    def _group(self, form: Group, typed: Any, path: str, known: dict[str, Any]) -> Any:
        table = self._table(typed, path)
        values = dict(known)
        for key in [key for key in table if key not in form.inputs]:
            error, meant = unknown_key(key, form, self.case_form)
            self.faults.append(error.at(join(path, key)))
            if meant and meant not in table:  # so it is not reported again as missing
                values.setdefault(form.inputs[meant].attribute, FAULTY)
        excluded = []
        for choice in form.alternatives:
            if fault := choice_fault(choice, form, table):
                self.faults.append(replace(fault, key=join(path, fault.key)))
                excluded.append(form.inputs[fault.key].attribute)
            elif choice.required and not any(keys[0] in table for keys in choice.options):
                # An unknown key has been reported in its place.
                excluded += [form.inputs[keys[0]].attribute for keys in choice.options]
        for key, declared in form.inputs.items():
            if declared.attribute not in values:
                values[declared.attribute] = self._field(declared, table, key, path)
        return self._obeying_rules(form, values | dict.fromkeys(excluded, FAULTY), path)

    def _obeying_rules(self, form: Group, values: dict[str, Any], path: str) -> Any:
        """What a rule finds fault with is hidden from the rules of the tables round this one."""
        instance, found = built(form.build, values), list[Fault]()
        for name in form.rules:
            with suppress(AlreadyReportedError):
                found.extend(getattr(instance, name)(self.units))
        if not found:
            return instance
        self.faults += [replace(fault, key=join(path, fault.key)) for fault in found]
        keys = {fault.key.partition(".")[0] for fault in found}
        blamed = keys if keys <= form.inputs.keys() else form.inputs.keys() - {"name"}
        return built(form.build, values | {form.inputs[key].attribute: FAULTY for key in blamed})

    def _list(self, form: ListOf, typed: Any, path: str) -> Any:
        is_entries = isinstance(form.item, Group)
        if not isinstance(typed, list):
            headed = f"head each entry with [[{self._header(path)}]]"
            fix = headed if is_entries else "put it in square brackets"
            if re.search("[0-9],", str(typed)) and not is_entries:
                fix = "a comma could part two values or mark a decimal, so write [2, 4] or [2.4]"
            raise InputError(f"{shown(typed)} is not a list", fix)
        if len(typed) < form.least:
            raise InputError("has too few entries", f"give at least {form.least}{form.advice}")
        if len(typed) > form.most:
            raise InputError(f"has {len(typed)} entries", f"give at most {form.most}")
        labels = [str(number) for number in range(1, len(typed) + 1)]
        if isinstance(form.item, Group) and "name" in form.item.inputs:
            names = entry_names(path, typed)
            for name in [name for name, uses in Counter(names).items() if uses > 1]:
                problem = f'two entries are named "{name}"'
                self.faults.append(Fault(path, problem, "give each a name of its own"))
            for name in sorted(self.reserved_names.intersection(names)):
                problem = f'"{name}" is the name of a column in the results'
                self.faults.append(Fault(f"{path}.{name}.name", problem, "choose another"))
            for index, entry in enumerate(typed):
                if (
                    isinstance(entry, dict)
                    and "name" in entry
                    and scalars.NAME.fullmatch(names[index])
                ):
                    labels[index] = names[index]
            typed = [
                {"name": name} | entry if isinstance(entry, dict) else entry
                for name, entry in zip(names, typed, strict=True)
            ]
        before = len(self.faults)
        if is_entries:
            self.entries.update(join(path, label) for label in labels)
        items = [
            self._read(form.item, item, join(path, label))
            for label, item in zip(labels, typed, strict=True)
        ]
        if not is_entries:
            self.faults[before:] = distinct(self.faults[before:])
        return FAULTY if any(item is FAULTY for item in items) else tuple(items)

    def _by_name(self, form: ByName, typed: Any, path: str) -> dict[str, Any]:
        found = {}
        for name, table in self._table(typed, path).items():
            before, here = len(self.faults), join(path, name)
            try:
                known = {"name": name, **form.inherited(name, self._table(table, here).keys())}
                entry = self._group(form.item, table, here, known)
            except InputError as error:
                self.faults.append(error.at(here))
            found[name] = entry if len(self.faults) == before else FAULTY
        return found

    def _material(self, form: MaterialName, name: str) -> Any:
        if self.materials is FAULTY:
            return FAULTY
        known = {**form.built_in, **self.materials}
        own = as_known(name, self.materials)  # the case's own come before those built in
        name = own if own in self.materials else as_known(name, form.built_in)
        if name not in known:
            fix = suggest(name, known)
            fix += f" Or define [materials.{name}]" if "?" in fix else f", or [materials.{name}]"
            raise InputError(f'"{name}" is not a material', fix)
        self.found.materials.add(name)
        material = known[name]
        if material is not FAULTY and form.vet:
            form.vet(material)
        return material

    def _columns(self, form: Group, typed: Any, path: str) -> Any:
        if isinstance(typed, str):
            return self._column_file(form, typed, path)
        lengths = {
            key: len(cells)
            for key, cells in self._table(typed, path).items()
            if isinstance(cells, list)
        }
        if len(set(lengths.values())) > 1:
            counts = listed(f"{key} has {length}" for key, length in lengths.items())
            raise InputError(f"its columns differ in length: {counts}", "give each the same rows")
        if lengths and max(lengths.values()) < getattr(form.build, "least_rows", 2):
            raise InputError("has fewer than two rows", "give at least two")
        return self._group(form, typed, path, {})

    def _column_file(self, form: Group, typed: str, path: str) -> Any:
        """Its faults name the file, and each row's line in it."""
        from rotordyn.casefile.columns import located, read_columns

        file, before = located(self.folder, typed), len(self.faults)
        try:
            found = read_columns(file, form, self.units)
            columns, errors = found.columns()
            table = FAULTY if errors else self._columns(form, columns, path)
        except InputError as error:
            errors, table = [error], FAULTY
        else:
            self.found.warnings.extend(f"{file} {each}" for each in found.warnings())
        for index, fault in enumerate(self.faults[before:], before):
            rows = re.findall(r"\.(\d+)$", fault.key) or re.findall(r"^row (\d+)", fault.problem)
            place = "".join(f" line {found.lines[int(row) - 1]}" for row in rows)
            self.faults[index] = replace(fault, problem=f"{file}{place}: {fault.problem}")
        self.faults += distinct([Fault(path, f"{file} {e.problem}", e.fix) for e in errors])
        return table


def units_of(form: Group, document: Document) -> Units:
    """Of a case whose faults are reported elsewhere."""
    reader = Reader(Path(), frozenset(), {}, has_commas=False)
    return reader.read_units(form.inputs["units"].form, document.get("units", {}))
