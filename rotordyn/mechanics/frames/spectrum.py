"""The modes of a whole rotor, from all its harmonics, and the speeds at which they resonate."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from rotordyn.mechanics.frames.frame import Frame
from rotordyn.mechanics.frames.harmonics import Harmonic
from rotordyn.mechanics.frames.preload import Preloaded
from rotordyn.mechanics.frames.sector import stand_in
from rotordyn.numerics import tracking
from rotordyn.numerics.arrays import Array, ComplexArray, Flags, Indices

_EQUAL = 1e-6  # frequencies or speeds this close, relatively, are listed by their harmonic
_UNLIKE = 0.1  # a likeness at which a mode has no counterpart
_JUST_BELOW = 1 - 1e-4  # of a critical speed, where its mode still has a frequency
_SPARE_MODES = 4  # followed beyond those wanted, so that a branch can come down among them


@dataclass(frozen=True, eq=False)
class Modes:
    """Ascending. Unstable modes come first, with a frequency of 0."""

    speed: float
    frequencies: Array
    harmonics: Indices
    shapes: tuple[ComplexArray, ...]  # each in the coordinates of its harmonic
    # Whether the rotor turns faster than it whirls. Such a mode has passed through zero frequency
    # at a critical speed, and come back with the harmonic B − h and with negative energy.
    are_overtaken: Flags

    def first(self, count: int) -> "Modes":
        columns = self.frequencies[:count], self.harmonics[:count], self.shapes[:count]
        return Modes(self.speed, *columns, self.are_overtaken[:count])


@dataclass(frozen=True)
class Resonance:
    speed: float
    order: float  # 0 is unbalance
    harmonic: int
    is_excited: bool


def excites(order: float, harmonic: int, blades: int) -> bool:
    """Every blade meets the same wind in turn, so a whole order n drives only h = n mod B."""
    return bool(order % 1) or order % blades == harmonic


@dataclass(frozen=True, eq=False)
class Spectrum:
    loaded: Preloaded
    harmonics: tuple[Harmonic, ...]  # from 0 to B − 1
    shapes: tuple[ComplexArray, ...]  # of each: [the frame's coordinate, its own]

    @property
    def frame(self) -> Frame:
        return self.loaded.frame

    @property
    def buckles(self) -> bool:
        return any(each.buckles for each in self.harmonics)

    @cached_property
    def without_coriolis(self) -> "Spectrum":
        harmonics = tuple(replace(each, has_coriolis=False) for each in self.harmonics)
        return replace(self, harmonics=harmonics)

    def modes(self, speed: float) -> Modes:
        solved = {each: self.harmonics[each].modes(speed) for each in set(self._twins)}
        found = [solved[each] for each in self._twins]
        frequencies = np.concatenate([each.frequencies for each in found])
        harmonics = np.repeat(range(len(found)), [len(each.values) for each in found])
        shapes = [shape for each in found for shape in each.shapes.T]
        order = _in_order(frequencies, harmonics)
        are_overtaken = np.concatenate([each.signs < 0 for each in found])
        columns = frequencies[order], harmonics[order], tuple(shapes[at] for at in order)
        return Modes(speed, *columns, are_overtaken[order])

    def resonances(self, orders: set[float]) -> list[Resonance]:
        """At every speed, ascending."""
        if self.buckles:
            return []
        rotor, found = self.frame.rotor, []
        for order in sorted(orders):
            speeds = {each: self.harmonics[each].resonances(order)[0] for each in set(self._twins)}
            found += [
                Resonance(speed, order, harmonic, excites(order, harmonic, rotor.blades))
                for harmonic, twin in enumerate(self._twins)
                for speed in speeds[twin].tolist()
            ]
        if rotor.tower:
            bending = 1 % rotor.blades
            speeds_of_whirl = self.harmonics[bending].critical_speeds
            found += [Resonance(speed, 0.0, bending, True) for speed in speeds_of_whirl]
        keys = np.array([(each.speed, each.harmonic) for each in found]).reshape(-1, 2)
        return [found[at] for at in _in_order(*keys.T)]

    def modes_to(self, found: Resonance) -> Modes:
        """At its speed, up to the mode that resonates. At order 0, that one has all but stopped."""
        if not found.order:
            modes = self.modes(found.speed * _JUST_BELOW)
            is_kin = np.isin(
                modes.harmonics, [found.harmonic, len(self.harmonics) - found.harmonic]
            )
            is_kin &= modes.frequencies > 0
            if not is_kin.any() or modes.frequencies[is_kin][0] > found.speed / 10:
                is_kin = modes.frequencies == 0  # it was growing, and is about to be held again
            return modes.first(int(is_kin.argmax()) + 1)
        modes = self.modes(found.speed)
        misses = np.abs(modes.frequencies - found.order * found.speed)
        return modes.first(
            int(np.where(modes.harmonics == found.harmonic, misses, math.inf).argmin()) + 1
        )

    def followed_to_rest(self, modes: Modes) -> Modes:
        """The modes at rest, up to the one that the last of these comes from."""
        number, shape = modes.harmonics[-1], modes.shapes[-1]
        if modes.are_overtaken[-1] and self._whirls(number):
            number, shape = len(self.harmonics) - number, shape.conj()
        weights = np.sqrt(self.harmonics[number].masses)[:, None]
        for speed in tracking.tracking_steps(modes.speed, 2)[0][-2::-1].tolist():
            shapes = self._descended_from(number, speed)
            alike = tracking.likeness(weights * shape[:, None], weights * shapes)[0]
            rank = int(alike.argmax())
            if alike[rank] > _UNLIKE:  # at its critical speed itself, a whirl is not among them
                shape = shapes[:, rank]
        at_rest = self.modes(0.0)
        return at_rest.first(np.flatnonzero(at_rest.harmonics == number)[rank] + 1)

    def frequencies_alike(self, modes: Modes, others: Modes) -> Array:
        """For each mode, that of the one of `others` that is most like it, or 0 if none is."""
        found, scores = (
            np.zeros(len(modes.shapes)),
            tracking.likeness(*map(self._momenta, (modes, others))),
        )
        for mode, other in tracking.match(scores).items():
            found[mode] = others.frequencies[other]
        return found

    def campbell(
        self, top_speed: float, rows: int, count: int, top_order: float
    ) -> tuple[list[Modes], Indices]:
        """The modes at each speed, and [speed, branch]: which of them continues it, or −1.

        A branch is given if it is ever among the lowest `count`, or ever below `top_order`.
        """
        speeds, per_row = tracking.tracking_steps(top_speed, rows)
        modes, wanted = [], []
        for speed in speeds.tolist():
            found = self.modes(speed)
            wanted.append(max(count, int((found.frequencies < top_order * speed).sum())))
            modes.append(found.first(wanted[-1] + _SPARE_MODES * len(self.harmonics)))
        ranks = tracking.ever_among(tracking.track(list(map(self._momenta, modes))), wanted)
        return modes[::per_row], ranks[::per_row]

    def coordinates(self, modes: Modes) -> ComplexArray:
        """The frame's [coordinate, mode], with the turn that a free rotor makes in each."""
        columns = []
        for frequency, number, shape in zip(
            modes.frequencies, modes.harmonics, modes.shapes, strict=True
        ):
            harmonic, column = self.harmonics[number], self.shapes[number] @ shape + 0j
            if len(harmonic.turning) and harmonic.has_coriolis and frequency:
                column += (
                    self.frame.free_turn @ harmonic.turning @ shape * modes.speed / (1j * frequency)
                )
            columns.append(column)
        return np.array(columns).T

    @cached_property
    def _twins(self) -> list[int]:
        """For each harmonic, the first with the same modes."""
        return [
            number if self._whirls(number) else stand_in(self.frame.rotor, number)
            for number in range(len(self.harmonics))
        ]

    def _descended_from(self, number: int, speed: float) -> ComplexArray:
        """The shapes of the modes that have this harmonic at rest."""
        harmonic = self.harmonics[number]
        own = harmonic.modes(speed)
        if not (speed and self._whirls(number) and harmonic.unheld_shapes(speed)):
            return own.shapes
        roots = harmonic.roots(speed)
        overtaken = roots[(roots.signs < 0) & (roots.values.imag < 0)]
        return np.hstack([own[own.signs >= 0].shapes, overtaken.shapes])

    def _momenta(self, modes: Modes) -> ComplexArray:
        """Their squares add up to kinetic energy, and two harmonics have no row in common.

        An overtaken whirl has the shape of a backward one, so it is given rows of its own.
        """
        starts = np.cumsum([0, *(len(each.masses) for each in self.harmonics)])
        found = np.zeros((2, starts[-1], len(modes.shapes)), complex)
        for mode, (number, shape) in enumerate(zip(modes.harmonics, modes.shapes, strict=True)):
            is_apart = modes.are_overtaken[mode] and self._whirls(number)
            found[int(is_apart), starts[number] : starts[number + 1], mode] = (
                np.sqrt(self.harmonics[number].masses) * shape
            )
        return np.vstack(list(found))

    def _whirls(self, number: int) -> bool:
        """Whether the tower whirls one way in this harmonic, and the other way in B − h."""
        return np.iscomplexobj(self.harmonics[number].spin)


def _in_order(sizes: Array, harmonics: Indices) -> list[int]:
    order = np.argsort(sizes, kind="stable")
    groups = np.cumsum(np.diff(sizes[order], prepend=0) > _EQUAL * sizes[order])
    return list(order[np.lexsort((harmonics[order], groups))].tolist())
