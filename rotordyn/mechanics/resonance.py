"""Where resonances lie with respect to an operating range."""

from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise

from rotordyn.mechanics.roots import root_between

Range = tuple[float, float]


def separation(resonance: Range, operating: Range) -> float:
    """The distance to the nearest end of the operating range, over that end; 0 where they meet."""
    (lowest, highest), (low, high) = resonance, operating
    if lowest > high:
        return lowest / high - 1
    return 1 - highest / low if highest < low else 0.0


def crossings(
    function: Callable[[float], float],
    grid: Sequence[float],
    sampled: Sequence[float],
    tolerance: float = 1e-12,
) -> Iterator[float]:
    """Each root of `function` that its values `sampled` on `grid` bracket."""
    if sampled[0] == 0:
        yield grid[0]
    for (low, at_low), (high, at_high) in pairwise(zip(grid, sampled, strict=True)):
        if at_low != 0 and (at_high == 0 or (at_low > 0) != (at_high > 0)):
            yield root_between(function, low, high, tolerance, (at_low, at_high))
