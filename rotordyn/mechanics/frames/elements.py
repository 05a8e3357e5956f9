"""The curved Timoshenko elements of one member.

With t the tangent and ′ for d/ds, the strains are u′ − θ × t and θ′. A steady force F and moment M,
which the part beyond s exerts on the part before it, add the energy of a preloaded rod:

    2U = ∫ F · [θ × (θ × t) − 2 θ × u′] − M · (θ × θ′) ds

This is the second variation of Simo and Vu-Quoc's rod (Computer Methods in Applied Mechanics and
Engineering 58, 1986), about its unloaded shape. An element's coordinates are the motion at its
start, then the strains at its Gauss points, scaled to unit stiffness. Integrating the strains
gives the motion, so nothing locks, and frequencies err as the eighth power of its length.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rotordyn.mechanics.darrieus.blade import Slices
from rotordyn.mechanics.frames.inertia import Inertia
from rotordyn.mechanics.frames.lines import Points
from rotordyn.mechanics.frames.rotor import Member
from rotordyn.mechanics.frames.vectors import crossing, outer, swing, transposed
from rotordyn.numerics.arrays import Array, ComplexArray
from rotordyn.numerics.linear import solve
from rotordyn.numerics.panels import Panels
from rotordyn.numerics.polynomials import interpolation

POINTS = 4
STRAINS = 6 * POINTS
RULE = Panels((0.0, 1.0), (POINTS,))
_WITH_ENDS = np.array([0, *RULE.points, 1])


@dataclass(frozen=True, eq=False)
class Elements:
    """Arrays are [element, point, ...]. Energies and loads are those of all `copies` together."""

    member: Member
    edges: Array
    copies: int
    gravity: float

    def __len__(self) -> int:
        return len(self.edges) - 1

    def places(self, shares: Array = RULE.points) -> Array:
        """At these shares of each element, in one row."""
        return (self.edges[:-1, None] + np.diff(self.edges)[:, None] * shares).ravel()

    @cached_property
    def lengths(self) -> Array:
        return np.diff(self.edges) * self.member.line.length

    @cached_property
    def weights(self) -> Array:
        return self.lengths[:, None] * RULE.weights

    @cached_property
    def slices(self) -> Slices:
        return self.member.slices(self.places())

    @cached_property
    def axes(self) -> Array:
        return self._by_element(self._points.axes)

    @cached_property
    def inertia(self) -> Inertia:
        return Inertia.of_slices(self._points, self.slices, self.gravity)

    @property
    def mass(self) -> float:
        """Of one copy."""
        return float(self.weights.ravel() @ self.slices.sections.mass_per_length)

    @cached_property
    def motion(self) -> Array:
        """[element, point, 6, coordinate]."""
        return self._integrated(self._rates)

    @cached_property
    def at_the_end(self) -> Array:
        """[element, 6, coordinate]."""
        gain = (self.weights[..., None, None] * self._rates).sum(axis=1)
        return np.asarray(np.eye(6, 6 + STRAINS) + gain)

    def matrix(self, per_length: Array) -> Array:
        """[element, coordinate, coordinate], from a 6 × 6 matrix of one copy at each point."""
        return self._work(self.motion, self.copies * self._by_element(per_length), self.motion)

    def load(self, per_length: Array) -> Array:
        """[element, coordinate], from a force and a moment on one copy at each point."""
        weighted = self.copies * self.weights[..., None] * self._by_element(per_length)
        return np.asarray(np.einsum("epm,epmc->ec", weighted, self.motion))

    def preload(self, at_ends: Array, per_length: Array) -> Array:
        """The stiffness, from F and M at each element's end and the load along it."""
        loads, tangent = self.copies * self._by_element(per_length), self.axes[..., 2]
        force = at_ends[:, None, :3] + self._beyond(loads[..., :3])
        moment = at_ends[:, None, 3:] + self._beyond(loads[..., 3:] + np.cross(tangent, force))
        turn, by_rates = self.motion[:, :, 3:], np.block([2 * crossing(force), crossing(moment)])
        matrix = self._work(turn, swing(outer(force, tangent)), turn)
        matrix += self._work(turn, by_rates, self._rates)
        return (matrix + transposed(matrix)) / 2

    def motion_at(self, places: Array, coordinates: ComplexArray) -> ComplexArray:
        """[place, 6, case], from the coordinates [element, coordinate, case]."""
        fields = np.eye(6, 6 + STRAINS)[None, None], self.motion, self.at_the_end[:, None]
        known = np.concatenate([each @ coordinates[:, None] for each in fields], axis=1)
        return self._between(_WITH_ENDS, known, places)

    def resultants_at(self, places: Array, coordinates: Array) -> Array:
        """[place, 6]: the forces and moments in one copy, in its own axes, from its strains."""
        strains = coordinates[:, 6:].reshape(len(self), POINTS, 6, 1)
        at_points = solve(transposed(self._unit_strains), strains)
        at_points /= self.copies * self.weights[..., None, None]
        return self._between(RULE.points, at_points, places)[..., 0]

    @cached_property
    def _points(self) -> Points:
        return self.member.line.at(self.places())

    @cached_property
    def _unit_strains(self) -> Array:
        roots = self._by_element(np.asarray(np.linalg.cholesky(self.slices.sections.compliance)))
        return np.asarray(roots / np.sqrt(self.copies * self.weights)[..., None, None])

    @cached_property
    def _rates(self) -> Array:
        """u′ and θ′: [element, point, 6, coordinate]."""
        rates = np.zeros((len(self), POINTS, 6, 6 + STRAINS))
        for point in range(POINTS):
            axes, own = self.axes[:, point], self._unit_strains[:, point]
            strains = np.concatenate([axes @ own[:, :3], axes @ own[:, 3:]], axis=1)
            rates[:, point, :, 6 + 6 * point : 12 + 6 * point] = strains
        rates[:, :, :3] -= crossing(self.axes[..., 2]) @ self._integrated(rates)[:, :, 3:]
        return rates

    def _integrated(self, rates: Array) -> Array:
        gain = (RULE.integral @ rates.reshape(len(self), POINTS, -1)).reshape(rates.shape)
        return np.asarray(np.eye(6, 6 + STRAINS) + self.lengths[:, None, None, None] * gain)

    def _beyond(self, vectors: Array) -> Array:
        """Their integral from each point to the end of its element."""
        return np.asarray(self.lengths[:, None, None] * ((RULE.weights - RULE.integral) @ vectors))

    def _work(self, first: Array, matrices: Array, second: Array) -> Array:
        weighted = self.weights[..., None, None] * matrices @ second
        in_rows = len(self), -1, 6 + STRAINS
        return np.asarray(transposed(first.reshape(in_rows)) @ weighted.reshape(in_rows))

    def _between(self, shares: Array, known: ComplexArray, places: Array) -> ComplexArray:
        element = np.searchsorted(self.edges[1:-1], places, "right")
        along = (places - self.edges[element]) / np.diff(self.edges)[element]
        return np.asarray(np.einsum("pk,pkmc->pmc", interpolation(shares, along), known[element]))

    def _by_element(self, at_points: Array) -> Array:
        return at_points.reshape(len(self), POINTS, *at_points.shape[1:])
