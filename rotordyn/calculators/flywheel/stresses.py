"""Bending of the shaft, spin stress of the disks, and the check on both."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rotordyn.calculators.flywheel.case import Case
from rotordyn.calculators.flywheel.parts import Disk
from rotordyn.calculators.flywheel.whirling import Whirling
from rotordyn.mechanics.arrays import Array
from rotordyn.mechanics.disks.elastic import ElasticRotor, tresca
from rotordyn.mechanics.disks.rotor import Ring, Rotor, Span
from rotordyn.mechanics.shafts.beam import Beam
from rotordyn.mechanics.shafts.dynamics import major_axis
from rotordyn.mechanics.shafts.statics import Sag, sag
from rotordyn.results.checks import Check
from rotordyn.results.columns import Columns

_FINE = np.linspace(0, 1, 33)


@dataclass(frozen=True)
class Stresses:
    case: Case
    whirling: Whirling

    @property
    def beam(self) -> Beam:
        return self.whirling.dynamics.reduced.beam

    @cached_property
    def static(self) -> Sag:
        return sag(self.whirling.dynamics, self.case.operation.point)

    @property
    def places(self) -> Array:
        """Along each element, for about sixty rows in all."""
        return np.linspace(0, 1, math.ceil(60 / len(self.beam.sections)) + 1)

    @property
    def peak_sag(self) -> float:
        sags = -self.beam.field(self.static.coordinates, _FINE)[0, :, 1]
        return float(sags[np.abs(sags).argmax()])

    @property
    def peak_static(self) -> float:
        return float(self._static_stress(_FINE).max())

    @cached_property
    def whirl_stress(self) -> Array:
        """[element, place]: the most that unbalance adds anywhere in the range."""
        whirling, reduced = self.whirling, self.whirling.dynamics.reduced
        worst = np.zeros((len(self.beam.sections), len(_FINE[::8])))
        if self.case.unbalance and not whirling.is_unbounded:
            moments = self.beam.moments(reduced.shapes, _FINE[::8])
            for speed in whirling.with_peaks(whirling.across_the_range(25)):
                bent = np.moveaxis(moments @ whirling.respond(speed)[0].T, 2, 0)
                worst = np.maximum(worst, major_axis(bent))
        return worst * self._per_moment

    @property
    def peak_whirl(self) -> float | None:
        return (
            float(self.whirl_stress.max())
            if self.case.unbalance and not self.whirling.is_unbounded
            else None
        )

    @property
    def along_the_shaft(self) -> Columns:
        """With two rows at each step."""
        places, beam = self.places, self.beam
        moment = beam.moments(self.static.coordinates, places)[:, :, 1].ravel()
        deflection = beam.field(self.static.coordinates, places)[0, :, 1]
        columns = {
            "sag": -deflection,
            "moment": moment,
            "bending_stress": self._static_stress(places).ravel(),
        }
        kept = np.ones((len(beam.sections), len(places)), bool)
        kept[1:, 0] = np.diff(beam.sections) != 0
        return {"position": beam.positions(places)[kept.ravel()]} | {
            key: np.where(np.abs(cells) > 1e-11 * np.abs(cells).max(), cells, 0.0)[kept.ravel()]
            for key, cells in columns.items()
        }

    def spinning(self, disk: Disk) -> ElasticRotor | None:
        """Where its geometry is given. Without a bore it is bored to the shaft, unless integral."""
        material = disk.material
        if not (disk.diameter and material and (material.is_isotropic or material.is_wound)):
            return None
        bore = disk.bore or (0.0 if disk.integral else self.case.shaft_diameter(disk.position))
        return ElasticRotor(Rotor((Ring((Span(bore / 2, disk.diameter / 2),), material.solid),)))

    def spin_stress(self, disk: Disk) -> float | None:
        if (elastic := self.spinning(disk)) is None:
            return None
        return float(
            tresca(elastic.peak(self.case.operation.top, lambda field, _: tresca(field)).field)
        )

    @cached_property
    def governing(self) -> tuple[Check, str]:
        """The check, and the part that comes nearest to its limit."""
        case, missing = self.case, list[str]()
        if self.whirling.is_unbounded:
            missing.append("some bearing damping, since a critical speed lies in the range")
        bending = self._static_stress(_FINE).max(axis=1) + self.whirl_stress.max(axis=1)
        peaks = np.zeros(len(case.section))
        np.maximum.at(peaks, self.beam.sections, bending)
        demands = []
        for section, stress in zip(case.section, peaks.tolist(), strict=True):
            missing += section.material.missing_strengths
            demands.append((stress, section.material.strengths.tresca, f"section {section.name}"))
        for disk in case.disk:
            if disk.diameter and disk.material and case.operation.top:
                missing += disk.material.missing_strengths
                if elastic := self.spinning(disk):
                    demand = elastic.demand(case.operation.top, [disk.material.strengths])
                    demands.append((demand.stress, demand.strength, f"disk {disk.name}"))
                else:
                    missing.append(f"the elastic constants of materials.{disk.material.name}")
        stress, strength, part = max(demands, key=lambda each: (each[0] / each[1], -each[1]))
        limit = strength / case.criteria.safety_factor
        return Check.of_worst_stress(stress, limit, missing), part

    @cached_property
    def _per_moment(self) -> Array:
        stresses = [section.tube.bending_stress(1.0) for section in self.case.section]
        return np.array(stresses)[self.beam.sections, None]

    def _static_stress(self, places: Array) -> Array:
        moments = self.beam.moments(self.static.coordinates, places)
        return np.asarray(np.linalg.norm(moments, axis=2) * self._per_moment)
