"""The complex roots of a train with dampers: (K + s C + s² J) θ = 0."""

import math
from dataclasses import dataclass

import numpy as np

from rotordyn.mechanics.torsion.mixed import MixedSystem
from rotordyn.mechanics.torsion.modes import Modes, extended, lowest_eigenvalue_bound
from rotordyn.numerics import eigen
from rotordyn.numerics.arrays import TINY, Array, ComplexArray
from rotordyn.numerics.linear import Matrices, System, symmetric
from rotordyn.numerics.reduction import enrichment
from rotordyn.numerics.tracking import match

_SPARE_MODES = 30  # in the basis, beyond those that are asked for
_MOST_DAMPER_LOADS = 60  # with more dampers, their torques in each mode serve as the loads
_UNLOADED = 1e-9  # a static shape this small, over the largest, is no shape
_LEAST_REMAINDER = 1e-6  # of a unit static shape, once the modes are taken out
_CREEP = 1e-6  # a root whose frequency is below this share of its size does not swing
_LEAST_SHARE = 0.05  # of a root's kinetic energy, in the undamped mode that it grew from
_UNDAMPED = 1e-12  # a smaller damping ratio is rounding error
_RIGID = 1e-4  # a root below this share of the lowest frequency is the train's free rotation


@dataclass(frozen=True, eq=False)
class ReducedTrain(System):
    """The rigid modes, the low elastic ones, and the static shapes under the dampers' torques."""

    matrices: Matrices
    rigid: int  # so many coordinates come first
    modal: int  # so many, the rigid ones included, are undamped modes of unit inertia

    def at(self, speed: float) -> Matrices:
        """Torsion does not depend on speed."""
        return self.matrices


def reduce(modes: Modes, modal_ratio: float) -> ReducedTrain:
    """Valid for the roots that grow from `modes`, under dampers of any size."""
    mesh = modes.mesh
    low = extended(modes, len(modes.frequencies) + _SPARE_MODES)
    typical, rigid = math.sqrt(math.prod(_frequency_range(modes))), mesh.rigid_shapes.shape[1]
    static = typical * _static_shapes(low)
    basis, modal = np.hstack([mesh.rigid_shapes, low.angles, static]), rigid + len(low.frequencies)
    frequencies = np.array([*[0.0] * rigid, *low.frequencies, *[typical] * static.shape[1]])
    slip = np.sqrt(mesh.damping)[:, None] * mesh.twists_of(basis)
    damping = slip.T @ slip
    damping[range(modal), range(modal)] += 2 * modal_ratio * frequencies[:modal]
    inertia = symmetric(basis.T @ (mesh.inertia[:, None] * basis))
    return ReducedTrain(Matrices(inertia, damping, np.diag(frequencies**2)), rigid, modal)


@dataclass(frozen=True, eq=False)
class DampedModes:
    """The roots that swing, by rising modulus, beside the undamped modes that they grew from."""

    roots: ComplexArray
    root_of: dict[int, int]  # by undamped mode; one that is overdamped has none
    plain_ratios: Array  # c / 2ω of each undamped mode

    @property
    def ratios(self) -> Array:
        """ζ = −Re s / |s| of each undamped mode's root, or else its plain ratio."""
        ratios = self.plain_ratios.copy()
        for mode, root in self.root_of.items():
            ratios[mode] = -self.roots[root].real / abs(self.roots[root])
        return np.where(ratios > _UNDAMPED, ratios, 0.0)

    def frequency(self, mode: int) -> float | None:
        """Im s."""
        return float(self.roots[self.root_of[mode]].imag) if mode in self.root_of else None


def damped_modes(modes: Modes, modal_ratio: float) -> DampedModes:
    """Roots are matched to `modes` by shape. Those far above the last of them are approximate."""
    count = len(modes.frequencies)
    if not (modes.mesh.damping.any() and modes.mesh.stiffness.any()):
        roots = modes.frequencies * complex(-modal_ratio, math.sqrt(1 - modal_ratio**2))
        return DampedModes(
            roots, {mode: mode for mode in range(count)}, np.full(count, modal_ratio)
        )
    train, (lowest, highest) = reduce(modes, modal_ratio), _frequency_range(modes)
    matrices = train.at(0.0)
    damped = eigen.modes(matrices, math.sqrt(lowest * highest))
    sizes = np.abs(damped.roots)
    swings = np.flatnonzero((damped.roots.imag > _CREEP * sizes) & (sizes > _RIGID * lowest))
    swings = swings[np.argsort(sizes[swings])]
    roots, shapes = damped.roots[swings], damped.shapes[:, swings]
    energy = np.abs((shapes.conj() * (matrices.mass @ shapes)).sum(axis=0))
    shares = np.abs(shapes[: train.modal]) ** 2 / np.maximum(energy, TINY)
    pairs = {mode - train.rigid: root for mode, root in match(shares, _LEAST_SHARE).items()}
    return DampedModes(
        roots,
        {mode: root for mode, root in pairs.items() if 0 <= mode < count},
        np.diag(matrices.damping)[train.rigid :][:count] / (2 * modes.frequencies),
    )


def _frequency_range(modes: Modes) -> tuple[float, float]:
    """Of the modes. Dampers can make a train swing that has none, so then it is an estimate."""
    if len(modes.frequencies):
        return float(modes.frequencies[0]), float(modes.frequencies[-1])
    estimate = math.sqrt(lowest_eigenvalue_bound(modes.mesh))
    return estimate, estimate


def _static_shapes(modes: Modes) -> Array:
    """What the dampers' torques add to the rigid shapes and to `modes`, of unit stiffness."""
    mesh, root = modes.mesh, np.sqrt(modes.mesh.stiffness)[:, None]
    deflect = MixedSystem(mesh).static_solver(_frequency_range(modes)[0] ** 2)
    angles, strains = deflect(_damper_loads(modes))
    strains *= root  # in place, since at the largest size each of these takes 40 MB
    sizes = np.linalg.norm(strains, axis=0)
    scales = np.where(sizes > _UNLOADED * sizes.max(), 1 / np.maximum(sizes, TINY), 0.0)
    strains *= scales
    new = enrichment(root * modes.twists / modes.frequencies, strains, _LEAST_REMAINDER)
    angles = angles @ (scales[:, None] * new.mixture)
    for shapes in (mesh.rigid_shapes, modes.angles):
        angles -= shapes @ (shapes.T @ (mesh.inertia[:, None] * angles))
    return np.asarray(angles)


def _damper_loads(modes: Modes) -> Array:
    mesh, dampers = modes.mesh, np.flatnonzero(modes.mesh.damping)
    if len(dampers) <= _MOST_DAMPER_LOADS:
        return np.asarray(np.sqrt(mesh.damping[dampers]) * mesh.twist_matrix(dampers).T)
    twists = mesh.twists_of(np.hstack([mesh.rigid_shapes, modes.angles]))
    return mesh.loads_of(mesh.damping[:, None] * twists)
