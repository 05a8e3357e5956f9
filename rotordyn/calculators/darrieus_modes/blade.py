"""The line of the blade, and how its ends are held."""

from dataclasses import dataclass
from itertools import pairwise
from typing import ClassVar

from rotordyn.casefile.inputs import (
    ANY,
    NOT_NEGATIVE,
    Faults,
    OneOf,
    choice,
    columns,
    quantities,
    quantity,
    rule,
)
from rotordyn.errors import Fault
from rotordyn.mechanics.darrieus.blade import Sections
from rotordyn.mechanics.darrieus.troposkien import LEAST_HEIGHT, Troposkien, troposkien
from rotordyn.units import ANGLE, LENGTH, Units

JOINTS = ("pinned", "hinged", "clamped")
FOR_CLAMPED = {"fixed": "clamped", "built_in": "clamped"}
_LEAST_SLACK = 1e-10  # by which a blade is longer than its height, relatively
_NO_STEP = 1e-9  # between two rows of a curve, over its size
_MOST_ROWS = 1000


@dataclass(frozen=True, kw_only=True)
class Curve:
    height: tuple[float, ...] = quantities(LENGTH, "Above the foot of the tower", bounds=ANY)
    radius: tuple[float, ...] = quantities(LENGTH, "From the axis", bounds=NOT_NEGATIVE)
    azimuth: tuple[float, ...] = quantities(ANGLE, "In the direction of travel; else 0", (), ANY)

    @property
    def rows(self) -> list[tuple[float, float, float]]:
        azimuth = self.azimuth or (0.0,) * len(self.height)
        return list(zip(self.height, self.radius, azimuth, strict=True))

    @rule
    def always_moves_on(self, units: Units) -> Faults:
        if len(self.height) > _MOST_ROWS:
            yield Fault("height", f"has {len(self.height)} rows", f"give at most {_MOST_ROWS}")
        least = _NO_STEP * max(max(self.height) - min(self.height), *self.radius)
        for row, (before, here) in enumerate(pairwise(self.rows), 2):
            rise, out, turn = (abs(new - old) for old, new in zip(before, here, strict=True))
            if max(rise, out) <= least:
                if turn * here[1] > least:
                    problem = (
                        f"row {row} lies straight ahead of row {row - 1}, so no chord is defined"
                    )
                    yield Fault("azimuth", problem, "change its height or its radius too")
                else:
                    yield Fault("height", f"row {row} repeats row {row - 1}", "remove one of them")
                return


@dataclass(frozen=True, kw_only=True)
class Blade:
    length: float | None = quantity(LENGTH, "Of a troposkien; give any two of the three", None)
    half_height: float | None = quantity(LENGTH, "Half the height between the ends", None)
    radius: float | None = quantity(LENGTH, "At the equator", None)
    ends: str = choice(
        (*JOINTS, "free"),
        "Ball joints, flatwise hinges, fixed, or held only by struts",
        **FOR_CLAMPED,
    )
    upper_end: str | None = choice(
        (*JOINTS, "free"), "The end at position 1; else as `ends`", None, **FOR_CLAMPED
    )
    shape: str | None = choice(
        ("troposkien", "straight"),
        "Else troposkien. A straight one needs radius and half_height, and `wrap` makes it a helix",
        None,
    )
    wrap: float | None = quantity(
        ANGLE, "Makes a straight blade a helix, whose top leads by this; else 0", None, ANY
    )
    bottom: float | None = quantity(LENGTH, "Added to every height of the blade; else 0", None, ANY)
    curve: Curve | None = columns(Curve, "Instead of shape and sizes; linear between rows", None)

    alternatives: ClassVar = (
        OneOf((("shape", "length", "half_height", "radius", "wrap"), ("curve",)), required=False),
    )

    def loop(self, sections: Sections) -> Troposkien:
        return troposkien(
            lambda places: sections.at(places).mass_per_length,
            sections.corners(),
            self.length,
            self.half_height,
            self.radius,
        )

    @rule
    def has_one_shape(self, units: Units) -> Faults:
        if self.shape == "straight":
            for key in ("radius", "half_height"):
                if getattr(self, key) is None:
                    yield Fault(key, "is missing", "a straight blade needs radius and half_height")
            if self.length:
                yield Fault("length", "follows from a straight blade's other sizes", "remove it")
            return
        if self.wrap is not None:
            yield Fault(
                "wrap", "is only for a straight blade", 'add shape = "straight", or remove it'
            )
        if not self.curve:
            yield from self._faults_of_a_loop(units)

    def _faults_of_a_loop(self, units: Units) -> Faults:
        length, half, radius = self.length, self.half_height, self.radius
        given = sum(size is not None for size in (length, half, radius))
        if given != 2:
            fix = "add another" if given < 2 else "remove one, as with --unset blade.length"
            yield Fault(
                "", f"has {given} of length, half_height and radius, but two fix the shape", fix
            )
        elif length and half and length <= 2 * half * (1 + _LEAST_SLACK):
            problem = f"is no longer than the blade's height, {units.text(2 * half, LENGTH)}"
            yield Fault("length", problem, "make it longer; half_height is half that height")
        elif length and radius and radius > 0.49 * length:
            fix = (
                f"keep it below {units.text(0.49 * length, LENGTH, 'down')}, or lengthen the blade"
            )
            yield Fault("radius", "is more than a blade of this length can reach", fix)
        elif half and 2 * half < LEAST_HEIGHT * (length or 2.1 * (radius or 0.0)):
            yield Fault("half_height", "is under a fortieth of the length", "check its unit")
