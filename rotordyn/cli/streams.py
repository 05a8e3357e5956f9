"""Standard output and standard error, as every command uses them."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, BinaryIO, TextIO

from rotordyn.errors import CaseError

if TYPE_CHECKING:
    from rotordyn.output.screen import Screen

FAILED, BAD_INPUT = 1, 2
_MOST_FAULTS = 50


def new_screen(*, for_file: bool = False) -> Screen:
    from rotordyn.output.screen import Screen

    if for_file:
        return Screen()
    plain = os.environ.get("NO_COLOR") or os.environ.get("TERM") == "dumb"
    unicode = (sys.stdout.encoding or "").lower().startswith("utf")
    return Screen(colour=sys.stdout.isatty() and not plain, unicode=unicode)


def write(text: str, file: BinaryIO | None = None) -> None:
    """To `file` as UTF-8, or else to standard output."""
    if file:
        file.write(text.encode(errors="backslashreplace"))
    else:
        _show(text, sys.stdout)


def _show(text: str, stream: TextIO) -> None:
    """Characters that the stream cannot show are spelt out."""
    encoding = stream.encoding or "utf-8"
    stream.write(text.encode(encoding, "backslashreplace").decode(encoding))
    stream.flush()


def complain(level: str, message: str) -> None:
    from rotordyn.output.plain import printable

    _show(f"{level}: {printable(message)}\n", sys.stderr)


def report(error: CaseError) -> None:
    lines = error.lines()
    for line in lines[:_MOST_FAULTS]:
        complain("error", line)
    if len(lines) > _MOST_FAULTS:
        complain("error", f"{error.origin}: and {len(lines) - _MOST_FAULTS} more faults")


@contextmanager
def reporting_faults() -> Iterator[None]:
    try:
        yield
    except CaseError as error:
        report(error)
        sys.exit(BAD_INPUT)
