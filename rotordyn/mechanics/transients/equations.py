"""The train in one regime, x′ = A x + B u, and its torques and speeds as rows on (x, u).

The state x is the elastic modes' strains, the speeds of all modes, the shapes that lag, the twist
and the slip of each spring with play, and the angles of the loads that count turns. No twist is
ever the difference of two whole angles, which would lose its digits. The inputs u are 1 and the
loads.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from rotordyn.mechanics.transients import switches
from rotordyn.mechanics.transients.structure import Structure, initial_torques
from rotordyn.mechanics.transients.switches import FIRM, Grip, Law, State
from rotordyn.numerics.arrays import Array
from rotordyn.numerics.linear import solve

_LEAST_LOSS = 1e-5  # the loss factor of a spring with play, at its own frequency


class Rows(NamedTuple):
    """Each picks out one part of (x, u)."""

    strains: Array
    speeds: Array
    lags: Array
    twists: Array
    slips: Array
    angles: Array
    one: Array
    loads: Array


@dataclass(frozen=True, eq=False)
class Model:
    """What all the regimes of one event share."""

    structure: Structure

    @cached_property
    def rows(self) -> Rows:
        structure, event = self.structure, self.structure.event
        elastic, plays = len(structure.modes.frequencies), len(event.plays)
        moving = structure.rigid + elastic
        counts = (
            elastic,
            moving,
            structure.angles.shape[1] - moving,
            plays,
            plays,
            len(self.counting),
            1,
        )
        return Rows(*np.split(np.eye(sum(counts) + len(event.loads)), np.cumsum(counts)))

    @property
    def size(self) -> int:
        """Of the state."""
        return int(self.rows.one.argmax())

    @cached_property
    def counting(self) -> list[int]:
        """The loads that have an order."""
        return [at for at, load in enumerate(self.structure.event.loads) if load.order]

    @cached_property
    def brakes(self) -> list[list[int]]:
        """The loads that brake each freedom."""
        found: dict[int, list[int]] = {}
        for at, load in enumerate(self.structure.event.loads):
            if load.is_brake:
                found.setdefault(self.structure.mesh.freedom[load.station], []).append(at)
        return list(found.values())

    @cached_property
    def at_loads(self) -> Array:
        """[load, mode]: the angle of its station."""
        found = [self.moving(load.station) for load in self.structure.event.loads]
        return np.array(found).reshape(len(found), len(self.rows.speeds))

    @cached_property
    def across_plays(self) -> Array:
        """[play, mode]: the angle of its first end less that of its second."""
        ends = [self.structure.network.springs[it.spring].ends for it in self.structure.event.plays]
        found = [self.moving(first) - self.moving(second) for first, second in ends]
        return np.array(found).reshape(len(found), len(self.rows.speeds))

    @cached_property
    def typical_torque(self) -> float:
        return max([0.0, *(load.size for load in self.structure.event.loads)]) or 1.0

    def moving(self, station: int) -> Array:
        return self.structure.angle(station)[: len(self.rows.speeds)]

    def impedance(self, angles: Array) -> float:
        """A torque per speed that suits the inertia there, so that a speed can be a guard."""
        pace = self.structure.first_frequency or 1 / self.structure.event.duration
        return float(pace / (angles @ angles))

    def damping_of(self, play: int) -> float:
        """None, where so little would only hide its switches in rounding."""
        spring = self.structure.network.springs[self.structure.event.plays[play].spring]
        inertia = 1 / (self.across_plays[play] @ self.across_plays[play])
        is_felt = spring.damping > _LEAST_LOSS * np.sqrt(spring.stiffness * inertia)
        return spring.damping if is_felt else 0.0

    def start(self) -> tuple[Array, tuple[State, ...]]:
        """The state, and that of each play and then of each brake."""
        structure, event, rows = self.structure, self.structure.event, self.rows
        in_plays = (
            initial_torques(event)[[it.spring for it in event.plays]]
            if event.plays
            else np.zeros(0)
        )
        forces = [
            load.initial for load in event.loads
        ] @ self.at_loads - in_plays @ self.across_plays
        state = forces[structure.rigid :] / structure.modes.frequencies @ rows.strains
        states = []
        for play, torque, row in zip(event.plays, in_plays.tolist(), rows.twists, strict=True):
            side, stiffness = int(np.sign(torque)), structure.network.springs[play.spring].stiffness
            state = state + row * (torque / stiffness + side * play.backlash / 2)
            states.append(State(Grip.FIRM if side else Grip.OPEN, side) if play.backlash else FIRM)
        states += [State(Grip.SLIPPING, 1) if event.speed else FIRM] * len(self.brakes)
        return state[: self.size], tuple(states)


@dataclass(frozen=True, eq=False)
class Regime:
    """With each switch in one state. A load's `drag`, its slope against speed, is taken into A."""

    model: Model
    states: tuple[State, ...]
    drags: tuple[float, ...]

    @cached_property
    def rates(self) -> Array:
        """[A B]."""
        model, rows, structure = self.model, self.model.rows, self.model.structure
        return np.vstack(
            [
                structure.modes.frequencies[:, None] * rows.speeds[structure.rigid :],
                self._unheld + self._held.T @ self._holding,
                self._shape_rates[len(rows.speeds) :],
                *(law.rate for law in self._laws),
                *(law.slip for law in self._laws),
                model.at_loads[model.counting] @ rows.speeds,
            ]
        )

    @cached_property
    def roots(self) -> Array:
        return np.asarray(np.linalg.eigvals(self.rates[:, : self.model.size]))

    @cached_property
    def guards(self) -> tuple[Array, list[tuple[int, State]]]:
        """Their rows, and for each the switch that it ends and the state that follows."""
        model, rows, holding = self.model, self.model.rows, iter(self._holding)
        found = [law.guards for law in self._laws]
        for loads, state in self._brakes:
            angles = model.at_loads[loads[0]]
            speed = angles @ rows.speeds + model.structure.event.speed * rows.one[0]
            needed = next(holding) if state == FIRM else 0 * speed
            found.append(
                switches.brake(
                    state, needed, rows.loads[loads].sum(axis=0), speed, model.impedance(angles)
                )
            )
        matrix = np.array([row for each in found for row in each.values()]).reshape(
            -1, self.rates.shape[1]
        )
        return matrix, [(at, state) for at, each in enumerate(found) for state in each]

    def torques(self, springs: list[int], elastic: Array) -> Array:
        """At probes in these springs, with their dampers'. `elastic` weighs the links' twists."""
        structure, rows = self.model.structure, self.model.rows
        amounts = np.vstack(
            [
                0 * rows.speeds[: structure.rigid],
                rows.strains / structure.modes.frequencies[:, None],
                rows.lags,
            ]
        )
        mesh = structure.mesh
        of_dampers = (mesh.spring == np.array(springs)[:, None]) * mesh.damping
        found = -(
            elastic @ structure.twists @ amounts + of_dampers @ structure.twists @ self._shape_rates
        )
        for play, law in zip(structure.event.plays, self._laws, strict=True):
            found[np.equal(springs, play.spring)] = law.torque
        return np.asarray(found)

    @cached_property
    def speeds(self) -> Array:
        """The true one of each station."""
        structure = self.model.structure
        angles = structure.angles[structure.mesh.freedom[: len(structure.network.inertias)]]
        return np.asarray(angles @ self._shape_rates + structure.event.speed * self.model.rows.one)

    def entered(self, state: Array) -> Array:
        """With each undamped limiter that slips at its limit, and each held station at rest."""
        structure, state = self.model.structure, state.copy()
        for at, play in enumerate(structure.event.plays):
            if self.states[at].grip is Grip.SLIPPING and not self.model.damping_of(at):
                twist = play.slip_torque / structure.network.springs[play.spring].stiffness
                state[self.model.rows.twists[at].argmax()] = self.states[at].side * twist
        if not len(self._held):
            return state
        rows = self.model.rows.speeds[:, : self.model.size]
        left = self._held @ rows @ state + self.model.structure.event.speed
        return np.asarray(state - solve(self._held @ self._held.T, left) @ self._held @ rows)

    @cached_property
    def _laws(self) -> list[Law]:
        model, rows, structure, laws = self.model, self.model.rows, self.model.structure, []
        for at, play in enumerate(structure.event.plays):
            spring, across = structure.network.springs[play.spring], model.across_plays[at]
            motion, sizes = (
                (rows.twists[at], across @ rows.speeds),
                (spring.stiffness, model.damping_of(at)),
            )
            if play.backlash:
                laws.append(
                    switches.backlash(
                        self.states[at], *motion, play.backlash / 2 * rows.one[0], *sizes
                    )
                )
            else:
                limit = play.slip_torque * rows.one[0]
                laws.append(
                    switches.limiter(
                        self.states[at], *motion, limit, *sizes, model.impedance(across)
                    )
                )
        return laws

    @property
    def _brakes(self) -> list[tuple[list[int], State]]:
        return list(zip(self.model.brakes, self.states[len(self._laws) :], strict=True))

    @cached_property
    def _shape_rates(self) -> Array:
        """A shape without inertia has unit stiffness, and moves as its dampers let it."""
        rows, damping = self.model.rows, self.model.structure.damping
        moving = len(rows.speeds)
        lagging = -solve(
            damping[moving:, moving:], rows.lags + damping[moving:, :moving] @ rows.speeds
        )
        return np.vstack([rows.speeds, lagging])

    @cached_property
    def _unheld(self) -> Array:
        """The modes' accelerations, without the brakes that stick."""
        model, rows, structure = self.model, self.model.rows, self.model.structure
        torques = rows.loads + np.array(self.drags)[:, None] * (model.at_loads @ rows.speeds)
        for loads, state in self._brakes:
            torques[loads] *= -state.side
        forces = (
            model.at_loads.T @ torques - structure.damping[: len(rows.speeds)] @ self._shape_rates
        )
        forces[structure.rigid :] -= structure.modes.frequencies[:, None] * rows.strains
        for across, law in zip(model.across_plays, self._laws, strict=True):
            forces -= np.outer(across, law.torque)
        return np.asarray(forces)

    @cached_property
    def _held(self) -> Array:
        """[brake that sticks, mode]."""
        return self.model.at_loads[[loads[0] for loads, state in self._brakes if state == FIRM]]

    @cached_property
    def _holding(self) -> Array:
        return -solve(self._held @ self._held.T, self._held @ self._unheld)
