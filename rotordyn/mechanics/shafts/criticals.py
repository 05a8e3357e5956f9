"""The speeds at which a shaft whirls as fast as it spins."""

import math
from collections.abc import Callable, Iterator
from functools import cache
from itertools import pairwise
from operator import itemgetter

import numpy as np

from rotordyn.mechanics.resonance import Range
from rotordyn.mechanics.shafts.system import ShaftSystem
from rotordyn.mechanics.shafts.whirl import Whirls, all_modes, whirls
from rotordyn.numerics.arrays import Array, Indices
from rotordyn.numerics.eigen import resonant_speeds
from rotordyn.numerics.scan import Scan, scan

_SAME_SPEED = 1e-7  # two speeds, or a whirl and the spin, that differ by less, relatively
_MEETS = 1e-10  # a whirl this near the spin, relatively, ends the search for a crossing
_CREEPING = 1e-6  # the search starts at this share of the lowest frequency
_FINEST_STEP = 0.004  # over the speed; two crossings of one mode that lie closer can be missed
_LIGHT_DAMPING = 0.2  # the damping ratio below which API 617 asks for a separation margin
_MOST_ABOVE = 6  # the range; a line shaft has a backward one for each span before any forward one
_TOO_FAR = 20  # times the first critical speed above the range
_STRIDE = 1.4  # the growth of speed from step to step beyond the range


def critical_speeds(system: ShaftSystem, top_speed: float) -> list[Whirls]:
    """Each mode with Im s(Ω) = Ω, ascending, up to the first forward one above `top_speed`.

    The list ends sooner where `system` is no longer valid, or where the next is too far to matter.
    """
    if not system.mass_factor.size:
        return []
    found: list[Whirls] = []
    earlier: list[float] = []
    for speed in _synchronous(system) or _searched(system, top_speed):
        above = [each.frequencies[0] for each in found if each.frequencies[0] > top_speed]
        if speed > system.shaft.valid_to or (above and speed > _TOO_FAR * above[0]):
            break
        twins = sum(math.isclose(speed, other, rel_tol=_SAME_SPEED) for other in earlier)
        earlier.append(speed)
        modes = whirls(system, speed)
        if twins < len(here := _in_step(modes, speed)):
            found.append(modes[here[twins : twins + 1]])
            if is_complete(found, top_speed):
                break
    return found


def nearest_approach(system: ShaftSystem, span: Range) -> tuple[float, float]:
    """The least |ω / Ω − 1| of any lightly damped mode over a span, and the speed there.

    A bearing that stiffens with speed can keep a mode beside the spin without ever meeting it.
    """

    def distance(speed: float) -> float:
        roots = all_modes(system, speed, with_shapes=False).roots
        light = roots[-roots.real < _LIGHT_DAMPING * np.abs(roots)]
        return float(np.abs(light.imag / speed - 1).min(initial=1.0))

    low, high = span
    found = scan(distance, max(low, _CREEPING * high), high, system.knots).around_minima(float)
    speed = found.lowest(float)
    return found.at(speed), speed


def is_complete(criticals: list[Whirls], top_speed: float) -> bool:
    """Whether one above `top_speed` whirls forward or in a plane, or enough whirl backward."""
    senses = [each.senses[0] for each in criticals if each.frequencies[0] > top_speed]
    return len(senses) >= _MOST_ABOVE or any(sense != "backward" for sense in senses)


def _synchronous(system: ShaftSystem) -> list[float]:
    """Without damping or tables, ω = Ω leaves det(K − Ω² (M − iG)) = 0."""
    if not system.is_conservative or system.knots:
        return []
    matrices = system.at(1.0)
    speeds = resonant_speeds(matrices.stiffness, matrices.mass - 1j * matrices.damping)
    return [] if speeds is None else list(speeds.tolist())


def _searched(system: ShaftSystem, top_speed: float) -> Iterator[float]:
    """Ascending, where the n-th highest frequency meets the spin, so no swap can mislead.

    Counting from the top keeps each curve whole when two real roots join into a pair.
    """

    @cache
    def excesses(speed: float) -> Array:
        frequencies = np.sort(all_modes(system, speed, with_shapes=False).roots.imag)[::-1]
        gaps = np.pad(frequencies, (0, 2 * len(system.free) - len(frequencies))) - speed
        return np.where(np.abs(gaps) < _MEETS * speed, 0.0, gaps)

    def could_cross_twice(known: Scan[Array], low: float, high: float) -> bool:
        nearness = (np.abs(known.at(low)) + np.abs(known.at(high))).min()
        return bool(nearness <= (high - low) / 2 and high - low >= _FINEST_STEP * high)

    top = max(top_speed, system.lowest_frequency)
    end = min(system.shaft.valid_to, 3 * (top + excesses(top).max(initial=0)))
    stretch = scan(excesses, _CREEPING * system.lowest_frequency, top, system.knots)
    while True:  # ends, since each stretch reaches a knot or a stride further
        stretch = stretch.refined(could_cross_twice)
        for low, high in pairwise(stretch.points):
            yield from _within_a_step(excesses, low, high)
        if (stop := stretch.points[-1]) >= end:
            return
        ahead = min([_STRIDE * stop, *(knot for knot in system.knots if knot > stop)])
        stretch = scan(excesses, stop, ahead, steps=1)


def _within_a_step(excesses: Callable[[float], Array], low: float, high: float) -> Iterator[float]:
    """One at a time, since most are never asked for. Sorted curves meet the spin in their order."""
    before, after = excesses(low), excesses(high)
    falling = np.flatnonzero((before > 0) & (after <= 0))[::-1]
    rising = np.flatnonzero((before < 0) & (after >= 0))
    step = scan(excesses, low, high, steps=1)
    for rank in [*falling.tolist(), *rising.tolist()]:
        yield from step.crossings(itemgetter(rank))


def _in_step(modes: Whirls, speed: float) -> Indices:
    """Which of them whirl as fast as the shaft spins."""
    return np.flatnonzero(np.abs(modes.frequencies / speed - 1) < _SAME_SPEED)
