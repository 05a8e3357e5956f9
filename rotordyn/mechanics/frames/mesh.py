"""How each member is cut into elements."""

import math
from itertools import pairwise

import numpy as np

from rotordyn.errors import SolverLimitError
from rotordyn.mechanics.frames.elements import POINTS, Elements
from rotordyn.mechanics.frames.rotor import Member, Rotor
from rotordyn.numerics.arrays import Array, Flags

MOST_ELEMENTS = 2000
INSIDE = 1e-6  # of an element: how far within its ends its own section is taken
_SAME_PLACE = 1e-8  # two places that are closer share a node
_NARROWEST = 1e-5  # no element is halved below this share of its member
_MOST_TAPER = 1.5  # the ratio of a stiffness at the two ends of an element
_MOST_TURN = 0.2  # of its axes, in radians
_OF_MOTION = 2.4  # radians of the shortest wave in an element; frequencies then err by 5e-5
_OF_TENSION = 1.2  # the same for the decay of bending under tension; moments then err by 0.1%
_SURE_TO_BUCKLE = 30  # k L of a member in compression, beyond which no finer mesh says more

Mesh = tuple[Elements, ...]  # of the rotor's members


def first_mesh(rotor: Rotor, count: int) -> Mesh:
    """With a node wherever parts meet. It is usually fine enough for `count` modes."""
    on_the_blade = [each.place for parts in (rotor.struts, rotor.masses) for each in parts]
    blade = _edges(rotor.blade, on_the_blade, count)
    mesh = [Elements(rotor.blade, blade, rotor.blades, rotor.gravity)]
    mesh += [
        Elements(each.member, _edges(each.member, [], count // 4), rotor.blades, rotor.gravity)
        for each in rotor.struts
    ]
    if tower := rotor.tower:
        roots = [rotor.blade.line.at(np.array([place])) for place, _ in rotor.held_ends]
        roots += [each.member.line.at(np.zeros(1)) for each in rotor.struts]
        places = [each.height[0] / tower.member.line.length for each in roots]
        places += [each.place for parts in (tower.supports, tower.masses) for each in parts]
        edges = _edges(tower.member, places, count // 2)
        mesh.append(Elements(tower.member, edges, 1, rotor.gravity))
    return _within_the_limit(mesh)


def for_tension(mesh: Mesh, forces: list[Array]) -> Mesh:
    """Fine enough for these axial forces [case, element]: bending decays with k² = |N| / EI."""
    counts = []
    for elements, force in zip(mesh, forces, strict=True):
        section = elements.slices.sections
        weakest = np.minimum(section.flatwise_stiffness, section.chordwise_stiffness)
        squares = force / weakest.reshape(-1, POINTS).min(axis=1)
        buckled = -((_SURE_TO_BUCKLE / elements.member.line.length) ** 2)
        wavenumbers = np.sqrt(np.abs(np.maximum(squares, buckled)).max(axis=0))
        counts.append(wavenumbers * elements.lengths / _OF_TENSION)
    return _divided(mesh, counts)


def for_motion(mesh: Mesh, frequency: float) -> Mesh:
    """Fine enough for the waves of bending, shear, stretch and twist at this frequency."""
    counts = []
    for elements in mesh:
        section = elements.slices.sections
        mass, gyration = section.mass_per_length, section.gyration_ratio * section.semichord
        bending = mass / np.minimum(section.flatwise_stiffness, section.chordwise_stiffness)
        sliding = mass / np.minimum(section.axial_stiffness, section.shear_stiffness)
        twisting = mass * gyration**2 / section.torsional_rigidity
        squares = frequency * np.sqrt(bending) + frequency**2 * sliding
        squares = np.maximum(squares, frequency**2 * twisting).reshape(-1, POINTS).max(axis=1)
        counts.append(np.sqrt(squares) * elements.lengths / _OF_MOTION)
    return _divided(mesh, counts)


def _edges(member: Member, nodes: list[float], count: int) -> Array:
    places = np.unique(np.clip([0.0, *member.corners, *member.line.kinks, *nodes], 0, 1))
    places = np.append(places[np.diff(places, append=1) > _SAME_PLACE], 1.0)
    places[0] = 0.0
    edges = _evenly(places, np.diff(places) * count)
    while (rough := _are_rough(member, edges) & (np.diff(edges) > _NARROWEST)).any():
        edges = _evenly(edges, np.where(rough, 2.0, 1.0))
    return edges


def _are_rough(member: Member, edges: Array) -> Flags:
    """Whether each element tapers or turns too much."""
    ends = [edges[:-1] + share * np.diff(edges) for share in (INSIDE, 1 - INSIDE)]
    first, last = (member.slices(each).sections.compliance.diagonal(0, 1, 2) for each in ends)
    taper = np.abs(np.log(first / last)).max(axis=1)
    start, end = (member.line.at(each) for each in ends)
    turn = np.linalg.norm(start.axes - end.axes, axis=1).max(axis=1)
    turn = np.maximum(turn, np.abs(start.azimuth - end.azimuth))
    return np.asarray((taper > math.log(_MOST_TAPER)) | (turn > _MOST_TURN))


def _evenly(edges: Array, counts: Array) -> Array:
    """With each stretch in at least so many equal parts."""
    counts = np.ceil(counts).clip(min=1)
    if not counts.sum() <= MOST_ELEMENTS:
        raise SolverLimitError("the rotor needs too fine a mesh")
    parts = (
        np.linspace(start, end, int(count), endpoint=False)
        for (start, end), count in zip(pairwise(edges), counts, strict=True)
    )
    return np.concatenate([*parts, [1.0]])


def _divided(mesh: Mesh, counts: list[Array]) -> Mesh:
    """A member that is fine enough keeps its elements."""
    return _within_the_limit(
        [
            each
            if count.max() <= 1
            else Elements(each.member, _evenly(each.edges, count), each.copies, each.gravity)
            for each, count in zip(mesh, counts, strict=True)
        ]
    )


def _within_the_limit(mesh: list[Elements]) -> Mesh:
    if sum(map(len, mesh)) > MOST_ELEMENTS:
        raise SolverLimitError("the rotor needs too fine a mesh")
    return tuple(mesh)
