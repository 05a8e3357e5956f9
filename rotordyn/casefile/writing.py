"""A case written out whole, so that it reruns from any folder."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

from rotordyn.casefile.decoding import Document
from rotordyn.casefile.inputs import Form, Group, ListOf
from rotordyn.casefile.overrides import overridden
from rotordyn.errors import InputError
from rotordyn.units import Units


def _with_columns(form: Form, node: Any, replaced: Callable[[Group, str], Any]) -> Any:
    """With each path of a CSV file replaced."""
    if isinstance(form, ListOf) and isinstance(form.item, Group) and isinstance(node, list):
        return [_with_columns(form.item, item, replaced) for item in node]
    if isinstance(form, Group) and isinstance(node, dict):
        known = {key: form.inputs[key].form for key in node if key in form.inputs}
        return node | {
            key: _with_columns(child, node[key], replaced) for key, child in known.items()
        }
    is_path = isinstance(form, Group) and form.is_columns and isinstance(node, str)
    return replaced(form, node) if is_path and isinstance(form, Group) else node


def column_files(form: Group, document: Document, folder: Path) -> list[Path]:
    from rotordyn.casefile.columns import located

    files: list[Path] = []
    _with_columns(form, document, lambda _, path: files.append(located(folder, path)))
    return files


def columns_inside(form: Group, node: Any, folder: Path, units: Units) -> tuple[Any, list[str]]:
    """Also the files' warnings. A faulty file keeps its path, for the reader to say why."""
    warnings: list[str] = []

    def columns(declared: Group, path: str) -> Any:
        from rotordyn.casefile.columns import located, read_columns

        file = located(folder, path)
        try:
            found = read_columns(file, declared, units)
        except InputError:
            return path
        table, errors = found.columns()
        if errors:
            return path
        warnings.extend(f"{file} {each}" for each in found.warnings())
        return table

    return _with_columns(form, node, columns), warnings


def case_text(form: Group, document: Document, *, is_changed: bool, system: str | None) -> str:
    """The expectations of a changed machine no longer hold, and are left out."""
    import tomli_w

    if system:  # by way of an override, which pins the unit of every bare number
        mark = {key: each for key, each in document.get("units", {}).items() if key == "decimal"}
        document = overridden(form, document, {"units": {"system": system, **mark}}, ())[0]
    if not ((is_changed or system) and document.get("expect")):
        return tomli_w.dumps(document)
    kept = {key: item for key, item in document.items() if key != "expect"}
    remark = "# Changed from its original, whose [[expect]] blocks are left out.\n"
    return remark + tomli_w.dumps(kept)
