"""One blade over its range of speed."""

import cmath
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rotordyn.calculators.darrieus_modes.case import Case
from rotordyn.calculators.darrieus_modes.naming import labels, symmetries
from rotordyn.calculators.darrieus_modes.rows import (
    CampbellRow,
    CrossingRow,
    CurveRow,
    ModeRow,
    ModeShapeRow,
)
from rotordyn.calculators.darrieus_modes.shape import Shape
from rotordyn.errors import SolverLimitError
from rotordyn.mechanics import resonance
from rotordyn.mechanics.darrieus.blade import Blade, Ends, Stations
from rotordyn.mechanics.darrieus.character import NODE, Character
from rotordyn.mechanics.darrieus.galerkin import Galerkin
from rotordyn.mechanics.darrieus.reduction import converged
from rotordyn.mechanics.darrieus.troposkien import troposkien
from rotordyn.results.declarations import group, table, value
from rotordyn.units import FRACTION, FREQUENCY

PLACES = np.linspace(0, 1, 41)


@dataclass(frozen=True, order=True)
class Resonance:
    speed: float
    order: float


@dataclass(frozen=True)
class Analysis:
    case: Case

    @value(FREQUENCY, "First natural frequency", "At the operating speed")
    def first_frequency(self) -> float | None:
        return self.listed.frequencies[0] or None

    @value(FRACTION, "Least separation", "Of a resonance from the range; 0 with a crossing")
    def separation(self) -> float | None:
        return None if self.nearest is None else self._separation(self.nearest)

    @group(Shape)
    def shape(self) -> Shape:
        return Shape(self.blade.shape, self.case.operation.point)

    @table(ModeRow, "Modes at the operating speed")
    def modes(self) -> list[ModeRow]:
        modes, speed = self.listed, self.case.operation.point
        without = modes.frequencies
        if self.case.analysis.coriolis and speed:
            without = modes.frequencies_alike(self.without_coriolis)
        names, symmetry, shares = labels(modes), symmetries(modes), modes.shares.round(12)
        return [
            ModeRow(
                mode=index + 1,
                frequency=frequency or None,
                order=frequency / speed if frequency and speed else None,
                without_coriolis=without[index] or None,
                label=names[index],
                symmetry=symmetry[index],
                flatwise=shares[0, index],
                chordwise=shares[1, index],
                torsional=shares[2, index],
            )
            for index, frequency in enumerate(modes.frequencies)
        ]

    @table(CrossingRow, "Resonances in the operating range")
    def crossings(self) -> list[CrossingRow]:
        low, high = self.case.operation.speeds
        return [self.crossing(each) for each in self.resonances if low <= each.speed <= high]

    @table(CampbellRow, "Campbell data")
    def campbell(self) -> list[CampbellRow]:
        if not self.chart_speed:
            return []
        settings = self.case.analysis
        speeds, frequencies = self.model.campbell(
            self.chart_speed,
            settings.speeds,
            settings.modes,
            self._top_order,
            coriolis=settings.coriolis,
        )
        return [
            CampbellRow(speed, [each or None for each in row])
            for speed, row in zip(speeds.tolist(), frequencies.tolist(), strict=True)
        ]

    @table(ModeShapeRow, "Mode shapes, each with a largest component of 1 at phase 0")
    def mode_shapes(self) -> list[ModeShapeRow]:
        return [
            ModeShapeRow(mode, place, *_polar(u), *_polar(v), *_polar(w), *_polar(alpha))
            for mode, shape in enumerate(self.listed.shapes(PLACES).round(7), 1)
            for place, u, v, w, alpha in zip(PLACES, *shape, strict=True)
        ]

    @table(CurveRow, "The troposkien")
    def curve(self) -> list[CurveRow]:
        stations = Stations(self.blade, self.blade.sections.at(PLACES))
        angle, radius, height = stations.geometry
        tension = stations.tension * self.case.operation.point**2
        columns = PLACES, height.round(11), radius, angle.round(11), tension
        return [CurveRow(*cells) for cells in zip(*columns, strict=True)]

    @cached_property
    def blade(self) -> Blade:
        size, sections = self.case.blade, self.case.section.model
        shape = troposkien(
            lambda places: sections.at(places).mass_per_length,
            sections.corners(),
            size.length,
            size.half_height,
            size.radius,
        )
        return Blade(shape, sections, Ends[size.ends.upper()])

    @property
    def chart_speed(self) -> float:
        return 1.15 * self.case.operation.top

    @cached_property
    def model(self) -> Galerkin:
        case = self.case
        with_margin = case.operation.speeds[1] * (1 + case.criteria.separation_margin)
        top = max(self.chart_speed, with_margin)
        return converged(self.blade, case.analysis.modes, top, self._top_order)

    @cached_property
    def listed(self) -> Character:
        return self._chosen_modes(self.case.analysis.modes, coriolis=self.case.analysis.coriolis)

    @cached_property
    def without_coriolis(self) -> Character:
        """Two more, since the order of the modes may differ."""
        return self._chosen_modes(self.case.analysis.modes + 2, coriolis=False)

    def galerkin_modes(self, speed: float, count: int, *, coriolis: bool) -> Character:
        modes = self.model.modes(speed, coriolis=coriolis)
        motion = self.model.motion(modes.shapes[:, :count])
        return Character(self.model.elements, modes.frequencies[:count], motion)

    @cached_property
    def resonances(self) -> list[Resonance]:
        """At every speed, ascending."""
        coriolis = self.case.analysis.coriolis
        return sorted(
            Resonance(speed, order)
            for order in set(self.case.operation.orders)
            for speed in self.model.resonant_speeds(order, coriolis=coriolis).tolist()
        )

    @cached_property
    def nearest(self) -> Resonance | None:
        """To the operating range, if there is one."""
        if not self.case.operation.speeds[1]:
            return None
        return min(self.resonances, key=self._separation, default=None)

    def crossing(self, found: Resonance) -> CrossingRow:
        frequency, coriolis = found.order * found.speed, self.case.analysis.coriolis
        modes = self.galerkin_modes(found.speed, self.model.basis.shape[1], coriolis=coriolis)
        index = int(np.abs(modes.frequencies - frequency).argmin())
        return CrossingRow(index + 1, found.order, found.speed, frequency, labels(modes)[index])

    def _separation(self, found: Resonance) -> float:
        return resonance.separation((found.speed, found.speed), self.case.operation.speeds)

    @property
    def _top_order(self) -> float:
        return max(self.case.operation.orders, default=0.0)

    def _chosen_modes(self, count: int, *, coriolis: bool) -> Character:
        """At the operating speed, by the chosen method."""
        speed, settings = self.case.operation.point, self.case.analysis
        if settings.method == "galerkin":
            return self.galerkin_modes(speed, count, coriolis=coriolis)
        from rotordyn.mechanics.darrieus.transfer import Transfer

        elements = self.model.elements
        try:
            method = Transfer(self.blade, settings.stations or 81, speed, coriolis)
            return Character(elements, *method.modes(count, elements.panels.points))
        except SolverLimitError as error:
            fix = 'raise analysis.stations, or use analysis.method = "galerkin"'
            raise SolverLimitError(f"the transfer method fails: {error.reason}", fix) from None


def _polar(motion: complex) -> tuple[float, float | None]:
    # Adding zero keeps a negative zero from turning a phase of 180° into −180°.
    return abs(motion), cmath.phase(motion + 0j) if abs(motion) > NODE else None
