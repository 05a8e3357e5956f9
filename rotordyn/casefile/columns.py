"""Columns from a CSV file as spreadsheets save it, with the units in its header: `x [in]`."""

import csv
import io
import os.path
import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cached_property
from itertools import islice
from pathlib import Path

from rotordyn.casefile.decoding import read_text
from rotordyn.casefile.headings import Heading, Kinds, heading, scaled_unit, vet_factor
from rotordyn.casefile.inputs import Group, ListOf, Number
from rotordyn.casefile.numbers import doubtful_mark, readings, unmistakable, vet_sign
from rotordyn.casefile.quantities import shown
from rotordyn.casefile.thousands import SETTLE_IT, likely_thousands
from rotordyn.errors import InputError, listed
from rotordyn.units import KINDS, Units, is_unit_of

_Row = tuple[int, list[str]]  # with its line number
_Rows = list[_Row]
_MOST_TITLE_ROWS = 200
_A_SLIP = 0.8  # the likeness of a misspelt name to the right one


def located(folder: Path, typed: str) -> Path:
    """Also where the path was written on Windows, or its accents were composed on a Mac."""
    forward = typed.replace("\\", "/")
    spellings = [typed, *(unicodedata.normalize(form, forward) for form in ("NFC", "NFD"))]
    return next(
        (folder / each for each in spellings if os.path.isfile(folder / each)), folder / typed
    )


@dataclass(frozen=True)
class ColumnFile:
    header: list[str]
    rows: _Rows  # those with data
    places: dict[int, Heading]  # the columns that are read
    delimiter: str
    kinds: Kinds
    units: Units

    @property
    def lines(self) -> list[int]:
        return [line for line, _ in self.rows]

    def columns(self) -> tuple[dict[str, list[str]], list[InputError]]:
        """Quantities with their units, and the fault of each cell that holds none."""
        columns: dict[str, list[str]] = {each.name: [] for each in self.places.values()}
        errors = []
        for line, row in self.rows:
            for at, column in self.places.items():
                try:
                    columns[column.name].append(self._quantity(row[at], column))
                except InputError as error:
                    errors.append(InputError(f"line {line} {error.problem}", error.fix))
        return columns, errors

    def warnings(self) -> Iterator[str]:
        if unused := self._unused:
            yield (
                f"has numbers that are not used, in {listed(unused)}. The columns that it can "
                f"have are {listed(self.kinds)}, each with its unit in brackets."
            )
        if not (self.units.decimal or self._shown_marks):
            yield from islice(self._doubts(), 1)

    @property
    def _unused(self) -> list[str]:
        width = max((len(row) for _, row in self.rows), default=0)
        return [
            f'"{self.header[at]}"' if any(self.header[at : at + 1]) else f"column {at + 1}"
            for at in range(width)
            if at not in self.places and _has_numbers(self.rows, at)
        ]

    def _doubts(self) -> Iterator[str]:
        is_suspect = self.delimiter == ";" or any(cell.count(".") > 1 for cell in self._cells)
        for line, row in self.rows:
            for at, (name, unit, scale, _) in self.places.items():
                text = row[at] if readings(row[at])[1] else f"{row[at]} {unit}"
                kind = self.kinds[name]
                if both := likely_thousands(text, name, kind, self.units, is_suspect=is_suspect):
                    times = f", times {scale:g}" if scale != 1 else ""
                    yield (
                        f"line {line} has {row[at]} for {name}, which is read as {both[0]} and "
                        f"not as {both[1]}{times}. {SETTLE_IT}"
                    )

    @cached_property
    def _cells(self) -> list[str]:
        return [row[at] for _, row in self.rows for at in self.places]

    @cached_property
    def _shown_marks(self) -> set[str]:
        """The decimal marks of the cells that leave no doubt."""
        last_marks = (
            re.search(r"([.,])[0-9]+(?![0-9.,])", cell)
            for cell in self._cells
            if not doubtful_mark(cell)
        )
        marks = {found[1] for found in last_marks if found and found.string.count(found[1]) == 1}
        has_commas = any("," in cell for cell in self._cells)
        if self.units.decimal and self.delimiter == "," and not has_commas:
            marks.add(".")
        return marks

    @cached_property
    def _mark(self) -> str:
        """The case's, or else the file's own habit, or else that of its delimiter."""
        marks = self._shown_marks
        if not marks and self.delimiter == ";" and any("," in cell for cell in self._cells):
            marks = {","}
        return self.units.decimal or ("," if marks == {","} else ".")

    def _quantity(self, cell: str, column: Heading) -> str:
        if not cell:
            raise InputError(f"has no {column.name}", "fill the cell or remove the row")
        vet_sign(cell, column.name)
        (numbers, unit), has = readings(cell, self._mark), f"has {shown(cell)} for {column.name}"
        if not numbers or (unit and column.unit and (unit, 1) != (column.unit, column.scale)):
            raise InputError(has, "write a plain number")
        if mark := doubtful_mark(cell):
            if self.units.decimal and self._shown_marks - {self.units.decimal}:
                problem = (
                    f"{has}, but the file seems to have another decimal mark than units.decimal"
                )
                raise InputError(problem, "use one mark in the case and its files")
            if mark != self._mark and not self.units.decimal:
                fix = 'remove the separator, or give decimal = "point" or "comma" in [units]'
                raise InputError(f"{has}, which could be a decimal or thousands", fix)
        return f"{unmistakable(numbers[0] * column.scale)} {column.unit or unit}".strip()


