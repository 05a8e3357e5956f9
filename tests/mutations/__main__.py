"""`make mutate`: the mutation test at length. Its arguments are the first and the last seed."""

import os
import signal
import sys
import tempfile
import time
import warnings
from collections import Counter
from pathlib import Path

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # as the program does

from tests.mutations.mangling import SOURCES, survives

CASES_IN_ALL = 50_000
HANG = 60  # seconds of processor time


class Hang(BaseException):
    """Nothing in the program catches it."""


def hang(*_):
    raise Hang(f"no answer in {HANG} s")


if __name__ == "__main__":
    first, last = map(int, sys.argv[1:] or (0, CASES_IN_ALL // len(SOURCES)))
    warnings.simplefilter("error", RuntimeWarning)
    signal.signal(signal.SIGPROF, hang)
    outcomes, start = Counter(), time.monotonic()
    with tempfile.TemporaryDirectory() as scratch:
        for seed in range(first, last + 1):
            for path in SOURCES:
                signal.setitimer(signal.ITIMER_PROF, HANG)
                try:
                    outcomes["solved" if survives(path, seed, Path(scratch)) else "refused"] += 1
                except (Exception, Hang) as error:
                    outcomes["failed"] += 1
                    print(f"{path.name}, seed {seed}: {error!r:.300}", flush=True)
            if seed % 10 == 0 or seed == last:
                print(
                    f"To seed {seed}, in {time.monotonic() - start:.0f} s:",
                    dict(outcomes),
                    flush=True,
                )
    sys.exit(bool(outcomes["failed"]))
