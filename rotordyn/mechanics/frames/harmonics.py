"""One harmonic in a few shapes: (1 + K_gravity + Ω² K_spin + s Ω C + s² M) q = 0.

The shapes have unit elastic stiffness, and M is diagonal. The motion is undamped, so every root is
neutral while the stiffness is positive. Beyond that, Coriolis forces may or may not hold it.
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from rotordyn.numerics import eigen
from rotordyn.numerics.arrays import Array, ComplexArray, Flags, Indices
from rotordyn.numerics.linear import Matrices, System, is_positive

HIGHEST = 3e5  # a frequency over the lowest at rest, beyond which too few digits are left
_NEUTRAL = 1e-9  # the square of a rate of growth, over that of its root, that is only rounding


@dataclass(frozen=True, eq=False)
class Roots:
    """By rising Im s. One with Im s < 0 is a mode of the harmonic B − h."""

    values: ComplexArray
    shapes: ComplexArray
    # +1 or −1 for a neutral root that holds positive or negative energy, and 0 for any other. Only
    # two roots of opposite signs can meet and grow (Krein, Doklady Akademii Nauk SSSR 73, 1950).
    signs: Indices

    def __getitem__(self, chosen: Flags | Indices) -> "Roots":
        return Roots(self.values[chosen], self.shapes[:, chosen], self.signs[chosen])

    @property
    def frequencies(self) -> Array:
        """0 for a root that grows."""
        return np.asarray(np.abs(self.values.imag * self.signs))


@dataclass(frozen=True, eq=False)
class Harmonic(System):
    masses: Array
    coriolis: ComplexArray
    gravity: ComplexArray
    spin: ComplexArray
    turning: Array  # [0 or 1, shape]: the free turn's rate that Coriolis forces give each shape
    has_coriolis: bool = True

    @cached_property
    def lowest_frequency(self) -> float:
        """At rest, and without weight."""
        return float(self.masses.max() ** -0.5)

    @cached_property
    def buckles(self) -> bool:
        """Under its weight, at rest."""
        return not is_positive(self._at_rest)

    @cached_property
    def critical_speeds(self) -> list[float]:
        """At which K is singular, so that a steady load on the rotor has no bound."""
        return list(replace(self, has_coriolis=False).resonances(0)[0].tolist())

    def unheld_shapes(self, speed: float) -> int:
        """How many have a negative stiffness. More shapes in the model can only add to them."""
        return int((np.linalg.eigvalsh(self.at(speed).stiffness) < 0).sum())

    def conjugate(self) -> "Harmonic":
        """The same for B − h."""
        coriolis, gravity, spin = (it.conj() for it in (self.coriolis, self.gravity, self.spin))
        return replace(self, coriolis=coriolis, gravity=gravity, spin=spin)

    def at(self, speed: float) -> Matrices:
        stiffness = self._at_rest + speed**2 * self._stiffening
        return Matrices(np.diag(self.masses), speed * self._coriolis, stiffness)

    def roots(self, speed: float) -> Roots:
        matrices = self.at(speed)
        found = eigen.modes(matrices, self.lowest_frequency / 2, factor=np.sqrt(matrices.mass))
        mass, coupling, stiffness = (
            (found.shapes.conj() * (each @ found.shapes)).real.sum(axis=0)
            for each in (matrices.mass, 1j * matrices.damping, matrices.stiffness)
        )
        # Each shape obeys k + g ω − m ω² = 0, whose roots are real unless g² + 4 m k < 0.
        is_neutral = coupling**2 + 4 * mass * stiffness * (1 - _NEUTRAL) >= 0
        signs = np.where(mass * found.roots.imag**2 + stiffness < 0, -1, 1) * is_neutral
        return Roots(found.roots, found.shapes, signs)[np.argsort(found.roots.imag)]

    def modes(self, speed: float) -> Roots:
        """Those of this harmonic, ascending. Any that grow come first."""
        roots = self.roots(speed)
        values, sizes = roots.values, np.abs(roots.values)
        grows = (roots.signs == 0) & (values.real > 0) & (values.imag > -np.sqrt(_NEUTRAL) * sizes)
        swings = (roots.signs != 0) & (values.imag > 0) & (sizes < HIGHEST * self.lowest_frequency)
        return roots[np.append(np.flatnonzero(grows), np.flatnonzero(swings))]

    def resonances(self, order: float) -> tuple[Array, ComplexArray]:
        """Every Ω at which a mode has ω = nΩ, and its shape. At n = 0, K is singular."""
        inertia = order**2 * np.diag(self.masses) - self._stiffening - 1j * order * self._coriolis
        speeds, shapes = eigen.resonances(self._at_rest, inertia)
        is_real = (order + 1) * speeds < HIGHEST * self.lowest_frequency
        return speeds[is_real], shapes[:, is_real]

    @cached_property
    def _at_rest(self) -> ComplexArray:
        return np.asarray(np.eye(len(self.masses)) + self.gravity)

    @cached_property
    def _coriolis(self) -> ComplexArray:
        return np.asarray(self.coriolis * self.has_coriolis)

    @cached_property
    def _stiffening(self) -> ComplexArray:
        """A free rotor keeps its angular momentum, which acts as a spring (Routh's method)."""
        return np.asarray(self.spin + self.turning.T @ self.turning * self.has_coriolis)
