"""Whether the bearings and pedestals of a case hold its shaft."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import combinations
from typing import TYPE_CHECKING

from rotordyn.calculators.flywheel.assembly import on_its_bearings
from rotordyn.calculators.flywheel.supports import GROUND, Bearing
from rotordyn.casefile.inputs import Faults
from rotordyn.errors import Fault, listed, suggest
from rotordyn.mechanics import SAME_PLACE
from rotordyn.numerics.arrays import Array
from rotordyn.numerics.scan import corners_of
from rotordyn.units import FORCE, SPEED, Units
from rotordyn.units.readable import times

if TYPE_CHECKING:
    from rotordyn.calculators.flywheel.case import Case


def bearing_faults(case: Case, units: Units) -> Faults:
    """In statics."""
    speeds = sorted({speed for each in case.bearing for speed in each.coefficients.speeds} | {0.0})
    for speed in speeds:
        if fault := _loose(case, speed, {}, is_one_of_many=len(speeds) > 1):
            yield fault
            return
    rigid = [each for each in case.bearing if each.is_rigid_in_statics]
    for first, second in combinations(rigid, 2):
        if abs(first.position - second.position) <= _slack(case):
            problem, fix = f"is also that of {first.name}, and both are rigid", "remove one of them"
            if first.geometry or second.geometry:
                problem, fix = f"{problem} in statics", "give each its own position"
            yield Fault(f"bearing.{second.name}.position", problem, fix)


def film_faults(case: Case, speed: float, films: Mapping[str, Array]) -> Faults:
    """With the stiffness of each journal at this speed."""
    if fault := _loose(case, speed, films, is_one_of_many=True):
        yield replace(fault, fix=f"{fault.fix}; tilting pads need a preload or a load for that")


def _loose(
    case: Case, speed: float, films: Mapping[str, Array], *, is_one_of_many: bool
) -> Fault | None:
    def holds(bearing: Bearing, axis: int) -> bool:
        if bearing.name in films:  # a fixed pad can hold it through its cross-coupling
            return bool(films[bearing.name][axis].any())
        return bearing.is_rigid_in_statics or bearing.coefficients.at(speed)[0, axis, axis] > 0

    resists_tilt = any(each.tilt_stiffness for each in case.bearing)
    for axis, direction in enumerate("xy"):
        holding = [each.position for each in case.bearing if holds(each, axis)]
        if not holding or (max(holding) - min(holding) <= _slack(case) and not resists_tilt):
            when = f" at {case.units.text(speed, SPEED)}" if is_one_of_many else ""
            fix = (
                f"give it two bearings, some way apart, with stiffness in {direction}, "
                "or one that has tilt_stiffness too"
            )
            return Fault("bearing", f"cannot hold the shaft{when}", fix)
    return None


def _slack(case: Case) -> float:
    return 4 * SAME_PLACE * case.length


def pedestal_faults(case: Case) -> Faults:
    under = {each.name: each.on for each in case.pedestal}
    unknown = [
        (f"{kind}.{part.name}.on", part.on)
        for kind in ("bearing", "seal", "pedestal", "probe")
        for part in getattr(case, kind)
        if part.on not in (*under, GROUND)
    ]
    for key, name in unknown:
        fix = suggest(name, under) if under else "add a [[pedestal]] of that name, or remove on"
        yield Fault(key, f'"{name}" is not a pedestal', fix)
    if unknown:
        return
    for name in under:
        stack = [name]
        while under.get(stack[-1], name) not in stack:
            stack.append(under[stack[-1]])
        if under.get(stack[-1]) == name:
            problem = f"{listed(stack)} stand on each other" if stack[1:] else "is its own name"
            yield Fault(f"pedestal.{name}.on", problem, "put one on the ground, by removing its on")
            return
    loaded = {part.on for _, part in case.supports}
    for name in under:
        if name not in loaded:
            fix = f'give a bearing on = "{name}", or remove it'
            yield Fault(f"pedestal.{name}", "nothing stands on it", fix)


def buckling_faults(case: Case, units: Units) -> Faults:
    """Of a case that is sound otherwise."""
    if (share := _buckling_share(case, 1.0)) is not None:
        worst = min(case.section, key=lambda each: each.axial_force)
        limit = units.brief(-share * worst.axial_force, FORCE, "down")
        others = (
            " and the others in proportion"
            if sum(bool(s.axial_force) for s in case.section) > 1
            else ""
        )
        problem = (
            f"buckles the shaft on its bearings, as any compression beyond {limit} would{others}"
        )
        fix = "lessen it, or stiffen the shaft or its bearings"
        yield Fault(f"section.{worst.name}.axial_force", problem, fix)


def near_buckling(case: Case) -> Iterator[str]:
    factor = case.criteria.safety_factor
    if (share := _buckling_share(case, factor)) is not None:
        yield (
            f"The shaft buckles at {times(share * factor)} times its "
            f"axial forces, within the safety factor of {factor:g}. No check covers that."
        )


def _buckling_share(case: Case, factor: float) -> float | None:
    """Of so many times the axial forces."""
    if all(each.axial_force >= 0 for each in case.section):
        return None
    from rotordyn.mechanics.shafts.buckling import buckling_share

    rotor = on_its_bearings(case).with_axial_forces_times(factor)
    rows = [speed for each in rotor.coefficients for speed in each.speeds]
    speeds = {speed for span in case.operation.spans for speed in corners_of(*span, rows)}
    return buckling_share(rotor, speeds if rows else [0.0])
