"""Exact steps of x′ = A x + B u, for an input that is a parabola in each step.

The step is a matrix exponential (Van Loan, IEEE Transactions on Automatic Control 23, 1978), so it
neither damps nor detunes a mode, however long it is and however stiff A is.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.linalg import expm

from rotordyn.numerics.arrays import Array

# From a parabola's values at the start, the middle and the end to its value, slope and curvature.
PARABOLA = np.array([[1.0, 0, 0], [-3, 4, -1], [4, -8, 4]])


@dataclass(frozen=True, eq=False)
class Stepper:
    rates: Array  # [A B]
    step: float

    def march(self, state: Array, inputs: Array) -> Array:
        """The states [step + 1, state], from the inputs [step, start middle end, input].

        The steps are cut into blocks, which all advance together once their starts are known.
        """
        (free, forced), count = self._matrices, len(inputs)
        length = 2 ** math.ceil(math.log2(count) / 2)
        blocks = math.ceil(count / length)
        alike = 1 if (inputs == inputs[0]).all() else blocks  # a steady input moves all alike
        pushes = np.zeros((alike * length, len(state)))
        pushes[:count] = inputs.reshape(count, -1)[: len(pushes)] @ forced
        pushes = pushes.reshape(alike, length, -1)
        from_rest = np.zeros((alike, len(state)))
        for at in range(length):
            from_rest = from_rest @ free + pushes[:, at]
        starts, whole_block = np.empty((blocks, len(state))), self._power(length)
        for block in range(blocks):
            starts[block], state = state, state @ whole_block + from_rest[block % alike]
        states = np.empty((blocks * length + 1, len(state)))
        states[0], in_blocks = starts[0], states[1:].reshape(blocks, length, -1)
        for at in range(length):
            in_blocks[:, at] = starts = starts @ free + pushes[:, at]
        return states[: count + 1]

    def part_way(self, state: Array, inputs: Array, share: float) -> Array:
        """The state and then the input, at this share of one step."""
        whole = expm(share * self._generator) @ np.append(state, PARABOLA @ inputs)
        return np.asarray(whole[: self.rates.shape[1]])

    @cached_property
    def _generator(self) -> Array:
        """Over one step, for the state and for the input's value, slope and curvature."""
        states, width = self.rates.shape
        inputs = width - states
        generator = np.zeros((width + 2 * inputs,) * 2)
        generator[:states, :width] = self.step * self.rates
        generator[states : width + inputs, width:] = np.eye(2 * inputs)
        return generator

    @cached_property
    def _matrices(self) -> tuple[Array, Array]:
        """Transposed, for states and inputs that are rows."""
        states, width = self.rates.shape
        exact = expm(self._generator)[:states]
        forced = exact[:, states:] @ np.kron(PARABOLA, np.eye(width - states))
        return np.ascontiguousarray(exact[:, :states].T), np.ascontiguousarray(forced.T)

    @cached_property
    def _squares(self) -> list[Array]:
        return [self._matrices[0]]

    def _power(self, length: int) -> Array:
        """For a length that is a power of 2."""
        while 2 ** (len(self._squares) - 1) < length:
            self._squares.append(self._squares[-1] @ self._squares[-1])
        return self._squares[length.bit_length() - 1]
