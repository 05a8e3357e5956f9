"""All events together, and each spring's worst against its limits."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, partial
from typing import NamedTuple

from rotordyn.calculators.drivetrain.events.assembly import train_in
from rotordyn.calculators.drivetrain.events.rows import HistoryRow, StrengthRow
from rotordyn.calculators.drivetrain.events.solution import Solved
from rotordyn.calculators.drivetrain.parts import Spring
from rotordyn.calculators.drivetrain.train import Train
from rotordyn.numerics import progress


class Judged(NamedTuple):
    spring: Spring
    event: str  # that counts for most
    value: float
    limit: float

    @property
    def utilisation(self) -> float:
        return self.value / self.limit


@dataclass(frozen=True)
class Events:
    """Each list of judged springs starts with the nearest to its limit."""

    train: Train

    @cached_property
    def solved(self) -> list[Solved]:
        events = self.train.case.event
        return [
            Solved(each, train_in(each, self.train), partial(_report, at, len(events)))
            for at, each in enumerate(events)
        ]

    @cached_property
    def springs(self) -> dict[str, Spring]:
        """Those of any event, by name."""
        return {spring.name: spring for each in self.solved for spring in each.train.springs}

    @cached_property
    def strength(self) -> list[StrengthRow]:
        rows = []
        for name, spring in self.springs.items():
            event, peak = self._largest(name, "peak_torque")
            stress = self._largest(name, "shear_stress")[1] if spring.tubes else None
            damage = sum(self._lifelong(name).values()) if spring.fatigue else None
            rows.append(StrengthRow(name, peak, event, stress, damage))
        return rows

    @cached_property
    def peaks(self) -> list[Judged]:
        return _in_order(
            Judged(spring, *self._largest(name, "peak_torque"), spring.max_torque)
            for name, spring in self.springs.items()
            if spring.max_torque
        )

    @cached_property
    def stresses(self) -> list[Judged]:
        """By von Mises. The limit is infinite without a strength."""
        factor = math.sqrt(3) * self.train.case.criteria.safety_factor
        return _in_order(
            Judged(spring, *self._largest(name, "shear_stress"), spring.yield_bound / factor)
            for name, spring in self.springs.items()
            if spring.tubes
        )

    @cached_property
    def damages(self) -> list[Judged]:
        return _in_order(
            Judged(
                spring,
                max(shares, key=shares.__getitem__),
                sum(shares.values()),
                spring.fatigue.allowed_damage,
            )
            for name, spring in self.springs.items()
            if spring.fatigue
            for shares in [self._lifelong(name)]
        )

    def utilisation(self, name: str) -> float:
        """The nearest that a spring comes to any of its limits."""
        judged = (*self.peaks, *self.stresses, *self.damages)
        return max([0.0, *(each.utilisation for each in judged if each.spring.name == name)])

    def history(self) -> Iterator[HistoryRow]:
        for each in self.solved:
            times, speeds, torques = each.history
            columns = [
                torques[it].tolist() if it in torques else [None] * len(times)
                for it in self.springs
            ]
            for time, speed, *cells in zip(times.tolist(), speeds.tolist(), *columns, strict=True):
                yield HistoryRow(
                    each.event.name, time, speed, dict(zip(self.springs, cells, strict=True))
                )

    def _largest(self, name: str, key: str) -> tuple[str, float]:
        """The event, and the value in it."""
        found = [
            (it.event.name, getattr(it.transients[name], key))
            for it in self.solved
            if name in it.transients
        ]
        return max(found, key=lambda each: each[1])

    def _lifelong(self, name: str) -> dict[str, float]:
        """The damage that each event does in the machine's life."""
        return {
            it.event.name: it.event.occurrences * (it.transients[name].damage or 0.0)
            for it in self.solved
        }


def _report(number: int, count: int, share: float) -> None:
    progress.report((number + share) / count)


def _in_order(judged: Iterator[Judged]) -> list[Judged]:
    return sorted(judged, key=lambda each: (-each.utilisation, -each.value))
