"""The program's entry point, with the settings that only a whole process may make."""

import gc
import os
import signal
import sys

_LARGE_BLOCK = 16_000_000  # bytes, which are never touched


def run() -> None:
    # Starting a pool of BLAS threads takes longer than these small matrices do.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    _exit_on_signals()
    # Imports leave no garbage, yet looking for it, also at exit, takes a sixth of a short run.
    gc.set_threshold(200_000)
    # Once a block this large is freed, the C library reuses smaller ones. Until then it asks the
    # system anew for each array of a few hundred kilobytes, which costs a tenth of a long run.
    bytes(_LARGE_BLOCK)
    from rotordyn.cli import main

    try:
        main(prog_name="rotordyn")
    finally:
        gc.freeze()


def _exit_on_signals() -> None:
    """Exiting, rather than dying, removes an unfinished output file."""
    for name in ("SIGTERM", "SIGHUP", "SIGQUIT"):
        ending = getattr(signal, name, None)  # Windows has only the first
        if ending is not None and signal.getsignal(ending) != signal.SIG_IGN:  # as under nohup
            signal.signal(ending, lambda number, _: sys.exit(128 + number))


if __name__ == "__main__":
    run()
