"""Undamped modes, with their energy shares and damping ratios."""

import math
from dataclasses import dataclass

import numpy as np

from rotordyn.mechanics.arrays import Array
from rotordyn.mechanics.torsion.mixed import MixedSystem
from rotordyn.mechanics.torsion.network import Mesh, Network, in_series, mesh_of

_DENSE_FREEDOMS = 400


@dataclass(frozen=True)
class Modes:
    """Elastic modes, ascending, of unit modal inertia."""

    mesh: Mesh
    frequencies: Array
    angles: Array  # [freedom, mode]
    twists: Array  # [link, mode]; it is 0 for a link that only damps

    def first(self, count: int) -> "Modes":
        return Modes(
            self.mesh, self.frequencies[:count], self.angles[:, :count], self.twists[:, :count]
        )

    def strain_shares(self) -> Array:
        """[spring, mode]."""
        mesh = self.mesh
        shares = np.zeros((len(mesh.network.springs), len(self.frequencies)))
        np.add.at(
            shares, mesh.spring, mesh.stiffness[:, None] * (self.twists / self.frequencies) ** 2
        )
        return shares

    def shaft_kinetic_shares(self) -> Array:
        """[spring, mode]."""
        spring, node, inertia = self.mesh.shaft_inertia
        shares = np.zeros((len(self.mesh.network.springs), len(self.frequencies)))
        np.add.at(shares, spring, inertia[:, None] * self.angles[self.mesh.freedom[node]] ** 2)
        return shares


def converged_modes(network: Network, count: int, up_to: float = 0.0) -> Modes:
    """`count` modes if there are so many, and on past `up_to`, on a mesh that suits them."""
    travel = sum(math.sqrt(s.inertia / s.stiffness) for each in network.springs for s in each.steps)
    top = up_to
    while True:
        modes = modes_past(mesh_of(network, top), count, up_to)
        if not travel:
            return modes
        if len(modes.frequencies) < count or modes.frequencies[-1] <= up_to:
            top = max(2 * top, 1 / travel)
        elif modes.frequencies[-1] > top:
            top = min(1.1 * float(modes.frequencies[-1]), max(4 * top, count * math.pi / travel))
        else:
            return modes


def modes_past(mesh: Mesh, count: int, up_to: float) -> Modes:
    modes = lowest_modes(mesh, count)
    while count < mesh.mode_count and modes.frequencies[-1] <= up_to:
        count *= 4
        modes = lowest_modes(mesh, count)
    return modes


def lowest_modes(mesh: Mesh, count: int) -> Modes:
    if len(mesh.inertia) > _DENSE_FREEDOMS and 4 * count < mesh.mode_count:
        return _sparse_modes(mesh, count)
    return all_modes(mesh)[0].first(count)


def all_modes(mesh: Mesh) -> tuple[Modes, Array, Array]:
    """Also the angles and twists of the static shapes of the stations without inertia.

    The frequencies are the singular values of √k B / √M. Never squaring that matrix keeps twice as
    many digits where stiffnesses or inertias differ hugely.
    """
    root = np.sqrt(mesh.stiffness)[:, None]
    factor, massive = root * mesh.twist_matrix(), mesh.inertia > 0
    scale = mesh.inertia[massive] ** -0.5
    moving = factor[:, massive] * scale
    basis, triangle = np.linalg.qr(factor[:, ~massive])
    followed = basis.T @ moving  # a station without inertia takes up all the strain that it can
    strains, frequencies, shapes = np.linalg.svd(moving - basis @ followed, full_matrices=False)
    keep = np.arange(mesh.mode_count)[::-1]
    if len(keep) and frequencies[keep[0]] < 1e-11 * np.abs(moving).max():
        raise ArithmeticError("stiffnesses or inertias differ too much")
    static = np.zeros((len(massive), len(triangle)))
    static[~massive] = np.linalg.inv(triangle)
    angles = -static @ followed @ shapes[keep].T
    angles[massive] = scale[:, None] * shapes[keep].T
    per_root = np.divide(1, root, np.zeros_like(root), where=root > 0)
    twists = per_root * strains[:, keep] * frequencies[keep]
    return Modes(mesh, frequencies[keep].astype(float), angles, twists), static, per_root * basis


def _low_shift(mesh: Mesh) -> float:
    """Below the first eigenvalue, by Dunkerley, and it makes a free train's K invertible."""
    return float(in_series(mesh.stiffness[mesh.stiffness > 0]) / mesh.inertia.sum())


