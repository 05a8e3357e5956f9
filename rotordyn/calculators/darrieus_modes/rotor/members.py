"""The steady loads in each member of a rotor, and the one that comes nearest to its strength."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache, cached_property, partial
from itertools import compress
from typing import NamedTuple

import numpy as np

from rotordyn.calculators.darrieus_modes.case import Case
from rotordyn.calculators.darrieus_modes.rotor.assembly import sections_by_name
from rotordyn.calculators.darrieus_modes.rows import MemberRow, SectionLoadRow, member_row
from rotordyn.mechanics.frames.preload import MemberLoads
from rotordyn.mechanics.frames.spectrum import Spectrum
from rotordyn.numerics.arrays import Array, Flags, first_largest
from rotordyn.parts.materials import Material

_LEAST_STEP = 0.005  # in a load, over its largest size along the member


class Loaded(NamedTuple):
    loads: MemberLoads
    stress: Array | None  # without a shape


class Peak(NamedTuple):
    """The largest stress in a member, and the loads that make it."""

    member: str
    material: Material
    speed: float
    stress: float
    place: float
    axial_force: float
    flatwise_moment: float
    chordwise_moment: float

    @property
    def part(self) -> str:
        return called(self.member)


def called(member: str) -> str:
    if member in ("blade", "tower"):
        return f"the {member}"
    return member if member.startswith("strut") else f"strut {member}"


@dataclass(frozen=True)
class Members:
    case: Case
    model: Spectrum

    @cached_property
    def at(self) -> Callable[[float], dict[str, Loaded]]:
        """By name. There are none at a speed at which the rotor has no steady state."""
        return cache(partial(_loaded, self.case, self.model))

    @property
    def speeds(self) -> list[float]:
        """Those at which the loads are checked."""
        return sorted({0.0, self.case.operation.point, *self.case.operation.speeds})

    def rows(self) -> list[MemberRow]:
        found, sections = self.at(self.case.operation.point), sections_by_name(self.case)
        return [
            member_row(name, section, elements.mass, _largest(found[name]) if found else ())
            for (name, section), elements in zip(
                sections.items(), self.model.frame.mesh, strict=True
            )
        ]

    def section_loads(self) -> Iterator[SectionLoadRow]:
        for name, (loads, stress) in self.at(self.case.operation.point).items():
            places, *columns = vars(loads).values()
            stresses = [None] * len(places) if stress is None else stress
            rows = zip(places.round(6), *columns, stresses, strict=True)
            for cells in compress(rows, _are_distinct(loads, stress)):
                yield SectionLoadRow(name, *cells)

    @cached_property
    def peaks(self) -> list[Peak]:
        """Of each member that has a shape, from the nearest to its strength."""
        found = []
        for name, section in sections_by_name(self.case).items():
            states = [(speed, self.at(speed)[name]) for speed in self.speeds if self.at(speed)]
            if section.material and states:
                peaks = (_peak(name, section.material, *each) for each in states)
                found.append(max(peaks, key=lambda each: each.stress))
        return sorted(
            found, key=lambda it: (-it.stress / it.material.yield_bound, it.material.yield_bound)
        )

    @property
    def overstressed(self) -> list[Peak]:
        factor = self.case.criteria.safety_factor
        return [each for each in self.peaks if each.stress > each.material.yield_bound / factor]

    @property
    def missing(self) -> list[str]:
        """What the stress check lacks."""
        found = []
        for name, section in sections_by_name(self.case).items():
            shape = [f"the shape of {called(name)}'s section"]
            found += section.material.missing_strengths if section.material else shape
        singular = self.model.harmonics[0].critical_speeds
        if 0 in map(self.case.operation.apart_from, singular) or not all(map(self.at, self.speeds)):
            found.append("a steady state at every speed")
        return found

    @property
    def most_deflected(self) -> tuple[float, str, float]:
        """The deflection, the member and the speed."""
        return max(
            (
                (float(each.loads.deflection.max()), name, speed)
                for speed in self.speeds
                for name, each in self.at(speed).items()
            ),
            default=(0.0, "", 0.0),
        )


def _loaded(case: Case, model: Spectrum, speed: float) -> dict[str, Loaded]:
    if model.buckles or not model.harmonics[0].roots(speed).signs.all():
        return {}
    found = {}
    for (name, section), loads in zip(
        sections_by_name(case).items(), model.loaded.steady(speed), strict=True
    ):
        forces = loads.axial_force, loads.flatwise_moment, loads.chordwise_moment
        stress = section.outline(loads.places).stress(*forces) if section.material else None
        found[name] = Loaded(loads, stress)
    return found


def _are_distinct(loads: MemberLoads, stress: Array | None) -> Flags:
    """Two elements both give the place where they meet, which matters only if a load steps."""
    places, *columns = vars(loads).values()
    table = np.array(columns if stress is None else [*columns, stress])
    steps = np.abs(np.diff(table)) > _LEAST_STEP * np.abs(table).max(axis=1, keepdims=True)
    return np.append(True, steps.any(axis=0) | (np.diff(places.round(6)) > 0))


def _largest(member: Loaded) -> tuple[float | None, ...]:
    _, force, *others = vars(member.loads).values()
    stress = None if member.stress is None else member.stress.max()
    return force[first_largest(np.abs(force))], *(np.abs(each).max() for each in others), stress


def _peak(name: str, material: Material, speed: float, member: Loaded) -> Peak:
    assert member.stress is not None
    at, loads = int(member.stress.argmax()), member.loads
    columns = (
        member.stress,
        loads.places,
        loads.axial_force,
        loads.flatwise_moment,
        loads.chordwise_moment,
    )
    return Peak(name, material, speed, *(float(each[at]) for each in columns))
