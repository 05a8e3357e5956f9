"""The least damping of any mode over a range of speed, and where a rotor turns unstable."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from rotordyn.errors import SolverLimitError
from rotordyn.mechanics.resonance import Range
from rotordyn.mechanics.shafts.models import widened
from rotordyn.mechanics.shafts.system import ShaftSystem
from rotordyn.mechanics.shafts.whirl import MOST_DAMPING, Whirls, whirls
from rotordyn.numerics.arrays import Array
from rotordyn.numerics.linear import is_positive, symmetric
from rotordyn.numerics.scan import SWAMPED, Coverage, Scan, corners_of, scan
from rotordyn.numerics.tracking import likeness, match

# Far above the running speed, the shaft's own hysteresis gives a mode at least this decrement.
HYSTERESIS = 1e-4
# No root that is too damped to be listed decays slower than this.
_MOST_DECREMENT = math.floor(math.tau * MOST_DAMPING / math.sqrt(1 - MOST_DAMPING**2))
_SAME_SHAPE = 0.9  # the likeness across a step, below which a mode is changing its nature
_FINEST_MOVE = 1e-4  # a root that moves less across a step, over its size, is followed no closer
_RESOLUTION = 1e-9  # decrements that differ by less differ only by rounding
_HARMLESS_RIPPLE = 1e-3  # the share of the least decrement that may be rounding error
_LEAST_STEPS, _STEPS_BY_FREEDOMS = 200, 20_000  # that may be halved at once; more in a small model
_OVERLAP = 0.9  # the high modes start at this share of the frequency where the low ones end
_JUST_PAST = 1e-6  # the onset, relatively, where the mode that turns unstable is the least damped


class LeastDamped(NamedTuple):
    speed: float
    root: complex
    decrement: float


@dataclass(frozen=True)
class Stability:
    least_decrement: float | None  # None where a motion grows without swinging
    highest_frequency: float = math.inf  # of the modes looked at; infinite if none is left out
    coverage: tuple[Coverage, ...] = ()  # of each span; none where nothing needed to be searched
    unstable_first: "Band | None" = None  # the modes that are unstable at the lowest speed
    least_damped: LeastDamped | None = None  # the mode of `least_decrement`

    @property
    def is_stable(self) -> bool:
        return self.least_decrement is not None and self.least_decrement >= 0


def stability(system: ShaftSystem, spans: Sequence[Range]) -> Stability:
    """The lowest δ = −2π Re s / Im s over the spans. It is stable where that is 0 or more.

    Modes beyond the valid range of `system` are searched too if the bearings could drive them,
    but they count only where they are unstable.
    """
    top = max(high for _, high in spans)
    if system.is_conservative:
        return Stability(0.0)
    limit = max(_driven_up_to(system, *span) for span in spans)
    bands = _bands(system, spans, limit, top)
    wider = bands[-1].system
    unstable = [band for band in bands if band.first_unstable is not None]
    speed, modes = min((band.worst for band in unstable or bands[:1]), key=_least_of_pair)
    least_damped = None
    if len(modes.roots) and not modes.diverges:
        root = complex(modes.roots[np.argmin(modes.log_decrements)])
        least_damped = LeastDamped(speed, root, _least(modes))
    return Stability(
        least_damped=least_damped,
        least_decrement=None if modes.diverges else _least(modes),
        highest_frequency=wider.shaft.valid_to if limit > wider.shaft.valid_to else math.inf,
        coverage=tuple(each.coverage for each in bands[0].scans),
        unstable_first=min(unstable, key=lambda band: band.first_unstable or 0.0, default=None),
    )


def _bands(system: ShaftSystem, spans: Sequence[Range], limit: float, top: float) -> list["Band"]:
    """They hold every mode up to the frequency `limit`."""
    wider, bands = widened(system, limit, top), [Band(system, spans)]
    if wider is not system:
        bands.append(Band(wider, spans, _OVERLAP * system.shaft.valid_to, -HYSTERESIS))
    return bands


def onset(system: ShaftSystem, span: Range, top_speed: float) -> tuple[float, float] | None:
    """The lowest unstable speed in a span, and the frequency of the mode that grows there."""
    if system.is_conservative or is_passive(system, [span]):
        return None
    first = Band(system, [span], needs_least=False).first_growth
    below = span[0], first[0] if first else span[1]  # the high modes cost far more at each speed
    _, *high = _bands(system, [below], _driven_up_to(system, *below), top_speed)
    found = [first, *(replace(band, needs_least=False).first_growth for band in high)]
    return min((each for each in found if each), default=None)


def is_passive(system: ShaftSystem, spans: Sequence[Range]) -> bool:
    """Whether it is stable without a search: its springs hold it, and nothing can feed a whirl."""
    speeds = {speed for span in spans for speed in corners_of(*span, system.knots)}
    is_held = all(is_positive(symmetric(system.at(speed).stiffness)) for speed in speeds)
    return is_held and not any(_driven_up_to(system, *span) for span in spans)


def unstable_below(system: ShaftSystem, speed: float) -> float | None:
    """The lowest unstable speed on the way up to this one, within every curve."""
    span = system.first_known_speed, speed
    if system.is_conservative or span[0] >= speed or not _driven_up_to(system, *span):
        return None
    band = Band(system, [span])
    if band.first_unstable is None:
        return None
    return band.onset() or span[0]


@dataclass(frozen=True, eq=False)
class Band:
    """The modes of one model above a frequency, which are unstable below a decrement."""

    system: ShaftSystem
    spans: Sequence[Range]
    lowest_frequency: float = 0.0
    threshold: float = 0.0
    needs_least: bool = True  # else only whether it is stable at each speed

    @cached_property
    def scans(self) -> list[Scan[Whirls]]:
        return [self._scan(*span) for span in self.spans]

    @property
    def worst(self) -> tuple[float, Whirls]:
        """The speed with the least decrement, and the modes there."""
        lowest = ((found, found.lowest(_least)) for found in self.scans)
        return min(((speed, found.at(speed)) for found, speed in lowest), key=_least_of_pair)

    @cached_property
    def first_unstable(self) -> float | None:
        samples = (each for found in self.scans for each in found.samples.items())
        return min((speed for speed, modes in samples if self._excess(modes) < 0), default=None)

    def onset(self) -> float | None:
        """Where the lowest unstable stretch begins, even below the spans, within every curve.

        None if it is unstable at every lower speed too.
        """
        assert self.first_unstable is not None
        start, end = self.system.first_known_speed, self.first_unstable
        known = [found for found in self.scans if found.points[0] < end <= found.points[-1]]
        if known:
            return next(known[0].crossings(self._excess))
        found = scan(self._modes, min(start, end), end, self.system.knots)
        return max(found.crossings(self._excess), default=None)

    @property
    def first_growth(self) -> tuple[float, float] | None:
        """The lowest unstable speed in its spans, and that mode's frequency: 0 if it diverges."""
        if (speed := self.first_unstable) is None:
            return None
        if speed > self.spans[0][0]:
            speed = min(speed, (self.onset() or speed) * (1 + _JUST_PAST))
        modes = self._modes(speed)
        if modes.diverges or not len(modes.roots):
            return speed, 0.0
        return speed, float(modes.frequencies[modes.log_decrements.argmin()])

    def _modes(self, speed: float) -> Whirls:
        modes = whirls(self.system, speed)
        return modes[np.flatnonzero(np.abs(modes.roots) >= self.lowest_frequency)]

    def _excess(self, modes: Whirls) -> float:
        """Positive for a neutral mode too, so that only instability changes its sign."""
        return _least(modes) - self.threshold or math.ulp(1.0)

    def _scan(self, low: float, high: float) -> Scan[Whirls]:
        most = max(_STEPS_BY_FREEDOMS / max(len(self.system.free), 1), _LEAST_STEPS)
        found = scan(self._modes, low, high, self.system.knots).refined(self._could_hide, most)
        # The high modes count only where they are unstable.
        ceiling = math.inf if self.needs_least and not self.lowest_frequency else 0.0
        floor = -math.inf if self.needs_least else 0.0
        found = found.around_minima(self._excess, ceiling, floor, _RESOLUTION)
        least = self._excess(found.at(found.lowest(self._excess)))
        if found.ripple > max(_HARMLESS_RIPPLE * abs(least), HYSTERESIS / 10):
            raise SolverLimitError(SWAMPED)
        return found

    def _could_hide(self, found: Scan[Whirls], low: float, high: float) -> bool:
        """Whether a mode could turn unstable inside this step, and back again.

        That takes a root that moves further than its distance from instability, while it meets
        another mode, changes its shape or loses its damping.
        """
        before, after = found.at(low), found.at(high)
        limit = _driven_up_to(self.system, low, high)
        if not limit or max(self._excess(before), self._excess(after)) < 0:
            return False
        factor = self.system.mass_factor.T
        alike = likeness(factor @ before.shapes, factor @ after.shapes)
        pairs = match(alike, 0.0)
        rows, columns = list(pairs), list(pairs.values())
        first, last = before.roots[rows], after.roots[columns]
        gaps = [each.imag[:, None] - each.imag for each in (first, last)]
        meets = (np.abs(gaps[1] - gaps[0]) > np.abs(gaps).min(axis=0)).any(axis=1)
        decay = np.maximum(np.minimum(-first.real, -last.real), _FINEST_MOVE * np.abs(first))
        changes = (
            meets | (alike[rows, columns] < _SAME_SHAPE) | (np.abs((last - first).real) > decay)
        )
        is_driven = np.minimum(first.imag, last.imag) < limit
        return bool((is_driven & changes & (np.abs(last - first) > decay)).any())


