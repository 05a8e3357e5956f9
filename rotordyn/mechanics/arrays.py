"""Array types, and Gauss quadrature."""

from functools import cache

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
ComplexArray = NDArray[np.complex128]
Indices = NDArray[np.intp]


@cache
def gauss(points: int) -> tuple[Array, Array]:
    """Gauss-Legendre nodes and weights on 0 to 1."""
    from numpy.polynomial.legendre import leggauss

    nodes, weights = leggauss(points)
    return (nodes + 1) / 2, weights / 2
