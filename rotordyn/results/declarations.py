"""The words in which a calculator declares its outputs, each once.

Each key is also the attribute path at which its `Analysis` holds the numbers, in SI, so nothing is
computed until something asks for it.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from rotordyn.units import TEXT, Kind


@dataclass(frozen=True)
class Value:
    """A single result, or a column of a table. `at` is its attribute path, if not its key."""

    key: str
    kind: Kind
    meaning: str
    on_screen: bool = True
    at: str = ""


@dataclass(frozen=True)
class Table:
    """A table. `others` describes columns whose names depend on the machine."""

    key: str
    meaning: str
    columns: tuple[Value, ...]
    others: Value | None = None


@dataclass(frozen=True)
class Panel:
    """Single values on screen. A row is a label and one key, or None, under each heading."""

    title: str
    rows: Mapping[str, tuple[str | None, ...]]
    headings: tuple[str, ...] = ("value",)


@dataclass(frozen=True)
class Outputs:
    values: tuple[Value, ...]
    tables: tuple[Table, ...]
    screen: tuple[Panel | str, ...]  # panels and names of tables, in order
    headlines: tuple[str, ...]  # what a sweep shows
    figures: tuple[str, ...]  # functions of the analysis, in the `figures` module beside it
    assumptions: tuple[str, ...]
    references: tuple[str, ...]
    in_report: tuple[str, ...] = ()  # tables besides those on screen

    @cached_property
    def by_key(self) -> dict[str, Value]:
        return {value.key: value for value in self.values}

    def kind_of(self, key: str) -> Kind | None:
        """Where the declarations alone can tell."""
        name, _, column = key.partition(".")
        if key in self.by_key:
            return self.by_key[key].kind
        columns = (each for table in self.tables if table.key == name for each in table.columns)
        return next((each.kind for each in columns if each.key == column.rpartition(".")[2]), None)

    @cached_property
    def reserved_names(self) -> frozenset[str]:
        """What no part may be called, since it would read as a column."""
        columns = [column for table in self.tables for column in table.columns]
        return frozenset(
            ["name", "total", *(each.key for each in columns if each.kind is not TEXT)]
        )
