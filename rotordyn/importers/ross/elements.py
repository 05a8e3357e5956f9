"""One table of a saved rotor, whose values are trusted only once they are checked."""

import math
from dataclasses import dataclass
from typing import Any

from rotordyn.casefile.decoding import Document
from rotordyn.casefile.quantities import shown
from rotordyn.errors import InputError

MILLIMETRES, RPM = 1000.0, 60 / math.tau  # in ROSS's metre, and in its rad/s
_LARGEST = 1e100  # so that no sum or change of unit overflows


@dataclass(frozen=True, eq=False)
class Element:
    key: str  # Class_tag
    table: Document

    @property
    def kind(self) -> str:
        return self.key.partition("_")[0]

    @property
    def tag(self) -> str:
        tag = self.table.get("tag")
        return (tag if isinstance(tag, str) and tag else self.key.partition("_")[2] or self.key)[
            :200
        ]

    def has(self, key: str) -> bool:
        """JSON has null for what TOML leaves out."""
        return self.table.get(key) is not None

    def number(self, key: str, default: float | None = None) -> float:
        if not self.has(key) and default is not None:
            return default
        return self._checked(key, self.table.get(key))

    def numbers(self, key: str) -> list[float]:
        """Of a key that holds a number or a list. There are none if it is absent."""
        found = self.table.get(key)
        items = found if isinstance(found, list) else [found] * self.has(key)
        if any(isinstance(item, list) for item in items):
            fix = "save it with one row for each shaft speed"
            raise InputError(f"{self._path(key)} is tabulated over two axes", fix)
        return [self._checked(key, item) for item in items]

    def node(self, key: str = "n") -> int:
        if not (number := self.number(key)).is_integer() or number < 0:
            raise self.fault(key, f"is {number:g}, which is no node")
        return int(number)

    def is_false(self, key: str) -> bool:
        if self.has(key) and self.table[key] not in (True, False):
            raise self.fault(key, f"is {shown(self.table[key])}, and not true or false")
        return self.has(key) and not self.table[key]

    def inner(self, key: str) -> "Element":
        if not isinstance(table := self.table.get(key), dict):
            raise self.fault(key, "is not a table")
        return Element(self._path(key), table)

    def fault(self, key: str, problem: str) -> InputError:
        return InputError(f"{self._path(key)} {problem}", "correct it in ROSS and save it again")

    def _path(self, key: str) -> str:
        return f"{self.key[:200]}.{key}"

    def _checked(self, key: str, item: Any) -> float:
        if item is None:
            raise self.fault(key, "is missing")
        if isinstance(item, bool) or not isinstance(item, int | float):
            raise self.fault(key, f"is {shown(item)}, and not a number")
        if not abs(item) < _LARGEST:
            raise self.fault(key, "is not a finite number")
        return float(item)


def more_than_one_shaft(reason: str) -> InputError:
    fix = "save each shaft as a rotor of its own, on bearings that stand for the others"
    return InputError(f"has more than one shaft, since {reason}", fix)
