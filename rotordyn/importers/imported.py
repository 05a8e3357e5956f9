"""An imported case, and its text as a person would write it."""

import re
import textwrap
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

import tomli_w

from rotordyn.casefile.decoding import Document
from rotordyn.catalogue import calculator
from rotordyn.output.printable import printable

DIGITS = 10
_WIDTH = 100
_LONGEST_NAME = 70


@dataclass(frozen=True)
class Imported:
    document: Document
    losses: tuple[str, ...]  # all that is not carried over
    notes: tuple[str, ...]
    warnings: tuple[str, ...]
    closing: str  # a comment on what to add for a verdict, in lines that are kept as they are

    @property
    def text(self) -> str:
        lost = [f"Not carried over: {each}" for each in self.losses]
        remarks = (_comment(each) for each in (*lost, *self.warnings, *self.notes))
        closing = "\n".join(f"# {line}".rstrip() for line in self.closing.splitlines())
        blocks = ["\n".join(remarks), *_blocks(self.document), closing]
        return "\n\n".join(filter(None, blocks)) + "\n"


class Names:
    """Legal and distinct names, from another program's labels."""

    def __init__(self, taken: Iterable[str] = ()) -> None:
        self._last = dict.fromkeys(taken, 1)  # the last number that was put after each

    @staticmethod
    def of_parts(name: str) -> "Names":
        """For this calculator."""
        return Names(["ground", *calculator(name).reserved_names.split()])

    def new(self, label: str, otherwise: str) -> str:
        stem = re.sub(r"[\W_]+", "_", label.lower())[:_LONGEST_NAME].strip("_") or otherwise
        name = stem = f"part_{stem}" if stem[0].isdigit() else stem
        while name in self._last:
            self._last[stem] += 1
            name = f"{stem}_{self._last[stem]}"
        self._last[name] = 1
        return name


def rounded(number: float) -> float:
    return float(f"{number:.{DIGITS}g}") + 0.0


def with_unit(number: float, unit: str) -> str:
    return f"{_value(number)} {unit}"


def _comment(text: str) -> str:
    """A name in quotes stays on one line, so that it can be searched for."""
    joined = re.sub('"[^"]*"', lambda found: found[0].replace(" ", "\0"), printable(text))
    lines = textwrap.wrap(joined, _WIDTH - 4, break_long_words=False, break_on_hyphens=False)
    return "# " + "\n#   ".join(lines).replace("\0", " ")


def _blocks(document: Document) -> Iterator[str]:
    yield _lines({key: item for key, item in document.items() if isinstance(item, str)})
    for key, item in document.items():
        if key == "materials":
            yield from (f"[{key}.{_key(name)}]\n{_lines(each)}" for name, each in item.items())
        elif isinstance(item, dict) and item:
            yield f"[{key}]\n{_lines(item)}"
        elif isinstance(item, list):
            yield from (f"[[{key}]]\n{_lines(entry)}" for entry in item)


def _lines(table: Document, path: str = "") -> str:
    return "\n".join(
        _lines(item, f"{path}{key}.") if isinstance(item, dict) else _line(f"{path}{key}", item)
        for key, item in table.items()
    )


def _line(key: str, item: Any) -> str:
    if not isinstance(item, list):
        return f"{key} = {_value(item)}"
    if item and isinstance(item[0], dict):  # TOML keeps an inline table on one line
        return f"{key} = [{', '.join(map(_inline, item))}]"
    line = f"{key} = [{', '.join(map(_value, item))}]"
    return textwrap.fill(line, _WIDTH, subsequent_indent="    ", break_on_hyphens=False)


def _inline(table: Document) -> str:
    return "{ " + ", ".join(_line(key, item) for key, item in table.items()) + " }"


def _key(name: str) -> str:
    return tomli_w.dumps({name: 0}).rpartition(" = ")[0]


def _value(item: str | bool | float) -> str:
    if isinstance(item, str | bool):
        plain = printable(item) if isinstance(item, str) else item
        return tomli_w.dumps({"key": plain}).strip().partition(" = ")[2]
    return f"{item + 0.0:.{DIGITS}g}"
