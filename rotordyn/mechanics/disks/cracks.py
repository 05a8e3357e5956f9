"""One radial crack through a ring, from its bore or across its centre.

The stress intensity follows from the hoop stress σ(r) of the uncracked ring, by the weight
functions of Tada, Paris and Irwin, The Stress Analysis of Cracks Handbook:

    bore      K = M 2√(a/π) ∫ σ(rᵢ + a sin φ) (1.3 − 0.3 sin^1.25 φ) dφ,   φ from 0 to π/2
    centre    K = (1 + 1.5 a²/rₒ²) 2√(a/π) ∫ σ(a sin φ) dφ

M corrects for the ring's curvature and finite width, and is a calibration against CalculiX. It is
within 2.1% for a spinning ring whose bore is 5% to 85% of its diameter, and up to 20% high for a
deep crack under bore pressure. A crack may reach half-way to the rim, in an even thickness.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np

from rotordyn.mechanics.disks.elastic import ElasticDisk
from rotordyn.mechanics.disks.geometry import Ring
from rotordyn.mechanics.disks.pieces import HOOP
from rotordyn.mechanics.disks.speeds import first_speed
from rotordyn.numerics.arrays import Array
from rotordyn.numerics.polynomials import gauss
from rotordyn.numerics.roots import sign_change

CALIBRATED_BORES = 0.05, 0.85  # over the outer radius
_DEEPEST = 0.5  # of the way from the bore to the rim
_EVEN_THICKNESS = 0.8, 1.25  # over that at the bore
_STRESS_STEP = 2e-3  # between the radii at which σ is tabulated, relatively
_SHALLOWEST = 1e-9  # of the limit depth; a critical depth is sought from there
_DEPTHS_PER_DECADE = 40


def limit_depth(ring: Ring) -> float:
    """As deep as the formulas hold."""
    deepest, at_bore = _DEEPEST * (ring.outer - ring.inner), ring.spans[0].inner_thickness
    thinnest, thickest = (share * at_bore for share in _EVEN_THICKNESS)
    for span in ring.spans:
        if not thinnest <= span.inner_thickness <= thickest:
            return min(span.inner - ring.inner, deepest)
        if not thinnest <= span.outer_thickness <= thickest:
            bound = thinnest if span.outer_thickness < thinnest else thickest
            return min(span.radius_at(bound) - ring.inner, deepest)
    return deepest


def _composite(edges: Array) -> tuple[Array, Array]:
    """[panel, point]: Gauss's nodes and weights between these edges."""
    nodes, weights = gauss(4)
    widths = np.diff(edges)[:, None]
    return edges[:-1, None] + widths * nodes, widths * weights


@cache
def _angles() -> tuple[Array, Array]:
    """Closer together towards 0, where a deep crack passes through the stress of a small bore."""
    angles, weights = _composite(math.pi / 2 * np.linspace(0, 1, 61) ** 3)
    return angles.ravel(), weights.ravel()


@dataclass(frozen=True)
class CrackedRing:
    disk: ElasticDisk
    index: int

    @property
    def ring(self) -> Ring:
        return self.disk.disk.rings[self.index]

    def intensity(self, depth: Array, speed: float) -> Array:
        """K at each depth, which is half the length of a crack across the centre."""
        radii, by_load, body = self._hoop_stress
        angles, weights = _angles()
        reached = self.ring.inner + depth[:, None] * np.sin(angles)
        stress = np.interp(reached, radii, by_load @ self.disk.rotor.loads(speed**2)[body])
        if self.ring.inner > 0:
            weights = weights * (1.3 - 0.3 * np.sin(angles) ** 1.25)
        return np.asarray(
            self.correction(depth) * 2 * np.sqrt(depth / math.pi) * (stress @ weights)
        )

    def correction(self, depth: Array) -> Array:
        inner, outer = self.ring.inner, self.ring.outer
        if inner == 0:
            return 1 + 1.5 * (depth / outer) ** 2
        past_bore, bore, across = depth / (inner + depth), inner / outer, depth / (outer - inner)
        curvature = 1 - 0.59 * past_bore + 0.232 * past_bore**2
        return curvature * (1 + (0.334 + 2.33 * bore + 2.07 * bore**2) * across**1.77)

    @cached_property
    def _hoop_stress(self) -> tuple[Array, Array, int]:
        """Radii, the stress there [radius, load], and the body that takes those loads."""
        rotor, radii, stresses = self.disk.rotor, [], []
        own = [at for at, piece in enumerate(rotor.pieces) if piece.ring == self.index]
        for at in own:
            span = rotor.pieces[at].span
            scale = span.inner if self.ring.inner else self.ring.outer
            steps = math.ceil(math.log1p((span.outer - span.inner) / scale) / _STRESS_STEP)
            spacing = np.geomspace if self.ring.inner else np.linspace
            radii.append(spacing(span.inner, span.outer, steps + 2))
            stresses.append(rotor.pieces[at].fields(radii[-1])[HOOP].T @ rotor.amounts[at])
        return np.concatenate(radii), np.concatenate(stresses), int(rotor.body_of[own[0]])


