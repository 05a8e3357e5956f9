"""The shaft under its own weight, which acts along −y."""

from dataclasses import dataclass

import numpy as np

from rotordyn.mechanics import GRAVITY
from rotordyn.mechanics.arrays import Array
from rotordyn.mechanics.shafts.dynamics import Dynamics


@dataclass(frozen=True)
class Sag:
    coordinates: Array  # of the beam, [coordinate, direction]
    reactions: list[float]  # along y, on the shaft


def sag(dynamics: Dynamics, speed: float) -> Sag:
    """Exact: the pinned shaft's deflection, plus the give of the bearings as at `speed`."""
    reduced, beam = dynamics.reduced, dynamics.reduced.beam
    count, shapes = len(reduced.pinned.supports), reduced.pinned.support_shapes
    weight = -GRAVITY * beam.inertias[0] * [[[1]], [[0]]]
    loads = np.array([np.zeros(count), shapes.T @ beam.work(weight)[:, 0]])
    stiffness = dynamics.system(speed)[0, :, :, :count, :count]
    free = dynamics.free[dynamics.free < count]
    matrix = (
        stiffness[:, :, free[:, None], free].swapaxes(1, 2).reshape(2 * len(free), 2 * len(free))
    )
    give = np.zeros((2, count))
    give[:, free] = np.linalg.solve(matrix, loads[:, free].ravel()).reshape(2, len(free))
    unheld = np.einsum("abij,bj->ai", stiffness, give) - loads
    reactions = [
        unheld[1, support] if each.table is None else -each.at(speed)[0, 1] @ give[:, support]
        for each in beam.rotor.bearings
        for support in [reduced.support(each.position)]
    ]
    return Sag(shapes @ give.T + reduced.pinned.deflect(weight) * [0, 1], reactions)
