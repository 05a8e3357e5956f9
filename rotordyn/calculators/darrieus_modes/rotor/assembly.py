"""From a case to the rotor that the solvers take."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from rotordyn.calculators.darrieus_modes.parts import Strut
from rotordyn.calculators.darrieus_modes.section import Section
from rotordyn.mechanics import GRAVITY
from rotordyn.mechanics.frames import rotor as model
from rotordyn.mechanics.frames.lines import Curve, Line, Loop

if TYPE_CHECKING:
    from rotordyn.calculators.darrieus_modes.case import Case


def assemble(case: Case) -> model.Rotor:
    assert case.rotor
    line = blade_line(case)
    lower, upper = (
        None if end == "free" else model.Joint[end.upper()]
        for end in (case.blade.ends, case.blade.upper_end or case.blade.ends)
    )
    return model.Rotor(
        blades=case.rotor.blades,
        blade=_member(line, case.section),
        ends=(lower, upper),
        struts=tuple(
            model.Strut(
                _member(strut_line(each, line), each.section),
                each.position,
                model.Joint[each.joint.upper()],
            )
            for each in case.strut
        ),
        masses=tuple(
            model.Mass(it.position, it.rigid) for it in case.mass if it.position is not None
        ),
        tower=_tower(case),
        gravity=GRAVITY * case.rotor.gravity,
    )


def blade_line(case: Case) -> Curve | Loop:
    blade, bottom = case.blade, case.blade.bottom or 0.0
    if blade.curve:
        return Curve(np.add(blade.curve.rows, [bottom, 0, 0]))
    if blade.shape != "straight":
        return Loop(case.troposkien, bottom)
    assert blade.radius and blade.half_height
    top = bottom + 2 * blade.half_height
    return Curve.through((bottom, blade.radius, 0), (top, blade.radius, blade.wrap or 0.0))


def strut_line(strut: Strut, blade: Line) -> Curve:
    (height,), (radius,), (azimuth,), _ = blade.at(np.array([strut.position]))
    root = height if strut.height is None else strut.height
    return Curve.through((root, strut.hub_radius, azimuth), (height, radius, azimuth))


def sections_by_name(case: Case) -> dict[str, Section]:
    """In the order of the rotor's members."""
    struts = {each.name: each.section for each in case.strut}
    return {"blade": case.section} | struts | ({"tower": case.tower.section} if case.tower else {})


def _member(line: Line, section: Section) -> model.Member:
    return model.Member(line, section.slices, section.places.tolist())


def _tower(case: Case) -> model.Tower | None:
    if not case.tower:
        return None
    top = case.tower.height
    return model.Tower(
        _member(Curve.through((0, 0, 0), (top, 0, 0)), case.tower.section),
        tuple(model.Support(it.height / top, it.stiffness, it.thrust) for it in case.support),
        tuple(model.Mass(it.height / top, it.rigid) for it in case.mass if it.height is not None),
    )