def _least(modes: Whirls) -> float:
    if modes.diverges:
        return -float(_MOST_DECREMENT) - 1
    return float(modes.log_decrements.min(initial=_MOST_DECREMENT))


def _driven_up_to(system: ShaftSystem, low: float, high: float) -> float:
    """The frequency above which no support can feed a whirl, at any speed from `low` to `high`.

    A support takes energy from every orbit once ω² det C ≥ ((kxy − kyx) / 2)², where C is the
    symmetric part of its damping and is itself positive.
    """
    highest, links = 0.0, system.links
    for speed in corners_of(low, high, system.knots):
        supports: dict[bytes, Array] = defaultdict(lambda: np.zeros((2, 2, 2)))
        for stretch, coefficients in zip(links.stretches, links.at(speed), strict=True):
            supports[stretch.tobytes()] += coefficients  # parts side by side act as one
        for stiffness, ((cxx, cxy), (cyx, cyy)) in supports.values():
            drive = abs(stiffness[0, 1] - stiffness[1, 0]) / 2
            determinant = cxx * cyy - ((cxy + cyx) / 2) ** 2
            if min(cxx, cyy, determinant) < 0 or (drive and not determinant):
                return math.inf
            if drive:
                highest = max(highest, float(drive / math.sqrt(determinant)))
    return highest


def _least_of_pair(pair: tuple[float, Whirls]) -> float:
    return _least(pair[1])
