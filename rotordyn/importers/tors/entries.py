"""One object of a TORS file, whose values are trusted only once they are checked."""

from collections.abc import Collection
from dataclasses import dataclass
from typing import Any

from rotordyn.casefile.decoding import Document
from rotordyn.casefile.quantities import LARGEST, SMALLEST, shown
from rotordyn.errors import InputError, listed
from rotordyn.importers.losses import Losses

_LONGEST_TAG = 200
_MOST_KEYS = 20  # that are named for one object


@dataclass(frozen=True, eq=False)
class Entry:
    path: str  # Component.Element, as `structure` writes it
    table: Document

    @property
    def tag(self) -> str:
        return self.path[:_LONGEST_TAG]

    def has(self, key: str) -> bool:
        return self.table.get(key) is not None

    def text(self, key: str) -> str:
        if not isinstance(item := self._given(key), str):
            raise self.fault(f"{key} is {shown(item)}, and not text", "put it in quotes")
        return item

    def objects(self, key: str) -> list[Document]:
        """Each has a name."""
        items = self._given(key)
        if not (isinstance(items, list) and items):
            raise self.fault(f"{key} is empty or not a list", "give at least one, within [ ]")
        for number, item in enumerate(items, 1):
            if not (isinstance(item, dict) and isinstance(item.get("name"), str)):
                fix = 'write it as {"name": "...", ...}'
                raise self.fault(f"entry {number} of {key} has no name", fix)
        return items

    def number(self, key: str, default: float | None = None) -> float:
        """Zero or more."""
        if not self.has(key) and default is not None:
            return default
        if (number := self.checked(key, self._given(key))) < 0:
            raise self.fault(f"{key} is {number:g}, which is negative", "give 0 or more")
        return number

    def positive(self, key: str) -> float:
        if (number := self.checked(key, self._given(key))) <= 0:
            raise self.fault(f"{key} is {number:g}", "give more than 0")
        return number

    def checked(self, key: str, item: Any) -> float:
        if isinstance(item, bool) or not isinstance(item, int | float):
            fix = "write a number with no quotes and no unit"
            raise self.fault(f"{key} is {shown(item)}, and not a number", fix)
        if item and not SMALLEST <= abs(item) <= LARGEST:
            fix = f"give a finite number from {SMALLEST:g} to {LARGEST:g}"
            raise self.fault(f"{key} is out of range", fix)
        return float(item)

    def name_unknown_keys(self, known: Collection[str], losses: Losses) -> None:
        if keys := [shown(key) for key in self.table if key not in known and self.has(key)]:
            noun = "key" if len(keys) == 1 else "keys"
            losses.add(f"the unknown {noun} {listed(keys, most=_MOST_KEYS)}", self.tag)

    def fault(self, problem: str, fix: str) -> InputError:
        return InputError(f'in "{self.tag}", {problem}', fix)

    def _given(self, key: str) -> Any:
        if not self.has(key):
            raise self.fault(f"{key} is missing", "add it")
        return self.table[key]
