"""What each mode looks like: its energy shares, its symmetry and its shape."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rotordyn.mechanics.darrieus.blade import ALPHA, U, V, W
from rotordyn.mechanics.darrieus.elements import Elements
from rotordyn.numerics.arrays import Array, ComplexArray, first_largest
from rotordyn.numerics.tracking import likeness, match

NODE = 1e-5  # a smaller component of a shape, whose largest is 1, has no phase worth giving
_MIRRORED = np.array([1, 1, -1, -1, 1])[:, None]  # what each part of the momentum does in a mirror


@dataclass(frozen=True)
class Character:
    elements: Elements
    frequencies: Array
    motion: ComplexArray  # [point, 6, mode]

    @cached_property
    def momentum(self) -> ComplexArray:
        """[point, 5, mode]: its squares add up to kinetic energy."""
        elements = self.elements
        return np.asarray(np.sqrt(elements.lengths) * elements.stations.momentum @ self.motion)

    @cached_property
    def shares(self) -> Array:
        """[flatwise, chordwise or torsional; mode], of kinetic energy. Spanwise is flatwise."""
        flatwise, chordwise, spanwise, yawing, twisting = (np.abs(self.momentum) ** 2).sum(axis=0)
        parts = np.array([flatwise + spanwise, chordwise + yawing, twisting])
        return np.asarray(parts / parts.sum(axis=0))

    @cached_property
    def is_symmetric(self) -> list[bool | None]:
        """None where the blade itself is not."""
        elements, panels = self.elements, self.elements.panels
        if not elements.blade.sections.is_symmetric:
            return [None] * len(self.frequencies)
        opposite = np.tensordot(panels.interpolation(1 - panels.points), self.motion, 1)
        mirrored = _MIRRORED * (np.sqrt(elements.lengths) * elements.stations.momentum @ opposite)
        return list(((self.momentum.conj() * mirrored).real.sum(axis=(0, 1)) > 0).tolist())

    def frequencies_alike(self, others: "Character") -> Array:
        """For each mode, that of the one of `others` that is most like it, or 0 if none is."""
        energies = [each.momentum.reshape(-1, len(each.frequencies)) for each in (self, others)]
        found = np.zeros(len(self.frequencies))
        for mode, other in match(likeness(*energies)).items():
            found[mode] = others.frequencies[other]
        return found

    def shapes(self, places: Array) -> ComplexArray:
        """[mode, component, place]: u, v and w over the mean semichord, and α; the largest is 1."""
        elements, panels = self.elements, self.elements.panels
        motion = np.tensordot(panels.interpolation(places), self.motion, 1)
        motion[np.ix_(np.flatnonzero((places == 0) | (places == 1)), elements.blade.ends.value)] = 0
        motion[:, :3] /= panels.weights @ elements.stations.section.semichord
        shapes = motion[:, [U, V, W, ALPHA]].T
        return np.array(
            [shape / shape.flat[first_largest(np.abs(shape).ravel())] for shape in shapes]
        )
