"""Steady response to a harmonic torque, and the torques inside a vibrating train."""

from dataclasses import dataclass

import numpy as np

from rotordyn.mechanics.torsion.mixed import MixedSystem
from rotordyn.mechanics.torsion.modes import Modes, all_modes
from rotordyn.mechanics.torsion.network import GROUND, Mesh
from rotordyn.numerics.arrays import Array, ComplexArray
from rotordyn.numerics.linear import solve

_DETERMINATE = 1e-9  # how far a gear's torque may fall short of being fixed by equilibrium
_SETTLED = 1e-11  # the relative change in the dampers' slip that ends Jacobi's iteration
_DIVERGED = 1e30  # the growth at which that iteration is given up
_MOST_SWEEPS, _FEW_DAMPERS = 25, 12
_UNBALANCED = 1e-4  # of a unit torque; more is left over only where no spring carries it


@dataclass(frozen=True)
class Motion:
    """Complex amplitudes, a row per frequency."""

    mesh: Mesh
    frequencies: Array
    angles: ComplexArray  # by freedom
    twists: ComplexArray  # by link
    drag: ComplexArray | None = None  # of modal damping, per unit of inertia
    driven: tuple[int, float] = (0, 0.0)  # the station and the torque on it
    is_damped: bool = True

    def spring_twists(self) -> ComplexArray:
        if not self.mesh.elements:
            return self.twists
        starts = np.searchsorted(self.mesh.spring, range(len(self.mesh.network.springs)))
        return np.add.reduceat(self.twists * self.mesh.share, starts, axis=1)

    def step_torques(self) -> dict[tuple[int, int], Array]:
        """The largest torque along each step, by (spring, step), of the shafts with inertia."""
        from rotordyn.numerics.polynomials import gauss, interpolation

        peaks: dict[tuple[int, int], Array] = {}
        for spring, step, links in self.mesh.elements:
            along = interpolation(gauss(len(links))[0], np.linspace(0, 1, 101))
            torques = self.twists[:, links] * self.mesh.stiffness[links] / self.mesh.share[links]
            peak = np.abs(torques @ along.T).max(axis=1)
            peaks[spring, step] = np.maximum(peak, peaks.get((spring, step), 0.0))
        return peaks

    def gear_torques(self) -> ComplexArray:
        """What each gear takes from its first station. NaN where a loop of gears leaves it open."""
        mesh, frequency = self.mesh, self.frequencies[:, None]
        acceleration = frequency**2 * self.angles - (0 if self.drag is None else self.drag)
        surplus = mesh.node_inertia * acceleration[:, mesh.freedom]
        surplus[:, self.driven[0]] += self.driven[1]
        link, node, weight = mesh.entries
        torques = self.twists * (
            mesh.impedance(self.frequencies) if self.is_damped else mesh.stiffness
        )
        np.subtract.at(surplus.T, node, (torques[:, link] * weight).T)
        stations = sorted({station for gear in mesh.network.gears for station in gear})
        incidence = np.array(
            [
                [int(at == first) - int(at == second) for first, second in mesh.network.gears]
                for at in stations
            ]
        )
        inverse = np.linalg.pinv(incidence)
        return np.where(
            np.diag(inverse @ incidence) > 1 - _DETERMINATE,
            surplus[:, stations] @ inverse.T,
            np.nan,
        )


def free_motion(modes: Modes) -> Motion:
    """Each undamped mode as a motion at its own frequency."""
    angles, twists = modes.angles.T.astype(complex), modes.twists.T.astype(complex)
    return Motion(modes.mesh, modes.frequencies, angles, twists, is_damped=False)


def respond(
    mesh: Mesh, modal_ratio: float, frequencies: Array, station: int, torque: float
) -> Motion:
    """(K + iω C − ω² J) θ = T, with 2ζω added to C in each elastic mode.

    It is the steady state under one torque, at frequencies for which `mesh` is fine enough.
    """
    load = np.zeros(len(mesh.inertia))
    load[mesh.freedom[station]] = torque
    if modal_ratio:
        return Motion(
            mesh, frequencies, *_modal(mesh, modal_ratio, frequencies, load), (station, torque)
        )
    angles, twists = MixedSystem(mesh).harmonic(frequencies, load)
    return Motion(mesh, frequencies, angles, twists, None, (station, torque))


def twists_under(
    mesh: Mesh, modal_ratio: float, frequencies: Array, loads: ComplexArray
) -> ComplexArray:
    """The same under several phasors: [frequency, link] from [frequency, freedom]."""
    if modal_ratio:
        return _modal(mesh, modal_ratio, frequencies, loads)[1]
    return MixedSystem(mesh).harmonic(frequencies, loads)[1]


