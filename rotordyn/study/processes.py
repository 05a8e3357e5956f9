"""Workers on this machine, which never outlive the process that started them."""

import os
import signal
import threading
from collections.abc import Iterator
from concurrent.futures.process import BrokenProcessPool, ProcessPoolExecutor
from contextlib import contextmanager
from multiprocessing import active_children, parent_process

from rotordyn.errors import WorkerLostError
from rotordyn.study.parallel import Workers


@contextmanager
def processes(count: int) -> Iterator[Workers]:
    others = set(active_children())
    with ProcessPoolExecutor(count, initializer=_prepare_worker) as executor:
        try:
            yield Workers(executor, lambda: count)
        except BaseException as error:
            for worker in set(active_children()) - others:  # or leaving would wait for them
                worker.kill()
            if isinstance(error, BrokenProcessPool):
                raise WorkerLostError(
                    "a worker was killed, perhaps for want of memory; use fewer --jobs"
                ) from None
            raise


def _prepare_worker() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the parent, which ends the pool
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    """A parent that is killed outright cannot end its workers."""
    if parent := parent_process():
        parent.join()
        os._exit(1)
