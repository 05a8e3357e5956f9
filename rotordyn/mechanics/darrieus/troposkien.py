"""The shape that a spinning rope takes without gravity, both ends on the axis.

With ψ the tangent's angle from the axis and T₀ the tension at the equator:

    T = T₀ / cos ψ        d(tan ψ)/ds = m Ω² r / T₀        dr/ds = −sin ψ

For a uniform rope this is r = R sn(K (z + h) / h). Spectral integration serves any mass. The
equations are those of Blackwell and Reis (Sandia SLA-74-0154, 1974), on which Nitzsche builds.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from rotordyn.errors import SolverLimitError
from rotordyn.numerics.arrays import Array
from rotordyn.numerics.panels import Panels
from rotordyn.numerics.roots import newton_between, root_between

LEAST_HEIGHT = 0.05  # over the length; a flatter loop turns too sharply at its equator
_MOST_HEIGHT = 1 - 1e-12  # over the length: all but straight
_EQUATOR_TOLERANCE = 1e-9  # on its place, relatively; the radius errs by the square of that
_SHAPE_TOLERANCE = 1e-12  # on the height over the length, and on the radius from pass to pass
_ON_THE_AXIS = 1e-15  # the second end's radius, over the length and the slope's scale
_SAME_EDGE = 1e-9  # panel edges closer than this, over the length, are one
_MOST_PASSES = 200


@dataclass(frozen=True, eq=False)
class Troposkien:
    length: float
    panels: Panels
    slope: Array  # tan ψ at the panels' points
    tension: float  # T₀ at 1 rad/s

    def at(self, places: Array) -> tuple[Array, Array, Array]:
        """ψ, the radius, and the height above the middle of the axis."""
        slope, radius, height = (self.panels.interpolation(places) @ self._fields).T
        return np.arctan(slope), np.where((places > 0) & (places < 1), radius, 0.0), height

    @cached_property
    def half_height(self) -> float:
        return float(self.length * self.panels.weights @ np.cos(np.arctan(self.slope)) / 2)

    @cached_property
    def radius(self) -> float:
        def angle(place: float) -> float:
            return float(self.at(np.array([place]))[0][0])

        equator = root_between(angle, 0.0, 1.0, _EQUATOR_TOLERANCE)
        return float(self.at(np.array([equator]))[1][0])

    @property
    def root_angle(self) -> float:
        """The larger of the two ends'."""
        return float(np.abs(self.at(np.array([0.0, 1.0]))[0]).max())

    @property
    def swept_area(self) -> float:
        rise = self.length * self.panels.weights * np.cos(np.arctan(self.slope))
        return float(2 * rise @ self._fields[:, 1])

    @cached_property
    def _fields(self) -> Array:
        angle, along = np.arctan(self.slope), self.length * self.panels.integral
        return np.array(
            [self.slope, -along @ np.sin(angle), along @ np.cos(angle) - self.half_height]
        ).T


def troposkien(
    mass: Callable[[Array], Array],
    corners: Sequence[float],
    length: float | None,
    half_height: float | None,
    radius: float | None,
) -> Troposkien:
    """From any two of the three sizes, for a height of at least `LEAST_HEIGHT` of the length.

    `mass` per length is smooth between the `corners`.
    """
    turn = [0.5 + side / 2**halvings for side in (-1, 1) for halvings in (6, 7, 8)]  # if squat
    edges = np.array(sorted({*corners, *turn, *np.linspace(0, 1, 33).tolist()}))
    edges = edges[np.diff(edges, append=2) > _SAME_EDGE]
    panels = Panels((0.0, *edges[1:].tolist()), (10 if len(edges) < 80 else 5,) * (len(edges) - 1))
    shaped = partial(_equilibrium, panels, mass(panels.points))
    if length and half_height:
        return shaped(length, 2 * half_height / length)
    assert radius

    def too_wide(height: float) -> float:
        return shaped(length or 2 * (half_height or 0.0) / height, height).radius / radius - 1

    if too_wide(LEAST_HEIGHT) < 0:
        raise SolverLimitError("the loop is too flat")
    if too_wide(_MOST_HEIGHT) > 0:
        raise SolverLimitError("the blade is all but straight")
    height = root_between(too_wide, LEAST_HEIGHT, _MOST_HEIGHT, _SHAPE_TOLERANCE)
    return shaped(length or 2 * (half_height or 0.0) / height, height)


def _equilibrium(panels: Panels, mass: Array, length: float, height: float) -> Troposkien:
    """`height` is over the length. The radius gives the slope, and that a better radius."""
    weights, radius = panels.weights, np.sin(math.pi * panels.points)
    steepness, middle = 1.0, 0.5
    for _ in range(_MOST_PASSES):
        pull = panels.integral @ (mass * radius) / (weights @ (mass * radius))

        def drift(middle: float, pull: Array = pull, steepness: float = steepness) -> float:
            return float(weights @ np.sin(np.arctan(steepness * (pull - middle))))

        if abs(drift(middle)) > _ON_THE_AXIS * steepness:  # both ends must return to the axis
            middle = root_between(drift, 0.0, 1.0)

        def shortfall(log: float, pull: Array = pull - middle) -> tuple[float, float]:
            """In logarithms, with its slope."""
            angle = np.arctan(math.exp(log) * pull)
            lost = weights @ (2 * np.sin(angle / 2) ** 2)
            gain = weights @ (np.sin(angle) ** 2 * np.cos(angle))
            return math.log(lost / (1 - height)), gain / lost

        if (log := newton_between(shortfall, -16.0, 8.0, math.log(steepness))) is None:
            break
        error, rate = shortfall(log)
        steepness = math.exp(log - error / rate)
        slope, before = steepness * (pull - middle), radius
        radius = -length * panels.integral @ np.sin(np.arctan(slope))
        if np.abs(radius - before).max() < _SHAPE_TOLERANCE * radius.max():
            return Troposkien(
                length, panels, slope, length * float(weights @ (mass * radius)) / steepness
            )
    raise SolverLimitError("the troposkien does not converge")
