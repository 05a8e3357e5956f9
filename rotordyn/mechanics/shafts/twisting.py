"""The same shaft as a torsional network, free at both ends."""

from itertools import pairwise

import numpy as np

from rotordyn.mechanics.shafts.rotor import Rotor
from rotordyn.mechanics.torsion.modes import converged_modes
from rotordyn.mechanics.torsion.network import Network, Spring, Step, in_series
from rotordyn.numerics.arrays import Array


def network_of(rotor: Rotor, *, massless: bool = False) -> Network:
    """A station at every corner, and between them k = GJ / L with an inertia of ρJL."""
    corners = rotor.corners
    inertias, springs = [0.0] * len(corners), []
    for disk in rotor.disks:
        inertias[_station(rotor, disk.position)] += disk.body.polar_inertia
    stretches = zip(rotor.sections_between(corners), np.diff(corners).tolist(), strict=True)
    for ends, (index, length) in zip(pairwise(range(len(corners))), stretches, strict=True):
        section = rotor.sections[index]
        polar = section.tube.polar_moment
        step = Step(section.shear_modulus * polar / length, section.density * polar * length)
        has_inertia = step.inertia > 0 and not massless
        springs.append(Spring(ends, step.stiffness, steps=(step,) if has_inertia else ()))
    return Network(tuple(inertias), tuple(springs))


def frequencies(network: Network, count: int, up_to: float = 0.0) -> Array:
    """The lowest elastic ones and on past `up_to`, or fewer if the network has no more."""
    if not (any(network.inertias) or any(spring.steps for spring in network.springs)):
        return np.zeros(0)
    return converged_modes(network, count, up_to).frequencies


def stiffness_between(rotor: Rotor, first: float, second: float) -> float | None:
    """Of the lengths of shaft between two positions, in series. None where they coincide."""
    start, end = sorted(_station(rotor, position) for position in (first, second))
    springs = network_of(rotor).springs[start:end]
    return in_series(spring.stiffness for spring in springs) if springs else None


def _station(rotor: Rotor, position: float) -> int:
    return int(np.abs(rotor.corners - position).argmin())
