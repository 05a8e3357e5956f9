"""A sweep as text, piece by piece, so that it can stream."""

import textwrap
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from rotordyn.output.plain import bare, csv_text, figure, heading
from rotordyn.output.printable import printable
from rotordyn.results.result import Cell
from rotordyn.units import Kind
from rotordyn.version import __version__


class Column(NamedTuple):
    key: str
    kind: Kind
    unit: str


class Row(NamedTuple):
    inputs: list[Cell]
    results: list[Any]
    outcome: str  # a verdict if one was needed, "invalid" or "not found"
    reason: str = ""
    warnings: tuple[str, ...] = ()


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
            {"name": key, "unit": unit} for key, _, unit in [*self.columns, ("error", None, "")]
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
    """The widths are fixed beforehand, since the rows appear as they are computed."""

    inputs: int  # so many columns are shown at every digit

    @property
    def _width(self) -> int:
        return max(10, min(18, 82 // len(self.columns) - 2))

    def head(self) -> str:
        headings = []
        for key, _, unit in self.columns:
            words = printable(key).replace(".", ".\0").replace("_", "_\0").split("\0")
            lines = [""]
            for word in words:
                if lines[-1] and len(lines[-1] + word) > self._width:
                    lines.append("")
                lines[-1] += word
            headings.append([*lines, f"[{unit}]" if unit else ""])
        height = max(map(len, headings))
        rows = zip(*([""] * (height - len(each)) + each for each in headings), strict=True)
        rule = "-" * (len(self.columns) * (self._width + 2) - 2)
        return "".join(self._line(row) for row in rows if any(row)) + rule + "\n"

    def body(self, rows: Sequence[Row], *, is_first: bool) -> str:
        kinds = [each.kind for each in self.columns[self.inputs :]]
        lines = []
        for row in rows:
            cells = [bare(each) for each in row.inputs]
            if row.reason:
                start = self._line(cells).rstrip("\n") + "  "
                indent = " " * min(len(start), 20)
                reason = printable(row.reason)
                lines.append(
                    textwrap.fill(reason, 80, initial_indent=start, subsequent_indent=indent) + "\n"
                )
            else:
                lines.append(self._line([*cells, *map(figure, row.results, kinds)]))
        return "".join(lines)

    def _line(self, cells: Sequence[str]) -> str:
        width = self._width
        return "  ".join([cell.rjust(width) for cell in cells]).rstrip() + "\n"
