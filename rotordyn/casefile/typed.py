"""A case's inputs as they were typed, and the defaults that stood in for the rest."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from rotordyn.calculators.inputs import ByName, Form, Group, ListOf, MaterialName, Number
from rotordyn.calculators.materials import BUILT_IN
from rotordyn.casefile.loading import Draft
from rotordyn.casefile.paths import join
from rotordyn.casefile.quantities import split
from rotordyn.casefile.reference import default_of
from rotordyn.casefile.spelling import folded
from rotordyn.casefile.writing import with_columns_inside
from rotordyn.units import Units

_HEADINGS = ("calculator", "title", "source", "format", "expect")


class Line(NamedTuple):
    key: str
    text: str
    is_default: bool = False


def typed_inputs(draft: Draft, units: Units) -> list[Line]:
    """Defaults are shown in `units`."""
    document = {
        key: item for key, item in with_columns_inside(draft).items() if key not in _HEADINGS
    }
    walk = _Walk(document.get("units", {}), units, set())
    lines = [each for each in walk.lines(draft.form, document, "") if each.key not in _HEADINGS]
    for name in sorted(walk.materials & BUILT_IN.keys()):
        given = {folded(key): each for key, each in document.get("materials", {}).items()}.get(
            name, {}
        )
        elastic = sum(key in given for key in ("youngs_modulus", "shear_modulus", "poisson_ratio"))
        lacking = [key for key in ("poisson_ratio", "youngs_modulus") if key not in given][
            : max(0, 2 - elastic)
        ]
        declared = draft.form.inputs["materials"].form
        assert isinstance(declared, ByName)
        for key in [*lacking, *{"density"} - given.keys()] if "hoop_modulus" not in given else []:
            form = declared.item.inputs[key].form
            assert isinstance(form, Number)
            lines.append(
                Line(
                    f"materials.{name}.{key}",
                    units.text(getattr(BUILT_IN[name], key), form.kind),
                    True,
                )
            )
    return lines


class _Walk(NamedTuple):
    bare_units: dict[str, str]
    units: Units
    materials: set[str]

    def lines(self, form: Form, typed: Any, path: str) -> Iterator[Line]:
        if isinstance(form, Group) and isinstance(typed, dict):
            yield from self._group(form, typed, path)
        elif isinstance(form, ByName) and isinstance(typed, dict):
            for name, table in typed.items():
                yield from self.lines(form.item, table, join(path, name))
        elif isinstance(form, ListOf) and isinstance(form.item, Group) and isinstance(typed, list):
            for number, entry in enumerate(typed, 1):
                yield from self.lines(form.item, entry, join(path, str(entry.get("name", number))))
        else:
            if isinstance(form, MaterialName):
                self.materials.add(folded(typed))
            yield Line(path, self._text(form, typed))

    def _group(self, form: Group, table: dict[str, Any], path: str) -> Iterator[Line]:
        unchosen = {
            key
            for choice in form.alternatives
            for keys in choice.options
            if not table.keys() & keys
            for key in keys
        }
        for key, declared in form.inputs.items():
            here = join(path, key)
            if key in table and key != "name":
                yield from self.lines(declared.form, table[key], here)
            elif key in table or key in unchosen or declared.required or declared.default is None:
                continue
            elif isinstance(declared.form, Group):
                yield from self._group(declared.form, {}, here)
            elif default := default_of(declared, self.units):
                yield Line(here, default, True)

    def _text(self, form: Form, typed: Any) -> str:
        if isinstance(form, ListOf) and isinstance(typed, list):
            return ", ".join(self._text(form.item, item) for item in typed)
        is_bare = isinstance(form, Number) and (parts := split(typed)) and not parts[1]
        unit = (
            self.bare_units.get(form.kind.name, "") if is_bare and isinstance(form, Number) else ""
        )
        return f"{str(typed).lower() if isinstance(typed, bool) else typed} {unit}".rstrip()
