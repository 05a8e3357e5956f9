"""The case as a network at one speed, with its generator on the grid or off it."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from rotordyn.calculators.drivetrain.case import Case
from rotordyn.calculators.drivetrain.parts import GROUND, Spring
from rotordyn.mechanics import resonance
from rotordyn.mechanics.arrays import Array
from rotordyn.mechanics.torsion import network as torsion
from rotordyn.mechanics.torsion.modes import Modes, converged_modes, lowest_modes, modes_past
from rotordyn.mechanics.torsion.response import static_stiffness


@dataclass(frozen=True)
class Approach:
    """How near a mode comes to an order or, if `order` is None, to a fixed frequency."""

    separation: float
    mode: int
    order: float | None
    excitation: str = ""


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
        return converged_modes(self.network, max(self.case.analysis.modes, 2), self._ceiling)

    @cached_property
    def powers(self) -> list[float]:
        low, high = self.case.operation.powers
        curves = self.case.curves.values()
        if low == high or not curves:
            return [low]
        # Where every spring stiffens with power, so does every mode, and none can turn back.
        rise = all(list(curve.stiffness) == sorted(curve.stiffness) for curve in curves)
        corners = {power for curve in curves for power in curve.power if low < power < high}
        return sorted({*np.linspace(low, high, 5 if rise else 101).tolist(), *corners})

    @cached_property
    def chart_powers(self) -> list[float]:
        """Close enough together to draw smooth curves."""
        low, high = self.case.operation.powers
        return sorted({*self.powers, *np.linspace(low, high, 41).tolist()})

    def frequencies_at(self, power: float, count: int) -> Array:
        if power == self.case.operation.load and count <= len(self.modes.frequencies):
            return self.modes.frequencies[:count]
        if power in self.powers and count <= self.spectrum.shape[1]:
            return self.spectrum[self.powers.index(power), :count]
        return lowest_modes(self._mesh_at(power), count).frequencies

    @cached_property
    def spectrum(self) -> Array:
        """[power, mode], for every mode that an excitation can reach at any power."""
        count = len(self.modes.frequencies)
        if not self.case.curves:
            return self.modes.frequencies[None]
        meshes = [self._mesh_at(power) for power in self.powers]
        rows = [modes_past(mesh, count, self._ceiling).frequencies for mesh in meshes]
        count = max(map(len, rows))
        return np.array(
            [
                row if len(row) == count else lowest_modes(mesh, count).frequencies
                for mesh, row in zip(meshes, rows, strict=True)
            ]
        )

    @cached_property
    def nearest(self) -> Approach | None:
        operating = self.case.operation.speeds
        approaches = []
        for mode, band in enumerate(self.spectrum.T.tolist(), 1):
            low, high = min(band), max(band)
            for order in self.orders if operating[1] else []:
                apart = resonance.separation((low / order, high / order), operating)
                approaches.append(Approach(apart, mode, order))
            for each in self.case.excitation:
                if each.frequency:
                    apart = resonance.separation((low, high), (each.frequency, each.frequency))
                    approaches.append(Approach(apart, mode, None, each.name))
        return min(approaches, key=lambda approach: approach.separation, default=None)

    @cached_property
    def crossings(self) -> list[dict[str, Any]]:
        """By power at the operating speed, then by speed at the operating power."""
        operation = self.case.operation
        speed, (low, high) = operation.point, operation.speeds
        by_power, by_speed = [], []
        for order in self.orders:
            for mode, band in enumerate(self.spectrum.T if len(self.powers) > 1 else []):

                def excess(power: float, mode: int = mode, target: float = order * speed) -> float:
                    return float(self.frequencies_at(power, mode + 1)[mode] - target)

                for power in resonance.crossings(excess, self.powers, band - order * speed, 1e-11):
                    by_power.append((power, speed, mode + 1, order))
            for mode, frequency in enumerate(self.modes.frequencies.tolist(), 1):
                if low <= frequency / order <= high:
                    by_speed.append((operation.load, frequency / order, mode, order))
        has_power = operation.power is not None or operation.max_power is not None
        return [
            {
                "mode": mode,
                "order": order,
                "power": power if has_power else None,
                "speed": at,
                "frequency": order * at,
            }
            for power, at, mode, order in [*sorted(by_power), *sorted(by_speed)]
        ]

    def estimates(self, power: float) -> tuple[float | None, float | None]:
        """NASA TM-73718, appendix B: one inertia on one spring for each of modes I and II."""
        case = self.case
        if case.estimate is None:
            return None, None
        rotor, generator = (
            [each for each in case.inertia if each.name in names]
            for names in vars(case.estimate).values()
        )
        mesh, heaviest = self._mesh_at(power), max(rotor, key=lambda each: each.total)
        ends = [case.generator.at] if case.generator else [each.station for each in generator]
        between = [
            static_stiffness(mesh, self.index[heaviest.station], self.index[end]) for end in ends
        ]
        train = min(filter(None, between), default=0.0)
        field = float(mesh.stiffness[-1]) if self.on_grid else 0.0
        first, second = (
            sum(each.total * self.speeds[each.station] ** 2 for each in group)
            for group in (rotor, generator)
        )
        if not (train and first and second):
            return None, None
        mode_1 = math.sqrt(torsion.in_series([train, field]) / first) if field else None
        return mode_1, math.sqrt((train + field) / second)

    @cached_property
    def _ceiling(self) -> float:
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

    def _mesh_at(self, power: float) -> torsion.Mesh:
        return self.modes.mesh.stiffened(self._following(power))
