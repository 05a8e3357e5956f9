"""The program's entry point, with the settings that only a whole process may make."""

import gc
import os
import signal
import sys
import warnings


def run() -> None:
    # Starting a pool of BLAS threads takes longer than these small matrices do.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # An overflow inside NumPy must become an error, never a number.
    warnings.simplefilter("error", RuntimeWarning)
    # Exiting, rather than dying, removes an unfinished output file.
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    # Imports leave no garbage, yet looking for it, also at exit, takes a sixth of a short run.
    gc.set_threshold(200_000)
    from rotordyn.cli import main

    try:
        main(prog_name="rotordyn")
    finally:
        gc.freeze()


if __name__ == "__main__":
    run()
