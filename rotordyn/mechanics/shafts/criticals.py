"""The speeds at which a shaft whirls as fast as it spins."""

import math
from functools import partial
from itertools import pairwise

import numpy as np

from rotordyn.mechanics import resonance
from rotordyn.mechanics.arrays import Array, Indices
from rotordyn.mechanics.shafts.dynamics import Dynamics, Whirls


def critical_speeds(dynamics: Dynamics, top_speed: float) -> list[Whirls]:
    """Each mode whose damped frequency equals the spin, up to the first above `top_speed`."""
    found: list[Whirls] = []
    speeds = _synchronous(dynamics) or _searched(dynamics, top_speed)
    for index, speed in enumerate(speeds):
        if speed > dynamics.reduced.trusted or (found and found[-1].frequencies[0] > top_speed):
            break
        modes = dynamics.whirls(speed)
        here = _in_step(modes, speed)
        twins = sum(math.isclose(speed, other, rel_tol=1e-7) for other in speeds[:index])
        if twins < len(here):
            found.append(modes[here[twins : twins + 1]])
    return found


def _synchronous(dynamics: Dynamics) -> list[float]:
    """Without damping or tables, ω = Ω leaves one Hermitian eigenproblem."""
    if not dynamics.is_conservative or dynamics.knots or not dynamics.factor.size:
        return []
    stiffness, spin = map(dynamics.flat, dynamics.system(1.0))
    inverse = np.linalg.inv(np.linalg.cholesky(stiffness))
    mass = np.kron(np.eye(2), dynamics.factor @ dynamics.factor.T)
    squares = np.linalg.eigvalsh(inverse @ (mass - 1j * spin) @ inverse.T)[::-1]
    return list((squares[squares > 1e-14 * squares[0]] ** -0.5).tolist())


def _searched(dynamics: Dynamics, top_speed: float) -> list[float]:
    """Where the n-th highest frequency meets the spin. Sorted, no swap of modes can mislead.

    Counting from the top keeps each curve whole when two real roots join into a pair.
    """
    known: dict[float, Array] = {}

    def excess(speed: float) -> Array:
        if speed not in known:
            frequencies = np.sort(dynamics.solve(speed, shapes=False)[0].imag)[::-1]
            padded = np.zeros(4 * len(dynamics.free))
            padded[: len(frequencies)] = frequencies
            gaps = padded - speed
            known[speed] = np.where(np.abs(gaps) < 1e-10 * speed, 0.0, gaps)
        return known[speed]

    def gap(rank: int, speed: float) -> float:
        return float(excess(speed)[rank])

    def closer(low: float, high: float) -> list[float]:
        """A frequency that keeps near the spin all along a step could cross it and return."""
        nearness = (np.abs(excess(low)) + np.abs(excess(high))).min()
        if nearness > (high - low) / 2 or high - low < 0.004 * high:
            return [high]
        return [*closer(low, (low + high) / 2), *closer((low + high) / 2, high)]

    if not dynamics.factor.size:
        return []
    lowest = 2 * dynamics.shift
    top = max(top_speed, lowest)
    grid = [1e-6 * lowest, *np.linspace(0, top, 9)[1:].tolist()]
    grid = sorted({*grid, *(knot for knot in dynamics.knots if grid[0] < knot < top)})
    highest = np.abs(dynamics.solve(top, shapes=False)[0].imag).max(initial=top)
    end, found = min(dynamics.reduced.trusted, 3 * max(top, highest)), list[float]()
    while True:
        grid = [grid[0], *(speed for step in pairwise(grid) for speed in closer(*step))]
        sampled = np.array([excess(speed) for speed in grid])
        for rank in np.flatnonzero(np.ptp(np.sign(sampled), axis=0)).tolist():
            roots = resonance.crossings(partial(gap, rank), grid, sampled[:, rank].tolist())
            found += [root for root in roots if root > grid[0]]
        above = [speed for speed in found if speed > top_speed]
        if grid[-1] >= end or any(_in_step(dynamics.whirls(at), at).size for at in above):
            return sorted(found)
        grid = [
            grid[-1],
            min([1.4 * grid[-1], *(knot for knot in dynamics.knots if knot > grid[-1])]),
        ]


def _in_step(modes: Whirls, speed: float) -> Indices:
    """Which of them whirl as fast as the shaft spins."""
    return np.flatnonzero(np.abs(modes.frequencies / speed - 1) < 1e-7)
