"""From the case to the rotor that the solvers take."""

import cmath
from dataclasses import replace

from rotordyn.calculators.flywheel.case import Case
from rotordyn.mechanics.shafts.rotor import Disk, Rotor, Section, Unbalance

_MILLIMETRE = 1e-3


def assemble(case: Case) -> Rotor:
    sections = [
        Section(each.length, each.tube, *each.material.elasticity[:2], each.material.density)
        for each in case.section
    ]
    rotor = Rotor(
        tuple(sections),
        tuple(Disk(disk.position, disk.rigid) for disk in case.disk),
        tuple(bearing.model for bearing in case.bearing),
        has_shear=case.analysis.shear,
    )
    # ISO 21940: a grade in mm/s is eccentricity × service speed. Graded planes share the rotor.
    planes, unbalances = sum(bool(each.grade) for each in case.unbalance), []
    for each in case.unbalance:
        amount = each.amount or 0.0
        if each.grade:
            service_speed = case.operation.speeds[1] or case.operation.top
            amount = each.grade * _MILLIMETRE / service_speed * rotor.mass / planes
        unbalances.append(Unbalance(each.position, cmath.rect(amount, each.phase)))
    return replace(rotor, unbalances=tuple(unbalances))
