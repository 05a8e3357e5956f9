"""The frequencies of a train whose stiffness follows its power, over a range of power."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cache, cached_property, partial

import numpy as np

from rotordyn.mechanics.resonance import Range
from rotordyn.numerics.arrays import Array
from rotordyn.numerics.scan import Scan, scan


@dataclass(frozen=True, eq=False)
class Spectrum:
    """The n-th lowest frequency is continuous in power, so it takes every value in its band."""

    frequencies: Scan[Array]

    @cached_property
    def bands(self) -> list[Range]:
        """The lowest and the highest frequency of each mode."""
        table = np.array(list(self.frequencies.samples.values()))
        return list(zip(table.min(axis=0).tolist(), table.max(axis=0).tolist(), strict=True))

    def crossings(self, frequency: float) -> Iterator[tuple[float, int]]:
        """Each power at which a mode has this frequency, with the mode's index."""
        for mode, (low, high) in enumerate(self.bands):
            if low <= frequency <= high and low < high:
                for power in self.frequencies.crossings(partial(_excess, mode, frequency, 1)):
                    yield power, mode


def spectrum(
    lowest: Callable[[float, int], Array],
    powers: Range,
    knots: Iterable[float],
    count: int,
    up_to: float,
) -> Spectrum:
    """Of at least `count` modes, and of all that come down to the frequency `up_to`.

    `lowest(power, count)` gives so many frequencies, and is smooth between the `knots`.
    """
    while True:  # ends, since a train has only so many modes
        found = scan(cache(lambda power, count=count: lowest(power, count)), *powers, knots)
        table = np.array(list(found.samples.values()))
        if not table.size or table.shape[1] < count or table[:, -1].min() > up_to:
            break
        count *= 2
    for mode, frequencies in enumerate(table.T):
        for sign in (1, -1) if np.ptp(frequencies) else ():
            found = found.around_minima(partial(_excess, mode, 0.0, sign))
    return Spectrum(found)


def _excess(mode: int, frequency: float, sign: int, frequencies: Array) -> float:
    return sign * float(frequencies[mode] - frequency)
