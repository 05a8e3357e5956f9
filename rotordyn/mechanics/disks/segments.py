"""A ring of separate segments, whose gaps never close, so that it has no hoop stress.

With t the thickness times the share of the circle that the segments cover:

    equilibrium      d(t r σr)/dr = −ρ Ω² t r²
    Hooke's law      du/dr = σr / E + α T

The stresses are means across a segment, which holds where there are many of them.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from rotordyn.mechanics.disks.pieces import GROWTH, HEAT, RADIAL, SPIN, Piece
from rotordyn.numerics.arrays import Array
from rotordyn.numerics.polynomials import gauss

_SLIDING, _PULLED = 0, 1  # the two homogeneous solutions
_POINTS = 14  # which reach rounding error on the short spans that `pieces_of` cuts


@dataclass(frozen=True)
class Segments(Piece):
    def fields(self, radius: Array) -> Array:
        solid, span = self.solid, self.span

        def pulled(at: Array) -> Array:
            return span.inner * span.inner_thickness / (at * span.thickness(at))

        def spun(at: Array) -> Array:
            weight = solid.density * self._integral(lambda r: span.thickness(r) * r**2, at)
            return -weight / (at * span.thickness(at))

        field = np.zeros((4, 5, len(radius)))
        field[GROWTH, _SLIDING] = span.inner / solid.radial_modulus
        for solution, stress in (_PULLED, pulled), (SPIN, spun):
            field[RADIAL, solution] = stress(radius)
            field[GROWTH, solution] = self._integral(stress, radius) / solid.radial_modulus
        heat = self._integral(lambda r: self.rise + self.gradient * r, radius)
        field[GROWTH, HEAT] = solid.radial_expansion * heat
        return field

    def _integral(self, function: Callable[[Array], Array], radius: Array) -> Array:
        """From the inner radius to each of these."""
        nodes, weights = gauss(_POINTS)
        widths = radius - self.span.inner
        return np.asarray(function(self.span.inner + widths[..., None] * nodes) @ weights * widths)
