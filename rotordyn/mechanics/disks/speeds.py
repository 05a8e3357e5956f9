"""The lowest speed at which a limit is reached."""

import math
from collections.abc import Callable, Iterable
from itertools import pairwise

from rotordyn.numerics.roots import first_rise, sign_change

_SPEEDS_SQUARED = 1e-9, 1e24  # beyond the last break, within which a limit is sought
_SEARCH_GROWTH = 1e11  # of Ω² per step; a convex function skips no crossing


def first_speed(
    excess: Callable[[float], float], breaks: Iterable[float], up_to: float = math.inf
) -> float | None:
    """Where `excess`, a function of speed, first reaches 0. None if it does not by `up_to`.

    Between the `breaks`, at which fits open or close, elastic stresses are linear in Ω². So any
    measure of their size is convex in Ω² there, and crosses a limit upwards only once.
    """

    def of_square(speed_squared: float) -> float:
        return excess(math.sqrt(speed_squared))

    if excess(0.0) >= 0:
        return 0.0
    squares = sorted({0.0, *(speed**2 for speed in breaks)})
    for start, end in pairwise(squares):
        if start > up_to**2:
            return None
        if of_square(end) >= 0:
            return math.sqrt(sign_change(of_square, start, end))
    last = squares[-1]
    beyond = first_rise(lambda rise: of_square(last + rise), *_SPEEDS_SQUARED, _SEARCH_GROWTH)
    return None if beyond is None else math.sqrt(last + beyond)
