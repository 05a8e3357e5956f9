"""Beyond first yield: collapse, burst, and Eaton's overspeed run. Tresca, perfectly plastic."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rotordyn.mechanics.arrays import Array
from rotordyn.mechanics.disks.rotor import Rotor
from rotordyn.mechanics.roots import first_rise, root_between


def burst_speed(rotor: Rotor, strengths: Sequence[float]) -> float | None:
    """When the mean hoop stress reaches the strength, in the rotor or in all outside a fit."""
    rim = rotor.rim_thickness * rotor.rings[-1].outer
    capacity, load = -rotor.fixed.rim_stress * rim, rotor.centrifugal.rim_stress * rim
    speeds = []
    for ring, strength in reversed(list(zip(rotor.rings, strengths, strict=True))):
        capacity += strength * ring.moment(0)
        load += ring.solid.density * ring.moment(2)
        if ring is rotor.rings[0]:
            capacity -= rotor.fixed.bore_pressure * rotor.bore_thickness * ring.inner
            load += rotor.centrifugal.bore_pressure * rotor.bore_thickness * ring.inner
        if load > 0 and (ring is rotor.rings[0] or ring.interference is not None):
            speeds.append(math.sqrt(max(capacity, 0.0) / load))
    return min(speeds, default=None)


def collapse_speed(rotor: Rotor, strengths: Sequence[float]) -> float | None:
    """The highest speed that any stress within Tresca's hexagon can balance.

    From the rim inwards, the greatest hoop stress (Y, less any radial compression) leaves the
    least radial force F = t r σr. It must stay below Y t r, and be no pull at a fit or the bore.
    """
    outer = rotor.rings[-1].outer
    cells = []  # from the rim inwards
    for ring, strength in zip(rotor.rings, strengths, strict=True):
        for span in ring.spans:
            edges = span.cells((outer - rotor.rings[0].inner) / 300)
            cap = strength * span.thickness(edges) * edges
            held = [strength * span.moments(edges, power) for power in (0, -1)]
            spun = [ring.solid.density * span.moments(edges, power) for power in (2, 1)]
            at_fit = (edges[:-1] == ring.inner) & (ring.interference is not None)
            columns = [edges[:-1], edges[1:], cap[:-1], cap[1:], *held, *spun, at_fit]
            cells += np.array(columns).T.tolist()
    cells.reverse()
    scale = sum(cell[4] for cell in cells)

    def shortfall(speed_squared: float) -> float:
        edge = rotor.edge_loads(speed_squared)
        force, worst = edge.rim_stress * rotor.rim_thickness * outer, -math.inf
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
            if force + pulling < 0 and low > 0:  # σθ = Y + σr, so F / r is what accumulates
                pulling = low * (force / high - held_per_radius + speed_squared * spun_per_radius)
            force = max(pulling, -low_cap) if low > 0 else pulling
            worst = max(worst, force if at_fit else force - low_cap)
        bore = edge.bore_pressure * rotor.bore_thickness * rotor.rings[0].inner
        return float(max(worst, force + bore) / scale)

    if shortfall(0.0) > 0:
        return 0.0
    if (bound := burst_speed(rotor, strengths)) is None:
        return None
    # Full hoop yield is an upper bound, and the answer wherever nothing else gives way first.
    if shortfall(bound**2 * (1 - 1e-9)) <= 0:
        return bound
    return math.sqrt(first_rise(shortfall, 1e-12 * bound**2, bound**2, 1e12) or bound**2)


@dataclass(frozen=True)
class Overspeed:
    """A uniform isotropic disk with a free bore, spun past first yield and short of collapse."""

    rotor: Rotor
    strength: float
    speed: float

    @cached_property
    def plastic_radius(self) -> float:
        ring, target = self.rotor.rings[0], self.rotor.edge_loads(self.speed**2).rim_stress
        rim = np.array(ring.outer)
        return root_between(
            lambda front: float(self._elastic(front, rim)[0]) - target,
            max(ring.inner, 1e-9 * ring.outer),
            ring.outer,
        )

    def stresses(self, radius: Array) -> Array:
        """Radial and hoop stress at the top of the run."""
        front = self.plastic_radius
        plastic = [self._plastic_radial(radius), np.full_like(radius, self.strength)]
        return np.where(radius < front, plastic, self._elastic(front, np.maximum(radius, front)))

    @property
    def plastic_strain(self) -> float | None:
        """At the bore. With σθ = Y the radial strain stays elastic. A solid centre has no bound."""
        ring, front, strength = self.rotor.rings[0], self.plastic_radius, self.strength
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
        return self.rotor.rings[0].solid.density * self.speed**2

    def _plastic_radial(self, radius: Array) -> Array:
        bore = self.rotor.rings[0].inner
        ratio = bore / radius if bore else 0.0
        return self.strength * (1 - ratio) - self._spin * (radius**2 - ratio * bore**2) / 3

    def _elastic(self, front: float, radius: Array) -> Array:
        """Laffoon's equation 10, with both stresses continuous at the plastic front."""
        poisson = self.rotor.rings[0].solid.poisson
        radial_spin, hoop_spin = self._spin * (3 + poisson) / 8, self._spin * (1 + 3 * poisson) / 8
        radial = float(self._plastic_radial(np.array(front))) + radial_spin * front**2
        hoop = self.strength + hoop_spin * front**2
        mean, swing = (hoop + radial) / 2, (hoop - radial) / 2 * (front / radius) ** 2
        return np.array(
            [mean - swing - radial_spin * radius**2, mean + swing - hoop_spin * radius**2]
        )
