"""A train with all its parts referred to one speed, and its mesh."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cache, cached_property

import numpy as np

from rotordyn.errors import SolverLimitError
from rotordyn.numerics.arrays import Array, ComplexArray, Indices
from rotordyn.numerics.graphs import components

GROUND = -1
MOST_FREEDOMS = 20_000
_MOST_DENSE = 5000  # freedoms; a dense solution takes minutes and gigabytes by then
_MESH_ERROR = 1e-8  # of a frequency, relatively
# The longest stretch of a wave, in radians, on which an element of order 1, 2, ... errs by that.
_REACH = [
    (_MESH_ERROR * 2 * order * (2 * order + 1) * math.perm(2 * order, order) ** 2) ** (0.5 / order)
    for order in range(1, 9)
]


@dataclass(frozen=True)
class Step:
    """A uniform length of shaft."""

    stiffness: float
    inertia: float = 0.0


@dataclass(frozen=True)
class Spring:
    ends: tuple[int, int]
    stiffness: float
    damping: float = 0.0
    steps: tuple[Step, ...] = ()  # where the spring has inertia of its own
    loss: float = 0.0  # η, which makes its stiffness k (1 + iη) in steady motion

    @property
    def inertia(self) -> float:
        return sum(step.inertia for step in self.steps)


@dataclass(frozen=True)
class Network:
    inertias: tuple[float, ...]  # by station
    springs: tuple[Spring, ...]
    gears: tuple[tuple[int, int], ...] = ()  # stations that move as one, once referred


def in_series(stiffnesses: Iterable[float]) -> float:
    """1/k = Σ 1/kᵢ."""
    return 1 / sum(1 / stiffness for stiffness in stiffnesses)


def belt_stiffness(count: int, radius: float, centre_distance: float, modulus: float) -> float:
    """NASA TM-73718, equation C3: the slack side is half as stiff; a quarter of the wrap slips."""
    return count * 1.5 * radius**2 * modulus / (centre_distance + math.pi * radius / 4)


@cache
def _element(order: int) -> tuple[Array, Array, Array]:
    """Each node's share of the inertia, each Gauss point's weight, and its twist by the nodes.

    With Lobatto nodes the mass matrix is diagonal, and the error still falls as length^(2 order).
    """
    from rotordyn.numerics.polynomials import differentiation, gauss, lobatto

    (nodes, shares), (points, weights) = lobatto(order + 1), gauss(order)
    return shares, weights, differentiation(nodes, points)


@dataclass(frozen=True, eq=False)
class Mesh:
    """Nodes joined by links. Stations are the first nodes; the others lie inside shafts.

    A link's twist is a weighted sum of angles: B θ, with B given by `entries`.
    """

    network: Network
    node_inertia: Array
    entries: tuple[Indices, Indices, Array]  # link, node, weight
    stiffness: Array
    damping: Array
    spring: Indices  # of each link
    share: Array  # of each link in its spring's whole twist
    freedom: Indices  # of each node
    elements: tuple[tuple[int, int, range], ...]  # spring, step and links of each shaft element
    shaft_inertia: tuple[Indices, Indices, Array]  # spring, node, inertia
    rigid_shapes: Array  # [freedom, mode], of unit modal inertia

    def stiffened(self, springs: Mapping[int, float]) -> "Mesh":
        """With these stiffnesses, none of them zero, for springs that have no inertia."""
        stiffness = self.stiffness.copy()
        stiffness[np.searchsorted(self.spring, list(springs))] = list(springs.values())
        return replace(self, stiffness=stiffness)

    @cached_property
    def hysteresis(self) -> Array:
        """η k of each link."""
        losses = np.array([each.loss for each in self.network.springs])
        return np.asarray(self.stiffness * losses[self.spring])

    def impedance(self, frequencies: Array) -> ComplexArray:
        """[frequency, link]: k (1 + iη) + iωc."""
        return np.asarray(
            self.stiffness + 1j * (self.hysteresis + frequencies[:, None] * self.damping)
        )

    @cached_property
    def inertia(self) -> Array:
        return np.bincount(self.freedom, self.node_inertia).astype(float)

    @property
    def mode_count(self) -> int:
        return int(np.count_nonzero(self.inertia) - self.rigid_shapes.shape[1])

    def twists_of(self, angles: Array) -> Array:
        """B θ, as [link, case] from [freedom, case]."""
        link, node, weight = self.entries
        twists = np.zeros((len(self.stiffness), angles.shape[1]))
        for case, column in enumerate(angles.T):
            twists[:, case] = np.bincount(link, weight * column[self.freedom[node]], len(twists))
        return twists

    def loads_of(self, torques: Array) -> Array:
        """Bᵀ y, as [freedom, case] from [link, case]."""
        link, node, weight = self.entries
        loads = np.zeros((len(self.inertia), torques.shape[1]))
        for case, column in enumerate(torques.T):
            loads[:, case] = np.bincount(self.freedom[node], weight * column[link], len(loads))
        return loads

    def twist_matrix(self, links: Indices | None = None) -> Array:
        """B [link, freedom], dense."""
        link, node, weight = self.entries
        rows = np.full(len(self.stiffness), -1)
        chosen = np.arange(len(rows)) if links is None else links
        if len(chosen) * len(self.inertia) > _MOST_DENSE**2:
            raise SolverLimitError(
                f"this needs every mode, and the train has over {_MOST_DENSE:,} freedoms",
                "lump some stations together, lower the top speed, or leave out "
                "analysis.modal_damping and [estimate]",
            )
        rows[chosen] = np.arange(len(chosen))
        matrix = np.zeros((len(chosen) + 1, len(self.inertia)))
        np.add.at(matrix, (rows[link], self.freedom[node]), weight)
        return matrix[:-1]


def mesh_of(network: Network, top_frequency: float) -> Mesh:
    """Fine enough for all motion up to `top_frequency`.

    A shaft with inertia obeys ρJ θ̈ = GJ θ″, and is cut into spectral elements (Patera, 1984).
    """
    nodes = len(network.inertias)
    entries: list[tuple[int, int, float]] = []
    links: list[tuple[float, float, int, float]] = []
    lumps: list[tuple[int, int, float]] = []
    elements, held = [], []
    for index, spring in enumerate(network.springs):
        start, end = spring.ends
        if spring.stiffness:
            held.append(spring.ends)
        if not spring.steps or spring.damping:
            entries += [(len(links), start, -1.0), (len(links), end, 1.0)]
            share = 0.0 if spring.steps else 1.0  # beside a shaft's elements, it only damps
            links.append((spring.stiffness * share, spring.damping, index, share))
        for number, step in enumerate(spring.steps):
            phase = top_frequency * math.sqrt(step.inertia / step.stiffness)
            parts = max(1, math.ceil(phase / _REACH[-1]))
            order = min(1 + int(np.searchsorted(_REACH, phase / parts)), len(_REACH))
            if nodes + parts * order > MOST_FREEDOMS:
                raise SolverLimitError("the shafts need too fine a mesh")
            shares, weights, twists = _element(order)
            for part in range(parts):
                is_last = number == len(spring.steps) - 1 and part == parts - 1
                new = range(nodes, nodes + (order - 1 if is_last else order))
                own = [start, *new, end] if is_last else [start, *new]
                nodes, start = new.stop, own[-1]
                held += [(own[0], node) for node in own[1:]]
                lumps += zip([index] * len(own), own, shares * step.inertia / parts, strict=True)
                elements.append((index, number, range(len(links), len(links) + order)))
                for row, weight in zip(twists.tolist(), weights.tolist(), strict=True):
                    entries += zip([len(links)] * len(own), own, row, strict=True)
                    links.append((step.stiffness * parts * weight, 0.0, index, weight))
    shaft_inertia = _triplets(lumps)
    inertia = np.zeros(nodes)
    inertia[: len(network.inertias)] = network.inertias
    np.add.at(inertia, shaft_inertia[1], shaft_inertia[2])
    freedom = components(nodes, network.gears)
    groups = components(nodes + 1, [*network.gears, *held])  # the ground is the last node
    free = sorted(set(groups.tolist()) - {int(groups[GROUND])})
    rigid = np.zeros((freedom.max() + 1, len(free)))
    for column, label in enumerate(free):
        members = groups[:-1] == label
        rigid[freedom[members], column] = inertia[members].sum() ** -0.5
    stiffness, damping, spring_of, link_share = np.array(links).reshape(-1, 4).T
    return Mesh(
        network,
        inertia,
        _triplets(entries),
        stiffness,
        damping,
        spring_of.astype(np.intp),
        link_share,
        freedom,
        tuple(elements),
        shaft_inertia,
        rigid,
    )


def _triplets(rows: list[tuple[int, int, float]]) -> tuple[Indices, Indices, Array]:
    """As columns, without what falls on the ground."""
    owner, node, size = np.array([row for row in rows if row[1] != GROUND]).reshape(-1, 3).T
    return owner.astype(np.intp), node.astype(np.intp), size
