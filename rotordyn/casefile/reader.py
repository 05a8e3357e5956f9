"""From a plain document to a typed case, by its declarations, gathering every fault."""

import re
from collections import Counter
from dataclasses import MISSING, replace
from operator import is_
from pathlib import Path
from typing import Any, NoReturn

from rotordyn.calculators.inputs import (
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
from rotordyn.calculators.materials import BUILT_IN, Material
from rotordyn.casefile.decoding import Document
from rotordyn.casefile.paths import entry_names, join, unknown_key
from rotordyn.casefile.quantities import read_number, shown
from rotordyn.casefile.spelling import as_known, folded
from rotordyn.errors import Fault, InputError, listed, suggest
from rotordyn.units import Units, factor

_NAME = re.compile(r"[^\W\d_][^.=:\x00-\x1f\x7f-\x9f]{0,79}")

# For each top-level key: what was typed and in what context, its value, and its materials.
Memory = dict[str, tuple[tuple[Any, ...], Any, set[str]]]


class _Unreadable:
    """Stands in for an input that has a fault. Any use raises, which stops the rule that tried."""

    def _refuse(self, *_: object) -> NoReturn:
        raise TypeError("this input already has a fault")

    __bool__ = __eq__ = __hash__ = __format__ = _refuse


UNREADABLE: Any = _Unreadable()


class Reader:
    def __init__(self, folder: Path, reserved_names: frozenset[str], memory: Memory) -> None:
        self.reserved_names = reserved_names
        self.folder = folder
        self.faults: list[Fault] = []
        self.memory = memory
        self.context: tuple[Any, ...] = ()
        self.units = Units()
        self.materials: Any = {}
        self.used_materials: set[str] = set()

    def read_case(self, form: Group, document: Document, **extra: Any) -> Any:
        """Units and materials come first, since the other inputs refer to them."""
        self.context = document.get("units"), document.get("materials")
        self.units = self._usable_units(form.inputs["units"], document)
        self.materials = self._field(form.inputs["materials"], document, "materials", "")
        known = {"units": self.units, "materials": self.materials, **extra}
        case = self._obeying_rules(form, self._group(form, document, "", known), "")
        if self.faults:
            return None
        unused = tuple(name for name in self.materials if name not in self.used_materials)
        return replace(case, unused_materials=unused) if unused else case

    def _usable_units(self, declared: Input, document: Document) -> Units:
        """A faulty unit is replaced, so that its fault is not repeated for every bare number."""
        units = self._field(declared, document, "units", "")
        if units is UNREADABLE:
            return Units()
        system = "si" if units.system is UNREADABLE else units.system
        named = dict(units.named)
        for name, unit in named.items():
            if unit is UNREADABLE:
                assert isinstance(declared.form, Group)
                form = declared.form.inputs[name].form
                assert isinstance(form, Text) and form.unit_of
                named[name] = Units(system).unit(form.unit_of)
        return Units(system, named)

    def _read(self, form: Form, typed: Any, path: str) -> Any:
        try:
            match form:
                case Number():
                    return read_number(typed, form, self.units)
                case Flag():
                    if str(typed).lower() not in ("true", "false"):
                        raise InputError(f"{shown(typed)} is not true or false", "use one of them")
                    return str(typed).lower() == "true"
                case Text():
                    return _text(form, typed)
                case MaterialName():
                    return self._material(form, _text(Text(), typed))
                case ListOf():
                    return self._list(form, typed, path)
                case ByName():
                    return self._by_name(form, typed, path)
                case Group(is_columns=True):
                    return self._columns(form, typed, path)
                case Group():
                    return self._obeying_rules(form, self._group(form, typed, path, {}), path)
                case Verbatim():
                    return typed
        except InputError as error:
            self.faults.append(error.at(path))
            return UNREADABLE

    def _field(self, declared: Input, table: Document, key: str, path: str) -> Any:
        if key in table:
            if not path:
                return self._remembered(declared.form, table[key], key)
            return self._read(declared.form, table[key], join(path, key))
        if declared.default is not MISSING:
            return declared.default
        fix = _how_to_add(declared, join(path, key))
        self.faults.append(Fault(join(path, key), "is missing", fix))
        return UNREADABLE

    def _remembered(self, form: Form, typed: Any, key: str) -> Any:
        """Overrides share what they do not change, so a sweep rereads only what it varies."""
        identity = (typed, *self.context)
        if key not in self.memory or not all(map(is_, self.memory[key][0], identity)):
            others, self.used_materials = self.used_materials, set()
            value = self._read(form, typed, key)
            used, self.used_materials = self.used_materials, others
            if self.faults:  # even one elsewhere, such as a unit's, may have spoilt it
                return value
            self.memory[key] = identity, value, used
        _, value, used = self.memory[key]
        self.used_materials |= used
        return value

    def _group(self, form: Group, typed: Any, path: str, known: dict[str, Any]) -> Any:
        table = _table(typed, path)
        values = dict(known)
        for key in [key for key in table if key not in form.inputs]:
            error, meant = unknown_key(key, form)
            self.faults.append(error.at(join(path, key)))
            if meant and meant not in table:  # so it is not reported again as missing
                values.setdefault(form.inputs[meant].attribute, UNREADABLE)
        for choice in form.alternatives:
            given = [[key for key in keys if key in table] for keys in choice.options]
            chosen = [keys[0] for keys in given if keys]
            if len(chosen) > 1:
                problem = f"cannot be given together with {chosen[0]}"
                self.faults.append(Fault(join(path, chosen[1]), problem, "remove one of them"))
            elif choice.required and table.keys() <= form.inputs.keys():
                leads = [
                    keys[0]
                    for keys, found in zip(choice.options, given, strict=True)
                    if found or not chosen
                ]
                if not table.keys() & leads:
                    self.faults.append(
                        Fault(join(path, leads[0]), "is missing", "add " + listed(leads, "or"))
                    )
        for key, declared in form.inputs.items():
            if declared.attribute not in values:
                values[declared.attribute] = self._field(declared, table, key, path)
        return form.build(**values)

    def _obeying_rules(self, form: Group, built: Any, path: str) -> Any:
        for name in form.rules:
            try:
                for fault in getattr(built, name)(self.units):
                    self.faults.append(replace(fault, key=join(path, fault.key)))
            except Exception:
                if not self.faults:  # otherwise the rule has met an input that is already reported
                    raise
        return built

    def _list(self, form: ListOf, typed: Any, path: str) -> tuple[Any, ...]:
        is_entries = isinstance(form.item, Group)
        if not isinstance(typed, list):
            fix = f"head each entry with [[{path}]]" if is_entries else "put it in square brackets"
            raise InputError(f"{shown(typed)} is not a list", fix)
        if len(typed) < form.least:
            raise InputError("has too few entries", f"give at least {form.least}")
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
                if isinstance(entry, dict) and "name" in entry and _NAME.fullmatch(names[index]):
                    labels[index] = names[index]
            typed = [
                {"name": name} | entry if isinstance(entry, dict) else entry
                for name, entry in zip(names, typed, strict=True)
            ]
        before = len(self.faults)
        items = []
        for label, item in zip(labels, typed, strict=True):
            if not is_entries and len(self.faults) > before:
                return UNREADABLE  # type: ignore[no-any-return]  # one fault tells of a whole list
            items.append(self._read(form.item, item, join(path, label)))
        return tuple(items)

    def _by_name(self, form: ByName, typed: Any, path: str) -> dict[str, Any]:
        found = {}
        for name, table in _table(typed, path).items():
            before, here = len(self.faults), join(path, name)
            try:
                built = self._group(form.item, table, here, {}).completed(
                    name, BUILT_IN.get(folded(name))
                )
                self._obeying_rules(form.item, built, here)
            except InputError as error:
                self.faults.append(error.at(here))
            found[name] = built if len(self.faults) == before else UNREADABLE
        return found

    def _material(self, form: MaterialName, name: str) -> Any:
        if self.materials is UNREADABLE:
            return UNREADABLE
        known: dict[str, Material] = BUILT_IN | self.materials
        own = as_known(name, self.materials)  # the case's own come before those built in
        name = own if own in self.materials else as_known(name, BUILT_IN)
        if name not in known:
            fix = suggest(name, known)
            fix += f" Or define [materials.{name}]" if "?" in fix else f", or [materials.{name}]"
            raise InputError(f'"{name}" is not a material', fix)
        self.used_materials.add(name)
        material = known[name]
        if material is not UNREADABLE and form.isotropic and not material.is_isotropic:
            fix = f"give materials.{name} two of youngs_modulus, shear_modulus and poisson_ratio"
            raise InputError(f'"{name}" lacks the elastic constants', fix)
        return material

    def _columns(self, form: Group, typed: Any, path: str) -> Any:
        if isinstance(typed, str):
            return self._column_file(form, typed, path)
        lengths = {
            key: len(cells) for key, cells in _table(typed, path).items() if isinstance(cells, list)
        }
        if len(set(lengths.values())) > 1:
            counts = listed(f"{key} has {length}" for key, length in lengths.items())
            raise InputError(f"its columns differ in length: {counts}", "give each the same rows")
        if lengths and max(lengths.values()) < 2:
            raise InputError("has fewer than two rows", "give at least two")
        return self._obeying_rules(form, self._group(form, typed, path, {}), path)

    def _column_file(self, form: Group, typed: str, path: str) -> Any:
        """Its faults name the file, and each row's line in it."""
        from rotordyn.casefile.columns import located, read_columns

        file, before = located(self.folder, typed), len(self.faults)
        try:
            columns, lines = read_columns(file, form.inputs)
            built = self._columns(form, columns, path)
        except InputError as error:
            raise InputError(f"{file} {error.problem}", error.fix) from None
        for index, fault in enumerate(self.faults[before:], before):
            rows = re.findall(r"\.(\d+)$", fault.key) or re.findall(r"^row (\d+)", fault.problem)
            place = "".join(f" line {lines[int(row) - 1]}" for row in rows)
            self.faults[index] = replace(fault, problem=f"{file}{place}: {fault.problem}")
        return built


def _table(typed: Any, path: str) -> Document:
    if not isinstance(typed, dict):
        raise InputError(f"{shown(typed)} is not a table", f"put its keys under [{path}]")
    return typed


def _text(form: Text, typed: Any) -> str:
    if not isinstance(typed, str):
        fix = suggest("", form.choices) if form.choices else "put it in quotes"
        raise InputError(f"{shown(typed)} is not text", fix)
    typed = as_known(typed, form.choices) if form.choices else typed.strip()
    if form.choices and typed not in form.choices:
        raise InputError(f"{shown(typed)} is not a choice", suggest(typed, form.choices))
    if form.is_name and not _NAME.fullmatch(typed):
        fix = "start with a letter, and use up to 80 characters with no dot, colon or equals sign"
        raise InputError(f"{shown(typed)} cannot be a name", fix)
    if form.unit_of:
        factor(typed, form.unit_of)
    return folded(typed) if form.is_lower else as_known(typed, form.keywords)


def _how_to_add(declared: Input, path: str) -> str:
    match declared.form:
        case Group(inputs=inputs) | ListOf(item=Group(inputs=inputs)):
            header = f"[{path}]" if isinstance(declared.form, Group) else f"[[{path}]]"
            needed = [key for key, each in inputs.items() if each.required]
            return f"add {header}" + (f" with {listed(needed)}" if needed else "")
        case Number(kind=kind) if kind.si:
            return f"add it with a unit of {kind.label} ({declared.meaning})"
        case Text(choices=choices) if choices:
            return "add it as " + listed([f'"{choice}"' for choice in choices], "or")
        case _:
            return f"add it ({declared.meaning})"
