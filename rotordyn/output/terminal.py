"""A result on screen: the verdict first, then the few tables that a designer needs."""

from rotordyn.output.plain import figure
from rotordyn.output.screen import Screen
from rotordyn.result import Panel, Result
from rotordyn.units import NUMBER, TEXT

_VERDICT_STYLES = {"pass": "bold green", "fail": "bold red", "incomplete": "bold yellow"}
_MOST_ROWS = 24
_OUTCOMES = {True: "pass", False: "FAIL", None: "unchecked"}


def show_result(screen: Screen, result: Result) -> None:
    verdict = result.verdict
    screen.paragraph(result.summary, lead=(verdict.upper(), _VERDICT_STYLES[verdict]))
    if result.title:
        screen.gap()
        screen.paragraph(result.title, "italic")
    if result.checks:
        show_table(screen, result, "checks")
    for view in result.outputs.screen:
        if isinstance(view, Panel):
            _show_panel(screen, result, view)
        else:
            show_table(screen, result, view, brief=True)
    screen.gap()
    for note in result.notes:
        screen.paragraph(note, "yellow" * (note in result.warnings), lead=("-", "dim"))


def show_table(screen: Screen, result: Result, name: str, *, brief: bool = False) -> None:
    """`brief` leaves out the columns that are empty or of lesser use, and an empty table."""
    table = result.table(name)
    declared = next((each for each in result.outputs.tables if each.key == name), None)
    hidden = [each.key for each in declared.columns if not each.on_screen] if declared else []
    headings: list[str] = []
    columns, numeric = [], []
    for key, column in table.items():
        unit = result.units.unit(column.kind)
        cells = column.to(unit)
        if brief and (key in hidden or all(cell is None for cell in cells)):
            continue
        if column.kind is not TEXT:
            numeric.append(len(headings))
        if column.kind is NUMBER and all(isinstance(c, float) and c.is_integer() for c in cells):
            cells = list(map(int, cells))
        texts = [figure(cell, column.kind) for cell in cells]
        if declared is None and key == "passed":
            key, texts = "outcome", [_OUTCOMES[cell] for cell in cells]
        elif declared is None and key in ("value", "limit"):  # each check has a kind of its own
            texts = list(map(figure, column.to(unit), [check.kind for check in result.checks]))
        headings.append(_stacked(key, unit, texts))
        columns.append(texts)
    if columns:
        title = f"{declared.meaning} ({name})" if declared else "Checks"
        rows = list(zip(*columns, strict=True))
        shown = rows[:_MOST_ROWS] if brief else rows
        screen.table(title, headings, shown, numeric)
        if len(shown) < len(rows):
            screen.paragraph(f"and {len(rows) - len(shown)} more rows: use --table {name}", "dim")


def _stacked(key: str, unit: str, cells: list[str]) -> str:
    """A heading broken at an underscore where it is wider than all below it."""
    if len(key) > max(10, len(unit) + 2, *map(len, cells)):
        breaks = [at + 1 for at, letter in enumerate(key) if letter == "_"]
        if at := min(breaks, key=lambda at: abs(2 * at - len(key)), default=0):
            key = f"{key[:at]}\n{key[at:]}"
    return f"{key}\n[{unit}]" if unit else key


def _show_panel(screen: Screen, result: Result, panel: Panel) -> None:
    rows = []
    for label, keys in panel.rows.items():
        readings = [None if key is None else result.read(key) for key in keys]
        present = [each for each in readings if each and each.data is not None]
        if present:
            unit = result.units.unit(present[0].kind)
            cells = [
                figure(each.to(result.units.unit(each.kind)), each.kind) if each else ""
                for each in readings
            ]
            rows.append([label, *cells, unit])
    if rows:
        headings = ["", *panel.headings, "unit"]
        screen.table(panel.title, headings, rows, range(1, len(headings) - 1))