def read_columns(path: Path, form: Group, units: Units) -> ColumnFile:
    if not os.path.isfile(path):
        raise InputError("cannot be read (no such file)", "give its path from the case file")
    kinds = {
        name: each.form.item.kind
        for name, each in form.inputs.items()
        if isinstance(each.form, ListOf) and isinstance(each.form.item, Number)
    }
    delimiter, above, ((_, header), *rows) = _table(read_text(path).text, kinds)
    rows = [(line, row + [""] * (len(header) - len(row))) for line, row in rows if any(row)]
    places = _places(header, rows, form, kinds)
    if rows and _is_a_row_of_units(rows[0][1], places, kinds):
        places = _with_units(places, kinds, *rows.pop(0))
    elif len(above[1]) > max(places, default=0) and _is_a_row_of_units(above[1], places, kinds):
        places = _with_units(places, kinds, *above)
    while rows and _is_a_footnote(rows[-1][1]):
        rows.pop()
    width = max(index for index, text in enumerate(header) if text) + 1
    for line, row in rows:
        if delimiter == "," and any(row[width:]):
            fix = "use decimal points, or separate the cells with semicolons"
            raise InputError(f"line {line} has more cells than the header", fix)
    filled = [(line, row) for line, row in rows if any(row[at] for at in places)]
    return ColumnFile(header, filled, places, delimiter, kinds, units)


def _table(text: str, kinds: Kinds) -> tuple[str, _Row, _Rows]:
    """The delimiter, the row above the header, and the rows from it on.

    A header with exact names comes first, since a title may look like a loose one.
    """
    tables = []
    for delimiter in ";\t,":
        reader = csv.reader(
            io.StringIO(text), delimiter=delimiter, skipinitialspace=delimiter != "\t"
        )
        try:
            rows = [(reader.line_num, [cell.strip() for cell in row]) for row in reader]
        except csv.Error:
            continue
        for index, (_, row) in enumerate(rows[:_MOST_TITLE_ROWS]):
            headings = [heading(cell, kinds) for cell in row if not _is_number(cell)]
            if len(wanted := [each for each in headings if each.name in kinds]) >= 2:
                is_loose = sum(each.is_exact for each in wanted) < 2
                tables.append(
                    (is_loose, delimiter, rows[index - 1] if index else (0, []), rows[index:])
                )
    if not tables:
        fix = "add one, with each unit in brackets"
        raise InputError(f"has no header row that names two of {listed(kinds)}", fix)
    _, delimiter, above, (header, *later) = min(tables, key=lambda table: table[0])
    # A remark has a space after its #, unlike a spreadsheet's #DIV/0!
    later = [each for each in later if not "".join(each[1]).startswith("# ")]
    return delimiter, above, [header, *later]


def _places(header: list[str], rows: _Rows, form: Group, kinds: Kinds) -> dict[int, Heading]:
    headings = [heading(text, kinds) for text in header]
    exact = {each.name for each in headings if each.is_exact}
    taken = exact | {
        key
        for choice in form.alternatives
        for keys in choice.options
        for key in keys
        if any(exact & set(others) for others in choice.options if others != keys)
    }
    absent = set(kinds) - {each.name for each in headings}
    places: dict[int, Heading] = {}
    for at, each in enumerate(headings):
        if each.name not in kinds:
            vet_factor(header[at], {name: kinds[name] for name in absent})
            if meant := get_close_matches(each.name, absent, 1, _A_SLIP):
                fix = f'name it "{meant[0]}" if it is that, or else something unlike it'
                raise InputError(f'has a column "{each.name}"', fix)
        elif each.is_exact or (each.name not in taken and _has_numbers(rows, at)):
            if re.match("[-−–][^ ]", header[at]):
                fix = f"name it {each.name}, and give each cell its true sign"
                raise InputError(f'has a column "{header[at]}" with a minus sign', fix)
            if any(other.name == each.name for other in places.values()):
                raise InputError(f'has two columns "{each.name}"', "remove one")
            places[at] = each
    return places


def _is_a_row_of_units(row: list[str], places: dict[int, Heading], kinds: Kinds) -> bool:
    """A cell such as 1000 N/m could be data, so one of them must be a unit and nothing more."""
    cells = [(row[at].strip("[]()"), kinds[each.name]) for at, each in places.items()]
    has_no_data = not any(_is_number(cell) and cell != "1" for cell, _ in cells)
    are_dashes = all(cell in ("-", "–") for cell, _ in cells)
    return are_dashes or (has_no_data and any(is_unit_of(*each) for each in cells))


def _with_units(
    places: dict[int, Heading], kinds: Kinds, line: int, row: list[str]
) -> dict[int, Heading]:
    united = {}
    for at, each in places.items():
        scale, unit = scaled_unit(row[at])
        if unit and each.unit and (unit, scale) != (each.unit, each.scale):
            problem = f"line {line} gives {each.name} another unit than its heading does"
            raise InputError(problem, "remove one of them")
        if kinds[each.name].si and not (row[at] or each.unit):
            raise InputError(f"line {line} gives no unit for {each.name}", "fill that cell")
        united[at] = each._replace(unit=unit, scale=scale) if unit or scale != 1 else each
    return united


def _is_a_footnote(row: list[str]) -> bool:
    """A line of text, and not a last row with a slip in it."""
    first, *others = [cell for cell in row if cell]
    if not re.match(r"[*©(\[]? ?[^\W\d_]{2}", first):
        return False
    is_a_label = ":" in first and not _is_number(first.partition(":")[2])
    return not others or is_a_label or (" " in first and not any(map(_is_number, others)))


def _has_numbers(rows: _Rows, at: int) -> bool:
    """With or without their units."""
    cells = (readings(cell) for _, row in rows for cell in row[at : at + 1])
    return any(
        numbers and (not unit or any(is_unit_of(unit, kind) for kind in KINDS.values()))
        for numbers, unit in cells
    )


def _is_number(cell: str) -> bool:
    numbers, rest = readings(cell)
    return bool(numbers) and not rest
