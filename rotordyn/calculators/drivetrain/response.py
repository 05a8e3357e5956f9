"""Tables of forced vibration and of gear reactions, each part at its own speed."""

from collections.abc import Iterator

import numpy as np

from rotordyn.calculators.drivetrain.rows import FrequencyResponseRow, ResponseRow
from rotordyn.calculators.drivetrain.steady.inputs import Excitation
from rotordyn.calculators.drivetrain.train import Train
from rotordyn.errors import SolverLimitError
from rotordyn.mechanics.torsion.network import mesh_of
from rotordyn.mechanics.torsion.response import Motion, respond
from rotordyn.numerics.arrays import Array, ComplexArray
from rotordyn.numerics.linear import SingularError


class UnboundedError(SolverLimitError):
    """A response that has no steady state."""


def frequency_of(train: Train, excitation: Excitation) -> float:
    return train.frequency(excitation, train.case.operation.point)


def motion(train: Train, excitation: Excitation, frequencies: Array) -> Motion:
    mesh = mesh_of(train.network, 2 * frequencies.max())  # torque converges slower than frequency
    torque = excitation.torque_at(train.case.operation.point) * train.speeds[excitation.at]
    ratio = train.case.analysis.modal_damping
    try:
        return respond(mesh, ratio, frequencies, train.index[excitation.at], torque)
    except SingularError:
        problem = f"a frequency of {excitation.name} is exactly an undamped resonance"
        raise UnboundedError(problem, "add damping, such as analysis.modal_damping") from None


def spring_torques(train: Train, moving: Motion) -> ComplexArray:
    """[frequency, spring]: stiffness × twist, or for a plain damper its own torque."""
    stiffness = np.array([spring.stiffness for spring in train.network.springs])
    torques = moving.spring_twists() * (stiffness / train.spring_speeds)
    if stiffness.all():
        return np.asarray(torques)
    return np.where(stiffness > 0, torques, damper_torques(train, moving))


def damper_torques(train: Train, moving: Motion) -> ComplexArray:
    """[frequency, spring]: damping × the rate of twist."""
    damping = np.array([spring.damping for spring in train.network.springs])
    rates = 1j * moving.frequencies[:, None] * moving.spring_twists()
    return np.asarray(rates * (damping / train.spring_speeds))


def step_torques(train: Train, moving: Motion) -> list[list[float]]:
    """For each spring, the largest torque in each step of its shaft, at the first frequency."""
    torques, peaks = np.abs(spring_torques(train, moving)[0]), moving.step_torques()
    return [
        [
            peaks[number, step][0] / abs(speed) if spring.has_inertia else torques[number]
            for step in range(len(spring.tubes))
        ]
        for number, (spring, speed) in enumerate(
            zip(train.springs, train.spring_speeds, strict=True)
        )
    ]


def spring_rows(train: Train, excitation: Excitation, moving: Motion) -> Iterator[ResponseRow]:
    torques, twists = spring_torques(train, moving)[0], moving.spring_twists()[0]
    in_steps, in_dampers = step_torques(train, moving), np.abs(damper_torques(train, moving)[0])
    for number, spring in enumerate(train.springs):
        torque, speed = abs(torques[number]), abs(train.spring_speeds[number])
        along = in_steps[number]
        stresses = [
            tube.torsion_stress(each) for tube, each in zip(spring.tubes, along, strict=True)
        ]
        yield ResponseRow(
            name=spring.name,
            excitation=excitation.name,
            frequency=moving.frequencies[0],
            twist=abs(twists[number]) * speed,
            torque=torque,
            phase=float(np.angle(torques[number])) if torque else None,
            peak_torque=max(along) if spring.has_inertia else None,
            shear_stress=max(stresses, default=None),
            damper_torque=in_dampers[number] if spring.damping else None,
        )


def gear_loads(
    train: Train, moving: Motion
) -> Iterator[tuple[int, str, float | None, float | None]]:
    """Each row of the motion and each gear, with its torque and its housing's reaction.

    The housing takes the difference between the torques on the two shafts.
    """
    for row, torques in enumerate(_gear_torques(train, moving).T if train.case.gear else []):
        for gear, referred in zip(train.case.gear, torques, strict=True):
            if np.isnan(referred):
                yield row, gear.name, None, None
            else:
                torque = referred / abs(train.speeds[gear.from_])
                yield row, gear.name, torque, torque * abs(1 - 1 / gear.ratio)


def _gear_torques(train: Train, moving: Motion) -> Array:
    """[gear, frequency], referred. That of an elastic one is its stiffness × twist."""
    rigid = iter(moving.gear_torques().T if train.rigid_gears else ())
    elastic = iter(
        (spring_torques(train, moving) * train.spring_speeds).T[len(train.case.spring) :]
    )
    return np.abs([next(elastic if each.spring else rigid) for each in train.case.gear])


def over_frequency(train: Train) -> list[FrequencyResponseRow]:
    case, settings = train.case, train.case.analysis
    if not case.excitation:
        return []
    # Not twice exactly, which would put a row right on the mode.
    top = settings.max_frequency or 2.13 * max(
        *(frequency_of(train, each) for each in case.excitation),
        *train.modes.frequencies[:1],
        settings.min_frequency or 0.0,
    )
    frequencies = np.linspace(settings.min_frequency or top / settings.points, top, settings.points)
    names, rows = [spring.name for spring in train.springs], []
    for each in case.excitation:
        torques = _torque_amplitudes(train, each, frequencies)
        rows += [
            FrequencyResponseRow(frequency, each.name, dict(zip(names, row, strict=True)))
            for frequency, row in zip(frequencies.tolist(), torques, strict=True)
        ]
    return rows


def _torque_amplitudes(
    train: Train, excitation: Excitation, frequencies: Array
) -> list[list[float | None]]:
    """A row that lands exactly on an undamped mode is left empty."""
    try:
        return list(np.abs(spring_torques(train, motion(train, excitation, frequencies))).tolist())
    except UnboundedError:
        if len(frequencies) == 1:
            return [[None] * len(train.springs)]
        halves = np.array_split(frequencies, 2)
        return [row for half in halves for row in _torque_amplitudes(train, excitation, half)]
