"""Points that fill a box evenly."""

import warnings
from typing import Any

_BITS = 30


def sobol(dimensions: int, count: int, seed: int) -> Any:
    """[point, dimension] of a scrambled Sobol sequence, strictly between 0 and 1."""
    from scipy.stats import qmc

    with warnings.catch_warnings():
        warnings.simplefilter(
            "ignore", UserWarning
        )  # a power of two is best, but any count will do
        points = qmc.Sobol(dimensions, bits=_BITS, seed=seed).random(count)
    return points + 2.0 ** -(_BITS + 1)
