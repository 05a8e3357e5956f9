"""A result's tables as text at five digits, for the terminal and the report alike."""

from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from rotordyn.output.plain import figure
from rotordyn.results.outputs import Panel
from rotordyn.results.result import Result
from rotordyn.units import NUMBER, TEXT

_OUTCOMES = {True: "pass", False: "FAIL", None: "unchecked"}


class TextTable(NamedTuple):
    title: str
    headings: Sequence[tuple[str, str]]  # each with its unit
    rows: Sequence[Sequence[str]]
    numeric: Collection[int] = ()
    name: str = ""  # for --table


def first_screen(result: Result, *, brief: bool = True) -> Iterator[TextTable]:
    """The checks, and those of the declared views that have something to show."""
    tables = [named_table(result, "checks", tidy=True)]
    for view in result.outputs.screen:
        if not isinstance(view, Panel):
            tables.append(named_table(result, view.name, tidy=True, brief=brief))
        elif view.applies is None or view.applies(result.analysis):
            tables.append(_panel(result, view))
    return (table for table in tables if table.rows)


def named_table(result: Result, name: str, *, tidy: bool = False, brief: bool = False) -> TextTable:
    """`tidy` leaves out the empty columns, and `brief` those of lesser use."""
    declared = result.outputs.tables.get(name)
    hidden = [each.key for each in declared.columns if not each.on_screen] if declared else []
    headings: list[tuple[str, str]] = []
    columns, numeric = [], []
    for key, column in result.table(name).items():
        unit = result.units.unit(column.kind)
        cells = column.to(unit)
        is_empty = all(cell is None or cell is False or cell == "" for cell in cells)
        if (brief and key in hidden) or (tidy and is_empty and key != "passed"):
            continue
        kinds = [column.kind] * len(cells)
        if declared is None and key == "passed":
            key, cells = "outcome", [_OUTCOMES[cell] for cell in cells]
        elif declared is None and key in ("value", "limit"):  # each check has a kind of its own
            kinds = [check.kind for check in result.checks]
        elif column.kind is NUMBER and all(
            isinstance(cell, float) and cell.is_integer() for cell in cells
        ):
            cells = list(map(int, cells))
        if column.kind is not TEXT:
            numeric.append(len(headings))
        headings.append((key, unit))
        columns.append(list(map(figure, cells, kinds)))
    title = f"{declared.label} ({name})" if declared else "Checks"
    return TextTable(title, headings, list(zip(*columns, strict=True)), numeric, name)


def _panel(result: Result, panel: Panel) -> TextTable:
    rows, unit = [], result.units.unit
    for label, values in panel.rows.items():
        readings = [result.read(result.outputs.key_of(each)) if each else None for each in values]
        if present := [each for each in readings if each and each.data is not None]:
            cells = [
                figure(each.to(unit(each.kind)), each.kind) if each else "" for each in readings
            ]
            rows.append([label, *cells, unit(present[0].kind)])
    headings = [(each, "") for each in ("", *panel.headings, "unit")]
    return TextTable(panel.title, headings, rows, range(1, len(headings) - 1))
