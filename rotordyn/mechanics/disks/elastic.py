"""The elastic stresses of a whole disk at any speed.

Each piece obeys the equations of `pieces.py`, after Laffoon. The stress is taken as even through
the thickness, which holds for a thin disk whose thickness changes gently, or for a long cylinder.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rotordyn.mechanics.disks.geometry import SAME_RADIUS, RingedDisk
from rotordyn.mechanics.disks.measures import nearest_limit, utilisation
from rotordyn.mechanics.disks.pieces import Piece
from rotordyn.mechanics.disks.rotor import Rotor
from rotordyn.mechanics.disks.speeds import first_speed
from rotordyn.mechanics.solids import Strengths
from rotordyn.numerics.arrays import Array, Indices

Measure = Callable[[Array, Indices], Array]  # of [quantity, point] and each point's ring
_BESIDE_AN_END = 1e-7  # of a piece's width; a sample there shows whether a peak lies on the edge
_SAMPLES = np.array([0, *np.linspace(_BESIDE_AN_END, 1 - _BESIDE_AN_END, 25), 1])
_ZOOMS = 6  # each narrows a peak twelvefold, to 1e-8 of its piece in all
_NEAR_THE_PEAK = 0.01  # a piece whose samples come this near the largest may hold the peak
_SAMPLING_ERROR = 0.03  # the most by which a peak exceeds the samples, relatively
_THIN = 1.02  # a piece's outer radius over its inner, below which its stresses are parabolas
_SAME_THICKNESS = 1e-6  # relatively; a smaller step gives no second point
_AT_THE_CENTRE = 1e-6  # of the outer radius; nearer in, stress is flat to rounding error
_CANCELLED = 1e-11  # a sum this small beside its terms is 0, as on a free edge


@dataclass(frozen=True)
class Point:
    radius: float
    ring: int
    thickness: float
    field: Array  # by quantity


@dataclass(frozen=True)
class GoverningStress:
    """The stress that comes nearest to its strength."""

    stress: float
    strength: float
    measure: str
    point: Point
    speed: float

    @property
    def utilisation(self) -> float:
        return self.stress / self.strength


@dataclass(frozen=True)
class ElasticDisk:
    disk: RingedDisk

    @cached_property
    def rotor(self) -> Rotor:
        return Rotor(self.disk)

    @property
    def pieces(self) -> list[Piece]:
        return self.rotor.pieces

    @cached_property
    def breaks(self) -> list[float]:
        """Rest, and each speed at which a fit opens or closes."""
        return [math.sqrt(stage.start) for stage in self.rotor.stages]

    def turning_points(self, top_speed: float) -> list[float]:
        """Where a stress can peak, from rest to `top_speed`, since it is linear in Ω² between."""
        return [top_speed, *(speed for speed in self.breaks if speed < top_speed)]

    @cached_property
    def fitted_rings(self) -> list[int]:
        return [at for at, ring in enumerate(self.disk.rings) if ring.interference is not None]

    def points(self, speed: float, radius: float) -> list[Point]:
        """One point, or two where rings meet or the thickness steps."""
        slack = SAME_RADIUS * radius
        first = min(int(np.searchsorted(self._outer_radii, radius - slack)), len(self.pieces) - 1)
        last = min(int(np.searchsorted(self._outer_radii, radius + slack)), len(self.pieces) - 1)
        loads = self.rotor.loads(speed**2)
        inside, outside = (self._point(loads, index, radius) for index in (first, last))
        same = inside.ring == outside.ring and math.isclose(
            inside.thickness, outside.thickness, rel_tol=_SAME_THICKNESS
        )
        return [inside] if same else [inside, outside]

    def peak(self, speed: float, measure: Measure) -> Point:
        """Where `measure` is largest: the best samples of all pieces, then closer and closer."""
        loads = self.rotor.loads(speed**2)
        radii, rings = self._sampled[0], self._rings
        values = measure(self._at_samples(loads), rings)
        best = values.max(axis=1)
        candidates = []
        for index in np.argsort(-best, kind="stable")[:4].tolist():
            if best[index] >= best.max() - _NEAR_THE_PEAK * abs(best.max()):
                grid, sampled = radii[index], values[index]
                for _ in range(_ZOOMS):
                    top = int(sampled.argmax())
                    if top in (0, len(grid) - 1):
                        break
                    grid = grid[top - 1] * (1 - _SAMPLES) + grid[top + 1] * _SAMPLES
                    sampled = measure(self._field(loads, index, grid), rings[index])
                candidates.append((sampled.max(), -index, float(grid[sampled.argmax()])))
        _, index, radius = max(candidates)
        at_centre = radii[0, 0] == 0 and radius < _AT_THE_CENTRE * radii[-1, -1]
        return self._point(loads, -index, 0.0 if at_centre else radius)

    def governing(self, speed: float, strengths: Sequence[Strengths]) -> GoverningStress:
        """The stress at this speed that comes nearest to its strength."""
        limits = np.array(strengths).T
        point = self.peak(speed, lambda field, ring: utilisation(field, limits[:, ring]))
        return GoverningStress(*nearest_limit(point.field, strengths[point.ring]), point, speed)

    def governing_up_to(self, top_speed: float, strengths: Sequence[Strengths]) -> GoverningStress:
        found = [self.governing(speed, strengths) for speed in self.turning_points(top_speed)]
        return max(found, key=lambda each: each.utilisation)

    def speed_at_utilisation(
        self, share: float, strengths: Sequence[Strengths], up_to: float = math.inf
    ) -> float | None:
        """The lowest speed at which a stress reaches this share of its strength, if by `up_to`."""
        pieces, fields = self._few_samples
        bodies, limits = (
            self.rotor.body_of[pieces],
            np.array(strengths).T[:, self._rings[pieces, 0]],
        )

        def excess(speed: float) -> float:
            # The samples alone rule out most stages of a disk with many fits.
            field = np.einsum("lqp,pl->qp", fields, self.rotor.loads(speed**2)[bodies])
            if (sampled := float(utilisation(field, limits).max())) < (1 - _SAMPLING_ERROR) * share:
                return sampled - share
            return self.governing(speed, strengths).utilisation - share

        return first_speed(excess, self.breaks, up_to)

    def fit_pressures(self, speed: float) -> Array:
        """Over the width that the two rings share."""
        pressing = np.maximum(-self.rotor.radial_forces(speed)[self.fitted_rings], 0.0)
        return np.asarray(pressing / [self.disk.shared_width(at) for at in self.fitted_rings])

    @cached_property
    def opening_speeds(self) -> list[float | None]:
        """For each fitted ring."""
        closed = np.array([stage.closed for stage in self.rotor.stages]).T
        opening = {
            ring: self.breaks[each.argmin()]
            for ring, each in zip(self.rotor.contacts, closed, strict=True)
            if not each.all()
        }
        return [opening.get(ring) for ring in self.fitted_rings]

    @cached_property
    def _outer_radii(self) -> Array:
        return np.array([piece.span.outer for piece in self.pieces])

    @cached_property
    def _sampled(self) -> tuple[Array, Array]:
        """Radii [piece, sample], and fields [piece, load, quantity × sample]."""
        radii = []
        for span in (piece.span for piece in self.pieces):
            # Half-way between even and geometric steps resolves a small bore and the far field.
            low, high = span.inner**0.5, span.outer**0.5
            radii.append((low + (high - low) * _SAMPLES) ** 2)
            radii[-1][[0, -1]] = span.inner, span.outer
        fields = [piece.fields(each) for piece, each in zip(self.pieces, radii, strict=True)]
        return np.array(radii), np.einsum("pqsn,psl->plqn", fields, self.rotor.amounts).reshape(
            len(radii), 4, -1
        )

    @cached_property
    def _few_samples(self) -> tuple[Indices, Array]:
        """Each one's piece, and fields [load, quantity, sample]. A thin piece needs only three."""
        radii, fields = self._sampled
        kept = np.zeros(radii.shape, bool)
        kept[:, [0, len(_SAMPLES) // 2, -1]] = True
        kept[radii[:, -1] > _THIN * radii[:, 0]] = True
        by_sample = fields.reshape(len(radii), 4, 4, -1).transpose(1, 2, 0, 3)
        return np.nonzero(kept)[0], np.ascontiguousarray(by_sample[:, :, kept])

    def _at_samples(self, loads: Array) -> Array:
        """[quantity, piece, sample]."""
        fields = loads[self.rotor.body_of, None] @ self._sampled[1]
        return fields.reshape(len(fields), 4, -1).swapaxes(0, 1)

    @cached_property
    def _rings(self) -> Indices:
        return np.array([piece.ring for piece in self.pieces])[:, None]

    def _field(self, loads: Array, piece: int, radius: Array) -> Array:
        amounts = self.rotor.amounts[piece] @ loads[self.rotor.body_of[piece]]
        return np.asarray(amounts @ self.pieces[piece].fields(radius))

    def _point(self, loads: Array, index: int, radius: float) -> Point:
        piece = self.pieces[index]
        within = np.array([min(max(radius, piece.span.inner), piece.span.outer)])
        amounts = self.rotor.amounts[index] @ loads[self.rotor.body_of[index]]
        terms = piece.fields(within)[:, :, 0] * amounts
        field = terms.sum(axis=1)
        field[np.abs(field) < _CANCELLED * np.abs(terms).max(axis=1)] = 0
        return Point(radius, piece.ring, float(piece.span.thickness(within)[0]), field)
