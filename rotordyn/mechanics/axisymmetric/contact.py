"""A bore on a bed of springs, which press but never pull. There is no friction."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rotordyn.errors import SolverLimitError
from rotordyn.mechanics.axisymmetric.elements import Elements
from rotordyn.numerics.arrays import Array, Indices

_BOLD_STEPS = 30  # in which every wrong node is switched; then only the first, which cannot cycle
_LOADS_AT_ONCE = 64


@dataclass(frozen=True)
class Grip:
    force: float  # on each unit of the circumference
    width: float  # that the two rings share
    touching: float  # the share of that width


@dataclass(frozen=True)
class Contact:
    """p(z) = k max(0, reach − u(z)), where `reach` is the free surface of the shaft.

    The elements are condensed onto the bore, and the set of nodes that touch is found by pivoting.
    """

    elements: Elements
    widths: Array  # of each node; 0 off the shared width
    stiffness: float  # k, times the shared width

    def pressed(self, free: Array, reach: float) -> tuple[Array, Grip]:
        """The displacement, from that which the other loads alone would give."""
        widths = self.widths[self._nodes]
        forces = _pressing(self._flexibility, reach - free[self._nodes])
        load = np.zeros_like(free)
        load[self._nodes] = forces
        width, touching = float(widths.sum()), float(widths[forces > 0].sum())
        grip = Grip(float(forces.sum()) / self._radius, width, touching / width)
        return free + self.elements.displacement(load), grip

    @cached_property
    def _nodes(self) -> Indices:
        return np.flatnonzero(self.widths)

    @property
    def _radius(self) -> float:
        return float(self.elements.nodes[self._nodes[0]].real)

    @cached_property
    def _flexibility(self) -> Array:
        """Of the bore and the springs in series."""
        radial, columns = self._nodes, []
        for loaded in np.array_split(radial, 1 + len(radial) // _LOADS_AT_ONCE):
            loads = np.zeros((2 * len(self.widths), len(loaded)))
            loads[loaded, np.arange(len(loaded))] = 1
            columns.append(self.elements.displacement(loads)[radial])
        springs = self.stiffness * self._radius * self.widths[self._nodes] / self.widths.sum()
        return np.asarray(np.hstack(columns) + np.diag(1 / springs))


def _pressing(flexibility: Array, overlap: Array) -> Array:
    """Each node has gap = `flexibility` @ force − `overlap`, and either no force or no gap."""
    touching = overlap > 0
    for step in range(_BOLD_STEPS + 20 * len(overlap)):
        forces = np.zeros_like(overlap)
        forces[touching] = np.linalg.solve(flexibility[touching][:, touching], overlap[touching])
        wrong = np.flatnonzero(np.where(touching, forces, flexibility @ forces - overlap) < 0)
        if not len(wrong):
            return forces
        touching[wrong if step < _BOLD_STEPS else wrong[:1]] ^= True
    raise SolverLimitError("the contact at the bore does not settle")
