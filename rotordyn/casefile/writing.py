"""A case written out whole, so that it reruns from any folder."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any

from rotordyn.calculators.inputs import Form, Group, ListOf
from rotordyn.casefile.columns import located, read_columns
from rotordyn.casefile.decoding import Document
from rotordyn.casefile.loading import CaseFile, Draft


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


def column_files(draft: Draft) -> list[Path]:
    files: list[Path] = []
    _with_columns(
        draft.form, draft.document, lambda _, path: files.append(located(draft.folder, path))
    )
    return files


def with_columns_inside(draft: Draft) -> Document:
    document = _with_columns(
        draft.form,
        draft.document,
        lambda form, path: read_columns(located(draft.folder, path), form.inputs).columns,
    )
    return {"calculator": draft.calculator, **document}


def case_text(case: CaseFile, *, is_changed: bool, system: str | None) -> str:
    """The expectations of a changed machine no longer hold, and are left out."""
    import tomli_w

    document = with_columns_inside(case.draft)
    if system:  # by way of an override, which pins the unit of every bare number
        document = (
            replace(case.draft, document=document).edited({"units": {"system": system}}).document
        )
    dropped = (is_changed or system) and document.pop("expect", None)
    remark = "# Changed from its original, whose [[expect]] blocks are left out.\n"
    return remark * bool(dropped) + tomli_w.dumps(document)
