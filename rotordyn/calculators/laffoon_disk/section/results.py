"""The stresses and movements of the true section."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from rotordyn.calculators.laffoon_disk.limits import Limits
from rotordyn.calculators.laffoon_disk.parts import Ring
from rotordyn.calculators.laffoon_disk.rows import CornerRow
from rotordyn.mechanics.disks import measures
from rotordyn.mechanics.disks.geometry import SAME_RADIUS
from rotordyn.mechanics.disks.pieces import HOOP
from rotordyn.mechanics.disks.speeds import first_speed
from rotordyn.mechanics.solids import Strengths
from rotordyn.numerics.arrays import Array
from rotordyn.results.declarations import value
from rotordyn.results.guard import guarded
from rotordyn.units import FRACTION, INERTIA, LENGTH, MASS, NUMBER, SPEED, STRESS

if TYPE_CHECKING:
    from rotordyn.mechanics.axisymmetric.contact import Grip
    from rotordyn.mechanics.axisymmetric.section import Peak, Section

_FLAT = 1e-3  # dishing below this share of the axial movement comes from the mesh


@dataclass(frozen=True)
class SectionValues:
    limits: Limits

    @value(STRESS, "Peak Tresca stress in the section", "At `speed`, away from any sharp corner")
    def tresca(self) -> float | None:
        return self.hottest.size if self.model else None

    @value(LENGTH, "Radius of that peak")
    def radius(self) -> float | None:
        return self.hottest.point.real if self.model else None

    @value(LENGTH, "Its place along the axis", "As in its outline, or else from the mid-plane")
    def axial(self) -> float | None:
        return self.hottest.point.imag if self.model else None

    @value(STRESS, "Peak von Mises stress in the section")
    def von_mises(self) -> float | None:
        return self._peak(measures.von_mises).size if self.model else None

    @value(STRESS, "Peak hoop stress in the section", "The largest in size, with its sign")
    def hoop_stress(self) -> float | None:
        return float(self._peak(lambda field: abs(field[HOOP])).field[HOOP]) if self.model else None

    @value(MASS, "Mass of the meshed rings", "With their fillets")
    def mass(self) -> float | None:
        return sum(body.elements.moment(0) for body in self.model.bodies) if self.model else None

    @value(INERTIA, "Their polar inertia", "With their fillets")
    def polar_inertia(self) -> float | None:
        return sum(body.elements.moment(2) for body in self.model.bodies) if self.model else None

    @value(LENGTH, "Growth of the rim", "The largest on the outermost meshed face")
    def rim_growth(self) -> float | None:
        if self.model is None:
            return None
        body, state = self.model.bodies[-1], self.model.states(self.limits.speed)[-1]
        return float(state.movement.real[body.nodes_at(body.contour.outer)].max())

    @value(LENGTH, "Dishing", "That face's mean axial movement, less that of its body's bore")
    def dishing(self) -> float | None:
        if self.model is None:
            return None
        body, axial = self.model.bodies[-1], self.model.states(self.limits.speed)[-1].movement.imag
        rim, bore = (body.mean_over(at, axial) for at in (body.contour.outer, body.contour.inner))
        is_flat = self.model.shapes[-1].is_symmetric or abs(rim - bore) < _FLAT * np.ptp(axial)
        return 0.0 if is_flat else rim - bore

    @value(STRESS, "Mean pressure on the shaft", "Where the second ring is fitted on the first")
    def fit_pressure(self) -> float | None:
        return self._grip.force / self._grip.width if self._grip else None

    @value(FRACTION, "Share of that fit that touches")
    def fit_contact(self) -> float | None:
        return self._grip.touching if self._grip else None

    @value(NUMBER, "Safety factor of the section", "The lowest from rest to `speed`")
    def safety_factor(self) -> float | None:
        if self.model is None or self.missing or not self.governing.size:
            return None
        return 1 / self.governing.size

    @value(SPEED, "Speed of first yield in the section", "Or of failure, if it is brittle")
    def yield_speed(self) -> float | None:
        return self.speed_at_utilisation(1.0)

    @property
    def fit_force(self) -> float | None:
        """On each unit of the shaft's circumference."""
        return self._grip.force if self._grip else None

    @cached_property
    def model(self) -> Section | None:
        case = self.limits.case
        if not case.has_section:
            return None
        from rotordyn.calculators.laffoon_disk.section.shapes import shapes_of
        from rotordyn.mechanics.axisymmetric.section import Section

        section = Section(self.limits.elastic, shapes_of(case), case.section_settings.refinement)
        with guarded(case.origin, "section"):  # so that a mesh that is refused names its key
            section.states(self.limits.speed)
        return section

    @cached_property
    def missing(self) -> list[str]:
        """What it lacks to be judged."""
        if self.model is None:
            return []
        shapes = self.model.shapes
        materials = [self.limits.case.ring[shape.rings.start].material for shape in shapes]
        found = [key for each in materials for key in each.missing_in_a_disk]
        found += [
            "section.fillet_radius" if corner.point.real else "a flat bottom to the pit on its axis"
            for shape in shapes
            for corner in shape.contour.corners
            if not corner.fillet
        ]
        return list(dict.fromkeys(found))

    @cached_property
    def strengths(self) -> list[Strengths]:
        assert self.model
        return [self.limits.strengths[shape.rings.start] for shape in self.model.shapes]

    @cached_property
    def hottest(self) -> Peak:
        """Of the Tresca stress at `speed`."""
        return self._peak(measures.tresca)

    @cached_property
    def governing(self) -> Peak:
        """From rest to `speed`."""
        speeds = self.limits.elastic.turning_points(self.limits.speed)
        return max(map(self.governing_at, speeds), key=lambda peak: peak.size)

    def governing_at(self, speed: float) -> Peak:
        assert self.model
        return self.model.governing(speed, self.strengths)

    @property
    def demand(self) -> measures.Demand:
        return measures.nearest_limit(self.governing.field, self.strengths[self.governing.body])

    def speed_at_utilisation(self, share: float, up_to: float = math.inf) -> float | None:
        limits = self.limits
        if self.model is None or self.missing or not limits.loads_can_scale:
            return None
        breaks = [*limits.elastic.breaks, limits.speed]
        return first_speed(lambda speed: self.governing_at(speed).size - share, breaks, up_to)

    def ring_at(self, body: int, radius: float) -> Ring:
        assert self.model
        case, rings = self.limits.case, self.model.shapes[body].rings
        beyond = np.searchsorted(
            case.edges[rings.start + 1 : rings.stop], radius * (1 + SAME_RADIUS)
        )
        return case.ring[rings.start + int(beyond)]

    def corner_rows(self) -> list[CornerRow]:
        if self.model is None:
            return []
        rows, states = [], self.model.states(self.limits.speed)
        for index, (body, state) in enumerate(zip(self.model.bodies, states, strict=True)):
            for corner in sorted(
                body.contour.corners, key=lambda it: (it.point.real, it.point.imag)
            ):
                on_arc = measures.tresca(state.field[:, body.nodes_on(corner)])
                rows.append(
                    CornerRow(
                        ring=self.ring_at(index, corner.point.real).name,
                        radius=corner.point.real,
                        axial=corner.point.imag,
                        fillet=corner.fillet,
                        tresca=float(on_arc.max()) if corner.fillet else None,
                    )
                )
        return rows

    @cached_property
    def _grip(self) -> Grip | None:
        states = self.model.states(self.limits.speed) if self.model else []
        return next((state.grip for state in states if state.grip), None)

    def _peak(self, measure: Callable[[Array], Array]) -> Peak:
        assert self.model
        return self.model.peak(self.limits.speed, lambda field, _: measure(field))
