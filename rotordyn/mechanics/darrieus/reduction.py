"""The mesh and the few shapes that a blade needs over its range of speed."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from rotordyn.errors import SolverLimitError
from rotordyn.mechanics.darrieus.blade import SHARP_CORNER, Blade, Sections
from rotordyn.mechanics.darrieus.elements import Elements
from rotordyn.mechanics.darrieus.galerkin import Galerkin
from rotordyn.numerics.arrays import TINY, Array, ComplexArray
from rotordyn.numerics.panels import Panels
from rotordyn.numerics.reduction import enrichment

MOST_POINTS, MOST_MODES = 600, 80
TOLERANCE = 1e-4  # of energy in the mesh's finest terms; frequencies err far less
_INSIDE = 1e-6  # how far within its ends a panel's stiffness is taken, over its width
_NARROWEST_PANEL = 1e-5  # over the blade's length
_NEAR_BUCKLING = 0.05  # the least stiffness, over that at rest, by which a residual is divided
_NEW_MODE, _NEW_CORRECTION = 0.02, 0.2  # the remainder, over the largest, that is worth a shape
_MOST_ROUNDS = 12


def converged(
    blade: Blade, count: int, top_speed: float, top_order: float, tolerance: float = TOLERANCE
) -> Galerkin:
    """For the first `count` modes, and all up to `top_order` per revolution at `top_speed`.

    Panels are refined until the finest terms of every such mode hold less than `tolerance` of its
    energy, and shapes are added until its residual forces hold a tenth of that.
    """
    panels = _first_panels(blade.sections, 30 + 3 * count)
    while sum(panels.orders) <= MOST_POINTS:
        reduction = _Reduction(Elements(blade, panels), count, top_speed, top_order)
        model, roughness = reduction.enriched(tolerance / 10)
        if roughness.sum(axis=0).max() < tolerance:
            return model
        worst = roughness.max(axis=1)
        panels = panels.refined((worst > max(tolerance / len(worst), worst.max() / 100)).tolist())
    raise SolverLimitError("the blade needs too fine a mesh")


def _first_panels(sections: Sections, points: int) -> Panels:
    """About so many points in all, and more where a stiffness changes steeply."""

    def parts(start: float, end: float) -> list[tuple[float, int]]:
        inside = sections.at(start + (end - start) * np.array([_INSIDE, 0.5, 1 - _INSIDE]))
        stiffnesses = np.array([*vars(inside).values()][-5:])
        is_steep = (stiffnesses.max(axis=1) > 4 * stiffnesses.min(axis=1)).any()
        if is_steep and end - start > _NARROWEST_PANEL:
            return [*parts(start, (start + end) / 2), *parts((start + end) / 2, end)]
        return [(end, max(3, math.ceil((end - start) * points)))]

    found = []
    for start, end in pairwise(sections.corners(SHARP_CORNER)):
        edges = np.linspace(start, end, math.ceil((end - start) * points / 8.01) + 1).tolist()
        found += [part for each in pairwise(edges) for part in parts(*each)]
    edges, orders = zip(*found, strict=True)
    return Panels((0.0, *edges), orders)


@dataclass(frozen=True, eq=False)
class _Reduction:
    """It works in the directions in which the stiffness is diagonal at every speed."""

    elements: Elements
    count: int
    top_speed: float
    top_order: float

    def enriched(self, tolerance: float) -> tuple[Galerkin, Array]:
        """From the modes at both ends of the range, with the static shapes of their residuals.

        Also gives the mesh's roughness [panel, mode at a speed].
        """
        top, size = self.top_speed, self._size
        starts, counts = zip(*map(self._low_modes, {0.0, top}), strict=True)
        softest = np.eye(size)[:, :10][:, top**2 * self._stiffening[0][:10] < -0.5]
        basis = np.zeros((size, 0))
        for start in (*starts, softest):
            basis = _extended(basis, start / np.linalg.norm(start, axis=0), _NEW_MODE)
        for _ in range(_MOST_ROUNDS):
            model, corrections, roughness = self._model(basis), [], []
            for speed in [top * share for share in (1, 0.5, 0.15, 0)] if top else [0.0]:
                modes = model.modes(speed)
                frequencies = modes.frequencies[: max(counts)]
                shapes = model.basis @ modes.shapes[:, : max(counts)]
                roughness.append(self.elements.roughness(shapes, frequencies, speed))
                corrections += self._corrections(shapes, frequencies, speed, tolerance)
            if not np.hstack(corrections).size:
                return model, np.hstack(roughness)
            basis = _extended(basis, np.hstack(corrections), _NEW_CORRECTION)
        raise SolverLimitError("the blade's reduction does not converge")

    @property
    def _size(self) -> int:
        return len(self.elements.stiffening) - self.elements.rigid_modes

    @cached_property
    def _stiffening(self) -> tuple[Array, Array]:
        """The gain in stiffness per Ω² in each direction, ascending, and those directions."""
        gains, directions = np.linalg.eigh(self.elements.stiffening[: self._size, : self._size])
        return np.asarray(gains), np.asarray(directions)

    @cached_property
    def _mass(self) -> Array:
        momentum = self.elements.momentum[:, : self._size] @ self._stiffening[1]
        return momentum.T @ momentum

    def _flexibility(self, speed: float) -> Array:
        stiffness = np.abs(1 + speed**2 * self._stiffening[0])
        return np.asarray(1 / np.maximum(stiffness, _NEAR_BUCKLING)[:, None])

    def _low_modes(self, speed: float) -> tuple[Array, int]:
        """Without Coriolis forces; and how many of them are wanted."""
        root = np.sqrt(self._flexibility(speed))
        periods, shapes = np.linalg.eigh(root * self._mass * root.T)
        frequencies = np.maximum(periods[::-1], TINY) ** -0.5
        wanted = max(self.count, int((frequencies < self.top_order * speed).sum()) + 1)
        # Coriolis forces can lower a mode by at most twice the speed.
        reach = frequencies[min(wanted, self._size) - 1] + 2 * speed
        kept = max(wanted + 2, int((frequencies < reach).sum()))
        if kept > MOST_MODES:
            raise SolverLimitError("dozens of modes lie below the highest order")
        return root * shapes[:, ::-1][:, :kept], wanted

    def _model(self, basis: Array) -> Galerkin:
        (gains, directions), rigid = self._stiffening, self.elements.rigid_modes
        whole = np.zeros((self._size + rigid, basis.shape[1] + rigid))
        whole[-1, -1] = 1
        whole[: self._size, : basis.shape[1]] = directions @ basis
        return Galerkin(self.elements, whole, float((-gains[0]) ** -0.5) if gains[0] < 0 else None)

    def _corrections(
        self, shapes: ComplexArray, frequencies: Array, speed: float, tolerance: float
    ) -> list[Array]:
        """The static shapes under the residual forces of those modes that err too much."""
        elements, is_stable = self.elements, frequencies > 0
        inertial = elements.momentum.T @ (elements.momentum @ shapes) * frequencies**2
        forces = shapes + speed**2 * elements.stiffening @ shapes - inertial
        forces = forces + 1j * speed * frequencies * (elements.coriolis @ shapes)
        residuals = (self._stiffening[1].T @ forces[: self._size])[:, is_stable]
        energies = np.abs((shapes.conj() * inertial).sum(axis=0))[is_stable]
        corrections = self._flexibility(speed) * residuals
        errors = (residuals.conj() * corrections).real.sum(axis=0) / energies
        needed = corrections[:, errors > tolerance]
        return [part / np.linalg.norm(needed, axis=0) for part in (needed.real, needed.imag)]


def _extended(basis: Array, candidates: Array, least: float) -> Array:
    return np.hstack([basis, enrichment(basis, candidates, least, is_relative=True).strains])
