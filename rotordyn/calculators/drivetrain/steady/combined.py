"""The combined torque in each spring: at the operating speed, and at its worst in the range."""

import cmath
from dataclasses import dataclass
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np

from rotordyn.calculators.drivetrain.parts import Spring
from rotordyn.calculators.drivetrain.resonances import Resonances
from rotordyn.calculators.drivetrain.steady.forcing import of_one_cylinder
from rotordyn.calculators.drivetrain.steady.rows import CombinedRow, CylinderRow, SpeedRow
from rotordyn.calculators.drivetrain.steady.superposition import Superposition
from rotordyn.calculators.drivetrain.train import Train
from rotordyn.mechanics.resonance import Range, separation
from rotordyn.numerics.arrays import Array
from rotordyn.numerics.scan import Scan

_AT_A_NODE = 1e-9  # a torque this small, over the largest, is rounding and has no peak to find


class Rated(NamedTuple):
    row: CombinedRow
    torque: float  # the worst, or that at the operating speed where the worst has no bound
    rating: float


@dataclass(frozen=True)
class Combined:
    """Of a case that has an excitation or an engine."""

    resonances: Resonances

    @property
    def train(self) -> Train:
        return self.resonances.train

    @cached_property
    def superposition(self) -> Superposition:
        return Superposition(self.train)

    @cached_property
    def is_unbounded(self) -> bool:
        return any(map(self.is_unbounded_over, self.train.case.operation.spans))

    def is_unbounded_over(self, speeds: Range) -> bool:
        """Whether an order meets a mode of a train without any damping."""
        return not self.train.is_damped and any(
            separation((frequency, frequency), forcing) == 0
            for forcing in self.superposition.forcing(speeds)
            for _, frequency in self.resonances.running
        )

    @cached_property
    def rows(self) -> list[CombinedRow]:
        train, sums, point = self.train, self.superposition, self.train.case.operation.point
        running, bounds = (
            sums.at([point])[0],
            np.abs(sums.phasors(np.array([point]))[0]).sum(axis=0),
        )
        tubes = np.cumsum([len(train.springs), *(len(each.tubes) for each in train.springs)])
        return [
            CombinedRow(spring.name, running[at], bounds[at], *self._worst(at, spring, tubes[at]))
            for at, spring in enumerate(train.springs)
            if spring.constant_stiffness
        ]

    @cached_property
    def rated(self) -> list[Rated]:
        """From the nearest to its rating."""
        ratings = {each.name: each.max_vibratory_torque for each in self.train.springs}
        point = self.train.case.operation.point
        has_a_bound = not self.is_unbounded_over((point, point))
        found = [
            Rated(
                row,
                row.torque * has_a_bound if row.worst_torque is None else row.worst_torque,
                rating,
            )
            for row in self.rows
            if (rating := ratings[row.name])
        ]
        return sorted(found, key=lambda each: -each.torque / each.rating)

    def over_speed(self) -> list[SpeedRow]:
        """Even steps and every peak. An undamped resonance has no row."""
        train, (low, high) = self.train, self.train.case.operation.speeds
        speeds = {*np.linspace(low, high, train.case.analysis.points).tolist()} - {0.0}
        if not self.is_unbounded:
            speeds |= {at for each in self._scans for at in (*each.knots, *self._peaks(each))}
        speeds = {each for each in speeds if not self.is_unbounded_over((each, each))}
        names = {each.name: at for at, each in enumerate(train.springs) if each.constant_stiffness}
        return [
            SpeedRow(speed, {name: torques[at] for name, at in names.items()})
            for speed, torques in zip(
                sorted(speeds), self.superposition.at(sorted(speeds)), strict=True
            )
        ]

    def cylinders(self) -> list[CylinderRow]:
        speed = self.train.case.operation.point
        return [
            CylinderRow(engine.name, order, abs(term), cmath.phase(term) if term else None)
            for engine in self.train.case.engine
            for order, term in zip(
                engine.orders, [1, speed**2] @ of_one_cylinder(engine), strict=True
            )
        ]

    @cached_property
    def _scans(self) -> list[Scan[Array]]:
        """With the highest peak of every spring and every tube found."""
        frequencies = np.array([frequency for _, frequency in self.resonances.running])
        scans = []
        for found in self.superposition.scans(self.train.case.operation.spans, frequencies):
            largest = np.max(list(found.samples.values()), axis=0)
            for at in np.flatnonzero(largest > _AT_A_NODE * largest.max()).tolist():
                found = found.around_minima(partial(_negated, at))
            scans.append(found)
        return scans

    def _peaks(self, found: Scan[Array]) -> list[float]:
        return [found.points[at] for at in np.argmax([found.samples[it] for it in found.points], 0)]

    def _worst(
        self, at: int, spring: Spring, first_tube: int
    ) -> tuple[float | None, float | None, float | None, float | None]:
        """Its torque, the speed, the largest order there, and the stress."""
        if self.is_unbounded:
            return None, None, None, None
        samples = {speed: each.samples[speed] for each in self._scans for speed in each.points}
        speed = max(samples, key=lambda each: samples[each][at])
        sizes = np.abs(self.superposition.phasors(np.array([speed]))[0, :, at])
        order = float(self.superposition.orders[sizes.argmax()]) if sizes.any() else 0.0
        stresses = [
            tube.torsion_stress(max(each[first_tube + step] for each in samples.values()))
            for step, tube in enumerate(spring.tubes)
        ]
        return samples[speed][at], speed or None, order or None, max(stresses, default=None)


def _negated(at: int, torques: Array) -> float:
    return -float(torques[at])
