"""One blade over its range of speed."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np

from rotordyn.calculators.darrieus_modes.case import MOST_MODES, USUAL_MODES, Case
from rotordyn.calculators.darrieus_modes.rows import (
    CampbellRow,
    CrossingRow,
    CurveRow,
    MemberRow,
    ModeRow,
    member_row,
)
from rotordyn.calculators.darrieus_modes.shape import Shape
from rotordyn.calculators.darrieus_modes.single.listing import Listing, galerkin_modes
from rotordyn.calculators.darrieus_modes.single.naming import labels
from rotordyn.mechanics.darrieus.blade import Blade, Ends, Stations
from rotordyn.mechanics.darrieus.character import Character
from rotordyn.mechanics.darrieus.galerkin import Galerkin
from rotordyn.mechanics.darrieus.reduction import converged
from rotordyn.numerics.arrays import Array, ComplexArray
from rotordyn.results.listing import in_tiers, tier_of


@dataclass(frozen=True, order=True)
class Resonance:
    speed: float
    order: float


@dataclass(frozen=True)
class SingleBlade:
    case: Case

    @cached_property
    def blade(self) -> Blade:
        case = self.case
        return Blade(case.troposkien, case.section.model, Ends[case.blade.ends.upper()])

    @property
    def shape(self) -> Shape:
        return Shape(self.blade.shape, self.blade.shape, self.case.operation.point)

    @property
    def first_frequency(self) -> float | None:
        listing = self._listing_of(min(self.case.analysis.modes, USUAL_MODES))
        return listing.modes.frequencies[0] or None

    def modes(self) -> list[ModeRow]:
        count = self.case.analysis.modes
        return in_tiers(
            lambda size: self._listing_of(min(size, count)).rows(), count, USUAL_MODES, MOST_MODES
        )

    def shapes(self, places: Array) -> ComplexArray:
        case, count = self.case, self.case.analysis.modes
        tier = tier_of(count, USUAL_MODES, MOST_MODES)
        model = converged(self.blade, tier, case.reach, self._top_order, for_shapes=True)
        return Listing(case, model, count).modes.shapes(places)

    @cached_property
    def crossings(self) -> list[CrossingRow]:
        apart_from = self.case.operation.apart_from
        return [self.crossing(each) for each in self.resonances if apart_from(each.speed) == 0]

    def campbell_to(self, top_speed: float) -> list[CampbellRow]:
        settings = self.case.analysis
        speeds, frequencies = self.listing.model.campbell(
            top_speed,
            settings.speeds,
            settings.modes,
            self._top_order,
            coriolis=settings.coriolis,
        )
        return [
            CampbellRow(speed, [each or None for each in row])
            for speed, row in zip(speeds.tolist(), frequencies.tolist(), strict=True)
        ]

    def curve(self, places: Array) -> list[CurveRow]:
        stations = Stations(self.blade, self.blade.sections.at(places))
        angle, radius, height = stations.geometry
        tension = stations.tension * self.case.operation.point**2
        columns = places, height.round(11), radius, angle.round(11), tension
        return [CurveRow(*cells) for cells in zip(*columns, strict=True)]

    def members(self) -> list[MemberRow]:
        """What its shape stands for, if it has one."""
        section, shape = self.case.section, self.blade.shape
        mean = shape.panels.weights @ section.model.at(shape.panels.points).mass_per_length
        return (
            [member_row("blade", section, float(mean * shape.length), ())]
            if section.material
            else []
        )

    @cached_property
    def model(self) -> Galerkin:
        """For the checks, whatever is to be listed."""
        return self._model_of(USUAL_MODES)

    @property
    def listing(self) -> Listing:
        return self._listing_of(self.case.analysis.modes)

    @property
    def listed(self) -> Character:
        return self.listing.modes

    @cached_property
    def resonances(self) -> list[Resonance]:
        """At every speed, ascending."""
        coriolis = self.case.analysis.coriolis
        return sorted(
            Resonance(speed, order)
            for order in set(self.case.orders)
            for speed in self.model.resonant_speeds(order, coriolis=coriolis).tolist()
        )

    @cached_property
    def nearest(self) -> Resonance | None:
        """To the operating range, if there is one."""
        if not self.case.operation.top:
            return None
        return min(self.resonances, key=self._separation, default=None)

    def crossing(self, found: Resonance) -> CrossingRow:
        frequency, coriolis = found.order * found.speed, self.case.analysis.coriolis
        modes = galerkin_modes(
            self.model, found.speed, self.model.basis.shape[1], coriolis=coriolis
        )
        index = int(np.abs(modes.frequencies - frequency).argmin())
        return CrossingRow(
            index + 1, found.order, found.speed, frequency, labels(modes)[index], None, None
        )

    def _separation(self, found: Resonance) -> float:
        return self.case.operation.apart_from(found.speed) or 0.0

    @property
    def _top_order(self) -> float:
        return max(self.case.orders, default=0.0)

    @cached_property
    def _model_of(self) -> Callable[[int], Galerkin]:
        """For so many modes."""
        blade, top, order = self.blade, self.case.reach, self._top_order
        return cache(lambda count: converged(blade, count, top, order))

    @cached_property
    def _listing_of(self) -> Callable[[int], Listing]:
        case, model_of = self.case, self._model_of
        return cache(
            lambda count: Listing(case, model_of(tier_of(count, USUAL_MODES, MOST_MODES)), count)
        )
