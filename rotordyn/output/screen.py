"""Paragraphs and tables for people, within 80 columns. Text is never read as markup."""

import io
import os
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple, TextIO

from rich.cells import cell_len
from rich.console import Console
from rich.segment import Segment, Segments
from rich.style import Style
from rich.text import Text

from rotordyn.output.printable import printable
from rotordyn.units.readable import in_ascii

WIDTH = 80
_GAP = 2
_WIDEST_TEXT = 36
_NARROWEST_LABEL = 14
_STYLES = {
    "pass": "green",
    "ok": "green",
    "FAIL": "bold red",
    "unchecked": "yellow",
    "fails, waived": "yellow",
}


class _Column(NamedTuple):
    width: int
    is_numeric: bool

    def padded(self, text: str) -> str:
        padding = " " * (self.width - cell_len(text))
        return (padding + text if self.is_numeric else text + padding) + " " * _GAP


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
        self._is_unicode = unicode
        self._console = Console(
            file=io.StringIO(), width=WIDTH, height=WIDTH, force_jupyter=False, legacy_windows=False
        )

    @property
    def height(self) -> int:
        return len(self._lines)

    def blank(self) -> "Screen":
        """One like this, on which to try a layout."""
        return Screen(unicode=self._is_unicode)

    def append(self, other: "Screen") -> None:
        self.gap()
        self._lines += other._lines

    def text(self) -> str:
        return "".join(segment.text for segment in self._segments())

    def show(self, stream: TextIO) -> None:
        console_on(stream).print(Segments(self._segments()), crop=False)

    def _segments(self) -> Iterator[Segment]:
        for line in self._lines:
            width = cell_len("".join(segment.text for segment in line).rstrip())
            yield from Segment.adjust_line_length(line, width, pad=False)
            yield Segment.line()

    def _add(self, text: Text) -> None:
        self._lines += self._console.render_lines(text, pad=False)

    def _shown(self, text: str) -> str:
        return printable(text if self._is_unicode else in_ascii(text))

    def gap(self) -> None:
        """A blank line, unless one would come first or follow another."""
        if self._lines and self._lines[-1]:
            self._lines.append([])

    def paragraph(self, text: str, style: str = "", lead: tuple[str, str] | None = None) -> None:
        """`lead`, a word and its style, hangs to the left."""
        body = Text(self._shown(text), style=style, overflow="fold")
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
        keys: int | None = None,
    ) -> None:
        """A table too wide for the screen continues below, under its first column again.

        One with a column of `keys` is kept whole instead, by wrapping its first column.
        """
        headings = ["\n".join(map(self._shown, heading.split("\n"))) for heading in headings]
        rows = [[self._shown(cell) for cell in row] for row in rows]
        widths = [
            min(_WIDEST_TEXT, max(1, *map(cell_len, [*heading.split("\n"), *cells])))
            for heading, *cells in zip(headings, *rows, strict=True)
        ]
        if keys is not None:
            room = WIDTH - sum(width + _GAP for width in widths[1:])
            widths[0] = min(widths[0], max(room, _NARROWEST_LABEL))
        self.gap()
        if title:
            self.paragraph(title, "bold")
        for block, places in enumerate(_blocks(widths)):
            if block:
                self.gap()
            columns = [_Column(widths[at], at in numeric) for at in places]
            cells = [(headings[at], "dim" if title or at else "bold") for at in places]
            self._row(columns, cells, at_bottom=True)
            width = sum(each.width + _GAP for each in columns) - _GAP
            self._lines.append([Segment(("─" if self._is_unicode else "-") * width)])
            for row in rows:
                styles = ("dim" if at == keys else _STYLES.get(row[at], "") for at in places)
                self._row(columns, list(zip((row[at] for at in places), styles, strict=True)))

    def _row(
        self,
        columns: Sequence[_Column],
        cells: Sequence[tuple[str, str]],
        *,
        at_bottom: bool = False,
    ) -> None:
        """Each cell is a text and its style. Rich's own `Table` is slow over many cells."""
        stacks = [
            self._wrapped(text, column.width)
            for column, (text, _) in zip(columns, cells, strict=True)
        ]
        height = max(map(len, stacks))
        for stack in stacks:
            at = 0 if at_bottom else len(stack)
            stack[at:at] = [""] * (height - len(stack))
        for line in zip(*stacks, strict=True):
            self._lines.append(
                [
                    Segment(column.padded(text), Style.parse(style) if style else None)
                    for column, text, (_, style) in zip(columns, line, cells, strict=True)
                ]
            )

    def _wrapped(self, text: str, width: int) -> list[str]:
        if "\n" not in text and cell_len(text) <= width:
            return [text]
        lines = Text(text).wrap(self._console, width, overflow="fold")
        return [line.plain.rstrip() for line in lines]


def _blocks(widths: Sequence[int]) -> Iterator[list[int]]:
    block = [0]
    for column in range(1, len(widths)):
        if sum(widths[each] + _GAP for each in block) + widths[column] > WIDTH:
            yield block
            block = [0]
        block.append(column)
    yield block
