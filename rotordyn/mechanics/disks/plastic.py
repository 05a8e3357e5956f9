"""Beyond first yield: collapse, burst, and Eaton's overspeed run. Tresca, perfectly plastic."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rotordyn.mechanics.disks.geometry import RingedDisk
from rotordyn.numerics.arrays import Array
from rotordyn.numerics.roots import first_rise, root_between, sign_change

_JUST_BELOW = 1e-9  # how far under the upper bound on Ω² it is tested, relatively
_SLOWEST = 1e-12  # the least Ω² of collapse that is told from 0, over that bound
_PINHOLE = 1e-9  # the least radius of a plastic front, over the outer radius


def burst_speed(disk: RingedDisk, strengths: Sequence[float]) -> float | None:
    """When the mean hoop stress reaches the strength, in the disk or in all outside a fit.

    Ω² ∫ ρ t r² dr + edge loads = ∫ S t dr. This is Robinson's criterion (Transactions of the ASME
    66, 1944), which holds for a ductile disk without a thin web. Segments add only their weight.
    """
    rim = disk.rim_thickness * disk.rings[-1].outer
    capacity, load = -disk.fixed.rim_stress * rim, disk.centrifugal.rim_stress * rim
    speeds = []
    for ring, strength in reversed(list(zip(disk.rings, strengths, strict=True))):
        capacity += 0.0 if ring.is_segmented else strength * ring.moment(0)
        load += ring.solid.density * ring.moment(2)
        if ring is disk.rings[0]:
            capacity -= disk.fixed.bore_pressure * disk.bore_thickness * ring.inner
            load += disk.centrifugal.bore_pressure * disk.bore_thickness * ring.inner
        if load > 0 and (ring is disk.rings[0] or ring.interference is not None):
            speeds.append(math.sqrt(max(capacity, 0.0) / load))
    return min(speeds, default=None)


def collapse_speed(disk: RingedDisk, strengths: Sequence[float]) -> float | None:
    """The highest speed that any stress within Tresca's hexagon can balance.

    This is the lower-bound theorem of limit analysis, for a perfectly plastic disk in plane stress.
    From the rim inwards, the greatest hoop stress (Y, less any radial compression) leaves the
    least radial force F = t r σr. It must stay below Y t r, and be no pull at a fit or the bore.
    Segments have no hoop stress.
    """
    outer = disk.rings[-1].outer
    # Inside a whole ring of infinite strength, nothing adds to the load.
    rigid = [at for at, each in enumerate(strengths) if each == math.inf]
    first = max((at + 1 for at in rigid if not disk.rings[at].is_segmented), default=0)
    cells = []  # from the rim inwards
    for ring, strength in zip(disk.rings[first:], strengths[first:], strict=True):
        hoop = 0.0 if ring.is_segmented else strength
        for span in ring.covered_spans:
            edges = span.cells((outer - disk.rings[0].inner) / 300)
            cap = strength * span.thickness(edges) * edges
            held = [hoop * span.moments(edges, power) for power in (0, -1)]
            spun = [ring.solid.density * span.moments(edges, power) for power in (2, 1)]
            at_fit = (edges[:-1] == ring.inner) & (ring.interference is not None)
            columns = [edges[:-1], edges[1:], cap[:-1], cap[1:], *held, *spun, at_fit]
            cells += np.array(columns).T.tolist()
    cells.reverse()
    scale = sum(cell[4] for cell in cells)

    def shortfall(speed_squared: float) -> float:
        edge = disk.edge_loads(speed_squared)
        force, worst = edge.rim_stress * disk.rim_thickness * outer, -math.inf
        for (
            low,
            high,
            low_cap,
            high_cap,
            held,
            held_per_radius,
            spun,
            spun_per_radius,
            at_fit,
        ) in cells:
            worst = max(worst, force - high_cap)
            force = max(force, -high_cap)
            pulling = force - held + speed_squared * spun
            if force + pulling < 0 and low and held:  # σθ = Y + σr, so F / r accumulates
                pulling = low * (force / high - held_per_radius + speed_squared * spun_per_radius)
            force = max(pulling, -low_cap) if low > 0 else pulling
            worst = max(worst, force if at_fit else force - low_cap)
        bore = edge.bore_pressure * disk.bore_thickness * disk.rings[0].inner
        return float((worst if first else max(worst, force + bore)) / scale)

    if shortfall(0.0) > 0:
        return 0.0
    if (bound := burst_speed(disk, strengths)) is None:
        return None
    # Full hoop yield is an upper bound, and the answer wherever nothing else gives way first.
    if shortfall(bound**2 * (1 - _JUST_BELOW)) <= 0:
        return bound
    return math.sqrt(first_rise(shortfall, _SLOWEST * bound**2, bound**2, math.inf) or bound**2)


@dataclass(frozen=True)
class Overspeed:
    """A uniform isotropic disk with a free bore, spun past first yield and short of collapse.

    Within the plastic front σθ = Y and d(r σr)/dr = Y − ρ Ω² r², as in Eaton's discussion of
    Laffoon's paper. Outside it the disk is elastic.
    """

    disk: RingedDisk
    strength: float
    speed: float

    @cached_property
    def plastic_radius(self) -> float:
        ring, target = self.disk.rings[0], self.disk.edge_loads(self.speed**2).rim_stress
        rim = np.array(ring.outer)

        def excess(front: float) -> float:
            return float(self._elastic(front, rim)[0]) - target

        start = max(ring.inner, _PINHOLE * ring.outer)
        if excess(start) * excess(ring.outer) > 0:  # within rounding of first yield or of collapse
            return min(start, ring.outer, key=lambda front: abs(excess(front)))
        return root_between(excess, start, ring.outer)

    def stresses(self, radius: Array) -> Array:
        """Radial and hoop stress at the top of the run."""
        front = self.plastic_radius
        plastic = [self._plastic_radial(radius), np.full_like(radius, self.strength)]
        return np.where(radius < front, plastic, self._elastic(front, np.maximum(radius, front)))

    @property
    def plastic_strain(self) -> float | None:
        """At the bore. With σθ = Y the radial strain stays elastic. A solid centre has no bound."""
        ring, front, strength = self.disk.rings[0], self.plastic_radius, self.strength
        bore, poisson, spin = ring.inner, ring.solid.poisson, self._spin
        if bore == 0:
            return None
        at_front = front * (strength - poisson * float(self._plastic_radial(np.array(front))))
        radial_integral = (
            strength * (front - bore)
            - spin * (front**3 - bore**3) / 9
            + (spin * bore**3 / 3 - strength * bore) * math.log(front / bore)
        )
        at_bore = at_front - radial_integral + poisson * strength * (front - bore)
        return (at_bore / bore - strength) / ring.solid.hoop_modulus

    @property
    def _spin(self) -> float:
        return self.disk.rings[0].solid.density * self.speed**2

    def _plastic_radial(self, radius: Array) -> Array:
        bore = self.disk.rings[0].inner
        ratio = bore / radius if bore else 0.0
        return self.strength * (1 - ratio) - self._spin * (radius**2 - ratio * bore**2) / 3

    def _elastic(self, front: float, radius: Array) -> Array:
        """Laffoon's equation 10, with both stresses continuous at the plastic front."""
        poisson = self.disk.rings[0].solid.poisson
        radial_spin, hoop_spin = self._spin * (3 + poisson) / 8, self._spin * (1 + 3 * poisson) / 8
        radial = float(self._plastic_radial(np.array(front))) + radial_spin * front**2
        hoop = self.strength + hoop_spin * front**2
        mean, swing = (hoop + radial) / 2, (hoop - radial) / 2 * (front / radius) ** 2
        return np.array(
            [mean - swing - radial_spin * radius**2, mean + swing - hoop_spin * radius**2]
        )


def speed_at_strain(
    disk: RingedDisk, strength: float, strain: float, first_yield: float, collapse: float
) -> float | None:
    """The overspeed that leaves this plastic strain at the bore. None if it collapses first."""

    def excess(speed: float) -> float:
        reached = Overspeed(disk, strength, speed).plastic_strain if speed > first_yield else None
        return (reached or 0.0) - strain

    highest = collapse * (1 - _JUST_BELOW)
    return sign_change(excess, first_yield, highest) if excess(highest) > 0 else None
