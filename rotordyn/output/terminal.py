"""A result on screen: the verdict first, then the few tables that a designer needs."""

from rotordyn.output.screen import Screen
from rotordyn.output.tables import TextTable, first_screen, named_table
from rotordyn.results.result import Result

_VERDICT_STYLES = {"pass": "bold green", "fail": "bold red", "incomplete": "bold yellow"}
_MOST_ROWS = 24


def show_verdict(screen: Screen, result: Result, opening: str = "") -> None:
    lead = result.verdict.upper(), _VERDICT_STYLES[result.verdict]
    screen.paragraph(opening + result.summary, lead=lead)


def show_result(screen: Screen, result: Result) -> None:
    warnings = result.warnings
    show_verdict(screen, result)
    if result.title:
        screen.gap()
        screen.paragraph(result.title, "italic")
    for table in first_screen(result):
        _show(screen, table._replace(rows=table.rows[:_MOST_ROWS]))
        if more := len(table.rows[_MOST_ROWS:]):
            screen.paragraph(f"and {more} more rows: use --table {table.name}", "dim")
    screen.gap()
    for note in result.notes:
        screen.paragraph(note, "yellow" if note in warnings else "", lead=("-", "dim"))


def show_table(screen: Screen, result: Result, name: str) -> None:
    _show(screen, named_table(result, name))


def _show(screen: Screen, table: TextTable) -> None:
    headings = [
        _stacked(key, unit, max((len(row[column]) for row in table.rows), default=0))
        for column, (key, unit) in enumerate(table.headings)
    ]
    screen.table(table.title, headings, table.rows, table.numeric)


def _stacked(key: str, unit: str, width: int) -> str:
    """A heading broken at an underscore where it is wider than all below it."""
    if len(key) > max(10, len(unit) + 2, width):
        breaks = [at + 1 for at, letter in enumerate(key) if letter == "_"]
        if at := min(breaks, key=lambda at: abs(2 * at - len(key)), default=0):
            key = f"{key[:at]}\n{key[at:]}"
    return f"{key}\n[{unit}]" if unit else key
