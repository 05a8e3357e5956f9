"""A sweep as text, piece by piece, so that it can stream."""

import textwrap
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from rotordyn.errors import in_words
from rotordyn.output.plain import bare, csv_text, figure, heading
from rotordyn.output.printable import printable
from rotordyn.results.checks import Assessment
from rotordyn.results.result import Cell
from rotordyn.units import TEXT, Kind
from rotordyn.units.readable import Rounding, rounded
from rotordyn.version import __version__

_WIDTH, _GAP, _INDENT = 80, 2, 4
_OF_A_NUMBER, _OF_A_WORD, _ROOMY = 8, 10, 16  # widths of a column
_DIGITS = 4  # of a result


class Column(NamedTuple):
    key: str
    kind: Kind
    unit: str
    label: str = ""
    rounding: Rounding = "nearest"

    def readable(self, result: Any) -> str:
        if isinstance(result, float) and self.rounding != "nearest":
            result = float(rounded(result, _DIGITS, self.rounding))
        return figure(result, self.kind, _DIGITS)

    @property
    def in_words(self) -> str:
        return self.label or in_words(self.key)


class Row(NamedTuple):
    inputs: list[Cell]
    results: list[Any]
    outcome: str  # a verdict if one was needed, "invalid" or "not found"
    reason: str = ""
    warnings: tuple[str, ...] = ()
    assessment: Assessment | None = None  # if the checks were needed


def verdict_of(outcomes: Counter[str]) -> str:
    """Of many machines together."""
    return "pass" if set(outcomes) == {"pass"} else "fail" if outcomes["fail"] else "incomplete"


@dataclass(frozen=True)
class BareRows:
    """Separated by tabs, without a header."""

    columns: Sequence[Column]

    def head(self) -> str:
        return ""

    def body(self, rows: Sequence[Row], *, is_first: bool) -> str:
        lines = (bare([*row.inputs, *row.results, *filter(None, [row.reason])]) for row in rows)
        return "".join(line + "\n" for line in lines)

    def foot(self, verdict: str, notes: Sequence[str]) -> str:
        return ""


class CsvRows(BareRows):
    def head(self) -> str:
        return csv_text([[*(heading(each.key, each.unit) for each in self.columns), "error"]])

    def body(self, rows: Sequence[Row], *, is_first: bool) -> str:
        return csv_text([*row.inputs, *row.results, row.reason] for row in rows)


@dataclass(frozen=True)
class JsonRows(BareRows):
    """The usual object, with one table, `sweep`."""

    calculator: str
    title: str

    def head(self) -> str:
        import json

        columns = [
            *({"name": each.key, "unit": each.unit} for each in self.columns),
            {"name": "error", "unit": ""},
        ]
        start = json.dumps(
            {"calculator": self.calculator, "title": self.title, "version": __version__}
        )
        return (
            f'{start[:-1]},\n"tables": {{"sweep": {{"columns": {json.dumps(columns)}, "rows": [\n'
        )

    def body(self, rows: Sequence[Row], *, is_first: bool) -> str:
        import json

        lines = [json.dumps([*row.inputs, *row.results, row.reason or None]) for row in rows]
        return ("" if is_first else ",\n") + ",\n".join(lines)

    def foot(self, verdict: str, notes: Sequence[str]) -> str:
        import json

        rest = {"verdict": verdict, "values": {}, "checks": [], "notes": notes, "warnings": notes}
        return "\n]}},\n" + json.dumps(rest)[1:] + "\n"


@dataclass(frozen=True)
class TableRows(BareRows):
    """The widths are fixed beforehand, since the rows appear as they are computed.

    Columns that do not fit in one line continue on the next, in the headings and in each row.
    """

    input_widths: Sequence[int]  # the inputs come first, and are shown at every digit

    def head(self) -> str:
        keys = ", ".join(each.key for each in self.columns[len(self.input_widths) :])
        lines = [*textwrap.wrap(f"Keys of the results: {keys}", _WIDTH), ""]
        headings = [
            [*textwrap.wrap(printable(each.in_words), width), f"[{each.unit}]" if each.unit else ""]
            for each, width in zip(self.columns, self._widths, strict=True)
        ]
        for group in self._groups:
            height = max(len(headings[at]) for at in group)
            padded = ([""] * (height - len(headings[at])) + headings[at] for at in group)
            lines += filter(None, (self._line(group, row) for row in zip(*padded, strict=True)))
        return _text([*lines, "-" * min(_WIDTH, sum(self._widths) + _GAP * (len(headings) - 1))])

    def body(self, rows: Sequence[Row], *, is_first: bool) -> str:
        columns, lines = self.columns[len(self.input_widths) :], []
        for row in rows:
            cells = [bare(each) for each in row.inputs]
            if not row.reason:
                cells += map(Column.readable, columns, row.results)
            groups = (group for group in self._groups if group.start < len(cells))
            lines += [self._line(group, cells[group.start : group.stop]) for group in groups]
            if row.reason:
                lines[-1] += f"  {printable(row.reason)}"
        return _text(lines)

    @cached_property
    def _widths(self) -> list[int]:
        """Each as wide as its cells need, and then an even share of what is left."""
        results = self.columns[len(self.input_widths) :]
        cells = [
            *self.input_widths,
            *(_OF_A_WORD if c.kind is TEXT else _OF_A_NUMBER for c in results),
        ]
        words = ([*each.in_words.split(), f"[{each.unit}]"] for each in self.columns)
        longest = (min(max(map(len, each)), _ROOMY) for each in words)
        widths = list(map(max, cells, longest))
        while sum(widths) + _GAP * (len(widths) - 1) < _WIDTH and min(widths) < _ROOMY:
            widths[widths.index(min(widths))] += 1
        return widths

    @cached_property
    def _groups(self) -> list[range]:
        """The columns of each line."""
        starts, used = [0], 0
        for at, width in enumerate(self._widths):
            if at and used + width > _WIDTH:
                starts, used = [*starts, at], _INDENT
            used += width + _GAP
        return list(map(range, starts, [*starts[1:], len(self.columns)]))

    def _line(self, group: range, cells: Sequence[str]) -> str:
        padded = map(str.rjust, cells, self._widths[group.start :])
        return (" " * (_INDENT if group.start else 0) + (" " * _GAP).join(padded)).rstrip()


def _text(lines: Iterable[str]) -> str:
    """A reason, or a cell that is wider than foreseen, folds its line."""
    indent = " " * 2 * _INDENT
    return "".join(
        (line if len(line) <= _WIDTH else textwrap.fill(line, _WIDTH, subsequent_indent=indent))
        + "\n"
        for line in lines
    )
