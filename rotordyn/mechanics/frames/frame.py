"""One blade with its struts, and the tower, as sparse matrices. The blade stands for all blades.

The coordinates are the motions of the nodes, then the strains of the elements and of the supports.
Only strains have stiffness. Ties, G q = 0, join each element's end to the next node and each
member to the others, so a rigid support or a very stiff member costs no digits.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse

from rotordyn.mechanics.frames.elements import STRAINS
from rotordyn.mechanics.frames.inertia import Inertia
from rotordyn.mechanics.frames.mesh import Mesh
from rotordyn.mechanics.frames.rotor import Joint, Rotor
from rotordyn.mechanics.frames.vectors import UP, crossing, outer, rigid_arm, swing
from rotordyn.numerics.arrays import Array, Flags, Indices

Sparse = Any  # SciPy has no types
Blocks = tuple[Indices, Indices, Array]  # [block, row], [block, column] and their entries
BLADE, TOWER = 0, -1  # among the members


class Link(NamedTuple):
    """A joint that carries one node on a rigid arm from another."""

    base: int
    node: int
    held: Array  # [restraint, motion]


@dataclass(frozen=True, eq=False)
class Frame:
    """Without a tower, its last node is the rigid axis."""

    rotor: Rotor
    mesh: Mesh

    @property
    def size(self) -> int:
        return int(self._first_strains[-1]) + 6 * len(self._springs)

    @property
    def strains(self) -> slice:
        return slice(6 * len(self.positions), None)

    @cached_property
    def positions(self) -> Array:
        """Of the nodes."""
        found = [each.member.line.at(each.edges).position for each in self.mesh]
        return np.vstack(found if self.rotor.tower else [*found, np.zeros(3)])

    @cached_property
    def coordinates(self) -> list[Indices]:
        """For each member, [element, its own coordinate]."""
        return [
            np.hstack([_motions(node + elements), strain + _spread(elements, STRAINS)])
            for each, node, strain in zip(
                self.mesh, self._first_nodes, self._first_strains, strict=False
            )
            for elements in [np.arange(len(each))]
        ]

    @cached_property
    def is_on_the_axis(self) -> Flags:
        """For each coordinate, whether it is the tower's or a support's."""
        found, turning = np.zeros(self.size, bool), 1 + len(self.rotor.struts)
        found[6 * self._first_nodes[turning] : self.strains.start] = True
        found[self._first_strains[turning] :] = True
        return found

    @cached_property
    def mass(self) -> Sparse:
        return self._assembled([each.inertia.mass for each in self.mesh], self._bodies[1].mass)

    @cached_property
    def coriolis(self) -> Sparse:
        """At 1 rad/s."""
        per_length = [each.inertia.coriolis for each in self.mesh]
        return self._assembled(per_length, self._bodies[1].coriolis)

    @cached_property
    def loads(self) -> Array:
        """[coordinate, gravity with the thrusts or spin at 1 rad/s]."""
        loads, (nodes, bodies) = np.zeros((2, self.size)), self._bodies
        for state, load in enumerate(loads):
            for elements, coordinates in zip(self.mesh, self.coordinates, strict=True):
                load[coordinates] += elements.load(elements.inertia.loads[state])
            np.add.at(load, _motions(nodes), bodies.loads[state])
        for each in self.rotor.tower.supports if self.rotor.tower else ():
            loads[0, 6 * self._node(TOWER, each.place) + 2] -= each.thrust
        return loads.T

    @cached_property
    def ties(self) -> Sparse:
        """G, with six rows for each element, then for each link, then for each supported node.

        A row's multiplier is the force that the part beyond exerts on the part before.
        """
        blocks: list[Blocks] = []
        for each, coordinates, rows in zip(self.mesh, self.coordinates, self._rows, strict=False):
            blocks.append((rows, coordinates[:, :6] + 6, np.tile(np.eye(6), (len(each), 1, 1))))
            blocks.append((rows, coordinates, -each.at_the_end))
        *_, of_links, of_springs = self._rows
        bases, nodes, held = map(np.array, zip(*self._links, strict=True))
        arms = rigid_arm(self.positions[nodes] - self.positions[bases])
        blocks += [(of_links, _motions(nodes), held), (of_links, _motions(bases), -held @ arms)]
        for at, (node, stiffness) in enumerate(self._springs.items()):
            give = np.divide(1, np.sqrt(stiffness), np.zeros(6), where=stiffness > 0)
            columns = np.append(
                6 * node + np.arange(6), self._first_strains[-1] + 6 * at + np.arange(6)
            )
            entries = np.hstack([np.diag(stiffness > 0), -np.diag(give)])
            blocks.append((of_springs[at : at + 1], columns[None], entries[None]))
        return _sparse(blocks, (sum(each.size for each in self._rows), self.size))

    @cached_property
    def ties_on_the_axis(self) -> Flags:
        return np.concatenate(
            [
                np.full(rows.size, at > len(self.rotor.struts) and at != len(self.mesh))
                for at, rows in enumerate(self._rows)
            ]
        )

    @cached_property
    def free_turn(self) -> Array:
        """[coordinate, 0 or 1]: the rigid turn of a rotor that nothing holds, of unit inertia."""
        turn = np.zeros((self.size, 1))
        if not (self.rotor.tower and self.rotor.tower.turns_freely):
            return turn[:, :0]
        at_nodes = np.hstack([np.cross(UP, self.positions), 0 * self.positions + UP])
        turn[: at_nodes.size, 0] = at_nodes.ravel()
        return np.asarray(turn / np.sqrt(turn.T @ (self.mass @ turn)))

    @property
    def turn_of_the_foot(self) -> int:
        """The coordinate of the tower's turn about the axis, at height 0."""
        return 6 * self._node(TOWER, 0.0) + 5

    def stiffness(self, state: int, multipliers: Array) -> Sparse:
        """What the loads of this state add, with the forces that they leave in the ties."""
        blocks: list[Blocks] = []
        for each, coordinates, rows in zip(self.mesh, self.coordinates, self._rows, strict=False):
            matrices = each.preload(multipliers[rows], each.inertia.loads[state])
            blocks.append(
                (coordinates, coordinates, matrices + each.matrix(each.inertia.stiffness[state]))
            )
        for (base, node, held), rows in zip(self._links, self._rows[-2], strict=True):
            force, moment = (held.T @ multipliers[rows]).reshape(2, 3)
            of_arm = -swing(outer(force, self.positions[node] - self.positions[base]))
            of_hinge = crossing(moment) / 2  # the rod's −M · (θ × θ′), where θ jumps
            matrix = np.block([[of_arm, of_hinge], [of_hinge.T, np.zeros((3, 3))]])
            turns = _motions(np.array([base, node]))[:, 3:].reshape(1, 6)
            blocks.append((turns, turns, matrix[None]))
        nodes, bodies = self._bodies
        blocks.append((_motions(nodes), _motions(nodes), bodies.stiffness[state]))
        return _sparse(blocks, (self.size, self.size))

    def axial_forces(self, multipliers: Array) -> list[Array]:
        """In one copy of each member, [case, element], from the multipliers [row, case]."""
        return [
            np.einsum("eic,ei->ce", multipliers[rows[:, :3]], each.axes[:, -1, :, 2]) / each.copies
            for each, rows in zip(self.mesh, self._rows, strict=False)
        ]

    @cached_property
    def _first_nodes(self) -> Indices:
        return np.cumsum([0, *(len(each) + 1 for each in self.mesh)])

    @cached_property
    def _first_strains(self) -> Indices:
        return np.cumsum([self.strains.start, *(STRAINS * len(each) for each in self.mesh)])

    @cached_property
    def _rows(self) -> list[Indices]:
        """Of the ties, [tie, 6]: for each member, for the links, and for the supports."""
        counts = [*map(len, self.mesh), len(self._links), len(self._springs)]
        return np.split(_spread(np.arange(sum(counts)), 6), np.cumsum(counts[:-1]))

    def _node(self, member: int, place: float) -> int:
        first = self._first_nodes[:-1][member]
        return int(first + np.abs(self.mesh[member].edges - place).argmin())

    @cached_property
    def _links(self) -> list[Link]:
        def held(joint: Joint, member: int, place: float) -> Array:
            return joint.held(self.mesh[member].member.line.at(np.array([place])).axes[0])

        def to_the_tower(joint: Joint, member: int, place: float) -> Link:
            node, base = self._node(member, place), len(self.positions) - 1
            if tower := self.rotor.tower:
                base = self._node(TOWER, self.positions[node, 2] / tower.member.line.length)
            return Link(base, node, held(joint, member, place))

        links = [to_the_tower(joint, BLADE, place) for place, joint in self.rotor.held_ends]
        for member, strut in enumerate(self.rotor.struts, 1):
            tip, on_the_blade = self._node(member, 1.0), self._node(BLADE, strut.place)
            links.append(to_the_tower(Joint.CLAMPED, member, 0.0))
            links.append(Link(tip, on_the_blade, held(strut.joint, member, 1.0)))
        return links

    @cached_property
    def _springs(self) -> dict[int, Array]:
        """By node. A tower that turns freely is held at its foot; `Sector` sets it free."""
        springs: dict[int, Array] = {}
        if tower := self.rotor.tower:
            supports = [(each.place, each.stiffness) for each in tower.supports]
            supports += [(0.0, (0, 0, 0, 0, 0, np.inf))] * tower.turns_freely
            for place, stiffness in supports:
                node = self._node(TOWER, place)
                springs[node] = springs.get(node, np.zeros(6)) + np.array(stiffness)
        return springs

    @cached_property
    def _bodies(self) -> tuple[Indices, Inertia]:
        rotor = self.rotor
        placed = [
            (self._node(BLADE, each.place), each.body) for each in rotor.masses
        ] * rotor.blades
        placed += [(self._node(TOWER, each.place), each.body) for each in rotor.on_the_tower]
        nodes = np.array([node for node, _ in placed], np.intp)
        bodies = [body for _, body in placed]
        return nodes, Inertia.of_bodies(self.positions[nodes], bodies, rotor.gravity)

    def _assembled(self, per_length: list[Array], of_bodies: Array) -> Sparse:
        blocks = [
            (coordinates, coordinates, elements.matrix(each))
            for elements, coordinates, each in zip(
                self.mesh, self.coordinates, per_length, strict=True
            )
        ]
        at_bodies = _motions(self._bodies[0])
        return _sparse([*blocks, (at_bodies, at_bodies, of_bodies)], (self.size, self.size))


def _spread(numbers: Indices, width: int) -> Indices:
    return width * numbers[:, None] + np.arange(width)


def _motions(nodes: Indices) -> Indices:
    return _spread(nodes, 6)


def _sparse(blocks: Iterable[Blocks], shape: tuple[int, int]) -> Sparse:
    triples = [
        [
            each[entries != 0]
            for each in np.broadcast_arrays(rows[:, :, None], columns[:, None], entries)
        ]
        for rows, columns, entries in blocks
    ]
    rows, columns, entries = map(np.concatenate, zip(*triples, strict=True))
    return sparse.csr_array((entries, (rows, columns)), shape)
