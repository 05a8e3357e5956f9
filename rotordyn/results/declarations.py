"""The words in which an analysis declares each result, where it computes it.

A declared result is a cached property in SI, so nothing is computed until something asks for it.
Its key is the path of attributes that leads to it.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, fields, replace
from functools import cached_property
from operator import attrgetter
from typing import Any, Literal, TypeVar, dataclass_transform

from rotordyn.units import TEXT, Kind
from rotordyn.units.readable import Rounding

_Any = TypeVar("_Any")
_Number = TypeVar("_Number", bound=float | None)
_Text = TypeVar("_Text", bound=str | None)
_Row = TypeVar("_Row")
_Group = TypeVar("_Group")

Getter = Callable[[Any], Any]


def described(label: str, detail: str) -> str:
    return f"{label.removesuffix('.')}. {detail}" if detail else label


class Value(cached_property[_Any]):
    def __init__(
        self,
        compute: Callable[[Any], _Any],
        kind: Kind,
        label: str,
        detail: str,
        rounding: Rounding = "nearest",
    ) -> None:
        super().__init__(compute)
        self.kind, self.label, self.detail, self.rounding = kind, label, detail, rounding


def value(
    kind: Kind, label: str, detail: str = "", rounding: Rounding = "nearest"
) -> Callable[[Callable[[Any], _Number]], Value[_Number]]:
    """Declares a number, which is None where it does not exist for this machine.

    Advice, such as a size or a speed limit, has a `rounding` to its safe side.
    """
    return lambda compute: Value(compute, kind, label, detail, rounding)


def text_value(label: str, detail: str = "") -> Callable[[Callable[[Any], _Text]], Value[_Text]]:
    return lambda compute: Value(compute, TEXT, label, detail)


class Group(cached_property[_Any]):
    def __init__(self, compute: Callable[[Any], _Any], holder: type, qualifier: str) -> None:
        super().__init__(compute)
        self.holder, self.qualifier = holder, qualifier


def group(
    holder: type[_Group], qualifier: str = ""
) -> Callable[[Callable[[Any], _Group]], Group[_Group]]:
    """Declares the values of `holder` under one name. `qualifier` ends each of their labels."""
    return lambda compute: Group(compute, holder, qualifier)


@dataclass(frozen=True)
class Column:
    key: str
    kind: Kind
    label: str
    detail: str = ""
    on_screen: bool = True
    is_optional: bool = False  # the table leaves it out where no row has a value
    is_often_zero: bool = False  # the screen leaves it out where it is 0 in every row
    spread: Literal["modes", "parts"] | None = None  # it stands for a column for each of these
    attribute: str = ""

    @property
    def description(self) -> str:
        return described(self.label, self.detail)


@dataclass_transform(eq_default=False, frozen_default=True)
def table_row(declared: type[_Row]) -> type[_Row]:
    """Declares a frozen dataclass of columns.

    Rows are only read. Methods to compare and print them would be compiled at every start.
    """
    return dataclass(frozen=True, eq=False, repr=False)(declared)


def column(
    kind: Kind,
    label: str,
    detail: str = "",
    *,
    on_screen: bool = True,
    optional: bool = False,
    often_zero: bool = False,
) -> Any:
    """Declares a field of a table's row."""
    declared = Column("", kind, label, detail, on_screen, optional, often_zero)
    return field(metadata={"column": declared})


def column_per_mode(kind: Kind, label: str, detail: str = "") -> Any:
    """Declares a sequence, which becomes the columns `mode_1`, `mode_2` and so on."""
    return field(metadata={"column": Column("mode_N", kind, label, detail, spread="modes")})


def column_per_part(placeholder: str, kind: Kind, label: str, detail: str = "") -> Any:
    """Declares a mapping from the names of parts, each of which becomes a column."""
    return field(metadata={"column": Column(placeholder, kind, label, detail, spread="parts")})


class Table(cached_property[list[_Row]]):
    def __init__(self, compute: Callable[[Any], list[_Row]], row: type, label: str) -> None:
        super().__init__(compute)
        self.label = label
        self.columns = tuple(
            replace(declared, key=declared.key or each.name, attribute=each.name)
            for each in fields(row)
            for declared in [each.metadata["column"]]
        )

    @property
    def name(self) -> str:
        return str(self.attrname)

    def columns_of(self, rows: Sequence[_Row]) -> Iterator[tuple[Column, Getter]]:
        """The columns that these rows have, each with the way to its cell in a row."""
        for declared in self.columns:
            get = attrgetter(declared.attribute)
            if declared.spread is None:
                is_empty = declared.is_optional and all(get(row) is None for row in rows)
                if not (rows and is_empty):
                    yield declared, get
            elif rows and declared.spread == "modes":
                for index in range(len(get(rows[0]))):
                    yield replace(declared, key=f"mode_{index + 1}"), _item(get, index)
            elif rows:
                for name in get(rows[0]):
                    yield replace(declared, key=name), _item(get, name)


def _item(get: Getter, place: int | str) -> Getter:
    return lambda row: get(row)[place]


def table(row: type[_Row], label: str) -> Callable[[Callable[[Any], list[_Row]]], Table[_Row]]:
    """Declares a list of rows, which is empty where the table does not apply to this machine."""
    return lambda compute: Table(compute, row, label)
