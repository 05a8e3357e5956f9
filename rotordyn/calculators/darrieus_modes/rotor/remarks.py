"""The answer for a whole rotor in words, with its notes and warnings."""

from collections.abc import Iterator

from rotordyn.calculators.darrieus_modes.rotor.naming import are_kin
from rotordyn.calculators.darrieus_modes.rotor.solution import WholeRotor
from rotordyn.errors import capitalised, listed
from rotordyn.mechanics.frames.lines import Curve
from rotordyn.mechanics.frames.spectrum import Resonance
from rotordyn.mechanics.frames.stability import Band
from rotordyn.parts.case import also_overstressed
from rotordyn.parts.operation import clearing, order_name
from rotordyn.results.checks import Assessment
from rotordyn.units import FRACTION, FREQUENCY, SPEED, STRESS, Units

_SHARP_KINK = 0.05  # radians, between two stretches of a curve


def summary(whole: WholeRotor, assessment: Assessment) -> Iterator[str]:
    case, units, failed = whole.case, whole.case.units, assessment.failed
    if whole.model.buckles:
        thrust = " and thrust" if any(each.thrust for each in case.support) else ""
        yield f"The rotor buckles under its weight{thrust}: stiffen it, or its supports."
        return
    if band := whole.band_in_the_range:
        yield f"The rotor is unstable {_between(band, units)}: stiffen it, or keep below that."
    if "stress" in failed:
        yield from _overstress(whole)
    if not failed or "separation" in failed:
        yield _resonance(whole)
    speeds = [each.speed for each in whole.resonances]
    if failed == ["separation"]:
        avoided = [(speed, speed) for speed in speeds]
        avoided += [(each.low, each.high or 2 * case.operation.top) for each in whole.bands]
        clear = case.operation.way_out(avoided, case.criteria.separation_margin, units)
        yield clear or "Change the stiffness of the part that moves in that mode, or the range."
    if not failed:
        yield from case.operation.run_up(speeds, "resonance", units)
        passed = (
            it.speed for it in whole.resonances if not it.order and it.speed < case.operation.top
        )
        if critical := next(passed, None):
            yield f"The one at {units.brief(critical, SPEED)} is a critical speed."
        yield from _orders_left_out(whole)
    if band := _band_on_the_way(whole):
        yield f"It is unstable {_between(band, units)}, and must pass that quickly."


def _orders_left_out(whole: WholeRotor) -> Iterator[str]:
    """Those that the wind brings anyway, and that would resonate within the margin."""
    case, margin = whole.case, whole.case.criteria.separation_margin
    others = set(map(float, range(1, whole.rotor.blades + 3))) - set(case.orders)
    near = [
        each
        for each in whole.model.resonances(others)
        if each.order and each.is_excited and case.operation.top
        if not clearing(case.operation.apart_from(each.speed), margin).passed
    ]
    if near:
        where = [f"{order_name(it.order)} at {case.units.brief(it.speed, SPEED)}" for it in near]
        yield f"It would also resonate with {listed(where, most=3)}, which the orders leave out."


def _between(band: Band, units: Units) -> str:
    low = units.brief(band.low, SPEED, "down")
    return f"from {low} to {units.brief(band.high, SPEED, 'up')}" if band.high else f"above {low}"


def _band_on_the_way(whole: WholeRotor) -> Band | None:
    below = (band for band in whole.bands if band.low < whole.case.operation.top)
    return None if whole.band_in_the_range else next(below, None)


def _overstress(whole: WholeRotor) -> Iterator[str]:
    brief, (worst, *others) = whole.case.units.brief, whole.members.overstressed
    when = f"at {brief(worst.speed, SPEED)}" if worst.speed else "at rest"
    yield (
        f"{capitalised(worst.part)} is overstressed {when}, with {brief(worst.stress, STRESS)} "
        f"at {brief(round(worst.place, 3), FRACTION)} of its length."
    )
    yield from also_overstressed([each.part for each in others])


