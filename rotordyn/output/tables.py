"""A result's checks, values and tables as text, for the terminal and the report alike."""

from collections.abc import Collection, Sequence
from typing import Any, NamedTuple

from rotordyn.output.plain import figure
from rotordyn.results.checks import Check
from rotordyn.results.declarations import Value
from rotordyn.results.guard import guarded
from rotordyn.results.outputs import Excerpt, Panel
from rotordyn.results.result import Cell, Result
from rotordyn.units import FRACTION, LENGTH, NUMBER, TEXT, Kind, Units, factor
from rotordyn.units.readable import Rounding, digits_for, printed

OUTCOMES = {True: "pass", False: "FAIL", None: "unchecked"}
_STRICTLY = {"min": "over", "max": "under"}
_MOST_DIGITS = 10


class TextTable(NamedTuple):
    title: str  # without one, the first heading serves
    headings: Sequence[tuple[str, str]]  # each with its unit
    rows: Sequence[Sequence[str]]
    numeric: Collection[int] = ()
    name: str = ""  # for --table
    keys: int | None = None  # the column that holds keys


def readable(cell: Cell, kind: Kind, units: Units, rounding: Rounding = "nearest") -> str:
    """With its unit. A separation of many times the speed says no more than "over 100%"."""
    if not isinstance(cell, float):
        return figure(cell, kind)
    return "over 100%" if kind is FRACTION and cell > 1 else units.brief(cell, kind, rounding)


def value_and_limit(check: Check, units: Units) -> tuple[str, str]:
    """In one unit, and with digits enough to tell them apart."""
    value, limit, kind = check.value, check.limit, check.kind
    absent = "-" if check.passed is None else "none"
    if limit is None:
        return absent if value is None else readable(value, kind, units), "-"
    is_strict = value == limit and check.passed is False
    bound = _STRICTLY[check.bound] if is_strict else check.bound
    if value is None or (kind is FRACTION and value > 1):
        shown = absent if value is None else readable(value, kind, units)
        return shown, f"{bound} {units.brief(limit, kind)}"
    for digits in range(3, _MOST_DIGITS):
        first, second = (
            units.brief(each, kind, digits=digits, like=limit or value) for each in (value, limit)
        )
        if first != second or value == limit:
            break
    return first, f"{bound} {second}"


def outcome_of(check: Check, result: Result) -> str:
    if check.name not in result.skip:
        return OUTCOMES[check.passed]
    return "fails, waived" if check.passed is False else "waived"


def every_check(result: Result) -> list[Check]:
    """Waived or not, in the order in which they are declared."""
    order = list(result.outputs.checks.criteria)
    checks = [*result.assessment.counted, *result.assessment.waived]
    return sorted(checks, key=lambda check: order.index(check.name))


def checks_table(result: Result) -> TextTable:
    rows = [
        [each.label, *value_and_limit(each, result.units), outcome_of(each, result), each.name]
        for each in every_check(result)
    ]
    headings = [(each, "") for each in ("Check", "Value", "Limit", "Result", "Key")]
    return TextTable("", headings, rows, (1, 2), keys=4)


def shown_views(result: Result) -> list[Panel | Excerpt]:
    """Those that are meant for this machine."""
    with guarded(result.origin, "screen"):
        views = result.outputs.screen
        return [view for view in views if view.applies is None or view.applies(result.analysis)]


def panel_table(result: Result, panel: Panel) -> TextTable:
    """A row's key is that of its first value."""
    rows = []
    for label, values in panel.rows.items():
        cells = [_of_a_panel(result, each) if each else "" for each in values]
        if values[0] and cells[0]:
            rows.append([label, *cells, result.outputs.key_of(values[0])])
    headings = [(each, "") for each in (panel.title, *panel.headings, "Key")]
    last = len(headings) - 1
    return TextTable("", headings, rows, range(1, last), keys=last)


def _of_a_panel(result: Result, value: Value[Any]) -> str:
    cell = result.read(result.outputs.key_of(value)).data
    assert not isinstance(cell, list)
    if isinstance(cell, float) and value.kind is LENGTH and value.rounding != "nearest":
        return result.units.text(cell, LENGTH, value.rounding)  # to set beside a size as typed
    return "" if cell is None else readable(cell, value.kind, result.units, value.rounding)


def readable_table(
    result: Result, name: str, rows: Sequence[int] | None = None, *, brief: bool = False
) -> TextTable:
    """Under plain headings, without empty columns. `brief` leaves out those of lesser use too."""
    declared = result.outputs.tables[name]
    by_key = {each.key: each for each in declared.columns if not each.spread}
    headings: list[tuple[str, str]] = []
    columns, numeric = [], []
    for key, reading in result.readings(name).items():
        assert isinstance(reading.data, list)
        column = by_key.get(key)
        cells = reading.data if rows is None else [reading.data[row] for row in rows]
        if not any(cell not in (None, "") and cell is not False for cell in cells):
            continue
        if brief and column and (not column.on_screen or (column.is_often_zero and not any(cells))):
            continue
        if reading.kind is not TEXT:
            numeric.append(len(headings))
        unit, texts = _readable_column(cells, reading.kind, result.units)
        headings.append((column.label if column else key, unit))
        columns.append(texts)
    return TextTable(declared.label, headings, list(zip(*columns, strict=True)), numeric, name)


def _readable_column(cells: Sequence[Cell], kind: Kind, units: Units) -> tuple[str, list[str]]:
    """All in the unit that suits the largest."""
    numbers = [cell for cell in cells if isinstance(cell, float)]
    if kind is FRACTION or not numbers:
        return "", [readable(cell, kind, units) for cell in cells]
    if kind is NUMBER and all(each.is_integer() for each in numbers):
        return "", [figure(int(each) if isinstance(each, float) else each, kind) for each in cells]
    unit = units.unit_for(max(map(abs, numbers)), kind)
    shown = [cell / factor(unit, kind) if isinstance(cell, float) else cell for cell in cells]
    least = units.digits_of(kind)
    return printed(unit), [
        figure(each, kind, digits_for(each, least) if isinstance(each, float) else least)
        for each in shown
    ]


def keyed_table(result: Result, name: str) -> TextTable:
    """For `--table`: each column that has a value, under its key and in its display unit."""
    declared = result.outputs.tables.get(name)
    headings: list[tuple[str, str]] = []
    columns, numeric = [], []
    for key, column in result.readings(name).items():
        unit = result.units.unit(column.kind)
        cells: list[Any] = column.to(unit)
        if declared and cells and all(cell is None for cell in cells):
            continue
        kinds = [column.kind] * len(cells)
        if declared is None and key == "passed":
            key, cells = "outcome", [OUTCOMES[cell] for cell in cells]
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
