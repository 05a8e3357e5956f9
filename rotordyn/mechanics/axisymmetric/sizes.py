"""How large an element may be at each place in a section."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.spatial import KDTree

from rotordyn.errors import SolverLimitError
from rotordyn.mechanics.axisymmetric.contour import Contour
from rotordyn.mechanics.axisymmetric.polygon import size_of
from rotordyn.numerics.arrays import Array, ComplexArray

MOST_NODES = 200_000
_GROWTH = 0.25  # of the size, for each unit of distance from a feature
_NEAR_A_BORE = 1 / 8  # of the radius, since a bore's stress falls as 1/r²
_ON_A_FILLET, _ON_A_ROUND = 1 / 16, 1 / 4  # of the radius of a re-entrant arc, and of a convex one
_FILLET_OF_USUAL = 1 / 3  # of the usual size, at most, on a re-entrant arc
_ON_THE_BORE = 1 / 2  # of the size near the bore or the axis, where a plain wheel has its peak
_AT_A_JOINTS_END = 1 / 8  # of the usual size, since a pressure can peak there
_AT_A_SHARP_CORNER = 1 / 3  # of the distance from it at which stress is used
_BESIDE_AN_EDGE = 1.5  # times its length, so that a short edge makes no sliver
_HEAT_ACROSS = 1 / 4  # of the whole range of temperature, across one element
_SMALLEST = 3e-7  # over the section's size; the triangulation cannot tell closer points apart


def as_pairs(points: ComplexArray) -> Array:
    return np.column_stack([points.real, points.imag])


def vet_count(nodes: int) -> None:
    if nodes > MOST_NODES:
        raise SolverLimitError(
            f"its mesh would have more than {MOST_NODES:,} nodes",
            "lower section.refinement, or leave out a pinhole bore, a foil-thin wall or a sudden "
            "step of temperature",
        )


def _vet_size(size: float, contour: Contour) -> None:
    if size < _SMALLEST * size_of(contour.starts):
        fix = "look for a fillet, an edge or a width that is far too small, or has the wrong unit"
        raise SolverLimitError("a detail is too small beside the whole wheel to be meshed", fix)


@dataclass(frozen=True)
class Sizes:
    contour: Contour
    temperature: tuple[tuple[float, ...], tuple[float, ...]]  # radii, rises
    refinement: float
    joint_ends: Sequence[complex]

    def at(self, points: ComplexArray) -> Array:
        sizes = np.minimum(self._usual, self._for_heat(points.real))
        if (bore := self.contour.inner) > 0:
            sizes = np.minimum(sizes, _NEAR_A_BORE * np.maximum(points.real, bore))
        for tree, own in self._features:
            distances, nearest = tree.query(as_pairs(points))
            sizes = np.minimum(sizes, own[nearest] + _GROWTH * distances)
        return np.asarray(sizes / self.refinement)

    @property
    def largest(self) -> float:
        return self._usual / self.refinement

    @cached_property
    def _usual(self) -> float:
        """About a quarter of the thickness."""
        return self.contour.area / (2 * float(self.contour.lengths.sum()))

    @cached_property
    def _features(self) -> list[tuple[KDTree, Array]]:
        """Points that need smaller elements, in groups of about the same size."""
        contour, turns = self.contour, self.contour.turns
        _vet_size(float(contour.lengths.min()), contour)
        radii = np.divide(
            contour.lengths, abs(turns), np.full_like(turns, math.inf), where=turns != 0
        )
        on_fillets = np.minimum(_ON_A_FILLET * radii, _FILLET_OF_USUAL * self._usual)
        by_edge = np.where(turns < 0, on_fillets, _ON_A_ROUND * radii)
        near_the_bore = min(self._usual, _NEAR_A_BORE * contour.inner or math.inf)
        by_edge[contour.face(contour.inner)] = _ON_THE_BORE * near_the_bore
        by_edge = np.minimum(by_edge, _BESIDE_AN_EDGE * contour.lengths)
        vet_count(int((contour.lengths / by_edge).sum()))
        places = contour.divided(1 + (2 * contour.lengths / by_edge).astype(int))
        sharp = [corner for corner in contour.corners if not corner.fillet]
        points = np.append(contour.at(places), [*(it.point for it in sharp), *self.joint_ends])
        at_corners = [_AT_A_SHARP_CORNER * corner.reach for corner in sharp]
        at_joints = [_AT_A_JOINTS_END * self._usual] * len(self.joint_ends)
        sizes = np.append(by_edge[places.astype(int)], at_corners + at_joints)
        _vet_size(float(sizes.min()) / self.refinement, contour)
        groups = np.floor(2 * np.log2(sizes / self._usual))
        return [
            (KDTree(as_pairs(points[groups == group])), sizes[groups == group])
            for group in np.unique(groups[groups < 0])
        ]

    def _for_heat(self, radius: Array) -> Array | float:
        """Small where the temperature is steep, and growing to either side."""
        radii, rises = map(np.array, self.temperature)
        if np.ptp(rises) == 0:
            return math.inf
        slopes = np.abs(np.diff(rises) / np.diff(radii)) / np.ptp(rises)
        own = _HEAT_ACROSS / np.maximum(slopes, _HEAT_ACROSS / self._usual)
        own[(radii[1:] <= self.contour.inner) | (radii[:-1] >= self.contour.outer)] = self._usual
        from_inside = np.minimum.accumulate(own - _GROWTH * radii[1:])
        from_outside = np.minimum.accumulate((own + _GROWTH * radii[:-1])[::-1])[::-1]
        row = np.searchsorted(radii[1:-1], radius)
        behind = np.append(math.inf, from_inside)[row] + _GROWTH * radius
        ahead = np.append(from_outside, math.inf)[row + 1] - _GROWTH * radius
        return np.asarray(np.minimum(own[row], np.minimum(behind, ahead)))
