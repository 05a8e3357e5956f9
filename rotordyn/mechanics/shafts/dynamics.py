"""The reduced shaft on its bearings: its modes and its response to unbalance.

With q = (x, y):   M q″ + (C + Ω [[0, G], [−G, 0]]) q′ + K q = f
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rotordyn.mechanics import gyroscopic
from rotordyn.mechanics.arrays import Array, ComplexArray, Indices
from rotordyn.mechanics.shafts.reduction import Reduced
from rotordyn.mechanics.shafts.rotor import Bearing

MOST_DAMPING = 0.95  # a root with a higher ratio creeps back without a visible swing
_NEUTRAL = 1e-9  # a damping ratio this small is rounding error
_TURN = np.array([[0.0, 1.0], [-1.0, 0.0]])


@dataclass(frozen=True)
class Whirls:
    """Modes at one speed, by rising damped frequency."""

    roots: ComplexArray
    shapes: ComplexArray  # [free coordinate in x, then in y; mode]
    forwardness: Array  # forward less backward kinetic energy, over their sum; 0 at rest
    diverges: bool  # some motion grows without swinging

    def __getitem__(self, chosen: Indices | slice) -> "Whirls":
        return Whirls(
            self.roots[chosen], self.shapes[:, chosen], self.forwardness[chosen], self.diverges
        )

    @property
    def frequencies(self) -> Array:
        return np.asarray(self.roots.imag)

    @property
    def log_decrements(self) -> Array:
        return np.asarray(-math.tau * self.roots.real / self.roots.imag)

    @property
    def senses(self) -> list[str | None]:
        return [
            "forward" if share > 1e-6 else "backward" if share < -1e-6 else None
            for share in self.forwardness.tolist()
        ]


@dataclass(frozen=True, eq=False)
class Dynamics:
    reduced: Reduced

    @cached_property
    def flexible(self) -> list[tuple[int, Bearing]]:
        bearings = [each for each in self.reduced.beam.rotor.bearings if each.table is not None]
        return [(self.reduced.support(each.position), each) for each in bearings]

    @cached_property
    def free(self) -> Indices:
        rigid = [each.position for each in self.reduced.beam.rotor.bearings if each.table is None]
        return np.delete(
            np.arange(self.reduced.shapes.shape[1]), list(map(self.reduced.support, rigid))
        )

    @cached_property
    def knots(self) -> list[float]:
        """The speeds at which a tabulated bearing changes its slope."""
        return sorted(
            {speed for _, each in self.flexible if each.speeds[1:] for speed in each.speeds}
        )

    def system(self, speed: float) -> Array:
        """[K or C + ΩG, direction, direction, coordinate, coordinate], rigid supports included."""
        stiffness, _, spin = self.reduced.matrices
        system = np.array(
            [np.eye(2)[:, :, None, None] * stiffness, speed * _TURN[:, :, None, None] * spin]
        )
        for support, bearing in self.flexible:
            system[:, :, :, support, support] += bearing.at(speed)
        return system

    def whirls(self, speed: float) -> Whirls:
        roots, shapes = self.solve(speed, shapes=True)
        trusted = np.abs(roots) <= self.reduced.trusted
        roots = np.where(np.abs(roots.real) < _NEUTRAL * np.abs(roots), 1j * roots.imag, roots)
        swinging = np.abs(roots.real) < MOST_DAMPING * np.abs(roots)
        diverges = bool(((roots.real > 0) & ~swinging).any())
        chosen = np.flatnonzero(trusted & swinging)
        x, y = self.factor.T @ shapes[:, chosen].reshape(2, len(self.free), len(chosen))
        turning = (
            2 * (x * y.conj()).imag.sum(axis=0) / (np.abs(x) ** 2 + np.abs(y) ** 2).sum(axis=0)
        )
        # The small bias puts backward first in a pair of equal frequency.
        order = np.argsort(roots.imag[chosen] * (1 + 1e-11 * turning))
        return Whirls(roots[chosen], shapes[:, chosen], turning * (speed > 0), diverges)[order]

    def campbell(self, speeds: Sequence[float]) -> tuple[list[Whirls], Indices]:
        """The modes at each speed, and [speed, branch]: which of them lies on each branch."""
        modes = [self.whirls(speed) for speed in speeds]
        factor = np.kron(np.eye(2), self.factor)
        return modes, gyroscopic.track([factor.T @ each.shapes for each in modes])

    def response(self, speed: float) -> tuple[ComplexArray, ComplexArray]:
        """To the unbalances: the motion [direction, coordinate], and the force on each bearing."""
        reduced, free, bearings = self.reduced, self.free, self.reduced.beam.rotor.bearings
        stiffness, damping = self.system(speed)
        inertia = np.eye(2)[:, :, None, None] * reduced.matrices[1]
        dynamic = stiffness + 1j * speed * damping - speed**2 * inertia
        loads = speed**2 * np.outer([1, -1j], self._unbalance)
        motion = np.zeros_like(loads)
        solved = np.linalg.solve(self.flat(dynamic), loads[:, free].ravel())
        motion[:, free] = solved.reshape(2, len(free))
        unheld = loads - np.einsum("abij,bj->ai", dynamic, motion)
        forces = np.zeros((2, len(bearings)), complex)
        for index, (support, bearing) in enumerate(zip(self._supports, bearings, strict=True)):
            if bearing.table is None:
                forces[:, index] = unheld[:, support]
            else:
                spring, damper = bearing.at(speed)
                forces[:, index] = (spring + 1j * speed * damper) @ motion[:, support]
        return motion, forces

    @cached_property
    def _supports(self) -> list[int]:
        return [self.reduced.support(each.position) for each in self.reduced.beam.rotor.bearings]

    @cached_property
    def _unbalance(self) -> ComplexArray:
        reduced = self.reduced
        loads = [
            each.amount * reduced.deflection(each.position)
            for each in reduced.beam.rotor.unbalances
        ]
        return sum(loads, np.zeros(reduced.shapes.shape[1], complex))

    @cached_property
    def factor(self) -> Array:
        """Of the free coordinates' mass matrix in one plane."""
        return gyroscopic.mass_factor(self.reduced.matrices[1][np.ix_(self.free, self.free)])

    @cached_property
    def _tables(self) -> Array:
        return np.concatenate([np.zeros((0, 2, 2, 2)), *(each.table for _, each in self.flexible)])

    @cached_property
    def _is_isotropic(self) -> bool:
        return bool((self._tables == _TURN @ self._tables @ _TURN.T).all())

    @cached_property
    def is_conservative(self) -> bool:
        stiffness, damping = self._tables.swapaxes(0, 1)
        symmetric = (stiffness == stiffness.swapaxes(1, 2)).all() and not damping.any()
        return bool(symmetric and (np.linalg.eigvalsh(stiffness) >= 0).all())

    @cached_property
    def shift(self) -> float:
        """Half Dunkerley's estimate of the lowest frequency."""
        stiffness, _, factor = self._equations(0.0)
        return float(np.linalg.norm(factor.T @ np.linalg.solve(stiffness, factor)) ** -0.5 / 2)

    def flat(self, blocks: ComplexArray) -> ComplexArray:
        """[direction, direction, coordinate, coordinate] as one matrix of the free coordinates."""
        chosen = blocks[:, :, self.free[:, None], self.free]
        return chosen.swapaxes(1, 2).reshape(2 * len(self.free), 2 * len(self.free))

    def _equations(self, speed: float) -> tuple[ComplexArray, ComplexArray, ComplexArray]:
        """K, C + ΩG and the mass factor. On isotropic bearings they are for z = x + iy alone."""
        system = self.system(speed)
        if not self._is_isotropic:
            return self.flat(system[0]), self.flat(system[1]), np.kron(np.eye(2), self.factor)
        stiffness, damping = (system[:, 0, 0] - 1j * system[:, 0, 1])[
            :, self.free[:, None], self.free
        ]
        return stiffness, damping, self.factor

    def solve(self, speed: float, *, shapes: bool) -> tuple[ComplexArray, ComplexArray]:
        """One root of each conjugate pair."""
        if not self.factor.size:
            return np.zeros(0, complex), np.zeros((2 * len(self.free), 0), complex)
        stiffness, damping, factor = self._equations(speed)
        if self.is_conservative:
            spin = (1j * damping).real if self._is_isotropic else 1j * damping
            frequencies, vectors = gyroscopic.conservative_modes(stiffness.real, spin, factor)
            roots: ComplexArray = 1j * frequencies
        else:
            roots, vectors = gyroscopic.damped_modes(
                stiffness, damping, factor, self.shift, shapes=shapes
            )
        backward = roots.imag < 0
        if not self._is_isotropic:
            return roots[~backward], vectors[:, ~backward]
        vectors = np.vstack([vectors, -1j * vectors])
        return np.where(backward, roots.conj(), roots), np.where(backward, vectors.conj(), vectors)


def major_axis(motion: ComplexArray) -> Array:
    """Of the ellipse with these complex amplitudes in x and y: zero to peak."""
    x, y = motion
    return np.asarray((np.abs(x + 1j * y) + np.abs(x - 1j * y)) / 2)
