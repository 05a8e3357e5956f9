"""Array types, and comparisons that rounding must not decide."""

import math
import random
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
ComplexArray = NDArray[Any]  # NumPy's stubs lose track of which products are complex
Indices = NDArray[np.intp]
Flags = NDArray[np.bool_]

TINY = 1e-300  # stands in for a zero that would be divided by, or have its logarithm taken
_TIE = 1e-7  # sizes this close, relatively, count as equal


def first_largest(sizes: Array) -> int:
    """Where the largest is. Among equals it is the first, whatever the rounding."""
    return int(np.argmax(sizes >= sizes.max() * (1 - _TIE)))


def scattered(*shape: int) -> Array:
    """Numbers from −1 to 1 with no pattern, the same every time, to start an iteration from.

    Importing numpy.random would cost a twentieth of a short run.
    """
    whole = np.frombuffer(random.Random(0).randbytes(4 * math.prod(shape)), "<i4")
    return np.asarray(whole.reshape(shape) / 2.0**31)


def relative_difference(estimate: float | None, exact: float | None) -> float | None:
    return estimate / exact - 1 if estimate and exact else None
