"""The cycles of a varying load, and the damage that they do by Miner's rule (1945).

Cycles are counted by the rainflow method of ASTM E1049, section 5.4.4, without bins and with the
residue as half cycles. The line is Basquin's, N = N₀ (S₀ / S)^m, in amplitude.
"""

import math
from dataclasses import dataclass

import numpy as np
import rainflow

from rotordyn.numerics.arrays import Array

_BATCH = 20_000  # reversals, after which the closed cycles are summed and forgotten
_RIPPLE = 1e-5  # a range this small, over the largest, may be rounding and is no cycle
_STEADY = 1e-8  # so is a range this small, over the largest load


@dataclass(frozen=True)
class Line:
    amplitude: float  # S₀, as a load
    cycles: float
    exponent: float
    concentration: float = 1.0
    mean_sensitivity: float = 0.0
    endurance_cycles: float = math.inf

    def damage(self, ranges: Array, means: Array, counts: Array) -> float:
        amplitudes = self.concentration * (ranges / 2 + self.mean_sensitivity * np.abs(means))
        shares = (amplitudes / self.amplitude) ** self.exponent / self.cycles  # 1 / N
        return float(counts @ np.where(shares >= 1 / self.endurance_cycles, shares, 0.0))


class Counter:
    """It takes a load piece by piece. Unless it `keeps` its cycles, it holds only the open ones."""

    def __init__(self, line: Line, *, keeps: bool) -> None:
        self._line, self._batch = line, math.inf if keeps else _BATCH
        self._loads: list[float] = []
        self._closed = 0.0

    def add(self, loads: Array) -> None:
        """These must hold every reversal, in order."""
        self._loads += loads.tolist()
        if len(self._loads) > self._batch:
            cycles = self._counted()
            is_whole = cycles[:, 2] == 1
            self._closed += self._line.damage(*self._real(cycles[is_whole], cycles).T)
            still_open = np.unique(cycles[~is_whole, 3:]).astype(int).tolist()
            self._loads = [self._loads[at] for at in still_open]
            self._batch = max(_BATCH, 2 * len(self._loads))

    @property
    def cycles(self) -> Array:
        """[cycle, range mean count], by first reversal."""
        cycles = self._counted()
        return self._real(cycles[np.argsort(cycles[:, 3], kind="stable")], cycles)

    @property
    def damage(self) -> float:
        return self._closed + self._line.damage(*self.cycles.T)

    def _counted(self) -> Array:
        return np.array(list(rainflow.extract_cycles(self._loads))).reshape(-1, 5)

    def _real(self, some: Array, cycles: Array) -> Array:
        largest, peak = cycles[:, 0].max(initial=0), np.abs(self._loads).max(initial=0)
        return some[some[:, 0] > max(_RIPPLE * largest, _STEADY * peak), :3]
