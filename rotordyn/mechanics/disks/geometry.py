"""A disk of concentric rings, and its loads."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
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

    @property
    def inner(self) -> float:
        return self.spans[0].inner

    @property
    def outer(self) -> float:
        return self.spans[-1].outer

    def moment(self, power: int) -> float:
        """∫ t r^power dr."""
        return sum(float(span.moments(span.cells(self.outer), power).sum()) for span in self.spans)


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
        return self.rings[-1].spans[-1].outer_thickness

    def edge_loads(self, speed_squared: float) -> EdgeLoads:
        pairs = zip(self.fixed, self.centrifugal, strict=True)
        return EdgeLoads(*(fixed + speed_squared * spun for fixed, spun in pairs))

    @cached_property
    def mass(self) -> float:
        return sum(math.tau * ring.solid.density * ring.moment(1) for ring in self.rings)

    @cached_property
    def polar_inertia(self) -> float:
        return sum(math.tau * ring.solid.density * ring.moment(3) for ring in self.rings)


def steepest_step(rings: Sequence[Ring]) -> tuple[float, float]:
    """The largest ratio of thickness across a step, and its radius; (1, 0) without a step.

    A slope counts as a step where it is shorter than half the thinner side. A fit has no fillet,
    so it is no step.
    """
    steepest = 1.0, 0.0
    behind: list[tuple[float, float]] = []
    for ring in rings:
        if ring.interference is not None:
            behind = []
        for span in ring.spans:
            ends = (span.inner, span.inner_thickness), (span.outer, span.outer_thickness)
            for radius, thickness in ends:
                behind = [(at, there) for at, there in behind if radius - at <= there / 2]
                for at, there in behind:
                    thin, thick = sorted((there, thickness))
                    if radius - at <= thin / 2 and thick / thin > steepest[0]:
                        steepest = thick / thin, radius
                behind.append((radius, thickness))
    return steepest
