"""The lowest modes of a large train, from its flexibility (K − σ J)⁻¹ and no dense matrix.

√J (K − σ J)⁻¹ √J has the eigenvalues 1 / (ω² − σ), so the modes just above σ stand out. This is
the spectral transformation of Ericsson and Ruhe (Mathematics of Computation 35, 1980).
"""

import numpy as np

from rotordyn.mechanics.torsion.mixed import MixedSystem
from rotordyn.mechanics.torsion.network import Mesh
from rotordyn.numerics.arrays import Array, scattered

Found = tuple[Array, Array, Array]  # frequencies, angles and twists, as in `Modes`

_SLICE = 60  # modes at one σ; the cost of a slice grows as the square of this
_LAST_FEW = 8  # of the known modes, among which the next σ is put
_LEAST_GAP = 1e-6  # between two eigenvalues, relatively, for σ to lie between them
_REPEATED = 1e-9  # eigenvalues this close, relatively, are one repeated mode
_LEAST_RESOLVED = 1e-9  # the last 1 / (ω² − σ) over the first, which still keeps seven digits


def by_lanczos(mesh: Mesh, shift: float, known: Found, count: int) -> Found | None:
    """In slices, each with σ in a gap among the last modes found. None if it does not converge.

    The first σ is −`shift`.
    """
    while len(known[0]) < count:
        squares, kept, sigma = known[0] ** 2, 0, -shift
        gaps = (np.diff(squares) / squares[1:])[-_LAST_FEW:]
        if gaps.max(initial=0) > _LEAST_GAP:
            kept = len(squares) - len(gaps) + int(gaps.argmax())
            sigma = float(squares[kept - 1] + squares[kept]) / 2
        wanted = min(count, len(squares) + _SLICE) if kept or not len(squares) else count
        if (new := _slice(mesh, sigma, wanted - kept)) is None:
            return None
        frequencies, angles, twists = (
            np.concatenate([old[..., :kept], more], axis=-1)
            for old, more in zip(known, new, strict=True)
        )
        known = frequencies, angles, twists
    return known


def by_flexibility(mesh: Mesh, shift: float, count: int) -> Found | None:
    """Where few freedoms have inertia, a load on each gives the whole flexibility that matters."""
    massive, root = np.flatnonzero(mesh.inertia), np.sqrt(mesh.inertia)[:, None]
    loads = np.zeros((len(root), len(massive)))
    loads[massive, range(len(massive))] = root[massive, 0]
    rigid = root * mesh.rigid_shapes
    loads -= root * rigid @ rigid[massive].T
    angles, twists = MixedSystem(mesh).static_solver(shift)(loads)
    values, vectors = np.linalg.eigh((root * angles)[massive])
    values, vectors = values[::-1][:count], vectors[:, ::-1][:, :count]
    if values[-1] < _LEAST_RESOLVED * values[0]:
        return None
    twists[mesh.stiffness == 0] = 0
    return np.sqrt(1 / values - shift), angles @ vectors / values, twists @ vectors / values


def _slice(mesh: Mesh, sigma: float, count: int) -> Found | None:
    """The `count` modes next above ω² = σ."""
    from scipy.sparse.linalg import ArpackError, LinearOperator, eigsh

    deflect, root = MixedSystem(mesh).static_solver(-sigma), np.sqrt(mesh.inertia)[:, None]
    known, values, size = root * mesh.rigid_shapes, np.zeros(0), len(root)

    def flexibility(vector: Array) -> Array:
        vector = vector - known @ (known.T @ vector)
        moved: Array = (root * deflect(root * vector[:, None])[0])[:, 0]
        return moved - known @ (known.T @ moved)

    # Lanczos can pass over a repeated mode, so go on until what is left is all higher.
    for start in scattered(count + 2, size):
        try:
            operator = LinearOperator((size, size), flexibility, dtype=float)
            wanted = 1 if len(values) else count
            new, vectors = eigsh(operator, wanted, which="LA", v0=start, maxiter=100)
        except ArpackError:  # a tight cluster of modes
            return None
        if len(values) and new[0] <= np.sort(values)[-count] * (1 + _REPEATED):
            break
        known, values = np.hstack([known, vectors]), np.append(values, new)
    else:  # it cannot have missed so many, so what it finds is rounding error
        return None
    order = np.argsort(-values)[:count]
    angles, twists = deflect(root * known[:, -len(values) :][:, order] / values[order])
    twists[mesh.stiffness == 0] = 0
    return np.sqrt(1 / values[order] + sigma), angles, twists
