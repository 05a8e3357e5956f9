"""One disk at its speed."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rotordyn.calculators.laffoon_disk import assembly, safety
from rotordyn.calculators.laffoon_disk.case import Case
from rotordyn.calculators.laffoon_disk.crack.results import CrackValues
from rotordyn.calculators.laffoon_disk.joints import Joints
from rotordyn.calculators.laffoon_disk.limits import Limits
from rotordyn.calculators.laffoon_disk.overspeed import OverspeedValues
from rotordyn.calculators.laffoon_disk.rows import BondRow, CornerRow, FitRow, StationRow, StressRow
from rotordyn.calculators.laffoon_disk.section.results import SectionValues
from rotordyn.calculators.laffoon_disk.stresses import Edge, Peaks, TeethValues
from rotordyn.mechanics.disks.elastic import ElasticDisk, Point
from rotordyn.mechanics.disks.measures import tresca, von_mises
from rotordyn.mechanics.disks.pieces import AXIAL, GROWTH, HOOP, RADIAL
from rotordyn.results.declarations import group, table, value
from rotordyn.units import ENERGY, INERTIA, MASS, NUMBER, SPEED, VELOCITY

_ON_AN_EDGE = 1e-6  # an even radius this near a ring's edge, over the rim's radius, is left out
_FREE_EDGE = 1e-9  # a residual stress below this share of yield is rounding error


@dataclass(frozen=True)
class Analysis:
    case: Case

    @cached_property
    def elastic(self) -> ElasticDisk:
        return ElasticDisk(assembly.assemble(self.case))

    @cached_property
    def limits(self) -> Limits:
        return Limits(self.case, self.elastic, assembly.teeth_of(self.case), self.speed)

    @cached_property
    def joints(self) -> Joints:
        return Joints(self.limits)

    @cached_property
    def safe(self) -> safety.SafeSpeed | None:
        return safety.safe_speed(self.limits, self.joints, self.section, self.crack)

    @property
    def is_just_safe(self) -> bool:
        return self.safe is not None and self.safe.is_just_above(self.speed)

    @value(SPEED, "Operating speed")
    def speed(self) -> float:
        return assembly.operating_speed(self.case)

    @value(VELOCITY, "Rim speed", "At the outermost radius, teeth included")
    def rim_speed(self) -> float:
        return self.speed * assembly.outermost_radius(self.case)

    @group(Edge, "at the bore or centre")
    def bore(self) -> Edge:
        return Edge(self.elastic.points(self.speed, self.case.edges[0])[0])

    @group(Edge, "at the last ring's rim")
    def rim(self) -> Edge:
        return Edge(self.elastic.points(self.speed, self.case.edges[-1])[-1])

    @group(Peaks)
    def peak(self) -> Peaks:
        return Peaks(self.elastic, self.speed)

    @group(TeethValues)
    def teeth(self) -> TeethValues:
        return TeethValues(self.limits)

    @value(MASS, "Mass", "Of rings and teeth, where thickness is given")
    def mass(self) -> float | None:
        return self._with_teeth(self.elastic.disk.mass, 1)

    @value(INERTIA, "Polar inertia", "Of rings and teeth, where thickness is given")
    def polar_inertia(self) -> float | None:
        return self._with_teeth(self.elastic.disk.polar_inertia, 3)

    @value(ENERGY, "Stored energy", "Kinetic, at `speed`")
    def stored_energy(self) -> float | None:
        return None if self.polar_inertia is None else self.polar_inertia * self.speed**2 / 2

    @value(NUMBER, "Safety factor", "On the nominal stress; the lowest from rest to `speed`")
    def safety_factor(self) -> float | None:
        return self.limits.safety_factor

    @value(
        SPEED,
        "Safe speed",
        "Every check but `crack_life` holds up to it; 0 if one fails at rest",
        "down",
    )
    def safe_speed(self) -> float | None:
        return None if self.safe is None else self.safe.speed

    @value(SPEED, "Speed of first yield or failure", "A stress first reaches its strength")
    def yield_speed(self) -> float | None:
        return self.limits.yield_speed

    @value(SPEED, "Speed of plastic collapse", "For metals only")
    def collapse_speed(self) -> float | None:
        return self.limits.collapse_speed

    @value(SPEED, "Burst speed", "The mean hoop stress reaches the ultimate strength")
    def burst_speed(self) -> float | None:
        return self.limits.burst_speed

    @group(OverspeedValues)
    def overspeed(self) -> OverspeedValues:
        return OverspeedValues(self.limits)

    @value(SPEED, "Burst speed of the web", "`collapse_speed` at the ultimate strength")
    def web_burst_speed(self) -> float | None:
        return self.limits.web_burst_speed

    @group(SectionValues)
    def section(self) -> SectionValues:
        return SectionValues(self.limits)

    @group(CrackValues)
    def crack(self) -> CrackValues:
        return CrackValues(self.limits, self.section)

    @table(StationRow, "Stresses at speed")
    def stations(self) -> list[StationRow]:
        return self.stations_at(self.case.output.radii or self.even_radii(10))

    @table(FitRow, "Shrink fits")
    def fits(self) -> list[FitRow]:
        return self.joints.fit_rows()

    @table(StressRow, "Stresses at rest after the overspeed run")
    def residual(self) -> list[StressRow]:
        if (run := self.overspeed.run) is None or self.overspeed.yields_again:
            return []
        radii = np.array(sorted([*self.even_radii(40), run.plastic_radius]))
        elastic = np.array([self.elastic.points(run.speed, each)[0].field for each in radii]).T
        radial, hoop = run.stresses(radii) - elastic[[RADIAL, HOOP]]
        radial[np.abs(radial) < _FREE_EDGE * run.strength] = 0
        return [StressRow(*cells) for cells in zip(radii, radial, hoop, strict=True)]

    @table(BondRow, "Glued joints")
    def bonds(self) -> list[BondRow]:
        return self.joints.bond_rows()

    @table(CornerRow, "Inside corners")
    def corners(self) -> list[CornerRow]:
        return self.section.corner_rows()

    def stations_at(self, radii: Iterable[float]) -> list[StationRow]:
        points = (point for radius in radii for point in self.elastic.points(self.speed, radius))
        return list(map(self._station, points))

    def even_radii(self, steps: int) -> list[float]:
        """With every radius at which rings meet."""
        edges = np.array(self.case.edges)
        even = np.linspace(edges[0], edges[-1], steps + 1)
        apart = np.abs(even[:, None] - edges).min(axis=1) > _ON_AN_EDGE * edges[-1]
        return sorted([*edges.tolist(), *even[apart].tolist()])

    def _station(self, point: Point) -> StationRow:
        field = point.field
        return StationRow(
            radius=point.radius,
            radial_stress=field[RADIAL],
            hoop_stress=field[HOOP],
            axial_stress=field[AXIAL] if self.case.is_long else None,
            von_mises=float(von_mises(field)),
            tresca=float(tresca(field)),
            growth=field[GROWTH],
            ring=self.case.ring[point.ring].name,
        )

    def _with_teeth(self, rings: float, power: int) -> float | None:
        if not self.case.ring[0].has_thickness:
            return None
        teeth, thickness = self.limits.teeth, self.elastic.disk.rim_thickness
        return rings + (math.tau * thickness * teeth.moment(power) if teeth else 0.0)
