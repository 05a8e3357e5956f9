"""A result on one screen: the verdict first, then as much as fits of what a designer needs."""

import textwrap
from collections.abc import Iterator, Sequence
from functools import cache
from typing import TYPE_CHECKING

from rotordyn.errors import listed
from rotordyn.output.screen import WIDTH, Screen
from rotordyn.output.tables import (
    TextTable,
    checks_table,
    keyed_table,
    panel_table,
    readable_table,
    shown_views,
)
from rotordyn.results.guard import guarded
from rotordyn.results.outputs import Excerpt, Panel
from rotordyn.results.result import Result

if TYPE_CHECKING:
    from rotordyn.output.variation.findings import Findings

MOST_LINES = 50
_VERDICT_STYLES = {"pass": "bold green", "fail": "bold red", "incomplete": "bold yellow"}
_ROWS_TO_TRY = 8, 6, 4  # of each table, before the last ones are dropped
_FEW = 4  # so many warnings or notes are shown even if they are alike
_ALIKE = 0.75  # the share of their words that two sentences of one kind have in common

View = Panel | Excerpt


def show_verdict(screen: Screen, result: Result, opening: str = "") -> None:
    lead = result.verdict.upper(), _VERDICT_STYLES[result.verdict]
    screen.paragraph(opening + result.summary, lead=lead)


def show_result(screen: Screen, result: Result) -> None:
    show_verdict(screen, result)
    _show_warnings_and_title(screen, result.warnings, result.title)
    _show(screen, checks_table(result))
    notes = screen.blank()
    for note in _without_repeats(result.remarks):
        notes.paragraph(note, lead=("-", "dim"))
    views = [view for view in shown_views(result) if _has_rows(result, view)]

    @cache
    def laid_out(at: int, rows: int) -> Screen:
        part = screen.blank()
        _show(part, _table_of(result, views[at], rows))
        return part

    for count, most_rows in _ever_shorter(len(views)):
        body = screen.blank()
        for at, view in enumerate(views[:count]):
            body.append(laid_out(at, _rows_shown(result, view, most_rows)))
        body.append(notes)
        body.gap()
        body.paragraph(_where_the_rest_is(views[count:]), "dim")
        if screen.height + 1 + body.height <= MOST_LINES:
            break
    screen.append(body)


def show_found(screen: Screen, statement: str, explanation: str) -> None:
    """What a search has found, with each input on a line of its own."""
    for line in statement.split(", "):
        screen.paragraph(line, "bold")
    if explanation:
        screen.paragraph(explanation)


def show_variation(screen: Screen, found: "Findings") -> None:
    from rotordyn.output.variation import words

    lead = found.verdict.upper(), _VERDICT_STYLES[found.verdict]
    screen.paragraph(words.summary(found), lead=lead)
    _show_warnings_and_title(screen, found.warnings, found.title)
    for table in words.tables(found):
        _show(screen, table)
    screen.gap()
    for note in words.notes(found):
        screen.paragraph(note, lead=("-", "dim"))


def _show_warnings_and_title(screen: Screen, warnings: Sequence[str], title: str) -> None:
    for warning in _without_repeats(warnings):
        screen.paragraph(warning, lead=("Warning:", "bold yellow"))
    if title:
        screen.gap()
        screen.paragraph(textwrap.shorten(title, 2 * WIDTH - 20), "italic")


def show_table(screen: Screen, result: Result, name: str) -> None:
    table = keyed_table(result, name)
    headings = [
        _stacked(key, unit, _widest(table, column))
        for column, (key, unit) in enumerate(table.headings)
    ]
    screen.table(table.title, headings, table.rows, table.numeric)


def _ever_shorter(views: int) -> Iterator[tuple[int, int]]:
    """So many views, of so many rows."""
    yield from ((views, rows) for rows in _ROWS_TO_TRY)
    yield from ((count, _ROWS_TO_TRY[-1]) for count in reversed(range(views)))


def _has_rows(result: Result, view: View) -> bool:
    if isinstance(view, Panel):
        return bool(panel_table(result, view).rows)
    with guarded(result.origin, view.name):
        return bool(getattr(result.analysis, view.name))


def _rows_shown(result: Result, view: View, most: int) -> int:
    if isinstance(view, Panel):
        return 0  # it is never shortened
    return min(most, view.most_rows, len(getattr(result.analysis, view.name)))


def _table_of(result: Result, view: View, count: int) -> TextTable:
    if isinstance(view, Panel):
        return panel_table(result, view)
    name, rank, analysis = view.name, view.rank, result.analysis
    rows = getattr(analysis, name)
    with guarded(result.origin, name):
        ranked = sorted(range(len(rows)), key=lambda at: rank(analysis, rows[at]) if rank else at)
    kept = sorted(ranked[:count])
    table = readable_table(result, name, kept, brief=True)
    share = f", {len(kept)} of {len(rows)}" if len(kept) < len(rows) else ""
    return table._replace(title=f"{table.title}{share} (--table {name})")


def _where_the_rest_is(dropped: Sequence[View]) -> str:
    names = [view.name for view in dropped if isinstance(view, Excerpt)]
    tables = f"--table {listed(names, 'or')}; " if names else ""
    return f"More: {tables}--report; --plot; --get KEY or checks.KEY.value"


def _without_repeats(sentences: Sequence[str]) -> list[str]:
    """Of many that differ only in a name or a number, the first stands for all."""
    if len(sentences) <= _FEW:
        return list(sentences)
    counts: dict[str, int] = {}
    for sentence in sentences:
        first = next((each for each in counts if _are_alike(each, sentence)), sentence)
        counts[first] = counts.get(first, 0) + 1
    return [
        f"{first} The report lists {count - 1} more like this." if count > 1 else first
        for first, count in counts.items()
    ]


def _are_alike(first: str, second: str) -> bool:
    words, others = (
        {word for word in each.split() if word.strip(".,").isalpha()} for each in (first, second)
    )
    return len(words & others) >= _ALIKE * max(len(words), len(others))


def _show(screen: Screen, table: TextTable) -> None:
    if table.rows:
        screen.table(table.title, _fitted(table), table.rows, table.numeric, table.keys)


def _fitted(table: TextTable) -> list[str]:
    """The headings, on as few lines as the width of the screen allows."""
    widths = [_widest(table, column) for column in range(len(table.headings))]
    for most in (WIDTH, 20, 16, 13, 10, 6):
        headings = [
            textwrap.wrap(
                f"{label} [{unit}]" if unit else label, max(most, width), break_long_words=False
            )
            for (label, unit), width in zip(table.headings, widths, strict=True)
        ]
        pairs = zip(headings, widths, strict=True)
        if sum(max(width, *map(len, lines)) + 2 for lines, width in pairs) - 2 <= WIDTH:
            break
    return ["\n".join(lines) for lines in headings]


def _widest(table: TextTable, column: int) -> int:
    return max((len(row[column]) for row in table.rows), default=0)


def _stacked(key: str, unit: str, width: int) -> str:
    """A heading broken at an underscore where it is wider than all below it."""
    if len(key) > max(10, len(unit) + 2, width):
        breaks = [at + 1 for at, letter in enumerate(key) if letter == "_"]
        if at := min(breaks, key=lambda at: abs(2 * at - len(key)), default=0):
            key = f"{key[:at]}\n{key[at:]}"
    return f"{key}\n[{unit}]" if unit else key
