"""The shaft's free whirl at one speed: (K + s (C + ΩG) + s² M) q = 0."""

import math
from dataclasses import dataclass

import numpy as np

from rotordyn.mechanics.shafts.system import ShaftSystem
from rotordyn.numerics import eigen, tracking
from rotordyn.numerics.arrays import Array, ComplexArray, Indices, first_largest
from rotordyn.numerics.linear import Matrices

MOST_DAMPING = 0.95  # a root with a higher ratio creeps back without a visible swing
_NEUTRAL = 1e-9  # a damping ratio this small is rounding error
_PLANAR = 1e-6  # an orbit with less forwardness than this has no sense
_BACKWARD_FIRST = 1e-11  # the relative bias that orders a pair of equal frequency


@dataclass(frozen=True, eq=False)
class Whirls:
    """Modes at one speed, by rising damped frequency."""

    roots: ComplexArray
    shapes: ComplexArray  # [free coordinate, mode]
    forwardness: Array  # forward less backward kinetic energy, over their sum; 0 at rest
    diverges: bool  # some motion grows without swinging

    def __getitem__(self, chosen: Indices | slice) -> "Whirls":
        return Whirls(
            self.roots[chosen], self.shapes[:, chosen], self.forwardness[chosen], self.diverges
        )

    @property
    def frequencies(self) -> Array:
        return np.asarray(self.roots.imag)

    @property
    def log_decrements(self) -> Array:
        """δ = −2π Re s / Im s."""
        return np.asarray(-math.tau * self.roots.real / self.roots.imag)

    @property
    def senses(self) -> list[str | None]:
        return [
            "forward" if share > _PLANAR else "backward" if share < -_PLANAR else None
            for share in self.forwardness.tolist()
        ]


def whirls(system: ShaftSystem, speed: float) -> Whirls:
    """The modes that swing, up to the frequency for which the reduced shaft is valid."""
    return whirls_among(all_modes(system, speed), system, speed)


def whirls_among(modes: eigen.Modes, system: ShaftSystem, speed: float) -> Whirls:
    roots = modes.roots
    roots = np.where(np.abs(roots.real) < _NEUTRAL * np.abs(roots), 1j * roots.imag, roots)
    swings = np.abs(roots.real) < MOST_DAMPING * np.abs(roots)
    diverges = bool(((roots.real > 0) & ~swings).any()) or system.gives_way(speed)
    chosen = np.flatnonzero(swings & (np.abs(roots) <= system.shaft.valid_to))
    roots, shapes = roots[chosen], modes.shapes[:, chosen]
    factor = system.mass_factor
    x, y = (factor.T @ shapes).reshape(2, factor.shape[1] // 2, len(roots))
    energy = (np.abs(x) ** 2 + np.abs(y) ** 2).sum(axis=0)
    forwardness = 2 * (x * y.conj()).imag.sum(axis=0) / energy
    order = np.argsort(roots.imag * (1 + _BACKWARD_FIRST * forwardness))
    return Whirls(roots, shapes, forwardness if speed else 0 * forwardness, diverges)[order]


def roots_at(system: ShaftSystem, speed: float) -> ComplexArray:
    """Those of `all_modes`, which several searches ask for at the same speeds."""
    if speed not in system.known_roots:
        system.known_roots[speed] = all_modes(system, speed, with_shapes=False).roots
    return system.known_roots[speed]


def all_modes(
    system: ShaftSystem, speed: float, *, with_shapes: bool = True, only: eigen.Lowest | None = None
) -> eigen.Modes:
    """One root of each conjugate pair, valid or not, in no order.

    On isotropic bearings they come from z = x + iy alone. That halves the problem, and makes every
    orbit a true circle, even in a repeated pair: see tests/mechanics/test_special_forms.py.
    """
    matrices, low, factor = system.at(speed), system.lowest_frequency / 2, system.mass_factor
    if not system.is_isotropic:
        modes = eigen.modes(matrices, low, with_shapes=with_shapes, factor=factor, only=only)
        upper = modes.roots.imag >= 0
        return eigen.Modes(modes.roots[upper], modes.shapes[:, upper])
    in_x = factor[: len(factor) // 2, : factor.shape[1] // 2]
    matrices = _in_complex_coordinates(matrices)
    modes = eigen.modes(matrices, low, with_shapes=with_shapes, factor=in_x, only=only)
    roots, shapes = modes.roots, np.vstack([modes.shapes, -1j * modes.shapes])
    backward = roots.imag < 0
    return eigen.Modes(
        np.where(backward, roots.conj(), roots), np.where(backward, shapes.conj(), shapes)
    )


def campbell(
    system: ShaftSystem, top_speed: float, rows: int, count: int
) -> list[tuple[float, list[Whirls | None]]]:
    """At each speed, the mode on each branch, which is followed by its shape.

    A branch is given if it is ever among the lowest `count`, or ever below the spin.
    """
    speeds, per_row = tracking.tracking_steps(top_speed, rows)
    near = int((np.abs(roots_at(system, top_speed)) < 3 * system.shaft.valid_to).sum())
    valid = eigen.Lowest(system.shaft.valid_to, near if system.is_isotropic else 2 * near)
    modes = [
        whirls_among(all_modes(system, speed, only=valid), system, speed)
        for speed in speeds.tolist()
    ]
    wanted = [
        max(count, int((each.frequencies < speed).sum()))
        for each, speed in zip(modes, speeds, strict=True)
    ]
    ranks = tracking.track([system.mass_factor.T @ each.shapes for each in modes])
    branches = tracking.ever_among(ranks, wanted).tolist()
    return [
        (speed, [each[rank : rank + 1] if rank >= 0 else None for rank in row])
        for speed, each, row in list(zip(speeds.tolist(), modes, branches, strict=True))[::per_row]
    ]


def _in_complex_coordinates(matrices: Matrices) -> Matrices:
    half = len(matrices.mass) // 2
    damping, stiffness = (
        each[:half, :half] - 1j * each[:half, half:]
        for each in (matrices.damping, matrices.stiffness)
    )
    return Matrices(matrices.mass[:half, :half], damping, stiffness)


def major_axis(motion: ComplexArray) -> Array:
    """Of the ellipse with these complex amplitudes in x and y: zero to peak."""
    x, y = motion
    return np.asarray((np.abs(x + 1j * y) + np.abs(x - 1j * y)) / 2)


def shapes_along(system: ShaftSystem, modes: Whirls, places: Array) -> Array:
    """[mode, element × place]: seen along the longest orbit, at the instant when that is 1."""
    shaft, in_x = system.shaft, system.free[: len(system.free) // 2]
    deflection = shaft.beam.field(shaft.shapes[:, in_x], places)[0]
    shapes = []
    for shape in modes.shapes.T:
        motion = shape.reshape(2, -1) @ deflection.T
        widest = motion[:, first_largest(major_axis(motion))]
        instant = np.exp(-0.5j * np.angle(widest @ widest))
        along = (widest * instant).real
        shapes.append(along @ (motion * instant).real / (along @ along or 1.0))
    return np.array(shapes).reshape(len(shapes), len(deflection))
