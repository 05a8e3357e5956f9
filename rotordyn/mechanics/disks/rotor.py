"""A rotor as bodies that press on each other at its fits, and the loads on each at any speed.

A body's four loads are Ω², the temperature, and the force t σr at its bore and at its rim.
"""

from bisect import bisect_right
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from rotordyn.mechanics.disks import fits
from rotordyn.mechanics.disks.bonded import bond
from rotordyn.mechanics.disks.cutting import pieces_of
from rotordyn.mechanics.disks.geometry import RingedDisk
from rotordyn.mechanics.disks.pieces import GROWTH, RADIAL, Piece
from rotordyn.numerics.arrays import Array, Indices

SPUN, CONSTANT, AT_BORE, AT_RIM = range(4)  # the loads


@dataclass(frozen=True)
class Rotor:
    disk: RingedDisk

    @cached_property
    def pieces(self) -> list[Piece]:
        return list(pieces_of(self.disk))

    @cached_property
    def contacts(self) -> list[int]:
        """The rings whose fit can open, each of which starts a body.

        Loose segments have nothing else to hold them, so they press on the ring outside at every
        speed. They and that ring are one body.
        """
        found, is_loose = [], False
        for index, ring in enumerate(self.disk.rings):
            if ring.interference is not None and not is_loose:
                found.append(index)
                is_loose = True
            is_loose = is_loose and ring.is_segmented
        return found

    @cached_property
    def body_of(self) -> Indices:
        """For each piece."""
        return np.searchsorted(self.contacts, [piece.ring for piece in self.pieces], "right")

    @cached_property
    def amounts(self) -> Array:
        """[piece, solution, load]."""
        steps = np.zeros(len(self.pieces))
        steps[self._first_pieces] = [ring.interference or 0.0 for ring in self.disk.rings]
        steps[self._first_pieces[self.contacts]] = 0.0
        return np.concatenate(
            [bond(self.pieces[start:end], steps[start:end]) for start, end in self._bodies]
        )

    @cached_property
    def growths(self) -> tuple[Array, Array]:
        """[body, load], at the bore and at the rim."""

        def growth(piece: int, end: int) -> Array:
            return np.asarray(self.pieces[piece].ends[GROWTH, :, end] @ self.amounts[piece])

        bore = np.array([growth(start, 0) for start, _ in self._bodies])
        return bore, np.array([growth(end - 1, 1) for _, end in self._bodies])

    @cached_property
    def stages(self) -> list[fits.Stage]:
        bore, rim = self.growths
        compliance = np.diag(rim[:-1, AT_RIM] - bore[1:, AT_BORE])
        inner = np.arange(len(compliance) - 1)
        compliance[inner + 1, inner] = rim[1:-1, AT_BORE]
        compliance[inner, inner + 1] = -bore[1:-1, AT_RIM]
        at_bore, at_rim = (np.einsum("bl,blc->bc", each, self._applied) for each in (bore, rim))
        overlap = at_rim[:-1] - at_bore[1:]
        overlap[:, 0] += [self.disk.rings[at].interference or 0.0 for at in self.contacts]
        return fits.stages(compliance, overlap)

    def loads(self, speed_squared: float) -> Array:
        """[body, load]."""
        stage = self.stages[bisect_right(self.stages, speed_squared, key=lambda it: it.start) - 1]
        loads = self.loads_apart(speed_squared)
        pressing = np.maximum(stage.forces @ [1.0, speed_squared], 0.0)
        loads[1:, AT_BORE] = loads[:-1, AT_RIM] = -pressing
        return loads

    def loads_apart(self, speed_squared: float) -> Array:
        """[body, load], if no body touched another."""
        return np.asarray(self._applied @ [1.0, speed_squared])

    def radial_forces(self, speed: float) -> Array:
        """t σr at each ring's inner radius, and last at the rim. Tension is positive."""
        loads = self.loads(speed**2)
        inside = (self._at_joints * loads[self.body_of[self._first_pieces]]).sum(axis=1)
        return np.append(inside, loads[-1, AT_RIM])

    @cached_property
    def force_lines(self) -> Array:
        """[stage, ring, term]: within a stage, each ring's inner force is this times (1, Ω²)."""
        loads = np.tile(self._applied, (len(self.stages), 1, 1, 1))
        loads[:, 1:, AT_BORE] = loads[:, :-1, AT_RIM] = [-stage.forces for stage in self.stages]
        bodies = self.body_of[self._first_pieces]
        return np.asarray(np.einsum("rl,srlc->src", self._at_joints, loads[:, bodies]))

    @cached_property
    def _at_joints(self) -> Array:
        """[ring, load]: the force at its inner radius."""
        forces = np.array(
            [
                piece.span.inner_thickness * piece.ends[RADIAL, :, 0] @ self.amounts[index]
                for index in self._first_pieces
                for piece in [self.pieces[index]]
            ]
        )
        forces[[0, *self.contacts]] = np.eye(4)[AT_BORE]
        return forces

    @cached_property
    def _applied(self) -> Array:
        """[body, load, term]: without the fits, the loads are this times (1, Ω²)."""
        disk, loads = self.disk, np.zeros((len(self._bodies), 4, 2))
        loads[:, SPUN, 1] = loads[:, CONSTANT, 0] = 1
        for term, edges in enumerate((disk.fixed, disk.centrifugal)):
            loads[0, AT_BORE, term] = -edges.bore_pressure * disk.bore_thickness
            loads[-1, AT_RIM, term] = edges.rim_stress * disk.rim_thickness
        return loads

    @cached_property
    def _first_pieces(self) -> Indices:
        return np.searchsorted([piece.ring for piece in self.pieces], range(len(self.disk.rings)))

    @cached_property
    def _bodies(self) -> list[tuple[int, int]]:
        """The range of pieces in each."""
        return list(pairwise(np.searchsorted(self.body_of, range(len(self.contacts) + 2)).tolist()))
