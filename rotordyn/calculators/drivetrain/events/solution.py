"""One event, solved: its rows, with each part at its own speed."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from rotordyn.calculators.drivetrain.events.assembly import referred
from rotordyn.calculators.drivetrain.events.inputs import Event
from rotordyn.calculators.drivetrain.events.rows import CycleRow, MotionRow, TransientRow
from rotordyn.calculators.drivetrain.parts import Spring
from rotordyn.calculators.drivetrain.train import Train
from rotordyn.errors import Fault, LimitError
from rotordyn.mechanics.fatigue.counting import Line
from rotordyn.mechanics.torsion.probes import Probes
from rotordyn.mechanics.transients import recording
from rotordyn.mechanics.transients.equations import Model
from rotordyn.mechanics.transients.event import DIED_AWAY
from rotordyn.mechanics.transients.marching import MOST_PERIODS
from rotordyn.mechanics.transients.recording import Record
from rotordyn.mechanics.transients.structure import Structure
from rotordyn.numerics.arrays import Array, first_largest
from rotordyn.units import FREQUENCY

ROUNDING = 1e-7  # a torque or a speed this small, over the largest, is 0
_LISTED = 1e-3  # a cycle's range, over the largest, below which it is not listed
_FEWEST_ROWS, _MOST_ROWS = 1000, 20_000  # of a history
_FEW_STATIONS = 20  # whose speeds cost little beside the torques
_GOLDEN = (math.sqrt(5) - 1) / 2


@dataclass(frozen=True)
class Solved:
    event: Event
    train: Train  # as it is connected in the event
    report: Callable[[float], None]  # takes the share that is done

    @cached_property
    def transients(self) -> dict[str, TransientRow]:
        """By spring."""
        return {each.name: self._transient(at, each) for at, each in enumerate(self.train.springs)}

    def motions(self) -> Iterator[MotionRow]:
        every, first = list(range(len(self.train.speeds))), len(self.probes.springs)
        found = self.record if self.watched == every else self._recorded(every, {})
        speeds = _cleaned(np.vstack([found.extremes[::-1], found.final])[:, first:])
        for at, (station, ratio) in enumerate(self.train.speeds.items()):
            stop = None if math.isinf(found.stop_times[at]) else found.stop_times[at]
            lowest, highest, final = speeds[:, at] * abs(ratio)
            yield MotionRow(f"{self.event.name}/{station}", lowest, highest, final, stop)

    @cached_property
    def history(self) -> tuple[Array, Array, dict[str, Array]]:
        """The times, the speed of the reference station, and each spring's torque."""
        train, signals = self.train, self._detailed.history
        torques = _cleaned(signals[: len(train.springs)]) / np.abs(train.spring_speeds)[:, None]
        speed = _cleaned(signals[self.speed_signal])
        return (
            self._times,
            speed,
            {it.name: row for it, row in zip(train.springs, torques, strict=True)},
        )

    def cycles(self) -> Iterator[CycleRow]:
        for at, spring in enumerate(self.train.springs):
            if (probe := self._most_damaged(at)) is not None:
                ratio, cycles = (
                    abs(self.train.spring_speeds[at]),
                    self._detailed.counters[probe].cycles,
                )
                for size, mean, count in cycles[
                    cycles[:, 0] >= _LISTED * cycles[:, 0].max(initial=0)
                ]:
                    yield CycleRow(self.event.name, spring.name, size / ratio, mean / ratio, count)

    @property
    def impacts(self) -> int:
        return self.record.impacts

    @property
    def first_period(self) -> float:
        return math.tau / (self.model.structure.first_frequency or math.inf)

    def torque_where_it_peaks(self, spring: Spring) -> Array:
        """At the times of `history`. It differs from that only in a shaft with density."""
        at = self.train.springs.index(spring)
        probe = max(self.probes.along(at), key=lambda it: np.abs(self.torques[:, it]).max())
        torques = self._detailed.history[: len(self.probes.springs)]
        return np.asarray(_cleaned(torques)[probe] / abs(self.train.spring_speeds[at]))

    @cached_property
    def model(self) -> Model:
        event = referred(self.event, self.train)
        if any(it.order for it in event.loads) and any(it.has_inertia for it in self.train.springs):
            event = replace(event, top_speed=self._top_speed(self._checked(Structure(event))))
        return self._checked(Structure(event))

    def _top_speed(self, rough: Model) -> float:
        """By a first solution. It decides how many of a shaft's modes an order can reach."""
        probes = Probes.of(rough.structure.mesh)
        loaded = [each.station for each in rough.structure.event.loads]
        speeds = recording.record(rough, probes, loaded, {}, self.report).extremes[
            :, len(probes.springs) :
        ]
        return float(np.abs(speeds).max())

    def _checked(self, structure: Structure) -> Model:
        (frequency, at), case = structure.fastest, self.train.case
        if frequency * self.event.duration / math.tau > MOST_PERIODS:
            problem = (
                f"gives a mode of {case.units.brief(frequency, FREQUENCY)}, which swings over a "
                f"million times in event {self.event.name}"
            )
            fix = "join its two ends into one station, soften it, or shorten the event"
            raise LimitError(
                case.origin, [Fault(case.key_of(self.train.springs[at]), problem, fix)]
            )
        for load in self.event.load:
            ringing = min(self.event.duration - load.start, DIED_AWAY * (load.decay or math.inf))
            if (load.frequency or 0.0) * ringing / math.tau > MOST_PERIODS:
                key = f"event.{self.event.name}.load.{load.name}.frequency"
                fault = Fault(key, "swings over a million times", "check it, or shorten the event")
                raise LimitError(case.origin, [fault])
        return Model(structure)

    @cached_property
    def probes(self) -> Probes:
        return Probes.of(self.model.structure.mesh)

    @cached_property
    def _lines(self) -> dict[int, Line]:
        """In referred torque, at each probe whose cycles count."""
        lines = {}
        for probe, number in enumerate(self.probes.springs):
            spring = self.train.springs[number]
            if (given := spring.fatigue) and (not spring.has_inertia or probe in self.probes.ends):
                torque = given.torque or (given.shear_stress or 0.0) / self._stress_per_torque(
                    probe
                )
                lines[probe] = Line(
                    torque * abs(self.train.spring_speeds[number]),
                    given.cycles,
                    given.exponent,
                    given.stress_concentration,
                    given.mean_sensitivity,
                    given.endurance_cycles or math.inf,
                )
        return lines

    @cached_property
    def record(self) -> Record:
        return self._recorded(self.watched, self._lines)

    def _recorded(
        self, stations: list[int], lines: dict[int, Line], times: Array | None = None
    ) -> Record:
        return recording.record(self.model, self.probes, stations, lines, self.report, times)

    @cached_property
    def watched(self) -> list[int]:
        """In a long train, only the stations whose speed the verdict's warnings need."""
        index = self.train.index
        if len(self.train.speeds) <= _FEW_STATIONS:
            return list(range(len(self.train.speeds)))
        braked = (each.at for each in self.event.load if each.brake)
        return sorted({index[each] for each in (self.train.reference, *braked)})

    @property
    def speed_signal(self) -> int:
        """That of the reference station."""
        at = self.watched.index(self.train.index[self.train.reference])
        return len(self.probes.springs) + at

    @cached_property
    def _times(self) -> Array:
        """Even ones, and those of each spring's extremes."""
        rows = min(max(3 * self.record.steps, _FEWEST_ROWS), _MOST_ROWS)
        peaks = self.record.times[:, : len(self.probes.springs)].ravel()
        shares = np.arange(rows + 1) / rows
        if self.record.steps > rows:  # even rows would beat with the swing, and draw a false one
            shares[1:-1] += (np.arange(1, rows) ** 2 * _GOLDEN % 1 - 0.5) / rows
        shares = np.union1d(shares, (peaks / self.event.duration).round(9))
        return np.asarray(shares.clip(0, 1) * self.event.duration)

    @cached_property
    def _detailed(self) -> Record:
        """Solved again, since only these tables need memory for every row."""
        return self._recorded(self.watched, self._lines, self._times)

    @cached_property
    def torques(self) -> Array:
        """[highest or lowest, probe], referred."""
        return _cleaned(self.record.extremes[:, : len(self.probes.springs)])

    @cached_property
    def _damages(self) -> dict[int, float]:
        return {probe: counter.damage for probe, counter in self.record.counters.items()}

    def _most_damaged(self, spring: int) -> int | None:
        probes = [each for each in self._damages if self.probes.springs[each] == spring]
        return max(probes, key=self._damages.__getitem__, default=None)

    def _stress_per_torque(self, probe: int) -> float:
        tubes, step = (
            self.train.springs[self.probes.springs[probe]].tubes,
            self.probes.steps[probe],
        )
        return max(each.torsion_stress(1.0) for each in (tubes if step is None else [tubes[step]]))

    def _transient(self, number: int, spring: Spring) -> TransientRow:
        ratio, limit = abs(self.train.spring_speeds[number]), spring.slip_torque or math.inf
        probes = self.probes.along(number)
        torques = (self.torques[:, probes] / ratio).clip(-limit, limit)
        sizes, times = np.abs(torques), self.record.times[:, probes].ravel()
        in_order = np.argsort(times, kind="stable")
        stresses = [
            sizes[:, at].max() * self._stress_per_torque(it)
            for at, it in enumerate(probes)
            if spring.tubes
        ]
        plays = [each.spring for each in self.model.structure.event.plays]
        slip = (
            max(self.record.slips[plays.index(number)], 0.0) * ratio if spring.slip_torque else None
        )
        damaged = self._most_damaged(number)
        return TransientRow(
            name=f"{self.event.name}/{spring.name}",
            max_torque=torques.max(),
            min_torque=torques.min(),
            peak_torque=sizes.max(),
            peak_time=times[in_order[first_largest(sizes.ravel()[in_order])]],
            shear_stress=max(stresses, default=None),
            slip=slip,
            slip_energy=None if slip is None else slip * limit,
            damage=None if damaged is None else self._damages[damaged],
        )


def _cleaned(values: Array) -> Array:
    return np.where(np.abs(values) > ROUNDING * np.abs(values).max(initial=0), values, 0.0)
