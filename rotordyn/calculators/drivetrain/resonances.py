"""How near the modes of a train come to its excitations, over the ranges of speed and power."""

from dataclasses import dataclass
from functools import cached_property

from rotordyn.calculators.drivetrain.rows import CrossingRow
from rotordyn.calculators.drivetrain.train import Train
from rotordyn.mechanics import resonance
from rotordyn.mechanics.torsion.spectrum import Spectrum, spectrum


@dataclass(frozen=True)
class Approach:
    """How near a mode comes to an order or, if `order` is None, to a fixed frequency."""

    separation: float
    mode: int
    order: float | None
    excitation: str = ""


@dataclass(frozen=True)
class Resonances:
    train: Train

    @cached_property
    def spectrum(self) -> Spectrum:
        train, case = self.train, self.train.case
        low, high = case.operation.powers if case.curves else (0.0, 0.0)
        count = len(train.modes.frequencies)
        return spectrum(train.frequencies_at, (low, high), case.power_knots, count, train.ceiling)

    @cached_property
    def nearest(self) -> Approach | None:
        case, operating = self.train.case, self.train.case.operation.speeds
        approaches = []
        for mode, (low, high) in enumerate(self.spectrum.bands, 1):
            for order in self.train.orders if operating[1] else []:
                apart = resonance.separation((low / order, high / order), operating)
                approaches.append(Approach(apart, mode, order))
            for each in case.excitation:
                if each.frequency:
                    apart = resonance.separation((low, high), (each.frequency, each.frequency))
                    approaches.append(Approach(apart, mode, None, each.name))
        return min(approaches, key=lambda approach: approach.separation, default=None)

    @cached_property
    def crossings(self) -> list[CrossingRow]:
        """By power at the operating speed, then by speed at the operating power."""
        train, operation = self.train, self.train.case.operation
        speed, (low, high) = operation.point, operation.speeds
        by_power, by_speed = [], []
        for order in train.orders:
            for power, mode in self.spectrum.crossings(order * speed):
                by_power.append((power, speed, mode + 1, order))
            for mode, frequency in enumerate(train.modes.frequencies.tolist(), 1):
                if low <= frequency / order <= high:
                    by_speed.append((operation.load, frequency / order, mode, order))
        has_power = operation.power is not None or operation.max_power is not None
        return [
            CrossingRow(mode, order, power if has_power else None, at, order * at)
            for power, at, mode, order in [*sorted(by_power), *sorted(by_speed)]
        ]
