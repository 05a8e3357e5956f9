"""One body of a section under its four loads, as `disks/rotor.py` names them."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rotordyn.mechanics.axisymmetric.contact import Contact, Grip
from rotordyn.mechanics.axisymmetric.contour import Contour, Corner
from rotordyn.mechanics.axisymmetric.elements import Elements, principal
from rotordyn.numerics.arrays import Array, ComplexArray, Flags, Indices

_ON_THE_ARC = 1e-6  # a node this far beyond a fillet's end, relatively, is that end
_AT_THE_FACE = 1e-9  # a node this near a face, over the outer radius, is on it


@dataclass(frozen=True, eq=False)
class State:
    """At one speed."""

    movement: ComplexArray  # u + i w of each node
    field: Array  # [principal stress, node]; the middle one is the hoop stress
    grip: Grip | None


@dataclass(frozen=True)
class Body:
    contour: Contour
    elements: Elements
    loaded: tuple[tuple[float, float], tuple[float, float]]  # from z to z, on the bore and the rim
    shaft_stiffness: float | None = (
        None  # the force t σr for each unit of squeeze, if fitted on one
    )

    @property
    def nodes(self) -> ComplexArray:
        return self.elements.nodes

    def state(self, loads: Array, shaft_reach: float) -> State:
        """On a shaft, the contact takes the place of the force at the bore."""
        displacement, grip = self._unit_displacements @ loads, None
        if self._contact:
            displacement, grip = self._contact.pressed(displacement, shaft_reach)
        movement = [1, 1j] @ displacement.reshape(2, -1)
        return State(movement, principal(self.elements.stress(displacement)), grip)

    @cached_property
    def is_bounded(self) -> Flags:
        """For each node: whether it is far enough from every sharp corner to be believed."""
        found = np.ones(len(self.nodes), bool)
        for corner in self.contour.corners:
            if not corner.fillet:
                found &= np.abs(self.nodes - corner.point) >= corner.reach
        return found

    def nodes_on(self, corner: Corner) -> Indices:
        """Those of its arc."""
        is_fillet = self.contour.turns[self.elements.mesh.edges] < 0
        nodes = np.unique(self.elements.boundary[is_fillet])
        return nodes[np.abs(self.nodes[nodes] - corner.middle) <= corner.reach * (1 + _ON_THE_ARC)]

    def nodes_at(self, radius: float) -> Indices:
        """Those of its inner or outer face, of which a full round leaves only a point."""
        return np.flatnonzero(np.abs(self.nodes.real - radius) <= _AT_THE_FACE * self.contour.outer)

    def mean_over(self, radius: float, values: Array) -> float:
        """Across its inner or outer face."""
        widths = self._widths(radius, (-np.inf, np.inf))
        if widths.any():
            return float(np.average(values, weights=widths))
        return float(values[self.nodes_at(radius)].mean())

    def _widths(self, radius: float, between: tuple[float, float]) -> Array:
        mesh, (low, high) = self.elements.mesh, between
        is_within = (low < mesh.middles.imag) & (mesh.middles.imag < high)
        sides = np.flatnonzero(np.isin(mesh.edges, self.contour.face(radius)) & is_within)
        return self.elements.widths(sides)

    @cached_property
    def _contact(self) -> Contact | None:
        if self.shaft_stiffness is None:
            return None
        widths = self._widths(self.contour.inner, self.loaded[0])
        return Contact(self.elements, widths, self.shaft_stiffness)

    @cached_property
    def _unit_displacements(self) -> Array:
        """[freedom, load]."""
        return np.column_stack([self.elements.displacement(load) for load in self._unit_loads()])

    def _unit_loads(self) -> Iterator[Array]:
        """One at a time, since memory is scarcest while the first is being solved."""
        yield self.elements.spin_load
        yield self.elements.heat_load
        inwards = -1.0 if self.shaft_stiffness is None else 0.0
        faces = zip(
            (self.contour.inner, self.contour.outer), self.loaded, (inwards, 1), strict=True
        )
        for radius, between, sign in faces:
            widths = self._widths(radius, between)
            yield np.append(sign * radius * widths / (widths.sum() or 1.0), 0 * widths)
