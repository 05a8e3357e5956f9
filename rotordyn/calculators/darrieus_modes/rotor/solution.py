"""One whole rotor over its range of speed."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np

from rotordyn.calculators.darrieus_modes.case import MOST_MODES, Case
from rotordyn.calculators.darrieus_modes.rotor.assembly import assemble, blade_line
from rotordyn.calculators.darrieus_modes.rotor.members import Members
from rotordyn.calculators.darrieus_modes.rotor.naming import exciting, families, labels
from rotordyn.calculators.darrieus_modes.rows import CampbellRow, CrossingRow, CurveRow, ModeRow
from rotordyn.calculators.darrieus_modes.shape import Shape
from rotordyn.errors import SolverLimitError
from rotordyn.mechanics.frames.character import Character
from rotordyn.mechanics.frames.lines import Curve, Loop
from rotordyn.mechanics.frames.reduction import Demand, converged
from rotordyn.mechanics.frames.rotor import Rotor
from rotordyn.mechanics.frames.spectrum import Modes, Resonance, Spectrum
from rotordyn.mechanics.frames.stability import Band, unstable_bands
from rotordyn.numerics.arrays import Array, ComplexArray, Indices
from rotordyn.results.listing import in_tiers, tier_of

USUAL_MODES = 12  # in the model that makes the checks
_DOUBLING_BACK = np.radians(135)  # a kink in a curve that suggests a mistyped row


@dataclass(frozen=True)
class WholeRotor:
    case: Case

    @cached_property
    def rotor(self) -> Rotor:
        return assemble(self.case)

    @cached_property
    def line(self) -> Curve | Loop:
        return blade_line(self.case)

    @property
    def shape(self) -> Shape:
        return Shape(self.line.shape if isinstance(self.line, Loop) else self.line)

    @property
    def model(self) -> Spectrum:
        """For the checks, whatever is to be listed."""
        return self._model_of(USUAL_MODES)

    @cached_property
    def members(self) -> Members:
        return Members(self.case, self.model)

    @property
    def mass(self) -> float:
        rotor = self.rotor
        on_a_blade = sum(each.body.mass for each in rotor.masses)
        of_members = sum(each.copies * each.mass for each in self.model.frame.mesh)
        return (
            of_members + rotor.blades * on_a_blade + sum(it.body.mass for it in rotor.on_the_tower)
        )

    @property
    def first_frequency(self) -> float | None:
        return float(self.model.modes(self.case.operation.point).frequencies[0]) or None

    @cached_property
    def listed(self) -> Character:
        count = self.case.analysis.modes
        return Character(self._listing, self._listing.modes(self.case.operation.point).first(count))

    def modes(self) -> list[ModeRow]:
        return in_tiers(self._rows_of, self.case.analysis.modes, USUAL_MODES, MOST_MODES)

    def shapes(self, places: Array) -> ComplexArray:
        return self.listed.shapes(places)

    def curve(self, places: Array) -> list[CurveRow]:
        height, radius, _, heading = self.line.at(places)
        middle, angle = (height.max() + height.min()) / 2, np.arctan2(-heading[:, 0], heading[:, 2])
        columns = places, (height - middle).round(11), radius, angle.round(11)
        return [
            CurveRow(place, up, out, slope, None)
            for place, up, out, slope in zip(*columns, strict=True)
        ]

    @cached_property
    def every_crossing(self) -> list[Resonance]:
        """Excited or not, at every speed, ascending."""
        return self.model.resonances(set(self.case.orders))

    @property
    def resonances(self) -> list[Resonance]:
        return [each for each in self.every_crossing if each.is_excited]

    @cached_property
    def nearest(self) -> Resonance | None:
        """To the operating range, if there is one."""
        apart_from, candidates = self.case.operation.apart_from, self.resonances
        if not self.case.operation.top:
            return None
        return min(candidates, key=lambda each: apart_from(each.speed) or 0.0, default=None)

    def in_the_range(self, *, is_excited: bool = True) -> list[Resonance]:
        found = (each for each in self.every_crossing if each.is_excited == is_excited)
        return [each for each in found if self.case.operation.apart_from(each.speed) == 0]

    @cached_property
    def crossings(self) -> list[CrossingRow]:
        return list(map(self.crossing, self.in_the_range()))

    def crossing(self, found: Resonance) -> CrossingRow:
        character = Character(self.model, self.model.modes_to(found))
        return CrossingRow(
            mode=len(character.modes.shapes),
            order=found.order,
            speed=found.speed,
            frequency=found.order * found.speed,
            label=labels(character)[-1],
            harmonic=found.harmonic,
            family=families(character)[-1],
        )

    def name_at_rest(self, modes: Modes) -> str:
        """Of the last of these modes of `model`, as on the Campbell diagram."""
        return _name_at_rest(self.model, modes)

    @cached_property
    def bands(self) -> list[Band]:
        """Of instability, up to twice the top speed."""
        operation = self.case.operation
        return unstable_bands(self.model, 2 * operation.top, [operation.point, *operation.speeds])

    @property
    def band_in_the_range(self) -> Band | None:
        """The lowest that holds rest, the operating speed or a part of the range."""
        spans = [(0.0, 0.0), *self.case.operation.spans]
        return next((band for band in self.bands if any(map(band.meets, spans))), None)

    @property
    def unstable_speed(self) -> float | None:
        """The start of that band, or else of the next one above the range."""
        if band := self.band_in_the_range:
            return band.low
        return next((band.low for band in self.bands if band.low > self.case.operation.top), None)

    def campbell_to(self, top_speed: float) -> list[CampbellRow]:
        return [
            CampbellRow(
                modes.speed, [None if at < 0 else modes.frequencies[at] or None for at in ranks]
            )
            for modes, ranks in zip(*self._branches(top_speed), strict=True)
        ]

    def branch_names(self, top_speed: float) -> list[str]:
        """Each as it is named where it starts, and at the operating speed if that differs."""
        modes, ranks = self._branches(top_speed)
        operating = self.case.operation.point or self.case.operation.top
        running = int(np.argmin([abs(each.speed - operating) for each in modes]))
        starts = (ranks >= 0).argmax(axis=0).tolist()
        named = {at: labels(Character(self._listing, modes[at])) for at in {*starts, running}}
        found = []
        for branch, start in enumerate(starts):
            first, later = named[start][ranks[start, branch]], ranks[running, branch]
            last = named[running][later] if later >= 0 else first
            if modes[start].are_overtaken[ranks[start, branch]]:  # it rises again from zero
                first = _name_at_rest(self._listing, modes[start].first(ranks[start, branch] + 1))
            found.append(first if first == last else f"{first} → {last}")
        return found

    @cached_property
    def _branches(self) -> Callable[[float], tuple[list[Modes], Indices]]:
        settings, model, order = self.case.analysis, self._listing, max(self.case.orders, default=0)
        return cache(lambda top: model.campbell(top, settings.speeds, settings.modes, order))

    def _rows_of(self, count: int) -> list[ModeRow]:
        case, model, speed = self.case, self._model_of(count), self.case.operation.point
        modes = model.modes(speed).first(count)
        character, without = Character(model, modes), modes.frequencies
        if case.analysis.coriolis and speed:
            without = model.frequencies_alike(modes, model.without_coriolis.modes(speed))
        names, kinds, shares = labels(character), families(character), character.shares.round(12)
        return [
            ModeRow(
                mode=index + 1,
                frequency=frequency or None,
                order=frequency / speed if frequency and speed else None,
                without_coriolis=without[index] or None,
                label=names[index],
                symmetry=None,
                flatwise=shares[0, index],
                chordwise=shares[1, index],
                torsional=shares[2, index],
                harmonic=modes.harmonics[index],
                family=kinds[index],
                tower=character.tower[index].round(12),
                excited_by=exciting(case.orders, modes.harmonics[index], self.rotor.blades),
            )
            for index, frequency in enumerate(modes.frequencies)
        ]

    @property
    def _listing(self) -> Spectrum:
        return self._model_of(tier_of(self.case.analysis.modes, USUAL_MODES, MOST_MODES))

    @cached_property
    def _model_of(self) -> Callable[[int], Spectrum]:
        """For so many modes."""
        case, rotor, line = self.case, self.rotor, self.line
        rest = (
            max(case.orders, default=0.0),
            case.reach,
            2 * case.operation.top,
            case.analysis.coriolis,
        )
        return cache(lambda count: _converged(rotor, line, Demand(count, *rest)))


def _name_at_rest(model: Spectrum, modes: Modes) -> str:
    return labels(Character(model, model.followed_to_rest(modes)))[-1]


def _converged(rotor: Rotor, line: Curve | Loop, demand: Demand) -> Spectrum:
    try:
        return converged(rotor, demand)
    except SolverLimitError as error:
        if not (isinstance(line, Curve) and (line.kink_angles > _DOUBLING_BACK).any()):
            raise
        row = int(line.kink_angles.argmax()) + 2
        fix = f"check blade.curve around row {row}, where the blade doubles back"
        raise SolverLimitError(error.reason, fix) from None
