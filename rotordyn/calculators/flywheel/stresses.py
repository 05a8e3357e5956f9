"""Bending of the shaft, and the part that comes nearest to its strength."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rotordyn.calculators.flywheel.case import Case
from rotordyn.calculators.flywheel.dynamics import Dynamics
from rotordyn.calculators.flywheel.parts import Disk, Section, Sleeve
from rotordyn.calculators.flywheel.rows import ShaftRow
from rotordyn.calculators.flywheel.spin import nearest_its_strength, radii, spinning
from rotordyn.mechanics.shafts import statics
from rotordyn.mechanics.shafts.beam import Beam
from rotordyn.mechanics.shafts.layers import CrossSections
from rotordyn.mechanics.shafts.response import whirl_moments
from rotordyn.numerics.arrays import Array
from rotordyn.numerics.scan import corners_of, envelope
from rotordyn.results.declarations import value
from rotordyn.units import LENGTH, STRESS

_PLACES = np.linspace(0, 1, 33)  # along each element, at which a peak is sought
_ROUNDING = 1e-11  # a cell this small, over the largest in its column, is 0


def row_places(beam: Beam) -> Array:
    """Along each element, for about sixty rows in all."""
    return np.linspace(0, 1, math.ceil(60 / len(beam.sections)) + 1)


@dataclass(frozen=True)
class PartStress:
    of: Section | Disk
    stress: float
    strength: float  # infinite where none is given

    @property
    def part(self) -> str:
        kind, name = "disk" if isinstance(self.of, Disk) else "section", self.of.name
        return name if name.startswith(kind) else f"{kind} {name}"


@dataclass(frozen=True)
class Bending:
    dynamics: Dynamics

    @value(LENGTH, "Largest sag", "The static deflection, downwards")
    def sag(self) -> float:
        return self._largest_sag(self.static)

    @value(STRESS, "Bending stress from weight", "The largest, at the operating speed")
    def bending_stress(self) -> float:
        return float(self._static_stress(_PLACES).max())

    @value(STRESS, "Bending stress from unbalance", "The largest in the range")
    def unbalance_stress(self) -> float | None:
        return None if self._whirl_stress is None else float(self._whirl_stress.max())

    @property
    def case(self) -> Case:
        return self.dynamics.case

    @property
    def beam(self) -> Beam:
        return self.dynamics.system.shaft.beam

    @cached_property
    def static(self) -> statics.Sag:
        return statics.sag(self.dynamics.system, self.case.operation.point)

    @property
    def sag_in_the_range(self) -> float:
        """Its largest size at the operating speed, the ends of the range and the rows of curves."""
        system = self.dynamics.system.in_statics
        speeds = corners_of(*self.case.operation.speeds, system.knots) if system.knots else ()
        others = [self._largest_sag(statics.sag(system, speed)) for speed in speeds]
        return max(map(abs, [self.sag, *others]))

    def _largest_sag(self, static: statics.Sag) -> float:
        sags = -self.beam.field(static.coordinates, _PLACES)[0, :, 1]
        return float(sags[np.abs(sags).argmax()])

    def rows(self) -> list[ShaftRow]:
        places, beam, coordinates = row_places(self.beam), self.beam, self.static.coordinates
        columns = np.array(
            [
                -beam.field(coordinates, places)[0, :, 1],
                beam.moments(coordinates, places)[:, :, 1].ravel(),
                self._static_stress(places).ravel(),
            ]
        )
        columns[np.abs(columns) <= _ROUNDING * np.abs(columns).max(axis=1, keepdims=True)] = 0
        kept = np.ones((len(beam.sections), len(places)), bool)
        kept[1:, 0] = self._jumps
        table = np.vstack([beam.positions(places), columns])[:, kept.ravel()]
        return [ShaftRow(*cells) for cells in table.T.tolist()]

    @property
    def in_elements(self) -> Array:
        """From weight, unbalance and axial force together, each at its worst place and speed."""
        whirl, steady = self._whirl_stress, self.weight_stress + self.axial_stress
        return steady if whirl is None else steady + whirl.max(axis=1)

    @cached_property
    def cross_sections(self) -> CrossSections:
        return self.beam.cross_sections(_PLACES)

    @cached_property
    def axial_stress(self) -> Array:
        return np.asarray(self.cross_sections.axial_stress.max(axis=1))

    @property
    def _jumps(self) -> Array:
        """At each inner node: whether it is a step, or the moment or the stress jumps there."""
        beam, rotor = self.beam, self.beam.rotor
        places = [each.position for each in rotor.bearings if each.tilt_stiffness]
        for sleeve in rotor.sleeves:
            places += [sleeve.position, sleeve.position + sleeve.length] * bool(
                sleeve.youngs_modulus
            )
        jumps = np.diff(beam.sections, prepend=0, append=0) != 0
        jumps[[beam.node(place) for place in places]] = True
        return np.asarray(jumps[1:-1])

    def in_sections(self) -> list[PartStress]:
        peaks = np.zeros(len(self.case.section))
        np.maximum.at(peaks, self.beam.sections, self.in_elements)
        return [
            PartStress(section, stress, section.material.yield_bound)
            for section, stress in zip(self.case.section, peaks.tolist(), strict=True)
        ]

    def in_sleeves(self) -> Iterator[tuple[Sleeve, float]]:
        """The bending stress in each one that stiffens: E r times the shaft's curvature."""
        case, nodes = self.case, self.beam.nodes
        moduli = np.array([each.material.elasticity[0] for each in case.section])
        radii = self.cross_sections.section.diameter.min(axis=1) / 2
        curvatures = (self.in_elements - self.axial_stress) / (moduli[self.beam.sections] * radii)
        middles = (nodes[:-1] + nodes[1:]) / 2
        for each in case.sleeve:
            if each.stiffens:
                ends = each.position, each.position + each.length
                outer = np.interp(middles, ends, each.diameters, left=0, right=0) / 2
                yield each, each.material.elasticity[0] * float((curvatures * outer).max())

    @cached_property
    def weight_stress(self) -> Array:
        """The largest in each element, at any speed that is checked."""
        system, spans = self.dynamics.system.in_statics, self.case.operation.spans
        if not system.knots:
            return np.asarray(self._static_stress(_PLACES).max(axis=1))
        scans = [statics.weight_moments(system, span, _PLACES) for span in spans]
        moments = envelope(scans, *self._measures(self._per_moment, self.axial_stress))
        return np.asarray((moments * self._per_moment).max(axis=1))

    @cached_property
    def _whirl_stress(self) -> Array | None:
        dynamics = self.dynamics
        if not self.case.unbalance or dynamics.is_unbounded:
            return None
        every = 1 if dynamics.rotor.is_tapered else 8  # on a taper the stress can peak anywhere
        scans = [
            whirl_moments(dynamics.system, span, dynamics.damped_criticals, _PLACES[::every])
            for span in self.case.operation.spans
        ]
        per_moment, steady = self._per_moment[:, ::every], self.weight_stress + self.axial_stress
        return envelope(scans, *self._measures(per_moment, steady)) * per_moment

    def _measures(self, per_moment: Array, besides: Array) -> list[Callable[[Array], float]]:
        """The largest stress of these moments, and the nearest to a strength with those besides."""
        return [
            lambda moments: float((moments * per_moment).max()),
            lambda moments: float(
                ((moments * per_moment + besides[:, None]) / self._strengths).max()
            ),
        ]

    @cached_property
    def _strengths(self) -> Array:
        strengths = [section.material.yield_bound for section in self.case.section]
        return np.array(strengths)[self.beam.sections, None]

    @cached_property
    def _per_moment(self) -> Array:
        return self.cross_sections.stress_per_moment

    def _static_stress(self, places: Array) -> Array:
        moments = self.beam.moments(self.static.coordinates, places)
        found = self.cross_sections if places is _PLACES else self.beam.cross_sections(places)
        return np.asarray(np.hypot(moments[:, :, 0], moments[:, :, 1]) * found.stress_per_moment)


@dataclass(frozen=True)
class MostStressed:
    """The part that comes nearest to its strength, and what other parts lack to be judged."""

    parts: list[PartStress]
    missing: list[str]

    @cached_property
    def worst(self) -> PartStress:
        return max(self.parts, key=lambda each: (each.stress / each.strength, -each.strength))


def most_stressed(bending: Bending) -> MostStressed:
    case, parts, missing = bending.case, bending.in_sections(), []
    if bending.dynamics.is_unbounded:
        missing.append("some bearing damping, since a critical speed lies in the range")
    for section in case.section:
        missing += section.material.missing_strengths
    for disk in case.disk:
        if disk.material and radii(case, disk) and case.operation.top:
            missing += disk.material.missing_in_a_disk
            if elastic := spinning(case, disk):
                found = nearest_its_strength(elastic, case.operation.top, disk.material.strengths)
                parts.append(PartStress(disk, found.stress, found.strength))
            else:
                missing.append(f"the elastic constants of materials.{disk.material.name}")
    return MostStressed(parts, missing)
