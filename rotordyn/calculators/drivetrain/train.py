"""The case as a network at one speed, with its generator on the grid or off it."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rotordyn.calculators.drivetrain.case import Case
from rotordyn.calculators.drivetrain.parts import GROUND, Spring
from rotordyn.mechanics.torsion import network as torsion
from rotordyn.mechanics.torsion.modes import Modes, converged_modes, lowest_modes
from rotordyn.numerics.arrays import Array


@dataclass(frozen=True)
class Train:
    case: Case
    speeds: dict[str, float]  # of each station, over that of the reference
    on_grid: bool

    @cached_property
    def index(self) -> dict[str, int]:
        return {station: number for number, station in enumerate(self.speeds)} | {
            GROUND: torsion.GROUND
        }

    @cached_property
    def springs(self) -> list[Spring]:
        generator = self.case.generator
        return [*self.case.spring, *([generator.spring] if generator and self.on_grid else [])]

    @cached_property
    def spring_speeds(self) -> Array:
        return np.array([self.speeds[s.to if s.from_ == GROUND else s.from_] for s in self.springs])

    @cached_property
    def network(self) -> torsion.Network:
        """Referring a part multiplies its stiffness, damping and inertia by its speed squared."""
        inertias = [0.0] * len(self.speeds)
        for each in self.case.inertia:
            inertias[self.index[each.station]] += each.total * self.speeds[each.station] ** 2
        springs, following = [], self._following(self.case.operation.load)
        for number, spring in enumerate(self.springs):
            square = float(self.spring_speeds[number]) ** 2
            steps = spring.steps if spring.has_inertia else []
            springs.append(
                torsion.Spring(
                    (self.index[spring.from_], self.index[spring.to]),
                    following.get(number) or square * spring.constant_stiffness,
                    square * spring.damping,
                    tuple(torsion.Step(square * s.stiffness, square * s.inertia) for s in steps),
                )
            )
        gears = tuple((self.index[gear.from_], self.index[gear.to]) for gear in self.case.gear)
        return torsion.Network(tuple(inertias), tuple(springs), gears)

    @cached_property
    def orders(self) -> list[float]:
        excited = [each.order for each in self.case.excitation if each.order]
        return sorted({*self.case.operation.orders, *excited})

    @cached_property
    def modes(self) -> Modes:
        """At the operating point: those to list, and all that an excitation can reach."""
        return converged_modes(self.network, max(self.case.analysis.modes, 2), self.ceiling)

    def frequencies_at(self, power: float, count: int) -> Array:
        """Undamped, and fewer if the train has no more."""
        is_known = power == self.case.operation.load or not self.case.curves
        if is_known and count <= len(self.modes.frequencies):
            return self.modes.frequencies[:count]
        return lowest_modes(self.mesh_at(power), count).frequencies

    @cached_property
    def ceiling(self) -> float:
        """The highest frequency of any excitation."""
        fixed = [each.frequency for each in self.case.excitation if each.frequency]
        top = self.case.operation.top
        return max([0.0, *fixed, *(order * top for order in self.orders)])

    def _following(self, power: float) -> dict[int, float]:
        """The referred stiffness of each spring that follows the power."""
        return {
            number: float(
                np.interp(power, curve.power, curve.stiffness) * self.spring_speeds[number] ** 2
            )
            for number, spring in enumerate(self.springs)
            if (curve := spring.curve)
        }

    def mesh_at(self, power: float) -> torsion.Mesh:
        return self.modes.mesh.stiffened(self._following(power))
