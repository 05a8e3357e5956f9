"""A cross-section as it is drawn, before its corners are rounded."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from rotordyn.mechanics.disks.geometry import Span
from rotordyn.numerics.arrays import Array, ComplexArray, Indices

SAME_POINT = 1e-6  # points this close, over the size of the section, are one
_TOUCHING = 1e-9  # edges this close, over that size, meet
_STRAIGHT = 1e-9  # a turn this small, in radians, is no corner
_TAPER_STEP = 0.03  # the most that a taper's radius or thickness changes along an edge, relatively


def size_of(points: ComplexArray) -> float:
    return float(max(points.real.max(), np.ptp(points.imag)))


def _turns(points: ComplexArray) -> Array:
    """At each point, positive to the left."""
    edges = np.roll(points, -1) - points
    return np.asarray(np.angle(edges / np.roll(edges, 1)))


@dataclass(frozen=True, eq=False)
class Polygon:
    """Its points run anticlockwise, so a corner that turns right is re-entrant."""

    points: ComplexArray
    fillets: Array  # the radius that each corner has of its own, or 0
    rows: Indices  # where each point was given, from 0

    @classmethod
    def through(cls, given: ComplexArray, fillets: Array) -> "Polygon":
        """Either way round. Points that repeat, or lie along a straight edge, are left out."""
        slack, radii = SAME_POINT * size_of(given), given.real.copy()
        for face in (radii.min(), radii.max()):
            radii[np.abs(radii - face) <= slack] = face
        points = radii + 1j * given.imag
        is_new = np.abs(points - np.roll(points, 1)) > slack
        rows = np.flatnonzero(is_new)
        if len(rows) < 3:
            return cls(points[rows], fillets[rows], rows)
        largest = np.zeros(len(points))
        np.maximum.at(largest, rows[np.cumsum(is_new) - 1], fillets)
        turns = _turns(points[rows])
        rows = rows[np.abs(turns) > _STRAIGHT][:: 1 if turns.sum() > 0 else -1]
        return cls(points[rows], largest[rows], rows)

    @cached_property
    def edges(self) -> ComplexArray:
        """From each point to the next."""
        return np.asarray(np.roll(self.points, -1) - self.points)

    @cached_property
    def turns(self) -> Array:
        return _turns(self.points)

    def has_face(self, radius: float) -> bool:
        """Whether an edge lies parallel to the axis at this radius."""
        is_there = np.abs(self.points.real - radius) <= SAME_POINT * size_of(self.points)
        return bool((is_there & np.roll(is_there, -1)).any())

    def spans(self, inner: float, outer: float) -> list[Span]:
        """Its total axial chord at each radius, between its two faces."""
        starts, ends = self.points.real, np.roll(self.points.real, -1)
        radii = np.unique(starts)
        radii = radii[np.diff(radii, prepend=-math.inf) > _TOUCHING * outer]
        stretches = zip(pairwise(radii), pairwise([inner, *radii[1:-1], outer]), strict=True)
        spans = []
        for (low, high), (start, end) in stretches:
            across = (starts < (low + high) / 2) != (ends < (low + high) / 2)
            points, edges = self.points[across], self.edges[across]
            heights = points.imag + ([[low], [high]] - points.real) * edges.imag / edges.real
            first, last = (heights @ -np.sign(edges.real)).tolist()  # the top edges run inwards
            slope = 0.0 if math.isclose(first, last) else (last - first) / (end - start)
            spans.append(Span(float(start), float(end), first, slope=float(slope)))
        return spans


def crossing(points: ComplexArray) -> complex | None:
    """A place where the closed line through these points crosses or touches itself."""
    edges, slack = np.roll(points, -1) - points, _TOUCHING * size_of(points)
    for index, (start, edge) in enumerate(zip(points, edges, strict=True)):
        # Turned so that this edge runs from 0 to its length along the real axis.
        others = (np.roll(points, -index - 2)[:-2] - start) * abs(edge) / edge
        firsts, seconds = others[:-1], others[1:]
        across = firsts.imag * seconds.imag < 0
        firsts, seconds = firsts[across], seconds[across]
        shares = firsts.imag / (firsts.imag - seconds.imag)
        places = np.append(firsts + shares * (seconds - firsts), others[abs(others.imag) <= slack])
        for along in places.real[(places.real >= -slack) & (places.real <= abs(edge) + slack)]:
            return complex(start + along * edge / abs(edge))
    return None


def symmetric(spans: Sequence[Span], fillet_radius: float) -> Polygon:
    """A disk of these thicknesses, about z = 0."""
    faces = [_face_of(span) for span in spans]
    for index, (inside, outside) in enumerate(pairwise(spans)):
        # A fillet lies on the thinner side of a step, and needs an edge that is long enough.
        if not math.isclose(inside.outer_thickness, outside.inner_thickness, rel_tol=SAME_POINT):
            is_outside = outside.inner_thickness < inside.outer_thickness
            face = faces[index + is_outside]
            is_clear = np.abs(face[1:-1] - face[0 if is_outside else -1]) > 2 * fillet_radius
            faces[index + is_outside] = face[np.r_[True, is_clear, True]]
    upper = np.concatenate(faces)
    return Polygon.through(np.append(upper.conj(), upper[::-1]), np.zeros(2 * len(upper)))


def _face_of(span: Span) -> ComplexArray:
    """A taper is drawn as many short edges."""
    radii = np.array([span.inner, span.outer])
    if span.taper:
        change = math.log(span.outer / span.inner) * max(1, abs(span.taper))
        radii = np.geomspace(span.inner, span.outer, math.ceil(change / _TAPER_STEP) + 1)
    return np.asarray(radii + 0.5j * span.thickness(radii))
