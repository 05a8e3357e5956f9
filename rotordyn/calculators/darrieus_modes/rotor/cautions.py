"""The warnings of a whole rotor, most of which point to a slip of units."""

import math
from collections.abc import Iterator

import numpy as np

from rotordyn.calculators.darrieus_modes.rotor.members import called
from rotordyn.calculators.darrieus_modes.rotor.solution import WholeRotor
from rotordyn.errors import capitalised
from rotordyn.units import LENGTH, SPEED

_LARGE_DEFLECTION = 0.02  # over the blade's length
_LEAST_GYRATION = 1e-3  # of a body on the tower, over the rotor's radius
_STUBBY = 0.5  # the width of a strut or the tower, over its length


def warnings(whole: WholeRotor) -> Iterator[str]:
    case, size = whole.case, whole.shape.radius or whole.line.length
    yield from _of_proportions(whole)
    deflection, member, speed = whole.members.most_deflected
    if deflection > _LARGE_DEFLECTION * whole.line.length:
        yield (
            f"{capitalised(called(member))} deflects by {case.units.brief(deflection, LENGTH)} at "
            f"{case.units.brief(speed, SPEED)}, over 2% of the blade's length. The modes are taken "
            "about the unloaded shape, so they may be off."
        )
    for each in case.mass:
        if each.height is not None:
            plausible = _LEAST_GYRATION * size, 2 * size
            yield from each.warnings(f"mass.{each.name}", plausible, case.units)
    for support in case.support:
        if not (any(support.stiffness) or support.thrust):
            yield f"support.{support.name} has no stiffness or thrust, so it does nothing."
        if support.thrust and math.isinf(support.axial_stiffness):
            yield f"support.{support.name}.thrust goes straight into that support, which is rigid."
    azimuth = case.blade.curve.azimuth if case.blade.curve else ()
    if len(azimuth) > 2 and np.abs(np.diff(azimuth)).max() > math.pi:
        yield (
            "blade.curve.azimuth changes by over half a turn from one row to the next, and the "
            "blade is wound that far. If it passes 360°, go on counting."
        )


def _of_proportions(whole: WholeRotor) -> Iterator[str]:
    case, radius = whole.case, whole.shape.radius
    for given, strut in zip(case.strut, whole.rotor.struts, strict=True):
        line = strut.member.line
        if 2 * given.section.model.semichord.max() > _STUBBY * line.length:
            yield f"strut.{given.name} is over half as wide as it is long. Check its units."
        if given.hub_radius > line.at(np.ones(1)).radius[0] + _STUBBY * line.length:
            yield f"strut.{given.name}.hub_radius puts its root outside the blade. Check its unit."
    if case.tower:
        half_width = case.tower.section.model.semichord.max()
        if half_width >= radius:
            yield "The tower is wider than the rotor, so the blades lie inside it. Check its units."
        elif 2 * half_width > _STUBBY * case.tower.height:
            yield "The tower is over half as wide as it is tall. Check its units."
    if whole.rotor.blades * case.section.model.semichord.min() > math.pi * radius:
        yield "The blades' chords add up to more than their circle, so they overlap."
