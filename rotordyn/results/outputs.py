"""All that a calculator gives, gathered from the declarations of its analysis."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from operator import attrgetter
from typing import Any, Generic, TypeVar

from rotordyn.results.checks import Assessment, Checklist
from rotordyn.results.declarations import Getter, Group, Table, Value, described
from rotordyn.results.figures import Figure
from rotordyn.units import Kind

Analysis = TypeVar("Analysis")


@dataclass(frozen=True)
class Panel:
    """Single values on screen. A row is a label and one value, or None, under each heading."""

    title: str
    rows: Mapping[str, tuple[Value[Any] | None, ...]]
    headings: tuple[str, ...] = ("value",)
    applies: Callable[[Any], bool] | None = None  # to this analysis; else to every one

    @classmethod
    def of(cls, title: str, *values: Value[Any]) -> "Panel":
        """Each under its own label."""
        return cls(title, {value.label: (value,) for value in values})


@dataclass(frozen=True)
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
    figures: tuple[Callable[[Analysis], Figure | None], ...]  # each is known by its name
    screen: tuple[Panel | Table[Any], ...]
    in_sweep: tuple[Value[Any], ...]
    in_report: tuple[Table[Any], ...] = ()  # besides those on screen
    assumptions: tuple[str, ...]
    references: tuple[str, ...]

    @cached_property
    def values(self) -> dict[str, KeyedValue]:
        return dict(_values_of(self.analysis, "", ""))

    @cached_property
    def tables(self) -> dict[str, Table[Any]]:
        return {name: each for name, each in vars(self.analysis).items() if isinstance(each, Table)}

    @cached_property
    def figures_by_name(self) -> dict[str, Callable[[Analysis], Figure | None]]:
        return {figure.__name__: figure for figure in self.figures}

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
