"""What passes through the joints between rings, as the rotor is built and as it speeds up."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from rotordyn.mechanics.disks.rotor import AT_BORE, AT_RIM, CONSTANT, Rotor


def speed_at_force(rotor: Rotor, ring: int, force: float) -> float | None:
    """The lowest at which t σr at this ring's inner radius rises to `force`."""
    at_rest, slope = rotor.force_lines[:, ring].T
    starts, ends = np.array([(stage.start, stage.end) for stage in rotor.stages]).T
    rising = np.divide(force - at_rest, slope, out=np.full_like(slope, math.inf), where=slope > 0)
    reached = np.where(at_rest + slope * starts >= force, starts, rising)
    first = reached[reached <= ends].min(initial=math.inf)
    return math.sqrt(first) if math.isfinite(first) else None


def torque_capacity(pressing: float, radius: float, friction: float) -> float:
    """2π μ p w r², for a force `pressing` = p w on each unit of the circumference."""
    return math.tau * friction * pressing * radius**2


def press_force(pressing: float, radius: float, friction: float) -> float:
    """2π μ p w r."""
    return math.tau * friction * pressing * radius


@dataclass(frozen=True)
class Mounting:
    """A fit just as its ring goes on, cold and at rest."""

    ring: int
    pressing: float  # p w
    growth_beneath: float  # of the surface that it must pass over, from the earlier fits


def mountings(cold: Rotor) -> Iterator[Mounting]:
    """The rotor is built from the inside out, a body at a time.

    All that is already built is summed up by the growth of its rim, and that rim's compliance.
    """
    rings, (bore, rim) = cold.disk.rings, cold.growths
    growth, compliance = 0.0, rim[0, AT_RIM]
    ends = [*cold.contacts[1:], len(rings)]
    for body, (first, end) in enumerate(zip(cold.contacts, ends, strict=False), 1):
        both = compliance - bore[body, AT_BORE]
        pressing = ((rings[first].interference or 0.0) + growth - bore[body, CONSTANT]) / both
        for index in range(first, end):
            if rings[index].interference is not None:  # segments pass on the whole of a force
                yield Mounting(index, pressing * rings[first].inner / rings[index].inner, growth)
        growth = rim[body, CONSTANT] - pressing * rim[body, AT_BORE]
        compliance = rim[body, AT_RIM] + rim[body, AT_BORE] * bore[body, AT_RIM] / both