@dataclass(frozen=True)
class ParisLaw:
    """Paris and Erdogan (1963), without a threshold or an effect of mean stress."""

    rate: float
    intensity: float
    exponent: float

    def per_cycle(self, swing: Array) -> Array:
        """da/dN."""
        return self.rate * (swing / self.intensity) ** self.exponent


def _depths(first: float, last: float) -> Array:
    return np.geomspace(first, last, 2 + math.ceil(_DEPTHS_PER_DECADE * math.log10(last / first)))


@dataclass(frozen=True)
class Cycle:
    """A start and a stop: each of two speeds, at each of the ring's temperatures."""

    rings: Sequence[CrackedRing]  # hot and cold
    speeds: tuple[float, float]
    concentration: float  # multiplies every K

    @cached_property
    def limit_depth(self) -> float:
        return limit_depth(self.rings[0].ring)

    def highest(self, depth: Array) -> Array:
        """K_max."""
        return np.asarray(self._intensities(depth).max(axis=0))

    def swing(self, depth: Array) -> Array:
        """ΔK = K_max − max(K_min, 0), since a closed crack feels nothing."""
        found = self._intensities(depth)
        return np.asarray(found.max(axis=0) - np.maximum(found.min(axis=0), 0))

    def at(self, depth: float, speed: float) -> float:
        """K, hot or cold, whichever is the higher."""
        found = (ring.intensity(np.array([depth]), speed)[0] for ring in self.rings)
        return self.concentration * float(max(found))

    def highest_from_rest(self, depth: float) -> float:
        top = self.speeds[1]
        return max(self.at(depth, speed) for speed in [top, *self._breaks] if speed <= top)

    def speed_at(self, depth: float, intensity: float) -> float | None:
        """The lowest at which K reaches this."""
        return first_speed(lambda speed: self.at(depth, speed) - intensity, self._breaks)

    def critical_depth(self, toughness: float, known: float) -> float | None:
        """The least at which K_max reaches the toughness, if that is within the limit depth."""

        def excess(depth: float) -> float:
            return float(self.highest(np.array([depth]))[0]) - toughness

        depths = np.sort(
            np.append(_depths(_SHALLOWEST * self.limit_depth, self.limit_depth), known)
        )
        reached = np.flatnonzero(self.highest(depths) >= toughness)
        if not len(reached):
            return None
        low, high = depths[[max(reached[0] - 1, 0), reached[0]]].tolist()
        return sign_change(excess, low, high) if excess(low) < 0 <= excess(high) else high

    def growth(self, law: ParisLaw, first: float, last: float) -> tuple[Array, Array] | None:
        """Depths, and N = ∫ da / (da/dN) to each. None if the crack stops on the way."""
        edges = _depths(first, last)
        depths, weights = _composite(edges)
        swings = self.swing(np.append(depths, first))
        if swings.min() <= 0:
            return None
        cycles = weights / law.per_cycle(swings[:-1].reshape(depths.shape))
        return edges, np.append(0, np.cumsum(cycles.sum(axis=1)))

    def _intensities(self, depth: Array) -> Array:
        found = [ring.intensity(depth, speed) for ring in self.rings for speed in self.speeds]
        return self.concentration * np.array(found)

    @property
    def _breaks(self) -> list[float]:
        return [speed for ring in self.rings for speed in ring.disk.breaks]
