"""A progress bar on standard error, for long runs on a terminal only."""

import sys
import time
from typing import Self

_PATIENCE = 0.5  # seconds before it appears
_CELLS = 30


class Progress:
    """One line that is cleared before each write, so that rows can stream past it."""

    def __init__(self, total: int) -> None:
        self._total, self._start, self._shown = total, time.monotonic(), 0

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.clear()

    def show(self, done: int) -> None:
        elapsed = time.monotonic() - self._start
        if elapsed > _PATIENCE and sys.stderr.isatty():
            bar = "#" * (_CELLS * done // self._total)
            left = elapsed * (self._total - done) / done
            line = (
                f"[{bar:-<{_CELLS}}] {done / self._total:4.0%}  "
                f"{done}/{self._total}  {left:.0f} s left"
            )
            self._shown = len(line)
            print("\r" + line, end="", file=sys.stderr, flush=True)

    def clear(self) -> None:
        if self._shown:
            print("\r" + " " * self._shown + "\r", end="", file=sys.stderr, flush=True)
            self._shown = 0
