"""A disk of concentric rings, and its loads."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from rotordyn.mechanics.solids import Solid
from rotordyn.numerics.arrays import Array
from rotordyn.numerics.polynomials import gauss

SAME_RADIUS = 1e-9  # radii this close, relatively, differ only by a change of unit


@dataclass(frozen=True)
class Span:
    """Part of a ring, with a thickness of t₀ (r/inner)^−taper or of t₀ + slope (r − inner)."""

    inner: float
    outer: float
    inner_thickness: float = 1.0
    taper: float = 0.0
    slope: float = 0.0

    def thickness(self, radius: Array) -> Array:
        if self.taper:
            return self.inner_thickness * (radius / self.inner) ** -self.taper
        return self.inner_thickness + self.slope * (radius - self.inner)

    @property
    def outer_thickness(self) -> float:
        return float(self.thickness(np.array(self.outer)))

    @property
    def steepness(self) -> float:
        """−t′ t / (t + 2r) at its inner end, where thinning keeps its faces from their share."""
        thickness = self.inner_thickness
        fall = self.taper * thickness / self.inner if self.taper else -self.slope
        return fall * thickness / (thickness + 2 * self.inner)

    def radius_at(self, thickness: float) -> float:
        """Where it has this thickness."""
        if self.taper:
            return self.inner * math.pow(self.inner_thickness / thickness, 1 / self.taper)
        return self.inner + (thickness - self.inner_thickness) / self.slope

    def between(self, inner: float, outer: float) -> "Span":
        return Span(inner, outer, float(self.thickness(np.array(inner))), self.taper, self.slope)

    def moments(self, edges: Array, power: int) -> Array:
        """∫ t r^power dr over each cell."""
        nodes, weights = gauss(5)
        widths = np.diff(edges)
        radius = edges[:-1, None] + widths[:, None] * nodes
        integrals: Array = (self.thickness(radius) * radius**power) @ weights * widths
        return integrals

    def cells(self, widest: float) -> Array:
        """Edges at most `widest` apart, and closer near a small bore."""
        even = np.linspace(
            self.inner, self.outer, math.ceil((self.outer - self.inner) / widest) + 1
        )
        if self.inner == 0 or self.outer < 1.1 * self.inner:
            return even
        count = math.ceil(10 * math.log(self.outer / self.inner)) + 1
        return np.sort(np.append(even, np.geomspace(self.inner, self.outer, count)[1:-1]))


@dataclass(frozen=True)
class Ring:
    spans: tuple[Span, ...]
    solid: Solid
    interference: float | None = None  # radial, with the ring inside; None where they are bonded
    is_segmented: bool = False
    coverage: float = 1.0  # the share of the circle that its segments fill

    @cached_property
    def covered_spans(self) -> tuple[Span, ...]:
        """With the thickness averaged round the circle."""
        share = self.coverage
        return tuple(
            Span(
                each.inner, each.outer, share * each.inner_thickness, each.taper, share * each.slope
            )
            for each in self.spans
        )

    @property
    def inner(self) -> float:
        return self.spans[0].inner

    @property
    def outer(self) -> float:
        return self.spans[-1].outer

    def moment(self, power: int) -> float:
        """∫ t r^power dr."""
        spans = self.covered_spans
        return sum(float(span.moments(span.cells(self.outer), power).sum()) for span in spans)


class EdgeLoads(NamedTuple):
    bore_pressure: float = 0.0
    rim_stress: float = 0.0


@dataclass(frozen=True)
class RingedDisk:
    rings: tuple[Ring, ...]
    fixed: EdgeLoads = EdgeLoads()
    centrifugal: EdgeLoads = EdgeLoads()  # at 1 rad/s
    temperature: tuple[tuple[float, ...], tuple[float, ...]] = ((0.0,), (0.0,))  # radii, rises
    is_long: bool = False

    @property
    def bore_thickness(self) -> float:
        return self.rings[0].spans[0].inner_thickness

    @property
    def rim_thickness(self) -> float:
        return self.rings[-1].covered_spans[-1].outer_thickness

    def shared_width(self, ring: int) -> float:
        """Of the joint at this ring's inner radius, averaged round the circle."""
        inside, outside = self.rings[ring - 1], self.rings[ring]
        width = min(inside.spans[-1].outer_thickness, outside.spans[0].inner_thickness)
        return width * min(inside.coverage, outside.coverage)

    @property
    def cold(self) -> "RingedDisk":
        return replace(self, temperature=((0.0,), (0.0,)))

    def edge_loads(self, speed_squared: float) -> EdgeLoads:
        pairs = zip(self.fixed, self.centrifugal, strict=True)
        return EdgeLoads(*(fixed + speed_squared * spun for fixed, spun in pairs))

    @cached_property
    def mass(self) -> float:
        return sum(math.tau * ring.solid.density * ring.moment(1) for ring in self.rings)

    @cached_property
    def polar_inertia(self) -> float:
        return sum(math.tau * ring.solid.density * ring.moment(3) for ring in self.rings)


class Step(NamedTuple):
    ratio: float  # of the thicknesses on its two sides
    radius: float
    rings: tuple[int, int]  # on those sides


def steps_of(rings: Sequence[Ring], least: float) -> Iterator[Step]:
    """Those with at least this ratio.

    A slope counts as a step where it is shorter than half the thinner side. A fit has no fillet,
    so it is no step.
    """
    behind: list[tuple[float, float, int]] = []
    for index, ring in enumerate(rings):
        if ring.interference is not None:
            behind = []
        for span in ring.spans:
            ends = (span.inner, span.inner_thickness), (span.outer, span.outer_thickness)
            for radius, thickness in ends:
                behind = [each for each in behind if radius - each[0] <= each[1] / 2]
                for at, there, inside in behind:
                    thin, thick = sorted((there, thickness))
                    if radius - at <= thin / 2 and thick / thin >= least:
                        yield Step(thick / thin, radius, (inside, index))
                behind.append((radius, thickness, index))
