"""A polygon's corners, rounded by tangent arcs."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from rotordyn.mechanics.axisymmetric.contour import Contour, Corner
from rotordyn.mechanics.axisymmetric.polygon import SAME_POINT, Polygon, size_of
from rotordyn.numerics.arrays import Array, Flags

_GENTLE = math.radians(15) + 1e-9  # a re-entrant corner that turns no more is a point on a curve
_NOTABLE_KINK = math.radians(5)
_GENTLE_TANGENT = 0.4  # of the shorter straight length beside such a point
_UNUSED_NEAR_A_CORNER = 0.25  # of the shorter edge at a sharp one


class Overlap(NamedTuple):
    """An edge that is too short for the fillets at its ends."""

    corners: list[int]  # that have to shrink
    largest: float  # the radius that would fit there
    is_default: bool  # they have no fillet of their own


@dataclass(frozen=True)
class Fillets:
    polygon: Polygon
    default: float  # for each re-entrant corner without a radius of its own

    def overlaps(self) -> Iterator[Overlap]:
        lengths = np.abs(self.polygon.edges)
        for edge in np.flatnonzero(self._spare < -self._slack).tolist():
            ends = [at for at in (edge, (edge + 1) % len(lengths)) if self._radii[at]]
            own = [at for at in ends if self.polygon.fillets[at]]
            others = [at for at in ends if at not in own]
            room = lengths[edge] - self._tangents[own].sum()
            if others and room > self._slack:
                yield Overlap(others, float(room / self._per_radius[others].sum()), True)
            else:
                yield Overlap(ends, float(lengths[edge] / self._per_radius[ends].sum()), False)

    def contour(self) -> Contour:
        """They must not overlap."""
        points, edges, turns = self.polygon.points, self.polygon.edges, self.polygon.turns
        gentle = _GENTLE_TANGENT * np.minimum(self._spare, np.roll(self._spare, 1))
        tangents = np.where(self._is_gentle & (gentle > self._slack), gentle, self._tangents)
        directions = edges / np.abs(edges)
        leaves = points + tangents * directions
        arrives = np.roll(points, -1) - np.roll(tangents, -1) * directions
        # Where next to nothing is left of an edge, an arc takes it up.
        is_used_up = np.abs(arrives - leaves) <= self._slack
        leaves = np.where(is_used_up & (tangents > 0), arrives, leaves)
        enters = np.roll(np.where(is_used_up, leaves, arrives), 1)

        def corner(at: int) -> Corner:
            half = (leaves[at] - enters[at]) / 2
            middle = enters[at] + half * (1 - 1j * math.tan(turns[at] / 4))
            if not tangents[at]:
                shorter = min(abs(edges[at]), abs(edges[at - 1]))
                return Corner(points[at], 0.0, middle, _UNUSED_NEAR_A_CORNER * float(shorter))
            radius = self._radii[at] or tangents[at] / self._per_radius[at]
            return Corner(points[at], float(radius), middle, float(abs(middle - enters[at])))

        listed = ((turns < 0) & ~self._is_gentle) | self._is_pit
        sharpest = int(np.argmin(turns * self._is_gentle))
        is_notable = self._is_gentle[sharpest] and turns[sharpest] < -_NOTABLE_KINK
        exists = np.column_stack([tangents > 0, ~is_used_up])
        starts, bends = np.column_stack([enters, leaves]), np.column_stack([turns, 0 * turns])
        corners = tuple(map(corner, np.flatnonzero(listed).tolist()))
        return Contour(
            starts[exists], bends[exists], corners, corner(sharpest) if is_notable else None
        )

    @cached_property
    def _is_pit(self) -> Flags:
        """On the axis, where the surface rises from a point as it does round a drill's tip."""
        return np.asarray(
            (self.polygon.points.real == 0) & (self.polygon.turns < math.pi / 2 - _GENTLE)
        )

    @cached_property
    def _is_gentle(self) -> Flags:
        turns = self.polygon.turns
        return np.asarray((turns < 0) & (turns >= -_GENTLE) & (self.polygon.fillets == 0))

    @cached_property
    def _radii(self) -> Array:
        own = self.polygon.fillets
        return np.where((own == 0) & (self.polygon.turns < -_GENTLE), self.default, own)

    @cached_property
    def _per_radius(self) -> Array:
        """From a corner to the end of its arc."""
        return np.asarray(np.tan(np.abs(self.polygon.turns) / 2))

    @cached_property
    def _tangents(self) -> Array:
        return self._radii * self._per_radius

    @cached_property
    def _spare(self) -> Array:
        """The straight length that is left of each edge."""
        return np.asarray(np.abs(self.polygon.edges) - self._tangents - np.roll(self._tangents, -1))

    @cached_property
    def _slack(self) -> float:
        return SAME_POINT * size_of(self.polygon.points)
