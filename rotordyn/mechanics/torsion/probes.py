"""The places in a train at which its torque is read, each as weights on the links' twists."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rotordyn.mechanics.torsion.network import Mesh
from rotordyn.numerics.arrays import Array
from rotordyn.numerics.polynomials import gauss, interpolation

_PER_ORDER = 4  # places along an element, for each order of its polynomial


@dataclass(frozen=True, eq=False)
class Probes:
    """First stiffness × twist of every spring, then the torque along each shaft with inertia."""

    springs: list[int]
    steps: list[int | None]  # of the shaft; None for a whole spring
    ends: list[int]  # the probes at the ends of steps
    weights: Array  # [probe, link]

    def in_step(self, spring: int, step: int | None) -> list[int]:
        return [at for at in self._of_springs[spring] if self.steps[at] == step]

    def along(self, spring: int) -> list[int]:
        """Those along a shaft with inertia, or else the spring's own."""
        return self._of_springs[spring][1:] or [spring]

    @cached_property
    def _of_springs(self) -> dict[int, list[int]]:
        found: dict[int, list[int]] = {}
        for at, spring in enumerate(self.springs):
            found.setdefault(spring, []).append(at)
        return found

    @staticmethod
    def of(mesh: Mesh) -> "Probes":
        springs = list(range(len(mesh.network.springs)))
        stiffness = np.array([each.stiffness for each in mesh.network.springs])
        weights = [(mesh.spring == np.array(springs)[:, None]) * mesh.share * stiffness[:, None]]
        steps: list[int | None] = [None] * len(springs)
        ends: dict[tuple[int, int], tuple[int, int]] = {}
        for spring, step, links in mesh.elements:
            places = np.linspace(0, 1, _PER_ORDER * (len(links) - 1) + 2)
            along = np.zeros((len(places), len(mesh.stiffness)))
            along[:, links] = (
                interpolation(gauss(len(links))[0], places)
                * mesh.stiffness[links]
                / mesh.share[links]
            )
            ends[spring, step] = (
                ends.get((spring, step), [len(springs)])[0],
                len(springs) + len(places) - 1,
            )
            weights.append(along)
            springs += [spring] * len(places)
            steps += [step] * len(places)
        return Probes(
            springs, steps, [at for pair in ends.values() for at in pair], np.vstack(weights)
        )
