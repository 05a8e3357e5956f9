"""An event from start to end, as stretches of exact steps, of which only one exists at a time.

The step follows the fastest root and the fastest load that have not yet died away, so that the
cubics between the steps hold the peaks. A load that follows the train's speed or angle is found by
Picard's iteration over a stretch, and closes in on each row of a curve that it passes. A stretch
ends at each corner of a load, and where a guard fails.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import lru_cache, partial

import numpy as np

from rotordyn.errors import SolverLimitError
from rotordyn.mechanics.transients.equations import Model, Regime
from rotordyn.mechanics.transients.event import DIED_AWAY
from rotordyn.mechanics.transients.stretches import Stretch
from rotordyn.mechanics.transients.switches import State
from rotordyn.numerics.arrays import Array, Flags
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
_CLOSEST = 10  # halvings at once, of a step that is too long for a row
_STIFF = 4  # halvings, which show that a curve is too steep for Picard's iteration alone
_SLACK = 1e-8  # by which a guard must fail, over the largest load, so that rounding cannot
_SAME_TIME = 1e-12  # over the event's duration
_MOST_SWITCHES, _MOST_STEPS = 100_000, 1e8
_MOST_CUTS, _MOST_HALVINGS = 100_000, 40  # of the step; a cut costs about as much as a switch
_REVIEW = 5_000_000  # steps, after each so many of which the pace is judged
_HOPELESS = 5e-4  # a share of the event in those steps; all of it would need 100 × `_MOST_STEPS`


def stretches(model: Model, breaks: list[float]) -> Iterator[Stretch]:
    """A stretch also ends at each of the `breaks`, which disturb nothing."""
    event, march = model.structure.event, _March(model)
    corners = {corner for load in event.loads for corner in load.corners}
    ends = sorted(each for each in {*corners, *breaks} if each < event.duration)
    for end in [*ends, event.duration]:
        yield from march.to(end)
        if end in corners:
            march.disturbed = march.time


@dataclass(frozen=True, eq=False)
class _Attempt:
    stretch: Stretch  # as many of its steps as are good
    inputs: Array  # [step, start middle end, input]
    kinks: Array  # in each of those steps
    excess: float = 0.0  # the kink in the step after them, over the most that it may be


class _March:
    def __init__(self, model: Model) -> None:
        self.model, self.event = model, model.structure.event
        self.state, self.states = model.start()
        self.time = self.disturbed = 0.0  # a corner, a row or a switch sets every root going
        self.length, self.switches, self.steps, self.cuts = _SHORTEST, 0, 0, 0
        self.halvings = self.for_rows = 0  # of the step; the second last only while rows are passed
        self.is_stiff = False
        self.reviews, self.reviewed_at = 0, 0.0
        self.regime_of = lru_cache(64)(partial(Regime, model))
        self.stepper_of = lru_cache(32)(lambda regime, step: Stepper(regime.rates, step))
        self.speed_rows = model.at_loads @ model.rows.speeds
        self.angle_rows = np.zeros_like(self.speed_rows)
        self.angle_rows[model.counting] = model.rows.angles
        self.motion_rows = np.vstack([self.speed_rows, self.angle_rows])

    def to(self, end: float) -> Iterator[Stretch]:
        while end - self.time > _SAME_TIME * self.event.duration:
            speeds = (
                self.speed_rows[:, : self.model.size] @ self.state + self.event.speed
            ).tolist()
            now = self.time + _SAME_TIME * self.event.duration / 2
            regime = self.regime_of(self.states, self._drags(now, speeds))
            step = self._step(regime, now, speeds)
            count = min(self.length, math.ceil((end - self.time) / step))
            step = min(step, float(f"{(end - self.time) / count:.13g}"))
            stepper = self.stepper_of(regime, step)
            attempt = self._solved(regime, stepper, count)
            self._adapt(attempt, count)
            if len(attempt.stretch):
                yield from self._up_to_a_switch(attempt.stretch, stepper, attempt.inputs)
                if attempt.kinks.any():
                    self.disturbed = self.time
        self.time = max(self.time, end)

    def _drags(self, now: float, speeds: list[float]) -> tuple[float, ...]:
        """Each new one costs an exponential, so those that keep changing wait until needed."""
        angles = self.angle_rows[:, : self.model.size] @ self.state + self.event.speed * now
        return tuple(
            load.drag(now, speed, angle) if load.is_plain or self.is_stiff else 0.0
            for load, speed, angle in zip(self.event.loads, speeds, angles.tolist(), strict=True)
        )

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
        return float(2 ** -(math.ceil(4 * math.log2(pace)) / 4 + self.halvings + self.for_rows))

    def _adapt(self, attempt: _Attempt, tried: int) -> None:
        kept = len(attempt.stretch)
        self.steps += tried
        if attempt.excess > 1:  # the next stretch is that one step, cut as finely as its row needs
            more = math.ceil(min(math.log2(attempt.excess), _CLOSEST))
            self.for_rows, self.length = self.for_rows + more, max(2**more, _SHORTEST)
            self.cuts += 1
        elif kept:
            self.halvings = max(self.halvings - 1, 0)
            longest = max(_SHORTEST, _MOST_NUMBERS // self.model.size)
            self.length = min(4 * self.length if kept == tried else max(kept, _SHORTEST), longest)
            if self.for_rows:
                self.for_rows = self.for_rows - 1 if attempt.kinks[-_SHORTEST // 4 :].any() else 0
                self.length = _SHORTEST
        else:
            self.halvings, self.length, self.cuts = self.halvings + 2, _SHORTEST, self.cuts + 1
            self.is_stiff |= self.halvings >= _STIFF
        self._vet_the_work()

    def _vet_the_work(self) -> None:
        if self.cuts > _MOST_CUTS and any(load.curve for load in self.event.loads):
            raise SolverLimitError(
                f"a load's curve is so steep that the step is cut over {_MOST_CUTS:,} times",
                "make the curve gentler, add inertia or damping there, or shorten the event",
            )
        is_stuck = self.halvings + self.for_rows > _MOST_HALVINGS
        if (reviews := self.steps // _REVIEW) > self.reviews:
            is_stuck |= self.time - self.reviewed_at < _HOPELESS * self.event.duration
            self.reviews, self.reviewed_at = reviews, self.time
        if is_stuck or self.cuts > _MOST_CUTS or self.steps > _MOST_STEPS:
            raise SolverLimitError(
                "a load changes too fast for an event so long",
                "shorten the event, or smooth the load",
            )

    def _solved(self, regime: Regime, stepper: Stepper, count: int) -> _Attempt:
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
        if not any(load.follows_the_train for load in self.event.loads):
            stretch, inputs = self._marched(regime, stepper, halves)
            return _Attempt(stretch, inputs, np.zeros(count))
        sizes = np.column_stack(
            [np.ones(len(times)), *(it.sizes(times) for it in self.event.loads)]
        )
        is_fine = step * np.abs(regime.roots).max(initial=0) <= _OF_A_ROOT
        most_kink = _MOST_KINK if is_fine else _MOST_KINK_UNRESOLVED
        for _ in range(_MOST_PASSES):
            stretch, inputs = self._marched(regime, stepper, halves)
            motion = _in_halves(stretch, self.motion_rows)
            speeds, angles = motion.reshape(2, len(speeds), -1)
            before, halves = halves, self._inputs(regime, times, speeds, angles)
            is_off = (np.abs(halves - before) > _SETTLED * sizes).any(axis=1)
            kinks = self._kinks(stretch, speeds)
            unsettled, sharp = _first(is_off[1::2] | is_off[2::2]), _first(kinks > most_kink)
            if unsettled > min(sharp, count - 1):  # what follows a sharp row is thrown away
                break
        bends = np.abs(PARABOLA[2] @ inputs) / 8 > _MOST_BEND * sizes[1::2]
        kept = min(unsettled, sharp, _first(bends.any(axis=1)))
        # An iteration that diverges passes rows that the train never does.
        excess = kinks[kept] / most_kink if kept == sharp < unsettled else 0.0
        return _Attempt(stretch.first(kept), inputs, kinks[:kept], excess)

    def _marched(self, regime: Regime, stepper: Stepper, halves: Array) -> tuple[Stretch, Array]:
        """Under these inputs at every half step, which it also gives step by step."""
        inputs = np.stack([halves[:-1:2], halves[1::2], halves[2::2]], axis=1)
        slopes = np.vstack([PARABOLA[1] @ inputs, (PARABOLA[1] + PARABOLA[2]) @ inputs[-1]])
        points = np.hstack([stepper.march(self.state, inputs), halves[::2]])
        return Stretch(regime, self.time, stepper.step, points, slopes), inputs

    def _kinks(self, stretch: Stretch, speeds: Array) -> Array:
        """In each step, the sharpest bend of a curve at its rows, over that load's size."""
        found = np.zeros(len(stretch))
        for load, speed in zip(self.event.loads, speeds, strict=True):
            if load.curve and load.size and stretch.start + stretch.end > 2 * load.start:
                kinks = load.curve.kinks(self.event.speed + speed)
                found = np.maximum(found, (kinks[::2] + kinks[1::2]) / load.size)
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


def _first(flags: Flags) -> int:
    """The place of the first that is set, or else their number."""
    return int(np.append(flags, True).argmax())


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
            share = _first_zero(lambda share: float(margins(share).min()), place - at)
            return at, share, int(margins(share).argmin())
        if place in ends:  # it fails there by no more than rounding
            return at, 1.0, int(margins(1.0).argmin())
    return None


def _first_zero(margin: Callable[[float], float], failed: float) -> float:
    """Of a margin that starts positive. A flight across a gap may be a tiny share of its step."""
    while margin(failed / 4) < 0:
        failed /= 4
    return sign_change(margin, failed / 4, failed, _SLACK)
