"""The linear part of a train in its modes, and the static twist with which an event starts.

The springs with play are taken out, and act on it as loads. Stations without inertia keep their
static shapes, so they stay exact. Of a shaft with density only the low modes are kept, with the
static shapes that the others give under every load, so its steady torques are exact too.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from rotordyn.errors import SolverLimitError
from rotordyn.mechanics.torsion.modes import Modes, all_modes, converged_modes
from rotordyn.mechanics.torsion.network import GROUND, Mesh, Network, mesh_of
from rotordyn.mechanics.transients.event import Event
from rotordyn.numerics.arrays import Array, Flags
from rotordyn.numerics.reduction import enrichment

RESOLVED = 30  # times the first frequency, up to which the modes of a shaft with density are kept
MOST_MODES = 500
_OVER_THE_LOADS = 3  # and up to so many times the frequency of a load
_MOST_FREEDOMS = 3000
_LEAST_REMAINDER = 1e-3  # of a static shape, beside the modes that are kept
_INSTANT = 1e-7  # a lag this short, over the shortest period, is none
_UNLOADED = 1e-9  # a torque this small, over the largest load, is rounding


def initial_torques(event: Event) -> Array:
    """In each spring, under the initial loads. Inertia takes what a free train cannot hold."""
    mesh = _within_the_limit(mesh_of(event.network, 0.0))
    loads, modes = np.zeros(len(mesh.inertia)), all_modes(mesh)[0]
    np.add.at(
        loads, mesh.freedom[[it.station for it in event.loads]], [it.initial for it in event.loads]
    )
    twists = modes.twists @ (loads @ modes.angles / modes.frequencies**2)
    springs = np.bincount(mesh.spring, twists * mesh.share, len(event.network.springs))
    torques = -springs * [each.stiffness for each in event.network.springs]
    return np.where(np.abs(torques) > _UNLOADED * np.abs(loads).max(), torques, 0.0)


@dataclass(frozen=True, eq=False)
class Structure:
    """Its shapes are the rigid ones, the elastic ones, then those without inertia that lag."""

    event: Event

    @cached_property
    def first_frequency(self) -> float | None:
        return next(iter(converged_modes(self.event.network, 1).frequencies.tolist()), None)

    @cached_property
    def network(self) -> Network:
        """A loss factor η is the viscous damping η k / ω₁."""
        network, first = self.event.network, self.first_frequency
        springs = (
            replace(
                it, damping=it.damping + (it.loss * it.stiffness / first if first else 0), loss=0.0
            )
            for it in network.springs
        )
        return replace(network, springs=tuple(springs))

    @cached_property
    def mesh(self) -> Mesh:
        springs = list(self.network.springs)
        for play in self.event.plays:
            springs[play.spring] = replace(springs[play.spring], stiffness=0.0, damping=0.0)
        return _within_the_limit(
            mesh_of(replace(self.network, springs=tuple(springs)), self._cutoff)
        )

    @property
    def rigid(self) -> int:
        return int(self.mesh.rigid_shapes.shape[1])

    @cached_property
    def modes(self) -> Modes:
        every = self._solved[0]
        is_lumped = every.shaft_kinetic_shares().sum(axis=0) < 0.5
        is_kept = is_lumped | (every.frequencies <= self._cutoff)
        if is_kept.sum() > MOST_MODES:
            problem = f"an event needs over {MOST_MODES} of the train's modes"
            raise SolverLimitError(problem, "lump some stations together")
        if is_kept.all():
            return every
        mixes = np.hstack([np.eye(len(is_kept))[:, is_kept], self._static_mixes(every, is_kept)])
        frequencies = np.linalg.norm(every.frequencies[:, None] * mixes, axis=0)
        order = np.argsort(frequencies)
        return Modes(
            self.mesh,
            frequencies[order],
            every.angles @ mixes[:, order],
            every.twists @ mixes[:, order],
        )

    @cached_property
    def angles(self) -> Array:
        """[freedom, shape]."""
        return np.hstack(
            [self.mesh.rigid_shapes, self.modes.angles, self._solved[1] @ self._lagging]
        )

    @cached_property
    def twists(self) -> Array:
        """[link, shape]."""
        mesh = self.mesh
        still = np.zeros((len(mesh.stiffness), self.rigid))
        twists = np.hstack([still, self.modes.twists, self._solved[2] @ self._lagging])
        loose = np.flatnonzero(mesh.stiffness == 0)
        twists[loose] = mesh.twist_matrix(loose) @ self.angles
        return twists

    @cached_property
    def damping(self) -> Array:
        """[shape, shape]."""
        damping = self.twists.T @ (self.mesh.damping[:, None] * self.twists)
        elastic = self.rigid + np.arange(len(self.modes.frequencies))
        damping[elastic, elastic] += 2 * self.event.modal_damping * self.modes.frequencies
        return damping

    def angle(self, station: int) -> Array:
        """For each shape."""
        return np.asarray(self.angles[self.mesh.freedom[station]] * (station != GROUND))

    @cached_property
    def fastest(self) -> tuple[float, int]:
        """The highest frequency that must be followed, and the spring that it twists most."""
        found, springs = [(0.0, 0)], self.network.springs
        if len(self.modes.frequencies):
            found.append(
                (self.modes.frequencies[-1], int(self.modes.strain_shares()[:, -1].argmax()))
            )
        for play in self.event.plays:
            first, second = map(self.angle, springs[play.spring].ends)
            moving = (first - second)[: self.rigid + len(self.modes.frequencies)]
            found.append((math.sqrt(springs[play.spring].stiffness * moving @ moving), play.spring))
        return max(found)

    @cached_property
    def _cutoff(self) -> float:
        return max(
            RESOLVED * (self.first_frequency or 0.0), _OVER_THE_LOADS * self.event.fastest_load
        )

    @cached_property
    def _solved(self) -> tuple[Modes, Array, Array]:
        return all_modes(self.mesh)

    @cached_property
    def _lagging(self) -> Array:
        """[static shape, mix]: those that a damper drags. Nothing moves the others."""
        mesh, dampers = self.mesh, np.flatnonzero(self.mesh.damping)
        slip = np.sqrt(mesh.damping[dampers, None]) * mesh.twist_matrix(dampers) @ self._solved[1]
        lags, mixes = np.linalg.eigh(slip.T @ slip)
        pace = max(self._cutoff, 1 / self.event.duration, *self.modes.frequencies[-1:])
        return np.asarray(mixes[:, lags > _INSTANT / pace])

    def _static_mixes(self, every: Modes, is_kept: Flags) -> Array:
        """[mode, new shape], of unit inertia, from the modes that are not kept."""
        event, springs = self.event, self.network.springs
        stations = {each.station for each in event.loads}
        stations |= {end for each in event.plays for end in springs[each.spring].ends}
        stations |= {end for each in springs if each.damping for end in each.ends}
        loaded = self.mesh.freedom[sorted(stations - {GROUND})]
        strains = every.angles[loaded].T / every.frequencies[:, None]
        sizes = np.linalg.norm(strains, axis=0)
        is_strained = sizes > _UNLOADED * sizes.max(initial=0)  # a lone inertia only turns
        strains = strains[:, is_strained] / sizes[is_strained]
        new = enrichment(np.eye(len(is_kept))[:, is_kept], strains, _LEAST_REMAINDER).strains
        # They are orthonormal in stiffness, so the SVD uncouples them.
        amounts = new / every.frequencies[:, None]
        return np.asarray(np.linalg.svd(amounts, full_matrices=False)[0])


def _within_the_limit(mesh: Mesh) -> Mesh:
    if len(mesh.inertia) > _MOST_FREEDOMS:
        raise SolverLimitError("the train is too large for an event", "lump some stations together")
    return mesh