def _sparse_modes(mesh: Mesh, count: int) -> Modes:
    from scipy.sparse.linalg import ArpackError, LinearOperator, eigsh

    shift, root = _low_shift(mesh), np.sqrt(mesh.inertia)[:, None]
    solve, size = MixedSystem(mesh).static_solver(shift), len(root)
    known, values = root * mesh.rigid_shapes, np.zeros(0)
    starts = np.random.default_rng(0)

    def flexibility(vector: Array) -> Array:
        vector = vector - known @ (known.T @ vector)
        moved: Array = (root * solve(root * vector[:, None])[0])[:, 0]
        return moved - known @ (known.T @ moved)

    # Lanczos can pass over a repeated mode, so go on until what is left is all higher.
    while True:
        try:
            operator = LinearOperator((size, size), flexibility, dtype=float)
            wanted = 1 if len(values) else count
            new, vectors = eigsh(operator, wanted, v0=starts.normal(size=size), maxiter=100)
        except ArpackError:  # a tight cluster of modes
            return all_modes(mesh)[0].first(count)
        if len(values) and new[0] <= np.sort(values)[-count] * (1 + 1e-9):
            break
        known, values = np.hstack([known, vectors]), np.append(values, new)
    order = np.argsort(-values)[:count]
    angles, twists = solve(root * known[:, -len(values) :][:, order] / values[order])
    twists[mesh.stiffness == 0] = 0
    return Modes(mesh, np.sqrt(1 / values[order] - shift), angles, twists)


def damping_ratios(modes: Modes, modal_ratio: float) -> Array:
    """From the complex roots, each matched by shape to the undamped mode that it grew from.

    The roots come from the low modes and the static shapes that the dampers' torques add to them.
    """
    mesh, count = modes.mesh, len(modes.frequencies)
    dampers = np.flatnonzero(mesh.damping)
    if not (len(dampers) and count):
        return np.full(count, modal_ratio)
    low, rigid = lowest_modes(mesh, count + 30), mesh.rigid_shapes.shape[1]
    unit = math.sqrt(modes.frequencies[0] * modes.frequencies[-1])
    slip = np.sqrt(mesh.damping[dampers, None]) * mesh.twist_matrix(dampers)
    shapes = np.hstack([mesh.rigid_shapes, low.angles])
    loads = slip.T if len(dampers) <= 60 else slip.T @ (slip @ shapes)
    extra = unit * _static_shapes(low, shapes, loads)
    basis, known = np.hstack([shapes, extra]), shapes.shape[1]
    frequency = np.concatenate([np.zeros(rigid), low.frequencies / unit, np.ones(extra.shape[1])])
    inertia = basis.T @ (mesh.inertia[:, None] * basis)
    damping = (slip @ basis).T @ (slip @ basis) / unit
    damping[range(known), range(known)] += 2 * modal_ratio * frequency[:known]
    # With s = 1 + 1/μ, a root at infinity (no inertia) becomes μ = 0, and none lies at s = 1.
    size, at_one = len(inertia), inertia + damping + np.diag(frequency**2)
    lower = -np.linalg.solve(at_one, np.hstack([inertia, 2 * inertia + damping]))
    inverses, vectors = np.linalg.eig(np.vstack([np.eye(2 * size)[size:], lower]))
    swinging = (inverses.imag < 0) & (np.abs(inverses) > 1e-9)
    roots, motion = 1 + 1 / inverses[swinging], vectors[:size, swinging]
    energy = np.abs(np.einsum("ir,ij,jr->r", motion.conj(), inertia, motion))
    shares = np.abs(motion[:known]) ** 2 / np.maximum(energy, 1e-300)
    shares[:, roots.imag < 1e-6 * np.maximum(np.abs(roots), frequency[rigid])] = 0
    # An overdamped mode has no such root, and keeps its plain ratio c / 2ω.
    ratios = np.diag(damping)[rigid:known] / (2 * frequency[rigid:known])
    while shares.size and shares.max() > 0.05:
        mode, root = np.unravel_index(shares.argmax(), shares.shape)
        if mode >= rigid:
            ratios[mode - rigid] = -roots[root].real / abs(roots[root])
        shares[mode], shares[:, root] = 0, 0
    return np.where(ratios[:count] > 1e-12, ratios[:count], 0.0)


def _static_shapes(modes: Modes, shapes: Array, loads: Array) -> Array:
    """What `loads` add to `shapes` (the rigid ones, then `modes`), of unit stiffness."""
    mesh, root = modes.mesh, np.sqrt(modes.mesh.stiffness)[:, None]
    angles, twists = MixedSystem(mesh).static_solver(modes.frequencies[0] ** 2)(loads)
    sizes = np.linalg.norm(root * twists, axis=0)
    amounts = shapes.T @ (mesh.inertia[:, None] * angles)
    angles -= shapes @ amounts
    twists -= modes.twists @ amounts[mesh.rigid_shapes.shape[1] :]
    used = sizes > 1e-9 * sizes.max()
    _, left, mixes = np.linalg.svd((root * twists)[:, used] / sizes[used], full_matrices=False)
    new = left > 1e-6
    return np.asarray(angles[:, used] / sizes[used] @ mixes[new].T / left[new])
