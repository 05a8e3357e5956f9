"""The whole shaft in a few shapes, found once and good at every speed.

They are Craig and Bampton's (AIAA Journal 6, 1968): each support's own motion, and the modes with
all supports pinned. To these are added the static shapes under the gyroscopic moments, the
unbalances and the inertia of the supports' motion. A bearing of any stiffness or damping then acts
on a coordinate of its own.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rotordyn.errors import SolverLimitError
from rotordyn.mechanics.shafts.beam import RIGID, Beam, divisions
from rotordyn.mechanics.shafts.pinned import Pinned
from rotordyn.mechanics.shafts.rotor import Rotor
from rotordyn.numerics.arrays import TINY, Array
from rotordyn.numerics.linear import symmetric
from rotordyn.numerics.reduction import enrichment

MOST_PAIRS = 25  # of critical speeds in or near the range
FURTHEST_PAIR = 60  # no frequency that is asked for takes a model beyond this pinned mode
HEADROOM = 2.0  # pinned modes are kept to this multiple of the frequency that matters
_MOST_IN_BLOCK = 1000
_LEAST_REMAINDER = 2e-3  # of a static shape; leaving it out errs by about its square
_ALWAYS_KEPT = 1e3  # the size given to a static shape that must be held almost exactly
_UNLOADED = 1e-12  # a static shape this small, over the largest, has its load on a support


@dataclass(frozen=True, eq=False)
class ReducedShaft:
    """One plane, without its bearings. The supports' deflections are the first coordinates."""

    pinned: Pinned
    shapes: Array  # [beam coordinate, reduced coordinate]
    valid_to: float  # the frequency up to which its roots are the whole shaft's

    @property
    def beam(self) -> Beam:
        return self.pinned.beam

    @property
    def size(self) -> int:
        return int(self.shapes.shape[1])

    @cached_property
    def field(self) -> Array:
        return self.pinned.field(self.shapes, np.eye(len(self.pinned.supports), self.size))

    @cached_property
    def stiffness(self) -> Array:
        return symmetric(self.shapes[RIGID:].T @ self.shapes[RIGID:])

    @cached_property
    def mass(self) -> Array:
        return self._projected(self.beam.mass)

    @cached_property
    def gyroscopic(self) -> Array:
        return self._projected(self.beam.gyroscopic)

    def support(self, position: float) -> int:
        return self.pinned.supports.index(self.beam.point(position))

    def deflection(self, position: float) -> Array:
        return np.asarray(self.field[0, self.beam.point(position)])

    def _projected(self, diagonal: Array) -> Array:
        field = self.field.reshape(-1, self.size)
        return symmetric(field.T @ (diagonal.reshape(-1, 1) * field))


@dataclass(frozen=True, eq=False)
class _PinnedModes:
    frequencies: Array
    shapes: Array
    highest_wanted: float  # at rest
    highest_whirl: float  # what spin can raise it to
    is_whole: bool  # the shaft has no further mode


def reduce(
    rotor: Rotor, pairs: int, top_speed: float, headroom: float = HEADROOM, up_to: float = 0.0
) -> ReducedShaft:
    """For the lowest `pairs` of modes, all up to the frequency `up_to`, and the critical speeds
    to the first above `top_speed`.

    Up to `valid_to`, the roots are within about 1e-4 of those of the continuous shaft.
    """
    counts = divisions(rotor, 0.0)
    if any(section.density for section in rotor.sections):
        shares = np.diff(rotor.corners) / rotor.ends[-1]
        counts = np.ceil(3 * (pairs + 1) * shares).astype(np.intp)
    while True:  # ends, since the mesh only grows and `divisions` bounds it
        beam = Beam(rotor, counts)
        pinned = Pinned(beam, sorted({beam.point(each.position) for each in rotor.bearings}))
        modes = _enough_modes(pinned, pairs, top_speed, headroom, up_to)
        needed = divisions(rotor, modes.highest_whirl * headroom / HEADROOM)
        if (needed <= counts).all():
            break
        counts = np.maximum(counts, np.minimum(needed, 4 * counts))
    kept, top = modes.frequencies <= headroom * modes.highest_whirl, modes.highest_wanted
    static = _static_shapes(pinned, modes.shapes[:, kept], modes.frequencies[kept], top)
    shapes = np.hstack([pinned.constraint_modes, modes.shapes[:, kept], static])
    valid_to = math.inf if modes.is_whole and kept.all() else 1.05 * top + 2 * top_speed
    return ReducedShaft(pinned, shapes, valid_to)


def _enough_modes(
    pinned: Pinned, pairs: int, top_speed: float, headroom: float, up_to: float
) -> _PinnedModes:
    block = 2 * pairs + 10
    while block <= _MOST_IN_BLOCK:
        frequencies, shapes = pinned.modes(block)
        # Pinning only raises modes. No real body's polar inertia exceeds twice its diametral
        # one, so a mode's backward critical speed is above its frequency at rest over √3.
        passed = int(np.searchsorted(frequencies, math.sqrt(3) * top_speed))
        if min(passed, block // 2) > MOST_PAIRS:
            raise SolverLimitError("the speed range holds dozens of critical speeds")
        reached = min(int(np.searchsorted(frequencies, up_to)), FURTHEST_PAIR - 1)
        rank = min(max(pairs - 1, passed, reached), len(frequencies) - 1)
        wanted = float(frequencies[rank]) if len(frequencies) else 0.0
        whirl = math.sqrt(wanted * (wanted + 2 * top_speed))
        is_whole = len(frequencies) < block
        if is_whole or frequencies[-1] > 1.5 * headroom * whirl:
            return _PinnedModes(frequencies, shapes, wanted, whirl, is_whole)
        block *= 2
    raise SolverLimitError("the shaft's modes lie too close together")


def _static_shapes(pinned: Pinned, modes: Array, frequencies: Array, top: float) -> Array:
    """What the modes left out contribute, which is nearly static at frequencies up to `top`."""
    beam = pinned.beam
    supports = pinned.field(pinned.constraint_modes, np.eye(len(pinned.supports)))
    unbalances = beam.point_loads([beam.point(each.position) for each in beam.rotor.unbalances])
    forced = pinned.deflect(np.concatenate([beam.mass * supports, unbalances], axis=2))[RIGID:]
    sizes = np.linalg.norm(forced, axis=0)
    loaded = sizes > _UNLOADED * sizes.max()
    modal_mass = np.maximum((beam.mass * supports**2).sum(axis=(0, 1)), TINY)
    velocities = np.concatenate(
        [supports / np.sqrt(modal_mass), beam.field(modes) * np.minimum(frequencies, top)], axis=2
    )
    candidates = [
        _ALWAYS_KEPT * forced[:, loaded] / sizes[loaded],
        top * pinned.deflect(beam.gyroscopic * velocities)[RIGID:],
    ]
    new = enrichment(modes[RIGID:], np.hstack(candidates), _LEAST_REMAINDER)
    return pinned.compatible(new.strains)
