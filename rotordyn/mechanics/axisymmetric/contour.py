"""The boundary of a section: straight edges and circular arcs."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from rotordyn.mechanics.axisymmetric.polygon import SAME_POINT, size_of
from rotordyn.numerics.arrays import Array, ComplexArray, Indices

_NEARLY_WHOLE = (
    1e-3  # what is left of a face is not cut off if it is this share of the loaded width
)
_DRAWN_TURN = math.radians(8)  # between the points that stand for an arc


@dataclass(frozen=True)
class Corner:
    """A re-entrant one, or the tip of a conical pit on the axis."""

    point: complex  # before it is rounded
    fillet: float
    middle: complex  # of its arc
    reach: float  # from there to the arc's ends; if it is sharp, as far as its stress is not used


@dataclass(frozen=True, eq=False)
class Contour:
    """It runs anticlockwise. A place on it is an edge's number, plus the share of that edge."""

    starts: ComplexArray
    turns: Array  # along each edge: 0 if it is straight, and negative on a re-entrant arc
    corners: tuple[Corner, ...]
    kink: Corner | None  # the sharpest that was taken as a point on a curve, if it is notable

    @cached_property
    def chords(self) -> ComplexArray:
        return np.asarray(np.roll(self.starts, -1) - self.starts)

    @cached_property
    def lengths(self) -> Array:
        return np.asarray(np.abs(self.chords) / np.sinc(self.turns / math.tau))

    def at(self, places: Array) -> ComplexArray:
        edges = np.minimum(places.astype(int), len(self.starts) - 1)
        share, turn = places - edges, self.turns[edges]
        shortened = share * np.sinc(turn * share / math.tau) / np.sinc(turn / math.tau)
        chords = self.chords[edges] * shortened * np.exp(0.5j * turn * (share - 1))
        return np.asarray(self.starts[edges] + chords)

    def divided(self, counts: Indices) -> Array:
        """The places that cut each edge into so many equal parts."""
        totals = np.append(0, np.cumsum(counts))
        return np.interp(np.arange(totals[-1]), totals, np.arange(len(totals)))

    @cached_property
    def drawn(self) -> ComplexArray:
        """Points enough to show its arcs."""
        return self.at(self.divided(1 + (np.abs(self.turns) / _DRAWN_TURN).astype(int)))

    @property
    def area(self) -> float:
        """To within the short chords that it is drawn with."""
        return float((self.drawn.conj() * np.roll(self.drawn, -1)).imag.sum() / 2)

    @property
    def inner(self) -> float:
        return float(self.starts.real.min())

    @property
    def outer(self) -> float:
        return float(self.starts.real.max())

    def face(self, radius: float) -> Indices:
        """The straight edges at its inner or outer radius, by rising z. Grooves can part them."""
        is_there = np.abs(self.starts.real - radius) <= SAME_POINT * size_of(self.starts) / 2
        edges = np.flatnonzero(is_there & np.roll(is_there, -1) & (self.turns == 0))
        return edges[np.argsort(self.starts[edges].imag)]

    def width(self, radius: float) -> float:
        return float(self.lengths[self.face(radius)].sum())

    def middle_of(self, radius: float, width: float) -> tuple[float, float]:
        """The z between which the middle `width` of a face lies."""
        edges = self.face(radius)
        lengths = self.lengths[edges]
        lows = (self.starts[edges] + self.chords[edges] / 2).imag - lengths / 2
        behind = np.cumsum(lengths) - lengths
        spare = max(lengths.sum() - width, 0.0) / 2
        wanted = np.array([spare, lengths.sum() - spare])
        lands = np.searchsorted(behind, wanted, "right") - 1
        low, high = (lows[lands] + wanted - behind[lands]).tolist()
        return low, high

    def cut(self, radius: float, stretch: tuple[float, float]) -> "Contour":
        """With a point at each end of this stretch of a face, so that a load can end there."""
        contour, least = self, _NEARLY_WHOLE * (stretch[1] - stretch[0])
        for axial in stretch:
            for edge in contour.face(radius).tolist():
                start, chord = contour.starts[edge], contour.chords[edge]
                if abs(axial - (start + chord / 2).imag) < abs(chord) / 2 - least:
                    starts = np.insert(contour.starts, edge + 1, complex(start.real, axial))
                    turns = np.insert(contour.turns, edge + 1, 0.0)
                    contour = replace(contour, starts=starts, turns=turns)
                    break
        return contour
