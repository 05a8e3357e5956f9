"""Keys, choices and materials in another letter case or in American spelling."""

from collections.abc import Collection
from typing import Any

from rotordyn.casefile.inputs import ByName, Form, Group, ListOf
from rotordyn.errors import InputError
from rotordyn.units.products import narrowed

_AMERICAN = {
    "center": "centre",
    "aluminum": "aluminium",
    "young's": "youngs",
    "poisson's": "poisson",
    "poissons": "poisson",
}


def folded(word: str) -> str:
    words = narrowed(word).lower().replace("-", " ").replace("_", " ").replace("’", "'").split()
    return "_".join(_AMERICAN.get(each, each) for each in words)


def as_known(word: str, known: Collection[str]) -> str:
    """The one known word that it spells, or else the word itself."""
    if word in known:
        return word
    matches = [each for each in known if folded(each) == folded(word)]
    return matches[0] if len(matches) == 1 else word


def _is_one_item(form: Form, node: Any) -> bool:
    """`[disk.wheel]` is not one disk, but a table of them by name."""
    if isinstance(form, Group):
        keys = node if isinstance(node, dict) else {}
        return any(not isinstance(keys[key], dict) or folded(key) in form.inputs for key in keys)
    return isinstance(node, str | int | float) and "," not in str(node)  # 2,4 may be two items


def respelt(form: Form, node: Any, path: str = "") -> Any:
    """With every key that can be recognised in its declared spelling, and every list a list."""
    if isinstance(form, ListOf) and _is_one_item(form.item, node):
        node = [node]
    if isinstance(form, ListOf) and isinstance(form.item, Group) and isinstance(node, list):
        return [respelt(form.item, item, f"{path}{number}.") for number, item in enumerate(node, 1)]
    if not (isinstance(form, Group | ByName) and isinstance(node, dict)):
        return node
    table: dict[str, Any] = {}
    seen: dict[str, str] = {}
    for typed, item in node.items():
        key = as_known(typed, form.inputs) if isinstance(form, Group) else typed
        if (
            other := seen.setdefault(key if isinstance(form, Group) else folded(key), typed)
        ) != typed:
            raise InputError(f"{path}{other} and {path}{typed} are the same key", "remove one")
        if isinstance(form, ByName):
            item = respelt(form.item, item, f"{path}{key}.")
        elif key in form.inputs:
            item = respelt(form.inputs[key].form, item, f"{path}{key}.")
        table[key] = item
    return table
