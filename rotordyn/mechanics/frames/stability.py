"""The bands of speed in which a root of the rotor grows.

None can while the stiffness is positive. Beyond that, a band starts or ends where the stiffness is
singular, or where a root of negative energy meets one of positive energy. The search visits both
sides of every singular speed, and closes in wherever two such roots come near or change places.
"""

from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import NamedTuple

import numpy as np

from rotordyn.mechanics.frames.harmonics import Harmonic
from rotordyn.mechanics.frames.sector import distinct_harmonics
from rotordyn.mechanics.frames.spectrum import Spectrum
from rotordyn.mechanics.resonance import Range
from rotordyn.numerics.arrays import Indices
from rotordyn.numerics.scan import Scan, scan

_BESIDE = 1e-6  # how far to each side of a singular speed it is sampled, relatively
_EDGE = 2e-5  # the width to which the edge of a band is found, relatively
_FINEST = 2e-3  # two roots that touch for a narrower band, and keep their order, can be missed
_STEP = 0.04  # the widest, over the top of the search
_FASTEST = 4  # the most by which two frequencies approach each other, per change of speed


class Band(NamedTuple):
    low: float
    high: float | None  # None if it goes on beyond the search

    def meets(self, span: Range) -> bool:
        return self.low <= span[1] and (self.high is None or span[0] <= self.high)


class _Sample(NamedTuple):
    signs: Indices
    gap: float  # the least between two roots of opposite signs


def unstable_bands(spectrum: Spectrum, top_speed: float, knots: Iterable[float] = ()) -> list[Band]:
    """Ascending, from rest to `top_speed`. The search also visits the `knots`."""
    if spectrum.buckles:
        return [Band(0.0, None)]
    harmonics = [spectrum.harmonics[each] for each in distinct_harmonics(spectrum.frame.rotor)]
    visited = list(knots)
    bands: list[Band] = []
    for low, high in sorted(
        band for each in harmonics for band in _bands(each, top_speed, visited)
    ):
        if bands and low <= (end := bands[-1].high or top_speed):
            low, high = bands.pop().low, max(high, end)
        bands.append(Band(low, None if high == top_speed else high))
    return bands


def _bands(
    harmonic: Harmonic, top_speed: float, knots: list[float]
) -> Iterator[tuple[float, float]]:
    singular = [each for each in harmonic.resonances(0)[0].tolist() if each < top_speed]
    if not singular:
        return

    def sample(speed: float) -> _Sample:
        roots = harmonic.roots(speed)
        positive, negative = (roots.values.imag[roots.signs == sign] for sign in (1, -1))
        return _Sample(roots.signs, float(np.abs(positive[:, None] - negative).min(initial=np.inf)))

    beside = [speed * (1 + side * _BESIDE) for speed in singular for side in (-1, 1)]
    between = ((np.array(singular[1:]) + singular[:-1]) / 2).tolist()
    steps = 1 + int((1 - beside[0] / top_speed) / _STEP)
    found = scan(sample, beside[0], top_speed, [*beside, *between, *knots], steps).refined(
        _could_hide
    )
    points = found.points
    for grows, group in groupby(
        range(len(points)), lambda at: not found.at(points[at]).signs.all()
    ):
        if grows:
            first, *_ = run = list(group)
            end = top_speed if run[-1] + 1 == len(points) else sum(points[run[-1] :][:2]) / 2
            yield (points[max(first - 1, 0)] + points[first]) / 2, end


def _could_hide(known: Scan[_Sample], low: float, high: float) -> bool:
    before, after, width = known.at(low), known.at(high), high - low
    if not (before.signs.all() or after.signs.all()):
        return False
    if not np.array_equal(before.signs, after.signs):
        return width > _EDGE * high
    return before.gap + after.gap < _FASTEST * width and width > _FINEST * high
