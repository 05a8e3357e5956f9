"""The spin stress of each disk. One given by mass and inertia stands for its equivalent disk."""

from __future__ import annotations

from functools import lru_cache
from typing import TYPE_CHECKING, NamedTuple

from rotordyn.calculators.flywheel.case import Case
from rotordyn.calculators.flywheel.parts import Disk
from rotordyn.mechanics.solids import Strengths

if TYPE_CHECKING:
    from rotordyn.mechanics.disks.elastic import ElasticDisk, GoverningStress


class Radii(NamedTuple):
    inner: float
    outer: float


def radii(case: Case, disk: Disk) -> Radii | None:
    """None where its size is unknown. Without a bore it is bored to the shaft, unless integral."""
    bore = disk.bore or (0.0 if disk.integral else case.shaft_diameter(disk.position))
    if disk.geometry is None or disk.geometry[0] <= bore:
        return None
    return Radii(bore / 2, disk.geometry[0] / 2)


def spinning(case: Case, disk: Disk) -> ElasticDisk | None:
    span, material = radii(case, disk), disk.material
    if span is None or material is None or not (material.is_isotropic or material.is_wound):
        return None
    from rotordyn.mechanics.disks.elastic import ElasticDisk
    from rotordyn.mechanics.disks.geometry import Ring, RingedDisk, Span

    return ElasticDisk(RingedDisk((Ring((Span(*span),), material.solid),)))


@lru_cache(maxsize=512)
def nearest_its_strength(disk: ElasticDisk, speed: float, strengths: Strengths) -> GoverningStress:
    """Remembered, since most sweeps leave most disks as they are."""
    return disk.governing(speed, [strengths])


def spin_stress(case: Case, disk: Disk) -> float | None:
    if (elastic := spinning(case, disk)) is None:
        return None
    from rotordyn.mechanics.disks.measures import tresca

    return float(tresca(elastic.peak(case.operation.top, lambda field, _: tresca(field)).field))
