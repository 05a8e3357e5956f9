"""A sweep's rows in order and in batches, from one process or several."""

import signal
import time
import warnings
from collections import deque
from collections.abc import Generator

from rotordyn.output.sweep import Row
from rotordyn.study.sweep import Sweep

_BATCH_SECONDS = 0.05
_sweeps: list[Sweep] = []  # a worker's own, sent to it once


def batches(sweep: Sweep, jobs: int) -> Generator[list[Row], None, None]:
    """Only a few batches exist at a time, so memory does not grow with the sweep."""
    done, size = 0, 1
    while done < sweep.count and (jobs == 1 or not done):
        batch, deadline = [], time.monotonic() + _BATCH_SECONDS
        for row in sweep.rows(done, sweep.count):
            batch.append(row)
            if time.monotonic() > deadline:
                break
        done, size = done + len(batch), len(batch)
        yield batch
    if done < sweep.count:
        yield from _in_parallel(sweep, jobs, range(done, sweep.count, size))


def _in_parallel(sweep: Sweep, jobs: int, starts: range) -> Generator[list[Row], None, None]:
    from multiprocessing import Pool
    from multiprocessing.pool import AsyncResult

    with Pool(min(jobs, len(starts)), _prepare, (sweep,)) as pool:
        pending: deque[AsyncResult[list[Row]]] = deque()
        for start in starts:
            pending.append(pool.apply_async(_batch, (start, start + starts.step)))
            if len(pending) > 2 * jobs:
                yield pending.popleft().get()
        while pending:
            yield pending.popleft().get()


def _prepare(sweep: Sweep) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the parent, which ends the pool
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    warnings.simplefilter("error", RuntimeWarning)
    _sweeps.append(sweep)


def _batch(start: int, stop: int) -> list[Row]:
    return list(_sweeps[0].rows(start, stop))
