"""The inputs of `rotordyn flywheel`."""

import math
from dataclasses import dataclass
from itertools import accumulate, chain, pairwise
from typing import ClassVar

from rotordyn.calculators.flywheel import holding
from rotordyn.calculators.flywheel.parts import Disk, Section, Sleeve, Unbalance
from rotordyn.calculators.flywheel.screening.inputs import Stage, StandardCriteria
from rotordyn.calculators.flywheel.sleeves import Tubes
from rotordyn.calculators.flywheel.supports import Bearing, Pedestal, Probe, Seal
from rotordyn.casefile.inputs import Faults, count, entries, flag, group, rule
from rotordyn.errors import Fault, listed
from rotordyn.mechanics import SAME_PLACE
from rotordyn.parts.case import BaseCase
from rotordyn.parts.fatigue.inputs import Fatigue, Notch, fatigue_input, notch_faults, notch_input
from rotordyn.parts.operation import A_SPEED, SpeedRange
from rotordyn.units import CONVERSION_ERROR, LENGTH, SPEED, Units

USUAL_MODES, MOST_MODES = 8, 100
_LONGEST_FILM = 100  # over its diameter


@dataclass(frozen=True, kw_only=True)
class Settings:
    shear: bool = flag("Include shear deflection", True)
    modes: int = count(
        "Lateral modes to list, and half as many torsional ones", USUAL_MODES, most=MOST_MODES
    )
    speeds: int = count("Rows of the Campbell data", 51, least=2, most=5000)
    points: int = count("Speeds of `speed_response`", 201, least=2, most=20_000)


