"""What happens to a train: its loads, and the springs that are not linear."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rotordyn.mechanics.torsion.network import Network
from rotordyn.numerics.arrays import Array

DIED_AWAY = 12.0  # time constants, after which a decaying motion no longer limits the step


@dataclass(frozen=True, eq=False)
class Table:
    """Linear between its rows, and level beyond them."""

    points: Array
    torques: Array

    def at(self, points: Array) -> Array:
        return np.interp(points, self.points, self.torques)

    def slope(self, point: float) -> float:
        row = int(np.searchsorted(self.points, point, "right"))
        return float(self._slopes[row - 1]) if 0 < row < len(self.points) else 0.0

    def kinks(self, points: Array) -> Array:
        """From each point to the next, the most by which rows that are passed can bend the line."""
        passed = self._turning[np.searchsorted(self.points, points)]
        return np.abs(np.diff(passed) * np.diff(points))

    @property
    def fastest_swing(self) -> float:
        """Of a history, in radians per second: the quickest two whole swings that it makes."""
        moving = np.flatnonzero(self._slopes)
        turns = self.points[moving[1:][np.diff(np.sign(self._slopes[moving])) != 0]]
        return 2 * math.tau / float((turns[4:] - turns[:-4]).min(initial=math.inf))

    @cached_property
    def _slopes(self) -> Array:
        return np.diff(self.torques) / np.diff(self.points)

    @cached_property
    def _turning(self) -> Array:
        """The changes of slope, summed up to each row."""
        return np.cumsum([0.0, *np.abs(np.diff(self._slopes, prepend=0.0, append=0.0))])


@dataclass(frozen=True)
class Load:
    """(1 − r) initial + r B exp(−a / decay) cos(frequency a + order φ + phase), with a = t − start.

    r rises from 0 to 1 over `rise`. B is `torque`, the `history` at a, or the `curve` at the speed.
    For a brake, that is its capacity.
    """

    station: int
    initial: float = 0.0
    torque: float = 0.0
    history: Table | None = None
    curve: Table | None = None
    is_brake: bool = False
    start: float = 0.0
    rise: float = 0.0
    decay: float = math.inf
    frequency: float = 0.0
    order: float = 0.0
    phase: float = 0.0

    @property
    def follows_the_train(self) -> bool:
        return bool(self.curve or self.order)

    @property
    def is_plain(self) -> bool:
        """It neither swings nor decays."""
        return not (self.frequency or self.order or self.decay < math.inf)

    @property
    def corners(self) -> list[float]:
        rows = self.history.points.tolist() if self.history else []
        return [self.start + age for age in (0.0, self.rise, *rows) if age >= 0]

    @cached_property
    def size(self) -> float:
        table = self.history or self.curve
        return max(
            abs(self.initial), float(np.abs(table.torques).max()) if table else abs(self.torque)
        )

    def sizes(self, times: Array) -> Array:
        """What its errors are measured by. A curve that has decayed may still hold the train."""
        decay = self.decay if self.curve else math.inf
        return (self.size or 1.0) * np.exp(-np.clip((times - self.start) / decay, 0, DIED_AWAY))

    def at(self, times: Array, speeds: Array, angles: Array) -> Array:
        """At times between two corners, with its station's true speed and the angle turned."""
        if times.flat[0] + times.flat[-1] < 2 * self.start:
            return np.full(times.shape, self.initial)
        age = np.maximum(times - self.start, 0)
        risen = np.minimum(age, self.rise) / self.rise if self.rise else 1.0
        table = self.history or self.curve
        base = table.at(age if self.history else speeds) if table else self.torque
        wave = np.exp(-age / self.decay) * np.cos(
            self.frequency * age + self.order * angles + self.phase
        )
        return np.asarray((1 - risen) * self.initial + risen * base * wave)

    def pace(self, time: float, speed: float) -> float:
        """How fast it swings or decays from this time on, in radians per second."""
        if not 0 <= time - self.start < DIED_AWAY * self.decay:
            return 0.0
        return math.hypot(self.frequency + self.order * speed, 1 / self.decay)

    def drag(self, time: float, speed: float, angle: float) -> float:
        """Its slope against speed, to two digits."""
        if not self.curve or (age := time - self.start) < 0:
            return 0.0
        risen = min(age / self.rise, 1.0) if self.rise else 1.0
        wave = math.exp(-age / self.decay) * math.cos(
            self.frequency * age + self.order * angle + self.phase
        )
        return float(f"{risen * self.curve.slope(speed) * wave:.2g}")


@dataclass(frozen=True)
class Play:
    """A spring with backlash, or with a limiter. Both its ends have inertia, or are the ground."""

    spring: int
    backlash: float = 0.0  # the whole free angle
    slip_torque: float = 0.0


@dataclass(frozen=True)
class Event:
    network: Network  # with every backlash closed and every limiter stuck
    duration: float
    speed: float
    loads: tuple[Load, ...]
    plays: tuple[Play, ...] = ()
    modal_damping: float = 0.0  # only without plays
    top_speed: float = 0.0  # that a load with an order reaches, where that is known

    @property
    def fastest_load(self) -> float:
        speed = max(self.speed, self.top_speed)
        swings = [
            it.frequency + abs(it.order) * speed + (it.history.fastest_swing if it.history else 0)
            for it in self.loads
        ]
        return max(swings, default=0.0)
