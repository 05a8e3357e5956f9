"""The words in which a calculator declares its inputs, each once, as a dataclass field.

Reading, overriding, validation and the reference pages all follow from these declarations.
"""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import MISSING, dataclass, field, fields
from functools import cache
from typing import Any, TypeVar

from rotordyn.errors import Fault
from rotordyn.units import NUMBER, Kind


@dataclass(frozen=True, eq=False)
class Bounds:
    above: float | None = None
    at_least: float | None = None
    below: float | None = None
    at_most: float | None = None


ANY = Bounds()
POSITIVE = Bounds(above=0)
NOT_NEGATIVE = Bounds(at_least=0)


@dataclass(frozen=True, eq=False)
class Number:
    kind: Kind
    bounds: Bounds = POSITIVE
    whole: bool = False
    is_speed_ratio: bool = False  # which may be written as 1:3
    or_entry_of: str = ""  # a list, the name of whose entry stands for that entry's own value
    infinite: str = ""  # a word that stands for an infinite value


@dataclass(frozen=True, eq=False)
class Text:
    choices: tuple[str, ...] = ()
    is_name: bool = False  # a name can stand in a path
    unit_of: Kind | None = None
    is_lower: bool = False
    keywords: tuple[str, ...] = ()  # free text that is recognised in any letter case
    synonyms: tuple[tuple[str, str], ...] = ()  # another word, and the choice that it means


@dataclass(frozen=True, eq=False)
class MaterialName:
    """The name of an entry of the case's `materials`, or of one that is built in."""

    built_in: Mapping[str, Any]
    vet: Callable[[Any], None] | None = None  # raises `InputError` if it does not suit this use


@dataclass(frozen=True, eq=False)
class Flag:
    """True or false."""


@dataclass(frozen=True, eq=False)
class Verbatim:
    """Kept as typed, because its meaning depends on a result."""


@dataclass(frozen=True, eq=False)
class ListOf:
    item: "Form"
    least: int = 0
    most: int = 10_000
    advice: str = ""  # for a case that lacks it


@dataclass(frozen=True, eq=False)
class ByName:
    """Tables under names of the user's choosing, as in `[materials.NAME]`."""

    item: "Group"
    # From an entry's name and the keys that it gives, the values that it inherits.
    inherited: Callable[[str, Collection[str]], Mapping[str, Any]]


@dataclass(frozen=True, eq=False)
class OneOf:
    """Sets of keys that exclude each other. Giving the first key of a set chooses it."""

    options: tuple[tuple[str, ...], ...]
    required: bool = True
    freed: tuple[str, str] | None = None  # a key that leaves its set wherever a second is given

    def options_in(self, table: Collection[str]) -> list[tuple[str, ...]]:
        free = self.freed[0] if self.freed and self.freed[1] in table else None
        return [tuple(key for key in keys if key != free) for keys in self.options]


@dataclass(frozen=True, eq=False)
class Group:
    build: type
    inputs: Mapping[str, "Input"]
    alternatives: tuple[OneOf, ...] = ()
    rules: tuple[str, ...] = ()
    is_columns: bool = False  # lists of equal length, which may come from a CSV file
    hints: Mapping[str, str] = field(default_factory=dict)  # a likely wrong key: its key, or a fix


Form = Number | Flag | Text | MaterialName | Verbatim | ListOf | ByName | Group


@dataclass(frozen=True, eq=False)
class Input:
    attribute: str
    form: Form
    meaning: str
    default: Any

    @property
    def required(self) -> bool:
        return self.default is MISSING


Faults = Iterator[Fault]
_Rule = TypeVar("_Rule", bound=Callable[..., Faults])


def rule(method: _Rule) -> _Rule:
    """Mark a method `(self, units)` that yields faults among inputs, keyed from its own table.

    Rules run one by one. One that touches an input with a fault stops there, and the others go on.
    A rule may rely on the rules of the tables inside its own, but not on those beside it.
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
    alternatives, hints = members.get("alternatives", ()), members.get("hints", {})
    return Group(declared, inputs, alternatives, rules, is_columns, hints)


def declare(form: Form, meaning: str, default: Any = MISSING) -> Any:
    metadata = {"input": (form, meaning, default)}
    if default is MISSING:
        return field(metadata=metadata)
    return field(default_factory=lambda: default, metadata=metadata)


def quantity(kind: Kind, meaning: str, default: Any = MISSING, bounds: Bounds = POSITIVE) -> Any:
    return declare(Number(kind, bounds), meaning, default)


def quantities(kind: Kind, meaning: str, default: Any = MISSING, bounds: Bounds = POSITIVE) -> Any:
    return declare(ListOf(Number(kind, bounds)), meaning, default)


def speed_ratio(meaning: str, bounds: Bounds = POSITIVE) -> Any:
    return declare(Number(NUMBER, bounds, is_speed_ratio=True), meaning)


def count(meaning: str, default: Any = MISSING, least: int = 1, most: int = 1000) -> Any:
    return declare(Number(NUMBER, Bounds(at_least=least, at_most=most), True), meaning, default)


def flag(meaning: str, default: bool | None) -> Any:
    return declare(Flag(), meaning, default)


def text(meaning: str, default: Any = MISSING) -> Any:
    return declare(Text(), meaning, default)


def choice(choices: tuple[str, ...], meaning: str, default: Any = MISSING, **synonyms: str) -> Any:
    return declare(Text(choices, synonyms=tuple(synonyms.items())), meaning, default)


def part_name() -> Any:
    """An entry without one is named after its list and its number, as in `flange_2`."""
    return declare(Text(is_name=True), "Name in paths and tables", "")


def reference(meaning: str, default: Any = MISSING) -> Any:
    """The name of a station."""
    return declare(Text(is_name=True, keywords=("ground",)), meaning, default)


def group(declared: type, meaning: str, default: Any = MISSING) -> Any:
    return declare(form_of(declared), meaning, default)


def entries(
    declared: type, meaning: str, *, required: bool = False, most: int = 10_000, advice: str = ""
) -> Any:
    form = ListOf(form_of(declared), int(required), most, advice)
    return declare(form, meaning, MISSING if required else ())


def columns(declared: type, meaning: str, default: Any = MISSING) -> Any:
    return declare(form_of(declared, is_columns=True), meaning, default)
