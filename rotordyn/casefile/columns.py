"""Columns from a CSV file as spreadsheets save it, with the units in its header: `x [in]`."""

import csv
import io
import os.path
import re
import unicodedata
from collections.abc import Collection
from difflib import get_close_matches
from pathlib import Path
from typing import NamedTuple

from rotordyn.casefile.decoding import read_text
from rotordyn.casefile.numbers import could_be_thousands, readings
from rotordyn.casefile.quantities import shown
from rotordyn.casefile.spelling import folded
from rotordyn.errors import InputError, listed

_HEADING = re.compile(r"([^\[(]*)(?:\[(.*)\]|\((.*)\))?")
_Rows = list[tuple[int, list[str]]]  # each with its line number


class ColumnFile(NamedTuple):
    columns: dict[str, list[str]]  # of quantities with their units
    lines: list[int]  # of each row


def located(folder: Path, typed: str) -> Path:
    """Also where the path was written on Windows, or its accents were composed on a Mac."""
    forward = typed.replace("\\", "/")
    spellings = [typed, *(unicodedata.normalize(form, forward) for form in ("NFC", "NFD"))]
    return next(
        (folder / each for each in spellings if os.path.isfile(folder / each)), folder / typed
    )


def read_columns(path: Path, names: Collection[str]) -> ColumnFile:
    """The named columns that the file has. Others are passed over."""
    if not os.path.isfile(path):
        raise InputError("cannot be read (no such file)", "give its path from the case file")
    delimiter, ((_, header), *rows) = _table(read_text(path), names)
    places = _places(header, names)
    width = max(index for index, heading in enumerate(header) if heading) + 1
    for line, row in rows:
        if delimiter == "," and any(row[width:]):
            fix = "use decimal points, or separate the cells with semicolons"
            raise InputError(f"line {line} has more cells than the header", fix)
    filled = [
        (line, [row[at] if at < len(row) else "" for at, _ in places.values()])
        for line, row in rows
    ]
    filled = [(line, cells) for line, cells in filled if any(cells)]
    mark = _decimal_mark([cell for _, cells in filled for cell in cells], delimiter)
    columns = {
        name: [_cell(cells[index], unit, mark, f"line {line}", name) for line, cells in filled]
        for index, (name, (_, unit)) in enumerate(places.items())
    }
    return ColumnFile(columns, [line for line, _ in filled])


def _heading(heading: str) -> tuple[str, str]:
    parts = _HEADING.fullmatch(heading.lstrip("# "))
    if parts is None:
        return heading, ""
    unit = (parts[2] or parts[3] or "").strip()
    return folded(parts[1]), "" if unit in ("-", "1") else unit


def _table(text: str, names: Collection[str]) -> tuple[str, _Rows]:
    """The delimiter, and the rows from the header on."""
    for delimiter in ";\t,":
        reader = csv.reader(
            io.StringIO(text), delimiter=delimiter, skipinitialspace=delimiter != "\t"
        )
        try:
            rows = [(reader.line_num, [cell.strip() for cell in row]) for row in reader]
        except csv.Error:
            continue
        for index, (_, row) in enumerate(rows[:200]):
            if sum(_heading(cell)[0] in names for cell in row) >= 2:
                # A remark has a space after its #, unlike a spreadsheet's #DIV/0!
                later = [
                    each for each in rows[index + 1 :] if not "".join(each[1]).startswith("# ")
                ]
                return delimiter, [rows[index], *later]
    fix = "add one, with each unit in brackets"
    raise InputError(f"has no header row that names two of {listed(names)}", fix)


def _places(header: list[str], names: Collection[str]) -> dict[str, tuple[int, str]]:
    headings = list(map(_heading, header))
    absent = set(names) - {name for name, _ in headings}
    places: dict[str, tuple[int, str]] = {}
    for index, (name, unit) in enumerate(headings):
        if name in places:
            raise InputError(f'has two columns "{name}"', "remove one")
        if name in names:
            places[name] = index, unit
        elif meant := get_close_matches(name, absent, 1, 0.8):
            raise InputError(
                f'has a column "{name}"', f'name it "{meant[0]}", or something unlike that'
            )
    return places


def _decimal_mark(cells: list[str], delimiter: str) -> str:
    """The file's habit, from the cells that leave no doubt, or else from its delimiter."""
    last_marks = (
        re.search(r"([.,])[0-9]+(?![0-9.,])", cell)
        for cell in cells
        if not could_be_thousands(cell)
    )
    marks = {found[1] for found in last_marks if found and found.string.count(found[1]) == 1}
    if not marks and delimiter == ";" and any("," in cell for cell in cells):
        return ","
    return "," if marks == {","} else "."


def _cell(cell: str, unit: str, mark: str, line: str, name: str) -> str:
    if not cell:
        raise InputError(f"{line} has no {name}", "fill the cell or remove the row")
    numbers, own_unit = readings(cell)
    if not numbers or (own_unit and unit and own_unit != unit):
        raise InputError(f"{line} has {shown(cell)} for {name}", "write a plain number")
    if could_be_thousands(cell) and mark not in cell:
        problem = f"{line} has {shown(cell)} for {name}, which could be a decimal or thousands"
        raise InputError(problem, "write it without a separator for thousands")
    return f"{numbers[0]!r} {unit or own_unit}".strip()
