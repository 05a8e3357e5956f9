"""All that a calculator gives, gathered from the declarations of its analysis."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from operator import attrgetter
from typing import TYPE_CHECKING, Any, Generic, NamedTuple, TypeVar

from rotordyn.results.checks import Assessment, Checklist
from rotordyn.results.declarations import Getter, Group, Table, Value, described
from rotordyn.units import Kind

if TYPE_CHECKING:
    from rotordyn.results.documents import Documents, Drawer

Analysis = TypeVar("Analysis")


@dataclass(frozen=True, eq=False)
class Panel:
    """Single values on screen. A row is a label and one value, or None, under each heading."""

    title: str
    rows: Mapping[str, tuple[Value[Any] | None, ...]]
    headings: tuple[str, ...] = ("Value",)
    applies: Callable[[Any], bool] | None = None  # to this analysis; else to every one

    @classmethod
    def of(
        cls, title: str, *values: Value[Any], applies: Callable[[Any], bool] | None = None
    ) -> Panel:
        """Each under its own label."""
        return cls(title, {value.label: (value,) for value in values}, applies=applies)


class Excerpt(NamedTuple):
    """A table on screen, where a long one shows only the rows that matter most."""

    name: str
    rank: Callable[[Any, Any], Any] | None = None  # of the analysis and a row; the least is kept
    most_rows: int = 8
    applies: Callable[[Any], bool] | None = None


@dataclass(frozen=True, eq=False)
class KeyedValue:
    declared: Value[Any]
    label: str
    read: Getter  # from the analysis

    @property
    def kind(self) -> Kind:
        return self.declared.kind

    @property
    def description(self) -> str:
        return described(self.label, self.declared.detail)


@dataclass(frozen=True, kw_only=True)
class Outputs(Generic[Analysis]):
    analysis: type[Analysis]
    checks: Checklist[Analysis]
    summary: Callable[[Analysis, Assessment], Iterable[str]]  # the headline's sentences
    notes: Callable[[Analysis], Iterable[str]]
    warnings: Callable[[Analysis], Iterable[str]]
    screen: tuple[Panel | Excerpt, ...]  # a crowded screen drops the last ones
    in_csv: tuple[Table[Any], ...]  # without --table
    in_sweep: tuple[Value[Any], ...]
    documents: Callable[[], Documents[Analysis]]  # imported on demand
    also_in_sweep: Callable[[Any], Iterable[Value[Any]]] = lambda case: ()  # after the verdict

    @cached_property
    def values(self) -> dict[str, KeyedValue]:
        return dict(_values_of(self.analysis, "", ""))

    @cached_property
    def tables(self) -> dict[str, Table[Any]]:
        return {name: each for name, each in vars(self.analysis).items() if isinstance(each, Table)}

    @cached_property
    def figures_by_name(self) -> dict[str, Drawer[Analysis]]:
        return {**self.documents().on_the_sheet, **self.documents().by_name_only}

    def key_of(self, value: Value[Any]) -> str:
        (key,) = [key for key, each in self.values.items() if each.declared is value]
        return key

    def kind_of(self, key: str) -> Kind | None:
        """Where the declarations alone can tell."""
        if key in self.values:
            return self.values[key].kind
        name, column = key.partition(".")[0], key.rpartition(".")[2]
        columns = self.tables[name].columns if name in self.tables and "." in key else ()
        return next((each.kind for each in columns if each.key == column and not each.spread), None)


def _values_of(holder: type, path: str, qualifier: str) -> Iterator[tuple[str, KeyedValue]]:
    for name, member in vars(holder).items():
        if isinstance(member, Value):
            label = f"{member.label} {qualifier}".rstrip()
            yield path + name, KeyedValue(member, label, attrgetter(path + name))
        elif isinstance(member, Group):
            yield from _values_of(member.holder, f"{path}{name}.", member.qualifier)
