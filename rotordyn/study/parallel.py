"""A sweep's rows in order and in batches, from one process or several."""

import gc
import os
import signal
import threading
import time
from collections import deque
from collections.abc import Generator, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from rotordyn.errors import WorkerLostError
from rotordyn.output.sweep import Row
from rotordyn.study.plan import SweepPlan
from rotordyn.study.sweep import Sweep

if TYPE_CHECKING:
    from concurrent.futures import Executor, Future

_BATCH_SECONDS = 0.05
_sweeps: dict[str, Sweep] = {}  # a worker's latest, by its plan, so that it is built only once


def batches(plan: SweepPlan, sweep: Sweep, jobs: int) -> Generator[list[Row], None, None]:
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
        gc.collect(0)  # so that the next points reuse the memory of these
    if starts := range(done, sweep.count, size):
        with _processes(min(jobs, len(starts))) as executor:
            pending: deque[Future[list[Row]]] = deque()
            for start in starts:
                pending.append(executor.submit(_batch, plan, start, start + size))
                if len(pending) > 2 * jobs:
                    yield pending.popleft().result()
            while pending:
                yield pending.popleft().result()


def _batch(plan: SweepPlan, start: int, stop: int) -> list[Row]:
    if (key := repr(plan)) not in _sweeps:
        _sweeps.clear()
        _sweeps[key] = plan.sweep()
    gc.collect(0)
    return list(_sweeps[key].rows(start, stop))


@contextmanager
def _processes(count: int) -> Iterator["Executor"]:
    from concurrent.futures.process import BrokenProcessPool, ProcessPoolExecutor
    from multiprocessing import active_children

    others = set(active_children())
    with ProcessPoolExecutor(count, initializer=_prepare_worker) as executor:
        try:
            yield executor
        except BaseException as error:
            for worker in set(active_children()) - others:  # or leaving would wait for them
                worker.kill()
            if isinstance(error, BrokenProcessPool):
                raise WorkerLostError from None
            raise


def _prepare_worker() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the parent, which ends the pool
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    """A parent that is killed outright cannot end its workers."""
    from multiprocessing import parent_process

    if parent := parent_process():
        parent.join()
        os._exit(1)
