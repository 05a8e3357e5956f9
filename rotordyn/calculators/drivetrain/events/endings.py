"""The signs that an event ends before its worst is over."""

import math

import numpy as np

from rotordyn.calculators.drivetrain.events.solution import ROUNDING, Solved

_LEVEL = 0.01  # by which a peak may grow in the last tenth of an event
_SPEEDING = 0.05  # and by which the range of its speed may


def still_swinging(solved: Solved) -> list[str]:
    """The springs with fatigue that swing over half their range in the last tenth."""
    late, whole = np.ptp(solved.record.tail, axis=0), np.ptp(solved.torques, axis=0)
    least = ROUNDING * np.abs(solved.torques).max()
    springs = enumerate(solved.train.springs)
    return [it.name for at, it in springs if it.fatigue and late[at] > max(whole[at] / 2, least)]


def still_rising(solved: Solved) -> list[str]:
    """The springs whose peak in the last tenth is well above all that came before."""
    early, whole = (np.abs(it).max(axis=0) for it in (solved.record.head, solved.torques))
    return [
        spring.name
        for at, spring in enumerate(solved.train.springs)
        for probes in [solved.probes.along(at)]
        if whole[probes].max() > (1 + _LEVEL) * early[probes].max()
    ]


def still_changing_speed(solved: Solved) -> bool:
    speed = solved.speed_signal
    (highest, lowest), before = solved.record.extremes[:, speed], solved.record.head[:, speed]
    return bool(highest - lowest > (1 + _SPEEDING) * np.ptp(before) + ROUNDING * abs(highest))


def still_braking(solved: Solved) -> list[str]:
    """The stations that have a brake, and have not stopped."""
    stops = dict(zip(solved.watched, solved.record.stop_times, strict=True))
    index = solved.train.index
    braked = [each.at for each in solved.event.load if each.brake]
    is_turning = solved.model.structure.event.speed > 0
    return [it for it in dict.fromkeys(braked) if is_turning and math.isinf(stops[index[it]])]
