"""`--set` and `--unset`: a changed copy of a document, before it is read."""

import os
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from rotordyn.casefile.decoding import Document, parse_toml
from rotordyn.casefile.hints import unknown_key
from rotordyn.casefile.inputs import ByName, Form, Group, ListOf, MaterialName, Number, Text
from rotordyn.casefile.numbers import ThreeDecimals, is_in_feet_and_inches, readings, unmistakable
from rotordyn.casefile.paths import entry_names
from rotordyn.casefile.quantities import LARGEST, split
from rotordyn.casefile.spelling import as_known, folded, respelt
from rotordyn.casefile.thousands import needs_a_fourth_decimal
from rotordyn.errors import Fault, InputError, listed, suggest
from rotordyn.units import LENGTH, Kind, factor

# A removed entry keeps its place until the end, so that numbers always count as in the file.
_REMOVED = object()


@dataclass(frozen=True)
class Typed:
    """A value as typed on the command line: TOML, or else plain text."""

    text: str

    def value(self, form: Form) -> Any:
        text = self.text.strip()
        if isinstance(form, Number) and all(readings(text)):
            return text
        try:
            value = _toml_value(text)
        except InputError:
            value = text
            if isinstance(form, ListOf) and text.startswith("[") and text.endswith("]"):
                return [Typed(item).value(form.item) for item in text[1:-1].split(",")]
        if isinstance(form, Text | MaterialName) and not isinstance(value, str):
            return text
        return value


def _toml_value(text: str) -> Any:
    """Text that would be read only in part, up to a comment or a second key, stays text."""
    parsed = {} if "#" in text else parse_toml(f"value = {text}")
    return parsed["value"] if len(parsed) == 1 else text


def overridden(
    form: Group, document: Document, changes: Mapping[str, Any], removals: Iterable[str]
) -> tuple[Document, list[Fault]]:
    """Removals come first. The original document is left as it was."""
    edits = [*((key, _REMOVED) for key in removals), *changes.items()]
    if of_units := [each for each in edits if folded(each[0].split(".")[0]) == "units"]:
        # The file's bare numbers keep the meaning that their author gave them.
        document = _Editor.of(document).with_units(form, document, None, strict=False)
        edits = [
            *of_units,
            *(each for each in edits if not any(each is other for other in of_units)),
        ]
    faults = []
    for key, value in edits:
        try:
            document = _Editor.of(document, form).edited(form, document, key.split("."), value, "")
        except InputError as error:
            faults.append(error.at(key))
    return (_swept(document) if len(edits) > len(changes) else document), faults


def form_at(form: Form, document: Any, key: str) -> tuple[Form, Any]:
    """How the input at this path is declared, and what the document has there."""
    *_, (form, _, document) = _steps(form, document, key)
    return form, document


def place_of(form: Form, document: Any, key: str) -> tuple[str | int, ...]:
    """The same for every spelling of a path: its keys as declared, and entries by their index."""
    return tuple(step for _, step, _ in _steps(form, document, key))


def _steps(form: Form, document: Any, key: str) -> Iterator[tuple[Form, str | int, Any]]:
    owner, parts = "", key.split(".")
    for at, part in enumerate(parts, 1):
        if isinstance(form, ListOf):
            items = list(document) if isinstance(document, list) else []
            _vet_entry(form, items, owner, parts[at - 1 :])
            index = _index(form, items, part, owner, adding=True)
            form, document = form.item, items[index]
            yield form, index, document
        else:
            part = _spelt(form, document, part)
            form = _child(form, part, owner)
            document = document.get(part) if isinstance(document, dict) else None
            yield form, part, document
        owner = part


def bare_unit(form: Group, document: Document, key: str, kind: Kind) -> str | None:
    """The unit that a bare number would take there."""
    return _Editor.of(document).unit(kind, form_at(form, document, key)[1])


def _spelt(form: Form, table: Any, key: str) -> str:
    known = form.inputs if isinstance(form, Group) else table if isinstance(table, dict) else ()
    return as_known(key, known)


def _child(form: Form, key: str, owner: str, case: Group | None = None) -> Form:
    if isinstance(form, ByName):
        return form.item
    if not isinstance(form, Group):
        raise InputError(f"{owner} is a single value", f'remove ".{key}"')
    if key not in form.inputs:
        raise unknown_key(key, form, case)[0]
    return form.inputs[key].form


