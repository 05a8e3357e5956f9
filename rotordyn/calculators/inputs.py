"""The words in which a calculator declares its inputs, each once, as a dataclass field.

Reading, overriding, validation and the reference pages all follow from these declarations.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import MISSING, dataclass, field, fields
from functools import cache
from typing import Any, TypeVar, dataclass_transform

from rotordyn.errors import Fault
from rotordyn.units import NUMBER, Kind


@dataclass(frozen=True)
class Bounds:
    above: float | None = None
    at_least: float | None = None
    below: float | None = None
    at_most: float | None = None


ANY = Bounds()
POSITIVE = Bounds(above=0)
NOT_NEGATIVE = Bounds(at_least=0)


@dataclass(frozen=True)
class Number:
    kind: Kind
    bounds: Bounds = POSITIVE
    whole: bool = False


@dataclass(frozen=True)
class Text:
    choices: tuple[str, ...] = ()
    is_name: bool = False  # a name can stand in a path
    unit_of: Kind | None = None
    is_lower: bool = False
    keywords: tuple[str, ...] = ()  # free text that is recognised in any letter case


@dataclass(frozen=True)
class MaterialName:
    isotropic: bool  # whether this use needs the elastic constants, or only the density


class Flag:
    """True or false."""


class Verbatim:
    """Kept as typed, because its meaning depends on a result."""


@dataclass(frozen=True)
class ListOf:
    item: "Form"
    least: int = 0
    most: int = 10_000


@dataclass(frozen=True)
class ByName:
    """Tables under names of the user's choosing, as in `[materials.NAME]`."""

    item: "Group"


@dataclass(frozen=True)
class OneOf:
    """Sets of keys that exclude each other. Giving the first key of a set chooses it."""

    options: tuple[tuple[str, ...], ...]
    required: bool = True


@dataclass(frozen=True)
class Group:
    build: Callable[..., Any]
    inputs: Mapping[str, "Input"]
    alternatives: tuple[OneOf, ...] = ()
    rules: tuple[str, ...] = ()
    is_columns: bool = False  # lists of equal length, which may come from a CSV file


Form = Number | Flag | Text | MaterialName | Verbatim | ListOf | ByName | Group


@dataclass(frozen=True)
class Input:
    attribute: str
    form: Form
    meaning: str
    default: Any

    @property
    def required(self) -> bool:
        return self.default is MISSING


Faults = Iterator[Fault]
_Table = TypeVar("_Table")
_Rule = TypeVar("_Rule", bound=Callable[..., Faults])


@dataclass_transform(kw_only_default=True, frozen_default=True)
def declaration(declared: type[_Table]) -> type[_Table]:
    """A frozen dataclass for one table of a case.

    It has no `==` or `repr` of its own, since compiling those for every table slows each start.
    """
    declared.__doc__ = declared.__doc__ or declared.__name__  # else one is made from its signature
    return dataclass(frozen=True, kw_only=True, eq=False, repr=False)(declared)


def rule(method: _Rule) -> _Rule:
    """Mark a method `(self, units)` that yields faults among inputs, keyed from its own table.

    Rules run one by one, so that an unreadable input silences only those that use it.
    """
    method.__dict__["is_rule"] = True
    return method


def rising(key: str, column: Sequence[float], *, steps: bool = False) -> Faults:
    """The first row out of order. With `steps`, a value may stand twice in a row."""
    for row in range(1, len(column)):
        is_step = steps and column[row] == column[row - 1] and column[row] > column[max(row - 2, 0)]
        if column[row] <= column[row - 1] and not is_step:
            yield Fault(key, f"row {row + 1} is not above row {row}", "sort the rows")
            return


@cache
def form_of(declared: type, is_columns: bool = False) -> Group:
    inputs = {
        each.name.rstrip("_"): Input(each.name, *each.metadata["input"])
        for each in fields(declared)
        if "input" in each.metadata
    }
    members = {name: item for base in declared.__mro__[::-1] for name, item in vars(base).items()}
    rules = tuple(name for name, item in members.items() if hasattr(item, "is_rule"))
    return Group(declared, inputs, members.get("alternatives", ()), rules, is_columns)


def declare(form: Form, meaning: str, default: Any = MISSING) -> Any:
    metadata = {"input": (form, meaning, default)}
    if default is MISSING:
        return field(metadata=metadata)
    return field(default_factory=lambda: default, metadata=metadata)


def quantity(kind: Kind, meaning: str, default: Any = MISSING, bounds: Bounds = POSITIVE) -> Any:
    return declare(Number(kind, bounds), meaning, default)


def quantities(kind: Kind, meaning: str, default: Any = MISSING, bounds: Bounds = POSITIVE) -> Any:
    return declare(ListOf(Number(kind, bounds)), meaning, default)


def count(meaning: str, default: Any = MISSING, least: int = 1, most: int = 1000) -> Any:
    return declare(Number(NUMBER, Bounds(at_least=least, at_most=most), True), meaning, default)


def flag(meaning: str, default: bool) -> Any:
    return declare(Flag(), meaning, default)


def text(meaning: str, default: Any = MISSING) -> Any:
    return declare(Text(), meaning, default)


def choice(choices: tuple[str, ...], meaning: str, default: Any = MISSING) -> Any:
    return declare(Text(choices), meaning, default)


def part_name() -> Any:
    """An entry without one is named after its list and its number, as in `flange_2`."""
    return declare(Text(is_name=True), "Name in paths and tables", "")


def reference(meaning: str, default: Any = MISSING) -> Any:
    """The name of a station."""
    return declare(Text(is_name=True, keywords=("ground",)), meaning, default)


def material(meaning: str, default: Any = MISSING, *, isotropic: bool = False) -> Any:
    return declare(MaterialName(isotropic), meaning, default)


def group(declared: type, meaning: str, default: Any = MISSING) -> Any:
    return declare(form_of(declared), meaning, default)


def entries(declared: type, meaning: str, *, required: bool = False, most: int = 10_000) -> Any:
    form = ListOf(form_of(declared), int(required), most)
    return declare(form, meaning, MISSING if required else ())


def columns(declared: type, meaning: str, default: Any = MISSING) -> Any:
    return declare(form_of(declared, is_columns=True), meaning, default)
