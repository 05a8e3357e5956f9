"""Standard output and standard error, as every command uses them."""

from __future__ import annotations

import errno
import io
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, TextIO

from rotordyn.errors import CaseError, Fault

if TYPE_CHECKING:
    from rotordyn.output.files import OutputFile
    from rotordyn.output.screen import Screen

_MOST_FAULTS = 50


def new_screen(*, for_file: bool = False) -> Screen:
    from rotordyn.output.screen import Screen

    encoding = getattr(sys.stdout, "encoding", None) or ""
    return Screen(unicode=for_file or encoding.lower().startswith("utf"))


def stands_on_a_terminal() -> bool:
    """Whether a screen is being read there, so that its warnings need no repeating."""
    return bool(sys.stdout and sys.stdout.isatty())


def write(content: str | Screen, file: OutputFile | None = None) -> None:
    """To `file`, or else to standard output. Redirected text is UTF-8, as a file is."""
    if file:
        file.write(_utf8(content if isinstance(content, str) else content.text()))
        return
    with _standard_output() as stream:
        if not isinstance(content, str):
            content.show(stream)
        elif stream.isatty() or not hasattr(stream, "buffer"):
            stream.write(content)
        else:
            stream.buffer.write(_utf8(content))


def _utf8(text: str) -> bytes:
    return text.encode(errors="backslashreplace")


@contextmanager
def _standard_output() -> Iterator[TextIO]:
    try:
        if sys.stdout is None:
            raise OSError(errno.EBADF, "it is closed")
        yield _spelling_out(sys.stdout)
        sys.stdout.flush()
    except OSError as error:
        if sys.stdout is not None:  # Python would otherwise try the same write again as it exits
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(error, BrokenPipeError):
            raise
        problem = f"cannot be written ({(error.strerror or str(error)).lower()})"
        raise CaseError("standard output", [Fault("", problem, "send it elsewhere")]) from None


def _spelling_out(stream: TextIO) -> TextIO:
    """Characters that the stream cannot show are spelt out."""
    if isinstance(stream, io.TextIOWrapper):
        stream.reconfigure(errors="backslashreplace")
    return stream


def complain(level: str, message: str) -> None:
    from rotordyn.output.printable import printable

    if sys.stderr is not None:
        print(f"{level}: {printable(message)}", file=_spelling_out(sys.stderr), flush=True)


def report(error: CaseError) -> None:
    lines = error.lines()
    for line in lines[:_MOST_FAULTS]:
        complain("error", line)
    if len(lines) > _MOST_FAULTS:
        complain("error", f"{error.origin}: and {len(lines) - _MOST_FAULTS} more faults")
