"""What each mode of a rotor looks like: where its energy lies, and how its members move."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rotordyn.mechanics.frames.frame import BLADE, TOWER
from rotordyn.mechanics.frames.spectrum import Modes, Spectrum
from rotordyn.mechanics.frames.vectors import transposed
from rotordyn.numerics.arrays import TINY, Array, ComplexArray, Flags, first_largest


@dataclass(frozen=True, eq=False)
class Character:
    spectrum: Spectrum
    modes: Modes

    @cached_property
    def shares(self) -> Array:
        """[flatwise, chordwise or torsional; mode], of the kinetic energy of blades and struts."""
        frame, parts = self.spectrum.frame, np.zeros((3, len(self.modes.shapes)))
        for member in range(1 + len(frame.rotor.struts)):
            elements = frame.mesh[member]
            section, across = elements.slices
            u, v, w, yaw, roll, twist = self._at_points(member).swapaxes(0, 1)
            offset = (section.mass_offset_ratio * section.semichord)[:, None]
            polar = (section.gyration_ratio * section.semichord)[:, None] ** 2
            flatwise = np.abs(u - offset * twist) ** 2 + np.abs(w + offset * yaw) ** 2
            flatwise += np.abs(across[:, None] * roll) ** 2
            chordwise = np.abs(v) ** 2 + (polar - across[:, None] ** 2) * np.abs(yaw) ** 2
            energies = np.array([flatwise, chordwise, polar * np.abs(twist) ** 2])
            parts += elements.weights.ravel() * section.mass_per_length @ energies
        return np.asarray(parts / np.maximum(parts.sum(axis=0), TINY))

    @cached_property
    def tower(self) -> Array:
        """The share of the tower and its supports in the elastic energy."""
        frame = self.spectrum.frame
        energies = np.abs(self._coordinates[frame.strains]) ** 2
        return np.asarray(frame.is_on_the_axis[frame.strains] @ energies / energies.sum(axis=0))

    @cached_property
    def sways_along_x(self) -> Flags:
        """Whether the tower moves more in the plane of blade 0 than across it."""
        elements = self.spectrum.frame.mesh[TOWER]
        mass = elements.weights.ravel() * np.maximum(
            elements.slices.sections.mass_per_length, TINY**0.5
        )
        along, across = mass @ np.abs(self._at_points(TOWER)[:, :2].swapaxes(0, 1)) ** 2
        return np.asarray(along > across)

    def motion(self, member: int, places: Array) -> ComplexArray:
        """[place, 6, mode], in x, y and z."""
        frame = self.spectrum.frame
        return frame.mesh[member].motion_at(places, self._coordinates[frame.coordinates[member]])

    def shapes(self, places: Array) -> ComplexArray:
        """[mode, component, place] of blade 0: u, v and w over the mean semichord, and twist."""
        elements = self.spectrum.frame.mesh[BLADE]
        own = _resolved(self.motion(BLADE, places), elements.member.line.at(places).axes)
        own[:, :3] /= np.average(
            elements.slices.sections.semichord, weights=elements.weights.ravel()
        )
        peaks = (
            shape.flat[first_largest(np.abs(shape).ravel())] for shape in own[:, [0, 1, 2, 5]].T
        )
        return np.array(
            [shape / (peak or 1) for shape, peak in zip(own[:, [0, 1, 2, 5]].T, peaks, strict=True)]
        )

    @cached_property
    def _coordinates(self) -> ComplexArray:
        return self.spectrum.coordinates(self.modes)

    def _at_points(self, member: int) -> ComplexArray:
        """[point, 6, mode], in the member's own axes."""
        frame = self.spectrum.frame
        elements = frame.mesh[member]
        motion = elements.motion @ self._coordinates[frame.coordinates[member]][:, None]
        return _resolved(motion.reshape(-1, *motion.shape[2:]), elements.axes.reshape(-1, 3, 3))


def _resolved(motion: ComplexArray, axes: Array) -> ComplexArray:
    in_threes = motion.reshape(len(motion), 2, 3, -1)
    return np.asarray(transposed(axes)[:, None] @ in_threes).reshape(motion.shape)
