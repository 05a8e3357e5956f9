"""An event from start to end, as stretches of exact steps, of which only one exists at a time.

The step follows the fastest root and the fastest load that have not yet died away, so that the
cubics between the steps hold the peaks. A load that follows the train's speed or angle is found by
Picard's iteration over a stretch, and closes in on each row of a curve that it passes. A stretch
ends at each corner of a load, and where a guard fails.
"""

import math
from collections.abc import Iterator
from functools import lru_cache, partial

import numpy as np

from rotordyn.errors import SolverLimitError
from rotordyn.mechanics.transients.equations import Model, Regime
from rotordyn.mechanics.transients.event import DIED_AWAY
from rotordyn.mechanics.transients.stretches import Stretch
from rotordyn.mechanics.transients.switches import State
from rotordyn.numerics.arrays import Array
from rotordyn.numerics.roots import sign_change
from rotordyn.numerics.stepping import PARABOLA, Stepper

MOST_PERIODS = 1e6  # of the highest mode
_OF_A_ROOT, _OF_A_LOAD = 0.6, 0.3  # radians in a step; peaks then err by under 4e-4
_LEAST_STEPS = 100  # in an event
_SHORTEST, _MOST_NUMBERS = 32, 200_000  # the steps in a stretch, and the numbers in its states
_SETTLED = 1e-6  # the last change in a load from pass to pass, over its size
_MOST_PASSES = 10
_MOST_BEND = 0.02  # of a load in the middle of a step, over its size
_MOST_KINK = 1e-2  # of a curve at a row that is passed within a step, over its size
_MOST_KINK_UNRESOLVED = 1e-3  # the same in a step that is too long for the ringing that it starts
_SLACK = 1e-8  # by which a guard must fail, over the largest load, so that rounding cannot
_SAME_TIME = 1e-12  # over the event's duration
_MOST_SWITCHES, _MOST_STEPS = 100_000, 1e8


def stretches(model: Model, breaks: list[float]) -> Iterator[Stretch]:
    """A stretch also ends at each of the `breaks`, which disturb nothing."""
    event, march = model.structure.event, _March(model)
    corners = {corner for load in event.loads for corner in load.corners}
    ends = sorted(each for each in {*corners, *breaks} if each < event.duration)
    for end in [*ends, event.duration]:
        yield from march.to(end)
        if end in corners:
            march.disturbed = march.time


