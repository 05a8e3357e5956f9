"""Undamped modes, with their energy shares: Bᵀ k B θ = ω² J θ.

This is the eigenproblem of NASA TM-73718 for any linear network with rigid gears.
"""

import math
from dataclasses import dataclass

import numpy as np

from rotordyn.errors import SolverLimitError
from rotordyn.mechanics.torsion.mixed import MixedSystem
from rotordyn.mechanics.torsion.network import Mesh, Network, in_series, mesh_of
from rotordyn.numerics.arrays import Array
from rotordyn.numerics.linear import solve

_DENSE_FREEDOMS = 400
_LOWEST_RESOLVED = 1e-11  # the lowest frequency, over the highest, that keeps five digits
_REPEATED = 1e-9  # eigenvalues this close, relatively, are one repeated mode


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
    while True:  # ends, since the mesh only grows and `mesh_of` bounds it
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
    """At least `count` if there are so many, and on until one lies above `up_to`."""
    modes = lowest_modes(mesh, count)
    while count < mesh.mode_count and modes.frequencies[-1] <= up_to:
        count *= 4
        modes = lowest_modes(mesh, count)
    return modes


def lowest_modes(mesh: Mesh, count: int) -> Modes:
    """By Lanczos's method where they are few of many, and otherwise from `all_modes`."""
    if len(mesh.inertia) > _DENSE_FREEDOMS and 4 * count < mesh.mode_count:
        return _sparse_modes(mesh, count)
    return all_modes(mesh)[0].first(count)


def all_modes(mesh: Mesh) -> tuple[Modes, Array, Array]:
    """Also the angles and twists of the static shapes of the stations without inertia.

    The frequencies are the singular values of √k B / √M. Never squaring that matrix keeps twice as
    many digits as `numerics.eigen.modes` where stiffnesses or inertias differ hugely, as
    tests/mechanics/test_special_forms.py shows.
    """
    root = np.sqrt(mesh.stiffness)[:, None]
    factor, massive = root * mesh.twist_matrix(), mesh.inertia > 0
    scale = mesh.inertia[massive] ** -0.5
    moving = factor[:, massive] * scale
    basis, triangle = np.linalg.qr(factor[:, ~massive])
    followed = basis.T @ moving  # a station without inertia takes up all the strain that it can
    strains, frequencies, shapes = np.linalg.svd(moving - basis @ followed, full_matrices=False)
    keep = np.arange(mesh.mode_count)[::-1]
    if len(keep) and frequencies[keep[0]] < _LOWEST_RESOLVED * np.abs(moving).max():
        raise SolverLimitError("stiffnesses or inertias differ too much")
    static = np.zeros((len(massive), len(triangle)))
    static[~massive] = solve(triangle, np.eye(len(triangle)))
    angles = -static @ followed @ shapes[keep].T
    angles[massive] = scale[:, None] * shapes[keep].T
    per_root = np.divide(1, root, np.zeros_like(root), where=root > 0)
    twists = per_root * strains[:, keep] * frequencies[keep]
    return Modes(mesh, frequencies[keep].astype(float), angles, twists), static, per_root * basis


def lowest_eigenvalue_bound(mesh: Mesh) -> float:
    """Below the first eigenvalue, by Dunkerley, and it makes a free train's K invertible."""
    return float(in_series(mesh.stiffness[mesh.stiffness > 0]) / mesh.inertia.sum())


def _sparse_modes(mesh: Mesh, count: int) -> Modes:
    from scipy.sparse.linalg import ArpackError, LinearOperator, eigsh

    shift, root = lowest_eigenvalue_bound(mesh), np.sqrt(mesh.inertia)[:, None]
    deflect, size = MixedSystem(mesh).static_solver(shift), len(root)
    known, values = root * mesh.rigid_shapes, np.zeros(0)
    starts = np.random.default_rng(0)

    def flexibility(vector: Array) -> Array:
        vector = vector - known @ (known.T @ vector)
        moved: Array = (root * deflect(root * vector[:, None])[0])[:, 0]
        return moved - known @ (known.T @ moved)

    # Lanczos can pass over a repeated mode, so go on until what is left is all higher.
    while True:
        try:
            operator = LinearOperator((size, size), flexibility, dtype=float)
            wanted = 1 if len(values) else count
            new, vectors = eigsh(operator, wanted, v0=starts.normal(size=size), maxiter=100)
        except ArpackError:  # a tight cluster of modes
            return all_modes(mesh)[0].first(count)
        if len(values) and new[0] <= np.sort(values)[-count] * (1 + _REPEATED):
            break
        known, values = np.hstack([known, vectors]), np.append(values, new)
    order = np.argsort(-values)[:count]
    angles, twists = deflect(root * known[:, -len(values) :][:, order] / values[order])
    twists[mesh.stiffness == 0] = 0
    return Modes(mesh, np.sqrt(1 / values[order] - shift), angles, twists)
