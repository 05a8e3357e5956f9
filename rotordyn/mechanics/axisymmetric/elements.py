"""Linear elasticity of a solid of revolution, on six-node triangles with curved sides.

For one radian, with the strains ε = (∂u/∂r, u/r, ∂w/∂z, ∂u/∂z + ∂w/∂r) and a test field v:

    ∫ σ(ε − α T) · ε(v) r dA = ∫ ρ Ω² r v_r r dA + ∫ σr v_r r dz

This is the axisymmetric element of Zienkiewicz and Taylor, The Finite Element Method. It holds for
small strains and a Poisson's ratio up to about 0.49.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
import skfem
from scipy.sparse import coo_array
from scipy.sparse.linalg import splu

from rotordyn.errors import SolverLimitError
from rotordyn.mechanics.axisymmetric.mesh import Mesh
from rotordyn.mechanics.solids import Solid
from rotordyn.numerics.arrays import Array, ComplexArray, Indices

_SIX_POINTS = 4  # the order of Gauss's rule
_SIMPSON = np.array([1, 4, 1]) / 6
_NORMAL = np.array([1.0, 1.0, 1.0, 0.0])  # the components that a change of volume has


def strain(field: Any, radius: Array) -> Array:
    """Radial, hoop, axial and shear. On the axis, u / r is ∂u/∂r."""
    (radial, across), (along, axial) = field.grad
    hoop = np.divide(np.asarray(field)[0], radius, out=radial.copy(), where=radius > 0)
    return np.array([radial, hoop, axial, across + along])


def hooke(solid: Solid) -> Array:
    """σ = λ tr(ε) + 2 G ε, as a matrix."""
    shear = solid.hoop_modulus / (2 * (1 + solid.poisson))
    lame = 2 * shear * solid.poisson / (1 - 2 * solid.poisson)
    return np.asarray(lame * np.outer(_NORMAL, _NORMAL) + shear * np.diag(1 + _NORMAL))


def principal(stress: Array) -> Array:
    """The larger in the plane of the section, the hoop stress, and the smaller."""
    radial, hoop, axial, shear = stress
    mean, swing = (radial + axial) / 2, np.hypot((radial - axial) / 2, shear)
    return np.array([mean + swing, hoop, mean - swing])


@dataclass(frozen=True)
class Elements:
    """A displacement or a load has u and w for each node in turn."""

    mesh: Mesh
    solid: Solid
    temperature: tuple[tuple[float, ...], tuple[float, ...]]  # radii, rises

    @cached_property
    def nodes(self) -> ComplexArray:
        return np.asarray([1, 1j] @ self._curved.doflocs)

    @property
    def triangles(self) -> Indices:
        """[node, triangle]: three corners, and the middles of sides 0–1, 1–2 and 0–2."""
        return np.asarray(self._curved.dofs.element_dofs, np.intp)

    @cached_property
    def boundary(self) -> Indices:
        """[side, node]: the start, middle and end of each."""
        count, points = len(self.mesh.middles), len(self.mesh.points)
        starts = np.arange(count)
        ends = (starts + 1) % count
        known = np.ravel_multi_index(np.sort(self._straight.facets, axis=0), (points, points))
        wanted = np.ravel_multi_index(np.sort([starts, ends], axis=0), (points, points))
        order = np.argsort(known)
        return np.column_stack([starts, points + order[known[order].searchsorted(wanted)], ends])

    def widths(self, sides: Indices) -> Array:
        """Each node's share of the length of these sides of the boundary, by Simpson's rule."""
        nodes = self.boundary[sides]
        lengths = np.abs(self.nodes[nodes[:, 2]] - self.nodes[nodes[:, 0]])
        shares = np.outer(lengths, _SIMPSON).ravel()
        return np.asarray(np.bincount(nodes.ravel(), shares, len(self.nodes)), float)

    def moment(self, power: int) -> float:
        """∫ ρ r^power dV, round the whole circle."""
        integrand = self._radii ** (power + 1) * self._basis.dx
        return math.tau * self.solid.density * float(integrand.sum())

    @property
    def spin_load(self) -> Array:
        """At 1 rad/s."""

        def pull(test: Any, at: Any) -> Any:
            return self.solid.density * at.x[0] ** 2 * test[0]

        return np.asarray(skfem.LinearForm(pull).assemble(self._basis))

    @property
    def heat_load(self) -> Array:
        held = np.tensordot(hooke(self.solid), self._free_strain(self._radii), 1)

        def push(test: Any, at: Any) -> Any:
            return (held * strain(test, self._radii)).sum(axis=0) * self._radii

        return np.asarray(skfem.LinearForm(push).assemble(self._basis))

    def displacement(self, load: Array) -> Array:
        """The load may have a column for each of several cases."""
        found = np.zeros_like(load)
        found[self._free] = self._factors.solve(load[self._free])
        return found

    def stress(self, displacement: Array) -> Array:
        """[component, node], with the temperature."""
        strains = (self._to_strain @ displacement).reshape(4, -1)
        return np.asarray(hooke(self.solid) @ (strains - self._free_strain(self.nodes.real)))

    def _free_strain(self, radius: Array) -> Array:
        rise = np.interp(radius, *self.temperature)
        return np.asarray(np.multiply.outer(_NORMAL, self.solid.hoop_expansion * rise))

    @cached_property
    def _straight(self) -> Any:
        points = self.mesh.points
        corners = np.ascontiguousarray(self.mesh.triangles.T)
        return skfem.MeshTri1(np.array([points.real, points.imag]), corners)

    @cached_property
    def _curved(self) -> Any:
        straight = self._straight
        middles = straight.p[:, straight.facets].mean(axis=1)
        nodes = np.ascontiguousarray(np.hstack([straight.p, middles]))
        nodes[:, self.boundary[:, 1]] = self.mesh.middles.real, self.mesh.middles.imag
        return replace(skfem.MeshTri2.from_mesh(straight), doflocs=nodes)

    @cached_property
    def _basis(self) -> Any:
        element = skfem.ElementVector(skfem.ElementTriP2())
        return skfem.Basis(self._curved, element, intorder=_SIX_POINTS)

    @cached_property
    def _radii(self) -> Array:
        """[triangle, Gauss point]."""
        return np.asarray(self._basis.global_coordinates()[0])

    @cached_property
    def _free(self) -> Indices:
        """One node is held axially, and those on the axis radially."""
        held = np.append(1, 2 * np.flatnonzero(self.nodes.real == 0))
        return np.setdiff1d(np.arange(2 * len(self.nodes)), held)

    @cached_property
    def _factors(self) -> Any:
        law, radii = hooke(self.solid), self._radii

        def energy(trial: Any, test: Any, at: Any) -> Any:
            stress = np.tensordot(law, strain(trial, radii), 1)
            return (stress * strain(test, radii)).sum(axis=0) * radii

        stiffness = skfem.BilinearForm(energy).assemble(self._basis)[self._free][:, self._free]
        symmetric = {"diag_pivot_thresh": 0, "options": {"SymmetricMode": True}}
        return splu(stiffness.tocsc(), "MMD_AT_PLUS_A", **symmetric)

    @cached_property
    def _to_strain(self) -> Any:
        """Each element's strain at its own nodes, averaged over the elements that meet there."""
        places, nodes, count = skfem.ElementTriP2.doflocs.T, self.triangles.T, len(self.nodes)
        basis = skfem.Basis(self._curved, self._basis.elem, quadrature=(places, np.ones(6)))
        areas = basis.mapping.detDF(places)
        if (areas * areas[:, :1] <= 0).any():
            fix = "raise section.refinement, or thicken the knife edge beside a fillet"
            raise SolverLimitError("an element of its mesh is folded", fix)
        strains = np.array([strain(field, self.nodes.real[nodes]) for (field,) in basis.basis])
        strains /= np.bincount(nodes.ravel())[nodes]
        rows = np.broadcast_to(nodes + count * np.arange(4)[:, None, None], strains.shape)
        columns = np.broadcast_to(basis.element_dofs[:, None, :, None], strains.shape)
        kept = strains != 0
        return coo_array(
            (strains[kept], (rows[kept], columns[kept])), (4 * count, 2 * count)
        ).tocsr()
