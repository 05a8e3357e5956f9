"""The elastic stresses of a whole disk at any speed.

Each piece obeys the equations of `pieces.py`, after Laffoon. The stress is taken as even through
the thickness, which holds for a thin disk whose thickness changes gently, or for a long cylinder.
"""

import math
from bisect import bisect_right
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import pairwise

import numpy as np

from rotordyn.mechanics.disks import fits
from rotordyn.mechanics.disks.bonded import bond
from rotordyn.mechanics.disks.geometry import SAME_RADIUS, RingedDisk
from rotordyn.mechanics.disks.pieces import AXIAL, GROWTH, HOOP, RADIAL, Piece, pieces_of
from rotordyn.mechanics.solids import Strengths
from rotordyn.numerics.arrays import Array, Indices
from rotordyn.numerics.roots import first_rise, sign_change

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
_SPEEDS_SQUARED = 1e-9, 1e24  # beyond the last opening of a fit, within which yield is sought
_SEARCH_GROWTH = 1e11  # of Ω² per step; utilisation is convex in it, so no crossing is skipped


def tresca(field: Array) -> Array:
    """The largest principal stress less the smallest."""
    spread: Array = field[:GROWTH].max(axis=0) - field[:GROWTH].min(axis=0)
    return spread


def von_mises(field: Array) -> Array:
    """√(Σ (σᵢ − σⱼ)² / 2), over the three pairs of principal stresses."""
    radial, hoop, axial = field[RADIAL], field[HOOP], field[AXIAL]
    squares: Array = (radial - hoop) ** 2 + (hoop - axial) ** 2 + (axial - radial) ** 2
    return np.sqrt(squares / 2)


def _strength_measures(field: Array) -> Array:
    return np.array([tresca(field), np.abs(field[HOOP]), field[RADIAL], -field[RADIAL]])


