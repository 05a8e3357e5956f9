"""The paper's method: twelve states, a fifth-order integrating matrix, and Muller's root finder.

The state y is the motion d and its conjugate forces, with y′ = A(s, p) y for motion as e^(pt). The
paper multiplies y = y₁ + L A y out into a transfer matrix, and seeks the zeros of the part that the
ends leave free. Those equations and the end conditions are kept here as one banded system. Its
determinant has the same zeros, and keeps its digits when the tension is high.
"""

import cmath
import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rotordyn.mechanics.arrays import Array, ComplexArray, gauss, interpolation
from rotordyn.mechanics.darrieus.blade import (
    ALPHA,
    CHI_1,
    CHI_2,
    SLOPE_OF_MOTION,
    SLOPE_OF_STRAIN,
    Blade,
    Ends,
    Stations,
    U,
    V,
    W,
)

_STENCIL = 6  # points in Newton's formula of the fifth order
_HALF_BAND = 12 * _STENCIL
_LOW_START = (0.05 + 0.5j, 0.03 + 0.7j, 0.01 + 0.9j)


def muller(log_of: Callable[[complex], complex], points: list[complex]) -> complex:
    """A zero of the function with this logarithm, by parabolas through the last three points."""
    logs = [log_of(point) for point in points]
    for _ in range(200):
        (a, b, c), scale = points[-3:], max(each.real for each in logs[-3:])
        fa, fb, fc = (cmath.exp(each - scale) for each in logs[-3:])
        bend = ((fc - fb) / (c - b) - (fb - fa) / (b - a)) / (c - a)
        slope = (fc - fb) / (c - b) + bend * (c - b)
        spread = cmath.sqrt(slope**2 - 4 * bend * fc)
        step = -2 * fc / max(slope + spread, slope - spread, key=abs)
        if abs(step) < 1e-10 * max(abs(c), abs(points[0])):
            return c + step
        points.append(c + step)
        logs.append(log_of(c + step))
    raise ArithmeticError("Muller's iteration does not converge")


def _overlooked(
    log_of: Callable[[complex], complex], frequencies: list[float]
) -> list[complex] | None:
    """A start for the next root, if the deflated determinant has any left below these.

    Along a path beside the imaginary axis its phase turns by π for each one, even of a close pair.
    """
    high = 1.02 * frequencies[-1]
    low = 0.1 * next((each for each in frequencies if each), 0.0)
    if not low:
        return None
    ladder = np.geomspace(low, high, math.ceil(math.log(high / low) / 0.12))
    path = [
        1j * low,
        *(ladder * (0.25 + 1j)),
        *(high * (each + 1j) for each in (0.15, 0.08, 0.04, 0.02, 0)),
    ]
    turns = np.diff(np.unwrap([log_of(complex(each)).imag for each in path]))
    if abs(turns.sum()) < math.pi / 2:
        return None
    # Roots above the path turn the phase too, so look where its turning stands out.
    along = turns[1 : len(ladder)]
    near = ladder[1:][np.argmax(along - along[-1] * (ladder[1:] / high) ** 2)]
    return [complex(near * each) for each in (0.02 + 0.85j, 0.02 + 1.02j, 0.01 + 0.94j)]


