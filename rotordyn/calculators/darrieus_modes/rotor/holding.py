"""The faults of a rotor whose parts do not meet, or that nothing holds."""

from __future__ import annotations

from dataclasses import fields
from typing import TYPE_CHECKING

import numpy as np

from rotordyn.calculators.darrieus_modes.rotor.assembly import assemble, blade_line, strut_line
from rotordyn.calculators.darrieus_modes.rows import MemberRow
from rotordyn.casefile.inputs import Faults
from rotordyn.errors import Fault
from rotordyn.units import LENGTH, Units

if TYPE_CHECKING:
    from rotordyn.calculators.darrieus_modes.case import Case

_SAME_PLACE = 1e-6  # two points this close, over the length of the tower or the blade


def faults(case: Case, units: Units) -> Faults:
    if case.analysis.method == "transfer":
        yield Fault("analysis.method", '"transfer" is only for a single blade', "remove it")
    for name in (each.name for each in case.strut):
        if name in ("blade", "tower", *(each.name for each in fields(MemberRow))):
            problem = f'"{name}" is already a name in the table of members'
            yield Fault(f"strut.{name}.name", problem, "choose another")
    yield from _of_the_tower(case, units) if case.tower else _without_a_tower(case)
    line = blade_line(case)
    stubs = [it for it in case.strut if strut_line(it, line).length <= _SAME_PLACE * line.length]
    for strut in stubs:
        problem = "has no length, since its root lies on the blade"
        yield Fault(f"strut.{strut.name}", problem, "change its position, height or hub_radius")
    if not stubs and assemble(case).is_a_mechanism:
        yield _mechanism(case)


def _without_a_tower(case: Case) -> Faults:
    if case.support:
        yield Fault(
            "support", "needs a tower to hold", "add [tower], or remove it for a rigid axis"
        )
    for each in case.mass:
        if each.height is not None:
            fix = "add [tower], or give its position along the blades"
            yield Fault(f"mass.{each.name}.height", "needs a tower to stand on", fix)


def _of_the_tower(case: Case, units: Units) -> Faults:
    assert case.tower
    top = case.tower.height
    for key, what, height in _heights(case):
        if not -_SAME_PLACE <= height / top <= 1 + _SAME_PLACE:
            problem = f"{what} {units.text(height, LENGTH)}, which is off the tower"
            fix = f"keep it from 0 to {units.text(top, LENGTH)}, or change tower.height"
            yield Fault(key, problem, fix)
    sideways = [each.height for each in case.support if each.lateral_stiffness]
    if not case.support:
        fix = "add [[support]] with a height, lateral_stiffness and axial_stiffness"
        yield Fault("support", "is missing, so the tower can fall", fix)
    elif not any(each.axial_stiffness for each in case.support):
        yield Fault("support", "lets the tower fall", "give one of them an axial_stiffness")
    elif not sideways:
        yield Fault("support", "lets the tower slide", "give one of them a lateral_stiffness")
    elif np.ptp(sideways) <= _SAME_PLACE * top and not any(
        it.tilt_stiffness for it in case.support
    ):
        fix = "add a tilt_stiffness, or a lateral_stiffness at a second height"
        yield Fault("support", "lets the tower tip over", fix)


def _heights(case: Case) -> list[tuple[str, str, float]]:
    """Of all that meets the tower, each with its key and some words to lead to it."""
    blade, line = case.blade, blade_line(case)
    found = [(f"support.{each.name}.height", "is", each.height) for each in case.support]
    found += [
        (f"mass.{it.name}.height", "is", it.height) for it in case.mass if it.height is not None
    ]
    found += [
        (
            f"strut.{each.name}.height",
            "is left out, so the root is level with the tip at" if each.height is None else "is",
            strut_line(each, line).rows[0, 0],
        )
        for each in case.strut
    ]
    ends = zip(
        (blade.ends, blade.upper_end or blade.ends), line.at(np.arange(2.0)).height, strict=True
    )
    key = "blade.curve" if blade.curve else "blade.bottom"
    return found + [(key, "puts a held end at", height) for end, height in ends if end != "free"]


def _mechanism(case: Case) -> Fault:
    blade = case.blade
    if case.strut:
        fix = "clamp a strut's joint, add a strut, or hold an end of the blade"
        return Fault("strut", "its joints leave the blade free to swing", fix)
    if blade.ends == (blade.upper_end or blade.ends) == "pinned":
        return Fault(
            "blade.ends",
            '"pinned" lets the blade swing about its ends',
            'use "hinged", or add a strut',
        )
    return Fault(
        "blade.ends", "leaves the blade free to fall or swing", 'use "clamped", or add [[strut]]'
    )
