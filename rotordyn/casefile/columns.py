"""Columns from a CSV file whose headers carry the units, as in `x [in]`."""

import csv
import io
import re
from collections.abc import Collection
from pathlib import Path

from rotordyn.casefile.decoding import read_text
from rotordyn.casefile.quantities import shown, split
from rotordyn.errors import InputError, listed

_HEADER = re.compile(r"([^\[(]*)(?:\[(.*)\]|\((.*)\))?")


def read_columns(path: Path, names: Collection[str]) -> dict[str, list[str]]:
    """The named columns that the file has, as lists of quantities with their units."""
    (_, header), *rows = _rows(read_text(path), names)
    found: dict[str, list[str]] = {}
    for line, row in rows:
        if any(row[len(header) :]):
            fix = "use decimal points, and no separators within a number"
            raise InputError(f"line {line} has more cells than the header", fix)
    for index, heading in enumerate(header):
        name, unit = _heading(heading)
        if name in found:
            raise InputError(f'has two columns "{name}"', "remove one")
        if name in names:
            found[name] = [_cell(row, index, line, name, unit) for line, row in rows]
    return found


def _heading(heading: str) -> tuple[str, str]:
    parts = _HEADER.fullmatch(heading)
    if parts is None:
        return heading, ""
    return parts[1].strip().lower(), (parts[2] or parts[3] or "").strip()


def _rows(text: str, names: Collection[str]) -> list[tuple[int, list[str]]]:
    """The filled rows from the header on, with their line numbers."""
    for delimiter in ",;\t":
        reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
        try:
            rows = [(reader.line_num, [cell.strip() for cell in row]) for row in reader]
        except csv.Error:
            continue
        for index, (_, row) in enumerate(rows):
            if sum(_heading(cell)[0] in names for cell in row) >= 2:
                return [(line, row) for line, row in rows[index:] if any(row)]
    raise InputError(
        f"has no header row naming {listed(names)}", "add one, with each unit in brackets"
    )


def _cell(row: list[str], index: int, line: int, name: str, unit: str) -> str:
    cell = row[index] if index < len(row) else ""
    parts = split(cell)
    if not cell:
        raise InputError(f"line {line} has no {name}", "fill the cell or remove the row")
    if parts is None or (parts[1] and unit):
        fix = "write a plain number, with a decimal point and no separators"
        raise InputError(f"line {line} has {shown(cell)} for {name}", fix)
    return f"{cell} {unit}".strip()