@dataclass(frozen=True)
class Transfer:
    blade: Blade
    count: int  # of stations
    speed: float
    has_coriolis: bool

    def modes(self, wanted: int, places: Array) -> tuple[Array, ComplexArray]:
        """The lowest frequencies, and their motion [place, 6, mode]. An unstable mode has 0."""
        roots: list[complex] = []
        found: list[tuple[float, ComplexArray]] = []
        swings = 2 * (self.blade.ends is Ends.PINNED)

        def deflated(root: complex) -> complex:
            return self._factored(root)[0] - sum(cmath.log(root - each or 1e-300) for each in roots)

        start: list[complex] | None = []
        while start is not None:
            root = muller(deflated, start or [self._unit * each for each in _LOW_START])
            is_pair = abs(root.imag) > 1e-6 * abs(root)
            roots += [root, root.conjugate()] if is_pair else [root]
            motion = self._motion(complex(root.real, abs(root.imag)))
            if swings > 0 and self._swing_share(motion) > 0.9:
                swings -= 1 + is_pair
            elif abs(root.real) < 0.05 * abs(root) or root.real > 0:
                frequency = abs(root.imag) if abs(root.real) < 0.05 * abs(root) else 0.0
                found.append((frequency, motion))
            if len(roots) > 4 * wanted + 40:
                raise ArithmeticError("too few stations for so many modes")
            start = []
            if len(found) >= wanted:
                start = _overlooked(deflated, sorted(each for each, _ in found)[:wanted])
        frequencies, motions = zip(*sorted(found, key=lambda each: each[0])[:wanted], strict=True)
        return np.array(frequencies), np.tensordot(
            self._spread(places), np.stack(motions, axis=2), 1
        )

    @cached_property
    def _stations(self) -> Stations:
        return Stations(self.blade, self.blade.sections.at(np.linspace(0, 1, self.count)))

    @cached_property
    def _unit(self) -> float:
        """A frequency somewhat below the first: that of the blade straightened and pinned."""
        section, length = self._stations.section, self.blade.shape.length
        softest = np.minimum(section.flatwise_stiffness, section.chordwise_stiffness).mean()
        return (
            math.sqrt(softest / section.mass_per_length.mean()) * (math.pi / length) ** 2
            + 0.2 * self.speed
        )

    @cached_property
    def _powers(self) -> Array:
        """A = [0] + p [1] + p² [2], each [station, 12, 12], for a state scaled to about 1."""
        stations, length = self._stations, self.blade.shape.length
        tension = self.speed**2 * stations.tension[:, None, None]
        twist = np.zeros((self.count, 6, 6))  # strain = d′ + twist d
        twist[:, W, U] = twist[:, ALPHA, CHI_1] = stations.curvature
        twist[:, U, W] = twist[:, CHI_1, ALPHA] = -stations.curvature
        twist[:, U, CHI_2], twist[:, V, CHI_1] = -1, 1
        taut = np.eye(6) + tension * stations.compliance @ SLOPE_OF_STRAIN.T @ SLOPE_OF_STRAIN
        compliance = np.linalg.solve(taut, stations.compliance)
        leaning = tension * SLOPE_OF_STRAIN.T @ SLOPE_OF_MOTION
        follows = -twist - compliance @ leaning
        restoring = (
            tension * SLOPE_OF_MOTION.T @ SLOPE_OF_MOTION - self.speed**2 * stations.softening
        )
        restoring -= leaning.swapaxes(1, 2) @ compliance @ leaning
        powers = np.zeros((3, self.count, 12, 12))
        powers[0] = np.block([[follows, compliance], [restoring, -follows.swapaxes(1, 2)]])
        powers[1, :, 6:, :6] = self.speed * self.has_coriolis * stations.coriolis
        powers[2, :, 6:, :6] = stations.mass
        return np.asarray(length * powers * self._scale / self._scale[:, None])

    @cached_property
    def _scale(self) -> Array:
        length = self.blade.shape.length
        moment = self._stations.section.flatwise_stiffness.mean() / length
        return np.repeat([length, 1, moment / length, moment], 3)

    def _spread(self, places: Array) -> Array:
        """From the stations to `places`, by polynomials through the six nearest stations."""
        steps = places * (self.count - 1)
        firsts = np.clip(np.floor(steps).astype(int) - 2, 0, self.count - _STENCIL)
        local = interpolation(np.linspace(0, 1, _STENCIL), (steps - firsts) / (_STENCIL - 1))[0]
        matrix = np.zeros((len(places), self.count))
        np.put_along_axis(matrix, firsts[:, None] + np.arange(_STENCIL), local, axis=1)
        return matrix

    @cached_property
    def _bands(self) -> Array:
        """The three powers of the whole system, in LAPACK's band storage."""
        steps, size, (nodes, weights) = self.count - 1, 12 * self.count, gauss(3)
        places = (np.arange(steps)[:, None] + nodes).ravel() / steps
        integrals = weights / steps @ self._spread(places).reshape(steps, 3, self.count)
        bands = np.zeros((3, 3 * _HALF_BAND + 1, size))
        rows, columns = np.indices((12, 12))
        for step, station in np.argwhere(integrals).tolist():
            block = -integrals[step, station] * self._powers[:, station]
            block[0] += np.eye(12) * ((station == step + 1) - (station == step))
            row, column = 6 + 12 * step + rows, 12 * station + columns
            bands[:, 2 * _HALF_BAND + row - column, column] = block
        zero = np.array([each if each in self.blade.ends.value else each + 6 for each in range(6)])
        for row, column in ((np.arange(6), zero), (size - 6 + np.arange(6), size - 12 + zero)):
            bands[0, 2 * _HALF_BAND + row - column, column] = 1
        return bands

    def _factored(self, root: complex) -> tuple[complex, ComplexArray, Array]:
        """The logarithm of the determinant, and the factors."""
        from scipy.linalg.lapack import zgbtrf

        first, second, third = self._bands
        factors, pivots, _ = zgbtrf(first + root * second + root**2 * third, _HALF_BAND, _HALF_BAND)
        diagonal = factors[2 * _HALF_BAND]
        diagonal[diagonal == 0] = 1e-100
        swaps = np.count_nonzero(pivots != np.arange(len(pivots)))
        return complex(np.log(diagonal).sum() + 1j * math.pi * swaps), factors, pivots

    def _motion(self, root: complex) -> ComplexArray:
        from scipy.linalg.lapack import zgbtrs

        _, factors, pivots = self._factored(root)
        load = np.cos(np.arange(len(pivots)) ** 2.0).astype(complex)
        state = zgbtrs(factors, _HALF_BAND, _HALF_BAND, load, pivots)[0]
        return np.asarray((state.reshape(-1, 12) * self._scale)[:, :6] / np.abs(state).max())

    def _swing_share(self, motion: ComplexArray) -> float:
        radius = self._stations.geometry[1]
        whole = (np.abs(motion[:, :3]) ** 2).sum() * (radius @ radius)
        return float(abs(radius @ motion[:, V]) ** 2 / whole)
