"""The least damping of any mode over a range of speed."""

import math
from dataclasses import dataclass
from functools import partial

from rotordyn.mechanics.shafts.system import ShaftSystem
from rotordyn.mechanics.shafts.whirl import MOST_DAMPING, Whirls, whirls
from rotordyn.numerics.scan import Coverage, scan

# No root that is too damped to be listed decays slower than this.
_MOST_DECREMENT = math.floor(math.tau * MOST_DAMPING / math.sqrt(1 - MOST_DAMPING**2))


@dataclass(frozen=True)
class Stability:
    least_decrement: float | None  # None where a motion grows without swinging
    speed: float
    coverage: Coverage | None  # None where nothing needed to be searched


def stability(system: ShaftSystem, low: float, high: float) -> Stability:
    """The lowest δ = −2π Re s / Im s from `low` to `high`. It is stable where that is 0 or more."""
    if system.is_conservative:
        return Stability(0.0, high, None)
    found = scan(partial(whirls, system), low, high, system.knots).around_minima(_least_decrement)
    speed = found.lowest(_least_decrement)
    modes = found.at(speed)
    return Stability(None if modes.diverges else _least_decrement(modes), speed, found.coverage)


def _least_decrement(modes: Whirls) -> float:
    if modes.diverges:
        return -float(_MOST_DECREMENT) - 1
    return float(modes.log_decrements.min(initial=_MOST_DECREMENT))
