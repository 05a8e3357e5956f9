"""Smooth functions on 0 to 1, held by their values at the Gauss points of several panels."""

from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np

from rotordyn.numerics.arrays import Array, ComplexArray
from rotordyn.numerics.polynomials import gauss, legendre


@cache
def _to_legendre(order: int) -> Array:
    """[degree, point]: from values to the coefficients of their polynomial."""
    nodes, weights = gauss(order)
    return np.asarray((2 * np.arange(order) + 1)[:, None] * legendre(nodes, order - 1).T * weights)


@cache
def _running_integral(order: int) -> Array:
    return legendre(gauss(order)[0], order - 1, integrals=1) @ _to_legendre(order)


@dataclass(frozen=True)
class Panels:
    edges: tuple[float, ...]
    orders: tuple[int, ...]  # points in each

    @cached_property
    def parts(self) -> list[tuple[slice, float, float]]:
        """Each panel's points, start and width."""
        ends = np.cumsum([0, *self.orders]).tolist()
        widths = np.diff(self.edges).tolist()
        return [
            (slice(*ends[at : at + 2]), self.edges[at], width) for at, width in enumerate(widths)
        ]

    @cached_property
    def points(self) -> Array:
        return np.concatenate(
            [start + width * gauss(at.stop - at.start)[0] for at, start, width in self.parts]
        )

    @cached_property
    def weights(self) -> Array:
        return np.concatenate([width * gauss(at.stop - at.start)[1] for at, _, width in self.parts])

    @cached_property
    def integral(self) -> Array:
        """From values to their integral from 0 to each point."""
        matrix = np.tril(np.tile(self.weights, (len(self.points), 1)))
        for at, _, width in self.parts:
            matrix[at, at] = width * _running_integral(at.stop - at.start)
        return matrix

    def interpolation(self, places: Array) -> Array:
        """From values to those at `places`."""
        matrix = np.zeros((len(places), len(self.points)))
        owners = np.searchsorted(self.edges[1:-1], places)
        starts, widths = np.array(self.edges)[owners], np.diff(self.edges)[owners]
        values = legendre((places - starts) / widths, max(self.orders) - 1)
        for index in set(owners.tolist()):
            order, rows = self.orders[index], owners == index
            matrix[rows, self.parts[index][0]] = values[rows, :order] @ _to_legendre(order)
        return matrix

    def roughness(self, values: ComplexArray) -> Array:
        """[panel, case]: ∫ Σ |values|² in the last Legendre terms of [point, field, case]."""
        tails = []
        for (at, _, width), order in zip(self.parts, self.orders, strict=True):
            degrees = np.arange(order - 2 if order > 4 else order - 1, order)
            terms = np.tensordot(_to_legendre(order)[degrees], values[at], 1)
            tails.append(width * (np.abs(terms) ** 2).sum(axis=1).T @ (1 / (2 * degrees + 1)))
        return np.array(tails)

    def refined(self, rough: list[bool]) -> "Panels":
        edges, orders = [0.0], list[int]()
        for (_, start, width), end, order, refine in zip(
            self.parts, self.edges[1:], self.orders, rough, strict=True
        ):
            if refine and order >= 8:
                edges, orders = [*edges, start + width / 2, end], [*orders, 7, 7]
            else:
                edges, orders = [*edges, end], [*orders, order + 2 if refine else order]
        return Panels(tuple(edges), tuple(orders))
