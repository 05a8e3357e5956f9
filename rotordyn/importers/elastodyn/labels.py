"""The `value label - text` lines of an ElastoDyn file, each checked when it is asked for."""

import re

from rotordyn.casefile.quantities import LARGEST, shown
from rotordyn.errors import InputError

_LINE = re.compile(
    r"""\s*(?![#!%]|--|==)("[^"]*",?|'[^']*',?|\S+)\s+([a-z]\w*(?:[(\[] *\d+ *[)\]])?)""",
    re.IGNORECASE,
)
_NUMBER = re.compile(r"[-+]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[ed][-+]?[0-9]+)?", re.IGNORECASE)
_TITLE_LINE = 2


def is_number(word: str) -> bool:
    return _NUMBER.fullmatch(word) is not None


def number_of(word: str, place: str) -> float:
    """Fortran writes the exponent of a double with D."""
    if not is_number(word):
        fix = "write a finite number, such as 1.5 or 2.0E+06"
        raise InputError(f"{place} is {shown(word)}, and not a number", fix)
    if abs(number := float(word.lower().replace("d", "e"))) > LARGEST:
        raise InputError(f"{place} is out of range", f"keep its size below {LARGEST:g}")
    return number


class Labels:
    def __init__(self, text: str) -> None:
        self.lines = text.split("\n")
        self._found: dict[str, list[tuple[int, str]]] = {}
        for line, content in enumerate(self.lines, 1):
            if match := _LINE.match(content):
                value = match[1].removesuffix(",")
                # The title is free text, which may well mention a label.
                if line != _TITLE_LINE or re.match(r"""[-+.0-9"']""", value):
                    self._found.setdefault(_folded(match[2]), []).append((line, value))

    @property
    def title(self) -> str:
        """It follows the banner."""
        banner, title, *_ = (line.strip() for line in [*self.lines[:_TITLE_LINE], ""])
        return title if banner.startswith("--") and not title.startswith("--") else ""

    def has(self, label: str) -> bool:
        return _folded(label) in self._found

    def text(self, label: str) -> str:
        return self._one(label)[1].strip("\"'").strip()

    def flag(self, label: str) -> bool | None:
        """None if it is absent."""
        if not self.has(label):
            return None
        if (word := self.text(label).lower().strip(".")) not in ("t", "true", "f", "false"):
            raise self.fault(label, "write True or False")
        return word.startswith("t")

    def number(self, label: str) -> float:
        line, word = self._one(label)
        return number_of(word, f"{label} on line {line}")

    def not_negative(self, label: str) -> float:
        if (number := self.number(label)) < 0:
            raise self.fault(label, "give 0 or more")
        return number

    def positive(self, label: str) -> float:
        if (number := self.number(label)) <= 0:
            raise self.fault(label, "give more than 0")
        return number

    def count(self, label: str, most: int) -> int:
        if not ((number := self.number(label)).is_integer() and 1 <= number <= most):
            raise self.fault(label, f"give a whole number from 1 to {most}")
        return int(number)

    def fault(self, label: str, fix: str) -> InputError:
        line, word = self._one(label)
        return InputError(f"{label} on line {line} is {shown(word)}", fix)

    def _one(self, label: str) -> tuple[int, str]:
        if not self.has(label):
            raise InputError(f"{label} is missing", f"add a line with its value and then {label}")
        first, *others = self._found[_folded(label)]
        if others:
            problem = f"{label} is given twice, on lines {first[0]} and {others[0][0]}"
            raise InputError(problem, "remove one")
        return first


def _folded(label: str) -> str:
    return re.sub(r"[()\[\] ]", "", label).lower()
