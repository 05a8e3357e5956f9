"""The torque of one cylinder, T = (p A − m Ω² x″) x′, as a Fourier series in the crank angle φ.

The piston's travel is x = r (1 − cos φ) + l − √(l² − r² sin² φ), and primes are d/dφ. The rod's own
swing is left out, and the speed is steady. See Den Hartog, Mechanical Vibrations, chapter 5.
"""

import math
from dataclasses import dataclass

import numpy as np

from rotordyn.numerics.arrays import Array, ComplexArray

_POINTS = 2**14  # in a cycle; the harmonics of a table's corners then err by under 1e-5


@dataclass(frozen=True)
class Crank:
    """A term c of an order n stands for the torque Re c e^(i n φ). The mean is left out."""

    radius: float
    rod: float
    turns: int  # in a cycle

    def of_gas(self, area: float, angles: Array, pressures: Array, count: int) -> ComplexArray:
        """The first `count` terms, for a pressure that is linear between these angles."""
        cycle = math.tau * self.turns
        is_within = angles < angles[0] + cycle
        within = angles[0] + (self._angles - angles[0]) % cycle
        if is_within.all():  # the cycle closes on its first row
            angles, pressures = (
                np.append(angles, angles[0] + cycle),
                np.append(pressures, pressures[0]),
            )
        return self._terms(area * np.interp(within, angles, pressures) * self._travel[0], count)

    def of_inertia(self, count: int) -> ComplexArray:
        """For a unit of m Ω²."""
        lever, acceleration = self._travel
        return self._terms(-acceleration * lever, count)

    @property
    def _angles(self) -> Array:
        return np.linspace(0, math.tau * self.turns, _POINTS, endpoint=False)

    @property
    def _travel(self) -> tuple[Array, Array]:
        """x′ and x″."""
        sine, cosine, radius = np.sin(self._angles), np.cos(self._angles), self.radius
        along = np.sqrt(self.rod**2 - (radius * sine) ** 2)
        swing = radius**2 * sine * cosine / along
        bend = (radius**2 * (cosine**2 - sine**2) + swing**2) / along
        return radius * sine + swing, radius * cosine + bend

    @staticmethod
    def _terms(torque: Array, count: int) -> ComplexArray:
        return np.asarray(2 / _POINTS * np.fft.rfft(torque)[1 : count + 1])
