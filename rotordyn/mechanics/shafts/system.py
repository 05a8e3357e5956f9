"""The reduced shaft on its bearings, as a linear system in both planes.

With q = (x, y):   M q″ + (C + Ω [[0, G], [−G, 0]]) q′ + K q = f

This is the equation of Friswell, Penny, Garvey and Lees (Dynamics of Rotating Machines, 2010), in
the fixed frame. It holds for a round rotor at a steady speed, on linear bearings.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rotordyn.mechanics.shafts.reduction import ReducedShaft
from rotordyn.mechanics.shafts.rotor import Bearing, Rotor
from rotordyn.numerics.arrays import Array, Indices
from rotordyn.numerics.eigen import mass_factor
from rotordyn.numerics.linear import Matrices, System, solve
from rotordyn.numerics.scan import knots_of

_QUARTER_TURN = np.array([[0.0, 1.0], [-1.0, 0.0]])


@dataclass(frozen=True, eq=False)
class ShaftSystem(System):
    shaft: ReducedShaft

    @property
    def rotor(self) -> Rotor:
        return self.shaft.beam.rotor

    def at(self, speed: float) -> Matrices:
        return self.unconstrained(speed).restricted(self.free)

    def unconstrained(self, speed: float) -> Matrices:
        """With the coordinates that rigid bearings hold, whose rows give their reactions."""
        bare = self._bare
        stiffness, damping = bare.stiffness.copy(), speed * bare.damping
        for bearing, block in self._flexible:
            spring, damper = bearing.at(speed)
            stiffness[block] += spring
            damping[block] += damper
        return Matrices(bare.mass, damping, stiffness)

    def coordinates_of(self, bearing: Bearing) -> Indices:
        """Its journal's x and y."""
        support = self.shaft.support(bearing.position)
        return np.array([support, support + self.shaft.size])

    @cached_property
    def free(self) -> Indices:
        """The coordinates that no rigid bearing holds: those in x, then the same in y."""
        rigid = [self.coordinates_of(each) for each in self.rotor.bearings if each.is_rigid]
        return np.delete(np.arange(2 * self.shaft.size), np.array(rigid, np.intp).ravel())

    @cached_property
    def knots(self) -> list[float]:
        """The speeds at which a tabulated bearing changes its slope."""
        tabulated = [each for each in self.rotor.bearings if len(each.speeds) > 1]
        bends = [knots_of(each.speeds, each.table) for each in tabulated if each.table is not None]
        return sorted({speed for speeds in bends for speed in speeds})

    @property
    def first_known_speed(self) -> float:
        """The lowest that lies within every bearing's table."""
        return max([0.0, *(each.speeds[0] for each in self.rotor.bearings if len(each.speeds) > 1)])

    @cached_property
    def is_isotropic(self) -> bool:
        return bool((self._tables == _QUARTER_TURN @ self._tables @ _QUARTER_TURN.T).all())

    @cached_property
    def is_conservative(self) -> bool:
        """Whether, at every speed, the bearings are plain springs."""
        stiffness, damping = self._tables.swapaxes(0, 1)
        is_symmetric = (stiffness == stiffness.swapaxes(1, 2)).all() and not damping.any()
        return bool(is_symmetric and (np.linalg.eigvalsh(stiffness) >= 0).all())

    @cached_property
    def mass_factor(self) -> Array:
        """L with L Lᵀ = M, for the free coordinates, so that Lᵀ q measures kinetic energy."""
        in_x = self.free[: len(self.free) // 2]
        return np.asarray(np.kron(np.eye(2), mass_factor(self.shaft.mass[np.ix_(in_x, in_x)])))

    @cached_property
    def lowest_frequency(self) -> float:
        """Dunkerley's kind of estimate, at rest."""
        factor = self.mass_factor
        flexibility = factor.T @ solve(self.at(0.0).stiffness, factor)
        return float(np.linalg.norm(flexibility) ** -0.5) if factor.size else 1.0

    @cached_property
    def _bare(self) -> Matrices:
        """At 1 rad/s, without the bearings."""
        shaft, both_planes = self.shaft, np.eye(2)
        return Matrices(
            np.asarray(np.kron(both_planes, shaft.mass)),
            np.kron(_QUARTER_TURN, shaft.gyroscopic),
            np.kron(both_planes, shaft.stiffness),
        )

    @cached_property
    def _flexible(self) -> list[tuple[Bearing, tuple[Indices, Indices]]]:
        journals = [(each, self.coordinates_of(each)) for each in self.rotor.bearings]
        return [(each, (at[:, None], at)) for each, at in journals if not each.is_rigid]

    @cached_property
    def _tables(self) -> Array:
        tables = [each.table for each in self.rotor.bearings if each.table is not None]
        return np.concatenate([np.zeros((0, 2, 2, 2)), *tables])
