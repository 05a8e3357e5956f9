"""The one search over a range: even steps and knots, then closer wherever something could hide."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from itertools import pairwise
from typing import Generic, NamedTuple, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from rotordyn.errors import SolverLimitError
from rotordyn.numerics.arrays import TINY, Array
from rotordyn.numerics.roots import sign_change

Sample = TypeVar("Sample")

STEPS = 8  # even ones, before any refinement
_FINEST = 1e-7  # no step is split below this share of its upper end
_PROBE = 1e-4  # how far into a step the slope beside a knot is taken, as a share of the step
_SETTLED = 1e-6  # a minimum is found once its neighbours exceed it by less, relatively
_NEW_DIPS = 40  # only rounding error gives so many more dips than there were samples at first
_FEW_ROWS = 100
_STRAIGHT = 1e-5  # a row that misses a line by less, relatively, is no bend
_ROOT_TOLERANCE = 1e-12  # on a crossing, over its size
SWAMPED = "rounding error swamps its search"


@dataclass(frozen=True)
class Coverage:
    """What a scan looked at."""

    low: float
    high: float
    count: int
    widest_step: float


class _Dip(NamedTuple):
    point: float
    value: float
    depth: float  # below the higher of its neighbours
    beside: list[float]  # itself and its neighbours

    def could_reach(self, least: float, resolution: float) -> bool:
        """A dip reaches no further below its lowest sample than twice its depth."""
        is_found = self.depth <= max(_SETTLED * abs(self.value), resolution)
        is_open = not is_found and _is_wide(self.beside[0], self.beside[-1])
        return is_open and self.value - 2 * self.depth <= least


@dataclass(frozen=True, eq=False)
class Scan(Generic[Sample]):
    """A function, and its samples so far. It is taken to be smooth between its `knots`."""

    batch: Callable[[Sequence[float]], Iterable[Sample]]  # the function, at several points
    samples: Mapping[float, Sample]
    knots: frozenset[float]
    ripple: float = 0.0  # the depth of the dips that rounding error gave in `around_minima`

    @cached_property
    def points(self) -> list[float]:
        return sorted(self.samples)

    @property
    def coverage(self) -> Coverage:
        points = self.points
        return Coverage(points[0], points[-1], len(points), float(np.diff(points).max(initial=0)))

    def at(self, point: float) -> Sample:
        return self.samples[point] if point in self.samples else next(iter(self.batch([point])))

    def including(self, points: Iterable[float]) -> "Scan[Sample]":
        new = [point for point in dict.fromkeys(points) if point not in self.samples]
        added = dict(zip(new, self.batch(new), strict=True)) if new else {}
        return Scan(self.batch, {**self.samples, **added}, self.knots)

    def refined(
        self, splits: Callable[["Scan[Sample]", float, float], bool], most: float = math.inf
    ) -> "Scan[Sample]":
        """With each step halved for as long as `splits(scan, low, high)` holds.

        More than `most` new steps to halve at once are taken for rounding error.
        """
        found, steps = self, list(pairwise(self.points))
        while steps := [step for step in steps if _is_wide(*step) and splits(found, *step)]:
            if len(steps) > len(self.samples) + most:
                raise SolverLimitError(SWAMPED)
            steps = [
                half
                for low, high in steps
                for half in ((low, (low + high) / 2), ((low + high) / 2, high))
            ]
            found = found.including(low for low, _ in steps)
        return found

    def lowest(self, measure: Callable[[Sample], float]) -> float:
        """The sampled point with the least `measure`; among equals, the first."""
        return min(self.points, key=lambda point: measure(self.samples[point]))

    def around_minima(
        self,
        measure: Callable[[Sample], float],
        ceiling: float = math.inf,
        floor: float = -math.inf,
        resolution: float = 0.0,
    ) -> "Scan[Sample]":
        """Closer and closer round each dip of `measure` that could hold the lowest value.

        One that cannot reach down to `ceiling`, or is already below `floor`, is left as it is.
        With a floor, every dip that could reach it is followed. Values that differ by less than
        the `resolution` count as equal. Where rounding error makes ever more dips, only the lowest
        is followed.
        """
        found, settled, ripple = self, set[float](), 0.0
        values: dict[float, float] = {}
        while True:  # ends, since each pass settles a dip or halves its steps down to the finest
            values |= {at: measure(found.samples[at]) for at in found.points if at not in values}
            lowest = min(values, key=values.__getitem__)  # among equals, the first found
            dips = [
                dip
                for dip in found._dips(values)
                if dip.point not in settled and dip.value >= floor
                if dip.could_reach(max(min(ceiling, values[lowest]), floor), resolution)
            ]
            if not ripple and len(dips) > len(self.samples) + _NEW_DIPS:
                ripple = float(np.median([dip.depth for dip in dips]))
            if ripple:
                dips = [dip for dip in dips if dip.point == lowest]
            closer = []
            for point, _, _, beside in dips:
                if point in self.knots:  # the corner is the minimum, unless a side falls from it
                    closer += [point + _PROBE * (other - point) for other in beside]
                    settled.add(point)
                else:
                    closer += [(point + other) / 2 for other in beside]
            if not set(closer) - found.samples.keys():
                return replace(found, ripple=ripple) if ripple else found
            found = found.including(closer)

    def _dips(self, values: Mapping[float, float]) -> Iterator[_Dip]:
        in_order = np.array([np.inf, *(values[at] for at in self.points), np.inf])
        is_dip = in_order[1:-1] <= np.minimum(in_order[:-2], in_order[2:])
        for index in np.flatnonzero(is_dip).tolist():
            point, beside = self.points[index], self._beside(index)
            depth = max(values[other] for other in beside) - values[point]
            yield _Dip(point, values[point], depth, beside)

    def _beside(self, index: int) -> list[float]:
        """A point and its neighbours. A knot looks past any that only rounding parts from it."""
        points, first, last = self.points, max(index - 1, 0), index + 1
        if points[index] in self.knots:
            while first > 0 and not _is_wide(points[first], points[index]):
                first -= 1
            while last < len(points) - 1 and not _is_wide(points[index], points[last]):
                last += 1
        return points[first : last + 1]

    def around_maxima(self, measure: Callable[[Sample], float]) -> "Scan[Sample]":
        return self.around_minima(lambda sample: -float(measure(sample)))

    def crossings(self, measure: Callable[[Sample], float]) -> Iterator[float]:
        """Ascending: each point at which `measure` changes sign between two samples, or is 0."""
        values = [measure(self.samples[point]) for point in self.points]
        if values[0] == 0:
            yield self.points[0]
        for (low, at_low), (high, at_high) in pairwise(zip(self.points, values, strict=True)):
            if at_low != 0 and (at_high == 0 or (at_low > 0) != (at_high > 0)):
                yield sign_change(lambda at: measure(self.at(at)), low, high, _ROOT_TOLERANCE)


def envelope(scans: Iterable[Scan[Array]], *measures: Callable[[Array], float]) -> Array:
    """The largest of each number in any sample, once the peaks of these measures are found."""
    samples: list[Array] = []
    for found in scans:
        for measure in measures:
            found = found.around_maxima(measure)
        samples += found.samples.values()
    return np.asarray(np.max(samples, axis=0))


def scan(
    function: Callable[[float], Sample],
    low: float,
    high: float,
    knots: Iterable[float] = (),
    steps: int = STEPS,
) -> Scan[Sample]:
    """Samples at both ends, at even steps, and at those `knots` that lie between the ends."""
    return scan_in_batches(partial(map, function), low, high, knots, steps)


def scan_in_batches(
    batch: Callable[[Sequence[float]], Iterable[Sample]],
    low: float,
    high: float,
    knots: Iterable[float] = (),
    steps: int = STEPS,
) -> Scan[Sample]:
    """The same, of a function that is quicker when it takes many points at once."""
    corners = corners_of(low, high, knots)
    even = [
        point
        for point in np.linspace(low, high, steps + 1).tolist()
        if all(_is_wide(min(point, corner), max(point, corner)) for corner in corners)
    ]
    return Scan(batch, {}, corners).including(sorted({*corners, *even}))


def corners_of(low: float, high: float, knots: Iterable[float]) -> frozenset[float]:
    """Both ends, and the knots between them."""
    return frozenset([low, high, *(knot for knot in knots if low < knot < high)])


def knots_of(points: Sequence[float], table: ArrayLike) -> list[float]:
    """The rows of a table that a scan must visit: all of a short one, and the bends of a long one.

    A row is passed over if it lies on the line between those that are kept, by the method of
    Douglas and Peucker (Cartographica 10, 1973).
    """
    if len(points) <= _FEW_ROWS:
        return list(points)
    places, values = np.array(points), np.asarray(table).reshape(len(points), -1)
    kept, stretches = {0, len(points) - 1}, [(0, len(points) - 1)]
    while stretches:
        first, last = stretches.pop()
        rows = slice(first, last + 1)
        shares = (places[rows, None] - places[first]) / (places[last] - places[first])
        line = values[first] + shares * (values[last] - values[first])
        sizes = np.maximum(np.abs(values[rows]), _STRAIGHT * np.abs(values[rows]).max(axis=0))
        misses = (np.abs(values[rows] - line) / np.maximum(sizes, TINY)).max(axis=1)
        if misses.max() > _STRAIGHT:
            kept.add(bend := first + int(misses.argmax()))
            stretches += [(first, bend), (bend, last)]
    return [points[row] for row in sorted(kept)]


def _is_wide(low: float, high: float) -> bool:
    return high - low > _FINEST * max(abs(low), abs(high), _FINEST)
