"""Products of vectors, as stacks of matrices."""

import numpy as np

from rotordyn.numerics.arrays import Array, ComplexArray

UP = np.array([0.0, 0.0, 1.0])
LEVEL = np.diag([1.0, 1.0, 0.0])  # keeps the part of a vector that is square to the axis


def crossing(vectors: Array) -> Array:
    """The matrices that take b to a × b, for each a."""
    return np.asarray(np.cross(np.eye(3), vectors[..., None, :]))


def outer(first: Array, second: Array) -> Array:
    return first[..., :, None] * second[..., None, :]


def transposed(matrices: ComplexArray) -> ComplexArray:
    return matrices.swapaxes(-1, -2)


def rigid_arm(arms: Array) -> Array:
    """From the motion at one end of each arm to that at its other: u + θ × a, and θ."""
    matrices = np.tile(np.eye(6), (*arms.shape[:-1], 1, 1))
    matrices[..., :3, 3:] = -crossing(arms)
    return matrices


def swing(force_by_arm: Array) -> Array:
    """The symmetric S with θᵀ S θ = F · θ × (θ × a), from the outer product of F and a."""
    trace = np.trace(force_by_arm, axis1=-2, axis2=-1)[..., None, None]
    return np.asarray((force_by_arm + transposed(force_by_arm)) / 2 - trace * np.eye(3))
