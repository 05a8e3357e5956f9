"""What is kept of an event as it passes: extremes, cycles and, if asked for, a history."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from rotordyn.mechanics.fatigue.counting import Counter, Line
from rotordyn.mechanics.torsion.probes import Probes
from rotordyn.mechanics.transients.equations import Model, Regime
from rotordyn.mechanics.transients.marching import stretches
from rotordyn.mechanics.transients.stretches import Signals
from rotordyn.mechanics.transients.switches import Grip
from rotordyn.numerics.arrays import Array, Indices
from rotordyn.numerics.cubics import Cubics
from rotordyn.numerics.roots import sign_change

TAIL = 0.9  # of an event, after which its swing shows whether it has died away
_AS_HIGH = 5e-4  # a later peak that is no higher by this share leaves the time of the first
_AT_REST = 1e-9  # a speed this small, over the starting one
_BETWEEN = 0.05  # how far a peak can stand above the samples beside it, over their whole range
_FEW_STEPS = 16


@dataclass(frozen=True, eq=False)
class Record:
    """Its signals are the torques at the probes, then the speeds of the watched stations."""

    extremes: Array  # [highest or lowest, signal]
    times: Array  # at which each was first reached
    tail: Array  # the same extremes, in the last tenth
    head: Array  # and before it
    final: Array
    stop_times: Array  # of each of those stations, or infinite
    slips: Array  # of each play
    counters: Mapping[int, Counter]  # by probe
    history: Array  # [signal, time]
    steps: int
    impacts: int  # how often a backlash closes


def record(
    model: Model,
    probes: Probes,
    watched: list[int],
    lines: Mapping[int, Line],
    report: Callable[[float], None],
    times: Array | None = None,
) -> Record:
    """`lines` are those of the probes whose cycles count. With `times`, the cycles are kept too."""
    event, count = model.structure.event, len(probes.springs)
    stations = len(watched)
    counters = {at: Counter(line, keeps=times is not None) for at, line in lines.items()}
    peaks, stops = _Peaks(count + stations), np.full(stations, np.inf)
    head, tail = np.full((2, 2, count + stations), -np.inf)
    history, steps = [np.zeros((count + stations, 0))], 0
    impacts, was_open = 0, np.array(False)
    wanted = np.zeros(0) if times is None else times

    @lru_cache(64)
    def rows_of(regime: Regime) -> Array:
        return np.vstack([regime.torques(probes.springs, probes.weights), regime.speeds[watched]])

    for stretch in stretches(model, [TAIL * event.duration]):
        signals = stretch.signals(rows_of(stretch.regime))
        extremes = peaks.add(signals)
        if stretch.start + stretch.end > 2 * TAIL * event.duration:
            tail = np.maximum(tail, extremes)
        else:
            head = peaks.sizes.copy()
        if counters:
            _count(stretch.signals(signals.rows[list(counters)]), list(counters.values()))
        is_slow = -extremes[1, count:] <= _AT_REST * event.speed
        for station in np.flatnonzero(is_slow & np.isinf(stops) & bool(event.speed)):
            stops[station] = _stop_time(
                stretch.signals(signals.rows[[count + station]]), _AT_REST * event.speed
            )
        now, wanted = np.split(wanted, [np.searchsorted(wanted, stretch.end, "right")])
        history += [_sampled(signals, now)] if len(now) else []
        steps += len(stretch)
        is_open = np.array([each.grip is Grip.OPEN for each in stretch.regime.states], bool)
        impacts, was_open = impacts + int((was_open & ~is_open).sum()), is_open
        report(stretch.end / event.duration)
    history.append(np.repeat(signals.values[:, -1:], len(wanted), axis=1))  # lost to rounding
    signs = np.array([[1], [-1]])
    slips = model.rows.slips @ stretch.points[-1]
    return Record(
        signs * peaks.sizes,
        peaks.times,
        signs * tail,
        signs * head,
        signals.values[:, -1],
        stops,
        slips,
        counters,
        np.hstack(history),
        steps,
        impacts,
    )


class _Peaks:
    """The highest of each signal and of its negative, as [sign, signal]."""

    def __init__(self, count: int) -> None:
        self.sizes, self._timed = np.full((2, 2, count), -np.inf)
        self.times = np.zeros((2, count))

    def add(self, signals: Signals) -> Array:
        """Gives those of this stretch, which are only samples unless they come near a record."""
        stretch, values = signals.stretch, signals.values
        found = np.array([values.max(axis=1), -values.min(axis=1)])
        reach = _BETWEEN * found.sum(axis=0)
        if len(stretch) < _FEW_STEPS:  # whose samples may lie level on both sides of a peak
            reach = np.maximum(reach, np.abs(signals.slopes).max(axis=1) / 2)
        for side, sign in enumerate((1, -1)):
            best = np.maximum(self.sizes[side], found[side])
            near = np.flatnonzero(found[side] + reach >= best)
            rows, samples = _tops(sign * values[near], (best - reach)[near])
            which = near[rows]
            places, sizes = _between_samples(signals, which, samples, sign)
            np.maximum.at(found[side], which, sizes)
            self.sizes[side] = np.maximum(self.sizes[side], found[side])
            level = self.sizes[side] - _AS_HIGH * np.abs(self.sizes[side])
            is_first = np.flatnonzero((sizes >= level[which]) & (self._timed[side] < level)[which])[
                ::-1
            ]
            could_go_on = places[is_first] == len(stretch)  # rising, into the next stretch
            self._timed[side, which[is_first]] = np.where(could_go_on, -np.inf, sizes[is_first])
            self.times[side, which[is_first]] = stretch.start + stretch.step * places[is_first]
        return found


def _tops(values: Array, least: Array) -> tuple[Indices, Indices]:
    """The row and the column of each sample that reaches `least`, and tops its neighbours."""
    is_top = values >= least[:, None]
    is_top[:, 1:] &= values[:, 1:] > values[:, :-1]
    is_top[:, :-1] &= values[:, :-1] >= values[:, 1:]
    return np.divmod(np.flatnonzero(is_top), values.shape[1])


def _between_samples(
    signals: Signals, which: Indices, samples: Indices, sign: int
) -> tuple[Array, Array]:
    """The place and the size of the peak beside each of these samples."""
    steps = np.stack([samples - 1, samples]).clip(0, len(signals.stretch) - 1)
    cubics = signals.in_steps(np.tile(which, 2), steps.ravel())
    shares = cubics.turns
    sizes = np.vstack(
        [sign * signals.values[which, samples], sign * cubics.at(shares).reshape(2, -1)]
    )
    places = np.vstack([samples, steps + shares.reshape(2, -1)])
    best = sizes.argmax(axis=0), np.arange(len(which))
    return places[best], sizes[best]


def _count(signals: Signals, counters: list[Counter]) -> None:
    which, _, turns = signals.turns()
    for at, counter in enumerate(counters):
        counter.add(
            np.concatenate([signals.values[at, :1], turns[which == at], signals.values[at, -1:]])
        )


def _stop_time(speed: Signals, rest: float) -> float:
    stretch, (_, places, turns) = speed.stretch, speed.turns()
    place = min(
        [*places[turns <= rest], *np.flatnonzero(speed.values[0] <= rest)[:1]], default=None
    )
    if not place:
        return np.inf if place is None else stretch.start
    at = int(np.ceil(place)) - 1
    cubic = Cubics(*(each[0, at] for each in speed.cubics))
    share = place - at
    if cubic.at(share) < rest:
        share = sign_change(lambda share: float(cubic.at(share)) - rest, 0.0, share)
    return float(stretch.start + stretch.step * (at + share))


def _sampled(signals: Signals, times: Array) -> Array:
    places = np.maximum((times - signals.stretch.start) / signals.stretch.step, 0)
    steps = np.minimum(places.astype(int), len(signals.stretch) - 1)
    return Cubics(*(each[:, steps] for each in signals.cubics)).at(places - steps)
