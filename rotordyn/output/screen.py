"""Paragraphs and tables for people, within 80 columns. Text is never read as markup."""

import io
import os
from collections.abc import Collection, Iterator, Sequence
from typing import TextIO

from rich import box
from rich.cells import cell_len
from rich.console import Console
from rich.segment import Segment, Segments
from rich.table import Table
from rich.text import Text

from rotordyn.output.printable import printable

WIDTH = 80
_GAP = 2
_MOST_LAID_OUT = 40  # rich is slow over many cells, so plain rows and later ones are only padded
_WIDEST_TEXT = 36
_RULED = box.Box("    \n    \n ── \n    \n    \n    \n    \n    \n")
_RULED_ASCII = box.Box("    \n    \n -- \n    \n    \n    \n    \n    \n", ascii=True)
_STYLES = {"pass": "green", "ok": "green", "FAIL": "bold red", "unchecked": "yellow"}


class _StreamConsole(Console):
    def on_broken_pipe(self) -> None:
        raise BrokenPipeError  # rich would exit with status 1, which means a failed check


def console_on(stream: TextIO) -> Console:
    """With styles on a terminal only. Rich finds out how an old Windows console takes them."""
    is_styled = stream.isatty() and not os.environ.get("NO_COLOR")
    return _StreamConsole(
        file=stream,
        color_system="auto" if is_styled else None,
        force_terminal=stream.isatty(),
        force_jupyter=False,
    )


class Screen:
    """Lines that are laid out once, and then shown on a stream or taken as plain text."""

    def __init__(self, *, unicode: bool = True) -> None:
        self._lines: list[list[Segment]] = []
        self._box = _RULED if unicode else _RULED_ASCII
        self._console = Console(
            file=io.StringIO(), width=WIDTH, height=WIDTH, force_jupyter=False, legacy_windows=False
        )

    def text(self) -> str:
        return "".join(segment.text for segment in self._segments())

    def show(self, stream: TextIO) -> None:
        console_on(stream).print(Segments(self._segments()), crop=False)

    def _segments(self) -> Iterator[Segment]:
        for line in self._lines:
            width = cell_len("".join(segment.text for segment in line).rstrip())
            yield from Segment.adjust_line_length(line, width, pad=False)
            yield Segment.line()

    def _add(self, renderable: Text | Table) -> None:
        self._lines += self._console.render_lines(renderable, pad=False)

    def gap(self) -> None:
        """A blank line, unless one would come first or follow another."""
        if self._lines and self._lines[-1]:
            self._lines.append([])

    def paragraph(self, text: str, style: str = "", lead: tuple[str, str] | None = None) -> None:
        """`lead`, a word and its style, hangs to the left."""
        body = Text(printable(text), style=style, overflow="fold")
        if lead is None:
            self._add(body)
            return
        indent = len(lead[0]) + 1
        lines = Text("\n" + " " * indent).join(body.wrap(self._console, WIDTH - indent))
        self._add(Text.assemble(lead, " ", lines, no_wrap=True))

    def table(
        self,
        title: str,
        headings: Sequence[str],
        rows: Sequence[Sequence[str]],
        numeric: Collection[int],
    ) -> None:
        """A table too wide for the screen continues below, under its first column again."""
        headings = ["\n".join(map(printable, heading.split("\n"))) for heading in headings]
        rows = [[printable(cell) for cell in row] for row in rows]
        widths = [
            min(_WIDEST_TEXT, max(1, *map(cell_len, [*heading.split("\n"), *cells])))
            for heading, *cells in zip(headings, *rows, strict=True)
        ]
        cells = (cell for row in rows[:_MOST_LAID_OUT] for cell in row)
        is_plain = not any(cell in _STYLES or cell_len(cell) > _WIDEST_TEXT for cell in cells)
        laid_out = 0 if is_plain else _MOST_LAID_OUT
        self.gap()
        self.paragraph(title, "bold")
        for block, columns in enumerate(_blocks(widths)):
            if block:
                self.gap()
            table = Table(box=self._box, show_edge=False, pad_edge=False, padding=(0, 1, 0, 0))
            for column in columns:
                table.add_column(
                    Text(headings[column]),
                    header_style="dim",
                    justify="right" if column in numeric else "left",
                    overflow="fold",
                    width=widths[column],
                )
            for row in rows[:laid_out]:
                table.add_row(*(Text(row[at], _STYLES.get(row[at], "")) for at in columns))
            self._add(table)
            for row in rows[laid_out:]:
                cells = (_padded(row[at], widths[at], right=at in numeric) for at in columns)
                self._lines.append([Segment((" " * _GAP).join(cells))])


def _padded(text: str, width: int, *, right: bool) -> str:
    padding = " " * (width - cell_len(text))
    return padding + text if right else text + padding


def _blocks(widths: Sequence[int]) -> Iterator[list[int]]:
    block = [0]
    for column in range(1, len(widths)):
        if sum(widths[each] + _GAP for each in block) + widths[column] > WIDTH:
            yield block
            block = [0]
        block.append(column)
    yield block
