"""Some equal steps of an event in one regime, and any signal along them."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rotordyn.mechanics.transients.equations import Regime
from rotordyn.numerics.arrays import Array, Indices
from rotordyn.numerics.cubics import Cubics


@dataclass(frozen=True, eq=False)
class Stretch:
    regime: Regime
    start: float
    step: float
    points: Array  # [step + 1, state and input]
    input_slopes: Array  # [step + 1, input], per step

    def __len__(self) -> int:
        return len(self.points) - 1

    @property
    def end(self) -> float:
        return self.start + len(self) * self.step

    @property
    def last_state(self) -> Array:
        return self.points[-1, : self.regime.model.size]

    def first(self, count: int) -> "Stretch":
        return Stretch(
            self.regime,
            self.start,
            self.step,
            self.points[: count + 1],
            self.input_slopes[: count + 1],
        )

    def signals(self, rows: Array) -> "Signals":
        return Signals(self, rows)


@dataclass(frozen=True, eq=False)
class Signals:
    """Arrays are [signal, step + 1]."""

    stretch: Stretch
    rows: Array

    @cached_property
    def values(self) -> Array:
        return self.rows @ self.stretch.points.T

    @cached_property
    def slopes(self) -> Array:
        by_point, by_input = self._slope_rows
        return np.asarray(by_point @ self.stretch.points.T + by_input @ self.stretch.input_slopes.T)

    @property
    def cubics(self) -> Cubics:
        """[signal, step]."""
        return Cubics(
            self.values[:, :-1], self.values[:, 1:], self.slopes[:, :-1], self.slopes[:, 1:]
        )

    def in_steps(self, signals: Indices, steps: Indices) -> Cubics:
        """One for each pair, which is quicker for a few than all the slopes are."""
        (by_point, by_input), stretch = (each[signals] for each in self._slope_rows), self.stretch
        slopes = (
            np.einsum("pw,pw->p", by_point, stretch.points[at])
            + np.einsum("pw,pw->p", by_input, stretch.input_slopes[at])
            for at in (steps, steps + 1)
        )
        return Cubics(self.values[signals, steps], self.values[signals, steps + 1], *slopes)

    def turns(self) -> tuple[Indices, Array, Array]:
        """Each turning point between the samples: its signal, its place in steps, and its value."""
        signals, steps = np.nonzero(self.slopes[:, :-1] * self.slopes[:, 1:] < 0)
        cubics = Cubics(*(each[signals, steps] for each in self.cubics))
        return signals, steps + (shares := cubics.turns), cubics.at(shares)

    @cached_property
    def _slope_rows(self) -> tuple[Array, Array]:
        regime, size = self.stretch.regime, self.stretch.regime.model.size
        return self.stretch.step * self.rows[:, :size] @ regime.rates, self.rows[:, size:]