def _modal(
    mesh: Mesh, ratio: float, frequencies: Array, load: ComplexArray
) -> tuple[ComplexArray, ComplexArray, ComplexArray]:
    """Over all modes and the static shapes of stations without inertia, so it is exact."""
    modes, static, static_twists = all_modes(mesh)
    rigid, frequency = mesh.rigid_shapes, frequencies[:, None]
    shapes = np.hstack([rigid, modes.angles, static])
    natural = np.append(np.zeros(rigid.shape[1]), modes.frequencies)
    receptance = np.ones((len(frequencies), shapes.shape[1]), complex)
    receptance[:, : len(natural)] /= natural**2 - frequency**2 + 2j * ratio * natural * frequency
    amounts = receptance * (load @ shapes)
    twists = np.hstack(
        [np.zeros((len(mesh.stiffness), rigid.shape[1])), modes.twists, static_twists]
    )
    dampers = np.flatnonzero(mesh.damping)
    if len(dampers):
        pure = np.flatnonzero(mesh.stiffness == 0)
        twists[pure] = mesh.twist_matrix(pure) @ shapes
    if mesh.hysteresis.any():
        amounts = _with_losses(amounts, receptance, twists, mesh.impedance(frequencies).imag)
    elif len(dampers):
        slip = np.sqrt(mesh.damping[dampers, None]) * twists[dampers]
        amounts = _with_dampers(amounts, receptance, slip, frequency)
    rates = 2j * ratio * frequency * natural * amounts[:, : len(natural)]
    return (
        _combine(amounts, shapes),
        _combine(amounts, twists),
        _combine(rates, shapes[:, : len(natural)]),
    )


def _with_losses(
    undamped: ComplexArray, receptance: ComplexArray, twists: Array, losses: Array
) -> ComplexArray:
    """Solve x = undamped − receptance i twistsᵀ losses twists x, a row per frequency."""
    amounts, step = np.empty_like(undamped), max(1, 2**18 // twists.size)
    for rows in (slice(start, start + step) for start in range(0, len(amounts), step)):
        coupling = 1j * receptance[rows, :, None] * (twists.T @ (losses[rows, :, None] * twists))
        amounts[rows] = solve(np.eye(twists.shape[1]) + coupling, undamped[rows, :, None])[:, :, 0]
    return amounts


def _with_dampers(
    undamped: ComplexArray, receptance: ComplexArray, slip: Array, frequency: Array
) -> ComplexArray:
    """Solve x = undamped − receptance iω slipᵀ slip x, a row per frequency.

    Many light dampers hardly couple the modes, so Jacobi's iteration settles. Wherever it does
    not, and for few dampers, Woodbury's identity solves for the dampers' forces.
    """
    coupling, gain = slip.T @ slip, 1j * frequency * receptance
    own = 1 + gain * np.diag(coupling)
    alone, gain = undamped / own, gain / own
    weights = np.sqrt(np.diag(coupling))
    np.fill_diagonal(coupling, 0)
    amounts, pending = alone.copy(), np.arange(len(frequency))
    for _ in range(_MOST_SWEEPS if len(slip) > _FEW_DAMPERS else 0):
        better = alone[pending] - gain[pending] * _combine(amounts[pending], coupling)
        # Weighted by slip, so that a large rigid rotation cannot hide a change in twist.
        change = np.abs(better - amounts[pending]) @ weights
        amounts[pending] = better
        pending = pending[change > _SETTLED * (np.abs(better) @ weights)]
        if not len(pending) or np.abs(better).max() > _DIVERGED * np.abs(alone).max():
            break
    step = max(1, 2**18 // slip.size)
    for rows in (pending[start : start + step] for start in range(0, len(pending), step)):
        yielding = receptance[rows, :, None] * slip.T
        coupled = slip @ yielding + np.eye(len(slip)) / (1j * frequency[rows, :, None])
        forces = solve(coupled, (undamped[rows] @ slip.T)[:, :, None])
        amounts[rows] = undamped[rows] - (yielding @ forces)[:, :, 0]
    return np.asarray(amounts)


def _combine(amounts: ComplexArray, shapes: Array) -> ComplexArray:
    """amounts @ shapesᵀ, in real arithmetic, which is half the work."""
    interleaved: Array = shapes @ np.ascontiguousarray(amounts.T).view(float)
    return interleaved.view(complex).T


def static_stiffness(mesh: Mesh, first: int, second: int) -> float | None:
    """k = T² / 2U between two stations, without the springs to ground; None if none joins them."""
    grounded = np.array([GROUND in spring.ends for spring in mesh.network.springs], bool)
    links = np.flatnonzero(~grounded[mesh.spring])
    factor = np.sqrt(mesh.stiffness[links, None]) * mesh.twist_matrix(links)
    load = np.zeros(len(mesh.inertia))
    np.add.at(load, mesh.freedom[[first, second]], [1, -1])
    strains = np.linalg.lstsq(factor.T, load, rcond=None)[0]
    balanced = load.any() and np.abs(factor.T @ strains - load).max() < _UNBALANCED
    return float(1 / (strains @ strains)) if balanced else None
