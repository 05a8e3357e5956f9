"""A vane's curve in plan, and its integrals. The axis is at x = rotor radius, y = 0."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from rotordyn.numerics.arrays import Array, ComplexArray

Points = tuple[float, ...]


@dataclass(frozen=True, eq=False)
class Curve:
    """`position` and `tangent` give x + iy and its derivative; both are smooth between `knots`."""

    position: Callable[[Array], ComplexArray]
    tangent: Callable[[Array], ComplexArray]
    knots: Array

    def outline(self, points: int) -> ComplexArray:
        return self.position(np.linspace(self.knots[0], self.knots[-1], points))


@dataclass(frozen=True)
class Sheet:
    """Second moments of a set of vanes about the axis, per unit of their arc length."""

    arc_length: float  # of one vane
    x_squared: float
    y_squared: float
    product: float
    reach: float  # the farthest distance from the axis

    @property
    def polar(self) -> float:
        return self.x_squared + self.y_squared

    @property
    def principal_spread(self) -> float:
        """How far each principal moment lies from their mean: the radius of Mohr's circle."""
        return math.hypot((self.x_squared - self.y_squared) / 2, self.product)


@lru_cache(maxsize=8)
def semicircle(diameter: float) -> Curve:
    """Half a drum, from the origin to (`diameter`, 0)."""
    radius = diameter / 2
    return Curve(
        lambda angle: radius * (1 - np.exp(-1j * angle)),
        lambda angle: radius * 1j * np.exp(-1j * angle),
        np.array([0, math.pi]),
    )


@lru_cache(maxsize=8)
def polynomial(x: Points, y: Points) -> Curve:
    """Least squares through the origin, of degree five, or lower where the points are too few."""
    end, degree = x[-1], min(5, len(x) - 1)
    powers = np.vander(np.array(x) / end, degree + 1)[:, :-1]
    coefficients = np.append(np.linalg.lstsq(powers, np.array(y), rcond=None)[0], 0)
    slope = np.polyder(coefficients)
    return Curve(
        lambda share: end * share + 1j * np.polyval(coefficients, share),
        lambda share: np.polyval(slope, share).astype(complex) * 1j + end,
        np.array([0.0, 1.0]),
    )


@lru_cache(maxsize=8)
def spline(x: Points, y: Points) -> Curve:
    """A cubic spline through the points, against the distance along them."""
    from scipy.interpolate import CubicSpline

    points = np.array(x) + 1j * np.array(y)
    distance = np.append(0, np.cumsum(np.abs(np.diff(points))))
    fitted = CubicSpline(distance, points)
    return Curve(fitted, fitted.derivative(), distance)


@lru_cache(maxsize=8)
def sheet(curve: Curve, axis: float, vanes: int) -> Sheet:
    """Integrate along the curve by Simpson's rule, on about 2,000 panels."""
    panels = 2 * max(4, 1000 // (len(curve.knots) - 1))
    steps = np.diff(curve.knots)[:, None] / panels
    parameter = curve.knots[:-1, None] + steps * np.arange(panels + 1)
    weights = np.array([1, *[4, 2] * (panels // 2 - 1), 4, 1]) * steps / 3
    lengths = weights * np.abs(curve.tangent(parameter))
    points = curve.position(parameter) - axis
    x, y, arc_length = points.real, points.imag, float(lengths.sum())
    xx, yy, xy = (float((lengths * each).sum()) / arc_length for each in (x * x, y * y, x * y))
    if vanes > 2:  # three or more equal turns leave no direction preferred
        xx = yy = (xx + yy) / 2
        xy = 0.0
    return Sheet(arc_length, xx, yy, xy, float(np.abs(points).max()))


@lru_cache(maxsize=8)
def polynomial_miss(x: Points, y: Points) -> float:
    """The farthest that the fit passes from a point, or strays beyond the points between them."""
    curve = polynomial(x, y)
    at_points = curve.position(np.array(x) / x[-1]).imag
    between = curve.outline(201).imag
    return float(max(np.abs(at_points - y).max(), between.max() - max(y), min(y) - between.min()))
