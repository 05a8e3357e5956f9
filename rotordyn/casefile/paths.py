"""How keys and the entries of lists are addressed."""

from typing import Any


def join(path: str, key: str) -> str:
    return f"{path}.{key}" if path and key else path or key


def entry_names(path: str, entries: list[Any]) -> list[str]:
    """Each entry's own name, or else that of its list with its number."""
    stem = path.rpartition(".")[2]
    return [
        str(entry["name"]) if isinstance(entry, dict) and "name" in entry else f"{stem}_{number}"
        for number, entry in enumerate(entries, 1)
    ]
