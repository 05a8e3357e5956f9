"""The line of a member, and the axes of its sections."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, Protocol

import numpy as np

from rotordyn.mechanics.darrieus.troposkien import Troposkien
from rotordyn.numerics.arrays import Array, Indices
from rotordyn.numerics.polynomials import gauss

_NEWTON_STEPS = 8  # from a length to its share of a stretch, which is all but linear in it


class Points(NamedTuple):
    height: Array
    radius: Array
    azimuth: Array
    heading: Array  # [point, 3]: the unit tangent's parts outwards, forwards and upwards

    @property
    def position(self) -> Array:
        x, y = self.radius * np.cos(self.azimuth), self.radius * np.sin(self.azimuth)
        return np.column_stack([x, y, self.height])

    @property
    def axes(self) -> Array:
        """[point, x y z, flatwise chordwise tangent]: the chord is nearest to the travel."""
        cosine, sine, zero = np.cos(self.azimuth), np.sin(self.azimuth), 0 * self.azimuth
        turned = np.array([[cosine, -sine, zero], [sine, cosine, zero], [zero, zero, zero + 1]])
        chord = np.array([0, 1, 0]) - self.heading * self.heading[:, 1:2]
        chord /= np.linalg.norm(chord, axis=1, keepdims=True)
        own = np.stack([np.cross(chord, self.heading), chord, self.heading], axis=2)
        return np.asarray(turned.transpose(2, 0, 1) @ own)


class Line(Protocol):
    @property
    def length(self) -> float: ...

    @property
    def kinks(self) -> list[float]: ...

    def at(self, places: Array) -> Points: ...


@dataclass(frozen=True, eq=False)
class Curve:
    """Linear in height, radius and azimuth between its rows, so two rows can give a helix."""

    rows: Array  # [row, height radius azimuth]

    @staticmethod
    def through(*rows: tuple[float, float, float]) -> "Curve":
        return Curve(np.array(rows, float))

    @property
    def length(self) -> float:
        return float(self._distances[-1])

    @property
    def radius(self) -> float:
        return float(self.rows[:, 1].max())

    @property
    def half_height(self) -> float:
        return float(np.ptp(self.rows[:, 0]) / 2)

    @property
    def swept_area(self) -> float:
        return float(abs((self.rows[1:, 1] + self.rows[:-1, 1]) @ self._steps[:, 0]))

    @property
    def kink_angles(self) -> Array:
        """At each row but the first and the last."""
        stretches = np.arange(len(self._steps) - 1)
        before, after = (
            self._heading(stretches + side, 0 * stretches + 1.0 - side) for side in (0, 1)
        )
        return np.asarray(np.arccos((before * after).sum(axis=1).clip(-1, 1)))

    @property
    def kinks(self) -> list[float]:
        return list((self._distances[1:-1] / self.length).tolist())

    def at(self, places: Array) -> Points:
        stretch = np.searchsorted(self._distances[1:-1], places * self.length, "right")
        distance = places * self.length - self._distances[stretch]
        share = distance / np.diff(self._distances)[stretch]
        for _ in range(_NEWTON_STEPS if self._steps[:, 1:].all(axis=1).any() else 0):
            rate = np.linalg.norm(self._rates(stretch, share), axis=1)
            share = share - (self._length_to(stretch, share) - distance) / rate
        height, radius, azimuth = (self.rows[stretch] + share[:, None] * self._steps[stretch]).T
        return Points(height, radius, azimuth, self._heading(stretch, share))

    @cached_property
    def _steps(self) -> Array:
        return np.diff(self.rows, axis=0)

    @cached_property
    def _distances(self) -> Array:
        stretches = np.arange(len(self._steps))
        return np.append(0, np.cumsum(self._length_to(stretches, np.ones(len(stretches)))))

    def _rates(self, stretch: Indices, share: Array) -> Array:
        up, out, turn = self._steps[stretch].T
        return np.column_stack([out, (self.rows[stretch, 1] + share * out) * turn, up])

    def _heading(self, stretch: Indices, share: Array) -> Array:
        rates = self._rates(stretch, share)
        return np.asarray(rates / np.linalg.norm(rates, axis=1, keepdims=True))

    def _length_to(self, stretch: Indices, share: Array) -> Array:
        nodes, weights = gauss(16)
        rates = [np.linalg.norm(self._rates(stretch, share * node), axis=1) for node in nodes]
        return np.asarray(share * (weights @ rates))


@dataclass(frozen=True, eq=False)
class Loop:
    """A troposkien, with its lower end at this height."""

    shape: Troposkien
    bottom: float

    @property
    def length(self) -> float:
        return self.shape.length

    @property
    def kinks(self) -> list[float]:
        return []

    def at(self, places: Array) -> Points:
        angle, radius, height = self.shape.at(places)
        heading = np.column_stack([-np.sin(angle), 0 * angle, np.cos(angle)])
        return Points(self.bottom + self.shape.half_height + height, radius, 0 * angle, heading)
