"""The mesh and the few shapes that a blade needs over its range of speed."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from rotordyn.errors import SolverLimitError
from rotordyn.mechanics.darrieus.blade import CHI_2, SHARP_CORNER, Blade, Sections, U, W
from rotordyn.mechanics.darrieus.elements import Elements
from rotordyn.mechanics.darrieus.galerkin import Galerkin
from rotordyn.numerics.arrays import Array, ComplexArray
from rotordyn.numerics.linear import real_times
from rotordyn.numerics.panels import Panels
from rotordyn.numerics.reduction import enrichment
from rotordyn.numerics.symmetric import ever_more_modes, symmetric_in_two

MOST_POINTS, MOST_MODES = 600, 80
TOLERANCE = 1e-4  # of energy in the mesh's finest terms; frequencies err far less
_INSIDE = 1e-6  # how far within its ends a panel's stiffness is taken, over its width
_NARROWEST_PANEL = 1e-5  # over the blade's length
_NEAR_BUCKLING = 0.05  # the least stiffness, over that at rest, by which a residual is divided
_NEW_MODE, _NEW_CORRECTION = 0.02, 0.2  # the remainder, over the largest, that is worth a shape
_MOST_ROUNDS = 12
_MOST_STRAIN = 10  # from tension. A blade diverges at about 1, and beyond that the mesh only grows


def converged(
    blade: Blade,
    count: int,
    top_speed: float,
    top_order: float,
    tolerance: float = TOLERANCE,
    *,
    for_shapes: bool = False,
) -> Galerkin:
    """For the first `count` modes, and all up to `top_order` per revolution at `top_speed`.

    Panels are refined until the finest terms of every such mode hold less than `tolerance` of its
    energy, and shapes are added until its residual forces hold a tenth of that. Mode shapes settle
    more slowly than frequencies, so `for_shapes` starts from a finer mesh.
    """
    if blade.shape.tension * top_speed**2 > _MOST_STRAIN * blade.sections.axial_stiffness.min():
        problem = "tension would stretch the blade to many times its length"
        raise SolverLimitError(problem, "check the units of speed and section.axial_stiffness")
    fine = 30 + 3 * count
    panels = _first_panels(blade.sections, fine if for_shapes else min(2 + 5 * count, fine))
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
        tested = [top * share for share in (1, 0.5, 0.15, 0)] if top else [0.0]
        for _ in range(_MOST_ROUNDS):
            model, count = self._model(basis), max(counts)
            found = [model.modes(speed) for speed in tested]
            frequencies = np.concatenate([each.frequencies[:count] for each in found])
            shapes = real_times(model.basis, np.hstack([each.shapes[:, :count] for each in found]))
            speeds = np.repeat(tested, [len(each.frequencies[:count]) for each in found])
            corrections = self._corrections(shapes, frequencies, speeds, tolerance)
            if not corrections.size:
                return model, self.elements.roughness(shapes, frequencies, speeds)
            basis = _extended(basis, corrections, _NEW_CORRECTION)
        raise SolverLimitError("the blade's reduction does not converge")

    @property
    def _size(self) -> int:
        return len(self.elements.stiffening) - self.elements.rigid_modes

    @cached_property
    def _stiffening(self) -> tuple[Array, Array]:
        """The gain in stiffness per Ω² in each direction, ascending, and those directions."""
        in_plane = np.isin(np.arange(self._size) % 6, (U, W, CHI_2))
        return symmetric_in_two(self.elements.stiffening[: self._size, : self._size], in_plane)

    @cached_property
    def _momentum(self) -> Array:
        return np.asarray(self.elements.momentum[:, : self._size] @ self._stiffening[1])

    def _flexibility(self, speeds: Array | float) -> Array:
        """[direction, speed]."""
        stiffness = np.abs(1 + np.square(speeds) * self._stiffening[0][:, None])
        return np.asarray(1 / np.maximum(stiffness, _NEAR_BUCKLING))

    def _low_modes(self, speed: float) -> tuple[Array, int]:
        """Without Coriolis forces; and how many of them are wanted."""
        root = np.sqrt(self._flexibility(speed))
        for frequencies, shapes in ever_more_modes(self._momentum * root.T, 2 * self.count + 12):
            wanted = max(self.count, int((frequencies < self.top_order * speed).sum()) + 1)
            # Coriolis forces can lower a mode by at most twice the speed.
            reach = frequencies[:wanted][-1] + 2 * speed
            kept = max(wanted + 2, int((frequencies < reach).sum()))
            if kept > MOST_MODES:
                break
            if kept < len(frequencies) or len(frequencies) == self._size:
                return root * shapes[:, :kept], wanted
        raise SolverLimitError("dozens of modes lie below the highest order")

    def _model(self, basis: Array) -> Galerkin:
        (gains, directions), rigid = self._stiffening, self.elements.rigid_modes
        whole = np.zeros((self._size + rigid, basis.shape[1] + rigid))
        whole[-1, -1] = 1
        whole[: self._size, : basis.shape[1]] = directions @ basis
        return Galerkin(self.elements, whole, float((-gains[0]) ** -0.5) if gains[0] < 0 else None)

    def _corrections(
        self, shapes: ComplexArray, frequencies: Array, speeds: Array, tolerance: float
    ) -> Array:
        """The static shapes under the residual forces of those modes that err too much."""
        elements, is_stable = self.elements, frequencies > 0
        shapes, frequencies, speeds = (
            shapes[:, is_stable],
            frequencies[is_stable],
            speeds[is_stable],
        )
        inertial = (
            real_times(elements.momentum.T, real_times(elements.momentum, shapes)) * frequencies**2
        )
        forces = shapes + speeds**2 * real_times(elements.stiffening, shapes) - inertial
        forces += 1j * speeds * frequencies * real_times(elements.coriolis, shapes)
        residuals = real_times(self._stiffening[1].T, forces[: self._size])
        energies = np.abs((shapes.conj() * inertial).sum(axis=0))
        corrections = self._flexibility(speeds) * residuals
        errors = (residuals.conj() * corrections).real.sum(axis=0) / energies
        needed = corrections[:, errors > tolerance]
        return np.hstack(
            [part / np.linalg.norm(needed, axis=0) for part in (needed.real, needed.imag)]
        )


def _extended(basis: Array, candidates: Array, least: float) -> Array:
    return np.hstack([basis, enrichment(basis, candidates, least, is_relative=True).strains])
