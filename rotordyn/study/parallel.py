"""A study's rows in order and in batches, from this process or from any executor."""

from __future__ import annotations

import gc
import math
import time
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from dataclasses import dataclass
from itertools import islice
from typing import TYPE_CHECKING

from rotordyn.output.sweep import Row
from rotordyn.study.ranges import Point
from rotordyn.study.solver import Solver

if TYPE_CHECKING:
    from concurrent.futures import Executor, Future

Batches = Generator[list[Row], None, None]
_BATCH_SECONDS = 0.05  # at least
_SECONDS_PER_WORKER = 0.02  # of a batch, so that about 50 arrive in a second from any number
_AHEAD = 3  # batches in flight for each worker
_MOST_IN_FLIGHT = 100_000  # points
_POLL_SECONDS = 1.0
_ASSUMED_WORKERS = 128  # of an executor that does not say


@dataclass(frozen=True)
class Workers:
    executor: Executor
    count: Callable[[], int]  # asked again and again, since a cluster grows and shrinks
    is_borrowed: bool = False  # it lives on, so an interrupted study takes its batches back

    @classmethod
    def borrowed(cls, executor: Executor) -> Workers:
        return cls(executor, lambda: getattr(executor, "_max_workers", _ASSUMED_WORKERS), True)


def batches(
    solver: Solver, points: Iterable[Point], total: int, workers: Workers | None
) -> Batches:
    """Only a few batches exist at a time, so memory does not grow with the study."""
    remaining = iter(points)
    return _shared_out(solver, remaining, total, workers) if workers else _here(solver, remaining)


def rows_at(solver: Solver, points: list[Point], workers: Workers | None) -> list[Row]:
    return [row for rows in batches(solver, points, len(points), workers) for row in rows]


def _here(solver: Solver, points: Iterator[Point]) -> Batches:
    while True:
        rows, deadline = [], time.monotonic() + _BATCH_SECONDS
        for point in points:
            rows.append(solver.row(point))
            if time.monotonic() > deadline:
                break
        if not rows:
            return
        yield rows
        gc.collect(0)  # so that the next points reuse the memory of these


def _shared_out(solver: Solver, points: Iterator[Point], left: int, workers: Workers) -> Batches:
    """The batches start with one point each, and grow as the workers report their pace."""
    from rotordyn.study.worker import edition, packed, solve_batch

    parcel, size = packed(solver), 1
    pending: deque[Future[tuple[list[Row], float]]] = deque()
    try:
        while left or pending:
            count = workers.count()
            room = _AHEAD * count
            while left and len(pending) < room:
                # They shrink again near the end, so that all workers finish together.
                share = math.ceil(min(left, _MOST_IN_FLIGHT) / room)
                batch = list(islice(points, min(size, share)))
                pending.append(workers.executor.submit(solve_batch, edition(), parcel, batch))
                left -= len(batch)
            try:
                rows, seconds = pending[0].result(_POLL_SECONDS)
            except TimeoutError:
                if not pending[0].done():
                    continue
                rows, seconds = pending[0].result()
            pending.popleft()
            wanted = max(_BATCH_SECONDS, _SECONDS_PER_WORKER * count)
            size = math.ceil(len(rows) * wanted / max(seconds, wanted / 8))
            yield rows
    finally:
        for future in pending if workers.is_borrowed else ():
            future.cancel()