@dataclass(frozen=True)
class _Editor:
    named_units: Mapping[str, Any]
    case: Group | None  # the form of the whole, in which a stray key may have a place

    @classmethod
    def of(cls, document: Document, case: Group | None = None) -> "_Editor":
        units = document.get("units")
        return cls(units if isinstance(units, dict) else {}, case)

    def edited(self, form: Form, old: Any, path: list[str], value: Any, owner: str) -> Any:
        if not path:
            if value is _REMOVED:
                if old is None:
                    raise InputError("is not in the case, so it cannot be unset", "check the key")
                return value
            return self.with_units(form, respelt(form, _plain(value, form)), old, strict=True)
        key, rest = path[0], path[1:]
        if isinstance(form, ListOf):
            items = list(old) if isinstance(old, list) else []
            if rest or not isinstance(_plain(value, form.item), dict):
                _vet_entry(form, items, owner, path)
            index = _index(form, items, key, owner, adding=value is not _REMOVED)
            is_named = isinstance(items[index], dict) and items[index].get("name") == key
            items[index] = self.edited(form.item, items[index], rest, value, key)
            if is_named and not rest and isinstance(items[index], dict):
                items[index] = {"name": key} | items[index]
            return items
        table = dict(old) if isinstance(old, dict) else {}
        key = _spelt(form, table, key)
        is_stray = key in table and value is _REMOVED and not rest  # even an unknown key may go
        child = Text() if is_stray else _child(form, key, owner, self.case)
        if isinstance(old, str):
            raise InputError(f"{owner} comes from a file", "change the file, or set it as a whole")
        table[key] = self.edited(child, table.get(key), rest, value, key)
        if value is not _REMOVED and isinstance(form, Group):
            for rival in _rivals(form, key, table):
                table.pop(rival, None)
        return table

    def with_units(self, form: Form, new: Any, old: Any, *, strict: bool) -> Any:
        """`new`, with each bare number given the unit in which `old` was written."""
        if isinstance(form, Number):
            parts = split(new, ".")
            if parts and form.kind.si and not parts[1] and 0 < abs(parts[0]) < LARGEST:
                unit = self.unit(form.kind, old) if strict else self.named_units.get(form.kind.name)
                if unit is None and strict:
                    fix = f'add one, as in "{new} {form.kind.si}"'
                    raise InputError(f"{new} has no unit, and the case has none to lend it", fix)
                return new if unit is None else f"{self._digits(new, is_typed=strict)} {unit}"
        elif isinstance(form, ListOf) and isinstance(new, list):
            olds = old if isinstance(old, list) else []
            if isinstance(form.item, Number):
                return [self.with_units(form.item, item, olds, strict=strict) for item in new]
            pairs = zip(new, olds + [None] * len(new), strict=False)
            return [self.with_units(form.item, *pair, strict=strict) for pair in pairs]
        elif isinstance(form, Group | ByName) and isinstance(new, dict):
            table = dict(new)
            for key, item in new.items():
                if isinstance(form, ByName) or key in form.inputs:
                    child = form.item if isinstance(form, ByName) else form.inputs[key].form
                    before = old.get(key) if isinstance(old, dict) else None
                    table[key] = self.with_units(child, item, before, strict=strict)
            return table
        return new

    def _digits(self, number: Any, *, is_typed: bool) -> str:
        """A number keeps its value as text, and one just typed as 3.000 keeps its warning."""
        if isinstance(number, ThreeDecimals) and is_typed:
            if "decimal" not in self.named_units:
                return number.text
            if folded(str(self.named_units["decimal"])) in ("comma", ","):
                raise needs_a_fourth_decimal(number.text)
        return unmistakable(float(number)) if isinstance(number, float) else str(number)

    def unit(self, kind: Kind, old: Any) -> str | None:
        texts = [each for each in (old if isinstance(old, list) else [old]) if type(each) is str]
        written = [unit for numbers, unit in map(readings, texts) if numbers]
        if kind is LENGTH and any(map(is_in_feet_and_inches, texts)):
            written.append("ft")
        units = [*written, self.named_units.get(kind.name)]
        sizes = {f"{factor(unit, kind):.9e}": unit for unit in units if unit and type(unit) is str}
        if len(sizes) > 1:
            problem = f"a bare number could be in {listed(sizes.values(), 'or')} here"
            raise InputError(problem, "add its unit")
        return next(iter(sizes.values()), None)


def _plain(value: Any, form: Form) -> Any:
    """A value from the command line or from Python, as it would stand in a TOML document."""
    if isinstance(value, Typed):
        return value.value(form)
    if isinstance(value, Path):
        return os.fspath(value.absolute())
    if hasattr(value, "tolist"):  # a NumPy array or scalar
        return value.tolist()
    return list(value) if isinstance(value, tuple) else value


def _vet_entry(form: ListOf, items: list[Any], owner: str, path: list[str]) -> None:
    """`section.diameter` has forgotten its entry, and does not add one of that name."""
    if not isinstance(form.item, Group) or path[0] in (names := entry_names(owner, items)):
        return
    keys = [as_known(part, form.item.inputs) for part in path]
    if keys[0] in form.item.inputs and not set(keys[1:2]) & set(form.item.inputs):
        is_named = items and isinstance(items[0], dict) and "name" in items[0]
        example = ".".join([owner, names[0] if is_named else "1", *path])
        fix = f"give its name or its number, as in {example}"
        raise InputError(f"does not say which entry of {owner} is meant", fix)


def _index(form: ListOf, items: list[Any], label: str, owner: str, *, adding: bool) -> int:
    """Where the entry is. A new name, or the next number, adds one to `items`."""
    has_names = isinstance(form.item, Group) and "name" in form.item.inputs
    names = entry_names(owner, items) if has_names else []
    if label in names:
        return names.index(label)
    if label.isdecimal() and len(label) < 10:
        last = len(items) + 1 if adding else len(items)
        if not 1 <= int(label) <= last:
            raise InputError(f"{owner} has {len(items)} entries", "count them from 1")
        items.extend([None] * (int(label) - len(items)))
        return int(label) - 1
    if not (has_names and adding):
        fix = suggest(label, names) if names else "pick one by its number, from 1"
        raise InputError(f'{owner} has no entry "{label}"', fix)
    items.append({"name": label})
    return len(items) - 1


def _rivals(form: Group, key: str, table: Document) -> list[str]:
    return [
        rival
        for choice in form.alternatives
        if any(key == keys[0] for keys in choice.options)
        for keys in choice.options_in(table)
        if key not in keys
        for rival in keys
    ]


def _swept(node: Any) -> Any:
    if isinstance(node, dict):
        return {key: _swept(item) for key, item in node.items() if item is not _REMOVED}
    if isinstance(node, list):
        return [_swept(item) for item in node if item is not _REMOVED]
    return node
