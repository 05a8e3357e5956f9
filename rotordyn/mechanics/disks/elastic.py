"""The elastic stresses of a whole rotor at any speed."""

import math
from bisect import bisect_right
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import pairwise

import numpy as np

from rotordyn.mechanics.arrays import Array, Indices
from rotordyn.mechanics.disks import fits
from rotordyn.mechanics.disks.bonded import bond
from rotordyn.mechanics.disks.pieces import AXIAL, GROWTH, HOOP, RADIAL, Piece, pieces_of
from rotordyn.mechanics.disks.rotor import SAME_RADIUS, Rotor
from rotordyn.mechanics.roots import first_rise, root_between
from rotordyn.mechanics.solids import Strengths

Measure = Callable[[Array, Indices], Array]  # of [quantity, point] and each point's ring
# A sample close beside each end shows at once whether a peak lies on the edge.
_SAMPLES = np.array([0, *np.linspace(1e-7, 1 - 1e-7, 25), 1])


def tresca(field: Array) -> Array:
    spread: Array = field[:GROWTH].max(axis=0) - field[:GROWTH].min(axis=0)
    return spread


def von_mises(field: Array) -> Array:
    radial, hoop, axial = field[RADIAL], field[HOOP], field[AXIAL]
    squares: Array = (radial - hoop) ** 2 + (hoop - axial) ** 2 + (axial - radial) ** 2
    return np.sqrt(squares / 2)


def _strength_measures(field: Array) -> Array:
    return np.array([tresca(field), np.abs(field[HOOP]), field[RADIAL], -field[RADIAL]])


def _usage(limits: Array, field: Array, ring: Indices) -> Array:
    return np.asarray((_strength_measures(field) / limits[:, ring]).max(axis=0))


@dataclass(frozen=True)
class Point:
    radius: float
    ring: int
    thickness: float
    field: Array  # by quantity


@dataclass(frozen=True)
class Demand:
    """The stress that comes nearest to its strength."""

    stress: float
    strength: float
    measure: str
    point: Point
    speed: float

    @property
    def usage(self) -> float:
        return self.stress / self.strength


@dataclass(frozen=True)
class ElasticRotor:
    rotor: Rotor

    @cached_property
    def pieces(self) -> list[Piece]:
        return list(pieces_of(self.rotor))

    @cached_property
    def fitted_rings(self) -> list[int]:
        return [at for at, ring in enumerate(self.rotor.rings) if ring.interference is not None]

    def points(self, speed: float, radius: float) -> list[Point]:
        """One point, or two where rings meet or the thickness steps."""
        slack = SAME_RADIUS * radius
        first = min(int(np.searchsorted(self._outer_radii, radius - slack)), len(self.pieces) - 1)
        last = min(int(np.searchsorted(self._outer_radii, radius + slack)), len(self.pieces) - 1)
        loads = self._loads(speed**2)
        inside, outside = (self._point(loads, index, radius) for index in (first, last))
        same = inside.ring == outside.ring and math.isclose(
            inside.thickness, outside.thickness, rel_tol=1e-6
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
            if best[index] >= best.max() - 0.01 * abs(best.max()):
                grid, sampled = radii[index], values[index]
                for _ in range(6):
                    top = int(sampled.argmax())
                    if top in (0, len(grid) - 1):
                        break
                    grid = grid[top - 1] * (1 - _SAMPLES) + grid[top + 1] * _SAMPLES
                    sampled = measure(self._field(loads, index, grid), rings[index])
                candidates.append((sampled.max(), -index, float(grid[sampled.argmax()])))
        _, index, radius = max(candidates)
        at_centre = radii[0, 0] == 0 and radius < 1e-6 * radii[-1, -1]  # flat to rounding error
        return self._point(loads, -index, 0.0 if at_centre else radius)

    def demand(self, speed: float, strengths: Sequence[Strengths]) -> Demand:
        limits = np.array(strengths).T
        point = self.peak(speed, partial(_usage, limits))
        stresses = _strength_measures(point.field)
        shares = stresses / limits[:, point.ring]
        worst = int(shares.argmax() if shares.any() else limits[:, point.ring].argmin())
        strength = strengths[point.ring][worst]
        return Demand(float(stresses[worst]), strength, Strengths._fields[worst], point, speed)

    def worst_demand(self, top_speed: float, strengths: Sequence[Strengths]) -> Demand:
        """From rest up. Usage is convex in Ω² within a stage, so it peaks at a stage's end."""
        starts = [math.sqrt(stage.start) for stage in self._stages if stage.start < top_speed**2]
        demands = [self.demand(speed, strengths) for speed in [top_speed, *starts]]
        return max(demands, key=lambda demand: demand.usage)

    def speed_at_usage(
        self, usage: float, strengths: Sequence[Strengths], up_to: float = math.inf
    ) -> float | None:
        """The lowest speed at which a stress reaches this share of its strength, if by `up_to`."""

        def excess(speed_squared: float) -> float:
            return self.demand(math.sqrt(speed_squared), strengths).usage - usage

        if excess(0.0) >= 0:
            return 0.0
        *earlier, last = self._stages
        limits = np.array(strengths).T
        for stage in earlier:
            if stage.start > up_to**2:
                return None
            # The samples alone rule out most stages of a rotor with many fits.
            sampled = _usage(limits, self._at_samples(self._loads(stage.end)), self._rings)
            if sampled.max() > 0.97 * usage and excess(stage.end) >= 0:
                return math.sqrt(root_between(excess, stage.start, stage.end))
        beyond = first_rise(lambda rise: excess(last.start + rise), 1e-9, 1e24, 1e11)
        return None if beyond is None else math.sqrt(last.start + beyond)

    def fit_pressures(self, speed: float) -> Array:
        """Over the width that the two rings share."""
        rings = self.rotor.rings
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

    def _at_samples(self, loads: Array) -> Array:
        """[quantity, piece, sample]."""
        fields = loads[self._body_of, None] @ self._sampled[1]
        return fields.reshape(len(fields), 4, -1).swapaxes(0, 1)

    @cached_property
    def _rings(self) -> Indices:
        return np.array([piece.ring for piece in self.pieces])[:, None]

    def _edge_loads(self, speed_squared: float) -> Array:
        """[body, load], without the fits."""
        rotor, edges = self.rotor, self.rotor.edge_loads(speed_squared)
        loads = np.tile([speed_squared, 1.0, 0.0, 0.0], (len(self._bodies), 1))
        loads[0, 2] = -edges.bore_pressure * rotor.bore_thickness
        loads[-1, 3] = edges.rim_stress * rotor.rim_thickness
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
        per_speed[0, 2] = -self.rotor.centrifugal.bore_pressure * self.rotor.bore_thickness
        per_speed[-1, 3] = self.rotor.centrifugal.rim_stress * self.rotor.rim_thickness
        loads = np.stack([at_rest, per_speed], axis=2)
        overlap = (
            np.einsum("bl,blc->bc", rim, loads)[:-1] - np.einsum("bl,blc->bc", bore, loads)[1:]
        )
        overlap[:, 0] += [self.rotor.rings[at].interference or 0.0 for at in self.fitted_rings]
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
        field[np.abs(field) < 1e-11 * np.abs(terms).max(axis=1)] = 0  # a free edge shows as 0
        return Point(radius, piece.ring, float(piece.span.thickness(within)[0]), field)
