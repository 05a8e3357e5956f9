"""Hermite's cubics, which fill each step of a signal from its values and slopes at both ends.

A sine errs by φ⁴ / 384 of its amplitude, where φ is the radians in a step.
"""

from typing import NamedTuple

import numpy as np

from rotordyn.numerics.arrays import TINY, Array


class Cubics(NamedTuple):
    """A slope is the change over a whole step."""

    start: Array
    end: Array
    start_slope: Array
    end_slope: Array

    def at(self, shares: Array | float) -> Array:
        square, cube = self._terms
        return np.asarray(
            self.start + shares * (self.start_slope + shares * (square + shares * cube))
        )

    @property
    def turns(self) -> Array:
        """The share at which each has no slope, for those whose slope changes sign."""
        square, cube = self._terms
        spread = np.sqrt(np.maximum(square**2 - 3 * cube * self.start_slope, 0))
        divisor = spread - np.sign(self.start_slope) * square
        return np.asarray(
            np.abs(self.start_slope) / np.maximum(divisor, np.abs(self.start_slope) + TINY)
        )

    @property
    def _terms(self) -> tuple[Array, Array]:
        cube = self.start_slope + self.end_slope - 2 * (self.end - self.start)
        return self.end - self.start - self.start_slope - cube, cube
