"""The combined torque in each spring: at the operating speed, and at its worst in the range."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from operator import itemgetter
from typing import NamedTuple

import numpy as np

from rotordyn.calculators.drivetrain.parts import Spring
from rotordyn.calculators.drivetrain.resonances import Resonances
from rotordyn.calculators.drivetrain.steady.forcing import of_one_cylinder
from rotordyn.calculators.drivetrain.steady.rows import CombinedRow, CylinderRow, SpeedRow
from rotordyn.calculators.drivetrain.steady.superposition import Superposition
from rotordyn.calculators.drivetrain.train import Train
from rotordyn.mechanics.resonance import Range
from rotordyn.numerics.arrays import Array
from rotordyn.numerics.scan import Scan, scan

_AT_A_NODE = 1e-9  # a torque this small, over the largest, is rounding and has no peak to find
# Orders that add in time can give a peak a second hump, which these speeds look for.
_BESIDE_A_PEAK = 1 + 1e-3 * np.array([-9, -3, -1, 1, 3, 9])
_CRANKING = 0.1  # of the lowest speed, below which a pressure curve says little


class Peak(NamedTuple):
    """The largest torque anywhere along a spring, at any speed of the range."""

    spring: Spring
    torque: float  # that at the operating speed, where the worst has no bound
    speed: float | None
    order: float | None
    power: float | None = None  # where that is not the operating one

    @property
    def rating(self) -> float:
        return self.spring.max_vibratory_torque or math.inf


@dataclass(frozen=True)
class Combined:
    """Of a case that has an excitation or an engine."""

    resonances: Resonances
    speeds: tuple[Range, ...] = ()  # in place of those of the case
    power: float | None = None  # in place of the operating one

    @cached_property
    def train(self) -> Train:
        train = self.resonances.train
        return train if self.power is None else replace(train, power=self.power)

    @cached_property
    def superposition(self) -> Superposition:
        return Superposition(self.train)

    @cached_property
    def is_unbounded(self) -> bool:
        return any(map(self.is_unbounded_over, self._spans))

    def is_unbounded_over(self, speeds: Range) -> bool:
        """At this one power."""
        modes = [(frequency, frequency) for _, frequency in self.resonances.running]
        return self.superposition.meets_undamped(modes, [speeds])

    @cached_property
    def rows(self) -> list[CombinedRow]:
        train, sums, point = self.train, self.superposition, self.train.case.operation.point
        running, bounds = (
            sums.at([point])[0],
            np.abs(sums.phasors(np.array([point]))[0]).sum(axis=0),
        )
        return [
            CombinedRow(spring.name, running[at], bounds[at], *self._worst(at, spring))
            for at, spring in enumerate(train.springs)
            if spring.constant_stiffness
        ]

    @cached_property
    def rated(self) -> list[Peak]:
        """From the nearest to its rating."""
        peaks = [self._over_power(it) for it in self.train.springs if it.max_vibratory_torque]
        return sorted(peaks, key=lambda each: -each.torque / each.rating)

    def peak(self, spring: Spring) -> Peak:
        sums, point = self.superposition, self.train.case.operation.point
        at = self.train.springs.index(spring)
        if self.is_unbounded_over((point, point)):
            return Peak(spring, 0.0, None, None)
        if self.is_unbounded:
            return Peak(spring, sums.along(at, [point])[0], None, None)
        torques = sums.along(at, self._speeds)
        speed = self._speeds[int(torques.argmax())]
        order = sums.largest_order(sums.sizes_along(at, [speed])[0])
        return Peak(spring, float(torques.max()), speed or None, order)

    def below_the_range(self) -> "Combined | None":
        """The same train over the speeds that it passes on each start."""
        low = self.train.case.operation.speeds[0]
        if not (low and self.rated and self.superposition.orders.any()):
            return None
        return replace(self, speeds=((_CRANKING * low, low),))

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

    @property
    def _spans(self) -> Sequence[Range]:
        return self.speeds or self.train.case.operation.spans

    @cached_property
    def _scans(self) -> list[Scan[Array]]:
        """With the highest peak of every spring and every tube found."""
        frequencies = self.train.resonances_at(self.train.power, self.resonances.count)
        scans = []
        for found in self.superposition.scans(self._spans, frequencies):
            largest = np.max(list(found.samples.values()), axis=0)
            moving = np.flatnonzero(largest > _AT_A_NODE * largest.max()).tolist()
            for at in moving:
                found = found.around_maxima(itemgetter(at))
            beside = np.outer(self._peaks(found), _BESIDE_A_PEAK).ravel().tolist()
            found = found.including(it for it in beside if found.points[0] < it < found.points[-1])
            for at in moving:
                found = found.around_maxima(itemgetter(at))
            scans.append(found)
        return scans

    def _peaks(self, found: Scan[Array]) -> list[float]:
        return [found.points[at] for at in np.argmax([found.samples[it] for it in found.points], 0)]

    def _over_power(self, spring: Spring) -> Peak:
        """Stiffness curves move the resonances with the power."""
        case, sums, here = self.train.case, self.superposition, self.peak(spring)
        if not case.curves or sums.is_unbounded(self.resonances):
            return here

        def at(power: float) -> Peak:
            solved = self._at_powers.setdefault(power, replace(self, power=power))
            return solved.peak(spring)._replace(power=power)

        knots, peaks = sums.power_knots(self.resonances), [here]
        for span in case.operation.power_spans:
            peaks += scan(at, *span, knots).around_maxima(lambda it: it.torque).samples.values()
        return max(peaks, key=lambda each: each.torque)

    @cached_property
    def _at_powers(self) -> dict[float, "Combined"]:
        """Each power is solved once for all the rated springs."""
        return {}

    @cached_property
    def _samples(self) -> Array:
        return np.array(self.superposition.at(self._speeds))

    @cached_property
    def _speeds(self) -> list[float]:
        return [speed for each in self._scans for speed in each.points]

    def _worst(
        self, at: int, spring: Spring
    ) -> tuple[float | None, float | None, float | None, float | None]:
        """Its stiffness × twist, the speed, the largest order there, and the stress."""
        if self.is_unbounded:
            return None, None, None, None
        sums, samples = self.superposition, self._samples
        speed = self._speeds[int(samples[:, at].argmax())]
        order = sums.largest_order(np.abs(sums.phasors(np.array([speed]))[0, :, at]))
        in_tubes = zip(spring.tubes, samples[:, sums.tubes_of(at)].max(axis=0), strict=True)
        stress = max((tube.torsion_stress(torque) for tube, torque in in_tubes), default=None)
        return samples[:, at].max(), speed or None, order, stress
