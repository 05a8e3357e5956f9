"""Each notch of a shaft, and the shaft between them, rated for fatigue."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from rotordyn.errors import listed
from rotordyn.mechanics import SAME_PLACE
from rotordyn.mechanics.fatigue import endurance, goodman
from rotordyn.mechanics.fatigue.notches import Factors, in_steel
from rotordyn.mechanics.sections import Tube
from rotordyn.numerics.arrays import Array, first_largest
from rotordyn.parts.fatigue.inputs import PLAIN, Fatigue, Notch
from rotordyn.parts.materials import Material
from rotordyn.results.checks import MOST_MISSING, Outcome
from rotordyn.results.declarations import column, table_row, text_value, value
from rotordyn.units import LENGTH, NUMBER, STRESS, TEXT, TORQUE

_UNLOADED = 1e-9  # a moment this small, over the largest, is rounding error
_NO_NOTCH = Factors(1.0, 1.0)


@table_row
class NotchRow:
    name: str = column(TEXT, "Notch", "The last row, `plain`, is the worst place without one")
    position: float = column(LENGTH, "Position")
    moment: float | None = column(TORQUE, "Reversing moment", on_screen=False)
    bending_fatigue_factor: float | None = column(NUMBER, "Kf", "In bending")
    torsion_fatigue_factor: float | None = column(NUMBER, "Kfs", "In torsion", on_screen=False)
    endurance_limit: float | None = column(STRESS, "Endurance limit", on_screen=False)
    alternating_stress: float | None = column(STRESS, "Alternating stress", "With the notch")
    mean_stress: float | None = column(STRESS, "Mean stress", "Von Mises's", on_screen=False)
    safety_factor: float | None = column(NUMBER, "Safety factor", "Goodman's; absent if unloaded")
    yield_factor: float | None = column(NUMBER, "Factor on yield")
    cycles: float | None = column(
        NUMBER, "Life in turns", "Of steel, between a thousand and its endurance limit"
    )


def weakest_first(_: object, row: NotchRow) -> float:
    return min(row.safety_factor or math.inf, row.yield_factor or math.inf)


class Stretch(NamedTuple):
    """A length of one section, with its moments at places that include each of its notches."""

    tube: Tube
    material: Material
    positions: Array
    reversing: Array
    steady: Array
    axial_force: float = 0.0


class Rating(NamedTuple):
    row: NotchRow
    tube: Tube
    material: Material
    steady_moment: float
    concentration: Factors  # K_t and K_ts
    axial_force: float

    @property
    def least_factor(self) -> float:
        return min(self.row.safety_factor or math.inf, self.row.yield_factor or math.inf)


@dataclass(frozen=True)
class FatigueValues:
    settings: Fatigue | None = None
    notches: Sequence[Notch] = ()
    stretches: Sequence[Stretch] = ()
    running_torque: float = 0.0
    unknown_load: str = ""  # what it takes to know the moments, if they are not known

    @value(NUMBER, "Fatigue safety factor", "The least by Goodman's line")
    def safety_factor(self) -> float | None:
        return self._governing.safety_factor if self._governing else None

    @text_value("Notch that governs fatigue", "A row of `notches`")
    def governing_notch(self) -> str | None:
        return self._governing.name if self._governing else None

    @property
    def torque(self) -> float:
        given = self.settings.torque if self.settings else None
        return self.running_torque if given is None else given

    @cached_property
    def ratings(self) -> list[Rating]:
        if self.settings is None:
            return []
        between = (self._rated(PLAIN, each, _NO_NOTCH, None) for each in self.stretches)
        return [*map(self._of_notch, self.notches), min(between, key=self._rank)]

    @property
    def rows(self) -> list[NotchRow]:
        return [each.row for each in self.ratings]

    @property
    def worst(self) -> Rating:
        """By the lesser of its two factors."""
        return min(self.ratings, key=lambda each: (each.least_factor, self._rank(each)))

    @cached_property
    def missing(self) -> list[str]:
        keys = [self.unknown_load] if self.unknown_load else []
        for material in (each.material for each in self.stretches):
            if material.ultimate_strength is None:
                keys.append(f"materials.{material.name}.ultimate_strength")
            if not (material.is_steel or (self.settings and self.settings.endurance_limit)):
                keys.append("fatigue.endurance_limit")
        return list(dict.fromkeys(keys))

    @property
    def outcome(self) -> Outcome | None:
        """A row that fails decides it, even where others cannot be judged."""
        if self.settings is None:
            return None
        least, required = self.worst.least_factor, self.settings.required_factor
        if self.missing and least >= required:
            return Outcome.lacking(listed(self.missing, most=MOST_MISSING))
        return Outcome(least >= required, None if least == math.inf else least, required)

    def stretches_at(self, position: float) -> list[Stretch]:
        """Two where sections meet, each cut down to that place."""
        slack = 4 * SAME_PLACE * max(each.positions[-1] for each in self.stretches)
        misses = [np.abs(each.positions - position) for each in self.stretches]
        nearest = min(each.min() for each in misses) + slack
        return [
            each._replace(
                positions=each.positions[at], reversing=each.reversing[at], steady=each.steady[at]
            )
            for each, miss in zip(self.stretches, misses, strict=True)
            if (at := miss <= nearest).any()
        ]

    def endurance_limit(self, tube: Tube, material: Material) -> float | None:
        settings, strength = self.settings, material.ultimate_strength
        assert settings
        if settings.endurance_limit or not (strength and material.is_steel):
            return settings.endurance_limit
        factors = endurance.marin_factors(
            strength, tube.diameter, settings.surface, settings.reliability
        )
        return math.prod(factors) * endurance.specimen_limit(strength)

    @cached_property
    def _governing(self) -> NotchRow | None:
        rated = [row for row in self.rows if row.safety_factor and not self.missing]
        return min(rated, key=lambda row: row.safety_factor or 0.0, default=None)

    def _rank(self, rating: Rating) -> tuple[bool, float, float]:
        """The worst comes first: one that fails, then by Goodman, then by its bending stress."""
        assert self.settings
        row, holds = rating.row, rating.least_factor >= self.settings.required_factor
        sizes = row.safety_factor or math.inf, -rating.tube.bending_stress(row.moment or 0.0)
        factor, stress = (float(f"{each:.9g}") for each in sizes)  # rounding must not break a tie
        return holds, factor, stress

    def _of_notch(self, notch: Notch) -> Rating:
        meeting = self.stretches_at(notch.position)
        diameters = [each.tube.diameter for each in meeting]
        factors, radius = notch.factors(diameters), notch.root_radius(min(diameters))
        thinnest = (each for each in meeting if math.isclose(each.tube.diameter, min(diameters)))
        return min(
            (self._rated(notch.name, each, factors, radius) for each in thinnest), key=self._rank
        )

    @cached_property
    def _noise(self) -> float:
        return _UNLOADED * max(
            float((each.reversing + each.steady).max()) for each in self.stretches
        )

    def _rated(self, name: str, stretch: Stretch, given: Factors, radius: float | None) -> Rating:
        """At the worst place of a stretch."""
        assert self.settings
        tube, material, positions, *moments, force = stretch
        reversing, steady = (np.where(each > self._noise, each, 0.0) for each in moments)
        strength, limit = material.ultimate_strength, self.endurance_limit(tube, material)
        if self.unknown_load or not strength:
            at = int(reversing.argmax())
            moment = None if self.unknown_load else reversing[at]
            row = NotchRow(name, positions[at], moment, None, None, limit, *[None] * 5)
            return Rating(row, tube, material, steady[at], given, force)
        factors = in_steel(given, radius, strength) if radius and material.is_steel else given
        found = goodman.stresses(tube, factors, reversing, steady, self.torque, force)
        usage = found.goodman_usage(limit, strength) if limit else np.zeros(len(positions))
        on_yield = found.peak / (material.yield_strength or math.inf)
        fails = np.maximum(usage, on_yield) * self.settings.required_factor > 1
        measure = usage if usage.any() else found.peak
        at = first_largest(np.where(fails == fails.any(), measure, 0.0))
        life = None
        if limit and material.is_steel:
            harm = endurance.reversed_stress(found.alternating[at], found.mean[at], strength)
            life = endurance.cycles(harm, limit, strength)
        row = NotchRow(
            name=name,
            position=positions[at],
            moment=reversing[at],
            bending_fatigue_factor=factors.bending,
            torsion_fatigue_factor=factors.torsion,
            endurance_limit=limit,
            alternating_stress=found.alternating[at],
            mean_stress=found.mean[at],
            safety_factor=1 / float(usage[at]) if usage[at] else None,
            yield_factor=1 / float(on_yield[at]) if on_yield[at] else None,
            cycles=life,
        )
        return Rating(row, tube, material, steady[at], given, force)
