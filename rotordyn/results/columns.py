"""A table as an analysis gives it: each column by name, in SI."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

Columns = Mapping[str, Iterable[Any]]


def by_column(rows: Sequence[Mapping[str, Any]]) -> Columns:
    return {key: [row[key] for row in rows] for key in rows[0]} if rows else {}


def by_mode(columns: Iterable[Iterable[Any]]) -> dict[str, Iterable[Any]]:
    return {f"mode_{number}": column for number, column in enumerate(columns, 1)}