class _March:
    def __init__(self, model: Model) -> None:
        self.model, self.event = model, model.structure.event
        self.state, self.states = model.start()
        self.time = self.disturbed = 0.0  # a corner, a row or a switch sets every root going
        self.length, self.halvings, self.switches, self.steps = _SHORTEST, 0, 0, 0
        self.regime_of = lru_cache(64)(partial(Regime, model))
        self.stepper_of = lru_cache(32)(lambda regime, step: Stepper(regime.rates, step))
        self.sizes = np.array([1.0, *(load.size or 1.0 for load in self.event.loads)])
        self.speed_rows = model.at_loads @ model.rows.speeds
        self.angle_rows = np.zeros_like(self.speed_rows)
        self.angle_rows[model.counting] = model.rows.angles

    def to(self, end: float) -> Iterator[Stretch]:
        while end - self.time > _SAME_TIME * self.event.duration:
            speeds = (
                self.speed_rows[:, : self.model.size] @ self.state + self.event.speed
            ).tolist()
            now = self.time + _SAME_TIME * self.event.duration / 2
            drags = (load.drag(now, it) for load, it in zip(self.event.loads, speeds, strict=True))
            regime = self.regime_of(self.states, tuple(drags))
            step = self._step(regime, now, speeds)
            count = min(self.length, math.ceil((end - self.time) / step))
            step = min(step, float(f"{(end - self.time) / count:.13g}"))
            stepper = self.stepper_of(regime, step)
            stretch, inputs = self._solved(regime, stepper, count)
            self._adapt(len(stretch), count)
            if len(stretch):
                yield from self._up_to_a_switch(stretch, stepper, inputs)
                if self._kinks(stretch).any():
                    self.disturbed = self.time
        self.time = max(self.time, end)

    def _step(self, regime: Regime, now: float, speeds: list[float]) -> float:
        """One of a few sizes, so that each needs only one exponential."""
        roots = regime.roots[regime.roots.real * (self.time - self.disturbed) > -DIED_AWAY]
        paces = [
            load.pace(now, it) / _OF_A_LOAD
            for load, it in zip(self.event.loads, speeds, strict=True)
        ]
        pace = max(
            np.abs(roots).max(initial=0) / _OF_A_ROOT, _LEAST_STEPS / self.event.duration, *paces
        )
        return float(2 ** -(math.ceil(4 * math.log2(pace)) / 4 + self.halvings))

    def _adapt(self, kept: int, tried: int) -> None:
        self.steps += tried
        if self.steps > _MOST_STEPS or self.halvings > 40:
            raise SolverLimitError(
                "a load changes too fast for an event so long",
                "shorten the event, or smooth the load",
            )
        self.halvings = max(self.halvings + (-1 if kept else 2), 0)
        longest = max(_SHORTEST, _MOST_NUMBERS // self.model.size)
        self.length = min(4 * self.length if kept == tried else max(kept, _SHORTEST), longest)

    def _solved(self, regime: Regime, stepper: Stepper, count: int) -> tuple[Stretch, Array]:
        """As many of the steps as are good, and the inputs [step, start middle end, input]."""
        step, size = stepper.step, self.model.size
        times = self.time + step * np.arange(2 * count + 1) / 2
        speeds, angles = (
            rows[:, :size] @ self.state for rows in (self.speed_rows, self.angle_rows)
        )
        speeds, angles = (
            np.outer(speeds, 1 + 0 * times),
            angles[:, None] + np.outer(speeds, times - self.time),
        )
        halves = self._inputs(regime, times, speeds, angles)
        for _ in range(_MOST_PASSES):
            inputs = np.stack([halves[:-1:2], halves[1::2], halves[2::2]], axis=1)
            slopes = np.vstack([PARABOLA[1] @ inputs, (PARABOLA[1] + PARABOLA[2]) @ inputs[-1]])
            points = np.hstack([stepper.march(self.state, inputs), halves[::2]])
            stretch = Stretch(regime, self.time, step, points, slopes)
            if not any(load.follows_the_train for load in self.event.loads):
                return stretch, inputs
            speeds, angles = (
                _in_halves(stretch, rows) for rows in (self.speed_rows, self.angle_rows)
            )
            before, halves = halves, self._inputs(regime, times, speeds, angles)
            is_off = (np.abs(halves - before) > _SETTLED * self.sizes).any(axis=1)
            if not is_off.any():
                break
        bends = np.abs(PARABOLA[2] @ inputs) / 8 > _MOST_BEND * self.sizes
        is_bad = is_off[1::2] | is_off[2::2] | bends.any(axis=1)
        is_fine = step * np.abs(regime.roots).max(initial=0) <= _OF_A_ROOT
        is_bad |= self._kinks(stretch) > (_MOST_KINK if is_fine else _MOST_KINK_UNRESOLVED)
        return stretch.first(int(np.append(is_bad, True).argmax())), inputs

    def _kinks(self, stretch: Stretch) -> Array:
        """In each step, the sharpest bend of a curve at its rows, over that load's size."""
        found = np.zeros(len(stretch))
        for at, load in enumerate(self.event.loads):
            if load.curve and load.size and stretch.start + stretch.end > 2 * load.start:
                speeds = self.event.speed + _in_halves(stretch, self.speed_rows[[at]])[0]
                found = np.maximum(
                    found, load.curve.kinks(speeds).reshape(-1, 2).sum(1) / load.size
                )
        return found

    def _inputs(self, regime: Regime, times: Array, speeds: Array, angles: Array) -> Array:
        """[time, input], from the departures [load, time] at each load's station."""
        steady = self.event.speed
        torques = [
            load.at(times, steady + speed, steady * times + angle) - drag * speed
            for load, drag, speed, angle in zip(
                self.event.loads, regime.drags, speeds, angles, strict=True
            )
        ]
        return np.column_stack([np.ones(len(times)), *torques])

    def _up_to_a_switch(
        self, stretch: Stretch, stepper: Stepper, inputs: Array
    ) -> Iterator[Stretch]:
        found = _first_failure(stretch, stepper, inputs, _SLACK * self.model.typical_torque)
        if found is None:
            self.time, self.state = stretch.end, stretch.last_state
            yield stretch
            return
        at, share, guard = found
        before, size = stretch.first(at), self.model.size
        if at:
            yield before
        self.time, self.state = before.end, before.last_state
        if share:
            points = np.array([before.points[-1], stepper.part_way(self.state, inputs[at], share)])
            slopes = share * (PARABOLA[1] + np.outer([0, share], PARABOLA[2])) @ inputs[at]
            yield (rest := Stretch(stretch.regime, self.time, share * stretch.step, points, slopes))
            self.time, self.state = rest.end, points[-1, :size]
        self._switch(stretch.regime, *stretch.regime.guards[1][guard])

    def _switch(self, regime: Regime, switch: int, state: State) -> None:
        self.switches += 1
        if self.switches > _MOST_SWITCHES:
            problem = f"a brake, a backlash or a limiter switches over {_MOST_SWITCHES:,} times"
            raise SolverLimitError(problem, "shorten the event, or add damping")
        self.states = (*self.states[:switch], state, *self.states[switch + 1 :])
        self.state = self.regime_of(self.states, regime.drags).entered(self.state)
        self.disturbed, self.length = self.time, _SHORTEST


def _in_halves(stretch: Stretch, rows: Array) -> Array:
    """[signal, 2 × step + 1]."""
    signals, found = stretch.signals(rows), np.empty((len(rows), 2 * len(stretch) + 1))
    found[:, ::2], found[:, 1::2] = signals.values, signals.cubics.at(0.5)
    return found


def _first_failure(
    stretch: Stretch, stepper: Stepper, inputs: Array, slack: float
) -> tuple[int, float, int] | None:
    """The step, the share of it, and the guard. The cubics suggest it, and exact steps decide."""
    rows = stretch.regime.guards[0]
    if not len(rows):
        return None
    signals = stretch.signals(rows)
    if (failed := signals.values[:, 0] < -slack).any():
        return 0, 0.0, int(failed.argmax())
    _, places, lows = signals.turns()
    ends = np.flatnonzero((signals.values < -slack).any(axis=0))[:1]
    for place in sorted([*places[lows < -slack].tolist(), *ends.tolist()]):
        at = max(math.ceil(place) - 1, 0)

        def margins(share: float, at: int = at) -> Array:
            point = stepper.part_way(stretch.first(at).last_state, inputs[at], share)
            return np.asarray(rows @ point + slack)

        if margins(0.0).min() <= 0:
            return at, 0.0, int(margins(0.0).argmin())
        if margins(place - at).min() < 0:
            share = sign_change(lambda share: float(margins(share).min()), 0.0, place - at, _SLACK)
            return at, share, int(margins(share).argmin())
        if place in ends:  # it fails there by no more than rounding
            return at, 1.0, int(margins(1.0).argmin())
    return None
