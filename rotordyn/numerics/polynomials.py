"""Legendre polynomials on 0 to 1, and the quadrature and interpolation that rest on them."""

from functools import cache

import numpy as np
from numpy.polynomial import legendre as series

from rotordyn.numerics.arrays import Array


@cache
def gauss(points: int) -> tuple[Array, Array]:
    """Nodes and weights that integrate polynomials up to degree 2 `points` − 1 exactly."""
    nodes, weights = series.leggauss(points)
    return (nodes + 1) / 2, weights / 2


@cache
def lobatto(points: int) -> tuple[Array, Array]:
    """Nodes that include both ends, and weights that are exact up to degree 2 `points` − 3."""
    polynomial = series.Legendre.basis(points - 1)
    nodes = np.array([-1, *polynomial.deriv().roots(), 1])
    return (nodes + 1) / 2, 1 / (points * (points - 1) * polynomial(nodes) ** 2)


def legendre(places: Array, degree: int, integrals: int = 0) -> Array:
    """[place, degree]: each polynomial up to `degree`, integrated from 0 so many times."""
    terms = _integrated(degree, integrals)
    return np.asarray(series.legvander(2 * places - 1, degree + integrals) @ terms)


@cache
def _integrated(degree: int, integrals: int) -> Array:
    return np.asarray(series.legint(np.eye(degree + 1), integrals, lbnd=-1, scl=0.5), float)


def interpolation(nodes: Array, places: Array) -> Array:
    """[place, node]: from a polynomial's values at `nodes` to those at `places`."""
    return legendre(places, len(nodes) - 1) @ _to_terms(nodes)


def differentiation(nodes: Array, places: Array) -> Array:
    """[place, node]: from a polynomial's values at `nodes` to its slopes at `places`."""
    slopes = series.legder(_to_terms(nodes), scl=2)
    return np.asarray(legendre(places, len(nodes) - 2) @ slopes)


def _to_terms(nodes: Array) -> Array:
    return np.asarray(np.linalg.inv(legendre(nodes, len(nodes) - 1)))
