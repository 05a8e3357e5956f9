"""The blade in a few shapes, good from rest to a top speed: (1 + Ω² S + iωΩ C − ω² M) q = 0.

These are Nitzsche's equations by Galerkin's method, in the rotating frame. They hold for small,
undamped motion about the troposkien.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rotordyn.mechanics.darrieus.elements import Elements
from rotordyn.numerics import eigen, tracking
from rotordyn.numerics.arrays import Array, ComplexArray
from rotordyn.numerics.linear import Matrices, System, skew, solve, symmetric

_SWING = 1e-5  # the frequency that a pinned blade's free swing is given, over the lowest
_NEUTRAL = 1e-7  # a root whose real part is below this share of its size is stable
_SPARE_MODES = 4  # followed beyond those wanted, so that a branch can come down among them


@dataclass(frozen=True, eq=False)
class Modes:
    """Ascending. Unstable modes come first, with a frequency of 0."""

    frequencies: Array
    shapes: ComplexArray


@dataclass(frozen=True, eq=False)
class Galerkin(System):
    elements: Elements
    basis: Array  # orthonormal; any swing is the last column
    divergence_speed: float | None  # where the stiffness stops being positive

    def at(self, speed: float) -> Matrices:
        stiffness = np.eye(len(self._mass)) + speed**2 * self._stiffening
        if self.elements.rigid_modes:
            # By symmetry the swing is neutral. A spring far too weak to matter makes it a root.
            coupling, spring = stiffness[:-1, -1], (_SWING * self._lowest_frequency) ** 2
            stiffness[-1, -1] = coupling @ solve(stiffness[:-1, :-1], coupling) + spring
        return Matrices(self._mass, speed * self._coriolis, stiffness)

    def modes(self, speed: float, *, coriolis: bool = True) -> Modes:
        matrices = self.at(speed)
        if not coriolis:
            matrices = Matrices(matrices.mass, 0 * matrices.damping, matrices.stiffness)
        found = eigen.modes(matrices, self._lowest_frequency / 2, factor=self._mass_factor)
        elastic = np.argsort(np.abs(found.roots))[2 * self.elements.rigid_modes :]
        roots, shapes = found.roots[elastic], found.shapes[:, elastic]
        is_neutral = np.abs(roots.real) < _NEUTRAL * np.abs(roots)
        frequencies = np.where(is_neutral, roots.imag, 0.0)
        chosen = np.flatnonzero(np.where(is_neutral, roots.imag > 0, roots.real > 0))
        chosen = chosen[np.argsort(frequencies[chosen], kind="stable")]
        return Modes(frequencies[chosen], shapes[:, chosen])

    def resonant_speeds(self, order: float, *, coriolis: bool = True) -> Array:
        """Every Ω at which a mode has ω = nΩ: det(1 − Ω² (n² M − S − i n C)) = 0."""
        inertia: ComplexArray = order**2 * self._mass - self._stiffening
        if coriolis:
            inertia = inertia - 1j * order * self._coriolis
        if self.elements.rigid_modes:
            inertia = inertia[:-1, :-1] - np.outer(inertia[:-1, -1], inertia[-1, :-1]) / order**2
        speeds = eigen.resonant_speeds(np.eye(len(inertia)), inertia)
        assert speeds is not None  # the identity is positive definite
        return speeds

    def campbell(
        self, top_speed: float, rows: int, count: int, top_order: float, *, coriolis: bool
    ) -> tuple[Array, Array]:
        """Speeds, and frequencies [speed, branch], which are 0 where a branch has none.

        A branch is given if it is ever among the lowest `count`, or ever below `top_order`.
        """
        speeds, per_row = tracking.tracking_steps(top_speed, rows)
        modes = [self.modes(speed, coriolis=coriolis) for speed in speeds.tolist()]
        wanted = [
            max(count, int((each.frequencies < top_order * speed).sum()))
            for each, speed in zip(modes, speeds, strict=True)
        ]
        factor, followed = self._mass_factor, max(wanted) + _SPARE_MODES
        ranks = tracking.track([factor.T @ each.shapes[:, :followed] for each in modes])
        frequencies = [
            np.where(rank >= 0, each.frequencies[rank], 0.0)
            for each, rank in zip(modes, tracking.ever_among(ranks, wanted), strict=True)
        ]
        return speeds[::per_row], np.array(frequencies[::per_row])

    def motion(self, shapes: ComplexArray) -> ComplexArray:
        """[point, 6, mode]."""
        return np.asarray(self.elements.fields[1] @ self.basis @ shapes)

    @cached_property
    def _mass(self) -> Array:
        momentum = self.elements.momentum @ self.basis
        return symmetric(momentum.T @ momentum)

    @cached_property
    def _mass_factor(self) -> Array:
        return eigen.mass_factor(self._mass)

    @cached_property
    def _stiffening(self) -> Array:
        return symmetric(self.basis.T @ self.elements.stiffening @ self.basis)

    @cached_property
    def _coriolis(self) -> Array:
        return skew(self.basis.T @ self.elements.coriolis @ self.basis)

    @cached_property
    def _lowest_frequency(self) -> float:
        """Dunkerley's estimate at rest."""
        elastic = len(self._mass) - self.elements.rigid_modes
        return float(np.diag(self._mass)[:elastic].sum() ** -0.5)
