"""The whole shaft in a few shapes, found once and good at every speed.

They are Craig and Bampton's (AIAA Journal 6, 1968): each support's own motion, and the modes with
all supports pinned. To these are added the static shapes under the gyroscopic moments, the
unbalances, the seals and the inertia of the supports' motion. A bearing of any stiffness or damping
then acts on a coordinate of its own, and so do a pedestal and a spring against tilt.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rotordyn.errors import SolverLimitError
from rotordyn.mechanics.shafts.beam import RIGID, Beam, divisions
from rotordyn.mechanics.shafts.elements import STRAINS
from rotordyn.mechanics.shafts.pinned import Pinned
from rotordyn.mechanics.shafts.residuals import static_shapes
from rotordyn.mechanics.shafts.rotor import Rotor
from rotordyn.numerics.arrays import Array
from rotordyn.numerics.linear import symmetric

MOST_PAIRS = 25  # of critical speeds in or near the range
FURTHEST_PAIR = 60  # no frequency that is asked for takes a model beyond this pinned mode
HEADROOM = 2.0  # pinned modes are kept to this multiple of the frequency that matters
_SPARE = 7  # modes past `up_to` for each unit of headroom; more would move no root by 1e-4
_MOST_IN_BLOCK = 1000
_TAUTEST = 500  # a wire 1,000 diameters long has 400 at a strain of 1%


@dataclass(frozen=True, eq=False)
class ReducedShaft:
    """One plane, with the masses of its seals and pedestals but none of their coefficients.

    The first coordinates are its interface: the supports' deflections, the clamps' slopes and the
    pedestals' motions. Each is measured from what it stands on, so a stiff part costs no digits.
    """

    pinned: Pinned
    interior: Array  # [beam coordinate, shape]: those that leave the interface still
    valid_to: float  # the frequency up to which its roots are the whole shaft's

    @property
    def beam(self) -> Beam:
        return self.pinned.beam

    @property
    def size(self) -> int:
        return self.interface + int(self.interior.shape[1])

    @property
    def interface(self) -> int:
        return self.pinned.restraints + len(self.beam.rotor.pedestals)

    @cached_property
    def shapes(self) -> Array:
        """[beam coordinate, reduced coordinate]."""
        moved = self.pinned.constraint_modes @ self._at_restraints[:, : self.interface]
        return np.hstack([moved, self.interior])

    @cached_property
    def field(self) -> Array:
        return self.pinned.field(self.shapes, self._at_restraints)

    @cached_property
    def stiffness(self) -> Array:
        """With the bearings' stiffness against tilt."""
        stiffness = symmetric(self.shapes.T @ self.beam.restoring_forces(self.shapes))
        for bearing in self.beam.rotor.bearings:
            if bearing.tilt_stiffness:
                tilt = self.clamp(bearing.position)
                stiffness[tilt, tilt] += bearing.tilt_stiffness
        return stiffness

    @cached_property
    def mass(self) -> Array:
        rotor, mass = self.beam.rotor, self._projected(self.beam.mass)
        lumps = [(each.mass, self.pedestal(at)) for at, each in enumerate(rotor.pedestals)]
        lumps += [(each.added_mass, self.relative(each.position, each.on)) for each in rotor.seals]
        return sum((amount * np.outer(motion, motion) for amount, motion in lumps if amount), mass)

    @cached_property
    def gyroscopic(self) -> Array:
        return self._projected(self.beam.gyroscopic)

    def support(self, position: float) -> int:
        return self.pinned.supports.index(self.beam.point(position))

    def clamp(self, position: float) -> int:
        return len(self.pinned.supports) + self.pinned.clamps.index(self.beam.point(position))

    def deflection(self, position: float) -> Array:
        """From the ground, for each coordinate."""
        return np.asarray(self.field[0, self.beam.point(position)])

    def pedestal(self, number: int | None) -> Array:
        """Its motion from the ground, for each coordinate. None is the ground itself."""
        motion = np.zeros(self.size)
        while number is not None:
            motion[self.pinned.restraints + number] = 1
            number = self.beam.rotor.pedestals[number].on
        return motion

    def relative(self, position: float, on: int | None) -> Array:
        """The shaft's deflection less that of a pedestal."""
        return self.deflection(position) - self.pedestal(on)

    @cached_property
    def _at_restraints(self) -> Array:
        """[restraint, coordinate]. Where bearings share a place, a rigid one carries the shaft."""
        moved = np.eye(self.pinned.restraints, self.size)
        bearings = sorted(self.beam.rotor.bearings, key=lambda each: each.in_statics.is_rigid)
        for support, on in {self.support(each.position): each.on for each in bearings}.items():
            moved[support] += self.pedestal(on)
        return moved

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


def interface_of(rotor: Rotor) -> ReducedShaft:
    """Without any mode, which is all that statics need."""
    beam = Beam(rotor, divisions(rotor, 0.0))
    no_shapes = np.zeros((RIGID + STRAINS * len(beam.sections), 0))
    return ReducedShaft(Pinned.at_its_bearings(beam), no_shapes, 0.0)


def reduce(
    rotor: Rotor, pairs: int, top_speed: float, headroom: float = HEADROOM, up_to: float = 0.0
) -> ReducedShaft:
    """For the lowest `pairs` of modes, all up to the frequency `up_to`, and the critical speeds
    to the first above `top_speed`.

    Up to `valid_to`, the roots are within about 1e-4 of those of the continuous shaft.
    """
    if rotor.has_axial_force and rotor.stretches.tautness > _TAUTEST:
        raise SolverLimitError("its tension makes the shaft a string")
    counts = divisions(rotor, 0.0)
    if rotor.has_distributed_mass:
        shares = np.diff(rotor.corners) / rotor.ends[-1]
        counts = np.maximum(counts, np.ceil(3 * (pairs + 1) * shares).astype(np.intp))
    while True:  # ends, since the mesh only grows and `divisions` bounds it
        pinned = Pinned.at_its_bearings(Beam(rotor, counts))
        modes = _enough_modes(pinned, pairs, top_speed, headroom, up_to)
        # A mesh with too few freedoms ends in the false modes of its shortest element.
        most = 4 * counts if counts.sum() < FURTHEST_PAIR else math.inf
        needed = divisions(rotor, modes.highest_whirl * headroom / HEADROOM, most)
        if (needed <= counts).all():
            break
        counts = np.maximum(counts, np.minimum(needed, 4 * counts))
    kept, top = modes.frequencies <= headroom * modes.highest_whirl, modes.highest_wanted
    if up_to:  # such a model can be large, and a solution costs the cube of its size
        kept[int((modes.frequencies <= modes.highest_whirl).sum() + _SPARE * headroom) :] = False
    valid_to = math.inf if modes.is_whole and kept.all() else 1.05 * top + 2 * top_speed
    shapes = modes.shapes[:, kept]
    static = static_shapes(pinned, shapes, modes.frequencies[kept], top, valid_to)
    return ReducedShaft(pinned, np.hstack([shapes, static]), valid_to)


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
