"""The frequencies of a train whose stiffness follows its power, over a range of power."""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cache, cached_property, partial
from typing import Any

import numpy as np

from rotordyn.mechanics.resonance import Range
from rotordyn.numerics.arrays import Array
from rotordyn.numerics.scan import Scan, scan

_ABSENT = 1e30  # stands for the frequency of a mode that does not swing at some power
_JUMP = 1.2  # a frequency that changes by this factor across the finest step has jumped
_MEETS = 1e-6  # a mode this near a frequency, relatively, has crossed it rather than jumped it


@dataclass(frozen=True, eq=False)
class Spectrum:
    """The n-th lowest frequency is continuous in power, so it takes every value in its band.

    Only where damping stops a mode from swinging does it jump, to a new band.
    """

    frequencies: Scan[Array]
    count: int  # of frequencies in each sample
    can_jump: bool

    @cached_property
    def bands(self) -> list[tuple[int, Range]]:
        """Each mode's index, with its lowest and its highest frequency."""
        table = np.array([self.frequencies.at(power) for power in self.frequencies.points])
        bands = []
        for mode, column in enumerate(table.T):
            starts = np.flatnonzero(_jumps(column[:-1], column[1:])) + 1
            for piece in np.split(column, starts) if self.can_jump else [column]:
                if piece[0] < _ABSENT:
                    bands.append((mode, (float(piece.min()), float(piece.max()))))
        return bands

    def crossings(self, frequency: float) -> Iterator[tuple[float, int]]:
        """Each power at which a mode has this frequency, with the mode's index."""
        moving = [(mode, band) for mode, band in self.bands if band[0] < band[1]]
        for mode in {mode for mode, (low, high) in moving if low <= frequency <= high}:
            for power in self.frequencies.crossings(partial(_excess, mode, frequency, 1)):
                if math.isclose(self.frequencies.at(power)[mode], frequency, rel_tol=_MEETS):
                    yield power, mode


def spectrum(
    lowest: Callable[[float, int], Array],
    powers: Range,
    knots: Iterable[float],
    count: int,
    up_to: float,
    *,
    can_jump: bool,
) -> Spectrum:
    """Of at least `count` modes, and of all that come down to the frequency `up_to`.

    `lowest(power, count)` gives up to so many frequencies, and is smooth between the `knots`.
    """

    def padded(count: int, power: float) -> Array:
        frequencies = lowest(power, count)
        return np.append(frequencies, np.full(count - len(frequencies), _ABSENT))

    while True:  # ends, since a train has only so many modes
        found = scan(cache(partial(padded, count)), *powers, knots)
        table = np.array(list(found.samples.values()))
        if table[:, -1].min() > up_to:
            break
        count *= 2
    if can_jump:
        found = found.refined(lambda known, low, high: _jumps(known.at(low), known.at(high)).any())
    for mode, frequencies in enumerate(table.T):
        for sign in (1, -1) if np.ptp(frequencies) else ():
            found = found.around_minima(partial(_excess, mode, 0.0, sign))
    return Spectrum(found, count, can_jump)


def _jumps(before: Array, after: Array) -> Any:
    return np.maximum(before, after) > _JUMP * np.minimum(before, after)


def _excess(mode: int, frequency: float, sign: int, frequencies: Array) -> float:
    return sign * float(frequencies[mode] - frequency)
