"""`make mutate`: the mutation test at length. Its arguments are the first and the last seed."""

import os
import signal
import sys
import tempfile
import time
import warnings
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # as the program does

from tests.mutations.mangling import SOURCES, survives

CASES_IN_ALL = 50_000
SLOW, HANG = 10, 60  # seconds of processor time


class Hang(BaseException):
    """Nothing in the program catches it."""


def hang(*_):
    raise Hang(f"no answer in {HANG} s")


def outcomes_of(seed):
    """Of every file, with this seed."""
    warnings.simplefilter("error", RuntimeWarning)
    signal.signal(signal.SIGPROF, hang)
    outcomes = Counter()
    with tempfile.TemporaryDirectory() as scratch:
        for path in SOURCES:
            signal.setitimer(signal.ITIMER_PROF, HANG)
            try:
                outcomes["solved" if survives(path, seed, Path(scratch)) else "refused"] += 1
            except (Exception, Hang) as error:
                outcomes["failed"] += 1
                print(f"{path.name}, seed {seed}: {error!r:.300}", flush=True)
            if (seconds := HANG - signal.setitimer(signal.ITIMER_PROF, 0)[0]) > SLOW:
                outcomes["slow"] += 1
                print(f"{path.name}, seed {seed}: slow, {seconds:.0f} s", flush=True)
    return outcomes


if __name__ == "__main__":
    first, last = map(int, sys.argv[1:] or (0, CASES_IN_ALL // len(SOURCES)))
    seeds, outcomes, start = range(first, last + 1), Counter(), time.monotonic()
    with ProcessPoolExecutor() as pool:
        for seed, more in zip(seeds, pool.map(outcomes_of, seeds), strict=True):
            outcomes += more
            if seed % 10 == 0 or seed == last:
                seconds = time.monotonic() - start
                print(f"To seed {seed}, in {seconds:.0f} s:", dict(outcomes), flush=True)
    sys.exit(bool(outcomes["failed"]))