def _utilisation(limits: Array, field: Array, ring: Indices) -> Array:
    return np.asarray((_strength_measures(field) / limits[:, ring]).max(axis=0))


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
    def pieces(self) -> list[Piece]:
        return list(pieces_of(self.disk))

    @cached_property
    def fitted_rings(self) -> list[int]:
        return [at for at, ring in enumerate(self.disk.rings) if ring.interference is not None]

    def points(self, speed: float, radius: float) -> list[Point]:
        """One point, or two where rings meet or the thickness steps."""
        slack = SAME_RADIUS * radius
        first = min(int(np.searchsorted(self._outer_radii, radius - slack)), len(self.pieces) - 1)
        last = min(int(np.searchsorted(self._outer_radii, radius + slack)), len(self.pieces) - 1)
        loads = self._loads(speed**2)
        inside, outside = (self._point(loads, index, radius) for index in (first, last))
        same = inside.ring == outside.ring and math.isclose(
            inside.thickness, outside.thickness, rel_tol=_SAME_THICKNESS
        )
        return [inside] if same else [inside, outside]

    def peak(self, speed: float, measure: Measure) -> Point:
        """Where `measure` is largest: the best samples of all pieces, then closer and closer."""
        loads = self._loads(speed**2)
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
        point = self.peak(speed, partial(_utilisation, limits))
        stresses = _strength_measures(point.field)
        shares = stresses / limits[:, point.ring]
        worst = int(shares.argmax() if shares.any() else limits[:, point.ring].argmin())
        strength = strengths[point.ring][worst]
        return GoverningStress(
            float(stresses[worst]), strength, Strengths._fields[worst], point, speed
        )

    def governing_up_to(self, top_speed: float, strengths: Sequence[Strengths]) -> GoverningStress:
        """From rest up. Utilisation is convex in Ω², so it peaks at an end of some stage."""
        starts = [math.sqrt(stage.start) for stage in self._stages if stage.start < top_speed**2]
        found = [self.governing(speed, strengths) for speed in [top_speed, *starts]]
        return max(found, key=lambda each: each.utilisation)

    def speed_at_utilisation(
        self, utilisation: float, strengths: Sequence[Strengths], up_to: float = math.inf
    ) -> float | None:
        """The lowest speed at which a stress reaches this share of its strength, if by `up_to`."""

        def excess(speed_squared: float) -> float:
            return self.governing(math.sqrt(speed_squared), strengths).utilisation - utilisation

        def first_crossing(stage: fits.Stage) -> float:
            if excess(stage.start) >= 0:
                return stage.start
            return sign_change(excess, stage.start, stage.end)

        if excess(0.0) >= 0:
            return 0.0
        *earlier, last = self._stages
        limits, (pieces, fields) = np.array(strengths).T, self._few_samples
        bodies, rings = self._body_of[pieces], self._rings[pieces, 0]
        for stage in earlier:
            if stage.start > up_to**2:
                return None
            # The samples alone rule out most stages of a disk with many fits.
            field = np.einsum("lqp,pl->qp", fields, self._loads(stage.end)[bodies])
            sampled = _utilisation(limits, field, rings)
            if sampled.max() > (1 - _SAMPLING_ERROR) * utilisation and excess(stage.end) >= 0:
                return math.sqrt(first_crossing(stage))
        beyond = first_rise(
            lambda rise: excess(last.start + rise), *_SPEEDS_SQUARED, _SEARCH_GROWTH
        )
        return None if beyond is None else math.sqrt(last.start + beyond)

    def fit_pressures(self, speed: float) -> Array:
        """Over the width that the two rings share."""
        rings = self.disk.rings
        widths = [
            min(rings[at - 1].spans[-1].outer_thickness, rings[at].spans[0].inner_thickness)
            for at in self.fitted_rings
        ]
        return self._contact(speed**2) / widths

    @cached_property
    def opening_speeds(self) -> list[float | None]:
        closed = np.array([stage.closed for stage in self._stages]).T
        return [
            None if each.all() else math.sqrt(self._stages[each.argmin()].start) for each in closed
        ]

    @cached_property
    def _body_of(self) -> Indices:
        return np.searchsorted(self.fitted_rings, [piece.ring for piece in self.pieces], "right")

    @cached_property
    def _bodies(self) -> list[tuple[int, int]]:
        """The range of pieces between each fit and the next."""
        starts = np.searchsorted(self._body_of, range(len(self.fitted_rings) + 2)).tolist()
        return list(pairwise(starts))

    @cached_property
    def _amounts(self) -> Array:
        return np.concatenate([bond(self.pieces[start:end]) for start, end in self._bodies])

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
        return np.array(radii), np.einsum("pqsn,psl->plqn", fields, self._amounts).reshape(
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
        fields = loads[self._body_of, None] @ self._sampled[1]
        return fields.reshape(len(fields), 4, -1).swapaxes(0, 1)

    @cached_property
    def _rings(self) -> Indices:
        return np.array([piece.ring for piece in self.pieces])[:, None]

    def _edge_loads(self, speed_squared: float) -> Array:
        """[body, load], without the fits."""
        disk, edges = self.disk, self.disk.edge_loads(speed_squared)
        loads = np.tile([speed_squared, 1.0, 0.0, 0.0], (len(self._bodies), 1))
        loads[0, 2] = -edges.bore_pressure * disk.bore_thickness
        loads[-1, 3] = edges.rim_stress * disk.rim_thickness
        return loads

    @cached_property
    def _stages(self) -> list[fits.Stage]:
        def growth(piece: int, end: int) -> Array:
            return np.asarray(self.pieces[piece].ends[GROWTH, :, end] @ self._amounts[piece])

        bore = np.array([growth(start, 0) for start, _ in self._bodies])
        rim = np.array([growth(end - 1, 1) for _, end in self._bodies])
        compliance = np.diag(rim[:-1, 3] - bore[1:, 2])
        inner = np.arange(len(compliance) - 1)
        compliance[inner + 1, inner], compliance[inner, inner + 1] = rim[1:-1, 2], -bore[1:-1, 3]
        at_rest = self._edge_loads(0.0)
        per_speed = np.zeros_like(at_rest)
        per_speed[:, 0] = 1
        per_speed[0, 2] = -self.disk.centrifugal.bore_pressure * self.disk.bore_thickness
        per_speed[-1, 3] = self.disk.centrifugal.rim_stress * self.disk.rim_thickness
        loads = np.stack([at_rest, per_speed], axis=2)
        overlap = (
            np.einsum("bl,blc->bc", rim, loads)[:-1] - np.einsum("bl,blc->bc", bore, loads)[1:]
        )
        overlap[:, 0] += [self.disk.rings[at].interference or 0.0 for at in self.fitted_rings]
        return fits.stages(compliance, overlap)

    def _contact(self, speed_squared: float) -> Array:
        index = bisect_right(self._stages, speed_squared, key=lambda stage: stage.start) - 1
        return np.maximum(self._stages[index].forces @ [1.0, speed_squared], 0.0)

    def _loads(self, speed_squared: float) -> Array:
        loads = self._edge_loads(speed_squared)
        loads[1:, 2] = loads[:-1, 3] = -self._contact(speed_squared)
        return loads

    def _field(self, loads: Array, piece: int, radius: Array) -> Array:
        amounts = self._amounts[piece] @ loads[self._body_of[piece]]
        return np.asarray(amounts @ self.pieces[piece].fields(radius))

    def _point(self, loads: Array, index: int, radius: float) -> Point:
        piece = self.pieces[index]
        within = np.array([min(max(radius, piece.span.inner), piece.span.outer)])
        amounts = self._amounts[index] @ loads[self._body_of[index]]
        terms = piece.fields(within)[:, :, 0] * amounts
        field = terms.sum(axis=1)
        field[np.abs(field) < _CANCELLED * np.abs(terms).max(axis=1)] = 0
        return Point(radius, piece.ring, float(piece.span.thickness(within)[0]), field)