@dataclass(frozen=True, kw_only=True)
class Case(BaseCase):
    section: tuple[Section, ...] = entries(Section, "The shaft", required=True, most=5000)
    sleeve: tuple[Sleeve, ...] = entries(Sleeve, "Tubes that move with it", most=5000)
    disk: tuple[Disk, ...] = entries(Disk, "Rigid bodies on it", most=500)
    bearing: tuple[Bearing, ...] = entries(
        Bearing,
        "Rigid without any coefficient; otherwise those left out are 0",
        required=True,
        most=50,
        advice=". For a free rotor, as in a hammer test, give it a bearing at each end with "
        'stiffness = "1 N/m"; its bending modes then start at mode 5',
    )
    seal: tuple[Seal, ...] = entries(Seal, "Forces that carry no weight", most=100)
    pedestal: tuple[Pedestal, ...] = entries(Pedestal, "Housings and foundations", most=50)
    unbalance: tuple[Unbalance, ...] = entries(Unbalance, "All act together", most=100)
    probe: tuple[Probe, ...] = entries(Probe, "Readings of the response", most=100)
    operation: SpeedRange = group(SpeedRange, "Speeds", SpeedRange())
    analysis: Settings = group(Settings, "Model, and what to compute", Settings())
    fatigue: Fatigue | None = fatigue_input()
    notch: tuple[Notch, ...] = notch_input()
    criteria: StandardCriteria = group(
        StandardCriteria, "What the design must meet", StandardCriteria()
    )
    stage: tuple[Stage, ...] = entries(Stage, "For the standard's Level I analysis", most=100)

    hints: ClassVar = {
        "mass": "disk",
        "inertia": "disk",
        "support": "give it as a [[bearing]], which is rigid if it has only a position",
        "shaft": "section",
    }

    @property
    def length(self) -> float:
        return sum(section.length for section in self.section)

    @property
    def supports(self) -> list[tuple[str, Bearing | Seal | Pedestal]]:
        """Each with its key."""
        kinds = ("bearing", "seal", "pedestal")
        return [(f"{kind}.{part.name}", part) for kind in kinds for part in getattr(self, kind)]

    @property
    def with_curves(self) -> str:
        """As in "bearing or seal"."""
        kinds = [key.partition(".")[0] for key, part in self.supports if part.curve]
        return listed(dict.fromkeys(kinds), "or") if kinds else ""

    @property
    def a_curve(self) -> str:
        """Beyond which coefficients are held."""
        return f"a {self.with_curves}'s curve" if self.with_curves else "the table of its oil films"

    def shaft_diameter(self, position: float) -> float:
        """The smaller one at a step, which is where a disk seats."""
        return min(self.diameters_at(position))

    def film_radius(self, bearing: Bearing) -> float:
        film = bearing.journal or bearing.damper
        return ((film and film.diameter) or self.shaft_diameter(bearing.position)) / 2

    def diameters_at(self, position: float) -> list[float]:
        """Of the sections that meet there, or of the one."""
        slack, ends = SAME_PLACE * self.length, accumulate(each.length for each in self.section)
        return [
            section.diameter_at(position - end + section.length)
            for section, end in zip(self.section, ends, strict=True)
            if end - section.length - slack <= position <= end + slack
        ]

    @property
    def bare_steps(self) -> list[float]:
        """The positions at which the diameter steps without a notch."""
        slack, ends = SAME_PLACE * self.length, accumulate(each.length for each in self.section)
        return [
            end
            for (before, after), end in zip(pairwise(self.section), ends, strict=False)
            if not math.isclose(before.end_tube.diameter, after.diameter)
            and all(abs(notch.position - end) > slack for notch in self.notch)
        ]

    @rule
    def notches_suit_the_shaft(self, units: Units) -> Faults:
        if self.notch:
            yield from notch_faults(self.notch, self.fatigue, self.length, self.diameters_at, units)

    @rule
    def parts_sit_on_the_shaft(self, units: Units) -> Faults:
        length = self.length
        end, fix = length * (1 + SAME_PLACE), "keep it within {}, or add a section"
        for kind in ("sleeve", "disk", "bearing", "seal", "unbalance", "probe", "stage"):
            for part in getattr(self, kind):
                if (part.position or 0.0) > end:
                    key, problem = "position", f"{units.text(part.position, LENGTH)} is"
                elif kind == "sleeve" and (reach := part.position + part.length) > end:
                    key, problem = "length", f"takes it to {units.text(reach, LENGTH)},"
                else:
                    continue
                yield Fault(
                    f"{kind}.{part.name}.{key}",
                    f"{problem} beyond the shaft's end",
                    fix.format(units.text(length, LENGTH)),
                )

    @rule
    def sleeves_are_wider_than_the_shaft(self, units: Units) -> Faults:
        if self.sleeve:
            yield from Tubes(self.section, self.sleeve).too_thin(units)

    @rule
    def disks_are_wider_than_the_shaft(self, units: Units) -> Faults:
        for disk in self.disk:
            if disk.position > self.length * (1 + SAME_PLACE):
                continue  # which another rule reports
            if disk.diameter and disk.diameter <= (shaft := self.shaft_diameter(disk.position)):
                problem = f"is not larger than the shaft there, {units.text(shaft, LENGTH)}"
                yield Fault(f"disk.{disk.name}.diameter", problem, "make it larger")

    @rule
    def names_differ(self, units: Units) -> Faults:
        kinds: dict[str, str] = {}
        for kind in ("disk", "bearing", "seal", "pedestal"):
            for part in getattr(self, kind):
                if (other := kinds.setdefault(part.name, kind)) != kind:
                    problem = f"is also a {other}'s name"
                    yield Fault(f"{kind}.{part.name}.name", problem, "choose another")

    @rule
    def has_mass(self, units: Units) -> Faults:
        layers: list[Section | Sleeve] = [*self.section, *self.sleeve]
        shaft = any(each.material.density for each in layers)
        if not (shaft or any(disk.rigid.mass for disk in self.disk)):
            yield Fault("disk", "the rotor has no mass", "add a disk, or give the shaft a density")

    @rule
    def the_bearings_hold_the_shaft(self, units: Units) -> Faults:
        return holding.bearing_faults(self, units)

    @rule
    def pedestals_stand_on_the_ground(self, units: Units) -> Faults:
        return holding.pedestal_faults(self)

    @rule
    def does_not_buckle(self, units: Units) -> Faults:
        needed = (
            self.parts_sit_on_the_shaft,
            self.the_bearings_hold_the_shaft,
            self.pedestals_stand_on_the_ground,
        )
        is_compressed = any(each.axial_force < 0 for each in self.section)
        if is_compressed and not any(chain.from_iterable(each(units) for each in needed)):
            yield from holding.buckling_faults(self, units)

    @rule
    def films_can_form(self, units: Units) -> Faults:
        for each in self.bearing:
            key, film = f"bearing.{each.name}.{each.geometry}", each.journal or each.damper
            if each.journal and not self.operation.top:
                yield Fault(key, "has no film at rest", f"give {A_SPEED}")
            is_placed = each.position <= self.length * (1 + SAME_PLACE)
            if film and is_placed and film.radial_clearance >= self.film_radius(each):
                yield Fault(f"{key}.radial_clearance", "reaches the radius", "check its unit")
            elif film and is_placed and film.length > _LONGEST_FILM * 2 * self.film_radius(each):
                problem = f"is over {_LONGEST_FILM} times the film's diameter"
                yield Fault(f"{key}.length", problem, "check the units of both")

    @rule
    def stages_have_a_standard(self, units: Units) -> Faults:
        if self.stage and not self.criteria.standard:
            fix = 'add standard = "api617" under [criteria], or remove the stages'
            yield Fault("stage", "counts only in a screening by a standard", fix)

    @rule
    def probes_have_something_to_read(self, units: Units) -> Faults:
        if self.probe and not self.unbalance:
            fix = "add an [[unbalance]], or remove the probes"
            yield Fault("probe", "has nothing to read in a case without unbalance", fix)

    @rule
    def speeds_suit_the_parts(self, units: Units) -> Faults:
        low, high = min(self.operation.speeds[0], self.operation.point), self.operation.top
        for key, each in self.supports:
            if each.curve and not (
                each.curve.speed[0] <= low * (1 + CONVERSION_ERROR)
                and high <= each.curve.speed[-1] * (1 + CONVERSION_ERROR)
            ):
                problem = (
                    f"does not reach from {units.text(low, SPEED)} to {units.text(high, SPEED)}"
                )
                fix = "add rows, or narrow the speeds in [operation]"
                yield Fault(f"{key}.curve.speed", problem, fix)
        for unbalance in self.unbalance:
            if unbalance.grade and not high:
                fix = "give operation.max_speed, or an amount"
                yield Fault(f"unbalance.{unbalance.name}.grade", "needs a service speed", fix)
