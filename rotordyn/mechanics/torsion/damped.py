"""The complex roots of a train with dampers: (K + s C + s² J) θ = 0."""

import math
from dataclasses import dataclass

import numpy as np

from rotordyn.mechanics.torsion.mixed import MixedSystem
from rotordyn.mechanics.torsion.modes import Modes, lowest_modes
from rotordyn.numerics import eigen
from rotordyn.numerics.arrays import TINY, Array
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
    low = lowest_modes(mesh, len(modes.frequencies) + _SPARE_MODES)
    dampers = np.flatnonzero(mesh.damping)
    slip = np.sqrt(mesh.damping[dampers, None]) * mesh.twist_matrix(dampers)
    shapes, rigid = np.hstack([mesh.rigid_shapes, low.angles]), mesh.rigid_shapes.shape[1]
    loads = slip.T if len(dampers) <= _MOST_DAMPER_LOADS else slip.T @ (slip @ shapes)
    typical = _typical_frequency(modes)
    static = typical * _static_shapes(low, shapes, loads)
    basis, modal = np.hstack([shapes, static]), shapes.shape[1]
    frequencies = np.array([*[0.0] * rigid, *low.frequencies, *[typical] * static.shape[1]])
    damping = (slip @ basis).T @ (slip @ basis)
    damping[range(modal), range(modal)] += 2 * modal_ratio * frequencies[:modal]
    inertia = symmetric(basis.T @ (mesh.inertia[:, None] * basis))
    return ReducedTrain(Matrices(inertia, damping, np.diag(frequencies**2)), rigid, modal)


def damping_ratios(modes: Modes, modal_ratio: float) -> Array:
    """ζ = −Re s / |s| of each root, matched by shape to the undamped mode that it grew from."""
    count = len(modes.frequencies)
    if not (modes.mesh.damping.any() and count):
        return np.full(count, modal_ratio)
    train = reduce(modes, modal_ratio)
    matrices = train.at(0.0)
    damped = eigen.modes(matrices, _typical_frequency(modes))
    swings = damped.roots.imag > _CREEP * np.maximum(np.abs(damped.roots), modes.frequencies[0])
    roots, shapes = damped.roots[swings], damped.shapes[:, swings]
    energy = np.abs((shapes.conj() * (matrices.mass @ shapes)).sum(axis=0))
    shares = np.abs(shapes[: train.modal]) ** 2 / np.maximum(energy, TINY)
    # An overdamped mode has no such root, and keeps its plain ratio c / 2ω.
    ratios = np.diag(matrices.damping)[train.rigid :][:count] / (2 * modes.frequencies)
    for mode, root in match(shares, _LEAST_SHARE).items():
        if 0 <= mode - train.rigid < count:
            ratios[mode - train.rigid] = -roots[root].real / abs(roots[root])
    return np.where(ratios > _UNDAMPED, ratios, 0.0)


def _typical_frequency(modes: Modes) -> float:
    return math.sqrt(modes.frequencies[0] * modes.frequencies[-1])


def _static_shapes(modes: Modes, shapes: Array, loads: Array) -> Array:
    """What `loads` add to `shapes` (the rigid ones, then `modes`), of unit stiffness."""
    mesh, root = modes.mesh, np.sqrt(modes.mesh.stiffness)[:, None]
    angles, twists = MixedSystem(mesh).static_solver(modes.frequencies[0] ** 2)(loads)
    sizes = np.linalg.norm(root * twists, axis=0)
    loaded = sizes > _UNLOADED * sizes.max()
    angles, twists = angles[:, loaded] / sizes[loaded], twists[:, loaded] / sizes[loaded]
    new = enrichment(root * modes.twists / modes.frequencies, root * twists, _LEAST_REMAINDER)
    remainders = angles - shapes @ (shapes.T @ (mesh.inertia[:, None] * angles))
    return np.asarray(remainders @ new.mixture)
