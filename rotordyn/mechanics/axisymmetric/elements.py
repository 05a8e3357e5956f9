"""Linear elasticity of a solid of revolution, on six-node triangles with curved sides.

For one radian, with the strains ε = (∂u/∂r, u/r, ∂w/∂z, ∂u/∂z + ∂w/∂r) and a test field v:

    ∫ σ(ε − α T) · ε(v) r dA = ∫ ρ Ω² r v_r r dA + ∫ σr v_r r dz

This is the axisymmetric element of Zienkiewicz and Taylor, The Finite Element Method. It holds for
small strains and a Poisson's ratio up to about 0.49.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
import skfem
from scipy.sparse import bmat, coo_array
from scipy.sparse.linalg import splu

from rotordyn.errors import SolverLimitError
from rotordyn.mechanics.axisymmetric.mesh import Mesh
from rotordyn.mechanics.solids import Solid
from rotordyn.numerics.arrays import Array, ComplexArray, Indices

_SIX_POINTS = 4  # the order of Gauss's rule
_PANEL = 2  # columns that SuperLU takes at once; its default needs more memory, and is no quicker
_TRIANGLES_AT_ONCE = 8000  # since assembly takes 4 kB for each, five times what it leaves
_SIMPSON = np.array([1, 4, 1]) / 6


def lame_constants(solid: Solid) -> tuple[float, float]:
    """λ and G, for σ = λ tr(ε) + 2 G ε."""
    shear = solid.hoop_modulus / (2 * (1 + solid.poisson))
    return 2 * shear * solid.poisson / (1 - 2 * solid.poisson), shear


def stiffness(basis: Any, solid: Solid) -> Any:
    """∫ σ(ε(trial)) · ε(test) r dA, in blocks by the directions of the two fields."""
    lame, shear = lame_constants(solid)

    def radial(trial: Any, test: Any, at: Any) -> Any:
        (u_r, u_z), (v_r, v_z), r = trial.grad, test.grad, at.x[0]
        u_hoop, v_hoop = trial / r, test / r
        swelling = lame * (u_r + u_hoop) * (v_r + v_hoop)
        return (swelling + shear * (2 * u_r * v_r + 2 * u_hoop * v_hoop + u_z * v_z)) * r

    def axial(trial: Any, test: Any, at: Any) -> Any:
        (w_r, w_z), (v_r, v_z), r = trial.grad, test.grad, at.x[0]
        return ((lame + 2 * shear) * w_z * v_z + shear * w_r * v_r) * r

    def axial_on_radial(trial: Any, test: Any, at: Any) -> Any:
        (w_r, w_z), (v_r, v_z), r = trial.grad, test.grad, at.x[0]
        return (lame * w_z * (v_r + test / r) + shear * w_r * v_z) * r

    first, across, last = (
        skfem.BilinearForm(form).assemble(basis) for form in (radial, axial_on_radial, axial)
    )
    return bmat([[first, across], [across.T, last]], "csc")


def principal(stress: Array) -> Array:
    """The larger in the plane of the section, the hoop stress, and the smaller."""
    radial, hoop, axial, shear = stress
    mean, swing = (radial + axial) / 2, np.hypot((radial - axial) / 2, shear)
    return np.array([mean + swing, hoop, mean - swing])


@dataclass(frozen=True)
class Elements:
    """A displacement or a load lists u at every node, and then w."""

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
        integrand = skfem.Functional(lambda at: at.x[0] ** (power + 1))
        return math.tau * self.solid.density * float(sum(map(integrand.assemble, self._bases())))

    @property
    def spin_load(self) -> Array:
        """At 1 rad/s."""
        radial = self._load(lambda test, at: self.solid.density * at.x[0] ** 2 * test)
        return np.append(radial, 0 * radial)

    @property
    def heat_load(self) -> Array:
        radial = self._load(lambda test, at: self._held(at.x[0]) * (test.grad[0] * at.x[0] + test))
        axial = self._load(lambda test, at: self._held(at.x[0]) * test.grad[1] * at.x[0])
        return np.append(radial, axial)

    def displacement(self, load: Array) -> Array:
        """The load may have a column for each of several cases."""
        found = np.zeros_like(load)
        found[self._free] = self._factors.solve(load[self._free])
        return found

    def stress(self, displacement: Array) -> Array:
        """Radial, hoop, axial and shear, at each node. On the axis, u / r is ∂u/∂r."""
        (u, w), radius = displacement.reshape(2, -1), self.nodes.real
        (u_r, u_z), (w_r, w_z) = ((it.real, it.imag) for it in (self._slopes @ u, self._slopes @ w))
        strains = np.array([u_r, np.divide(u, radius, u_r.copy(), where=radius > 0), w_z])
        lame, shear = lame_constants(self.solid)
        normal = lame * strains.sum(axis=0) + 2 * shear * strains - self._held(radius)
        return np.vstack([normal, shear * (u_z + w_r)])

    def _held(self, radius: Array) -> Array:
        """The pressure that would stop the heat from swelling it: (3 λ + 2 G) α T."""
        lame, shear = lame_constants(self.solid)
        rise = np.interp(radius, *self.temperature)
        return np.asarray((3 * lame + 2 * shear) * self.solid.hoop_expansion * rise)

    def _load(self, form: Callable[[Any, Any], Any]) -> Array:
        return np.asarray(sum(map(skfem.LinearForm(form).assemble, self._bases())))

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
    def _batches(self) -> list[Indices]:
        """Of triangles."""
        count = len(self.mesh.triangles)
        return np.array_split(np.arange(count), math.ceil(count / _TRIANGLES_AT_ONCE))

    def _bases(self) -> Iterator[Any]:
        """One for each batch. Only the first is kept, which is the whole of a usual mesh."""
        yield self._first_basis
        for batch in self._batches[1:]:
            yield self._basis(batch, intorder=_SIX_POINTS)

    @cached_property
    def _first_basis(self) -> Any:
        return self._basis(self._batches[0], intorder=_SIX_POINTS)

    def _basis(self, batch: Indices, **rule: Any) -> Any:
        """With a mapping of its own, since the mesh's would keep the Jacobians of every batch."""
        mesh, element = self._curved, skfem.ElementTriP2()
        mapping = skfem.MappingIsoparametric(mesh, element)
        return skfem.Basis(
            mesh, element, mapping, elements=batch, dofs=mesh.dofs, disable_doflocs=True, **rule
        )

    @cached_property
    def _free(self) -> Indices:
        """One node is held axially, and those on the axis radially."""
        held = np.append(np.flatnonzero(self.nodes.real == 0), len(self.nodes))
        return np.delete(np.arange(2 * len(self.nodes)), held)

    @cached_property
    def _factors(self) -> Any:
        matrix = sum(stiffness(it, self.solid)[self._free][:, self._free] for it in self._bases())
        symmetric = {"diag_pivot_thresh": 0, "options": {"SymmetricMode": True}}
        return splu(matrix, "MMD_AT_PLUS_A", panel_size=_PANEL, **symmetric)

    @cached_property
    def _slopes(self) -> Any:
        """∂/∂r + i ∂/∂z at each element's own nodes, averaged over the elements that meet there."""
        meeting = np.bincount(self.triangles.ravel())
        return sum(self._slopes_in(batch, meeting) for batch in self._batches)

    def _slopes_in(self, batch: Indices, meeting: Indices) -> Any:
        places, count = skfem.ElementTriP2.doflocs.T, len(self.nodes)
        basis = self._basis(batch, quadrature=(places, np.ones(6)))
        areas = basis.mapping.detDF(places, batch)
        if (areas * areas[:, :1] <= 0).any():
            fix = "raise section.refinement, or thicken the knife edge beside a fillet"
            raise SolverLimitError("an element of its mesh is folded", fix)
        nodes = basis.element_dofs.T.astype(np.int32)
        slopes = np.stack([field.grad[0] + 1j * field.grad[1] for (field,) in basis.basis], axis=-1)
        slopes /= meeting[nodes, None]
        rows, columns = np.broadcast_arrays(nodes[:, :, None], nodes[:, None, :])
        return coo_array((slopes.ravel(), (rows.ravel(), columns.ravel())), (count, count)).tocsr()
