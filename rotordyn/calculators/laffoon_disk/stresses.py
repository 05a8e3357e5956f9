"""The elastic stresses at speed: at an edge, at their peaks, and in the teeth."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rotordyn.calculators.laffoon_disk.limits import Limits
from rotordyn.mechanics.disks import measures
from rotordyn.mechanics.disks.elastic import ElasticDisk, Point
from rotordyn.mechanics.disks.pieces import GROWTH, HOOP, RADIAL
from rotordyn.numerics.arrays import Array
from rotordyn.results.declarations import value
from rotordyn.units import FRACTION, LENGTH, STRESS


@dataclass(frozen=True)
class Edge:
    point: Point

    @value(STRESS, "Radial stress")
    def radial_stress(self) -> float:
        return float(self.point.field[RADIAL])

    @value(STRESS, "Hoop stress")
    def hoop_stress(self) -> float:
        return float(self.point.field[HOOP])

    @value(LENGTH, "Growth of the radius")
    def growth(self) -> float:
        return float(self.point.field[GROWTH])


@dataclass(frozen=True)
class Peaks:
    disk: ElasticDisk
    speed: float

    @value(STRESS, "Peak radial stress", "The largest in size, with its sign")
    def radial_stress(self) -> float:
        return float(self._radial.field[RADIAL])

    @value(LENGTH, "Radius of the peak radial stress")
    def radial_radius(self) -> float:
        return self._radial.radius

    @value(STRESS, "Peak hoop stress", "The largest in size, with its sign")
    def hoop_stress(self) -> float:
        return float(self._hoop.field[HOOP])

    @value(LENGTH, "Radius of the peak hoop stress")
    def hoop_radius(self) -> float:
        return self._hoop.radius

    @value(STRESS, "Peak von Mises stress")
    def von_mises(self) -> float:
        return float(measures.von_mises(self._von_mises.field))

    @value(LENGTH, "Radius of the peak von Mises stress")
    def von_mises_radius(self) -> float:
        return self._von_mises.radius

    @value(STRESS, "Peak Tresca stress", "The largest difference of principal stresses")
    def tresca(self) -> float:
        return float(measures.tresca(self._tresca.field))

    @value(LENGTH, "Radius of the peak Tresca stress")
    def tresca_radius(self) -> float:
        return self._tresca.radius

    @cached_property
    def _radial(self) -> Point:
        return self._peak(lambda field: field[RADIAL])

    @cached_property
    def _hoop(self) -> Point:
        return self._peak(lambda field: field[HOOP])

    @cached_property
    def _von_mises(self) -> Point:
        return self._peak(measures.von_mises)

    @cached_property
    def _tresca(self) -> Point:
        return self._peak(measures.tresca)

    def _peak(self, measure: Callable[[Array], Array]) -> Point:
        return self.disk.peak(self.speed, lambda field, _: np.abs(measure(field)))


@dataclass(frozen=True)
class TeethValues:
    limits: Limits

    @value(STRESS, "Stress at the root of the teeth", "Radial, in the iron")
    def root_stress(self) -> float | None:
        teeth = self.limits.teeth
        return None if teeth is None else teeth.root_stress(self.limits.speed)

    @value(FRACTION, "Iron share needed at the root", "For the allowable stress", "up")
    def required_fraction(self) -> float | None:
        teeth, allowable = self.limits.teeth, self.limits.teeth_allowable
        if teeth is None or allowable is None:
            return None
        return teeth.required_fraction(self.limits.speed, allowable)
