"""The case as a network at one speed, with its generator on the grid or off it."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rotordyn.calculators.drivetrain.case import USUAL_MODES, Case
from rotordyn.calculators.drivetrain.parts import GROUND, Gear, Spring
from rotordyn.calculators.drivetrain.steady.inputs import Excitation
from rotordyn.mechanics.torsion import network as torsion
from rotordyn.mechanics.torsion.damped import DampedModes, damped_modes
from rotordyn.mechanics.torsion.modes import Modes, converged_modes, lowest_modes
from rotordyn.numerics.arrays import Array


@dataclass(frozen=True)
class Train:
    case: Case
    speeds: dict[str, float]  # of each station, over that of the reference
    on_grid: bool
    power: float

    @staticmethod
    def of(case: Case) -> "Train":
        on_grid = case.generator is not None and case.generator.connection == "grid"
        return Train(case, case.topology.speeds(case.operation.at), on_grid, case.operation.load)

    @property
    def reference(self) -> str:
        """The station to which all is referred."""
        return self.case.operation.at or next(it for it, speed in self.speeds.items() if speed == 1)

    @cached_property
    def index(self) -> dict[str, int]:
        return {station: number for number, station in enumerate(self.speeds)} | {
            GROUND: torsion.GROUND
        }

    @cached_property
    def springs(self) -> list[Spring]:
        generator = self.case.generator
        return [*self.case.elastic, *([generator.spring] if generator and self.on_grid else [])]

    @cached_property
    def rigid_gears(self) -> list[Gear]:
        return [each for each in self.case.gear if each.spring is None]

    @cached_property
    def spring_speeds(self) -> Array:
        return np.array([self.speeds[s.to if s.from_ == GROUND else s.from_] for s in self.springs])

    @cached_property
    def network(self) -> torsion.Network:
        """Referring a part multiplies its stiffness, damping and inertia by its speed squared."""
        inertias = [0.0] * len(self.speeds)
        for each in self.case.inertia:
            inertias[self.index[each.station]] += each.total * self.speeds[each.station] ** 2
        springs, following = [], self._following(self.power)
        for number, spring in enumerate(self.springs):
            square = float(self.spring_speeds[number]) ** 2
            for end in {spring.from_, spring.to} - {GROUND}:
                inertias[self.index[end]] += square * spring.polar_inertia / 2
            steps = spring.steps if spring.has_inertia else []
            springs.append(
                torsion.Spring(
                    (self.index[spring.from_], self.index[spring.to]),
                    following.get(number) or square * spring.constant_stiffness,
                    square * spring.damping,
                    tuple(torsion.Step(square * s.stiffness, square * s.inertia) for s in steps),
                    spring.loss_factor,
                )
            )
        gears = tuple((self.index[gear.from_], self.index[gear.to]) for gear in self.rigid_gears)
        return torsion.Network(tuple(inertias), tuple(springs), gears)

    @cached_property
    def orders(self) -> list[float]:
        excited = [self.order(each) for each in self.case.excitation if each.order]
        return sorted({*self.case.operation.orders, *excited})

    def order(self, excitation: Excitation) -> float:
        """Per turn of the reference station; 0 for a fixed frequency."""
        ratio = abs(self.speeds[excitation.order_of]) if excitation.order_of else 1.0
        return (excitation.order or 0.0) * ratio

    def frequency(self, excitation: Excitation, speed: float) -> float:
        return excitation.frequency or self.order(excitation) * speed

    @cached_property
    def has_dampers(self) -> bool:
        return any(spring.damping for spring in self.springs)

    @property
    def is_damped(self) -> bool:
        has_losses = any(spring.loss_factor for spring in self.springs)
        return bool(self.has_dampers or has_losses or self.case.analysis.modal_damping)

    @cached_property
    def modes(self) -> Modes:
        """For the checks, whatever is to be listed: all that an excitation can reach, and more."""
        return converged_modes(self.network, USUAL_MODES, self.ceiling)

    @cached_property
    def damped(self) -> DampedModes:
        return damped_modes(self.modes, self.case.analysis.modal_damping)

    def resonances_at(self, power: float, count: int) -> Array:
        """Dampers move them, so with any they are the moduli of the complex roots."""
        if not self.has_dampers:
            return self.frequencies_at(power, count)
        if self._is_known(power, count):
            return np.abs(self.damped.roots[:count])
        modes = lowest_modes(self.mesh_at(power), count)
        return np.abs(damped_modes(modes, self.case.analysis.modal_damping).roots[:count])

    def frequencies_at(self, power: float, count: int) -> Array:
        """Undamped, and fewer if the train has no more."""
        if self._is_known(power, count):
            return self.modes.frequencies[:count]
        return lowest_modes(self.mesh_at(power), count).frequencies

    @cached_property
    def ceiling(self) -> float:
        """The highest frequency of any excitation or engine."""
        fixed = [each.frequency for each in self.case.excitation if each.frequency]
        orders = [*self.orders, *(each.max_order for each in self.case.engine)]
        return max([0.0, *fixed, *(order * self.case.operation.top for order in orders)])

    def _is_known(self, power: float, count: int) -> bool:
        has_enough = min(count, self.modes.mesh.mode_count) <= len(self.modes.frequencies)
        return has_enough and (power == self.power or not self.case.curves)

    def _following(self, power: float) -> dict[int, float]:
        """The referred stiffness of each spring that follows the power."""
        return {
            number: float(
                np.interp(power, curve.power, curve.stiffness) * self.spring_speeds[number] ** 2
            )
            for number, spring in enumerate(self.springs)
            if (curve := spring.curve)
        }

    def mesh_at(self, power: float, mesh: torsion.Mesh | None = None) -> torsion.Mesh:
        """That of the checks, unless another is given."""
        return (mesh or self.modes.mesh).stiffened(self._following(power))
