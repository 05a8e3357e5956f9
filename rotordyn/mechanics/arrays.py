"""Array types, and the small numerical tools that the solvers share."""

from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
ComplexArray = NDArray[Any]  # NumPy's stubs lose track of which products are complex
Indices = NDArray[np.intp]


@cache
def gauss(points: int) -> tuple[Array, Array]:
    """Gauss-Legendre nodes and weights on 0 to 1, by Golub and Welsch."""
    order = np.arange(1, points)
    nodes, vectors = np.linalg.eigh(np.diag(order / np.sqrt(4.0 * order**2 - 1), -1))
    return (nodes + 1) / 2, vectors[0] ** 2


def legendre(points: Array, degree: int) -> tuple[Array, Array]:
    """Values and slopes [degree, point] of the Legendre polynomials on 0 to 1."""
    values, slopes = np.zeros((2, degree + 2, len(points)))  # the last row stands for degree −1
    values[0], centred = 1, 2 * points - 1
    for n in range(degree):
        values[n + 1] = ((2 * n + 1) * centred * values[n] - n * values[n - 1]) / (n + 1)
        slopes[n + 1] = slopes[n - 1] + (4 * n + 2) * values[n]
    return values[:-1], slopes[:-1]


def interpolation(nodes: Array, points: Array) -> tuple[Array, Array]:
    """The matrices that take values at `nodes` to values, and to slopes, at `points`."""
    degree = len(nodes) - 1
    inverse = np.linalg.inv(legendre(nodes, degree)[0].T).astype(float)
    values, slopes = legendre(points, degree)
    return values.T @ inverse, slopes.T @ inverse


def first_largest(sizes: Array) -> int:
    """Where the largest is. Among equals it is the first, whatever the rounding."""
    return int(np.argmax(sizes >= sizes.max() * (1 - 1e-7)))


def difference(estimate: float | None, exact: float | None) -> float | None:
    """Relative, where both exist."""
    return estimate / exact - 1 if estimate and exact else None
