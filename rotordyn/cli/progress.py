"""A progress bar on standard error, for long runs on a terminal only."""

import sys
import time
from functools import cached_property
from typing import TYPE_CHECKING, Self

if TYPE_CHECKING:
    import rich.progress

_PATIENCE = 0.5  # seconds before it appears


class Progress:
    """One line that is cleared before each write, so that rows can stream past it."""

    def __init__(self, total: int | None) -> None:
        """Without a total, it only counts."""
        self._total, self._start, self._is_shown = total, time.monotonic(), False

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.clear()

    def show(self, done: int) -> None:
        if time.monotonic() - self._start > _PATIENCE and sys.stderr.isatty():
            self._bar.update(self._bar.task_ids[0], completed=done)
            self._is_shown = True
            self._bar.start()

    def clear(self) -> None:
        if self._is_shown:
            self._bar.stop()
            self._is_shown = False

    @cached_property
    def _bar(self) -> "rich.progress.Progress":
        from rich import progress

        from rotordyn.output.screen import console_on

        console = console_on(sys.stderr)
        columns: list[str | progress.ProgressColumn] = [
            progress.BarColumn(30),
            progress.TaskProgressColumn(),
            progress.MofNCompleteColumn(),
            progress.TimeRemainingColumn(),
            "left",
        ]
        bar = progress.Progress(
            *(columns if self._total else ["{task.completed:,} designs tried"]),
            console=console,
            auto_refresh=False,
            transient=True,
            redirect_stdout=False,
            redirect_stderr=False,
            disable=not console.is_interactive,
        )
        bar.add_task("", total=self._total)
        return bar
