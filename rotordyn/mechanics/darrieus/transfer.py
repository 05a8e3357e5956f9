"""The paper's method: twelve states, a fifth-order integrating matrix, and Muller's root finder.

The state y is the motion d and its conjugate forces, with y′ = A(s, p) y for motion as e^(pt). The
paper multiplies y = y₁ + L A y out into a transfer matrix, and seeks the zeros of the part that the
ends leave free. Those equations and the end conditions are kept here as one banded system. Its
determinant has the same zeros, and keeps its digits when the tension is high. It is kept as the
published method and an independent check on `galerkin.py`, and holds while the stations resolve
the highest mode.
"""

import cmath
import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rotordyn.errors import SolverLimitError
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
from rotordyn.numerics.arrays import TINY, Array, ComplexArray, scattered
from rotordyn.numerics.polynomials import gauss, interpolation
from rotordyn.numerics.roots import muller

_STENCIL = 6  # points in Newton's formula of the fifth order
_HALF_BAND = 12 * _STENCIL
_LOW_START = (0.05 + 0.5j, 0.03 + 0.7j, 0.01 + 0.9j)
_REAL_ROOT = 1e-6  # a root whose imaginary part is below this share of its size has no conjugate
_NEUTRAL = 0.05  # a root whose real part is below this share is a stable mode, blurred by the mesh
_SWING = 0.9  # the share of rigid turning in a motion that is the pinned blade's swing
_ZERO_PIVOT = 1e-100  # stands in for the pivot at an exact root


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
        swings = 2 if self.blade.ends is Ends.PINNED else 0

        def deflated(root: complex) -> complex:
            return self._factored(root)[0] - sum(cmath.log(root - each or TINY) for each in roots)

        start: list[complex] | None = []
        while start is not None:
            root = muller(deflated, start or [self._unit * each for each in _LOW_START])
            is_pair = abs(root.imag) > _REAL_ROOT * abs(root)
            roots += [root, root.conjugate()] if is_pair else [root]
            motion = self._motion(complex(root.real, abs(root.imag)))
            if swings > 0 and self._swing_share(motion) > _SWING:
                swings -= 2 if is_pair else 1
            elif abs(root.real) < _NEUTRAL * abs(root) or root.real > 0:
                frequency = abs(root.imag) if abs(root.real) < _NEUTRAL * abs(root) else 0.0
                found.append((frequency, motion))
            if len(roots) > 4 * wanted + 40:
                raise SolverLimitError("too few stations for so many modes")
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
        if self.has_coriolis:
            powers[1, :, 6:, :6] = self.speed * stations.coriolis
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
        local = interpolation(np.linspace(0, 1, _STENCIL), (steps - firsts) / (_STENCIL - 1))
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
            block[0] += np.eye(12) * {step: -1, step + 1: 1}.get(station, 0)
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
        diagonal[diagonal == 0] = _ZERO_PIVOT
        swaps = np.count_nonzero(pivots != np.arange(len(pivots)))
        return complex(np.log(diagonal).sum() + 1j * math.pi * swaps), factors, pivots

    def _motion(self, root: complex) -> ComplexArray:
        from scipy.linalg.lapack import zgbtrs

        _, factors, pivots = self._factored(root)
        load = scattered(len(pivots)).astype(complex)
        state = zgbtrs(factors, _HALF_BAND, _HALF_BAND, load, pivots)[0]
        return np.asarray((state.reshape(-1, 12) * self._scale)[:, :6] / np.abs(state).max())

    def _swing_share(self, motion: ComplexArray) -> float:
        radius = self._stations.geometry[1]
        whole = (np.abs(motion[:, :3]) ** 2).sum() * (radius @ radius)
        return float(abs(radius @ motion[:, V]) ** 2 / whole)
