"""What a worker does with a batch of points, in another process or on another machine."""

import copyreg
import gc
import hashlib
import pickle
import threading
import time
from functools import cache, lru_cache
from pathlib import Path

from rotordyn.errors import CaseError, Fault
from rotordyn.output.sweep import Row
from rotordyn.study.ranges import Point
from rotordyn.study.solver import Solver
from rotordyn.units import FRACTION, KINDS, NUMBER, TEXT, Kind
from rotordyn.version import __version__

_KINDS = {kind.name: kind for kind in (TEXT, NUMBER, FRACTION, *KINDS.values())}
# Threads would gain nothing, and Python 3.11's cached properties could lock each other out.
_one_at_a_time = threading.Lock()


def _kind(name: str) -> Kind:
    return _KINDS[name]


# Kinds are told apart by identity, which a copy would not have.
copyreg.pickle(Kind, lambda kind: (_kind, (kind.name,)))


@cache
def edition() -> str:
    """The version, and a digest of the source, since not every change gets a new number."""
    digest = hashlib.sha256()
    for file in sorted(Path(__file__).parent.parent.rglob("*.py"), key=Path.as_posix):
        digest.update(file.read_bytes().replace(b"\r\n", b"\n"))
    return f"{__version__} ({digest.hexdigest()[:8]})"


def mismatch(who: str, theirs: str, ours: str) -> Fault:
    return Fault(
        "",
        f"{who} has another version of rotordyn: {theirs}, where this is {ours}",
        "install the same one everywhere, and restart the cluster",
    )


def packed(solver: Solver) -> bytes:
    """Once for a whole study, and opened once by each worker."""
    return pickle.dumps(solver)


@lru_cache(maxsize=4)
def _opened(parcel: bytes) -> Solver:
    solver: Solver = pickle.loads(parcel)
    return solver


def solve_batch(wanted: str, parcel: bytes, points: list[Point]) -> tuple[list[Row], float]:
    """The rows, and the seconds that they took. A worker may have joined since the start."""
    if edition() != wanted:
        raise CaseError("the cluster", [mismatch("a worker", edition(), wanted)])
    with _one_at_a_time:
        solver, start = _opened(parcel), time.perf_counter()
        gc.collect(0)
        return list(map(solver.row, points)), time.perf_counter() - start
