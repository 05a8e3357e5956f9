"""The whole shaft in a few shapes, found once and good at every speed.

They are Craig and Bampton's: each support's own motion, and the modes with all supports pinned.
To these are added the static shapes under the gyroscopic moments, the unbalances and the inertia
of the supports' motion. A bearing of any stiffness or damping then acts on a coordinate of its own.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rotordyn.mechanics.arrays import Array
from rotordyn.mechanics.shafts.beam import Beam, Pinned, divisions
from rotordyn.mechanics.shafts.rotor import Rotor

MOST_PAIRS = 25  # of critical speeds in or near the range
HEADROOM = 2.0  # pinned modes are kept to this multiple of the frequency that matters


@dataclass(frozen=True, eq=False)
class Reduced:
    """One plane. The supports' deflections are the first coordinates."""

    pinned: Pinned
    shapes: Array  # [beam coordinate, reduced coordinate]
    trusted: float  # up to this frequency

    @property
    def beam(self) -> Beam:
        return self.pinned.beam

    @cached_property
    def field(self) -> Array:
        return self.pinned.field(
            self.shapes, np.eye(len(self.pinned.supports), self.shapes.shape[1])
        )

    @cached_property
    def matrices(self) -> tuple[Array, Array, Array]:
        """Stiffness, mass and gyroscopic."""
        flat = self.field.reshape(-1, self.shapes.shape[1])
        mass, gyroscopic = (flat.T @ (each.reshape(-1, 1) * flat) for each in self.beam.inertias)
        return self.shapes[2:].T @ self.shapes[2:], mass, gyroscopic

    def support(self, position: float) -> int:
        return self.pinned.supports.index(self.beam.point(position))

    def deflection(self, position: float) -> Array:
        return np.asarray(self.field[0, self.beam.point(position)])


def reduce(rotor: Rotor, pairs: int, top_speed: float, headroom: float = HEADROOM) -> Reduced:
    """For the lowest `pairs` of modes, and the critical speeds to the first above `top_speed`."""
    counts = divisions(rotor, 0.0)
    if any(section.density for section in rotor.sections):
        shares = np.diff(rotor.corners) / rotor.ends[-1]
        counts = np.ceil(3 * (pairs + 1) * shares).astype(np.intp)
    while True:
        beam = Beam(rotor, counts)
        pinned = Pinned(beam, sorted({beam.point(each.position) for each in rotor.bearings}))
        block = 2 * pairs + 10
        while True:
            frequencies, modes = _pinned_modes(pinned, block)
            # Pinning only raises modes. No real body's polar inertia exceeds twice its diametral
            # one, so a mode's backward critical speed is above its frequency at rest over √3.
            passed = int(np.searchsorted(frequencies, math.sqrt(3) * top_speed))
            if min(passed, block // 2) > MOST_PAIRS:
                raise ArithmeticError("the speed range holds dozens of critical speeds")
            rank = max(pairs - 1, passed)
            top = float(frequencies[min(rank, len(frequencies) - 1)]) if len(frequencies) else 0.0
            felt = math.sqrt(top * (top + 2 * top_speed))
            is_whole = len(frequencies) < block
            if is_whole or frequencies[-1] > 1.5 * headroom * felt:
                break
            if (block := 2 * block) > 1000:
                raise ArithmeticError("its modes lie too close together")
        needed = divisions(rotor, felt * headroom / HEADROOM)
        if (needed <= counts).all():
            break
        counts = np.maximum(counts, np.minimum(needed, 4 * counts))
    kept = frequencies <= headroom * felt
    shapes = np.hstack([pinned.support_shapes, modes[:, kept]])
    extra = _static_shapes(pinned, modes[:, kept], frequencies[kept], top)
    trusted = math.inf if is_whole and kept.all() else 1.05 * top + 2 * top_speed
    return Reduced(pinned, np.hstack([shapes, extra]), trusted)


def _pinned_modes(pinned: Pinned, block: int) -> tuple[Array, Array]:
    """The lowest modes, of unit stiffness, by subspace iteration, whose cost is linear."""
    beam = pinned.beam
    root = np.sqrt(beam.inertias[0])
    # Any start will do that has no pattern; importing numpy.random would take longer than this.
    moved = np.sin(np.arange(root.size * block, dtype=float) ** 2).reshape(*root.shape[:2], block)
    for _ in range(4):
        strains = np.linalg.qr(pinned.deflect(root * moved)[2:])[0]
        shapes = pinned.shaped(strains.astype(float))
        moved = root * pinned.field(shapes)
    triangle = np.linalg.qr(moved.reshape(-1, shapes.shape[1]), "r")
    _, periods, mixes = np.linalg.svd(triangle)
    moving = periods > 1e-9 * periods[0]
    return 1 / periods[moving], shapes @ mixes[moving].T


def _static_shapes(pinned: Pinned, modes: Array, frequencies: Array, top: float) -> Array:
    """What the modes left out contribute, which is nearly static at the frequencies that matter."""
    beam, (mass, gyroscopic) = pinned.beam, pinned.beam.inertias
    supports = pinned.field(pinned.support_shapes, np.eye(len(pinned.supports)))
    unbalances = beam.point_loads([beam.point(each.position) for each in beam.rotor.unbalances])
    always = pinned.deflect(np.concatenate([mass * supports, unbalances], axis=2))[2:]
    sizes = np.linalg.norm(always, axis=0)
    used = sizes > 1e-12 * sizes.max()
    # Scaled so that the square of what remains is about the error in leaving it out.
    swing = np.sqrt(np.maximum((mass * supports**2).sum(axis=(0, 1)), 1e-300))
    spun = np.concatenate(
        [supports / swing, beam.field(modes) * np.minimum(frequencies, top)], axis=2
    )
    strains = np.hstack(
        [always[:, used] / sizes[used] * 1e3, top * pinned.deflect(gyroscopic * spun)[2:]]
    )
    for _ in range(2):
        strains -= modes[2:] @ (modes[2:].T @ strains)
    directions, weights, _ = np.linalg.svd(strains, full_matrices=False)
    return pinned.shaped(directions[:, weights > 2e-3].astype(float))
