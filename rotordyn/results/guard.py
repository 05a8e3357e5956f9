"""The line between bad input, a solver's limit and a bug, for the command line and Python alike."""

from collections.abc import Iterator
from contextlib import contextmanager

from rotordyn.errors import CaseError, InputError, LimitError, SolverLimitError

OVERFLOW = "its numbers overflow"


def _overflowed(*_: object) -> None:
    raise SolverLimitError(OVERFLOW)


@contextmanager
def guarded(origin: str, key: str) -> Iterator[None]:
    """Gives bad input and limits their file and key. Any other exception is a bug, and passes.

    Inside, NumPy raises where it would otherwise go on with an infinity or a NaN.
    """
    import numpy as np

    try:
        with np.errstate(
            over="call", call=_overflowed, divide="raise", invalid="raise", under="ignore"
        ):
            yield
    except InputError as error:
        raise CaseError(origin, [error.at(key)]) from None
    except SolverLimitError as error:
        raise LimitError(origin, [error.at(key)]) from None
    except OverflowError:
        raise LimitError(origin, [SolverLimitError(OVERFLOW).at(key)]) from None