def _resonance(whole: WholeRotor) -> str:
    case, brief = whole.case, whole.case.units.brief

    def meeting(found: Resonance, *, is_first: bool = True) -> str:
        order = order_name(found.order, explained=is_first) if found.order else "unbalance"
        modes = whole.model.modes_to(found)
        name, at_rest = whole.crossing(found).label.partition(",")[0], whole.name_at_rest(modes)
        # An overtaken mode has joined another family, which shifts the ranks in both.
        is_renamed = name != at_rest and (modes.are_overtaken.any() or not are_kin(name, at_rest))
        mode = f"{name} mode (at rest, the {at_rest})" if is_renamed else f"{name} mode"
        return f"its {mode} meets {order} at {brief(found.speed, SPEED)}"

    if crossings := whole.in_the_range():
        meetings = [meeting(found, is_first=not at) for at, found in enumerate(crossings[:2])]
        meetings += [f"there are {len(crossings) - 2} more"] * (len(crossings) > 3)
        meetings += ["there is 1 more"] * (len(crossings) == 3)
        return f"The rotor resonates in its operating range: {listed(meetings)}."
    if nearest := whole.nearest:
        margin = case.criteria.separation_margin
        where = case.operation.distance_to(nearest.speed, margin, case.units)
        return f"The nearest resonance is {where}: {meeting(nearest)}."
    first = whole.first_frequency
    return f"The first mode is at {brief(first, FREQUENCY)}." if first else "The first mode grows."


def _above_the_critical_speed(whole: WholeRotor) -> Iterator[str]:
    """Why the names of the modes differ from those at rest."""
    speed, blades = whole.case.operation.point, whole.rotor.blades
    if not whole.rotor.tower or whole.model.buckles:
        return
    modes = whole.model.modes(speed)
    whirls = modes.are_overtaken & (modes.harmonics == 1 % blades) & (modes.frequencies < speed)
    if not whirls.any():
        return
    number = int(whirls.argmax()) + 1
    modes = modes.first(number)
    if blades > 2:
        on_the_ground = whole.case.units.brief(speed - modes.frequencies[-1], FREQUENCY)
        yield (
            f"Above the critical speed, mode {number} is what was the {whole.name_at_rest(modes)} "
            "mode at rest. The rotor outruns it, so it is named and ranked as a backward mode. "
            f"Seen from the ground, it still whirls forward, at {on_the_ground}."
        )
    else:
        yield (
            f"Above the critical speed, mode {number} is a forward whirl that the rotor outruns. "
            "Its name gives only the larger part of its motion."
        )


def notes(whole: WholeRotor) -> Iterator[str]:
    case, tower = whole.case, whole.rotor.tower
    yield from _orders_left_out(whole)
    if case.operation.top and not whole.model.buckles:
        yield f"Resonances are checked {case.operation.described(case.units)}."
    if count := len(whole.in_the_range(is_excited=False)):
        these = f"{count} more crossings are" if count > 1 else "1 more crossing is"
        yield (
            f"{these} not excited on equal blades, and only weakly on unequal ones "
            "(--table unexcited_crossings)."
        )
    if band := _band_on_the_way(whole):
        yield f"On its way up, the rotor is unstable {_between(band, case.units)}."
    if whole.first_frequency is None:
        yield "A mode that is unstable at this speed is listed first, without a frequency."
    yield from _above_the_critical_speed(whole)
    if not tower:
        yield "Without [tower] the axis is rigid, so the tower's modes are not checked."
    elif tower.turns_freely:
        yield "No support holds the rotor in torsion, so its free turn, a zero mode, is left out."
    if any(row.frequency and not row.without_coriolis for row in whole.modes()):
        yield "A dash under Without Coriolis means that the mode then grows, or has no counterpart."
    if not case.analysis.coriolis:
        yield "Coriolis forces are left out of the modes and the checks."
    if case.analysis.stations:
        yield "analysis.stations has no effect on a whole rotor, which meshes by itself."
    if isinstance(whole.line, Curve) and (whole.line.kink_angles > _SHARP_KINK).any():
        yield "Tension bends the kinks of blade.curve. If the blade is smooth, give more rows."
    yield (
        "Frequencies are in the rotating frame. Left out: wind loads and so fatigue, damping, "
        "aerodynamic flutter, added mass, pitch, shear stress, local buckling, the guys' own "
        "modes, supports that differ with direction, and unequal blades."
    )
