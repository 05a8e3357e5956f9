"""Workers on a Dask cluster. Its scheduler gives a lost worker's batches to the others."""

import logging
import math
import threading
import time
import warnings
from collections.abc import Iterator
from concurrent.futures import CancelledError
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from typing import Any

from rotordyn.errors import CaseError, Fault, WorkerLostError
from rotordyn.study.parallel import Workers
from rotordyn.study.worker import edition, mismatch

# In seconds.
_TO_CONNECT = 4  # for the scheduler to answer
_FOR_A_WORKER = 8  # at the start
_WITHOUT_WORKERS = 120  # later on, when the last one may be about to restart
_BETWEEN_COUNTS = 1.0
_LOST = "the scheduler no longer answers; restart the cluster, and run the study again"


@contextmanager
def cluster(address: str, origin: str) -> Iterator[Workers]:
    def refusal(problem: str, fix: str) -> CaseError:
        return CaseError(origin, [Fault(f"--cluster {address}", problem, fix)])

    try:
        import distributed
    except ImportError:
        fix = 'install the extra rotordyn[cluster], with pip install ".[cluster]" in a clone'
        raise refusal("needs Dask, which is not installed", fix) from None
    with _quiet():
        if (client := _connected(address)) is None:
            fix = "check that it runs, and give its address as in tcp://HOST:8786"
            if address.startswith(("tls:", "wss:")):
                fix = "check that it runs, and that Dask's configuration names your certificates"
            raise refusal("no Dask scheduler answers there", fix)
        try:
            if fault := _unfit(client):
                raise refusal(fault.problem, fault.fix)
            yield Workers(client.get_executor(pure=False), _Census(client))
        except distributed.KilledWorker:
            raise WorkerLostError(
                "the same points killed several workers, perhaps for want of memory; give each more"
            ) from None
        except Exception as error:
            if isinstance(error, CancelledError) or client.status != "running":
                raise WorkerLostError(f"{address}: {_LOST}") from None
            raise
        finally:
            with suppress(OSError):
                client.close(timeout=_TO_CONNECT)


@contextmanager
def _quiet() -> Iterator[None]:
    """Dask logs a traceback for every trouble that we explain in a line."""
    earlier = logging.root.manager.disable
    logging.disable()
    try:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", module="distributed")
            yield
    finally:
        logging.disable(earlier)


def _connected(address: str) -> Any:
    """None if no scheduler answers. Dask's own time limit misses a port that holds a web page."""
    import distributed

    connect: Any = distributed.Client
    clients = []

    def attempt() -> None:
        with suppress(Exception):  # Dask has many errors for a wrong address, port or certificate
            clients.append(connect(address, timeout=_TO_CONNECT, set_as_default=False))

    thread = threading.Thread(target=attempt, daemon=True)
    thread.start()
    thread.join(_TO_CONNECT + 1)
    return clients[0] if clients else None


def _unfit(client: Any) -> Fault | None:
    """The scheduler needs rotordyn too, since it opens each task."""
    deadline = time.monotonic() + _FOR_A_WORKER
    while not client.nthreads():
        if time.monotonic() > deadline:
            return Fault("", "the scheduler has no workers", "start some with dask worker ADDRESS")
        time.sleep(0.1)
    answers = client.run(edition, on_error="return")
    editions = {f"the worker at {name}": each for name, each in answers.items()}
    try:
        editions["the scheduler"] = client.run_on_scheduler(edition)
    except (ImportError, AttributeError) as error:
        editions["the scheduler"] = error
    for who, theirs in editions.items():
        if theirs != edition() and not isinstance(theirs, OSError):  # which is a lost worker
            return mismatch(who, theirs if isinstance(theirs, str) else "none, or older", edition())
    return None


@dataclass
class _Census:
    """The number of workers. Dask itself would wait for ever when none is left."""

    client: Any
    count: int = 1
    counted_at: float = -math.inf
    last_seen_at: float = math.inf

    def __call__(self) -> int:
        if (now := time.monotonic()) > self.counted_at + _BETWEEN_COUNTS:
            try:
                self.count, self.counted_at = len(self.client.nthreads()), now
            except OSError:
                raise WorkerLostError(_LOST) from None
            self.last_seen_at = now if self.count else min(now, self.last_seen_at)
            if now > self.last_seen_at + _WITHOUT_WORKERS:
                raise WorkerLostError("every worker of the cluster is gone; start some again")
        return max(self.count, 1)
