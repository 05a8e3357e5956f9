"""Shear stress in the shafts: from the power that they carry, and from every excitation."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from rotordyn.calculators.drivetrain.resonances import Resonances
from rotordyn.calculators.drivetrain.response import motion, step_torques
from rotordyn.calculators.drivetrain.steady.superposition import BESIDE, CREEPING, Superposition
from rotordyn.calculators.drivetrain.train import Train
from rotordyn.mechanics.sections import Tube
from rotordyn.numerics.arrays import Array
from rotordyn.numerics.scan import envelope, scan
from rotordyn.parts.operation import A_SPEED
from rotordyn.units import CONVERSION_ERROR

_STEPS = 16  # of speed, for the broad peaks of heavily damped modes


@dataclass(frozen=True)
class ShaftStress:
    spring: str
    tube: Tube  # of its most stressed step
    mean: float
    vibratory: float
    limit: float
    is_at_the_point: bool = False  # of operation, and not over the range

    @property
    def utilisation(self) -> float:
        return self.total / self.limit

    @property
    def total(self) -> float:
        return self.mean + self.vibratory


@dataclass(frozen=True)
class Stresses:
    """Each array has a number for every step of every shaft."""

    resonances: Resonances
    superposition: Superposition

    @cached_property
    def worst(self) -> ShaftStress:
        """That of the range, unless the operating point is worse, and fails or lies outside it."""
        point, is_outside = self.at_the_point, len(self._train.case.operation.spans) > 1
        return point if point and (is_outside or point.utilisation > 1) else self._over_the_range

    @property
    def of_each_shaft(self) -> list[ShaftStress]:
        """In the state that gives the worst."""
        loads = self._mean, self._vibratory
        if self.worst.is_at_the_point:
            loads = self._mean_at_the_point, self._vibratory_at_the_point
        shafts: dict[str, ShaftStress] = {}
        for step in self._steps(*loads):
            if step.spring not in shafts or step.total > shafts[step.spring].total:
                shafts[step.spring] = step
        return list(shafts.values())

    @cached_property
    def at_the_point(self) -> ShaftStress | None:
        """If that is worse than over the range, as where the full power comes at a lower speed."""
        operation = self._train.case.operation
        if not (operation.point and operation.load):
            return None
        mean = self._mean_at_the_point
        if not (mean > self._mean * (1 + CONVERSION_ERROR)).any():
            return None
        found = replace(self._most_used(mean, self._vibratory_at_the_point), is_at_the_point=True)
        return found if found.utilisation > self._over_the_range.utilisation else None

    @cached_property
    def _over_the_range(self) -> ShaftStress:
        return self._most_used(self._mean, self._vibratory)

    def _most_used(self, mean: Array, vibratory: Array) -> ShaftStress:
        """A shaft that has only an ultimate strength counts where it fails."""
        springs = [spring for spring in self._train.springs for _ in spring.tubes]
        used = (mean + vibratory) / self._limits
        counts = np.array([each.yield_strength is not None for each in springs]) | (used > 1)
        at = int(np.argmax(np.where(counts, used, -1.0)))
        return self._steps(mean, vibratory)[at]

    def _steps(self, mean: Array, vibratory: Array) -> list[ShaftStress]:
        steps = [(spring.name, tube) for spring in self._train.springs for tube in spring.tubes]
        stresses = zip(mean.tolist(), vibratory.tolist(), self._limits.tolist(), strict=True)
        return [ShaftStress(*step, *each) for step, each in zip(steps, stresses, strict=True)]

    @property
    def missing(self) -> Iterator[str]:
        operation = self._train.case.operation
        if operation.greatest_power and not operation.top:
            yield A_SPEED
        if self.is_unbounded:
            yield "some damping, since an excitation meets a resonance"

    @property
    def _train(self) -> Train:
        return self.resonances.train

    @cached_property
    def _limits(self) -> Array:
        """Von Mises: a shaft yields in shear at 1/√3 of its strength in tension."""
        springs, factor = self._train.springs, self._train.case.criteria.safety_factor
        strengths = [each.yield_bound for each in springs for _ in each.tubes]
        return np.array([strength / (math.sqrt(3) * factor) for strength in strengths])

    @cached_property
    def _per_torque(self) -> Array:
        tubes = [tube for spring in self._train.springs for tube in spring.tubes]
        return np.array([tube.torsion_stress(1.0) for tube in tubes])

    @cached_property
    def _mean(self) -> Array:
        """T = P / Ω, for the greatest power at the top of the range."""
        operation = self._train.case.operation
        top = operation.speeds[1] or operation.top
        return self._mean_under(operation.greatest_power / top if top else 0.0)

    @property
    def _mean_at_the_point(self) -> Array:
        operation = self._train.case.operation
        return self._mean_under(abs(operation.load) / operation.point)

    def _mean_under(self, torque: float) -> Array:
        train = self._train
        shares = [
            spring.power_share / abs(ratio)
            for spring, ratio in zip(train.springs, train.spring_speeds, strict=True)
            for _ in spring.tubes
        ]
        return np.asarray(torque * np.array(shares) * self._per_torque)

    @cached_property
    def _vibratory(self) -> Array:
        """The largest at any speed and power that is checked."""
        case = self._train.case
        if not (case.excitation or case.engine):
            return np.zeros_like(self._mean)
        if self.is_unbounded:  # the operating point alone may still be enough to fail
            return self._vibratory_at_the_point
        if not case.curves:
            return self._over_speed(self._train.power)
        knots = self.superposition.power_knots(self.resonances)
        scans = [scan(self._over_speed, *span, knots) for span in case.operation.power_spans]
        return envelope(scans, self._utilisation)

    @property
    def _vibratory_at_the_point(self) -> Array:
        """Left out where it is unbounded, which `missing` reports."""
        speed = self._train.case.operation.point
        if self.superposition.is_unbounded(self.resonances, [(speed, speed)]):
            return np.zeros_like(self._mean)
        if self._train.case.adds_phases:
            return self._in_tubes(self.superposition.at([speed])[0])
        return self._at(self._train, speed)

    def _in_tubes(self, combined: Array) -> Array:
        return combined[len(self._train.springs) :] * self._per_torque

    def _over_speed(self, power: float) -> Array:
        train, case = replace(self._train, power=power), self._train.case
        frequencies = self._train.resonances_at(power, self.resonances.count)
        if case.adds_phases:
            sums = self.superposition if power == self._train.power else Superposition(train)
            found = sums.scans(case.operation.spans, frequencies)
            return self._in_tubes(
                envelope(found, lambda each: self._utilisation(self._in_tubes(each)))
            )
        orders = [train.order(each) for each in case.excitation if each.order]
        if not orders:
            return self._at(train, 0.0)
        knots = [
            BESIDE * frequency / order for frequency in frequencies.tolist() for order in orders
        ]
        scans = [
            scan(partial(self._at, train), max(low, CREEPING * high), high, knots, _STEPS)
            for low, high in case.operation.spans
        ]
        return envelope(scans, self._utilisation)

    def _at(self, train: Train, speed: float) -> Array:
        """Excitations add by magnitude, since their phases are unknown."""
        total = np.zeros_like(self._mean)
        for each in train.case.excitation:
            moving = motion(train, each, np.array([train.frequency(each, speed)]))
            total += [torque for steps in step_torques(train, moving) for torque in steps]
        return total * self._per_torque

    def _utilisation(self, vibratory: Array) -> float:
        return float(((self._mean + vibratory) / self._limits).max())

    @cached_property
    def is_unbounded(self) -> bool:
        return self.superposition.is_unbounded(self.resonances)
