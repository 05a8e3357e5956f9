"""Every way in which a command can end, each with its exit status and its message."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import click

from rotordyn.cli.streams import complain, report
from rotordyn.errors import CaseError, WorkerLostError
from rotordyn.version import __version__

FAILED, BAD_INPUT = 1, 2
BUG, WORKER_LOST = 70, 71  # EX_SOFTWARE and EX_OSERR of sysexits.h
_INTERRUPTED, _PIPE_CLOSED = 128 + 2, 128 + 13  # as a shell reports SIGINT and SIGPIPE


@contextmanager
def explained_endings() -> Iterator[None]:
    try:
        yield
    except (click.ClickException, click.Abort, click.exceptions.Exit):
        raise
    except KeyboardInterrupt:
        sys.exit(_INTERRUPTED)
    except BrokenPipeError:
        sys.exit(_PIPE_CLOSED)
    except CaseError as error:
        report(error)
        sys.exit(BAD_INPUT)
    except OSError as error:
        complain("error", str(error))
        sys.exit(BAD_INPUT)
    except MemoryError:
        complain(
            "error", "the model is too large for the memory; use a smaller one or fewer --jobs"
        )
        sys.exit(BAD_INPUT)
    except WorkerLostError as error:
        complain("error", str(error))
        sys.exit(WORKER_LOST)
    except Exception as error:
        _report_bug(error)
        sys.exit(BUG)


def _report_bug(error: Exception) -> None:
    import traceback

    if os.environ.get("ROTORDYN_TRACEBACK"):
        traceback.print_exception(error)
    frame = traceback.extract_tb(error.__traceback__)[-1]
    place = f"{Path(frame.filename).name}, line {frame.lineno}"
    complain("internal error", f"{type(error).__name__}: {error} ({place})")
    complain(
        "internal error",
        f"this is a bug in rotordyn {__version__}, not a fault in your case. Please report it "
        "with the case file and the command; ROTORDYN_TRACEBACK=1 prints the details.",
    )
