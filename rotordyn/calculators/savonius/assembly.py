"""From the case to the machine that the solvers take."""

import math

from rotordyn.calculators.savonius.case import Case
from rotordyn.mechanics.savonius import profile
from rotordyn.mechanics.savonius.machine import Level, Machine, Part, drag, sheet_part
from rotordyn.mechanics.savonius.overhang import Overhang


def vane_curve(case: Case) -> profile.Curve:
    points = case.vanes.profile
    if points is None:
        return profile.semicircle((case.rotor.diameter + case.vanes.overlap) / 2)
    fit = profile.polynomial if case.vanes.fit == "polynomial" else profile.spline
    return fit(points.x, points.y)


def assemble(case: Case) -> Machine:
    shaft = case.shaft
    rotor = case.rotor
    vanes = case.vanes
    wind = case.wind
    support = case.lower_support
    sheet = profile.sheet(vane_curve(case), rotor.diameter / 2, vanes.count)
    support_height = 0.0
    if support:
        support_height = (support.thickness or 0.0) if support.height is None else support.height
    at_top = shaft.fastened_at == "top"
    return Machine(
        shaft=Overhang(
            length=max(shaft.length, shaft.bearing_span) + (support_height if at_top else 0.0),
            span=shaft.bearing_span,
            modulus=shaft.material.elasticity[0],
            bore=shaft.bore,
            lower_stiffness=case.bearings.lower_stiffness or math.inf,
            upper_stiffness=case.bearings.upper_stiffness or math.inf,
        ),
        fastened_at_top=at_top,
        support_height=support_height,
        vane_height=rotor.height,
        vanes=vanes.count,
        vane_thickness=vanes.thickness,
        vane_depth=_vane_depth(case, sheet),
        sheet=sheet,
        parts=_parts(case, sheet),
        top_stiffness=case.bearings.top_stiffness,
        wind_load=drag(
            wind.drag_coefficient,
            wind.air_density,
            wind.strongest,
            rotor.diameter * rotor.height,
        ),
    )


def _vane_depth(case: Case, sheet: profile.Sheet) -> float:
    """The thesis's CVANE. Three or more vanes bend alike about any axis, so the worst is taken."""
    if case.vanes.count > 2:
        return sheet.reach
    if case.vanes.profile is None:
        return (case.rotor.diameter + case.vanes.overlap) / 4
    return max(map(abs, case.vanes.profile.y))


def _parts(case: Case, sheet: profile.Sheet) -> tuple[Part, ...]:
    vanes, height = case.vanes, case.rotor.height
    mass = vanes.count * vanes.material.density * vanes.thickness * height * sheet.arc_length
    parts = [sheet_part("vanes", Level.MIDDLE, sheet, mass, height)]
    for flange in case.flange:
        volume = flange.count * flange.width * flange.thickness * sheet.arc_length
        mass = flange.material.density * volume
        parts.append(sheet_part(flange.name, Level(flange.at), sheet, mass))
    if case.lower_support:
        parts.append(Part("lower_support", Level.SUPPORT, case.lower_support.rigid))
    if case.top_plate:
        parts.append(Part("top_plate", Level.TOP, case.top_plate.rigid))
    return tuple(parts)
