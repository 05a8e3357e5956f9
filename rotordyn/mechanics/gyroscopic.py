"""Eigenproblems of spinning systems, and modes followed by shape from speed to speed.

Both solvers work with 1/root, so the low modes are the accurate ones, and a freedom without mass
is only a root at infinity.
"""

import math
from collections.abc import Sequence

import numpy as np

from rotordyn.mechanics.arrays import Array, ComplexArray, Indices

_INFINITE = 1e-9  # of 1/root, relative to the largest


def mass_factor(mass: Array) -> Array:
    """L with L Lᵀ = M, and no column for a motion without mass."""
    scale = np.sqrt(np.where(np.diag(mass) > 0, np.diag(mass), 1.0))
    sizes, directions = np.linalg.eigh(mass / np.outer(scale, scale))
    heavy = sizes > 1e-13 * sizes.max(initial=0)
    return np.asarray(scale[:, None] * directions[:, heavy] * np.sqrt(sizes[heavy]))


def conservative_modes(
    stiffness: ComplexArray, gyroscopic: ComplexArray, factor: Array
) -> tuple[Array, ComplexArray]:
    """The real ω of either sign, and the shapes, with (K + ω H − ω² L Lᵀ) q = 0.

    H is Hermitian, and so is the problem: no root can be missed. Raises `LinAlgError` unless K is
    positive definite.
    """
    inverse = np.linalg.inv(np.linalg.cholesky(stiffness))
    count, coupling = len(stiffness), inverse @ factor
    matrix = np.zeros((count + factor.shape[1],) * 2, np.result_type(stiffness, gyroscopic))
    matrix[:count, :count] = -inverse @ gyroscopic @ inverse.conj().T
    matrix[count:, :count] = coupling.conj().T
    periods, vectors = np.linalg.eigh(matrix)
    finite = np.abs(periods) > _INFINITE * np.abs(periods).max()
    return 1 / periods[finite], inverse.conj().T @ vectors[:count, finite]


def damped_modes(
    stiffness: ComplexArray, damping: ComplexArray, factor: Array, shift: float, *, shapes: bool
) -> tuple[ComplexArray, ComplexArray]:
    """The roots s, and if asked the shapes, with (K + s D + s² L Lᵀ) q = 0.

    It solves for 1 / (s − `shift`), with a shift near the lowest frequency. Otherwise the slow
    creep of a heavy damper would dwarf every root that swings.
    """
    count, mass = len(stiffness), factor @ factor.T
    shifted = stiffness + shift * damping + shift**2 * mass
    scale = np.abs(shifted).max(axis=1, keepdims=True)  # for a near-rigid bearing
    matrix = np.zeros((count + factor.shape[1],) * 2, shifted.dtype)
    matrix[:count] = -np.linalg.solve(
        shifted / scale, np.hstack([damping + 2 * shift * mass, factor]) / scale
    )
    matrix[count:, :count] = factor.T
    inverses, vectors = np.linalg.eig(matrix) if shapes else (np.linalg.eigvals(matrix), matrix[:0])
    finite = np.abs(inverses) > _INFINITE / shift
    return shift + 1 / inverses[finite].astype(complex), vectors[:count, finite]


def tracking_steps(top_speed: float, rows: int) -> tuple[Array, int]:
    """Speeds from rest, and how many make one row: too long a step would lose the thread."""
    finer = math.ceil(20 / (rows - 1))
    return np.linspace(0, top_speed, finer * (rows - 1) + 1), finer


def ever_among(ranks: Indices, wanted: Sequence[int]) -> Indices:
    """The branches that, at some speed, are among so many of the lowest modes."""
    return ranks[:, ((ranks >= 0) & (ranks < np.array(wanted)[:, None])).any(axis=0)]


def track(shapes: Sequence[ComplexArray], least: float = 0.25) -> Indices:
    """[speed, branch]: which mode continues each branch, or −1 where none does.

    `shapes` holds a matrix per speed, a column per mode, scaled so that its squares add up to
    energy. Each mode goes to the branch that it most resembles; one like no other starts a branch.
    """
    latest = np.zeros((len(shapes[0]), 0), complex)
    steps = []
    for modes in shapes:
        modes = modes / np.linalg.norm(modes, axis=0)
        likeness = np.abs(latest.conj().T @ modes) ** 2
        step: dict[int, int] = {}
        while likeness.size and likeness.max() > least:
            branch, mode = divmod(int(likeness.argmax()), likeness.shape[1])
            step[branch], likeness[branch], likeness[:, mode] = mode, 0, 0
        new = [mode for mode in range(modes.shape[1]) if mode not in step.values()]
        step |= enumerate(new, latest.shape[1])
        latest = np.hstack([latest, modes[:, new]])
        latest[:, list(step)] = modes[:, list(step.values())]
        steps.append(step)
    return np.array(
        [[step.get(branch, -1) for branch in range(latest.shape[1])] for step in steps], np.intp
    )
