"""A blade's own file: its mass and edgewise stiffness along the span, and its edgewise mode."""

import re
import stat
from dataclasses import dataclass
from itertools import takewhile
from pathlib import Path

from rotordyn.casefile.decoding import read_text
from rotordyn.errors import InputError
from rotordyn.importers.elastodyn.labels import Labels, is_number, number_of

MOST_ROWS = 10_000  # as in a case's columns
POWERS = range(2, 7)  # of the mode's polynomial
_COLUMNS = ("BlFract", "BMassDen", "EdgStff")
_END_TOLERANCE = 1e-5  # of the span, for fractions that were rounded


@dataclass(frozen=True)
class Blade:
    """In SI, with the factors of adjustment applied."""

    fractions: tuple[float, ...]
    mass_per_length: tuple[float, ...]
    rigidity: tuple[float, ...]
    shape: tuple[float, ...]  # a coefficient for each of POWERS
    damping_ratio: float


def read_blade(path: Path) -> Blade:
    labels = Labels(_text_of(path))
    fractions, masses, rigidities = zip(*_rows(labels), strict=True)
    mass_factor, stiffness_factor = labels.positive("AdjBlMs"), labels.positive("AdjEdSt")
    return Blade(
        fractions,
        tuple(mass_factor * each for each in masses),
        tuple(stiffness_factor * each for each in rigidities),
        tuple(labels.number(f"BldEdgSh({power})") for power in POWERS),
        labels.not_negative("BldEdDmp(1)") / 100,
    )


def _text_of(path: Path) -> str:
    """The path is the main file's choice, and a device or a pipe might never end."""
    fix = "give the blade file's path from the main file, since the blades are most of the inertia"
    try:
        status = path.stat()
    except OSError as error:
        raise InputError(f"it cannot be read ({str(error.strerror).lower()})", fix) from None
    if not (stat.S_ISREG(status.st_mode) and status.st_size):
        raise InputError("it is a folder, a device or an empty file", fix)
    try:
        return read_text(path).text
    except InputError as error:
        raise InputError(f"it {error.problem}", error.fix) from None


def _rows(labels: Labels) -> list[list[float]]:
    """Those of `_COLUMNS`."""
    count = labels.count("NBlInpSt", MOST_ROWS)
    header, lines = _table(labels.lines)
    if len(lines) != count:
        raise labels.fault("NBlInpSt", f"its table has {len(lines)} rows, so correct one of them")
    rows: list[list[float]] = []
    for line, cells in lines:
        if len(cells) != len(header):
            problem = f"line {line} has {len(cells)} values under {len(header)} headings"
            raise InputError(problem, "give one for each column")
        row = [_cell(cells[header.index(name.lower())], name, line) for name in _COLUMNS]
        if rows and row[0] <= rows[-1][0]:
            raise InputError(f"BlFract on line {line} does not rise", "put the rows in order")
        rows.append(row)
    # A single row stands for a uniform blade.
    if rows[0][0] > _END_TOLERANCE or (count > 1 and abs(rows[-1][0] - 1) > _END_TOLERANCE):
        problem = f"BlFract runs from {rows[0][0]:g} to {rows[-1][0]:g}"
        raise InputError(problem, "make it run from 0 to 1")
    return rows


def _table(lines: list[str]) -> tuple[list[str], list[tuple[int, list[str]]]]:
    """The headings in lower case, and each row with the number of its line."""
    split = ((line, _cells(content)) for line, content in enumerate(lines, 1))
    filled = ((line, cells) for line, cells in split if cells)
    headings = ([cell.lower() for cell in cells] for _, cells in filled if not is_number(cells[0]))
    header = next((each for each in headings if _is_header(each)), [])
    for name in _COLUMNS:
        if (uses := header.count(name.lower())) != 1:
            problem = f"the column {name} is {'given twice' if uses else 'missing'}"
            raise InputError(
                problem, "head the table with BlFract, BMassDen and EdgStff, once each"
            )
    below = ((line, cells) for line, cells in filled if cells[0][0] not in "([")  # not the units
    return header, list(takewhile(lambda row: _is_row(row[1]), below))


def _is_header(cells: list[str]) -> bool:
    """A title may name one column."""
    return sum(name.lower() in cells for name in _COLUMNS) > 1


def _is_row(cells: list[str]) -> bool:
    """A rule or a labelled value ends the table; a row with one bad cell does not."""
    return 2 * sum(map(is_number, cells)) > len(cells)


def _cells(line: str) -> list[str]:
    return re.split("[!#%]", line, maxsplit=1)[0].replace(",", " ").split()


def _cell(word: str, column: str, line: int) -> float:
    if (number := number_of(word, f"{column} on line {line}")) < 0:
        raise InputError(f"{column} on line {line} is {number:g}", "give 0 or more")
    return number
