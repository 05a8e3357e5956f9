"""The blade in a few shapes, good from rest to a top speed: (1 + Ω² S + iωΩ C − ω² M) q = 0."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from rotordyn.mechanics import gyroscopic
from rotordyn.mechanics.arrays import Array, ComplexArray
from rotordyn.mechanics.darrieus.blade import Blade, Sections
from rotordyn.mechanics.darrieus.elements import Elements
from rotordyn.mechanics.darrieus.panels import Panels

MOST_POINTS, MOST_MODES = 600, 80
TOLERANCE = 1e-4  # of energy in the mesh's finest terms; frequencies err far less


@dataclass(frozen=True)
class Modes:
    """Ascending. Unstable modes come first, with a frequency of 0."""

    frequencies: Array
    shapes: ComplexArray


@dataclass(frozen=True, eq=False)
class Galerkin:
    elements: Elements
    basis: Array  # orthonormal; any swing is the last column
    divergence_speed: float | None  # where the stiffness stops being positive

    @cached_property
    def matrices(self) -> tuple[Array, Array, Array]:
        """S, C and the mass factor."""
        elements, basis = self.elements, self.basis
        momentum = elements.momentum @ basis
        factor = gyroscopic.mass_factor(momentum.T @ momentum)
        return basis.T @ elements.stiffening @ basis, basis.T @ elements.coriolis @ basis, factor

    def modes(self, speed: float, *, coriolis: bool = True) -> Modes:
        stiffening, skew, factor = self.matrices
        stiffness, swings = np.eye(len(skew)) + speed**2 * stiffening, self.elements.swings
        if swings:
            # By symmetry the swing is neutral. A spring far too weak to matter makes it a root.
            coupling = stiffness[:-1, -1]
            spring = (1e-5 * self._lowest) ** 2
            stiffness[-1, -1] = coupling @ np.linalg.solve(stiffness[:-1, :-1], coupling) + spring
        drag = speed * coriolis * skew
        if speed < (self.divergence_speed or math.inf):
            roots, shapes = gyroscopic.conservative_modes(
                stiffness, 1j * drag if drag.any() else drag, factor
            )
            order = np.flatnonzero(roots > 0)[::-1][swings:]
            return Modes(roots[order], shapes[:, order])
        roots, shapes = gyroscopic.damped_modes(
            stiffness, drag, factor, self._lowest / 2, shapes=True
        )
        order = np.argsort(np.abs(roots))[2 * swings :]
        roots, shapes = roots[order], shapes[:, order]
        neutral = np.abs(roots.real) < 1e-7 * np.abs(roots)
        frequencies = np.where(neutral, roots.imag, 0.0)
        chosen = np.flatnonzero(np.where(neutral, roots.imag > 0, roots.real > 0))
        chosen = chosen[np.argsort(frequencies[chosen], kind="stable")]
        return Modes(frequencies[chosen], shapes[:, chosen])

    def resonant_speeds(self, order: float, *, coriolis: bool = True) -> Array:
        """Every speed at which a mode has ω = order × Ω, from one Hermitian eigenproblem."""
        stiffening, skew, factor = self.matrices
        matrix = order**2 * factor @ factor.T - stiffening - 1j * order * coriolis * skew
        if self.elements.swings:
            matrix = matrix[:-1, :-1] - np.outer(matrix[:-1, -1], matrix[-1, :-1]) / order**2
        squares = np.linalg.eigvalsh(matrix)[::-1]
        return np.asarray(squares[squares > 1e-12 * np.abs(squares).max()] ** -0.5)

    def motion(self, shapes: ComplexArray) -> ComplexArray:
        """[point, 6, mode]."""
        return np.asarray(self.elements.fields[1] @ self.basis @ shapes)

    @cached_property
    def _lowest(self) -> float:
        """Dunkerley's estimate at rest."""
        factor = self.matrices[2]
        return float(1 / np.linalg.norm(factor[: len(factor) - self.elements.swings]))


def converged(
    blade: Blade, count: int, top_speed: float, top_order: float, tolerance: float = TOLERANCE
) -> Galerkin:
    """For the first `count` modes, and all up to `top_order` per revolution at `top_speed`."""
    panels = _first_panels(blade.sections, 30 + 3 * count)
    while sum(panels.orders) <= MOST_POINTS:
        model, roughness = _reduced(Elements(blade, panels), count, top_speed, top_order, tolerance)
        if roughness.sum(axis=0).max() < tolerance:
            return model
        worst = roughness.max(axis=1)
        panels = panels.refined((worst > max(tolerance / len(worst), worst.max() / 100)).tolist())
    raise ArithmeticError("the blade needs too fine a mesh")


