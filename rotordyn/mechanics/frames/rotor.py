"""What a rotor is made of: equal blades with their struts, and a tower on its supports."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from enum import Enum

import numpy as np

from rotordyn.mechanics.bodies import RigidBody
from rotordyn.mechanics.darrieus.blade import Slices
from rotordyn.mechanics.frames.lines import Line
from rotordyn.mechanics.frames.vectors import rigid_arm
from rotordyn.numerics.arrays import Array

_LOOSE = 1e-7  # a restraint this weak, over the firmest, leaves a mechanism


class Joint(Enum):
    """The turns that it holds, about the flatwise, chordwise and tangent axes."""

    PINNED = (0, 0, 0)
    HINGED = (1, 0, 1)
    CLAMPED = (1, 1, 1)

    def held(self, axes: Array) -> Array:
        """[restraint, motion], with a row of zeros for each turn that is free."""
        rows = np.eye(6)
        rows[3:, 3:] = (axes * self.value).T
        return rows


@dataclass(frozen=True, eq=False)
class Member:
    line: Line
    slices: Callable[[Array], Slices]  # at these places
    corners: Sequence[float]  # the places at which its section steps or changes its taper


@dataclass(frozen=True)
class Strut:
    """It runs from its root, which is clamped, to this place on the blade."""

    member: Member
    place: float
    joint: Joint


@dataclass(frozen=True)
class Support:
    place: float  # on the tower
    stiffness: tuple[float, ...]  # against each of the six motions; infinite if rigid
    thrust: float = 0.0  # downwards


@dataclass(frozen=True)
class Mass:
    place: float
    body: RigidBody  # with its polar axis along z


@dataclass(frozen=True)
class Tower:
    member: Member
    supports: tuple[Support, ...]
    masses: tuple[Mass, ...] = ()

    @property
    def turns_freely(self) -> bool:
        return not any(each.stiffness[5] for each in self.supports)


@dataclass(frozen=True)
class Rotor:
    """Held ends and the roots of struts reach the tower through rigid arms without mass."""

    blades: int
    blade: Member
    ends: tuple[Joint | None, Joint | None]  # None is free
    struts: tuple[Strut, ...] = ()
    masses: tuple[Mass, ...] = ()  # on every blade
    tower: Tower | None = None  # else the axis is rigid
    gravity: float = 0.0

    @property
    def members(self) -> list[Member]:
        """The blade, the struts, then any tower."""
        on_the_axis = [self.tower.member] if self.tower else []
        return [self.blade, *(each.member for each in self.struts), *on_the_axis]

    @property
    def on_the_tower(self) -> tuple[Mass, ...]:
        return self.tower.masses if self.tower else ()

    @property
    def held_ends(self) -> list[tuple[float, Joint]]:
        return [(float(place), joint) for place, joint in enumerate(self.ends) if joint]

    @property
    def is_a_mechanism(self) -> bool:
        """Whether the blade can move as a rigid body, while the tower and the struts stay."""
        line, tip = self.blade.line, np.ones(1)
        joints = [(at, joint, line.at(at * tip).axes[0]) for at, joint in self.held_ends]
        joints += [(it.place, it.joint, it.member.line.at(tip).axes[0]) for it in self.struts]
        if not joints:
            return True
        positions = line.at(np.array([place for place, *_ in joints])).position / line.length
        arms = rigid_arm(positions - positions[0])
        rows = [joint.held(axes) @ arm for (_, joint, axes), arm in zip(joints, arms, strict=True)]
        firmness = np.linalg.svd(np.vstack(rows), compute_uv=False)
        return bool(firmness[-1] < _LOOSE * firmness[0])