def _first_panels(sections: Sections, points: int) -> Panels:
    """About so many points in all, and more where a stiffness changes steeply."""

    def parts(start: float, end: float) -> list[tuple[float, int]]:
        inside = sections.at(start + (end - start) * np.array([1e-6, 0.5, 1 - 1e-6]))
        stiffnesses = np.array([*vars(inside).values()][-5:])
        if (stiffnesses.max(axis=1) > 4 * stiffnesses.min(axis=1)).any() and end - start > 1e-5:
            return [*parts(start, (start + end) / 2), *parts((start + end) / 2, end)]
        return [(end, max(3, math.ceil((end - start) * points)))]

    found = []
    # The gentle corners of a finely tabulated curve need no element edge of their own.
    for start, end in pairwise(sections.corners(0.005)):
        edges = np.linspace(start, end, math.ceil((end - start) * points / 8.01) + 1).tolist()
        found += [part for each in pairwise(edges) for part in parts(*each)]
    edges, orders = zip(*found, strict=True)
    return Panels((0.0, *edges), orders)


def _reduced(
    elements: Elements, count: int, top_speed: float, top_order: float, tolerance: float
) -> tuple[Galerkin, Array]:
    """Start from the modes at both ends of the range, and add what residuals call for."""
    size = len(elements.stiffening) - elements.swings
    # In these directions the stiffness is diagonal at every speed.
    gains, directions = np.linalg.eigh(elements.stiffening[:size, :size])
    divergence = float((-gains[0]) ** -0.5) if gains[0] < 0 else None
    momentum = elements.momentum[:, :size] @ directions
    mass = momentum.T @ momentum

    def flexibility(speed: float) -> Array:
        return np.asarray(1 / np.maximum(np.abs(1 + speed**2 * gains), 0.05)[:, None])

    def low_modes(speed: float) -> tuple[Array, int]:
        root = np.sqrt(flexibility(speed))
        periods, shapes = np.linalg.eigh(root * mass * root.T)
        frequencies = np.maximum(periods[::-1], 1e-300) ** -0.5
        wanted = max(count, int((frequencies < top_order * speed).sum()) + 1)
        # Coriolis forces can lower a mode by at most twice the speed.
        kept = max(
            wanted + 2, int((frequencies < frequencies[min(wanted, size) - 1] + 2 * speed).sum())
        )
        if kept > MOST_MODES:
            raise ArithmeticError("dozens of modes lie below the highest order")
        return root * shapes[:, ::-1][:, :kept], wanted

    speeds = [top_speed * share for share in (1, 0.5, 0.15, 0)] if top_speed else [0.0]
    starts, counts = zip(*map(low_modes, {0.0, top_speed}), strict=True)
    softest = np.eye(size)[:, :10][:, top_speed**2 * gains[:10] < -0.5]
    basis = np.zeros((size, 0))
    for start in (*starts, softest):
        basis = _extended(basis, start / np.linalg.norm(start, axis=0), 0.02)
    for _ in range(12):
        full = np.zeros((size + elements.swings, basis.shape[1] + elements.swings))
        full[-1, -1] = 1
        full[:size, : basis.shape[1]] = directions @ basis
        model, corrections, roughness = Galerkin(elements, full, divergence), [], []
        for speed in speeds:
            modes = model.modes(speed)
            frequency = modes.frequencies[: max(counts)]
            shapes = full @ modes.shapes[:, : max(counts)]
            roughness.append(elements.roughness(shapes, frequency, speed))
            inertial = elements.momentum.T @ (elements.momentum @ shapes) * frequency**2
            forces = shapes + speed**2 * elements.stiffening @ shapes - inertial
            forces = forces + 1j * speed * frequency * (elements.coriolis @ shapes)
            residual = (directions.T @ forces[:size])[:, frequency > 0]
            energy = np.abs((shapes.conj() * inertial).sum(axis=0))[frequency > 0]
            correction = flexibility(speed) * residual
            errors = (residual.conj() * correction).real.sum(axis=0) / energy
            poor = correction[:, errors > tolerance / 10]
            corrections += [part / np.linalg.norm(poor, axis=0) for part in (poor.real, poor.imag)]
        if not np.hstack(corrections).size:
            return model, np.hstack(roughness)
        basis = _extended(basis, np.hstack(corrections), 0.2)
    raise ArithmeticError("the blade's reduction does not converge")


def _extended(basis: Array, candidates: Array, least: float) -> Array:
    """With the new directions in `candidates` that have at least this share of the largest."""
    for _ in range(2):
        candidates = candidates - basis @ (basis.T @ candidates)
    if not candidates.size:
        return basis
    directions, sizes, _ = np.linalg.svd(candidates, full_matrices=False)
    return np.hstack([basis, directions[:, sizes > max(least * min(sizes[0], 1), 1e-9)]])
